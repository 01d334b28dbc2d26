//! `+`, `-` and `±`, with their rules for percentages, readings and levels.

use super::durations::subject_of_sum;
use super::operands::{aligned, in_percent, is_named_number, is_percent_sign, require_linear};
use super::{kinds, moments, periods};
use crate::diagnostic::{At, Diagnostic, Kind, Span};
use crate::eval::env::Env;
use crate::eval::error::{Cause, EvalResult, Operation};
use crate::eval::note::{Guess, Remark};
use crate::eval::value::{Amount, Value};
use crate::number::Number;
use crate::quantity::{Factor, Quantity, ScaleKind, Sense, Unit, UnitRole};

/// A sum with fewer right digits than this gets a note: the last that is shown may always be off.
const ENOUGH_DIGITS: i32 = 9;

/// A sum or a difference in which either side may be a date or a time.
pub(in crate::eval) fn of_values(
    env: &mut Env,
    left: &Value,
    right: &Value,
    subtract: bool,
    span: Span,
) -> EvalResult<Value> {
    Ok(match (left, right) {
        (Value::Amount(left), Value::Amount(right)) => {
            let sum = add(env, left, right, subtract)?;
            env.spend_on(&sum.quantity)?;
            Value::Amount(sum)
        }
        (Value::Moment(end, _), Value::Moment(start, _)) if subtract => {
            Value::Amount(periods::between(env, (start, end), false, span)?)
        }
        (Value::Moment(moment, _), Value::Amount(by)) => {
            moments::shifted(env, moment, by, subtract)?
        }
        (Value::Amount(by), Value::Moment(moment, _)) if !subtract => {
            moments::shifted(env, moment, by, false)?
        }
        _ => {
            let message = if subtract {
                "a date or a time can be subtracted only from another"
            } else {
                "two dates or times cannot be added"
            };
            let hint = "a duration is written as in `3 days`, `1:30 h` or `45:30 min`";
            return Err(Diagnostic::error(Kind::Scale, message).hint(hint).into());
        }
    })
}

/// Both sides have been simplified.
fn add(env: &mut Env, left: &Amount, right: &Amount, subtract: bool) -> EvalResult<Amount> {
    [left, right].into_iter().filter(|side| side.unit().is_gauge()).try_for_each(require_linear)?;
    let sum = add_quantities(env, left, right, subtract)?;
    // A share or a gain multiplies.
    if right.sense != Sense::Share && left.quantity.dimension() == right.quantity.dimension() {
        note_lost_digits(env, left, right, &sum);
        kinds::note_sum_of_other_kinds(env, left, right);
    }
    let subject = match right.sense {
        Sense::Share if right.subject.is_none() => {
            let factor = sum.quantity.number.div(&left.quantity.number).ok();
            left.subject.as_ref().map(|subject| subject.scaled(factor.as_ref()))
        }
        _ => subject_of_sum(env, [left, right], subtract)?,
    };
    Ok(Amount { subject, ..sum })
}

/// `exp(1e-12) - 1`: where the leading digits cancel, a float's rounding moves up into sight.
fn note_lost_digits(env: &mut Env, left: &Amount, right: &Amount, sum: &Amount) {
    let [first, second, total] = [left, right, sum].map(|amount| &amount.quantity.number);
    let digits = first.digits_left_in(second, total).filter(|&digits| digits < ENOUGH_DIGITS);
    // An uncertainty already says which digits count.
    if let Some(digits) = digits.filter(|_| total.uncertainty().is_none()) {
        let verdict = match digits {
            ..=1 => "at most one digit of this difference is right".to_owned(),
            _ => format!("at most about {digits} digits of this difference are right"),
        };
        let message = format!("rounded numbers nearly cancel, so {verdict}");
        env.extend([Diagnostic::note(Kind::Math, message).at(sum.span)]);
    }
}

fn add_quantities(
    env: &mut Env,
    left: &Amount,
    right: &Amount,
    subtract: bool,
) -> EvalResult<Amount> {
    let (first, second, span) = (&left.quantity, &right.quantity, left.span.join(right.span));
    let combine = |second: &Quantity| {
        let sum = if subtract { first.checked_sub(second) } else { first.checked_add(second) };
        sum.map(|sum| Amount::new(sum, span))
    };
    let is_ratio =
        first.dimension().is_none() && !first.unit.is_none() && left.sense != Sense::Portion;
    let adds_points = if is_ratio {
        // Of `ppm` and `‰`, a percentage is still a share, but `25 ppm + 1‰` adds two ratios.
        is_percent_sign(&first.unit) || (in_percent(&second.unit) && !is_percent_sign(&second.unit))
    } else {
        matches!(left.sense, Sense::Share | Sense::Points)
    };
    if right.sense == Sense::Share && !adds_points {
        require_linear(left)?;
        if is_ratio {
            env.guess(right.span, Guess::ShareOfRatio(left.span));
        } else if in_percent(&first.unit) {
            env.remark(right.span, Remark::ShareOfPortion(left.span));
        }
        return Ok(Amount {
            sense: left.sense,
            ..combine(&first.checked_mul(&second.without_ratios()?)?)?
        });
    }
    if right.sense == Sense::Absolute && !subtract {
        env.remark(right.span, Remark::Absolute);
    }
    if matches!(right.sense, Sense::Points | Sense::Portion)
        && first.unit.is_none()
        && looks_like_rate(&first.number, &second.base_value()?)
    {
        env.remark(right.span, Remark::NoShare);
    }
    let is_step = |reading: &Quantity, step: &Quantity| {
        reading.unit.interval().is_some_and(|unit| unit.dimension() == step.dimension())
    };
    if first.dimension() != second.dimension() && !is_step(first, second) && !is_step(second, first)
    {
        if let Some(scaled) = with_gain(env, first, second, subtract)? {
            return Ok(Amount::new(scaled, span));
        }
        let operation = if subtract { Operation::Subtract } else { Operation::Add };
        return Ok(combine(&aligned(env, left, right, operation)?)?);
    }
    let is_absolute = |quantity: &Quantity| matches!(quantity.unit.scale_kind(), ScaleKind::Linear);
    if !subtract && first.unit.is_reading() && second.unit.is_reading() {
        if first.is_level() || second.is_level() {
            return Err(Cause::TwoLevels(left.clone(), right.clone()).into());
        }
        env.guess(right.span, Guess::AddedAsInterval(second.as_steps()));
    } else if !subtract
        && is_absolute(first)
        && matches!(second.unit.scale_kind(), ScaleKind::Offset { .. })
    {
        let (absolute, interval) = (second.convert(&first.unit)?, second.as_steps());
        env.guess(right.span, Guess::AddedAsAbsolute { absolute, interval });
    }
    let sense = match (left.sense, right.sense) {
        (Sense::Share, Sense::Share) => Sense::Share,
        (Sense::Portion, _) | (Sense::Share, Sense::Portion) if in_percent(&first.unit) => {
            Sense::Portion
        }
        (Sense::Share | Sense::Points, Sense::Share | Sense::Points) => Sense::Points,
        (Sense::Thermal(power), other) if other == left.sense => Sense::Thermal(power),
        _ if !is_absolute(first) || !is_absolute(second) || first.dimension().is_none() => {
            Sense::Plain
        }
        _ if subtract => Sense::Difference,
        (Sense::Difference | Sense::Derived, Sense::Difference | Sense::Derived) => left.sense,
        _ => Sense::Plain,
    };
    Ok(Amount { sense, ..combine(second)? })
}

/// Whether a calculated percentage is too small to be meant as an amount: in `80 + 10% * 2`, and
/// not in `80 + 10% * 80`. Added to 1, it is the same either way.
fn looks_like_rate(total: &Number, percentage: &Number) -> bool {
    !total.is_one() && percentage.to_f64().abs() < f64::min(1.0, total.to_f64().abs() / 100.0)
}

/// `10 W + 3 dB`: the gain scales the quantity as it would shift a level of that dimension.
fn with_gain(
    env: &Env,
    quantity: &Quantity,
    gain: &Quantity,
    subtract: bool,
) -> EvalResult<Option<Quantity>> {
    if !matches!(gain.unit.scale_kind(), ScaleKind::Gain(_)) || quantity.unit.is_reading() {
        return Ok(None);
    }
    let level = env.context.catalog.level_for(quantity.dimension(), gain.dimension());
    let Some(ScaleKind::LogScale { logarithm, interval }) = level.as_ref().map(Unit::scale_kind)
    else {
        return Ok(None);
    };
    let gain = gain.convert(interval)?.number;
    let ratio = logarithm.ratio(&if subtract { gain.neg() } else { gain })?;
    Ok(Some(quantity.checked_mul(&ratio.into())?))
}

/// `10 ± 0.2 m`, `10 m ± 2 cm`, `10 m ± 5%`. `was_product` tells `2 million ± 1 thousand`, whose
/// sides each have a word, from `2 ± 1 million`.
pub(in crate::eval) fn plus_or_minus(
    env: &mut Env,
    mut measured: Amount,
    error: &Amount,
    was_product: bool,
) -> EvalResult<Amount> {
    let is_percent = |factor: &Factor| factor.named.role == Some(UnitRole::Percent);
    // `-25 ± 0.2 ‰` is in per mille.
    let has_own_unit = !measured.quantity.dimension().is_none() || !in_percent(error.unit());
    let is_share = error.unit().factors().iter().any(is_percent)
        || (error.sense == Sense::Share && has_own_unit);
    let deviation = if is_share && !is_percent_sign(measured.unit()) {
        require_linear(&measured)?;
        // The `ohm` of `100 ± 5% ohm`.
        let rest =
            error.unit().keeping(|factor| !is_percent(factor) && error.sense != Sense::Share)?;
        if measured.unit().is_none() && rest.is_none() {
            env.guess(error.span, Guess::RelativeUncertainty);
        }
        let share =
            error.quantity.base_value()?.div(rest.scale())?.mul(&measured.quantity.number.abs())?;
        measured.quantity = measured.quantity.checked_mul(&Quantity::new(Number::ONE, rest))?;
        share
    } else if measured.unit().is_none() {
        let has_own_word = was_product && is_named_number(error.unit());
        let error =
            if has_own_word { error.quantity.simplified()? } else { error.quantity.clone() };
        measured.quantity.unit = error.unit;
        error.number
    } else {
        let [steps, error] = [&measured, error].map(|side| side.with(side.quantity.as_steps()));
        aligned(env, &steps, &error, Operation::Uncertainty)?.convert(steps.unit())?.number
    };
    measured.subject = measured.subject.or_else(|| error.subject.clone());
    measured.quantity.number = measured.quantity.number.plus_or_minus(&deviation).at(error.span)?;
    Ok(measured)
}
