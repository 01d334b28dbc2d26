//! Temperatures in words: a scale that is left out, and a step that is written as a reading.

use std::ops::Range;

use super::sentence::Sentence;
use crate::quantity::{Base, UnitRole};
use crate::registry::{english_pairs, english_words};
use crate::syntax::{TokenKind as Is, spelling};

/// The two everyday scales, each with the role that lists its names.
const SCALES: [(&str, &str); 2] = [("°C", "celsius_names"), ("°F", "fahrenheit_names")];

/// The scale that a word such as `celsius` or `f` names.
pub(super) fn scale_named(word: &str) -> Option<&'static str> {
    let word = word.trim_start_matches('°');
    let names = |role| english_words(role).any(|name| name.eq_ignore_ascii_case(word));
    SCALES.iter().find(|(_, role)| names(role)).map(|(scale, _)| *scale)
}

/// `70 degrees in celsius` and `98.6 to celsius` are in the other everyday scale.
pub(super) fn bare_degrees(question: &mut Sentence) {
    let is_signed = question.is(0, Is::Minus) || question.says(0, "minus");
    let unit = usize::from(is_signed) + 1;
    let to = unit + usize::from(question.has_role(unit, UnitRole::Degree));
    let scale = to + 1 + usize::from(question.has_role(to + 1, UnitRole::Degree));
    // `0.5 to c` may be a speed, and whoever writes `25 to °C` has forgotten a unit.
    let is_clear = to > unit || (question.text(scale).len() > 1 && question.text(scale).is_ascii());
    if question.is(unit - 1, Is::Digits)
        && question.converts(to)
        && scale + 1 == question.len()
        && is_clear
        && question.english(scale).is_some()
        && let Some(target) = scale_named(question.text(scale))
        && let Some((other, _)) = SCALES.iter().find(|(other, _)| *other != target)
    {
        question.mark_guess(unit - 1..to);
        question.replace(unit..to + 1, &format!("{other} to"));
    }
}

/// `a change of 10 °C` and `5 °F warmer` are steps, and no readings.
pub(super) fn change_of_temperature(sentence: &mut Sentence, number: usize) -> Option<usize> {
    sentence.is_number(number).then_some(())?;
    let scale = number + 1 + usize::from(sentence.has_role(number + 1, UnitRole::Degree));
    sentence.english(scale)?;
    let named = scale_named(sentence.text(scale));
    let (_, step) = english_pairs("temperature_steps")
        .find(|&(own, _)| named == Some(own) || sentence.is_unit(scale, own))?;
    let before = sentence.phrase_before("change_before", 0, number).unwrap_or(0);
    // The `change` of `10 °C change to °F` asks for a conversion.
    let is_verb = sentence.says(scale + 1, "change") && sentence.is_to(scale + 2);
    let after = sentence.phrase("change_after", scale + 1).filter(|_| !is_verb).unwrap_or(0);
    // Beside another amount, it would matter which way the change goes.
    (before + after > 0 && sentence.count_numbers() == 1).then(|| {
        sentence.mark_guess(number - before..scale + 1 + after);
        let end = sentence.replace(number + 1..scale + 1 + after, step);
        sentence.pieces.drain(number - before..number);
        end - before
    })
}

/// `delta °F`, for the step `delta_degF`. After `delta`, a letter is its scale of temperature.
pub(super) fn difference(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let end = at + sentence.phrase("difference", at)?;
    sentence.word(end)?;
    let scale = sentence.text(end);
    let names = [format!("deg{}", scale.to_uppercase()), scale.to_owned()];
    let is_scale =
        |name: &&String| sentence.context.peek(name).is_some_and(|unit| unit.is_reading());
    let step = format!("delta_{}", names.iter().find(is_scale)?);
    Some(sentence.replace(at..end + 1, &step))
}

/// Puts its step in the place of a scale of temperature, and tells where that ends.
pub(super) fn as_step(question: &mut Sentence, scale: Range<usize>) -> Option<usize> {
    let words: Vec<&str> = scale.clone().map(|at| question.text(at)).collect();
    let context = question.context;
    let unit = context.peek(&spelling(&words.join(" ")))?;
    let name = &unit.as_single()?.name;
    context.measures(name, Base::TEMPERATURE).then(|| {
        if unit.is_reading() {
            question.replace(scale, &format!("delta_{name}"))
        } else {
            scale.end
        }
    })
}
