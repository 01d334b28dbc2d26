//! Writes numbers as text that reads back.

use std::fmt::Write;

use super::{Decimal, Number};

/// The most digits that can be asked for.
pub(crate) const MAX_DIGITS: i16 = 1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Plain from 1e-4 up to 1e15, and scientific beyond.
    #[default]
    Auto,
    Scientific,
    /// Scientific, with exponents that are multiples of three.
    Engineering,
    /// Never an exponent.
    Fixed,
    /// C's `%g`: plain while the digits reach the point, and otherwise like `1e+07`.
    General,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Format {
    /// Significant digits.
    pub(crate) digits: i32,
    pub(crate) notation: Notation,
    pub(crate) decimal_comma: bool,
}

/// The fewest digits that read back as the same float.
pub(crate) fn shortest(float: f64) -> String {
    format!("{float:?}").trim_end_matches(".0").to_owned()
}

impl Default for Format {
    fn default() -> Self {
        Self { digits: 10, notation: Notation::Auto, decimal_comma: false }
    }
}

pub(crate) fn decimal_mark(is_comma: bool) -> char {
    if is_comma { ',' } else { '.' }
}

impl Format {
    fn is_plain(self, exponent: i32) -> bool {
        match self.notation {
            Notation::Auto => (-4..15).contains(&exponent),
            Notation::General => (-4..self.digits).contains(&exponent),
            notation => notation == Notation::Fixed,
        }
    }

    /// The place of the last digit to show. In plain notation no whole digit is rounded away.
    pub(crate) fn last_place(self, number: &Number) -> i32 {
        let first = number.magnitude();
        let place = first + 1 - self.digits;
        let place = if self.is_plain(first) { place.min(0) } else { place };
        place.max((first + 1).saturating_sub(number.known_digits()))
    }

    /// Writes a number without its uncertainty, and tells whether it was rounded.
    pub(crate) fn write(self, out: &mut String, number: &Number) -> bool {
        let decimal = number.round_at(self.last_place(number));
        self.write_decimal(out, &decimal, None);
        decimal.rounded
    }

    /// Writes a number that has been rounded at `place`, with zeros down to there.
    pub(crate) fn write_padded(self, out: &mut String, number: &Number, place: i32) {
        if number.is_zero() && place < 0 {
            out.extend(['0', decimal_mark(self.decimal_comma)]);
            return out.extend((place..0).map(|_| '0'));
        }
        self.write_decimal(out, &number.round_at(place), Some(place));
    }

    pub(crate) fn text(self, number: &Number) -> String {
        let mut text = String::new();
        self.write(&mut text, number);
        text
    }

    /// A value and its uncertainty, both to the uncertainty's second digit.
    pub(crate) fn measurement(self, number: &Number, deviation: &Number) -> (String, String) {
        let place = deviation.round_at(deviation.magnitude() - 1).exponent - 1;
        let coarsest = (number.magnitude() + 1).saturating_sub(number.known_digits());
        let (value, error) = (number.round_at(place.max(coarsest)), deviation.round_at(place));
        let last = |decimal: &Decimal| {
            decimal.exponent + 1 - i32::try_from(decimal.digits.len()).unwrap_or(0)
        };
        let shown =
            if value.digits.is_empty() { last(&error) } else { last(&value).min(last(&error)) };
        let (mut value_text, mut error_text) = (String::new(), String::new());
        self.write_decimal(&mut value_text, &value, Some(shown.max(coarsest)));
        self.write_decimal(&mut error_text, &error, Some(shown));
        (value_text, error_text)
    }

    /// Writes the digits, with zeros after them down to the place `pad_to`.
    fn write_decimal(self, out: &mut String, decimal: &Decimal, pad_to: Option<i32>) {
        let Decimal { negative, digits, exponent, .. } = decimal;
        if digits.is_empty() {
            return out.push('0');
        }
        let shift = match self.notation {
            _ if self.is_plain(*exponent) => 0,
            Notation::Engineering => exponent.div_euclid(3) * 3,
            _ => *exponent,
        };
        let first = exponent - shift;
        let lowest = first + 1 - i32::try_from(digits.len()).unwrap_or(0);
        let last = pad_to.map_or(lowest, |place| lowest.min(place - shift));
        if *negative {
            out.push('-');
        }
        let zeros = |out: &mut String, count: i32| out.extend((0..count).map(|_| '0'));
        let (whole, decimals) =
            digits.split_at(usize::try_from(first + 1).unwrap_or(0).min(digits.len()));
        out.push_str(whole);
        zeros(out, if first < 0 { 1 } else { lowest });
        if last < 0 {
            out.push(decimal_mark(self.decimal_comma));
            zeros(out, -first - 1);
            out.push_str(decimals);
            zeros(out, lowest.min(0) - last);
        }
        if shift != 0 && self.notation == Notation::General {
            let _ = write!(out, "e{shift:+03}");
        } else if shift != 0 || self.notation == Notation::Scientific {
            let _ = write!(out, "e{shift}");
        }
    }
}
