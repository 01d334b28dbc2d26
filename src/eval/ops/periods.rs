//! The time between two moments, and its conversion to months, years and working days.

use std::sync::Arc;

use super::durations::{multiple_of, seconds, weekdays_note, work_day};
use super::moments::with_calendar;
use crate::calendar::{Moment, Period};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::eval::env::Env;
use crate::eval::subject::Subject;
use crate::eval::value::{Amount, Form};
use crate::number::{Number, Rounding};
use crate::quantity::{Base, Quantity, Unit, UnitRole};

pub(in crate::eval) fn period(
    env: &mut Env,
    start: &Moment,
    end: &Moment,
    span: Span,
) -> Result<Period> {
    with_calendar(env, span, |calendar| calendar.period(start, end))
}

/// The time from one moment to another. `may_wrap` takes `10pm to 6am` through midnight.
pub(in crate::eval) fn between(
    env: &mut Env,
    (start, end): (&Moment, &Moment),
    may_wrap: bool,
    span: Span,
) -> Result<Amount> {
    let period = period(env, start, end, span)?;
    let (mut length, day) =
        (seconds(period.length())?, env.context.catalog.unit_with(UnitRole::Day));
    let are_times = matches!((start, end), (Moment::Time(_), Moment::Time(_)));
    let in_days = matches!((start, end), (Moment::Date(_), Moment::Date(_)))
        || length.abs().compare(&day.scale().mul(&2.into())?).is_ge();
    let unit = if in_days { day.clone() } else { env.context.catalog.unit_with(UnitRole::Hour) };
    if are_times && length.is_negative() {
        let overnight = length.add(day.scale())?;
        let note = if may_wrap {
            length = overnight;
            Diagnostic::guess("the second time is taken as on the next day")
        } else {
            let overnight = Quantity::from_base_value(&overnight, &unit)?;
            Diagnostic::note(
                Kind::Math,
                format!("these are on one day; through midnight it is {overnight}"),
            )
        };
        env.extend([note.at(span)]);
    }
    let subject = (!are_times).then(|| Arc::new(Subject::Period(period, None)));
    Ok(Amount { subject, ..Amount::new(Quantity::from_base_value(&length, &unit)?, span) })
}

/// The time between two dates in months or years of the calendar, and any smaller units after them.
fn in_calendar_units(
    env: &mut Env,
    source: &Amount,
    period: &Period,
    units: &[Unit],
) -> Result<Option<(Quantity, Form)>> {
    let mut units = units.to_vec();
    units.sort_by(|left, right| right.scale().compare(left.scale()));
    let runs: Vec<i64> =
        units.iter().map_while(|unit| multiple_of(env, UnitRole::Month, unit)).collect();
    let is_whole = source.quantity.base_value()?.abs().equals(&seconds(period.length().abs())?);
    let are_times = units.iter().all(|unit| unit.dimension().is(Base::TIME));
    if let ([unit], true) = (&units[..], is_whole)
        && let Some(day) = work_day(env, unit)
    {
        let count = Number::parse(&period.weekdays().to_string())?;
        let count = if source.quantity.number.is_negative() { count.neg() } else { count };
        env.extend(
            [weekdays_note(source.span).hint("the first day counts, and the last does not")],
        );
        return Ok(Some((Quantity::new(count, day).convert(unit)?, Form::Plain)));
    }
    let Some(&last) = runs.last().filter(|_| is_whole && are_times) else { return Ok(None) };
    // A million years from any date is past the calendar's end.
    if period.in_months(runs[0]).is_err()
        || runs.windows(2).any(|pair| pair[0] == pair[1] || pair[0] % pair[1] != 0)
    {
        return Ok(None);
    }
    let in_runs = |run: i64| {
        let (whole, left, length) = period.in_months(run)?;
        Ok::<_, Diagnostic>((Number::parse(&whole.to_string())?, seconds(left)?, seconds(length)?))
    };
    let sign = Number::from(if source.quantity.number.is_negative() { -1 } else { 1 });
    let (whole, left, length) = in_runs(runs[0])?;
    let total = Quantity::new(whole.add(&left.div(&length)?)?.mul(&sign)?, units[0].clone());
    env.extend([Diagnostic::note(
        Kind::Definition,
        "months and years are counted by the calendar",
    )
    .at(source.span)]);
    if units.len() == 1 {
        return Ok(Some((total, Form::Plain)));
    }
    let (whole, mut left, length) = in_runs(last)?;
    let (mut months, mut parts) = (whole.mul(units[runs.len() - 1].scale())?, Vec::new());
    if runs.len() == units.len() {
        months = months.add(&left.div(&length)?.mul(units[runs.len() - 1].scale())?)?;
    }
    for (at, unit) in units.iter().enumerate() {
        let rest = if at < runs.len() { &mut months } else { &mut left };
        let count = rest.div(unit.scale())?;
        let count = if at + 1 < units.len() { count.round(Rounding::Down)? } else { count };
        *rest = rest.sub(&count.mul(unit.scale())?)?;
        parts.push(Quantity::new(count, unit.clone()));
    }
    // The sign covers all that follows it, but a zero cannot carry it.
    parts.drain(..parts[..parts.len() - 1].iter().take_while(|part| part.number.is_zero()).count());
    parts[0].number = parts[0].number.mul(&sign)?;
    Ok(Some((total, Form::Parts(parts))))
}

/// The same, and the source remembers it, so that a further `to` starts from the period again.
pub(in crate::eval) fn by_calendar(
    env: &mut Env,
    source: &mut Amount,
    units: &[Unit],
) -> Result<Option<(Quantity, Form)>> {
    let subject = source.subject.clone();
    let Some(Subject::Period(period, earlier)) = subject.as_deref() else { return Ok(None) };
    if earlier.as_ref().is_some_and(|earlier| earlier.is_same(&source.quantity)) {
        let length = seconds(period.length().abs())?;
        let length = if source.quantity.number.is_negative() { length.neg() } else { length };
        source.quantity =
            Quantity::from_base_value(&length, &env.context.catalog.unit_with(UnitRole::Day))?;
    }
    let result = in_calendar_units(env, source, period, units)?;
    let count = result.as_ref().map(|(count, _)| count.clone());
    source.subject = Some(Arc::new(Subject::Period(period.clone(), count)));
    Ok(result)
}
