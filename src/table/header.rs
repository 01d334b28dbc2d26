//! What a column's name says about its cells.

use std::ops::Range;

use super::name::{CLOSERS, OPENERS, key_of, words_of};
use super::rescale::{Measure, Scale};
use super::words::{List, NAMES};
use crate::quantity::Base;

/// Whose brackets hold an argument, and no unit.
const FUNCTIONS: [&str; 6] = ["log", "log10", "log2", "ln", "exp", "sqrt"];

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
    /// Overrides the row's.
    pub(super) scale: Option<Scale>,
}

/// Whether a key is one of `names`, perhaps after qualifiers.
fn is_qualified(key: &str, names: &List) -> bool {
    std::iter::successors(Some(key), |key| {
        NAMES.qualifiers.iter().find_map(|word| key.strip_prefix(word))
    })
    .any(|rest| names.has(rest))
}

pub(super) fn is_statistic(key: &str) -> bool {
    is_qualified(key, &NAMES.values) || is_qualified(key, &NAMES.deviations)
}

impl Header {
    /// `name` has no unit in it.
    pub(super) fn read(name: &str) -> Self {
        let suffix =
            name.rsplit_once(':').and_then(|(stem, last)| Some((stem, Scale::named(last)?)));
        let name = suffix.map_or(name, |suffix| suffix.0);
        let (key, words) = (key_of(name), words_of(name));
        let has = |names: &List| words.iter().any(|word| names.has(word));
        let last_part = key_of(name.rsplit(':').next().unwrap_or_default());
        let is_deviation = is_qualified(&last_part, &NAMES.deviations) || has(&NAMES.deviations);
        let is_ratio = is_deviation && (key.contains("geometric") || has(&NAMES.ratios));
        let role = match (key.as_str(), words.split_last()) {
            ("unit" | "units" | "uom" | "unitofmeasure" | "unitofmeasurement", _) => {
                ColumnKind::Unit(String::new())
            }
            ("scale", _) => ColumnKind::Scale,
            ("time", _) => ColumnKind::Condition(Base::TIME),
            ("temperature", _) => ColumnKind::Condition(Base::TEMPERATURE),
            ("weight" | "weights" | "molecularweight", _) => ColumnKind::Condition(Base::MASS),
            _ if is_ratio => ColumnKind::Label,
            _ if is_statistic(&last_part) || suffix.is_some() => ColumnKind::Value,
            (_, Some((last, stem))) if last == "unit" || last == "units" => {
                ColumnKind::Unit(stem.concat())
            }
            (key, _)
                if has(&NAMES.labels) || NAMES.labels.has(key) || NAMES.whole_labels.has(key) =>
            {
                ColumnKind::Label
            }
            _ => ColumnKind::Unknown,
        };
        let measure = if has(&NAMES.variances) {
            Measure::Variance
        } else if is_deviation
            || has(&NAMES.differences)
            || name.starts_with('~')
            || name.contains(['Δ', '∆', '±', 'σ'])
        {
            Measure::Difference
        } else if has(&NAMES.swings) || key.starts_with("delta") || has_differential(name) {
            Measure::Swing
        } else {
            Measure::Reading
        };
        let function = words.iter().find(|word| word.starts_with("log") || *word == "ln");
        let scale = suffix.map(|suffix| suffix.1).or(match function.map(String::as_str) {
            Some("log") => Some(Scale::Unstated),
            other => other.and_then(Scale::named),
        });
        Self { key, role, measure, scale }
    }

    /// Whether a bare `C` or `F` in this header is degrees.
    pub(super) fn is_temperature(&self) -> bool {
        self.key.contains("temp")
            || matches!(self.key.as_str(), "t" | "dt" | "tmin" | "tmax" | "dewpoint")
    }

    pub(super) fn is_distance(&self) -> bool {
        NAMES.distances.iter().any(|part| self.key.contains(part))
    }
}

/// Whether a name has a word such as `dT` or `d_temp`. `D temp` may be that of a probe D.
fn has_differential(name: &str) -> bool {
    name.replace("d_", "d").split(|gap: char| !gap.is_alphabetic()).any(|word| {
        let lower = word.to_lowercase();
        word.starts_with("dT") || lower == "dt" || lower.starts_with("dtemp")
    })
}

pub(super) fn names_time(name: &str) -> bool {
    words_of(name).iter().any(|word| word.contains("time") || NAMES.times.has(word))
}

/// Whether brackets after `before` hold the ending of `Author(s)`. One letter is a symbol.
fn is_plural(before: &str, inside: &str) -> bool {
    let word = before.rsplit(|gap: char| !gap.is_alphabetic()).next().unwrap_or_default();
    let is_ending = matches!(inside, "s" | "es")
        || (matches!(inside, "S" | "ES") && !word.contains(char::is_lowercase));
    is_ending && word.chars().count() > 1 && !names_time(before)
}

/// Where a header may name its unit: the insides of its outermost brackets, from the last on.
pub(super) fn brackets(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut depth, mut start) = (Vec::new(), 0_usize, 0);
    for (at, character) in text.char_indices() {
        match character {
            opener if OPENERS.contains(&opener) => {
                start = if depth == 0 { at + opener.len_utf8() } else { start };
                depth += 1;
            }
            closer if CLOSERS.contains(&closer) && depth > 0 => {
                depth -= 1;
                found.extend((depth == 0).then_some(start..at));
            }
            _ => {}
        }
    }
    // Only the last few can matter, and each is looked up.
    let candidates = found.into_iter().rev().take(3).filter_map(|range| {
        let (before, inside) =
            (text[..range.start].trim_end_matches(OPENERS), &text[range.clone()]);
        let is_argument = !before.ends_with(' ')
            && (inside == "t" || FUNCTIONS.contains(&key_of(before).as_str()));
        let is_index = inside
            .chars()
            .all(|character| !character.is_alphabetic() && !"%°‰".contains(character));
        let is_ending = text[..range.start].ends_with('(') && is_plural(before, inside);
        if is_argument || is_index || is_ending || key_of(before).is_empty() {
            return None;
        }
        // `[mM:Log10]` gives a scale too, and `(in mm)` is not inch millimetres.
        let unit = inside
            .rsplit_once(':')
            .filter(|parts| Scale::named(parts.1).is_some())
            .map_or(inside, |parts| parts.0);
        let end = range.start + unit.trim_end().len();
        let unit = unit.trim();
        let unit = unit
            .strip_prefix("in ")
            .filter(|rest| !rest.trim().starts_with(['/', '*', '^']))
            .unwrap_or(unit);
        Some(end - unit.trim_start().len()..end)
    });
    candidates.collect()
}
