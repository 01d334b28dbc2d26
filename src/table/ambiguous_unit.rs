//! Spellings that may well mean something else in a table than in the calculator.

use super::name::key_of;
use crate::diagnostic::{Diagnostic, Kind, Severity};
use crate::quantity::Unit;

/// A second meaning that is too likely for the numbers to be converted on a guess.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum AmbiguousUnit {
    /// `C` and `F`.
    Degrees,
    /// `AU`.
    Arbitrary,
    /// Another unit, which is spelled so.
    Rival(String),
    /// The same, where nothing in the table speaks for it.
    Possible(String),
    /// No unit at all: the `B` of `Revenue (B)`.
    Label,
    /// The same, where the name does not speak for it: the `h` of `x(h)`.
    PossibleLabel,
    /// A unit that the rest of the name may turn into something else: `weight_kg_valid`.
    Inner,
    /// A unit whose divisor may be cut short: the `L/100` of `L/100 km`.
    CutShort,
    /// The end of a name, which is more likely a word than a unit: `vitamin_c`.
    Ending,
}

impl AmbiguousUnit {
    /// Those that need no name to go by.
    pub(super) fn about(text: &str, unit: &Unit) -> Option<Self> {
        let is_astronomical =
            unit.factors().iter().any(|factor| factor.named.name == "astronomical_unit");
        match text {
            "C" | "F" => Some(Self::Degrees),
            _ => (is_astronomical && !text.contains("astronomical")).then_some(Self::Arbitrary),
        }
    }

    /// The other unit that `text` may be.
    pub(super) fn rival(&self, text: &str) -> Option<String> {
        match self {
            Self::Degrees => Some(format!("deg{text}")),
            Self::Rival(rival) | Self::Possible(rival) => Some(rival.clone()),
            _ => None,
        }
    }

    /// How grave it is that the column stays as it is; nothing, if that is what its owner expects.
    pub(super) fn severity(&self) -> Option<Severity> {
        match self {
            Self::Degrees | Self::Arbitrary => Some(Severity::Error),
            Self::Rival(_)
            | Self::Possible(_)
            | Self::Label
            | Self::PossibleLabel
            | Self::Inner
            | Self::CutShort => Some(Severity::Warning),
            Self::Ending => None,
        }
    }

    pub(super) fn note(&self, text: &str, unit: &Unit) -> Diagnostic {
        let name = in_words(unit);
        match self {
            Self::Degrees => Diagnostic::guess(format!("`{text}` may be {name} or `°{text}`"))
                .hint(format!("write `{}` or `deg{text}`", name.trim_start_matches("the "))),
            Self::Arbitrary => {
                Diagnostic::guess(format!("`{text}` may mean arbitrary or astronomical units"))
                    .hint("write `a.u.` for arbitrary units, or `astronomical_unit`")
            }
            Self::Rival(rival) | Self::Possible(rival) => {
                Diagnostic::guess(format!("`{text}` may be {name} or `{rival}`"))
            }
            Self::Label | Self::PossibleLabel => {
                Diagnostic::guess(format!("`{text}` may be {name} or a label"))
            }
            Self::Inner => Diagnostic::guess(format!(
                "the words after `{text}` may make its numbers something else"
            )),
            Self::CutShort => {
                Diagnostic::guess(format!("`{text}` may have lost the unit that it is given per"))
            }
            Self::Ending => {
                Diagnostic::guess(format!("nothing shows that `{text}` is a unit here"))
            }
        }
    }
}

fn in_words(unit: &Unit) -> String {
    match unit.as_single() {
        Some(named) => {
            let prefix = named.prefix.as_ref().map_or("", |prefix| &prefix.0);
            format!("the {prefix}{}", named.name.replace('_', " "))
        }
        None => "what it says".to_owned(),
    }
}

/// The warning for a unit that is taken as it is written, though it has a `rival`, which is given in words.
pub(super) fn caution(text: &str, unit: &Unit, rival: &str) -> Diagnostic {
    let message = format!("`{text}` is taken for {}, and not for {rival}", in_words(unit));
    Diagnostic::warning(Kind::Ambiguous, message)
        .hint("a unit that is spelled out, or given with `--column`, needs no warning")
}

/// A note, if the text is `a.u.`
pub(super) fn arbitrary_units(text: &str) -> Option<Diagnostic> {
    (text.contains('.') && key_of(text) == "au").then(|| {
        Diagnostic::guess(format!(
            "`{text}` is taken for arbitrary units, which are never converted"
        ))
    })
}
