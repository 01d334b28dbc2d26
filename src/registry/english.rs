//! The lists of `[english]`, each by the name of its role.

use super::layer::BUILTIN;
use super::table::Field;
use super::{Entry, EntryId, Key, Section};
use crate::syntax::spelling;

fn list(role: &str) -> Option<Entry<'static>> {
    let entry = |field: &Field| Entry::new(EntryId { layer: 0, record: field.record }, None);
    let list = BUILTIN.spellings(role).map(entry).find(|entry| entry.section() == Section::English);
    debug_assert!(list.is_some(), "[english] has no `{role}`");
    list
}

/// The phrases with this role.
pub(crate) fn english_words(role: &str) -> impl Iterator<Item = &'static str> + use<> {
    list(role).into_iter().flat_map(|list| list.all(Key::Value))
}

/// Those that start as `text` does. A list may have hundreds, and a failed line asks at each word.
pub(crate) fn english_words_like(
    role: &str,
    text: &str,
) -> impl Iterator<Item = &'static str> + use<> {
    let both = list(role).zip(text.bytes().next());
    both.into_iter().flat_map(|(list, initial)| list.with_initial(Key::Value, initial))
}

/// The entries of a list of pairs, such as `sqr sq`.
pub(crate) fn english_pairs(
    role: &str,
) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
    english_words(role).filter_map(|pair| pair.split_once(' '))
}

/// The second of the pair that starts with this word.
pub(crate) fn paired_with(role: &str, word: &str) -> Option<&'static str> {
    english_pairs(role).find(|(first, _)| *first == word).map(|(_, second)| second)
}

/// Whether the word has this role, in exactly this letter case.
pub(crate) fn is_english_as(role: &str, word: &str) -> bool {
    english_words_like(role, word).any(|listed| listed == word)
}

/// The same in any letter case. It allocates nothing, for the tests that every line passes through.
pub(crate) fn is_english_in_any_case(role: &str, word: &str) -> bool {
    english_words(role).any(|listed| listed.eq_ignore_ascii_case(word))
}

/// Whether typed text is a phrase with this role, in any letter case and with any spaces or marks.
pub(crate) fn spells_english(role: &str, typed: &str) -> bool {
    let words = spelling(typed).to_lowercase();
    english_words_like(role, &words).any(|phrase| spelling(phrase) == words)
}
