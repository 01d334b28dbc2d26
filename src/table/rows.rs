//! Walks the rows of a text file or of a workbook's sheets, and knows which table each is in.

use std::cell::OnceCell;
use std::io::{self, Read};
use std::sync::Arc;

use encoding_rs::WINDOWS_1252;

use super::Declarations;
use super::cells::{Cell, Extent, line, split};
use super::column::Shared;
use super::input::{Input, Saving, Window, text_of};
use super::layout::Layout;
use super::name::key_of;
use super::numeral::Numeral;
use super::seek::{self, PeekedRow, is_comment};
use super::site::Site;
use super::title::{is_title, opening};
use super::units::Units;
use super::workbook::{self, Sheet};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::display::Finding;
use crate::session::Session;
use crate::text::{Source, did_you_mean, nearest};

/// How much is read to tell text from a workbook.
const SNIFF_BYTES: u64 = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Title,
    Header,
    Data,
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
    position: &'a Position,
    /// Its text for findings, of which a wide row may have thousands.
    source: OnceCell<Arc<Source>>,
}

struct Position {
    file: String,
    sheet: Option<String>,
    lines_before: usize,
}

pub(crate) struct Rows<'a> {
    input: Input,
    sheets: std::vec::IntoIter<Sheet>,
    position: Position,
    units: Units<'a>,
    declarations: Declarations,
    /// The keys of the declared columns that some header has named.
    matched: Vec<String>,
    layout: Layout,
    cells: Vec<Cell>,
    /// The length and the lines of the row that was given last.
    given: (usize, usize),
    stage: Stage,
    has_units: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    /// So many bytes before the header.
    Preamble(usize),
    Data {
        follows_gap: bool,
    },
}

impl Position {
    fn source(&self, row: &[u8]) -> Arc<Source> {
        Arc::new(Source::new(&self.file, text_of(row)))
    }

    fn finding(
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

    fn about_file(&self, diagnostic: Diagnostic) -> Finding {
        Finding::new(Arc::new(Source::new(&self.file, "")), diagnostic)
    }

    fn unreadable(&self, cause: impl std::fmt::Display) -> Finding {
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

    /// A row may be shorter than its header.
    pub(super) fn cell(&self, column: usize) -> Cell {
        self.cells.get(column).copied().unwrap_or_default()
    }
}

impl<'a> Rows<'a> {
    pub(crate) fn open(
        mut reader: Box<dyn Read>,
        name: &str,
        session: &'a Session,
        declarations: Declarations,
    ) -> Result<Self, Finding> {
        let position = Position { file: name.to_owned(), sheet: None, lines_before: 0 };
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
            matched: Vec::new(),
            layout: Layout::none(),
            cells: Vec::new(),
            given: (0, 0),
            stage: Stage::Start,
            has_units: false,
        })
    }

    pub(super) fn saving(&self) -> &Saving {
        &self.input.saving
    }

    fn is_workbook(&self) -> bool {
        self.position.sheet.is_some() || self.sheets.len() > 0
    }

    /// Whether any table in the file names a unit, as far as it can be read.
    pub(crate) fn names_units(mut self) -> bool {
        while !self.has_units && matches!(self.next(), Ok(Some(_))) {}
        self.has_units
    }

    /// After the last row: warns of a file without units, and fails if a declared column was never seen.
    pub(crate) fn finish(&self) -> Result<Option<Finding>, Finding> {
        let mut names =
            self.declarations.units.iter().map(|unit| &unit.0).chain(&self.declarations.values);
        let Some(name) = names.find(|name| !self.matched.contains(&key_of(name))) else {
            let warning = Diagnostic::warning(Kind::Usage, format!("{} names no units", self.position.file))
                .hint("a unit stands in a `Unit` column, a title's `Unit='mM'` or a header such as `distance (mi)`")
                .hint("`unitcalc table --column distance=mi` gives one from outside");
            return Ok((!self.has_units).then(|| self.position.about_file(warning)));
        };
        let message = format!("{} has no column `{name}`", self.position.file);
        let names = self.layout.columns.iter().map(|column| &column.name);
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
            self.stage = Stage::Start;
        }
        Ok(true)
    }

    pub(super) fn next(&mut self) -> Result<Option<Row<'_>>, Finding> {
        if !self.advance()? {
            return Ok(None);
        }
        let (place, extent) = self.classify().map_err(|error| {
            let (bytes, span) = (self.input.window().bytes, error.place().unwrap_or_default());
            if error.kind() == Kind::File {
                return self.position.unreadable(error);
            }
            let end = memchr::memchr2(b'\n', b'\r', &bytes[span.end..]);
            let row = &bytes[..end.map_or(bytes.len(), |at| span.end + at)];
            self.position.finding(row, self.position.source(row), error, span)
        })?;
        let (text, line_end) = self.input.window().bytes[..extent.whole].split_at(extent.text);
        let is_counted = match self.position.sheet {
            Some(_) => text.starts_with(b"\n"),
            None => place != Place::Data || self.cells.iter().any(|cell| cell.is_quoted),
        };
        let inner_lines = if is_counted { line_breaks(text) } else { 0 };
        self.given = (extent.whole, 1 + inner_lines);
        let Self { cells, layout, units, position, .. } = self;
        Ok(Some(Row {
            place,
            text,
            line_end,
            cells,
            layout,
            units,
            position,
            source: OnceCell::new(),
        }))
    }

    fn classify(&mut self) -> crate::diagnostic::Result<(Place, Extent)> {
        let window = self.input.window();
        if self.stage == Stage::Start && is_binary(window.bytes) {
            return Err(Diagnostic::error(
                Kind::File,
                "it is neither text nor an xlsx or ods workbook",
            ));
        }
        if is_title(window.bytes) {
            let extent = line(window, 0)?;
            self.look_ahead(Some(extent));
            return Ok((Place::Title, extent));
        }
        if self.stage == Stage::Start {
            self.look_ahead(None);
        }
        let window = self.input.window();
        match self.stage {
            Stage::Preamble(0) => {
                self.stage = Stage::Data { follows_gap: false };
                Ok((Place::Header, split(window, self.layout.separator, &mut self.cells)?))
            }
            Stage::Preamble(length) => {
                let extent = line(window, 0)?;
                self.stage = Stage::Preamble(length.saturating_sub(extent.whole));
                Ok((Place::Aside, extent))
            }
            _ => self.classify_below_header(),
        }
    }

    fn classify_below_header(&mut self) -> crate::diagnostic::Result<(Place, Extent)> {
        let (window, separator) = (self.input.window(), self.layout.separator);
        let follows_gap = self.stage == Stage::Data { follows_gap: true };
        // A stray cell can lie a million empty rows down, so those are passed in one step.
        if let whole @ 2.. = window.bytes.iter().take_while(|&&byte| byte == b'\n').count() {
            self.stage = Stage::Data { follows_gap: true };
            return Ok((Place::Aside, Extent { text: whole - 1, whole }));
        }
        if is_comment(window.bytes) && self.is_only_comment(window) {
            if self.layout.columns.is_empty() {
                // The header may lie below more comments than the window shows.
                self.stage = Stage::Data { follows_gap: true };
            }
            return Ok((Place::Aside, line(window, 0)?));
        }
        let extent = split(window, separator, &mut self.cells)?;
        let text = &window.bytes[..extent.text];
        let is_empty = opening(text).is_empty();
        self.stage = Stage::Data { follows_gap: is_empty };
        if is_empty {
            return Ok((Place::Aside, extent));
        }
        if self.cells.iter().any(|cell| Numeral::read(cell.of(text)).is_some()) {
            return Ok((Place::Data, extent));
        }
        // A caption may stand between the gap and the next header.
        let is_caption = self.cells.iter().skip(1).all(|cell| cell.is_empty());
        self.stage = Stage::Data { follows_gap: follows_gap && is_caption };
        if let Some(row) = PeekedRow::first(window, separator).filter(|row| row.offset == 0)
            && self.layout.is_header(&row, follows_gap, &self.declarations)
        {
            let (title, is_sbtab) =
                (self.layout.title_in_force().cloned(), self.layout.site == Site::Sbtab);
            let row = if self.layout.columns.is_empty() {
                PeekedRow::best(window, self.is_workbook()).unwrap_or(row)
            } else {
                row
            };
            let mut layout = Layout::new(&row, title, is_sbtab, &self.units, &self.declarations);
            layout.is_doubtful =
                row.marks() == 0 && !layout.has_units() && self.layout.may_hold(&row);
            self.stage = Stage::Data { follows_gap: false };
            self.adopt(layout);
            return Ok((
                Place::Header,
                split(self.input.window(), self.layout.separator, &mut self.cells)?,
            ));
        }
        Ok((Place::Data, extent))
    }

    fn is_only_comment(&self, window: Window) -> bool {
        let layout = &self.layout;
        let is_sbtab = layout.site == Site::Sbtab || !layout.unit_columns.is_empty();
        let starts_row = window.bytes.iter().find(|byte| !b"\" ".contains(byte));
        (is_sbtab && starts_row == Some(&b'%'))
            || PeekedRow::first(window, layout.separator)
                .is_none_or(|row| row.is_only_comment(layout.columns.len()))
    }

    /// Finds the table that starts here, so that its title can change before its rows are read.
    fn look_ahead(&mut self, title: Option<Extent>) {
        let window = self.input.window();
        let unit =
            title.and_then(|title| Shared::of_title(&window.bytes[..title.text], &self.units));
        let window = window.after(title.map_or(0, |title| title.whole));
        let (layout, stage) = match seek::header(
            window,
            title.is_some(),
            self.is_workbook(),
            &self.units,
            &self.declarations,
        ) {
            Some(row) => (
                Layout::new(&row, unit, title.is_some(), &self.units, &self.declarations),
                Stage::Preamble(row.offset),
            ),
            None => (Layout::none(), Stage::Data { follows_gap: false }),
        };
        self.stage = stage;
        self.adopt(layout);
    }

    fn adopt(&mut self, layout: Layout) {
        for column in layout.columns.iter().filter(|column| column.is_declared) {
            for key in [column.header.key.clone(), key_of(&column.name)] {
                if !self.matched.contains(&key) {
                    self.matched.push(key);
                }
            }
        }
        self.has_units |= layout.has_units();
        self.layout = layout;
    }
}

/// Text may have a stray zero byte, but not many.
fn is_binary(start: &[u8]) -> bool {
    memchr::memchr_iter(0, &start[..start.len().min(4096)]).count() > 4
}

fn line_breaks(text: &[u8]) -> usize {
    memchr::memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n")).count()
}
