//! Walks the rows of a text file or of a workbook's sheets, and knows which table each is in.

use std::cell::OnceCell;
use std::io::{self, Read};

use super::declarations::Declarations;
use super::input::{Input, Saving};
use super::outline::Outline;
use super::place::Place;
use super::position::Position;
use super::row::Row;
use super::seek::Seeker;
use super::units::Units;
use super::workbook::{self, CellTypes, Sheet};
use crate::diagnostic::{Diagnostic, Kind};
use crate::display::Finding;
use crate::session::Session;
use crate::text::{did_you_mean, nearest};

/// How much is read to tell text from a workbook.
const SNIFF_BYTES: u64 = 512;

pub(crate) struct Rows<'a> {
    input: Input,
    sheets: std::vec::IntoIter<Sheet>,
    position: Position,
    units: Units<'a>,
    declarations: Declarations,
    outline: Outline,
    /// The length and the lines of the row that was given last.
    given: (usize, usize),
}

impl<'a> Rows<'a> {
    pub(crate) fn open(
        mut reader: Box<dyn Read>,
        name: &str,
        session: &'a Session,
        declarations: Declarations,
    ) -> Result<Self, Finding> {
        let position = Position {
            file: name.to_owned(),
            sheet: None,
            types: CellTypes::default(),
            lines_before: 0,
        };
        let mut start = Vec::new();
        reader
            .by_ref()
            .take(SNIFF_BYTES)
            .read_to_end(&mut start)
            .map_err(|error| position.unreadable(error))?;
        let (input, sheets) = match workbook::read(&start, &mut reader) {
            None => (Input::new(&start, reader), Vec::new()),
            Some(Ok(sheets)) => (Input::new(&[], Box::new(io::empty())), sheets),
            Some(Err(error)) => {
                return Err(position.about_file(
                    error.clone().with_message(format!("cannot read {name}: {error}")),
                ));
            }
        };
        Ok(Self {
            input,
            sheets: sheets.into_iter(),
            position,
            units: Units::new(session),
            declarations,
            outline: Outline::default(),
            given: (0, 0),
        })
    }

    pub(super) fn session(&self) -> &Session {
        self.units.session
    }

    pub(super) fn saving(&self) -> &Saving {
        &self.input.saving
    }

    pub(crate) fn is_workbook(&self) -> bool {
        self.position.sheet.is_some() || self.sheets.len() > 0
    }

    /// Whether a table among the rows so far names a unit.
    pub(crate) fn has_units(&self) -> bool {
        self.outline.has_units
    }

    pub(super) fn about_file(&self, diagnostic: Diagnostic) -> Finding {
        self.position.about_file(diagnostic)
    }

    /// Whether any table in the file names a unit, as far as it can be read.
    pub(crate) fn names_units(mut self) -> bool {
        while !self.has_units() && matches!(self.next(), Ok(Some(_))) {}
        self.has_units()
    }

    /// After the last row: warns of a file without units, and fails if a declared column was never seen.
    pub(crate) fn finish(&self) -> Result<Option<Finding>, Finding> {
        let Some(name) =
            self.declarations.names().find(|name| !self.outline.matched.contains(name))
        else {
            let warning = Diagnostic::warning(Kind::Usage, format!("{} names no units", self.position.file))
                .hint("a unit stands in a header such as `distance (mi)`, a row below it, a `Unit` column or each cell")
                .hint("`unitcalc table --column distance=mi` gives one from outside");
            return Ok((!self.has_units()).then(|| self.position.about_file(warning)));
        };
        let message = format!("{} has no column `{name}`", self.position.file);
        let names = self.outline.layout.columns.iter().map(|column| &column.name);
        let hint = did_you_mean(&nearest(name, names));
        Err(self.position.about_file(Diagnostic::error(Kind::Usage, message).with_hints(hint)))
    }

    /// Moves to the start of the next row, and tells whether there is one.
    fn advance(&mut self) -> Result<bool, Finding> {
        let (length, lines) = std::mem::take(&mut self.given);
        self.position.lines_before += lines;
        self.input.advance(length).map_err(|error| self.position.unreadable(error))?;
        while self.input.window().bytes.is_empty() {
            let Some(sheet) = self.sheets.next() else { return Ok(false) };
            (self.position.sheet, self.position.lines_before) = (Some(sheet.name), 0);
            self.input = Input::new(&[], Box::new(io::Cursor::new(sheet.text)));
            self.input.advance(0).map_err(|error| self.position.unreadable(error))?;
            self.position.types = sheet.types;
            self.outline.start_anew();
        }
        Ok(true)
    }

    pub(super) fn next(&mut self) -> Result<Option<Row<'_>>, Finding> {
        if !self.advance()? {
            return Ok(None);
        }
        let seeker = Seeker {
            is_sheet: self.is_workbook(),
            units: &self.units,
            declarations: &self.declarations,
        };
        let (place, extent) =
            self.outline.classify(self.input.window(), &seeker).map_err(|error| {
                let (bytes, span) = (self.input.window().bytes, error.place().unwrap_or_default());
                if error.kind() == Kind::File {
                    return self.position.unreadable(error);
                }
                let end = memchr::memchr2(b'\n', b'\r', &bytes[span.end..]);
                let row = &bytes[..end.map_or(bytes.len(), |at| span.end + at)];
                self.position.finding(&self.position.decode(row), error, span)
            })?;
        let (text, line_end) = self.input.window().bytes[..extent.whole].split_at(extent.text);
        let is_counted = match self.position.sheet {
            Some(_) => text.starts_with(b"\n"),
            None => place != Place::Data || self.outline.cells.iter().any(|cell| cell.is_quoted),
        };
        let inner_lines = if is_counted { line_breaks(text) } else { 0 };
        self.given = (extent.whole, 1 + inner_lines);
        let Self { outline: Outline { cells, layout, .. }, units, position, .. } = self;
        Ok(Some(Row {
            place,
            text,
            line_end,
            cells,
            layout,
            units,
            position,
            decoded: OnceCell::new(),
        }))
    }
}

fn line_breaks(text: &[u8]) -> usize {
    memchr::memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n")).count()
}
