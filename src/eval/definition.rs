//! Evaluates text that is no line: a string of the registry, a setting, or a unit.

use std::cell::Cell;

use super::context::Context;
use super::env::Env;
use super::error::EvalResult;
use super::evaluator::Evaluator;
use super::note::{Guess, Note};
use super::resolve::parse;
use super::scope::Variable;
use super::value::{Amount, Value};
use crate::diagnostic::{Diagnostic, Result, Severity, Span};
use crate::quantity::{Quantity, Unit};
use crate::syntax::{Expr, lex_line};

impl Context<'_> {
    /// Evaluates one expression with no choice of unit, and gives its notes.
    fn expression<T>(
        &self,
        text: &str,
        steps: &Cell<usize>,
        evaluate: impl FnOnce(&mut Evaluator, &Expr) -> EvalResult<T>,
    ) -> Result<(T, Vec<Diagnostic>)> {
        let mut env = Env::new(*self, steps);
        let expr = parse(&mut env, text, &lex_line(text)?, &[])?;
        let mut evaluator = Evaluator::new(env, text, expr.span);
        let result = self.catalog.nested(|| {
            evaluate(&mut evaluator, &expr).map_err(|error| evaluator.advisor().error(error))
        })?;
        // A definition is written to name a unit, so the inch of `lbf in s` is no guess there.
        evaluator.env.notes.retain(|note| !matches!(note, Note::Guess(_, Guess::NoConversion(_))));
        Ok((result, evaluator.advisor().notes(evaluator.env.notes)))
    }

    /// The value of a definition or a setting, which may rest on no guess.
    pub(super) fn value(&self, text: &str) -> Result<Amount> {
        self.unguessed(text, Value::into_amount)
    }

    /// The same, where it may be a date too.
    pub(crate) fn variable(&self, text: &str) -> Result<Variable> {
        self.unguessed(text, Value::into_variable)
    }

    fn unguessed<T>(&self, text: &str, take: fn(Value, Span) -> Result<T>) -> Result<T> {
        let read = |context: &Context| context.within_steps(text, &Cell::new(0), take);
        read(self)
            .or_else(|error| self.with_specials(text, Some(&error), read).unwrap_or(Err(error)))
    }

    fn within_steps<T>(
        &self,
        text: &str,
        steps: &Cell<usize>,
        take: fn(Value, Span) -> Result<T>,
    ) -> Result<T> {
        without_guesses(self.expression(text, steps, |evaluator, expr| {
            Ok(take(evaluator.resolve(expr)?, expr.span)?)
        })?)
    }

    /// A quantity whose work counts towards that of a line.
    pub(super) fn quantity_within_steps(
        &self,
        text: &str,
        steps: &Cell<usize>,
    ) -> Result<Quantity> {
        Ok(self.within_steps(text, steps, Value::into_amount)?.quantity)
    }

    pub(crate) fn quantity(&self, text: &str) -> Result<Quantity> {
        Ok(self.value(text)?.quantity)
    }

    pub(crate) fn unit(&self, text: &str) -> Result<Unit> {
        without_guesses(self.unit_with_notes(text)?)
    }

    /// A unit as it would be read after `to`: a guess leaves a note.
    #[expect(
        clippy::redundant_closure_for_method_calls,
        reason = "the method alone is not general over the lifetime"
    )]
    pub(crate) fn unit_with_notes(&self, text: &str) -> Result<(Unit, Vec<Diagnostic>)> {
        self.expression(text, &Cell::new(0), |evaluator, expr| evaluator.resolve_unit(expr))
    }
}

fn without_guesses<T>((result, notes): (T, Vec<Diagnostic>)) -> Result<T> {
    notes.into_iter().find(Diagnostic::is_guess).map_or(Ok(result), |guess| {
        let message = format!("{guess}, but a guess will not do here");
        Err(guess.with_severity(Severity::Error).with_message(message))
    })
}
