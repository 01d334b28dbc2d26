//! Words with a fixed meaning: those of `[rewordings]`, rates such as `every 8 hours`, and the
//! words that only describe an amount, as in `6 ft tall`.

use super::sentence::Sentence;
use crate::quantity::{Base, UnitRole};
use crate::registry::{Key, Section, View, english_pairs};
use crate::syntax::{TokenKind as Is, may_convert, power_word};

/// The most pieces in a phrase of `[rewordings]`.
const MAX_PIECES: usize = 5;

pub(super) fn rewrite(sentence: &mut Sentence) {
    sentence.apply(&[|sentence, at| reword(sentence, at, Key::Value)]);
}

/// The rules that need their numbers in digits.
pub(super) fn rewrite_beside_amounts(sentence: &mut Sentence) {
    sentence.apply(&[times_each, each, descriptor, adjective, comma_between_parts, parts_of_arc]);
    sentence.apply(&[target_after_power, rounding_without_to]);
}

/// Replaces the longest phrase that starts here and has this key in `[rewordings]`.
pub(super) fn reword(sentence: &mut Sentence, at: usize, key: Key) -> Option<usize> {
    let words: Vec<String> = (at..at + MAX_PIECES).map_while(|at| sentence.plain(at)).collect();
    let (length, meant) = (1..=words.len()).rev().find_map(|length| {
        let entry = View::BUILTIN.get(Section::Rewordings, &words[..length].join(" "))?;
        Some((length, entry.get(key)?))
    })?;
    if key != Key::Value {
        sentence.mark_guess(at..at + length);
    }
    Some(sentence.replace(at..at + length, meant))
}

/// `500 mg 3 times a day`.
fn times_each(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let end = at + 1 + sentence.phrase("times_each", at + 1)?;
    let follows_comma = sentence.is(at.wrapping_sub(1), Is::Comma);
    let follows_amount = sentence.may_be_unit(at.wrapping_sub(1)) || follows_comma;
    (sentence.is(at, Is::Digits) && sentence.context.measures(sentence.text(end), Base::TIME)).then(
        || {
            let text = format!("{}{} /", if follows_amount { "* " } else { "" }, sentence.text(at));
            sentence.replace(at - usize::from(follows_comma)..end, &text)
        },
    )
}

/// `5 L every 2 hours`, `30 miles to the gallon`.
fn each(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let end = at + sentence.phrase("each", at)?;
    let unit = end + usize::from(sentence.is_number(end));
    let is_rate = at >= 2
        && sentence.may_be_unit(at - 1)
        && sentence.may_be_unit(unit)
        && (0..at).any(|before| sentence.is_number(before))
        && !may_convert(sentence.text(unit))
        && !sentence.context.are_alike(sentence.text(at - 1), sentence.text(unit));
    // `8 oz to the cup` may be a conversion, unless one follows.
    let is_target =
        sentence.converts(at) && !(unit..sentence.len()).any(|at| sentence.converts(at));
    let sign = if unit == end { "per" } else { "/" };
    (is_rate && !is_target).then(|| sentence.replace(at..end, sign))
}

/// The `long` of `5 km long`, and not that of `in long tons`.
fn descriptor(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let word = at + usize::from(sentence.says(at, "of"));
    let end = word + sentence.phrase("descriptor", word)?;
    let before = at.checked_sub(1)?;
    let follows_unit = sentence.may_be_unit(before)
        || matches!(sentence.pieces[before].kind, Is::Quote { .. } | Is::Superscript);
    let ends_name = (at.saturating_sub(3)..at).any(|start| sentence.is_name(start..end));
    let starts_name = (end + 1..end + MAX_PIECES).any(|end| sentence.is_name(at..end));
    // `5 kg in weight` says no more than `5 kg`, but the `in` of `5 in long` is the inch.
    let is_target = sentence.converts(before) && !sentence.is_number(before.wrapping_sub(1));
    // `100 hp boiler` may be in boiler horsepower.
    let names_variant = word == at
        && sentence.context.knows(&format!("{}_{}", sentence.text(word), sentence.text(before)));
    (follows_unit && !ends_name && !starts_name && !is_target && !names_variant).then(|| {
        let Some(next) = next_part(sentence, before, end) else {
            sentence.replace(at..end, "");
            return at;
        };
        sentence.mark_guess(at..end);
        let is_side = |at: usize| sentence.phrase("extent", at).is_some();
        if is_side(at) && (next..sentence.len()).any(is_side) {
            sentence.replace(at..next, "*")
        } else {
            sentence.replace(at..end, "")
        }
    })
}

/// The number that would be added to the amount in `unit`, once the words before `end` are gone:
/// `10 ft long, 6 in wide` is not 10.5 ft.
fn next_part(sentence: &Sentence, unit: usize, end: usize) -> Option<usize> {
    let next = end + usize::from(sentence.says(end, "and") || sentence.is(end, Is::Comma));
    let is_other_kind = sentence.unit(next + 1).is_some()
        && sentence.unit(unit).is_some()
        && !sentence.context.are_alike(sentence.text(unit), sentence.text(next + 1));
    let is_rate = sentence.phrase("times_each", next + 1).is_some();
    (sentence.is_number(next) && !is_other_kind && !is_rate).then_some(next)
}

/// The `in` of `5 m square in sq ft` is no square inch.
fn target_after_power(sentence: &mut Sentence, at: usize) -> Option<usize> {
    power_word(&sentence.english(at + 1)?)?;
    let target = sentence.word(at + 3).filter(|_| !sentence.converts(at + 3))?;
    let fits = sentence.is_length(at)
        && !sentence.converts(at)
        && sentence.says(at + 2, "in")
        && (power_word(&target).is_some() || sentence.unit(at + 3).is_some());
    fits.then(|| sentence.replace(at + 2..at + 3, "to"))
}

/// `5 mi to km, 2 dp`, `5 mi in km with 3 significant figures`.
fn rounding_without_to(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let count = at + sentence.phrase("with_digits", at).unwrap_or(0);
    let length = ["places", "figures"].iter().find_map(|role| sentence.phrase(role, count + 1))?;
    let fits = sentence.is(count, Is::Digits)
        && count + 1 + length == sentence.len()
        && sentence.unit(count + 1).is_none()
        && !sentence.converts(at.checked_sub(1)?)
        && (0..at).any(|before| sentence.converts(before));
    fits.then(|| sentence.replace(at..count, "to") + 1)
}

/// The `full` of `a full year`, and not the `standard` of `a standard atmosphere`.
fn adjective(sentence: &mut Sentence, at: usize) -> Option<usize> {
    sentence.phrase("adjective", at)?;
    let before = at.checked_sub(1)?;
    let fits = (sentence.is_number(before)
        || sentence.phrase("article", before).is_some()
        || sentence.phrase_before("ask_for_unit", 0, at).is_some())
        && sentence.may_be_unit(at + 1)
        && !sentence.converts(at + 1)
        && !(at + 2..=at + MAX_PIECES).any(|end| sentence.is_name(at..end));
    fits.then(|| sentence.replace(at..at + 1, ""))
}

/// `5 feet, 10 inches`.
fn comma_between_parts(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let is_between = sentence.is(at, Is::Comma)
        && sentence.is_number(at.checked_sub(2)?)
        && sentence.is_number(at + 1)
        && sentence.context.are_alike(sentence.text(at - 1), sentence.text(at + 2))
        && !(0..at).any(|before| sentence.is(before, Is::Open) || sentence.says(before, "via"));
    is_between.then(|| sentence.replace(at..at + 1, ""))
}

/// After degrees, minutes and seconds are those of arc: `12 deg 30 min 15 sec`.
fn parts_of_arc(sentence: &mut Sentence, at: usize) -> Option<usize> {
    sentence.has_role(at, UnitRole::Degree).then_some(())?;
    let mut next = at + 1;
    for (time, arc) in english_pairs("parts_of_arc") {
        if sentence.is_number(next) && sentence.is_unit(next + 1, time) {
            next = sentence.replace(next + 1..next + 2, arc);
        } else {
            break;
        }
    }
    (next > at + 1).then_some(next)
}
