//! What the catalog keeps of the words and the quantities that it has looked up.

use std::cell::{OnceCell, RefCell};

use foldhash::HashMap;

use super::signature::Signature;
use crate::quantity::Unit;
use crate::registry::EntryId;

/// Past this many remembered words the memory starts afresh, so that a long pipe stays small.
const MAX_WORDS: usize = 4096;
const MAX_WORD_BYTES: usize = 64;

/// What a name of several words is the name of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::eval) enum PhraseKind {
    Unit,
    Thing,
}

/// What a word spells.
#[derive(Clone, Debug)]
pub(in crate::eval) struct Meaning {
    pub(in crate::eval) unit: Unit,
    /// Whether a rival may be likelier. It is kept here, so that no line has to look for one.
    pub(in crate::eval) is_trap: bool,
    /// The same for a constant, which is likelier only where the word is a factor by itself.
    pub(in crate::eval) is_letter: bool,
}

/// A quantity of the registry, and its units once they have been needed.
#[derive(Debug)]
pub(super) struct Slot {
    pub(super) id: EntryId,
    /// Unknown for a user's quantity.
    pub(super) signature: Option<Signature>,
    pub(super) coherent: OnceCell<Option<Unit>>,
    pub(super) common_quotients: OnceCell<Vec<Unit>>,
}

pub(super) fn remember<T>(memory: &RefCell<HashMap<Box<str>, T>>, word: &str, value: T) {
    let mut memory = memory.borrow_mut();
    if memory.len() >= MAX_WORDS {
        memory.clear();
    }
    if word.len() <= MAX_WORD_BYTES {
        memory.insert(word.into(), value);
    }
}
