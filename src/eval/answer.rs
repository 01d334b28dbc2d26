//! What a statement comes to: its value in the unit that it is shown in, with its notes in words.

use super::advice::MAX_SHOWN_BYTES;
use super::catalog::LookupScope;
use super::context::DialectHooks;
use super::evaluator::Evaluator;
use super::note::{Guess, Note};
use super::ops::result_unit::{is_strange, shown};
use super::ops::substances::may_measure_matter;
use super::scope::{Binding, Scope, Variable};
use super::value::{Form, Origin, Value};
use crate::calendar::{Moment, MomentForm};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::quantity::{Quantity, Sense};
use crate::syntax::{Expr, Node, with_parentheses};

/// How many changed words an error offers.
const MAX_OFFERS: usize = 2;

#[derive(Clone, Debug, Default)]
pub(crate) enum Outcome {
    /// For a blank line or a comment.
    #[default]
    Nothing,
    Quantity(Quantity, Form),
    Moment(Moment, MomentForm),
    Truth(bool),
    /// A function was defined, by this text.
    Function(String),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Evaluation {
    pub(crate) outcome: Outcome,
    pub(crate) notes: Vec<Diagnostic>,
    /// What the line would change.
    pub(crate) changes: Scope,
    /// The variable that the last statement assigned.
    pub(crate) variable: Option<String>,
    /// The first regional name that the line used, and where.
    pub(crate) regional: Option<(String, Span)>,
    /// The last statement with parentheses added, if its grouping is not obvious.
    pub(crate) grouping: Option<String>,
    /// The answer in the units that the arithmetic left, unless its unit was asked for.
    pub(crate) worked: Option<Quantity>,
}

impl Evaluation {
    pub(super) fn guesses(&self) -> usize {
        self.notes.iter().filter(|note| note.is_guess()).count()
    }

    pub(super) fn quantity(&self) -> Option<&Quantity> {
        if let Outcome::Quantity(quantity, _) = &self.outcome { Some(quantity) } else { None }
    }
}

/// Resolves a statement, chooses the unit of its answer, and puts all that arose in words.
pub(super) fn answer(
    evaluator: &mut Evaluator,
    expr: &Expr,
    variable: Option<String>,
) -> Result<Evaluation> {
    let advisor = evaluator.advisor();
    let value = evaluator.resolve(expr).map_err(|error| {
        let may_be_mixed_up = error.kind() == Kind::Dimension
            && advisor.context.lookup == LookupScope::All
            && expr.span.range().len() <= MAX_SHOWN_BYTES;
        let offers = if may_be_mixed_up { evaluator.offers(expr, &error) } else { Vec::new() };
        let hints = offers
            .iter()
            .take(MAX_OFFERS)
            .map(|words| format!("did you mean {}?", advisor.rewritten(words)));
        let divisors = if may_be_mixed_up { advisor.whole_divisors(expr) } else { Vec::new() };
        advisor.error(error).with_first_hints(hints.chain(divisors).collect())
    })?;
    // The `N` of `50 kg N/ha` is nitrogen, but as potassium the `K` of `J/kg K` would only vanish.
    let is_formula = |note: &Note| matches!(note, Note::Guess(_, Guess::Formula));
    let is_matter = || matches!(&value, Value::Amount(amount) if may_measure_matter(amount.quantity.dimension()));
    if !evaluator.env.has_property && evaluator.env.notes.iter().any(is_formula) && !is_matter() {
        return Err(Diagnostic::error(Kind::Dimension, "a unit is no formula here").at(expr.span));
    }
    let (mut changes, mut worked) = (Scope::new(), None);
    let outcome = match value {
        Value::Amount(amount) => {
            let sense = amount.sense.detached_from(amount.unit());
            let (origin, subject) = (amount.origin.clone(), amount.subject.clone());
            if !matches!(origin, Origin::Conversion(_)) && amount.sense != Sense::Share {
                worked = Some(amount.quantity.clone());
            }
            let (quantity, form) = shown(&mut evaluator.env, amount).at(expr.span)?;
            // A name alone is no accident, and nor is a unit in another tool's notation.
            let is_strange = !matches!(expr.node, Node::Name(..) | Node::Bracket(_))
                && advisor.context.takes_rivals
                && !advisor.context.dialect.is_some_and(DialectHooks::shows_units_alone)
                && is_strange(advisor.context.catalog, &origin, &quantity.unit);
            if is_strange || evaluator.env.has_trap {
                evaluator.note_likelier_rivals(expr, &quantity, &origin, is_strange);
            }
            changes.last_answer =
                Some(Variable::Amount { quantity: quantity.clone(), sense, subject });
            Outcome::Quantity(quantity, form)
        }
        Value::Moment(moment, form) => {
            changes.last_answer = Some(Variable::Moment(moment.clone()));
            Outcome::Moment(moment, form)
        }
        Value::Truth(_) if variable.is_some() => {
            return Err(Diagnostic::error(
                Kind::Syntax,
                "a variable holds a quantity, not true or false",
            )
            .at(expr.span));
        }
        Value::Truth(truth) => Outcome::Truth(truth),
    };
    if let Some((name, kept)) = variable.as_ref().zip(changes.last_answer.as_ref()) {
        changes.bindings.insert(name.clone(), Binding::Variable(kept.clone()));
    }
    let (notes, regional) =
        (std::mem::take(&mut evaluator.env.notes), evaluator.env.regional.take());
    let grouping = with_parentheses(advisor.source, expr.span, &evaluator.groups);
    Ok(Evaluation {
        outcome,
        notes: advisor.notes(notes),
        changes,
        variable,
        regional,
        grouping,
        worked,
    })
}
