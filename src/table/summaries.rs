//! Rows that sum up the others, and whose numbers are no readings: `count`, `std`, `variance`.

use smallvec::SmallVec;

use super::name::key_of;
use super::peek::PeekedRow;
use super::rescale::Measure;
use super::words::WORDS;

const MAX_NAME_BYTES: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Summary {
    /// A count or a ratio, which no unit changes.
    PureNumber,
    Spread(Measure),
}

#[derive(Default)]
pub(super) struct Summaries {
    /// The names such as `N` and `SD` that stand among other statistics here, and so are no places.
    confirmed: Vec<String>,
}

/// Hands on the letters of a short name in lower case, up to any brackets. Every row is asked, so a plain one allocates nothing.
fn with_key<T>(name: &[u8], look_up: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    let is_interval =
        |start: &[u8]| WORDS.names.intervals.has(&key_of(&String::from_utf8_lossy(start)));
    let ends_name = |byte: &u8| *byte == b'(' || byte.is_ascii_digit();
    let name = match name.iter().take(MAX_NAME_BYTES + 1).position(ends_name) {
        // `Range (min)` is a reading.
        Some(at) if name[at] == b'(' && !is_interval(&name[..at]) => &name[..at],
        None if name.len() <= MAX_NAME_BYTES => name,
        _ => return None,
    };
    let letters = name.iter().filter(|byte| byte.is_ascii_alphabetic());
    let key: SmallVec<[u8; MAX_NAME_BYTES]> = letters.map(u8::to_ascii_lowercase).collect();
    look_up(str::from_utf8(&key).ok()?)
}

fn summary_named(key: &str) -> Option<Summary> {
    let rows = &WORDS.rows;
    let kinds = [
        (&rows.pure_numbers, Summary::PureNumber),
        (&rows.spreads, Summary::Spread(Measure::Difference)),
        (&WORDS.names.deviations, Summary::Spread(Measure::Difference)),
        (&rows.variances, Summary::Spread(Measure::Variance)),
    ];
    kinds.into_iter().find(|kind| kind.0.has(key)).map(|kind| kind.1)
}

impl Summaries {
    pub(super) fn among<'a>(rows: impl Iterator<Item = PeekedRow<'a>>) -> Self {
        let statistic = |row: PeekedRow| {
            with_key(row.texts().find(|text| !text.is_empty())?, |key| {
                (WORDS.rows.centres.has(key) || summary_named(key).is_some())
                    .then(|| key.to_owned())
            })
        };
        let keys: Vec<Option<String>> = rows.map(statistic).collect();
        let is_sure = |run: &&[Option<String>]| {
            run.iter().flatten().any(|key| !WORDS.rows.ambiguous.has(key))
        };
        let mut confirmed: Vec<String> =
            keys.split(Option::is_none).filter(is_sure).flatten().flatten().cloned().collect();
        confirmed.sort();
        confirmed.dedup();
        Self { confirmed }
    }

    /// What a row is whose first cell that is not empty holds `name`.
    pub(super) fn of(&self, name: &[u8]) -> Option<Summary> {
        // `CV%` and `% of normal`, but not `2% milk`.
        let stem = name.split(|&byte| byte == b'(').next().unwrap_or_default().trim_ascii_end();
        let is_share = name.starts_with(b"%")
            || stem.ends_with(b"%")
            || name.ends_with(b"%")
            || name.ends_with(b"(%)");
        if is_share && !name.iter().any(u8::is_ascii_digit) {
            return Some(Summary::PureNumber);
        }
        with_key(name, |key| {
            let is_sure =
                || !WORDS.rows.ambiguous.has(key) || self.confirmed.iter().any(|own| own == key);
            summary_named(key).filter(|_| is_sure())
        })
    }
}
