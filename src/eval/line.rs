//! A line's statements, what they assign, and the answer of each.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::advice::{MAX_SHOWN_BYTES, kept_notes};
use super::catalog::LookupScope;
use super::context::{Context, DialectHooks};
use super::env::Env;
use super::evaluator::Evaluator;
use super::note::{Guess, Note};
use super::ops::result_unit::{is_strange, shown};
use super::ops::substances::may_measure_matter;
use super::resolve::parse;
use super::scope::{Binding, Function, Scope, Variable};
use super::value::{Form, Origin, Value};
use crate::calendar::{Moment, MomentForm};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::quantity::{Quantity, Sense};
use crate::syntax::{
    Expr, Head, Node, Token, TokenKind, extent, is_keyword, is_reserved, may_be_to, may_convert,
    spelling, with_parentheses,
};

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

impl Context<'_> {
    pub(super) fn statements(&self, line: &str, mut tokens: Vec<Token>) -> Result<Evaluation> {
        let (steps, mut source) = (Cell::new(0), None);
        let (mut all, mut rest) = (Evaluation::default(), &mut tokens[..]);
        while !rest.is_empty() {
            let context = Context { pending: &all.changes, ..*self };
            let end = context.statement_end(line, rest);
            let (statement, later) = rest.split_at_mut(end);
            rest = later.get_mut(1..).unwrap_or_default();
            let mut latest = match Head::split(statement)? {
                (None, []) => continue,
                (Some(Head { name, parameters: Some(parameters) }), body) => context.define(
                    source.get_or_insert_with(|| Arc::from(line)),
                    name,
                    &parameters,
                    body,
                    &steps,
                )?,
                (head, body) => {
                    let name = head.map(|head| context.assignable(head.name, line)).transpose()?;
                    let mut env = Env::new(context, &steps);
                    let expr = parse(&mut env, line, body, &[])?;
                    let mut evaluator = Evaluator::new(env, line, expr.span);
                    let conversion =
                        name.is_none().then(|| evaluator.as_conversion(&expr)).flatten();
                    answer(&mut evaluator, conversion.as_ref().unwrap_or(&expr), name)?
                }
            };
            if matches!(all.outcome, Outcome::Nothing) && rest.is_empty() {
                return Ok(latest);
            }
            if !all.notes.is_empty() {
                latest.notes = kept_notes(all.notes.drain(..).chain(latest.notes));
            }
            all.changes.commit(latest.changes);
            all = Evaluation {
                changes: all.changes,
                regional: all.regional.or(latest.regional),
                ..latest
            };
        }
        Ok(all)
    }

    /// Where the first statement ends. A semicolon in `to ft;in` ends none, and becomes a comma.
    fn statement_end(&self, line: &str, tokens: &mut [Token]) -> usize {
        let text = |token: &Token| token.span.of(line);
        let is_end = |token: &Token| token.is(TokenKind::Semicolon);
        if !tokens.iter().any(is_end) {
            return tokens.len();
        }
        let mut converts = false;
        for at in 0..tokens.len() {
            let (token, before) = (tokens[at], tokens[at.saturating_sub(1)]);
            // That of `3 in` is the inch, and so is one that ends the statement.
            let is_inch = may_convert(text(&token))
                && (at == 0 || before.is_number() || tokens.get(at + 1).is_none_or(is_end));
            converts |= may_be_to(token.kind, text(&token)) && !is_inch;
            if !is_end(&token) {
                continue;
            }
            let next = tokens[at + 1..].split(is_end).next().unwrap_or_default();
            let name = spelling(extent(next).unwrap_or_default().of(line));
            let is_unit =
                next.iter().all(|token| token.is(TokenKind::Word)) && self.peek(&name).is_some();
            let is_variable = self.binding(&name).is_some() || text(&tokens[0]) == name;
            let is_next_part = if token.is_tight() {
                !is_variable || name.chars().count() == 1
            } else {
                !is_variable && name != text(&before) && self.are_alike(text(&before), &name)
            };
            if !(converts && is_unit && is_next_part) {
                return at;
            }
            tokens[at].kind = TokenKind::Comma;
        }
        tokens.len()
    }

    /// The name at a place, unless it is the language's own or a sign such as `%`.
    fn assignable(&self, span: Span, line: &str) -> Result<String> {
        let name = span.of(line);
        if is_reserved(name)
            || may_convert(name)
            || (!name.contains(char::is_alphanumeric) && self.peek(&spelling(name)).is_some())
        {
            let error = Diagnostic::error(
                Kind::Definition,
                format!("cannot assign to `{name}`, which is a word of the language"),
            );
            return Err(error.at(span).hint("choose another name"));
        }
        Ok(name.to_owned())
    }

    fn define(
        &self,
        source: &Arc<str>,
        name: Span,
        parameters: &[Span],
        body: &[Token],
        steps: &Cell<usize>,
    ) -> Result<Evaluation> {
        let mut seen = BTreeSet::new();
        if let Some(span) = parameters
            .iter()
            .find(|span| is_keyword(span.of(source)) || !seen.insert(span.of(source)))
        {
            let message = format!("`{}` cannot be the name of this parameter", span.of(source));
            return Err(Diagnostic::error(Kind::Definition, message).at(*span));
        }
        let function = Arc::new(Function {
            text: name.join(extent(body).unwrap_or(name)).of(source).to_owned(),
            parameters: parameters.iter().map(|span| span.of(source).to_owned()).collect(),
            source: source.clone(),
            body: body.to_vec(),
            decimal_comma: self.decimal_comma,
        });
        let mut defined = Evaluation {
            outcome: Outcome::Function(function.text.clone()),
            ..Evaluation::default()
        };
        defined
            .changes
            .bindings
            .insert(self.assignable(name, source)?, Binding::Function(function.clone()));
        // Faults of grammar show at once, and so do guesses at numbers.
        let mut env = Env::new(*self, steps);
        let statement = parse(&mut env, source, body, &function.parameters)?.span;
        env.notes.retain(Note::is_guess);
        let evaluator = Evaluator::new(env, source, statement);
        Ok(Evaluation { notes: evaluator.advisor().notes(evaluator.env.notes), ..defined })
    }

    /// Answers a statement that a dialect has parsed.
    pub(crate) fn statement(&self, line: &str, expr: &Expr) -> Result<Evaluation> {
        let context = Context { takes_rivals: false, ..*self };
        answer(&mut Evaluator::new(Env::new(context, &Cell::new(0)), line, expr.span), expr, None)
    }
}

/// Resolves a statement, chooses the unit of its answer, and puts all that arose in words.
fn answer(evaluator: &mut Evaluator, expr: &Expr, variable: Option<String>) -> Result<Evaluation> {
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
            let sense = amount.sense.outliving(amount.unit());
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
                evaluator.weigh_rivals(expr, &quantity, &origin, is_strange);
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
