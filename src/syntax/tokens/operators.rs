//! The minus and the slash, whose meaning changes when no space stands around them.

use super::Tokenizer;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::number::Exponent;
use crate::syntax::token::{Role, Token};
use crate::syntax::words::keyword;
use crate::syntax::{MAX_NESTING, Meaning, Op, Shape, spelling};

/// A larger number after `m-` is no exponent that anybody means.
const MAX_BARE_EXPONENT: i16 = 12;

impl Tokenizer<'_> {
    /// Takes the `-1` of `s-1`, if that is what this minus starts.
    pub(super) fn bare_exponent(&mut self) -> Result<bool> {
        let Some(&Token { role: Role::Name, span: name }) = self.tokens.last() else {
            return Ok(false);
        };
        let power = self
            .text(1)
            .parse::<i16>()
            .ok()
            .filter(|power| (1..=MAX_BARE_EXPONENT).contains(power));
        let Some(power) = power.filter(|_| self.touches(0) && self.touches(1)) else {
            return Ok(false);
        };
        let number_goes_on = self.touches(2)
            && match self.shape(2) {
                Some(Shape::Slash | Shape::Comma) => self.shape(3) == Some(Shape::Digits),
                next => matches!(
                    next,
                    Some(
                        Shape::Word
                            | Shape::Quote { .. }
                            | Shape::Caret
                            | Shape::Superscript
                            | Shape::Colon
                            | Shape::Vulgar
                    )
                ),
            };
        let unit = spelling(name.of(self.source));
        if number_goes_on
            || self.vocabulary.meaning(&unit) == Meaning::Variable
            || !self.vocabulary.has_dimension(&unit)
        {
            return Ok(false);
        }
        let next = self.text(2);
        let next_is_keyword = matches!(next, "in" | "as")
            && self.shape(3) == Some(Shape::Word)
            && !matches!(self.text(3), "to" | "in");
        let repeats_start = |start: Span| {
            self.text(3) != "-" && self.vocabulary.same_dimension(start.of(self.source), next)
        };
        if self.shape(2) == Some(Shape::Word)
            && !next_is_keyword
            && (self.vocabulary.same_dimension(&unit, next)
                || self.unit_start.is_some_and(repeats_start))
        {
            let span = self.span(2);
            let written = |between: String| {
                [&self.source[..span.start], &between, &self.source[span.end..]].concat()
            };
            return Err(Diagnostic::error(
                Kind::Ambiguous,
                "this could be a subtraction or an exponent",
            )
            .at(span)
            .hint(format!("to subtract, write `{}`", written(format!(" - {power}")).trim()))
            .hint(format!("for an exponent, write `{}`", written(format!("^-{power}")).trim())));
        }
        self.take(Role::PowerAfter(Exponent::whole(-power)), 2);
        Ok(true)
    }

    /// The rank of a slash: with no spaces it stays inside a unit or a number.
    pub(super) fn slash(&self) -> Op {
        if self.divided || !self.touches(0) || !self.touches(1) {
            return Op::Over;
        }
        let is_pi = |word: &str| matches!(word, "pi" | "π");
        let is_unit = |word: &str| {
            !is_pi(word) && (word == "min" || self.vocabulary.meaning(word) == Meaning::Other)
        };
        let unit_at = |ahead: usize| match self.shape(ahead) {
            Some(Shape::Word) => {
                is_unit(self.text(ahead))
                    && keyword(self.text(ahead)).is_none_or(|role| role.starts_operand())
            }
            shape => matches!(shape, Some(Shape::Quote { .. } | Shape::Bracket)),
        };
        let parentheses =
            (1..=MAX_NESTING).take_while(|&ahead| self.shape(ahead) == Some(Shape::Open)).count();
        if unit_at(1 + parentheses) {
            return Op::Per;
        }
        let Some(base) = self.last_base() else { return Op::Over };
        let name = if base.role == Role::Name { base.span.of(self.source) } else { "" };
        let number_before = matches!(base.role, Role::Number(_)) || is_pi(name);
        let number_after = self.shape(1) == Some(Shape::Digits);
        if number_before && (number_after || is_pi(self.text(1))) {
            Op::Fraction
        } else if base.role == Role::Name && is_unit(name) && number_after && unit_at(2) {
            Op::Per
        } else {
            Op::Over
        }
    }

    /// The last operand, without its exponent.
    fn last_base(&self) -> Option<&Token> {
        match &self.tokens[..] {
            [.., base, Token { role: Role::PowerAfter(_), .. }]
            | [.., base, Token { role: Role::Op(Op::Power), .. }, _]
            | [
                ..,
                base,
                Token { role: Role::Op(Op::Power), .. },
                Token { role: Role::Op(Op::Minus), .. },
                _,
            ]
            | [.., base] => Some(base),
            [] => None,
        }
    }
}
