//! The rows above a table's data: its names, perhaps a row of units, and rows of further detail.

use super::aligned::under_names;
use super::cells::Cell;
use super::input::{Window, distance, text_of};
use super::legend::{Entry, Topic, is_numbered};
use super::peek::PeekedRow;
use super::place::Place;

/// How many rows show the width of a table that has no header.
const MAX_NAMELESS_ROWS: usize = 2000;

pub(super) struct Head<'a> {
    pub(super) names: PeekedRow<'a>,
    pub(super) units: Option<PeekedRow<'a>>,
    /// Such as the `Avg` and `Max` of a logger, or a line of dashes.
    pub(super) details: Vec<PeekedRow<'a>>,
    /// Rows with numbers that are no values.
    pub(super) settings: Vec<PeekedRow<'a>>,
    /// The upper lines of its names, from the lowest on.
    pub(super) upper: Vec<PeekedRow<'a>>,
    /// By column.
    pub(super) legend: Vec<Option<Entry<'a>>>,
    /// What that is taken for, if it may be something else.
    pub(super) legend_doubt: Option<&'static str>,
    pub(super) topic: Topic,
    /// The text after all of them.
    pub(super) body: Window<'a>,
}

impl<'a> Head<'a> {
    pub(super) fn of_one_row(names: PeekedRow<'a>) -> Self {
        Self {
            units: None,
            details: Vec::new(),
            settings: Vec::new(),
            upper: Vec::new(),
            legend: Vec::new(),
            legend_doubt: None,
            topic: Topic::default(),
            body: names.rest,
            names,
        }
    }

    /// For rows without a header, of which this is the first in `window`.
    pub(super) fn nameless(first: &PeekedRow<'a>, window: Window<'a>) -> Self {
        let window = window.after(first.distance_from(window.bytes));
        let widths = first.following(MAX_NAMELESS_ROWS).map(|row| row.cells.len());
        let cells = vec![Cell::default(); widths.fold(first.cells.len(), usize::max)];
        Self::of_one_row(PeekedRow {
            text: &window.bytes[..0],
            cells,
            rest: window,
            ..first.clone()
        })
    }

    /// What its row of units is to the table, if it has one.
    pub(super) fn place_of_units(&self) -> Option<Place> {
        let row = self.units.as_ref()?;
        let is_on_top = row.rest.bytes.len() > self.names.rest.bytes.len();
        Some(if is_on_top { self.place_of(row.text) } else { Place::Units })
    }

    pub(super) fn is_nameless(&self) -> bool {
        self.names.text.is_empty()
    }

    /// Whether the first row below it is one of data, and about as wide.
    pub(super) fn stands_on_data(&self) -> bool {
        let fits = |row: PeekedRow| {
            row.has_numbers()
                && (row.cells.len() == self.names.cells.len()
                    || row.filled() == self.names.filled())
        };
        !self.is_nameless() && !is_numbered(self.names.text) && self.data().next().is_some_and(fits)
    }

    /// The text of `window` up to its names.
    pub(super) fn preamble(&self, window: Window<'a>) -> Window<'a> {
        Window { bytes: &window.bytes[..self.names.distance_from(window.bytes)], is_last: true }
    }

    /// The place of a line above the names.
    pub(super) fn place_of(&self, line: &[u8]) -> Place {
        Place::Legend(self.names.distance_from(line))
    }

    /// The words that stand above and below a column's name, in a header of several lines.
    pub(super) fn further_words(&self, at: usize) -> String {
        let rows = self.upper.iter().rev().chain(&self.details);
        rows.filter_map(|row| row.text_at(at)).map(text_of).collect::<Vec<_>>().join(" ")
    }

    /// The rows of data that are no comments.
    pub(super) fn data(&self) -> impl Iterator<Item = PeekedRow<'a>> + use<'a> {
        PeekedRow { rest: self.body, ..self.names.clone() }.following(usize::MAX)
    }

    /// The bytes from the start of the names to the end of the head.
    pub(super) fn length(&self) -> usize {
        distance(self.names.text, self.body.bytes)
    }

    /// An aligned row of units has nothing under a name such as `year`.
    pub(super) fn with_gaps_filled(&self, row: &PeekedRow<'a>) -> PeekedRow<'a> {
        let is_short = row.separator.is_spaces() && row.cells.len() < self.names.cells.len();
        let names: Vec<_> = self.names.cells.iter().map(|cell| cell.span).collect();
        let Some(mut cells) =
            under_names(&row.cells, &names, |cell| cell.span).filter(|_| is_short)
        else {
            return row.clone();
        };
        cells.resize(names.len(), Cell::default());
        PeekedRow { cells, ..row.clone() }
    }
}
