//! Finds the short spelling that a modeller would give a unit: `mA/cm2`, not `10 coul/m2-sec`.

use foldhash::HashMap;

use super::Unit;
use crate::dialect::neuron::{rounded, spell};

/// Names that need no definition, for units that a model's own names do not cover.
const STANDARD_NAMES: [&str; 13] = [
    "ms",
    "millivolt",
    "milliamp",
    "nanoamp",
    "cm",
    "micron",
    "degC",
    "siemens",
    "ohm",
    "coul",
    "joule",
    "farad",
    "liter",
];
/// Bounds the search, which tries all pairs of names.
const MAX_OWN_NAMES: usize = 24;
const DIGITS: usize = 6;
/// What a name adds to the cost of a spelling. The cheapest spelling wins.
const OWN_COST: f64 = 10.0;
const STANDARD_COST: f64 = 14.0;

/// A name to a power.
struct Term<'a> {
    name: &'a str,
    power: i32,
    unit: Unit,
    fingerprint: i64,
    /// The fingerprint of the name's own dimension, unless it is a length.
    family: Option<i64>,
    cost: f64,
    /// The index of the term before it that has the same dimension.
    previous: Option<usize>,
}

impl Term<'_> {
    /// `mA-um/cm2` is natural, but `mV-ms/s` is not.
    fn goes_with(&self, other: &Self) -> bool {
        (self.family.is_none() || self.family != other.family) && self.name != other.name
    }
}

/// The cheapest spelling so far.
struct Best<'a> {
    cost: f64,
    scale: f64,
    factors: Vec<(&'a str, i32)>,
}

#[derive(Default)]
pub(super) struct Speller<'a> {
    terms: Vec<Term<'a>>,
    /// The last term of each dimension, by its fingerprint.
    by_dimension: HashMap<i64, usize>,
}

impl<'a> Speller<'a> {
    /// `own` are the model's unit names, the preferred ones first.
    pub(super) fn new(
        own: impl Iterator<Item = &'a str>,
        meaning: impl Fn(&str) -> Option<Unit>,
    ) -> Self {
        let mut speller = Self::default();
        let mut known: Vec<Unit> = Vec::new();
        let standard = STANDARD_NAMES.map(|name| (name, STANDARD_COST));
        for (name, cost) in own.map(|name| (name, OWN_COST)).chain(standard) {
            let has_room = known.len() < MAX_OWN_NAMES || cost > OWN_COST;
            let is_new =
                |unit: &Unit| !unit.is_number() && known.iter().all(|old| !old.matches(*unit));
            if let Some(unit) = meaning(name).filter(|unit| has_room && is_new(unit)) {
                known.push(unit);
                speller.add_powers(name, unit, cost);
            }
        }
        speller
    }

    /// The cheapest product of up to three names, with a number in front if need be.
    pub(super) fn spell(&self, unit: Unit) -> String {
        let mut best = Best { cost: f64::INFINITY, scale: 1.0, factors: Vec::new() };
        let wanted = (unit, unit.fingerprint());
        self.complete(wanted, &[], &mut best);
        for first in &self.terms {
            self.complete(wanted, &[first], &mut best);
        }
        for (index, first) in self.terms.iter().enumerate() {
            if first.cost + 2.0 * OWN_COST < best.cost {
                for second in self.terms[index..].iter().filter(|term| term.goes_with(first)) {
                    self.complete(wanted, &[first, second], &mut best);
                }
            }
        }
        if best.factors.is_empty() {
            in_base_units(unit)
        } else {
            spell(best.scale, DIGITS, &best.factors)
        }
    }

    /// Tries each term that would make `start` conform to the unit.
    fn complete(&self, (unit, fingerprint): (Unit, i64), start: &[&Term<'a>], best: &mut Best<'a>) {
        let start_cost: f64 = start.iter().map(|term| term.cost).sum();
        if start_cost + OWN_COST >= best.cost {
            return;
        }
        let lacking =
            start.iter().fold(fingerprint, |rest, term| rest.wrapping_sub(term.fingerprint));
        let mut next = self.by_dimension.get(&lacking).copied();
        while let Some(last) = next.map(|index| &self.terms[index]) {
            next = last.previous;
            let rest = start.iter().fold(unit, |rest, term| rest / term.unit) / last.unit;
            let (scale, extra) = if rest.matches(Unit::ONE) {
                (1.0, 0.0)
            } else {
                (rest.scale, number_cost(rest.scale))
            };
            let cost = start_cost + last.cost + extra;
            if cost < best.cost && rest.is_number() && start.iter().all(|term| term.goes_with(last))
            {
                let factors = start.iter().chain([&last]).map(|term| (term.name, term.power));
                *best = Best { cost, scale, factors: factors.collect() };
            }
        }
    }

    /// Lengths come in more powers than other units.
    fn add_powers(&mut self, name: &'a str, unit: Unit, cost: f64) {
        let is_length = unit
            .base_powers()
            .all(|(base, power)| if base == "m" { power > 0.0 } else { power == 0.0 });
        let family = (!is_length).then(|| unit.fingerprint());
        let mut raised = Unit::ONE;
        for size in 1..=if is_length { 5 } else { 3 } {
            raised = raised * unit;
            for (power, unit) in [(size, raised), (-size, Unit::ONE / raised)] {
                let (fingerprint, cost) = (unit.fingerprint(), cost + f64::from(size - 1));
                let previous = self.by_dimension.insert(fingerprint, self.terms.len());
                self.terms.push(Term { name, power, unit, fingerprint, family, cost, previous });
            }
        }
    }
}

/// A number in front costs about as much as two names, and more the further it is from 1.
fn number_cost(scale: f64) -> f64 {
    19.0 + scale.log10().abs() / 2.0
}

#[expect(clippy::cast_possible_truncation, reason = "the powers are whole and small")]
pub(super) fn in_base_units(unit: Unit) -> String {
    let powers = unit.base_powers().filter(|(_, power)| *power != 0.0);
    if unit.is_writable() {
        let factors: Vec<_> = powers.map(|(name, power)| (name, power as i32)).collect();
        return spell(unit.scale, DIGITS, &factors);
    }
    let powers = powers.map(|(name, power)| format!(" {name}^{}", rounded(power, 3)));
    [rounded(unit.scale, DIGITS)].into_iter().chain(powers).collect()
}
