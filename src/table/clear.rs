//! Units that can be nothing else, wherever they stand: `km`, `°C`, `kg/ha`.

use super::name::{key_of, words_of};
use super::notation::UnitReader;
use super::words::WORDS;
use crate::quantity::Unit;

pub(super) fn is_clear(text: &str, unit: &Unit, reader: &UnitReader) -> bool {
    let is_listed = |word: &str| WORDS.units.clear.has(&word.to_lowercase());
    let first = text.split(['/', ' ', '^', '-', '.', '*', '·']).next().unwrap_or_default();
    let is_compound = unit.factors().len() > 1 && text.contains(['/', '-', '^', '*']);
    let is_known = reader.session.catalog.is_customary(unit) || unit.dimension().is_none();
    let is_degrees = unit.is_reading() && key_of(text).starts_with("deg");
    let is_modified = match &words_of(text)[..] {
        [first, last] => WORDS.modifies(first, last) && last.len() > 1 && !text.contains('/'),
        [first, per, _] => per == "per" && is_listed(first),
        _ => false,
    };
    is_listed(text)
        || is_modified
        || is_degrees
        || (text.len() > 1 && !text.is_ascii() || text == "%")
        || (is_compound
            && (is_listed(first)
                || (first.len() > 2 && WORDS.units.dividends.has(first))
                || (is_known && (WORDS.units.letters.has(first) || WORDS.units.cased.has(first)))))
}
