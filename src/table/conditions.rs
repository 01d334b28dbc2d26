//! A number with a unit in a name, which says at what or for how much the column was measured:
//! `Conductivity at 25 °C`, `Wind speed (10 m)`, `Protein (100 g)`. That unit is not the column's.

use super::ambiguous_unit::AmbiguousUnit;
use super::endings::is_extent;
use super::evidence::Evidence;
use super::header_hints::HeaderHints;
use super::name::{is_period, key_of, split_last_number, words_of};
use super::spelling::Spelling;
use super::words::WORDS;
use crate::quantity::{Base, Unit};

const COMPARISONS: [char; 6] = ['<', '>', '≤', '≥', '=', '@'];
/// A smaller whole number is more often that of a sensor.
const LEAST_CONDITION: u32 = 10;
/// From so many on, a power of ten before a unit is how statistics count.
const LEAST_COUNT: f64 = 1e3;

/// The name without its condition, if the unit between `before` and `after` is that of one.
pub(super) fn without_condition<'n>(
    (before, after): (&'n str, &str),
    unit: &Unit,
    evidence: &Evidence,
    hints: &HeaderHints,
) -> Option<&'n str> {
    let (rest, number) = split_last_number(before)?;
    let (names, lead) = (&WORDS.names, words_of(rest).pop().unwrap_or_default());
    let has_sign = rest.ends_with(COMPARISONS);
    let has_preposition = names.prepositions.has(&lead) || names.comparisons.has(&lead);
    let whole = number.parse::<u32>().ok();
    let is_taken = |other: Option<u32>| {
        other.is_some_and(|other| hints.keys.contains(&key_of(&format!("{rest}{other}{after}"))))
    };
    let is_in_series =
        whole.is_some_and(|own| is_taken(own.checked_sub(1)) || is_taken(own.checked_add(1)));
    let is_serial = is_in_series
        || whole
            .is_some_and(|own| own < LEAST_CONDITION || (own % 5 != 0 && !evidence.is_measure()));
    // `snow_depth_10_cm`
    let is_position = is_extent(unit) && !is_in_series && !is_period(number);
    let is_likely = has_preposition || !(is_serial || evidence.bears_out(unit));
    let is_condition = has_sign
        || is_position
        || names.comparisons.has(&lead)
        || (is_likely && !is_period(number) && !evidence.calls_for(unit));
    let name = if has_preposition && !has_sign {
        rest.trim_end_matches(char::is_alphabetic)
    } else {
        rest
    };
    is_condition.then(|| name.trim_end_matches(COMPARISONS).trim_end_matches([' ', '_', ',']))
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
    } else if !is_power || WORDS.units.portions.has(&key_of(text)) {
        Some(AmbiguousUnit::Label)
    } else if evidence.bears_out(unit) {
        (number >= 1.0).then_some(AmbiguousUnit::PossibleLabel)
    } else {
        Some(if is_place { AmbiguousUnit::Label } else { AmbiguousUnit::PossibleLabel })
    }
}
