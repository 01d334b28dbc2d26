//! The leaves of a tree: a variable, a word's unit, or a unit in another tool's brackets.

use super::context::Context;
use super::error::{Cause, EvalResult};
use super::evaluator::{Evaluator, syntax_error};
use super::note::Remark;
use super::scope::{Binding, Variable};
use super::value::{Amount, Value};
use crate::calendar::MomentForm;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::quantity::{Base, Unit};
use crate::syntax::{NameKind, is_last_answer};

impl<'a> Evaluator<'a> {
    pub(super) fn variable(&self, word: &str) -> Option<&'a Variable> {
        let context @ Context { pending, scope, .. } = self.env.context;
        match (self.arguments.iter().find(|(name, _)| *name == word), context.binding(word)) {
            (Some((_, variable)), _) | (_, Some(Binding::Variable(variable))) => Some(variable),
            _ if is_last_answer(word) => {
                pending.last_answer.as_ref().or(scope.last_answer.as_ref())
            }
            _ => None,
        }
    }

    pub(super) fn name(&mut self, word: &str, kind: NameKind, span: Span) -> EvalResult<Amount> {
        let context @ Context { catalog, lookup, .. } = self.env.context;
        match (!matches!(kind, NameKind::Unit { .. })).then(|| self.variable(word)).flatten() {
            Some(Variable::Amount { quantity, sense, subject }) => {
                self.note_region(&quantity.unit, span);
                return Ok(Amount {
                    sense: *sense,
                    subject: subject.clone(),
                    ..Amount::new(quantity.clone(), span)
                });
            }
            Some(Variable::Moment(moment)) => {
                return Ok(Value::Moment(moment.clone(), MomentForm::Plain).into_amount(span)?);
            }
            None => {}
        }
        if let Some(meant) = self.env.meant(word, span) {
            let context = Context {
                takes_rivals: false,
                knows_things: context.knows_things,
                ..catalog.context(lookup)
            };
            let unit = context.unit(meant).map_err(Diagnostic::unplaced)?;
            return Ok(self.bare(unit, span));
        }
        if let Some(dialect) = context.dialect
            && let Some(unit) =
                self.in_dialect(span.start, |notes| dialect.word(word, catalog, notes))?
        {
            return Ok(self.bare(unit, span));
        }
        let Some(meaning) = catalog.meaning(word, lookup)? else {
            let thing = context.thing(word)?.ok_or_else(|| Cause::UnknownName(word.to_owned()))?;
            return Ok(self.bare(thing, span));
        };
        self.env.has_trap |= meaning.is_trap;
        self.env.has_letter |= meaning.is_letter;
        Ok(self.bare(meaning.unit, span))
    }

    pub(super) fn bare(&mut self, unit: Unit, span: Span) -> Amount {
        self.note_region(&unit, span);
        if let Some(caution) =
            unit.factors().first().and_then(|factor| factor.named.caution.as_ref())
        {
            self.env.extend([Diagnostic::note(Kind::Definition, caution).at(span)]);
        }
        Amount::bare(unit, span)
    }

    fn note_region(&mut self, unit: &Unit, span: Span) {
        if let Some(name) = unit.regional() {
            self.env.regional.get_or_insert_with(|| (name.to_owned(), span));
        }
    }

    pub(super) fn bracket(&mut self, text: &str, span: Span) -> EvalResult<Amount> {
        let Context { catalog, dialect: Some(dialect), .. } = self.env.context else {
            return syntax_error(
                "a unit in brackets cannot stand here",
                "group with round parentheses",
                span,
            );
        };
        let unit =
            self.in_dialect(span.start + 1, |notes| dialect.bracketed(text, catalog, notes))?;
        // UCUM's `[pH]` is the acidity, and Myokit's the picohenry.
        let native = self.env.context.dimension_of(text).filter(|_| !dialect.shows_units_alone());
        if native.is_some_and(|native| {
            native.without(Base::ANGLE) != unit.dimension().without(Base::ANGLE)
        }) {
            self.env.remark(span, Remark::Bracketed(unit.clone()));
        }
        Ok(self.bare(unit, span))
    }

    /// Lets a dialect read text that starts at `offset`.
    fn in_dialect<T>(
        &mut self,
        offset: usize,
        read: impl FnOnce(&mut Vec<Diagnostic>) -> Result<T>,
    ) -> Result<T> {
        let mut notes = Vec::new();
        let result = read(&mut notes).map_err(|error| error.shifted(offset));
        self.env.extend(notes.into_iter().map(|note| note.shifted(offset)));
        result
    }
}
