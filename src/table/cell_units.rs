//! Units that follow the number in each cell of a column: `5 kg`, `1248 CC`.

use std::cell::RefCell;
use std::rc::Rc;

use foldhash::HashMap;

use super::endings::is_clear;
use super::evidence::Evidence;
use super::figure::Figure;
use super::input::text_of;
use super::meaning::meaning;
use super::site::Joint;
use super::spelling::Spelling;
use super::units::Units;
use super::words::WORDS;
use crate::quantity::Class;

/// A column with more different endings than this is one of text.
const MAX_ENDINGS: usize = 64;
const MAX_ENDING_BYTES: usize = 32;

#[derive(Default)]
pub(super) struct CellUnits {
    pub(super) evidence: Evidence,
    /// By all that follows the number, its space included.
    known: RefCell<HashMap<Vec<u8>, Option<Rc<Spelling>>>>,
}

impl CellUnits {
    pub(super) fn new(evidence: Evidence) -> Self {
        Self { evidence, known: RefCell::default() }
    }

    /// The unit of a cell; nothing for the `A` of a seat `12A`, or the `pm` of `5 pm`.
    pub(super) fn of(&self, cell: &[u8], figure: &Figure, units: &Units) -> Option<Rc<Spelling>> {
        let (ending, mut known) = (&cell[figure.number.end..], self.known.borrow_mut());
        if let Some(spelling) = known.get(ending) {
            return spelling.clone();
        }
        if known.len() >= MAX_ENDINGS || ending.len() > MAX_ENDING_BYTES {
            return None;
        }
        let is_spaced = figure.number.end < figure.unit.start;
        let spelling = self.read(&cell[figure.unit.range()], is_spaced, units).map(Rc::new);
        known.insert(ending.to_vec(), spelling.clone());
        spelling
    }

    fn read(&self, bytes: &[u8], is_spaced: bool, units: &Units) -> Option<Spelling> {
        let (text, evidence) = (text_of(bytes), &self.evidence);
        let meaning = meaning(&text, Joint::Bare, evidence, &units.reader)?;
        let unit = &meaning.parsed.unit;
        // `5 ft 3 in` would read as a product.
        let has_second_number =
            text.split(' ').skip(1).any(|word| word.starts_with(char::is_numeric));
        let is_decade = text == "s" && !is_spaced && WORDS.names.decades.has_any(&evidence.words);
        if has_second_number || is_decade || unit.has(Class::Multiplier) || evidence.is_count() {
            return None;
        }
        let is_plain_word = unit.as_single().is_some_and(|named| {
            named.prefix.is_none() && named.class != Class::Constant && !named.dimension.is_none()
        });
        let stands_alone = is_spaced
            && is_plain_word
            && (text.len() > 1 || WORDS.units.letters.has(&text))
            && !evidence.contradicts(unit);
        let is_unit = evidence.names(unit) || stands_alone || is_clear(&text, unit, &units.reader);
        is_unit.then(|| units.meaning(bytes, meaning, Joint::Apart, evidence.clone()))
    }
}
