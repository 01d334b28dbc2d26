//! Answers a line as it stands or, where it is English, as the line that says the same.

use super::advice::{Advisor, kept_notes, pound_sign};
use super::answer::{Evaluation, Outcome};
use super::context::Context;
use super::english::{English, Rewritten, may_mislead};
use super::value::Form;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::registry::english_words;
use crate::syntax::{Token, extent, lex_line};

impl Context<'_> {
    pub(crate) fn line(&self, line: &str) -> Result<Evaluation> {
        let tokens = lex_line(line)?;
        let Some(note) = pound_sign(line, &tokens) else {
            return self.as_typed_or_english(line, tokens);
        };
        let mut evaluation = self.as_typed_or_english(line, tokens)?;
        evaluation.notes.push(note);
        Ok(evaluation)
    }

    /// A line with a value that rests on no guess is not searched for English, unless it may mislead.
    fn as_typed_or_english(&self, line: &str, tokens: Vec<Token>) -> Result<Evaluation> {
        let may_mislead = may_mislead(line, &tokens);
        let exact = self.exactly(line, tokens);
        let is_settled = match &exact {
            Ok(evaluation) => !may_mislead && evaluation.guesses() == 0,
            Err(error) => error.kind() == Kind::Limit,
        };
        if is_settled {
            return exact;
        }
        let tokens = self.with_specials_marked(line, lex_line(line)?);
        let unguessed =
            exact.as_ref().ok().filter(|exact| exact.guesses() == 0).and_then(Evaluation::quantity);
        if let Ok(Evaluation { outcome: Outcome::Quantity(answer, _), worked: None, .. }) = &exact
            && self.counts_sizes(line, &tokens, answer)
        {
            return exact;
        }
        let Some(english) = English::new(*self, line, &tokens) else { return exact };
        if let Some(objection) = english.objection {
            return if unguessed.is_some() { exact } else { Err(objection) };
        }
        let plain = english.plain();
        let error = match self.best(&plain) {
            // `a mile` is the same either way, and so keeps its unit.
            Some(Ok(Evaluation { outcome: Outcome::Quantity(answer, _), .. }))
                if unguessed.is_some_and(|unguessed| unguessed.converts_to(&answer)) =>
            {
                return exact;
            }
            Some(Ok(evaluation)) => return Ok(evaluation),
            Some(Err(error)) if exact.is_err() || may_mislead => error,
            _ => match exact {
                Ok(evaluation) => return Ok(evaluation),
                Err(error) => error,
            },
        };
        // Where the line has two meanings, a guess is no help.
        if error.kind() == Kind::Ambiguous {
            return Err(error);
        }
        self.last_resort(&english, plain, error)
    }

    /// Tries looser words, and then guesses, for a line whose `tried` ways gave this error.
    fn last_resort(
        &self,
        english: &English,
        mut tried: Vec<Rewritten>,
        mut error: Diagnostic,
    ) -> Result<Evaluation> {
        let stages = [english.loose()].into_iter().chain(english.guessed());
        for (stage, mut ways) in stages.enumerate() {
            ways.retain(|way| tried.iter().all(|other| other.text != way.text));
            match self.best(&ways) {
                Some(Ok(evaluation)) => return Ok(evaluation),
                // With the chatter gone, what is still wrong says more. A failed guess says nothing.
                Some(Err(next)) if stage == 0 && error.kind() == Kind::UnknownName => error = next,
                _ => {}
            }
            tried.append(&mut ways);
        }
        Err(error)
    }

    /// The likeliest answer of several ways to write a line, or else the error of the first.
    fn best(&self, ways: &[Rewritten]) -> Option<Result<Evaluation>> {
        let (mut answers, mut error) = (Vec::new(), None);
        for way in ways {
            match self.rewritten(way) {
                Ok(evaluation) => answers.push((way, evaluation)),
                Err(next) => error = error.or(Some(next)),
            }
        }
        let is_open = answers.len() > 1;
        let Some((way, mut evaluation)) = self.likeliest(answers) else { return error.map(Err) };
        if let Some(place) = way.guess.or(way.rate.filter(|_| is_open)) {
            let note = Diagnostic::guess(format!("this is read as `{}`", way.text));
            evaluation.notes.insert(0, note.at(place));
        }
        Some(Ok(evaluation))
    }

    /// The line as the language has it, with its dates and formulas if it needs them.
    fn exactly(&self, line: &str, tokens: Vec<Token>) -> Result<Evaluation> {
        let statement = extent(&tokens).unwrap_or_default();
        let advisor = Advisor { context: *self, source: line, statement };
        let notes = if self.takes_rivals { advisor.appearances(&tokens) } else { Vec::new() };
        let mut plain = self.statements(line, tokens);
        if let Ok(Evaluation { notes: own, outcome: Outcome::Quantity(..), .. }) = &mut plain
            && !notes.is_empty()
        {
            *own = kept_notes(own.drain(..).chain(notes));
        }
        if plain.as_ref().is_ok_and(|plain| plain.guesses() == 0) {
            return plain;
        }
        let read = |context: &Context| context.statements(line, lex_line(line)?);
        match self.with_specials(line, plain.as_ref().err(), read) {
            Some(special) if special.is_ok() || plain.is_err() => special,
            _ => plain,
        }
    }

    /// The answer to a rewritten line, with its places in the line that was typed.
    fn rewritten(&self, way: &Rewritten) -> Result<Evaluation> {
        let moved = |diagnostic: Diagnostic| diagnostic.moved(|span| way.origin(span));
        let result = lex_line(&way.text).and_then(|tokens| self.exactly(&way.text, tokens));
        let mut evaluation = result.map_err(moved)?;
        // `how much does a gallon of water weigh`.
        if let (Some(wanted), Outcome::Quantity(_, Form::Of(_))) = (way.wanted, &evaluation.outcome)
            && wanted.is_asked
            && let Some(unit) = english_words(wanted.units).next()
        {
            let text = format!("{} to {unit}", way.text);
            evaluation =
                lex_line(&text).and_then(|tokens| self.exactly(&text, tokens)).map_err(moved)?;
        }
        evaluation.notes = evaluation.notes.into_iter().map(moved).collect();
        if let Some((wanted, answer)) = way.wanted.zip(evaluation.quantity())
            && let Some(note) = self.check_kind(wanted, answer)?
        {
            evaluation.notes.insert(0, note);
        }
        if let Some((_, place)) = &mut evaluation.regional {
            *place = way.origin(*place);
        }
        if self.show_grouping {
            evaluation.grouping.get_or_insert_with(|| way.text.clone());
        }
        Ok(evaluation)
    }
}
