//! The cells of an ods workbook.
//!
//! A few bytes of ods can repeat a cell a billion times. Libraries spell such repeats out in
//! memory; here their size is known first.

use foldhash::HashSet;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::book::{Book, CellType, damaged};
use super::merges::Merges;
use super::superscripts::raised;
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
    /// The row's cells so far: first column, repeats, text and type.
    cells: Vec<(usize, usize, String, CellType)>,
    merges: Merges,
    value: Option<String>,
    cell_type: CellType,
    /// What a cell says that has neither a value in full nor a text.
    fallback: Option<String>,
    /// The name of the style that is being defined.
    style: String,
    raised_styles: HashSet<String>,
    /// For each span that is open, whether it is a superscript.
    spans: Vec<bool>,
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

/// A position is `super`, `sub`, or a percentage of the font's height.
fn is_raised(style: &BytesStart) -> Result<bool> {
    let position = attribute(style, "style:text-position")?.unwrap_or_default();
    Ok(position.starts_with("super") || position.starts_with(|first| matches!(first, '1'..='9')))
}

/// `PT08H30M00S` is `08:30:00`.
fn on_the_clock(duration: &str) -> String {
    let parts = || {
        let (hours, rest) = duration.strip_prefix("PT")?.split_once('H')?;
        let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
        Some(format!("{hours:0>2}:{minutes:0>2}:{seconds:0>2}"))
    };
    parts().unwrap_or_else(|| duration.to_owned())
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
            Event::Text(text) if cursor.in_paragraph && cursor.spans.contains(&true) => {
                cursor.text.push_str(&raised(&text));
            }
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
                    raised_styles: std::mem::take(&mut self.raised_styles),
                    ..Self::default()
                }
            }
            "style:style" => self.style = attribute(tag, "style:name")?.unwrap_or_default(),
            "style:text-properties" if is_raised(tag)? => {
                self.raised_styles.insert(self.style.clone());
            }
            "text:span" => {
                let style = attribute(tag, "text:style-name")?.unwrap_or_default();
                self.spans.push(self.raised_styles.contains(&style));
            }
            "table:table-row" => {
                (self.row_repeats, self.column) = (count(tag, "table:number-rows-repeated")?, 0);
            }
            "table:table-cell" | "table:covered-table-cell" => self.open_cell(tag)?,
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

    fn open_cell(&mut self, tag: &BytesStart) -> Result<()> {
        self.column_repeats = count(tag, "table:number-columns-repeated")?;
        self.value = VALUES.iter().find_map(|name| attribute(tag, name).transpose()).transpose()?;
        let value_type = attribute(tag, "office:value-type")?;
        self.cell_type = match value_type.as_deref() {
            Some("percentage") => CellType::Percentage,
            Some("date" | "time") => CellType::Moment,
            Some("boolean") => CellType::Boolean,
            _ if self.value.is_some() => CellType::Number,
            _ => CellType::Text,
        };
        let formula = attribute(tag, "table:formula")?.filter(|_| value_type.is_none());
        self.fallback = attribute(tag, "office:string-value")?
            .or(attribute(tag, "office:time-value")?.map(|time| on_the_clock(&time)))
            .or(formula.map(|formula| formula.trim_start_matches("of:").to_owned()));
        (self.text, self.paragraphs) = (String::new(), 0);
        let rows = count(tag, "table:number-rows-spanned")?.saturating_sub(1);
        let columns = count(tag, "table:number-columns-spanned")?.saturating_sub(1);
        if rows > 0 || columns > 0 {
            let last = (self.row.saturating_add(rows), self.column.saturating_add(columns));
            self.merges.add((self.row, self.column), last);
        }
        Ok(())
    }

    fn close(&mut self, name: &str, book: &mut Book) -> Result<()> {
        match name {
            "text:p" => self.in_paragraph = false,
            "table:table-cell" | "table:covered-table-cell" => {
                let text = self.value.take().unwrap_or_else(|| std::mem::take(&mut self.text));
                let text = self.fallback.take().filter(|_| text.is_empty()).unwrap_or(text);
                if !text.is_empty() && self.column_repeats > 0 {
                    self.cells.push((self.column, self.column_repeats, text, self.cell_type));
                }
                self.column = self.column.saturating_add(self.column_repeats);
            }
            "table:table-row" => self.end_row(book)?,
            "text:span" => drop(self.spans.pop()),
            "table:table" => {
                self.merges.flush(book)?;
                book.end_sheet(std::mem::take(&mut self.sheet))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn end_row(&mut self, book: &mut Book) -> Result<()> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        (self.row, self.held) = (rows.end, 0);
        let cells = std::mem::take(&mut self.cells);
        let sizes =
            cells.iter().map(|(_, repeats, text, _)| repeats.saturating_mul(text.len() + 1));
        book.allow(sizes.fold(0, usize::saturating_add).saturating_mul(self.row_repeats))?;
        for row in rows.take_while(|_| !cells.is_empty()) {
            for (first, repeats, text, cell_type) in &cells {
                for column in *first..first.saturating_add(*repeats) {
                    self.merges.put(book, (row, column), text.clone(), *cell_type)?;
                }
            }
        }
        Ok(())
    }
}
