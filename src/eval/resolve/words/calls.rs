//! Whether a word before a parenthesis calls a function, and which word `solve` is to find.

use super::Namer;
use crate::eval::ops::builtin;
use crate::eval::ops::functions::SOLVE;
use crate::eval::scope::Binding;
use crate::syntax::{Cursor, Token, TokenKind as Is};

/// How far ahead a function looks for its last argument.
const MAX_CALL_TOKENS: usize = 1000;
/// Each word is compared with all of them.
const MAX_UNKNOWNS: usize = 64;

impl Namer<'_> {
    /// `5 min (2)` is a product, and a variable hides a function only where it is not called.
    pub(super) fn is_call(&self, name: Cursor) -> bool {
        let word = name.text(0);
        let is_factor = || {
            self.named.last().is_some_and(Token::ends_operand) && self.context.peek(word).is_some()
        };
        name.is(1, Is::Open)
            && self.most_arguments(word).is_some()
            && !self.is_product_or_remainder(name)
            && (name.has(1, |open| open.tight_left) || !(self.is_variable(word) || is_factor()))
    }

    pub(super) fn note_unknown(&mut self, call: Cursor) {
        let is_solve = call.text(0) == SOLVE && !self.context.defines_function(SOLVE);
        if is_solve && self.unknowns.len() < MAX_UNKNOWNS {
            self.unknowns.extend(last_argument(call.skip(1)).map(str::to_owned));
        }
    }

    /// Whether a function's name before one argument is no call: the `mod` of `7 mod (1 + 2)`, or the
    /// user's own `mean` in `mean(2)`.
    fn is_product_or_remainder(&self, name: Cursor) -> bool {
        let word = name.text(0);
        let is_own = || {
            builtin(word).is_some_and(|function| function.is_shadowable_as(word))
                && (self.is_variable(word) || self.context.view().is_users(word))
        };
        let is_infix = word == "mod" && self.named.last().is_some_and(Token::ends_operand);
        // `5 sec(2)` and `km / sec(2)` are in seconds.
        let is_unit = || {
            self.named
                .last()
                .is_some_and(|last| last.is_number() || matches!(last.kind, Is::Slash | Is::Per))
                && name.is(2, Is::Digits)
                && name.is(3, Is::Close)
                && builtin(word).is_some_and(|function| function.is_shadowable_as(word))
                && self.context.knows(word)
        };
        (is_infix || is_own() || is_unit())
            && !self.context.defines_function(word)
            && commas(name.skip(1)).next().is_none()
    }

    /// Nothing if the word is no function.
    pub(super) fn most_arguments(&self, word: &str) -> Option<usize> {
        match self.context.binding(word) {
            _ if self.parameters.iter().any(|parameter| parameter == word) => None,
            Some(Binding::Function(function)) => Some(function.parameters.len()),
            _ if self.context.dialect.is_some_and(|it| it.has_function(word)) => Some(usize::MAX),
            _ => builtin(word).map(|function| function.most),
        }
    }
}

/// The commas that stand between a parenthesis and its partner, and in no further pair.
fn commas(open: Cursor) -> impl Iterator<Item = Cursor> {
    let inside = (0..MAX_CALL_TOKENS).map(move |at| open.skip(at)).scan(0_usize, |depth, next| {
        let token = next.get(0)?;
        *depth = (*depth + usize::from(token.is(Is::Open)))
            .checked_sub(usize::from(token.is(Is::Close)))?;
        (*depth > 0).then_some((*depth, next))
    });
    inside.filter(|(depth, next)| *depth == 1 && next.is(0, Is::Comma)).map(|(_, comma)| comma)
}

/// The last argument of a call, if that is one word.
fn last_argument(open: Cursor<'_>) -> Option<&str> {
    let comma = commas(open).last()?;
    (comma.is(1, Is::Word) && comma.is(2, Is::Close)).then(|| comma.text(1))
}
