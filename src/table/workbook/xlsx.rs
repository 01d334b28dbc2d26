//! The cells of an xlsx workbook.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, Xlsx};
use foldhash::HashSet;

use super::book::{Address, Book, CellType, damaged};
use super::merges::Merges;
use super::superscripts::written_out;
use crate::diagnostic::Result;
use crate::number::shortest;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

fn address((row, column): (u32, u32)) -> Address {
    (row as usize, column as usize)
}

/// Cell by cell, since a grid would be as large as the farthest cell makes it.
pub(super) fn read(bytes: &[u8], book: &mut Book) -> Result<()> {
    let rewritten = written_out(bytes)?;
    let bytes = rewritten.as_deref().unwrap_or(bytes);
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    for name in sheets.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        let mut merges = Merges::default();
        for range in workbook.merge_cells_by_sheet_name(&name).map_err(damaged)? {
            merges.add(address(range.start), address(range.end));
        }
        let percentages = percentages(&mut workbook, &name)?;
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
            let cell_type = match cell.value {
                DataRef::Int(_) | DataRef::Float(_) if percentages.contains(&cell.pos) => {
                    CellType::Percentage
                }
                DataRef::Int(_) | DataRef::Float(_) => CellType::Number,
                DataRef::DateTime(_) | DataRef::DateTimeIso(_) => CellType::Moment,
                DataRef::Bool(_) => CellType::Boolean,
                _ => CellType::Text,
            };
            let text = match (cell.value, cell.formula) {
                // A program that writes formulas need not work them out.
                (DataRef::Empty, Some(formula)) => format!("={formula}"),
                (value, _) => text_of(&value),
            };
            merges.put(book, address(cell.pos), text, cell_type)?;
        }
        merges.flush(book)?;
        book.end_sheet(name)?;
    }
    Ok(())
}

/// The cells whose format shows them as percentages.
fn percentages(workbook: &mut Workbook, sheet: &str) -> Result<HashSet<(u32, u32)>> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
    let is_percentage: Vec<bool> = formats
        .map(|format| format.is_some_and(|format| multiplies_by_100(&format.format_code)))
        .collect();
    let mut found = HashSet::default();
    if is_percentage.contains(&true) {
        while let Some((row, column, style)) = cells.next_style_id().map_err(damaged)? {
            found.extend((is_percentage.get(style) == Some(&true)).then_some((row, column)));
        }
    }
    Ok(found)
}

/// A `%` in quotes or after a backslash is only printed.
fn multiplies_by_100(format: &str) -> bool {
    format.split('"').step_by(2).any(|code| code.replace("\\%", "").replace("_%", "").contains('%'))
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
