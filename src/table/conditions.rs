//! A number with a unit in a name, which says at what or for how much the column was measured:
//! `Conductivity at 25 °C`, `Wind speed (10 m)`, `Protein (100 g)`. That unit is not the column's.

use super::ambiguous_unit::AmbiguousUnit;
use super::evidence::Evidence;
use super::header_hints::HeaderHints;
use super::name::{is_period, key_of, split_last_number, words_of};
use super::shape::is_extent;
use super::spelling::Spelling;
use super::words::WORDS;
use crate::quantity::{Base, Unit};

const COMPARISONS: [char; 6] = ['<', '>', '≤', '≥', '=', '@'];
/// A smaller whole number is more often that of a sensor.
const LEAST_CONDITION: u32 = 10;
/// From so many on, a power of ten before a unit is how statistics count.
const LEAST_COUNT: f64 = 1e3;

/// What a number right before a bare unit is.
pub(super) enum Condition<'n> {
    /// The number of that unit. This is the name without them.
    Certain(&'n str),
    /// That, or the number of a sensor.
    Possible(&'n str),
}

/// Nothing, if no number stands right before the unit, or one that only counts the columns.
pub(super) fn condition<'n>(
    (before, after): (&'n str, &str),
    unit: &Unit,
    evidence: &Evidence,
    hints: &HeaderHints,
) -> Option<Condition<'n>> {
    let (rest, number) = split_last_number(before)?;
    let (names, lead) = (&WORDS.names, words_of(rest).pop().unwrap_or_default());
    let certain = |name: &'n str| Some(Condition::Certain(name.trim_end_matches([' ', '_', ','])));
    let without_lead = rest.trim_end_matches(char::is_alphabetic);
    if rest.ends_with(COMPARISONS) {
        return certain(rest.trim_end_matches(COMPARISONS));
    }
    let is_placed =
        names.prepositions.has(&lead) && !is_period(number) && !evidence.calls_for(unit);
    if is_placed || names.comparisons.has(&lead) {
        return certain(without_lead);
    }
    let counts = is_period(number) || is_in_series(rest, number, after, hints);
    // `snow_depth_10_cm`
    if is_extent(unit) && !(counts && evidence.bears_out(unit)) {
        return certain(rest);
    }
    if counts
        || evidence.bears_out(unit)
        || number.parse().is_ok_and(|it: u32| it < LEAST_CONDITION)
    {
        return None;
    }
    if evidence.contradicts(unit) { certain(rest) } else { Some(Condition::Possible(number)) }
}

/// Whether another column has the same name with the next number, or with the one before.
fn is_in_series(before: &str, number: &str, after: &str, hints: &HeaderHints) -> bool {
    let Ok(own) = number.parse::<u32>() else { return false };
    let mut others = own.checked_sub(1).into_iter().chain(own.checked_add(1));
    others.any(|other| hints.keys.contains(&key_of(&format!("{before}{other}{after}"))))
}

/// What speaks against a unit in brackets that starts with a number. `1000 t` and `0.1 mm` may well be units.
pub(super) fn doubt_about_number(spelling: &Spelling) -> Option<AmbiguousUnit> {
    let (text, evidence, unit) = (&spelling.text, &spelling.evidence, spelling.known_unit()?);
    let rest = text.trim_start_matches(|part: char| part.is_ascii_digit() || ".,".contains(part));
    let number: f64 = text[..text.len() - rest.len()].replace(',', "").parse().ok()?;
    let has_exponent = matches!(rest.as_bytes(), [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..]);
    if has_exponent
        || number <= 0.0
        || !rest.trim_start().starts_with(|next: char| next.is_alphabetic() || next == '°')
    {
        return None;
    }
    let is_power = (number.log10() - number.log10().round()).abs() < f64::EPSILON * 16.0;
    let is_small = unit
        .factors()
        .iter()
        .filter(|factor| !factor.exponent.is_negative())
        .any(|factor| factor.named.prefix.is_some() && factor.named.scale.to_f64() < 1.0);
    let is_place = unit.dimension().is(Base::LENGTH) || unit.dimension().is(Base::TIME);
    let is_foreign = evidence.is_count() || (evidence.is_measure() && !evidence.names(unit));
    if is_power && number >= LEAST_COUNT && !is_small {
        return (is_foreign && !evidence.is_count()).then_some(AmbiguousUnit::PossibleLabel);
    }
    if is_foreign {
        Some(AmbiguousUnit::Ending)
    } else if number < 1.0 {
        (!is_power || !evidence.bears_out(unit)).then_some(AmbiguousUnit::PossibleLabel)
    } else if !is_power || WORDS.units.portions.has(&key_of(text)) {
        Some(AmbiguousUnit::Label)
    } else {
        Some(if is_place && !evidence.bears_out(unit) {
            AmbiguousUnit::Label
        } else {
            AmbiguousUnit::PossibleLabel
        })
    }
}
