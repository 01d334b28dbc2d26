//! Keeps track of the degrees in a value, as in J/°C, when its unit no longer shows them.

use super::{Base, Class, Factor, ScaleKind, Sense, Unit};

impl Sense {
    /// The power of °C, °F and their like in a value that has this sense and this unit. The kelvin
    /// goes with readings and intervals alike, and does not count.
    pub(crate) fn degree_power(self, unit: &Unit) -> i16 {
        let power = |Factor { named, exponent }: &Factor| {
            let is_degree = named.dimension.is(Base::TEMPERATURE)
                && named.class != Class::Si
                && !matches!(named.scale_kind, ScaleKind::Linear);
            i16::try_from(exponent.to_integer().filter(|_| is_degree)?).ok()
        };
        if let Self::Degrees(power) = self {
            power
        } else {
            unit.factors().iter().filter_map(power).fold(0, i16::saturating_add)
        }
    }

    /// The sense to keep for a value whose unit is about to be replaced.
    pub(crate) fn detached_from(self, unit: &Unit) -> Self {
        match self.degree_power(unit) {
            power
                if self == Self::Plain && power != 0 && !unit.dimension().is(Base::TEMPERATURE) =>
            {
                Self::Degrees(power)
            }
            _ => self,
        }
    }
}
