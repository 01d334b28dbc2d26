//! The words by which a column and its unit are known. `words.toml` says what each list is for.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use foldhash::HashSet;
use serde::Deserialize;

pub(super) static WORDS: LazyLock<Words> =
    LazyLock::new(|| toml::from_str(include_str!("words.toml")).expect("words.toml fits `Words`"));

/// The words of every quantity.
pub(super) static TELLING_WORDS: LazyLock<List> =
    LazyLock::new(|| List::union(WORDS.quantities.values().map(|quantity| &quantity.words)));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Words {
    pub(super) names: NameWords,
    pub(super) rows: RowWords,
    pub(super) cells: CellWords,
    pub(super) legends: LegendWords,
    pub(super) units: UnitWords,
    pub(super) repairs: Vec<(String, String)>,
    pub(super) spellings: BTreeMap<String, String>,
    pub(super) translations: BTreeMap<String, String>,
    pub(super) names_abroad: BTreeMap<String, List>,
    pub(super) numbers: BTreeMap<String, String>,
    pub(super) initials: BTreeMap<String, List>,
    modifiers: BTreeMap<String, List>,
    pub(super) meant: BTreeMap<String, String>,
    pub(super) divisors: BTreeMap<String, String>,
    pub(super) cases: BTreeMap<String, String>,
    pub(super) rivals: BTreeMap<String, String>,
    pub(super) favoured: BTreeMap<String, List>,
    pub(super) glued: BTreeMap<String, List>,
    pub(super) witnesses: BTreeMap<String, List>,
    pub(super) foils: BTreeMap<String, List>,
    pub(super) conventions: BTreeMap<String, List>,
    pub(super) traps: Vec<Trap>,
    pub(super) quantities: BTreeMap<String, QuantityWords>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NameWords {
    pub(super) qualifiers: List,
    pub(super) values: List,
    pub(super) amounts: List,
    pub(super) results: List,
    pub(super) unit_columns: List,
    pub(super) deviations: List,
    pub(super) ratios: List,
    pub(super) variances: List,
    pub(super) differences: List,
    pub(super) swings: List,
    pub(super) labels: List,
    pub(super) identifiers: List,
    pub(super) whole_labels: List,
    pub(super) times: List,
    pub(super) calendar: List,
    pub(super) statistics: List,
    pub(super) prepositions: List,
    pub(super) precipitation: List,
    pub(super) row_names: List,
    pub(super) plain_stems: List,
    pub(super) subscripts: List,
    pub(super) prices: List,
    pub(super) counts: List,
    pub(super) trade: List,
    pub(super) tallies: List,
    pub(super) shares: List,
    pub(super) gases: List,
    pub(super) soluble_gases: List,
    pub(super) metals: List,
    pub(super) densities: List,
    pub(super) stamps: List,
    pub(super) lettered: List,
    pub(super) spans: List,
    pub(super) series: List,
    pub(super) final_swings: List,
    pub(super) decades: List,
    pub(super) averages: List,
    pub(super) after_unit: List,
    pub(super) unitless: List,
    pub(super) hour_angles: List,
    pub(super) unfoiled: List,
    pub(super) axes: List,
    pub(super) clock: List,
    pub(super) coordinates: List,
    pub(super) limits: List,
    pub(super) norms: List,
    pub(super) extremes: List,
    pub(super) norm_values: List,
    pub(super) likely_leads: List,
    pub(super) unsure_leads: List,
    pub(super) sure_leads: List,
    pub(super) events: List,
    pub(super) moments: List,
    pub(super) intervals: List,
    pub(super) ends: List,
    pub(super) periods_of_range: List,
    pub(super) unsure_spreads: List,
    pub(super) unsure_logarithms: List,
    pub(super) numbered_logs: List,
    pub(super) roots: List,
    pub(super) powers: List,
    pub(super) factors: List,
    pub(super) functions: List,
    pub(super) unit_endings: List,
    pub(super) false_stems: List,
    pub(super) years: List,
    pub(super) comparisons: List,
    pub(super) baselines: List,
    pub(super) processes: List,
    pub(super) flags: List,
    pub(super) rates: List,
    pub(super) crowds: List,
    pub(super) of_others: List,
    pub(super) gauges: List,
    pub(super) statures: List,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RowWords {
    pub(super) centres: List,
    pub(super) pure_numbers: List,
    pub(super) spreads: List,
    pub(super) variances: List,
    pub(super) ambiguous: List,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LegendWords {
    pub(super) leads: List,
    pub(super) headers: List,
    pub(super) months: List,
    pub(super) anomalies: List,
    pub(super) temperatures: List,
    pub(super) electrics: List,
    pub(super) prices: List,
    pub(super) pure_numbers: List,
    pub(super) totals: List,
    pub(super) ends: List,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CellWords {
    pub(super) markers: List,
    pub(super) denials: List,
    pub(super) footnotes: List,
    pub(super) leads: List,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct UnitWords {
    pub(super) clear: List,
    pub(super) likely: List,
    pub(super) cased: List,
    pub(super) after_slash: List,
    pub(super) of_models: List,
    pub(super) magnitudes: List,
    pub(super) of_methods: List,
    pub(super) tallied: List,
    pub(super) dividends: List,
    pub(super) plurals: List,
    pub(super) halves: List,
    pub(super) alone: List,
    pub(super) substances: Vec<String>,
    pub(super) heats: List,
    pub(super) letters: List,
    pub(super) rare_letters: List,
    pub(super) label_pairs: List,
    pub(super) doubtful: List,
    pub(super) counters: List,
    pub(super) unrivalled: List,
    pub(super) caseless: List,
    pub(super) capitals: List,
    pub(super) remarks: List,
    pub(super) remark_openers: List,
    pub(super) none: List,
    pub(super) kinds_apart: List,
    pub(super) never_coherent: List,
    pub(super) portions: List,
    pub(super) per_acre: List,
    pub(super) weights: List,
    pub(super) of_micro: List,
    pub(super) counted_in_millions: List,
    pub(super) unsure_numbers: List,
    pub(super) also_words: List,
    pub(super) homonyms: List,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Trap {
    pub(super) spellings: List,
    pub(super) rival: String,
    pub(super) under: List,
    pub(super) rival_beside: List,
    pub(super) unit_beside: List,
    #[serde(default)]
    pub(super) is_often_meant: bool,
    #[serde(default)]
    covers_rates: bool,
    #[serde(default)]
    pub(super) holds_in_rows: bool,
}

impl Words {
    /// Whether a name of these words has a customary unit, as a latitude or an age has.
    pub(super) fn has_convention(&self, words: &[String]) -> bool {
        self.conventions.values().any(|names| names.has_any(words))
    }

    /// Whether two names speak of one quantity.
    pub(super) fn share_quantity(&self, one: &[String], other: &[String]) -> bool {
        self.quantities
            .values()
            .any(|quantity| quantity.words.has_any(one) && quantity.words.has_any(other))
    }

    /// Whether a word makes another unit of the next, as in `square feet`. Both are in lower case.
    pub(super) fn modifies(&self, first: &str, next: &str) -> bool {
        self.modifiers.get(first).is_some_and(|units| units.has(next))
    }

    /// The trap that a unit is under a name of these words, with the rival of the whole unit.
    pub(super) fn trap_for(&self, text: &str, words: &[String]) -> Option<(&Trap, String)> {
        let (top, divisor) = text.split_at(text.find('/').unwrap_or(text.len()));
        let trap = self.traps.iter().find(|trap| {
            trap.spellings.has(top)
                && (divisor.is_empty() || trap.covers_rates)
                && trap.under.has_any(words)
        })?;
        Some((trap, [&trap.rival, divisor].concat()))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct QuantityWords {
    pub(super) like: Vec<String>,
    pub(super) words: List,
    #[serde(default)]
    pub(super) symbols: List,
    #[serde(default)]
    pub(super) places: List,
    #[serde(default)]
    pub(super) abroad: List,
}

#[derive(Default, Deserialize)]
#[serde(from = "String")]
pub(super) struct List {
    exact: HashSet<String>,
    /// The words with a `*` after them, before them, and at both ends.
    starts: Vec<String>,
    ends: Vec<String>,
    cores: Vec<String>,
}

impl From<String> for List {
    fn from(text: String) -> Self {
        let mut list = Self::default();
        for word in text.split_whitespace() {
            let core = word.trim_matches('*').to_owned();
            match (word.starts_with('*'), word.ends_with('*')) {
                (true, true) => list.cores.push(core),
                (true, false) => list.ends.push(core),
                (false, true) => list.starts.push(core),
                (false, false) => list.exact.extend([core]),
            }
        }
        list
    }
}

impl List {
    fn union<'l>(lists: impl Iterator<Item = &'l Self>) -> Self {
        let mut all = Self::default();
        for list in lists {
            all.exact.extend(list.exact.iter().cloned());
            all.starts.extend_from_slice(&list.starts);
            all.ends.extend_from_slice(&list.ends);
            all.cores.extend_from_slice(&list.cores);
        }
        all
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.exact.contains(word)
            || self.starts.iter().any(|start| word.starts_with(start))
            || self.ends.iter().any(|end| word.ends_with(end))
            || self.cores.iter().any(|core| word.contains(core))
    }

    pub(super) fn has_any(&self, words: &[String]) -> bool {
        words.iter().any(|word| self.has(word))
    }

    /// What follows a word of the list at the start of `text`.
    pub(super) fn strip_from<'t>(&self, text: &'t str) -> Option<&'t str> {
        self.exact.iter().find_map(|word| text.strip_prefix(word.as_str()))
    }
}
