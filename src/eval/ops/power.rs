//! Powers.

use super::operands::{as_factor, is_named_number};
use crate::diagnostic::{At, Span};
use crate::eval::env::Env;
use crate::eval::error::EvalResult;
use crate::eval::value::{Amount, Origin};
use crate::number::Number;
use crate::quantity::Quantity;

pub(in crate::eval) fn raise(
    env: &Env,
    base: &Amount,
    power: &Number,
    span: Span,
) -> EvalResult<Amount> {
    let is_bare = base.is_bare();
    let quantity = as_factor(base, is_bare)?;
    let quantity = if is_bare && !is_named_number(&quantity.unit) {
        quantity
    } else {
        quantity.simplified()?
    };
    // A bare `%` or `ppm` keeps its name under a power that a unit can have.
    let stays_unit = is_bare && power.to_exponent().is_ok() && !quantity.unit.is_none();
    let raised = if quantity.dimension().is_none() && !stays_unit {
        quantity.base_value()?.pow(power).map(Quantity::from)
    } else {
        power.to_exponent().and_then(|exponent| quantity.pow(exponent))
    };
    let raised = Amount::new(raised.at(span)?, span);
    env.spend_on(&raised.quantity)?;
    Ok(if is_bare { Amount { origin: Origin::Names, ..raised } } else { raised })
}
