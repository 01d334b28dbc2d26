//! Finds a unit that stands without brackets at the end of a name: `Temp °C`, `t / s`, `body_mass_g`.
//!
//! The places where one may start are tried from the left, so the longest unit wins. Many names only end
//! like a unit, and `candidate` weighs each.

use std::ops::Range;
use std::rc::Rc;

use super::ambiguous_unit::AmbiguousUnit;
use super::candidate::Candidate;
use super::clear::is_clear;
use super::evidence::Evidence;
use super::meaning::{Meaning, meaning};
use super::name::{OPENERS, key_of, words_of};
use super::notation::UnitReader;
use super::site::Joint;
use super::words::{TELLING_WORDS, WORDS};
use crate::quantity::{Base, Unit};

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
                    && Candidate::new(before, &reading, unit, &evidence).is_unit(reader);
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
