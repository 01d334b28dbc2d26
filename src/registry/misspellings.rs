//! The everyday unit behind a slip that is common enough to be taken, with a note: `cms`, `celcius`.
//!
//! Only the units that `[english]` lists are found so, since among all of them nearly any word is near one.

use super::english::english_words;

/// A shorter word has too many neighbours.
const MIN_MISSPELT_BYTES: usize = 7;

/// The symbol or name that an unknown word stands for.
pub(super) fn meant_by(word: &str) -> Option<&'static str> {
    let stem = word.strip_suffix(['s', 'S']);
    let plural = english_words("pluralised")
        .find(|it| stem.is_some_and(|stem| it.eq_ignore_ascii_case(stem)));
    plural.or_else(|| {
        let own = (word.len() >= MIN_MISSPELT_BYTES).then(|| consonants(word))?;
        english_words("misspelt").find(|name| consonants(name) == own)
    })
}

/// What is left of a name once vowels, doubled letters, silent letters and a last `s` are gone.
fn consonants(word: &str) -> String {
    let mut letters: Vec<char> = word.to_lowercase().trim_end_matches('s').chars().collect();
    letters.dedup();
    let heard = letters.into_iter().filter(|letter| !"aeiouh".contains(*letter));
    heard.map(|letter| if letter == 'c' { 's' } else { letter }).collect()
}
