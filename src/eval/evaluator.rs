//! Walks a tree, and hands each operator to a function in `ops`. Only what rests on the shape of the
//! tree is settled here: the minus of `-40 °C` and of `pH -1` belongs to the number.
//!
//! `names`, `calls` and `conversion_chain` walk those nodes. It chooses neither parses nor rivals: at
//! each pair of parentheses it goes back to `resolve`.

use smallvec::SmallVec;

use super::env::Env;
use super::error::{EvalResult, Operation};
use super::ops::operands::{aligned, note_lost_uncertainty, plain_number, require_linear};
use super::ops::phrase::{Neighbour, NeighbourForm, Phrase};
use super::ops::product::{self, Term, multiply};
use super::ops::{moments, periods, power, sum};
use super::scope::Variable;
use super::subject::Subject;
use super::value::{Amount, Value};
use crate::calendar::MomentForm;
use crate::diagnostic::{At, Diagnostic, Kind, Span};
use crate::number::Number;
use crate::quantity::Unit;
use crate::syntax::{Expr, Link, NameKind, Node, Op, Precedence, SpecialKind};

pub(super) struct Evaluator<'a> {
    pub(super) env: Env<'a>,
    /// The text of the tree, and the statement in it, for advice and for how a word was typed.
    pub(super) source: &'a str,
    pub(super) statement: Span,
    pub(super) arguments: &'a [(&'a str, Variable)],
    pub(super) depth: usize,
    pub(super) target: Target,
    /// The operands whose grouping is not obvious, if those are to be shown.
    pub(super) groups: Vec<Span>,
}

/// What the part at hand is going to be converted to, by a `to` in it or around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    None,
    /// `si`, `auto` and their like, which take any dimension.
    AnyUnit,
    /// A unit, which checks its dimension.
    Unit,
}

pub(super) fn syntax_error<T>(message: &str, hint: &str, span: Span) -> EvalResult<T> {
    Err(Diagnostic::error(Kind::Syntax, message).at(span).hint(hint).into())
}

fn simplified(amount: &Amount, span: Span) -> EvalResult<Amount> {
    Ok(amount.with(amount.quantity.simplified().at(span)?))
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(env: Env<'a>, source: &'a str, statement: Span) -> Self {
        Self {
            env,
            source,
            statement,
            arguments: &[],
            depth: 0,
            target: Target::None,
            groups: Vec::new(),
        }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> EvalResult<Value> {
        match &expr.node {
            Node::Chain(Precedence::Comparison, links) => self.comparisons(links).map(Value::Truth),
            Node::Name(name, NameKind::Unit { .. })
                if matches!(name.as_str(), "true" | "false") =>
            {
                Ok(Value::Truth(name == "true"))
            }
            Node::Group(inner) => self.resolve_nested(inner),
            Node::Call(call) => self.call(&call.0, &call.1, expr.span),
            Node::Chain(Precedence::Conversion, links) => self.conversions(links),
            Node::Chain(Precedence::Sum, links) => self.sum(links),
            Node::Special(SpecialKind::Moment, text) => {
                Ok(Value::Moment(moments::read(&mut self.env, text, expr.span)?, MomentForm::Plain))
            }
            Node::Name(word, NameKind::Variable)
                if let Some(Variable::Moment(moment)) = self.variable(word) =>
            {
                Ok(Value::Moment(moment.clone(), MomentForm::Plain))
            }
            _ => self.amount(expr).map(Value::Amount),
        }
        .map_err(|error| error.at(expr.span))
    }

    pub(super) fn amount(&mut self, expr: &Expr) -> EvalResult<Amount> {
        let span = expr.span;
        self.env.spend(1)?;
        match &expr.node {
            Node::Number(number) => Ok(Amount::new(number.clone(), span)),
            Node::Name(name, kind) => self.name(name, *kind, span),
            Node::Unit(unit) => Ok(self.bare(unit.clone(), span)),
            Node::Implied(role) => {
                Ok(Amount::bare(self.env.context.catalog.unit_with(*role), span))
            }
            Node::Form(_) => syntax_error(
                "this can only follow `to`",
                "write it as in `7 mi to km to 3 sf`",
                span,
            ),
            Node::Bracket(text) => self.bracket(text, span),
            Node::Raised(base, exponent) | Node::PowerOrMinus(base, exponent) => {
                self.raise(base, &(*exponent).into(), span)
            }
            Node::Negate(inner) => self.negate(inner, span),
            Node::Special(SpecialKind::Formula, text) => Ok(Amount {
                subject: Some(Subject::of_substance(text)),
                ..Amount::bare(Unit::NONE, span)
            }),
            Node::Special(SpecialKind::Zone, _) => syntax_error(
                "only a date or a time has a time zone",
                "write it as in `now to Asia/Tokyo`",
                span,
            ),
            Node::Group(_)
            | Node::Call(_)
            | Node::Special(SpecialKind::Moment, _)
            | Node::Chain(Precedence::Comparison | Precedence::Conversion | Precedence::Sum, _) => {
                Ok(self.value(expr)?.into_amount(span)?)
            }
            Node::Chain(Precedence::Measurement, links) => self.measurement(links),
            Node::Chain(Precedence::Phrase, links) => self.phrase(links),
            Node::Chain(Precedence::Power, links) => self.power(links),
            Node::Chain(_, links) => self.product(links),
        }
        .map_err(|error| error.at(span))
    }

    /// A rival of two words is raised as they would be if typed: `ms-1` as `m s-1`.
    fn raise(&mut self, base: &Expr, exponent: &Number, span: Span) -> EvalResult<Amount> {
        let mut amount = self.amount(base)?;
        if let Node::Name(word, _) = &base.node
            && self.env.meant(word, base.span).is_some()
            && let [first @ .., last] = amount.unit().factors()
            && !first.is_empty()
        {
            let first = Amount::bare(Unit::product(first.iter().cloned())?, base.span);
            amount = Amount::bare(Unit::product([last.clone()])?, base.span);
            let last = power::raise(&self.env, &amount, exponent, span)?;
            return multiply(&mut self.env, first, Op::Join, last);
        }
        let power = power::raise(&self.env, &amount, exponent, span)?;
        if !exponent.is_zero() {
            note_lost_uncertainty(&mut self.env, &amount, &power.quantity);
        }
        Ok(power)
    }

    fn negate(&mut self, inner: &Expr, span: Span) -> EvalResult<Amount> {
        let amount = self.amount(inner)?;
        // The minus of `-40 °C` belongs to the number; that of `-(40 °C)` would multiply a reading.
        if !matches!(
            inner.node,
            Node::Chain(
                Precedence::Run | Precedence::Ratio | Precedence::Measurement | Precedence::Phrase,
                _
            )
        ) {
            require_linear(&amount)?;
        }
        let mut negated = Amount { span, ..amount.with(amount.quantity.clone()) };
        negated.quantity.number = amount.quantity.number.neg();
        negated.subject = amount.subject.map(|subject| subject.scaled(Some(&Number::ONE.neg())));
        Ok(negated)
    }

    /// Powers group from the right, and a minus covers all that follows it: `2^-3^2` is `2^-(3^2)`.
    fn power(&mut self, links: &[Link]) -> EvalResult<Amount> {
        let mut result = self.amount(&links[links.len() - 1].expr)?;
        for Link { expr, .. } in links.iter().rev().skip(1) {
            let base = if let Node::Negate(inner) = &expr.node { inner } else { expr };
            result =
                self.raise(base, &plain_number(&result, None)?, expr.span.join(result.span))?;
            if matches!(expr.node, Node::Negate(_)) {
                result.quantity.number = result.quantity.number.neg();
            }
        }
        Ok(result)
    }

    fn terms(&mut self, links: &[Link]) -> EvalResult<SmallVec<[Term; 2]>> {
        let mut terms = SmallVec::with_capacity(links.len());
        for Link { op, expr } in links {
            terms.push((*op, self.amount(expr)?));
        }
        Ok(terms)
    }

    fn product(&mut self, links: &[Link]) -> EvalResult<Amount> {
        // A number and its unit, as most products are, need none of the rest.
        if let [
            Link { expr: Expr { node: Node::Number(number), .. }, .. },
            Link { op, expr: Expr { node: Node::Name(word, kind @ NameKind::Unit { .. }), span } },
        ] = links
        {
            let unit = self.name(word, *kind, *span).map_err(|error| error.at(*span))?;
            return multiply(
                &mut self.env,
                Amount::new(number.clone(), links[0].expr.span),
                *op,
                unit,
            );
        }
        let terms = self.terms(links)?;
        if self.env.has_letter {
            // The first operand of `km/h` is no factor by itself, and that of `h c` is.
            let is_factor = |(at, link): (usize, &Link)| {
                matches!(link.expr.base().node, Node::Name(..))
                    && (matches!(link.op, Op::Times | Op::Over(_))
                        || (at == 0 && link.op == Op::Join))
            };
            self.env.has_trap |= links.iter().enumerate().any(is_factor);
        }
        product::of_terms(&mut self.env, terms)
    }

    fn phrase(&mut self, links: &[Link]) -> EvalResult<Amount> {
        let mut phrase = Phrase::new(self.amount(&links[0].expr)?, links[0].expr.is_literal());
        for Link { op, expr } in &links[1..] {
            let (head, divisors) = expr
                .links(Precedence::Ratio)
                .map_or((expr, &[][..]), |ratio| (&ratio[0].expr, &ratio[1..]));
            let form = match head.number() {
                Some(number) if number.is_one() && !divisors.is_empty() => {
                    NeighbourForm::Reciprocal
                }
                _ if head.is_literal() => NeighbourForm::Number,
                _ => NeighbourForm::Other,
            };
            let (head, divisors) = (self.amount(head)?, self.terms(divisors)?.into_vec());
            phrase.push(&mut self.env, Neighbour { op: *op, head, divisors, form })?;
        }
        phrase.finish(&mut self.env)
    }

    fn measurement(&mut self, links: &[Link]) -> EvalResult<Amount> {
        let was_product = links[0].expr.links(Precedence::Run).is_some();
        let first = simplified(&self.amount(&links[0].expr)?, links[0].expr.span)?;
        links[1..].iter().try_fold(first, |measured, link| {
            let error = self.amount(&link.expr)?;
            let measured = sum::plus_or_minus(&mut self.env, measured, &error, was_product)?;
            self.env.spend_on(&measured.quantity)?;
            Ok(Amount { span: measured.span.join(error.span), ..measured })
        })
    }

    /// A term of a sum: simplified, or a moment.
    fn term(&mut self, expr: &Expr) -> EvalResult<Value> {
        Ok(match self.value(expr)? {
            moment @ Value::Moment(..) => moment,
            value => Value::Amount(simplified(&value.into_amount(expr.span)?, expr.span)?),
        })
    }

    fn sum(&mut self, links: &[Link]) -> EvalResult<Value> {
        let (mut total, mut rest) = (self.term(&links[0].expr)?, &links[1..]);
        // `pH -1` is a level, as `pH 1` is in a phrase.
        if let (Node::Name(_, NameKind::Unit { .. }), [Link { op: Op::Minus, expr }, later @ ..]) =
            (&links[0].expr.node, rest)
            && let Value::Amount(level) = &mut total
            && level.quantity.may_lead()
            && expr.is_literal()
        {
            level.quantity.number = self.amount(expr)?.quantity.number.neg();
            (level.span, rest) = (level.span.join(expr.span), later);
        }
        for Link { op, expr } in rest {
            let (right, span) = (self.term(expr)?, links[0].expr.span.join(expr.span));
            total = sum::of_values(&mut self.env, &total, &right, *op == Op::Minus, span)
                .map_err(|error| error.at(span))?;
        }
        Ok(total)
    }

    /// `a < b < c` holds if each step does.
    fn comparisons(&mut self, links: &[Link]) -> EvalResult<bool> {
        let (mut holds, mut left) = (true, self.value(&links[0].expr)?);
        for [before, Link { op, expr }] in links.array_windows() {
            let (right, span) = (self.value(expr)?, before.expr.span.join(expr.span));
            let order = if let (Value::Moment(left, _), Value::Moment(right, _)) = (&left, &right) {
                periods::period(&mut self.env, right, left, span)?.length().signum().cmp(&0)
            } else {
                let (left, right) =
                    (left.into_amount(before.expr.span)?, right.clone().into_amount(expr.span)?);
                left.quantity
                    .compare(&aligned(&mut self.env, &left, &right, Operation::Compare)?)
                    .at(span)?
            };
            holds &= matches!(op, Op::Compare(comparison) if comparison.holds(order));
            left = right;
        }
        Ok(holds)
    }
}
