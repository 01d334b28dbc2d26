//! Gives the text of a merged cell to the cells that it covers, so that a unit reaches all its values.

use std::collections::BTreeMap;

use super::book::{Address, Book, CellType};
use crate::diagnostic::Result;
use crate::table::figure::may_be_value;
use crate::table::numeral::Numeral;

/// A wider or taller merge is decoration.
const MAX_COVERED: usize = 100_000;

/// Stands between a reader and its [`Book`], and holds one row back.
#[derive(Default)]
pub(super) struct Merges {
    /// The last cell of each merge, by its first.
    ranges: BTreeMap<Address, Address>,
    row: usize,
    cells: Vec<(usize, String, CellType)>,
    /// By column: the text that comes down from above, and the last row that it covers.
    falling: BTreeMap<usize, (String, usize)>,
}

impl Merges {
    pub(super) fn add(&mut self, first: Address, last: Address) {
        let (rows, columns) = (last.0.saturating_sub(first.0), last.1.saturating_sub(first.1));
        if rows.saturating_add(1).saturating_mul(columns.saturating_add(1)) <= MAX_COVERED {
            self.ranges.insert(first, last);
        }
    }

    pub(super) fn put(
        &mut self,
        book: &mut Book,
        (row, column): Address,
        text: String,
        cell_type: CellType,
    ) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        if row != self.row {
            self.flush(book)?;
            self.row = row;
        }
        self.cells.push((column, text, cell_type));
        Ok(())
    }

    /// Writes the row that was held back.
    pub(super) fn flush(&mut self, book: &mut Book) -> Result<()> {
        let (row, mut cells) = (self.row, std::mem::take(&mut self.cells));
        self.falling.retain(|_, (_, last_row)| *last_row >= row);
        let mut copies: BTreeMap<usize, String> = BTreeMap::new();
        // Only a row of values needs what stands above: under a header it would repeat the names.
        if cells.iter().any(|cell| cell.2.is_number() || may_be_value(cell.1.as_bytes())) {
            copies.extend(self.falling.iter().map(|(&column, (text, _))| (column, text.clone())));
        }
        // A number that is copied would be counted twice.
        let words = cells.iter().filter(|cell| cell.2 == CellType::Text);
        for (first, text, _) in words.filter(|cell| Numeral::read(cell.1.as_bytes()).is_none()) {
            let Some(&(last_row, last)) = self.ranges.get(&(row, *first)) else { continue };
            // A cell that is alone in its row is a title.
            let last = if cells.len() == 1 { *first } else { last };
            book.allow((last.saturating_sub(*first) + copies.len()).saturating_mul(text.len()))?;
            for column in *first..=last {
                copies.insert(column, text.clone());
                if last_row > row {
                    self.falling.insert(column, (text.clone(), last_row));
                }
            }
        }
        if !copies.is_empty() {
            cells.extend(copies.into_iter().map(|(column, text)| (column, text, CellType::Text)));
            cells.sort_by_key(|cell| cell.0);
            cells.dedup_by_key(|cell| cell.0);
        }
        cells.iter().try_for_each(|(column, text, kind)| book.put((row, *column), text, *kind))
    }
}
