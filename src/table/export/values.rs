//! The cells of a row as values, for an output that is not the input's own text.

use crate::diagnostic::Span;
use crate::number::shortest;
use crate::table::cells::{Cell, Separator, split};
use crate::table::edits::Edits;
use crate::table::header::ColumnKind;
use crate::table::input::{Window, text_of};
use crate::table::numeral::{Marks, Numeral};
use crate::table::place::Place;
use crate::table::row::Row;
use crate::table::workbook::CellType;

/// A workbook keeps no more digits of a whole number, which is then likely an identifier.
const MAX_WHOLE_DIGITS: usize = 15;

pub(super) struct Value {
    pub(super) text: String,
    /// What a workbook says it is.
    pub(super) cell_type: CellType,
    /// If it is a number, even in a text file.
    pub(super) number: Option<f64>,
}

pub(super) fn values(row: &Row, edits: &Edits) -> Vec<Value> {
    let value = |(at, cell): (usize, Cell)| {
        let mut bytes = Vec::new();
        let has_changed = !cell.is_empty() && edits.apply_within(row.text, cell.span, &mut bytes);
        let text = text_of(&bytes);
        let text = if cell.is_quoted { text.replace("\"\"", "\"") } else { text.into_owned() };
        let cell_type = match row.cell_type(at) {
            CellType::Percentage if has_changed => CellType::Number,
            other => other,
        };
        let number = match cell_type {
            CellType::Number | CellType::Percentage => text.parse().ok(),
            // What was converted is written with one mark, and without groups.
            _ if has_changed && row.place == Place::Data => text.replace(',', ".").parse().ok(),
            _ if row.place == Place::Data && row.position.sheet.is_none() => {
                number_in_text(row, at, cell)
            }
            _ => None,
        };
        Value { text, cell_type, number: number.filter(|number: &f64| number.is_finite()) }
    };
    cells_of(row).into_iter().enumerate().map(value).collect()
}

fn cells_of(row: &Row) -> Vec<Cell> {
    if matches!(row.place, Place::Header | Place::Units | Place::Data) && !row.cells.is_empty() {
        return row.cells.to_vec();
    }
    let (window, separator) = (Window { bytes: row.text, is_last: true }, row.layout.separator);
    let mut cells = Vec::new();
    let is_prose = matches!(separator, Separator::Spaces(_))
        || row.place == Place::Title && row.position.sheet.is_none();
    if is_prose || split(window, separator, &mut cells).is_err() {
        cells = vec![Cell { span: Span::new(0, row.text.len()), is_quoted: false }];
    }
    cells
}

/// The number in a cell of a text file, unless it would lose something as one: `007`, `1E5` among names.
fn number_in_text(row: &Row, at: usize, cell: Cell) -> Option<f64> {
    let (text, column) = (cell.of(row.text), row.layout.columns.get(at));
    let numeral = Numeral::read(text)?;
    let marks = column.map_or(Marks::default(), |column| column.sample.marks);
    let number = numeral.value(marks, row.layout.separator).ok()?.0.to_f64();
    if column.is_some_and(|column| {
        column.sound_unit().is_some() || column.header.role == ColumnKind::Value
    }) {
        return Some(number);
    }
    let is_padded = matches!(text, [b'0', b'0'..=b'9', ..] | [b'+', ..]);
    let is_long = text.len() > MAX_WHOLE_DIGITS && !numeral.has_mark();
    let is_among_numbers = column.is_none_or(|column| {
        !column.header.is_identifier && column.sample.numbers > column.sample.texts
    });
    let loses_nothing = is_among_numbers || shortest(number).as_bytes() == text;
    (loses_nothing && !is_padded && !is_long && !cell.is_quoted).then_some(number)
}
