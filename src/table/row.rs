//! One row as it is read.

use std::cell::OnceCell;
use std::rc::Rc;

use super::ambiguous_unit::AmbiguousUnit;
use super::cells::Cell;
use super::header::ColumnKind;
use super::layout::Layout;
use super::named_units::Name;
use super::place::Place;
use super::position::{DecodedRow, Position};
use super::shape::direct_default;
use super::site::Site;
use super::spelling::Spelling;
use super::units::Units;
use super::words::WORDS;
use super::workbook::CellType;
use crate::diagnostic::{Diagnostic, Span};
use crate::display::Finding;

pub(super) struct Row<'a> {
    pub(super) place: Place,
    pub(super) text: &'a [u8],
    pub(super) line_end: &'a [u8],
    /// Only of data, of a header and of a row of units.
    pub(super) cells: &'a [Cell],
    pub(super) layout: &'a Layout,
    pub(super) units: &'a Units<'a>,
    pub(super) position: &'a Position,
    pub(super) decoded: OnceCell<DecodedRow>,
}

impl Row<'_> {
    /// A diagnostic about some bytes of this row.
    pub(super) fn finding(&self, diagnostic: Diagnostic, span: Span) -> Finding {
        let decoded = self.decoded.get_or_init(|| self.position.decode(self.text));
        self.position.finding(decoded, diagnostic, span)
    }

    /// Whether it is nothing but one or more empty lines.
    pub(super) fn is_blank_lines(&self) -> bool {
        self.text.iter().all(|&byte| byte == b'\n')
    }

    /// Whether the unit of some column changes above the data.
    pub(super) fn has_new_labels(&self) -> bool {
        self.layout.columns.iter().any(|column| column.change(self.units).is_some())
    }

    /// Every cell of a text file is text.
    pub(super) fn cell_type(&self, column: usize) -> CellType {
        self.position.types.at(self.position.lines_before, column)
    }

    /// The unit in one of the columns that hold units.
    pub(super) fn unit_in(&self, column: usize) -> Rc<Spelling> {
        let (layout, bytes) = (self.layout, self.cell(column).of(self.text));
        if let Some(labels) = &layout.row_labels {
            let label = labels.of(bytes, self.units);
            return label
                .map_or_else(|| self.units.spelling(b"", layout.site), |label| label.spelling);
        }
        let plain = self.units.spelling(bytes, layout.site);
        let has_own_name = matches!(&layout.columns[column].header.role, ColumnKind::Unit(stem)
            if !stem.is_empty() && !WORDS.names.plain_stems.has(stem));
        let named = match layout.columns[column].carrier.or(has_own_name.then_some(column)) {
            _ if layout.site == Site::Sbtab => None,
            Some(at) => {
                let name = Name::Column(&layout.columns[at].name);
                layout.named_units.of(name, bytes, &plain, self.units)
            }
            None => {
                self.under_own_name(bytes, &plain).or_else(|| self.under_subject(bytes, &plain))
            }
        };
        named.unwrap_or(plain)
    }

    /// Where that unit stands.
    pub(super) fn unit_span(&self, column: usize) -> Span {
        let (cell, labels) = (self.cell(column), self.layout.row_labels.as_ref());
        let label = labels.and_then(|labels| labels.of(cell.of(self.text), self.units));
        label.map_or(cell.span, |label| cell.part(label.span).span)
    }

    /// What a unit means under this row's name, if that is not what it means alone.
    pub(super) fn under_own_name(&self, bytes: &[u8], plain: &Spelling) -> Option<Rc<Spelling>> {
        let name = Name::Row(self.cell(self.layout.name_column?).of(self.text));
        self.layout.named_units.of(name, bytes, plain, self.units)
    }

    /// What a `C` or an `F` means below a text about temperatures, unless the user has chosen a unit for its rival.
    fn under_subject(&self, bytes: &[u8], plain: &Spelling) -> Option<Rc<Spelling>> {
        let is_open = |_: &&String| {
            plain.doubt == Some(AmbiguousUnit::Degrees)
                && plain
                    .known_unit()
                    .is_some_and(|unit| direct_default(unit, self.units.session).is_none())
        };
        let name = Name::Table(self.layout.subject.as_ref().filter(is_open)?);
        self.layout.named_units.of(name, bytes, plain, self.units)
    }

    /// A row may be shorter than its header.
    pub(super) fn cell(&self, column: usize) -> Cell {
        self.cells.get(column).copied().unwrap_or_default()
    }
}
