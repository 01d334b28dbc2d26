//! Keywords, and what the grammar needs to know about other words.

use std::borrow::Cow;

use super::Op;
use super::token::Role;
use crate::number::Exponent;

/// What a word is, as far as that can be told without looking up a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Variable,
    /// With the most arguments that it takes.
    Function(usize),
    Other,
}

/// Answers the grammar's questions about names.
pub(crate) trait Vocabulary {
    fn meaning(&self, word: &str) -> Meaning;
    /// Whether the word is a unit or constant that has a dimension.
    fn has_dimension(&self, word: &str) -> bool;
    /// Whether the word is a logarithmic scale, which takes no exponent.
    fn is_level(&self, word: &str) -> bool;
    fn same_dimension(&self, first: &str, second: &str) -> bool;
    /// Whether words, here joined by `_`, are together one name: `light_years`.
    fn is_phrase(&self, joined: &str) -> bool;
    /// Whether such a name only multiplies and divides its words: `newton_meter`.
    fn is_product(&self, joined: &str) -> bool;
}

pub(super) fn keyword(word: &str) -> Option<Role> {
    Some(match word {
        "to" | "To" | "TO" | "into" => Role::Op(Op::To),
        "via" => Role::Op(Op::Via),
        "per" => Role::Op(Op::Per),
        "of" => Role::Op(Op::Of),
        "and" => Role::Op(Op::Also),
        "plus" => Role::Op(Op::Plus),
        "minus" => Role::Op(Op::Minus),
        "times" => Role::Op(Op::Times),
        "square" | "sq" => Role::PowerBefore(Exponent::whole(2)),
        "cubic" | "cu" => Role::PowerBefore(Exponent::whole(3)),
        "squared" => Role::PowerAfter(Exponent::whole(2)),
        "cubed" => Role::PowerAfter(Exponent::whole(3)),
        _ => return None,
    })
}

pub(crate) fn is_keyword(word: &str) -> bool {
    keyword(word).is_some()
}

/// The name that typed text stands for: its words joined, and look-alike marks made plain.
pub(crate) fn spelling(typed: &str) -> Cow<'_, str> {
    if typed.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return Cow::Borrowed(typed);
    }
    let mut name = String::new();
    for character in typed.chars() {
        match character {
            'º' | '˚' => name.push('°'),
            '‘' | '’' => name.push('\''),
            '“' | '”' => name.push('"'),
            '\'' if name == "'" => name.replace_range(.., "\""),
            // Å in its other two encodings.
            '\u{212b}' => name.push('Å'),
            '\u{30a}' if name.ends_with('A') => name.replace_range(name.len() - 1.., "Å"),
            _ if !character.is_whitespace() && character != '.' && character != '-' => {
                name.push(character);
            }
            _ if name.ends_with(['_', '°']) => {}
            _ => name.push('_'),
        }
    }
    Cow::Owned(name)
}
