//! Sums, with their rules for percentages, readings and levels.

use super::in_percent;
use crate::diagnostic::{At, Diagnostic, Kind, Result};
use crate::eval::mismatch::Operand;
use crate::eval::{Evaluator, Origin, Value, guess};
use crate::quantity::{Quantity, ScaleKind};
use crate::syntax::{Link, Op};

impl Evaluator<'_> {
    pub(in crate::eval) fn sum(&mut self, links: &[Link]) -> Result<Value> {
        let mut span = links[0].expr.span;
        let first = self.value(&links[0].expr)?;
        let mut total = Value::from(first.quantity.simplified()?);
        let mut rest = &links[1..];
        // `pH -1` is a reading.
        if first.is_bare()
            && first.quantity.is_level()
            && rest[0].op == Op::Minus
            && rest[0].expr.is_literal()
        {
            total.quantity.number = self.value(&rest[0].expr)?.quantity.number.neg();
            (span, rest) = (span.join(rest[0].expr.span), &rest[1..]);
        }
        for Link { op, expr } in rest {
            let right = self.value(expr)?.quantity.simplified().at(expr.span)?;
            let (left, right) = (
                Operand { quantity: &total.quantity, span },
                Operand { quantity: &right, span: expr.span },
            );
            span = span.join(expr.span);
            total = self.add(left, right, *op == Op::Minus).at(span)?;
        }
        Ok(total)
    }

    fn add(&mut self, left: Operand, right: Operand, subtract: bool) -> Result<Value> {
        let combine = |first: &Quantity, second: &Quantity| {
            if subtract { first.checked_sub(second) } else { first.checked_add(second) }
        };
        let (first, second) = (left.quantity, right.quantity);
        if in_percent(second) && !in_percent(first) {
            self.require_linear(first, left.span)?;
            if first.dimension().is_none() && !first.unit.is_none() {
                self.note(
                    guess(format!("the percentage is taken of `{}`", self.text(left.span)))
                        .at(right.span),
                );
            }
            return Ok(combine(first, &first.checked_mul(&second.without_ratios()?)?)?.into());
        }
        let is_step = |reading: &Quantity, step: &Quantity| {
            reading.unit.interval().is_some_and(|unit| unit.dimension() == step.dimension())
        };
        if first.dimension() != second.dimension()
            && !is_step(first, second)
            && !is_step(second, first)
        {
            if let Some(scaled) = self.apply_gain(left, right, subtract)? {
                return Ok(scaled.into());
            }
            let verb = if subtract { "subtract" } else { "add" };
            return Ok(combine(first, &self.aligned(left, right, verb)?)?.into());
        }
        if !subtract && first.unit.is_reading() && second.unit.is_reading() {
            let interval = second.as_steps().to_string();
            if first.is_level() || second.is_level() {
                let linear = self.linear_target(first)?;
                let (left_text, right_text) = (self.text(left.span), self.text(right.span));
                let powers = format!("({left_text} to {linear}) + ({right_text} to {linear})");
                return Err(Diagnostic::error(Kind::Scale, "two levels cannot be added")
                    .hint(format!(
                        "to apply a gain, write {}",
                        self.corrected(right.span, &interval)
                    ))
                    .hint(format!(
                        "to add what they measure, write {}",
                        self.corrected(left.span.join(right.span), &powers)
                    )));
            }
            let note = guess(format!(
                "`{}` is taken as an interval, since readings do not add",
                self.text(right.span)
            ));
            self.note(
                note.at(right.span)
                    .hint(format!("write {}", self.corrected(right.span, &interval))),
            );
        }
        let quantity = combine(first, second)?;
        let is_absolute =
            |quantity: &Quantity| matches!(quantity.unit.scale_kind(), ScaleKind::Linear);
        if !subtract
            && is_absolute(first)
            && matches!(second.unit.scale_kind(), ScaleKind::Offset { .. })
        {
            let note = guess(format!(
                "`{}` is taken as {}",
                self.text(right.span),
                second.convert(&first.unit)?
            ))
            .at(right.span);
            self.note(note.hint(format!(
                "for an interval, write {}",
                self.corrected(right.span, &second.as_steps().to_string())
            )));
        }
        let is_difference = subtract && is_absolute(first) && is_absolute(second);
        Ok(Value {
            quantity,
            origin: if is_difference { Origin::Difference } else { Origin::Arithmetic },
        })
    }

    /// `right` in the dimension of `left`, for an operation that needs them alike.
    pub(in crate::eval) fn aligned(
        &mut self,
        left: Operand,
        right: Operand,
        verb: &str,
    ) -> Result<Quantity> {
        if left.quantity.dimension() == right.quantity.dimension() {
            return Ok(right.quantity.clone());
        }
        let Some(aligned) = self.across_angles(right, &left.quantity.unit)? else {
            return Err(self.cannot_combine(left, right, verb));
        };
        if let Some(plain) = [left, right].iter().find(|side| side.quantity.unit.is_none()) {
            self.note(
                guess(format!("`{}` is taken as an angle in radians", self.text(plain.span)))
                    .at(plain.span),
            );
        }
        Ok(aligned)
    }
}
