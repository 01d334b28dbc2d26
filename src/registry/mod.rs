//! The entries of the built-in and the user's files, as text, and finding one by its spelling.
//!
//! Nothing here evaluates a definition; `eval::Catalog` does, on first use.

mod compile;
mod english;
mod entry;
mod inflect;
mod layer;
mod listing;
mod lookup;
mod misspellings;
mod phrases;
mod rivals;
mod schema;
mod search;
mod suggestions;
mod table;

use std::sync::Arc;

pub(crate) use english::{
    english_pairs, english_words, english_words_like, is_english_as, is_english_in_any_case,
    paired_with, spells_english,
};
pub(crate) use entry::{Entry, EntryId, Fault};
pub(crate) use inflect::plural_of;
use layer::Layer;
pub(crate) use lookup::{Found, Typed, View};
pub(crate) use rivals::{Rival, Standing};
pub(crate) use table::{Key, Section};

use crate::diagnostic::{Diagnostic, Kind};
use crate::text::{MAX_FILE_BYTES, Source};

/// The built-in units, with any number of a user's files on top.
///
/// ```
/// # fn main() -> Result<(), unitcalc::Diagnostic> {
/// let mut registry = unitcalc::Registry::new();
/// registry.add_toml("farm.toml", "[units]\nbag = '25 kg'")?;
/// let mut session = unitcalc::Session::with_registry(registry);
/// assert_eq!(session.evaluate("1 t to bags")?.to_string(), "40 bags");
/// # Ok(()) }
/// ```
#[derive(Clone, Debug, Default)]
pub struct Registry {
    /// Later files override earlier ones.
    layers: Vec<Arc<Layer>>,
}

impl Registry {
    /// The built-in units alone.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the entries of a `units.toml`, which messages will call `name`. They override earlier
    /// ones. A faulty entry is an error only where it is used.
    ///
    /// # Errors
    /// If the text is not TOML; then nothing is added. The span is in `text`.
    pub fn add_toml(&mut self, name: &str, text: &str) -> Result<(), Diagnostic> {
        self.add(Source::new(name, text)).map_err(|fault| fault.diagnostic)
    }

    pub(crate) fn add(&mut self, source: Source) -> Result<(), Fault> {
        let source = Arc::new(source);
        let compiled = if source.text.len() as u64 > MAX_FILE_BYTES {
            Err(Diagnostic::error(Kind::Limit, "the registry is larger than the limit of 16 MiB"))
        } else {
            compile::compile(&source.text, schema::users_layouts()).map_err(|(place, message)| {
                Diagnostic::error(Kind::Syntax, format!("not valid TOML: {message}")).at(place)
            })
        };
        let (table, schema_errors) =
            compiled.map_err(|diagnostic| Fault { source: Some(source.clone()), diagnostic })?;
        self.layers.push(Arc::new(Layer { table, source, schema_errors }));
        Ok(())
    }

    /// Whether one is a clone of the other, so that an [`EntryId`] means the same in both.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.layers.iter().map(Arc::as_ptr).eq(other.layers.iter().map(Arc::as_ptr))
    }

    /// Every name, the user's first.
    pub(crate) fn view(&self) -> View<'_> {
        View { layers: &self.layers }
    }

    pub(crate) fn entry(&self, id: EntryId) -> Entry<'_> {
        Entry::new(id, id.layer.checked_sub(1).map(|at| &*self.layers[at]))
    }

    /// The faults that show without evaluating anything: unknown sections and keys, wrong types.
    pub(crate) fn schema_faults(&self) -> Vec<Fault> {
        let schema_errors = self.layers.iter().flat_map(|layer| {
            layer.schema_errors.iter().map(|(place, message)| Fault {
                source: Some(layer.source.clone()),
                diagnostic: Diagnostic::error(Kind::Definition, message).at(place.clone()),
            })
        });
        schema_errors.chain(self.view().users_entries().filter_map(Entry::schema_fault)).collect()
    }
}
