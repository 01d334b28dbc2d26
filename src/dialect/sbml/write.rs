//! Writes units as Level 3 definitions, with their factors as they were typed.

use std::fmt::Write;

use foldhash::{HashMap, HashSet};

use super::edition::{KINDS, is_kind};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::sizes::{builtin, power_of_ten};
use crate::eval::Catalog;
use crate::number::{Exponent, Number, shortest};
use crate::quantity::{Class, Dimension, Factor, NamedUnit, ScaleKind, Unit};

/// Kinds that a unit with another name may be a multiple of. The rest have one special use each.
const GENERAL_KINDS: [&str; 19] = [
    "metre", "gram", "second", "mole", "ampere", "kelvin", "candela", "radian", "litre", "newton",
    "joule", "watt", "pascal", "coulomb", "volt", "ohm", "siemens", "farad", "tesla",
];

/// One `unit` element.
struct Term {
    kind: &'static str,
    exponent: Exponent,
    scale: i32,
    multiplier: Number,
}

/// A `unitDefinition` element, without a line break at its end.
pub(crate) fn write(id: &str, unit: &Unit, catalog: &Catalog) -> Result<String> {
    Ok(element(id, &units_of(unit, catalog)?, ""))
}

/// A `listOfUnitDefinitions` that grows by a unit at a time.
#[derive(Default)]
pub(crate) struct UnitList {
    written: HashSet<(String, Vec<String>)>,
    /// How many different units wanted each id.
    claims: HashMap<String, usize>,
    body: String,
}

impl UnitList {
    /// Adds a unit, unless it is there. `spelling` is its id if it already looks like one.
    pub(crate) fn add(&mut self, unit: &Unit, spelling: &str, catalog: &Catalog) -> Result<()> {
        let is_id = spelling.contains('_') && is_free_id(spelling);
        let mut id = if is_id { spelling.to_owned() } else { id_of(unit) };
        let units = units_of(unit, catalog)?;
        if self.written.insert((id.clone(), units.clone())) {
            let claims = self.claims.entry(id.clone()).or_default();
            *claims += 1;
            if *claims > 1 {
                let _ = write!(id, "__{claims}");
            }
            let _ = writeln!(self.body, "{}", element(&id, &units, "  "));
        }
        Ok(())
    }

    pub(crate) fn text(&self) -> String {
        format!("<listOfUnitDefinitions>\n{}</listOfUnitDefinitions>\n", self.body)
    }
}

fn element(id: &str, units: &[String], indent: &str) -> String {
    let mut text = format!("{indent}<unitDefinition id=\"{id}\">\n{indent}  <listOfUnits>\n");
    for unit in units {
        let _ = writeln!(text, "{indent}    {unit}");
    }
    let _ = write!(text, "{indent}  </listOfUnits>\n{indent}</unitDefinition>");
    text
}

fn units_of(unit: &Unit, catalog: &Catalog) -> Result<Vec<String>> {
    require_linear(unit, catalog)?;
    let mut terms = Vec::new();
    expand(unit, Exponent::ONE, &mut terms, catalog)?;
    let (numbers, mut terms): (Vec<_>, Vec<_>) =
        terms.into_iter().partition(|term| term.kind == "dimensionless");
    let number = numbers.iter().try_fold(Number::ONE, |product, term| {
        product.mul(&term.multiplier.pow(&term.exponent.into())?)
    })?;
    let is_simple = |term: &&mut Term| matches!(term.exponent.to_integer(), Some(1 | -1));
    // Where it stays a short decimal: `L/100km` is litres per 100 · 10³ metres.
    let below_first = |term: &&mut Term| term.exponent.is_negative() != (number.to_f64() < 1.0);
    if let Some(term) = terms.iter_mut().filter(is_simple).min_by_key(below_first) {
        term.multiplier = term.multiplier.mul(&number.pow(&term.exponent.into())?)?;
    } else if terms.is_empty() || !number.is_one() {
        terms.push(Term {
            kind: "dimensionless",
            exponent: Exponent::ONE,
            scale: 0,
            multiplier: number,
        });
    }
    let line = |Term { kind, exponent, scale, multiplier }: &Term| {
        let multiplier =
            Some(multiplier.to_f64()).filter(|float| float.is_normal()).ok_or_else(|| {
                Diagnostic::error(
                    Kind::Limit,
                    "the multiplier is past SBML's limits of 1e-308 and 1e308",
                )
            })?;
        let (exponent, multiplier) = (shortest(exponent.to_f64()), shortest(multiplier));
        Ok(format!(
            r#"<unit kind="{kind}" exponent="{exponent}" scale="{scale}" multiplier="{multiplier}"/>"#
        ))
    };
    terms.iter().map(line).collect()
}

fn require_linear(unit: &Unit, catalog: &Catalog) -> Result<()> {
    let what = match unit.scale_kind() {
        ScaleKind::Offset { .. } => "an offset",
        ScaleKind::LogScale { .. } => "a logarithmic scale",
        _ => return Ok(()),
    };
    let coherent = catalog.coherent_unit(unit)?;
    let factor = shortest(unit.scale().to_f64());
    let message = format!("SBML Level 3 cannot express `{unit}`, which has {what}");
    Err(Diagnostic::error(Kind::Notation, message)
        .hint(format!("the nearest unit is `{coherent}`, with a factor of {factor}")))
}

fn expand(unit: &Unit, power: Exponent, terms: &mut Vec<Term>, catalog: &Catalog) -> Result<()> {
    for Factor { named, exponent } in unit.factors() {
        let exponent = exponent.mul(power)?;
        let own_kind = KINDS.into_iter().filter(|&kind| kind != "kilogram").find(|&kind| {
            kind == named.name
                || matches!((kind, named.name.as_str()), ("metre", "meter") | ("litre", "liter"))
        });
        let measures = |kind: &&str| {
            builtin(kind, catalog).is_ok_and(|kind| *kind.dimension() == named.dimension)
        };
        // A user's definitions may nest without end, so only parts that are plain are opened.
        let parts = named.parts.as_ref().filter(|parts| {
            *parts.scale() == named.scale
                && parts.factors().iter().all(|part| part.named.parts.is_none())
        });
        if let Some(kind) = own_kind.filter(measures) {
            terms.push(term(kind, named, exponent, catalog)?);
        } else if let Some(parts) = parts {
            expand(parts, exponent, terms, catalog)?;
        } else if let Some(kind) = GENERAL_KINDS.into_iter().find(measures) {
            terms.push(term(kind, named, exponent, catalog)?);
        } else {
            terms.push(Term {
                kind: "dimensionless",
                exponent,
                scale: 0,
                multiplier: named.scale.clone(),
            });
            for &(base, base_power) in named.dimension.powers() {
                let symbol = base.symbol();
                let is_base = |kind: &&str| {
                    builtin(kind, catalog).is_ok_and(|kind| kind.dimension().is(base))
                };
                let kind = GENERAL_KINDS.into_iter().find(is_base).ok_or_else(|| {
                    Diagnostic::error(
                        Kind::Notation,
                        format!("SBML has no kind with the dimension of `{symbol}`"),
                    )
                })?;
                let one = NamedUnit::new(&symbol, Number::ONE, Dimension::of(base));
                terms.push(term(kind, &one, base_power.mul(exponent)?, catalog)?);
            }
        }
    }
    Ok(())
}

/// A named unit as a multiple of a kind of its dimension.
fn term(
    kind: &'static str,
    named: &NamedUnit,
    exponent: Exponent,
    catalog: &Catalog,
) -> Result<Term> {
    let size = named.scale.div(builtin(kind, catalog)?.scale())?;
    let prefix = || power_of_ten(&named.prefix.as_ref()?.1);
    let scale = power_of_ten(&size).or_else(prefix).unwrap_or(0);
    Ok(Term { kind, exponent, scale, multiplier: size.div(&Number::from(10).pow(&scale.into())?)? })
}

/// Whether a definition, in SBML or in CellML, can have this id.
pub(crate) fn is_free_id(id: &str) -> bool {
    id.starts_with(|first: char| first.is_ascii_alphabetic())
        && id.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !is_kind(id)
}

/// `liter_per_nanomole_millisecond`
pub(crate) fn id_of(unit: &Unit) -> String {
    let words = |below: bool| {
        let named = unit.factors().iter().filter(|factor| factor.named.class != Class::Multiplier);
        named.filter(move |factor| factor.exponent.is_negative() == below).map(
            move |Factor { named, exponent }| {
                let power = match (exponent.numerator().abs(), exponent.denominator()) {
                    (1, 1) => String::new(),
                    (2, 1) => "_squared".to_owned(),
                    (3, 1) => "_cubed".to_owned(),
                    (power, 1) => format!("_to_the_{power}"),
                    (top, bottom) => format!("_to_the_{top}_over_{bottom}"),
                };
                [named.prefix.as_ref().map_or("", |prefix| &prefix.0), &named.name, &power].concat()
            },
        )
    };
    let scaled = unit.has(Class::Multiplier).then(|| "scaled".to_owned());
    let per = words(true).next().map(|_| "per".to_owned());
    let words: Vec<String> =
        scaled.into_iter().chain(words(false)).chain(per).chain(words(true)).collect();
    let id = words.join("_").replace(|character: char| !character.is_ascii_alphanumeric(), "_");
    match id.as_str() {
        "" => "dimensionless_unit".to_owned(),
        kind if is_kind(kind) => id + "_unit",
        _ if id.starts_with(|first: char| first.is_ascii_digit()) => format!("_{id}"),
        _ => id,
    }
}
