//! Judges answers by what the line's words ask for, and picks one where there are several.

use super::sentence::{Rewritten, Wanted};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::answer::Evaluation;
use crate::eval::context::Context;
use crate::quantity::Quantity;
use crate::registry::english_words;
use crate::syntax::{Token, TokenKind};

/// Nobody asks for a higher power than that of a volume.
const MAX_USUAL_POWER: i32 = 3;

/// A way to write the line, and what it comes to.
type Answered<'w> = (&'w Rewritten, Evaluation);

impl Context<'_> {
    pub(in crate::eval) fn likeliest<'w>(
        &self,
        answers: Vec<Answered<'w>>,
    ) -> Option<Answered<'w>> {
        if answers.first()?.0.is_one_size {
            fitting_size(answers)
        } else {
            answers.into_iter().min_by_key(|(_, answer)| self.implausibility(answer))
        }
    }

    /// `mile in 100 m` asks how many of that size make a mile. With a plural, a 1, or a size that
    /// does not fit into the unit (`cm in 5 ft`), it is the unit that is counted.
    pub(in crate::eval) fn counts_sizes(
        &self,
        line: &str,
        tokens: &[Token],
        answer: &Quantity,
    ) -> bool {
        let [unit, within, number, next, ..] = tokens else { return false };
        let unit = unit.span.of(line);
        within.span.of(line) == "in"
            && number.is(TokenKind::Digits)
            && (number.span.of(line) != "1" || next.is(TokenKind::Slash))
            && !self.view().is_plural(unit)
            && answer.number.to_f64() > 1.0
    }

    /// An error or a note, where the answer does not measure what the line's words say.
    pub(in crate::eval) fn check_kind(
        &self,
        wanted: Wanted,
        answer: &Quantity,
    ) -> Result<Option<Diagnostic>> {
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
    fn implausibility(&self, evaluation: &Evaluation) -> u32 {
        const UNUSUAL: u32 = 1000;
        let Some(quantity) = evaluation.quantity() else { return UNUSUAL };
        let powers = quantity.dimension().powers();
        let is_usual = self.catalog.is_everyday(quantity.dimension())
            && powers.iter().any(|(_, power)| !power.is_negative());
        let size = powers.iter().map(|(_, power)| power.numerator().unsigned_abs());
        // `800 sq ft at 350 sq ft per gallon` is not in ft⁴, nor `100 miles on 4 gallons` in m⁴.
        let is_past_volume = matches!(powers, [(_, power)] if power.numerator() > MAX_USUAL_POWER)
            || quantity
                .unit
                .factors()
                .iter()
                .any(|factor| factor.exponent.numerator() > MAX_USUAL_POWER);
        if is_past_volume {
            return u32::MAX;
        }
        size.sum::<u32>() + if is_usual { 0 } else { UNUSUAL }
    }
}

/// Of the answers with the fewest guesses, in units from large to small: the first of at least 1.
fn fitting_size(mut answers: Vec<Answered>) -> Option<Answered> {
    let fewest = answers.iter().map(|(_, answer)| answer.guesses()).min()?;
    answers.retain(|(_, answer)| answer.guesses() == fewest);
    let fits = answers.iter().position(|(_, answer)| {
        answer.quantity().is_some_and(|size| size.number.to_f64().abs() >= 1.0)
    });
    Some(answers.swap_remove(fits.unwrap_or(answers.len() - 1)))
}
