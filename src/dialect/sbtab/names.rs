//! The names of units in SBtab.

use std::sync::LazyLock;

use crate::diagnostic::{Diagnostic, Result};
use crate::dialect::vocabulary::Vocabulary;
use crate::eval::Catalog;
use crate::quantity::Unit;

pub(in crate::dialect) static NAMES: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::new(include_str!("names.toml")));

pub(super) fn is_letter(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '°' | '%')
}

pub(super) fn named(word: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    // As in SBML, an item is a plain count.
    if matches!(word, "dimensionless" | "item") {
        Ok(Unit::NONE)
    } else {
        NAMES.unit(word, catalog, notes)
    }
}
