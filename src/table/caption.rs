//! A unit in the caption of a table that has no other: `Rainfall (mm), 1961-1990`, `Units: °C`.

use std::rc::Rc;

use super::carriers::is_open;
use super::cells::Cell;
use super::column::Column;
use super::declarations::Declarations;
use super::described::{has_several_units, label_in};
use super::evidence::Evidence;
use super::head::Head;
use super::header::{ColumnKind, Header};
use super::header_hints::HeaderHints;
use super::input::{Window, text_of};
use super::label::Label;
use super::legend::{Entry, captions, is_row_of_names};
use super::name::{is_period, key_of, words_of};
use super::peek::PeekedRow;
use super::place::Place;
use super::rescale::Measure;
use super::seek::Seeker;
use super::spelling::Spelling;
use super::units::Units;
use super::words::WORDS;

/// How many rows may stand above the header.
const MAX_ROWS: usize = 30;
/// The same for an ordinary table. More are the settings of an instrument.
const MAX_CAPTION_ROWS: usize = 6;
/// With those of its unit. A longer line may only mention that.
const MAX_TITLE_WORDS: usize = 7;
const LEAST_PERIODS: usize = 3;

fn is_time_span(name: &[u8]) -> bool {
    let name = text_of(name);
    is_period(&name) || WORDS.legends.months.has(&key_of(&name))
}

/// The one line above a head that has a unit, with that unit.
fn caption_of<'w>(
    head: &Head<'w>,
    seeker: &Seeker,
    window: Window<'w>,
) -> Option<(Entry<'w>, Label, Header)> {
    let hints = HeaderHints::of(&[], &[], false);
    let with_unit = |entry: Entry<'w>| {
        label_in(entry, Place::Aside, &hints, seeker.units)
            .map(|(label, header)| (entry, label, header))
    };
    let mut lines =
        captions(head.preamble(window)).filter_map(|parts| parts.into_iter().find_map(with_unit));
    let caption = lines.next().filter(|_| lines.next().is_none())?;
    // `Temperature (°C), rain (mm)` is about several columns.
    (!has_several_units(&text_of(caption.0.line), seeker.units)).then_some(caption)
}

/// The columns of a table that has no unit of its own.
fn columns_without_units(head: &Head, seeker: &Seeker) -> Option<Vec<Column>> {
    let layout = Seeker { declarations: &Declarations::default(), ..*seeker }.layout_of(head);
    (!layout.has_units()).then_some(layout.columns)
}

/// For each column, whether a caption's unit covers it: those called `value` or named for the unit, or
/// else all that are named for nothing. Nothing, if a column would be left in doubt under a new caption.
fn covered_by(caption: &Spelling, columns: &[Column], units: &Units) -> Option<Vec<bool>> {
    let (unit, subject) = (caption.known_unit()?, &caption.evidence);
    let evidence = |column: &Column| Evidence::of(&column.name, Rc::default(), &units.reader);
    // An `Elevation` is no rainfall, though both are lengths.
    let is_of_subject = |own: Evidence| {
        own.calls_for(unit)
            && (!subject.is_measure() || WORDS.share_quantity(&own.words, &subject.words))
    };
    let is_named = |column: &Column| {
        column.sample.numbers > 0
            && (column.header.role == ColumnKind::Value || is_of_subject(evidence(column)))
    };
    let has_named = columns.iter().any(is_named);
    // Beside a column for another quantity, any name may be that of a third.
    let is_mixed = columns
        .iter()
        .any(|column| column.sample.numbers > 0 && evidence(column).contradicts(unit));
    let covers = |(at, column): (usize, &Column)| {
        let (Header { key, measure, .. }, shown) = (&column.header, column.sample.shown);
        let is_other = column.header.is_label_or_date() || evidence(column).is_measure();
        if is_named(column) || is_other || column.sample.numbers == 0 {
            return Some(is_named(column));
        }
        // Whole numbers under an unknown name may be those of a plot or a station, and the first column
        // is often what the others are plotted against.
        let may_be_measured =
            (at > 0 && (shown.point || shown.comma)) || WORDS.legends.totals.has(key);
        let is_likely = *measure != Measure::Reading || (may_be_measured && !has_named);
        (is_open(column) && !is_mixed && is_likely).then_some(true)
    };
    columns.iter().enumerate().map(covers).collect()
}

/// Gives an ordinary table the unit of a short caption that is plainly about its numbers.
pub(super) fn with_unit_of_caption<'w>(
    mut head: Head<'w>,
    seeker: &Seeker,
    window: Window<'w>,
) -> Head<'w> {
    let is_short = seeker.rows(head.preamble(window)).nth(MAX_CAPTION_ROWS).is_none();
    let has_legend = head.legend.iter().any(Option::is_some);
    let caption = (is_short && !has_legend).then(|| caption_of(&head, seeker, window)).flatten();
    let Some((entry, label, header)) = caption else { return head };
    let Some(unit) = label.spelling.known_unit() else { return head };
    let is_keyed = entry.description.span != entry.whole.span;
    let words = words_of(&text_of(entry.line));
    let is_title = words.len() <= MAX_TITLE_WORDS
        && !is_row_of_names(entry.whole.of(entry.line))
        && !WORDS.names.factors.has_any(&words);
    let is_about_numbers = is_title
        && (is_keyed || label.spelling.evidence.calls_for(unit) || unit.factors().len() > 1);
    let Some(columns) = is_about_numbers.then(|| columns_without_units(&head, seeker)).flatten()
    else {
        return head;
    };
    let Some(covered) = covered_by(&label.spelling, &columns, seeker.units) else { return head };
    let is_reading = |(column, &is_covered): (&Column, &bool)| {
        is_covered && column.header.measure == Measure::Reading
    };
    let may_be_anomaly = head.topic.anomaly.is_some()
        && header.measure == Measure::Reading
        && columns.iter().zip(&covered).any(is_reading);
    if covered.contains(&true) && !may_be_anomaly {
        head.legend = covered.into_iter().map(|is_covered| is_covered.then_some(entry)).collect();
        head.legend_doubt =
            Some("the unit above the table is taken for that of its values, which `--plan` lists");
    }
    head
}

/// The head of a table whose columns are years or months, and are in the unit of its caption.
pub(super) fn head_of_periods<'w>(seeker: &Seeker, window: Window<'w>) -> Option<Head<'w>> {
    let is_of_periods = |row: &PeekedRow| {
        let periods = row.texts().filter(|name| is_time_span(name)).count();
        periods >= LEAST_PERIODS && 2 * periods > row.filled()
    };
    let mut head = Head::of_one_row(seeker.rows(window).take(MAX_ROWS).find(is_of_periods)?);
    let (caption, ..) = caption_of(&head, seeker, window)?;
    if !head.stands_on_data() || columns_without_units(&head, seeker).is_none() {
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
