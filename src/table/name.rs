//! Takes a column's name apart.

pub(super) const OPENERS: [char; 5] = ['(', '[', '（', '［', '{'];
pub(super) const CLOSERS: [char; 5] = [')', ']', '）', '］', '}'];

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

/// The same, without the digits that number a sensor: `temp` of `temp2`.
pub(super) fn bare_words_of(name: &str) -> Vec<String> {
    let words = words_of(name).into_iter();
    let bare = words.map(|word| word.trim_end_matches(char::is_numeric).to_owned());
    bare.filter(|word| !word.is_empty()).collect()
}

/// What stands before the number that a text ends in, and that number, if it is a word of its own.
pub(super) fn split_last_number(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_end_matches([' ', '_']);
    let rest = text.trim_end_matches(|part: char| part.is_ascii_digit() || part == '.');
    let number = text[rest.len()..].trim_start_matches('.');
    let is_word = !rest.ends_with(char::is_alphabetic) && number.ends_with(char::is_numeric);
    // The start of a range goes with its end.
    let rest = rest.strip_suffix('-').map_or(rest, |rest| rest.trim_end_matches(char::is_numeric));
    is_word.then(|| (rest.trim_end_matches([' ', '_']), number))
}

pub(super) fn is_in_capitals(text: &str) -> bool {
    text.contains(char::is_uppercase) && !text.contains(char::is_lowercase)
}

/// Whether a name is a year, a quarter or a month: `1990`, `Y1990`, `1990 [YR1990]`, `1990-Q1`.
pub(super) fn is_period(name: &str) -> bool {
    let name = stem_of(name).trim();
    let digits = name.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    let Some((year, rest)) = digits.split_at_checked(4) else { return false };
    name.len() - digits.len() <= 2
        && year.parse().is_ok_and(|year: u16| (1700..=2200).contains(&year))
        && !rest.starts_with(|next: char| next.is_ascii_digit() || next == '.')
        && rest.chars().all(|next| next.is_ascii_digit() || "QMHS-/ ".contains(next))
}
