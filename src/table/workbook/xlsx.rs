//! The cells of an xlsx workbook.

use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx};

use super::book::{Book, damaged};
use crate::diagnostic::Result;
use crate::number::shortest;

/// Cell by cell, since a grid would be as large as the farthest cell makes it.
pub(super) fn read(bytes: &[u8], book: &mut Book) -> Result<()> {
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
