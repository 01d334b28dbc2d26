//! Finds entries from text that spells none exactly.

use std::borrow::Cow;

use nucleo_matcher::pattern::{Atom, AtomKind, CaseMatching, Normalization};
use nucleo_matcher::{Config, Matcher, Utf32Str};

use super::rivals::other_cases;
use super::{Entry, Key, Section, Typed, View, plural_of};
use crate::text::nearest;

impl<'a> View<'a> {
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

    /// Spellings that an unknown word may have been meant as.
    pub(crate) fn suggestions(self, word: &str) -> Vec<String> {
        let variants: Vec<String> =
            self.variants(word).map(|entry| entry.name().to_owned()).collect();
        if !variants.is_empty() {
            return variants;
        }
        let recased = self.recased(word);
        if !recased.is_empty() {
            return recased;
        }
        let near = |word: &str, prefix: Option<Entry>| {
            let entries = self
                .entries()
                .filter(|entry| entry.is_unit() && prefix.is_none_or(|prefix| entry.takes(prefix)));
            let spellings = entries.flat_map(|entry| {
                let long = entry.all(Key::Name).chain(entry.all(Key::Alias));
                let plurals = long
                    .filter(move |_| word.ends_with('s') && !entry.has(Key::Plural))
                    .map(|singular| Cow::Owned(plural_of(singular)));
                plurals.chain(entry.spellings().map(Cow::Borrowed))
            });
            // One wrong letter turns any word of three into some symbol: `sum`, `sqm`.
            let is_short = word.chars().count() <= 3;
            let has_same_letters = |other: &str| {
                other.chars().all(|letter| word.contains(letter))
                    && word.chars().all(|letter| other.contains(letter))
            };
            nearest(word, spellings.filter(|other| !is_short || has_same_letters(other)))
        };
        let after_prefix = self.section(Section::Prefixes).find_map(|prefix| {
            let stems = near(word.strip_prefix(prefix.name())?, Some(prefix));
            Some(
                stems
                    .into_iter()
                    .map(|stem| format!("{}{stem}", prefix.name()))
                    .collect::<Vec<_>>(),
            )
        });
        let found =
            after_prefix.filter(|found| !found.is_empty()).unwrap_or_else(|| near(word, None));
        let found = if found.is_empty() { self.with_prefix_mended(word) } else { found };
        let things = self.things().filter(|_| found.is_empty() && word.len() > 3);
        let things =
            things.filter(|entry| !matches!(entry.section(), Section::Dates | Section::TimeZones));
        [
            nearest(
                word,
                things.flat_map(|entry| entry.all(Key::Name).chain(entry.all(Key::Alias))),
            ),
            found,
        ]
        .concat()
    }

    /// `millimolar` for `milimolar`.
    fn with_prefix_mended(self, word: &str) -> Vec<String> {
        let splits = (3..=7)
            .filter_map(|cut| word.split_at_checked(cut))
            .filter(|(_, stem)| self.find(stem).is_some());
        let mended = splits.flat_map(|(start, stem)| {
            nearest(start, self.section(Section::Prefixes).map(Entry::name))
                .into_iter()
                .map(move |prefix| prefix + stem)
        });
        mended.filter(|mended| self.find(mended).is_some()).take(1).collect()
    }

    /// The units that a short word spells in other letter cases: `MB` and `Mb` for `mb`.
    pub(crate) fn recased(self, word: &str) -> Vec<String> {
        if word.len() > 4 || !word.is_ascii() {
            return Vec::new();
        }
        let is_symbol =
            |other: &String| self.find(other).is_some_and(|found| found.typed != Typed::LongName);
        let mut found: Vec<String> = other_cases(word).into_iter().filter(is_symbol).collect();
        // Capitals first, from the last letter back.
        found.sort_by(|first, second| first.bytes().rev().cmp(second.bytes().rev()));
        found.truncate(3);
        found
    }

    /// The units that match every word of `query`, best first: by spelling, fuzzily, or by description.
    pub(crate) fn search(self, query: &str) -> Vec<Entry<'a>> {
        let atoms = |kind| -> Vec<Atom> {
            query
                .split_whitespace()
                .map(|word| {
                    Atom::new(word, CaseMatching::Ignore, Normalization::Smart, kind, false)
                })
                .collect()
        };
        let (fuzzy, literal) = (atoms(AtomKind::Fuzzy), atoms(AtomKind::Substring));
        let exact = self
            .find(query.trim())
            .map(|found| found.entry)
            .or_else(|| Some(self.thing(query.trim())?.0))
            .map(|entry| entry.id);
        let (mut matcher, mut buffer) = (Matcher::new(Config::DEFAULT), Vec::new());
        let mut score = |atom: &Atom, text: &str| {
            atom.score(Utf32Str::new(text, &mut buffer), &mut matcher).map(usize::from)
        };
        let mut scored: Vec<(usize, Entry)> = Vec::new();
        for entry in self.units().chain(self.things()) {
            let words = query.split_whitespace().zip(fuzzy.iter().zip(&literal));
            let total: Option<usize> = words
                .map(|(word, (fuzzy, literal))| {
                    // Letters scattered through a long name are no match; of equal matches the shorter name wins.
                    let close = |points: &usize| *points >= 18 * word.chars().count();
                    let spelled = entry
                        .spellings()
                        .filter_map(|name| {
                            Some(64 * score(fuzzy, name).filter(close)? - name.len().min(63))
                        })
                        .max();
                    // `press` means the units of pressure before `proton_electron_mass_ratio`.
                    let measured = entry.get(Key::Quantity).filter(|name| name.starts_with(word));
                    let measured = measured.and_then(|name| Some(64 * (score(literal, name)? - 1)));
                    let mut described = entry.all(Key::Quantity).chain(entry.all(Key::Doc));
                    spelled
                        .max(measured)
                        .or_else(|| described.find_map(|text| score(literal, text)))
                })
                .sum();
            scored.extend(
                if exact == Some(entry.id) { Some(usize::MAX) } else { total }
                    .map(|total| (total, entry)),
            );
        }
        // The units keep their order at the head of the list, unless the query is no unit's but a thing's name.
        scored.sort_by_key(|&(total, entry)| {
            (entry.is_thing() && total != usize::MAX, std::cmp::Reverse(total))
        });
        scored.into_iter().map(|(_, entry)| entry).collect()
    }
}
