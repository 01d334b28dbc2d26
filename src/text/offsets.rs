//! Places in text, as people count them.

/// A byte offset as a count of characters. It may lie inside one, or past the end.
pub(crate) fn characters_before(text: &str, offset: usize) -> usize {
    text.char_indices().take_while(|&(at, _)| at < offset).count()
}
