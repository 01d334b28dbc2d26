//! Names whose numbers are derived from what their unit measures, and are not in that unit.

use std::rc::Rc;

use super::evidence::Evidence;
use super::name::{stem_of, words_of};
use super::notation::UnitReader;
use super::respell::Scaled;
use super::words::WORDS;
use crate::quantity::{Base, Unit};

/// Whether the name makes something of the unit that its conversion does not carry over to:
/// `sqrt_area_ha`, `price per weight (lb)`, `1/T (K)`, `Temp x10 (C)`, `temp_var_c`.
pub(super) fn is_derived(name: &str, from: &Unit, to: &Unit, reader: &UnitReader) -> bool {
    let (names, stem) = (&WORDS.names, stem_of(name));
    let words = words_of(stem);
    let is_scaled = names.factors.has_any(&words)
        || Scaled::read(stem).is_some()
        || words.iter().skip(1).any(|word| word == "var");
    let is_plain = from.factors().len() == 1
        && !from.factors()[0].exponent.is_negative()
        && !from.dimension().is_none();
    // A `root mean squared error` is in the plain unit.
    let is_power = from.as_single().is_some()
        && (names.powers.has_any(&words) || stem.contains("^2"))
        && !words.iter().any(|word| word == "root");
    (is_plain
        && (is_power
            || is_count_per(&words, from)
            || names.roots.has_any(&words)
            || is_of_divisor(stem, from, reader)))
        || (is_scaled && (from.is_reading() || to.is_reading()))
}

/// Whether things are counted per this area or volume: `people_km2`, `Stem density (ha)`.
pub(super) fn is_count_per(words: &[String], unit: &Unit) -> bool {
    matches!(unit.dimension().powers(), [(Base::LENGTH, power)] if power.numerator() > 1)
        && words.last().is_some_and(|last| WORDS.names.crowds.has(last))
}

/// Whether the unit may be that of what follows a `per` or a slash: `Plants per area (ft2)`.
fn is_of_divisor(stem: &str, unit: &Unit, reader: &UnitReader) -> bool {
    let words = words_of(&stem.replace('/', " per "));
    let Some(at) = words.iter().position(|word| word == "per") else { return false };
    let (above, below) = (&words[..at], &words[at + 1..]);
    let is_number = |word: &String| word.parse::<u32>().is_ok();
    let is_reciprocal = matches!(above, [word] if is_number(word));
    if WORDS.names.prices.has_any(above)
        || (below.is_empty() && !above.is_empty() && !stem.contains('/'))
        || (is_reciprocal && unit.dimension().is(Base::TEMPERATURE))
    {
        return true;
    }
    let evidence =
        |words: &[String]| Evidence::of(&format!("{} ", words.join(" ")), Rc::default(), reader);
    let dividend = evidence(above);
    // A slash also parts the steps of a path, as in `battery/voltage`, and makes the fraction of `1/4 mile`.
    let divides = !stem.contains('/')
        || (is_reciprocal && !below.first().is_some_and(is_number))
        || (dividend.names_pieces() && unit.dimension().exponent(Base::LENGTH).numerator() > 1);
    // `Rest per interval (s)` is a time.
    divides
        && !unit.dimension().is(Base::TIME)
        && !dividend.bears_out(unit)
        && evidence(below).bears_out(unit)
}
