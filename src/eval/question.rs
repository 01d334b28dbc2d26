//! Answers a line as it stands or, where it is English, as the line that says the same.

use super::advice::{Advisor, kept_notes, pound_sign};
use super::context::Context;
use super::english::{English, Rewritten, Wanted, may_mislead};
use super::line::{Evaluation, Outcome};
use super::value::Form;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::quantity::Quantity;
use crate::registry::english_words;
use crate::syntax::{Token, TokenKind, extent, lex_line};

impl Context<'_> {
    pub(crate) fn line(&self, line: &str) -> Result<Evaluation> {
        let tokens = lex_line(line)?;
        let Some(note) = pound_sign(line, &tokens) else { return self.answer(line, tokens) };
        let mut evaluation = self.answer(line, tokens)?;
        evaluation.notes.push(note);
        Ok(evaluation)
    }

    /// A line with a value that rests on no guess is not searched for English, unless it may mislead.
    fn answer(&self, line: &str, tokens: Vec<Token>) -> Result<Evaluation> {
        let may_mislead = may_mislead(line, &tokens);
        let exact = self.exactly(line, tokens);
        let is_settled = match &exact {
            Ok(evaluation) => !may_mislead && !evaluation.notes.iter().any(Diagnostic::is_guess),
            Err(error) => error.kind() == Kind::Limit,
        };
        if is_settled {
            return exact;
        }
        let tokens = self.with_specials_marked(line, lex_line(line)?);
        let sure = exact.as_ref().ok().and_then(sure_quantity);
        if let Ok(Evaluation { outcome: Outcome::Quantity(answer, _), worked: None, .. }) = &exact
            && self.counts_sizes(line, &tokens, answer)
        {
            return exact;
        }
        let Some(english) = English::new(*self, line, &tokens) else { return exact };
        if let Some(objection) = english.objection {
            return if sure.is_some() { exact } else { Err(objection) };
        }
        let plain = english.plain();
        let error = match self.best(&plain) {
            // `a mile` is the same either way, and so keeps its unit.
            Some(Ok(Evaluation { outcome: Outcome::Quantity(answer, _), .. }))
                if sure.is_some_and(|sure| is_same_amount(sure, &answer)) =>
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
        let best = if ways.first()?.is_one_size {
            fitting_size(answers)
        } else {
            answers.into_iter().min_by_key(|(_, answer)| self.oddness(answer))
        };
        let Some((way, mut evaluation)) = best else { return error.map(Err) };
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
        if plain.as_ref().is_ok_and(|plain| !plain.notes.iter().any(Diagnostic::is_guess)) {
            return plain;
        }
        let read = |context: &Context| context.statements(line, lex_line(line)?);
        match self.with_specials(line, plain.as_ref().err(), read) {
            Some(special) if special.is_ok() || plain.is_err() => special,
            _ => plain,
        }
    }

    /// `mile in 100 m` asks how many of that size make a mile. With a plural, a 1, or a size that
    /// does not fit into the unit (`cm in 5 ft`), it is the unit that is counted.
    fn counts_sizes(&self, line: &str, tokens: &[Token], answer: &Quantity) -> bool {
        let [unit, within, number, next, ..] = tokens else { return false };
        let unit = unit.span.of(line);
        within.span.of(line) == "in"
            && number.is(TokenKind::Digits)
            && (number.span.of(line) != "1" || next.is(TokenKind::Slash))
            && !self.view().is_plural(unit)
            && answer.number.to_f64() > 1.0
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
        if let (Some(wanted), Outcome::Quantity(answer, _)) = (way.wanted, &evaluation.outcome)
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

    /// An error or a note, where the answer does not measure what the line's words say.
    fn check_kind(&self, wanted: Wanted, answer: &Quantity) -> Result<Option<Diagnostic>> {
        let (kinds, dimension) = (english_words(wanted.units), answer.dimension());
        let mut kinds = kinds.filter_map(|unit| self.dimension_of(unit));
        if wanted.is_asked {
            let message = || format!("this asks for {}, and {answer} is not one", wanted.name);
            let error = || Diagnostic::error(Kind::Dimension, message()).at(wanted.place);
            return kinds.any(|kind| kind == *dimension).then_some(None).ok_or_else(error);
        }
        // A share may be by weight, and a pace tells a speed.
        let fits = dimension.is_none()
            || kinds.any(|kind| kind == *dimension || kind.inverse() == *dimension);
        let message = || format!("this speaks of {}, and {answer} is not one", wanted.name);
        Ok((!fits).then(|| Diagnostic::guess(message()).at(wanted.place)))
    }

    /// Of a product and a quotient, people ask for the everyday quantity with the smaller powers.
    fn oddness(&self, evaluation: &Evaluation) -> u32 {
        const UNUSUAL: u32 = 1000;
        let Outcome::Quantity(quantity, _) = &evaluation.outcome else { return UNUSUAL };
        let powers = quantity.dimension().powers();
        let is_usual = self.catalog.is_everyday(quantity.dimension())
            && powers.iter().any(|(_, power)| !power.is_negative());
        let size = powers.iter().map(|(_, power)| power.numerator().unsigned_abs());
        // `800 sq ft at 350 sq ft per gallon` is not in ft⁴, nor `100 miles on 4 gallons` in m⁴.
        let is_past_volume = matches!(powers, [(_, power)] if power.numerator() > 3)
            || quantity.unit.factors().iter().any(|factor| factor.exponent.numerator() > 3);
        if is_past_volume {
            return u32::MAX;
        }
        size.sum::<u32>() + if is_usual { 0 } else { UNUSUAL }
    }
}

/// Of the answers with the fewest guesses, in units from large to small: the first of at least 1.
fn fitting_size(mut answers: Vec<(&Rewritten, Evaluation)>) -> Option<(&Rewritten, Evaluation)> {
    let guesses = |answer: &Evaluation| answer.notes.iter().filter(|note| note.is_guess()).count();
    let fewest = answers.iter().map(|(_, answer)| guesses(answer)).min()?;
    answers.retain(|(_, answer)| guesses(answer) == fewest);
    let fits = answers.iter().position(|(_, answer)| {
        matches!(&answer.outcome, Outcome::Quantity(size, _) if size.number.to_f64().abs() >= 1.0)
    });
    Some(answers.swap_remove(fits.unwrap_or(answers.len() - 1)))
}

/// The answer, if it rests on no guess.
fn sure_quantity(evaluation: &Evaluation) -> Option<&Quantity> {
    let Outcome::Quantity(quantity, _) = &evaluation.outcome else { return None };
    (!evaluation.notes.iter().any(Diagnostic::is_guess)).then_some(quantity)
}

fn is_same_amount(first: &Quantity, second: &Quantity) -> bool {
    first.convert(&second.unit).is_ok_and(|first| first.is_same(second))
}
