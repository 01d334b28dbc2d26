//! Dimensions: products of powers of base units.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use smallvec::SmallVec;

use super::bases::STANDARD_BASES;
use crate::diagnostic::Result;
use crate::number::Exponent;

/// Other bases are numbered by symbol for the life of the process, so that a variable keeps its
/// dimension when the user's registry is read again.
static OTHER_BASES: Mutex<(Vec<String>, BTreeMap<String, u32>)> =
    Mutex::new((Vec::new(), BTreeMap::new()));

/// A base unit, known by its symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Base(u32);

impl Base {
    pub(crate) const MASS: Self = Self(0);
    pub(crate) const LENGTH: Self = Self(1);
    pub(crate) const TIME: Self = Self(2);
    pub(crate) const TEMPERATURE: Self = Self(4);
    pub(crate) const AMOUNT: Self = Self(5);
    pub(crate) const ANGLE: Self = Self(7);

    /// That of gauge numbers, which no name can stand for.
    pub(crate) const GAUGE: Self = Self(u32::MAX);

    pub(crate) fn named(symbol: &str) -> Self {
        if let Some((number, _)) =
            (0..).zip(STANDARD_BASES).find(|&(_, standard)| standard == symbol)
        {
            return Self(number);
        }
        let (symbols, numbers) = &mut *OTHER_BASES.lock().unwrap_or_else(PoisonError::into_inner);
        Self(*numbers.entry(symbol.to_owned()).or_insert_with(|| {
            symbols.push(symbol.to_owned());
            u32::try_from(STANDARD_BASES.len() + symbols.len() - 1).unwrap_or(u32::MAX)
        }))
    }

    pub(crate) fn is_standard(self) -> bool {
        (self.0 as usize) < STANDARD_BASES.len()
    }

    pub(crate) fn standard_symbol(self) -> Option<&'static str> {
        STANDARD_BASES.get(self.0 as usize).copied()
    }

    pub(crate) fn symbol(self) -> String {
        if self == Self::GAUGE {
            return "gauge".to_owned();
        }
        let number = self.0 as usize;
        STANDARD_BASES.get(number).map_or_else(
            || {
                let others = OTHER_BASES.lock().unwrap_or_else(PoisonError::into_inner);
                others.0.get(number - STANDARD_BASES.len()).cloned().unwrap_or_default()
            },
            |&symbol| symbol.to_owned(),
        )
    }
}

/// A product of powers of base units. It displays as `kg m^2 s^-2`, and as `1` for a plain number.
///
/// Besides those of the SI, the radian, the bit and the decibel are base units, and a registry may add more.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dimension(
    /// Exponents that are not zero, in the order of their bases.
    SmallVec<[(Base, Exponent); 4]>,
);

impl fmt::Display for Dimension {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |(symbol, exponent)| match exponent {
            (1, 1) => symbol,
            (whole, 1) => format!("{symbol}^{whole}"),
            (numerator, denominator) => format!("{symbol}^({numerator}/{denominator})"),
        };
        let powers: Vec<String> = self.exponents().map(power).collect();
        formatter.pad(&if powers.is_empty() { "1".to_owned() } else { powers.join(" ") })
    }
}

impl Dimension {
    /// The symbol of each base unit in it, with the numerator and denominator of its exponent.
    pub fn exponents(&self) -> impl Iterator<Item = (String, (i32, i32))> {
        self.0.iter().map(|(base, power)| (base.symbol(), (power.numerator(), power.denominator())))
    }

    pub(crate) const fn none() -> Self {
        Self(SmallVec::new_const())
    }

    pub(crate) fn of(base: Base) -> Self {
        Self(smallvec::smallvec![(base, Exponent::ONE)])
    }

    pub(crate) fn powers(&self) -> &[(Base, Exponent)] {
        &self.0
    }

    pub(crate) fn is_none(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is(&self, base: Base) -> bool {
        self.0[..] == [(base, Exponent::ONE)]
    }

    pub(crate) fn exponent(&self, base: Base) -> Exponent {
        self.0.iter().find(|power| power.0 == base).map_or(Exponent::ZERO, |power| power.1)
    }

    pub(crate) fn without(&self, base: Base) -> Self {
        Self(self.0.iter().copied().filter(|power| power.0 != base).collect())
    }

    /// This dimension times `other` to a power.
    pub(crate) fn times(mut self, other: &Self, power: Exponent) -> Result<Self> {
        for &(base, exponent) in &other.0 {
            let added = exponent.mul(power)?;
            match self.0.binary_search_by_key(&base, |power| power.0) {
                Ok(at) => self.0[at].1 = self.0[at].1.add(added)?,
                Err(at) => self.0.insert(at, (base, added)),
            }
        }
        self.0.retain(|power| !power.1.is_zero());
        Ok(self)
    }

    pub(crate) fn over(&self, other: &Self) -> Result<Self> {
        self.clone().times(other, Exponent::ONE.neg())
    }

    pub(crate) fn inverse(&self) -> Self {
        Self(self.0.iter().map(|&(base, exponent)| (base, exponent.neg())).collect())
    }
}
