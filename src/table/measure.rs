//! Whether a name makes readings of its numbers, or differences, to which no offset is added.

use super::name::{bare_words_of, key_of, words_of};
use super::rescale::Measure;
use super::words::{List, TELLING_WORDS, WORDS};

/// What the numbers under a name are taken for, and the word that leaves room for doubt, if one does.
pub(super) fn measure_of(
    name: &str,
    key: &str,
    words: &[String],
    is_deviation: bool,
) -> (Measure, Option<String>) {
    let (names, bare) = (&WORDS.names, bare_words_of(name));
    let is_difference =
        |at: usize| names.differences.has(&words[at]) && !only_says_which(words, at);
    let measure = if names.variances.has_any(words) || key == "var" {
        Measure::Variance
    } else if name.starts_with('~') || name.contains(['Δ', '∆', '±', 'σ']) {
        return (Measure::Difference, None);
    } else if is_deviation || (0..words.len()).any(is_difference) {
        Measure::Difference
    } else if names.swings.has_any(&bare)
        || names.swings.has(key)
        || key.starts_with("delta")
        || ends_in_swing(&bare)
        || has_differential(name)
        || is_subtraction(name)
        || has_baseline(&bare)
    {
        Measure::Swing
    } else {
        Measure::Reading
    };
    let open_word = match measure {
        Measure::Reading if names.ends.has_any(words) => {
            words.iter().find(|word| names.intervals.has(word)).cloned()
        }
        Measure::Reading => {
            let process = bare.last().filter(|word| names.processes.has(word));
            bare.iter().find(|word| names.unsure_spreads.has(word)).or(process).cloned()
        }
        Measure::Difference | Measure::Swing => unsure_word(words).cloned(),
        Measure::Variance => None,
    };
    (measure, open_word)
}

fn is_spread_word(word: &str) -> bool {
    let names = &WORDS.names;
    names.deviations.has(word) || names.differences.has(word) || names.swings.has(word)
}

/// The first word of a name that makes a difference of it.
pub(super) fn spread_word(name: &str) -> Option<String> {
    bare_words_of(name).into_iter().find(|word| is_spread_word(word))
}

/// The word such as `range` that alone makes a difference of a name, and may as well name two readings.
pub(super) fn interval_word(name: &str) -> Option<String> {
    let mut words = words_of(name);
    let is_over_time = WORDS.names.periods_of_range.has_any(&words);
    words.retain(|word| is_spread_word(word));
    words.pop().filter(|word| words.is_empty() && !is_over_time && WORDS.names.intervals.has(word))
}

/// Whether a word tells which reading is meant: `temp at change`, `temp range min`; but not
/// `before-after change`, `range (max - min)` or `diurnal range max`.
fn only_says_which(words: &[String], at: usize) -> bool {
    let (names, (before, rest)) = (&WORDS.names, words.split_at(at));
    let is_only = |list: &List, last: Option<&String>| {
        last.is_some_and(|word| list.has(word))
            && words.iter().filter(|word| list.has(word)).count() == 1
    };
    (names.events.has(&rest[0]) && is_only(&names.moments, before.last()))
        || (names.intervals.has(&rest[0])
            && is_only(&names.ends, rest.last())
            && !names.periods_of_range.has_any(words))
}

/// The one word that makes a difference of a name, if it may as well say which reading is meant:
/// `Dev temp`, `Max temp range`.
fn unsure_word(words: &[String]) -> Option<&String> {
    let names = &WORDS.names;
    let mut places = (0..words.len()).filter(|&at| is_spread_word(&words[at]));
    let at = places.next().filter(|_| places.next().is_none())?;
    let (before, word) = (&words[..at], &words[at]);
    if names.intervals.has(word) && names.ends.has_any(before) {
        return Some(word);
    }
    let subject = words[at + 1..].split(|word| names.prepositions.has(word)).next()?;
    let leads = TELLING_WORDS.has_any(&bare_words_of(&subject.join(" ")))
        && !TELLING_WORDS.has_any(before)
        && !before.last().is_some_and(|word| names.sure_leads.has(word));
    (leads && (names.likely_leads.has(word) || names.unsure_leads.has(word))).then_some(word)
}

/// Whether a name has a word such as `dT` or `d_temp`. `D temp` may be that of a probe D.
fn has_differential(name: &str) -> bool {
    name.replace("d_", "d").split(|gap: char| !gap.is_alphabetic()).any(|word| {
        let lower = word.to_lowercase();
        word.starts_with("dT") || lower == "dt" || lower.starts_with("dtemp")
    })
}

/// Whether a word such as `departure` says what is measured: `Temp departure from normal`.
fn ends_in_swing(words: &[String]) -> bool {
    let names = &WORDS.names;
    let subject = words.split(|word| names.prepositions.has(word)).next().unwrap_or_default();
    let last = subject.iter().rfind(|word| !names.statistics.has(word));
    last.is_some_and(|word| names.final_swings.has(word))
}

/// Whether a name counts from another reading: `Temp above ambient`.
fn has_baseline(words: &[String]) -> bool {
    let names = &WORDS.names;
    matches!(words, [.., side, last] if names.comparisons.has(side) && names.baselines.has(last))
}

/// Whether a name takes one temperature from another: `T1-T2`, `Tmax - Tmin`.
fn is_subtraction(name: &str) -> bool {
    let is_temperature = |part: &str| {
        let subscript = part.trim().strip_prefix('T').map(key_of);
        subscript.is_some_and(|key| {
            key.is_empty() || key.parse::<u8>().is_ok() || WORDS.names.subscripts.has(&key)
        })
    };
    name.split_once(['-', '−'])
        .is_some_and(|(one, other)| is_temperature(one) && is_temperature(other))
}
