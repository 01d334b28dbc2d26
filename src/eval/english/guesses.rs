//! What a line may have been meant to say. Each rule marks a guess, which becomes a note.

use super::sentence::Sentence;
use super::wording::reword;
use crate::number::decimal_mark;
use crate::quantity::{Base, Class, UnitRole};
use crate::registry::{Key, english_words, is_english_as, paired_with};
use crate::syntax::{TokenKind as Is, may_convert};

pub(super) fn rewrite(sentence: &mut Sentence) {
    capitals(sentence);
    sentence.apply(&[|sentence, at| reword(sentence, at, Key::Guess)]);
    sentence.apply(&[marked_value, hyphened, hyphened_product, power_after, sides, rate]);
    sentence.apply(&[minutes_letter, last_part, reciprocal]);
}

/// In a line that is all capitals, no letter's case was chosen: `105 MPH TO M/S`.
fn capitals(sentence: &mut Sentence) {
    let is_long = |at: usize| sentence.typed(at).chars().count() > 2 && sentence.word(at).is_some();
    let is_shouted = (0..sentence.len())
        .all(|at| sentence.converts(at) || !sentence.typed(at).contains(char::is_lowercase));
    if !is_shouted || !(0..sentence.len()).any(is_long) {
        return;
    }
    for at in 0..sentence.len() {
        if let Some(word) = sentence.english(at).filter(|word| word != sentence.text(at)) {
            sentence.pieces[at].text = word;
            sentence.mark_guess(at..at + 1);
        }
    }
}

/// A component's marking, with a prefix in the place of the point: `4k7`, `4u7 F`.
fn marked_value(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let whole: u32 = sentence.text(at).parse().ok().filter(|_| sentence.is_tight(at + 1))?;
    sentence.english(at + 1)?;
    let (letter, decimals) = sentence.text(at + 1).split_at_checked(1)?;
    decimals.parse::<u32>().ok()?;
    let prefix = paired_with("mark_prefixes", letter);
    let usual =
        english_words("marked_units").next().filter(|_| is_english_as("resistor_marks", letter));
    prefix.or(usual)?;
    let named = english_words("marked_units").find(|unit| sentence.is_unit(at + 2, unit));
    let (prefix, unit) = (prefix.unwrap_or_default(), named.or(usual)?);
    let mark = decimal_mark(sentence.context.decimal_comma);
    let text = format!("{whole}{mark}{decimals} {prefix}{unit}");
    sentence.mark_guess(at..at + 2);
    Some(sentence.replace(at..at + 2 + usize::from(named.is_some()), &text))
}

/// The hyphens of `a 10-inch pan` and `6-foot-2`.
fn hyphened(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let unit = sentence.unit(at + 2).filter(|_| sentence.text(at + 2).len() > 1)?;
    let is_measure = !unit.dimension().is_none() && !unit.has(Class::Constant);
    let divides_unit =
        sentence.is(at.wrapping_sub(1), Is::Slash) && !sentence.is_number(at.wrapping_sub(2));
    (sentence.is_number(at) && !divides_unit && sentence.is_hyphen(at + 1) && is_measure).then(
        || {
            sentence.mark_guess(at..at + 3);
            if sentence.is_hyphen(at + 3) && sentence.is_number(at + 4) {
                sentence.replace(at + 3..at + 4, "");
            }
            sentence.replace(at + 1..at + 2, "")
        },
    )
}

/// `kw-hr`, where a word needs its rival before the hyphen can be told from a minus.
fn hyphened_product(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let fits = sentence.is_hyphen(at + 1)
        && [at, at + 2].into_iter().all(|at| sentence.may_be_unit(at))
        && [at, at + 2]
            .into_iter()
            .any(|at| sentence.unit(at).is_none() && sentence.text(at).len() > 1);
    fits.then(|| {
        sentence.mark_guess(at..at + 3);
        sentence.replace(at + 1..at + 2, "")
    })
}

/// `50 ft sq`. It is a guess, since a room of `5 m square` has 25 m².
fn power_after(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let power = paired_with("power_after", &sentence.english(at + 1)?)?;
    let is_last = at + 2 == sentence.len() || sentence.converts(at + 2);
    (is_last && !may_convert(sentence.text(at)) && sentence.is_length(at)).then(|| {
        sentence.mark_guess(at..at + 2);
        sentence.replace(at + 1..at + 2, power)
    })
}

/// The unit of `10 x 12 ft` and `20 by 30 by 40 cm` is that of every side.
fn sides(sentence: &mut Sentence, unit: usize) -> Option<usize> {
    let is_cross = |sentence: &Sentence, at: usize| {
        sentence.is_cross(at)
            || (sentence.is(at, Is::Times) && sentence.typed(at).contains(['x', 'X', '×']))
    };
    if !sentence.is_length(unit) || is_cross(sentence, unit + 1) {
        return None;
    }
    let text = format!("{} *", sentence.text(unit));
    let (mut end, mut next) = (unit, unit + 1);
    loop {
        let is_of_number = |&at: &usize| {
            sentence.is_number(at) || (sentence.is(at, Is::Slash) && sentence.is_tight(at))
        };
        let cross = (0..end).rev().take_while(is_of_number).last().and_then(|at| at.checked_sub(1));
        match cross {
            Some(at @ 1..) if is_cross(sentence, at) && sentence.is_bare_number(at - 1) => {
                sentence.mark_guess(at..at + 1);
                next += sentence.replace(at..at + 1, &text) - at - 1;
                end = at;
            }
            _ => return (end < unit).then_some(next),
        }
    }
}

/// Beside hours that are written the same way, the `m` of `2h + 30m` is the minute.
fn minutes_letter(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let is_on_number = |at: usize, letter: &str| {
        sentence.says(at, letter) && sentence.is_tight(at) && sentence.is_number(at.wrapping_sub(1))
    };
    let fits = is_on_number(at, "m") && (0..sentence.len()).any(|at| is_on_number(at, "h"));
    fits.then(|| {
        sentence.mark_guess(at..at + 1);
        sentence.replace(at..at + 1, "min")
    })
}

/// The `6` of `13ft6`, which as it stands is an exponent.
fn last_part(sentence: &mut Sentence, at: usize) -> Option<usize> {
    (sentence.is_tight(at) && sentence.is_number(at.checked_sub(1)?)).then_some(())?;
    let word = sentence.text(at);
    let stem = word.strip_suffix(|last: char| last.is_ascii_digit())?;
    let unit = sentence.context.peek(stem)?;
    sentence.context.mixed_entry(&unit)?;
    // `20m2` and `600ft2` are areas, whatever is asked for.
    let is_height = sentence.text(at - 1).len() == 1 && !unit.has(Class::Si);
    (is_height || !word.ends_with(['2', '3'])).then_some(())?;
    let text = format!("{stem} {}", &word[stem.len()..]);
    sentence.mark_guess(at..at + 1);
    Some(sentence.replace(at..at + 1, &text))
}

/// `1/440 Hz to ms`, where the fraction is no number of hertz.
fn reciprocal(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let (unit, target) = (sentence.unit(3)?, sentence.unit(5)?);
    let fits = at == 0
        && sentence.text(0) == "1"
        && sentence.is(1, Is::Slash)
        && sentence.is(2, Is::Digits)
        && sentence.converts(4)
        && target.dimension().is(Base::TIME)
        && unit.dimension().inverse() == *target.dimension();
    fits.then(|| {
        let text = format!("1/({} {})", sentence.text(2), sentence.text(3));
        sentence.mark_guess(0..4);
        sentence.replace(0..4, &text)
    })
}

/// `100 km in 2 hours to mph`, `300 miles on 10 gallons`.
fn rate(sentence: &mut Sentence, at: usize) -> Option<usize> {
    let end = at + sentence.phrase("loose_rate", at)?;
    let is_rate = sentence.is_number(end)
        && sentence.is_number(at.checked_sub(2)?)
        && sentence.may_be_unit(at - 1)
        // `15% on 80` may be a share of it, or a share on top of it.
        && !sentence.has_role(at - 1, UnitRole::Percent)
        && !sentence.context.are_alike(sentence.text(at - 1), sentence.text(end + 1))
        // With no target, `10 km in 50 min` may as well ask for a pace.
        && (!sentence.converts(at) || (end + 2..sentence.len()).any(|at| sentence.converts(at)));
    is_rate.then(|| {
        sentence.mark_guess(at..end);
        sentence.replace(at..end, "at")
    })
}
