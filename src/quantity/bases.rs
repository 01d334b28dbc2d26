//! The symbols of the standard base units. The build script shares this file.

pub(super) const STANDARD_BASES: [&str; 10] =
    ["kg", "m", "s", "A", "K", "mol", "cd", "rad", "bit", "dB"];

/// What a base counts for in a dimension's signature. The weights are far enough apart that the
/// usual exponents do not run into each other. The last base, and any other, counts for nothing.
pub(crate) fn weight(symbol: &str) -> f64 {
    let [weighed @ .., _gain] = STANDARD_BASES;
    let place = (0..).zip(weighed).find(|&(_, own)| own == symbol);
    place.map_or(0.0, |(place, _)| 16_f64.powi(place))
}
