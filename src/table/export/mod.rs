//! Writes rows out: a text file as it was but for its edits, and anything else cell by cell.

mod values;
mod xlsx;

use values::{Value, values};
use xlsx::WorkbookWriter;

use super::edits::Edits;
use super::input::Saving;
use super::row::Row;
use super::workbook::CellType;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::display::Finding;

/// What the output is to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// Text, which has tabs if it is made of a workbook.
    Text,
    /// The same with commas, or with semicolons where the comma is the decimal mark.
    Csv,
    Workbook,
}

pub(super) enum Export {
    Verbatim { has_started: bool },
    Separated { is_csv: bool },
    Workbook(Box<WorkbookWriter>),
}

impl Export {
    pub(super) fn new(form: Form, is_from_workbook: bool) -> Self {
        match form {
            Form::Workbook => Self::Workbook(Box::default()),
            _ if is_from_workbook => Self::Separated { is_csv: form == Form::Csv },
            _ => Self::Verbatim { has_started: false },
        }
    }

    pub(super) fn write(
        &mut self,
        row: &Row,
        edits: &Edits,
        out: &mut Vec<u8>,
    ) -> std::result::Result<(), Finding> {
        match self {
            Self::Verbatim { .. } if row.layout.separator.is_spaces() => {
                edits.apply_aligned(row.text, out);
            }
            Self::Verbatim { .. } => edits.apply(row.text, out),
            Self::Separated { is_csv } => write_separated(row, edits, *is_csv, out),
            Self::Workbook(writer) => {
                let failed = |error: Diagnostic| row.finding(error, Span::default());
                return writer.write(row, &values(row, edits)).map_err(failed);
            }
        }
        out.extend_from_slice(row.line_end);
        Ok(())
    }

    /// Gives a stretch of text the encoding of the file that it came from.
    pub(super) fn end_batch(&mut self, saving: &Saving, out: &mut Vec<u8>) {
        if let Self::Verbatim { has_started } = self {
            saving.restore(out);
            if !std::mem::replace(has_started, true) {
                out.splice(..0, saving.byte_order_mark.iter().copied());
            }
        }
    }

    pub(super) fn finish(&mut self, out: &mut Vec<u8>) -> Result<()> {
        if let Self::Workbook(writer) = self {
            *out = writer.finish()?;
        }
        Ok(())
    }
}

fn write_separated(row: &Row, edits: &Edits, is_csv: bool, out: &mut Vec<u8>) {
    let decimal_comma = row.units.session.settings().style.format.decimal_comma;
    if row.is_blank_lines() || !(is_csv || decimal_comma) {
        return edits.apply(row.text, out);
    }
    let separator = match (is_csv, decimal_comma) {
        (true, true) => ';',
        (true, false) => ',',
        (false, _) => '\t',
    };
    let text_of = |Value { text, cell_type, .. }: Value| match cell_type {
        CellType::Number | CellType::Percentage if decimal_comma => text.replace('.', ","),
        _ if text.contains([separator, '"', '\n', '\r']) => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        _ => text,
    };
    let texts: Vec<String> = values(row, edits).into_iter().map(text_of).collect();
    out.extend_from_slice(texts.join(&separator.to_string()).as_bytes());
}
