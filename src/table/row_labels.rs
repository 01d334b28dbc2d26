//! Units in the names of rows, as a table has them that is turned on its side: `Diameter (km),4879,12104`.
//!
//! A row may as well be named for a product, as `Milk (L)` is. So the names count only in a table that
//! has no other units, and where one of them bears its unit out.

use std::cell::RefCell;
use std::rc::Rc;

use foldhash::HashSet;

use super::ambiguous_unit::AmbiguousUnit;
use super::cells::Cell;
use super::column::Column;
use super::derived::is_derived;
use super::header::ColumnKind;
use super::header_hints::HeaderHints;
use super::input::text_of;
use super::label::{HeaderCell, Label};
use super::memo::Memo;
use super::notation::MAX_UNIT_BYTES;
use super::peek::PeekedRow;
use super::rescale::Measure;
use super::site::Joint;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::Span;

/// How many columns of text are tried, and how many different names of each.
const MAX_COLUMNS: usize = 6;
const MAX_NAMES: usize = 200;

pub(super) struct RowLabels {
    pub(super) column: usize,
    hints: HeaderHints,
    known: RefCell<Memo<Vec<u8>, Option<Label>>>,
}

impl RowLabels {
    pub(super) fn find<'a, R: Iterator<Item = PeekedRow<'a>>>(
        columns: &[Column],
        rows: impl Fn() -> R,
        header: &PeekedRow,
        units: &Units,
    ) -> Option<Self> {
        let last_numbers = columns.iter().rposition(|column| column.sample.numbers > 0)?;
        // One word above numbers is the corner of a grid.
        let has_words = |at: &usize| columns[*at].sample.texts > columns[*at].sample.numbers.min(1);
        let context: Vec<&[u8]> = header.texts().collect();
        (0..last_numbers).filter(has_words).take(MAX_COLUMNS).find_map(|column| {
            let mut seen = HashSet::default();
            let names = rows().filter_map(|row| row.text_at(column));
            let names = names.filter(|name| may_be_name(name) && seen.insert(*name));
            let names: Vec<&[u8]> = names.take(MAX_NAMES).collect();
            let hints = HeaderHints::of(&names, &context, false);
            let labels = Self { column, hints, known: RefCell::default() };
            let is_of_names = columns[column].name.is_empty()
                || columns[column].is_called_row_name()
                || columns.iter().any(|column| column.header.role == ColumnKind::Value);
            let is_telling = |name: &&[u8]| {
                labels.of(name, units).is_some_and(|Label { spelling, .. }| {
                    let is_named = |unit| spelling.evidence.names(unit);
                    let is_apart = spelling.joint == Joint::Apart;
                    let is_clear = WORDS.units.clear.has(&spelling.text.to_lowercase());
                    // The `TempF` in a column of forest types is no temperature.
                    let is_category = !is_apart
                        && !is_clear
                        && !is_of_names
                        && rows().filter(|row| row.text_at(column) == Some(name)).nth(1).is_some();
                    let is_plain = is_clear || (is_apart && spelling.text.len() > 1);
                    // The `Ck` of `temp probe, Elk Ck` is a creek.
                    spelling.doubt.is_none()
                        && !is_category
                        && (is_apart || is_clear || spelling.guesses().next().is_none())
                        && (spelling.known_unit().is_some_and(is_named)
                            || (is_plain && spelling.is_borne_out()))
                })
            };
            names.iter().any(is_telling).then_some(labels)
        })
    }

    /// The unit in a row's name, with its place in that name.
    pub(super) fn of(&self, name: &[u8], units: &Units) -> Option<Label> {
        if !may_be_name(name) {
            return None;
        }
        let mut known = self.known.borrow_mut();
        if let Some(label) = known.get(name) {
            return label.clone();
        }
        let label = self.read(name, units);
        known.insert(name.to_vec(), label.clone());
        label
    }

    fn read(&self, name: &[u8], units: &Units) -> Option<Label> {
        let (text, cell) =
            (text_of(name), Cell { span: Span::new(0, name.len()), is_quoted: false });
        let (mut label, header) =
            HeaderCell { row: name, cell, text: &text, hints: &self.hints, units }.label()?;
        let spelling = Rc::get_mut(&mut label.spelling).filter(|spelling| spelling.is_unit())?;
        // `Rice (5 kg)` and `Speed over 50 km/h` name a size, and not the unit of their row.
        let follows_number = spelling.joint == Joint::Bare
            && name[..label.span.start].trim_ascii_end().last().is_some_and(u8::is_ascii_digit);
        let is_size = spelling.text.starts_with(char::is_numeric)
            && !spelling.text.starts_with("1/")
            && !(spelling.text.starts_with("10") && spelling.is_borne_out());
        if follows_number || is_size {
            return None;
        }
        let unit = spelling.known_unit()?;
        // Among the names of rows, `Box (ct)` counts pieces, and `Price (kg)` is money.
        let is_label = spelling.caution.is_some()
            && (spelling.evidence.is_count() || WORDS.units.counters.has(&spelling.text));
        if is_label
            || header.scale.is_some()
            || header.measure == Measure::Variance
            || is_derived(&text, unit, unit, &units.reader)
        {
            spelling.doubt = Some(AmbiguousUnit::Label);
        }
        spelling.is_swing = header.measure != Measure::Reading;
        Some(label)
    }
}

fn may_be_name(cell: &[u8]) -> bool {
    // `MAX TEMP (F): 63 MIN TEMP (F): 52` is a remark, with numbers of its own.
    let has_number_after = |at: usize| {
        cell[at + "):".len()..].trim_ascii_start().first().is_some_and(u8::is_ascii_digit)
    };
    cell.len() <= MAX_UNIT_BYTES
        && cell.first().is_some_and(|first| !first.is_ascii_digit())
        && memchr::memmem::find_iter(cell, "):").filter(|&at| has_number_after(at)).count() < 2
}
