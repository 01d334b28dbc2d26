//! A unit that further words follow in its name: `Inches of rain`, `temp_c_lag1`, `Stall Knots dirty`.
//!
//! Those words may make anything of the column, as in `kwh_cost` and `weight_kg_valid`. So only a plain
//! unit counts there, and it is in doubt unless they name its quantity or are known to leave it alone.

use std::rc::Rc;

use super::ambiguous_unit::AmbiguousUnit;
use super::clear::is_clear;
use super::evidence::Evidence;
use super::header::{ColumnKind, Header};
use super::input::text_of;
use super::label::{HeaderCell, Label};
use super::name::{OPENERS, bare_words_of, words_of};
use super::notation::UnitReader;
use super::site::Joint;
use super::words::WORDS;
use crate::quantity::Unit;

const MAX_WORDS_AFTER: usize = 3;
/// A longer name is a sentence.
const MAX_WORDS: usize = 7;

/// Whether a word makes a pure number of a column, or may belong to its unit.
fn speaks_against_unit(word: &str) -> bool {
    let (names, units) = (&WORDS.names, &WORDS.units);
    let lists = [&names.of_others, &names.identifiers, &names.calendar, &units.clear];
    matches!(word, "per" | "2" | "3" | "in")
        || WORDS.divisors.contains_key(word)
        || lists.iter().any(|list| list.has(word))
}

/// Whether the words after a unit show that the numbers are in it: they end in its quantity, or only say
/// how, where or when it was found. What follows a preposition does not count, unless nothing else does.
fn keeps_unit(after: &str, unit: &Unit, reader: &UnitReader) -> bool {
    let (names, words) = (&WORDS.names, bare_words_of(after));
    let mut phrases = words.split(|word| names.prepositions.has(word));
    let Some(subject) = phrases.find(|phrase| !phrase.is_empty()) else { return false };
    let is_qualifier = |word: &String| {
        let lists = [&names.after_unit, &names.statistics, &names.differences, &names.series];
        lists.iter().any(|list| list.has(word))
            || names.spans.has(word.trim_start_matches(char::is_numeric))
    };
    let last = subject.iter().rfind(|word| !is_qualifier(word));
    last.is_none_or(|word| Evidence::of(word, Rc::default(), reader).calls_for(unit))
}

impl HeaderCell<'_> {
    pub(super) fn inner_label(&self) -> Option<(Label, Header)> {
        let text = self.text;
        if self.hints.is_sbtab || text.contains(OPENERS) || words_of(text).len() > MAX_WORDS {
            return None;
        }
        let cuts = text.rmatch_indices([' ', '_', '.']).map(|(at, _)| at).take(MAX_WORDS_AFTER);
        let is_harmless =
            |&at: &usize| !words_of(&text[at..]).iter().any(|word| speaks_against_unit(word));
        cuts.take_while(is_harmless).find_map(|at| self.label_before(at))
    }

    fn label_before(&self, end: usize) -> Option<(Label, Header)> {
        let (mut label, _) = self.bare(&self.text[..end])?;
        let sides = [self.cell.span.start..label.span.start, label.span.end..self.cell.span.end];
        let [before, after] = sides.map(|side| text_of(&self.row[side]));
        let (rest, reader) = (format!("{before} {after}"), &self.units.reader);
        let (header, evidence) = (Header::read(&rest), Evidence::of(&rest, Rc::default(), reader));
        let spelling = Rc::get_mut(&mut label.spelling).filter(|it| it.doubt.is_none())?;
        let unit = spelling.known_unit().filter(|unit| !unit.dimension().is_none())?;
        // `CM` may be a centre of mass, and the `Mg` of `FeMg` is an element.
        let is_abbreviation = spelling.text.len() < 3 && spelling.text.contains(char::is_uppercase);
        let is_spelled = is_clear(&spelling.text, unit, reader)
            || WORDS.units.alone.has(&spelling.text.to_lowercase());
        let is_usual = is_spelled || unit.is_reading() || WORDS.units.letters.has(&spelling.text);
        let is_plain =
            (is_spelled && !is_abbreviation) || (is_usual && spelling.evidence.calls_for(unit));
        let is_other =
            evidence.is_count() || evidence.contradicts(unit) || header.role == ColumnKind::Label;
        if !is_plain || is_other || after.trim().is_empty() {
            return None;
        }
        // A letter may be a label, but for that of degrees.
        if !(is_spelled || unit.is_reading()) || !keeps_unit(&after, unit, reader) {
            spelling.doubt = Some(AmbiguousUnit::Inner);
        }
        if let Some(gap @ ('_' | '.')) = after.chars().next().filter(|_| before.is_empty()) {
            spelling.joint = Joint::Suffix(gap);
        }
        Some((label, header))
    }
}
