//! What is known of a unit or a value, beyond its size and its dimension.

/// A part that a unit plays in the language. `[roles]` in `units.toml` says which unit plays which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnitRole {
    Percent,
    PerMille,
    Number,
    Hour,
    Minute,
    Degree,
    ArcMinute,
    Amplitude,
    Torque,
    Thermal,
    Month,
    Day,
    WorkingTime,
    Relative,
    ByMass,
    ByVolume,
    ByAmount,
    DoseEquivalent,
    ApparentPower,
    ReactivePower,
    Equivalent,
    Hand,
    // These come from the section that an entry is in.
    Currency,
    Gauge,
    Substance,
}

impl UnitRole {
    pub(crate) fn is_share(self) -> bool {
        matches!(self, Self::Percent | Self::PerMille)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "percent" => Self::Percent,
            "permille" => Self::PerMille,
            "number" => Self::Number,
            "hour" => Self::Hour,
            "minute" => Self::Minute,
            "degree" => Self::Degree,
            "arcminute" => Self::ArcMinute,
            "amplitude" => Self::Amplitude,
            "torque" => Self::Torque,
            "thermal" => Self::Thermal,
            "month" => Self::Month,
            "day" => Self::Day,
            "working_time" => Self::WorkingTime,
            "hand" => Self::Hand,
            "relative" => Self::Relative,
            "by_amount" => Self::ByAmount,
            "dose_equivalent" => Self::DoseEquivalent,
            "apparent_power" => Self::ApparentPower,
            "reactive_power" => Self::ReactivePower,
            "by_mass" => Self::ByMass,
            "by_volume" => Self::ByVolume,
            "equivalent" => Self::Equivalent,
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
    /// A part of a percentage, as `6%/12` is. Percentages add to it, but it is no share.
    Points,
    /// One absolute value minus another, which on an offset scale may be a reading or an interval.
    Difference,
    /// A temperature worked out from other quantities, which may be either too.
    Derived,
    /// A constant that was defined by a reading, and holds its absolute value.
    Absolute,
    /// The quotient of two amplitudes, such as voltages.
    AmplitudeRatio,
    /// Holds `R` or `k_B` to this power, and so goes with an absolute temperature.
    Thermal(i16),
    /// Was written with °C or °F to this power, which its unit may no longer show.
    Degrees(i16),
}
