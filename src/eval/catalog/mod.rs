//! The registry's entries as units, each evaluated on first use and then kept.

mod define;
mod equivalences;
mod gauges;
mod labels;
mod quantities;
mod review;
mod roles;
mod signature;
mod substances;
mod things;
mod weights;

pub(super) use quantities::faulty_preset;

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;

use foldhash::HashMap;

pub(in crate::eval) use self::gauges::Gauge;
pub(super) use self::roles::role_of;
pub(crate) use self::substances::{PROPERTIES, Property, property_named};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::Exponent;
use crate::quantity::{Factor, NamedUnit, Unit, UnitRole};
use crate::registry::{Entry, EntryId, Fault, Found, Key, Registry, Section, Typed, View};
use crate::syntax::{
    MAX_BARE_EXPONENT, MAX_NESTING, TokenKind, is_keyword, lex, too_deep, with_stack,
};

/// Past this many remembered words the memory starts afresh, so that a long pipe stays small.
const MAX_WORDS: usize = 4096;
const MAX_WORD_BYTES: usize = 64;
/// Only definitions are remembered, so any other string may double the work at each level.
const MAX_TEXT_DEPTH: usize = 8;

/// Which gallon, pint or ton a plain name means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Region {
    #[default]
    Us,
    Uk,
}

impl Region {
    pub(crate) fn other(self) -> Self {
        if self == Self::Us { Self::Uk } else { Self::Us }
    }

    pub(crate) fn key(self) -> Key {
        if self == Self::Us { Key::RegionUs } else { Key::RegionUk }
    }
}

/// Which entries a name may mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LookupScope {
    /// The built-in ones alone, whatever the user overrides.
    Builtin,
    All,
}

/// What a name of several words is the name of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PhraseKind {
    Unit,
    Thing,
}

/// An entry that could not be evaluated, and the fault at the root of that.
#[derive(Debug)]
struct Failure {
    entry: EntryId,
    fault: Fault,
}

#[derive(Debug)]
enum State {
    Pending,
    Ready(Arc<NamedUnit>),
    Failed(Arc<Failure>),
}

/// What a word spells.
#[derive(Clone, Debug)]
pub(super) struct Meaning {
    pub(super) unit: Unit,
    /// Whether a rival may be likelier. It is kept here, so that no line has to look for one.
    pub(super) is_trap: bool,
    /// The same for a constant, which is likelier only where the word is a factor by itself.
    pub(super) is_letter: bool,
}

#[derive(Debug)]
pub(crate) struct Catalog {
    pub(crate) registry: Registry,
    pub(crate) region: Region,
    entries: RefCell<HashMap<EntryId, State>>,
    /// How many definitions are being evaluated, one inside another.
    depth: Cell<usize>,
    /// The same for other strings, such as a preset's, within the innermost definition.
    text_depth: Cell<usize>,
    /// The failure that the latest look-up met, so that what depends on it can share it.
    latest_failure: RefCell<Option<Arc<Failure>>>,
    /// By lookup; `None` for a word that is no unit.
    words: [RefCell<HashMap<Box<str>, Option<Meaning>>>; 2],
    phrases: RefCell<HashMap<Box<str>, Option<PhraseKind>>>,
    things: RefCell<HashMap<Box<str>, Option<Unit>>>,
    /// Those of the built-in equivalences.
    sides: RefCell<HashMap<Box<str>, equivalences::Side>>,
    quantities: OnceCell<Vec<quantities::Slot>>,
    in_users_quantity: Cell<bool>,
    with_roles: OnceCell<Vec<(&'static str, Option<UnitRole>)>>,
    levels: OnceCell<Vec<Entry<'static>>>,
    /// Whether the registry is searched for what an unknown name may have been meant as.
    pub(super) suggests: Cell<bool>,
    other_region: OnceCell<Box<Self>>,
}

fn remember<T>(memory: &RefCell<HashMap<Box<str>, T>>, word: &str, value: T) {
    let mut memory = memory.borrow_mut();
    if memory.len() >= MAX_WORDS {
        memory.clear();
    }
    if word.len() <= MAX_WORD_BYTES {
        memory.insert(word.into(), value);
    }
}

fn faulty_definition(entry: Entry, fault: &Fault) -> Diagnostic {
    let message = fault.cited(&format!("the definition of `{}`", entry.name()));
    Diagnostic::error(Kind::Definition, message)
        .with_hints(fault.diagnostic.hints().iter().cloned())
}

/// `kilo meters`. A prefix that is a unit too, as `kilo` is, joins only a long name.
fn with_prefix_apart<'a>(view: View<'a>, joined: &str) -> Option<Found<'a>> {
    let (first, rest) = joined.split_once('_').filter(|(first, _)| first.len() > 2)?;
    let prefix = view.get(Section::Prefixes, &first.to_lowercase())?;
    let stem = view.find(rest).filter(|stem| stem.prefix.is_none() && stem.entry.takes(prefix))?;
    (stem.typed == Typed::LongName || view.find(first).is_none())
        .then_some(Found { prefix: Some(prefix), ..stem })
}

impl Catalog {
    pub(crate) fn new(registry: Registry, region: Region) -> Self {
        Self {
            registry,
            region,
            entries: RefCell::default(),
            depth: Cell::new(0),
            text_depth: Cell::new(0),
            latest_failure: RefCell::default(),
            words: Default::default(),
            phrases: RefCell::default(),
            things: RefCell::default(),
            sides: RefCell::default(),
            quantities: OnceCell::new(),
            in_users_quantity: Cell::new(false),
            with_roles: OnceCell::new(),
            levels: OnceCell::new(),
            suggests: Cell::new(true),
            other_region: OnceCell::new(),
        }
    }

    /// Spares the search for similar names, where nobody will read them.
    pub(crate) fn without_suggestions<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.suggests.replace(false);
        let result = work();
        self.suggests.set(before);
        result
    }

    pub(crate) fn in_other_region(&self) -> &Self {
        self.other_region
            .get_or_init(|| Box::new(Self::new(self.registry.clone(), self.region.other())))
    }

    pub(crate) fn view(&self, lookup: LookupScope) -> View<'_> {
        if lookup == LookupScope::Builtin { View::BUILTIN } else { self.registry.view() }
    }

    /// The unit or constant that one word spells, if any. Fails if its entry is faulty.
    pub(crate) fn word(&self, word: &str, lookup: LookupScope) -> Result<Option<Unit>> {
        Ok(self.meaning(word, lookup)?.map(|meaning| meaning.unit))
    }

    #[inline]
    pub(super) fn meaning(&self, word: &str, lookup: LookupScope) -> Result<Option<Meaning>> {
        let memory = &self.words[lookup as usize];
        if let Some(known) = memory.borrow().get(word) {
            return Ok(known.clone());
        }
        let view = self.view(lookup);
        let meaning = self.look_up(word, lookup)?.map(|unit| {
            let likelier =
                (lookup == LookupScope::All).then(|| view.trap(word)?.get(Key::Likelier)).flatten();
            let is_letter =
                likelier.is_some_and(|meant| view.get(Section::Constants, meant).is_some());
            Meaning { unit, is_trap: likelier.is_some() && !is_letter, is_letter }
        });
        remember(memory, word, meaning.clone());
        Ok(meaning)
    }

    /// What a function makes of a word's unit, if it has one. A word that is known is not copied for it.
    pub(super) fn inspect<T>(
        &self,
        word: &str,
        lookup: LookupScope,
        read: impl FnOnce(&Unit) -> T,
    ) -> Option<T> {
        if let Some(Some(known)) = self.words[lookup as usize].borrow().get(word) {
            return Some(read(&known.unit));
        }
        Some(read(&self.word(word, lookup).ok()??))
    }

    fn look_up(&self, word: &str, lookup: LookupScope) -> Result<Option<Unit>> {
        let view = self.view(lookup);
        if let Some(found) = view.find(word).or_else(|| with_prefix_apart(view, word)) {
            return Ok(Some(self.spelled(found, lookup)?.into()));
        }
        if let Some(found) =
            word.strip_prefix('Δ').or(word.strip_prefix("delta_")).and_then(|stem| view.find(stem))
        {
            let named = self.spelled(found, lookup)?;
            return Ok(Some(
                named.interval().cloned().unwrap_or_else(|| named.as_interval().into()),
            ));
        }
        if let Some(unit) = self.quotient(word, lookup)? {
            return Ok(Some(unit));
        }
        let stem = word.trim_end_matches(|last: char| last.is_ascii_digit());
        match (view.find(stem), word[stem.len()..].parse::<i16>()) {
            (Some(found), Ok(power @ 1..=MAX_BARE_EXPONENT))
                if !word[stem.len()..].starts_with('0') =>
            {
                Unit::from(self.spelled(found, lookup)?).pow(Exponent::whole(power)).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// `meters_per_second_squared`, as other tools name their compound units.
    fn quotient(&self, word: &str, lookup: LookupScope) -> Result<Option<Unit>> {
        let Some((above, below)) = word.split_once("_per_") else { return Ok(None) };
        let (below, power) = below.strip_suffix("_squared").map_or((below, -1), |stem| (stem, -2));
        let view = self.view(lookup);
        let Some((above, below)) = view.find(above).zip(view.find(below)) else { return Ok(None) };
        Unit::product([
            Factor::new(self.spelled(above, lookup)?, Exponent::ONE),
            Factor::new(self.spelled(below, lookup)?, Exponent::whole(power)),
        ])
        .map(Some)
    }

    /// Whether words joined by `_` are one name. A symbol counts only if its first word means
    /// nothing alone: `fl oz` is a fluid ounce, but `N A` is not the Avogadro constant.
    pub(crate) fn is_phrase(&self, joined: &str, lookup: LookupScope) -> bool {
        self.phrase(joined, lookup) == Some(PhraseKind::Unit)
    }

    pub(super) fn phrase(&self, joined: &str, lookup: LookupScope) -> Option<PhraseKind> {
        let may_remember = lookup == LookupScope::All && self.depth.get() == 0;
        if let Some(&known) = self.phrases.borrow().get(joined).filter(|_| may_remember) {
            return known;
        }
        let view = self.view(lookup);
        let first = joined.split_once('_').map(|(first, _)| first);
        let is_users = |word: &str| view.find(word).is_some_and(|found| !found.entry.is_builtin());
        let is_phrase = match view.find(joined) {
            // `acre_foot` may be defined as `acre foot`.
            Some(found)
                if matches!(self.entries.borrow().get(&found.entry.id), Some(State::Pending)) =>
            {
                return None;
            }
            // `square foot` and `miles per hour` follow the user's own foot and mile.
            Some(found)
                if first.is_some_and(is_keyword)
                    || (found.entry.is_builtin()
                        && joined.contains("_per_")
                        && joined.split('_').any(is_users)) =>
            {
                false
            }
            Some(found) => {
                found.typed == Typed::LongName
                    || first.is_none_or(|first| view.find(first).is_none() && first.len() > 1)
            }
            None => {
                with_prefix_apart(view, joined).is_some()
                    || [Section::Rivals, Section::SecondReadings]
                        .into_iter()
                        .any(|section| view.get(section, joined).is_some())
            }
        };
        // The user's own `gauge` or `oil` is part of no built-in name.
        let is_thing = || {
            view.thing(joined)
                .is_some_and(|(entry, _)| !entry.is_builtin() || !joined.split('_').any(is_users))
        };
        let kind = if is_phrase {
            Some(PhraseKind::Unit)
        } else {
            is_thing().then_some(PhraseKind::Thing)
        };
        if may_remember {
            remember(&self.phrases, joined, kind);
        }
        kind
    }

    /// An entry as a unit, under its own first spelling.
    pub(crate) fn resolve(&self, entry: Entry) -> Result<Arc<NamedUnit>> {
        if !self.entries.borrow().contains_key(&entry.id) {
            // Only a name of several words, which `evaluate` does not see ahead, leads deep here.
            let depth = self.depth.replace(self.depth.get() + 1);
            if depth < MAX_NESTING {
                let text_depth = self.text_depth.take();
                with_stack(depth / 4, || self.evaluate(entry));
                self.text_depth.set(text_depth);
            }
            self.depth.set(depth);
            if depth >= MAX_NESTING {
                return Err(too_deep());
            }
        }
        match self.entries.borrow().get(&entry.id) {
            Some(State::Ready(named)) => Ok(named.clone()),
            Some(State::Failed(failure)) => {
                self.latest_failure.replace(Some(failure.clone()));
                Err(self.explain(entry, failure))
            }
            _ => Err(Diagnostic::error(
                Kind::Definition,
                format!("`{}` is defined in terms of itself: a cycle", entry.name()),
            )),
        }
    }

    /// Evaluates a string, unless it is too deep in others: `factor = "1 kg to L"` in an equivalence.
    pub(super) fn nested<T>(&self, evaluate: impl FnOnce() -> Result<T>) -> Result<T> {
        let depth = self.text_depth.get();
        if depth >= MAX_TEXT_DEPTH {
            return Err(Diagnostic::error(Kind::Definition, "this needs itself: a cycle"));
        }
        self.text_depth.set(depth + 1);
        let result = with_stack(depth * MAX_NESTING, evaluate);
        self.text_depth.set(depth);
        result
    }

    fn explain(&self, entry: Entry, failure: &Failure) -> Diagnostic {
        let error = faulty_definition(entry, &failure.fault);
        if failure.entry == entry.id {
            return error;
        }
        let (name, root) = (entry.name(), self.registry.entry(failure.entry).name());
        error.with_message(
            failure.fault.cited(&format!("`{name}` rests on `{root}`, whose definition")),
        )
    }

    /// Evaluates an entry after the user's entries that it names. An explicit stack lets a chain of
    /// definitions be as long as the file.
    fn evaluate(&self, entry: Entry) {
        let mut stack = vec![(entry, false)];
        while let Some((entry, is_due)) = stack.pop() {
            if is_due {
                self.latest_failure.take();
                let state = match self.define(entry) {
                    Ok(named) => State::Ready(Arc::new(named)),
                    Err(fault) => {
                        let inherited = self
                            .latest_failure
                            .take()
                            .filter(|_| fault.diagnostic.kind() == Kind::Definition);
                        State::Failed(
                            inherited
                                .unwrap_or_else(|| Arc::new(Failure { entry: entry.id, fault })),
                        )
                    }
                };
                self.entries.borrow_mut().insert(entry.id, state);
            } else if !self.entries.borrow().contains_key(&entry.id) {
                self.entries.borrow_mut().insert(entry.id, State::Pending);
                stack.push((entry, true));
                if !entry.is_builtin() {
                    stack.extend(self.mentions(entry).map(|named| (named, false)));
                }
            }
        }
    }

    /// The user's entries that an entry's definition names in one word.
    fn mentions<'a>(&'a self, entry: Entry<'a>) -> impl Iterator<Item = Entry<'a>> {
        let texts = [Key::Value, Key::Offset, Key::Interval, self.region.key()]
            .into_iter()
            .filter_map(move |key| entry.get(key));
        let words = texts.flat_map(|text| {
            lex(text)
                .into_iter()
                .filter(|token| token.kind == TokenKind::Word)
                .map(|word| word.span.of(text))
        });
        words
            .filter_map(|word| self.registry.view().find(word))
            .map(|found| found.entry)
            .filter(|named| !named.is_builtin())
    }
}

#[cfg(test)]
mod tests;
