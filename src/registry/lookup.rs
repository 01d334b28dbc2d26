//! Finds the entry that a word spells.

use std::sync::Arc;

use super::english::spells_english;
use super::inflect::singulars;
use super::layer::{BUILTIN, Layer};
use super::phrases::respellings;
use super::{Entry, EntryId, Key, Section};

/// No prefix is longer, which bounds the ways to split a word.
const MAX_PREFIX_BYTES: usize = 24;

/// The words that pick one region's size of a unit: `imp pt`, `quarts US`. Any two words side by side
/// are held against them, so they are not looked up in `[english]`.
const REGION_WORDS: [(&str, Key); 6] = [
    ("us", Key::RegionUs),
    ("american", Key::RegionUs),
    ("uk", Key::RegionUk),
    ("british", Key::RegionUk),
    ("imperial", Key::RegionUk),
    ("imp", Key::RegionUk),
];

/// The layers that a look-up sees.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View<'a> {
    pub(super) layers: &'a [Arc<Layer>],
}

/// A unit or constant, as a word spelled it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Found<'a> {
    pub(crate) entry: Entry<'a>,
    pub(crate) prefix: Option<Entry<'a>>,
    pub(crate) typed: Typed<'a>,
}

/// Which of its spellings a unit was typed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Typed<'a> {
    Symbol(&'a str),
    LongName,
    /// It was not typed at all.
    Nothing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Case {
    Exact,
    /// For long names only.
    Any,
}

impl<'a> View<'a> {
    /// The built-in entries alone: all that a built-in definition sees.
    pub(crate) const BUILTIN: View<'static> = View { layers: &[] };

    pub(super) fn layer(self, number: usize) -> Option<&'a Layer> {
        number.checked_sub(1).map(|at| &*self.layers[at])
    }

    /// The entries that spell `word`, latest layer first, each with the kind of spelling.
    fn matches(self, word: &str, case: Case) -> impl Iterator<Item = (Entry<'a>, Key)> {
        (0..=self.layers.len()).rev().flat_map(move |number| {
            let layer = self.layer(number);
            let table = layer.map_or(&BUILTIN, |layer| &layer.table);
            table
                .spellings(word)
                .filter(move |field| {
                    table.text(field) == word
                        || (case == Case::Any
                            && !matches!(field.key, Key::Symbol | Key::Phrase)
                            && word.len() >= 3)
                })
                .map(move |field| {
                    (Entry::new(EntryId { layer: number, record: field.record }, layer), field.key)
                })
        })
    }

    /// The entry of a section with exactly this spelling.
    pub(crate) fn get(self, section: Section, word: &str) -> Option<Entry<'a>> {
        self.all_named(section, word).next()
    }

    /// Every such entry, the latest first.
    pub(crate) fn all_named(self, section: Section, word: &str) -> impl Iterator<Item = Entry<'a>> {
        self.matches(word, Case::Exact)
            .map(|(entry, _)| entry)
            .filter(move |entry| entry.section() == section)
    }

    /// The entry of a section that a word names, in any letter case.
    pub(crate) fn named_in(self, section: Section, word: &str) -> Option<Entry<'a>> {
        let capitals = word.to_uppercase();
        let mut found = self.matches(word, Case::Any).chain(self.matches(&capitals, Case::Exact));
        found.find(|(entry, _)| entry.section() == section).map(|(entry, _)| entry)
    }

    /// The currency, gauge or substance that a word spells, and by which key. An element's symbol
    /// is for formulas alone.
    pub(crate) fn thing(self, word: &str) -> Option<(Entry<'a>, Key)> {
        let is_thing = |&(entry, key): &(Entry, Key)| match entry.section() {
            Section::Currencies if key == Key::Name => {
                entry.name() == word || !spells_english("not_currency", word)
            }
            Section::Currencies | Section::Gauges => true,
            Section::Substances => key != Key::Symbol,
            _ => false,
        };
        let singular = || {
            let mut singulars = singulars(word).into_iter();
            singulars.find_map(|singular| {
                let is_code = |&(entry, key): &(Entry, Key)| {
                    entry.section() == Section::Currencies && key == Key::Name
                };
                self.matches(&singular, Case::Any).filter(is_thing).find(|found| !is_code(found))
            })
        };
        [Case::Exact, Case::Any]
            .into_iter()
            .find_map(|case| self.matches(word, case).find(is_thing))
            .or_else(singular)
    }

    /// Every unit or constant with exactly this spelling. The first is the one in force.
    pub(crate) fn entries_named(self, word: &str) -> impl Iterator<Item = Entry<'a>> {
        self.matches(word, Case::Exact).map(|(entry, _)| entry).filter(|entry| entry.is_unit())
    }

    /// The units that a bare regional name such as `bigha` may mean.
    pub(crate) fn variants(self, word: &str) -> impl Iterator<Item = Entry<'a>> {
        let word = word.to_lowercase();
        let mut names = singulars(&word);
        names.push(word);
        self.entries().filter(move |entry| {
            entry.all(Key::VariantOf).any(|bare| names.iter().any(|name| name == bare))
        })
    }

    /// The unit that a word spells, or that several words joined by `_` stand for.
    pub(crate) fn find(self, word: &str) -> Option<Found<'a>> {
        self.as_spelled(word).or_else(|| self.respelled(word)).or_else(|| self.in_region(word))
    }

    /// Whether the word names several of a unit: `feet`, `lbs`.
    pub(crate) fn is_plural(self, word: &str) -> bool {
        self.find(word).is_some_and(|Found { entry, typed, .. }| {
            let mut singulars = entry.all(Key::Name).chain(entry.all(Key::Alias));
            (typed == Typed::LongName || (word.len() > 2 && word.ends_with('s')))
                && !singulars.any(|name| word.to_lowercase().ends_with(&name.to_lowercase()))
        })
    }

    /// Whether a built-in name of several words could as well be a product of units: `bar g`.
    /// A region before a unit could not, though `us` is the microsecond.
    pub(crate) fn may_be_product(self, joined: &str) -> bool {
        self.matches(joined, Case::Exact)
            .any(|(entry, key)| key == Key::Phrase && entry.is_builtin())
            && joined.split('_').all(|word| region_named(word).is_none())
    }

    fn respelled(self, joined: &str) -> Option<Found<'a>> {
        let name_of = |word: &str| {
            let found = self.as_spelled(word)?;
            Some([found.prefix.map_or("", Entry::name), found.entry.name()].concat())
        };
        respellings(joined, name_of)
            .iter()
            .find_map(|name| self.as_spelled(name).filter(|found| found.typed == Typed::LongName))
    }

    /// A unit that follows the region, with the region named before or after it.
    fn in_region(self, joined: &str) -> Option<Found<'a>> {
        let after = joined.rsplit_once('_').map(|(stem, region)| (region, stem));
        joined.split_once('_').into_iter().chain(after).find_map(|(region, stem)| {
            let key = region_named(region)?;
            let entry = self.as_spelled(stem).filter(|found| found.prefix.is_none())?.entry;
            let view = if entry.is_builtin() { View::BUILTIN } else { self };
            Some(Found { typed: Typed::LongName, ..view.as_spelled(entry.get(key)?)? })
        })
    }

    /// By exact name, then plural, then prefix and name; only then in another letter case.
    fn as_spelled(self, word: &str) -> Option<Found<'a>> {
        [Case::Exact, Case::Any].into_iter().find_map(|case| {
            self.unprefixed(word, case, None).or_else(|| self.splits(word, case).next())
        })
    }

    fn unprefixed(self, word: &str, case: Case, prefix: Option<Entry<'a>>) -> Option<Found<'a>> {
        let fits =
            |entry: Entry| entry.is_unit() && prefix.is_none_or(|prefix| entry.takes(prefix));
        let singular_entry = |singular: &str| {
            self.matches(singular, case)
                .find(|&(entry, key)| fits(entry) && matches!(key, Key::Name | Key::Alias))
        };
        let plural = || {
            let lower = if case == Case::Any { &word.to_lowercase() } else { word };
            singulars(lower).iter().find_map(|singular| singular_entry(singular))
        };
        let (entry, key) = match self.matches(word, case).find(|&(entry, _)| fits(entry)) {
            // Whoever overrides `foot` or `cup` means `feet` and `cups` too.
            Some((entry, Key::Plural)) if entry.is_builtin() => {
                (singular_entry(entry.name()).map_or(entry, |found| found.0), Key::Plural)
            }
            Some(found @ (entry, Key::Alias)) if entry.is_builtin() && !self.layers.is_empty() => {
                plural()
                    .filter(|(own, _)| !own.is_builtin() && singular_entry(own.name()).is_some())
                    .unwrap_or(found)
            }
            Some(found) => found,
            None => plural()?,
        };
        let symbol = entry.all(Key::Symbol).find(|symbol| key == Key::Symbol && *symbol == word);
        Some(Found { entry, prefix, typed: symbol.map_or(Typed::LongName, Typed::Symbol) })
    }

    /// Each way to read `word` as a prefix and a unit: `da` first, then from the shortest prefix.
    fn splits(self, word: &str, case: Case) -> impl Iterator<Item = Found<'a>> {
        let deca = word.starts_with("da").then_some(2);
        let cuts = (1..word.len().min(MAX_PREFIX_BYTES))
            .filter(move |&cut| word.is_char_boundary(cut) && Some(cut) != deca);
        deca.into_iter().chain(cuts).filter_map(move |cut| {
            let (start, stem) = word.split_at(cut);
            let (prefix, key) = self
                .matches(start, case)
                .find(|(entry, _)| entry.section() == Section::Prefixes)?;
            let found = self.unprefixed(stem, case, Some(prefix))?;
            let mixes_forms = (key == Key::Symbol) == (found.typed == Typed::LongName);
            let is_accident = mixes_forms && found.entry.is_builtin() && is_english(word);
            (!is_accident).then_some(found)
        })
    }
}

fn region_named(word: &str) -> Option<Key> {
    REGION_WORDS.iter().find(|(own, _)| own.eq_ignore_ascii_case(word)).map(|(_, key)| *key)
}

/// Whether `[clashes]` lists the word, or its singular. `msec` and `kohm` mix a symbol with a
/// name just as `flux` and `exam` do, so only a list can tell them apart.
fn is_english(word: &str) -> bool {
    let is_listed = |word: &str| View::BUILTIN.get(Section::Clashes, word).is_some();
    let lower = word.to_lowercase();
    // A capital inside it, as in `petaL`, marks a symbol.
    let is_prose = !word.chars().skip(1).any(char::is_uppercase) || word == word.to_uppercase();
    is_prose && (is_listed(&lower) || singulars(&lower).iter().any(|singular| is_listed(singular)))
}
