//! Takes a column's name apart.

pub(super) const OPENERS: [char; 4] = ['(', '[', '（', '［'];
pub(super) const CLOSERS: [char; 4] = [')', ']', '）', '］'];

pub(super) fn key_of(name: &str) -> String {
    name.chars()
        .filter(|character| character.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// The name before any brackets.
pub(super) fn stem_of(name: &str) -> &str {
    name.split(OPENERS).next().unwrap_or_default()
}

/// The words of `PriorStd` or `prior_std`, in lower case.
pub(super) fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_lower = false;
    for character in name.replace("pH", "ph").chars() {
        if !character.is_alphanumeric() || (follows_lower && character.is_uppercase()) {
            spaced.push(' ');
        }
        spaced.extend(character.to_lowercase().filter(|lower| lower.is_alphanumeric()));
        follows_lower = character.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}
