//! Puts notes and errors in words, with the input as it could be written instead.

mod appearances;
mod errors;
mod lints;
mod mismatch;
mod notes;

use super::context::Context;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::quantity::{Quantity, Unit};

pub(super) use appearances::pound_sign;
pub(super) use notes::kept_notes;

/// A longer statement is not repeated in a hint.
pub(super) const MAX_SHOWN_BYTES: usize = 100;
/// Up to this length, a unit may touch its number.
const MAX_SYMBOL_BYTES: usize = 4;
/// How much is shown of each end of a longer text.
const SHOWN_END_CHARS: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct Advisor<'a> {
    pub(super) context: Context<'a>,
    pub(super) source: &'a str,
    /// The part of the source that a corrected input is made from.
    pub(super) statement: Span,
}

impl<'a> Advisor<'a> {
    fn text(self, span: Span) -> &'a str {
        span.of(self.source)
    }

    fn describe(self, unit: &Unit) -> String {
        self.context.catalog.describe_unit(unit)
    }

    /// The statement with one part replaced, in backticks; just the new part if the statement is long.
    fn corrected(self, span: Span, replacement: &str) -> String {
        if self.statement.range().len() <= MAX_SHOWN_BYTES {
            let [before, after] = [
                Span::new(self.statement.start, span.start),
                Span::new(span.end, self.statement.end),
            ];
            return format!("`{}{replacement}{}`", self.text(before), self.text(after));
        }
        let count = replacement.chars().count();
        if count <= MAX_SHOWN_BYTES {
            return format!("`{replacement}`");
        }
        let (start, end) = (
            replacement.chars().take(SHOWN_END_CHARS),
            replacement.chars().skip(count - SHOWN_END_CHARS),
        );
        format!("`{}`", start.chain(['…']).chain(end).collect::<String>())
    }

    /// A note, with the statement as it could be written for another purpose.
    fn suggest(self, message: &str, span: Span, purpose: &str, replacement: &str) -> Diagnostic {
        Diagnostic::note(Kind::Syntax, message)
            .at(span)
            .hint(format!("{purpose}, write {}", self.corrected(span, replacement)))
    }

    /// The statement with several words replaced, which are in the order of the text.
    pub(super) fn rewritten(self, words: &[(Span, String)]) -> String {
        let whole = words.iter().map(|word| word.0).reduce(Span::join).unwrap_or_default();
        let (mut text, mut from) = (String::new(), whole.start);
        for (span, meant) in words {
            text.push_str(self.text(Span::new(from, span.start)));
            text.push_str(&self.beside_number(*span, meant));
            from = span.end;
        }
        self.corrected(whole, &text)
    }

    /// What replaces a word, kept apart from a number before it: `35 thousand`, `2 (1000 ozt)`.
    fn beside_number(self, word: Span, meant: &str) -> String {
        let before = self.text(Span::new(0, word.start));
        let is_digit = |next: char| next.is_ascii_digit();
        let is_word = meant.len() > MAX_SYMBOL_BYTES && meant.starts_with(char::is_alphabetic);
        let space = if before.ends_with(is_digit) { " " } else { "" };
        if before.trim_end().ends_with(is_digit) && meant.starts_with(is_digit) {
            format!("{space}({meant})")
        } else if is_word {
            format!("{space}{meant}")
        } else {
            meant.to_owned()
        }
    }

    /// A part of the source, fit to be multiplied.
    fn grouped(self, span: Span) -> String {
        let typed = self.text(span);
        let is_loose = ["+", " - ", " to ", " in "].iter().any(|operator| typed.contains(operator));
        if is_loose { format!("({typed})") } else { typed.to_owned() }
    }

    /// The statement with an interval in the place of a reading.
    fn with_interval(self, span: Span, interval: &Quantity) -> String {
        let is_written =
            self.text(span).starts_with(|first: char| first.is_ascii_digit() || first == '-');
        self.corrected(
            span,
            &if is_written { interval.to_string() } else { format!("({interval})") },
        )
    }

    /// The hint for a percentage that has been calculated, and so is no share.
    fn as_share(self, span: Span) -> String {
        format!(
            "for a share, write {}",
            self.corrected(span, &format!("({} to %)", self.text(span)))
        )
    }

    /// `(a) * b^2 / (c)`.
    fn formula(self, powers: &[(Span, i16)]) -> String {
        let term = |&(span, power): &(Span, i16)| {
            let text = self.text(span);
            let is_word = text.chars().all(|next| next.is_alphanumeric() || next == '_');
            let text = if is_word { text.to_owned() } else { format!("({text})") };
            if power.abs() == 1 { text } else { format!("{text}^{}", power.abs()) }
        };
        let side =
            |sign: i16| powers.iter().filter(move |(_, power)| power.signum() == sign).map(term);
        let above = side(1).reduce(|product, factor| format!("{product} * {factor}"));
        side(-1).fold(above.unwrap_or_else(|| "1".to_owned()), |text, divisor| {
            format!("{text} / {divisor}")
        })
    }
}
