//! The rational exponents of units and dimensions.

use std::fmt;

use super::error::math_error;
use super::real::gcd;
use crate::diagnostic::{Diagnostic, Kind, Result};

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Exponent {
    numerator: i32,
    denominator: i32,
}

impl Exponent {
    /// The largest exponent of a unit. A dimension's may be larger: `J^1000` holds `s^-2000`.
    pub(crate) const LIMIT: i32 = 1000;
    pub(crate) const ZERO: Self = Self::whole(0);
    pub(crate) const ONE: Self = Self::whole(1);
    pub(crate) const HALF: Self = Self { numerator: 1, denominator: 2 };

    pub(crate) const fn whole(numerator: i16) -> Self {
        Self { numerator: numerator as i32, denominator: 1 }
    }

    pub(crate) fn new(numerator: i64, denominator: i64) -> Result<Self> {
        if denominator == 0 {
            return Err(math_error("division by zero"));
        }
        let common = gcd(numerator, denominator.saturating_abs()) * denominator.signum();
        let fit = |part: i64| {
            i32::try_from(part.checked_div(common)?).ok().filter(|&part| part != i32::MIN)
        };
        match (fit(numerator), fit(denominator)) {
            (Some(numerator), Some(denominator)) => Ok(Self { numerator, denominator }),
            _ => Err(Self::too_large()),
        }
    }

    pub(crate) fn too_large() -> Diagnostic {
        Diagnostic::error(
            Kind::Limit,
            "a unit's exponent must be a simple fraction within the limit of ±1,000",
        )
    }

    pub(crate) fn numerator(self) -> i32 {
        self.numerator
    }

    pub(crate) fn denominator(self) -> i32 {
        self.denominator
    }

    pub(crate) fn to_integer(self) -> Option<i32> {
        (self.denominator == 1).then_some(self.numerator)
    }

    pub(crate) fn to_f64(self) -> f64 {
        f64::from(self.numerator) / f64::from(self.denominator)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.numerator == 0
    }

    pub(crate) fn is_negative(self) -> bool {
        self.numerator < 0
    }

    pub(crate) fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub(crate) fn add(self, other: Self) -> Result<Self> {
        let ([a, b], [c, d]) = (self.wide(), other.wide());
        Self::new(a * d + c * b, b * d)
    }

    pub(crate) fn mul(self, other: Self) -> Result<Self> {
        if other == Self::ONE {
            return Ok(self);
        }
        let ([a, b], [c, d]) = (self.wide(), other.wide());
        Self::new(a * c, b * d)
    }

    pub(crate) fn div(self, other: Self) -> Result<Self> {
        let ([a, b], [c, d]) = (self.wide(), other.wide());
        Self::new(a * d, b * c)
    }

    fn wide(self) -> [i64; 2] {
        [self.numerator.into(), self.denominator.into()]
    }
}

impl fmt::Display for Exponent {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => write!(formatter, "{}", self.numerator),
            denominator => write!(formatter, "{}/{denominator}", self.numerator),
        }
    }
}
