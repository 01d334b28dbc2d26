//! Products and quotients, which also join a number to its unit.

use super::{in_percent, is_number};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::eval::{Evaluator, Origin, Value};
use crate::quantity::{Base, Class, Factor, Quantity, ScaleKind};
use crate::syntax::{Link, Op};

impl Evaluator<'_> {
    pub(in crate::eval) fn product(&mut self, links: &[Link]) -> Result<Value> {
        let first = self.value(&links[0].expr)?;
        self.note_slips_in_product(links);
        self.multiply_by(first, links[0].expr.span, &links[1..])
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
        let extends_unit = matches!(op, Op::Join | Op::Per)
            && (left.origin == Origin::Written || left.quantity.unit.is_none());
        let origin = match (left.is_bare(), right.is_bare()) {
            (true, true) => Origin::Names,
            (false, true) if extends_unit => Origin::Written,
            _ => Origin::Arithmetic,
        };
        // `dBm(30)`.
        if op == Op::Join
            && left.is_bare()
            && left.quantity.is_level()
            && right.quantity.unit.is_none()
        {
            return Ok(right.quantity.cast(&left.quantity.unit).into());
        }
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
        let is_ratio = |factor: &Factor| {
            factor.named.dimension.is_none() && factor.named.class != Class::Constant
        };
        let scales_something = || {
            op == Op::Of
                || (first.unit.is_none() && in_percent(&second))
                || factors.iter().any(|factor| {
                    if is_ratio(factor) {
                        factor.exponent.to_integer() != Some(1)
                    } else {
                        !factor.exponent.is_negative()
                    }
                })
        };
        let is_operator = matches!(op, Op::Times | Op::Over | Op::Of) && origin != Origin::Names;
        let folds = is_operator && factors.iter().any(is_ratio) && scales_something();
        let quantity = if folds { quantity.without_ratios()? } else { quantity };
        if !is_operator {
            return Ok(Value { quantity, origin });
        }
        if !divides && let Some(error) = self.gain_as_factor(&first, &second) {
            return Err(error.at(left_span.join(right_span)));
        }
        let is_ratio = quantity.dimension().is_none() && divides;
        let origin = if is_ratio && self.context.catalog.is_amplitude(first.dimension()) {
            Origin::AmplitudeRatio
        } else if quantity.dimension().is(Base::TEMPERATURE)
            && !first.dimension().is_none()
            && !second.dimension().is_none()
        {
            Origin::Derived
        } else {
            origin
        };
        Ok(Value { quantity, origin })
    }

    /// The error for `1 W * 3 dB`.
    fn gain_as_factor(&self, first: &Quantity, second: &Quantity) -> Option<Diagnostic> {
        let is_gain =
            |quantity: &Quantity| matches!(quantity.unit.scale_kind(), ScaleKind::Gain(_));
        let (gain, other) = if is_gain(first) { (first, second) } else { (second, first) };
        let amplifies = is_gain(gain)
            && self.context.catalog.level_for(other.dimension(), gain.dimension()).is_some()
            && !other.dimension().is_none();
        amplifies.then(|| {
            Diagnostic::error(Kind::Scale, "a gain is a logarithm, and no factor")
                .hint("add it, as in `1 W + 3 dB`")
        })
    }
}
