//! Drops quotation marks and wrappers that came with pasted text.

use super::token::{Token, TokenKind, mark_spacing};
use super::tree::Comparison;

/// Keeps the quotes that mean feet and inches: those follow a number or stand alone.
pub(super) fn unwrap(tokens: &mut Vec<Token>, source: &str) {
    if !tokens.iter().any(|token| matches!(token.kind, TokenKind::Quote { .. })) {
        return;
    }
    let mut dropped = vec![false; tokens.len()];
    let mut at = 0;
    while at < tokens.len() {
        if let Some(close) = closing_quote(tokens, at) {
            dropped[at] = true;
            dropped[close] = true;
            for index in pint_wrapper(tokens, at, close, source).into_iter().flatten() {
                dropped[index] = true;
            }
            at = close;
        }
        at += 1;
    }
    let mut dropped = dropped.into_iter();
    tokens.retain(|_| dropped.next() == Some(false));
    mark_spacing(tokens);
}

fn closing_quote(tokens: &[Token], at: usize) -> Option<usize> {
    let (quote, next) = (tokens[at], tokens.get(at + 1)?);
    let opens = matches!(quote.kind, TokenKind::Quote { .. })
        && !quote.tight_left
        && (at == 0 || !matches!(tokens[at - 1].kind, TokenKind::Digits | TokenKind::Vulgar))
        && quote.tight_right
        && !matches!(
            next.kind,
            TokenKind::Comma | TokenKind::Slash | TokenKind::Close | TokenKind::Caret
        );
    if !opens {
        return None;
    }
    // A quote round the whole line ends with it, whatever marks for feet lie between.
    let last = tokens.len() - 1;
    if at == 0 && tokens[last].kind == quote.kind && tokens[last - 1].kind != TokenKind::Digits {
        let inner = &tokens[1..last];
        if inner
            .windows(2)
            .all(|pair| pair[1].kind != quote.kind || pair[0].kind == TokenKind::Digits)
        {
            return Some(last);
        }
    }
    (at + 1..tokens.len()).find(|&later| tokens[later].kind == quote.kind)
}

/// The rest of `<Quantity(24.0, 'meter')>`, which is how pint shows a quantity.
fn pint_wrapper(tokens: &[Token], open: usize, close: usize, source: &str) -> Option<[usize; 6]> {
    let shape = |index: usize| tokens.get(index).map(|token| token.kind);
    let comma = open.checked_sub(1)?;
    let number = comma.checked_sub(1)?;
    let sign = usize::from(shape(number.checked_sub(1)?) == Some(TokenKind::Minus));
    let start = number.checked_sub(3 + sign)?;
    let parts = [start, start + 1, start + 2, comma, close + 1, close + 2];
    let (less, greater) =
        (TokenKind::Compare(Comparison::Less), TokenKind::Compare(Comparison::Greater));
    let expected =
        [less, TokenKind::Word, TokenKind::Open, TokenKind::Comma, TokenKind::Close, greater];
    (parts.map(shape) == expected.map(Some) && tokens[start + 1].span.of(source) == "Quantity")
        .then_some(parts)
}
