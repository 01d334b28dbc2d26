//! A question in words that no frame of `questions` foresees: `i wanna know what 5 lb would be in kg`.
//!
//! The words of `chatter` in `[english]` say nothing of amounts. They cut the line into stretches,
//! of which there must be an amount and a unit, or one sum. Any other word stays in its stretch.

use std::ops::Range;

use super::questions::{below_zero, drop_fillers, turn_round};
use super::sentence::Sentence;
use crate::syntax::{TokenKind as Is, power_word};

#[derive(Clone, Copy, PartialEq, Eq)]
enum WordKind {
    Chatter,
    /// It belongs to a stretch only inside one: the `an` of `60 miles an hour`.
    Joint,
    Matter,
}

struct Stretch {
    pieces: Range<usize>,
    /// It starts with a number, or follows an article or `from`.
    is_amount: bool,
    /// Where it starts as an amount, for which an article is the number.
    amount_start: usize,
    is_asked_for: bool,
    follows_to: bool,
}

pub(super) fn frame(question: &mut Sentence) -> Option<()> {
    // A stretch could end inside them.
    if (0..question.len()).any(|at| question.is(at, Is::Open)) {
        return None;
    }
    let _ = pair(question);
    if let Some(words) = question.find("calendar") {
        question.mark_guess(words);
    }
    let asks = (0..question.len()).any(|at| question.phrase("ask", at).is_some());
    match &stretches(question)[..] {
        [sum] if asks && !sum.is_asked_for && question.is_number(sum.pieces.start) => {
            question.pieces = question.pieces[sum.pieces.clone()].to_vec();
            question.pieces[0].is_tight = false;
        }
        [first, second] => {
            let (amount, unit) = match (first.is_amount, second.is_amount) {
                (false, false) if asks_how(question, first, second) => (first, second),
                _ if first.is_asked_for && !second.is_asked_for => (second, first),
                _ if second.is_asked_for && !first.is_asked_for => (first, second),
                (false, true) if !second.follows_to || first.follows_to => (second, first),
                (true, false) => (first, second),
                (false, false) if second.follows_to => (first, second),
                _ => return None,
            };
            let start = amount.amount_start;
            // The piece before the amount only lends its place to the `to`.
            let order = unit.pieces.clone().chain([start]).chain(start..amount.pieces.end);
            question.pieces = order.map(|at| question.pieces[at].clone()).collect();
            let link = unit.pieces.len();
            turn_round(question, link, link + 1);
        }
        _ => return None,
    }
    let _ = below_zero(question);
    drop_fillers(question);
    Some(())
}

/// `how kg converts to pounds`, where no `many` has been left out.
fn asks_how(question: &Sentence, first: &Stretch, second: &Stretch) -> bool {
    question.says(first.pieces.start.wrapping_sub(1), "how")
        && (first.pieces.end..second.pieces.start).any(|at| question.is_to(at))
}

/// `the conversion between ounces and cups`.
fn pair(question: &mut Sentence) -> Option<()> {
    let (at, length) =
        (0..question.len()).find_map(|at| Some((at, question.phrase("pair", at)?)))?;
    let and = (at + length..question.len()).find(|&at| question.says(at, "and"))?;
    question.replace(and..and + 1 + question.phrase("article", and + 1).unwrap_or(0), "to");
    question.replace(at..at + length, "");
    Some(())
}

fn kinds(question: &Sentence) -> Vec<WordKind> {
    let mut kinds = Vec::new();
    while kinds.len() < question.len() {
        let at = kinds.len();
        let roles = ["chatter", "ask"].into_iter();
        let (kind, length) = match roles.filter_map(|role| question.phrase(role, at)).max() {
            Some(1) if is_unit_here(question, at) => (WordKind::Matter, 1),
            Some(length) => (WordKind::Chatter, length),
            None if question.phrase("joint", at).is_some() && !is_unit_here(question, at) => {
                (WordKind::Joint, 1)
            }
            None => (WordKind::Matter, 1),
        };
        kinds.resize(at + length, kind);
    }
    kinds
}

/// Whether a word such as `in`, `are` or `us` is a unit or the start of one.
fn is_unit_here(question: &Sentence, at: usize) -> bool {
    let before = at.wrapping_sub(1);
    let is_counted = question.is_number(before)
        || (question.converts(before) && at + 1 == question.len())
        || question.is_per(before)
        || question.english(before).is_some_and(|word| power_word(&word).is_some());
    // The `R` of `how many R in 5 Gy` is no `are`.
    let is_counted = is_counted
        || (question.text(at).len() == 1
            && question.phrase_before("ask_for_unit", 0, at).is_some());
    let is_named = question.says(at, "in")
        && (question.phrase_before("ask", 0, at).is_some() || question.says(before, "to"))
        && (at + 1 == question.len() || question.phrase("chatter", at + 1).is_some());
    (is_counted && question.may_be_unit(at)) || is_named || question.is_name(at..at + 2)
}

fn stretches(question: &Sentence) -> Vec<Stretch> {
    let (kinds, mut found) = (kinds(question), Vec::<Stretch>::new());
    let mut at = 0;
    while let Some(start) = (at..kinds.len()).find(|&at| kinds[at] == WordKind::Matter) {
        let reach = (start..kinds.len()).take_while(|&at| kinds[at] != WordKind::Chatter);
        let mut end = reach.filter(|&at| kinds[at] == WordKind::Matter).last().unwrap_or(start) + 1;
        let is_asked_for = question.phrase_before("ask_for_unit", at, start).is_some();
        // `how many miles 15 km is`.
        if is_asked_for && found.is_empty() && question.word(start).is_some() {
            let starts_amount = |&at: &usize| {
                question.is_number(at) && !question.is_tight(at) && question.unit(at - 1).is_some()
            };
            end = (start + 1..end).find(starts_amount).unwrap_or(end);
        }
        let has_article = start > at && question.phrase("article", start - 1).is_some();
        let lead = start - usize::from(has_article);
        let is_counted = question.is_number(start)
            || question.says(start, "minus")
            || question.is(start, Is::Minus);
        found.push(Stretch {
            pieces: start..end,
            is_amount: is_counted || has_article || question.says(lead.wrapping_sub(1), "from"),
            amount_start: if is_counted { start } else { lead },
            is_asked_for,
            follows_to: (at..start).any(|at| question.converts(at)),
        });
        at = end;
    }
    found
}
