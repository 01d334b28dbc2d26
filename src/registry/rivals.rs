//! What else a word may be meant as: what the files list for it, and its letters in another case.

use super::english::is_english_as;
use super::misspellings::meant_by;
use super::{Entry, Found, Key, Section, Typed, View};

/// A longer word is a name, and names are found in any case.
const MAX_RECASED_LETTERS: usize = 6;

/// What a rival of the word in lower case adds to its rank.
const FURTHER_RANK: usize = 16;

/// The rank of a misspelt name, or of a symbol with a plural's `s`.
const MISSPELLING_RANK: usize = 7;

/// Where a rival may be taken in place of the word, the most readily first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// Wherever the word is unknown or does not fit.
    Anywhere,
    /// Where a conversion needs it. In a sum it would hide a mistake: `5 m + 3 s`.
    Converting,
    /// Another case, which `[quantities]` lists as common: wherever the word is unknown, or a conversion needs it.
    CommonCase,
    /// Another case, with no prefix or an everyday one: where the word is unknown.
    OtherCase,
    /// Never, but an error offers it.
    Offered,
}

#[derive(Clone, Debug)]
pub(crate) struct Rival {
    pub(crate) meant: String,
    pub(crate) standing: Standing,
    /// Of two that fit, the lower is the likelier.
    pub(crate) rank: usize,
    pub(crate) is_listed: bool,
}

impl<'a> View<'a> {
    /// The rivals of a word, the likeliest first. A word that the user has defined has only the user's.
    pub(crate) fn rivals(self, word: &str) -> Vec<Rival> {
        let mut rivals = self.listed_rivals(word);
        if !self.is_users(word) {
            rivals.extend(self.case_rivals(word));
        }
        if rivals.iter().all(|rival| !rival.is_listed) && self.find(word).is_none() {
            rivals.extend(meant_by(word).map(|meant| Rival {
                meant: meant.to_owned(),
                standing: Standing::Anywhere,
                rank: MISSPELLING_RANK,
                is_listed: false,
            }));
        }
        // `OZ` and `Ounces` may be whatever `oz` and `ounces` may be.
        let is_recased = || {
            self.find(word).is_none_or(|found| {
                found.typed == Typed::LongName
                    && found.entry.is_builtin()
                    && self.find(&word.to_lowercase()).map(identity) == Some(identity(found))
            })
        };
        if word.len() > 1 && word.contains(char::is_uppercase) && is_recased() {
            let further = self.listed_rivals(&word.to_lowercase()).into_iter();
            rivals.extend(further.map(|rival| Rival { rank: rival.rank + FURTHER_RANK, ..rival }));
        }
        rivals.sort_by_key(|rival| rival.rank);
        let mut seen = Vec::new();
        rivals.retain(|rival| {
            let is_new = !seen.contains(&rival.meant);
            seen.push(rival.meant.clone());
            is_new
        });
        rivals
    }

    /// Those that the files give. `[second_readings]` and `[mix_ups]` are short forms of `[rivals]`.
    pub(crate) fn listed_rivals(self, word: &str) -> Vec<Rival> {
        let lists = [
            (Section::SecondReadings, Key::Value, Standing::Anywhere, 0),
            (Section::Rivals, Key::Value, Standing::Anywhere, 1),
            (Section::Rivals, Key::Converting, Standing::Converting, 4),
            (Section::MixUps, Key::Value, Standing::Offered, 20),
            (Section::Rivals, Key::Offered, Standing::Offered, 20),
        ];
        let mut rivals = Vec::new();
        for (section, key, standing, first_rank) in lists {
            let meanings =
                self.rival_entry(section, word).into_iter().flat_map(|entry| entry.all(key));
            rivals.extend((first_rank..).zip(meanings).map(|(rank, meant)| Rival {
                meant: meant.to_owned(),
                standing,
                rank,
                is_listed: true,
            }));
        }
        rivals
    }

    /// The entry of a word that is often typed for something else even where it has a value.
    pub(crate) fn trap(self, word: &str) -> Option<Entry<'a>> {
        self.rival_entry(Section::Rivals, word).filter(|entry| entry.has(Key::Likelier))
    }

    fn rival_entry(self, section: Section, word: &str) -> Option<Entry<'a>> {
        self.get(section, word).filter(|entry| !entry.is_builtin() || !self.is_users(word))
    }

    pub(crate) fn is_users(self, word: &str) -> bool {
        !self.layers.is_empty() && self.find(word).is_some_and(|found| !found.entry.is_builtin())
    }

    fn case_rivals(self, word: &str) -> Vec<Rival> {
        let own = self.find(word).map(identity);
        let mut rivals: Vec<(Rival, _)> = Vec::new();
        for meant in other_cases(word) {
            let Some(found) = self.find(&meant).filter(|found| Some(identity(*found)) != own)
            else {
                continue;
            };
            // Most pairs of letters are some rare symbol, and `gbp` is no count of base pairs.
            let is_rare = found.entry.get(Key::Quantity).is_none_or(|name| name == "number")
                || (meant.len() == 2
                    && meant.contains(char::is_uppercase)
                    && !found.entry.has(Key::Takes));
            let (standing, rank) = match found.prefix {
                _ if self.is_common(&meant) => (Standing::CommonCase, 8),
                _ if is_rare || found.entry.section() == Section::Constants => {
                    (Standing::Offered, 24)
                }
                None if found.entry.spellings().any(|spelling| spelling == meant) => {
                    (Standing::OtherCase, 11)
                }
                Some(prefix)
                    if is_english_as("everyday_prefixes", prefix.name()) && word.len() > 2 =>
                {
                    (Standing::OtherCase, 14)
                }
                _ => (Standing::Offered, 24),
            };
            let rank = rank + case_distance(word, &meant);
            rivals.push((Rival { meant, standing, rank, is_listed: false }, identity(found)));
        }
        rivals.sort_by_key(|(rival, unit)| (*unit, rival.rank));
        rivals.dedup_by_key(|(_, unit)| *unit);
        rivals.into_iter().map(|(rival, _)| rival).collect()
    }

    fn is_common(self, symbol: &str) -> bool {
        let is_same = |common: &str| {
            common == symbol
                || common
                    .strip_prefix('µ')
                    .is_some_and(|stem| symbol.strip_prefix('u') == Some(stem))
        };
        self.section(Section::Quantities).flat_map(|entry| entry.all(Key::Common)).any(is_same)
    }
}

fn identity(found: Found) -> impl Copy + Ord {
    (found.entry.id, found.prefix.map(|prefix| prefix.id))
}

/// How much of what the typist chose is overruled. In a word of one case the first letter was not
/// chosen, so `mw` is as near to `MW` as to `mW`.
fn case_distance(word: &str, meant: &str) -> usize {
    // In capitals no letter was: `MM` is as near to `mm` as to `mM`.
    if !word.contains(char::is_lowercase) {
        return 0;
    }
    let is_mixed = word.contains(char::is_uppercase) && word.contains(char::is_lowercase);
    usize::from(is_mixed && word.chars().next() != meant.chars().next())
        + usize::from(!word.chars().skip(1).eq(meant.chars().skip(1)))
}

/// The word in every other letter case.
pub(super) fn other_cases(word: &str) -> Vec<String> {
    if word.chars().count() > MAX_RECASED_LETTERS {
        return Vec::new();
    }
    let mut cases = vec![String::new()];
    for letter in word.chars() {
        let mut forms = vec![letter.to_ascii_lowercase(), letter.to_ascii_uppercase()];
        forms.dedup();
        cases = cases
            .iter()
            .flat_map(|start| forms.iter().map(move |form| format!("{start}{form}")))
            .collect();
    }
    cases.retain(|other| other != word);
    cases
}
