//! The parts that units play in the language.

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
