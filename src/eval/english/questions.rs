//! The frames of a question. The names in angle brackets are roles of `[english]`.
//!
//! ```text
//! question = <opening>* frame <closing>*
//! frame    = <ask> unit <link> amount          how many feet in a mile
//!          | <ask_size> amount <link> unit      how much 5 kg in pounds
//!          | amount <link>? <ask> "in"? unit   45 cm equals how many inches;  5 oz = ? g
//!          | unit <within> number unit         grams in 1 oz
//!          | unit "per" unit                   cm per inch
//!          | amount <equals> unit              5 kg = lb
//!          | unit "to" unit number             miles to km 26
//!          | "to" unit amount                  to meters 25 feet
//!          | <metric> <equivalent> amount      metric equivalent of 3 oz
//!          | expression
//! ```

use std::ops::Range;

use super::dates;
use super::sentence::Sentence;
use super::temperatures::{as_step, scale_named};
use crate::number::Exponent;
use crate::quantity::Class;
use crate::syntax::{TokenKind as Is, is_last_answer, is_to, may_convert, power_word};

/// Only the last statement can be a question, and what an assignment gives its variable.
pub(super) fn in_last_statement(
    sentence: &mut Sentence,
    rewrite: impl FnOnce(&mut Sentence) -> Option<()>,
) -> Option<()> {
    let mut start =
        (0..sentence.len()).rfind(|&at| sentence.is(at, Is::Semicolon)).map_or(0, |at| at + 1);
    if sentence.pieces.get(start).is_some_and(|name| name.is_variable)
        && sentence.is(start + 1, Is::Assign)
    {
        start += 2;
    }
    let mut question = Sentence { pieces: sentence.pieces.split_off(start), ..*sentence };
    rewrite(&mut question)?;
    sentence.guess = question.guess;
    sentence.pieces.append(&mut question.pieces);
    Some(())
}

pub(super) fn frame(question: &mut Sentence) {
    trim(question);
    let _ = below_zero(question);
    let _ = dates::rewrite(question)
        .or_else(|| asked_first(question))
        .or_else(|| asked_last(question))
        .or_else(|| unit_in_amount(question))
        .or_else(|| one_per_other(question))
        .or_else(|| equated(question))
        .or_else(|| number_last(question))
        .or_else(|| target_first(question))
        .or_else(|| system_first(question));
    drop_fillers(question);
}

fn opening(question: &Sentence) -> Option<usize> {
    let starts_amount = |&at: &usize| {
        !question.is_tight(at)
            && (question.is_number(at) || question.phrase("article", at).is_some())
    };
    let verb = || question.phrase("before_amount", 0).filter(starts_amount);
    // `altitude 3000 m in ft`, `QNH: 1018 hPa in inHg`.
    let label = || {
        let end = question.phrase("descriptor", 0).filter(|_| question.unit(0).is_none())?;
        let end = end + question.phrase("after_label", end).unwrap_or(0);
        // Of a sum or with no target, as in `perimeter 5 m by 3 m`, it is what is asked for.
        let is_converted =
            (end + 1..question.len()).find(|&at| question.converts(at) || question.is_number(at));
        (question.is_number(end) && is_converted.is_some_and(|at| question.converts(at)))
            .then_some(end)
    };
    question
        .phrase("opening", 0)
        .or_else(verb)
        .or_else(label)
        .filter(|length| *length < question.len())
}

/// `10 below zero °F`, `10 °F below zero`.
pub(super) fn below_zero(question: &mut Sentence) -> Option<()> {
    let mut words = (1..question.len())
        .take_while(|&at| question.is(0, Is::Digits) && question.is(at, Is::Word));
    let (at, length) = words.find_map(|at| Some((at, question.phrase("negative", at)?)))?;
    question.pieces.drain(at..at + length);
    question.replace(0..0, "-");
    question.pieces[1].is_tight = true;
    Some(())
}

fn trim(question: &mut Sentence) {
    while let Some(length) = opening(question) {
        question.pieces.drain(..length);
        question.pieces[0].is_tight = false;
    }
    while let Some(length) = question.phrase_before("closing", 1, question.len()) {
        let start = question.len() - length;
        // `to ?` asks for every unit.
        let before = question.text(start - 1);
        let is_target = question.text(start) == "?"
            && (is_to(before)
                || question.is(start - 1, Is::To)
                || (may_convert(before) && !question.is_tight(start) && start > 2));
        if is_target {
            break;
        }
        question.pieces.truncate(start);
    }
}

/// Makes `amount to unit` of a unit that ends at `link`, and an amount that starts at `amount`.
pub(super) fn turn_round(question: &mut Sentence, link: usize, amount: usize) {
    let amount = question.replace(link..amount, "to");
    question.pieces.rotate_left(amount);
    let unit = question.len() - amount;
    question.pieces[unit..].rotate_right(1);
    question.pieces[unit + 1].is_tight = false;
    // `a °C` is one step of the scale, and no reading.
    if question.phrase("article", 0).is_some()
        && let Some(to) = as_step(question, 1..unit)
    {
        let _ = as_step(question, to + 1..question.len());
    }
}

fn asked_first(question: &mut Sentence) -> Option<()> {
    let start = question.phrase("ask", 0)?;
    let find = |role: &str| {
        (start + 1..question.len()).find_map(|at| {
            let end = at + question.phrase(role, at)?;
            // The first `in` of `cubic in in a gallon` is the inch.
            let is_unit = question.phrase("link", end).is_some() && question.unit(at).is_some();
            (!is_unit && end < question.len()).then_some((at, end))
        })
    };
    let (mut link, amount) = find("link").or_else(|| find("weak_link"))?;
    let is_amount = |at: usize| question.is_number(at) || question.phrase("article", at).is_some();
    if question.phrase("ask_size", 0) == Some(start)
        && is_amount(start)
        && !(amount..question.len()).any(|at| is_amount(at) && !question.is_tight(at))
    {
        question.replace(link..amount, "to");
        question.pieces.drain(..start);
        return Some(());
    }
    // `how many 250 ml cups`: the size says all that the word does.
    if question.is_number(start)
        && link > start + 2
        && !question.is_number(link - 2)
        && !question.is_name(link - 2..link)
    {
        let word = |role: &str| question.phrase_before(role, link - 1, link);
        link -= word("container").or_else(|| word("vessel")).unwrap_or(0);
    }
    question.pieces.drain(..start);
    turn_round(question, link - start, amount - start);
    Some(())
}

fn asked_last(question: &mut Sentence) -> Option<()> {
    let (ask, mut unit) =
        (1..question.len()).find_map(|at| Some((at, at + question.phrase("ask", at)?)))?;
    if unit + 1 < question.len() {
        unit += question.phrase("within", unit).unwrap_or(0);
    }
    let link = ["link", "weak_link"].iter().find_map(|role| question.phrase_before(role, 1, ask));
    // The `in` of `5 in how many cm` is the inch.
    let link = link.filter(|length| {
        !(question.is_number(ask - length - 1) && question.unit(ask - length).is_some())
    });
    (unit < question.len()).then(|| {
        question.replace(ask - link.unwrap_or(0)..unit, "to");
    })
}

fn unit_in_amount(question: &mut Sentence) -> Option<()> {
    let (link, amount) = (1..question.len()).find_map(|at| {
        let amount = at + question.phrase("within", at)?;
        let is_article =
            question.phrase("article", amount).is_some() && question.is(amount + 1, Is::Word);
        // `to 100 km` and `in 1/s` are targets.
        let is_number = (question.is_number(amount)
            || question.word(amount).as_deref() == Some("half"))
            && question.word(at).as_deref() != Some("to")
            && (!question.is(amount + 1, Is::Slash) || question.is_number(amount + 2));
        (is_article || is_number).then_some((at, amount))
    })?;
    let is_of_unit = |at: usize| {
        let is_constant = question.unit(at).is_some_and(|unit| unit.has(Class::Constant));
        let is_name = question.word(at).is_some_and(|word| !is_last_answer(&word) && !is_to(&word));
        (is_name && !is_constant)
            || question.is(at, Is::Dot)
            || question.is(at, Is::Superscript)
            || (at > 0 && question.is_tight(at) && !question.is(at, Is::Open))
    };
    (0..link).all(is_of_unit).then(|| turn_round(question, link, amount))
}

/// `cm per inch`, as the whole line, asks how many make one. `mg per kg`, of one unit, is a ratio.
fn one_per_other(question: &mut Sentence) -> Option<()> {
    let side = |Range { start, end }: Range<usize>| {
        let power = question.word(start).as_deref().and_then(power_word);
        let at = start + usize::from(power.is_some());
        let unit = question.unit(at).filter(|unit| !unit.dimension().is_none() && at + 1 == end)?;
        let found = question.context.view().find(question.text(at))?;
        let whole = unit.pow(Exponent::whole(power.unwrap_or(1))).ok()?;
        // The kilogram has its prefix in its name.
        let name = found.entry.name().trim_start_matches("kilo");
        (!unit.has(Class::Constant)).then(|| (name, whole.dimension().clone()))
    };
    let per = (1..question.len()).find(|&at| question.says(at, "per"))?;
    let (first, second) = (side(0..per)?, side(per + 1..question.len())?);
    let fits = !question.line.contains(['=', ';']) && first.0 != second.0 && first.1 == second.1;
    fits.then(|| {
        question.replace(per + 1..per + 1, "a");
        turn_round(question, per, per + 1);
    })
}

/// `metric equivalent of 3/8 inch`.
fn system_first(question: &mut Sentence) -> Option<()> {
    let link = question.phrase("metric", 0).or_else(|| question.phrase("customary", 0))?;
    let amount = link + question.phrase("equivalent", link)?;
    (amount < question.len()).then(|| turn_round(question, link, amount))
}

fn equated(question: &mut Sentence) -> Option<()> {
    let (link, unit) =
        (1..question.len()).find_map(|at| Some((at, at + question.phrase("equals", at)?)))?;
    (question.is_number(0) && question.word(unit).is_some()).then(|| {
        question.replace(link..unit, "to");
    })
}

/// Whether the pieces are a unit with no number. A lone letter may be a scale of temperature.
fn is_bare_unit(question: &Sentence, mut pieces: Range<usize>) -> bool {
    let is_unit = |at: usize| {
        question.word(at).is_some_and(|word| word.len() == 1)
            || question.unit(at).is_some_and(|unit| !unit.has(Class::Constant))
    };
    !pieces.is_empty()
        && is_unit(pieces.end - 1)
        && pieces.all(|at| question.word(at).is_some() || question.is(at, Is::Slash))
}

fn number_last(question: &mut Sentence) -> Option<()> {
    // `celsius to fahrenheit 25 degrees`.
    let end = question.len() - usize::from(question.says_degrees(question.len().checked_sub(1)?));
    let last = end.checked_sub(1).filter(|&last| question.is(last, Is::Digits))?;
    let is_signed = last > 0 && question.is(last - 1, Is::Minus) && question.is_tight(last);
    let number = last - usize::from(is_signed);
    let to = (1..number).find(|&at| question.is_to(at))?;
    let fits = !question.is_tight(number)
        && is_bare_unit(question, 0..to)
        && is_bare_unit(question, to + 1..number)
        && (end == question.len() || scale_named(question.text(to - 1)).is_some());
    fits.then(|| {
        question.pieces.truncate(end);
        question.pieces[0].is_tight = false;
        question.pieces.rotate_left(number);
    })
}

fn target_first(question: &mut Sentence) -> Option<()> {
    let amount = (2..question.len()).find(|&at| question.is_number(at))?;
    let fits = question.is_to(0)
        && is_bare_unit(question, 1..amount)
        && !question.is_tight(amount)
        && amount + 1 < question.len();
    fits.then(|| {
        question.pieces[0].is_tight = false;
        question.pieces.rotate_left(amount);
    })
}

/// An article that starts an amount is the number 1, and one that starts a target is nothing.
pub(super) fn drop_fillers(question: &mut Sentence) {
    let mut at = 0;
    while at + 1 < question.len() {
        let is_article = question.phrase("article", at).is_some()
            && question.word(at + 1).is_some()
            && !question.converts(at + 1);
        let is_target = at > 0 && question.is_to(at - 1);
        let is_spare = at == 0 && question.phrase("article", 0).is_some() && question.is_number(1);
        if question.phrase("filler", at).is_some() || is_spare || (is_article && is_target) {
            question.pieces.remove(at);
        } else {
            if is_article && at == 0 {
                question.replace(0..1, "1");
            }
            at += 1;
        }
    }
}
