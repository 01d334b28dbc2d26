//! All that a line is evaluated against.

use jiff::Timestamp;

use super::catalog::{Catalog, LookupScope, PhraseKind};
use super::defaults::Defaults;
use super::rate_source::RateSource;
use super::scope::{Binding, Scope};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::quantity::{Base, Dimension, ScaleKind, Style, Unit};
use crate::registry::{Entry, Key, Section, View};
use crate::syntax::{self, Expr, NameKind, Token};
use crate::text::nearest;

/// The work that one line may take, over all its statements and parses. A step is about one
/// operation on small numbers, so an answer does not depend on how busy the machine is.
pub(crate) const STEP_LIMIT: usize = 5_000_000;
/// For a preview, which is worked out at each key.
pub(crate) const PREVIEW_STEP_LIMIT: usize = 150_000;

static NO_NAMES: Scope = Scope::new();

/// Another tool's names and brackets, read inside the native grammar. Spans are within the text given.
pub(crate) trait DialectHooks {
    /// The unit that stands between `[` and `]`.
    fn bracketed(&self, text: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>)
    -> Result<Unit>;
    /// A word's meaning, where it is not the registry's.
    fn word(
        &self,
        word: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Option<Unit>>;
    /// Whether a unit with no number is answered by a unit with no number.
    fn shows_units_alone(&self) -> bool;
    /// Whether the word is a function of the dialect's own, which its `parse` turns into others.
    fn has_function(&self, _word: &str) -> bool {
        false
    }
    /// The tree of tokens whose words have been named, and the guesses at its numbers.
    fn parse(
        &self,
        tokens: &[Token],
        source: &str,
        context: &Context,
    ) -> Result<(Expr, Vec<Diagnostic>)> {
        syntax::parse(tokens, source, context.decimal_comma)
    }
}

/// How dates and chemical formulas are found in a line that has no value without them.
#[derive(Clone, Copy)]
pub(crate) struct Specials {
    /// One for the whole line, so that `now - now` is zero.
    pub(super) now: Timestamp,
    /// Whether the `N2` of `28 g N2` is a formula, though it is a unit too.
    pub(super) overrules_units: bool,
}

#[derive(Clone, Copy)]
#[expect(clippy::struct_excessive_bools, reason = "the switches are independent")]
pub(crate) struct Context<'a> {
    pub(crate) catalog: &'a Catalog,
    pub(crate) lookup: LookupScope,
    pub(crate) scope: &'a Scope,
    /// What earlier statements of the same line assigned.
    pub(crate) pending: &'a Scope,
    pub(crate) defaults: Option<&'a Defaults>,
    pub(crate) dialect: Option<&'a dyn DialectHooks>,
    pub(crate) decimal_comma: bool,
    /// How a note writes another answer.
    pub(crate) style: Style,
    /// Whether to work out how the line was grouped, as the interactive front ends show it.
    pub(crate) show_grouping: bool,
    pub(crate) step_limit: usize,
    /// Off for a dialect's tree, and while a rival is read, so that rivals cannot lead round in a circle.
    pub(crate) takes_rivals: bool,
    /// Whether a word that is no unit may be a currency, a gauge or a substance. In a table it may not.
    pub(crate) knows_things: bool,
    pub(crate) specials: Option<&'a Specials>,
    /// None for a definition, which could not show their date.
    pub(crate) rates: Option<&'a RateSource>,
}

impl Catalog {
    /// Evaluates text with no variables in scope.
    pub(crate) fn context(&self, lookup: LookupScope) -> Context<'_> {
        Context {
            catalog: self,
            lookup,
            scope: &NO_NAMES,
            pending: &NO_NAMES,
            defaults: None,
            dialect: None,
            decimal_comma: false,
            style: Style::default(),
            show_grouping: false,
            step_limit: STEP_LIMIT,
            takes_rivals: true,
            knows_things: false,
            specials: None,
            rates: None,
        }
    }

    /// The same, with every name that a user's line may hold.
    pub(crate) fn full_context(&self) -> Context<'_> {
        Context { knows_things: true, ..self.context(LookupScope::All) }
    }

    /// Evaluates one of an entry's strings as that entry sees the registry.
    pub(crate) fn context_of(&self, entry: Entry) -> Context<'_> {
        let lookup = if entry.is_builtin() { LookupScope::Builtin } else { LookupScope::All };
        // A gauge or a substance that rested on another could lead round in a circle.
        let knows_things = match entry.section() {
            Section::Gauges | Section::Substances => false,
            section => section == Section::Rivals || !entry.is_builtin(),
        };
        Context { knows_things, ..self.context(lookup) }
    }
}

impl<'a> Context<'a> {
    pub(super) fn binding(&self, word: &str) -> Option<&'a Binding> {
        let scopes = [&self.pending.bindings, &self.scope.bindings, &self.scope.numbered];
        scopes.into_iter().filter(|names| !names.is_empty()).find_map(|names| names.get(word))
    }

    pub(crate) fn defines_function(&self, word: &str) -> bool {
        matches!(self.binding(word), Some(Binding::Function(_)))
    }

    pub(super) fn view(&self) -> View<'a> {
        self.catalog.view(self.lookup)
    }

    /// For looking ahead: a faulty entry counts as no unit, and is reported where it is evaluated.
    pub(super) fn peek(&self, word: &str) -> Option<Unit> {
        self.catalog.word(word, self.lookup).ok()?.or_else(|| self.thing(word).ok()?)
    }

    /// The currency, gauge or substance that a word spells.
    pub(super) fn thing(&self, word: &str) -> Result<Option<Unit>> {
        if self.knows_things { self.catalog.thing(word) } else { Ok(None) }
    }

    /// Whether words joined by `_` are one name.
    pub(crate) fn is_phrase(&self, joined: &str) -> bool {
        self.catalog
            .phrase(joined, self.lookup)
            .is_some_and(|kind| kind == PhraseKind::Unit || self.knows_things)
    }

    pub(super) fn now(&self) -> Timestamp {
        self.specials.map_or_else(Timestamp::now, |specials| specials.now)
    }

    /// Whether the registry or the dialect has a meaning for the word, be it a faulty one.
    pub(super) fn knows(&self, word: &str) -> bool {
        let in_dialect = |dialect: &dyn DialectHooks| {
            !matches!(dialect.word(word, self.catalog, &mut Vec::new()), Ok(None))
        };
        !matches!(self.catalog.word(word, self.lookup), Ok(None))
            || self.dialect.is_some_and(in_dialect)
            || !matches!(self.thing(word), Ok(None))
    }

    pub(super) fn dimension_of(&self, word: &str) -> Option<Dimension> {
        self.peek(word).map(|unit| unit.dimension().clone())
    }

    /// Whether the word is a unit of this base dimension.
    pub(super) fn measures(&self, word: &str, base: Base) -> bool {
        self.peek(word).is_some_and(|unit| unit.dimension().is(base))
    }

    /// What the grammar needs to know of a word that is no variable or function.
    pub(super) fn unit_kind(&self, word: &str) -> NameKind {
        let kind = |unit: &Unit| NameKind::Unit {
            is_measure: !unit.dimension().is_none()
                && !matches!(unit.scale_kind(), ScaleKind::LogScale { .. }),
            role: unit.role(),
        };
        let of_thing = || kind(&self.thing(word).ok().flatten().unwrap_or(Unit::NONE));
        self.catalog.inspect(word, self.lookup, kind).unwrap_or_else(of_thing)
    }

    /// Whether both words are units, of one dimension.
    pub(super) fn are_alike(&self, first: &str, second: &str) -> bool {
        self.dimension_of(first).is_some_and(|first| Some(first) == self.dimension_of(second))
    }

    /// The entry of `[mixed_units]` for a unit that a smaller part may follow, as inches do feet.
    pub(super) fn mixed_entry(&self, unit: &Unit) -> Option<Entry<'a>> {
        self.view().get(Section::MixedUnits, &unit.as_single()?.name)
    }

    /// The unit of that part.
    pub(super) fn next_part(&self, unit: &Unit) -> Option<Unit> {
        self.peek(self.mixed_entry(unit)?.get(Key::Value)?)
    }

    /// The error for a word that means nothing, with the names that it may have been meant as.
    pub(crate) fn unknown(&self, word: &str) -> (Diagnostic, Vec<String>) {
        let own = self.scope.bindings.keys().chain(self.pending.bindings.keys());
        let mut near = nearest(word, own);
        if near.is_empty() && self.catalog.suggests.get() {
            near = self.view().suggestions(word);
        }
        (Diagnostic::error(Kind::UnknownName, format!("unknown name `{word}`")), near)
    }
}
