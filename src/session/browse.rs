//! Looks through the registry, for `list`, `info` and the browser.

use super::Session;
use crate::calendar::{scan, scan_zone};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::display::Profile;
use crate::eval::{LookupScope, builtin};
use crate::quantity::{Dimension, Unit};
use crate::registry::{Entry, Key, Section, Standing};
use crate::syntax::{is_keyword, spelling};
use crate::text::did_you_mean;

impl Session {
    /// The entries of a quantity (`pressure`) or of a dimension (`J/K`), or else those that match the words.
    pub(crate) fn list(&self, query: &str) -> Vec<Entry<'_>> {
        let (catalog, view, query) = (&self.catalog, self.catalog.registry.view(), query.trim());
        if query.is_empty() {
            return view.units().collect();
        }
        let kind = query.to_lowercase().replace('_', " ").replace("money", "currencies");
        let of_kind: Vec<Entry> = view
            .things()
            .filter(|entry| {
                entry.thing_kind().is_some_and(|names| {
                    names.1 == kind || names.1.rsplit(' ').next() == Some(&kind)
                })
            })
            .collect();
        if !of_kind.is_empty() {
            return of_kind;
        }
        let has_dimension = |entry: Entry, dimension: &Dimension| {
            catalog.resolve(entry).is_ok_and(|named| named.dimension == *dimension)
        };
        if let Some(quantity) = view.get(Section::Quantities, &spelling(&query.to_lowercase())) {
            let dimension = catalog.unit_of(quantity).map(Unit::dimension);
            let measures = |entry: &Entry| match entry.get(Key::Quantity) {
                Some(declared) => quantity.spellings().any(|name| name == declared),
                None => dimension.is_some_and(|dimension| has_dimension(*entry, dimension)),
            };
            let declared: Vec<Entry> = view.units().filter(measures).collect();
            let alike = || {
                view.units()
                    .filter(|&entry| {
                        dimension.is_some_and(|dimension| has_dimension(entry, dimension))
                    })
                    .collect()
            };
            return if declared.is_empty() { alike() } else { declared };
        }
        // An error would look for near names, which is slow for a search that runs at each key.
        let is_unknown =
            |word: &str| word.chars().all(char::is_alphabetic) && view.find(word).is_none();
        let may_be_unit =
            query.split(' ').any(is_keyword) || !query.split_whitespace().any(is_unknown);
        let unit =
            may_be_unit.then(|| catalog.context(LookupScope::All).unit(query).ok()).flatten();
        let compound = unit.filter(|unit| unit.as_single().is_none());
        let Some(unit) = compound else { return view.search(query) };
        let of_dimension: Vec<Entry> =
            view.units().filter(|&entry| has_dimension(entry, unit.dimension())).collect();
        if of_dimension.is_empty() { view.search(query) } else { of_dimension }
    }

    /// As [`list`](Self::list), where to find nothing is an error.
    pub(crate) fn list_some(&self, query: &str) -> Result<Vec<Entry<'_>>> {
        let nothing = || Diagnostic::error(Kind::UnknownName, format!("no unit matches `{query}`"));
        Some(self.list(query)).filter(|entries| !entries.is_empty()).ok_or_else(nothing)
    }

    /// A word that is sure to mean this entry: a unit's usual symbol, or else the first that fits.
    pub(crate) fn word_for<'a>(&'a self, entry: Entry<'a>) -> Option<&'a str> {
        let (catalog, view) = (&self.catalog, self.catalog.registry.view());
        let means_it = |word: &&str| match entry.section() {
            // A unit wins over these, even in another letter case: `MYR` is a million years.
            Section::Currencies | Section::Gauges => {
                let read = || catalog.full_context().quantity(&format!("1 {word}")).ok();
                let units = catalog.without_suggestions(read).zip(catalog.sound_thing(entry).ok());
                units.is_some_and(|(read, own)| read.dimension() == own.dimension())
            }
            section if entry.is_thing() => {
                view.find(word).is_none()
                    && view.named_in(section, word).is_some_and(|found| found.id == entry.id)
            }
            _ => view.find(word).is_some_and(|found| found.entry.id == entry.id),
        };
        let symbol = entry.get(Key::Symbol).filter(|_| !entry.is_thing());
        symbol.into_iter().chain(entry.spellings()).find(means_it)
    }

    pub(crate) fn find_profile(&self, name: &str) -> Option<Profile<'_>> {
        let (view, word) = (self.catalog.registry.view(), spelling(name.trim()));
        let rival = || {
            let rivals = view.rivals(&word);
            let is_clear = rivals.get(1).is_none_or(|next| next.rank > rivals[0].rank);
            view.find(
                &rivals
                    .first()
                    .filter(|best| is_clear && best.standing != Standing::Offered)?
                    .meant,
            )
        };
        let prefix = view.get(Section::Prefixes, &word);
        if let Some(found) = view.find(&word).or_else(|| rival().filter(|_| prefix.is_none())) {
            return Some(Profile::new(&self.catalog, found.entry, found.prefix));
        }
        if let Some(prefix) = prefix {
            return Some(Profile::new(&self.catalog, prefix, None));
        }
        let named = |section| view.named_in(section, &word);
        let thing =
            view.thing(&word).map(|found| found.0).or_else(|| self.catalog.substance(name.trim()));
        let entry =
            thing.or_else(|| named(Section::Dates)).or_else(|| named(Section::TimeZones))?;
        Some(Profile::new(&self.catalog, entry, None))
    }

    /// The same, or an error with what may have been meant, which takes a search of the registry.
    pub(crate) fn profile(&self, name: &str) -> Result<Profile<'_>> {
        if let Some(profile) = self.find_profile(name) {
            return Ok(profile);
        }
        let (view, word) = (self.catalog.registry.view(), spelling(name.trim()));
        let error = Diagnostic::error(
            Kind::UnknownName,
            format!("no unit or constant is called `{}`", name.trim()),
        );
        let function =
            builtin(&word).map(|it| format!("it is a function: `{}({})`", it.name, it.usage));
        let zone = || {
            scan_zone(view, name)
                .map(|_| format!("it is a time zone, as in `now to {}`", name.trim()))
        };
        let moment = || {
            scan(view, name)
                .map(|_| format!("it is a date or a time, as in `{} + 1 day`", name.trim()))
        };
        let advice = function
            .or_else(zone)
            .or_else(moment)
            .or_else(|| did_you_mean(&view.suggestions(&word)))
            .unwrap_or_else(|| format!("`list {}` searches more widely", name.trim()));
        Err(error.hint(advice))
    }
}
