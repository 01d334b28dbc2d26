//! A preset that swaps some units for others and leaves the rest, as `metric` does.
//!
//! A swap of the whole unit comes first (km/h for mph). Else each factor is swapped by itself, which
//! gives square metres for square feet.

use std::sync::Arc;

use super::Catalog;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::{Base, Class, Factor, NamedUnit, Unit};
use crate::registry::{Entry, Fault, Key};

/// Each unit with the one that takes its place.
#[derive(Clone, Debug, Default)]
pub(crate) struct Swaps(Vec<(Unit, Unit)>);

/// The size decides, so that `gal` is one of the two gallons. But °R has the size of °F.
fn is_alike(first: &Arc<NamedUnit>, second: &Arc<NamedUnit>) -> bool {
    first.is_same(second)
        || (first.dimension == second.dimension
            && first.scale == second.scale
            && first.quantity == second.quantity
            && !first.dimension.is(Base::TEMPERATURE))
}

fn has_factors(unit: &Unit, factors: &[Factor]) -> bool {
    let is_there = |factor: &Factor| {
        let mut own = unit.factors().iter();
        own.any(|own| own.exponent == factor.exponent && is_alike(&own.named, &factor.named))
    };
    unit.factors().len() == factors.len() && factors.iter().all(is_there)
}

impl Swaps {
    /// Those of a preset's entry, each written `ft to m`.
    pub(super) fn of(catalog: &Catalog, preset: Entry) -> Result<Self, Fault> {
        let read = |text: &str, region: &Catalog| {
            let faulty = |message| Diagnostic::error(Kind::Definition, message);
            let (from, to) = text
                .split_once(" to ")
                .ok_or_else(|| faulty("a swap is written as in `ft to m`"))?;
            let unit = |catalog: &Catalog, text: &str| {
                catalog.context_of(preset).unit(text).map_err(Diagnostic::unplaced)
            };
            let (from, to) = (unit(region, from)?, unit(catalog, to)?);
            let is_alike = from.dimension() == to.dimension();
            is_alike
                .then_some((from, to))
                .ok_or_else(|| faulty("the two units differ in dimension"))
        };
        let mut swaps = Vec::new();
        for text in preset.all(Key::Swap) {
            swaps.push(read(text, catalog).map_err(|error| preset.fault(text, error))?);
        }
        // `cup to mL` is meant for the cups of both regions.
        let elsewhere = catalog.in_other_region();
        swaps.extend(preset.all(Key::Swap).filter_map(|text| read(text, elsewhere).ok()));
        Ok(Self(swaps))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn swap(&self, factors: &[Factor]) -> Option<&Unit> {
        self.0.iter().find(|(from, _)| has_factors(from, factors)).map(|(_, to)| to)
    }

    /// Nothing if the unit stays as it is.
    pub(super) fn unit_for(&self, unit: &Unit) -> Option<Unit> {
        if self.is_empty() {
            return None;
        }
        if let Some(whole) = self.swap(unit.factors()) {
            return Some(whole.clone());
        }
        let is_si = unit.factors().iter().all(|factor| factor.named.class == Class::Si);
        let (mut product, mut has_changed) = (Unit::NONE, false);
        for Factor { named, exponent } in unit.factors() {
            let alone = Unit::from(named.clone());
            let swapped = self.swap(alone.factors());
            // Nobody wants W/(ft K) or oz/mol.
            if swapped.is_none() && is_si && !named.dimension.is(Base::TIME) {
                return None;
            }
            has_changed |= swapped.is_some();
            product = product.times(swapped.unwrap_or(&alone), *exponent).ok()?;
        }
        has_changed.then_some(product)
    }
}
