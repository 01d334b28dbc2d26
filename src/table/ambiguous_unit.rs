//! Spellings that often mean something else in a table than in the calculator.

use super::name::key_of;
use super::site::Site;
use crate::diagnostic::{Diagnostic, Kind};
use crate::eval::guess;
use crate::quantity::Unit;

/// A second meaning that is too likely for the numbers to be converted on a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AmbiguousUnit {
    /// `C` and `F`.
    Degrees,
    /// `AU`.
    Arbitrary,
}

impl AmbiguousUnit {
    pub(super) fn about(text: &str, unit: &Unit, site: Site) -> Option<Self> {
        if matches!(text, "C" | "F") && site != Site::TemperatureHeader {
            return Some(Self::Degrees);
        }
        let is_astronomical =
            unit.factors().iter().any(|factor| factor.named.name == "astronomical_unit");
        let is_short = !text.contains("astronomical");
        (is_astronomical && is_short && site != Site::DistanceHeader).then_some(Self::Arbitrary)
    }

    pub(super) fn note(self, text: &str, unit: &Unit) -> Diagnostic {
        match self {
            Self::Degrees => {
                let name = unit.as_single().map_or("", |named| &named.name);
                guess(format!("`{text}` may be the {name} or `°{text}`"))
                    .hint(format!("write `{name}` or `deg{text}`"))
            }
            Self::Arbitrary => guess(format!("`{text}` may mean arbitrary or astronomical units"))
                .hint("write `a.u.` for arbitrary units, or `astronomical_unit`"),
        }
    }
}

/// A note, if the text is `a.u.`
pub(super) fn arbitrary_units(text: &str) -> Option<Diagnostic> {
    (text.contains('.') && key_of(text) == "au")
        .then(|| guess(format!("`{text}` is taken for arbitrary units, which are never converted")))
}

/// A note, if an SBtab unit has a product after a slash, with no parentheses to show that it divides.
pub(super) fn loose_slash(text: &str) -> Option<Diagnostic> {
    let below = text.split_once('/')?.1.trim().replace("**", "^");
    let is_loose = below.split(['(', ')', '/']).next()?.trim_end().contains(['*', ' ', '·', '⋅']);
    is_loose.then(|| {
        let message = format!("in SBtab all that follows the slash of `{text}` divides");
        Diagnostic::note(Kind::Notation, message).hint("parentheses around it would show that")
    })
}
