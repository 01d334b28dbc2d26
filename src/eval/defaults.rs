//! Default units, and units built from them.

use std::cell::RefCell;

use foldhash::HashMap;

use super::Catalog;
use super::catalog::faulty_preset;
use super::swaps::Swaps;
use crate::diagnostic::Result;
use crate::number::Exponent;
use crate::quantity::{Base, Dimension, Factor, ScaleKind, Unit};
use crate::registry::Section;

/// How many sets of units are tried for the fewest, before any that will do is taken.
const MAX_TRIALS: usize = 20_000;
/// Past this many built units the memory starts afresh, so that a long pipe stays small.
const MAX_BUILT: usize = 4096;
/// A unit with more factors than this, and with exponents that add up to more than that, is long.
const MAX_SHORT_FACTORS: usize = 3;
const MAX_SHORT_POWERS: f64 = 6.0;

/// At most one unit for each dimension. Earlier ones are preferred for building others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Defaults {
    units: Vec<Unit>,
    swaps: Swaps,
    built: RefCell<HashMap<Dimension, Option<Unit>>>,
}

impl Defaults {
    /// Of two units with one dimension, the first counts.
    pub(crate) fn new(candidates: impl IntoIterator<Item = Unit>) -> Self {
        let mut units: Vec<Unit> = Vec::new();
        for unit in candidates {
            if units.iter().all(|earlier| earlier.dimension() != unit.dimension()) {
                units.push(unit);
            }
        }
        Self { units, ..Self::default() }
    }

    /// These units, and after them what a preset has.
    pub(crate) fn with_preset(mut units: Vec<Unit>, name: &str, catalog: &Catalog) -> Result<Self> {
        units.extend(catalog.preset(name)?);
        let entry = catalog.registry.view().get(Section::Presets, name);
        let swaps = entry.map(|entry| Swaps::of(catalog, entry)).transpose();
        let swaps = swaps.map_err(|fault| faulty_preset(name, fault))?.unwrap_or_default();
        Ok(Self { swaps, ..Self::new(units) })
    }

    pub(crate) fn has_swaps(&self) -> bool {
        !self.swaps.is_empty()
    }

    pub(crate) fn units(&self) -> &[Unit] {
        &self.units
    }

    /// The default for the dimension of `like`, or its swap, or else a unit built from the fewest defaults.
    pub(crate) fn unit_for(&self, like: &Unit, catalog: &Catalog) -> Option<Unit> {
        let dimension = like.dimension();
        if let Some(unit) = self.units.iter().find(|unit| unit.dimension() == dimension) {
            return Some(unit.clone());
        }
        if let Some(swapped) = self.swaps.unit_for(like) {
            return Some(swapped);
        }
        if self.units.is_empty() || dimension.is_none() {
            return None;
        }
        let mut built = self.built.borrow_mut();
        if built.len() > MAX_BUILT {
            built.clear();
        }
        built
            .entry(dimension.clone())
            .or_insert_with(|| self.build(dimension, catalog).filter(|unit| !is_contrived(unit)))
            .clone()
    }

    fn build(&self, dimension: &Dimension, catalog: &Catalog) -> Option<Unit> {
        let usable = |unit: &&Unit| {
            !matches!(unit.scale_kind(), ScaleKind::LogScale { .. }) && !unit.dimension().is_none()
        };
        let units: Vec<&Unit> = self.units.iter().filter(usable).collect();
        let any = combination(&units, dimension)?;
        // Of equally few units, W/(m K) is what people expect, and not N/(s K).
        let is_default = |named| {
            units.iter().any(|unit| unit.as_single().is_some_and(|single| single.is_same(named)))
        };
        let coherent =
            catalog.base_unit(dimension).and_then(|base| catalog.coherent_unit(&base)).ok();
        if let Some(coherent) = coherent
            .as_ref()
            .filter(|unit| unit.factors().iter().all(|factor| is_default(&factor.named)))
        {
            return Some(coherent.clone());
        }
        let is_whole =
            |powers: &[Exponent]| powers.iter().all(|power| power.to_integer().is_some());
        let has_roots = dimension.powers().iter().any(|power| power.1.to_integer().is_none());
        let sets = (1..=units.len()).flat_map(|size| subsets(units.len(), size)).take(MAX_TRIALS);
        let fewest =
            sets.map(|set| set.iter().map(|&at| units[at]).collect::<Vec<_>>()).find_map(|set| {
                let powers =
                    combination(&set, dimension).filter(|powers| has_roots || is_whole(powers))?;
                product(&set, &powers).filter(|unit| !undoes_itself(unit))
            });
        let fallback = || product(&units, &any).filter(|_| has_roots || is_whole(&any));
        fewest.or_else(|| fallback().filter(|unit| !undoes_itself(unit)))
    }
}

/// Whether a long unit reaches its dimension only by cancelling others: a mass in mV ms³ mA/cm².
fn is_contrived(unit: &Unit) -> bool {
    let weight: f64 = unit.factors().iter().map(|factor| factor.exponent.to_f64().abs()).sum();
    has_foreign_base(unit) && unit.factors().len() > MAX_SHORT_FACTORS && weight > MAX_SHORT_POWERS
}

/// Whether one factor is there only to take another apart: a time in J/W, a length in mph h.
fn undoes_itself(unit: &Unit) -> bool {
    let is_time_alone = matches!(unit.dimension().powers(), [(Base::TIME, _)]);
    (is_time_alone && has_foreign_base(unit))
        || unit.factors().iter().any(|factor| is_cancelled_rate(factor, unit))
}

/// Whether a factor is short for a rate, as mph is, and another factor cancels a part of it.
fn is_cancelled_rate(rate: &Factor, unit: &Unit) -> bool {
    let Some([amount, time]) = rate.named.parts.as_ref().map(Unit::factors) else { return false };
    let is_cancelled = |part: &Factor| {
        let is_below = rate.exponent.is_negative() != part.exponent.is_negative();
        unit.factors().iter().any(|other| {
            other.named.dimension == part.named.dimension
                && other.exponent.is_negative() != is_below
        })
    };
    let is_rate = time.named.dimension.is(Base::TIME) && time.exponent == Exponent::ONE.neg();
    is_rate && (is_cancelled(amount) || is_cancelled(time))
}

/// Whether a factor has a base dimension that the whole unit lacks.
fn has_foreign_base(unit: &Unit) -> bool {
    let is_foreign = |power: &(Base, Exponent)| unit.dimension().exponent(power.0).is_zero();
    unit.factors().iter().any(|factor| factor.named.dimension.powers().iter().any(is_foreign))
}

fn product(units: &[&Unit], powers: &[Exponent]) -> Option<Unit> {
    let mut factors = units.iter().zip(powers).filter(|(_, power)| !power.is_zero());
    factors.try_fold(Unit::NONE, |product, (unit, &power)| {
        product.times(unit.interval().unwrap_or(unit), power).ok()
    })
}

/// Every choice of `size` indices below `count`, those with the lowest last index first.
fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..size).collect::<Vec<_>>()), move |set| {
        let at = (0..size).find(|&at| set[at] + 1 < set.get(at + 1).copied().unwrap_or(count))?;
        Some((0..at).chain([set[at] + 1]).chain(set[at + 1..].iter().copied()).collect())
    })
}

/// Powers of `units` whose product has the dimension `target`, by Gaussian elimination.
fn combination(units: &[&Unit], target: &Dimension) -> Option<Vec<Exponent>> {
    // Each row: a base that no later row has, a dimension, and that dimension as powers of the units.
    let mut rows: Vec<(Base, Dimension, Vec<Exponent>)> = Vec::new();
    let reduce = |rows: &[(Base, Dimension, Vec<Exponent>)],
                  mut dimension: Dimension,
                  mut powers: Vec<Exponent>| {
        for (pivot, row, row_powers) in rows {
            let times = dimension.exponent(*pivot).div(row.exponent(*pivot)).ok()?.neg();
            dimension = dimension.times(row, times).ok()?;
            for (power, added) in powers.iter_mut().zip(row_powers) {
                *power = power.add(added.mul(times).ok()?).ok()?;
            }
        }
        Some((dimension, powers))
    };
    for (at, unit) in units.iter().enumerate() {
        let mut powers = vec![Exponent::ZERO; units.len()];
        powers[at] = Exponent::ONE;
        let (dimension, powers) = reduce(&rows, unit.dimension().clone(), powers)?;
        if let Some(&(pivot, _)) = dimension.powers().first() {
            rows.push((pivot, dimension, powers));
        }
    }
    let (rest, powers) = reduce(&rows, target.inverse(), vec![Exponent::ZERO; units.len()])?;
    rest.is_none().then_some(powers)
}
