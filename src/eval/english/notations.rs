//! Other ways to write a number and its unit: `17x6`, `5|8`, `FL350`, `mach 0.82`, `tempF(77)`.

use super::sentence::Sentence;
use super::temperatures::difference;
use crate::registry::{Key, Section, View};
use crate::syntax::TokenKind as Is;

/// It stops once the sentence has grown past `most` pieces.
pub(super) fn rewrite(sentence: &mut Sentence, most: usize) {
    let mut at = 0;
    while at < sentence.len() && sentence.len() <= most {
        let rules = [times_in_word, bar_fraction, leading_unit, difference, blank];
        at = rules.iter().find_map(|rule| rule(sentence, at)).unwrap_or(at + 1);
    }
}

/// The `x` of `17x6` and `4ftx8ft`, which the lexer leaves inside a word.
fn times_in_word(sentence: &mut Sentence, at: usize) -> Option<usize> {
    sentence.word(at).filter(|_| at > 0 && sentence.unit(at).is_none())?;
    let word = sentence.text(at).to_owned();
    let (before, after) = word.split_once(['x', 'X'])?;
    let fits = if after.is_empty() {
        before.is_empty() && sentence.is_number(at + 1) && word != "x"
    } else {
        after.starts_with(|first: char| first.is_ascii_digit())
            && (before.is_empty() || sentence.context.knows(before))
    };
    // `1.5x10-3` is a power of ten that has lost its raised digits.
    let is_flattened = after == "10"
        && sentence.is_tight(at + 1)
        && (sentence.is(at + 1, Is::Minus) || sentence.is(at + 1, Is::Plus));
    if !fits || is_flattened {
        return None;
    }
    // The lexer has cut `x6.5` before its point.
    let has_decimals =
        !after.is_empty() && sentence.is_tight(at + 1) && sentence.is(at + 1, Is::Digits);
    let decimals = if has_decimals { sentence.text(at + 1) } else { "" };
    let text = format!("{before} * {after}{decimals}");
    let end = at + 1 + usize::from(has_decimals);
    sentence.replace(at..end, &text);
    Some(at + 1)
}

/// GNU units' fraction, which binds more tightly than anything else.
fn bar_fraction(sentence: &mut Sentence, at: usize) -> Option<usize> {
    if !(sentence.is(at, Is::Digits)
        && sentence.text(at + 1) == "|"
        && sentence.is(at + 2, Is::Digits))
    {
        return None;
    }
    let fraction = format!("{}/{}", sentence.text(at), sentence.text(at + 2));
    let needs_group = sentence.is_in_power(at..at + 3)
        || [at.wrapping_sub(1), at + 3].into_iter().any(|near| sentence.is(near, Is::Slash));
    Some(
        sentence.replace(at..at + 3, &if needs_group { format!("({fraction})") } else { fraction }),
    )
}

/// A word of `[leading_units]`, with the number after it.
fn leading_unit(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let word = sentence.english(at)?;
    let letters = word.trim_end_matches(|last: char| last.is_ascii_digit());
    let unit = View::BUILTIN.get(Section::LeadingUnits, letters)?.get(Key::Value)?;
    let is_amount = unit.starts_with(|first: char| first.is_ascii_digit());
    let times = if is_amount { " * " } else { " " };
    if letters != word {
        let digits = &word[letters.len()..];
        let is_cut = sentence.is_tight(at + 1) && sentence.is(at + 1, Is::Digits);
        let text = format!("({digits}{times}{unit})");
        return (!is_cut && sentence.unit(at).is_none())
            .then(|| sentence.replace(at..at + 1, &text));
    }
    if at > 0 && sentence.is_number(at - 1) {
        return None;
    }
    let last = if sentence.is(at + 1, Is::Open) {
        let mut depth = 0;
        (at + 1..sentence.len()).find(|&next| {
            depth +=
                i32::from(sentence.is(next, Is::Open)) - i32::from(sentence.is(next, Is::Close));
            depth == 0
        })?
    } else if sentence.is(at + 1, Is::Digits) {
        at + 1
    } else {
        let is_new = sentence.unit(at).is_none() && !is_amount;
        return is_new.then(|| sentence.replace(at..at + 1, unit));
    };
    sentence.replace(last + 1..last + 1, &format!("{times}{unit})"));
    sentence.replace(at..at + 1, "(");
    sentence.pieces[at + 1].is_tight = true;
    Some(at + 1)
}

/// The gap of an exercise: `1 m = ____ cm`.
fn blank(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let word = sentence.english(at)?;
    (word.len() > 1 && word.chars().all(|letter| letter == '_'))
        .then(|| sentence.replace(at..at + 1, "?"))
}
