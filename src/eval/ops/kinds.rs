//! Units of one dimension that measure different things, so that only the number carries over.

use super::substances::is_amount_of_matter;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::catalog::role_of;
use crate::eval::env::Env;
use crate::eval::value::{Amount, Origin};
use crate::quantity::{Base, NamedUnit, Unit, UnitRole};

/// `5 % by volume to % by weight`.
pub(super) fn refuse_other_basis(from: &Unit, to: &Unit) -> Result<()> {
    let roles = [from, to].map(Unit::role);
    if [UnitRole::ByMass, UnitRole::ByVolume].iter().all(|role| roles.contains(&Some(*role))) {
        let error = Diagnostic::error(Kind::Ambiguous, "a share by mass and one by volume differ");
        return Err(error.hint(
            "multiply the share by volume by the part's density, and divide by the whole's",
        ));
    }
    Ok(())
}

/// Whether a share is by mass, if its unit tells: `wt%`, `mg/kg`, `mL/L`, `mol%`.
fn is_by_mass(unit: &Unit) -> Option<bool> {
    let named = &unit.factors().first()?.named;
    let is_matter = unit.factors().len() == 2 && is_amount_of_matter(&named.dimension);
    match named.role {
        Some(UnitRole::ByMass) => Some(true),
        Some(UnitRole::ByVolume | UnitRole::ByAmount) => Some(false),
        _ => is_matter.then(|| named.dimension.is(Base::MASS)),
    }
}

/// `400 ppmv to mg/kg`. A share by volume is one by moles too, in a gas.
pub(super) fn note_other_basis(env: &mut Env, source: &Amount, target: &Unit) {
    if is_by_mass(source.unit()).zip(is_by_mass(target)).is_some_and(|(from, to)| from != to) {
        let message =
            "only one of these is a share by mass, and the number is carried over as it is";
        let note = Diagnostic::note(Kind::Dimension, message).at(source.span);
        env.extend([note.hint(
            "that holds only if the part is as heavy, by volume or by the mole, as the whole",
        )]);
    }
}

/// A prefix takes a unit's role away.
fn role_under_prefix(named: &NamedUnit) -> Option<UnitRole> {
    named.prefix.as_ref().map_or(named.role, |_| role_of(&named.name))
}

/// `5 kW + 3 kvar`.
pub(super) fn note_sum_of_other_kinds(env: &mut Env, left: &Amount, right: &Amount) {
    let may_be_power = left.unit().dimension().exponent(Base::TIME).numerator() == -3;
    let Some((first, second)) =
        left.unit().as_single().zip(right.unit().as_single()).filter(|_| may_be_power)
    else {
        return;
    };
    let roles = [first, second].map(|named| role_under_prefix(named));
    let is_special = |role| matches!(role, Some(UnitRole::ReactivePower | UnitRole::ApparentPower));
    if roles[0] != roles[1] && roles.into_iter().any(is_special) {
        let message = "these are different kinds of power; only the numbers are added";
        let note = Diagnostic::note(Kind::Dimension, message).at(left.span.join(right.span));
        env.extend([note.hint("apparent power is `hypot(P, Q)` of the real and the reactive")]);
    }
}

/// `5 kVA to kW`, `2 Gy to Sv`.
pub(super) fn note_other_kind(env: &mut Env, source: &Amount, target: &Unit) {
    let Some((from, to)) = source.unit().as_single().zip(target.as_single()) else { return };
    let is_same_quantity = from.quantity == to.quantity;
    let [from, to] = [from, to].map(|named| role_under_prefix(named));
    let has = |role: UnitRole| from == Some(role) || to == Some(role);
    let message = match from {
        // A product may have the factor in it already.
        _ if from == to || matches!(source.origin, Origin::Arithmetic) => return,
        _ if has(UnitRole::ReactivePower) => {
            "reactive power is another kind; the number is only carried over"
        }
        _ if has(UnitRole::ApparentPower) => "this takes a power factor of 1",
        _ if has(UnitRole::DoseEquivalent) && !is_same_quantity => {
            "this takes a weighting factor of 1, as for X-rays"
        }
        _ => return,
    };
    env.extend([Diagnostic::note(Kind::Dimension, message).at(source.span)]);
}
