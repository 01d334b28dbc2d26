//! The units of one model: products of its own named units, to real powers.

use std::cell::OnceCell;
use std::sync::Arc;

use foldhash::HashMap;
use smallvec::SmallVec;

use crate::dialect::Product;
use crate::eval::Catalog;
use crate::quantity::{Base, Class, Dimension, NamedUnit};

/// Exponents and powers of ten that differ by less than this are the same.
const TOLERANCE: f64 = 1e-8;
/// SBML gives sizes by multipliers that are often rounded, as 0.000277778 is for 1/3600.
const SBML_TOLERANCE: f64 = 1e-5;
/// A product of more different names is not followed, which keeps its cost in proportion.
const MAX_NAMES: usize = 200;
/// So many of a model's units are tried as the spelling of another.
const MAX_EXAMPLES: usize = 500;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    /// In strict mode whatever has no unit is dimensionless.
    Myokit {
        strict: bool,
    },
    Cellml,
    /// Before Level 3, exponents are whole numbers.
    Sbml {
        level: u8,
    },
}

impl Language {
    pub(super) fn is_myokit(self) -> bool {
        matches!(self, Self::Myokit { .. })
    }
}

/// A power of ten, times names by their index in [`Units`]. The names stay as they were typed.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Unit {
    pub(super) decades: f64,
    pub(super) powers: SmallVec<[(usize, f64); 3]>,
}

impl Unit {
    /// This unit times `other` to a power.
    pub(crate) fn times(mut self, other: &Self, power: f64) -> Self {
        self.decades += other.decades * power;
        for &(name, exponent) in &other.powers {
            add_power(&mut self.powers, name, exponent * power);
        }
        self.powers.retain(|power| !is_zero(power.1));
        self
    }

    pub(super) fn over(&self, other: &Self) -> Self {
        self.clone().times(other, -1.0)
    }
}

fn add_power<K: PartialEq>(powers: &mut SmallVec<[(K, f64); 3]>, key: K, exponent: f64) {
    match powers.iter_mut().find(|power| power.0 == key) {
        Some(power) => power.1 += exponent,
        None => powers.push((key, exponent)),
    }
}

pub(super) fn is_zero(number: f64) -> bool {
    number.abs() < TOLERANCE
}

/// What is known of the unit of a variable, a number or an expression.
#[derive(Clone)]
pub(crate) enum Value {
    Known(Unit),
    /// Myokit's tolerant mode: it fits any unit, and counts as 1 in a product.
    Undeclared,
    /// It fits any unit, and so does a product that it is in.
    Unknown,
}

impl Value {
    pub(crate) fn one() -> Self {
        Self::Known(Unit::default())
    }

    pub(crate) fn known(&self) -> Option<&Unit> {
        if let Self::Known(unit) = self { Some(unit) } else { None }
    }

    /// This value times `other` to a power.
    pub(crate) fn times(self, other: &Self, power: f64) -> Self {
        let product = match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) => return Self::Unknown,
            (own, Self::Undeclared) => return own,
            (Self::Undeclared, Self::Known(other)) => Unit::default().times(other, power),
            (Self::Known(own), Self::Known(other)) => own.times(other, power),
        };
        let is_finite =
            product.decades.is_finite() && product.powers.iter().all(|it| it.1.is_finite());
        if is_finite && product.powers.len() <= MAX_NAMES {
            Self::Known(product)
        } else {
            Self::Unknown
        }
    }
}

pub(super) struct Name {
    pub(super) named: Arc<NamedUnit>,
    decades: f64,
    pub(super) label: OnceCell<String>,
}

pub(crate) struct Units<'a> {
    pub(crate) language: Language,
    pub(crate) catalog: &'a Catalog,
    pub(super) names: Vec<Name>,
    indices: HashMap<(String, u64, Dimension), usize>,
    /// The model's own spellings.
    pub(super) examples: Vec<(&'a str, Unit)>,
}

impl<'a> Units<'a> {
    pub(super) fn new(language: Language, catalog: &'a Catalog) -> Self {
        Self {
            language,
            catalog,
            names: Vec::new(),
            indices: HashMap::default(),
            examples: Vec::new(),
        }
    }

    /// Takes in a unit, with its `spelling` in the model if messages may use that.
    pub(crate) fn enter(&mut self, product: &Product, spelling: Option<&'a str>) -> Value {
        let mut unit = Unit::default();
        for (named, exponent) in product.factors() {
            let scale = named.scale.to_f64();
            let decades =
                if scale.is_normal() { scale.log10() } else { named.scale.magnitude().into() };
            if named.class == Class::Multiplier {
                unit.decades += decades * exponent.to_f64();
                continue;
            }
            let key = (named.label.text.clone(), decades.to_bits(), named.dimension.clone());
            let index = *self.indices.entry(key).or_insert_with(|| {
                self.names.push(Name { named: named.clone(), decades, label: OnceCell::new() });
                self.names.len() - 1
            });
            add_power(&mut unit.powers, index, exponent.to_f64());
        }
        let is_new = |text: &&str| {
            self.examples.len() < MAX_EXAMPLES && self.examples.iter().all(|it| it.0 != *text)
        };
        if let Some(text) = spelling.filter(is_new) {
            self.examples.push((text, unit.clone()));
        }
        Value::one().times(&Value::Known(unit), 1.0)
    }

    /// What has no declared unit.
    pub(crate) fn undeclared(&self) -> Value {
        match self.language {
            Language::Myokit { strict: true } => Value::one(),
            Language::Myokit { strict: false } => Value::Undeclared,
            Language::Cellml | Language::Sbml { .. } => Value::Unknown,
        }
    }

    /// The powers of base units. In all three languages an angle is a plain number.
    pub(crate) fn dimension(&self, unit: &Unit) -> SmallVec<[(Base, f64); 3]> {
        let mut bases = SmallVec::new();
        for &(name, power) in &unit.powers {
            for &(base, exponent) in self.names[name].named.dimension.powers() {
                add_power(&mut bases, base, power * exponent.to_f64());
            }
        }
        bases.retain(|power| power.0 != Base::ANGLE && !is_zero(power.1));
        bases
    }

    /// The power of ten that a unit is, unless it has a dimension.
    pub(super) fn decades(&self, unit: &Unit) -> Option<f64> {
        let named = unit.powers.iter().map(|&(name, power)| self.names[name].decades * power);
        self.dimension(unit).is_empty().then(|| unit.decades + named.sum::<f64>())
    }

    /// What a number in `found` is multiplied by to be in `wanted`, if they have one dimension.
    pub(super) fn factor(&self, found: &Unit, wanted: &Unit) -> Option<f64> {
        self.decades(&found.over(wanted)).map(|decades| 10_f64.powf(decades))
    }

    pub(super) fn is_one(&self, unit: &Unit) -> bool {
        let tolerance =
            if matches!(self.language, Language::Sbml { .. }) { SBML_TOLERANCE } else { TOLERANCE };
        self.decades(unit).is_some_and(|decades| decades.abs() < tolerance)
    }

    /// Whether each base unit has a whole exponent.
    pub(super) fn is_whole(&self, unit: &Unit) -> bool {
        self.dimension(unit).iter().all(|power| is_zero(power.1 - power.1.round()))
    }

    pub(super) fn are_same(&self, one: &Unit, other: &Unit) -> bool {
        one == other || self.is_one(&one.over(other))
    }
}
