//! Numbers as cells hold them, with either decimal mark and perhaps with their digits grouped.

use std::borrow::Cow;

use super::cells::Separator;
use super::input::text_of;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::{Number, is_grouped};
use crate::syntax::lowered;

/// What people and programs write for no value, or for one that no unit changes.
const BLANKS: [&str; 22] = [
    "nan", "na", "n/a", "n.a.", "#n/a", "<na>", "nd", "n.d.", "none", "null", "nil", "missing",
    "unknown", "inf", "infinity", "∞", "", "-", "–", "—", "?", ".",
];

pub(super) fn is_blank(cell: &[u8]) -> bool {
    let text = text_of(cell);
    let text = text.trim();
    let word = text.strip_prefix(['-', '+']).unwrap_or(text);
    // `nA` is a current.
    BLANKS.iter().any(|blank| word.eq_ignore_ascii_case(blank)) && !WORDS.units.cased.has(word)
}

/// Whether a cell is a spreadsheet's `#DIV/0!` or `#NAME?`.
pub(super) fn is_error_value(cell: &[u8]) -> bool {
    matches!(cell, [b'#', name @ .., b'!' | b'?'] if !name.iter().any(u8::is_ascii_lowercase))
}

/// The decimal marks that a table's numbers give away.
#[derive(Clone, Copy, Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is seen apart from the others")]
pub(super) struct Marks {
    pub(super) point: bool,
    pub(super) comma: bool,
    /// Whether there is a comma that could also stand between thousands.
    pub(super) unclear_comma: bool,
    /// Whether a comma stands between thousands for certain, as in `1,250.5`.
    pub(super) grouping_comma: bool,
}

impl Marks {
    /// A column's marks, or its table's where it shows none.
    pub(super) fn or(self, table: Self) -> Self {
        let Self { point, comma, .. } = if self.point || self.comma { self } else { table };
        Self { point, comma, ..table }
    }
}

/// A cell that looks like a number.
pub(super) struct Numeral<'a> {
    /// Without grouping, and with a point for its mark.
    plain: Cow<'a, str>,
    mark: Option<char>,
    /// Whether the mark could also be one between thousands, as in `1,234`.
    may_group: bool,
    has_grouping_comma: bool,
}

fn is_plain(text: &str) -> bool {
    fn unsigned(text: &[u8]) -> &[u8] {
        if let [b'-' | b'+', rest @ ..] = text { rest } else { text }
    }
    fn digits(text: &[u8]) -> (usize, &[u8]) {
        let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count, &text[count..])
    }
    let (whole, rest) = digits(unsigned(text.as_bytes()));
    let (decimals, rest) = rest.strip_prefix(b".").map_or((0, rest), digits);
    whole + decimals > 0
        && match rest {
            [b'e' | b'E', power @ ..] => matches!(digits(unsigned(power)), (1.., [])),
            rest => rest.is_empty(),
        }
}

/// `1.5e-3` for the `1.5D-03` of Fortran, and for `1.5×10^-3` and `1.5 x 10⁻³`.
fn with_plain_exponent(text: &str) -> Option<String> {
    let (mantissa, rest) = text.split_at(text.find(['D', 'd', '×', 'x', 'X', '*', '·'])?);
    if let Some(power) = rest.strip_prefix(['D', 'd']) {
        return (mantissa.contains('.') && power.starts_with(['+', '-']))
            .then(|| format!("{mantissa}e{power}"));
    }
    let power = rest.trim_start_matches(['×', 'x', 'X', '*', '·', ' ']).strip_prefix("10")?;
    let power = power
        .strip_prefix('^')
        .map(str::to_owned)
        .or_else(|| power.chars().map(lowered).collect())?;
    Some(format!("{}e{power}", mantissa.trim_end()))
}

impl<'a> Numeral<'a> {
    pub(super) fn read(cell: &'a [u8]) -> Option<Self> {
        if cell.first()?.is_ascii_alphabetic() || cell.last()?.is_ascii_alphabetic() {
            return None;
        }
        match str::from_utf8(cell) {
            Ok(text) if is_plain(text) => {
                let point = cell.iter().position(|&byte| byte == b'.');
                let may_group =
                    point.is_some_and(|at| at + 4 == cell.len()) && is_grouped(text, '.');
                let mark = point.map(|_| '.');
                Some(Self { plain: text.into(), mark, may_group, has_grouping_comma: false })
            }
            _ => {
                let text = text_of(cell).trim().replace('−', "-");
                Self::read_local(&with_plain_exponent(&text).unwrap_or(text))
            }
        }
    }

    fn read_local(text: &str) -> Option<Self> {
        let last = text.rfind(['.', ',']).and_then(|at| text[at..].chars().next());
        let mark = last.filter(|&mark| text.matches(mark).count() == 1);
        let (whole, rest) = mark.and_then(|mark| text.split_once(mark)).unwrap_or((text, ""));
        let grouping = whole.chars().find(|&gap| ".,'’ \u{a0}\u{2009}\u{202f}".contains(gap));
        let mut plain = match grouping {
            Some(gap) => is_grouped(whole, gap).then(|| whole.replace(gap, ""))?,
            None => whole.to_owned(),
        };
        if mark.is_some() {
            plain.extend([".", rest]);
        }
        let may_group = mark.is_some_and(|mark| is_grouped(text, mark));
        // `1,234,567` shows that the comma is not the decimal mark.
        let mark = mark.or(last.map(|gap| if gap == ',' { '.' } else { ',' }));
        let has_grouping_comma = grouping == Some(',');
        is_plain(&plain).then(|| Self { plain: plain.into(), mark, may_group, has_grouping_comma })
    }

    pub(super) fn reveal(&self, marks: &mut Marks) {
        marks.point |= !self.may_group && self.mark == Some('.');
        marks.comma |= !self.may_group && self.mark == Some(',');
        marks.grouping_comma |= self.has_grouping_comma;
        marks.unclear_comma |= self.may_group && self.mark == Some(',');
    }

    pub(super) fn has_unclear_point(&self) -> bool {
        self.may_group && self.mark == Some('.')
    }

    /// The number, and whether its conversion is to be written with a decimal comma.
    pub(super) fn value(&self, marks: Marks, separator: Separator) -> Result<(Number, bool)> {
        // Spreadsheets separate by semicolons where the comma is the decimal mark.
        let has_comma = marks.unclear_comma || self.mark == Some(',');
        let uses_comma =
            !marks.point && (marks.comma || (has_comma && separator == Separator::SEMICOLON));
        let groups = match (self.mark, marks.point, marks.comma) {
            _ if !self.may_group => false,
            (Some('.'), false, true) => true,
            (Some(','), true, false)
                if separator != Separator::SEMICOLON || marks.grouping_comma =>
            {
                true
            }
            (_, true, true) => return Err(self.ambiguity()),
            (Some(','), ..) if !uses_comma => return Err(self.ambiguity()),
            _ => false,
        };
        if groups {
            return Ok((Number::parse(&self.plain.replace('.', ""))?, uses_comma));
        }
        Ok((Number::parse(&self.plain)?, self.mark.map_or(uses_comma, |mark| mark == ',')))
    }

    fn ambiguity(&self) -> Diagnostic {
        let (decimal, whole) = (&self.plain, self.plain.replace('.', ""));
        let written =
            if self.mark == Some(',') { decimal.replace('.', ",") } else { decimal.to_string() };
        let message = format!("`{written}` may be {decimal} or {whole}");
        Diagnostic::error(Kind::Ambiguous, message)
            .hint("give `--decimal-comma`, or save the table with one decimal mark and none between thousands")
    }

    /// The number of a workbook's cell that is stored as one, and so has no marks to doubt.
    pub(super) fn typed_value(&self) -> Result<Number> {
        Number::parse(&self.plain)
    }

    /// Near enough to compare with others, if its mark is a decimal one.
    pub(super) fn roughly(&self) -> f64 {
        self.plain.parse().unwrap_or_default()
    }

    /// The same, if a comma that may stand between thousands does.
    pub(super) fn roughly_in_thousands(&self) -> f64 {
        if self.may_group && self.mark == Some(',') { self.roughly() * 1e3 } else { self.roughly() }
    }

    /// How many digits it has, if it has no mark.
    pub(super) fn whole_digits(&self) -> Option<i32> {
        self.mark.is_none().then(|| self.digits())
    }

    pub(super) fn has_mark(&self) -> bool {
        self.mark.is_some()
    }

    /// Whether it is written as a workbook's typed numbers are, which show nothing of its author's marks.
    pub(super) fn is_plain(&self) -> bool {
        matches!(self.plain, Cow::Borrowed(_))
    }

    /// Its significant digits.
    pub(super) fn digits(&self) -> i32 {
        let mantissa = self.plain.bytes().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e'));
        let digits = mantissa.filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0');
        i32::try_from(digits.count()).unwrap_or_default()
    }
}
