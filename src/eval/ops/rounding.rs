//! Targets that round an answer or lay out its digits: `3 sf`, `2 dp`, `nearest 1/16 in`, `hh:mm:ss`.
//!
//! Rounding changes the value, so `ans` and JSON have the number that was shown.

use super::conversion::convert;

use super::operands::is_named_number;
use super::result_unit::shown;
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::eval::env::Env;
use crate::eval::error::EvalResult;
use crate::eval::note::Remark;
use crate::eval::value::{Amount, Form};
use crate::number::{Exponent, Notation, Number, Rounding};
use crate::quantity::{Base, Dimension, Factor, Quantity, UnitRole};
use crate::syntax::DigitForm;

fn to_multiple(quantity: &Quantity, step: &Number) -> Result<Quantity> {
    let number = quantity.number.div(step)?.round(Rounding::Nearest)?.mul(step)?;
    Ok(Quantity::new(number, quantity.unit.clone()))
}

pub(in crate::eval) fn in_form(
    env: &mut Env,
    source: &Amount,
    wanted: DigitForm,
    span: Span,
) -> EvalResult<(Quantity, Form)> {
    let (quantity, form) = shown(env, source.clone())?;
    let (count, is_figures) = match wanted {
        DigitForm::Clock { has_hours, has_seconds } => {
            let quantity = on_clock(env, &quantity, has_hours).at(span)?;
            return Ok((quantity, Form::Clock { has_hours, has_seconds }));
        }
        DigitForm::Figures(0) => {
            let error =
                Diagnostic::error(Kind::Math, "a number needs at least 1 significant figure");
            return Err(error.at(span).hint("for a whole number, write `0 dp`").into());
        }
        DigitForm::Figures(count) => (i32::from(count), true),
        DigitForm::Places(count) => (i32::from(count), false),
    };
    let place_in =
        |number: &Number| if is_figures { number.magnitude() + 1 - count } else { -count };
    let round = |quantity: &Quantity| {
        to_multiple(quantity, &Number::from(10).pow(&place_in(&quantity.number).into())?)
    };
    // `to ft, in to 1 dp` rounds the inches.
    if let Form::Mixed(units) = &form
        && let Some(smallest) = units.last()
    {
        return Ok((round(&quantity.convert(smallest)?)?.convert(&quantity.unit)?, form));
    }
    let known = quantity.number.known_digits();
    if quantity.number.magnitude() + 1 - place_in(&quantity.number) > known {
        let message = format!("only {known} digits of this number are known");
        return Err(Diagnostic::error(Kind::Limit, message).at(span).into());
    }
    let area = Dimension::none().times(&Dimension::of(Base::LENGTH), Exponent::whole(2))?;
    if is_figures && *quantity.dimension() == area {
        env.remark(span, Remark::FiguresOfArea);
    }
    let rounded = round(&quantity)?;
    env.spend_on(&rounded)?;
    let notation = match form {
        Form::Digits { notation: asked @ Some(_), .. } if is_figures => asked,
        _ => (!is_figures).then_some(Notation::Fixed),
    };
    // 9.996 to three figures is 10.0, so the place is that in the result.
    let place = Some(place_in(&rounded.number));
    Ok((rounded, Form::Digits { place, notation }))
}

/// The quantity with its unit of time made the hour or the minute. A pace keeps its distance.
fn on_clock(env: &Env, quantity: &Quantity, has_hours: bool) -> Result<Quantity> {
    let role = if has_hours { UnitRole::Hour } else { UnitRole::Minute };
    let first = env.context.catalog.unit_with(role);
    let divisors =
        |factor: &Factor| !quantity.dimension().is(Base::TIME) && factor.exponent.is_negative();
    let unit = first.times(&quantity.unit.keeping(divisors)?, Exponent::ONE)?;
    quantity.convert(&unit).map_err(|_| {
        let found = env.context.catalog.describe_unit(&quantity.unit);
        Diagnostic::error(Kind::Dimension, format!("cannot write {found} as a time"))
    })
}

/// A step with a unit gives the answer that unit, and one typed as a fraction gives a fraction.
pub(in crate::eval) fn to_nearest(
    env: &mut Env,
    source: &Amount,
    step: &Amount,
    is_fraction: bool,
) -> EvalResult<(Quantity, Form)> {
    let (own, form) = shown(env, source.clone())?;
    let (quantity, size) = if is_named_number(step.unit()) {
        (own.clone(), step.quantity.base_value()?)
    } else {
        (convert(env, source, step.unit(), step.span)?, step.quantity.number.clone())
    };
    if size.compare(&Number::ZERO).is_le() || size.deviation().is_some() {
        let error = Diagnostic::error(Kind::Math, "the step must be an exact amount above zero");
        return Err(error.at(step.span).into());
    }
    let rounded = to_multiple(&quantity, &size)?;
    Ok(match form {
        Form::Mixed(_) if own.dimension() == rounded.dimension() => {
            (rounded.convert(&own.unit)?, form)
        }
        // To the nearest cent, dollars stay dollars.
        _ if own.unit.is_currency() && own.dimension() == rounded.dimension() => {
            (rounded.convert(&own.unit)?, Form::Plain)
        }
        _ => (rounded, if is_fraction { Form::Fraction } else { Form::Plain }),
    })
}
