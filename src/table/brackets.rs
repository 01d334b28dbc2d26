//! Finds the brackets of a header that may hold a unit.

use std::ops::Range;

use super::header::names_time;
use super::name::{CLOSERS, OPENERS, key_of, words_of};
use super::rescale::Scale;
use super::words::WORDS;

/// Whether brackets after `before` hold the ending of `Author(s)`. One letter is a symbol.
fn is_plural(before: &str, inside: &str) -> bool {
    let word = before.rsplit(|gap: char| !gap.is_alphabetic()).next().unwrap_or_default();
    let is_ending = matches!(inside, "s" | "es")
        || (matches!(inside, "S" | "ES") && !word.contains(char::is_lowercase));
    is_ending && word.chars().count() > 1 && !names_time(before)
}

/// `(in mm)` is not in inch millimetres.
fn without_in(text: &str) -> &str {
    let rest = text.strip_prefix("in ").map(str::trim_start);
    rest.filter(|rest| {
        !rest.starts_with(['/', '*', '^']) && !WORDS.spellings.contains_key(&key_of(text))
    })
    .unwrap_or(text)
}

/// Where a header may name its unit: the insides of its outermost brackets, from the last on.
pub(super) fn brackets(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut depth, mut start) = (Vec::new(), 0_usize, 0);
    for (at, character) in text.char_indices() {
        match character {
            opener if OPENERS.contains(&opener) => {
                start = if depth == 0 { at + opener.len_utf8() } else { start };
                depth += 1;
            }
            closer if CLOSERS.contains(&closer) && depth > 0 => {
                depth -= 1;
                found.extend((depth == 0).then_some(start..at));
            }
            _ => {}
        }
    }
    // Only the last few can matter, and each is looked up.
    let candidates = found.into_iter().rev().take(3).filter_map(|range| {
        let (before, inside) =
            (text[..range.start].trim_end_matches(OPENERS), &text[range.clone()]);
        let is_argument =
            !before.ends_with(' ') && (inside == "t" || WORDS.names.functions.has(&key_of(before)));
        let is_index = inside
            .chars()
            .all(|character| !character.is_alphabetic() && !"%°‰℃℉".contains(character));
        let is_ending = text[..range.start].ends_with('(') && is_plural(before, inside);
        if is_argument || is_index || is_ending || key_of(before).is_empty() {
            return None;
        }
        // `[mM:Log10]` gives a scale too.
        let unit = inside
            .rsplit_once(':')
            .filter(|parts| Scale::named(parts.1).is_some())
            .map_or(inside, |parts| parts.0);
        let end = range.start + unit.trim_end().len();
        // But `Torque (in lbs)` has its inches.
        let is_torque = WORDS
            .quantities
            .get("torque")
            .is_some_and(|torque| torque.words.has_any(&words_of(before)));
        let unit = if is_torque && WORDS.units.weights.has(without_in(unit.trim())) {
            unit.trim()
        } else {
            without_in(unit.trim())
        };
        Some(end - unit.len()..end)
    });
    candidates.collect()
}

/// Whether a text in brackets is not meant as a unit, or as none that converts: `Hourly`, `Y/N`, `trees/ha`.
pub(super) fn is_plain_remark(text: &str) -> bool {
    let lower = text.to_lowercase();
    let first = lower.split('/').next().unwrap_or_default().trim();
    let lists = [
        &WORDS.units.none,
        &WORDS.units.tallied,
        &WORDS.names.after_unit,
        &WORDS.names.coordinates,
    ];
    let is_choice = text.split('/').all(|part| matches!(part.as_bytes(), [b'A'..=b'Z']));
    lists.iter().any(|list| list.has(first))
        || words_of(first).iter().any(|word| WORDS.names.unit_columns.has(word))
        || text.contains('=')
        || !first.contains(char::is_alphanumeric)
        || (is_choice && text.len() > 1)
}

/// The parts of `range` that may be its unit, the likeliest first: `mg/L` of `mg/L as N`, `m` of `m, avg`.
pub(super) fn without_remark(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let inside = &text[range.clone()];
    let is_remark = |word: &str| {
        let word = word.trim_matches(['(', ')']).to_lowercase();
        WORDS.units.remarks.has(&word) || (word != "min" && WORDS.names.statistics.has(&word))
    };
    let opens_remark = |&(at, _): &(usize, &str)| {
        inside[at + 1..]
            .split_once(' ')
            .is_some_and(|(word, _)| WORDS.units.remark_openers.has(word))
    };
    // The temperature to which it refers: `µS/cm (25 C)`.
    let is_condition = |rest: &str| {
        let degrees = rest.trim_start_matches(char::is_numeric);
        degrees.len() < rest.len() && matches!(&*key_of(degrees), "c" | "f" | "degc" | "degf")
    };
    let before_remark =
        (inside.match_indices(' ').find(opens_remark).map(|(at, _)| inside.split_at(at)))
            .or(inside.split_once(" (").filter(|parts| is_condition(parts.1)))
            .or(inside.rsplit_once(' ').filter(|parts| is_remark(parts.1)));
    let up_to = |part: &str| range.start..range.start + part.trim_end_matches([' ', ',']).len();
    let mut parts = vec![before_remark.map_or(range.clone(), |parts| up_to(parts.0))];
    if let Some((first, last)) = inside.split_once([',', ';']) {
        parts.extend([up_to(first), range.end - without_in(last.trim_start()).len()..range.end]);
        parts.retain(|part| !part.is_empty() && !is_remark(&text[part.clone()]));
    }
    parts
}
