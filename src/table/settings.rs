//! Rows between a head and its data that hold numbers, but no values: the settings of an instrument,
//! and the formats of the columns.

use super::figure::may_be_value;
use super::input::text_of;
use super::name::key_of;
use super::numeral::{Numeral, is_blank};
use super::peek::PeekedRow;
use super::units::Units;

const MAX_SETTINGS: usize = 60;
/// So many sizes in a row are no first values by chance.
const LEAST_SIZES: usize = 8;

fn starts_with_word(row: &PeekedRow) -> bool {
    row.text_at(0).is_some_and(|first| !is_blank(first) && !may_be_value(first))
}

/// The settings below a row such as `VUnit,V,A`, which is itself one of a block: `HOffset,-10,-10`.
/// Each starts with its name, as no row of the data does.
pub(super) fn settings_below<'a>(
    labelled: &PeekedRow,
    last: &PeekedRow<'a>,
    units: &Units,
) -> Vec<PeekedRow<'a>> {
    let mut texts = labelled.texts().filter(|text| !text.is_empty()).map(text_of);
    let is_labelled = texts.next().is_some_and(|first| key_of(&first).contains("unit"));
    if !is_labelled
        || labelled.filled() < 2
        || !texts.all(|text| units.reader.attempt(&text).is_some())
    {
        return Vec::new();
    }
    let mut rows = last.following(2 * MAX_SETTINGS).peekable();
    let settings: Vec<PeekedRow> = std::iter::from_fn(|| rows.next_if(starts_with_word)).collect();
    let is_data = |row: PeekedRow| row.has_numbers() && !starts_with_word(&row);
    let has_data = rows.peek().is_some() && rows.all(is_data);
    // Rows such as `Mean` and `Max` may stand there too, but have numbers throughout.
    let has_words = settings.iter().any(|row| row.filled() > 1 && !row.has_numbers());
    if has_data && has_words && settings.len() <= MAX_SETTINGS { settings } else { Vec::new() }
}

/// Whether a row gives the widths and types of the columns, as that of an RDB file does: `5s 20d 14n`.
pub(super) fn is_of_formats(row: &PeekedRow) -> bool {
    let is_format = |text: &[u8]| matches!(text, [width @ .., b's' | b'd' | b'n'] if width.iter().all(u8::is_ascii_digit));
    row.texts().all(is_format) && row.texts().any(|text| text.ends_with(b"n"))
}

/// Whether a row gives the size of each column in bytes, above values that are no whole numbers.
pub(super) fn is_of_sizes(row: &PeekedRow) -> bool {
    let has_decimals = |next: PeekedRow| {
        next.texts().any(|text| Numeral::read(text).is_some_and(|number| number.has_mark()))
    };
    row.cells.len() >= LEAST_SIZES
        && row.texts().all(|text| matches!(text, b"1" | b"2" | b"4" | b"8"))
        && row.texts().any(|text| text == b"4")
        && row.following(1).any(has_decimals)
}
