//! A quantity of time as the calendar counts it: so many months, days and seconds.

use std::sync::Arc;

use jiff::SignedDuration;

use crate::calendar::{Shift, out_of_range};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::eval::env::Env;
use crate::eval::subject::{MaybeSubject, Subject};
use crate::eval::value::Amount;
use crate::number::{Number, Rounding};
use crate::quantity::{Base, Class, Unit, UnitRole};

const NANOSECONDS: i32 = 1_000_000_000;
/// No shorter unit is a number of months, so a sum of hours and minutes needs no further look.
const SECONDS_IN_28_DAYS: f64 = 2_419_200.0;

pub(super) fn seconds(duration: SignedDuration) -> Result<Number> {
    Number::parse(&format!("{}e-9", duration.as_nanos()))
}

/// How many of the unit with this role make the other, if that is a whole number.
pub(super) fn multiple_of(env: &Env, role: UnitRole, unit: &Unit) -> Option<i64> {
    let named = unit
        .as_single()
        .filter(|named| named.class != Class::Si && named.dimension.is(Base::TIME))?;
    named.scale.div(env.context.catalog.unit_with(role).scale()).ok()?.to_integer()
}

/// How much of an amount of time was typed as months or years.
fn months_in(env: &Env, amount: &Amount) -> Result<Number> {
    match (amount.subject.as_deref(), multiple_of(env, UnitRole::Month, amount.unit())) {
        (Some(Subject::Duration { months, seconds }), _) if !seconds.is_zero() => {
            months.mul(&amount.quantity.base_value()?.div(seconds)?)
        }
        (_, Some(_)) => amount
            .quantity
            .base_value()?
            .div(env.context.catalog.unit_with(UnitRole::Month).scale()),
        _ => Ok(Number::ZERO),
    }
}

/// What a sum is of. Of `1 year + 40 days` it keeps the months, which its one unit cannot.
pub(super) fn subject_of_sum(
    env: &Env,
    terms: [&Amount; 2],
    subtract: bool,
) -> Result<MaybeSubject> {
    let may_have_months = |term: &&Amount| {
        term.quantity.dimension().is(Base::TIME)
            && (term.subject.is_some() || term.unit().scale().to_f64() > SECONDS_IN_28_DAYS)
    };
    if !terms.iter().any(may_have_months) {
        return Ok(Subject::of_sum(terms.map(|term| (&term.quantity, &term.subject)), subtract));
    }
    let total = |first: Number, second: Number| {
        if subtract { first.sub(&second) } else { first.add(&second) }
    };
    Ok(Some(Arc::new(Subject::Duration {
        months: total(months_in(env, terms[0])?, months_in(env, terms[1])?)?,
        seconds: total(terms[0].quantity.base_value()?, terms[1].quantity.base_value()?)?,
    })))
}

/// The working day, if the unit counts such days.
pub(super) fn work_day(env: &Env, unit: &Unit) -> Option<Unit> {
    (unit.role() == Some(UnitRole::WorkingTime))
        .then(|| env.context.catalog.unit_with(UnitRole::WorkingTime))
}

pub(super) fn weekdays_note(span: Span) -> Diagnostic {
    Diagnostic::note(Kind::Definition, "working days are Monday to Friday, with no holidays")
        .at(span)
}

/// Months and years are those of the calendar, and so are days and weeks.
pub(super) fn as_shift(env: &mut Env, amount: &Amount) -> Result<Shift> {
    let Amount { quantity, span, subject, .. } = amount;
    let refuse = |kind: Kind, message: String| Diagnostic::error(kind, message).at(*span);
    if !quantity.dimension().is(Base::TIME) || quantity.number.deviation().is_some() {
        let found = if quantity.dimension().is(Base::TIME) {
            "an uncertain time".to_owned()
        } else {
            env.context.catalog.describe_unit(&quantity.unit)
        };
        let error = refuse(Kind::Dimension, format!("cannot move a date or a time by {found}"));
        return Err(error.hint("add a duration, such as `3 days` or `90 min`"));
    }
    let too_far = || out_of_range().at(*span);
    if let Some(day) = work_day(env, &quantity.unit) {
        let count = quantity.convert(&day)?.number.to_integer();
        let weekdays = count.ok_or_else(|| {
            refuse(Kind::Math, "a date moves only by whole working days".to_owned())
        })?;
        env.extend([weekdays_note(*span)]);
        return Ok(Shift { weekdays, ..Shift::default() });
    }
    let [month, day, hour] = [UnitRole::Month, UnitRole::Day, UnitRole::Hour]
        .map(|role| env.context.catalog.unit_with(role));
    let months = months_in(env, amount)?;
    if !months.is_whole() {
        let message = "months differ in length, so a part of one is no set time";
        return Err(refuse(Kind::Ambiguous, message.to_owned())
            .hint("add whole months, and then days, as in `+ 1 month + 15 days`"));
    }
    let mut rest = quantity.base_value()?.sub(&months.mul(month.scale())?)?;
    let mut take = |size: &Number, is_wanted: bool| {
        let count =
            if is_wanted { rest.div(size)?.round(Rounding::TowardZero)? } else { Number::ZERO };
        rest = rest.sub(&count.mul(size)?)?;
        Ok::<_, Diagnostic>((count.to_integer().ok_or_else(too_far)?, rest.clone()))
    };
    let by_calendar =
        !months.is_zero() || multiple_of(env, UnitRole::Day, &quantity.unit).is_some();
    // The time between two instants is so many hours, whatever unit it is shown in.
    let is_exact = matches!(subject.as_deref(), Some(Subject::Period(period, _)) if period.is_between_instants());
    let (months, (days, _)) =
        (months.to_integer().ok_or_else(too_far)?, take(day.scale(), by_calendar && !is_exact)?);
    let (whole, left) = take(&Number::ONE, true)?;
    let nanoseconds = left
        .mul(&NANOSECONDS.into())?
        .round(Rounding::Nearest)?
        .to_integer()
        .ok_or_else(too_far)?;
    let is_clocks = |unit: &Unit| {
        unit.as_single().is_none_or(|named| named.class == Class::Si || named.role.is_some())
    };
    if !by_calendar && !quantity.number.is_zero() && !is_clocks(&quantity.unit) {
        let message = format!("{quantity} is taken as {} on the clock", quantity.convert(&hour)?);
        env.extend([Diagnostic::guess(message).at(*span)]);
    }
    let time =
        SignedDuration::from_secs(whole).checked_add(SignedDuration::from_nanos(nanoseconds));
    Ok(Shift { months, days, weekdays: 0, time: time.ok_or_else(too_far)? })
}
