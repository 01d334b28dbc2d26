//! What an operator works with: the context, a budget of steps, and a place for notes.

use std::cell::Cell;

use super::context::Context;
use super::note::{Guess, Note, Remark};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::quantity::Quantity;

/// A long sum would otherwise keep a note for each term.
const MAX_NOTES: usize = 200;
/// How many words one rule renames. Nobody types more, and each look-up goes through them.
pub(super) const MAX_RENAMES: usize = 64;

/// A word that is taken as one of its rivals.
#[derive(Clone)]
pub(super) struct Rename {
    word: String,
    pub(super) meant: String,
    /// Where it is so taken, if not everywhere.
    place: Option<Span>,
}

impl Rename {
    pub(super) fn everywhere(word: &str, meant: &str) -> Self {
        Self { word: word.to_owned(), meant: meant.to_owned(), place: None }
    }

    pub(super) fn only(word: &str, meant: &str, place: Span) -> Self {
        Self { place: Some(place), ..Self::everywhere(word, meant) }
    }

    pub(super) fn applies(&self, word: &str, span: Span) -> bool {
        self.word == word && self.place.is_none_or(|place| place == span)
    }
}

#[expect(clippy::struct_excessive_bools, reason = "each spares a later step its work")]
pub(super) struct Env<'a> {
    pub(super) context: Context<'a>,
    /// Taken so far, by the whole line.
    pub(super) steps: &'a Cell<usize>,
    pub(super) notes: Vec<Note>,
    /// The first regional name that the value rests on, and where it stands.
    pub(super) regional: Option<(String, Span)>,
    /// Whether the text has an `in` or a minus. Most has neither, and then no part has a second parse.
    pub(super) may_be_ambiguous: bool,
    /// The words that are being taken as their rivals.
    pub(super) renames: Vec<Rename>,
    /// Whether a word has been met that may have a likelier rival.
    pub(super) has_trap: bool,
    /// Whether a constant's letter has been met, which is such a word where it is a factor by itself.
    pub(super) has_letter: bool,
    /// Whether a substance's property has been looked up.
    pub(super) has_property: bool,
}

impl<'a> Env<'a> {
    pub(super) fn new(context: Context<'a>, steps: &'a Cell<usize>) -> Self {
        Self {
            context,
            steps,
            notes: Vec::new(),
            regional: None,
            may_be_ambiguous: false,
            renames: Vec::new(),
            has_trap: false,
            has_letter: false,
            has_property: false,
        }
    }

    /// The rival that a word at a place is being taken as.
    pub(super) fn meant(&self, word: &str, span: Span) -> Option<&str> {
        Some(&self.renames.iter().find(|rename| rename.applies(word, span))?.meant)
    }

    pub(super) fn spend(&self, steps: usize) -> Result<()> {
        self.steps.set(self.steps.get().saturating_add(steps));
        if self.steps.get() > self.context.step_limit {
            let message = format!(
                "the line needs more than the limit of {} steps of work",
                self.context.step_limit
            );
            return Err(Diagnostic::error(Kind::Limit, message));
        }
        Ok(())
    }

    /// Counts the work of one operation, by the size of its result.
    pub(super) fn spend_on(&self, Quantity { number, unit }: &Quantity) -> Result<()> {
        let factors = unit.factors().len();
        self.spend(1 + number.weight() + factors * (1 + factors / 8 + unit.scale().weight()))
    }

    /// However many notes there are, a first guess is kept: strict mode rests on it.
    pub(super) fn note(&mut self, note: Note) {
        if self.notes.len() < MAX_NOTES
            || (note.is_guess() && !self.notes.iter().any(Note::is_guess))
        {
            self.notes.push(note);
        }
    }

    /// Adds notes that are in words already.
    pub(super) fn extend(&mut self, notes: impl IntoIterator<Item = Diagnostic>) {
        for note in notes {
            self.note(Note::Worded(note));
        }
    }

    pub(super) fn guess(&mut self, span: Span, guess: Guess) {
        self.note(Note::Guess(span, guess));
    }

    pub(super) fn remark(&mut self, span: Span, remark: Remark) {
        self.note(Note::Remark(span, remark));
    }
}
