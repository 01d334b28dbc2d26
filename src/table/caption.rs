//! A unit in the caption of a table whose columns are years or months: `Rainfall (mm), 1961-1990`.

use super::cells::Cell;
use super::declarations::Declarations;
use super::described::label_in;
use super::head::Head;
use super::header_hints::HeaderHints;
use super::input::{Window, text_of};
use super::legend::{Entry, captions};
use super::name::{is_period, key_of};
use super::peek::PeekedRow;
use super::place::Place;
use super::seek::Seeker;
use super::words::WORDS;

/// How many rows may stand above the header.
const MAX_ROWS: usize = 30;
const LEAST_PERIODS: usize = 3;

fn is_time_span(name: &[u8]) -> bool {
    let name = text_of(name);
    is_period(&name) || WORDS.legends.months.has(&key_of(&name))
}

/// The head of such a table, if it has no other unit, and one line above it has one.
pub(super) fn under_caption<'w>(seeker: &Seeker, window: Window<'w>) -> Option<Head<'w>> {
    let is_of_periods = |row: &PeekedRow| {
        let periods = row.texts().filter(|name| is_time_span(name)).count();
        periods >= LEAST_PERIODS && 2 * periods > row.filled()
    };
    let mut head = Head::of_one_row(seeker.rows(window).take(MAX_ROWS).find(is_of_periods)?);
    let hints = HeaderHints::of(&[], &[], false);
    let has_unit = |entry: &Entry| label_in(*entry, Place::Aside, &hints, seeker.units).is_some();
    let lines =
        captions(head.preamble(window)).filter_map(|parts| parts.into_iter().find(has_unit));
    let [caption] = lines.collect::<Vec<_>>()[..] else { return None };
    let undeclared = Seeker { declarations: &Declarations::default(), ..*seeker };
    if !head.stands_on_data() || undeclared.layout_of(&head).has_units() {
        return None;
    }
    let is_covered = |(at, cell): (usize, &Cell)| {
        let name = cell.of(head.names.text);
        is_time_span(name) || (at > 0 && WORDS.legends.totals.has(&key_of(&text_of(name))))
    };
    head.legend =
        head.names.cells.iter().enumerate().map(|it| is_covered(it).then_some(caption)).collect();
    head.legend_doubt = Some(
        "the unit above the table is taken for that of its years or months, and of their totals",
    );
    Some(head)
}
