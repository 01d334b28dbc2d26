//! What a column's name says about its cells.

use super::measure::measure_of;
use super::name::{OPENERS, key_of, words_of};
use super::rescale::{Measure, Scale};
use super::words::{List, WORDS};
use crate::quantity::Base;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ColumnKind {
    /// Units, for the columns whose names start with this key.
    Unit(String),
    Scale,
    /// Known to carry its row's unit.
    Value,
    /// Known not to.
    Label,
    /// The time, temperature or weight of a measurement, which a title's unit covers only if it is one.
    Condition(Base),
    Unknown,
}

#[derive(Clone, Debug)]
pub(super) struct Header {
    /// Its letters and digits, in lower case.
    pub(super) key: String,
    pub(super) role: ColumnKind,
    pub(super) measure: Measure,
    /// The word that leaves it in doubt whether its temperatures take an offset.
    pub(super) open_word: Option<String>,
    /// Whether its digits are a name, and no amount.
    pub(super) is_identifier: bool,
    /// Overrides the row's.
    pub(super) scale: Option<Scale>,
    /// The word that gives that scale, unless brackets or a colon show that it is a function.
    pub(super) scale_word: Option<String>,
}

/// Whether a key is one of `names`, perhaps after qualifiers.
fn is_qualified(key: &str, names: &List) -> bool {
    std::iter::successors(Some(key), |key| WORDS.names.qualifiers.strip_from(key))
        .any(|rest| names.has(rest))
}

pub(super) fn is_statistic(key: &str) -> bool {
    is_qualified(key, &WORDS.names.values) || is_qualified(key, &WORDS.names.deviations)
}

impl Header {
    /// Whether it is that of an id, a count or a part of a date.
    pub(super) fn is_label_or_date(&self) -> bool {
        self.role == ColumnKind::Label || WORDS.names.calendar.has(&self.key)
    }

    /// `name` has no unit in it.
    pub(super) fn read(name: &str) -> Self {
        let suffix =
            name.rsplit_once(':').and_then(|(stem, last)| Some((stem, Scale::named(last)?)));
        let name = suffix.map_or(name, |suffix| suffix.0);
        let (key, words) = (key_of(name), words_of(name));
        let has = |names: &List| names.has_any(&words);
        let last_part = key_of(name.rsplit(':').next().unwrap_or_default());
        let is_deviation =
            is_qualified(&last_part, &WORDS.names.deviations) || has(&WORDS.names.deviations);
        let is_ratio = is_deviation && (key.contains("geometric") || has(&WORDS.names.ratios));
        // `depth_unit_code` holds units as `depth_unit` does.
        let unsuffixed = match &words[..] {
            [rest @ .., last] if WORDS.names.unit_endings.has(last) => rest,
            all => all,
        };
        let unsuffixed = unsuffixed.concat();
        let stem = unsuffixed.strip_suffix("unit").or(unsuffixed.strip_suffix("units"));
        let role = match (key.as_str(), stem) {
            (key, _) if WORDS.names.unit_columns.has(key) => ColumnKind::Unit(String::new()),
            // `Units 2` goes with `Value 2`.
            _ if let [unit, number] = &words[..]
                && WORDS.names.unit_columns.has(unit)
                && number.parse::<u16>().is_ok() =>
            {
                ColumnKind::Unit(format!("value{number}"))
            }
            ("scale", _) => ColumnKind::Scale,
            ("time", _) => ColumnKind::Condition(Base::TIME),
            ("temperature", _) => ColumnKind::Condition(Base::TEMPERATURE),
            ("weight" | "weights" | "molecularweight", _) => ColumnKind::Condition(Base::MASS),
            _ if is_ratio => ColumnKind::Label,
            _ if is_statistic(&last_part) || suffix.is_some() => ColumnKind::Value,
            (_, Some(stem)) if !WORDS.names.false_stems.has(stem) => {
                ColumnKind::Unit(stem.to_owned())
            }
            (key, _)
                if has(&WORDS.names.labels)
                    || WORDS.names.labels.has(key)
                    || WORDS.names.whole_labels.has(key) =>
            {
                ColumnKind::Label
            }
            _ => ColumnKind::Unknown,
        };
        let (measure, open_word) = measure_of(name, &key, &words, is_deviation);
        let function = words.iter().find(|word| word.starts_with("log") || *word == "ln");
        let scale = suffix.map(|suffix| suffix.1).or(match function.map(String::as_str) {
            Some("log") => Some(Scale::Unstated),
            other => other.and_then(Scale::named),
        });
        let is_applied = |word: &&String| {
            name.to_lowercase().split(*word).skip(1).any(|rest| rest.trim().starts_with(OPENERS))
        };
        let scale_word = function
            .filter(|word| scale.is_some() && suffix.is_none() && !is_applied(word))
            .cloned();
        let is_identifier = has(&WORDS.names.identifiers);
        Self { key, role, measure, open_word, is_identifier, scale, scale_word }
    }
}

pub(super) fn names_time(name: &str) -> bool {
    WORDS.names.times.has_any(&words_of(name))
}
