//! Questions about dates. The names in angle brackets are roles of `[english]`.
//!
//! ```text
//! period  = <ask>? unit? <date_filler>* span         how many days are there until 2027-01-01
//! span    = "between" moment "and" moment | "from" moment ("to" | <until>) moment
//!         | <until> moment | <since> moment
//! shift   = duration (<ago> | <after> moment | <before> moment) | "in" duration
//! clock   = <clock> "in" zone                        what time is it in Tokyo
//! weekday = <weekday> moment                         what day is 2027-01-01
//! ```

use std::ops::Range;

use super::sentence::Sentence;
use crate::calendar::{MomentParts, scan};
use crate::quantity::{Base, UnitRole};
use crate::syntax::{SpecialKind, TokenKind as Is, is_last_answer};

pub(super) fn rewrite(question: &mut Sentence) -> Option<()> {
    [clock, weekday, period, shift].iter().find_map(|frame| frame(question))
}

/// The moment at a place, unless it is a variable.
fn written(question: &Sentence, at: usize) -> Option<MomentParts> {
    scan(question.context.view(), question.text(at))
        .filter(|_| question.is(at, Is::Special(SpecialKind::Moment)))
}

fn is_moment(question: &Sentence, at: usize) -> bool {
    question.is(at, Is::Special(SpecialKind::Moment))
        || question
            .pieces
            .get(at)
            .is_some_and(|piece| piece.is_variable || is_last_answer(&piece.text))
}

/// `now`, if any of these is a unit below a day or a time of day; else `today`.
fn present(question: &Sentence, mut pieces: Range<usize>) -> &'static str {
    let day = question.context.catalog.unit_with(UnitRole::Day);
    let needs_time_of_day = |at: usize| {
        question.unit(at).is_some_and(|unit| {
            unit.scale().compare(day.scale()).is_lt()
                && unit.as_single().is_some_and(|named| named.role != Some(UnitRole::WorkingTime))
        }) || written(question, at).is_some_and(|written| written.has_time())
    };
    if pieces.any(needs_time_of_day) { "now" } else { "today" }
}

/// How many words a unit of time takes: two for `business days`.
fn time_unit_length(question: &Sentence, at: usize) -> Option<usize> {
    let two = question
        .word(at + 1)
        .and_then(|next| question.context.peek(&format!("{}_{next}", question.text(at))));
    let mut units = [(2, two), (1, question.unit(at))].into_iter();
    units
        .find(|(_, unit)| unit.as_ref().is_some_and(|unit| unit.dimension().is(Base::TIME)))
        .map(|found| found.0)
}

fn is_time_unit(question: &Sentence, at: usize) -> bool {
    time_unit_length(question, at).is_some()
}

fn clock(question: &mut Sentence) -> Option<()> {
    let length = question
        .phrase("clock", 0)
        .filter(|&length| question.word(length).as_deref() == Some("in"))?;
    question.replace(0..length + 1, "now to");
    Some(())
}

fn weekday(question: &mut Sentence) -> Option<()> {
    let length = question.phrase("weekday", 0).filter(|&length| length < question.len())?;
    question.pieces.drain(..length);
    question.pieces[0].is_tight = false;
    let _ = shift(question);
    question.replace(question.len()..question.len(), "to weekday");
    Some(())
}

fn period(question: &mut Sentence) -> Option<()> {
    let start = question.phrase("ask", 0).unwrap_or(0);
    let mut at = start + time_unit_length(question, start).unwrap_or(0);
    let unit =
        (at > start).then(|| (start..at).map(|at| question.text(at)).collect::<Vec<_>>().join(" "));
    while let Some(length) = question.phrase("date_filler", at) {
        at += length;
    }
    let first = at + question.phrase("until", at).or(question.phrase("since", at)).unwrap_or(1);
    let is = |role: &str| question.phrase(role, at).is_some();
    let (moment, present) =
        (question.text(first), present(question, 0..question.len().min(first + 1)));
    let nearest = |word: &'static str| {
        if written(question, first).is_some_and(|it| it.recurs()) { word } else { "" }
    };
    let has_second = is_moment(question, first + 2);
    let (end, text) = match (question.word(at).as_deref()?, question.word(first + 1).as_deref()) {
        _ if !is_moment(question, first) => return None,
        ("between", Some("and")) if has_second => {
            (first + 3, format!("abs({moment} to {})", question.text(first + 2)))
        }
        ("from" | "since", _) if has_second && question.phrase("until", first + 1).is_some() => {
            (first + 3, format!("{moment} to {}", question.text(first + 2)))
        }
        _ if is("until") => (first + 1, format!("{present} to {} {moment}", nearest("coming"))),
        _ if is("since") => (first + 1, format!("{} {moment} to {present}", nearest("past"))),
        _ => return None,
    };
    let target = unit.map_or_else(String::new, |unit| format!("to {unit}"));
    question.replace(0..end, &format!("({text}) {target}"));
    Some(())
}

fn shift(question: &mut Sentence) -> Option<()> {
    let is_ahead = question.word(0).as_deref() == Some("in");
    let start = usize::from(is_ahead);
    let has_article = question.phrase("article", start).is_some();
    let is_part = |at: &usize| {
        question.is_number(*at)
            || is_time_unit(question, *at)
            || question.word(*at).as_deref() == Some("and")
    };
    let end = (start + usize::from(has_article)..=question.len()).find(|at| !is_part(at))?;
    if !(has_article || question.is_number(start)) || !is_time_unit(question, end.checked_sub(1)?) {
        return None;
    }
    let from = |role: &str, sign: &str| {
        let at = end + question.phrase(role, end)?;
        is_moment(question, at).then(|| (at + 1, format!("{} {sign}", question.text(at))))
    };
    let from_present = |length: usize, sign: &str| {
        (end + length, format!("{} {sign}", present(question, start..end)))
    };
    let (after, base) = from("after", "+")
        .or_else(|| from("before", "-"))
        .or_else(|| question.phrase("ago", end).map(|length| from_present(length, "-")))
        .or_else(|| is_ahead.then(|| from_present(0, "+")))?;
    question.pieces.drain(end..after);
    question.replace(
        0..start + usize::from(has_article),
        &format!("{base} {}", if has_article { "1" } else { "" }),
    );
    Some(())
}
