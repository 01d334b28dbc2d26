//! Powers.

use super::is_number;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::eval::slips::EULER_HINT;
use crate::eval::{Evaluator, Origin, Value};
use crate::quantity::Quantity;
use crate::syntax::{Expr, Link, Node};

impl Evaluator<'_> {
    /// Powers group from the right, and a minus covers all that follows it: `2^-3^2` is `2^-(3^2)`.
    pub(in crate::eval) fn power(&mut self, links: &[Link]) -> Result<Value> {
        let (last, bases) = links
            .split_last()
            .ok_or_else(|| Diagnostic::error(Kind::Syntax, "expected a value"))?;
        let mut result = self.value(&last.expr)?;
        for (at, Link { expr, .. }) in bases.iter().enumerate().rev() {
            let (negative, base) = match &expr.node {
                Node::Negate(inner) => (true, &**inner),
                _ => (false, expr),
            };
            let exponent = self.plain_number(
                &result.quantity,
                links[at + 1].expr.span.join(last.expr.span),
                "an exponent",
            )?;
            let value = self.value(base)?;
            result = self.raise(value, base, &exponent.into(), base.span.join(last.expr.span))?;
            if negative {
                result.quantity.number = result.quantity.number.neg();
            }
        }
        Ok(result)
    }

    pub(in crate::eval) fn raise(
        &mut self,
        value: Value,
        base: &Expr,
        exponent: &Quantity,
        span: Span,
    ) -> Result<Value> {
        let origin = if value.is_bare() { Origin::Names } else { Origin::Arithmetic };
        let is_name = value.is_bare() && matches!(base.node, Node::Name);
        let is_charge = is_name && self.text(base.span) == "e";
        let quantity = self.as_factor(value.is_bare(), value.quantity, base.span)?;
        let quantity = if origin == Origin::Names && !is_number(&quantity) {
            quantity
        } else {
            quantity.simplified()?
        };
        let power = &exponent.number;
        let raised = if quantity.dimension().is_none()
            && (origin != Origin::Names || power.to_exponent().is_err() || quantity.unit.is_none())
        {
            quantity.base_value()?.pow(power).map(Quantity::from)
        } else {
            power.to_exponent().and_then(|exponent| quantity.pow(exponent))
        };
        if is_name {
            self.note_slips_in_power(base.span, power);
        }
        let quantity = raised
            .map_err(|error| error.at(span).with_hints(is_charge.then(|| EULER_HINT.to_owned())))?;
        Ok(Value { quantity, origin })
    }
}
