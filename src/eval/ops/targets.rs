//! Targets that are not units: `si`, `auto`, `hex`, `?` and their like.

use super::conversion::in_mixed_units;
use super::result_unit::in_typed_unit;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::eval::context::Context;
use crate::eval::defaults::Defaults;
use crate::eval::env::Env;
use crate::eval::error::{Cause, EvalResult};
use crate::eval::note::Remark;
use crate::eval::value::{Amount, Form, Origin};
use crate::number::{Exponent, Notation};
use crate::quantity::{Class, Factor, Quantity, Unit};
use crate::registry::{Entry, Key, Section};

/// Each word, with what it does.
pub(crate) const SPECIAL_TARGETS: [(&str, &str); 11] = [
    ("si", "coherent SI"),
    ("base", "base units"),
    ("auto", "the best prefix"),
    ("fraction", "a fraction"),
    ("sci", "scientific notation"),
    ("eng", "engineering notation"),
    ("nearest", "rounded to a step"),
    ("hex", "base 16"),
    ("oct", "base 8"),
    ("bin", "base 2"),
    ("?", "every common unit"),
];

/// About what it takes to go through the prefixes, the common units or a preset.
const SEARCH_STEPS: usize = 500;

/// `to metric` is read as English, which also picks the unit by the size of the answer.
fn is_target(preset: Entry) -> bool {
    !(preset.is_builtin() && preset.has(Key::Swap))
}

/// The quantity in the unit and the form that the word asks for, if it is such a target.
pub(in crate::eval) fn special_target(
    env: &mut Env,
    source @ Amount { quantity, origin, .. }: &Amount,
    word: &str,
    span: Span,
) -> EvalResult<Option<(Quantity, Form)>> {
    let context @ Context { catalog, .. } = env.context;
    let typed = || in_typed_unit(catalog, quantity);
    let plain = |unit: Unit| Ok((quantity.convert(&unit)?, Form::Plain));
    let in_radix = |radix: u8| {
        let quantity = typed()?;
        if quantity.number.radix_digits(radix).is_none() || quantity.number.deviation().is_some() {
            let message = format!("only an exact whole number can be written in base {radix}");
            return Err(
                Diagnostic::error(Kind::Math, message).hint("round it first, with `round(…)`")
            );
        }
        Ok((quantity, Form::Radix(radix)))
    };
    let in_notation = |notation: Notation| {
        let (quantity, place) = match origin {
            Origin::Conversion(Form::Digits { place, .. }) => (quantity.clone(), *place),
            Origin::Conversion(_) => (quantity.clone(), None),
            _ => (typed()?, None),
        };
        Ok((quantity, Form::Digits { place, notation: Some(notation) }))
    };
    let converted = match word {
        "sci" | "scientific" => in_notation(Notation::Scientific),
        "eng" | "engineering" => in_notation(Notation::Engineering),
        "si" | "SI" => plain(catalog.coherent_unit(&quantity.unit)?),
        "base" => plain(catalog.base_unit(quantity.dimension())?),
        "auto" => Ok((with_best_prefix(context, typed()?), Form::Plain)),
        "fraction" | "frac" => {
            if !quantity.number.is_exact() {
                env.remark(span, Remark::InexactFraction);
            }
            Ok((typed()?, Form::Fraction))
        }
        "decimal" | "dec" => Ok((typed()?, Form::Plain)),
        "hex" | "hexadecimal" => in_radix(16),
        "oct" | "octal" => in_radix(8),
        "bin" | "binary" => in_radix(2),
        "?" => {
            let shown = typed()?;
            let common = catalog.common_units(&shown.unit)?;
            let every = common.iter().filter_map(|unit| shown.convert(unit).ok()).collect();
            Ok((shown, Form::Every(every)))
        }
        _ if context.view().get(Section::Presets, word).is_some_and(is_target) => {
            let preset = Defaults::with_preset(Vec::new(), word, catalog)?;
            let unit = if preset.has_swaps() {
                let own = typed()?.unit;
                preset.unit_for(&own, catalog).or(Some(own))
            } else {
                preset.unit_for(&quantity.unit, catalog)
            };
            let message = || {
                format!(
                    "the preset `{word}` has no units for {}",
                    catalog.describe_unit(&quantity.unit)
                )
            };
            unit.ok_or_else(|| Diagnostic::error(Kind::Dimension, message())).and_then(plain)
        }
        _ => {
            let Some(list) = context.view().get(Section::UnitLists, word) else { return Ok(None) };
            let unit = |text| {
                Ok((catalog.context_of(list).unit(text).map_err(Diagnostic::unplaced)?, span))
            };
            let units = list.all(Key::Value).map(unit).collect::<Result<Vec<_>>>()?;
            let Some((first, _)) = units.first() else { return Ok(None) };
            if quantity.dimension() != first.dimension() {
                return Err(Cause::Inconvertible(source.clone(), first.clone()).at(span));
            }
            return in_mixed_units(env, quantity.convert(first)?, &units).map(Some);
        }
    };
    env.spend(SEARCH_STEPS)?;
    Ok(Some(converted?))
}

/// Gives the first unit the prefix that leaves the smallest number of at least 1.
pub(in crate::eval) fn with_best_prefix(context: Context, quantity: Quantity) -> Quantity {
    let (catalog, lookup) = (context.catalog, context.lookup);
    let prefixes = context.view().section(Section::Prefixes);
    let leading = |unit: &Unit| {
        unit.factors().iter().position(|factor| {
            !factor.exponent.is_negative() && factor.named.class != Class::Multiplier
        })
    };
    let Some(at) = leading(&quantity.unit)
        .filter(|_| !quantity.number.is_zero() && !quantity.unit.is_reading())
    else {
        return quantity;
    };
    let Factor { named, .. } = &quantity.unit.factors()[at];
    let is_binary = |prefix: Entry| prefix.is_in("binary");
    let typed_binary = named
        .prefix
        .as_ref()
        .and_then(|(name, _)| context.view().get(Section::Prefixes, name))
        .is_some_and(is_binary);
    let is_power = quantity.unit.factors()[at].exponent != Exponent::ONE;
    let is_usual = |prefix: &Entry| {
        let in_thousands = prefix.all(Key::Set).any(|set| set == "large" || set == "small");
        if typed_binary {
            is_binary(*prefix)
        } else {
            in_thousands || (is_power && prefix.name() == "centi")
        }
    };
    let mut candidates = Vec::new();
    for prefix in prefixes.filter(is_usual).map(Some).chain([None]) {
        if let Some(prefixed) = catalog.with_prefix(named, prefix, lookup) {
            let mut factors = quantity.unit.factors().to_vec();
            factors[at].named = prefixed;
            candidates.extend(Unit::product(factors).and_then(|unit| quantity.convert(&unit)).ok());
        }
    }
    candidates.sort_by(|left, right| left.number.abs().compare(&right.number.abs()));
    let best =
        candidates.iter().find(|candidate| candidate.number.magnitude() >= 0).or(candidates.last());
    best.cloned().unwrap_or(quantity)
}
