//! The cells of an ods workbook.
//!
//! A few bytes of ods can repeat a cell a billion times. Libraries spell such repeats out in
//! memory; here their size is known first.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::book::{Book, damaged};
use crate::diagnostic::Result;

/// The attributes that hold a cell's value in full, where its text may be rounded.
const VALUES: [&str; 3] = ["office:value", "office:date-value", "office:boolean-value"];

#[derive(Default)]
struct Cursor {
    sheet: String,
    row: usize,
    row_repeats: usize,
    column: usize,
    column_repeats: usize,
    /// The row's cells so far: first column, repeats and text.
    cells: Vec<(usize, usize, String)>,
    value: Option<String>,
    /// One that has no stored result.
    formula: Option<String>,
    text: String,
    /// The spaces that the row's cells have spelled out.
    held: usize,
    paragraphs: usize,
    in_paragraph: bool,
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    let Some(attribute) = tag.try_get_attribute(name).map_err(damaged)? else { return Ok(None) };
    Ok(Some(attribute.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?.into_owned()))
}

fn count(tag: &BytesStart, name: &str) -> Result<usize> {
    attribute(tag, name)?.map_or(Ok(1), |text| text.parse().map_err(damaged))
}

pub(super) fn read(xml: &str, book: &mut Book) -> Result<()> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut cursor = Cursor::default();
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag)
                if tag.name().0 == "office:annotation" || tag.name().0.starts_with("draw:") =>
            {
                reader.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(tag) => cursor.open(&tag, book)?,
            Event::End(tag) => cursor.close(tag.name().0, book)?,
            Event::Text(text) if cursor.in_paragraph => cursor.text.push_str(&text),
            Event::GeneralRef(name) if cursor.in_paragraph => {
                cursor.text.push_str(&escape::unescape(&format!("&{};", &*name)).map_err(damaged)?);
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

impl Cursor {
    fn open(&mut self, tag: &BytesStart, book: &Book) -> Result<()> {
        match tag.name().0 {
            "table:table" => {
                *self = Self {
                    sheet: attribute(tag, "table:name")?.unwrap_or_default(),
                    ..Self::default()
                }
            }
            "table:table-row" => {
                (self.row_repeats, self.column) = (count(tag, "table:number-rows-repeated")?, 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.column_repeats = count(tag, "table:number-columns-repeated")?;
                self.value =
                    VALUES.iter().find_map(|name| attribute(tag, name).transpose()).transpose()?;
                let is_worked_out = attribute(tag, "office:value-type")?.is_some();
                self.formula = attribute(tag, "table:formula")?.filter(|_| !is_worked_out);
                (self.text, self.paragraphs) = (String::new(), 0);
            }
            "text:p" => {
                self.text.extend((self.paragraphs > 0).then_some('\n'));
                (self.paragraphs, self.in_paragraph) = (self.paragraphs + 1, true);
            }
            "text:s" => {
                let spaces = count(tag, "text:c")?;
                self.held = self.held.saturating_add(spaces);
                book.allow(self.held)?;
                self.text.extend(std::iter::repeat_n(' ', spaces));
            }
            "text:tab" => self.text.push('\t'),
            "text:line-break" => self.text.push('\n'),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, book: &mut Book) -> Result<()> {
        match name {
            "text:p" => self.in_paragraph = false,
            "table:table-cell" | "table:covered-table-cell" => {
                let text = self.value.take().unwrap_or_else(|| std::mem::take(&mut self.text));
                let formula = self.formula.take().filter(|_| text.is_empty());
                let text =
                    formula.map_or(text, |formula| formula.trim_start_matches("of:").to_owned());
                if !text.is_empty() && self.column_repeats > 0 {
                    self.cells.push((self.column, self.column_repeats, text));
                }
                self.column = self.column.saturating_add(self.column_repeats);
            }
            "table:table-row" => self.end_row(book)?,
            "table:table" => book.end_sheet(std::mem::take(&mut self.sheet))?,
            _ => {}
        }
        Ok(())
    }

    fn end_row(&mut self, book: &mut Book) -> Result<()> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        (self.row, self.held) = (rows.end, 0);
        let cells = std::mem::take(&mut self.cells);
        let sizes = cells.iter().map(|(_, repeats, text)| repeats.saturating_mul(text.len() + 1));
        book.allow(sizes.fold(0, usize::saturating_add).saturating_mul(self.row_repeats))?;
        for row in rows.take_while(|_| !cells.is_empty()) {
            for (first, repeats, text) in &cells {
                (0..*repeats)
                    .try_for_each(|step| book.put(row, first.saturating_add(step), text))?;
            }
        }
        Ok(())
    }
}
