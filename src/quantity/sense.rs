//! What a value stands for, beyond its size and its dimension.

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
