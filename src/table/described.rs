//! Finds a column's unit in the line of a legend that describes it.
//!
//! A setting may start with a column's name too, as `Depth (m): 250` does. Its unit is that of its own
//! number, so no number may stand right before the unit, or anywhere after it.

use std::ops::Range;

use super::brackets::brackets;
use super::cells::Cell;
use super::clear::is_clear;
use super::derived::is_derived;
use super::evidence::Evidence;
use super::figure::has_lone_number;
use super::header::Header;
use super::header_hints::HeaderHints;
use super::input::text_of;
use super::label::{HeaderCell, Label};
use super::legend::Entry;
use super::measure::spread_word;
use super::name::{OPENERS, split_last_number, words_of};
use super::place::Place;
use super::rescale::Measure;
use super::site::Joint;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::Span;

/// After more words than this, a unit needs brackets, a comma or an `in` to set it off.
const MAX_NAME_WORDS: usize = 3;

/// The unit, and what the rest of the line says of the numbers.
pub(super) fn label_in(
    entry: Entry,
    place: Place,
    hints: &HeaderHints,
    units: &Units,
) -> Option<(Label, Header)> {
    let (row, cell) = (entry.line, entry.whole);
    let text = text_of(cell.of(row));
    let in_words = || HeaderCell { row, cell, text: &text, hints, units }.label();
    let first_field = first_field(entry, hints, units).map(|label| (label, Header::read(&text)));
    let (label, mut header) = first_field.or_else(in_words)?;
    let unit = label.spelling.known_unit().filter(|_| label.spelling.is_unit())?;
    let (before, after) =
        (&row[cell.span.start..label.span.start], &row[label.span.end..cell.span.end]);
    let before = text_of(before);
    let is_setting = split_last_number(before.trim_end_matches(OPENERS)).is_some()
        || has_lone_number(after)
        || after.iter().rfind(|byte| byte.is_ascii_alphanumeric()).is_some_and(u8::is_ascii_digit);
    // A line in two languages has its unit twice, and one for several columns has several.
    let is_repeated =
        has_several_units(&text, units) || (text.contains(" / ") && brackets(&text).len() > 1);
    let unbracketed = text.replace(OPENERS, " ");
    if is_setting
        || is_repeated
        || is_of_something_else(&label, &before)
        || is_derived(&unbracketed, unit, unit, &units.reader)
    {
        return None;
    }
    // A description has more room than a name for a word such as `accuracy`.
    if header.measure != Measure::Reading {
        header.open_word = spread_word(&text);
    }
    Some((Label { place, is_declared: false, ..label }, header))
}

/// Whether more than one pair of a line's brackets holds a unit.
pub(super) fn has_several_units(line: &str, units: &Units) -> bool {
    let is_unit = |inside: &Range<usize>| units.reader.attempt(&line[inside.clone()]).is_some();
    brackets(line).into_iter().filter(is_unit).count() > 1
}

/// Whether a sentence only mentions the unit: `corrected for station height (m)`, `rain exceeded one mm`.
fn is_of_something_else(label: &Label, before: &str) -> bool {
    let (spelling, words) = (&label.spelling, words_of(before));
    let Some(at) = words.iter().position(|word| WORDS.names.prepositions.has(word)) else {
        return spelling.joint == Joint::Bare
            && words.len() > MAX_NAME_WORDS
            && !before.trim_end().ends_with([',', '/']);
    };
    let is_called_for = spelling.known_unit().is_some_and(|unit| spelling.evidence.calls_for(unit));
    at + 1 < words.len()
        && (WORDS.legends.pure_numbers.has_any(&words[..at])
            || (spelling.evidence.is_measure() && !is_called_for))
}

/// A unit that stands by itself right after the name: `Alt, m, height above the sea`.
fn first_field(entry: Entry, hints: &HeaderHints, units: &Units) -> Option<Label> {
    let Entry { line, whole, description } = entry;
    let length = description.of(line).iter().take_while(|byte| !b",;\t".contains(byte)).count();
    let field: Cell = description.part(Span::new(0, length));
    let rest = [&line[whole.span.start..field.span.start], &line[field.span.end..], b" "].concat();
    let evidence = Evidence::of(&text_of(&rest), hints.neighbours.clone(), &units.reader);
    let label = Label::in_units_row(line, field, &evidence, units)?;
    let (spelling, unit) = (&label.spelling, label.spelling.known_unit()?);
    let lead = text_of(&line[whole.span.start..field.span.start]);
    let is_keyed = words_of(&lead).last().is_some_and(|key| WORDS.names.unit_columns.has(key))
        && lead.trim_end_matches([' ', '"', '\'']).ends_with([':', '='])
        && !evidence.is_count();
    let is_evident =
        is_keyed || evidence.bears_out(unit) || is_clear(&spelling.text, unit, &units.reader);
    let is_named = whole.span.start < field.span.start;
    (is_named
        && is_evident
        && !evidence.may_be_price_per(unit)
        && !spelling.text.starts_with(char::is_numeric))
    .then_some(label)
}
