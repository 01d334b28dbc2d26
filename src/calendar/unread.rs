//! The text that is still to be read. Each step gives what it read, and the rest.

use std::ops::RangeInclusive;

/// `Ho Chi Minh City`.
const MAX_NAME_WORDS: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Unread<'t>(pub(super) &'t str);

impl<'t> Unread<'t> {
    pub(super) fn spaces(self) -> Self {
        Self(self.0.trim_start())
    }

    pub(super) fn mark(self, mark: &str) -> Option<Self> {
        self.0.strip_prefix(mark).map(Self)
    }

    /// Past the mark, if it is there.
    pub(super) fn maybe(self, mark: &str) -> Self {
        self.mark(mark).unwrap_or(self)
    }

    pub(super) fn run(self, test: impl Fn(char) -> bool) -> (&'t str, Self) {
        let (run, rest) = self.0.split_at(self.0.find(|next| !test(next)).unwrap_or(self.0.len()));
        (run, Self(rest))
    }

    /// All the digits that are next, if there are so many.
    pub(super) fn digits(self, count: RangeInclusive<usize>) -> Option<(i32, Self)> {
        let (digits, rest) = self.run(|next| next.is_ascii_digit());
        Some((digits.parse().ok().filter(|_| count.contains(&digits.len()))?, rest))
    }

    /// The next word, after any spaces; it is empty if there is none.
    pub(super) fn word(self) -> (&'t str, Self) {
        let start = self.spaces();
        if !start.0.starts_with(char::is_alphabetic) {
            return ("", self);
        }
        start.run(|next| next.is_alphanumeric() || next == '_')
    }

    /// Past one of these words, in any letter case.
    pub(super) fn one_of(self, words: &[&str]) -> Option<Self> {
        let (word, rest) = self.word();
        words.iter().any(|known| known.eq_ignore_ascii_case(word)).then_some(rest)
    }

    /// The names that the next words may make, joined by `_`, the longest first.
    pub(super) fn names(self) -> Vec<(String, Self)> {
        let mut names: Vec<(String, Self)> = Vec::new();
        while names.len() < MAX_NAME_WORDS {
            let (start, after) = names.last().map_or(("", self), |(name, rest)| (name, *rest));
            let (word, rest) = after.word();
            if word.is_empty() {
                break;
            }
            names.push(([start, word].join(if start.is_empty() { "" } else { "_" }), rest));
        }
        names.reverse();
        names
    }

    /// Whether a number would go on here, with decimals or as a time.
    pub(super) fn continues_number(self) -> bool {
        matches!(self.0.as_bytes(), [b'.' | b':', b'0'..=b'9', ..])
    }
}
