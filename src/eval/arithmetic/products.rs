//! Products and quotients, which also join a number to its unit.

use super::{in_percent, is_number};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::eval::{Evaluator, Origin, Reach, Value};
use crate::quantity::{Class, Factor, Quantity};
use crate::syntax::{Expr, Level, Link, Node, Op};

impl Evaluator<'_> {
    pub(in crate::eval) fn product(&mut self, links: &[Link]) -> Result<Value> {
        let first = self.value(&links[0].expr)?;
        self.note_if_reciprocal(links);
        self.multiply_by(first, links[0].expr.span, &links[1..])
    }

    /// `1/2 m` is half a metre, but whoever types `1/470 ohm` may mean its reciprocal.
    fn note_if_reciprocal(&mut self, links: &[Link]) {
        let ([first, Link { op: Op::Join, .. }, ..], Some(last)) = (links, links.last()) else {
            return;
        };
        let Some([one, Link { expr: Expr { node: Node::Number(divisor), span }, .. }]) =
            first.expr.links(Level::Fraction)
        else {
            return;
        };
        let is_usual =
            divisor.to_integer().is_some_and(|whole| whole <= 12 || whole.count_ones() == 1);
        if !is_usual && self.text(one.expr.span) == "1" && self.context.reach == Reach::All {
            let (whole, below) =
                (first.expr.span.join(last.expr.span), self.text(span.join(last.expr.span)));
            let note = Diagnostic::note(
                Kind::Syntax,
                format!("`{}` is read as one number", self.text(first.expr.span)),
            );
            self.note(note.at(whole).hint(format!(
                "for a reciprocal, write {}",
                self.corrected(whole, &format!("1/({below})"))
            )));
        }
    }

    pub(in crate::eval) fn multiply_by(
        &mut self,
        mut product: Value,
        mut span: Span,
        links: &[Link],
    ) -> Result<Value> {
        for Link { op, expr } in links {
            let right = self.value(expr)?;
            product = self.multiply((product, span), *op, (right, expr.span))?;
            span = span.join(expr.span);
        }
        Ok(product)
    }

    pub(in crate::eval) fn multiply(
        &mut self,
        (left, left_span): (Value, Span),
        op: Op,
        (right, right_span): (Value, Span),
    ) -> Result<Value> {
        let divides = matches!(op, Op::Over | Op::Per | Op::Fraction);
        let origin =
            if left.is_bare() && right.is_bare() { Origin::Names } else { Origin::Arithmetic };
        if !divides
            && right.is_bare()
            && left.quantity.unit.is_none()
            && right.quantity.number.is_one()
        {
            return Ok(Value {
                quantity: Quantity::new(left.quantity.number, right.quantity.unit),
                origin,
            });
        }
        if !divides
            && right.is_bare()
            && right.quantity.unit.is_reading()
            && is_number(&left.quantity)
        {
            return Ok(left.quantity.simplified()?.cast(&right.quantity.unit).into());
        }
        // A reading that goes on as a unit, as in `9 °F/h`, counts degrees.
        let goes_on = right.is_bare()
            && !right.quantity.unit.has(Class::Constant)
            && !right.quantity.dimension().is_none();
        let first = self.as_factor(left.is_bare() || goes_on, left.quantity, left_span)?;
        let second = self.as_factor(right.is_bare(), right.quantity, right_span)?;
        let quantity =
            if divides { first.checked_div(&second) } else { first.checked_mul(&second) };
        let quantity = quantity.at(if divides && second.number.is_zero() {
            right_span
        } else {
            left_span.join(right_span)
        })?;
        let factors = quantity.unit.factors();
        let is_ratio =
            |factor: &Factor| factor.0.dimension.is_none() && factor.0.class != Class::Constant;
        let scales_something = || {
            op == Op::Of
                || (first.unit.is_none() && in_percent(&second))
                || factors.iter().any(|factor| {
                    if is_ratio(factor) {
                        factor.1.to_integer() != Some(1)
                    } else {
                        !factor.1.is_negative()
                    }
                })
        };
        let is_operator = matches!(op, Op::Times | Op::Over | Op::Of) && origin != Origin::Names;
        let folds = is_operator && factors.iter().any(is_ratio) && scales_something();
        Ok(Value { quantity: if folds { quantity.without_ratios()? } else { quantity }, origin })
    }
}
