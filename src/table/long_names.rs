//! A row of long names above the short ones of a header: `Air temperature (°C)` above `temp.c`.
//!
//! Its cells are the legend of their columns. A title may be as wide, so it takes several with brackets.

use super::brackets::brackets;
use super::head::Head;
use super::header::Header;
use super::input::text_of;
use super::legend::Entry;
use super::name::words_of;
use super::peek::PeekedRow;
use super::words::WORDS;

/// Whether a short name is that of a date, an id, a count or a flag, whatever stands above it.
fn has_no_unit(name: &[u8]) -> bool {
    let name = text_of(name);
    Header::read(&name).is_label_or_date() || WORDS.names.of_others.has_any(&words_of(&name))
}

/// The cell above a column, if it has brackets and is not merged over several.
fn entry<'w>(row: &PeekedRow<'w>, at: usize) -> Option<Entry<'w>> {
    let (cell, text) = (*row.cells.get(at)?, row.text_at(at)?);
    let is_repeated = at > 0 && row.text_at(at - 1) == Some(text);
    let goes_on = row.text_at(at + 1).is_some_and(|next| next.is_empty() || next == text);
    let is_own = !is_repeated && !goes_on && !brackets(&text_of(text)).is_empty();
    // The rest of the row is about other columns.
    is_own.then(|| Entry { line: &row.text[..cell.span.end], whole: cell, description: cell })
}

pub(super) fn with_long_names(mut head: Head<'_>) -> Head<'_> {
    let Some(row) = head.upper.first() else { return head };
    let own = |(at, name): (usize, &[u8])| entry(row, at).filter(|_| !has_no_unit(name));
    let entries: Vec<Option<Entry>> = head.names.texts().enumerate().map(own).collect();
    if entries.iter().flatten().count() > 1 {
        head.legend.resize(entries.len(), None);
        for (known, entry) in head.legend.iter_mut().zip(entries) {
            // The row may have passed for the line that describes its first column.
            *known = known.filter(|known| !row.is_at(known.line)).or(entry);
        }
    }
    head
}
