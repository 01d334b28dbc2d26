//! Works out, from a head and the rows below it, which columns have a unit and where it stands.

use super::carriers::{find_unnamed_unit_columns, pair_with_row_names};
use super::caveats::{
    mark_details, mark_differences, mark_gauges, mark_prices, mark_settings, mark_stale_names,
};
use super::cells::Separator;
use super::column::Column;
use super::contents::Contents;
use super::declarations::Declarations;
use super::doubts::{
    mark_afterwords, mark_ends, mark_logarithms, mark_offsets, mark_points, mark_ranges,
    mark_squares, mark_thousands, mark_variances,
};
use super::head::Head;
use super::header_hints::HeaderHints;
use super::input::text_of;
use super::label::Label;
use super::name::{key_of, stem_of};
use super::named_units::NamedUnits;
use super::numeral::{Marks, is_blank};
use super::obstacles::{mark_obstacles, mark_second_units, mark_unsplit};
use super::pairing::{name_column, pair_columns, scale_column, spread_title};
use super::peek::{PeekedRow, WITNESSES, is_comment, is_end_mark};
use super::place::Place;
use super::row_labels::RowLabels;
use super::site::Site;
use super::summaries::Summaries;
use super::twins::{mark_namesakes, mark_sixtieths};
use super::units::Units;
use crate::diagnostic::Span;

/// How many rows are sampled to tell numbers from text, and the decimal mark.
const SAMPLE_ROWS: usize = 2000;

#[expect(clippy::struct_excessive_bools, reason = "each is found apart from the others")]
pub(super) struct Layout {
    pub(super) separator: Separator,
    pub(super) site: Site,
    pub(super) title: Option<Label>,
    pub(super) columns: Vec<Column>,
    /// Where their names stand.
    pub(super) name_spans: Vec<Span>,
    /// The columns that hold units.
    pub(super) unit_columns: Vec<usize>,
    pub(super) scale_column: Option<usize>,
    /// The column that says what each row measures.
    pub(super) name_column: Option<usize>,
    /// The word above the table that does, where its rows have no names.
    pub(super) subject: Option<String>,
    pub(super) named_units: NamedUnits,
    /// Where the names of the rows hold the units. Their column is then the one unit column.
    pub(super) row_labels: Option<RowLabels>,
    pub(super) summaries: Summaries,
    /// From the start of the names to that of the row of units, in bytes.
    pub(super) units_row: Option<usize>,
    /// The same to the end of the head.
    pub(super) head_length: usize,
    /// The lines besides the header that describe its columns.
    pub(super) legend: Vec<Place>,
    /// Whether some column has its unit only there.
    pub(super) rests_on_legend: bool,
    pub(super) header_text: Vec<u8>,
    /// From the first line of the legend up to the names.
    pub(super) legend_text: Vec<u8>,
    /// How many cells the sampled rows have, if they all have as many.
    pub(super) width: Option<usize>,
    sampled_rows: usize,
    /// Whether every row has a cell more than the header, which may then name the cells to the right.
    pub(super) has_extra_cell: bool,
    /// Whether its header could as well be a row of the table above.
    pub(super) is_doubtful: bool,
    /// Whether its header is written as a comment.
    pub(super) is_under_comment: bool,
}

impl Layout {
    /// For text in which no table has been found.
    pub(super) fn none(separator: Separator) -> Self {
        Self {
            separator,
            site: Site::Cell,
            title: None,
            columns: Vec::new(),
            name_spans: Vec::new(),
            unit_columns: Vec::new(),
            scale_column: None,
            name_column: None,
            subject: None,
            named_units: NamedUnits::default(),
            row_labels: None,
            summaries: Summaries::default(),
            units_row: None,
            head_length: 0,
            legend: Vec::new(),
            rests_on_legend: false,
            header_text: Vec::new(),
            legend_text: Vec::new(),
            width: None,
            sampled_rows: 0,
            has_extra_cell: false,
            is_doubtful: false,
            is_under_comment: false,
        }
    }

    /// What the head alone shows. [`Layout::sample`] completes it.
    pub(super) fn of_names(
        head: &Head,
        is_sbtab: bool,
        units: &Units,
        declarations: &Declarations,
    ) -> Self {
        let is_sbtab = is_sbtab || head.names.marks() > 0;
        let names: Vec<&[u8]> = head.names.texts().collect();
        let described = head.legend.iter().flatten().map(|entry| entry.whole.of(entry.line));
        let context: Vec<&[u8]> =
            head.units.iter().flat_map(PeekedRow::texts).chain(described).collect();
        let hints = HeaderHints::of(&names, &context, is_sbtab);
        let column = |at| Column::new(head, at, &hints, units, declarations);
        Self {
            site: if is_sbtab { Site::Sbtab } else { Site::Cell },
            columns: (0..head.names.cells.len()).map(column).collect(),
            name_spans: head.names.cells.iter().map(|cell| cell.span).collect(),
            is_under_comment: is_comment(head.names.text),
            units_row: head
                .units
                .as_ref()
                .filter(|_| head.place_of_units() == Some(Place::Units))
                .map(|row| row.distance_from(head.names.text)),
            head_length: head.length(),
            legend: head
                .legend
                .iter()
                .flatten()
                .map(|entry| head.place_of(entry.line))
                .chain(head.place_of_units())
                .collect(),
            ..Self::none(head.names.separator)
        }
    }

    /// Takes in the rows below the head and the unit of the title, and is then ready for use.
    pub(super) fn complete(
        &mut self,
        head: &Head,
        title: Option<Label>,
        is_sheet: bool,
        units: &Units,
        declarations: &Declarations,
    ) {
        self.sample(head, SAMPLE_ROWS, is_sheet, units, declarations);
        if let Some(title) = &title {
            spread_title(&mut self.columns, title);
        }
        self.title = title;
        let mut places = self.columns.iter().filter_map(|column| Some(column.sound_unit()?.place));
        self.rests_on_legend =
            head.units.is_none() && places.any(|place| matches!(place, Place::Legend(_)));
        self.header_text = head.names.text.to_vec();
        if self.site != Site::Sbtab {
            self.read_row_names(head, units);
        }
        mark_obstacles(&mut self.columns, head, units);
        if self.site != Site::Sbtab {
            mark_second_units(&mut self.columns, units);
        }
        if self.width == Some(1) {
            mark_unsplit(&mut self.columns);
        }
        mark_sixtieths(&mut self.columns, units);
        mark_squares(&mut self.columns);
        if self.site != Site::Sbtab {
            mark_variances(&mut self.columns);
            mark_ends(&mut self.columns);
            mark_ranges(&mut self.columns);
            mark_offsets(&mut self.columns);
            mark_logarithms(&mut self.columns);
            mark_afterwords(&mut self.columns, units);
            mark_points(&mut self.columns, self.separator, units);
            mark_thousands(&mut self.columns, self.separator);
            self.read_contents(head, units);
        }
        mark_details(&mut self.columns, head, units);
        mark_stale_names(&mut self.columns, head, units);
        mark_settings(&mut self.columns, head, units);
        mark_differences(&mut self.columns, units);
        mark_prices(&mut self.columns, head);
        mark_gauges(&mut self.columns, units);
        mark_namesakes(&mut self.columns, units);
    }

    /// Finds what the first numbers say against the header.
    fn read_contents(&mut self, head: &Head, units: &Units) {
        let contents = Contents::below(head, self.sampled_rows);
        contents.mark_other_notations(&mut self.columns, units);
        contents.mark_flags(&mut self.columns);
        contents.mark_subtractions(&mut self.columns, units);
        contents.mark_small_readings(&mut self.columns, units);
        if self.row_labels.is_some() {
            contents.mark_coefficients(&mut self.columns);
        }
    }

    /// Finds what the names of the rows say about units, and hold of them.
    fn read_row_names(&mut self, head: &Head, units: &Units) {
        let count = self.sampled_rows;
        let rows = || head.data().take(count);
        if !self.has_units()
            && let Some(labels) = RowLabels::find(&self.columns, rows, &head.names, units)
        {
            pair_with_row_names(&mut self.columns, labels.column);
            (self.unit_columns, self.row_labels) = (vec![labels.column], Some(labels));
            return;
        }
        self.summaries = Summaries::among(rows());
        self.name_column = name_column(&self.columns);
        let has_words =
            |at: usize| self.columns[at].has_words() || self.columns[at].is_called_row_name();
        self.subject =
            head.topic.temperature.clone().filter(|_| !self.name_column.is_some_and(has_words));
        if let Some(at) = self.name_column {
            let names = rows().filter_map(|row| row.text_at(at));
            self.named_units = NamedUnits::among(head.names.texts().chain(names));
        }
    }

    /// Learns from some rows which columns hold numbers, how they are written, and whose unit they have.
    pub(super) fn sample(
        &mut self,
        head: &Head,
        count: usize,
        is_sheet: bool,
        units: &Units,
        declarations: &Declarations,
    ) {
        let (mut marks, mut is_first) = (Marks::default(), true);
        for row in head.data().take(count) {
            let follows_gap = row.offset > 0;
            let is_names = !is_first && !row.has_numbers() && self.renamed(&row).count() > 1;
            if is_names
                || is_end_mark(row.text)
                || self.is_header(&row, follows_gap, declarations)
                || (follows_gap && self.is_stray(row.cells.len()))
            {
                break;
            }
            let has_extra_cell =
                row.text_at(self.columns.len()).is_some_and(|extra| !extra.is_empty());
            self.has_extra_cell = has_extra_cell && (is_first || self.has_extra_cell);
            self.width =
                Some(row.cells.len()).filter(|&width| is_first || self.width == Some(width));
            is_first = false;
            self.sampled_rows += 1;
            if self.separator.is_spaces() && row.cells.len() != self.columns.len() {
                continue;
            }
            for (column, text) in self.columns.iter_mut().zip(row.texts()) {
                column.take_sample(text, is_sheet, &mut marks, units);
            }
        }
        let decimal_comma = units.session.settings().style.format.decimal_comma;
        for column in &mut self.columns {
            column.sample.marks = if decimal_comma {
                Marks { comma: true, ..Marks::default() }
            } else {
                column.sample.shown.or(marks)
            };
            if self.site != Site::Sbtab {
                column.count_ranges();
                column.prefer_units_in_cells();
            }
        }
        find_unnamed_unit_columns(&mut self.columns, units);
        self.scale_column = scale_column(&self.columns);
        self.unit_columns = pair_columns(&mut self.columns, self.site == Site::Sbtab, units);
    }

    /// Whether a row of so many cells, after a gap, is no longer part of the table.
    pub(super) fn is_stray(&self, cells: usize) -> bool {
        self.site != Site::Sbtab
            && self.unit_columns.is_empty()
            && self.width.is_some_and(|width| width != cells && self.columns.len() != cells)
    }

    /// Whether it is laid out as the files of weather buoys are, which fill their gaps with nines.
    pub(super) fn fills_with_nines(&self) -> bool {
        self.separator.is_spaces() && self.units_row.is_some()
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
    pub(super) fn renamed<'s>(&'s self, row: &'s PeekedRow) -> impl Iterator<Item = &'s Column> {
        self.columns.iter().zip(row.texts()).filter_map(|(column, text)| {
            let is_word = text_of(text).starts_with(char::is_alphabetic) && !is_blank(text);
            (is_word && column.sample.numbers > 0).then_some(column)
        })
    }

    /// Whether a row that is taken for a header may be one of data, with a word for its one number.
    pub(super) fn may_hold(&self, row: &PeekedRow) -> bool {
        self.renamed(row).count() < 2 && !self.repeats_a_name(row)
    }

    /// Whether a row of words is one of remarks, below which the values of this table go on.
    pub(super) fn goes_on_below(&self, row: &PeekedRow) -> bool {
        let next = || row.following(WITNESSES).find(PeekedRow::has_numbers);
        self.columns.iter().any(Column::names_unit)
            && !is_comment(row.text)
            && !self.repeats_a_name(row)
            && next().is_some_and(|next| next.cells.len() == self.columns.len())
    }

    fn repeats_a_name(&self, row: &PeekedRow) -> bool {
        self.columns.iter().zip(row.texts()).any(|(column, text)| {
            !text.is_empty() && key_of(stem_of(&column.name)) == key_of(stem_of(&text_of(text)))
        })
    }

    /// The title's unit, if it covers some column.
    pub(super) fn title_in_force(&self) -> Option<&Label> {
        self.title.as_ref().filter(|_| self.columns.iter().any(|column| column.takes_title))
    }

    pub(super) fn has_units(&self) -> bool {
        self.title.is_some()
            || !self.unit_columns.is_empty()
            || self.columns.iter().any(|column| column.names_unit() || column.has_units_in_cells())
    }
}
