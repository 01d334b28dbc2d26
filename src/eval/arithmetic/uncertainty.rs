//! `±`.

use super::{in_percent, is_number, is_percent};
use crate::diagnostic::{At, Result};
use crate::eval::mismatch::Operand;
use crate::eval::{Evaluator, Value, guess};
use crate::number::Number;
use crate::quantity::Quantity;
use crate::syntax::{Level, Link};

impl Evaluator<'_> {
    /// `10 ± 0.2 m`, `10 m ± 2 cm`, `10 m ± 5%`.
    pub(in crate::eval) fn measurement(&mut self, links: &[Link]) -> Result<Value> {
        let span = links[0].expr.span;
        let mut measured = self.value(&links[0].expr)?.quantity.simplified()?;
        for Link { expr, .. } in &links[1..] {
            let error = self.value(expr)?.quantity;
            let deviation = if error.unit.factors().iter().any(is_percent) && !in_percent(&measured)
            {
                self.require_linear(&measured, span)?;
                let rest = error.unit.keeping(|factor| !is_percent(factor))?;
                if measured.unit.is_none() && rest.is_none() {
                    let note = guess(format!(
                        "`{}` is taken as a share of the value",
                        self.text(expr.span)
                    ))
                    .at(expr.span);
                    self.note(
                        note.hint("for percentage points, write the unit last, as in `(50 ± 2) %`"),
                    );
                }
                let share = error.number.div(&100.into())?.mul(&measured.number.abs())?;
                measured = measured.checked_mul(&Quantity::new(Number::ONE, rest))?;
                share
            } else if measured.unit.is_none() {
                let error = if is_number(&error) && links[0].expr.links(Level::Run).is_some() {
                    error.simplified()?
                } else {
                    error
                };
                measured = measured.cast(&error.unit);
                error.number
            } else {
                let (steps, error) = (measured.as_steps(), error.as_steps());
                let (left, right) = (
                    Operand { quantity: &steps, span },
                    Operand { quantity: &error, span: expr.span },
                );
                self.aligned(left, right, "give an uncertainty in")?.convert(&steps.unit)?.number
            };
            measured.number = measured.number.plus_or_minus(&deviation).at(expr.span)?;
        }
        Ok(measured.into())
    }
}
