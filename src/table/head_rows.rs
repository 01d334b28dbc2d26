//! Tells which of the rows below the names belong to the head, and which of them has the units.

use std::rc::Rc;

use foldhash::HashSet;

use super::brackets::brackets;
use super::clear::is_clear;
use super::evidence::Evidence;
use super::figure::may_be_value;
use super::head::Head;
use super::input::text_of;
use super::label::Label;
use super::missing::is_marker;
use super::name::{OPENERS, key_of};
use super::numeral::{Numeral, is_blank};
use super::peek::{PeekedRow, WITNESSES};
use super::settings::{is_of_formats, is_of_sizes, settings_below};
use super::units::Units;
use super::words::WORDS;
use crate::quantity::Class;

/// How many rows may stand between the names and the data.
const MAX_ROWS: usize = 4;

/// For each name, whether the first rows of data have more numbers than words below it.
fn numeric_columns(names: &PeekedRow) -> Vec<bool> {
    let mut leads = vec![0; names.cells.len()];
    for row in names.following(WITNESSES + MAX_ROWS).skip_while(|row| !row.has_numbers()) {
        for (lead, text) in leads.iter_mut().zip(row.texts()) {
            if Numeral::read(text).is_some() {
                *lead += 1;
            } else if !is_blank(text) && !is_marker(text) {
                *lead -= 1;
            }
        }
    }
    leads.into_iter().map(|lead: i32| lead > 0).collect()
}

impl<'a> Head<'a> {
    pub(super) fn new(names: PeekedRow<'a>, units: &Units) -> Self {
        let mut head = Self::of_one_row(names);
        // Channels may be named by numbers, which only a row of units right below tells from data.
        let has_numbers = head.names.has_numbers();
        let is_wordy =
            |row: PeekedRow| row.cells.len() == head.names.cells.len() && !row.has_figures();
        let is_name =
            |text: &[u8]| Numeral::read(text).is_none() || text.iter().all(u8::is_ascii_digit);
        let are_numbered =
            || head.names.texts().all(is_name) && head.data().next().is_some_and(is_wordy);
        if head.names.marks() > 0 || (has_numbers && !are_numbered()) {
            return head;
        }
        let is_numeric = numeric_columns(&head.names);
        for _ in 0..MAX_ROWS {
            let Some(row) = PeekedRow::first(head.body, head.names.separator) else { break };
            let rest = row.rest;
            let is_next =
                head.units.is_none() && !head.details.iter().any(|row| head.is_rivalled_by(row));
            let filled = head.with_gaps_filled(&row);
            if is_next
                && !is_above_other_table(&head.names, &row)
                && head.is_units_row(&filled, &is_numeric, units)
            {
                head.units = Some(filled);
            } else if (!has_numbers || head.units.is_some()) && is_detail(&filled, &is_numeric) {
                head.details.push(filled);
            } else if is_of_formats(&row) {
                head.details.push(row);
            } else if head.units.is_some() && head.settings.is_empty() && is_of_sizes(&row) {
                head.settings.push(row);
            } else {
                break;
            }
            head.body = rest;
        }
        let last = PeekedRow { rest: head.body, ..head.names.clone() };
        let settings = settings_below(head.units.as_ref().unwrap_or(&head.names), &last, units);
        head.body = settings.last().map_or(head.body, |row| row.rest);
        head.settings.extend(settings);
        head.with_units_on_top(&is_numeric, units)
    }

    /// Turns the first two rows round, if the upper has more of the units.
    fn with_units_on_top(mut self, is_numeric: &[bool], units: &Units) -> Self {
        let below = self.units.iter().chain(self.details.first());
        let Some(second) = below.min_by_key(|row| row.distance_from(self.names.text)).cloned()
        else {
            return self;
        };
        let count = |row: &PeekedRow| {
            let above_numbers = row.texts().zip(is_numeric).filter(|pair| *pair.1);
            above_numbers.filter(|pair| units.reader.attempt(&text_of(pair.0)).is_some()).count()
        };
        let is_statistic = |text: &[u8]| WORDS.names.statistics.has(&key_of(&text_of(text)));
        let is_bracketed = |text: &[u8]| {
            let text = text_of(text);
            brackets(&text)
                .into_iter()
                .any(|inside| inside.len() > 1 && units.reader.attempt(&text[inside]).is_some())
        };
        let has_names = second.filled() >= self.names.filled()
            && second.texts().collect::<HashSet<_>>().len() >= second.filled()
            && !second.texts().any(|text| is_statistic(text) || is_bracketed(text));
        let turned = Self::of_one_row(second.clone());
        if has_names
            && count(&self.names) > count(&second).max(1)
            && self.units.as_ref().is_none_or(|row| row.is_at(second.text))
            && turned.is_units_row(&self.names, is_numeric, units)
        {
            self.details.retain(|row| !row.is_at(second.text));
            self.units = Some(std::mem::replace(&mut self.names, second));
        }
        self
    }

    /// Whether a row of words below the names has the true ones, and is not one of categories or dashes.
    fn is_rivalled_by(&self, row: &PeekedRow) -> bool {
        let distinct = |row: &PeekedRow| row.texts().collect::<HashSet<_>>().len();
        let is_rule = key_of(&text_of(row.text)).is_empty();
        let has_gaps = row.separator.is_spaces() && row.filled() < self.names.filled();
        !is_rule
            && !has_gaps
            && (row.cells.len() != self.names.cells.len() || distinct(row) >= distinct(&self.names))
    }

    /// Whether enough of what stands above the numbers is a unit, and some of it beyond doubt.
    fn is_units_row(&self, row: &PeekedRow, is_numeric: &[bool], units: &Units) -> bool {
        // `1` and `1e-3` are units of plain numbers.
        let is_value =
            |text: &[u8]| Numeral::read(text).is_some() && text != b"1" && !text.starts_with(b"1e");
        // An oscilloscope adds its settings to the right of the data.
        let below = row.following(1).next().filter(|_| row.has_numbers());
        let width = below.map_or(usize::MAX, |data| data.width().max(2));
        let has_only_words = row.texts().take(width).all(|text| !is_value(text));
        if !has_only_words || row.cells.len() != is_numeric.len() && row.separator.is_spaces() {
            return false;
        }
        let (mut known, mut unknown, mut is_certain) = (0, 0, false);
        let (mut bracketed, mut has_word) = (0, false);
        let pairs = self.names.texts().zip(&row.cells).zip(is_numeric).take(width);
        for ((name, &cell), _) in pairs.filter(|pair| *pair.1) {
            let (name, text) = (text_of(name), text_of(cell.of(row.text)));
            let evidence = Evidence::of(&format!("{name} "), Rc::default(), &units.reader);
            let Some(label) = Label::in_units_row(row.text, cell, &evidence, units) else {
                continue;
            };
            let is_name = brackets(&text).iter().any(|inside| !text[..inside.start].contains('/'));
            let is_quantity = text.starts_with(char::is_numeric)
                && !text.starts_with("1/")
                && !text.starts_with("10^");
            let is_statistic = WORDS.names.statistics.has(&text.to_lowercase());
            match label.spelling.known_unit() {
                _ if is_name => return false,
                Some(unit) if !is_quantity && (!is_statistic || evidence.bears_out(unit)) => {
                    known += 1;
                    bracketed += usize::from(text.starts_with(OPENERS));
                    let is_word = unit.as_single().is_some_and(|named| {
                        named.class == Class::Si && named.name.eq_ignore_ascii_case(&text)
                    });
                    has_word |= is_word;
                    let is_evident = text.starts_with(OPENERS)
                        || (is_word && known > 1)
                        || evidence.names(unit)
                        || (evidence.bears_out(unit) && (known > 1 || row.filled() <= 2))
                        || is_clear(&label.spelling.text, unit, &units.reader);
                    is_certain |= is_evident && !name.is_empty();
                }
                _ => unknown += 1,
            }
        }
        (is_certain && (3 * known >= unknown || bracketed > 1))
            || ((known > 1 || has_word) && unknown == 0 && self.names.filled() >= row.filled())
    }
}

/// Whether a gap and a wider row of names follow a row, so that the numbers further down are not its own.
fn is_above_other_table(names: &PeekedRow, row: &PeekedRow) -> bool {
    let is_wider = |next: PeekedRow| {
        next.offset > 0 && !next.has_figures() && next.filled() > names.cells.len()
    };
    !row.separator.is_spaces() && row.following(1).any(is_wider)
}

/// Whether a cell is a number that only labels a word, as that of a channel does: `100: gps`.
fn is_numbered_word(cell: &[u8]) -> bool {
    let digits = cell.iter().take_while(|byte| byte.is_ascii_digit()).count();
    matches!(cell[digits..], [b':', b' ', next, ..] if next.is_ascii_alphabetic())
}

/// Whether a row below the names has words, and no values, above the numbers.
fn is_detail(row: &PeekedRow, is_numeric: &[bool]) -> bool {
    let above_numbers = || {
        let texts = row.texts().zip(is_numeric).filter(|pair| *pair.1).map(|pair| pair.0);
        texts.filter(|text| !is_blank(text) && !text.starts_with(b"#"))
    };
    let is_statistic_or_rule = |text: &[u8]| {
        let key = key_of(&text_of(text));
        key.is_empty() || WORDS.names.statistics.has(&key)
    };
    !row.has_figures()
        && !above_numbers().any(|text| {
            may_be_value(text)
                && text.iter().any(u8::is_ascii_alphanumeric)
                && !is_numbered_word(text)
        })
        && match above_numbers().count() {
            0 => false,
            1 => above_numbers().all(is_statistic_or_rule),
            _ => true,
        }
}
