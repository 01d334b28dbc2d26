//! What else the text of a unit may mean.

use std::collections::BTreeMap;
use std::ops::Range;

use super::words::WORDS;
use crate::registry::View;

/// With more words than this, only the first have rivals.
const MAX_WORDS: usize = 4;

/// Why a rival is one, from the likeliest reason on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rivalry {
    /// Its letters mean this where their case is lost: `mL` for `ML`.
    UsualCase,
    /// A table's own way to write it: `g` for the standard gravity.
    Custom,
    /// The registry names it as a trade's meaning or a common slip: `lbf` for `lb`.
    MixUp,
    /// A space is missing: `m s-1` for `ms-1`.
    Joined,
    OtherCase,
    /// A slash is missing: `kg/ha` for `kgha`.
    Ratio,
}

/// The rivals of one word that the calculator knows.
fn rivals_in_registry(word: &str, view: View) -> Vec<(Rivalry, String)> {
    let listed = view.listed_rivals(word).into_iter().map(|rival| (Rivalry::MixUp, rival.meant));
    listed.chain(view.recased(word).into_iter().map(|rival| (Rivalry::OtherCase, rival))).collect()
}

pub(super) fn words_in(text: &str) -> Vec<Range<usize>> {
    let mut words: Vec<Range<usize>> = Vec::new();
    for (at, letter) in text.char_indices().filter(|(_, letter)| letter.is_alphabetic()) {
        match words.last_mut().filter(|word| word.end == at) {
            Some(word) => word.end += letter.len_utf8(),
            None => words.push(at..at + letter.len_utf8()),
        }
    }
    words
}

fn with_words_replaced(mut text: String, replacements: &BTreeMap<String, String>) -> String {
    for word in words_in(&text).into_iter().rev() {
        if let Some(replacement) = replacements.get(&text[word.clone()]) {
            text.replace_range(word, replacement);
        }
    }
    text
}

/// The text as it is usually meant where its letter case is lost.
pub(super) fn in_usual_case(text: &str) -> String {
    with_words_replaced(text.to_lowercase(), &WORDS.cases)
}

/// `km/h` for `км/ч`. Nothing, if the text has no such word.
pub(super) fn translated(text: &str) -> Option<String> {
    let new = with_words_replaced(text.to_owned(), &WORDS.translations);
    (new != text).then_some(new)
}

/// Texts that may be meant in place of `text`, the likeliest first. Not all are units.
pub(super) fn rivals(text: &str, view: View) -> Vec<(Rivalry, String)> {
    let mut found = Vec::new();
    if !text.contains(char::is_lowercase) || !text.contains(char::is_uppercase) {
        found.push((Rivalry::UsualCase, in_usual_case(text)));
    }
    let custom = WORDS.rivals.get(text).into_iter().flat_map(|list| list.split(", "));
    found.extend(custom.map(|rival| (Rivalry::Custom, rival.to_owned())));
    found.extend(translated(text).map(|rival| (Rivalry::Custom, rival)));
    let lower = text.to_lowercase();
    for (end, divisor) in WORDS.divisors.iter().filter(|_| !WORDS.units.plurals.has(&lower)) {
        let top = lower.strip_suffix(end).filter(|top| WORDS.units.dividends.has(top));
        found.extend(top.map(|top| (Rivalry::Ratio, format!("{}/{divisor}", in_usual_case(top)))));
    }
    for range in words_in(text).into_iter().take(MAX_WORDS) {
        let (before, word, after) =
            (&text[..range.start], &text[range.clone()], &text[range.end..]);
        if before.ends_with(['°', '_'])
            || (after.starts_with('°') && matches!(word, "C" | "F"))
            || WORDS.units.unrivalled.has(word)
        {
            continue;
        }
        // The `m` of `g m-2` is no slip for minutes.
        let is_area = word == "m"
            && after.trim_start_matches(['^', '-', '⁻']).starts_with(['2', '3', '²', '³']);
        let mut others = if is_area { Vec::new() } else { rivals_in_registry(word, view) };
        if after.starts_with(['-', '⁻', '−']) || after.starts_with("^-") {
            let cuts = word.char_indices().skip(1).take(MAX_WORDS).map(|(at, _)| word.split_at(at));
            others.extend(cuts.map(|(left, right)| (Rivalry::Joined, format!("{left} {right}"))));
        }
        found
            .extend(others.into_iter().map(|(why, other)| (why, [before, &other, after].concat())));
    }
    found.retain(|rival| rival.1 != text);
    found.sort_by_key(|rival| rival.0);
    found
}
