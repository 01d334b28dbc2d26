//! Finds a unit that stands without brackets at the end of a name: `Temp °C`, `t / s`, `body_mass_g`.
//!
//! Many names only end like a unit. So an ending counts if the rest of the name bears it out, or if it
//! can be nothing else.

use std::ops::Range;
use std::rc::Rc;

use super::ambiguous_unit::AmbiguousUnit;
use super::derived::is_count_per;
use super::evidence::Evidence;
use super::meaning::{Meaning, meaning};
use super::name::{CLOSERS, OPENERS, key_of, words_of};
use super::notation::UnitReader;
use super::site::Joint;
use super::words::{TELLING_WORDS, WORDS};
use crate::quantity::{Base, Class, Unit};

/// Enough for `cubic feet per second`.
const MAX_WORDS: usize = 4;
/// Enough for `WS_ms_3sec_Max`.
const MAX_QUALIFIERS: usize = 2;
/// Enough for `celsius`.
const MAX_GLUED_LETTERS: usize = 7;
const GAPS: [char; 7] = [' ', '_', '.', ',', '/', '-', ':'];

pub(super) struct Ending {
    pub(super) range: Range<usize>,
    pub(super) joint: Joint,
    pub(super) meaning: Meaning,
    pub(super) evidence: Evidence,
}

/// Whether a text is a unit wherever it stands.
pub(super) fn is_clear(text: &str, unit: &Unit, reader: &UnitReader) -> bool {
    let is_listed = |word: &str| WORDS.units.clear.has(&word.to_lowercase());
    let first = text.split(['/', ' ', '^', '-', '.', '*', '·']).next().unwrap_or_default();
    let is_compound = unit.factors().len() > 1 && text.contains(['/', '-', '^', '*']);
    let is_known = reader.session.catalog.is_customary(unit) || unit.dimension().is_none();
    let is_degrees = unit.is_reading() && key_of(text).starts_with("deg");
    let is_modified = match &words_of(text)[..] {
        [first, last] => WORDS.modifies(first, last) && !text.contains('/'),
        [first, per, _] => per == "per" && is_listed(first),
        _ => false,
    };
    is_listed(text)
        || is_modified
        || is_degrees
        || (text.len() > 1 && !text.is_ascii() || text == "%")
        || (is_compound
            && (is_listed(first)
                || (first.len() > 2 && WORDS.units.dividends.has(first))
                || (is_known && (WORDS.units.letters.has(first) || WORDS.units.cased.has(first)))))
}

/// Whether a unit's name is more often an ordinary word: `weight_grain`, `size_point`.
fn is_plain_word(lower: &str, unit: &Unit) -> bool {
    unit.as_single().is_some_and(|named| named.class != Class::Si && named.name.starts_with(lower))
        && lower.len() > 3
        && !unit.is_reading()
        && !WORDS.units.clear.has(lower)
}

/// Whether an ending is a product that starts with an ordinary word: the `Point F` of `Dew Point F`.
fn starts_with_plain_word(text: &str) -> bool {
    let first = text.split_once([' ', '/', '.']).map(|parts| parts.0.to_lowercase());
    first.is_some_and(|first| {
        WORDS.units.also_words.has(&first) || WORDS.names.functions.has(&first)
    })
}

/// Whether things are counted per this unit, or measured at so many of it: `cost_km`, `wind_10_m`.
pub(super) fn is_extent(unit: &Unit) -> bool {
    match unit.dimension().powers() {
        [(base, power)] => {
            *base != Base::TEMPERATURE && !power.is_negative() && is_mechanical(*base)
        }
        _ => false,
    }
}

fn is_mechanical(base: Base) -> bool {
    [Base::MASS, Base::TIME, Base::LENGTH].contains(&base)
}

/// Whether a name ends in a letter of its own, which belongs to what follows it: the `m` of `mAmps`, the `h` of `850hPa`.
fn is_prefix(before: &str) -> bool {
    before
        .rsplit(GAPS)
        .next()
        .is_some_and(|last| last.trim_start_matches(char::is_numeric).chars().count() == 1)
}

/// Where the unit may start, from the left, with how it is joined to the name.
fn starts(text: &str) -> Vec<(usize, Joint)> {
    let pairs = text.char_indices().skip(1).zip(text.chars());
    let mut starts: Vec<_> = pairs
        .filter_map(|((at, next), before)| match before {
            _ if GAPS.contains(&next) || OPENERS.contains(&next) => None,
            '_' | '.' => Some((at, Joint::Suffix(before))),
            _ if GAPS.contains(&before) => Some((at, Joint::Bare)),
            _ if next == '°' && before != 'Â' => Some((at, Joint::Bare)),
            _ => (before.is_lowercase() && next.is_uppercase() && !is_prefix(&text[..at]))
                .then_some((at, Joint::Camel)),
        })
        .collect();
    starts.drain(..starts.len().saturating_sub(MAX_WORDS));
    starts
}

/// Where a unit may start that nothing sets off from the word for its quantity: `heightcm`, `tempf`,
/// `PressurehPa`.
fn glued_starts(text: &str) -> impl Iterator<Item = usize> {
    let letters = text.bytes().rev().take_while(u8::is_ascii_alphabetic).count();
    (text.len() - letters.min(MAX_GLUED_LETTERS)..text.len()).filter(|&start| {
        let (before, tail) = text.split_at(start);
        let is_prefixed = matches!(tail.as_bytes(), [b'a'..=b'z', b'A'..=b'Z', ..]);
        let own_words = WORDS.glued.get(tail);
        let is_unit = is_prefixed || WORDS.units.clear.has(tail) || own_words.is_some();
        let is_quantity = |word: &String| own_words.unwrap_or(&TELLING_WORDS).has(word);
        is_unit
            && before.ends_with(char::is_lowercase)
            && words_of(before).last().is_some_and(is_quantity)
    })
}

/// The text without a last word that says how, where or when its numbers were found: `Avg`, `left`, `2013`.
fn without_qualifier(text: &str) -> Option<&str> {
    let (rest, last) = text.rsplit_once([' ', '_'])?;
    let (names, last) = (&WORDS.names, last.to_lowercase());
    let is_qualifier = names.statistics.has(&last)
        || names.after_unit.has(&last)
        || WORDS.units.remarks.has(&last)
        || is_serial(&last);
    is_qualifier.then(|| rest.trim_end_matches(GAPS))
}

/// Whether a word numbers a sensor or a year, or is the `2m` of its height or the `24h` of its sum.
fn is_serial(word: &str) -> bool {
    let span = word.trim_start_matches(char::is_numeric);
    word.parse::<u16>().is_ok() || (span.len() < word.len() && WORDS.names.spans.has(span))
}

/// The start of a name that may be nothing but a unit of several words: `square_feet`, `Miles per gallon`.
fn opening_unit(text: &str) -> Option<(usize, Joint)> {
    let words = words_of(text);
    let is_unit = matches!(&words[..], [first, second, ..] if WORDS.modifies(first, second) || (second == "per" && WORDS.units.clear.has(first)));
    starts(text).first().filter(|_| is_unit).map(|start| (0, start.1))
}

/// Whether an ending has a word that is no part of a unit: `in Celsius` has no inch in it, `kg_1` no
/// divisor, and `per_kg` no dividend.
fn has_other_word(ending: &str, joint: Joint) -> bool {
    let is_gap = |gap: char| " _".contains(gap) || joint == Joint::Suffix(gap);
    match ending.split(is_gap).collect::<Vec<_>>()[..] {
        // R writes `g/m^2` as `g.m.2`.
        [_, _, .., "2" | "3"] if joint == Joint::Suffix('.') => false,
        [first, .., last] => {
            let is_in =
                first.eq_ignore_ascii_case("in") && !WORDS.spellings.contains_key(&key_of(ending));
            is_serial(last) || is_in || first.eq_ignore_ascii_case("per")
        }
        _ => false,
    }
}

/// Whether the `min` of `temp_c_min` is a minimum, as no word speaks of a rate.
fn is_coldest(ending: &str, unit: &Unit, evidence: &Evidence) -> bool {
    unit.dimension().without(Base::TIME).is(Base::TEMPERATURE)
        && matches!(&words_of(ending)[..], [_, last] if last == "min" && !ending.contains('/'))
        && !WORDS.names.rates.has_any(&evidence.words)
}

/// The unit at the end of `text`, which has no brackets. One that nothing bears out is in doubt.
pub(super) fn ending(text: &str, neighbours: &Rc<[String]>, reader: &UnitReader) -> Option<Ending> {
    // The `k` of `kWh` is no name.
    let is_one_word = text.chars().all(char::is_alphanumeric);
    let alone = is_one_word.then(|| whole(text, neighbours, reader)).flatten();
    if let Some(found) = alone.or_else(|| glued(text, neighbours, reader)) {
        return Some(found);
    }
    let mut doubtful = None;
    let shortened = std::iter::successors(Some(text), |text| without_qualifier(text));
    for text in shortened.take(1 + MAX_QUALIFIERS) {
        for (start, joint) in opening_unit(text).into_iter().chain(starts(text)) {
            let (before, tail) = text.split_at(start);
            if has_other_word(tail, joint)
                || tail.starts_with(char::is_numeric)
                || (start > 0 && !before.contains(char::is_alphabetic))
            {
                continue;
            }
            let evidence = Evidence::of(before, neighbours.clone(), reader);
            let read =
                |reading: String| Some((meaning(&reading, joint, &evidence, reader)?, reading));
            let mut readings: Vec<_> =
                joint.readings_of(tail).into_iter().filter_map(read).collect();
            // `torque_lb_ft` is a product.
            readings.sort_by_key(|found| !evidence.calls_for(&found.0.parsed.unit));
            for (meaning, reading) in readings {
                let unit = &meaning.parsed.unit;
                let is_unit = !is_coldest(tail, unit, &evidence)
                    && is_unit_after(before, &reading, unit, &evidence, reader);
                let found =
                    Ending { range: start..text.len(), joint, meaning, evidence: evidence.clone() };
                if is_unit {
                    return Some(found);
                }
                doubtful = doubtful.or(Some(found).filter(|_| start > 0 && !tail.contains(GAPS)));
            }
        }
    }
    let unnamed = whole(text, neighbours, reader).or_else(|| leading(text, neighbours, reader));
    unnamed.or(doubtful.map(|mut found| {
        found.meaning.doubt = Some(AmbiguousUnit::Ending);
        found
    }))
}

fn glued(text: &str, neighbours: &Rc<[String]>, reader: &UnitReader) -> Option<Ending> {
    glued_starts(text).find_map(|start| {
        let evidence = Evidence::of(&text[..start], neighbours.clone(), reader);
        let meaning = meaning(&text[start..], Joint::Camel, &evidence, reader)?;
        let is_unit = evidence.calls_for(&meaning.parsed.unit) && !evidence.is_count();
        is_unit.then_some(Ending {
            range: start..text.len(),
            joint: Joint::Camel,
            meaning,
            evidence,
        })
    })
}

/// A unit that stands for its quantity at the start of a name: `km_driven`, `kg/ha_yield`.
fn leading(text: &str, neighbours: &Rc<[String]>, reader: &UnitReader) -> Option<Ending> {
    let (unit, rest) = text.split_once([' ', '_'])?;
    let joint = if text.contains('_') { Joint::Suffix('_') } else { Joint::Bare };
    let is_qualified = WORDS.names.after_unit.has(&rest.to_lowercase()) && rest.len() > 1;
    if is_qualified {
        return Some(Ending { joint, ..whole(unit, neighbours, reader)? });
    }
    let evidence = Evidence::of(rest, neighbours.clone(), reader);
    let meaning = meaning(Some(unit).filter(|unit| unit.contains('/'))?, joint, &evidence, reader)?;
    let is_unit = evidence.calls_for(&meaning.parsed.unit);
    is_unit.then_some(Ending { range: 0..unit.len(), joint, meaning, evidence })
}

/// A header that is nothing but a unit: `km/h`, `miles`.
fn whole(text: &str, neighbours: &Rc<[String]>, reader: &UnitReader) -> Option<Ending> {
    if !text.contains(['/', '°']) && !WORDS.units.alone.has(&text.to_lowercase()) {
        return None;
    }
    let evidence = Evidence::of("", neighbours.clone(), reader);
    let meaning =
        meaning(text, Joint::Bare, &evidence, reader).filter(|_| !evidence.has_foil_of(text))?;
    // The `mm` of `hh mm`.
    let calendar = &WORDS.names.calendar;
    if calendar.has(&text.to_lowercase())
        && neighbours.iter().filter(|word| calendar.has(word)).count() > 1
    {
        return None;
    }
    let is_unit =
        WORDS.units.alone.has(&text.to_lowercase()) || is_clear(text, &meaning.parsed.unit, reader);
    is_unit.then_some(Ending { range: 0..text.len(), joint: Joint::Bare, meaning, evidence })
}

/// Whether an ending reads as a unit only by chance: `fuel_c1`, `Time m:s`, `sum_Si_Mg`, `meters_ps`.
fn is_misread(text: &str, unit: &Unit, evidence: &Evidence) -> bool {
    let is_numbered =
        text.strip_suffix('1').is_some_and(|rest| rest.ends_with(char::is_alphabetic));
    let has_prefix = |wanted: &str| {
        let mut prefixes = unit.factors().iter().filter_map(|factor| factor.named.prefix.as_ref());
        prefixes.any(|prefix| &*prefix.0 == wanted)
    };
    // Only their lower case makes `mg`, `ml` and `mv` clear.
    let is_milli =
        WORDS.cases.get(&text.to_lowercase()).is_some_and(|usual| usual.starts_with('m'));
    let is_abbreviation = is_milli && has_prefix("mega") && !evidence.names(unit);
    let is_minimum =
        text.strip_prefix("min").is_some_and(|rest| rest.starts_with(char::is_uppercase));
    is_numbered
        || is_minimum
        || text.contains(':')
        || is_abbreviation
        || (text.ends_with("s/ps") && has_prefix("pico"))
}

/// Whether `text`, which reads as `unit`, is the unit of what stands `before` it.
fn is_unit_after(
    before: &str,
    text: &str,
    unit: &Unit,
    evidence: &Evidence,
    reader: &UnitReader,
) -> bool {
    let (lists, words) = (&WORDS.units, words_of(before));
    let last = words.last().map_or("", String::as_str);
    let (gap, lower) = (before.trim_end().chars().last(), text.to_lowercase());
    let is_letter = text.chars().count() == 1 && text != "%";
    // R writes `(µm)` as `...m.`
    let has_lost_prefix = before.ends_with("...")
        && text.split(['/', ' ']).next().is_some_and(|first| lists.of_micro.has(first));
    // Of `mg_kg`, `per_km` and `distance_to_cm`, the last word is not the unit.
    let is_part = last == "per"
        || (words.len() > 1 && matches!(last, "to" | "from"))
        || WORDS.modifies(last, &lower)
        || has_lost_prefix
        || (lists.clear.has(last) && (unit.factors().len() < 2 || text.contains(['/', ' '])))
        || (lists.dividends.has(last) && last.len() > 1 && is_extent(unit))
        || is_count_per(&words, unit)
        || matches!(&words_of(text)[..], [first, next] if text.contains('/') && WORDS.modifies(first, next))
        || (words.len() > 1 && matches!(last, "m" | "g" | "l") && !before.contains(CLOSERS)
            || gap == Some('/') && matches!(before, "m/" | "g/"))
        || before
            .strip_suffix('/')
            .and_then(|rest| rest.rsplit_once('/'))
            .is_some_and(|parts| lists.letters.has(parts.1));
    let is_clock = gap == Some(':') && (last.len() == 1 || WORDS.names.calendar.has(last));
    // `Range = 100 °C` is a setting above the table, and no name.
    let ahead =
        before.trim_end().trim_end_matches(|part: char| part.is_numeric() || ".,-".contains(part));
    let is_setting = last.parse::<u64>().is_ok() && ahead.trim_end().ends_with(['=', ':']);
    // `start_hour` and `birth_year` are parts of a date.
    let is_date = unit.dimension().is(Base::TIME)
        && lower.len() > 2
        && WORDS.names.calendar.has(&lower)
        && !matches!(&*lower, "min" | "sec");
    let is_odd = (unit.has(Class::Constant) && !evidence.names(unit))
        || (lists.rare_letters.has(text) && unit.to_string() == text);
    // `depth_m_min` is no speed.
    let is_minimum = lower.len() > 3 && lower.ends_with("min") && evidence.contradicts(unit);
    let is_other = is_misread(text, unit, evidence)
        || is_part
        || is_clock
        || is_setting
        || is_date
        || is_odd
        || is_minimum
        || is_plain_word(&lower, unit)
        || starts_with_plain_word(text);
    let has_foil = evidence.has_foil_of(&lower) && !WORDS.names.unfoiled.has(last);
    if is_other || has_foil || evidence.is_count() {
        return false;
    }
    if evidence.has_witness_of(text) {
        return true;
    }
    if evidence.names(unit) && !unit.dimension().is_none() {
        // In `sea_level_pressure_in`, the level is not what is measured.
        return evidence.calls_for(unit) || lower != "in";
    }
    if evidence.bears_out(unit) && !unit.dimension().is_none() {
        // `T_c` and `t_h` have a subscript.
        // Nor has `m.st` a stone in it.
        return (!is_letter && !lists.also_words.has(text))
            || gap == Some('/')
            || lists.letters.has(text)
            || matches!(text, "C" | "F");
    }
    let is_set_off = (gap == Some(',') && !is_letter)
        || ((gap == Some(',') || last == "in") && lists.letters.has(text))
        || (last == "in"
            && text.contains(char::is_uppercase)
            && text.contains(char::is_lowercase)
            && unit.to_string() == text);
    // `ch1_m3` beside `ch1_counts` holds counts per cubic metre.
    let may_divide = unit.dimension().exponent(Base::LENGTH).numerator() == 3
        && WORDS.names.tallies.has_any(&evidence.neighbours);
    let is_likely = (lists.cased.has(text) || (lists.likely.has(text) && before.len() > 2))
        && !evidence.contradicts(unit);
    match gap {
        // `Cost/day` is a rate, but `Ewe/V` is in volts.
        Some('/') if unit.factors().len() == 1 && evidence.contradicts(unit) => false,
        Some('/') => {
            !is_extent(unit)
                && (is_clear(text, unit, reader)
                    || lists.after_slash.has(text)
                    || lists.cased.has(text.split(['.', ' ']).next().unwrap_or_default()))
        }
        _ if (evidence.contradicts(unit) || may_divide) && is_extent(unit) => false,
        _ => is_set_off || is_likely || is_clear(text, unit, reader),
    }
}
