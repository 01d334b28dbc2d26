//! The registry's entries as units, each evaluated on first use and then kept.

mod define;
mod equivalences;
mod gauges;
mod labels;
mod memory;
mod presets;
mod quantities;
mod review;
mod roles;
mod side;
mod signature;
mod substances;
mod things;
mod words;

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;

use foldhash::HashMap;

pub(in crate::eval) use self::gauges::Gauge;
pub(super) use self::memory::PhraseKind;
use self::memory::{Meaning, Slot};
pub(super) use self::presets::faulty_preset;
pub(super) use self::roles::role_of;
use self::side::Side;
pub(crate) use self::substances::{PROPERTIES, Property, property_named};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::quantity::{NamedUnit, Unit, UnitRole};
use crate::registry::{Entry, EntryId, Fault, Key, Registry, View};
use crate::syntax::{MAX_NESTING, TokenKind, lex, too_deep, with_stack};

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
    sides: RefCell<HashMap<Box<str>, Side>>,
    quantities: OnceCell<Vec<Slot>>,
    in_users_quantity: Cell<bool>,
    with_roles: OnceCell<Vec<(&'static str, Option<UnitRole>)>>,
    levels: OnceCell<Vec<Entry<'static>>>,
    /// Whether the registry is searched for what an unknown name may have been meant as.
    pub(super) suggests: Cell<bool>,
    other_region: OnceCell<Box<Self>>,
}

fn faulty_definition(entry: Entry, fault: &Fault) -> Diagnostic {
    let message = fault.cited(&format!("the definition of `{}`", entry.name()));
    Diagnostic::error(Kind::Definition, message)
        .with_hints(fault.diagnostic.hints().iter().cloned())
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

    /// Whether the entry's definition is being evaluated.
    fn is_pending(&self, entry: Entry) -> bool {
        matches!(self.entries.borrow().get(&entry.id), Some(State::Pending))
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
