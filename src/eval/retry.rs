//! Tries a line again with its dates and chemical formulas marked.
//!
//! Only a line that has failed, or that rests on a guess, is searched for them. So `5 pm to nm` stays
//! picometres, `2 K` stays kelvins, and a line that has neither pays nothing.

use super::context::{Context, Specials};
use super::resolve::{Marked, marked};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::syntax::{Token, TokenKind, lex_line};

impl Context<'_> {
    /// What `read` gives with them marked; nothing if there are none, or if the first error says more.
    pub(super) fn with_specials<T>(
        &self,
        line: &str,
        error: Option<&Diagnostic>,
        read: impl Fn(&Context) -> Result<T>,
    ) -> Option<Result<T>> {
        if !self.knows_things
            || self.specials.is_some()
            || error.is_some_and(|error| error.kind() == Kind::Limit)
        {
            return None;
        }
        let (tokens, mut failure) = (lex_line(line).ok()?, None);
        let calls =
            |token: &Token| token.is(TokenKind::Word) && self.defines_function(token.span.of(line));
        for overrules_units in [false, true] {
            let specials = Specials { now: self.now(), overrules_units };
            let context = Context { specials: Some(&specials), ..*self };
            let found = marked(context, line, &tokens, &[]);
            let is_new = if overrules_units {
                found.has_unit
            } else {
                found.count > 0 || tokens.iter().any(calls)
            };
            if !is_new || (overrules_units && error.is_none()) {
                continue;
            }
            match read(&context) {
                Err(next) => {
                    failure = failure.or((found.is_sure() && !overrules_units).then_some(next));
                }
                value => return Some(value),
            }
        }
        failure.map(Err)
    }

    /// The tokens of a line, with each sure date or formula as one.
    pub(crate) fn with_specials_marked(&self, line: &str, tokens: Vec<Token>) -> Vec<Token> {
        let specials = Specials { now: self.now(), overrules_units: false };
        let found = self
            .knows_things
            .then(|| marked(Context { specials: Some(&specials), ..*self }, line, &tokens, &[]));
        found.filter(Marked::is_sure).map_or(tokens, |found| found.tokens.into_vec())
    }
}
