//! Rows among the data that may be data themselves, or start a block which the header does not cover.

use std::rc::Rc;

use super::cells::Cell;
use super::column::Column;
use super::evidence::Evidence;
use super::figure::may_be_value;
use super::input::text_of;
use super::layout::Layout;
use super::name::{is_period, key_of, stem_of};
use super::numeral::{Numeral, is_blank};
use super::peek::{PeekedRow, is_comment};
use super::place::Place;
use super::site::Site;
use super::units::Units;

/// Whether a row has a number in a column whose header changes.
fn has_changing_number(layout: &Layout, row: &PeekedRow, units: &Units) -> bool {
    layout.columns.iter().zip(row.texts()).any(|(column, text)| {
        let bare = text.strip_prefix(b"#").or(text.strip_prefix(b"%")).unwrap_or(text);
        column.change(units).is_some() && Numeral::read(bare.trim_ascii_start()).is_some()
    })
}

/// Whether the row right below this one is one of data, with a number that changes.
pub(super) fn is_above_data(layout: &Layout, row: &PeekedRow, units: &Units) -> bool {
    layout.site != Site::Sbtab
        && PeekedRow::first(row.rest, layout.separator).is_some_and(|next| {
            !is_comment(next.text)
                && !layout.is_stray(next.cells.len())
                && layout.renamed(&next).next().is_none()
                && has_changing_number(layout, &next, units)
        })
}

/// The first name in a row, without the mark of a comment.
fn first_name(row: &PeekedRow) -> String {
    let text = text_of(row.text_at(0).unwrap_or_default());
    text.trim_start_matches(['#', '%', ' ']).to_owned()
}

/// What a comment below the header is. One with a word for each column may name those of another
/// table, if it follows a gap, or starts as the old header does or with a quantity.
pub(super) fn place_of_comment(
    layout: &Layout,
    row: &PeekedRow,
    follows_gap: bool,
    units: &Units,
) -> Place {
    let width = layout.columns.len();
    if layout.site == Site::Sbtab || row.cells.len() > width || width == 0 {
        return Place::Aside;
    }
    if has_changing_number(layout, row, units) {
        let is_prose = layout.renamed(row).next().is_some()
            || (layout.columns[0].sample.numbers > 0
                && first_name(row).starts_with(char::is_alphabetic));
        return if is_prose { Place::Aside } else { Place::CommentedData };
    }
    let has_new_names = || {
        let mut pairs = layout.columns.iter().zip(row.texts());
        pairs.any(|(column, text)| column.header.key != key_of(stem_of(&text_of(text))))
    };
    let may_be_names = (layout.is_under_comment || follows_gap)
        && width > 1
        && row.filled() == width
        && !row.has_numbers()
        && is_above_data(layout, row, units)
        && has_new_names();
    if !may_be_names {
        return Place::Aside;
    }
    let first = first_name(row);
    let is_name = key_of(&first) == layout.columns[0].header.key
        || Evidence::of(&first, Rc::default(), &units.reader).is_measure();
    if is_name || follows_gap { Place::Caption } else { Place::Aside }
}

/// Whether a row without numbers is a program's message: it has no value, and starts with a sentence where
/// the data starts with digits.
pub(super) fn is_message(layout: &Layout, row: &PeekedRow) -> bool {
    let is_numeric =
        |first: &Column| first.sample.numbers + first.sample.near_numbers > first.sample.texts / 2;
    layout.site != Site::Sbtab
        && layout.unit_columns.is_empty()
        && layout.columns.first().is_some_and(is_numeric)
        && first_name(row).starts_with(char::is_alphabetic)
        && (first_name(row).contains(": ") || first_name(row).split(' ').count() > 2)
        && 2 * row.filled() <= layout.columns.len()
        && !row.texts().any(may_be_value)
}

/// Whether a row has nothing in the columns that are empty in the data, and no word in those of numbers.
pub(super) fn has_shape_of_data(layout: &Layout, cells: &[Cell], text: &[u8]) -> bool {
    layout.columns.iter().zip(cells).filter(|pair| !is_blank(pair.1.of(text))).all(
        |(column, cell)| {
            let is_unused =
                column.name.is_empty() && column.sample.texts == 0 && !column.has_figures();
            !is_unused && (column.sample.numbers == 0 || may_be_value(cell.of(text)))
        },
    )
}

/// Whether cells are years in a row: two or more, or three after a name, where data is likelier.
pub(super) fn are_years<'a>(cells: impl Iterator<Item = &'a [u8]>) -> bool {
    let year = |cell: &[u8]| {
        let text = str::from_utf8(cell).ok().filter(|text| is_period(text))?;
        text.parse::<u16>().ok()
    };
    let mut cells = cells.peekable();
    let has_name = cells.next_if(|first| Numeral::read(first).is_none()).is_some();
    let years: Option<Vec<u16>> = cells.map(year).collect();
    years.is_some_and(|years| {
        years.len() > 1 + usize::from(has_name)
            && years.windows(2).all(|pair| pair[0] + 1 == pair[1])
    })
}
