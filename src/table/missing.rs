//! Numbers that stand for a missing value, such as -9999.
//!
//! Some are nothing else. Others, such as -999 and 999.9, are codes only where the column's other
//! numbers lie far from them.

use super::input::text_of;
use super::numeral::Numeral;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};

const CERTAIN: [f64; 7] = [-9999.0, -99999.0, -999_999.0, -9999.9, -9999.99, -9999.999, -32768.0];
/// What the software of CTD probes writes for a bad scan.
const TINY: [f64; 1] = [-9.99e-29];
const LIKELY: [f64; 16] = [
    -7999.0, -6999.0, -9900.0, -999.0, -999.9, -999.99, -999.999, -999.25, -99.9, -99.99, -99.999,
    -8888.0, 999.9, 999.99, 9999.9, 9999.99,
];
/// These are as often true values, and so is any run of four or more sevens, eights or nines.
const POSSIBLE: [f64; 5] = [-99.0, 99.0, 99.9, 99.99, 999.0];
/// So is what a one-wire thermometer reads when it is unplugged.
const POSSIBLE_TEMPERATURES: [f64; 1] = [-127.0];
/// What surveys write for a refusal or a skipped question, and some stations for a trace.
const NEGATIVE_ANSWERS: [f64; 8] = [-1.0, -7.0, -8.0, -9.0, -77.0, -88.0, -97.0, -98.0];
/// netCDF's fill value and the largest floats, of either sign, which are printed with six digits or more.
const FILLS: [f64; 3] = [9.969_21e36, 3.402_823_5e38, f64::MAX];
const FILL_TOLERANCE: f64 = 2e-6;
/// Other fill values and the overload of a meter, of either sign. Physics has such numbers too.
const VAST: [f64; 5] = [1e20, 1e30, 1e36, 9.9e37, 9.91e37];
/// Those are codes if they are so many times as large as any value.
const VAST_LEAD: f64 = 1e10;
/// A code is at least so many times as large as any value of its sign.
const LEAD: f64 = 2.0;
/// The same for one that stands only once, and is worth a warning.
const WIDE_LEAD: f64 = 5.0;

/// The range of a column's numbers so far, but for those that may be codes.
#[derive(Clone, Copy, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is found apart from the others")]
pub(super) struct Range {
    low: f64,
    high: f64,
    has_values: bool,
    /// Whether some number below zero is none of the `NEGATIVE_ANSWERS`.
    has_true_negatives: bool,
    /// How often the sample holds a number that is as often a value as a code.
    possible_codes: usize,
    likely_codes: usize,
    is_temperature: bool,
    /// Whether its name makes it a weight, a height or the like, which is seldom below zero.
    is_amount: bool,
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
        if self == Self::Code {
            return taken_for_missing(cell).hint(format!(
                "`--missing {cell}` confirms that, and `--missing none` converts it"
            ));
        }
        let message = format!("`{cell}` is converted, though it may stand for a missing value");
        Diagnostic::warning(Kind::Ambiguous, message)
            .hint(format!("if it does, add `--missing {cell}`"))
    }
}

pub(super) fn taken_for_missing(cell: &str) -> Diagnostic {
    let message = format!("`{cell}` is taken for a missing value, and stays as it is");
    Diagnostic::warning(Kind::Ambiguous, message)
}

impl Range {
    pub(super) fn new(is_temperature: bool, is_amount: bool) -> Self {
        Self { is_temperature, is_amount, ..Self::default() }
    }

    fn is_possible_code(self, number: f64) -> bool {
        let is_run = |ones: &f64| [7.0, 8.0, 9.0].contains(&(number.abs() / ones));
        POSSIBLE.contains(&number)
            || (self.is_temperature && POSSIBLE_TEMPERATURES.contains(&number))
            || [1111.0, 11_111.0, 111_111.0].iter().any(is_run)
    }

    fn looks_like_code(self, number: f64) -> bool {
        (number.abs() >= 99.0 || TINY.contains(&number))
            && (is_certain_code(number)
                || LIKELY.contains(&number)
                || is_vast(number)
                || self.is_possible_code(number))
    }

    pub(super) fn sample(&mut self, number: f64) {
        self.possible_codes += usize::from(self.is_possible_code(number) && !is_small(number));
        self.likely_codes += usize::from(LIKELY.contains(&number));
        if !self.looks_like_code(number) {
            self.include(number);
        }
    }

    /// Whether a number is a survey's code, in a column that has no other numbers below zero.
    fn is_negative_answer(self, number: f64) -> bool {
        number < 0.0
            && self.is_amount
            && !self.has_true_negatives
            && self.high > 0.0
            && NEGATIVE_ANSWERS.contains(&number)
    }

    fn include(&mut self, number: f64) {
        self.has_true_negatives |= number < 0.0 && !NEGATIVE_ANSWERS.contains(&number);
        (self.low, self.high, self.has_values) =
            (self.low.min(number), self.high.max(number), true);
    }

    pub(super) fn has_negatives(self) -> bool {
        self.low < 0.0
    }

    pub(super) fn is_all_below(self, limit: f64) -> bool {
        self.has_values && self.high < limit
    }

    fn is_far_from(self, code: f64, lead: f64) -> bool {
        if code < 0.0 { code < lead * self.low } else { code > lead * self.high }
    }
}

/// 99 is a code only in files that are known for it.
fn is_small(number: f64) -> bool {
    (0.0..100.0).contains(&number)
}

/// Whether a cell says in a word or in dashes that it has no number: `MM`, `T` for a trace, `---`.
pub(super) fn is_marker(cell: &[u8]) -> bool {
    // A logger's number for a fault: `#-1`.
    let is_number = |digits: &[u8]| !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    let is_fault = cell.strip_prefix(b"#-").is_some_and(is_number);
    if is_fault || cell.iter().all(|byte| b"-*/_+.:".contains(byte)) {
        return true;
    }
    let text = text_of(cell).to_lowercase();
    let is_denial = text.split_once(' ').is_some_and(|(first, rest)| {
        WORDS.cells.denials.has(first) && !rest.contains(char::is_numeric)
    });
    WORDS.cells.markers.has(&text) || is_denial
}

/// Whether it is a code whatever the other numbers are.
pub(super) fn is_certain_code(number: f64) -> bool {
    let is_fill = |fill: &f64| (number.abs() / fill - 1.0).abs() < FILL_TOLERANCE;
    CERTAIN.contains(&number)
        || TINY.contains(&number)
        || (number.abs() > VAST[0] && FILLS.iter().any(is_fill))
}

fn is_vast(number: f64) -> bool {
    number.abs() >= VAST[0] && VAST.contains(&number.abs())
}

/// Whether a code is a number that is often measured too, as 999 is and -999 is not.
pub(super) fn may_be_measured(code: f64) -> bool {
    (POSSIBLE_TEMPERATURES[0]..VAST[0]).contains(&code)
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
        if self.skips_usual || !range.looks_like_code(number) {
            range.include(number);
            let is_suspect = !self.skips_usual && !has_mark && range.is_negative_answer(number);
            return if is_suspect { Verdict::Suspect } else { Verdict::Value };
        }
        let is_code = if is_certain_code(number) {
            true
        } else if is_vast(number) {
            let largest = range.high.max(-range.low);
            if !range.has_values || largest <= 0.0 {
                return Verdict::Suspect;
            }
            number.abs() > VAST_LEAD * largest
        } else if fills_with_nines && range.is_possible_code(number) {
            // A wind from 99° is written without decimals.
            (has_mark || number > 99.0) && range.is_far_from(number, 1.2)
        } else if LIKELY.contains(&number) {
            // A dead sensor repeats its code, but one 999.9 has nothing to be far from.
            if number > 0.0 && !range.has_values && range.likely_codes < 2 {
                return Verdict::Suspect;
            }
            range.is_far_from(number, LEAD)
        } else if range.possible_codes > 1 && !is_small(number) {
            if number > 0.0 && !range.has_values {
                return Verdict::Suspect;
            }
            range.is_far_from(number, LEAD)
        } else if (range.has_values || number < 0.0) && range.is_far_from(number, WIDE_LEAD) {
            return Verdict::Suspect;
        } else {
            false
        };
        if is_code { Verdict::Code } else { Verdict::Value }
    }
}
