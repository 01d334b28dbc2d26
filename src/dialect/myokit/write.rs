//! Writes units so that Myokit reads them back.

use super::names::NAMES;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::terms::{Reader, Speller, Terms, float_text};
use crate::eval::Catalog;
use crate::number::{Exponent, Format, Notation};
use crate::quantity::{Class, Unit};

/// As in Myokit's manual, and well within the tolerance to which Myokit compares units.
const SHOWN_DIGITS: i32 = 12;

/// Symbols that stand for one use of their dimension, and so for no product: 1/s is not Bq.
const SPECIAL: [&str; 7] = ["Bq", "Gy", "Hz", "Sv", "kat", "lm", "lx"];

/// Whoever reads it, Myokit has to be able to: a multiplier makes up for each name that it lacks.
fn speller(catalog: &Catalog) -> Speller<'_> {
    Speller { vocabulary: &NAMES, catalog, reader: Reader::Tool }
}

pub(in crate::dialect) fn write(unit: &Unit, catalog: &Catalog, reader: Reader) -> Result<String> {
    spell(&speller(catalog).terms(unit)?, reader)
}

/// A unit with no number: the symbol that a product comes to; else as typed, if that is in
/// prefixed symbols; else in coherent SI with a multiplier.
pub(in crate::dialect) fn alone(unit: &Unit, catalog: &Catalog) -> Result<String> {
    let symbol = NAMES.word_for(unit.scale(), true, catalog, |word| {
        unit.factors().len() > 1
            && !SPECIAL.contains(&word.stem)
            && NAMES.takes_prefixes(word.stem)
            && word.resolve(catalog).is_ok_and(|named| named.dimension == *unit.dimension())
    });
    if let Some((symbol, _)) = symbol {
        return Ok(format!("[{symbol}]"));
    }
    let typed = speller(catalog).terms(unit)?;
    let is_symbol = |text: &str| {
        NAMES.find(text).is_some_and(|word| NAMES.takes_prefixes(word.stem) || word.stem == "rad")
    };
    let is_ratio = unit.dimension().is_none() && unit.factors().len() > 1;
    if !is_ratio
        && !unit.has(Class::Multiplier)
        && typed.terms.iter().all(|term| is_symbol(&term.text))
    {
        return spell(&typed, Reader::Person);
    }
    let coherent =
        if unit.dimension().is_none() { Unit::NONE } else { catalog.coherent_unit(unit)? };
    write(&coherent.scaled(unit.scale().div(coherent.scale())?)?, catalog, Reader::Person)
}

fn spell(all: &Terms, reader: Reader) -> Result<String> {
    let [above, below] = all.sides(|name, power| {
        if power == Exponent::ONE { name.to_owned() } else { format!("{name}^{}", power.to_f64()) }
    });
    let above = if above.is_empty() { "1".to_owned() } else { above.join("*") };
    let product = [vec![above], below].concat().join("/");
    if all.is_whole() {
        return Ok(format!("[{product}]"));
    }
    if all.factor.is_negative() {
        return Err(Diagnostic::error(Kind::Notation, "Myokit cannot express a negative unit"));
    }
    let mut multiplier = float_text(&all.factor)?;
    if reader == Reader::Person {
        let format =
            Format { digits: SHOWN_DIGITS, notation: Notation::General, decimal_comma: false };
        multiplier = format.text(&all.factor);
    }
    Ok(format!("[{product} ({multiplier})]"))
}
