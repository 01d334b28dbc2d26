//! A unit that further words follow in its name: `Stall Knots dirty`, `Inches of rain`, `temp_c_lag1`.
//!
//! Those words may make anything of the column, as in `kwh_cost`. So only a plain unit counts there, no
//! word may speak against it, and a warning says so unless the name calls for it.

use std::rc::Rc;

use super::clear::is_clear;
use super::evidence::Evidence;
use super::header::{ColumnKind, Header};
use super::input::text_of;
use super::label::{HeaderCell, Label};
use super::name::{OPENERS, words_of};
use super::site::Joint;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};

const MAX_WORDS_AFTER: usize = 3;
/// A longer name is a sentence.
const MAX_WORDS: usize = 7;

/// Whether a word makes a pure number of a column, or may belong to its unit.
fn speaks_against_unit(word: &str) -> bool {
    let (names, units) = (&WORDS.names, &WORDS.units);
    let lists = [
        &names.unitless,
        &names.of_others,
        &names.of_transforms,
        &names.identifiers,
        &names.calendar,
        &units.clear,
    ];
    matches!(word, "per" | "2" | "3" | "in")
        || WORDS.divisors.contains_key(word)
        || lists.iter().any(|list| list.has(word))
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
        let is_plain = (is_spelled && !is_abbreviation) || spelling.evidence.calls_for(unit);
        let is_plain = is_plain && (is_spelled || unit.is_reading());
        let is_other =
            evidence.is_count() || evidence.contradicts(unit) || header.role == ColumnKind::Label;
        if !is_plain || is_other || after.trim().is_empty() {
            return None;
        }
        // `degc_decade` takes no offset.
        if !evidence.calls_for(unit) || unit.is_reading() {
            let message =
                format!("the numbers under `{}` are taken to be in `{}`", self.text, spelling.text);
            let hint = "if they are not, `--column NAME=1` leaves them";
            spelling.caution = Some(Diagnostic::warning(Kind::Ambiguous, message).hint(hint));
        }
        if let Some(gap @ ('_' | '.')) = after.chars().next().filter(|_| before.is_empty()) {
            spelling.joint = Joint::Suffix(gap);
        }
        Some((label, header))
    }
}
