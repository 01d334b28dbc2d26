//! What several operators ask of their operands.

use super::angles::across_angles;
use super::money::exchange;
use super::substances::by_substance;
use crate::diagnostic::{At, Diagnostic, Kind};
use crate::eval::env::Env;
use crate::eval::error::{Cause, EvalResult, Operation};
use crate::eval::note::Guess;
use crate::eval::subject::Subject;
use crate::eval::value::Amount;
use crate::number::{Exponent, Number};
use crate::quantity::{Base, Class, Factor, Quantity, ScaleKind, Unit, UnitRole};

/// Whether a unit is no more than `pi`, `million` and their like.
pub(super) fn is_named_number(unit: &Unit) -> bool {
    unit.factors()
        .iter()
        .all(|Factor { named, .. }| named.dimension.is_none() && named.class == Class::Constant)
}

/// Whether this is `%` or `‰`.
pub(super) fn in_percent(unit: &Unit) -> bool {
    unit.role().is_some_and(UnitRole::is_share)
}

/// Whether this is `%` itself. Unlike finer shares, it is seldom a unit that a result is wanted in.
pub(super) fn is_percent_sign(unit: &Unit) -> bool {
    unit.role() == Some(UnitRole::Percent)
}

pub(in crate::eval) fn require_linear(amount: &Amount) -> EvalResult<()> {
    if amount.unit().is_reading() || amount.unit().is_gauge() {
        Err(Cause::NotLinear(amount.clone()).at(amount.span))
    } else {
        Ok(())
    }
}

/// A quantity fit to be multiplied. A reading is so only as part of a unit, where it counts degrees.
pub(super) fn as_factor(amount: &Amount, is_in_unit: bool) -> EvalResult<Quantity> {
    match amount.unit().scale_kind() {
        ScaleKind::Offset { .. } if is_in_unit => return Ok(amount.quantity.as_steps()),
        ScaleKind::LogScale { .. } if is_in_unit => {
            drop(amount.unit().pow(Exponent::ONE.neg()).at(amount.span)?);
        }
        _ => require_linear(amount)?,
    }
    Ok(amount.quantity.clone())
}

/// The number that an exponent, or the argument of a function, comes to. The radian drops out.
pub(in crate::eval) fn plain_number(
    amount: &Amount,
    function: Option<&'static str>,
) -> EvalResult<Number> {
    if !amount.quantity.dimension().without(Base::ANGLE).is_none() {
        return Err(Cause::NotPlain(amount.clone(), function).at(amount.span));
    }
    Ok(amount.quantity.base_value()?)
}

/// Whether a greater number stands for less, as with pH.
fn falls(unit: &Unit) -> bool {
    matches!(unit.scale_kind(), ScaleKind::LogScale { logarithm, .. } if logarithm.factor.is_negative())
}

/// `right` in the dimension of `left`, for an operation that needs them alike.
pub(in crate::eval) fn aligned(
    env: &mut Env,
    left: &Amount,
    right: &Amount,
    operation: Operation,
) -> EvalResult<Quantity> {
    [left, right].into_iter().filter(|side| side.unit().is_gauge()).try_for_each(require_linear)?;
    if left.quantity.dimension() == right.quantity.dimension() {
        if matches!(operation, Operation::Compare) && falls(left.unit()) != falls(right.unit()) {
            let message = format!(
                "`{}` falls as `{}` rises, so they are compared in the first",
                left.unit(),
                right.unit()
            );
            env.extend([Diagnostic::note(Kind::Scale, message).at(right.span)]);
        }
        return Ok(right.quantity.clone());
    }
    // The `100 g` of `1 cup flour + 100 g` is flour.
    let right = &Amount {
        subject: right.subject.clone().or_else(|| left.substance().map(Subject::of_substance)),
        ..right.clone()
    };
    for rule in [exchange, by_substance] {
        if !left.unit().is_none()
            && !right.unit().is_none()
            && let Some(alike) = rule(env, right, left.unit()).at(right.span)?
        {
            return Ok(alike);
        }
    }
    let Some(aligned) = across_angles(env, right, left.unit())? else {
        return Err(Cause::Mismatch(operation, left.clone(), right.clone()).at(right.span));
    };
    if let Some(plain) = [left, right].iter().find(|side| side.unit().is_none()) {
        env.guess(plain.span, Guess::NumberAsRadians);
    }
    Ok(aligned)
}

/// The number of `other` in the unit of `first`.
pub(super) fn alike(env: &mut Env, first: &Amount, other: &Amount) -> EvalResult<Number> {
    Ok(aligned(env, first, other, Operation::Combine)?.convert(first.unit())?.number)
}

/// At a turning point, as in `cos(0 ± 0.1)`, the first order gives no uncertainty.
pub(in crate::eval) fn note_lost_uncertainty(env: &mut Env, argument: &Amount, result: &Quantity) {
    if argument.quantity.number.deviation().is_some() && result.number.deviation().is_none() {
        let message = "the slope is zero here, so to first order this uncertainty is lost";
        env.extend([Diagnostic::note(Kind::Math, message).at(argument.span)]);
    }
}
