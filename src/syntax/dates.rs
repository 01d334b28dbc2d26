//! Refuses dates and times of day, which would otherwise be arithmetic on their digits.

use std::ops::RangeInclusive;

use super::cursor::Cursor;
use super::token::{Token, TokenKind as Is};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::is_whole;

/// Outside these, `1000-10-5` is likelier a subtraction than a day in the Middle Ages.
const YEARS: RangeInclusive<u32> = 1583..=2199;

impl Cursor<'_> {
    /// Fails if a date or a time of day starts here.
    pub(super) fn refuse_date(self) -> Result<()> {
        if let Some(length) = self.date_length() {
            let (typed, mark) = (self.span(length).of(self.source), self.text(1));
            return Err(Diagnostic::error(
                Kind::Ambiguous,
                format!("`{typed}` looks like a date, and dates are not supported"),
            )
            .at(self.span(length))
            .hint(format!(
                "for arithmetic, write `{}`",
                typed.replace(mark, &format!(" {mark} "))
            )));
        }
        let later = self.skip(3);
        if later.is(0, Is::Digits)
            && self.has(2, |between| matches!(between.kind, Is::Minus | Is::To))
            && self.is_time_of_day()
            && later.is_time_of_day()
            && [self, later].iter().any(|time| {
                time.has(0, |hour| hour.tight_right) || time.text(1).starts_with(['a', 'A'])
            })
        {
            return Err(Diagnostic::error(
                Kind::Ambiguous,
                "these look like times of day, which are not supported",
            )
            .at(self.span(5))
            .hint("for the time between them, write hours: `17:00 h - 9:30 h`")
            .hint("for lengths, write `picometer` or `attometer`"));
        }
        Ok(())
    }

    /// `2026-12-25`, `25/12/2026`, `03/04/25` and `2026-03`.
    fn date_length(self) -> Option<usize> {
        let mark = self
            .get(1)
            .filter(|mark| mark.is_tight() && matches!(mark.kind, Is::Minus | Is::Slash))?
            .kind;
        let is_marked =
            |offset: isize| self.has(offset, |token| token.kind == mark && token.is_tight());
        let count = if is_marked(3) && self.is(4, Is::Digits) { 3 } else { 2 };
        let parts = &[0, 2, 4].map(|offset| self.text(offset))[..count];
        let numbers = parts
            .iter()
            .map(|part| part.parse().ok().filter(|_| is_whole(part)))
            .collect::<Option<Vec<u32>>>()?;
        // Nobody pads a number with zeros to calculate with it.
        let is_padded = parts.iter().any(|part| part.len() > 1 && part.starts_with('0'));
        let is_year = |at: usize| {
            YEARS.contains(&numbers[at]) || (is_padded && matches!(parts[at].len(), 2 | 4))
        };
        let is_day = |month: u32, day: u32| (1..=12).contains(&month) && (1..=31).contains(&day);
        let is_date = match numbers[..] {
            [first, second, third] => {
                (is_year(0) && is_day(second, third))
                    || (is_year(2) && (is_day(first, second) || is_day(second, first)))
            }
            [year, month] => is_padded && YEARS.contains(&year) && is_day(month, 1),
            _ => false,
        };
        is_date.then_some(2 * count - 1)
    }

    fn is_time_of_day(self) -> bool {
        let is_half_day =
            |word: &str| word.eq_ignore_ascii_case("am") || word.eq_ignore_ascii_case("pm");
        is_half_day(self.text(1))
            && self.has(1, Token::is_unit)
            && self.text(0).parse().is_ok_and(|hour: f64| (1.0..13.0).contains(&hour))
    }
}
