//! Reads the text of a unit, in the notation that its place calls for and as loggers spell it.

use std::cell::{Cell, OnceCell, RefCell};

use super::memo::Memo;
use super::respell::{
    Scaled, as_meant, respelled, starts_with_unsure_number, substance_in, with_degrees,
};
use super::site::Site;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::{Dialect, MAX_SUGGESTED};
use crate::number::Number;
use crate::quantity::{Base, Dimension, Quantity, Unit};
use crate::session::Session;

/// Anything longer is prose.
pub(super) const MAX_UNIT_BYTES: usize = 256;

/// A unit as it was read.
#[derive(Clone)]
pub(super) struct Parsed {
    pub(super) unit: Unit,
    pub(super) dialect: Dialect,
    pub(super) notes: Vec<Diagnostic>,
    /// What stood inside it, and is no part of it.
    pub(super) substance: String,
}

impl Parsed {
    /// Whether the calculator had to guess, as it does for `KG`.
    pub(super) fn is_guess(&self) -> bool {
        self.notes.iter().any(Diagnostic::is_guess)
    }
}

pub(super) struct UnitReader<'a> {
    pub(super) session: &'a Session,
    /// How many unknown units have had suggestions.
    failures: Cell<usize>,
    tried: RefCell<Memo<String, Option<Parsed>>>,
    /// For each quantity of `words.toml`, in order.
    dimensions: OnceCell<Vec<Vec<Dimension>>>,
}

pub(super) fn is_percent(unit: &Unit) -> bool {
    unit.as_single().is_some_and(|named| named.name == "percent")
}

/// Whether every number means the same in both.
pub(super) fn is_same(one: &Unit, other: &Unit) -> bool {
    let keeps = |number: Number| {
        Quantity::new(number.clone(), one.clone())
            .convert(other)
            .is_ok_and(|new| new.number.equals(&number))
    };
    one.dimension() == other.dimension() && keeps(Number::ONE) && keeps(2.into())
}

impl<'a> UnitReader<'a> {
    pub(super) fn new(session: &'a Session) -> Self {
        Self {
            session,
            failures: Cell::new(0),
            tried: RefCell::default(),
            dimensions: OnceCell::new(),
        }
    }

    /// Whether the defaults have a unit for it.
    pub(super) fn has_default(&self, unit: &Unit) -> bool {
        self.session.defaults().unit_for(unit, &self.session.catalog).is_some()
    }

    /// Reads what is meant as a unit. An error has suggestions.
    pub(super) fn read(&self, text: &str, site: Site) -> Result<Parsed> {
        let parsed = self.parse(text, site, self.failures.get() < MAX_SUGGESTED);
        parsed.inspect_err(|_| self.failures.update(|count| count + 1))
    }

    /// Reads what may be a column's unit.
    pub(super) fn attempt(&self, text: &str) -> Option<Parsed> {
        let mut tried = self.tried.borrow_mut();
        if let Some(known) = tried.get(text) {
            return known.clone();
        }
        let parsed = self.parse(text, Site::Column, false).ok();
        if text.len() <= MAX_UNIT_BYTES {
            tried.insert(text.to_owned(), parsed.clone());
        }
        parsed
    }

    /// The dimensions that fit each quantity of `words.toml`.
    pub(super) fn dimensions(&self) -> &[Vec<Dimension>] {
        self.dimensions.get_or_init(|| {
            let dimension = |text: &String| {
                let unit = Dialect::Native.read(text, &self.session.catalog, &mut Vec::new());
                Some(unit.ok()?.dimension().clone())
            };
            let quantities = WORDS.quantities.values();
            quantities
                .map(|quantity| quantity.like.iter().filter_map(dimension).collect())
                .collect()
        })
    }

    /// Whether a word is a unit only in another case, and so may be initials or an element: `NS`, `Pt`.
    /// The calculator tries such a rival, as a target checks it; a table has no such check.
    fn is_abbreviation(&self, word: &str) -> bool {
        let view = self.session.catalog.registry.view();
        word.chars().all(char::is_alphabetic)
            && view.find(word).is_none()
            && view.listed_rivals(word).is_empty()
            && !WORDS.units.caseless.has(&word.to_lowercase())
    }

    fn parse(&self, text: &str, site: Site, suggests: bool) -> Result<Parsed> {
        if text.len() > MAX_UNIT_BYTES {
            let message = format!("this unit is longer than the limit of {MAX_UNIT_BYTES} bytes");
            return Err(Diagnostic::error(Kind::Limit, message));
        }
        if site == Site::Sbtab || self.session.settings().dialect != Dialect::Native {
            return self.parse_as_written(text, site, suggests);
        }
        if WORDS.units.halves.has(text) {
            return Err(Diagnostic::error(Kind::UnknownName, format!("unknown name `{text}`")));
        }
        let is_reading = |scaled: Scaled| {
            self.parse_as_written(scaled.rest, site, false).is_ok_and(|rest| rest.unit.is_reading())
        };
        if Scaled::read(text).is_some_and(is_reading) {
            let message =
                format!("`{text}` has a factor, which a scale with an offset cannot take");
            return Err(Diagnostic::error(Kind::Scale, message));
        }
        if let Some(parsed) = self.of_substance(text, site).or_else(|| self.restated(text, site)) {
            return Ok(parsed);
        }
        let meant = as_meant(text);
        let text = meant.as_deref().unwrap_or(text);
        if starts_with_unsure_number(text) {
            let message =
                format!("the first word of `{text}` may be a thousand, a million or a thousandth");
            return Err(Diagnostic::error(Kind::UnknownName, message));
        }
        let parsed = self.parse_as_written(text, site, suggests)?;
        let degrees = with_degrees(text, &parsed.unit);
        Ok(degrees
            .and_then(|text| self.parse_as_written(&text, site, false).ok())
            .unwrap_or(parsed))
    }

    /// Reads a symbol that stands beside its name, and is not multiplied by it: `MPa, megapascals`.
    fn restated(&self, text: &str, site: Site) -> Option<Parsed> {
        let (one, other) = text.split_once([',', ' '])?;
        let other = other.trim_start();
        let is_words = text.chars().all(|part| part.is_alphabetic() || ", °".contains(part));
        if !is_words || one.eq_ignore_ascii_case(other) {
            return None;
        }
        let read = |text: &str| self.parse_as_written(text, site, false).ok();
        let parsed = read(one)?;
        is_same(&parsed.unit, &read(other)?.unit).then_some(parsed)
    }

    /// Reads a mass or an amount that says what it is of: `mg N/L`, `tCO2e`.
    fn of_substance(&self, text: &str, site: Site) -> Option<Parsed> {
        let range = substance_in(text)?;
        let read = |text: &str| self.parse_as_written(text, site, false).ok();
        // No substance is measured in knots, and `uC` is no mass of carbon.
        let is_amount = |text: &&str| {
            read(text).is_some_and(|it| {
                [Base::MASS, Base::AMOUNT].into_iter().any(|base| it.unit.dimension().is(base))
            })
        };
        let written = &text[..range.start];
        let traps = WORDS.traps.iter().filter(|trap| trap.spellings.has(written));
        let amount = [written].into_iter().chain(traps.map(|trap| &*trap.rival)).find(is_amount)?;
        if self.session.catalog.registry.view().find(&text[..range.end]).is_some() {
            return None;
        }
        let parsed = read(&[amount, &text[range.end..]].concat())?;
        Some(Parsed { substance: text[range].to_owned(), ..parsed })
    }

    fn parse_as_written(&self, text: &str, site: Site, suggests: bool) -> Result<Parsed> {
        let chosen = self.session.settings().dialect;
        // The two disagree on `a/b*c`, which in a unit column comes from SBtab's tools.
        let has_late_product = text.split_once('/').is_some_and(|parts| parts.1.contains('*'));
        let [first, second] = match site {
            _ if chosen != Dialect::Native => [chosen; 2],
            Site::Sbtab => [Dialect::Sbtab, Dialect::Native],
            Site::Cell if has_late_product => [Dialect::Sbtab, Dialect::Native],
            _ => [Dialect::Native, Dialect::Sbtab],
        };
        let catalog = &self.session.catalog;
        let attempt = |text: &str, dialect: Dialect, suggests: bool| {
            let mut notes = Vec::new();
            let mut read = || dialect.read(text, catalog, &mut notes);
            let unit = if suggests { read() } else { catalog.without_suggestions(read) }?;
            let mut guessed =
                notes.iter().filter(|note| note.is_guess()).filter_map(Diagnostic::place);
            if let Some(place) = guessed.find(|place| self.is_abbreviation(place.of(text))) {
                let message = format!("unknown name `{}`", place.of(text));
                return Err(Diagnostic::error(Kind::UnknownName, message).at(place));
            }
            Ok(Parsed { unit, dialect, notes, substance: String::new() })
        };
        attempt(text, first, suggests).or_else(|error| {
            let repaired = respelled(text).filter(|_| site != Site::Sbtab);
            let repaired = repaired.and_then(|text| attempt(&text, Dialect::Native, false).ok());
            repaired.or_else(|| attempt(text, second, false).ok()).ok_or(error)
        })
    }
}

/// A note, if an SBtab unit has a product after a slash, with no parentheses to show that it divides.
pub(super) fn loose_slash(text: &str) -> Option<Diagnostic> {
    let below = text.split_once('/')?.1.trim().replace("**", "^");
    let is_loose = below.split(['(', ')', '/']).next()?.trim_end().contains(['*', ' ', '·', '⋅']);
    is_loose.then(|| {
        let message = format!("in SBtab all that follows the slash of `{text}` divides");
        Diagnostic::note(Kind::Notation, message).hint("parentheses around it would show that")
    })
}
