//! Answers a line as it stands or, where it is English, as the line that says the same.

use super::context::Context;
use super::english::{Rewritten, may_mislead, rewritings};
use super::line::{Evaluation, Outcome};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::quantity::Quantity;
use crate::syntax::{Token, TokenKind, lex_line};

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
        let exact = self.statements(line, tokens);
        let is_settled = match &exact {
            Ok(evaluation) => !may_mislead && !evaluation.notes.iter().any(Diagnostic::is_guess),
            Err(error) => error.kind() == Kind::Limit,
        };
        if is_settled {
            return exact;
        }
        let tokens = lex_line(line)?;
        let sure = exact.as_ref().ok().and_then(sure_quantity);
        if let Ok(Evaluation { outcome: Outcome::Quantity(answer, _), worked: None, .. }) = &exact
            && self.counts_sizes(line, &tokens, answer)
        {
            return exact;
        }
        let ways = rewritings(*self, line, &tokens);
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
            // `a mile` is the same either way, and so keeps its unit.
            Some((_, Ok(Evaluation { outcome: Outcome::Quantity(answer, _), .. })))
                if sure.is_some_and(|sure| is_same_amount(sure, &answer)) =>
            {
                exact
            }
            Some((_, result)) => result,
            None if exact.is_ok() && !may_mislead => exact,
            None => errors.into_iter().next().map_or(exact, |(_, error)| error),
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
        let result = lex_line(&way.text).and_then(|tokens| self.statements(&way.text, tokens));
        let mut evaluation = result.map_err(moved)?;
        if let (Some(wanted), Outcome::Quantity(answer, _)) = (way.wanted, &evaluation.outcome)
            && !wanted
                .units
                .iter()
                .any(|unit| self.dimension_of(unit).as_ref() == Some(answer.dimension()))
        {
            let message = format!("this asks for {}, and {answer} is not one", wanted.name);
            return Err(Diagnostic::error(Kind::Dimension, message).at(wanted.place));
        }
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

/// The answer, if it rests on no guess.
fn sure_quantity(evaluation: &Evaluation) -> Option<&Quantity> {
    let Outcome::Quantity(quantity, _) = &evaluation.outcome else { return None };
    (!evaluation.notes.iter().any(Diagnostic::is_guess)).then_some(quantity)
}

fn is_same_amount(first: &Quantity, second: &Quantity) -> bool {
    first.convert(&second.unit).is_ok_and(|first| first.is_same(second))
}

/// The `#` of `50# to kg` starts a comment, but whoever puts it against a number may mean pounds.
fn pound_sign(line: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let number =
        tokens.last().filter(|last| last.is(TokenKind::Digits) || last.is(TokenKind::Vulgar))?;
    let at = number.span.end;
    line.get(at..)?.starts_with('#').then(|| {
        Diagnostic::note(Kind::Definition, "`#` starts a comment, so the rest is not read")
            .at(Span::new(at, at + 1))
            .hint("for pounds, write `lb`; for a comment, put a space before the `#`")
    })
}
