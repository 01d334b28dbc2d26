//! Targets that are not units: `si`, `auto`, `hex`, `?` and their like.

use super::{Defaults, Evaluator};
use crate::diagnostic::{At, Diagnostic, Kind, Result};
use crate::number::Exponent;
use crate::quantity::{Class, Factor, Quantity, Unit};
use crate::registry::{Entry, Key, Section};
use crate::syntax::{Link, Node};

/// Each word, with what it does.
pub(crate) const SPECIAL_TARGETS: [(&str, &str); 8] = [
    ("si", "coherent SI"),
    ("base", "base units"),
    ("auto", "the best prefix"),
    ("fraction", "a fraction"),
    ("hex", "base 16"),
    ("oct", "base 8"),
    ("bin", "base 2"),
    ("?", "every common unit"),
];

/// How an answer is written.
#[derive(Clone, Debug, Default)]
pub(crate) enum Form {
    #[default]
    Plain,
    /// Over these units, largest first: `6 ft 3 in`.
    Mixed(Vec<Unit>),
    Radix(u8),
    Fraction,
    /// The same quantity in several units.
    Every(Vec<Quantity>),
    /// This unit with no number, as Myokit shows what was typed with none.
    Alone(Unit),
}

impl Evaluator<'_> {
    pub(super) fn special_target(
        &mut self,
        quantity: &Quantity,
        targets: &[Link],
        bridges: &[Link],
    ) -> Result<Option<(Quantity, Form)>> {
        let [Link { expr, .. }] = targets else { return Ok(None) };
        if !matches!(expr.node, Node::Name) || !bridges.is_empty() {
            return Ok(None);
        }
        let word = self.text(expr.span);
        // `5 ms to us` means microseconds, though `us` is a preset too.
        let is_unit = self
            .context
            .word(word)
            .map(|unit| unit.map(|unit| unit.dimension() == quantity.dimension()));
        if matches!(is_unit, Ok(Some(true)) | Err(_)) || self.context.binding(word).is_some() {
            return Ok(None);
        }
        let catalog = self.context.catalog;
        let plain = |unit: Unit| Ok((quantity.convert(&unit)?, Form::Plain));
        let converted = match word {
            "si" | "SI" => plain(catalog.coherent_unit(&quantity.unit)?),
            "base" => plain(catalog.base_unit(quantity.dimension())?),
            "auto" => Ok((self.with_best_prefix(self.typed_unit(quantity)?), Form::Plain)),
            "fraction" | "frac" => {
                let shown = self.typed_unit(quantity)?;
                if !shown.number.is_exact() {
                    self.note(
                        Diagnostic::note(
                            Kind::Math,
                            "the number is not exact, so the fraction is only near it",
                        )
                        .at(expr.span),
                    );
                }
                Ok((shown, Form::Fraction))
            }
            "decimal" | "dec" => Ok((self.typed_unit(quantity)?, Form::Plain)),
            "hex" | "hexadecimal" => self.in_radix(quantity, 16),
            "oct" | "octal" => self.in_radix(quantity, 8),
            "bin" | "binary" => self.in_radix(quantity, 2),
            "?" => {
                let shown = self.typed_unit(quantity)?;
                let every = catalog
                    .common_units(&shown.unit)?
                    .iter()
                    .filter_map(|unit| shown.convert(unit).ok())
                    .collect();
                Ok((shown, Form::Every(every)))
            }
            _ if catalog.view(self.context.lookup).get(Section::Presets, word).is_some() => {
                let unit = Defaults::new(catalog.preset(word)?).unit_for(&quantity.unit, catalog);
                let message = || {
                    format!(
                        "the preset `{word}` has no units for {}",
                        catalog.describe_unit(&quantity.unit)
                    )
                };
                unit.ok_or_else(|| Diagnostic::error(Kind::Dimension, message())).and_then(plain)
            }
            _ => return Ok(None),
        };
        converted.map(Some).at(expr.span)
    }

    fn in_radix(&self, quantity: &Quantity, radix: u8) -> Result<(Quantity, Form)> {
        let quantity = self.typed_unit(quantity)?;
        if quantity.number.radix_digits(radix).is_none() || quantity.number.deviation().is_some() {
            let error = Diagnostic::error(
                Kind::Math,
                format!("only an exact whole number can be written in base {radix}"),
            );
            return Err(error.hint("round it first, with `round(…)`"));
        }
        Ok((quantity, Form::Radix(radix)))
    }

    /// Gives the first unit the prefix that leaves the smallest number of at least 1.
    fn with_best_prefix(&self, quantity: Quantity) -> Quantity {
        let (catalog, lookup) = (self.context.catalog, self.context.lookup);
        let prefixes = catalog.view(lookup).section(Section::Prefixes);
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
            .and_then(|(name, _)| catalog.view(lookup).get(Section::Prefixes, name))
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
                candidates
                    .extend(Unit::product(factors).and_then(|unit| quantity.convert(&unit)).ok());
            }
        }
        candidates.sort_by(|left, right| left.number.abs().compare(&right.number.abs()));
        let best = candidates
            .iter()
            .find(|candidate| candidate.number.magnitude() >= 0)
            .or(candidates.last());
        best.cloned().unwrap_or(quantity)
    }
}
