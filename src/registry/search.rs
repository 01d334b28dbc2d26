//! Searches the entries for a query, as `list` and the split pane do.

use nucleo_matcher::pattern::{Atom, AtomKind, CaseMatching, Normalization};
use nucleo_matcher::{Config, Matcher, Utf32Str};

use super::{Entry, Key, View};

impl<'a> View<'a> {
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
