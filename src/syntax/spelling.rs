//! From typed text to the name that is looked up.

use std::borrow::Cow;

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
