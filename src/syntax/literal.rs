//! Reads a number that may span several tokens: `12,345.6`, `1 000 000`, `3 1/4`, `1:30:00`, `9.81(2)`.

use super::cursor::Cursor;
use super::errors::syntax_error;
use super::lexer::{is_minus, lowered};
use super::token::{Token, TokenKind as Is};
use super::words::may_convert;
use crate::diagnostic::{At, Diagnostic, Kind, Result};
use crate::number::{Number, decimal_mark, is_grouped, is_whole};
use crate::quantity::UnitRole;

pub(super) struct Literal {
    pub(super) value: Number,
    /// The unit that a time such as `1:30:00` has without saying so.
    pub(super) implied: Option<UnitRole>,
    pub(super) note: Option<Diagnostic>,
}

/// Ten groups of three, and the commas between them.
const MAX_GROUPED_TOKENS: usize = 19;

/// A pace is for 100 m or 500 m. Over a smaller number, as in `1:45/21 km`, stands the time of a race.
const LEAST_PACE_DISTANCE: i64 = 100;

/// A literal, and how many tokens it takes.
type Read = (Literal, usize);

fn plain(value: Number, length: usize) -> Read {
    (Literal { value, implied: None, note: None }, length)
}

/// Whether `mark` groups the thousands of a number, and stands nowhere else in it.
fn has_groups(text: &str, mark: char) -> bool {
    let end = text.find(|next: char| !next.is_ascii_digit() && next != mark).unwrap_or(text.len());
    is_grouped(&text[..end], mark) && !text[end..].contains(mark)
}

/// The value of one run of digits, in any of the ways to write its exponent.
fn digits_value(text: &str) -> Result<Number> {
    Number::parse(text).or_else(|_| {
        let plain = |sign| if is_minus(sign) { '-' } else { lowered(sign).unwrap_or(sign) };
        let text = text.replace("×10", "e").replace("x10", "e").replace(['_', '^'], "");
        Number::parse(&text.chars().map(plain).collect::<String>())
    })
}

fn vulgar_value(text: &str) -> Result<Number> {
    const TOPS: [i32; 18] = [1, 1, 3, 1, 1, 1, 1, 2, 1, 2, 3, 4, 1, 5, 1, 3, 5, 7];
    const BOTTOMS: [i32; 18] = [4, 2, 4, 7, 9, 10, 3, 3, 5, 5, 5, 5, 6, 6, 8, 8, 8, 8];
    let at = ('¼'..='¾').chain('⅐'..='⅞').position(|sign| text.starts_with(sign)).unwrap_or(0);
    Number::from(TOPS[at]).div(&BOTTOMS[at].into())
}

impl Cursor<'_> {
    /// The number that starts here, if one does.
    pub(super) fn literal(self) -> Result<Option<Read>> {
        let Some(first) = self.get(0).filter(|first| first.is_number()) else { return Ok(None) };
        let text = self.text(0);
        let date_note = self.check_for_date()?;
        let read = match first.kind {
            Is::Vulgar => vulgar_value(text).map(|value| plain(value, 1)),
            Is::Zeros
                if let Some((size, wires)) =
                    text.split_once('/').filter(|parts| parts.1 != "0") =>
            {
                let message = format!("`{text}` names a cable of {wires} wires, and no size");
                Err(Diagnostic::error(Kind::Ambiguous, message)
                    .hint(format!("for one of its wires, write `{size}`")))
            }
            Is::Zeros => {
                let count = text
                    .split_once('/')
                    .map_or(text.len().to_string(), |(count, _)| count.to_owned());
                Number::parse(&count)
                    .and_then(|count| Number::ONE.sub(&count))
                    .map(|value| plain(value, 1))
            }
            Is::Radix => {
                let radix = [("0b", 2), ("0o", 8)].iter().find(|(mark, _)| text.starts_with(mark));
                let radix = radix.map_or(16, |&(_, radix)| radix);
                Number::parse_radix(&text[2..].replace('_', ""), radix).map(|value| plain(value, 1))
            }
            _ if !first.tight_right && !self.has(1, Token::is_number) && !self.decimal_comma => {
                digits_value(text).map(|value| plain(value, 1))
            }
            _ if self.joined(|kind| kind == Is::Colon) > 1 => self.clock(),
            _ => self.decimal().and_then(|whole| self.with_fraction(whole)),
        };
        let (mut literal, mut length) = read.at(first.span)?;
        if self.skip(length).touches(0, Is::Open) {
            (literal, length) = self.with_uncertainty((literal, length)).at(first.span)?;
        }
        literal.note = literal.note.or(date_note);
        self.refuse_look_alikes(length)?;
        Ok(Some((literal, length)))
    }

    /// How many tokens a run of digits takes, with such marks and no spaces between them.
    fn joined(self, is_mark: impl Fn(Is) -> bool) -> usize {
        let goes_on = |next: Self| {
            next.has(0, |mark| mark.is_tight() && is_mark(mark.kind)) && next.is(1, Is::Digits)
        };
        (1..self.tokens.len())
            .step_by(2)
            .find(|&length| !goes_on(self.skip(length)))
            .unwrap_or(self.tokens.len() - self.at)
    }

    fn joined_by_commas(self) -> usize {
        self.joined(|kind| matches!(kind, Is::Comma | Is::Separator))
    }

    /// An exponent takes no further numbers after a space.
    fn is_exponent(self) -> bool {
        let mut before = self.tokens[..self.at].iter().rev();
        before
            .find(|token| !matches!(token.kind, Is::Plus | Is::Minus))
            .is_some_and(|token| token.kind == Is::Caret)
    }

    /// How many further groups of three follow after single spaces.
    fn spaced_groups(self) -> usize {
        if self.is_exponent() || self.skip(1).proper_fraction().is_some() {
            return 0;
        }
        let is_group = |last: Self| {
            last.is(1, Is::Digits)
                && is_whole(last.text(0))
                && last.span(2).of(self.source).chars().count()
                    == last.text(0).len() + 1 + last.text(1).chars().count()
                && has_groups(&format!("{} {}", self.text(0), last.text(1)), ' ')
        };
        (0..self.tokens.len()).take_while(|&count| is_group(self.skip(count))).count()
    }

    fn decimal(self) -> Result<Read> {
        let last = self.spaced_groups();
        let in_list = self.skip(last).is(1, Is::Separator) && !self.decimal_comma;
        // No more of a list is looked at than could be one number, so that a long one is read in linear time.
        let most = if in_list {
            self.tokens.len().min(self.at + last + MAX_GROUPED_TOKENS)
        } else {
            self.tokens.len()
        };
        let mut length =
            last + Self { tokens: &self.tokens[..most], ..self.skip(last) }.joined_by_commas();
        // The lexer cuts `1.234.567` before its second point.
        while self.decimal_comma
            && self.skip(length).touches(0, Is::Digits)
            && self.skip(length).text(0).starts_with('.')
        {
            length += self.skip(length).joined_by_commas();
        }
        let text = |length: usize| (0..length).map(|at| self.skip(at).text(0)).collect::<String>();
        let (digits, span) = (text(length), self.span(length));
        let typed = span.of(self.source);
        if self.decimal_comma {
            return with_decimal_comma(&digits, typed)
                .map(|(value, guess)| {
                    (
                        Literal { value, implied: None, note: guess.map(|guess| guess.at(span)) },
                        length,
                    )
                })
                .at(span);
        }
        let (commas, whole) = (digits.matches(',').count(), digits.replace(',', ""));
        match (commas, in_list, has_groups(&digits, ',')) {
            (0, ..) | (_, true, false) => Ok(plain(digits_value(&text(last + 1))?, last + 1)),
            (_, true, true) => Err(Diagnostic::error(
                Kind::Ambiguous,
                format!("`{typed}` could be one argument or several"),
            )
            .at(span)
            .hint(format!("write `{whole}` or `{}`", typed.replace(',', ", ")))),
            (_, false, true) => {
                let guess = (commas == 1 && !digits.contains('.')).then(|| {
                    Diagnostic::guess(format!("`{typed}` is read as {whole}")).at(span).hint(
                        format!(
                            "write `{whole}`, or pass --decimal-comma if the comma marks decimals"
                        ),
                    )
                });
                Ok((Literal { value: digits_value(&whole)?, implied: None, note: guess }, length))
            }
            (_, false, false) => {
                let error =
                    syntax_error(format!("the comma in `{typed}` does not group thousands"), span);
                Err(error.hint(match commas {
                    1 => format!("write `{}`, or pass --decimal-comma", digits.replace('.', "").replace(',', ".")),
                    _ => "group digits in threes; for a comma that marks decimals, pass --decimal-comma".to_owned(),
                }))
            }
        }
    }

    /// Adds the fraction of `3 1/4`, `3¼` or `3-1/4 in`.
    fn with_fraction(self, (mut whole, length): Read) -> Result<Read> {
        let next = self.skip(length);
        if self.is_exponent() || whole.value.to_integer().is_none() {
            return Ok((whole, length));
        }
        // As a subtraction, `3-1/4 in` would lack a unit.
        let is_hyphen = || {
            let is_factor = self.has(-1, |before| {
                matches!(before.kind, Is::Times | Is::Slash | Is::Divide | Is::Per)
            });
            next.has(0, |mark| mark.kind == Is::Minus && mark.is_tight())
                && next.has(4, Token::is_measure)
                && !is_factor
        };
        let (fraction, more) = match (next.proper_fraction(), next.skip(1).proper_fraction()) {
            (Some(fraction), _) => (fraction, 3),
            _ if next.is(0, Is::Vulgar) => (vulgar_value(next.text(0))?, 1),
            (_, Some(fraction)) if is_hyphen() => {
                let span = self.span(length + 4);
                let typed = span.of(self.source);
                whole.note = Some(
                    Diagnostic::guess(format!(
                        "`{typed}` is read as {}",
                        typed.replace(is_minus, " ")
                    ))
                    .at(span),
                );
                (fraction, 4)
            }
            _ => return Ok((whole, length)),
        };
        Ok((Literal { value: whole.value.add(&fraction)?, ..whole }, length + more))
    }

    /// Adds the uncertainty of `9.81(2)`, which counts the last decimal place, and any exponent after it.
    fn with_uncertainty(self, (literal, length): Read) -> Result<Read> {
        let next = self.skip(length);
        let is_concise =
            next.touches(1, Is::Digits) && next.touches(2, Is::Close) && is_whole(next.text(1));
        let mark = decimal_mark(self.decimal_comma);
        let decimals = is_concise.then(|| self.span(length).of(self.source).rsplit_once(mark));
        let decimals = decimals.flatten().map(|(_, decimals)| decimals.replace('_', ""));
        let Some(decimals) = decimals.filter(|decimals| is_whole(decimals)) else {
            let note = self.doubtful_product(length);
            return Ok((Literal { note: literal.note.or(note), ..literal }, length));
        };
        let deviation = Number::parse(&format!("{}e-{}", next.text(1), decimals.len()))?;
        // The lexer cuts `e-11` into a word, a sign and digits.
        let exponent = next.skip(3);
        let power = |count: usize| {
            let is_tight = (0..count).all(|at| exponent.skip(at).has(0, |token| token.tight_left));
            let text = is_tight.then(|| exponent.span(count).of(self.source))?;
            let power = digits_value(&format!("1{text}")).ok();
            Some((power.filter(|_| text.starts_with(['e', 'E']))?, count))
        };
        let (power, more) = power(3).or_else(|| power(1)).unwrap_or((Number::ONE, 0));
        let value = literal.value.plus_or_minus(&deviation)?.mul(&power)?;
        Ok((Literal { value, ..literal }, length + 3 + more))
    }

    /// `1234(5)` and `12.3(1.2)` are products, but some write an uncertainty so.
    fn doubtful_product(self, length: usize) -> Option<Diagnostic> {
        let next = self.skip(length);
        let has_factor =
            next.touches(0, Is::Open) && next.touches(1, Is::Digits) && next.touches(2, Is::Close);
        let (first, second) = has_factor.then(|| (self.text(0), next.text(1)))?;
        let decimals = |text: &str| text.split_once('.').map(|(_, decimals)| decimals.len());
        let is_doubtful = decimals(first) == decimals(second)
            && first.len() > second.len()
            && (first.contains('.')
                || first.len() > second.len() + 2
                || next.has(3, Token::is_measure));
        is_doubtful.then(|| {
            Diagnostic::note(Kind::Syntax, "the two numbers are multiplied")
                .at(self.span(length + 3))
                .hint(format!("for an uncertainty, write `{first} ± {second}`"))
        })
    }

    /// The value of `3/8`, if such a fraction below 1 starts here.
    fn proper_fraction(self) -> Option<Number> {
        if !self.touches(1, Is::Slash) || self.text(0).starts_with('0') {
            return None;
        }
        let whole = |at: isize| {
            digits_value(self.text(at))
                .ok()
                .filter(|value| self.is(at, Is::Digits) && value.is_whole())
        };
        whole(0)?.div(&whole(2)?).ok().filter(|fraction| fraction.compare(&Number::ONE).is_lt())
    }

    /// The value counts the unit of the first part.
    fn clock(self) -> Result<Read> {
        let last = self.joined(|kind| kind == Is::Colon) - 1;
        let length = last + if self.decimal_comma { self.skip(last).joined_by_commas() } else { 1 };
        let (span, next) = (self.span(length), self.skip(length));
        let (typed, with_point) = (span.of(self.source), span.of(self.source).replace(',', "."));
        let parts: Vec<&str> = with_point.split(':').collect();
        let mut value = Number::ZERO;
        for (index, part) in parts.iter().enumerate().rev() {
            let whole = part.split('.').next().unwrap_or_default();
            let is_sixtieths =
                whole.len() == 2 && is_whole(whole) && *part < "6" && !part.contains(['e', 'E']);
            if parts.len() > 3
                || (index > 0 && !is_sixtieths)
                || (index + 1 < parts.len() && !is_whole(part))
            {
                return Err(syntax_error(format!("`{typed}` is not a time"), span)
                    .hint("write hours, minutes and seconds as `1:05:30`, and a ratio with `/`"));
            }
            value = value.div(&60.into())?.add(&digits_value(part)?)?;
        }
        let either = format!("write `{typed} h` or `{typed} min`");
        // Rowers and swimmers count by a distance: `2:00/500 m`.
        let unit =
            1 + isize::from(next.whole(1).is_some_and(|distance| distance >= LEAST_PACE_DISTANCE));
        let is_pace =
            next.is(0, Is::Per) || (next.is(0, Is::Slash) && next.has(unit, Token::is_unit));
        let (implied, guess) = match (parts.len(), next.get(0).and_then(Token::role)) {
            (_, Some(UnitRole::Hour | UnitRole::Degree))
            | (2, Some(UnitRole::Minute | UnitRole::ArcMinute)) => (None, None),
            (3, _) if !next.has(0, Token::is_measure) || may_convert(next.text(0)) => {
                (Some(UnitRole::Hour), None)
            }
            (2, _) if is_pace => {
                let guess = Diagnostic::guess(format!("`{typed}` is read as minutes and seconds"));
                (
                    Some(UnitRole::Minute),
                    Some(guess.at(span).hint(format!("write `{typed} min` or `{typed} h`"))),
                )
            }
            (2, _) => {
                let message =
                    format!("`{typed}` could be hours and minutes, or minutes and seconds");
                return Err(Diagnostic::error(Kind::Ambiguous, message).at(span).hint(either));
            }
            _ => {
                return Err(syntax_error(
                    format!("`{typed}` is in hours, minutes and seconds, and takes no other unit"),
                    span,
                ));
            }
        };
        Ok((Literal { value, implied, note: guess }, length))
    }

    /// Refuses what reads as a product, but is more often a way to write one number.
    fn refuse_look_alikes(self, length: usize) -> Result<()> {
        let next = self.skip(length);
        if !next.has(0, |token| token.tight_left) {
            return Ok(());
        }
        let (typed, digits) = (self.span(length).of(self.source), next.text(1));
        let refuse = |more: usize, message: &str, hint: String| {
            Err(Diagnostic::error(Kind::Ambiguous, message).at(self.span(length + more)).hint(hint))
        };
        if next.touches(1, Is::Digits) && is_whole(digits) {
            if next.is(0, Is::Open) && next.touches(2, Is::Close) && typed.contains(['.', ',']) {
                let hint = format!(
                    "write `{typed} * {digits}`, or give the uncertainty in full after `±`"
                );
                return refuse(
                    3,
                    "this could be a product, or an uncertainty in the last digits",
                    hint,
                );
            }
            if matches!(next.text(0), "'" | "’" | "‘") && digits.len() == 3 {
                let hint = format!("write `{typed}{digits}` or `{typed} ft {digits} in`");
                return refuse(2, "this mark could group thousands, or mean feet", hint);
            }
        }
        if length > 1
            && next.is(-2, Is::Separator)
            && self.is(-1, Is::Open)
            && next.is(0, Is::Close)
        {
            return refuse(
                0,
                "this could be one argument or two",
                format!("write `{}` or `({typed})`", typed.replace(',', ", ")),
            );
        }
        Ok(())
    }
}

/// Reads digits where the comma marks decimals, and points may group thousands.
fn with_decimal_comma(digits: &str, typed: &str) -> Result<(Number, Option<Diagnostic>)> {
    let (whole, decimals) = digits.split_once(',').unwrap_or((digits, ""));
    let has_points = whole.contains('.') && is_grouped(whole, '.');
    let plain = if has_points { whole.replace('.', "") } else { whole.to_owned() };
    if decimals.is_empty() {
        let guess = (has_points && whole.matches('.').count() == 1).then(|| {
            Diagnostic::guess(format!("`{typed}` is read as {plain}"))
                .hint(format!("write `{plain}` or `{}`", typed.replace('.', ",")))
        });
        return Ok((digits_value(&plain)?, guess));
    }
    if plain.contains('.') || decimals.contains(['.', ',']) {
        return Err(Diagnostic::error(
            Kind::Syntax,
            format!("`{typed}` is not a number with a decimal comma"),
        ));
    }
    Ok((digits_value(&format!("{plain}.{decimals}"))?, None))
}
