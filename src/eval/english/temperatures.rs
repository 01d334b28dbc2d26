//! Temperatures in words: a scale that is left out, and a step that is written as a reading.

use std::ops::Range;

use super::sentence::Sentence;
use crate::eval::LookupScope;
use crate::eval::context::Context;
use crate::quantity::{Base, ScaleKind, Unit};
use crate::registry::is_english_in_any_case;
use crate::syntax::{TokenKind as Is, spelling};

/// The two everyday scales, each with the role that lists its names.
const SCALES: [(&str, &str); 2] = [("°C", "celsius_names"), ("°F", "fahrenheit_names")];

/// The scale that a word such as `celsius` or `f` names.
pub(super) fn scale_named(word: &str) -> Option<&'static str> {
    let word = word.trim_start_matches('°');
    SCALES.iter().find(|(_, role)| is_english_in_any_case(role, word)).map(|(scale, _)| *scale)
}

/// `70 degrees in celsius` and `98.6 to celsius` are in the other everyday scale.
pub(super) fn bare_degrees(question: &mut Sentence) {
    let is_signed = question.is(0, Is::Minus) || question.says(0, "minus");
    let unit = usize::from(is_signed) + 1;
    let to = unit + usize::from(question.says_degrees(unit));
    let scale = to + 1 + usize::from(question.says_degrees(to + 1));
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

/// The name of a scale's step, from the first of the words that spells this very scale. The user's
/// file may have given any of them another meaning.
fn step_of(context: Context, scale: &Unit, words: &[&str]) -> Option<String> {
    let scale = scale.as_single()?;
    let spells_scale = |word: &&&str| {
        context.peek(word).is_some_and(|unit| unit.as_single().is_some_and(|it| it.is_same(scale)))
    };
    Some(format!("delta_{}", words.iter().find(spells_scale)?))
}

/// The unit of a word, if it matters whether a number in it is a reading or a step.
fn scale_at(sentence: &Sentence, at: usize) -> Option<Unit> {
    let own = sentence.unit(at).filter(|unit| match unit.scale_kind() {
        ScaleKind::Offset { .. } => true,
        ScaleKind::Linear => unit.dimension().is(Base::TEMPERATURE),
        _ => false,
    });
    own.or_else(|| builtin(sentence.context, scale_named(&sentence.english(at)?)?))
}

fn builtin(context: Context, word: &str) -> Option<Unit> {
    context.catalog.word(word, LookupScope::Builtin).ok()?
}

/// `a change of 10 °C` and `5 °F warmer` are steps, and no readings.
pub(super) fn change_of_temperature(sentence: &mut Sentence, number: usize) -> Option<usize> {
    sentence.is_number(number).then_some(())?;
    let has_degrees = sentence.says_degrees(number + 1) && scale_at(sentence, number + 2).is_some();
    let scale = number + 1 + usize::from(has_degrees);
    let unit = scale_at(sentence, scale)?;
    let before = sentence.phrase_before("change_before", 0, number).unwrap_or(0);
    // The `change` of `10 °C change to °F` asks for a conversion.
    let is_verb = sentence.says(scale + 1, "change") && sentence.is_to(scale + 2);
    let after = sentence.phrase("change_after", scale + 1).filter(|_| !is_verb).unwrap_or(0);
    // Beside another amount, it would matter which way the change goes.
    (before + after > 0 && sentence.count_numbers() == 1).then_some(())?;
    // A step in kelvins is shown as the one in °C that it equals, since `K` would not tell it apart.
    let celsius = builtin(sentence.context, "°C")
        .filter(|celsius| sentence.is_unit(scale, "kelvin") && celsius.scale() == unit.scale());
    let unit = celsius.unwrap_or(unit);
    // Among scales that start at absolute zero, a step is as large as a reading.
    let has_offset = |at| scale_at(sentence, at).is_some_and(|unit| unit.is_reading());
    (unit.is_reading() || (0..sentence.len()).any(has_offset)).then_some(())?;
    let (named, typed) = (unit.as_single()?, spelling(sentence.text(scale)));
    let step = step_of(sentence.context, &unit, &[&named.label.ascii, &named.name, &typed])?;
    sentence.mark_guess(number - before..scale + 1 + after);
    let end = sentence.replace(number + 1..scale + 1 + after, &step);
    sentence.pieces.drain(number - before..number);
    Some(end - before)
}

/// `delta °F`, for the step `delta_degF`. After `delta`, a letter is its scale of temperature.
pub(super) fn difference(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let end = at + sentence.phrase("difference", at)?;
    sentence.word(end)?;
    let scale = sentence.text(end);
    let names = [&format!("deg{}", scale.to_uppercase()), scale];
    let context = sentence.context;
    let unit = names.iter().find_map(|name| context.peek(name).filter(Unit::is_reading))?;
    let step = step_of(context, &unit, &names)?;
    Some(sentence.replace(at..end + 1, &step))
}

/// Puts its step in the place of a scale of temperature, and tells where that ends.
pub(super) fn as_step(question: &mut Sentence, scale: Range<usize>) -> Option<usize> {
    let words: Vec<&str> = scale.clone().map(|at| question.text(at)).collect();
    let context = question.context;
    let typed = spelling(&words.join(" ")).into_owned();
    let unit = context.peek(&typed)?;
    let name = &unit.as_single()?.name;
    context.measures(name, Base::TEMPERATURE).then_some(())?;
    if !unit.is_reading() {
        return Some(scale.end);
    }
    Some(question.replace(scale, &step_of(context, &unit, &[name, &typed])?))
}
