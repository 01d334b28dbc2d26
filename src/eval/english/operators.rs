//! Operators in words: `divided by`, `over`, `square root of`, and `at`, which multiplies or divides.

use super::sentence::Sentence;
use crate::quantity::Base;
use crate::syntax::{TokenKind as Is, keyword};

/// Each role of `[english]` that stands between two operands, and its sign.
const SIGNS: [(&str, &str); 4] =
    [("divide", "/"), ("multiply", "*"), ("raise", "^"), ("convert", "to")];
/// Each role that stands before its operand, and its function.
const ROOTS: [(&str, &str); 2] = [("square_root", "sqrt"), ("cube_root", "cbrt")];

pub(super) fn rewrite(sentence: &mut Sentence) {
    let mut at = 1;
    while at < sentence.len() {
        let sign = SIGNS.iter().find_map(|(role, sign)| Some((sentence.phrase(role, at)?, *sign)));
        // `10 by 2` may as well divide, and `20 by 30 ft` lacks a unit.
        let side = || {
            sentence
                .phrase("side", at)
                .filter(|_| is_between_amounts(sentence, at) && has_unit(sentence, at + 1))
        };
        let sign = sign.filter(|_| !is_during(sentence, at));
        let sign = sign.or_else(|| Some((side()?, "*")));
        at = match sign {
            Some((length, sign)) if at + length < sentence.len() => {
                sentence.replace(at..at + length, sign)
            }
            _ => at + 1,
        };
    }
}

fn is_between_amounts(sentence: &Sentence, at: usize) -> bool {
    (!sentence.is_bare_number(at - 1) || sentence.is_price(at.wrapping_sub(2)))
        && (sentence.is_number(at + 1) || sentence.is_price(at + 1))
}

fn has_unit(sentence: &Sentence, number: usize) -> bool {
    let is_of_number = |at: usize| {
        sentence.is_number(at) || sentence.is(at, Is::Slash) || sentence.is(at, Is::Comma)
    };
    (number..sentence.len()).find(|&at| !is_of_number(at)).is_some_and(|at| {
        matches!(sentence.pieces[at].kind, Is::Quote { .. })
            || (sentence.word(at).is_some() && !sentence.is_to(at))
    })
}

/// The `over` of `100 W over 24 h`.
fn is_during(sentence: &Sentence, at: usize) -> bool {
    sentence.phrase("during", at).is_some()
        && is_between_amounts(sentence, at)
        && sentence.context.measures(sentence.text(at + 2), Base::TIME)
}

/// A root covers a number with its unit, up to the next operator that has spaces.
pub(super) fn close_roots(sentence: &mut Sentence) {
    for at in (0..sentence.len()).rev() {
        let root = ROOTS.iter().find_map(|(role, name)| Some((sentence.phrase(role, at)?, name)));
        let Some((length, name)) = root.filter(|(length, _)| at + length < sentence.len()) else {
            continue;
        };
        let mut depth = 0;
        let ends = |&next: &usize| {
            let word = sentence.word(next);
            let kind = word.as_deref().and_then(keyword).unwrap_or(sentence.pieces[next].kind);
            depth += i32::from(kind == Is::Open) - i32::from(kind == Is::Close);
            let is_operator =
                matches!(kind, Is::Plus | Is::Minus | Is::Times | Is::Slash | Is::Divide | Is::To)
                    || (word.as_deref() == Some("in") && sentence.unit(next - 1).is_some());
            depth < 0
                || kind == Is::Semicolon
                || (depth == 0 && is_operator && !sentence.is_tight(next))
        };
        let end = (at + length..sentence.len()).find(ends).unwrap_or(sentence.len());
        sentence.replace(end..end, ")");
        sentence.pieces[end].is_tight = true;
        let inside = sentence.replace(at..at + length, &format!("{name}("));
        sentence.pieces[inside].is_tight = true;
    }
}

/// The first word between two amounts that may multiply or divide them.
pub(super) fn rate_word(sentence: &Sentence) -> Option<usize> {
    (1..sentence.len()).find(|&at| {
        (sentence.phrase("rate", at).is_some() && is_between_amounts(sentence, at))
            || is_during(sentence, at)
    })
}
