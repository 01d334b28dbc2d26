//! Works out, from a header and the rows below it, which columns have a unit and where it stands.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::Declarations;
use super::cells::Cell;
use super::conversion::Scale;
use super::header::{Header, Role, brackets, is_statistic, key_of};
use super::input::{encoding_of, text_of};
use super::numeral::{Marks, Numeral, is_blank};
use super::seek::Glimpse;
use super::title::unit_attribute;
use super::units::{Site, Spelling, Units};
use crate::diagnostic::Span;

/// How many rows are sampled to tell numbers from text, and the decimal mark.
const SAMPLE_ROWS: usize = 2000;

/// A unit that stands once for many cells, in a title or a header.
#[derive(Clone)]
pub(super) struct Shared {
    pub(super) spelling: Rc<Spelling>,
    /// Within its row. Empty, at the end of the name, where only the user gives the unit.
    pub(super) span: Span,
    /// Whether it is meant as a unit for certain, and is not a remark such as `(estimated)`.
    pub(super) is_declared: bool,
}

/// What a column's sampled cells hold, but for blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub(super) numbers: usize,
    pub(super) texts: usize,
    /// Texts with a digit in them: formulas, ranges, times of day.
    pub(super) near_numbers: usize,
}

pub(super) struct Column {
    pub(super) name: String,
    pub(super) cell: Cell,
    pub(super) header: Header,
    pub(super) sample: Sample,
    /// The unit in its header, which comes before the row's and the title's.
    pub(super) own_unit: Option<Shared>,
    /// The column that holds its unit.
    pub(super) unit_at: Option<usize>,
    /// Whether the title's unit covers it.
    pub(super) takes_title: bool,
    /// Whether it is the column of one of the user's declarations.
    pub(super) is_declared: bool,
    /// Whether a warning has named it as left out.
    pub(super) was_named: std::cell::Cell<bool>,
}

pub(super) struct Layout {
    pub(super) separator: u8,
    pub(super) site: Site,
    pub(super) marks: Marks,
    pub(super) title: Option<Shared>,
    pub(super) columns: Vec<Column>,
    /// The columns that hold units.
    pub(super) unit_columns: Vec<usize>,
    pub(super) scale_column: Option<usize>,
}

/// A range of the decoded `bytes`, as a span of them.
fn raw_span(bytes: &[u8], text: &str, range: Range<usize>, offset: usize) -> Span {
    let raw = |at: usize| offset + encoding_of(bytes).encode(&text[..at]).0.len();
    Span::new(raw(range.start), raw(range.end))
}

impl Shared {
    pub(super) fn of_title(row: &[u8], units: &Units) -> Option<Self> {
        let text = text_of(row);
        let span = raw_span(row, &text, unit_attribute(&text)?, 0);
        let spelling = units.spelling(&row[span.range()], Site::Sbtab);
        (!spelling.is_blank()).then_some(Self { spelling, span, is_declared: true })
    }
}

impl Column {
    fn new(
        row: &Glimpse,
        cell: Cell,
        has_extremes: bool,
        units: &Units,
        declarations: &Declarations,
    ) -> Self {
        let bytes = cell.of(row.text);
        let text = text_of(bytes);
        let is_marked = text.starts_with('!');
        let site = match () {
            () if is_marked => Site::Sbtab,
            () if Header::read(text.split(['(', '[']).next().unwrap_or_default())
                .is_temperature() =>
            {
                Site::TemperatureHeader
            }
            () => Site::Header,
        };
        // Beside `speed (max)`, `speed (min)` is not in minutes.
        let is_unit = |range: &Range<usize>| match &text[range.clone()] {
            "min" => !has_extremes,
            inside => !is_statistic(&key_of(inside)) || inside.len() < 3,
        };
        let candidates = brackets(&text).into_iter().filter(is_unit).map(|range| {
            let span = raw_span(bytes, &text, range.clone(), cell.span.start);
            let spelling = units.spelling(&row.text[span.range()], site);
            let is_square = text[range.end..].trim_start().starts_with(']')
                && text[..range.start].ends_with(" [");
            (range, Shared { is_declared: is_square || is_misspelt(&spelling), spelling, span })
        });
        let candidates: Vec<_> =
            candidates.filter(|(_, shared)| !shared.spelling.is_blank()).collect();
        let known = candidates.iter().find(|(_, shared)| shared.spelling.unit.is_ok());
        let (name, tail) = match known.or(candidates.first()) {
            Some((range, _)) => (
                text[..range.start].rsplit_once(['(', '[']).map_or("", |parts| parts.0),
                &text[range.end..],
            ),
            None => (&*text, ""),
        };
        let (scale, tail) = tail.split_once([')', ']']).unwrap_or_default();
        let name = [name.trim(), tail].concat();
        let mut header = Header::read(&name);
        header.scale = Scale::named(scale).or(header.scale);
        let mut own_unit = known.or(candidates.first()).map(|candidate| candidate.1.clone());

        let whole_key = key_of(&text);
        let is_named = |column: &String| [&header.key, &whole_key].contains(&&key_of(column));
        let given = declarations.units.iter().rev().find(|(column, _)| is_named(column));
        if let Some((_, unit)) = given {
            let span = known.map_or(Span::new(cell.span.end, cell.span.end), |known| known.1.span);
            own_unit = Some(Shared { spelling: units.given(unit, site), span, is_declared: true });
        }
        let is_value = declarations.values.iter().any(is_named);
        if is_value {
            header.role = Role::Value;
        }
        let (sample, is_declared) = (Sample::default(), is_value || given.is_some());
        Self {
            name: text.into_owned(),
            cell,
            header,
            sample,
            own_unit,
            unit_at: None,
            takes_title: false,
            is_declared,
            was_named: false.into(),
        }
    }

    /// Whether a cell that is no number keeps its row from being converted.
    pub(super) fn demands_numbers(&self) -> bool {
        self.header.role == Role::Value || self.own_unit.is_some() || self.sample.numbers > 0
    }

    /// The unit in its header, if that can be read and the column is not one of text.
    pub(super) fn sound_unit(&self) -> Option<&Shared> {
        let has_numbers = self.sample.numbers > 0 || self.sample.texts == 0;
        self.own_unit.as_ref().filter(|own| has_numbers && own.spelling.unit.is_ok())
    }
}

/// Whether an unknown word is too near a unit's name to be a remark.
fn is_misspelt(spelling: &Spelling) -> bool {
    let is_word =
        spelling.text.len() > 3 && spelling.text.bytes().any(|byte| byte.is_ascii_lowercase());
    let is_near = |hint: &String| hint.starts_with("did you mean");
    is_word
        && !spelling.text.contains(' ')
        && spelling.unit.as_ref().is_err_and(|error| error.hints().iter().any(is_near))
}

impl Layout {
    /// For text in which no table has been found.
    pub(super) fn none() -> Self {
        let (columns, unit_columns) = (Vec::new(), Vec::new());
        Self {
            separator: b'\t',
            site: Site::Cell,
            marks: Marks::default(),
            title: None,
            columns,
            unit_columns,
            scale_column: None,
        }
    }

    pub(super) fn new(
        row: &Glimpse,
        title: Option<Shared>,
        is_sbtab: bool,
        units: &Units,
        declarations: &Declarations,
    ) -> Self {
        let has_extremes = row.texts().any(|text| text.to_ascii_lowercase().ends_with(b"(max)"));
        let columns =
            row.cells.iter().map(|&cell| Column::new(row, cell, has_extremes, units, declarations));
        let site = if is_sbtab || row.marks() > 0 { Site::Sbtab } else { Site::Cell };
        let mut layout = Self {
            separator: row.separator,
            site,
            title,
            columns: columns.collect(),
            ..Self::none()
        };
        layout.sample(row, declarations);
        if units.session.settings().style.format.decimal_comma {
            layout.marks = Marks { comma: true, ..Marks::default() };
        }
        layout.pair_columns();
        layout.spread_title();
        layout
    }

    fn sample(&mut self, header: &Glimpse, declarations: &Declarations) {
        for row in header.following().take(SAMPLE_ROWS) {
            if self.is_header(&row, row.offset > 0, declarations) {
                break;
            }
            for (column, text) in self.columns.iter_mut().zip(row.texts()) {
                if let Some(numeral) = Numeral::read(text) {
                    column.sample.numbers += 1;
                    if column.own_unit.is_some() || column.header.role != Role::Label {
                        numeral.reveal(&mut self.marks);
                    }
                } else if !is_blank(text) {
                    column.sample.texts += 1;
                    column.sample.near_numbers += usize::from(text.iter().any(u8::is_ascii_digit));
                }
            }
        }
    }

    /// Whether a row among the data starts a new table: it repeats the names, or follows a gap and names units.
    pub(super) fn is_header(
        &self,
        row: &Glimpse,
        follows_gap: bool,
        declarations: &Declarations,
    ) -> bool {
        let stem = |name: &str| key_of(name.split(['(', '[']).next().unwrap_or_default());
        let repeats = || {
            let mut pairs = self.columns.iter().zip(row.texts());
            !self.columns.is_empty()
                && row.cells.len() >= self.columns.len()
                && pairs.all(|(column, text)| stem(&column.name) == stem(&text_of(text)))
        };
        !row.has_numbers()
            && (row.marks() > 1
                || repeats()
                || (follows_gap && self.site != Site::Sbtab && row.names_units(declarations)))
    }

    /// Gives each column its unit column: `time_unit` for `time` and `time_sd`, or else the next `unit`.
    fn pair_columns(&mut self) {
        let (mut general, mut by_stem) = (Vec::new(), HashMap::default());
        for (at, column) in self.columns.iter().enumerate() {
            match &column.header.role {
                _ if column.sound_unit().is_some() => {}
                Role::Unit(stem) if stem.is_empty() => general.push(at),
                Role::Unit(stem) if column.sample.numbers <= column.sample.texts => {
                    by_stem.insert(stem.clone(), at);
                }
                Role::Scale if column.sample.numbers == 0 => self.scale_column = Some(at),
                _ => {}
            }
        }
        // `business unit` is no unit of measure unless `business` holds numbers.
        let mut used = Vec::new();
        for (at, column) in self.columns.iter_mut().enumerate() {
            if matches!(column.header.role, Role::Unit(_) | Role::Scale)
                || column.sound_unit().is_some()
            {
                continue;
            }
            let key = &column.header.key;
            let mut splits = key
                .char_indices()
                .take(64)
                .skip(1)
                .map(|(at, _)| key.split_at(at))
                .chain([(&**key, "")]);
            let own = splits.find_map(|(stem, rest)| {
                by_stem.get(stem).filter(|_| rest.is_empty() || is_statistic(rest))
            });
            let own = own.or(by_stem
                .get("value")
                .filter(|_| column.header.role == Role::Value && general.is_empty()));
            if let Some(&own) = own.filter(|_| column.sample.numbers > 0) {
                (column.unit_at, column.header.role) = (Some(own), Role::Value);
                used.push(own);
            } else {
                column.unit_at = general
                    .get(general.partition_point(|&unit| unit < at))
                    .or(general.last())
                    .copied();
            }
        }
        used.extend(general);
        used.sort_unstable();
        used.dedup();
        self.unit_columns = used;
    }

    /// A title's unit covers every column of numbers that is not known to be something else.
    fn spread_title(&mut self) {
        let Some(title) = &self.title else { return };
        let unit = title.spelling.unit.as_ref().ok().and_then(Option::as_ref);
        for column in self.columns.iter_mut().filter(|column| column.sound_unit().is_none()) {
            column.takes_title = match column.header.role {
                Role::Value => true,
                Role::Unknown => column.sample.numbers >= column.sample.texts,
                Role::Condition(base) => unit.is_some_and(|unit| unit.dimension().is(base)),
                _ => false,
            };
        }
        // A title above no values stays as it is, and so must whatever is found further down.
        let has_values =
            |column: &Column| column.takes_title && column.sample.numbers + column.sample.texts > 0;
        if !self.columns.iter().any(has_values) {
            for column in &mut self.columns {
                column.takes_title = false;
            }
        }
    }

    /// The title's unit, if it covers some column.
    pub(super) fn title_in_force(&self) -> Option<&Shared> {
        self.title.as_ref().filter(|_| self.columns.iter().any(|column| column.takes_title))
    }

    pub(super) fn has_units(&self) -> bool {
        let is_unit = |own: &Shared| own.is_declared || own.spelling.unit.is_ok();
        self.title.is_some()
            || !self.unit_columns.is_empty()
            || self.columns.iter().any(|column| {
                column.own_unit.as_ref().is_some_and(is_unit) && column.sample.numbers > 0
            })
    }
}
