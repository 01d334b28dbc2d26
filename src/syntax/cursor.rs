//! A place among the tokens, for the rules that rest on their neighbours.

use super::conversion::may_be_to;
use super::lexer::{is_currency_sign, lowered};
use super::token::{Token, TokenKind as Is};
use crate::diagnostic::{At, Result, Span};
use crate::number::{Exponent, Number};
use crate::quantity::UnitRole;

/// A larger number after `m-` is no exponent that anybody means.
pub(crate) const MAX_BARE_EXPONENT: i16 = 12;

/// Offsets count from the next token: 0 is that one, and -1 the one before.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'t> {
    pub(crate) source: &'t str,
    pub(crate) tokens: &'t [Token],
    pub(crate) at: usize,
    pub(crate) decimal_comma: bool,
}

impl<'t> Cursor<'t> {
    pub(crate) fn get(self, offset: isize) -> Option<&'t Token> {
        self.tokens.get(self.at.checked_add_signed(offset)?)
    }

    pub(crate) fn has(self, offset: isize, test: impl FnOnce(&Token) -> bool) -> bool {
        self.get(offset).is_some_and(test)
    }

    #[inline]
    pub(crate) fn is(self, offset: isize, kind: Is) -> bool {
        self.has(offset, |token| token.is(kind))
    }

    /// Whether the token is of this kind, and touches the one before it.
    pub(crate) fn touches(self, offset: isize, kind: Is) -> bool {
        self.has(offset, |token| token.is(kind) && token.tight_left)
    }

    #[inline]
    pub(crate) fn text(self, offset: isize) -> &'t str {
        self.get(offset).map_or("", |token| token.span.of(self.source))
    }

    pub(crate) fn skip(self, count: usize) -> Self {
        Self { at: self.at + count, ..self }
    }

    pub(crate) fn may_be_to(self, offset: isize) -> bool {
        self.has(offset, |token| may_be_to(token.kind, token.span.of(self.source)))
    }

    /// The place of the next tokens.
    pub(crate) fn span(self, count: usize) -> Span {
        self.tokens[self.at].span.join(self.tokens[self.at + count - 1].span)
    }

    /// The value of one token of digits, however it is spelled, if that is whole.
    pub(crate) fn whole(self, offset: isize) -> Option<i64> {
        self.is(offset, Is::Digits)
            .then(|| Number::parse(&self.text(offset).replace('_', "")).ok()?.to_integer())?
    }

    /// Whether the `$` of `$5` is next. A code goes before its number too, but not that of `to EUR 5`.
    pub(crate) fn starts_price(self) -> bool {
        self.has(0, Token::is_currency)
            && (self.has(1, Token::is_number) || self.starts_negative_price())
            && !self.has(-1, Token::is_number)
            && (self.has(0, |sign| sign.tight_right) || !self.is(-1, Is::To))
    }

    /// `$-5`. After a code, as in `kg USD-1`, it is an exponent.
    pub(super) fn starts_negative_price(self) -> bool {
        self.text(0).ends_with(is_currency_sign)
            && self.touches(1, Is::Minus)
            && self.touches(2, Is::Digits)
    }

    /// Whether a unit is next, perhaps in parentheses.
    pub(super) fn starts_unit(self) -> bool {
        let first = self.tokens[self.at..].iter().find(|token| !token.is(Is::Open));
        first.is_some_and(|first| first.is_unit() || matches!(first.kind, Is::PowerBefore(_)))
    }

    /// Whether the `100 km` of `L/100 km` is next: a power of ten from 100 up that ends a unit.
    pub(super) fn starts_round_amount(self) -> bool {
        let is_round = |whole: i64| whole >= 100 && 10_i64.pow(whole.ilog10()) == whole;
        let follows_unit = self.has(-2, |last| {
            last.is_unit() || matches!(last.kind, Is::Superscript | Is::PowerAfter(_))
        }) || (self.is(-3, Is::Caret) && self.has(-4, Token::is_unit));
        // In `1 t/1000 kg/m^3` and `5 km/100 min 30 s` it starts a quantity of its own.
        let goes_on = |token: &Token| match token.kind {
            Is::Slash | Is::Per => self.skip(3).starts_unit(),
            kind => kind == Is::Digits,
        };
        self.has(1, |unit| unit.is_unit() && !unit.role().is_some_and(UnitRole::is_share))
            && !self.has(2, goes_on)
            && follows_unit
            && self.whole(0).is_some_and(is_round)
    }

    /// An exponent with no operator, and how many tokens it takes: `²`, `squared`, the `-1` of `s-1`.
    pub(super) fn exponent(self) -> Result<Option<(Exponent, usize)>> {
        Ok(match self.get(0).map(|token| token.kind) {
            Some(Is::PowerAfter(power)) => Some((Exponent::whole(power), 1)),
            Some(Is::Superscript) => {
                let digits: String = self.text(0).chars().filter_map(lowered).collect();
                Some((
                    Number::parse(&digits).and_then(|power| power.to_exponent()).at(self.span(1))?,
                    1,
                ))
            }
            Some(Is::Minus) if self.has(0, Token::is_tight) && self.has(-1, Token::is_measure) => {
                // `10m-3m` and `5 in-1/4 in` subtract.
                let number_goes_on = self.has(2, |next| {
                    next.tight_left
                        && match next.kind {
                            Is::Slash | Is::Comma | Is::Separator => self.is(3, Is::Digits),
                            Is::Open | Is::Bracket => false,
                            Is::Caret | Is::Superscript | Is::Colon => true,
                            _ => next.starts_operand(),
                        }
                });
                let power = self
                    .text(1)
                    .parse()
                    .ok()
                    .filter(|power| (1..=MAX_BARE_EXPONENT).contains(power));
                power.filter(|_| !number_goes_on).map(|power: i16| (Exponent::whole(-power), 2))
            }
            _ => None,
        })
    }
}
