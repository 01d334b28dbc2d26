//! Works out, from a header and the rows below it, which columns have a unit and where it stands.

use foldhash::HashMap;

use super::Declarations;
use super::column::{Column, HeaderHints, Shared};
use super::header::{ColumnKind, is_statistic};
use super::input::text_of;
use super::name::{key_of, stem_of};
use super::numeral::{Marks, Numeral, is_blank};
use super::seek::PeekedRow;
use super::site::Site;
use super::units::Units;
use crate::quantity::Base;

/// How many rows are sampled to tell numbers from text, and the decimal mark.
const SAMPLE_ROWS: usize = 2000;

pub(super) struct Layout {
    pub(super) separator: u8,
    pub(super) site: Site,
    pub(super) title: Option<Shared>,
    pub(super) columns: Vec<Column>,
    /// The columns that hold units.
    pub(super) unit_columns: Vec<usize>,
    pub(super) scale_column: Option<usize>,
    /// Whether its header could as well be a row of the table above.
    pub(super) is_doubtful: bool,
}

impl Layout {
    /// For text in which no table has been found.
    pub(super) fn none() -> Self {
        let (columns, unit_columns) = (Vec::new(), Vec::new());
        Self {
            separator: b'\t',
            site: Site::Cell,
            title: None,
            columns,
            unit_columns,
            scale_column: None,
            is_doubtful: false,
        }
    }

    pub(super) fn new(
        row: &PeekedRow,
        title: Option<Shared>,
        is_sbtab: bool,
        units: &Units,
        declarations: &Declarations,
    ) -> Self {
        let header_hints = HeaderHints::of(row);
        let columns = row
            .cells
            .iter()
            .map(|&cell| Column::new(row, cell, &header_hints, units, declarations));
        let site = if is_sbtab || row.marks() > 0 { Site::Sbtab } else { Site::Cell };
        let mut layout = Self {
            separator: row.separator,
            site,
            title,
            columns: columns.collect(),
            ..Self::none()
        };
        let marks = layout.sample(row, declarations);
        let decimal_comma = units.session.settings().style.format.decimal_comma;
        for column in &mut layout.columns {
            column.sample.marks = if decimal_comma {
                Marks { comma: true, ..Marks::default() }
            } else {
                column.sample.marks.or(marks)
            };
        }
        layout.pair_columns();
        layout.spread_title();
        layout
    }

    /// Fills in the columns' samples, and gives the marks of the whole table.
    fn sample(&mut self, header: &PeekedRow, declarations: &Declarations) -> Marks {
        let mut marks = Marks::default();
        for row in header.following(usize::MAX).take(SAMPLE_ROWS) {
            if self.is_header(&row, row.offset > 0, declarations) {
                break;
            }
            for (column, text) in self.columns.iter_mut().zip(row.texts()) {
                if let Some(numeral) = Numeral::read(text) {
                    column.sample.numbers += 1;
                    if column.own_unit.is_some() || column.header.role != ColumnKind::Label {
                        numeral.reveal(&mut marks);
                        numeral.reveal(&mut column.sample.marks);
                    }
                } else if !is_blank(text) {
                    column.sample.texts += 1;
                    column.sample.near_numbers +=
                        usize::from(text.starts_with(b"=") || text.iter().any(u8::is_ascii_digit));
                }
            }
        }
        marks
    }

    /// Whether a row among the data starts a new table: it repeats the names, or follows a gap and
    /// names units or has a name where a unit's numbers stood.
    pub(super) fn is_header(
        &self,
        row: &PeekedRow,
        follows_gap: bool,
        declarations: &Declarations,
    ) -> bool {
        let stem = |name: &str| key_of(stem_of(name));
        let repeats = || {
            let mut pairs = self.columns.iter().zip(row.texts());
            !self.columns.is_empty()
                && row.cells.len() >= self.columns.len()
                && pairs.all(|(column, text)| stem(&column.name) == stem(&text_of(text)))
        };
        let renames = || self.renamed(row).any(|column| column.sound_unit().is_some());
        !row.has_numbers()
            && (row.marks() > 1
                || repeats()
                || (follows_gap
                    && self.site != Site::Sbtab
                    && (row.names_units(declarations) || renames())))
    }

    /// The columns of numbers in which a row has a word.
    fn renamed<'s>(&'s self, row: &'s PeekedRow) -> impl Iterator<Item = &'s Column> {
        self.columns.iter().zip(row.texts()).filter_map(|(column, text)| {
            let is_word = text_of(text).starts_with(char::is_alphabetic) && !is_blank(text);
            (is_word && column.sample.numbers > 0).then_some(column)
        })
    }

    /// Whether a row that is taken for a header may be one of data, with a word for its one number.
    pub(super) fn may_hold(&self, row: &PeekedRow) -> bool {
        let repeats = |(column, text): (&Column, &[u8])| {
            !text.is_empty() && key_of(stem_of(&column.name)) == key_of(stem_of(&text_of(text)))
        };
        self.renamed(row).count() < 2 && !self.columns.iter().zip(row.texts()).any(repeats)
    }

    /// Gives each column its unit column: `time_unit` for `time` and `time_sd`, or else the next `unit`.
    fn pair_columns(&mut self) {
        let (mut general, mut by_stem) = (Vec::new(), HashMap::default());
        for (at, column) in self.columns.iter().enumerate() {
            match &column.header.role {
                _ if column.sound_unit().is_some() => {}
                ColumnKind::Unit(stem) if stem.is_empty() => general.push(at),
                ColumnKind::Unit(stem) if column.sample.numbers <= column.sample.texts => {
                    by_stem.insert(stem.clone(), at);
                }
                ColumnKind::Scale if column.sample.numbers == 0 => self.scale_column = Some(at),
                _ => {}
            }
        }
        // `business unit` is no unit of measure unless `business` holds numbers.
        let mut used = Vec::new();
        for (at, column) in self.columns.iter_mut().enumerate() {
            if matches!(column.header.role, ColumnKind::Unit(_) | ColumnKind::Scale)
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
                .filter(|_| column.header.role == ColumnKind::Value && general.is_empty()));
            if let Some(&own) = own.filter(|_| column.sample.numbers > 0) {
                (column.unit_at, column.header.role) = (Some(own), ColumnKind::Value);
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
                ColumnKind::Value => true,
                ColumnKind::Unknown => column.sample.numbers >= column.sample.texts,
                // A weight may be that of a mole.
                ColumnKind::Condition(base) => {
                    unit.is_some_and(|unit| unit.dimension().without(Base::AMOUNT).is(base))
                }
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
