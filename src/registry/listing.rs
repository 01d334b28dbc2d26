//! Lists entries: all of them, those of a section, or those that a name still reaches.

use super::layer::BUILTIN;
use super::{Entry, EntryId, Section, View};

impl<'a> View<'a> {
    fn entries_from(self, first_layer: usize) -> impl Iterator<Item = Entry<'a>> {
        (first_layer..=self.layers.len()).flat_map(move |number| {
            let layer = self.layer(number);
            let records = &layer.map_or(&BUILTIN, |layer| &layer.table).records;
            (0..)
                .zip(records.iter())
                .map(move |(record, _)| Entry::new(EntryId { layer: number, record }, layer))
        })
    }

    /// Every entry of every section, in the order of the files, the built-in one first.
    pub(crate) fn entries(self) -> impl Iterator<Item = Entry<'a>> {
        self.entries_from(0)
    }

    pub(crate) fn users_entries(self) -> impl Iterator<Item = Entry<'a>> {
        self.entries_from(1)
    }

    pub(crate) fn section(self, section: Section) -> impl Iterator<Item = Entry<'a>> {
        let near = (0..=self.layers.len()).flat_map(move |number| {
            let layer = self.layer(number);
            let ranges = &layer.map_or(&BUILTIN, |layer| &layer.table).sections;
            let [first, end] = ranges.get(section as usize).copied().unwrap_or_default();
            (first..end).map(move |record| Entry::new(EntryId { layer: number, record }, layer))
        });
        near.filter(move |entry| entry.section() == section)
    }

    /// The units and constants that some word still reaches, in the order of the files.
    pub(crate) fn units(self) -> impl Iterator<Item = Entry<'a>> {
        let is_reached = move |entry: &Entry| {
            entry.spellings().any(|word| {
                self.entries_named(word).next().is_some_and(|first| first.id == entry.id)
            })
        };
        self.entries()
            .filter(|entry| entry.is_unit())
            .filter(move |entry| self.layers.is_empty() || is_reached(entry))
    }

    /// The currencies, substances, gauges, dates and time zones that their names still reach.
    pub(crate) fn things(self) -> impl Iterator<Item = Entry<'a>> {
        let is_reached = move |entry: &Entry| {
            self.get(entry.section(), entry.name()).is_some_and(|first| first.id == entry.id)
        };
        self.entries()
            .filter(|entry| entry.is_thing())
            .filter(move |entry| self.layers.is_empty() || is_reached(entry))
    }
}
