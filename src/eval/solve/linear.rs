//! Writes one side of an equation as a multiple of a core, plus a constant.

use smallvec::SmallVec;

use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::env::Env;
use crate::eval::error::{EvalError, EvalResult, Operation};
use crate::eval::evaluator::Evaluator;
use crate::eval::ops::operands::aligned;
use crate::eval::ops::product;
use crate::eval::value::Amount;
use crate::number::Number;
use crate::quantity::{Quantity, ScaleKind, Sense};
use crate::syntax::{Expr, Link, NameKind, Node, Op, Precedence, with_stack};

/// The unknown, by the places where it stands, in the order of the text.
pub(super) struct Unknown<'e> {
    name: &'e str,
    places: Vec<Span>,
}

impl<'e> Unknown<'e> {
    pub(super) fn of(name: &'e str, equation: &Expr) -> EvalResult<Self> {
        let mut places = Vec::new();
        equation.visit_all(&mut |expr| {
            if matches!(&expr.node, Node::Name(word, NameKind::Variable) if word == name) {
                places.push(expr.span);
            }
        });
        places.sort_by_key(|place| place.start);
        if places.is_empty() {
            let error = Diagnostic::error(Kind::Syntax, format!("`{name}` is not in the equation"));
            let hint = format!("after a number it may be a unit; write `2 * {name}`");
            return Err(error.at(equation.span).hint(hint).into());
        }
        Ok(Self { name, places })
    }

    pub(super) fn is_in(&self, expr: &Expr) -> bool {
        let first = self.places.partition_point(|place| place.start < expr.span.start);
        self.places.get(first).is_some_and(|place| place.end <= expr.span.end)
    }

    pub(super) fn refusal(&self, span: Span) -> EvalError {
        let name = self.name;
        let error = Diagnostic::error(Kind::Math, format!("cannot solve this for `{name}`"));
        let hint =
            format!("`{name}` must occur once, in what can be undone, or else only linearly");
        error.at(span).hint(hint).into()
    }
}

/// What a side is linear in.
#[derive(Clone, Copy)]
pub(super) enum Core<'e> {
    Itself(&'e Expr),
    Reciprocal(&'e Expr),
}

pub(super) struct Linear<'e> {
    /// The core, and what multiplies it.
    term: Option<(Core<'e>, Amount)>,
    constant: Option<Amount>,
}

fn added(env: &mut Env, left: Option<Amount>, right: Option<Amount>) -> EvalResult<Option<Amount>> {
    let (Some(left), Some(right)) = (&left, &right) else { return Ok(left.or(right)) };
    let sum = left.quantity.checked_add(&aligned(env, left, right, Operation::Add)?)?;
    env.spend_on(&sum)?;
    Ok(Some(Amount::new(sum, left.span.join(right.span))))
}

impl<'e> Linear<'e> {
    fn of(core: Core<'e>, span: Span) -> Self {
        Self { term: Some((core, Amount::new(Number::ONE, span))), constant: None }
    }

    /// A temperature counts from absolute zero, so that it can be multiplied and subtracted.
    pub(super) fn constant(env: &Env, mut amount: Amount) -> EvalResult<Self> {
        if matches!(amount.unit().scale_kind(), ScaleKind::Offset { .. }) {
            let absolute = env.context.catalog.base_unit(amount.quantity.dimension())?;
            amount.quantity = amount.quantity.convert(&absolute)?;
        }
        Ok(Self { term: None, constant: Some(amount) })
    }

    fn times(self, factor: &Quantity) -> EvalResult<Self> {
        let scale = |amount: Amount| {
            EvalResult::Ok(amount.with(amount.quantity.checked_mul(factor)?.simplified()?))
        };
        let term = self.term.map(|(core, slope)| scale(slope).map(|slope| (core, slope)));
        Ok(Self { term: term.transpose()?, constant: self.constant.map(scale).transpose()? })
    }

    fn negated(self) -> EvalResult<Self> {
        self.times(&Number::ONE.neg().into())
    }

    fn plus(self, env: &mut Env, other: Self) -> EvalResult<Self> {
        let core = self.term.as_ref().or(other.term.as_ref()).map(|term| term.0);
        let slope = added(env, self.term.map(|term| term.1), other.term.map(|term| term.1))?;
        Ok(Self { term: core.zip(slope), constant: added(env, self.constant, other.constant)? })
    }

    /// The core, and its value where the two sides are equal.
    pub(super) fn equated(
        self,
        env: &mut Env,
        other: Self,
        unknown: &Unknown,
    ) -> EvalResult<(Core<'e>, Quantity)> {
        let Self { term, constant } = self.plus(env, other.negated()?)?;
        let Some((core, slope)) = term.filter(|term| !term.1.quantity.number.is_zero()) else {
            let message = format!("`{}` cancels out of the equation", unknown.name);
            return Err(Diagnostic::error(Kind::Math, message).into());
        };
        let Some(Amount { quantity, .. }) = constant else {
            return Ok((core, Number::ZERO.into()));
        };
        let value =
            Quantity::new(quantity.number.neg(), quantity.unit).checked_div(&slope.quantity)?;
        Ok((core, value.simplified()?.without_ratios()?))
    }
}

impl Evaluator<'_> {
    pub(super) fn linear<'e>(
        &mut self,
        expr: &'e Expr,
        unknown: &Unknown,
    ) -> EvalResult<Linear<'e>> {
        self.env.spend(1)?;
        match &expr.node {
            _ if !unknown.is_in(expr) => {
                self.amount(expr).and_then(|known| Linear::constant(&self.env, known))
            }
            Node::Name(..) => Ok(Linear::of(Core::Itself(expr), expr.span)),
            Node::Group(inner) => with_stack(usize::MAX, || self.linear(inner, unknown)),
            Node::Negate(inner) => self.linear(inner, unknown)?.negated(),
            Node::Chain(Precedence::Sum, links) => self.linear_sum(links, unknown),
            Node::Chain(
                Precedence::Product | Precedence::Ratio | Precedence::Run | Precedence::Fraction,
                links,
            ) => self.linear_product(links, unknown),
            _ if unknown.places.len() == 1 => Ok(Linear::of(Core::Itself(expr), expr.span)),
            _ => Err(unknown.refusal(expr.span)),
        }
    }

    fn linear_sum<'e>(&mut self, links: &'e [Link], unknown: &Unknown) -> EvalResult<Linear<'e>> {
        let mut total = self.linear(&links[0].expr, unknown)?;
        for Link { op, expr } in &links[1..] {
            let next = self.linear(expr, unknown)?;
            let is_share = next.term.is_none()
                && next.constant.as_ref().is_some_and(|amount| amount.sense == Sense::Share);
            let mut next = if *op == Op::Minus { next.negated()? } else { next };
            // `80 - x%`.
            let is_sign = |last: &Link| last.expr.is_share_sign();
            if next.term.is_some()
                && expr.links(Precedence::Run).and_then(<[Link]>::last).is_some_and(is_sign)
            {
                let whole = total
                    .constant
                    .as_ref()
                    .filter(|_| total.term.is_none())
                    .ok_or_else(|| unknown.refusal(expr.span))?;
                if whole.sense != Sense::Share {
                    next = next.times(&whole.quantity)?;
                }
            }
            total = match next.constant.as_ref().filter(|_| is_share) {
                Some(share) => {
                    total.times(&share.quantity.base_value()?.add(&Number::ONE)?.into())?
                }
                None => total.plus(&mut self.env, next)?,
            };
        }
        Ok(total)
    }

    fn linear_product<'e>(
        &mut self,
        links: &'e [Link],
        unknown: &Unknown,
    ) -> EvalResult<Linear<'e>> {
        let whole = links[0].expr.span.join(links[links.len() - 1].expr.span);
        let (mut found, mut terms) = (None, SmallVec::new());
        for (at, Link { op, expr }) in links.iter().enumerate() {
            let is_unknown = unknown.is_in(expr);
            let is_second = is_unknown && found.replace((expr, at > 0 && op.divides())).is_some();
            // `15% off x` is a multiple of `x`, and `x off 80` is not.
            let is_taken_off = *op == Op::Off && found.is_some() && !is_unknown;
            if is_second || is_taken_off || *op == Op::Mod {
                return Err(unknown.refusal(whole));
            }
            let known =
                if is_unknown { Amount::new(Number::ONE, expr.span) } else { self.amount(expr)? };
            terms.push((*op, known));
        }
        let inner = match found {
            Some((expr, false)) => self.linear(expr, unknown)?,
            Some((expr, true)) if unknown.places.len() == 1 => {
                Linear::of(Core::Reciprocal(expr), expr.span)
            }
            _ => return Err(unknown.refusal(whole)),
        };
        let factor = product::of_terms(&mut self.env, terms)?.quantity;
        if !matches!(factor.unit.scale_kind(), ScaleKind::Offset { .. }) {
            return inner.times(&factor);
        }
        // `x °C`.
        let zero = Amount::new(Quantity::new(Number::ZERO, factor.unit.clone()), whole);
        let zero = Linear::constant(&self.env, zero)?;
        inner.times(&factor.as_steps())?.plus(&mut self.env, zero)
    }
}
