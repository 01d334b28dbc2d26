//! Tables with units: SBtab, and any CSV whose headers name them.
//!
//! A table is streamed as bytes. Only the cells that matter are decoded, and a conversion replaces
//! only theirs, so that every other byte comes out as it went in.

mod ambiguous_unit;
mod cells;
mod column;
mod converter;
mod header;
mod input;
mod layout;
mod name;
mod numeral;
mod rescale;
mod rows;
mod seek;
mod site;
mod survey;
mod title;
mod units;
mod words;
mod workbook;

pub(crate) use converter::{Batch, Converter};
pub(crate) use rows::Rows;
pub(crate) use survey::Survey;

/// What the user says about columns, by their names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    /// Columns with their units.
    pub(crate) units: Vec<(String, String)>,
    /// Columns that carry their row's unit.
    pub(crate) values: Vec<String>,
}
