//! Drops quotation marks and wrappers that came with pasted text.

use super::{Comparison, Lexeme, Shape};

/// Keeps the quotes that mean feet and inches: those follow a number or stand alone.
pub(super) fn unwrap(lexemes: &mut Vec<Lexeme>, source: &str) {
    if !lexemes.iter().any(|lexeme| matches!(lexeme.shape, Shape::Quote { .. })) {
        return;
    }
    let mut dropped = vec![false; lexemes.len()];
    let mut at = 0;
    while at < lexemes.len() {
        if let Some(close) = closing_quote(lexemes, at) {
            dropped[at] = true;
            dropped[close] = true;
            for index in pint_wrapper(lexemes, at, close, source).into_iter().flatten() {
                dropped[index] = true;
            }
            at = close;
        }
        at += 1;
    }
    let mut dropped = dropped.into_iter();
    lexemes.retain(|_| dropped.next() == Some(false));
}

fn closing_quote(lexemes: &[Lexeme], at: usize) -> Option<usize> {
    let (quote, next) = (lexemes[at], lexemes.get(at + 1)?);
    let stands_apart = at == 0 || lexemes[at - 1].span.end < quote.span.start;
    let opens = matches!(quote.shape, Shape::Quote { .. })
        && stands_apart
        && (at == 0 || !matches!(lexemes[at - 1].shape, Shape::Digits | Shape::Vulgar))
        && next.span.start == quote.span.end
        && !matches!(next.shape, Shape::Comma | Shape::Slash | Shape::Close | Shape::Caret);
    if !opens {
        return None;
    }
    // A quote round the whole line ends with it, whatever marks for feet lie between.
    let last = lexemes.len() - 1;
    if at == 0 && lexemes[last].shape == quote.shape && lexemes[last - 1].shape != Shape::Digits {
        let inner = &lexemes[1..last];
        if inner
            .windows(2)
            .all(|pair| pair[1].shape != quote.shape || pair[0].shape == Shape::Digits)
        {
            return Some(last);
        }
    }
    (at + 1..lexemes.len()).find(|&later| lexemes[later].shape == quote.shape)
}

/// The rest of `<Quantity(24.0, 'meter')>`, which is how pint shows a quantity.
fn pint_wrapper(lexemes: &[Lexeme], open: usize, close: usize, source: &str) -> Option<[usize; 6]> {
    let shape = |index: usize| lexemes.get(index).map(|lexeme| lexeme.shape);
    let comma = open.checked_sub(1)?;
    let number = comma.checked_sub(1)?;
    let sign = usize::from(shape(number.checked_sub(1)?) == Some(Shape::Minus));
    let start = number.checked_sub(3 + sign)?;
    let parts = [start, start + 1, start + 2, comma, close + 1, close + 2];
    let (less, greater) = (Shape::Compare(Comparison::Less), Shape::Compare(Comparison::Greater));
    let expected = [less, Shape::Word, Shape::Open, Shape::Comma, Shape::Close, greater];
    (parts.map(shape) == expected.map(Some) && lexemes[start + 1].span.of(source) == "Quantity")
        .then_some(parts)
}
