//! The minus and the slash, whose meaning changes when no space stands around them.

use super::Tokenizer;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::Exponent;
use crate::syntax::faults::minus_in_doubt;
use crate::syntax::token::{Role, Token};
use crate::syntax::words::keyword;
use crate::syntax::{MAX_NESTING, Meaning, Op, Shape, spelling};

/// A larger number after `m-` is no exponent that anybody means.
const MAX_BARE_EXPONENT: i16 = 12;

impl Tokenizer<'_> {
    /// Takes a minus that is no subtraction, and tells whether it was one.
    pub(super) fn tight_minus(&mut self) -> Result<bool> {
        let Some(last) = self.tokens.last().filter(|_| self.touches(0)) else { return Ok(false) };
        let before = last.span.of(self.source);
        if before == "+" {
            return Ok(self.plus_minus());
        }
        let is_hyphen = self.touches(1) && last.role == Role::Name;
        // `5'-3"`, as drawings have it.
        if is_hyphen
            && matches!(before, "'" | "’")
            && self.shape(1) == Some(Shape::Digits)
            && self.is_inches()
        {
            self.at += 1;
            return Ok(true);
        }
        // `N-m`: two units of different dimensions cannot be subtracted.
        let is_unit = |word: &str| {
            self.vocabulary.meaning(word) != Meaning::Variable
                && self.vocabulary.has_dimension(word)
        };
        if is_hyphen
            && self.shape(1) == Some(Shape::Word)
            && is_unit(before)
            && is_unit(self.text(1))
            && !self.vocabulary.same_dimension(before, self.text(1))
            && self.is_measured()
        {
            self.take(Role::Op(Op::Join), 1);
            return Ok(true);
        }
        self.bare_exponent()
    }

    /// Whether the number after this minus, with any fraction, ends in a mark for inches.
    fn is_inches(&self) -> bool {
        let end = (1..6).find(|&ahead| {
            !matches!(self.shape(ahead), Some(Shape::Digits | Shape::Slash | Shape::Vulgar))
        });
        end.and_then(|end| self.shape(end)) == Some(Shape::Quote { double: true })
    }

    /// Whether the names that end here follow a number or `to`, and so are a unit and no formula.
    fn is_measured(&self) -> bool {
        let is_in_unit = |token: &&Token| {
            matches!(token.role, Role::Name | Role::PowerAfter(_) | Role::Op(Op::Join | Op::Per))
        };
        let before = self.tokens.iter().rev().take(16).find(|token| !is_in_unit(token));
        before.is_none_or(|token| matches!(token.role, Role::Number(_) | Role::Op(Op::To)))
    }

    /// `10 +- 0.2` gives an uncertainty, and `10 +-0.2` adds a negative number.
    fn plus_minus(&mut self) -> bool {
        let follows_value =
            self.tokens.iter().rev().nth(1).is_some_and(|token| token.role.ends_operand());
        let (minus, is_spaced) = (self.span(1), !self.touches(1));
        let Some(plus) = self.tokens.last_mut().filter(|_| follows_value) else { return false };
        let span = plus.span.join(minus);
        if is_spaced {
            *plus = Token { role: Role::Op(Op::PlusMinus), span };
            self.at += 1;
        } else {
            let note =
                Diagnostic::note(Kind::Ambiguous, "`+-` is read as adding a negative number");
            self.guesses.push(note.at(span).hint("for an uncertainty, write `+/-`"));
        }
        is_spaced
    }

    /// Takes the `-1` of `s-1`, if that is what this minus starts.
    fn bare_exponent(&mut self) -> Result<bool> {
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
            || self.vocabulary.is_level(&unit)
        {
            return Ok(false);
        }
        let next = self.text(2);
        let next_is_keyword = matches!(next, "in" | "as")
            && self.shape(3) == Some(Shape::Word)
            && !matches!(self.text(3), "to" | "in");
        if self.shape(2) == Some(Shape::Word)
            && !next_is_keyword
            && self.vocabulary.same_dimension(&unit, next)
        {
            return Err(minus_in_doubt(self.source, self.span(2)));
        }
        self.take(Role::PowerAfter(Exponent::whole(-power)), 2);
        Ok(true)
    }

    fn is_unit(&self, word: &str) -> bool {
        !is_pi(word) && (word == "min" || self.vocabulary.meaning(word) == Meaning::Other)
    }

    fn is_unit_at(&self, ahead: usize) -> bool {
        let word = self.text(ahead);
        match self.shape(ahead) {
            Some(Shape::Word) => {
                self.is_unit(word) && keyword(word).is_none_or(|role| role.starts_operand())
            }
            shape => matches!(shape, Some(Shape::Quote { .. } | Shape::Bracket)),
        }
    }

    fn follows_unit(&self) -> bool {
        self.last_base().is_some_and(|base| match base.role {
            Role::Name => self.is_unit(base.span.of(self.source)),
            _ => matches!(base.role, Role::Bracket | Role::Implied(_)),
        })
    }

    /// The rank of a slash: with no spaces it stays inside a unit or a number.
    pub(super) fn slash(&self) -> Op {
        if !self.touches(0) || !self.touches(1) || (self.divided && !self.follows_unit()) {
            return Op::Over;
        }
        let parentheses =
            (1..=MAX_NESTING).take_while(|&ahead| self.shape(ahead) == Some(Shape::Open)).count();
        if self.is_unit_at(1 + parentheses) {
            return Op::Per;
        }
        let is_number =
            |base: &Token| matches!(base.role, Role::Number(_)) || is_pi(base.span.of(self.source));
        if self.last_base().is_some_and(is_number)
            && (self.shape(1) == Some(Shape::Digits) || is_pi(self.text(1)))
        {
            return Op::Fraction;
        }
        self.before_number()
    }

    /// The rank of a slash or `per` before a number. Only `L/100km` and its like are one unit; in
    /// `100 km/50 km/h` the divisor is a whole quantity.
    pub(super) fn before_number(&self) -> Op {
        let ends_there =
            !matches!(self.shape(3), Some(Shape::Slash | Shape::Digits)) && self.text(3) != "per";
        let is_unit = matches!(self.text(1), "100" | "1000") && self.is_unit_at(2) && ends_there;
        if is_unit && self.follows_unit() { Op::Per } else { Op::Over }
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

fn is_pi(word: &str) -> bool {
    matches!(word, "pi" | "π")
}
