//! Finds a conversion by its tokens alone, before the words are named or while they are typed.

use super::{Token, TokenKind, is_keyword, is_to, may_convert};

/// Whether a token of this kind and text is a `to`, or a word that may be one.
pub(crate) fn may_be_to(kind: TokenKind, text: &str) -> bool {
    kind == TokenKind::To || is_to(text) || may_convert(text)
}

/// Whether the token at `at` starts a conversion. For `in` and `as` that is a good guess.
pub(crate) fn converts(line: &str, tokens: &[Token], at: usize) -> bool {
    let is_name = |token: &Token| token.kind == TokenKind::Word && !is_keyword(token.span.of(line));
    match tokens[at].span.of(line) {
        word if is_to(word) => true,
        word if may_convert(word) => {
            let ends_unit = |before: &Token| {
                (is_name(before)
                    && !(at > 1
                        && may_convert(before.span.of(line))
                        && tokens[at - 2].kind == TokenKind::Word))
                    || matches!(
                        before.kind,
                        TokenKind::Close
                            | TokenKind::Superscript
                            | TokenKind::Quote { .. }
                            | TokenKind::Bracket
                    )
                    || (at > 1 && tokens[at - 2].kind == TokenKind::Caret)
            };
            let has_target = tokens.get(at + 1).map_or(tokens[at].span.end < line.len(), is_name);
            has_target && tokens[..at].last().is_some_and(ends_unit)
        }
        _ => tokens[at].kind == TokenKind::To,
    }
}
