//! Keeps dates and times of day from being arithmetic on their digits. A line that is refused here is
//! tried again with its dates marked, so these errors show only for what is no clear date either.
//! `calendar::scan` reads the clear ones. This looks for more: all that only resembles a date.

use std::ops::{Range, RangeInclusive};

use super::cursor::Cursor;
use super::token::{Token, TokenKind as Is};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::is_whole;

/// The first whole year of the Gregorian calendar.
pub(crate) const FIRST_GREGORIAN_YEAR: u16 = 1583;
/// Outside these, `1000-10-5` is likelier a subtraction than a day in the Middle Ages.
const YEARS: RangeInclusive<u32> = FIRST_GREGORIAN_YEAR as u32..=2199;

/// Each day that a date with its year last may be, with the day first or the month.
fn iso_forms(parts: &[&str], numbers: &[u32]) -> Vec<String> {
    let &[first, second, year] = numbers else { return Vec::new() };
    let year = if parts[2].len() == 2 { year + 2000 } else { year };
    let mut ways: Vec<String> = [(first, second), (second, first)]
        .into_iter()
        .filter(|&(month, day)| is_day(month, day))
        .map(|(month, day)| format!("`{year}-{month:02}-{day:02}`"))
        .collect();
    ways.dedup();
    ways
}

fn is_day(month: u32, day: u32) -> bool {
    (1..=12).contains(&month) && (1..=31).contains(&day)
}

impl Cursor<'_> {
    /// Fails if a date or a time of day starts here. What may as well be arithmetic gets a note.
    pub(super) fn check_for_date(self) -> Result<Option<Diagnostic>> {
        match self
            .date()
            .or_else(|| self.dotted_date())
            .or_else(|| self.times_of_day())
            .or_else(|| self.lone_time())
        {
            Some((error, true)) => Err(error),
            Some((doubt, false)) => Ok(Some(
                Diagnostic::note(Kind::Syntax, doubt.message())
                    .at(self.span(1))
                    .with_hints(doubt.hints().to_vec()),
            )),
            None => Ok(None),
        }
    }

    /// `2026-12-25`, `25/12/2026`, `03/04/25` and `2026-03`, and less surely `12/25/26`.
    fn date(self) -> Option<(Diagnostic, bool)> {
        let mark = self
            .get(1)
            .filter(|mark| mark.is_tight() && matches!(mark.kind, Is::Minus | Is::Slash))?
            .kind;
        let has_third =
            self.has(3, |token| token.is(mark) && token.is_tight()) && self.is(4, Is::Digits);
        let parts = &[0, 2, 4].map(|offset| self.text(offset))[..if has_third { 3 } else { 2 }];
        let numbers = parts
            .iter()
            .map(|part| part.parse().ok().filter(|_| is_whole(part)))
            .collect::<Option<Vec<u32>>>()?;
        // Nobody pads a number with zeros to calculate with it.
        let is_padded = parts.iter().any(|part| part.len() > 1 && part.starts_with('0'));
        let is_year = |at: usize| {
            YEARS.contains(&numbers[at]) || (is_padded && matches!(parts[at].len(), 2 | 4))
        };
        let is_sure = match numbers[..] {
            // `2000/4/5 kg` is a mass.
            [_, _, _] if mark == Is::Slash && self.has(5, Token::is_measure) && !is_padded => {
                return None;
            }
            [_, month, day] if is_year(0) && is_day(month, day) => true,
            [first, second, _]
                if (is_day(first, second) || is_day(second, first))
                    && (is_year(2) || parts[2].len() == 2) =>
            {
                is_year(2)
            }
            [year, month, day]
                if mark == Is::Minus
                    && parts[0].len() == 4
                    && parts[1..].iter().all(|part| part.len() == 2) =>
            {
                if !(is_day(month, day) || YEARS.contains(&year)) {
                    return None;
                }
                is_padded
            }
            [year, month] if is_padded && YEARS.contains(&year) && is_day(month, 1) => true,
            _ => return None,
        };
        let span = self.span(2 * parts.len() - 1);
        let (typed, mark) = (span.of(self.source), self.text(1));
        let ways = iso_forms(parts, &numbers);
        let doubt = if ways.len() > 1 && is_sure {
            "could be either of two dates"
        } else {
            "looks like a date"
        };
        let advice = if ways.is_empty() {
            "a date is written as in `2025-03-04`".to_owned()
        } else {
            format!("write {}", ways.join(" or "))
        };
        let doubt = Diagnostic::error(Kind::Ambiguous, format!("`{typed}` {doubt}")).hint(advice);
        Some((
            doubt.at(span).hint(format!(
                "for arithmetic, write `{}`",
                typed.replace(mark, &format!(" {mark} "))
            )),
            is_sure,
        ))
    }

    /// `25.12.2026`, which the lexer cuts before its second point.
    fn dotted_date(self) -> Option<(Diagnostic, bool)> {
        let span = self.touches(1, Is::Digits).then(|| self.span(2))?;
        let parts: Vec<&str> = span.of(self.source).split('.').collect();
        let numbers = parts.iter().map(|part| part.parse().ok()).collect::<Option<Vec<u32>>>()?;
        let ways = iso_forms(&parts, &numbers);
        let error =
            Diagnostic::error(Kind::Ambiguous, format!("`{}` looks like a date", parts.join(".")));
        (!ways.is_empty() && YEARS.contains(&numbers[2]))
            .then(|| (error.at(span).hint(format!("write {}", ways.join(" or "))), true))
    }

    /// `5pm - 9am`, and less surely `5 pm - 3 pm`.
    fn times_of_day(self) -> Option<(Diagnostic, bool)> {
        let later = self.skip(3);
        let has_two = later.is(0, Is::Digits)
            && self.has(2, |between| {
                matches!(between.kind, Is::Minus | Is::To | Is::Plus | Is::Compare(_))
            })
            && self.is_time_of_day()
            && later.is_time_of_day();
        has_two.then(|| {
            let is_sure = |time: &Self| {
                self.is(2, Is::To)
                    || (self.is(2, Is::Minus) && time.has(0, |hour| hour.tight_right))
                    || (time.text(1).starts_with(['a', 'A'])
                        && (self.is(2, Is::Minus)
                            || !self.text(1).eq_ignore_ascii_case(later.text(1))))
            };
            let doubt = Diagnostic::error(Kind::Ambiguous, "these look like times of day")
                .at(self.span(5))
                .hint(
                    "`am` and `pm` are lengths; for a time of day, write it as in `5pm` or `5:00 pm`",
                );
            (doubt, [self, later].iter().any(is_sure))
        })
    }

    /// `start = 9am`, which is a length.
    fn lone_time(self) -> Option<(Diagnostic, bool)> {
        let is_moved =
            self.has(1, |half| half.tight_left) && (self.is(2, Is::Plus) || self.is(2, Is::Minus));
        let is_hour = (self.tokens.len() == 2 || (self.at == 0 && is_moved))
            && is_whole(self.text(0))
            && (self.is_time_of_day()
                || (self.is_hour_in(13.0..24.0) && self.has(1, |half| half.tight_left)));
        is_hour.then(|| {
            let (hour, half) = (self.text(0), self.text(1));
            let time = if self.is_time_of_day() {
                format!("{hour}:00 {half}")
            } else {
                format!("{hour}:00")
            };
            let doubt =
                Diagnostic::error(Kind::Ambiguous, format!("`{half}` is a unit of length here"));
            (doubt.hint(format!("for a time of day, write `{time}`")), false)
        })
    }

    fn is_time_of_day(self) -> bool {
        self.is_hour_in(1.0..13.0)
    }

    fn is_hour_in(self, hours: Range<f64>) -> bool {
        let is_half_day =
            |word: &str| word.eq_ignore_ascii_case("am") || word.eq_ignore_ascii_case("pm");
        is_half_day(self.text(1))
            && self.has(1, Token::is_unit)
            && self.text(0).parse().is_ok_and(|hour: f64| hours.contains(&hour))
    }
}
