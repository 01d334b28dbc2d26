//! Numbers that stand for a missing value, such as -9999.
//!
//! Some are nothing else. Others, such as -999 and 999.9, are codes only where the column's other
//! numbers lie far from them.

use super::numeral::Numeral;
use crate::diagnostic::{Diagnostic, Kind};

const CERTAIN: [f64; 10] = [
    -9999.0, -99999.0, -999_999.0, -9999.9, -9999.99, -9999.999, -7999.0, -6999.0, -9900.0,
    -32768.0,
];
const LIKELY: [f64; 13] = [
    -999.0, -999.9, -999.99, -999.999, -999.25, -99.9, -99.99, -99.999, -8888.0, 999.9, 999.99,
    9999.9, 9999.99,
];
/// These are as often true values.
const POSSIBLE: [f64; 7] = [-99.0, 99.0, 99.9, 99.99, 999.0, 9999.0, 99999.0];
/// A code is at least so many times as large as any value of its sign.
const LEAD: f64 = 2.0;
/// The same for one that is as often a value.
const WIDE_LEAD: f64 = 5.0;

/// The range of a column's numbers so far, but for those that may be codes.
#[derive(Clone, Copy, Default)]
pub(super) struct Range {
    low: f64,
    high: f64,
    has_values: bool,
    /// How often the sample holds a number that is as often a value as a code.
    possible_codes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Verdict {
    Value,
    Code,
    /// A value, which looks enough like a code to say so.
    Suspect,
}

impl Verdict {
    /// What to say of a `cell` that looks like a code.
    pub(super) fn warning(self, cell: &str) -> Diagnostic {
        let (message, hint) = if self == Self::Code {
            let message = format!("`{cell}` is taken for a missing value, and stays as it is");
            (message, format!("`--missing {cell}` confirms that, and `--missing none` converts it"))
        } else {
            let message = format!("`{cell}` is converted, though it may stand for a missing value");
            (message, format!("if it does, add `--missing {cell}`"))
        };
        Diagnostic::warning(Kind::Ambiguous, message).hint(hint)
    }
}

impl Range {
    pub(super) fn sample(&mut self, number: f64) {
        self.possible_codes += usize::from(POSSIBLE.contains(&number));
        if !looks_like_code(number) {
            self.include(number);
        }
    }

    fn include(&mut self, number: f64) {
        (self.low, self.high, self.has_values) =
            (self.low.min(number), self.high.max(number), true);
    }

    fn is_far_from(self, code: f64, lead: f64) -> bool {
        if code < 0.0 { code < lead * self.low } else { code > lead * self.high }
    }
}

fn looks_like_code(number: f64) -> bool {
    number.abs() >= 99.0
        && (CERTAIN.contains(&number) || LIKELY.contains(&number) || POSSIBLE.contains(&number))
}

/// The codes of one run.
#[derive(Clone, Debug, Default)]
pub(crate) struct MissingCodes {
    numbers: Vec<f64>,
    texts: Vec<String>,
    skips_usual: bool,
}

impl MissingCodes {
    /// Each is a number, a word, or `none` to take the usual codes for values.
    pub(crate) fn new<'a>(codes: impl IntoIterator<Item = &'a str>) -> Self {
        let mut all = Self::default();
        for code in codes {
            match Numeral::read(code.as_bytes()) {
                Some(numeral) => all.numbers.push(numeral.roughly()),
                None if code == "none" => all.skips_usual = true,
                None => all.texts.push(code.to_owned()),
            }
        }
        all
    }

    pub(super) fn has_text(&self, cell: &[u8]) -> bool {
        self.texts.iter().any(|text| text.as_bytes() == cell)
    }

    pub(super) fn has_number(&self, number: f64) -> bool {
        self.numbers.contains(&number)
    }

    /// Whether a number is one of the usual codes. `fills_with_nines` is for files that are known to.
    pub(super) fn judge(
        &self,
        number: f64,
        has_mark: bool,
        range: &mut Range,
        fills_with_nines: bool,
    ) -> Verdict {
        if self.skips_usual || !looks_like_code(number) {
            range.include(number);
            return Verdict::Value;
        }
        let is_code = if fills_with_nines && POSSIBLE.contains(&number) {
            // A wind from 99° is written without decimals.
            (has_mark || number > 99.0) && range.is_far_from(number, 1.2)
        } else if LIKELY.contains(&number) {
            range.is_far_from(number, LEAD)
        } else if CERTAIN.contains(&number) {
            true
        } else if range.has_values && range.is_far_from(number, WIDE_LEAD) {
            let is_habit = range.possible_codes > 1 && !(0.0..100.0).contains(&number);
            return if is_habit { Verdict::Code } else { Verdict::Suspect };
        } else {
            false
        };
        if is_code { Verdict::Code } else { Verdict::Value }
    }
}
