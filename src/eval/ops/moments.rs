//! Reads a date or a time, moves it, and converts it. `calendar` does the counting; this joins it to units.

use super::durations::{as_shift, seconds};
use crate::calendar::{Calendar, Moment, MomentForm, scan_whole, scan_zone};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::eval::env::Env;
use crate::eval::value::{Amount, Form, Origin, Value};
use crate::quantity::UnitRole;

/// Each word that may follow a moment's `to`, with what it does.
pub(crate) const MOMENT_TARGETS: [(&str, &str); 5] = [
    ("weekday", "with its day of the week"),
    ("iso", "as ISO 8601 has it"),
    ("unix", "seconds since 1970"),
    ("date", "the date alone"),
    ("local", "in your time zone"),
];

/// About what it takes to read a moment or to move one.
const CALENDAR_STEPS: usize = 200;

pub(super) fn with_calendar<T>(
    env: &mut Env,
    span: Span,
    work: impl FnOnce(&mut Calendar) -> Result<T>,
) -> Result<T> {
    env.spend(CALENDAR_STEPS)?;
    let mut calendar = Calendar::new(env.context.now());
    calendar.check_local_zone();
    let result = work(&mut calendar).at(span);
    env.extend(calendar.notes.into_iter().map(|note| note.at(span)));
    result
}

pub(in crate::eval) fn read(env: &mut Env, text: &str, span: Span) -> Result<Moment> {
    let unread = || Diagnostic::error(Kind::Syntax, "this is no date or time").at(span);
    let written = scan_whole(env.context.view(), text).ok_or_else(unread)?;
    with_calendar(env, span, |calendar| calendar.read(&written))
}

pub(in crate::eval) fn shifted(
    env: &mut Env,
    moment: &Moment,
    by: &Amount,
    subtract: bool,
) -> Result<Value> {
    let mut by = by.clone();
    if subtract {
        by.quantity.number = by.quantity.number.neg();
    }
    let shift = as_shift(env, &by)?;
    let moment = with_calendar(env, by.span, |calendar| calendar.shifted(moment, shift))?;
    Ok(Value::Moment(moment, MomentForm::Plain))
}

pub(in crate::eval) fn in_zone(
    env: &mut Env,
    moment: &Moment,
    name: &str,
    span: Span,
) -> Result<Value> {
    let unknown = || Diagnostic::error(Kind::UnknownName, format!("unknown time zone `{name}`"));
    let (zone, _) = scan_zone(env.context.view(), name).ok_or_else(unknown)?;
    Ok(Value::Moment(
        with_calendar(env, span, |calendar| calendar.in_zone(moment, &zone))?,
        MomentForm::Plain,
    ))
}

/// The moment as a word of [`MOMENT_TARGETS`] asks for it.
pub(in crate::eval) fn special_target(
    env: &mut Env,
    moment: &Moment,
    word: &str,
    span: Span,
) -> Result<Option<Value>> {
    let date = moment.date();
    Ok(match &*word.to_lowercase() {
        "weekday" | "day" => date.map(|_| Value::Moment(moment.clone(), MomentForm::Weekday)),
        "iso" => Some(Value::Moment(moment.clone(), MomentForm::Iso)),
        "date" => date.map(|date| Value::Moment(Moment::Date(date), MomentForm::Plain)),
        "unix" | "timestamp" | "epoch" => {
            let instant = with_calendar(env, span, |calendar| calendar.instant(moment))?;
            let count = seconds(instant.timestamp().as_duration())?;
            Some(Value::Amount(Amount {
                origin: Origin::Conversion(Form::Plain),
                ..Amount::new(count, span)
            }))
        }
        _ => None,
    })
}

/// `1700000000 to date`: seconds since 1970.
pub(in crate::eval) fn from_unix(env: &mut Env, count: &Amount) -> Result<Value> {
    let epoch = read(env, "1970-01-01 00:00 UTC", count.span)?;
    let second =
        env.context.catalog.base_unit(env.context.catalog.unit_with(UnitRole::Hour).dimension())?;
    let since = if count.unit().is_none() {
        count.quantity.cast(&second)
    } else {
        count.quantity.convert(&second).map_err(|_| {
            let found = env.context.catalog.describe_unit(count.unit());
            Diagnostic::error(Kind::Dimension, format!("cannot convert {found} to a date"))
                .hint("a number of seconds since 1970 converts to one")
        })?
    };
    shifted(env, &epoch, &count.with(since), false)
}
