//! Gathers the findings of one model.

use std::sync::Arc;

use foldhash::HashSet;

use super::mend::Mend;

use crate::diagnostic::{Diagnostic, Kind, Severity, Span};
use crate::display::Finding;
use crate::model::checked::{MAX_FINDINGS, too_many_findings};
use crate::text::Source;

/// Where our verdict and modlunit's part ways.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Shared,
    /// A syntax error, which makes whatever else is found on its line doubtful.
    Unparsed,
    /// The model is right, but modlunit refuses it.
    Refused,
    /// The model is wrong, but modlunit passes it.
    Overlooked,
}

struct Entry {
    diagnostic: Diagnostic,
    factor: Option<f64>,
    verdict: Verdict,
}

impl Entry {
    fn start(&self) -> usize {
        self.diagnostic.place().unwrap_or_default().start
    }
}

pub(super) struct Report {
    entries: Vec<Entry>,
    pedantic: bool,
    modlunit_fails: bool,
    /// The harmless mends, if they are wanted.
    mends: Option<Vec<Mend>>,
    /// Where the numbers start whose units are from earlier mends, in order.
    labelled: Vec<usize>,
}

impl Report {
    pub(super) fn new(pedantic: bool) -> Self {
        Self {
            entries: Vec::new(),
            pedantic,
            modlunit_fails: false,
            mends: None,
            labelled: Vec::new(),
        }
    }

    pub(super) fn for_mending(labelled: &[usize]) -> Self {
        Self { mends: Some(Vec::new()), labelled: labelled.to_vec(), ..Self::new(false) }
    }

    pub(super) fn is_for_mending(&self) -> bool {
        self.mends.is_some()
    }

    pub(super) fn is_labelled(&self, number: Span) -> bool {
        self.labelled.binary_search(&number.start).is_ok()
    }

    pub(super) fn offer(&mut self, mend: Mend) {
        if let Some(mends) = &mut self.mends {
            mends.push(mend);
        }
    }

    pub(super) fn offer_first(&mut self, mend: Mend) {
        if let Some(mends) = &mut self.mends {
            mends.insert(0, mend);
        }
    }

    /// How many findings fail the model, for us or for modlunit, and the mends on offer.
    /// Nothing if the model has a syntax error, or too many findings to count.
    pub(super) fn faults_and_offers(self) -> Option<(usize, Vec<Mend>)> {
        let is_whole =
            !self.is_full() && self.entries.iter().all(|it| it.verdict != Verdict::Unparsed);
        let fails = |it: &&Entry| {
            it.verdict != Verdict::Shared || it.diagnostic.severity() == Severity::Error
        };
        Some((self.entries.iter().filter(fails).count(), self.mends.filter(|_| is_whole)?))
    }

    /// The usual wording for [`Self::refuse`].
    pub(super) fn refusal(what: &str) -> Diagnostic {
        Diagnostic::warning(Kind::Notation, format!("modlunit will refuse {what}"))
    }

    pub(super) fn add(&mut self, diagnostic: Diagnostic) {
        self.push(diagnostic, None, Verdict::Shared);
    }

    /// Adds what only modlunit takes for an error.
    pub(super) fn refuse(&mut self, diagnostic: Diagnostic) {
        self.push(diagnostic, None, Verdict::Refused);
    }

    pub(super) fn push(&mut self, diagnostic: Diagnostic, factor: Option<f64>, verdict: Verdict) {
        let is_error = diagnostic.severity() == Severity::Error;
        self.modlunit_fails |=
            verdict == Verdict::Refused || verdict != Verdict::Overlooked && is_error;
        if !self.is_full() {
            self.entries.push(Entry { diagnostic, factor, verdict });
        }
    }

    pub(super) fn is_pedantic(&self) -> bool {
        self.pedantic
    }

    /// Whether modlunit would have stopped by now.
    pub(super) fn modlunit_fails(&self) -> bool {
        self.modlunit_fails
    }

    pub(super) fn is_full(&self) -> bool {
        self.entries.len() > MAX_FINDINGS
    }

    pub(super) fn mark(&self) -> usize {
        self.entries.len()
    }

    /// Drops the refusals since `mark` if an error came too: they called right what proved wrong.
    pub(super) fn drop_moot_refusals(&mut self, mark: usize) {
        let is_error = |entry: &Entry| {
            entry.verdict == Verdict::Shared && entry.diagnostic.kind() == Kind::Dimension
        };
        if !self.is_full() && self.entries[mark..].iter().any(is_error) {
            self.entries
                .extract_if(mark.., |entry| entry.verdict == Verdict::Refused)
                .for_each(drop);
        }
    }

    /// `file_at` gives the file that a place lies in, and where that starts.
    pub(super) fn findings<'f>(
        mut self,
        file_at: impl Fn(usize) -> (usize, &'f Arc<Source>),
    ) -> Vec<Finding> {
        let beyond = self.entries.drain(self.entries.len().min(MAX_FINDINGS)..).next();
        self.entries.sort_by_key(Entry::start);
        self.entries.dedup_by(|next, first| next.diagnostic == first.diagnostic);
        self.clear_unparsed_lines(&file_at);
        self.entries.extend(beyond.map(|entry| {
            let diagnostic = too_many_findings().at(entry.start()..entry.start());
            Entry { diagnostic, factor: None, verdict: Verdict::Shared }
        }));
        let locate = |entry: Entry| {
            let (offset, source) = file_at(entry.start());
            let severity = match (entry.verdict, self.pedantic) {
                (Verdict::Shared | Verdict::Unparsed, _) => entry.diagnostic.severity(),
                (Verdict::Refused, true) | (Verdict::Overlooked, false) => Severity::Error,
                (Verdict::Refused, false) | (Verdict::Overlooked, true) => Severity::Warning,
            };
            let part = offset..offset + source.text.len();
            let diagnostic = entry.diagnostic.with_severity(severity).within(part.into());
            Finding { factor: entry.factor, ..Finding::new(Arc::clone(source), diagnostic) }
        };
        self.entries.into_iter().map(locate).collect()
    }

    /// Leaves a line that has a syntax error with that one finding.
    fn clear_unparsed_lines<'f>(&mut self, file_at: impl Fn(usize) -> (usize, &'f Arc<Source>)) {
        let line = |entry: &Entry| {
            let (offset, source) = file_at(entry.start());
            (offset, source.line_at(entry.start() - offset).0)
        };
        let unparsed = self.entries.iter().filter(|entry| entry.verdict == Verdict::Unparsed);
        let unparsed: HashSet<_> = unparsed.map(line).collect();
        let mut told = HashSet::default();
        self.entries.retain(|entry| match entry.verdict {
            Verdict::Unparsed => told.insert(line(entry)),
            _ => !unparsed.contains(&line(entry)),
        });
    }
}
