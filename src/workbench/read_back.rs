//! A value as text that reads back as that very value: the one place that knows how values are kept.
//!
//! The text is of the value, never of the line that gave it, so nothing is worked out anew. What
//! text cannot carry stands beside it: that a number is a float, its sense, and its measurements.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use crate::calendar::MomentForm;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::{Catalog, Context, LookupScope, Variable};
use crate::number::{Format, Number};
use crate::quantity::{Quantity, Sense, Style, Unit};
use crate::store::KeptValue;

/// More digits than this are better written as a fraction.
const DECIMAL_DIGITS: i32 = 40;
/// A run counts its measurements from 0, and never gets this far.
const FIRST_KEPT_MEASUREMENT: u64 = 1 << 40;

/// The quantity with every digit that it has.
pub(super) fn spelled_out(Quantity { number, unit }: &Quantity) -> String {
    let style =
        Style { format: Format { digits: DECIMAL_DIGITS, ..Format::default() }, ascii: true };
    let decimal = style.format.text(number);
    let digits = match number.exact_text() {
        None => format!("{:?}", number.to_f64()),
        Some(_)
            if Number::parse(decimal.trim_start_matches('-'))
                .is_ok_and(|read| read == number.abs()) =>
        {
            decimal
        }
        Some(whole) if !whole.contains(['/', 'p']) => whole,
        Some(fraction) => format!("({fraction})"),
    };
    [&digits, style.gap(unit), &style.unit(unit, false)].concat()
}

/// A measurement's number among those of all runs, so that kept values stay correlated with each
/// other, and with nothing else.
fn lasting(measurement: u64) -> u64 {
    static RUN: LazyLock<u64> =
        LazyLock::new(|| FIRST_KEPT_MEASUREMENT + (RandomState::new().hash_one(0) >> 2));
    if measurement < FIRST_KEPT_MEASUREMENT { *RUN + measurement } else { measurement }
}

fn sense_text(sense: Sense) -> Option<String> {
    Some(match sense {
        Sense::Plain => return None,
        Sense::Share => "share".to_owned(),
        Sense::Portion => "portion".to_owned(),
        Sense::Points => "points".to_owned(),
        Sense::Difference => "difference".to_owned(),
        Sense::Derived => "derived".to_owned(),
        Sense::Absolute => "absolute".to_owned(),
        Sense::AmplitudeRatio => "amplitude_ratio".to_owned(),
        Sense::Thermal(power) => format!("thermal {power}"),
        Sense::Degrees(power) => format!("degrees {power}"),
    })
}

fn sense_named(text: &str) -> Option<Sense> {
    Some(match text.split_once(' ').unwrap_or((text, "")) {
        ("share", "") => Sense::Share,
        ("portion", "") => Sense::Portion,
        ("points", "") => Sense::Points,
        ("difference", "") => Sense::Difference,
        ("derived", "") => Sense::Derived,
        ("absolute", "") => Sense::Absolute,
        ("amplitude_ratio", "") => Sense::AmplitudeRatio,
        ("thermal", power) => Sense::Thermal(power.parse().ok()?),
        ("degrees", power) => Sense::Degrees(power.parse().ok()?),
        _ => return None,
    })
}

fn unreadable(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Kind::Definition, message)
}

fn in_base_units(catalog: &Catalog, quantity: &Quantity) -> Result<Quantity> {
    quantity.convert(&catalog.base_unit(quantity.dimension())?)
}

fn has_same_base_value(first: &Quantity, second: &Quantity) -> bool {
    let size = |quantity: &Quantity| quantity.base_value().ok();
    first.dimension() == second.dimension()
        && size(first)
            .zip(size(second))
            .map_or_else(|| first.is_same(second), |(first, second)| first.equals(&second))
}

/// A number and a unit, each read by itself. As one expression, the `pi` of `(1/4 pi) rad` would
/// become part of the unit, and the 100 of `7 L/100km` part of the number.
fn number_and_unit(catalog: &Catalog, text: &str, lookup: LookupScope) -> Option<Quantity> {
    let (number, unit) = if let Some(rest) = text.strip_prefix('(') {
        let (fraction, unit) = rest.split_once(')')?;
        let fraction = catalog.context(LookupScope::Builtin).quantity(fraction).ok()?;
        (fraction.base_value().ok().filter(|_| fraction.dimension().is_none())?, unit)
    } else {
        let (digits, unit) = text.split_once(' ')?;
        (Number::parse(digits).ok()?, unit)
    };
    let unit = match unit.trim_start_matches([' ', '*']) {
        "" => Unit::NONE,
        unit => catalog.context(lookup).unit(unit).ok()?,
    };
    Some(Quantity::new(number, unit))
}

fn read_in(catalog: &Catalog, text: &str, lookup: LookupScope) -> Result<Variable> {
    let as_expression = || Context { lookup, ..catalog.full_context() }.variable(text);
    let quantity = number_and_unit(catalog, text, lookup);
    quantity.map_or_else(as_expression, |quantity| Ok(quantity.into()))
}

fn read_own(catalog: &Catalog, text: &str) -> Result<Variable> {
    read_in(catalog, text, LookupScope::All)
}

/// In base units `m` is the metre, whatever the user has made of it since.
pub(super) fn read_base(catalog: &Catalog, text: &str) -> Result<Variable> {
    let is_in_base_units = |variable: &Variable| {
        variable.quantity().is_some_and(|quantity| {
            let base = catalog.base_unit(quantity.dimension());
            base.is_ok_and(|base| base.scale() == quantity.unit.scale())
        })
    };
    let builtin = read_in(catalog, text, LookupScope::Builtin).ok().filter(is_in_base_units);
    builtin.map_or_else(|| read_own(catalog, text), Ok)
}

/// The quantity less its uncertainty, if `read` makes the same of that text.
fn spelled(
    catalog: &Catalog,
    quantity: &Quantity,
    read: fn(&Catalog, &str) -> Result<Variable>,
) -> Option<String> {
    let certain = Quantity::new(quantity.number.without_uncertainty(), quantity.unit.clone());
    let text = spelled_out(&certain);
    let read = read(catalog, &text).ok()?.quantity()?.clone();
    // The measurements are in the unit of the text, which must therefore keep its size.
    (read.number.equals(&certain.number) && has_same_base_value(&read, &certain)).then_some(text)
}

/// Text for [`read_base`].
pub(super) fn spelled_in_base(catalog: &Catalog, quantity: &Quantity) -> Option<String> {
    spelled(catalog, &in_base_units(catalog, quantity).ok()?, read_base)
}

/// Fails if no text reads back as the value.
pub(super) fn kept(catalog: &Catalog, variable: &Variable) -> Result<KeptValue> {
    let (own, sense) = match variable {
        Variable::Amount { quantity, sense, .. } => (quantity, *sense),
        Variable::Moment(moment) => {
            // `17:30` alone rests on a guess, and `3000-10-10` alone is a subtraction.
            let value = moment.text(if moment.date().is_some() {
                MomentForm::Weekday
            } else {
                MomentForm::Iso
            });
            return Ok(KeptValue { value, ..KeptValue::default() });
        }
    };
    let base = spelled_in_base(catalog, own);
    let (number, value) = match (spelled(catalog, own, read_own), &base) {
        (Some(value), _) => (own.number.clone(), value),
        (None, Some(base)) => (in_base_units(catalog, own)?.number, base.clone()),
        (None, None) => return Err(unreadable("its value has no text that reads back")),
    };
    let measurements = number.measurements().iter();
    Ok(KeptValue {
        // Even `3 m` needs it, since `m` can be overridden.
        base: base.filter(|base| *base != value || !own.dimension().is_none()),
        value,
        inexact: !number.is_exact(),
        sense: sense_text(sense),
        uncertainty: measurements.map(|&(source, part)| (lasting(source), part)).collect(),
        ..KeptValue::default()
    })
}

/// The value, and whether it is in base units because its own no longer mean what they did.
pub(super) fn restored(catalog: &Catalog, kept: &KeptValue) -> Result<(Variable, bool)> {
    let with_exactness = |mut variable: Variable| {
        if kept.inexact
            && let Variable::Amount { quantity, .. } = &mut variable
        {
            quantity.number = quantity.number.to_inexact()?;
        }
        Ok::<_, Diagnostic>(variable)
    };
    let own = read_own(catalog, &kept.value).and_then(with_exactness);
    let base = kept.base.as_deref().map(|text| read_base(catalog, text).and_then(with_exactness));
    // The measurements are in the unit of `value`.
    let can_move = kept.uncertainty.is_empty() || kept.base.as_ref() == Some(&kept.value);
    let (mut variable, has_moved) = match (own, base) {
        (Ok(own), None) => (own, false),
        (Ok(own), Some(Ok(base)))
            if own
                .quantity()
                .zip(base.quantity())
                .is_some_and(|(own, base)| has_same_base_value(own, base)) =>
        {
            (own, false)
        }
        (_, Some(Ok(base))) if can_move => (base, true),
        (Err(error), _) => return Err(error.unplaced()),
        (Ok(_), Some(_)) => return Err(unreadable("its unit no longer means what it did")),
    };
    let is_sound =
        |&(source, part): &(u64, f64)| source >= FIRST_KEPT_MEASUREMENT && part.abs() < 1e300;
    if !kept.uncertainty.iter().all(is_sound) {
        return Err(unreadable("its uncertainty is damaged"));
    }
    let Variable::Amount { quantity, sense, .. } = &mut variable else {
        return Ok((variable, has_moved));
    };
    quantity.number = quantity.number.with_measurements(kept.uncertainty.clone());
    *sense = match &kept.sense {
        None => Sense::Plain,
        Some(text) => {
            sense_named(text).ok_or_else(|| unreadable(format!("unknown sense `{text}`")))?
        }
    };
    Ok((variable, has_moved))
}

#[cfg(test)]
mod tests {
    use super::{kept, restored};
    use crate::eval::Variable;
    use crate::number::Number;
    use crate::quantity::Quantity;
    use crate::session::Session;

    #[test]
    fn every_kind_of_number_comes_back_in_every_unit() {
        let session = Session::new();
        let third = Number::from(-1).div(&3.into()).unwrap();
        let root = Number::from(2).pow(&Number::parse("0.5").unwrap()).unwrap();
        let numbers = [Number::ZERO, Number::pi(), Number::pi().mul(&third).unwrap(), third, root];
        let names = session.catalog.registry.view().units().map(|entry| entry.name().to_owned());
        let compounds =
            ["L/100km", "lbf in", "in lbf", "Btu/(lb degF)", "V/Hz^0.5", "pi rad", "1/s"];
        let mut lost = Vec::new();
        for name in names.chain(compounds.map(str::to_owned)) {
            let Ok(unit) = session.unit(&name) else { continue };
            for number in &numbers {
                let quantity = Quantity::new(number.clone(), unit.clone());
                let back = kept(&session.catalog, &Variable::from(quantity.clone()))
                    .and_then(|kept| restored(&session.catalog, &kept));
                let is_back = back.is_ok_and(|(back, has_moved)| {
                    let back = back.quantity().unwrap();
                    !has_moved && back.number == *number && back.unit.scale() == unit.scale()
                });
                lost.extend((!is_back).then(|| quantity.to_string()));
            }
        }
        assert!(lost.is_empty(), "{lost:?}");
    }
}
