//! What the other cells of a header show about each one: that a `(min)` is a minimum, or a letter a label.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashSet;

use super::evidence::MAX_NEIGHBOURS;
use super::header::names_time;
use super::input::text_of;
use super::name::{bare_words_of, key_of, stem_of, words_of};
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};

pub(super) struct HeaderHints {
    /// The keys of headers such as `speed (max)`, beside which `speed (min)` is not in minutes.
    maxima: HashSet<String>,
    /// The keys of what stands before a last word such as `avg`.
    averaged: HashSet<String>,
    pub(super) keys: HashSet<String>,
    pub(super) neighbours: Rc<[String]>,
    pub(super) is_sbtab: bool,
}

impl HeaderHints {
    /// The words of the `context` count as neighbours too.
    pub(super) fn of(names: &[&[u8]], context: &[&[u8]], is_sbtab: bool) -> Self {
        let maxima = names.iter().filter(|text| text.to_ascii_lowercase().ends_with(b"(max)"));
        let words = names.iter().chain(context).flat_map(|text| bare_words_of(&text_of(text)));
        let averaged = names.iter().filter_map(|text| {
            let mut words = words_of(&text_of(text));
            words.pop().filter(|last| WORDS.names.averages.has(last)).map(|_| words.concat())
        });
        Self {
            averaged: averaged.collect(),
            maxima: maxima.map(|text| key_of(stem_of(&text_of(text)))).collect(),
            keys: names.iter().map(|text| key_of(&text_of(text))).collect(),
            neighbours: words.take(MAX_NEIGHBOURS).collect(),
            is_sbtab,
        }
    }

    /// Whether `(min)` in a header is in minutes; nothing, if that cannot be told.
    pub(super) fn means_minutes(&self, header: &str) -> Option<bool> {
        if self.maxima.contains(&key_of(stem_of(header))) {
            return Some(false);
        }
        (self.maxima.is_empty() || names_time(stem_of(header))).then_some(true)
    }

    pub(super) fn about_minimum(&self, header: &str) -> Option<Diagnostic> {
        let is_unclear =
            header.to_ascii_lowercase().ends_with("(min)") && self.means_minutes(header).is_none();
        is_unclear.then(|| {
            let message =
                format!("`{header}` is taken for a minimum, as another column is a `(max)`");
            Diagnostic::warning(Kind::Ambiguous, message).hint("if it is a time, write `(minute)`")
        })
    }

    /// Whether an ending is the `min` of `time_min` beside `time_avg`.
    pub(super) fn is_minimum(&self, header: &str, ending: Range<usize>) -> bool {
        header[ending.clone()].eq_ignore_ascii_case("min")
            && self.averaged.contains(&key_of(&header[..ending.start]))
    }

    /// Whether a letter tells this column from its twin: `Grip (L)` beside `Grip (R)`.
    pub(super) fn pairs(&self, header: &str, letter: Range<usize>) -> bool {
        let (before, after) = (key_of(&header[..letter.start]), key_of(&header[letter.end..]));
        let own = header[letter].to_lowercase();
        let is_twin = |other: char| {
            let lists = &WORDS.units.label_pairs;
            (lists.has(&format!("{own}{other}")) || lists.has(&format!("{other}{own}")))
                && self.keys.contains(&format!("{before}{other}{after}"))
        };
        own.len() == 1 && ('a'..='z').any(is_twin)
    }
}
