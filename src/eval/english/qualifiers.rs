//! Words that are passed over, yet bear on the answer: `area`, `how heavy`, `radius`.
//!
//! They are looked for in the line as it was typed. Where one may make the answer wrong, the line
//! is a guess or an error.

use std::ops::Range;

use crate::quantity::UnitRole;

use super::sentence::{Sentence, Wanted};
use crate::diagnostic::{Diagnostic, Kind};
use crate::registry::english_words;
use crate::syntax::TokenKind as Is;

/// A role of `[english]`, what its words say is measured, and the role that lists units of that.
type Measure = (&'static str, &'static str, &'static str);

const ASKED: [Measure; 3] = [
    ("asks_mass", "a weight", "mass_units"),
    ("asks_length", "a length", "length_units"),
    ("asks_time", "a time", "time_units"),
];
const NAMED: [Measure; 4] = [
    ("names_mass", "a weight", "mass_units"),
    ("names_area", "an area", "area_units"),
    ("names_volume", "a volume", "volume_units"),
    ("names_speed", "a speed", "speed_units"),
];

pub(super) fn wanted(sentence: &Sentence) -> Option<Wanted> {
    let find = |measures: &[Measure], is_asked: bool| {
        measures.iter().find_map(|&(role, name, units)| {
            let words =
                sentence.find(role).filter(|words| is_asked || !in_name(sentence, words))?;
            let place = sentence.place(words)?;
            Some(Wanted { name, units, place, is_asked })
        })
    };
    // In a sum or a rate, a name may be that of one part.
    let has_parts =
        || sentence.count_numbers() > 1 || (0..sentence.len()).any(|at| sentence.is_per(at));
    find(&ASKED, true).or_else(|| find(&NAMED, false).filter(|_| !has_parts()))
}

/// Whether the words are part of a name, as in `earth radius` and `speed of light`.
fn in_name(sentence: &Sentence, words: &Range<usize>) -> bool {
    let (before, start) = (words.start.saturating_sub(1), words.start);
    sentence.is_name(before..start + 1)
        || (1..=2).any(|more| sentence.is_name(start..words.end + more))
}

/// The phrases of `senses` in the line, each with the entry that it is from.
fn senses(sentence: &Sentence) -> Vec<(Range<usize>, &'static str)> {
    let sense = |at: usize| {
        english_words("senses").find_map(|sense| {
            let length = sense.split(" | ").find_map(|phrase| sentence.matches(phrase, at))?;
            let words = at..at + length;
            (!in_name(sentence, &words)).then_some((words, sense))
        })
    };
    (0..sentence.len()).filter_map(sense).collect()
}

/// One amount in two senses is an error: `10 cm radius in diameter`. Two amounts in two senses are
/// a guess, and so is a size that is not the measure it seems.
pub(super) fn check(sentence: &mut Sentence) -> Option<Diagnostic> {
    if let Some(words) = sentence.find("nominal").or_else(|| round_side(sentence)) {
        sentence.mark_guess(words);
    }
    let found = senses(sentence);
    let [(first, _), (second, _)] = found.windows(2).find(|pair| pair[0].1 != pair[1].1)? else {
        return None;
    };
    if (first.end..second.start).any(|at| sentence.is_number(at)) {
        sentence.mark_guess(second.clone());
        return None;
    }
    let (first, second) = (sentence.place(first.clone())?, sentence.place(second.clone())?);
    let (one, other) = (first.of(sentence.line), second.of(sentence.line));
    let message = format!("`{one}` and `{other}` differ by more than a unit");
    let error = Diagnostic::error(Kind::Dimension, message).at(second);
    Some(error.hint("write the sum that turns one into the other"))
}

/// The `diameter` of `10 cm diameter x 20 cm high`, which is no side of a box.
fn round_side(sentence: &Sentence) -> Option<Range<usize>> {
    let words = sentence.find("round")?;
    let count = |test: &dyn Fn(usize) -> bool| (0..sentence.len()).filter(|&at| test(at)).count();
    let lengths = count(&|at| sentence.is_number(at) && sentence.is_length_or_mark(at + 1));
    let crosses = count(&|at| sentence.is(at, Is::Times) || sentence.is_cross(at));
    (lengths > 1 && crosses > 0 && count(&|at| sentence.has_role(at, UnitRole::Number)) == 0)
        .then_some(words)
}
