//! Names the words that are operators or targets only where they stand: `mod`, `off`, `to nearest`,
//! `to 3 sf`, `to hh:mm:ss`, and the `4/0` of a gauge. Anywhere else they are free for variables and units.

use super::edit::{Edit, Tokens, edit};
use crate::eval::context::Context;
use crate::number::MAX_DIGITS;
use crate::quantity::{ScaleKind, UnitRole};
use crate::registry::spells_english;
use crate::syntax::{Cursor, DigitForm, NameKind, Token, TokenKind as Is, may_convert, spelling};

/// `to 100 sf` is an area of square feet.
const MAX_FIGURES_OF_UNIT: i16 = 15;
/// `significant figures`, `d.p.`
const MAX_WORD_TOKENS: usize = 3;

pub(super) fn name_forms(context: Context, source: &str, tokens: &mut Tokens) {
    edit(context, source, tokens, |next| {
        let rules = [operator, nearest, article, digits, clock, zeros];
        rules.iter().find_map(|rule| rule(context, next))
    });
}

/// Whether the token is a word that the user has given no meaning.
pub(super) fn is_free(context: Context, word: Cursor, offset: isize) -> bool {
    word.has(offset, |token| matches!(token.kind, Is::Name(NameKind::Unit { .. })))
        && !context.view().is_users(word.text(offset))
}

fn converts(word: Cursor, offset: isize) -> bool {
    word.is(offset, Is::To)
        || (may_convert(word.text(offset)) && word.has(offset - 1, Token::ends_operand))
}

fn operator(context: Context, word: Cursor) -> Option<Edit> {
    let kind = match word.text(0) {
        "mod" | "modulo" => Is::Mod,
        "off" => Is::Off,
        _ => return None,
    };
    (is_free(context, word, 0) && word.has(-1, Token::ends_operand) && word.get(1).is_some())
        .then_some(Edit::Merge(1, kind))
}

fn nearest(context: Context, to: Cursor) -> Option<Edit> {
    let at = 1 + isize::from(to.text(1) == "the");
    (to.is(0, Is::To) && to.text(at) == "nearest" && is_free(context, to, at))
        .then_some(Edit::Merge(at.unsigned_abs() + 1, Is::ToNearest))
}

/// The `a` of `as a %`.
fn article(context: Context, word: Cursor) -> Option<Edit> {
    let is_share = word.get(1).and_then(Token::role).is_some_and(UnitRole::is_share);
    (word.text(0) == "a" && is_share && converts(word, -1) && is_free(context, word, 0))
        .then_some(Edit::Drop)
}

fn digits(context: Context, number: Cursor) -> Option<Edit> {
    let count = number.whole(0).filter(|_| converts(number, -1) && is_free(context, number, 1))?;
    let count = i16::try_from(count).ok().filter(|count| *count <= MAX_DIGITS)?;
    (1..=MAX_WORD_TOKENS).rev().find_map(|length| {
        let after = number.skip(1 + length);
        after
            .get(-1)
            .filter(|_| !after.has(0, |next| next.starts_operand() && !converts(after, 0)))?;
        let is = |role: &str| spells_english(role, number.skip(1).span(length).of(number.source));
        let most = if number.has(1, Token::is_measure) { MAX_FIGURES_OF_UNIT } else { MAX_DIGITS };
        let form = if is("figures") && count <= most {
            DigitForm::Figures(count)
        } else {
            is("places").then_some(DigitForm::Places(count))?
        };
        Some(Edit::Merge(1 + length, Is::Form(form)))
    })
}

fn clock(_: Context, start: Cursor) -> Option<Edit> {
    if !start.is(1, Is::Colon) || !converts(start, -1) {
        return None;
    }
    let length = if start.is(3, Is::Colon) { 5 } else { 3 };
    start.skip(length).get(-1)?;
    let (has_hours, has_seconds) = match &*start.span(length).of(start.source).to_lowercase() {
        "hh:mm:ss" | "h:mm:ss" | "h:m:s" => (true, true),
        "hh:mm" | "h:mm" | "h:m" => (true, false),
        "mm:ss" | "m:ss" | "m:s" | "min:sec" => (false, true),
        _ => return None,
    };
    Some(Edit::Merge(length, Is::Form(DigitForm::Clock { has_hours, has_seconds })))
}

fn zeros(context: Context, start: Cursor) -> Option<Edit> {
    let is_fraction =
        start.touches(1, Is::Slash) && start.whole(2).is_some() && start.whole(0).is_some();
    let is_run = start.text(0).len() > 1 && start.text(0).bytes().all(|digit| digit == b'0');
    let length = if is_fraction { 3 } else { is_run.then_some(1)? };
    let has_zeros = |word: &str| {
        context
            .peek(&spelling(word))
            .is_some_and(|unit| matches!(unit.scale_kind(), ScaleKind::Gauge { has_zeros: true }))
    };
    let before = start.text(-1 - isize::from(start.is(-1, Is::Open)));
    (has_zeros(before) || has_zeros(start.skip(length).text(0)))
        .then_some(Edit::Merge(length, Is::Zeros))
}
