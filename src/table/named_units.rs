//! What a unit in a cell means under the name of its row or of its column: `Accel,1,g`.
//!
//! A row may be named for a place or a product, so its name only settles a unit, and raises no doubt.
//! Only a few traps, such as the calorie of food, are worth a warning all the same.

use std::cell::RefCell;
use std::rc::Rc;

use super::evidence::{Evidence, MAX_NEIGHBOURS};
use super::header::Header;
use super::input::text_of;
use super::meaning::{Meaning, is_of_models, meaning};
use super::memo::Memo;
use super::name::bare_words_of;
use super::notation::{MAX_UNIT_BYTES, is_same};
use super::rescale::Measure;
use super::site::Joint;
use super::spelling::Spelling;
use super::units::Units;
use super::words::{TELLING_WORDS, WORDS};
use crate::diagnostic::Diagnostic;
use crate::quantity::Base;

/// A name this short is more often that of a state or a country than of a spread: `SD`, `SE`.
const MAX_CODE_LETTERS: usize = 3;

#[derive(Clone, Copy)]
pub(super) enum Name<'a> {
    Row(&'a [u8]),
    Column(&'a str),
    /// A word in the text above the table.
    Table(&'a str),
}

#[derive(Default)]
pub(super) struct NamedUnits {
    /// The words of the header and of the first rows' names.
    neighbours: Rc<[String]>,
    /// By the unit and the name, without the digits that number rows.
    known: RefCell<Memo<Vec<u8>, Option<Rc<Spelling>>>>,
    /// Room for a key, so that no row has to allocate.
    key: RefCell<Vec<u8>>,
}

impl NamedUnits {
    pub(super) fn among<'a>(names: impl Iterator<Item = &'a [u8]>) -> Self {
        let words = names.flat_map(|name| bare_words_of(&text_of(name)));
        Self { neighbours: words.take(MAX_NEIGHBOURS).collect(), ..Self::default() }
    }

    /// Nothing, if the name adds nothing to what `plain` means alone.
    pub(super) fn of(
        &self,
        name: Name,
        bytes: &[u8],
        plain: &Spelling,
        units: &Units,
    ) -> Option<Rc<Spelling>> {
        let (mark, letters) = match name {
            Name::Row(name) => (0, name),
            Name::Column(name) => (1, name.as_bytes()),
            Name::Table(word) => (2, word.as_bytes()),
        };
        if plain.is_blank() || letters.len().max(bytes.len()) > MAX_UNIT_BYTES {
            return None;
        }
        let (mut key, mut known) = (self.key.borrow_mut(), self.known.borrow_mut());
        key.clear();
        key.extend(bytes.iter().chain(&[mark]));
        key.extend(letters.iter().filter(|byte| !byte.is_ascii_digit()));
        if let Some(spelling) = known.get(&*key) {
            return spelling.clone();
        }
        let is_row = matches!(name, Name::Row(_));
        let mut spelling = read(&text_of(letters), is_row, &self.neighbours, bytes, plain, units);
        if let (Some(spelling), Name::Table(word)) = (&mut spelling, name) {
            let message =
                format!("`{0}` is read as `°{0}`, since the text above says `{word}`", plain.text);
            spelling.guess = Some(Diagnostic::guess(message));
        }
        let spelling = spelling.map(Rc::new);
        known.insert(key.clone(), spelling.clone());
        spelling
    }
}

fn read(
    name: &str,
    is_row: bool,
    neighbours: &Rc<[String]>,
    bytes: &[u8],
    plain: &Spelling,
    units: &Units,
) -> Option<Spelling> {
    let text = plain.text.strip_suffix(&plain.remark).filter(|text| !is_of_models(text))?;
    let is_temperature =
        plain.known_unit().is_some_and(|unit| unit.dimension().is(Base::TEMPERATURE));
    // Every row may have a name of its own, so one that can settle nothing is passed over quickly.
    let words = bare_words_of(name);
    let is_trap = WORDS.trap_for(text, &words).is_some_and(|(trap, _)| trap.holds_in_rows);
    let has_convention = WORDS.has_convention(&words);
    let may_matter = is_temperature || is_trap || has_convention || plain.doubt.is_some();
    if !may_matter && !TELLING_WORDS.has_any(&words) {
        return None;
    }
    let neighbours = if is_trap { neighbours.clone() } else { Rc::default() };
    let evidence = Evidence::of(&format!("{name} "), neighbours, &units.reader);
    let found = meaning(text, Joint::Apart, &evidence, &units.reader)?;
    let unit = &found.parsed.unit;
    let is_swing = is_row
        && unit.dimension().is(Base::TEMPERATURE)
        && !unit.is_interval()
        && Header::read(name).measure != Measure::Reading
        && (evidence.bears_out(unit) || name.len() > MAX_CODE_LETTERS);
    let is_open = plain.doubt.is_some() || plain.known_unit().is_none_or(|own| !is_same(own, unit));
    let is_settled = found.doubt.is_none()
        && (is_swing || if is_open { evidence.bears_out(unit) } else { has_convention });
    if !is_settled && !is_trap {
        return None;
    }
    let swing = is_swing.then(|| {
        Diagnostic::guess(format!("`{name}` is taken for a difference, which takes no offset"))
    });
    let found = Meaning { guess: swing.or(found.guess), ..found };
    let spelling = units.meaning(bytes, found, Joint::Apart, evidence).or_as_written();
    Some(Spelling { remark: plain.remark.clone(), site: plain.site, is_swing, ..spelling })
}
