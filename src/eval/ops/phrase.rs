//! Quantities that stand side by side: mixed units add, and anything else multiplies.

use super::durations::subject_of_sum;
use super::product::{Term, multiply};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::env::Env;
use crate::eval::error::{Cause, EvalResult, Operation};
use crate::eval::note::Guess;
use crate::eval::value::Amount;
use crate::quantity::{Quantity, Unit};
use crate::registry::Key;
use crate::syntax::Op;

/// The share by which a label rounds an amount in its second unit.
const LABEL_ROUNDING: f64 = 0.05;

/// A quantity that follows another. In `5 min 30 s/km` the divisor covers both, so it is kept apart.
pub(in crate::eval) struct Neighbour {
    pub(in crate::eval) op: Op,
    pub(in crate::eval) head: Amount,
    pub(in crate::eval) divisors: Vec<Term>,
    pub(in crate::eval) form: NeighbourForm,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::eval) enum NeighbourForm {
    /// A number with no unit.
    Number,
    /// The `1/s` of `5 1/s`.
    Reciprocal,
    Other,
}

/// The product so far, and the sum of mixed units, or the single quantity, that ends the phrase so far.
pub(in crate::eval) struct Phrase {
    finished: Option<Amount>,
    last: Amount,
    /// The unit of the last term of `last`.
    smallest: Unit,
    ends_in_number: bool,
}

impl Phrase {
    pub(in crate::eval) fn new(first: Amount, is_number: bool) -> Self {
        Self {
            finished: None,
            smallest: first.unit().clone(),
            last: first,
            ends_in_number: is_number,
        }
    }

    pub(in crate::eval) fn push(&mut self, env: &mut Env, next: Neighbour) -> EvalResult<()> {
        let Neighbour { op, mut head, divisors, form } = next;
        let is_number = form == NeighbourForm::Number;
        let follows_number =
            std::mem::replace(&mut self.ends_in_number, is_number && divisors.is_empty());
        // `pH 7`, `gas mark 4`.
        if is_number && self.last.is_bare() && self.last.quantity.may_lead() {
            let level =
                Amount::new(head.quantity.cast(&self.smallest), self.last.span.join(head.span));
            self.last = divided(env, level, divisors)?;
            return Ok(());
        }
        let missing_operator = Cause::MissingOperator(self.last.span);
        if form != NeighbourForm::Reciprocal && follows_number {
            return Err(missing_operator.at(head.span));
        }
        if is_number {
            head.quantity =
                self.with_implied_unit(env, &head).ok_or_else(|| missing_operator.at(head.span))?;
            env.guess(head.span, Guess::ImpliedUnit(head.unit().clone()));
        }
        let is_alike = |phrase: &Self, next: &Amount| {
            form != NeighbourForm::Reciprocal
                && next.quantity.dimension() == phrase.smallest.dimension()
        };
        if is_alike(self, &head) && !divisors.is_empty() && self.falls_to(&head.quantity) {
            self.add(env, &head)?;
            self.last = divided(env, self.last.clone(), divisors)?;
            self.smallest = self.last.unit().clone();
            return Ok(());
        }
        let next = divided(env, head, divisors)?;
        if is_alike(self, &next) {
            return self.add(env, &next);
        }
        if op == Op::And {
            return Err(
                Cause::Mismatch(Operation::Add, self.last.clone(), next.clone()).at(next.span)
            );
        }
        if next.quantity.dimension().is_none()
            && !self.last.is_bare()
            && form == NeighbourForm::Other
        {
            let note =
                Diagnostic::note(Kind::Syntax, "this number multiplies the amount before it");
            env.extend([note.at(next.span).hint("if it is a grade or a strength, leave it out")]);
        }
        self.smallest = next.unit().clone();
        let last = std::mem::replace(&mut self.last, next);
        self.finished = Some(times(env, self.finished.take(), last)?);
        Ok(())
    }

    pub(in crate::eval) fn finish(self, env: &mut Env) -> EvalResult<Amount> {
        times(env, self.finished, self.last)
    }

    fn add(&mut self, env: &mut Env, next: &Amount) -> EvalResult<()> {
        let span = self.last.span.join(next.span);
        if !self.falls_to(&next.quantity) {
            return Err(
                Cause::AddOrMultiply(Span::new(self.last.span.end, next.span.start)).at(span)
            );
        }
        if is_repeated(&self.last.quantity, &next.quantity) {
            let note = Diagnostic::note(Kind::Syntax, "these two are added").at(span);
            env.extend([note.hint("if they are one amount in two units, leave one out")]);
        }
        let subject = subject_of_sum(env, [&self.last, next], false)?;
        self.last = Amount {
            subject,
            ..Amount::new(self.last.quantity.checked_add(&next.quantity)?, span)
        };
        self.smallest = next.unit().clone();
        Ok(())
    }

    fn falls_to(&self, next: &Quantity) -> bool {
        let is_plain = |unit: &Unit| !unit.is_none() && !unit.is_reading();
        is_plain(&self.smallest)
            && is_plain(&next.unit)
            && !self.last.is_bare()
            && next.unit.scale().compare(self.smallest.scale()).is_lt()
    }

    /// The inches of `5 ft 3`. `5 ft 20` is no way to write a height.
    fn with_implied_unit(&self, env: &Env, number: &Amount) -> Option<Quantity> {
        self.smallest.as_single().filter(|named| named.prefix.is_none() && !self.last.is_bare())?;
        let entry = env.context.mixed_entry(&self.smallest)?;
        let quantity = number
            .quantity
            .cast(&env.context.catalog.context_of(entry).unit(entry.get(Key::Value)?).ok()?);
        quantity.base_value().ok()?.compare(self.smallest.scale()).is_lt().then_some(quantity)
    }
}

/// `12 oz 340 g`, as a label has it.
fn is_repeated(first: &Quantity, second: &Quantity) -> bool {
    let is_multiple =
        first.unit.scale().div(second.unit.scale()).is_ok_and(|ratio| ratio.is_whole());
    let share = || Some(second.base_value().ok()?.to_f64() / first.base_value().ok()?.to_f64());
    !is_multiple && share().is_some_and(|share| (share - 1.0).abs() < LABEL_ROUNDING)
}

fn divided(env: &mut Env, amount: Amount, divisors: Vec<Term>) -> EvalResult<Amount> {
    divisors
        .into_iter()
        .try_fold(amount, |amount, (op, divisor)| multiply(env, amount, op, divisor))
}

fn times(env: &mut Env, product: Option<Amount>, factor: Amount) -> EvalResult<Amount> {
    match product {
        Some(product) => multiply(env, product, Op::Join, factor),
        None => Ok(factor),
    }
}
