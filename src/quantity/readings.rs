//! Conversions and sums that respect the difference between a reading and an interval.

use super::unit::gauge_refusal;
use super::{Base, Quantity, ScaleKind, Unit};
use crate::diagnostic::{Diagnostic, Kind, Result};

fn refusal(message: &str) -> Diagnostic {
    Diagnostic::error(Kind::Scale, message)
}

impl Quantity {
    pub(crate) fn require_linear(&self) -> Result<()> {
        match self.unit.scale_kind() {
            ScaleKind::Offset { .. } => {
                Err(refusal("a reading on an offset scale cannot be multiplied or divided"))
            }
            ScaleKind::LogScale { .. } => {
                Err(refusal("a level on a logarithmic scale cannot be multiplied or divided"))
            }
            ScaleKind::Gauge { .. } => Err(gauge_refusal()),
            _ => Ok(()),
        }
    }

    /// Converts by size alone; the caller has seen to the dimensions.
    pub(crate) fn rescale(&self, unit: &Unit) -> Result<Self> {
        let unit = match (self.unit.scale_kind(), unit.scale_kind()) {
            (ScaleKind::Gauge { .. }, _) | (_, ScaleKind::Gauge { .. }) => {
                let both = self.unit.as_single().zip(unit.as_single());
                let is_same = both.is_some_and(|(own, other)| own.is_same(other));
                return if is_same { Ok(self.cast(unit)) } else { Err(gauge_refusal()) };
            }
            (ScaleKind::Interval, ScaleKind::Offset { interval, .. }) => interval,
            (ScaleKind::Interval, ScaleKind::Linear) => &kept_as_interval(unit),
            (ScaleKind::Offset { .. }, ScaleKind::Interval)
                if unit.dimension().is(Base::TEMPERATURE) =>
            {
                return Err(refusal("a reading is not an interval")
                    .hint("subtract another reading from it, or write it with Δ"));
            }
            (
                ScaleKind::LogScale { logarithm: from, .. },
                ScaleKind::LogScale { logarithm: to, .. },
            ) if from.base == to.base => {
                // Staying with logarithms keeps 13 dBm exactly -17 dBW.
                let shift = to.reading(&self.unit.scale().div(unit.scale())?)?;
                let number = self.number.mul(&to.factor.div(&from.factor)?)?.add(&shift)?;
                return Ok(Self::new(number, unit.clone()));
            }
            _ => unit,
        };
        if !self.unit.is_reading() && !unit.is_reading() {
            // The ratio first: it is exactly 1 between equal units, even if their size is a float.
            let (from, to) = (self.unit.scale(), unit.scale());
            let number =
                if from == to { self.number.clone() } else { self.number.mul(&from.div(to)?)? };
            return Ok(Self::new(number, unit.clone()));
        }
        Self::from_base_value(&self.base_value()?, unit)
    }

    pub(super) fn sum(&self, other: &Self, subtract: bool) -> Result<Self> {
        let combine = |right: &Self, unit: &Unit| {
            let number = if subtract {
                self.number.sub(&right.number)
            } else {
                self.number.add(&right.number)
            };
            Ok(Self::new(number?, unit.clone()))
        };
        match (self.unit.interval(), other.unit.interval()) {
            _ if self.unit.is_gauge() => Err(gauge_refusal()),
            (Some(interval), Some(_)) if subtract => combine(&other.convert(&self.unit)?, interval),
            (Some(_), Some(_)) if self.is_level() || other.is_level() => {
                Err(refusal("two levels cannot be added"))
            }
            (Some(interval), Some(step)) => {
                combine(&other.cast(step).convert(interval)?, &self.unit)
            }
            (Some(_), None) | (None, Some(_))
                if (self.is_level() || other.is_level())
                    && self.dimension() == other.dimension() =>
            {
                Err(refusal("a level and a linear quantity cannot be added or subtracted"))
            }
            (Some(interval), None) => combine(&other.convert(interval)?, &self.unit),
            (None, Some(_)) if self.unit.is_interval() || other.is_level() => {
                if subtract {
                    Err(refusal("a reading cannot be subtracted from an interval"))
                } else {
                    other.sum(self, false)
                }
            }
            (None, Some(_)) if subtract => {
                combine(&other.convert(&self.unit)?, &kept_as_interval(&self.unit))
            }
            (None, _) => combine(&other.convert(&self.unit)?, &self.unit),
        }
    }

    pub(crate) fn is_level(&self) -> bool {
        matches!(self.unit.scale_kind(), ScaleKind::LogScale { .. })
    }

    /// Whether its unit may stand before its number: `pH 7`.
    pub(crate) fn may_lead(&self) -> bool {
        self.is_level() || self.unit.is_gauge()
    }

    /// A reading's number as a difference on its scale: 5 °C as 5 Δ°C.
    pub(crate) fn as_steps(&self) -> Self {
        self.cast(self.unit.interval().unwrap_or(&self.unit))
    }
}

/// Marks kelvins as a difference, so that a later conversion to °C adds no offset.
fn kept_as_interval(unit: &Unit) -> Unit {
    unit.as_single().map_or_else(|| unit.clone(), |named| named.as_interval().into())
}
