//! Between currencies. Each is a dimension of its own, so only this can cross from one to another.

use crate::calendar::Calendar;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::env::Env;
use crate::eval::rate_source::RateSource;
use crate::eval::value::Amount;
use crate::number::{Exponent, Format, Number};
use crate::quantity::{Base, Quantity, Unit};
use crate::rates::Rates;

/// From this age on, the note says how to get newer rates.
const STALE_DAYS: i64 = 7;
/// One more than the ECB gives.
const RATE_DIGITS: i32 = 6;

/// The source in the target, if only their currencies differ.
pub(super) fn exchange(env: &mut Env, source: &Amount, target: &Unit) -> Result<Option<Quantity>> {
    let (catalog, change) =
        (env.context.catalog, source.quantity.dimension().over(target.dimension())?);
    let code = |&(base, power): &(Base, _)| Some((catalog.currency_of(base)?, power));
    let codes: Option<Vec<_>> = change.powers().iter().map(code).collect();
    let is_exchange = |codes: &Vec<(&str, Exponent)>| {
        !codes.is_empty() && codes.iter().map(|(_, power)| power.to_f64()).sum::<f64>() == 0.0
    };
    let Some(mut codes) = codes.filter(is_exchange) else { return Ok(None) };
    let Some(loaded) = env.context.rates.map(RateSource::get) else {
        return Err(Diagnostic::error(
            Kind::Definition,
            "exchange rates change, so none can be used here",
        ));
    };
    let (rates, damage) = &*loaded;
    codes.sort_by_key(|(_, power)| power.is_negative());
    let mut value = source.quantity.base_value()?;
    for &(code, power) in &codes {
        value = value.div(&per_euro(rates, code, codes[0].0)?.pow(&power.into())?)?;
    }
    let (first, format) = (codes[0].0, Format { digits: RATE_DIGITS, ..Format::default() });
    let mut message = format!("at the ECB's reference rates of {}, 1 {first}", rates.date());
    for (code, _) in &codes[1..] {
        let rate = per_euro(rates, code, first)?.div(&per_euro(rates, first, code)?)?;
        message = format!("{message} = {} {code}", format.text(&rate));
    }
    let age = rates.age(Calendar::new(env.context.now()).today());
    let stale = (age >= STALE_DAYS)
        .then(|| format!("they are {age} days old; `unitcalc rates` shows how to refresh them"));
    env.extend([Diagnostic::note(Kind::Definition, message).at(source.span).with_hints(stale)]);
    env.extend(damage.clone());
    Quantity::from_base_value(&value, target).map(Some)
}

fn per_euro(rates: &Rates, code: &str, other: &str) -> Result<Number> {
    Number::parse(rates.per_euro(code).ok_or_else(|| {
        let other = if other == code { "EUR" } else { other };
        Diagnostic::error(
            Kind::Definition,
            format!("the ECB's reference rates have none for {code}"),
        )
        .hint(format!("multiply or divide by a rate of your own, such as `… {code}/{other}`"))
    })?)
}
