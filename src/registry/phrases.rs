//! Other ways to write a name of several words: with a symbol in it, or a compound left open.
//!
//! Both need a word that means nothing alone, so neither can take over a product of units.

use crate::syntax::is_keyword;

/// A shorter piece of an open compound is more likely a symbol or a variable.
const MIN_PIECE_BYTES: usize = 3;

/// The names that `joined` may stand for. `name_of` gives the long name of a word that is a unit.
pub(super) fn respellings(joined: &str, name_of: impl Fn(&str) -> Option<String>) -> Vec<String> {
    let (Some((first, tail)), Some((head, last))) =
        (joined.split_once('_'), joined.rsplit_once('_'))
    else {
        return Vec::new();
    };
    if joined.split('_').all(|word| is_keyword(word) || name_of(word).is_some()) {
        return Vec::new();
    }
    let is_open_compound = tail == last && first.len().min(last.len()) >= MIN_PIECE_BYTES;
    [
        // `ft of water`, `board ft`, `table spoon`.
        name_of(first).map(|name| format!("{name}_{tail}")),
        name_of(last).map(|name| format!("{head}_{name}")),
        is_open_compound.then(|| [first, last].concat()),
    ]
    .into_iter()
    .flatten()
    .collect()
}
