//! Where two units differ only by an angle: the radian drops out, or a cycle is a turn.

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::env::Env;
use crate::eval::note::{Guess, Remark};
use crate::eval::value::Amount;
use crate::number::{Exponent, Number};
use crate::quantity::{Base, Class, Quantity, RotationKind, Unit};

/// Below this, a slope and its angle agree to four digits.
const LEAST_STEEP: f64 = 0.015;

/// The total exponent of the factors that count in this way.
fn rotation_power(unit: &Unit, rotation: RotationKind) -> Result<Exponent> {
    unit.factors()
        .iter()
        .filter(|factor| factor.named.rotation == rotation)
        .try_fold(Exponent::ZERO, |sum, factor| sum.add(factor.exponent))
}

/// A steradian is no spare radian squared: a lumen is not a candela.
fn has_solid_angle(unit: &Unit) -> bool {
    unit.factors()
        .iter()
        .any(|factor| factor.named.dimension.exponent(Base::ANGLE).numerator().abs() >= 2)
}

/// The power of `pi` that is written out in a unit.
fn written_pi(unit: &Unit) -> f64 {
    let named = unit.factors().iter().filter(|factor| factor.named.dimension.is_none());
    named.map(|factor| factor.exponent.to_f64() * f64::from(factor.named.scale.pi_power())).sum()
}

fn counts_turns(unit: &Unit) -> bool {
    unit.factors().iter().any(|factor| factor.named.rotation == RotationKind::Turns)
}

/// `3000 rpm * 2 pi / 60 to rad/s` applies by hand a factor that the units supply.
pub(super) fn is_turned_twice(from: &Unit, target: &Unit) -> bool {
    from.factors().len() > 1
        && counts_turns(from)
        && !counts_turns(target)
        && written_pi(from) > 0.0
}

/// `100 turns * 2 A` gains 2π where its radian is left out. That is plain only for a torque.
pub(super) fn note_dropped_turn(env: &mut Env, worked: &Amount, shown: &Quantity) -> Result<()> {
    let is_dropped = worked.quantity.dimension().exponent(Base::ANGLE) == Exponent::ONE
        && shown.dimension().exponent(Base::ANGLE).is_zero()
        && shown.dimension().exponent(Base::MASS).is_zero();
    if is_dropped && counts_turns(worked.unit()) {
        let count = Quantity::new(shown.number.div(&Number::two_pi())?, shown.unit.clone());
        env.remark(worked.span, Remark::RadianDropped(Some(count)));
    }
    Ok(())
}

/// A slope is the tangent of its angle: 100% is 45°, and 1 rad is not.
fn note_slope(env: &mut Env, source: &Amount, target: &Unit) -> Result<()> {
    let is_ratio =
        |unit: &Unit| unit.dimension().is_none() && !unit.is_none() && !unit.has(Class::Constant);
    let size = source.quantity.base_value()?;
    let other = match (is_ratio(source.unit()), is_ratio(target)) {
        _ if size.to_f64().abs() < LEAST_STEEP => return Ok(()),
        (true, _) => size.atan2(&Number::ONE),
        (_, true) => size.tan(),
        _ => return Ok(()),
    };
    if let Ok(other) = other.and_then(|other| Quantity::from_base_value(&other, target)) {
        let note = Diagnostic::note(Kind::Math, "the ratio is taken as an angle in radians");
        env.extend([note.at(source.span).hint(format!("as a slope, it gives {other}"))]);
    }
    Ok(())
}

/// Converts, if the dimensions differ by no more than a power of the angle.
pub(super) fn across_angles(
    env: &mut Env,
    source: &Amount,
    target: &Unit,
) -> Result<Option<Quantity>> {
    let (quantity, from) = (&source.quantity, source.unit());
    let rest = from.dimension().without(Base::ANGLE);
    let [before, after] = [from, target].map(|unit| unit.dimension().exponent(Base::ANGLE));
    let is_unrelated = if rest.is_none() {
        !before.is_zero() && !after.is_zero()
    } else {
        has_solid_angle(from) || has_solid_angle(target)
    };
    if is_unrelated || rest != target.dimension().without(Base::ANGLE) {
        return Ok(None);
    }
    let gained = after.add(before.neg())?;
    let in_turns =
        !rotation_power(if before.is_zero() { target } else { from }, RotationKind::Turns)?
            .is_zero();
    let cycles = |unit: &Unit| rotation_power(unit, RotationKind::Cycles);
    let meets_hertz = cycles(from)?.add(cycles(target)?.neg())? == gained;
    let is_rate = rest.without(Base::TIME).is_none() && !rest.is_none();
    let counts_cycles = meets_hertz || (in_turns && is_rate);
    let dropped = quantity.rescale(target)?;
    if !counts_cycles && !in_turns {
        if before.is_zero() && rest.inverse().is(Base::TIME) {
            env.remark(source.span, Remark::RateOfRadians);
        }
        if rest.is_none() {
            note_slope(env, source, target)?;
        }
        // A second meaning that also needs an angle dropped is the wrong one.
        return Ok(env.renames.is_empty().then_some(dropped));
    }
    let turn = Number::two_pi().pow(&gained.into())?;
    let in_cycles = Quantity::new(dropped.number.mul(&turn)?, dropped.unit.clone());
    let (ours, theirs) = if counts_cycles { (in_cycles, dropped) } else { (dropped, in_cycles) };
    // A number of turns has pi in it whenever it came from radians, which shows nothing.
    let in_number = if counts_turns(from) { 0 } else { quantity.number.pi_power() };
    let pi = (written_pi(from) + f64::from(in_number)) * gained.to_f64();
    let is_applied_already = if counts_cycles { pi > 0.0 } else { pi < 0.0 && !rest.is_none() };
    if is_applied_already {
        return Err(Diagnostic::error(
            Kind::Ambiguous,
            "the factor of 2π between turns and radians may have been applied already",
        )
        .at(source.span)
        .hint(format!(
            "if it has, the answer is {theirs}: leave the factor out, since the units supply it"
        ))
        .hint(format!("if not, the answer is {ours}")));
    }
    match (counts_cycles, in_turns) {
        (true, false) => env.guess(source.span, Guess::CycleAsTurn(theirs)),
        (true, true) if before.is_zero() && !meets_hertz => {
            env.guess(source.span, Guess::RateOfTurns(theirs));
        }
        (true, true) => env.remark(source.span, Remark::TurnAsCycle),
        (false, _) => {
            let is_speed = rest.exponent(Base::LENGTH) == Exponent::ONE;
            env.remark(source.span, Remark::RadianDropped(is_speed.then_some(theirs)));
        }
    }
    Ok(Some(ours))
}
