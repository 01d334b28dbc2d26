//! Looks ahead for a table's header row, and tells its separator.

use std::ops::Range;

use super::Declarations;
use super::cells::{Cell, line, split};
use super::header::{ColumnKind, Header, brackets};
use super::input::{Window, text_of};
use super::name::key_of;
use super::numeral::Numeral;
use super::site::Site;
use super::title::{is_title, opening};
use super::units::Units;

/// In the order in which a tie is settled.
const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// How many rows of text may stand above a header.
const MAX_PREAMBLE_ROWS: usize = 100;
/// How many rows below a header have a say in its separator.
const WITNESSES: usize = 8;

/// A row that was looked ahead to.
#[derive(Clone)]
pub(super) struct PeekedRow<'a> {
    /// Where it starts, in the window that was searched.
    pub(super) offset: usize,
    pub(super) separator: u8,
    pub(super) text: &'a [u8],
    pub(super) cells: Vec<Cell>,
    /// The text after it.
    pub(super) rest: Window<'a>,
}

pub(super) fn is_comment(row: &[u8]) -> bool {
    matches!(opening(row).first(), Some(b'%' | b'#'))
}

impl<'a> PeekedRow<'a> {
    /// The first row in `window` that is not empty, unless a title comes before it.
    pub(super) fn first(window: Window<'a>, separator: u8) -> Option<Self> {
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
                return Some(Self {
                    offset,
                    separator,
                    text,
                    cells,
                    rest: here.after(extent.whole),
                });
            }
            offset += extent.whole;
        }
    }

    /// The rows among the next `count` that are no comments.
    pub(super) fn following(&self, count: usize) -> impl Iterator<Item = PeekedRow<'a>> + use<'a> {
        let (separator, width) = (self.separator, self.cells.len());
        std::iter::successors(Self::first(self.rest, separator), move |row| {
            Self::first(row.rest, separator)
        })
        .take(count)
        .filter(move |row| !row.is_only_comment(width))
    }

    /// In a plain CSV, `#1` or `%` may be the first cell of a full row of data.
    pub(super) fn is_only_comment(&self, width: usize) -> bool {
        is_comment(self.text) && (self.cells.len() < width || !self.has_numbers())
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &'a [u8]> + use<'_, 'a> {
        self.cells.iter().map(|cell| cell.of(self.text))
    }

    /// How many cells have SBtab's mark.
    pub(super) fn marks(&self) -> usize {
        self.texts().filter(|text| text.starts_with(b"!")).count()
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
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

    /// Whether this is a header beyond doubt: it has a `unit` column, or a true unit above numbers.
    fn heads_units(&self, units: &Units) -> bool {
        let below: Vec<Self> = self.following(WITNESSES).collect();
        let is_number = |row: &Self, at: usize| {
            row.cells.get(at).and_then(|cell| Numeral::read(cell.of(row.text))).is_some()
        };
        let heads = |(at, name): (usize, &[u8])| {
            let name = text_of(name);
            let is_unit =
                |range| units.spelling(str::as_bytes(&name[range]), Site::Header).unit.is_ok();
            Header::read(&name).role == ColumnKind::Unit(String::new())
                || (below.iter().any(|row| is_number(row, at))
                    && brackets(&name).into_iter().any(|range: Range<usize>| is_unit(range)))
        };
        self.texts().enumerate().any(heads)
    }

    /// Whether, from this row on, a true header comes before any number, so that the row above is a title.
    fn leads_to_header(&self, units: &Units) -> bool {
        let rows = std::iter::once(self.clone()).chain(self.following(WITNESSES));
        rows.take_while(|row| !row.has_numbers()).any(|row| row.heads_units(units))
    }

    /// The first row, with the separator that splits it best as a header.
    pub(super) fn best(window: Window<'a>, is_sheet: bool) -> Option<Self> {
        let separators = if is_sheet { &SEPARATORS[..1] } else { &SEPARATORS[..] };
        let rows = separators.iter().rev().filter_map(|&separator| Self::first(window, separator));
        rows.max_by_key(|row| {
            let width = row.cells.len();
            let agreeing =
                || row.following(WITNESSES).filter(|next| next.cells.len() == width).count();
            (row.marks(), width > 1, if width > 1 { agreeing() } else { 0 })
        })
    }

    /// Whether this is a caption such as `Runs (km)`, with the true header below it.
    fn is_caption(&self, next: &Self, declarations: &Declarations) -> bool {
        let is_as_wide = next.filled() == self.filled()
            && next.names_units(declarations)
            && (self.filled() == 1 || is_comment(self.text));
        let is_header = !next.has_numbers() || next.names_units(declarations) && self.filled() == 1;
        is_header && (next.filled() > self.filled() || is_as_wide)
            || (self.has_numbers() && !next.has_numbers() && next.names_units(declarations))
    }
}

/// The header of the table at the start of `window`. Without a title, only one that names units counts.
pub(super) fn header<'a>(
    window: Window<'a>,
    has_title: bool,
    is_sheet: bool,
    units: &Units,
    declarations: &Declarations,
) -> Option<PeekedRow<'a>> {
    let candidates = std::iter::successors(PeekedRow::best(window, is_sheet), |row| {
        PeekedRow::best(row.rest, is_sheet)
    });
    let candidates = candidates.filter(|row| {
        !opening(row.text).starts_with(b"%")
            || row.following(1).next().is_some_and(|next| !has_title && next.has_numbers())
    });
    let mut candidates = candidates.take(MAX_PREAMBLE_ROWS).peekable();
    let mut found = None;
    while let Some(row) = candidates.next() {
        let is_caption = |next: &PeekedRow| {
            next.marks() > 0 || row.is_caption(next, declarations) || next.leads_to_header(units)
        };
        if row.marks() > 0 && (has_title || row.filled() > 1) {
            found = Some(row);
            break;
        }
        let counts = if has_title { !is_comment(row.text) } else { row.names_units(declarations) };
        if counts && !candidates.peek().is_some_and(is_caption) {
            found = Some(row);
            break;
        }
    }
    let start = |row: &PeekedRow| row.text.as_ptr().addr() - window.bytes.as_ptr().addr();
    found.map(|row| PeekedRow { offset: start(&row), ..row })
}
