//! Gives a unit its prefix, and a label that reads back as the same unit.

use std::sync::Arc;

use super::{Catalog, LookupScope};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::Exponent;
use crate::quantity::{Factor, Label, NamedUnit, Sense, Unit};
use crate::registry::{Entry, Found, Key, Section, Typed, plural_of};

impl Catalog {
    /// The unit as a word spelled it.
    pub(crate) fn spelled(&self, found: Found, lookup: LookupScope) -> Result<Arc<NamedUnit>> {
        let Found { entry, prefix, typed } = found;
        let plain = self.resolve(entry)?;
        let typed = as_printed(entry, typed);
        if prefix.is_none() && typed == Typed::Nothing {
            return Ok(plain);
        }
        let mut named = NamedUnit { label: self.label(entry, prefix, typed), ..(*plain).clone() };
        if let Some(prefix) = prefix {
            let size = self.resolve(prefix)?;
            if plain.interval().is_some() || !size.dimension.is_none() {
                let message =
                    format!("`{}` cannot take the prefix `{}`", entry.name(), prefix.name());
                return Err(Diagnostic::error(Kind::Definition, message));
            }
            (named.role, named.sense) = (None, Sense::Plain);
            named.scale = plain.scale.mul(&size.scale)?;
            named.prefix = Some((prefix.name().to_owned(), size.scale.clone()));
            named.parts = plain
                .parts
                .as_ref()
                .map(|parts| self.prefix_first(parts, prefix, lookup))
                .transpose()?;
        }
        Ok(Arc::new(named))
    }

    /// The parts of `kWh` are `kW h`.
    fn prefix_first(&self, parts: &Unit, prefix: Entry, lookup: LookupScope) -> Result<Unit> {
        let mut factors = parts.factors().to_vec();
        if let Some(Factor { named: first, exponent: Exponent::ONE }) = factors.first_mut()
            && let Some(prefixed) =
                self.with_prefix(first, Some(prefix), lookup).filter(|_| first.prefix.is_none())
        {
            *first = prefixed;
        }
        Unit::product(factors)
    }

    /// The same unit with another prefix or none, if it takes that one.
    pub(crate) fn with_prefix(
        &self,
        named: &NamedUnit,
        prefix: Option<Entry>,
        lookup: LookupScope,
    ) -> Option<Arc<NamedUnit>> {
        let name = if named.name == "kilogram" { "gram" } else { &named.name };
        let mut candidates = self.view(lookup).entries_named(name);
        let entry = candidates.find(|&entry| {
            self.resolve(entry).is_ok_and(|plain| plain.dimension == named.dimension)
        })?;
        let found = Found { entry, prefix, typed: Typed::Nothing };
        prefix
            .is_none_or(|prefix| entry.takes(prefix))
            .then(|| self.spelled(found, lookup).ok())
            .flatten()
    }

    /// The first symbol, or else the name, that no other entry has a better claim to: a
    /// picohenry is not `pH`, and a user may have taken `cal`.
    pub(super) fn label(&self, entry: Entry, prefix: Option<Entry>, typed: Typed) -> Label {
        if entry.section() == Section::Prefixes {
            return Label::new(entry.name());
        }
        let view = self.registry.view();
        let id = |entry: Option<Entry>| entry.map(|entry| entry.id);
        let reads_back = |text: &String| {
            view.find(text).is_some_and(|found| {
                let is_kilogram = found.entry.is_builtin()
                    && found.entry.name() == "kilogram"
                    && entry.name() == "gram";
                is_kilogram || (found.entry.id == entry.id && id(found.prefix) == id(prefix))
            })
        };
        let long = |name: &str| [prefix.map_or("", Entry::name), name].concat();
        let words =
            || entry.all(Key::Name).chain(entry.all(Key::Alias)).map(long).filter(reads_back);
        let symbols = || {
            let own = if let Typed::Symbol(symbol) = typed { Some(symbol) } else { None };
            own.into_iter().chain(entry.all(Key::Symbol)).flat_map(|symbol| {
                let starts = prefix
                    .into_iter()
                    .flat_map(|prefix| prefix.all(Key::Symbol))
                    .chain(prefix.is_none().then_some(""));
                starts.map(move |start| [start, symbol].concat())
            })
        };
        let symbol = if typed == Typed::LongName { None } else { symbols().find(reads_back) };
        let is_word = symbol.is_none();
        let text = symbol
            .or_else(|| words().next())
            .or_else(|| symbols().find(reads_back))
            .unwrap_or_else(|| long(entry.name()));
        let is_plain = |text: &String| text.is_ascii() && !text.contains(['\'', '"']);
        let ascii = (!text.is_ascii()).then(|| {
            symbols().filter(is_plain).find(reads_back).or_else(|| words().find(is_plain))
        });
        // `gallon_uks` is no English, and nor is a plural of `Svd`.
        let last_word = text.rsplit('_').next().unwrap_or_default();
        let inflects = is_word
            && entry.section() == Section::Units
            && last_word.len() > 2
            && last_word.bytes().all(|byte| byte.is_ascii_lowercase());
        // A user's `foot` has the built-in one's `feet`.
        let irregular =
            view.entries_named(entry.name()).find_map(|namesake| namesake.get(Key::Plural));
        let plural = entry
            .get(Key::Plural)
            .or(irregular)
            .map(long)
            .or_else(|| (inflects || text.contains("_of_")).then(|| plural_of(&text)));
        let plural = is_word.then(|| plural.filter(reads_back).unwrap_or_else(|| text.clone()));
        // A symbol that is a long name too reads back as two words: `fl oz`.
        let is_two_words = !is_word && entry.all(Key::Alias).any(|alias| alias == text);
        let text = if is_two_words { text.replace('_', " ") } else { text };
        Label { ascii: ascii.flatten().unwrap_or_else(|| text.clone()), text, plural }
    }
}

/// The typed spelling, if an answer should keep it: `hr` stays, but `degC` is a stand-in for `°C`.
fn as_printed<'a>(entry: Entry, typed: Typed<'a>) -> Typed<'a> {
    let keeps = match (typed, entry.get(Key::Symbol)) {
        (Typed::Symbol(symbol), Some(first)) => {
            symbol != first && first.is_ascii() && !matches!(symbol, "'" | "\"")
        }
        _ => entry.has(Key::PreferName),
    };
    if keeps { typed } else { Typed::Nothing }
}
