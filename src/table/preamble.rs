//! What the text above a table adds to its head: a legend of its columns, or the upper lines of their names.

use super::caption::{head_of_periods, with_unit_of_caption};
use super::cells::Separator;
use super::head::Head;
use super::header::{ColumnKind, Header};
use super::input::{Window, text_of};
use super::legend::{Numbered, Topic, axes, named, numbered};
use super::long_names::with_long_names;
use super::peek::{PeekedRow, SEPARATORS, is_comment};
use super::place::Place;
use super::seek::Seeker;

/// How many rows above a header may be part of its names.
const MAX_UPPER_ROWS: usize = 2;
/// How many headers, and how many numbered lists, are tried for a legend.
const MAX_TRIALS: usize = 20;
/// How many rows may stand between a numbered list and its data.
const MAX_ROWS_BELOW_LIST: usize = 500;

/// The head of the first table in a text without a title.
pub(super) fn first_head<'w>(seeker: &Seeker, window: Window<'w>) -> Option<Head<'w>> {
    if let Some(head) = by_axes(window) {
        return Some(head);
    }
    let Some(found) = seeker.first(window) else {
        return head_of_periods(seeker, window).or_else(|| described(seeker, window));
    };
    if found.names.marks() > 0 {
        return Some(found);
    }
    let has_units =
        found.units.is_some() || (!found.is_nameless() && seeker.at(&found.names).is_some());
    if !has_units && let Some(head) = head_of_periods(seeker, window) {
        return Some(head);
    }
    let is_standing = found.stands_on_data();
    let outdoes = |head: &Head| {
        let is_in_legend = head.legend.iter().flatten().any(|entry| found.names.is_at(entry.line));
        // A remark among data without a header may pass for one.
        let is_remark =
            is_comment(found.names.text) && head.body.bytes.len() > found.body.bytes.len();
        is_in_legend || is_remark || !(has_units || is_standing)
    };
    let is_plain = is_standing && found.details.is_empty() && !is_comment(found.names.text);
    let better = if is_plain { None } else { described(seeker, window).filter(outdoes) };
    if better.is_some() || !is_standing {
        return better.or(Some(found));
    }
    let head = with_preamble(found, window);
    Some(match (has_units, has_unit_column(&head)) {
        (false, _) => with_unit_of_caption(head, seeker, window),
        (true, false) => with_long_names(head),
        (true, true) => head,
    })
}

/// The first of the heads that have a legend.
fn described<'w>(seeker: &Seeker, window: Window<'w>) -> Option<Head<'w>> {
    let heads = by_numbers(seeker, window).into_iter().chain(by_names(seeker, window));
    heads.max_by_key(|head| head.body.bytes.len())
}

fn with_preamble<'w>(mut head: Head<'w>, window: Window<'w>) -> Head<'w> {
    let (preamble, names): (_, Vec<&[u8]>) = (head.preamble(window), head.names.texts().collect());
    let is_of_columns = |list: &Numbered| list.is_certain && list.entries.len() == names.len();
    head.legend = match numbered(preamble).into_iter().rfind(is_of_columns) {
        Some(list) => list.entries.into_iter().map(Some).collect(),
        None => named(preamble, &names),
    };
    // A legend may give the usual unit, but a unit column gives that of each row.
    if has_unit_column(&head) {
        head.legend.clear();
    }
    head.topic = Topic::of(preamble);
    if head.place_of_units().is_none_or(|place| place == Place::Units) {
        head.upper = upper_rows(&head, preamble);
    }
    head
}

fn has_unit_column(head: &Head) -> bool {
    head.names.texts().any(|name| matches!(Header::read(&text_of(name)).role, ColumnKind::Unit(_)))
}

/// The rows of words right above a header that have several of its columns.
fn upper_rows<'w>(head: &Head<'w>, preamble: Window<'w>) -> Vec<PeekedRow<'w>> {
    let Some((&line_end, text)) = preamble.bytes.split_last() else { return Vec::new() };
    let as_names = |bytes| {
        let row = PeekedRow::first(Window { bytes, is_last: true }, head.names.separator)?;
        let row = head.with_gaps_filled(&row);
        let is_as_wide = row.cells.len() == head.names.cells.len();
        (is_as_wide && row.filled() > 1 && !row.has_numbers() && !is_comment(row.text))
            .then_some(row)
    };
    text.rsplit(|&byte| byte == line_end).take(MAX_UPPER_ROWS).map_while(as_names).collect()
}

/// A header that stands on the first data, and whose columns are described by lines above it.
fn by_names<'w>(seeker: &Seeker, window: Window<'w>) -> Option<Head<'w>> {
    let rows = seeker.rows(window).filter(|row| row.filled() > 1 && !row.has_numbers());
    let heads = rows.filter(|row| seeker.may_be_header(row)).take(MAX_TRIALS);
    let mut heads =
        heads.map(|row| Head::new(row, seeker.units)).filter(Head::stands_on_data).peekable();
    let body = heads.peek()?.body.bytes.len();
    let heads = heads.take_while(|head| head.body.bytes.len() == body);
    heads
        .map(|head| with_preamble(head, window))
        .find(|head| head.legend.iter().any(Option::is_some))
}

/// Data without a header, below a numbered list with a line for each of its columns.
fn by_numbers<'w>(seeker: &Seeker, window: Window<'w>) -> Option<Head<'w>> {
    numbered(window).into_iter().take(MAX_TRIALS).find_map(|list| {
        let last = list.entries.last()?.line;
        let below = window.past(last);
        let first = first_data(below, list.entries.len(), seeker.is_sheet)?;
        let mut head = Head::nameless(&first, window);
        head.legend = list.entries.into_iter().map(Some).collect();
        let doubt = "the numbered lines above the data are taken for the names of its columns";
        head.legend_doubt = (!list.is_certain).then_some(doubt);
        Some(head)
    })
}

/// The data of a plot, whose first column is in the unit of one axis, and the others in that of the other.
fn by_axes(window: Window<'_>) -> Option<Head<'_>> {
    let [across, up] = axes(window)?;
    let below = [window.past(across.line), window.past(up.line)]
        .into_iter()
        .min_by_key(|rest| rest.bytes.len())?;
    let is_data = |row: &PeekedRow| !is_comment(row.text) && row.numbers() == row.cells.len();
    let first = PeekedRow::all(below, Separator::Spaces(usize::MAX))
        .take(MAX_ROWS_BELOW_LIST)
        .find(is_data)?;
    let first = PeekedRow { separator: Separator::Spaces(first.cells.len()), ..first };
    let mut head = Head::nameless(&first, window);
    let entries = [across].into_iter().chain(std::iter::repeat(up));
    head.legend = entries.take(first.cells.len()).map(Some).collect();
    Some(head)
}

/// The first row that is no comment, and has so many cells, of which half or more are numbers.
fn first_data(window: Window<'_>, width: usize, is_sheet: bool) -> Option<PeekedRow<'_>> {
    let is_data = |row: &PeekedRow| {
        row.width() == width && 2 * row.numbers() >= width && !is_comment(row.text)
    };
    let separators = SEPARATORS.into_iter().chain([Separator::Spaces(width)]);
    let firsts = separators.take(if is_sheet { 1 } else { usize::MAX }).filter_map(|separator| {
        PeekedRow::all(window, separator).take(MAX_ROWS_BELOW_LIST).find(is_data)
    });
    firsts.min_by_key(|row| (row.distance_from(window.bytes), width - row.numbers()))
}
