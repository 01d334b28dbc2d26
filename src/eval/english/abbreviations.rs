//! Other ways to write a unit's name: `m.p.h.`, `ml's`, `gal (US)`, `sqfeet`.

use super::sentence::Sentence;
use crate::quantity::Base;
use crate::registry::{english_words, paired_with};
use crate::syntax::{TokenKind as Is, power_word};

pub(super) fn rewrite(sentence: &mut Sentence) {
    sentence.apply(&[initials, apostrophe, qualified, closed_power, short_power]);
}

/// Only listed ones, since `N.m` is a product.
fn initials(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let (mut joined, mut end) = (String::new(), at);
    while let Some(letter) = sentence.english(end).filter(|letter| letter.len() == 1) {
        joined.push_str(&letter);
        end += 1;
        if !(sentence.text(end) == "." && sentence.is_tight(end)) {
            break;
        }
        end += 1;
        if !sentence.is_tight(end) {
            break;
        }
    }
    let word = english_words("initials").find(|word| word.eq_ignore_ascii_case(&joined))?;
    Some(sentence.replace(at..end, word))
}

/// The plural of `ml's`. After a number, `'s` would be feet and seconds.
fn apostrophe(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let is_plural = sentence.is(at + 1, Is::Quote { double: false })
        && sentence.is_tight(at + 2)
        && sentence.word(at + 2).as_deref() == Some("s")
        && sentence.may_be_unit(at)
        && sentence.phrase("chatter", at).is_none();
    is_plural.then(|| {
        sentence.pieces.drain(at + 1..at + 3);
        at + 1
    })
}

/// A word in parentheses that makes one name with the unit before it, or only repeats it.
fn qualified(sentence: &mut Sentence, at: usize) -> Option<usize> {
    if !(sentence.is(at + 1, Is::Open) && sentence.is(at + 3, Is::Close)) {
        return None;
    }
    sentence.word(at).and(sentence.english(at + 2))?;
    let (unit, word) = (sentence.text(at), sentence.text(at + 2));
    let before = at.wrapping_sub(1);
    // In `m/second (s)` it is a further factor.
    let is_whole_unit = !sentence.is(before, Is::Slash)
        && (sentence.converts(before) || sentence.unit(before).is_none());
    let spelt_out =
        [is_whole_unit.then(|| unit.to_owned()), Some(format!("{}_{unit}", sentence.text(before)))];
    let is_repeated = |name: &String| {
        let both = sentence.context.peek(name).zip(sentence.unit(at + 2));
        name.len() > word.len()
            && both.is_some_and(|(name, symbol)| {
                name.dimension() == symbol.dimension() && name.scale() == symbol.scale()
            })
    };
    if spelt_out.iter().flatten().any(is_repeated) {
        sentence.pieces.drain(at + 1..at + 4);
        return Some(at + 1);
    }
    let names = [format!("{word}_{unit}"), format!("{unit}_{word}")];
    let name = names.iter().find(|name| sentence.context.knows(name))?;
    Some(sentence.replace(at..at + 4, name))
}

fn closed_power(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let word = sentence.english(at).filter(|_| !sentence.may_be_unit(at))?;
    let mut cuts = (1..word.len()).filter_map(|cut| word.split_at_checked(cut));
    let (power, length) = cuts.find(|(power, length)| {
        power_word(power).is_some() && sentence.context.measures(length, Base::LENGTH)
    })?;
    Some(sentence.replace(at..at + 1, &format!("{power} {length}")))
}

/// Only before a length, since `sqr(4)` may be a square or its root.
fn short_power(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let power = paired_with("power_before", &sentence.english(at)?)?;
    sentence.is_length(at + 1).then(|| sentence.replace(at..at + 1, power))
}
