//! The arithmetic operators, and what they ask of their operands.

mod powers;
mod products;
mod sums;
mod uncertainty;

use super::slips::EULER_HINT;
use super::{Evaluator, Value};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::{Exponent, Number};
use crate::quantity::{Base, Class, Factor, Quantity, ScaleKind};
use crate::syntax::{Expr, Level, Node};

fn is_percent(factor: &Factor) -> bool {
    factor.named.name == "percent"
}

fn in_percent(quantity: &Quantity) -> bool {
    quantity.unit.as_single().is_some_and(|named| named.name == "percent")
}

/// Whether a quantity is a number, perhaps written with `pi` or `million`.
fn is_number(quantity: &Quantity) -> bool {
    quantity
        .unit
        .factors()
        .iter()
        .all(|Factor { named, .. }| named.dimension.is_none() && named.class == Class::Constant)
}

impl Evaluator<'_> {
    pub(super) fn negate(&mut self, inner: &Expr) -> Result<Value> {
        let Quantity { number, unit } = self.value(inner)?.quantity;
        let negated = Quantity::new(number.neg(), unit);
        // The minus of `-40 °C` belongs to the number; that of `-(40 °C)` would multiply a reading.
        if !matches!(inner.node, Node::Chain(Level::Run | Level::Measurement | Level::Phrase, _)) {
            self.require_linear(&Quantity::new(number, negated.unit.clone()), inner.span)?;
        }
        Ok(negated.into())
    }

    /// A quantity fit to be multiplied. A reading is so only as part of a unit.
    fn as_factor(&self, in_unit: bool, quantity: Quantity, span: Span) -> Result<Quantity> {
        match quantity.unit.scale_kind() {
            ScaleKind::Offset { .. } if in_unit => return Ok(quantity.as_steps()),
            ScaleKind::LogScale { .. } if in_unit => {
                quantity.unit.pow(Exponent::ONE.neg()).map(drop).at(span)?;
            }
            _ => {}
        }
        self.require_linear(&quantity, span)?;
        Ok(quantity)
    }

    /// What to write after `to` for a reading's absolute value.
    fn linear_target(&self, reading: &Quantity) -> Result<String> {
        let unit = self.context.catalog.coherent_unit(&reading.unit)?;
        Ok(if unit.is_none() { "1".to_owned() } else { unit.to_string() })
    }

    pub(super) fn require_linear(&self, quantity: &Quantity, span: Span) -> Result<()> {
        let Err(error) = quantity.require_linear() else { return Ok(()) };
        let absolute = self.linear_target(quantity)?;
        let converted = self.corrected(span, &format!("({} to {absolute})", self.text(span)));
        let error = error.at(span).hint(format!("for its absolute value, write {converted}"));
        if quantity.is_level() {
            return Err(error);
        }
        let steps = quantity.as_steps();
        let interval =
            if self.text(span).starts_with('(') { format!("({steps})") } else { steps.to_string() };
        Err(error.hint(format!("for an interval, write {}", self.corrected(span, &interval))))
    }

    /// The number that a quantity comes to, where `role` needs a plain one. The radian drops out.
    pub(super) fn plain_number(
        &self,
        quantity: &Quantity,
        span: Span,
        role: &str,
    ) -> Result<Number> {
        if !quantity.dimension().without(Base::ANGLE).is_none() {
            let found = self.context.catalog.describe_unit(&quantity.unit);
            let error = Diagnostic::error(
                Kind::Dimension,
                format!("{role} must be a plain number, not {found}"),
            )
            .at(span);
            if self.text(span) == "e" {
                return Err(error.hint(EULER_HINT));
            }
            let unit = quantity.simplified()?.unit;
            return Err(error.hint(format!(
                "divide it by a unit, as in {}",
                self.corrected(span, &format!("{} / (1 {unit})", self.grouped(span)))
            )));
        }
        quantity.base_value()
    }
}
