//! Counts what the first cells of a column hold.

use super::clear::is_clear;
use super::column::{Column, Sample};
use super::figure::Figure;
use super::fraction::fraction;
use super::header::{ColumnKind, Header};
use super::input::text_of;
use super::missing::is_marker;
use super::name::{key_of, words_of};
use super::numeral::{Marks, is_blank};
use super::pair::Pair;
use super::shape::{has_bare_fractions, has_parts};
use super::units::Units;
use super::words::{TELLING_WORDS, WORDS};
use crate::quantity::{Base, Unit};

/// After so many more texts that are no units, a column's cells are no longer looked up.
const MAX_OTHER_TEXTS: usize = 50;
/// So many texts at the top of a column may be further names for it.
const MAX_FURTHER_NAMES: usize = 3;
/// Enough for `Up to 5 or 6`.
const MAX_VALUE_WORDS: usize = 5;
/// So many different units of a column show what it measures.
const MAX_UNIT_TEXTS: usize = 16;

/// Whether a text is a formula or has a digit, and is no sentence.
fn is_near_number(text: &[u8]) -> bool {
    let is_sentence = text.first().is_some_and(u8::is_ascii_alphabetic)
        && text.split(|&byte| byte == b' ').count() > MAX_VALUE_WORDS;
    text.starts_with(b"=") || (text.iter().any(u8::is_ascii_digit) && !is_sentence)
}

impl Column {
    /// Counts a sampled cell, and adds the decimal marks that it gives away to those of its table.
    pub(super) fn take_sample(
        &mut self,
        text: &[u8],
        is_sheet: bool,
        marks: &mut Marks,
        units: &Units,
    ) {
        let has_unit = |figure: &Figure| {
            self.cell_units.as_ref().is_some_and(|known| known.of(text, figure, units).is_some())
        };
        let Some(figure) =
            Figure::read(text).filter(|figure| !figure.has_unit() || has_unit(figure))
        else {
            let is_missing = is_blank(text) || (self.own_unit.is_some() && is_marker(text));
            let known = self.cell_units.as_ref();
            if let Some((pair, _)) = known.and_then(|known| known.pair_of(text, units)) {
                self.sample.quantities += 1;
                self.sample.ranges += usize::from(!pair.is_spread);
            } else if known.is_some_and(|known| known.parts_of(text, units).is_some()) {
                self.sample.quantities += 1;
            } else if (self.own_unit.is_some()
                && Pair::read(text).is_some_and(|pair| pair.is_spread))
                || (self.known_unit().is_some_and(has_bare_fractions)
                    && fraction(&text_of(text)).is_some())
            {
                self.sample.numbers += 1;
            } else if !is_missing {
                self.count_unit(text, units);
                self.sample.is_under_label |= self.sample.numbers == 0
                    && self.sample.texts < MAX_FURTHER_NAMES
                    && Header::read(&text_of(text)).role == ColumnKind::Label;
                self.sample.texts += 1;
                let pair = Pair::read(text);
                self.sample.ranges += usize::from(pair.is_some());
                self.sample.wide_ranges += usize::from(pair.is_some_and(|pair| pair.is_wide));
                self.sample.heights +=
                    usize::from(Pair::may_be_height(text) && self.is_of(Base::LENGTH));
                self.sample.near_numbers += usize::from(is_near_number(text));
            }
            return;
        };
        if figure.has_unit() {
            self.sample.quantities += 1;
        } else {
            self.sample.numbers += 1;
            self.range.get_mut().sample(figure.numeral.roughly());
        }
        match figure.numeral.whole_digits() {
            Some(3) => self.sample.hundreds += 1,
            Some(4..) => self.sample.ungrouped += 1,
            _ => {}
        }
        let may_be_typed = is_sheet && figure.numeral.is_plain() && !figure.has_unit();
        if !may_be_typed && (self.own_unit.is_some() || self.header.role != ColumnKind::Label) {
            figure.numeral.reveal(marks);
            figure.numeral.reveal(&mut self.sample.shown);
        }
    }

    /// A name that is a quantity's as well as a unit's says nothing of cells that name their own:
    /// `Horsepower` above `963 hp`.
    pub(super) fn prefer_units_in_cells(&mut self) {
        let key = key_of(&self.name);
        let is_quantity = TELLING_WORDS.has(&key) && !WORDS.units.clear.has(&key);
        if is_quantity
            && self.sample.quantities > self.sample.numbers
            && self.declared_as.is_empty()
        {
            self.own_unit.take_if(|own| own.spelling.text == self.name);
        }
    }

    /// A column of ranges is one of numbers, if they cannot be pounds and ounces or a thread.
    pub(super) fn count_ranges(&mut self) {
        let Sample { texts, ranges, wide_ranges, heights, .. } = self.sample;
        let words = words_of(&self.name);
        let is_measured = |unit: &Unit| {
            let is_named =
                self.own_unit.as_ref().is_some_and(|own| own.spelling.evidence.calls_for(unit));
            let may_have_parts =
                unit.dimension().is(Base::TIME) || (has_parts(unit) && wide_ranges == 0);
            is_named && !may_have_parts && !WORDS.names.gauges.has_any(&words)
        };
        let is_sure = self.known_unit().is_some_and(|unit| {
            unit.is_reading() || WORDS.names.intervals.has_any(&words) || is_measured(unit)
        });
        if is_sure && !self.has_figures() && 10 * ranges >= 9 * texts && heights == 0 {
            (self.sample.numbers, self.sample.texts) = (ranges, texts - ranges);
        }
    }

    fn count_unit(&mut self, cell: &[u8], units: &Units) {
        let may_hold_units =
            self.name.is_empty() || matches!(self.header.role, ColumnKind::Unit(_));
        let is_hopeless = self.sample.texts > 2 * self.sample.units + MAX_OTHER_TEXTS;
        if !may_hold_units || is_hopeless {
            return;
        }
        let text = text_of(cell);
        if let Some(parsed) =
            units.reader.attempt(&text).filter(|_| !text.starts_with(char::is_numeric))
        {
            self.sample.units += 1;
            self.sample.clear_units += usize::from(is_clear(&text, &parsed.unit, &units.reader));
            if self.unit_texts.len() < MAX_UNIT_TEXTS
                && self.unit_texts.iter().all(|known| *known != text)
            {
                self.unit_texts.push(text.into_owned());
            }
        }
    }
}
