//! Products and quotients, which also join a number to its unit.

use smallvec::SmallVec;

use super::functions::remainder;
use super::levels;
use super::operands::{aligned, as_factor, in_percent, is_named_number, is_percent_sign};
use super::substances::{is_amount_of_matter, note_usual_unit};
use crate::diagnostic::{At, Diagnostic, Kind, Result};
use crate::eval::env::Env;
use crate::eval::error::{Cause, EvalResult, Operation};
use crate::eval::note::{Guess, Remark};
use crate::eval::subject::{MaybeSubject, Subject};
use crate::eval::value::{Amount, Origin};
use crate::number::Number;
use crate::quantity::{Base, Class, Factor, Quantity, ScaleKind, Sense, UnitRole};
use crate::syntax::Op;

/// An operand and the operator before it, which for the first is one that multiplies.
pub(in crate::eval) type Term = (Op, Amount);

/// A chain of `*`, `/`, `of`, `off` and `mod`, from left to right.
pub(in crate::eval) fn of_terms(
    env: &mut Env,
    mut terms: SmallVec<[Term; 2]>,
) -> EvalResult<Amount> {
    terms[0].0 = Op::Times;
    interpret_readings(env, &mut terms)?;
    // `10% off 20% off 80` starts from the right.
    for at in (2..terms.len()).rev() {
        if terms[at].0 == Op::Off && terms[at - 1].0 == Op::Off {
            let (_, whole) = terms.remove(at);
            terms[at - 1].1 = discount(env, &terms[at - 1].1, &whole)?;
        }
    }
    let (_, first) = terms.remove(0);
    terms.into_iter().try_fold(first, |product, (op, amount)| match op {
        Op::Off => discount(env, &product, &amount),
        Op::Mod => remainder(env, product, amount),
        _ => multiply(env, product, op, amount),
    })
}

/// Gives each temperature reading in a product the sense that the other factors call for: absolute
/// beside `R` or `k_B`, and an interval beside a factor per degree. Any other stays, to be refused.
fn interpret_readings(env: &mut Env, terms: &mut [Term]) -> EvalResult<()> {
    let is_reading = |(_, amount): &Term| {
        !amount.is_bare()
            && amount.unit().is_reading()
            && amount.quantity.dimension().is(Base::TEMPERATURE)
    };
    if !terms.iter().any(is_reading) {
        return Ok(());
    }
    // The longest start of the chain in which the powers match, since a chain runs left to right.
    let (mut readings, mut thermal, mut degrees, mut matched) = (0, 0, 0, None);
    for (at, term) in terms.iter().enumerate() {
        let sign = if term.0.divides() { -1 } else { 1 };
        readings += sign * i32::from(is_reading(term));
        thermal += sign * i32::from(thermal_power(&term.1));
        degrees += if is_reading(term) { 0 } else { sign * i32::from(degree_power(&term.1)) };
        if readings != 0 && (thermal == readings || degrees == -readings) {
            matched = Some((at, thermal == readings, readings < 0));
        }
    }
    let Some((last, is_absolute, are_divisors)) = matched else { return Ok(()) };
    for at in 0..=last {
        if !is_reading(&terms[at]) || terms[at].0.divides() != are_divisors {
            continue;
        }
        let is_unit = terms.get(at + 1).is_some_and(|(_, next)| continues_unit(next));
        let amount = &mut terms[at].1;
        if is_absolute {
            let kelvin = env.context.catalog.base_unit(amount.quantity.dimension())?;
            amount.quantity = amount.quantity.convert(&kelvin)?;
            env.guess(amount.span, Guess::MultipliedAsAbsolute(kelvin));
        } else if !is_unit {
            amount.quantity = amount.quantity.as_steps();
            env.guess(amount.span, Guess::MultipliedAsInterval(amount.quantity.clone()));
        }
    }
    Ok(())
}

fn thermal_power(amount: &Amount) -> i16 {
    if let Sense::Thermal(power) = amount.sense { power } else { 0 }
}

fn degree_power(amount: &Amount) -> i16 {
    amount.sense.degree_power(amount.unit())
}

/// Whether a reading before this goes on as a unit, as in `9 °F/h`, and so counts degrees.
fn continues_unit(next: &Amount) -> bool {
    next.is_bare() && !next.unit().has(Class::Constant) && !next.quantity.dimension().is_none()
}

pub(in crate::eval) fn multiply(
    env: &mut Env,
    left: Amount,
    op: Op,
    right: Amount,
) -> EvalResult<Amount> {
    if left.subject.is_none() && right.subject.is_none() {
        return multiply_quantities(env, left, op, right);
    }
    let span = left.span.join(right.span);
    let subject = subject_of_product(&left, op, &right).at(span)?;
    for (substance, amount) in [(&left, &right), (&right, &left)] {
        note_usual_unit(env, substance, amount);
    }
    // A substance alone only says what the other side is an amount of.
    let product = match (left.is_substance(), right.is_substance()) {
        (_, true) if !op.divides() => left,
        (true, _) if !op.divides() => right,
        (false, false) => multiply_quantities(env, left, op, right)?,
        _ => {
            let error = Diagnostic::error(
                Kind::Dimension,
                "a substance alone cannot be divided, or divide",
            );
            return Err(error.at(span).hint("name a property, as in `density of gold`").into());
        }
    };
    // What is left of `1 L gold / 1 L water` is an amount of neither.
    let cancels = matches!(op, Op::Over(_)) && product.quantity.dimension().is_none();
    Ok(Amount { subject: subject.filter(|_| !cancels), span, ..product })
}

/// That of the one side that has one. Of `5 g salt / 1 L water` it is the salt, and of
/// `5 g / 1 L water` it is not known.
fn subject_of_product(left: &Amount, op: Op, right: &Amount) -> Result<MaybeSubject> {
    let [first, second] = [left, right].map(|side| {
        side.subject.as_ref().filter(|subject| !matches!(***subject, Subject::Period(..)))
    });
    let are_alike = left.substance().is_some() && left.substance() == right.substance();
    if [first, second].iter().all(|side| side.is_some_and(|it| it.is_matter()))
        && !op.divides()
        && !are_alike
    {
        return Err(Diagnostic::error(Kind::Dimension, "a product cannot be of two substances"));
    }
    let factor = |side: &Amount| {
        side.quantity.base_value().ok().filter(|_| side.quantity.dimension().is_none())
    };
    let is_solvent = matches!(op, Op::Over(_))
        && !right.is_bare()
        && is_amount_of_matter(left.quantity.dimension());
    Ok(match (first, second) {
        (Some(first), _) if op.divides() => {
            Some(first.scaled(factor(right).and_then(|it| Number::ONE.div(&it).ok()).as_ref()))
        }
        (Some(first), _) => Some(first.scaled(factor(right).as_ref())),
        (None, Some(second)) if !is_solvent => {
            Some(second.scaled(factor(left).filter(|_| !op.divides()).as_ref()))
        }
        _ => None,
    })
}

fn multiply_quantities(env: &mut Env, left: Amount, op: Op, right: Amount) -> EvalResult<Amount> {
    let span = left.span.join(right.span);
    let extends_unit = matches!(op, Op::Join | Op::Per)
        && (matches!(left.origin, Origin::Written) || left.unit().is_none());
    let origin = match (left.is_bare(), right.is_bare()) {
        (true, true) => Origin::Names,
        (false, true) if extends_unit => Origin::Written,
        _ => Origin::Arithmetic,
    };
    // `dBm(30)`, `wiregauge(14)`.
    if op == Op::Join && left.is_bare() && left.quantity.may_lead() && right.unit().is_none() {
        return Ok(Amount::new(right.quantity.cast(left.unit()), span));
    }
    if !op.divides()
        && right.is_bare()
        && right.sense != Sense::Absolute
        && left.unit().is_none()
        && right.quantity.number.is_one()
    {
        let sense = if op == Op::Join && in_percent(right.unit()) {
            Sense::Share
        } else {
            scaled_sense(&right)
        };
        return Ok(Amount {
            quantity: Quantity::new(left.quantity.number, right.quantity.unit),
            sense,
            subject: None,
            origin,
            span,
        });
    }
    // `1 thousand °C`.
    if !op.divides() && right.is_bare() && right.unit().is_reading() && is_named_number(left.unit())
    {
        return Ok(Amount { span, ..right.with(left.quantity.simplified()?.cast(right.unit())) });
    }
    // `(23 + 6) % (2 + 5)` is some other language's remainder.
    if op == Op::Join && left.sense == Sense::Share && !right.is_bare() && right.unit().is_none() {
        return Err(Cause::MissingOperator(left.span).at(right.span));
    }
    if (left.quantity.is_level() || right.quantity.is_level() || levels::is_relative(left.unit()))
        && let Some(level) = levels::product(env, &left, op.divides(), &right).at(span)?
    {
        return Ok(level);
    }
    let first = as_factor(&left, left.is_bare() || continues_unit(&right))?;
    let second = as_factor(&right, right.is_bare())?;
    if left.unit().is_reading()
        && !left.is_bare()
        && !(matches!(op, Op::Join | Op::Per) && matches!(left.origin, Origin::Written))
    {
        env.remark(left.span, Remark::CountsDegrees(first.clone()));
    }
    for side in [&left, &right].into_iter().filter(|side| side.sense == Sense::Absolute) {
        env.remark(side.span, Remark::Absolute);
    }
    let result = if op.divides() { first.checked_div(&second) } else { first.checked_mul(&second) };
    let mut quantity =
        result.at(if op.divides() && second.number.is_zero() { right.span } else { span })?;
    if !matches!(op, Op::Join | Op::Per) && !matches!(origin, Origin::Names) {
        if folds_ratios(op, &first, &second, &quantity) {
            quantity = quantity.without_ratios()?;
        }
        if !op.divides() && (amplifies(env, &first, &second) || amplifies(env, &second, &first)) {
            let error = Diagnostic::error(Kind::Scale, "a gain is a logarithm, and no factor");
            return Err(error.at(span).hint("add it, as in `1 W + 3 dB`").into());
        }
    }
    let is_calculation = matches!(origin, Origin::Arithmetic) || !matches!(op, Op::Join | Op::Per);
    let sense = sense_of_product(
        env,
        (&left, op, &right),
        &quantity,
        is_calculation && !matches!(origin, Origin::Names),
    );
    env.spend_on(&quantity)?;
    Ok(Amount { quantity, sense, subject: None, origin, span })
}

/// `15% off 80`, `$5 off $20`.
fn discount(env: &mut Env, share: &Amount, whole: &Amount) -> EvalResult<Amount> {
    if !in_percent(share.unit()) {
        let rest = whole.quantity.checked_sub(&aligned(env, whole, share, Operation::Subtract)?)?;
        return Ok(Amount::new(rest, share.span.join(whole.span)));
    }
    let rest = Number::ONE.sub(&share.quantity.base_value()?)?;
    let whole = whole.with(whole.quantity.simplified()?);
    multiply(env, whole, Op::Times, Amount::new(rest, share.span))
}

/// Whether `%`, `ppm` and their like go into the number, as they do where they scale something.
fn folds_ratios(op: Op, first: &Quantity, second: &Quantity, product: &Quantity) -> bool {
    let is_ratio =
        |factor: &Factor| factor.named.dimension.is_none() && factor.named.class != Class::Constant;
    let is_scaled = |factor: &Factor| {
        if is_ratio(factor) {
            factor.exponent.to_integer() != Some(1)
        } else {
            !factor.exponent.is_negative()
        }
    };
    let factors = product.unit.factors();
    factors.iter().any(is_ratio)
        && (op == Op::Of
            || (first.unit.is_none() && is_percent_sign(&second.unit))
            || factors.iter().any(is_scaled))
}

/// Whether the first is a gain, and the second something that it could amplify: `3 dB * 1 W`.
fn amplifies(env: &Env, gain: &Quantity, other: &Quantity) -> bool {
    matches!(gain.unit.scale_kind(), ScaleKind::Gain(_))
        && !other.dimension().is_none()
        && env.context.catalog.level_for(other.dimension(), gain.dimension()).is_some()
}

/// What an amount stands for, once a plain number has scaled it.
fn scaled_sense(amount: &Amount) -> Sense {
    if matches!(amount.sense, Sense::Share | Sense::Points) { Sense::Portion } else { amount.sense }
}

fn sense_of_product(
    env: &Env,
    (left, op, right): (&Amount, Op, &Amount),
    product: &Quantity,
    is_calculation: bool,
) -> Sense {
    let [is_left_plain, is_right_plain] =
        [left, right].map(|side| side.quantity.dimension().is_none());
    let sign = if op.divides() { -1 } else { 1 };
    let total =
        |power: fn(&Amount) -> i16| power(left).saturating_add(power(right).saturating_mul(sign));
    let is_scale = |side: &Amount| {
        matches!(
            side.sense,
            Sense::Plain | Sense::Share | Sense::Portion | Sense::Points | Sense::Absolute
        )
    };
    match (left.sense, right.sense) {
        _ if is_calculation
            && product.dimension().is(Base::TEMPERATURE)
            && !is_left_plain
            && !is_right_plain =>
        {
            Sense::Derived
        }
        _ if total(thermal_power) != 0 => Sense::Thermal(total(thermal_power)),
        (Sense::Degrees(_), _) | (_, Sense::Degrees(_)) if total(degree_power) != 0 => {
            Sense::Degrees(total(degree_power))
        }
        _ if op.divides()
            && !is_left_plain
            && product.dimension().is_none()
            && is_calculation
            && env
                .context
                .catalog
                .has_dimension_of(UnitRole::Amplitude, left.quantity.dimension()) =>
        {
            Sense::AmplitudeRatio
        }
        (Sense::Plain, Sense::Share)
            if op == Op::Join
                && is_named_number(left.unit())
                && right.is_bare()
                && in_percent(right.unit()) =>
        {
            Sense::Share
        }
        (Sense::Share | Sense::Points, Sense::Plain)
            if op.divides() && is_named_number(right.unit()) =>
        {
            Sense::Points
        }
        (sense, _)
            if sense != Sense::Plain && is_right_plain && is_scale(right) && !is_scale(left) =>
        {
            sense
        }
        (_, Sense::AmplitudeRatio) if is_left_plain && is_scale(left) => Sense::AmplitudeRatio,
        (_, sense) if is_left_plain && is_scale(left) && !is_scale(right) && !op.divides() => sense,
        (Sense::Share | Sense::Points, _) | (_, Sense::Share | Sense::Points)
            if !op.divides() && is_left_plain && is_right_plain =>
        {
            Sense::Portion
        }
        _ if in_percent(&product.unit) && !op.divides() => Sense::Portion,
        (Sense::Portion, _) if is_right_plain => Sense::Portion,
        _ => Sense::Plain,
    }
}
