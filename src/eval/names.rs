//! What a name means: an argument, a variable, or a unit.

use super::functions::builtin;
use super::{Binding, Context, Evaluator, FUNCTIONS, LookupScope, Value, guess};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::number::Exponent;
use crate::quantity::{Dimension, Factor, ScaleKind, Unit};
use crate::registry::{Key, Section};
use crate::syntax::{Meaning, Vocabulary, spelling};
use crate::text::nearest;

pub(super) fn is_last_answer(word: &str) -> bool {
    matches!(word, "ans" | "_")
}

impl<'a> Context<'a> {
    pub(super) fn binding(&self, word: &str) -> Option<&'a Binding> {
        [self.pending, self.scope]
            .iter()
            .filter(|scope| !scope.bindings.is_empty())
            .find_map(|scope| scope.bindings.get(word))
    }

    pub(super) fn word(&self, word: &str) -> Result<Option<Unit>> {
        self.catalog.word(word, self.lookup)
    }

    /// For looking ahead: a faulty entry counts as no unit, and is reported where it is evaluated.
    pub(super) fn peek(&self, word: &str) -> Option<Unit> {
        self.word(word).ok().flatten()
    }

    pub(super) fn dimension_of(&self, word: &str) -> Option<Dimension> {
        self.peek(word).map(|unit| unit.dimension().clone())
    }

    /// The error for a word that means nothing, with the names that it may have been meant as.
    pub(crate) fn unknown(&self, word: &str) -> (Diagnostic, Vec<String>) {
        let own = self.scope.bindings.keys().chain(self.pending.bindings.keys());
        let mut near = nearest(word, own);
        if near.is_empty() && self.catalog.suggests.get() {
            near = self.catalog.view(self.lookup).suggestions(word);
        }
        (Diagnostic::error(Kind::UnknownName, format!("unknown name `{word}`")), near)
    }
}

/// The names in force, with the parameters of a function that is being defined.
pub(super) struct Names<'a> {
    pub(super) context: Context<'a>,
    pub(super) parameters: &'a [String],
    /// That function's own name.
    pub(super) defining: Option<&'a str>,
}

impl Vocabulary for Names<'_> {
    fn meaning(&self, word: &str) -> Meaning {
        if is_last_answer(word) || self.parameters.iter().any(|parameter| parameter == word) {
            return Meaning::Variable;
        }
        match self.context.binding(word) {
            _ if self.defining == Some(word) => Meaning::Function(self.parameters.len()),
            Some(Binding::Variable(_)) => Meaning::Variable,
            Some(Binding::Function(function)) => Meaning::Function(function.parameters.len()),
            None => {
                builtin(word).map_or(Meaning::Other, |function| Meaning::Function(function.most))
            }
        }
    }

    fn has_dimension(&self, word: &str) -> bool {
        self.context.peek(word).is_some_and(|unit| !unit.dimension().is_none())
    }

    fn is_level(&self, word: &str) -> bool {
        self.context
            .peek(word)
            .is_some_and(|unit| matches!(unit.scale_kind(), ScaleKind::LogScale { .. }))
    }

    fn same_dimension(&self, first: &str, second: &str) -> bool {
        let units = self.context.peek(first).zip(self.context.peek(second));
        units.is_some_and(|(first, second)| first.dimension() == second.dimension())
    }

    fn is_product(&self, joined: &str) -> bool {
        let (mut product, mut power) = (Some(Dimension::none()), Exponent::ONE);
        for word in joined.split('_') {
            match word {
                "per" => power = power.neg(),
                _ => {
                    product = product
                        .zip(self.context.dimension_of(word))
                        .and_then(|(product, factor)| product.times(&factor, power).ok());
                }
            }
        }
        product.is_some() && product == self.context.dimension_of(joined)
    }

    fn is_phrase(&self, joined: &str) -> bool {
        self.context.catalog.is_phrase(joined, self.context.lookup)
    }
}

impl Evaluator<'_> {
    pub(super) fn name(&mut self, span: Span) -> Result<Value> {
        let word = spelling(self.text(span));
        if let Some((_, value)) = self.arguments.iter().find(|(name, _)| *name == word) {
            return Ok(value.quantity.clone().into());
        }
        if let Some(Binding::Variable(quantity)) = self.context.binding(&word) {
            return Ok(quantity.clone().into());
        }
        if is_last_answer(&word) {
            let last = self.context.pending.last_answer.as_ref().or(self
                .context
                .scope
                .last_answer
                .as_ref());
            return last
                .map(|last| last.clone().into())
                .ok_or_else(|| Diagnostic::error(Kind::UnknownName, "there is no earlier answer"));
        }
        let unit = self.unit_named(&word, span)?;
        if let Some(Factor { named, exponent: power }) = unit.factors().first() {
            if *power != Exponent::ONE {
                let letters = word.trim_end_matches(|last: char| last.is_ascii_digit()).len();
                self.note_slips_in_power(
                    Span::new(span.start, span.start + letters),
                    &(*power).into(),
                );
            }
            if let Some(name) = &named.regional {
                self.regional.get_or_insert_with(|| (name.clone(), span));
            }
            if let Some(caution) = &named.caution {
                self.note(Diagnostic::note(Kind::Definition, caution).at(span));
            }
        }
        Ok(unit.into())
    }

    fn unit_named(&mut self, word: &str, span: Span) -> Result<Unit> {
        let Context { catalog, lookup, foreign, .. } = self.context;
        if let Some((_, meant)) = self.renames.iter().find(|(typed, _)| typed == word) {
            return catalog.context(lookup).unit(meant).map_err(Diagnostic::unplaced);
        }
        if let Some(foreign) = foreign
            && let Some(unit) =
                self.with_foreign_notes(span.start, |notes| foreign.word(word, catalog, notes))?
        {
            return Ok(unit);
        }
        if let Some(unit) = catalog.word(word, lookup)? {
            return Ok(unit);
        }
        if let Some(entry) = catalog.view(lookup).get(Section::SecondReadings, word) {
            let meant = entry.get(Key::Value).unwrap_or_default();
            // Only a plain word, so that second readings cannot lead round in a circle.
            if let Some(unit) = catalog.word(meant, lookup)? {
                let note = guess(format!("`{}` is read as `{meant}`", self.text(span))).at(span);
                self.note(note.hint(format!("write {}", self.corrected(span, meant))));
                return Ok(unit);
            }
        }
        Err(self.unknown_name(word, span))
    }

    fn with_foreign_notes<T>(
        &mut self,
        offset: usize,
        read: impl FnOnce(&mut Vec<Diagnostic>) -> Result<T>,
    ) -> Result<T> {
        let mut notes = Vec::new();
        let result = read(&mut notes).map_err(|error| error.shifted(offset));
        for note in notes {
            self.note(note.shifted(offset));
        }
        result
    }

    pub(super) fn bracket(&mut self, span: Span) -> Result<Value> {
        let Context { catalog, foreign: Some(foreign), .. } = self.context else {
            return Err(Diagnostic::error(Kind::Syntax, "a unit in brackets cannot stand here")
                .hint("group with round parentheses"));
        };
        let inner = self.text(Span::new(span.start + 1, span.end - 1));
        let unit = self
            .with_foreign_notes(span.start + 1, |notes| foreign.bracketed(inner, catalog, notes))?;
        if let Some(name) = unit.regional() {
            self.regional.get_or_insert_with(|| (name.to_owned(), span));
        }
        Ok(unit.into())
    }

    /// A unit that the language itself relies on.
    pub(super) fn builtin_unit(&self, name: &str) -> Result<Unit> {
        self.context
            .catalog
            .word(name, LookupScope::Builtin)?
            .ok_or_else(|| self.context.unknown(name).0)
    }

    fn unknown_name(&self, word: &str, span: Span) -> Diagnostic {
        if builtin(word).is_some() || self.context.binding(word).is_some() {
            return Diagnostic::error(
                Kind::Syntax,
                format!("the function `{word}` needs parentheses"),
            )
            .hint(format!("write `{word}(…)`"));
        }
        let (error, mut near) = self.context.unknown(word);
        if let Some(prefix) =
            self.context.catalog.view(self.context.lookup).get(Section::Prefixes, word)
        {
            return error.hint(format!(
                "the prefix {} needs a unit right after it, with no space",
                prefix.name()
            ));
        }
        if self.source.get(span.end..).is_some_and(|rest| rest.starts_with('(')) {
            near.splice(..0, nearest(word, FUNCTIONS.iter().map(|function| function.name)));
        }
        let is_unit = |part: &str| self.context.peek(part).is_some();
        let halves = word.char_indices().skip(1).take(8).map(|(at, _)| word.split_at(at));
        let product = halves
            .filter(|&(first, second)| {
                word.len() <= 6
                    && (word.len() > 2 || word.starts_with(char::is_uppercase))
                    && is_unit(first)
                    && is_unit(second)
            })
            .last();
        let product = product.map(|(first, second)| {
            format!("for a product, write {}", self.corrected(span, &format!("{first} {second}")))
        });
        let corrections: Vec<String> =
            near.iter().take(2).map(|name| self.corrected(span, name)).collect();
        let advice =
            (!near.is_empty()).then(|| format!("did you mean {}?", corrections.join(" or ")));
        let error = error.with_hints(advice.into_iter().chain(product));
        if error.hints().is_empty() && self.context.defaults.is_some() && word.len() < 40 {
            return error.hint(format!(
                "`{}list {word}` searches the units; `{word} = …` makes a variable",
                if self.context.explains { ":" } else { "unitcalc " }
            ));
        }
        error
    }
}
