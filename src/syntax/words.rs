//! The words of the language itself.

use super::token::TokenKind;

pub(crate) fn keyword(word: &str) -> Option<TokenKind> {
    Some(match word {
        "to" | "To" | "TO" | "into" => TokenKind::To,
        "via" => TokenKind::Via,
        "per" => TokenKind::Per,
        "of" => TokenKind::Of,
        "and" => TokenKind::And,
        "plus" => TokenKind::Plus,
        "minus" => TokenKind::Minus,
        "times" => TokenKind::Times,
        "square" | "sq" => TokenKind::PowerBefore(2),
        "cubic" | "cu" => TokenKind::PowerBefore(3),
        "squared" => TokenKind::PowerAfter(2),
        "cubed" => TokenKind::PowerAfter(3),
        _ => return None,
    })
}

pub(crate) fn is_keyword(word: &str) -> bool {
    keyword(word).is_some()
}

pub(crate) fn is_to(word: &str) -> bool {
    keyword(word) == Some(TokenKind::To)
}

/// The power of `square` or `cu`.
pub(crate) fn power_word(word: &str) -> Option<i16> {
    let Some(TokenKind::PowerBefore(power)) = keyword(word) else { return None };
    Some(power)
}

/// Whether the word is a unit that also means `to`.
pub(crate) fn may_convert(word: &str) -> bool {
    matches!(word, "in" | "as")
}

pub(crate) fn is_last_answer(word: &str) -> bool {
    matches!(word, "ans" | "_")
}

/// Whether the word can be given no other meaning.
pub(crate) fn is_reserved(word: &str) -> bool {
    is_keyword(word) || is_last_answer(word) || matches!(word, "true" | "false" | "?")
}
