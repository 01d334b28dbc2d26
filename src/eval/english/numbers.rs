//! Numbers in words: `twenty-five`, `two point five`, `three quarters of a`, `one and a half`.

use super::sentence::Sentence;
use crate::number::decimal_mark;
use crate::registry::{Key, Section, View};
use crate::syntax::TokenKind as Is;

/// A value, and the place after its last piece.
type Read<T> = Option<(T, usize)>;

pub(super) fn rewrite(sentence: &mut Sentence) {
    sentence.apply(&[ordinal_ending, trailing_fraction, number]);
}

fn value(sentence: &Sentence, section: Section, at: usize) -> Option<u64> {
    View::BUILTIN.get(section, &sentence.english(at)?)?.get(Key::Value)?.parse().ok()
}

/// After a number, `a` is the ampere in another case, and no article.
fn is_article(sentence: &Sentence, at: usize) -> bool {
    sentence.phrase("article", at).is_some()
        && sentence.is(at + 1, Is::Word)
        && !(at > 0 && sentence.is_number(at - 1))
        && !matches!(sentence.word(at + 1).as_deref(), Some("to" | "in" | "per" | "at"))
}

fn after_hyphen(sentence: &Sentence, at: usize) -> usize {
    at + usize::from(sentence.is_hyphen(at))
}

/// `two hundred and five thousand`. Each word must be smaller than the place that is open for it.
fn cardinal(sentence: &Sentence, start: usize) -> Read<u64> {
    let word = |at: usize| value(sentence, Section::NumberWords, at);
    let (mut total, mut group, mut room, mut end) = (0_u64, 0_u64, 100, start);
    if is_article(sentence, start) && word(start + 1).is_some_and(|next| next >= 100) {
        (group, room, end) = (1, 0, start + 1);
    }
    loop {
        let is_joined = room == 100 && end > start && sentence.says(end, "and");
        let at =
            if end == start { end } else { after_hyphen(sentence, end) + usize::from(is_joined) };
        match word(at) {
            // The `one` of `a hundred and one half` is the fraction's.
            Some(_) if is_joined && fraction(sentence, at).is_some() => break,
            Some(next) if next < room => {
                group += next;
                room = if next >= 20 { 10 } else { 0 };
            }
            Some(100) if (1..100).contains(&group) => (group, room) = (group * 100, 100),
            Some(scale @ 1000..) if group > 0 && total % (scale * 1000) == 0 => {
                (total, group, room) = (total.checked_add(group.checked_mul(scale)?)?, 0, 100);
            }
            _ => break,
        }
        end = at + 1;
    }
    (end > start).then_some((total + group, end))
}

/// `two thirds`, `a quarter`, `3 quarters`.
fn fraction(sentence: &Sentence, start: usize) -> Read<(u64, u64)> {
    let top = match value(sentence, Section::NumberWords, start) {
        _ if is_article(sentence, start) => 1,
        Some(top) => top,
        None => sentence.text(start).parse().ok()?,
    };
    // `twenty fifth` is one ordinal, and `twenty fifths` a fraction.
    if denominator(sentence, start).is_some() {
        return None;
    }
    let (bottom, end) = denominator(sentence, after_hyphen(sentence, start + 1))?;
    Some(((top, bottom), end))
}

/// `thirds`, `sixty-fourths`, `thirty-second`.
fn denominator(sentence: &Sentence, at: usize) -> Read<u64> {
    let ordinal = |at: usize| {
        let word = sentence.english(at)?;
        let names = [word.as_str(), word.trim_end_matches('s')];
        let entry =
            names.iter().find_map(|name| View::BUILTIN.get(Section::FractionWords, name))?;
        entry.get(Key::Value)?.parse::<u64>().ok()
    };
    let Some(tens @ 20..100) = value(sentence, Section::NumberWords, at) else {
        return Some((ordinal(at)?, at + 1));
    };
    let last = after_hyphen(sentence, at + 1);
    let word = sentence.english(last)?;
    let has_top = sentence.is_number(at.wrapping_sub(1))
        || value(sentence, Section::NumberWords, at.wrapping_sub(1)).is_some_and(|top| top < 100);
    let ones = match word.as_str() {
        // Else they are a time.
        "second" | "seconds" if last > at + 1 && after_of_a(sentence, last + 1) > last + 2 => 2,
        "half" | "halves" | "quarter" | "quarters" => return None,
        _ if word.ends_with('s') && !has_top => return None,
        _ => ordinal(last).filter(|ones| *ones < 10)?,
    };
    Some((tens + ones, last + 1))
}

/// The ending of `3/16ths` and `1/250th of a`.
fn ordinal_ending(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let ending = sentence.english(at + 3).filter(|_| sentence.is_tight(at + 3))?;
    let bottom: u64 = sentence.text(at + 2).parse().ok()?;
    let own = match bottom % 10 {
        _ if (11..=13).contains(&(bottom % 100)) => "th",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
    let is_fraction = sentence.is(at, Is::Digits) && sentence.is(at + 1, Is::Slash);
    (is_fraction && ending.trim_end_matches('s') == own)
        .then(|| sentence.replace(at + 3..after_of_a(sentence, at + 4), ""))
}

/// The place after the `of a` that may follow a fraction.
fn after_of_a(sentence: &Sentence, end: usize) -> usize {
    let article = end + usize::from(sentence.says(end, "of"));
    if sentence.phrase("article", article).is_some() && sentence.is(article + 1, Is::Word) {
        article + 1
    } else {
        end
    }
}

fn number(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let (text, end) = spoken(sentence, at)?;
    // Side by side, two numbers could be taken for the groups of one.
    let is_beside = (at > 0 && sentence.is_number(at - 1)) || sentence.is_number(end);
    let needs_group = text.contains('/') && sentence.is_in_power(at..end);
    let text = if needs_group { format!("({text})") } else { text };
    (!is_beside).then(|| sentence.replace(at..end, &text))
}

fn spoken(sentence: &Sentence, at: usize) -> Read<String> {
    if let Some(((top, bottom), end)) = fraction(sentence, at) {
        // `3 quarters` may be a weight, and `2 half cups` needs no help.
        let rest = after_of_a(sentence, end);
        let is_plain = sentence.is_number(at)
            && sentence.unit(end - 1).is_some_and(|unit| {
                unit.dimension().is_none() || (rest == end && !sentence.says(end, "of"))
            });
        return (!is_plain).then(|| (format!("{top}/{bottom}"), rest));
    }
    if sentence.says(at, "half")
        && sentence.unit(at + 2).is_none_or(|unit| unit.dimension().is_none())
    {
        let rest = after_of_a(sentence, at + 1);
        return (rest > at + 1).then(|| ("1/2".to_owned(), rest));
    }
    if let Some((bottom, end)) = denominator(sentence, at)
        && !sentence.text(end - 1).ends_with('s')
        && sentence.unit(end - 1).is_none()
    {
        let rest = after_of_a(sentence, end);
        return (rest > end || sentence.unit(end).is_some()).then(|| (format!("1/{bottom}"), rest));
    }
    // `point five`, unless the point is the unit of a number before it.
    if sentence.says(at, "point") && !sentence.is_number(at.wrapping_sub(1)) {
        return with_decimals(sentence, 0, at);
    }
    let digits = || Some((sentence.text(at).parse::<u64>().ok()?, at + 1));
    let (whole, end) = cardinal(sentence, at).or_else(digits)?;
    if sentence.says(end, "and")
        && let Some(((top, bottom), end)) = fraction(sentence, end + 1)
    {
        return (top < bottom)
            .then(|| (format!("{whole} {top}/{bottom}"), after_of_a(sentence, end)));
    }
    let is_written = sentence.is(end + 1, Is::Vulgar)
        || (sentence.is_number(end + 1) && sentence.is(end + 2, Is::Slash));
    if sentence.says(end, "and") && is_written {
        let length = if sentence.is(end + 1, Is::Vulgar) { 1 } else { 3 };
        let fraction: String = (1..=length).map(|next| sentence.text(end + next)).collect();
        return (end + length < sentence.len())
            .then(|| (format!("{whole} {fraction}"), end + 1 + length));
    }
    if sentence.is_number(at) {
        return None;
    }
    with_decimals(sentence, whole, end).or_else(|| Some((whole.to_string(), end)))
}

fn with_decimals(sentence: &Sentence, whole: u64, point: usize) -> Read<String> {
    let digit = |at: usize| value(sentence, Section::NumberWords, at).filter(|digit| *digit < 10);
    let decimals: String = (point + 1..).map_while(digit).map(|digit| digit.to_string()).collect();
    let mark = decimal_mark(sentence.context.decimal_comma);
    (sentence.says(point, "point") && !decimals.is_empty())
        .then(|| (format!("{whole}{mark}{decimals}"), point + 1 + decimals.len()))
}

/// `an hour and a half`, `2 miles and a quarter`: with no unit of its own, the fraction is of the one before.
fn trailing_fraction(sentence: &mut Sentence, at: usize) -> Option<usize> {
    sentence.unit(at + 1).filter(|_| sentence.says(at + 2, "and"))?;
    let ((top, bottom), end) = fraction(sentence, at + 3)?;
    let whole = match value(sentence, Section::NumberWords, at) {
        _ if is_article(sentence, at) => 1,
        Some(whole) => whole,
        None => sentence.text(at).parse().ok()?,
    };
    let has_unit = sentence.unit(after_of_a(sentence, end)).is_some() && !sentence.says(end, "in");
    let text = format!("{whole} {top}/{bottom} {}", sentence.text(at + 1));
    let is_beside = at > 0 && sentence.is_number(at - 1);
    (top < bottom && !has_unit && !is_beside).then(|| sentence.replace(at..end, &text))
}
