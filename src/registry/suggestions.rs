//! What an unknown word may have been meant as, for an error's hint.

use std::borrow::Cow;

use super::rivals::other_cases;
use super::{Entry, Key, Section, Typed, View, plural_of};
use crate::text::nearest;

impl View<'_> {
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
        let found = if found.is_empty() { self.with_prefix_corrected(word) } else { found };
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
    fn with_prefix_corrected(self, word: &str) -> Vec<String> {
        let splits = (3..=7)
            .filter_map(|cut| word.split_at_checked(cut))
            .filter(|(_, stem)| self.find(stem).is_some());
        let corrected = splits.flat_map(|(start, stem)| {
            nearest(start, self.section(Section::Prefixes).map(Entry::name))
                .into_iter()
                .map(move |prefix| prefix + stem)
        });
        corrected.filter(|corrected| self.find(corrected).is_some()).take(1).collect()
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
}
