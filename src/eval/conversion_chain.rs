//! Walks a chain of `to`: tells the kinds of target apart, and hands each to its function in `ops`.

use super::error::{Cause, EvalResult, Operation};
use super::evaluator::{Evaluator, syntax_error};
use super::ops::conversion::{as_unit, convert, converted, in_mixed_units};
use super::ops::operands::aligned;
use super::ops::product::multiply;
use super::ops::{bridges, moments, periods, rounding, targets};
use super::value::{Amount, Form, Value};
use crate::calendar::Moment;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::number::Number;
use crate::quantity::{Quantity, Unit};
use crate::syntax::{Expr, Link, NameKind, Node, Op, Precedence, Spacing, SpecialKind};

impl Evaluator<'_> {
    pub(super) fn conversions(&mut self, links: &[Link]) -> EvalResult<Value> {
        let (mut value, mut span) = (self.value(&links[0].expr)?, links[0].expr.span);
        for step in links[1..].chunk_by(|_, next| !matches!(next.op, Op::To | Op::ToNearest)) {
            value = match (value, step) {
                (Value::Moment(moment, _), [Link { op: Op::To, expr }]) => {
                    self.moment_to(&moment, expr, span)?
                }
                (value, _) => self.amount_to(value.into_amount(span)?, step)?,
            };
            span = span.join(step[step.len() - 1].expr.span);
        }
        Ok(value)
    }

    fn moment_to(&mut self, moment: &Moment, target: &Expr, span: Span) -> EvalResult<Value> {
        let env = &mut self.env;
        let word = match &target.node {
            Node::Special(SpecialKind::Zone, name) => {
                return Ok(moments::in_zone(env, moment, name, span)?);
            }
            Node::Name(word, NameKind::Unit { .. }) => Some(word),
            _ => None,
        };
        if let Some(word) = word
            && let Some(value) = moments::special_target(env, moment, word, span)?
        {
            return Ok(value);
        }
        let (kind, message) = match self.value(target) {
            Ok(Value::Moment(end, _)) => {
                return Ok(Value::Amount(periods::between(
                    &mut self.env,
                    (moment, &end),
                    true,
                    span.join(target.span),
                )?));
            }
            Err(error) if error.kind() != Kind::UnknownName => return Err(error),
            Err(_) => {
                (Kind::UnknownName, format!("unknown time zone `{}`", target.span.of(self.source)))
            }
            Ok(_) => (Kind::Scale, format!("a {} is no quantity, and has no unit", moment.kind())),
        };
        let hint = "after `to` it takes a zone such as `Asia/Tokyo`, another date or time, `weekday`, `iso` or `unix`";
        Err(Diagnostic::error(kind, message).at(target.span).hint(hint).into())
    }

    fn amount_to(&mut self, mut amount: Amount, step: &[Link]) -> EvalResult<Value> {
        let (targets, bridges) =
            step.split_at(step.iter().position(|link| link.op == Op::Via).unwrap_or(step.len()));
        let place = Span::new(amount.span.end, step[0].expr.span.end);
        let result = match (step[0].op, &step[0].expr.node) {
            (Op::To, Node::Name(word, NameKind::Unit { is_measure: false, .. }))
                if word == "date" && step.len() == 1 && !self.env.context.knows(word) =>
            {
                return Ok(moments::from_unix(&mut self.env, &amount)?);
            }
            (Op::To, _) => self.conversion(&mut amount, targets, bridges)?,
            (Op::ToNearest, _) if step.len() == 1 => self.nearest(&amount, &step[0].expr)?,
            (Op::Via, _) => syntax_error(
                "`via` needs a conversion before it",
                "write it as in `300 K to meV via k_B`",
                place,
            )?,
            _ => syntax_error(
                "a list can only follow `to` or `via`",
                "write it as in `190 cm to ft, in`; separate statements with `;`",
                place,
            )?,
        };
        Ok(Value::Amount(converted(&amount, result, step[step.len() - 1].expr.span)))
    }

    fn nearest(&mut self, source: &Amount, step: &Expr) -> EvalResult<(Quantity, Form)> {
        let size = self.amount(step)?;
        let number = step.first(Precedence::Run);
        let is_fraction = number.links(Precedence::Fraction).is_some()
            || number
                .span
                .of(self.source)
                .contains(|sign: char| sign.is_numeric() && !sign.is_ascii());
        rounding::to_nearest(&mut self.env, source, &size, is_fraction)
    }

    /// `12 as a % of 80`.
    fn share(&mut self, source: &Amount, target: &Expr) -> EvalResult<Option<Quantity>> {
        let Some([sign, whole @ Link { op: Op::Of, .. }]) = target.links(Precedence::Product)
        else {
            return Ok(None);
        };
        if !sign.expr.is_share_sign() {
            return Ok(None);
        }
        let (unit, whole) = (self.unit(&sign.expr)?, self.amount(&whole.expr)?);
        let part = source.with(aligned(&mut self.env, &whole, source, Operation::Compare)?);
        let share = multiply(&mut self.env, part, Op::Over(Spacing::Both), whole)?;
        convert(&mut self.env, &share, &unit, target.span).map(Some)
    }

    /// The source takes on the substance that the target names: `200 g to cups of flour`.
    fn conversion(
        &mut self,
        source: &mut Amount,
        targets: &[Link],
        bridges: &[Link],
    ) -> EvalResult<(Quantity, Form)> {
        let Expr { node, span } = &targets[0].expr;
        if let ([target], []) = (targets, bridges) {
            if let Node::Form(form) = node {
                return rounding::in_form(&mut self.env, source, *form, *span);
            }
            if let Some(share) = self.share(source, &target.expr)? {
                return Ok((share, Form::Plain));
            }
        }
        // A unit that fits comes first: `5 ms to us` means microseconds, though `us` is a preset too.
        let unit = self.target(&targets[0].expr, source);
        if let (Node::Name(word, NameKind::Unit { .. }), [_], []) = (node, targets, bridges)
            && unit.as_ref().map_or_else(
                |error| error.kind() != Kind::Definition,
                |unit| unit.dimension() != source.quantity.dimension(),
            )
            && let Some(special) = targets::special_target(&mut self.env, source, word, *span)
                .map_err(|error| error.at(*span))?
        {
            return Ok(special);
        }
        let unit = unit?;
        // `to ft in`: as a product they would not fit, and each of them does.
        if let (Some(parts), [_]) = (targets[0].expr.links(Precedence::Run), targets)
            && unit.factors().len() == parts.len()
            && unit
                .factors()
                .iter()
                .all(|factor| factor.named.dimension == *source.quantity.dimension())
            && unit.dimension() != source.quantity.dimension()
        {
            return self.conversion(source, parts, bridges);
        }
        if !bridges.is_empty() {
            let bridges = bridges
                .iter()
                .map(|link| self.amount(&link.expr))
                .collect::<EvalResult<Vec<_>>>()?;
            *source = bridges::via(&mut self.env, source, (&unit, *span), &bridges)?;
        }
        if targets.len() == 1 && source.subject.is_none() {
            return Ok((convert(&mut self.env, source, &unit, *span)?, Form::Plain));
        }
        let mut units = vec![(unit, *span)];
        for Link { expr, .. } in &targets[1..] {
            units.push((self.unit(expr)?, expr.span));
        }
        let plain: Vec<Unit> = units.iter().map(|(unit, _)| unit.clone()).collect();
        if let Some(counted) = periods::by_calendar(&mut self.env, source, &plain)? {
            return Ok(counted);
        }
        let quantity = convert(&mut self.env, source, &plain[0], *span)?;
        if units.len() == 1 {
            Ok((quantity, Form::Plain))
        } else {
            in_mixed_units(&mut self.env, quantity, &units)
        }
    }

    /// An expression where a unit is wanted.
    pub(super) fn unit(&mut self, expr: &Expr) -> EvalResult<Unit> {
        self.target(expr, &mut Amount::new(Number::ONE, expr.span))
    }

    fn target(&mut self, expr: &Expr, source: &mut Amount) -> EvalResult<Unit> {
        if let Node::Chain(Precedence::Sum | Precedence::Measurement, links) = &expr.node {
            let names = links
                .iter()
                .map(|link| matches!(link.expr.node, Node::Name(..)).then_some(link.expr.span));
            return Err(
                Cause::SumAsUnit(names.collect::<Option<_>>().unwrap_or_default()).at(expr.span)
            );
        }
        let amount = self.amount(expr)?;
        if let Some(wanted) = amount.substance() {
            if amount.unit().is_none()
                || source.subject.as_ref().is_some_and(|own| own.substance() != Some(wanted))
            {
                let error =
                    Diagnostic::error(Kind::Dimension, format!("cannot turn this into {wanted}"));
                return Err(error
                    .at(expr.span)
                    .hint("convert it to a unit, such as `g` or `mol`")
                    .into());
            }
            source.subject.clone_from(&amount.subject);
        }
        as_unit(&mut self.env, amount)
    }
}
