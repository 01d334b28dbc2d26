//! Dimensions, units, quantities and their arithmetic.

mod bases;
mod degrees;
mod dimension;
mod readings;
mod role;
mod sense;
mod simplify;
mod spell;
mod unit;
mod values;

use std::cmp::Ordering;

pub(crate) use bases::weight;
pub(crate) use dimension::Base;
pub use dimension::Dimension;
pub(crate) use role::UnitRole;
pub(crate) use sense::Sense;
pub(crate) use spell::{Style, is_plural};
pub(crate) use unit::{
    Class, Factor, Label, Logarithm, MAX_FACTORS, NamedUnit, RotationKind, ScaleKind,
    too_many_factors,
};

pub use unit::Unit;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::{Exponent, Number};

/// A number with its unit. Arithmetic is exact wherever the result is rational.
///
/// ```
/// # fn main() -> Result<(), unitcalc::Diagnostic> {
/// let session = unitcalc::Session::new();
/// let speed = session.quantity("100 m")?.checked_div(&session.quantity("9.58 s")?)?;
/// assert_eq!(speed.convert(&session.unit("km/h")?)?.to_string(), "37.5782881 km/h");
/// assert!(speed.checked_add(&session.quantity("1 kg")?).is_err());
/// # Ok(()) }
/// ```
#[derive(Clone, Debug)]
pub struct Quantity {
    pub(crate) number: Number,
    pub(crate) unit: Unit,
}

impl From<Number> for Quantity {
    fn from(number: Number) -> Self {
        Self::new(number, Unit::NONE)
    }
}

impl Quantity {
    pub(crate) fn new(number: Number, unit: Unit) -> Self {
        Self { number, unit }
    }

    /// The number of [`unit`](Self::unit)s, as the nearest float.
    #[must_use]
    pub fn value(&self) -> f64 {
        self.number.to_f64()
    }

    /// The unit.
    #[must_use]
    pub fn unit(&self) -> &Unit {
        &self.unit
    }

    /// Whether both have one number, in units of one size.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.dimension() == other.dimension()
            && self.number.equals(&other.number)
            && self.unit.scale() == other.unit.scale()
    }

    /// Whether it converts to just the other's number.
    pub(crate) fn converts_to(&self, other: &Self) -> bool {
        self.convert(&other.unit).is_ok_and(|converted| converted.is_same(other))
    }

    /// The dimension of its unit.
    #[must_use]
    pub fn dimension(&self) -> &Dimension {
        self.unit.dimension()
    }

    /// The same quantity in another unit. An interval stays one: 10 Δ°C in °F is 18 Δ°F.
    ///
    /// # Errors
    /// If the dimensions differ. No equivalence is applied, and the radian counts as a dimension.
    pub fn convert(&self, unit: &Unit) -> Result<Self> {
        if self.dimension() != unit.dimension() {
            let message = "the two units have different dimensions";
            return Err(Diagnostic::error(Kind::Dimension, message));
        }
        self.rescale(unit)
    }

    /// The same number with another unit, without converting.
    #[must_use]
    pub fn cast(&self, unit: &Unit) -> Self {
        Self::new(self.number.clone(), unit.clone())
    }

    /// The sum, in this quantity's unit. Of two readings such as 20 °C, the second is an interval.
    ///
    /// # Errors
    /// If the dimensions differ, or both are levels such as 10 dBm.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.sum(other, false)
    }

    /// The difference, in this quantity's unit. Between two readings it is an interval.
    ///
    /// # Errors
    /// If the dimensions differ.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.sum(other, true)
    }

    /// The product.
    ///
    /// # Errors
    /// If either side is a reading such as 20 °C, or the result is out of range.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.require_linear()?;
        other.require_linear()?;
        Ok(Self::new(self.number.mul(&other.number)?, self.unit.times(&other.unit, Exponent::ONE)?))
    }

    /// The quotient.
    ///
    /// # Errors
    /// As for [`checked_mul`](Self::checked_mul), and on division by zero.
    pub fn checked_div(&self, other: &Self) -> Result<Self> {
        self.require_linear()?;
        other.require_linear()?;
        let unit = self.unit.times(&other.unit, Exponent::ONE.neg())?;
        Ok(Self::new(self.number.div(&other.number)?, unit))
    }

    /// The quantity to the power `numerator / denominator`.
    ///
    /// # Errors
    /// For a reading, a result that is not real, or a unit's exponent beyond ±1,000.
    pub fn checked_pow(&self, numerator: i32, denominator: i32) -> Result<Self> {
        self.pow(Exponent::new(numerator.into(), denominator.into())?)
    }

    pub(crate) fn pow(&self, exponent: Exponent) -> Result<Self> {
        self.require_linear()?;
        let unit = self.unit.pow(exponent)?;
        Ok(Self::new(self.number.pow(&exponent.into())?, unit))
    }

    /// Orders two quantities of one dimension.
    pub(crate) fn compare(&self, other: &Self) -> Result<Ordering> {
        if self.unit.is_interval() && other.unit.is_reading()
            || self.unit.is_reading() && other.unit.is_interval()
        {
            return Err(Diagnostic::error(
                Kind::Scale,
                "a reading cannot be compared with an interval",
            ));
        }
        Ok(self.number.compare(&other.convert(&self.unit)?.number))
    }

    /// The number in base units. A reading counts from absolute zero, and a level is made linear.
    pub(crate) fn base_value(&self) -> Result<Number> {
        let scale = self.unit.scale();
        match self.unit.scale_kind() {
            ScaleKind::Offset { zero, .. } => self.number.mul(scale)?.add(zero),
            ScaleKind::LogScale { logarithm, .. } => logarithm.ratio(&self.number)?.mul(scale),
            ScaleKind::Gauge { .. } => Err(unit::gauge_refusal()),
            _ => self.number.mul(scale),
        }
    }

    /// The inverse of [`base_value`](Self::base_value).
    pub(crate) fn from_base_value(value: &Number, unit: &Unit) -> Result<Self> {
        let number = match unit.scale_kind() {
            ScaleKind::Offset { zero, .. } => value.sub(zero)?.div(unit.scale())?,
            ScaleKind::LogScale { logarithm, .. } => {
                logarithm.reading(&value.div(unit.scale())?)?
            }
            _ => value.div(unit.scale())?,
        };
        Ok(Self::new(number, unit.clone()))
    }
}
