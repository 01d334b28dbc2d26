//! Where two units differ only by an angle: the radian drops out, or a cycle is a turn.

use super::mismatch::Operand;
use super::{Evaluator, guess};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::{Exponent, Number};
use crate::quantity::{Base, Quantity, RotationKind, Unit};

/// The total exponent of the factors that count in this way.
fn counted(unit: &Unit, rotation: RotationKind) -> Result<Exponent> {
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

impl Evaluator<'_> {
    /// `3000 rpm * 2 pi / 60 to rad/s` applies by hand a factor that the units supply.
    pub(super) fn note_if_turned_twice(&mut self, source: Operand, target: &Unit) {
        let from = &source.quantity.unit;
        if from.factors().len() > 1
            && counts_turns(from)
            && !counts_turns(target)
            && written_pi(from) > 0.0
        {
            let note = guess("a turn is 2π rad already, so the `pi` here is a further factor");
            self.note(note.at(source.span));
        }
    }
    /// Converts, if the dimensions differ by no more than a power of the angle.
    pub(super) fn across_angles(
        &mut self,
        source: Operand,
        target: &Unit,
    ) -> Result<Option<Quantity>> {
        let (quantity, from) = (source.quantity, &source.quantity.unit);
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
        let with_angle = if before.is_zero() { target } else { from };
        let in_turns = !counted(with_angle, RotationKind::Turns)?.is_zero();
        let meets_hertz = counted(from, RotationKind::Cycles)?
            .add(counted(target, RotationKind::Cycles)?.neg())?
            == gained;
        let is_rate = rest.without(Base::TIME).is_none() && !rest.is_none();
        let dropped = quantity.rescale(target)?;
        let turn = Number::two_pi().pow(&gained.into())?;
        let cycled = Quantity::new(dropped.number.mul(&turn)?, dropped.unit.clone());
        // A number of turns has pi in it whenever it came from radians, which shows nothing.
        let in_number = if counts_turns(from) { 0 } else { quantity.number.pi_power() };
        let pi = (written_pi(from) + f64::from(in_number)) * gained.to_f64();
        let counts_cycles = meets_hertz || (in_turns && is_rate);
        // The factor is about to be applied; has the user applied it already?
        let (ours, theirs, is_doubled) = match (counts_cycles, in_turns) {
            (true, _) => (&cycled, &dropped, pi > 0.0),
            (false, true) => (&dropped, &cycled, pi < 0.0 && !rest.is_none()),
            // A second reading that also needs an angle dropped is the wrong one.
            (false, false) if !self.renames.is_empty() => return Ok(None),
            (false, false) => {
                if before.is_zero() && rest.inverse().is(Base::TIME) {
                    let note =
                        Diagnostic::note(Kind::Dimension, "the rate is taken as one of radians")
                            .at(source.span);
                    self.note(note.hint("if it counts cycles, convert it to Hz first"));
                }
                return Ok(Some(dropped));
            }
        };
        if is_doubled {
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
        let note = match (counts_cycles, in_turns) {
            (true, false) => guess("one cycle is taken as 2π rad").hint(format!(
                "without that factor the number is {}",
                Quantity::from(theirs.number.clone())
            )),
            (true, true) if before.is_zero() && !meets_hertz => {
                guess("the rate is taken as one of turns")
                    .hint(format!("as one of radians it is {theirs}"))
            }
            (true, true) => Diagnostic::note(Kind::Dimension, "one turn is counted as one cycle"),
            _ => Diagnostic::note(Kind::Dimension, "one turn is 2π rad, and the radian drops out"),
        };
        self.note(note.at(source.span));
        Ok(Some(ours.clone()))
    }
}
