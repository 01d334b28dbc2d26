//! Looks ahead at rows, and tells their separator.

use super::aligned::widths;
use super::brackets::brackets;
use super::cells::{Cell, Separator, join_brackets, line, split};
use super::declarations::Declarations;
use super::figure::Figure;
use super::fraction::{fraction, fraction_with_unit};
use super::header::{ColumnKind, Header};
use super::input::{Window, distance, text_of};
use super::name::{is_period, key_of};
use super::numeral::{Numeral, is_error_value};
use super::pair::Pair;
use super::title::{is_title, opening};
use super::words::WORDS;

/// In the order in which a tie is settled.
pub(super) const SEPARATORS: [Separator; 4] =
    [Separator::TAB, Separator::SEMICOLON, Separator::COMMA, Separator::Byte(b'|')];
/// How many rows below a header have a say in what it is.
pub(super) const WITNESSES: usize = 8;

/// A row that was looked ahead to.
#[derive(Clone)]
pub(super) struct PeekedRow<'a> {
    /// Where it starts, in the window that was searched.
    pub(super) offset: usize,
    pub(super) separator: Separator,
    pub(super) text: &'a [u8],
    pub(super) cells: Vec<Cell>,
    /// The text after it.
    pub(super) rest: Window<'a>,
}

pub(super) fn is_comment(row: &[u8]) -> bool {
    // Fortran's mark stands apart, and SBtab's touches its name.
    matches!(opening(row), [b'%' | b'#', ..] | [b'!', b' ', b' ', ..])
}

/// Whether a row says only that the data ends: `EndData`.
pub(super) fn is_end_mark(row: &[u8]) -> bool {
    !row.iter().any(u8::is_ascii_digit) && WORDS.legends.ends.has(&key_of(&text_of(row)))
}

impl<'a> PeekedRow<'a> {
    /// The first row in `window` that is not empty, unless a title comes before it.
    pub(super) fn first(window: Window<'a>, separator: Separator) -> Option<Self> {
        let (mut offset, mut cells) = (0, Vec::new());
        loop {
            offset += window.bytes[offset..].iter().take_while(|&&byte| byte == b'\n').count();
            let here = window.after(offset);
            if here.bytes.is_empty() || is_title(here.bytes) {
                return None;
            }
            // A comment's quotes need not be closed.
            let own_line = line(here, 0).ok()?;
            let scope = if is_comment(here.bytes) {
                Window { bytes: &here.bytes[..own_line.whole], is_last: true }
            } else {
                here
            };
            let extent = split(scope, separator, &mut cells).unwrap_or(own_line);
            let text = &here.bytes[..extent.text];
            if !opening(text).is_empty() {
                cells.retain(|cell| cell.span.end <= text.len());
                let mut row =
                    Self { offset, separator, text, cells, rest: here.after(extent.whole) };
                if separator == Separator::COMMA && !row.has_numbers() {
                    join_brackets(text, &mut row.cells);
                }
                return Some(row);
            }
            offset += extent.whole;
        }
    }

    /// The rows in `window` that are not empty, up to a title.
    pub(super) fn all(
        window: Window<'a>,
        separator: Separator,
    ) -> impl Iterator<Item = Self> + use<'a> {
        std::iter::successors(Self::first(window, separator), move |row| {
            Self::first(row.rest, separator)
        })
    }

    /// The rows among the next `count` that are no comments.
    pub(super) fn following(&self, count: usize) -> impl Iterator<Item = PeekedRow<'a>> + use<'a> {
        let width = self.cells.len();
        Self::all(self.rest, self.separator)
            .take(count)
            .filter(move |row| !row.is_only_comment(width))
    }

    /// In a plain CSV, `#1` or `%` may be the first cell of a full row of data.
    pub(super) fn is_only_comment(&self, width: usize) -> bool {
        let is_full = self.cells.len() >= width && !self.separator.is_spaces();
        let is_error = || self.texts().next().is_some_and(is_error_value);
        is_comment(self.text) && !(is_full && (self.has_numbers() || is_error()))
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &'a [u8]> + use<'_, 'a> {
        self.cells.iter().map(|cell| cell.of(self.text))
    }

    /// How many cells have SBtab's mark.
    pub(super) fn marks(&self) -> usize {
        self.texts().filter(|text| matches!(text, [b'!', next, ..] if *next != b' ')).count()
    }

    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// How many cells it has up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether it starts where `line` does.
    pub(super) fn is_at(&self, line: &[u8]) -> bool {
        self.text.as_ptr() == line.as_ptr()
    }

    pub(super) fn numbers(&self) -> usize {
        self.texts().filter(|text| Numeral::read(text).is_some()).count()
    }

    /// Whether it has no number but two or more years in rising order, as a header may.
    pub(super) fn has_only_years(&self) -> bool {
        let numbers: Vec<&[u8]> =
            self.texts().filter(|text| Numeral::read(text).is_some()).collect();
        numbers.len() > 1
            && numbers.is_sorted_by(|one, next| one < next)
            && numbers.iter().all(|text| is_period(&text_of(text)))
    }

    pub(super) fn has_numbers(&self) -> bool {
        self.texts().any(|text| Numeral::read(text).is_some())
    }

    /// Whether, as a header, it would say something about units.
    pub(super) fn names_units(&self, declarations: &Declarations) -> bool {
        let is_wide = self.filled() > 1;
        self.texts().map(text_of).any(|name| {
            let key = key_of(&name);
            !brackets(&name).is_empty()
                || declarations.units.iter().any(|(column, _)| key_of(column) == key)
                || (is_wide && matches!(Header::read(&name).role, ColumnKind::Unit(_)))
        })
    }

    pub(super) fn text_at(&self, column: usize) -> Option<&'a [u8]> {
        self.cells.get(column).map(|cell| cell.of(self.text))
    }

    /// Whether some cell has a number, perhaps with a unit.
    pub(super) fn has_figures(&self) -> bool {
        let is_fraction = |text: &[u8]| {
            text.first().is_some_and(u8::is_ascii_digit)
                && (fraction(&text_of(text)).is_some()
                    || fraction_with_unit(&text_of(text)).is_some())
        };
        let is_pair = |text: &[u8]| {
            text.first().is_some_and(u8::is_ascii_digit) && Pair::with_unit(text).is_some()
        };
        self.texts().any(|text| Figure::read(text).is_some() || is_fraction(text) || is_pair(text))
    }

    /// How far its start lies from `earlier`, in the same window.
    pub(super) fn distance_from(&self, earlier: &[u8]) -> usize {
        distance(earlier, self.text)
    }

    /// The first row, with the separator that splits it best as a header.
    pub(super) fn best(window: Window<'a>, is_sheet: bool) -> Option<Self> {
        let separators = if is_sheet { &SEPARATORS[..1] } else { &SEPARATORS[..] };
        let rows = separators.iter().rev().filter_map(|&separator| Self::first(window, separator));
        let scored = rows.map(|row| ((row.marks(), row.cells.len() > 1, row.agreeing()), row));
        let ((marks, _, agreeing), best) = scored.max_by_key(|scored| scored.0)?;
        let splits_numbers = |row: Self| row.cells.len() > 1 && row.has_numbers();
        // A row of units may stand between.
        let is_separated = || best.cells.len() > 1 && best.following(2).any(splits_numbers);
        if is_sheet || marks > 0 || agreeing > 0 || is_separated() {
            return Some(best);
        }
        let is_one_quoted_cell = || {
            Self::first(window, Separator::COMMA)
                .is_some_and(|row| matches!(row.cells[..], [cell] if cell.is_quoted))
        };
        // One comma may be a decimal mark.
        let quoted = Self::first(window, Separator::QuotedRow)
            .filter(|row| row.cells.len() > 2 && is_one_quoted_cell() && row.agreeing() > 0);
        quoted.or_else(|| Self::aligned(window)).or(Some(best))
    }

    /// How many of the next rows have as many cells.
    fn agreeing(&self) -> usize {
        let width = self.cells.len();
        let agrees = |next: &Self| next.cells.len() == width;
        if width > 1 { self.following(WITNESSES).filter(agrees).count() } else { 0 }
    }

    /// The first row, if spaces split it as they do the numbers below it.
    fn aligned(window: Window<'a>) -> Option<Self> {
        let words = Self::first(window, Separator::Spaces(usize::MAX))?;
        let below = Self::all(words.rest, words.separator);
        // One number and a word are more likely a quantity than two columns.
        let is_data = |row: &Self| {
            let numbers = row.numbers();
            !is_comment(row.text) && (numbers > 1 || numbers == 1 && widths(row.text)[1] > 1)
        };
        let widths = below.take(WITNESSES).filter(is_data).flat_map(|row| widths(row.text));
        widths.filter(|&width| width > 1).find_map(|width| {
            // `Length unit: km` is a setting.
            let is_setting = |row: &Self| row.texts().skip(1).any(|text| text.ends_with(b":"));
            Self::first(window, Separator::Spaces(width))
                .filter(|row| row.cells.len() == width && !is_setting(row))
        })
    }
}
