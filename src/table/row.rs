//! One row as it is read, and where it stands in its file.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use encoding_rs::WINDOWS_1252;

use super::cells::Cell;
use super::header::ColumnKind;
use super::input::text_of;
use super::layout::Layout;
use super::named_units::Name;
use super::site::Site;
use super::spelling::Spelling;
use super::units::Units;
use super::words::WORDS;
use super::workbook::{CellType, CellTypes};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::display::Finding;
use crate::text::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Title,
    Header,
    /// The row of units below a header.
    Units,
    Data,
    /// After a gap, with numbers, but not as wide as the table.
    Stray,
    /// A comment, an empty row, or text outside any table.
    Aside,
}

pub(super) struct Row<'a> {
    pub(super) place: Place,
    pub(super) text: &'a [u8],
    pub(super) line_end: &'a [u8],
    /// Only of data.
    pub(super) cells: &'a [Cell],
    pub(super) layout: &'a Layout,
    pub(super) units: &'a Units<'a>,
    pub(super) position: &'a Position,
    /// Its text for findings, of which a wide row may have thousands.
    pub(super) source: OnceCell<Arc<Source>>,
}

pub(super) struct Position {
    pub(super) file: String,
    pub(super) sheet: Option<String>,
    /// Those of the sheet's cells.
    pub(super) types: CellTypes,
    pub(super) lines_before: usize,
}

impl Position {
    pub(super) fn source(&self, row: &[u8]) -> Arc<Source> {
        Arc::new(Source::new(&self.file, text_of(row)))
    }

    pub(super) fn finding(
        &self,
        row: &[u8],
        source: Arc<Source>,
        mut diagnostic: Diagnostic,
        span: Span,
    ) -> Finding {
        let decoded = |end: usize| {
            let start = &row[..end.min(row.len())];
            let is_utf8 = source.text.len() == row.len();
            if is_utf8 {
                start.len()
            } else {
                WINDOWS_1252.decode_without_bom_handling(start).0.len()
            }
        };
        if let Some(sheet) = &self.sheet {
            diagnostic = diagnostic.hint(format!("this is in the sheet `{sheet}`"));
        }
        let diagnostic = diagnostic.unplaced().at(decoded(span.start)..decoded(span.end));
        Finding { lines_before: self.lines_before, ..Finding::new(source, diagnostic) }
    }

    pub(super) fn about_file(&self, diagnostic: Diagnostic) -> Finding {
        Finding::new(Arc::new(Source::new(&self.file, "")), diagnostic)
    }

    pub(super) fn unreadable(&self, cause: impl std::fmt::Display) -> Finding {
        self.about_file(Diagnostic::error(
            Kind::File,
            format!("cannot read {}: {cause}", self.file),
        ))
    }
}

impl Row<'_> {
    /// A diagnostic about some bytes of this row.
    pub(super) fn finding(&self, diagnostic: Diagnostic, span: Span) -> Finding {
        let source = self.source.get_or_init(|| self.position.source(self.text));
        self.position.finding(self.text, source.clone(), diagnostic, span)
    }

    /// Whether it is nothing but one or more empty lines.
    pub(super) fn is_blank_lines(&self) -> bool {
        self.text.iter().all(|&byte| byte == b'\n')
    }

    /// Every cell of a text file is text.
    pub(super) fn cell_type(&self, column: usize) -> CellType {
        self.position.types.at(self.position.lines_before, column)
    }

    /// The unit in one of the columns that hold units.
    pub(super) fn unit_in(&self, column: usize) -> Rc<Spelling> {
        let (layout, bytes) = (self.layout, self.cell(column).of(self.text));
        let plain = self.units.spelling(bytes, layout.site);
        let named = match &layout.columns[column].header.role {
            _ if layout.site == Site::Sbtab => None,
            ColumnKind::Unit(stem) if !stem.is_empty() && !WORDS.names.plain_stems.has(stem) => {
                let name = Name::OfColumn(&layout.columns[column].name);
                layout.named_units.of(name, bytes, &plain, self.units)
            }
            _ => self.under_own_name(bytes, &plain),
        };
        named.unwrap_or(plain)
    }

    /// What a unit means under this row's name, if that is not what it means alone.
    pub(super) fn under_own_name(&self, bytes: &[u8], plain: &Spelling) -> Option<Rc<Spelling>> {
        let name = Name::OfRow(self.cell(self.layout.name_column?).of(self.text));
        self.layout.named_units.of(name, bytes, plain, self.units)
    }

    /// A row may be shorter than its header.
    pub(super) fn cell(&self, column: usize) -> Cell {
        self.cells.get(column).copied().unwrap_or_default()
    }
}
