//! Collects the cells of a workbook as tab-separated text, within a limit of size.
//!
//! The text is read as any other table's is. What text cannot show, each cell's type, is kept beside it.

use std::fmt::Display;

use crate::diagnostic::{Diagnostic, Kind, Result};

/// The most that a workbook may hold: packed, unpacked, and as text.
pub(super) const MAX_BYTES: usize = 256 << 20;
/// Rows are filled up to the width of the widest, but a stray cell far to the right does not count.
const MAX_PADDED_COLUMNS: usize = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CellType {
    #[default]
    Text,
    Number,
    /// A number that is shown as a hundred times what is stored.
    Percentage,
    /// A date, a time of day or a duration.
    Moment,
    Boolean,
}

impl CellType {
    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::Number | Self::Percentage)
    }
}

/// A row and a column, from zero.
pub(super) type Address = (usize, usize);

/// The cells of a sheet that are not text, in reading order.
#[derive(Default)]
pub(crate) struct CellTypes(Vec<(Address, CellType)>);

impl CellTypes {
    pub(crate) fn at(&self, row: usize, column: usize) -> CellType {
        let found = self.0.binary_search_by_key(&(row, column), |cell| cell.0);
        found.map_or(CellType::Text, |at| self.0[at].1)
    }
}

pub(crate) struct Sheet {
    pub(crate) name: String,
    pub(crate) text: Vec<u8>,
    pub(crate) types: CellTypes,
}

pub(super) fn damaged(cause: impl Display) -> Diagnostic {
    Diagnostic::error(Kind::File, format!("it is not a sound xlsx or ods workbook: {cause}"))
}

pub(super) fn too_large() -> Diagnostic {
    Diagnostic::error(
        Kind::Limit,
        format!("unpacked, it is larger than the limit of {} MiB", MAX_BYTES >> 20),
    )
}

/// The sheets so far. Cells arrive in reading order, and only those that hold something.
#[derive(Default)]
pub(super) struct Book {
    pub(super) sheets: Vec<Sheet>,
    /// The bytes of all finished sheets.
    spent: usize,
    text: Vec<u8>,
    types: CellTypes,
    /// The cell at the end of `text`.
    at: Address,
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

    pub(super) fn put(
        &mut self,
        (row, column): Address,
        text: &str,
        cell_type: CellType,
    ) -> Result<()> {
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
        if cell_type != CellType::Text {
            self.types.0.push((self.at, cell_type));
        }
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
            self.sheets.push(Sheet { name, text, types: std::mem::take(&mut self.types) });
        }
        (self.text, self.at) = (Vec::new(), (0, 0));
        Ok(())
    }
}
