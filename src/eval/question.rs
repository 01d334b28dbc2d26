//! Answers a line as it stands or, where it is English, as the line that says the same.

use super::context::Context;
use super::english::{Rewritten, may_mislead, rewritings};
use super::line::{Evaluation, Outcome};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::syntax::lex_line;

impl Context<'_> {
    /// A line with a value that rests on no guess is not searched for English, unless it may mislead.
    pub(crate) fn line(&self, line: &str) -> Result<Evaluation> {
        let tokens = lex_line(line)?;
        let may_mislead = may_mislead(line, &tokens);
        let exact = self.statements(line, tokens);
        let is_settled = match &exact {
            Ok(evaluation) => !may_mislead && !evaluation.notes.iter().any(Diagnostic::is_guess),
            Err(error) => error.kind() == Kind::Limit,
        };
        if is_settled {
            return exact;
        }
        let ways = rewritings(*self, line, &lex_line(line)?);
        let results = ways.iter().map(|way| (way, self.rewritten(way)));
        let (mut answers, errors): (Vec<_>, Vec<_>) =
            results.partition(|(_, result)| result.is_ok());
        let is_open = answers.len() > 1;
        answers.sort_by_key(|(_, result)| {
            result.as_ref().map_or(u32::MAX, |answer| self.oddness(answer))
        });
        match answers.into_iter().next() {
            Some((Rewritten { text, rate: Some(place), .. }, Ok(mut evaluation))) if is_open => {
                let note = Diagnostic::guess(format!("this is read as `{text}`"));
                evaluation.notes.insert(0, note.at(*place));
                Ok(evaluation)
            }
            Some((_, result)) => result,
            None if exact.is_ok() && !may_mislead => exact,
            None => errors.into_iter().next().map_or(exact, |(_, error)| error),
        }
    }

    /// The answer to a rewritten line, with its places in the line that was typed.
    fn rewritten(&self, way: &Rewritten) -> Result<Evaluation> {
        let moved = |diagnostic: Diagnostic| diagnostic.moved(|span| way.origin(span));
        let result = lex_line(&way.text).and_then(|tokens| self.statements(&way.text, tokens));
        let mut evaluation = result.map_err(moved)?;
        evaluation.notes = evaluation.notes.into_iter().map(moved).collect();
        if let Some((_, place)) = &mut evaluation.regional {
            *place = way.origin(*place);
        }
        if self.show_grouping {
            evaluation.grouping.get_or_insert_with(|| way.text.clone());
        }
        Ok(evaluation)
    }

    /// Of a product and a quotient, people ask for the everyday quantity with the smaller powers.
    fn oddness(&self, evaluation: &Evaluation) -> u32 {
        const UNUSUAL: u32 = 1000;
        let Outcome::Quantity(quantity, _) = &evaluation.outcome else { return UNUSUAL };
        let powers = quantity.dimension().powers();
        let is_usual = self.catalog.is_everyday(quantity.dimension())
            && powers.iter().any(|(_, power)| !power.is_negative());
        let size = powers.iter().map(|(_, power)| power.numerator().unsigned_abs());
        size.sum::<u32>() + if is_usual { 0 } else { UNUSUAL }
    }
}
