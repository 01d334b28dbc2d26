//! What is known of a unit or a value, beyond its size and its dimension.

/// A part that a unit plays in the language. `[roles]` in `units.toml` says which unit plays which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnitRole {
    Share,
    Number,
    Hour,
    Minute,
    Degree,
    ArcMinute,
    Amplitude,
    Moment,
    Thermal,
}

impl UnitRole {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "share" => Self::Share,
            "number" => Self::Number,
            "hour" => Self::Hour,
            "minute" => Self::Minute,
            "degree" => Self::Degree,
            "arcminute" => Self::ArcMinute,
            "amplitude" => Self::Amplitude,
            "moment" => Self::Moment,
            "thermal" => Self::Thermal,
            _ => return None,
        })
    }
}

/// What a value stands for. It stays with the value in a variable, an argument or a definition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Sense {
    #[default]
    Plain,
    /// A bare percentage, which in a sum is a share of the other side.
    Share,
    /// A percentage of a number. It is a number, though it may be written in percent.
    Portion,
    /// One absolute value minus another, which on an offset scale may be a reading or an interval.
    Difference,
    /// A temperature worked out from other quantities, which may be either too.
    Derived,
    /// The quotient of two amplitudes, such as voltages.
    AmplitudeRatio,
    /// Holds `R` or `k_B` to this power, and so goes with an absolute temperature.
    Thermal(i16),
}
