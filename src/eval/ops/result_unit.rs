//! Chooses the unit that an answer is shown in.

use super::angles::note_dropped_turn;
use super::conversion::{note_if_below_zero, note_if_taken_as_reading};
use super::gauges::measures;
use super::money::exchange;
use super::substances::note_no_amount;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::catalog::{Catalog, LookupScope};
use crate::eval::context::{Context, DialectHooks};
use crate::eval::env::Env;
use crate::eval::value::{Amount, Form, Origin};
use crate::number::Exponent;
use crate::quantity::{Base, Class, Factor, Quantity, ScaleKind, Sense, Unit, UnitRole};

/// The target; else a default unit; else, with no number, coherent SI; else the units typed.
pub(in crate::eval) fn shown(env: &mut Env, amount: Amount) -> Result<(Quantity, Form)> {
    let Context { catalog, dialect, defaults, .. } = env.context;
    note_if_below_zero(env, &amount)?;
    if amount.unit().is_gauge() && !matches!(amount.origin, Origin::Conversion(_)) {
        if amount.is_bare() {
            return Err(Diagnostic::error(
                Kind::Syntax,
                format!("`{}` needs its number", amount.unit()),
            ));
        }
        // Only a number that the gauge has is an answer.
        measures(env, &amount.quantity)?;
    }
    let substance = amount.substance().map(str::to_owned);
    if substance.is_some() && amount.unit().is_none() && !amount.is_substance() {
        let error = Diagnostic::error(Kind::Dimension, "an amount of a substance needs a unit");
        return Err(error.hint("write it as in `200 g flour`"));
    }
    let typed = match amount.origin {
        Origin::Conversion(form) => return Ok((amount.quantity, form)),
        Origin::Written => in_simplest_form(catalog, amount.quantity.cancelled()?)?,
        Origin::Names | Origin::Arithmetic => in_typed_unit(catalog, &amount.size())?,
    };
    note_dropped_turn(env, &amount, &typed)?;
    if substance.is_some() {
        note_no_amount(env, &amount);
    }
    let is_alone = amount.is_bare()
        && dialect.is_some_and(DialectHooks::shows_units_alone)
        && defaults.is_none_or(|defaults| defaults.units().is_empty())
        && amount.quantity.number.is_one()
        && !amount.unit().has(Class::Constant);
    let mut currencies =
        defaults.iter().flat_map(|defaults| defaults.units()).filter(|unit| unit.is_currency());
    let typed = match currencies.next().filter(|_| typed.unit.is_currency()) {
        Some(currency) => exchange(env, &amount.with(typed.clone()), currency)?.unwrap_or(typed),
        None => typed,
    };
    let defaults = defaults.filter(|_| !typed.unit.is_gauge());
    let quantity = match defaults.and_then(|defaults| defaults.unit_for(&typed.unit, catalog)) {
        Some(unit)
            if amount.sense == Sense::Difference
                && matches!(unit.scale_kind(), ScaleKind::Offset { .. }) =>
        {
            typed.convert(unit.interval().unwrap_or(&unit))?
        }
        Some(unit) => {
            note_if_taken_as_reading(env, &amount, &unit);
            typed.convert(&unit)?
        }
        None if amount.is_bare() => typed.convert(&catalog.coherent_unit(&typed.unit)?)?,
        None => typed,
    };
    let form = if is_alone { Form::Alone(amount.quantity.unit) } else { Form::Plain };
    Ok((quantity, substance.map_or(form, Form::Of)))
}

/// Whether the answer is in no known quantity, though the user did not spell out its unit.
pub(in crate::eval) fn is_strange(catalog: &Catalog, origin: &Origin, unit: &Unit) -> bool {
    let (factors, dimension) = (unit.factors(), unit.dimension());
    let is_spelled_out = match origin {
        Origin::Conversion(_) => true,
        // Words that run together by accident multiply; nobody divides by accident.
        Origin::Written => {
            factors.len() < 2 || factors.iter().any(|factor| factor.exponent.is_negative())
        }
        Origin::Names | Origin::Arithmetic => unit.as_single().is_some() || dimension.is_none(),
    };
    let is_known = |dimension| catalog.quantities_of(dimension, LookupScope::All).next().is_some();
    // How fast or how steeply something changes needs no name: `V/s`, `°C/min`, `dB/km`.
    let is_slope = || {
        matches!(factors, [above, below] if above.exponent == Exponent::ONE
            && below.exponent == Exponent::ONE.neg()
            && [Base::TIME, Base::LENGTH].into_iter().any(|base| below.named.dimension.is(base)))
    };
    // A price may be per anything, but is times nothing: `$3.99 lb`, `$5 * $5`.
    let is_odd_price = || {
        let above = || factors.iter().filter(|factor| !factor.exponent.is_negative());
        above().any(|factor| factor.named.role == Some(UnitRole::Currency))
            && above().map(|factor| factor.exponent.to_f64()).sum::<f64>() > 1.0
    };
    if !dimension.powers().iter().all(|(base, _)| base.is_standard()) {
        return !matches!(origin, Origin::Conversion(_)) && is_odd_price();
    }
    !is_spelled_out
        && !is_slope()
        && !is_known(dimension)
        && !is_known(&dimension.without(Base::ANGLE))
}

/// The units typed, with like dimensions cancelled; or a simpler coherent form of SI units.
pub(in crate::eval) fn in_typed_unit(catalog: &Catalog, quantity: &Quantity) -> Result<Quantity> {
    in_simplest_form(catalog, quantity.simplified()?)
}

fn in_simplest_form(catalog: &Catalog, quantity: Quantity) -> Result<Quantity> {
    let unit = &quantity.unit;
    if unit.factors().len() > 1 && radian_is_spare(catalog, unit) {
        return quantity.rescale(
            &catalog.coherent_unit(&catalog.base_unit(&unit.dimension().without(Base::ANGLE))?)?,
        );
    }
    // What is left of a price per kWh times volts, amperes and hours is money.
    let is_whole = |factor: &&Factor| {
        factor.named.role == Some(UnitRole::Currency) && factor.named.dimension == *unit.dimension()
    };
    if let Some(money) = unit.factors().iter().find(is_whole).filter(|_| unit.factors().len() > 1) {
        return quantity.convert(&money.named.clone().into());
    }
    if unit.has(Class::Constant) {
        return quantity.convert(&catalog.coherent_unit(&catalog.base_unit(unit.dimension())?)?);
    }
    let is_si = unit.factors().iter().all(|factor| factor.named.class == Class::Si);
    if !is_si || unit.factors().len() < 2 || catalog.is_customary(unit) {
        return Ok(quantity);
    }
    let Ok(coherent) = catalog.coherent_unit(unit) else { return Ok(quantity) };
    let in_bases = |unit: &Unit| {
        unit.factors().iter().all(|factor| {
            factor
                .named
                .dimension
                .powers()
                .first()
                .is_some_and(|power| factor.named.dimension.is(power.0))
        })
    };
    let rank = |unit: &Unit| (unit.factors().len(), !in_bases(unit));
    if rank(&coherent) < rank(unit) { quantity.convert(&coherent) } else { Ok(quantity) }
}

/// Whether a product with an angle is a known quantity only without it: torque times rpm.
fn radian_is_spare(catalog: &Catalog, unit: &Unit) -> bool {
    let angle = unit.dimension().exponent(Base::ANGLE);
    if angle.is_zero() || angle.is_negative() {
        return false;
    }
    let is_named =
        |dimension| catalog.quantities_of(dimension, LookupScope::Builtin).next().is_some();
    let angle_of = |factor: &Factor| factor.named.dimension.exponent(Base::ANGLE).numerator();
    let multiplies_another =
        unit.factors().iter().any(|factor| angle_of(factor) == 0 && !factor.exponent.is_negative());
    let is_plane = unit.factors().iter().all(|factor| angle_of(factor).abs() < 2);
    let without = unit.dimension().without(Base::ANGLE);
    multiplies_another && is_plane && !is_named(unit.dimension()) && is_named(&without)
}
