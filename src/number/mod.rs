//! Numbers: exact where the arithmetic allows, with an uncertainty where one was given.

mod decimal;
mod error;
mod exponent;
mod format;
mod functions;
mod power;
mod real;
mod thousands;
mod uncertainty;

use std::cmp::Ordering;

pub(crate) use decimal::Decimal;
use error::math_error;
pub(crate) use exponent::{Exponent, SUPERSCRIPTS};
pub(crate) use format::{Format, MAX_DIGITS, Notation, decimal_mark, shortest};
pub(crate) use functions::Rounding;
use real::Real;
pub(crate) use thousands::{is_grouped, is_whole};
use uncertainty::Uncertainty;

use crate::diagnostic::Result;

/// The decimal digits that a float always has right.
const FLOAT_DIGITS: i32 = 15;

/// A real number, and how it moves with each measurement that went into it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Number {
    real: Real,
    uncertainty: Option<Uncertainty>,
}

impl From<Real> for Number {
    fn from(real: Real) -> Self {
        Self { real, uncertainty: None }
    }
}

impl From<i32> for Number {
    fn from(whole: i32) -> Self {
        Real::Small(whole.into(), 1).into()
    }
}

impl From<Exponent> for Number {
    fn from(exponent: Exponent) -> Self {
        Real::Small(exponent.numerator().into(), exponent.denominator().into()).into()
    }
}

impl Number {
    pub(crate) const ZERO: Self = Self { real: Real::Small(0, 1), uncertainty: None };
    pub(crate) const ONE: Self = Self { real: Real::Small(1, 1), uncertainty: None };

    pub(crate) fn pi() -> Self {
        Real::pi_times(1, 1).into()
    }

    /// The radians in a turn.
    pub(crate) fn two_pi() -> Self {
        Real::pi_times(2, 1).into()
    }

    /// Reads `-12.5e-3` and the like, exactly.
    pub(crate) fn parse(text: &str) -> Result<Self> {
        decimal::parse(text).map(Self::from)
    }

    pub(crate) fn from_f64(value: f64) -> Result<Self> {
        Real::float(value).map(Self::from)
    }

    pub(crate) fn from_ratio(numerator: i128, denominator: i128) -> Result<Self> {
        let whole = |whole: i128| Real::from_exact(whole.into(), 0).map(Self::from);
        whole(numerator)?.div(&whole(denominator)?)
    }

    /// The numerator and denominator of a fraction that has no pi in it, if they fit.
    pub(crate) fn to_ratio(&self) -> Option<(i128, i128)> {
        let (ratio, _) = self.real.exact().filter(|(_, pi)| *pi == 0)?;
        Some((ratio.numerator().try_into().ok()?, ratio.denominator().try_into().ok()?))
    }

    pub(crate) fn parse_radix(digits: &str, radix: u32) -> Result<Self> {
        decimal::parse_radix(digits, radix).map(Self::from)
    }

    /// This value as a new measurement, independent of every other.
    pub(crate) fn plus_or_minus(&self, deviation: &Self) -> Result<Self> {
        // An uncertainty is kept as a float, and one that vanished there would pass for none.
        if !deviation.is_zero() {
            Real::nonzero_float(deviation.to_f64())?;
        }
        if deviation.is_negative() {
            return Err(math_error("an uncertainty cannot be negative"));
        }
        let error = Self {
            real: Real::Small(0, 1),
            uncertainty: Some(Uncertainty::new(deviation.to_f64())),
        };
        self.add(&error)
    }

    /// The standard uncertainty, if any measurement went into the number.
    pub(crate) fn uncertainty(&self) -> Option<f64> {
        self.uncertainty.as_ref().map(Uncertainty::total)
    }

    /// The uncertainty as a number to print; nothing if it is zero.
    pub(crate) fn deviation(&self) -> Option<Self> {
        let deviation = self.uncertainty().filter(|&deviation| deviation > 0.0)?;
        Real::float(deviation).ok().map(Self::from)
    }

    /// Each measurement that went into the number, by its serial number, with what it adds to the deviation.
    pub(crate) fn measurements(&self) -> &[(u64, f64)] {
        self.uncertainty.as_ref().map_or(&[], Uncertainty::parts)
    }

    pub(crate) fn with_measurements(&self, parts: Vec<(u64, f64)>) -> Self {
        let uncertainty = (!parts.is_empty()).then(|| Uncertainty::of_parts(parts));
        Self { real: self.real.clone(), uncertainty }
    }

    /// The nearest float, as a number that is known not to be exact.
    pub(crate) fn to_inexact(&self) -> Result<Self> {
        Real::float(self.to_f64()).map(Self::from)
    }

    pub(crate) fn without_uncertainty(&self) -> Self {
        self.real.clone().into()
    }

    /// The result of a function of one number, whose derivative there is `slope`.
    fn follow(&self, real: Real, slope: impl FnOnce() -> f64) -> Result<Self> {
        self.combine(&Self::ZERO, real, || (slope(), 0.0))
    }

    /// The result of a function of two numbers, whose partial derivatives are `slopes`.
    #[inline]
    fn combine(
        &self,
        other: &Self,
        real: Real,
        slopes: impl FnOnce() -> (f64, f64),
    ) -> Result<Self> {
        if self.uncertainty.is_none() && other.uncertainty.is_none() {
            return Ok(real.into());
        }
        let (left, right) = slopes();
        let uncertainty =
            Uncertainty::mix(self.uncertainty.as_ref(), left, other.uncertainty.as_ref(), right)?;
        Ok(Self { real, uncertainty: Some(uncertainty) })
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self> {
        self.combine(other, self.real.add(&other.real)?, || (1.0, 1.0))
    }

    pub(crate) fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.neg())
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        self.combine(other, self.real.mul(&other.real)?, || (other.to_f64(), self.to_f64()))
    }

    pub(crate) fn div(&self, other: &Self) -> Result<Self> {
        self.combine(other, self.real.mul(&other.real.recip()?)?, || {
            let divisor = other.to_f64();
            (1.0 / divisor, -self.to_f64() / divisor / divisor)
        })
    }

    pub(crate) fn pow(&self, exponent: &Self) -> Result<Self> {
        let real = power::pow(&self.real, &exponent.real)?;
        let result = real.clone();
        self.combine(exponent, real, || {
            let (base, power) = (self.to_f64(), exponent.to_f64());
            let slope = if base == 0.0 { base.powf(power - 1.0) } else { result.to_f64() / base };
            (power * slope, result.to_f64() * base.ln())
        })
    }

    pub(crate) fn neg(&self) -> Self {
        Self { real: self.real.neg(), uncertainty: self.uncertainty.as_ref().map(Uncertainty::neg) }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { self.neg() } else { self.clone() }
    }

    /// Orders two numbers. Floats that differ only by rounding noise are equal.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.real.compare(&other.real)
    }

    /// For sorting, which the tolerance of [`compare`](Self::compare) would upset.
    pub(crate) fn total_order(&self, other: &Self) -> Ordering {
        self.real.to_ratio().cmp(&other.real.to_ratio())
    }

    pub(crate) fn equals(&self, other: &Self) -> bool {
        self.compare(other).is_eq()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.real.sign().is_eq()
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Self { real: Real::Small(1, 1), uncertainty: None })
    }

    /// Whether it is a fraction of two machine words, with no uncertainty.
    pub(crate) fn is_small(&self) -> bool {
        matches!(self, Self { real: Real::Small(..), uncertainty: None })
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.real.sign().is_lt()
    }

    pub(crate) fn is_exact(&self) -> bool {
        !matches!(self.real, Real::Float(_))
    }

    /// About how much work arithmetic on this number is, where 0 is that of a small one.
    pub(crate) fn weight(&self) -> usize {
        self.real.weight() + self.uncertainty.as_ref().map_or(0, Uncertainty::weight)
    }

    /// The power of pi in an exact number.
    pub(crate) fn pi_power(&self) -> i32 {
        self.real.pi_power()
    }

    /// The nearest float: infinite or zero for an exact number beyond a float's range.
    pub(crate) fn to_f64(&self) -> f64 {
        self.real.to_f64()
    }

    pub(crate) fn to_integer(&self) -> Option<i64> {
        match self.real {
            Real::Small(whole, 1) => Some(whole),
            _ => None,
        }
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.real.exact().is_some_and(|(ratio, pi)| pi == 0 && ratio.is_int())
    }

    /// The number as a unit's exponent.
    pub(crate) fn to_exponent(&self) -> Result<Exponent> {
        match (&self.real, &self.uncertainty) {
            (&Real::Small(numerator, denominator), None) => Exponent::new(numerator, denominator),
            _ if self.to_f64().abs() > f64::from(Exponent::LIMIT) => Err(Exponent::too_large()),
            _ => Err(math_error("a unit's exponent must be an exact whole number or fraction")),
        }
    }

    /// An exact number as `3/8`, `12` or `1/4 pi`, which reads back unchanged.
    pub(crate) fn exact_text(&self) -> Option<String> {
        let (ratio, pi) = self.real.exact()?;
        Some(match pi {
            0 => ratio.to_string(),
            1 if ratio.is_one() => "pi".to_owned(),
            1 => format!("{ratio} pi"),
            _ => format!("{ratio} pi^{pi}"),
        })
    }

    /// The digits of a whole number's magnitude in another base.
    pub(crate) fn radix_digits(&self, radix: u8) -> Option<String> {
        decimal::radix_digits(&self.real, radix)
    }

    /// The power of ten of the first digit; 0 for zero.
    pub(crate) fn magnitude(&self) -> i32 {
        decimal::magnitude(&self.real)
    }

    /// Rounds to a multiple of `10^place`, halves away from zero.
    pub(crate) fn round_at(&self, place: i32) -> Decimal {
        decimal::round_at(&self.real, place)
    }

    /// How many digits of a sum of these two are right, if one is a float and so has been rounded.
    pub(crate) fn digits_left_in(&self, other: &Self, sum: &Self) -> Option<i32> {
        let is_rounded = [self, other].iter().any(|term| matches!(term.real, Real::Float(_)));
        let share = (is_rounded && !sum.is_zero()).then(|| (sum.to_f64() / self.to_f64()).abs())?;
        let lost = (0..FLOAT_DIGITS).find(|&lost| share * 10_f64.powi(lost) >= 0.1);
        Some(lost.map_or(0, |lost| FLOAT_DIGITS - lost))
    }

    /// The most significant digits that are known.
    pub(crate) fn known_digits(&self) -> i32 {
        match self.real {
            Real::Float(_) => FLOAT_DIGITS,
            _ if self.pi_power() != 0 => real::PI_DIGITS - 5,
            _ => i32::MAX,
        }
    }
}

#[cfg(test)]
mod tests;
