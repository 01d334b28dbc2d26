//! What the findings about every kind of model say alike.

use crate::diagnostic::{Diagnostic, Kind};
use crate::dialect::neuron::rounded;

/// Longer text is not quoted in a message.
pub(super) const MAX_QUOTED_BYTES: usize = 60;

/// The error for two `sides` that disagree. `ratio` is the factor that would mend it, if one would.
pub(super) fn mismatch(
    sides: String,
    ratio: Option<f64>,
    digits: usize,
) -> (Diagnostic, Option<f64>) {
    let text = ratio.map(|ratio| rounded(ratio, digits));
    let factor = text.as_ref().and_then(|text| text.parse().ok()).filter(|it: &f64| it.is_normal());
    let kind = if ratio.is_some() { Kind::Factor } else { Kind::Dimension };
    let message = match text.filter(|_| factor.is_some()) {
        Some(text) => format!("missing factor ({text}): {sides}"),
        None => sides,
    };
    (Diagnostic::error(kind, message), factor)
}

/// A hint whose edit makes the model compute something else.
pub(super) fn changing_results(hint: &str) -> String {
    format!("{hint}; this changes the model's results")
}
