//! The unit that a word or a phrase spells, remembered once it has been found.

use super::memory::{Meaning, PhraseKind, remember};
use super::{Catalog, LookupScope};
use crate::diagnostic::Result;
use crate::number::Exponent;
use crate::quantity::{Factor, Unit};
use crate::registry::{Found, Key, Section, Typed, View};
use crate::syntax::{MAX_BARE_EXPONENT, is_keyword};

/// `kilo meters`. A prefix that is a unit too, as `kilo` is, joins only a long name.
fn with_prefix_apart<'a>(view: View<'a>, joined: &str) -> Option<Found<'a>> {
    let (first, rest) = joined.split_once('_').filter(|(first, _)| first.len() > 2)?;
    let prefix = view.get(Section::Prefixes, &first.to_lowercase())?;
    let stem = view.find(rest).filter(|stem| stem.prefix.is_none() && stem.entry.takes(prefix))?;
    (stem.typed == Typed::LongName || view.find(first).is_none())
        .then_some(Found { prefix: Some(prefix), ..stem })
}

impl Catalog {
    /// The unit or constant that one word spells, if any. Fails if its entry is faulty.
    pub(crate) fn word(&self, word: &str, lookup: LookupScope) -> Result<Option<Unit>> {
        Ok(self.meaning(word, lookup)?.map(|meaning| meaning.unit))
    }

    #[inline]
    pub(in crate::eval) fn meaning(
        &self,
        word: &str,
        lookup: LookupScope,
    ) -> Result<Option<Meaning>> {
        let memory = &self.words[lookup as usize];
        if let Some(known) = memory.borrow().get(word) {
            return Ok(known.clone());
        }
        let view = self.view(lookup);
        let meaning = self.look_up(word, lookup)?.map(|unit| {
            let likelier =
                (lookup == LookupScope::All).then(|| view.trap(word)?.get(Key::Likelier)).flatten();
            let is_letter =
                likelier.is_some_and(|meant| view.get(Section::Constants, meant).is_some());
            Meaning { unit, is_trap: likelier.is_some() && !is_letter, is_letter }
        });
        remember(memory, word, meaning.clone());
        Ok(meaning)
    }

    /// What a function makes of a word's unit, if it has one. A word that is known is not copied for it.
    pub(in crate::eval) fn inspect<T>(
        &self,
        word: &str,
        lookup: LookupScope,
        read: impl FnOnce(&Unit) -> T,
    ) -> Option<T> {
        if let Some(Some(known)) = self.words[lookup as usize].borrow().get(word) {
            return Some(read(&known.unit));
        }
        Some(read(&self.word(word, lookup).ok()??))
    }

    fn look_up(&self, word: &str, lookup: LookupScope) -> Result<Option<Unit>> {
        let view = self.view(lookup);
        if let Some(found) = view.find(word).or_else(|| with_prefix_apart(view, word)) {
            return Ok(Some(self.spelled(found, lookup)?.into()));
        }
        if let Some(found) =
            word.strip_prefix('Δ').or(word.strip_prefix("delta_")).and_then(|stem| view.find(stem))
        {
            let named = self.spelled(found, lookup)?;
            return Ok(Some(
                named.interval().cloned().unwrap_or_else(|| named.as_interval().into()),
            ));
        }
        if let Some(unit) = self.quotient(word, lookup)? {
            return Ok(Some(unit));
        }
        let stem = word.trim_end_matches(|last: char| last.is_ascii_digit());
        match (view.find(stem), word[stem.len()..].parse::<i16>()) {
            (Some(found), Ok(power @ 1..=MAX_BARE_EXPONENT))
                if !word[stem.len()..].starts_with('0') =>
            {
                Unit::from(self.spelled(found, lookup)?).pow(Exponent::whole(power)).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// `meters_per_second_squared`, as other tools name their compound units.
    fn quotient(&self, word: &str, lookup: LookupScope) -> Result<Option<Unit>> {
        let Some((above, below)) = word.split_once("_per_") else { return Ok(None) };
        let (below, power) = below.strip_suffix("_squared").map_or((below, -1), |stem| (stem, -2));
        let view = self.view(lookup);
        let Some((above, below)) = view.find(above).zip(view.find(below)) else { return Ok(None) };
        Unit::product([
            Factor::new(self.spelled(above, lookup)?, Exponent::ONE),
            Factor::new(self.spelled(below, lookup)?, Exponent::whole(power)),
        ])
        .map(Some)
    }

    /// Whether words joined by `_` are one name. A symbol counts only if its first word means
    /// nothing alone: `fl oz` is a fluid ounce, but `N A` is not the Avogadro constant.
    pub(crate) fn is_phrase(&self, joined: &str, lookup: LookupScope) -> bool {
        self.phrase(joined, lookup) == Some(PhraseKind::Unit)
    }

    pub(in crate::eval) fn phrase(&self, joined: &str, lookup: LookupScope) -> Option<PhraseKind> {
        let may_remember = lookup == LookupScope::All && self.depth.get() == 0;
        if let Some(&known) = self.phrases.borrow().get(joined).filter(|_| may_remember) {
            return known;
        }
        let view = self.view(lookup);
        let first = joined.split_once('_').map(|(first, _)| first);
        let is_users = |word: &str| view.find(word).is_some_and(|found| !found.entry.is_builtin());
        let is_phrase = match view.find(joined) {
            // `acre_foot` may be defined as `acre foot`.
            Some(found) if self.is_pending(found.entry) => {
                return None;
            }
            // `square foot` and `miles per hour` follow the user's own foot and mile.
            Some(found)
                if first.is_some_and(is_keyword)
                    || (found.entry.is_builtin()
                        && joined.contains("_per_")
                        && joined.split('_').any(is_users)) =>
            {
                false
            }
            Some(found) => {
                found.typed == Typed::LongName
                    || first.is_none_or(|first| view.find(first).is_none() && first.len() > 1)
            }
            None => {
                with_prefix_apart(view, joined).is_some()
                    || [Section::Rivals, Section::SecondReadings]
                        .into_iter()
                        .any(|section| view.get(section, joined).is_some())
            }
        };
        // The user's own `gauge` or `oil` is part of no built-in name.
        let is_thing = || {
            view.thing(joined)
                .is_some_and(|(entry, _)| !entry.is_builtin() || !joined.split('_').any(is_users))
        };
        let kind = if is_phrase {
            Some(PhraseKind::Unit)
        } else {
            is_thing().then_some(PhraseKind::Thing)
        };
        if may_remember {
            remember(&self.phrases, joined, kind);
        }
        kind
    }
}
