//! Writes rows as an xlsx workbook of values.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::values::Value;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::table::row::Row;
use crate::table::workbook::CellType;

#[derive(Default)]
pub(crate) struct WorkbookWriter {
    workbook: Workbook,
    /// With its name in the input. Its rows wait in a temporary file, and not in memory.
    sheet: Option<(Option<String>, Worksheet)>,
    next_row: usize,
}

fn unwritable(error: &XlsxError) -> Diagnostic {
    let message = match error {
        XlsxError::RowColumnLimitError => {
            "a sheet holds at most 1,048,576 rows and 16,384 columns".to_owned()
        }
        XlsxError::MaxStringLengthExceeded => "a cell holds at most 32,767 characters".to_owned(),
        other => other.to_string(),
    };
    Diagnostic::error(Kind::Limit, format!("cannot write a workbook: {message}"))
}

impl WorkbookWriter {
    pub(super) fn write(&mut self, row: &Row, values: &[Value]) -> Result<()> {
        self.write_row(row, values).map_err(|error| unwritable(&error))
    }

    fn write_row(&mut self, row: &Row, values: &[Value]) -> std::result::Result<(), XlsxError> {
        let name = &row.position.sheet;
        let mut sheet = match self.sheet.take() {
            Some((current, sheet)) if current == *name => sheet,
            earlier => {
                if let Some((_, sheet)) = earlier {
                    self.workbook.push_worksheet(sheet);
                }
                self.next_row = 0;
                let mut sheet = self.workbook.new_worksheet_with_constant_memory()?;
                // An ods sheet may have a name that xlsx forbids, and is then given a number.
                let _ = name.as_ref().map(|name| sheet.set_name(name));
                sheet
            }
        };
        if row.is_blank_lines() {
            self.next_row += row.text.len();
        } else {
            let line = u32::try_from(self.next_row).unwrap_or(u32::MAX);
            for (at, value) in values.iter().enumerate().filter(|(_, value)| !value.text.is_empty())
            {
                write_cell(&mut sheet, line, u16::try_from(at).unwrap_or(u16::MAX), value)?;
            }
        }
        self.next_row += 1;
        self.sheet = Some((name.clone(), sheet));
        Ok(())
    }

    pub(super) fn finish(&mut self) -> Result<Vec<u8>> {
        if let Some((_, sheet)) = self.sheet.take() {
            self.workbook.push_worksheet(sheet);
        }
        self.workbook.save_to_buffer().map_err(|error| unwritable(&error))
    }
}

fn write_cell(
    sheet: &mut Worksheet,
    row: u32,
    column: u16,
    value: &Value,
) -> std::result::Result<(), XlsxError> {
    let (text, shown_as) = (&value.text, |code: &str| Format::new().set_num_format(code));
    let moment =
        (value.cell_type == CellType::Moment).then(|| ExcelDateTime::parse_from_str(text).ok());
    match (value.number, value.cell_type, moment.flatten()) {
        (Some(number), CellType::Percentage, _) => {
            sheet.write_number_with_format(row, column, number, &shown_as("0.00%"))
        }
        (Some(number), ..) => sheet.write_number(row, column, number),
        (_, CellType::Boolean, _) => {
            sheet.write_boolean(row, column, text.eq_ignore_ascii_case("true"))
        }
        (.., Some(moment)) if !text.starts_with('-') => {
            let code = match (text.contains('-'), text.contains(':')) {
                (true, true) => "yyyy-mm-dd hh:mm:ss",
                (true, false) => "yyyy-mm-dd",
                (false, _) => "[h]:mm:ss",
            };
            sheet.write_datetime_with_format(row, column, moment, &shown_as(code))
        }
        _ => sheet.write_string(row, column, text),
    }
    .map(drop)
}
