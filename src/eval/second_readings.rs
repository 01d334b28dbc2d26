//! Tries a statement again with its words read otherwise, when the dimensions did not fit.

use super::evaluator::MAX_SHOWN_BYTES;
use super::statement::Attempt;
use super::{Evaluation, Evaluator, guess};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::registry::{Key, Section};
use crate::syntax::spelling;

/// With more doubtful words than this, only the first are tried.
const MAX_WORDS: usize = 4;

impl<'a> Attempt<'a> {
    /// The statement's distinct words that are no variables, each with its first place.
    fn words(&self) -> Vec<(String, Span)> {
        let mut words: Vec<(String, Span)> = Vec::new();
        for span in self.statement.names().take(64) {
            let word = spelling(span.of(self.source));
            if self.context.binding(&word).is_none()
                && words.iter().all(|(known, _)| *known != word)
            {
                words.push((word.into_owned(), span));
            }
        }
        words
    }

    fn alternatives(
        &self,
        section: Section,
        word: &str,
    ) -> impl Iterator<Item = &'a str> + use<'a> {
        let view = self.context.catalog.view(self.context.lookup);
        // A word that the user has given a meaning keeps it.
        let is_builtin = view.find(word).is_some_and(|found| found.entry.is_builtin());
        let entry = view.get(section, word).filter(|entry| is_builtin || !entry.is_builtin());
        entry.into_iter().flat_map(|entry| entry.all(Key::Value))
    }

    /// The statement with every use of some words replaced.
    fn rewritten(&self, renames: &[(String, &str)]) -> String {
        let (mut text, mut from) = (String::new(), self.statement.span.start);
        for span in self.statement.names() {
            if let Some((_, meant)) =
                renames.iter().find(|(typed, _)| *typed == spelling(span.of(self.source)))
            {
                text.extend([Span::new(from, span.start).of(self.source), meant]);
                from = span.end;
            }
        }
        text += Span::new(from, self.statement.span.end).of(self.source);
        Evaluator::new(self.context, self.budget, self.source, self.statement.span)
            .corrected(self.statement.span, &text)
    }

    /// The answer under the fewest second readings that give one.
    pub(super) fn with_second_readings(&self) -> Option<Evaluation> {
        let doubtful: Vec<(String, &str, Span)> = (self.words().into_iter())
            .filter_map(|(word, span)| {
                self.alternatives(Section::SecondReadings, &word)
                    .next()
                    .map(|meant| (word, meant, span))
            })
            .take(MAX_WORDS)
            .collect();
        let mut choices: Vec<u32> = (1..1 << doubtful.len()).collect();
        choices.sort_by_key(|choice| choice.count_ones());
        choices.into_iter().find_map(|choice| {
            let chosen = || {
                (0..)
                    .zip(&doubtful)
                    .filter(move |(bit, _)| choice >> bit & 1 == 1)
                    .map(|(_, doubt)| doubt)
            };
            let renames: Vec<(String, &str)> =
                chosen().map(|(word, meant, _)| (word.clone(), *meant)).collect();
            let mut evaluation = self.run(&renames).ok()?;
            let read: Vec<String> =
                chosen().map(|(word, meant, _)| format!("`{word}` is read as `{meant}`")).collect();
            let note = guess(read.join(", and "))
                .at(chosen().next()?.2)
                .hint(format!("write {}", self.rewritten(&renames)));
            evaluation.notes.insert(0, note);
            Some(evaluation)
        })
    }

    /// Puts first among an error's hints the words that would mend the statement.
    pub(super) fn with_mix_ups(&self, error: Diagnostic) -> Result<Evaluation> {
        let view = self.context.catalog.view(self.context.lookup);
        if self.statement.span.range().len() > MAX_SHOWN_BYTES {
            return Err(error);
        }
        let mut mends = Vec::new();
        for (word, _) in self.words().into_iter().take(2 * MAX_WORDS) {
            let recased = view.recased(&word);
            for meant in
                self.alternatives(Section::MixUps, &word).chain(recased.iter().map(String::as_str))
            {
                let renames = [(word.clone(), meant)];
                if mends.len() < 2 && self.run(&renames).is_ok_and(|mended| mended.notes.is_empty())
                {
                    mends.push(format!("did you mean {}?", self.rewritten(&renames)));
                }
            }
        }
        mends.dedup();
        Err(error.with_first_hints(mends))
    }
}
