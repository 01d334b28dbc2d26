//! Numbers, and the units that a time such as `1:30:00` implies.

use super::Tokenizer;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::number::Number;
use crate::syntax::faults::syntax_error;
use crate::syntax::literal::{Commas, Reader};
use crate::syntax::token::{Role, Token};
use crate::syntax::{Meaning, Op, Shape, spelling};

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
        if self.touches(literal.length) {
            self.refuse_look_alikes(literal.length, span)?;
            if !stands_alone && self.hyphenated_fraction(literal.length)? {
                return Ok(());
            }
        }
        self.take(Role::Number(literal.value), literal.length);
        if literal.clock_parts > 0 { self.clock_unit(literal.clock_parts, span) } else { Ok(()) }
    }

    /// Refuses what reads as a product, but is more often a way to write one number.
    fn refuse_look_alikes(&self, length: usize, span: Span) -> Result<()> {
        let typed = span.of(self.source);
        let next =
            |ahead: usize| self.shape(length + ahead).filter(|_| self.touches(length + ahead));
        let doubt = |length: usize, message: &str| {
            Diagnostic::error(Kind::Ambiguous, message).at(self.span(length))
        };
        let digits = self.text(length + 1);
        if next(1) == Some(Shape::Digits) && digits.bytes().all(|byte| byte.is_ascii_digit()) {
            if next(0) == Some(Shape::Open)
                && next(2) == Some(Shape::Close)
                && typed.contains(['.', ','])
            {
                return Err(doubt(
                    length + 3,
                    "this could be a product, or an uncertainty in the last digits",
                )
                .hint(format!(
                    "write `{typed} * {digits}`, or give the uncertainty in full after `±`"
                )));
            }
            if next(0) == Some(Shape::Quote { double: false }) && digits.len() == 3 {
                return Err(doubt(length + 2, "this mark could group thousands, or mean feet")
                    .hint(format!("write `{typed}{digits}` or `{typed} ft {digits} in`")));
            }
        }
        let is_whole_list = matches!(self.open.last(), Some(2..))
            && matches!(self.last_role(), Some(Role::Open(_)))
            && next(0) == Some(Shape::Close);
        if self.decimal_comma && is_whole_list && typed.contains(',') {
            return Err(doubt(length, "this could be one argument or two")
                .hint(format!("write `{}` or `({typed})`", typed.replace(',', ", "))));
        }
        Ok(())
    }

    /// Takes the number of `3-1/4 in`, which as a subtraction would lack a unit.
    fn hyphenated_fraction(&mut self, length: usize) -> Result<bool> {
        let shapes = [Shape::Minus, Shape::Digits, Shape::Slash, Shape::Digits];
        if length != 1
            || !(1..)
                .zip(shapes)
                .all(|(ahead, shape)| self.shape(ahead) == Some(shape) && self.touches(ahead))
        {
            return Ok(false);
        }
        let [Ok(whole), Ok(top), Ok(bottom)] =
            [0, 2, 4].map(|ahead| self.text(ahead).parse::<u16>().map(i32::from))
        else {
            return Ok(false);
        };
        let unit = spelling(self.text(5));
        let starts_term = !matches!(
            self.last_role(),
            Some(Role::Op(Op::Times | Op::Over | Op::Per | Op::Fraction))
        );
        if top >= bottom
            || !starts_term
            || self.vocabulary.meaning(&unit) == Meaning::Variable
            || !self.vocabulary.has_dimension(&unit)
        {
            return Ok(false);
        }
        let message =
            format!("`{}` is read as {whole} {top}/{bottom}", self.span(5).of(self.source));
        self.guesses.push(Diagnostic::note(Kind::Ambiguous, message).at(self.span(5)));
        self.take(Role::Number(Number::from(top).div(&bottom.into())?.add(&whole.into())?), 5);
        Ok(true)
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
