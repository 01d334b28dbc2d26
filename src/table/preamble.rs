//! What the text above a table adds to its head: a legend of its columns, or the upper lines of their names.

use super::caption::under_caption;
use super::cells::Separator;
use super::head::Head;
use super::input::Window;
use super::legend::{Numbered, axes, named, numbered};
use super::numeral::Numeral;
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
    let found = seeker.first(window);
    let is_table = |head: &Head| {
        head.names.marks() > 0
            || head.units.is_some()
            || (!head.is_nameless() && seeker.at(&head.names).is_some())
    };
    let has_units = found.as_ref().is_some_and(is_table);
    if !has_units && let Some(head) = under_caption(seeker, window) {
        return Some(head);
    }
    let found = match found {
        Some(head) if head.names.marks() > 0 => return Some(head),
        Some(head) if head.stands_on_data() => return Some(with_preamble(head, window)),
        other => other,
    };
    let described =
        by_names(seeker, window).or_else(|| by_numbers(seeker, window)).or_else(|| by_axes(window));
    let mut entries = described.iter().flat_map(|head| head.legend.iter().flatten());
    let is_in_legend = entries.any(|entry| {
        found.as_ref().is_some_and(|head| head.names.text.as_ptr() == entry.line.as_ptr())
    });
    if has_units && !is_in_legend { found } else { described.or(found) }
}

fn with_preamble<'w>(mut head: Head<'w>, window: Window<'w>) -> Head<'w> {
    let (preamble, names): (_, Vec<&[u8]>) = (head.preamble(window), head.names.texts().collect());
    let is_of_columns = |list: &Numbered| list.is_certain && list.entries.len() == names.len();
    head.legend = match numbered(preamble).into_iter().rfind(is_of_columns) {
        Some(list) => list.entries.into_iter().map(Some).collect(),
        None => named(preamble, &names),
    };
    if head.place_of_units().is_none_or(|place| place == Place::Units) {
        head.upper = upper_rows(&head, preamble);
    }
    head
}

/// The rows of words right above a header that have several of its columns.
fn upper_rows<'w>(head: &Head<'w>, preamble: Window<'w>) -> Vec<PeekedRow<'w>> {
    let text = preamble.bytes.strip_suffix(b"\n").unwrap_or(preamble.bytes);
    let as_names = |bytes| {
        let row = PeekedRow::first(Window { bytes, is_last: true }, head.names.separator)?;
        let row = head.with_gaps_filled(&row);
        let is_as_wide = row.cells.len() == head.names.cells.len();
        (is_as_wide && row.filled() > 1 && !row.has_numbers() && !is_comment(row.text))
            .then_some(row)
    };
    text.rsplit(|&byte| byte == b'\n').take(MAX_UPPER_ROWS).map_while(as_names).collect()
}

/// The first header that stands on its data, if lines above it describe its columns.
fn by_names<'w>(seeker: &Seeker, window: Window<'w>) -> Option<Head<'w>> {
    let rows = seeker.rows(window).filter(|row| row.filled() > 1 && !row.has_numbers());
    let heads = rows.filter(|row| seeker.may_be_header(row)).take(MAX_TRIALS);
    let head = heads.map(|row| Head::new(row, seeker.units)).find(Head::stands_on_data)?;
    Some(with_preamble(head, window)).filter(|head| head.legend.iter().any(Option::is_some))
}

/// Data without a header, below a numbered list with a line for each of its columns.
fn by_numbers<'w>(seeker: &Seeker, window: Window<'w>) -> Option<Head<'w>> {
    numbered(window).into_iter().take(MAX_TRIALS).find_map(|list| {
        let last = list.entries.last()?.line;
        let below = window.after(last.as_ptr().addr() - window.bytes.as_ptr().addr() + last.len());
        let first = first_data(below, list.entries.len(), seeker.is_sheet)?;
        let mut head = Head::nameless(&first, window.after(first.distance_from(window.bytes)));
        head.legend = list.entries.into_iter().map(Some).collect();
        let doubt = "the numbered lines above the data are taken for the names of its columns";
        head.legend_doubt = (!list.is_certain).then_some(doubt);
        Some(head)
    })
}

/// The data of a plot, whose first column is in the unit of one axis, and the others in that of the other.
fn by_axes(window: Window<'_>) -> Option<Head<'_>> {
    let [across, up] = axes(window)?;
    let rows =
        std::iter::successors(PeekedRow::first(window, Separator::Spaces(usize::MAX)), |row| {
            PeekedRow::first(row.rest, row.separator)
        });
    let is_data = |row: &PeekedRow| {
        row.text.as_ptr() > up.line.as_ptr().max(across.line.as_ptr())
            && !is_comment(row.text)
            && row.texts().all(|text| Numeral::read(text).is_some())
    };
    let first = rows.take(MAX_ROWS_BELOW_LIST).find(is_data)?;
    let first = PeekedRow { separator: Separator::Spaces(first.cells.len()), ..first };
    let mut head = Head::nameless(&first, window.after(first.distance_from(window.bytes)));
    let entries = [across].into_iter().chain(std::iter::repeat(up));
    head.legend = entries.take(first.cells.len()).map(Some).collect();
    Some(head)
}

/// The first row that is no comment, and has so many cells, of which half or more are numbers.
fn first_data(window: Window<'_>, width: usize, is_sheet: bool) -> Option<PeekedRow<'_>> {
    let is_data = |row: &PeekedRow| {
        let numbers = row.texts().filter(|text| Numeral::read(text).is_some()).count();
        let has_width = row.cells.iter().rposition(|cell| !cell.is_empty()) == Some(width - 1);
        has_width && 2 * numbers >= width && !is_comment(row.text)
    };
    let separators = SEPARATORS.into_iter().chain([Separator::Spaces(width)]);
    let firsts = separators.take(if is_sheet { 1 } else { usize::MAX }).filter_map(|separator| {
        let rows = std::iter::successors(PeekedRow::first(window, separator), |row| {
            PeekedRow::first(row.rest, separator)
        });
        rows.take(MAX_ROWS_BELOW_LIST).find(is_data)
    });
    firsts.min_by_key(|row| row.distance_from(window.bytes))
}
