//! Numbers, and the units that a time such as `1:30:00` implies.

use super::Tokenizer;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::syntax::faults::syntax_error;
use crate::syntax::literal::{Commas, Reader};
use crate::syntax::token::{Role, Token};
use crate::syntax::{Op, Shape};

impl Tokenizer<'_> {
    pub(super) fn number(&mut self) -> Result<()> {
        let commas = match self.open.last() {
            _ if self.decimal_comma => Commas::Decimal,
            Some(2..) => Commas::Separate,
            _ => Commas::Group,
        };
        let is_sign = |token: &&Token| matches!(token.role, Role::Op(Op::Minus | Op::Plus));
        let before = self.tokens.iter().rev().find(|token| !is_sign(token));
        let stands_alone = before.is_some_and(|token| token.role == Role::Op(Op::Power));
        let literal =
            Reader { source: self.source, lexemes: &self.lexemes[self.at..], commas, stands_alone }
                .read()?;
        let span = self.span(literal.length);
        self.guesses.extend(literal.guess);
        self.take(Role::Number(literal.value), literal.length);
        if literal.clock_parts > 0 { self.clock_unit(literal.clock_parts, span) } else { Ok(()) }
    }

    /// Gives a time such as `1:30:00` the unit of its first part.
    fn clock_unit(&mut self, parts: usize, span: Span) -> Result<()> {
        let (typed, next) = (span.of(self.source), self.text(0));
        let has_unit = self.shape(0) == Some(Shape::Word)
            && self.vocabulary.has_dimension(next)
            && !matches!(next, "in" | "as");
        let in_hours = ["h", "hr", "hrs", "hour", "hours"].contains(&next);
        let in_minutes = ["min", "mins", "minute", "minutes"].contains(&next);
        if in_hours
            || (in_minutes && parts == 2)
            || (has_unit && self.vocabulary.same_dimension(next, "°"))
        {
            return Ok(());
        }
        let is_pace = next == "per" || (next == "/" && self.shape(1) == Some(Shape::Word));
        let unit = match parts {
            3 if !has_unit => "hour",
            2 if is_pace => {
                let note = Diagnostic::note(
                    Kind::Ambiguous,
                    format!("`{typed}` is read as minutes and seconds"),
                );
                self.guesses
                    .push(note.at(span).hint(format!("write `{typed} min` or `{typed} h`")));
                "minute"
            }
            2 => {
                let message =
                    format!("`{typed}` could be hours and minutes, or minutes and seconds");
                let error = Diagnostic::error(Kind::Ambiguous, message).at(span);
                return Err(error.hint(format!("write `{typed} h` or `{typed} min`")));
            }
            _ => {
                return Err(syntax_error(
                    format!("`{typed}` is in hours, minutes and seconds, and takes no other unit"),
                    span,
                ));
            }
        };
        self.push(Role::Implied(unit), span);
        Ok(())
    }
}
