//! Writes a unit for LaTeX's siunitx package: `\unit{\milli\volt\per\milli\second}`.

use std::sync::{Arc, LazyLock};

use super::native::with_native_names;
use super::terms::{Reader, Speller, float_text};
use super::vocabulary::Vocabulary;
use crate::diagnostic::Result;
use crate::eval::Catalog;
use crate::number::Exponent;
use crate::quantity::{Class, Factor, Label, NamedUnit, Unit};

pub(super) static NAMES: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::new(include_str!("names.toml")));

pub(super) fn write(unit: &Unit, catalog: &Catalog) -> Result<String> {
    let unit = with_native_names(unit, catalog)?;
    let multiplier = unit.keeping(|factor| factor.named.class == Class::Multiplier)?;
    let mut factors = Vec::new();
    for Factor { named, exponent: power } in
        unit.factors().iter().filter(|factor| factor.named.class != Class::Multiplier)
    {
        let has_macro = |named: &Arc<NamedUnit>| macros(named, catalog).is_some();
        // `mM` has no macro, but millimoles and litres do.
        let parts = named.parts.as_ref().filter(|parts| {
            !has_macro(named)
                && parts.scale().equals(&named.scale)
                && parts.factors().iter().all(|part| has_macro(&part.named))
        });
        match parts {
            Some(parts) => factors.extend_from_slice(parts.pow(*power)?.factors()),
            None => factors.push(Factor::new(named.clone(), *power)),
        }
    }
    factors.sort_by_key(|factor| factor.exponent.is_negative());
    let in_macros = factors.iter().map(|Factor { named, exponent: power }| {
        Some(with_power(&macros(named, catalog)?, *power))
    });
    // siunitx interprets `\per` and `\squared` only where all is in macros.
    let body = in_macros.collect::<Option<String>>().unwrap_or_else(|| {
        let literal = |Factor { named, exponent: power }: &Factor| {
            let name = macros(named, catalog).unwrap_or_else(|| literal(&named.label));
            if *power == Exponent::ONE { name } else { format!("{name}^{{{power}}}") }
        };
        factors.iter().map(literal).collect::<Vec<_>>().join(".")
    });
    let number = float_text(multiplier.scale())?;
    Ok(match (number.as_str(), body.as_str()) {
        (_, "") => format!(r"\num{{{number}}}"),
        ("1", _) => format!(r"\unit{{{body}}}"),
        _ => format!(r"\qty{{{number}}}{{{body}}}"),
    })
}

fn macros(named: &Arc<NamedUnit>, catalog: &Catalog) -> Option<String> {
    // A step of the Celsius scale has the scale's symbol.
    if named.label.text == "Δ°C" {
        return Some(r"\degreeCelsius".to_owned());
    }
    let (text, _) =
        Speller { vocabulary: &NAMES, catalog, reader: Reader::Tool }.own_name(named)?;
    let word = NAMES.find(&text)?;
    let pieces = [word.prefix, word.stem].into_iter().filter(|name| !name.is_empty());
    Some(pieces.flat_map(|name| ["\\", name]).collect())
}

fn with_power(macros: &str, power: Exponent) -> String {
    let (per, size) = if power.is_negative() { (r"\per", power.neg()) } else { ("", power) };
    match size.to_integer() {
        Some(1) => format!("{per}{macros}"),
        Some(2) => format!(r"{per}{macros}\squared"),
        Some(3) => format!(r"{per}{macros}\cubed"),
        _ => format!(r"{per}{macros}\tothe{{{size}}}"),
    }
}

/// A label as text. Anything but plain letters goes into `\text`, with TeX's own marks escaped.
fn literal(label: &Label) -> String {
    let plain = label.text.trim_start_matches('Δ');
    let can_be_set =
        plain.chars().all(|character| character.is_ascii() || "°µ".contains(character));
    let label = if can_be_set { plain } else { &label.ascii };
    if label.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return label.to_owned();
    }
    let escaped = label.chars().map(|character| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{character}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '°' => r"\textdegree{}".to_owned(),
        'µ' => r"\textmu{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        _ => character.to_string(),
    });
    format!(r"\text{{{}}}", escaped.collect::<String>())
}
