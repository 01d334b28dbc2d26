//! Turns the sheets of an xlsx or ods workbook into tab-separated text.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};
use zip::ZipArchive;

use super::ods;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::shortest;

/// The most that a workbook may hold: packed, unpacked, and as text.
const MAX_BYTES: usize = 256 << 20;
/// Rows are filled up to the width of the widest, but a stray cell far to the right does not count.
const MAX_PADDED_COLUMNS: usize = 256;

pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) text: Vec<u8>,
}

pub(super) fn damaged(cause: impl Display) -> Diagnostic {
    Diagnostic::error(Kind::File, format!("it is not a sound xlsx or ods workbook: {cause}"))
}

fn too_large() -> Diagnostic {
    Diagnostic::error(
        Kind::Limit,
        format!("unpacked, it is larger than the limit of {} MiB", MAX_BYTES >> 20),
    )
}

/// The sheets so far. Cells arrive in reading order, and only those that hold something.
#[derive(Default)]
pub(super) struct Book {
    sheets: Vec<Sheet>,
    /// The bytes of all finished sheets.
    spent: usize,
    text: Vec<u8>,
    /// The row and column at the end of `text`.
    at: (usize, usize),
    /// For each row that holds something: where it ends in `text`, and its last column.
    ends: Vec<(usize, usize)>,
}

impl Book {
    /// Fails if `bytes` more would not fit.
    pub(super) fn allow(&self, bytes: usize) -> Result<()> {
        if bytes > MAX_BYTES.saturating_sub(self.spent + self.text.len()) {
            Err(too_large())
        } else {
            Ok(())
        }
    }

    pub(super) fn put(&mut self, row: usize, column: usize, text: &str) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        if !self.text.is_empty() && (row, column) <= self.at {
            return Err(damaged("its cells are out of order"));
        }
        let (down, right) = (row - self.at.0, column - if row > self.at.0 { 0 } else { self.at.1 });
        self.allow(down.saturating_add(right).saturating_add(text.len()))?;
        if down > 0 {
            self.end_row();
        }
        self.text.extend(std::iter::repeat_n(b'\n', down).chain(std::iter::repeat_n(b'\t', right)));
        if text.contains(['\t', '\n', '\r']) || text.trim_start().starts_with('"') {
            self.text.extend(format!("\"{}\"", text.replace('"', "\"\"")).bytes());
        } else {
            self.text.extend_from_slice(text.as_bytes());
        }
        self.at = (row, column);
        Ok(())
    }

    fn end_row(&mut self) {
        if !self.text.is_empty() {
            self.ends.push((self.text.len(), self.at.1));
        }
    }

    pub(super) fn end_sheet(&mut self, name: String) -> Result<()> {
        self.end_row();
        let columns = || self.ends.iter().map(|end| end.1);
        let last = columns().filter(|&column| column < MAX_PADDED_COLUMNS).max().unwrap_or(0);
        self.allow(columns().map(|column| last.saturating_sub(column)).sum())?;
        let (mut text, mut copied) = (Vec::new(), 0);
        for (end, column) in self.ends.drain(..) {
            text.extend_from_slice(&self.text[copied..end]);
            text.extend(std::iter::repeat_n(b'\t', last.saturating_sub(column)));
            copied = end;
        }
        if !text.is_empty() {
            // An empty row between sheets lets the text be read again as separate tables.
            if let Some(earlier) = self.sheets.last_mut() {
                earlier.text.push(b'\n');
            }
            text.push(b'\n');
            self.spent += text.len();
            self.sheets.push(Sheet { name, text });
        }
        (self.text, self.at) = (Vec::new(), (0, 0));
        Ok(())
    }
}

/// The sheets of a stream that began with `start`; nothing, if it is no workbook.
pub(super) fn read(start: &[u8], rest: &mut dyn Read) -> Option<Result<Vec<Sheet>>> {
    if start.starts_with(b"\xD0\xCF\x11\xE0") {
        let error = Diagnostic::error(Kind::File, "it is an old xls workbook, or has a password");
        return Some(Err(error.hint("save it as xlsx, ods or CSV")));
    }
    start.starts_with(b"PK\x03\x04").then(|| unpack(start.chain(rest)))
}

fn unpack(reader: impl Read) -> Result<Vec<Sheet>> {
    let mut bytes = Vec::new();
    if reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(damaged)? > MAX_BYTES {
        return Err(too_large());
    }
    let mut archive = ZipArchive::new(Cursor::new(&bytes)).map_err(damaged)?;
    // The sizes that an archive declares may be false, so each part is held to its own.
    let mut room = MAX_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = part.size();
        room = room.checked_sub(size).ok_or_else(too_large)?;
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it says"));
        }
    }
    let mut book = Book::default();
    if let Ok(part) = archive.by_name("content.xml") {
        ods::read(&io::read_to_string(part).map_err(damaged)?, &mut book)?;
    } else {
        read_xlsx(&bytes, &mut book)?;
    }
    Ok(book.sheets)
}

/// Cell by cell, since a grid would be as large as the farthest cell makes it.
fn read_xlsx(bytes: &[u8], book: &mut Book) -> Result<()> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    for name in sheets.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
            let text = match (cell.value, cell.formula) {
                // A program that writes formulas need not work them out.
                (DataRef::Empty, Some(formula)) => format!("={formula}"),
                (value, _) => text_of(&value),
            };
            book.put(cell.pos.0 as usize, cell.pos.1 as usize, &text)?;
        }
        book.end_sheet(name)?;
    }
    Ok(())
}

fn text_of(value: &DataRef) -> String {
    match value {
        DataRef::Int(whole) => whole.to_string(),
        DataRef::Float(float) => shortest(*float),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::DateTime(moment) if moment.is_duration() || moment.as_f64() < 1.0 => {
            let seconds = (moment.as_f64().abs() * 86_400_000.0).round() / 1000.0;
            let sign = if moment.as_f64() < 0.0 { "-" } else { "" };
            let (hours, minutes) = ((seconds / 3600.0).floor(), (seconds / 60.0 % 60.0).floor());
            let text = format!("{sign}{hours:02}:{minutes:02}:{:06.3}", seconds % 60.0);
            text.trim_end_matches(".000").to_owned()
        }
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
            let text = format!(
                "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}"
            );
            text.trim_end_matches(".000").trim_end_matches("T00:00:00").to_owned()
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
