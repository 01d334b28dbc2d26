//! Tells whether a line's answer comes from another line of its block, or from the total, so that
//! no amount is added twice unnoticed.
//!
//! `ans` and each name that the block has assigned keep their source. A line's words are looked up
//! among those.

use foldhash::HashMap;

use crate::display::Answer;
use crate::eval::{Binding, Scope};
use crate::syntax::{Token, TokenKind, converts, is_last_answer, lex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    /// The answer of the line with this number, which the total counts.
    Line(usize),
    Total,
}

/// What a line does with an earlier value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    /// `ans to km`, `lap in ft`.
    Converts,
    /// `lap = ans`.
    Names,
    /// `ans * 2`, `lap` alone, or `lap + leg`. That may be a further item, or the same one again.
    GoesOn,
    /// `25 lap`, `back = outward`.
    Calculates,
}

#[derive(Debug, Default)]
pub(super) struct Sources {
    last_answer: Option<Source>,
    names: HashMap<String, Source>,
}

/// The tokens of a line's value: without a name that it is given, and without a comment.
fn value_tokens(line: &str) -> Vec<Token> {
    let mut tokens = lex(line);
    tokens.retain(|token| !token.is(TokenKind::Comment));
    if tokens.get(1).is_some_and(|second| second.is(TokenKind::Assign)) {
        tokens.drain(..2);
    }
    tokens
}

/// Whether the tokens are one word and a conversion. The semicolon of `ft;in` starts no statement.
fn is_conversion_of_word(line: &str, tokens: &[Token]) -> bool {
    let starts_statement = |pair: &[Token]| {
        pair[0].is(TokenKind::Semicolon) && !(pair[0].is_tight() && pair[1].is(TokenKind::Word))
    };
    tokens.len() > 2
        && tokens[0].is(TokenKind::Word)
        && converts(line, tokens, 1)
        && !tokens.windows(2).any(starts_statement)
}

/// Whether all that a line does is to convert a name's value, or give it another name.
pub(super) fn only_restates(line: &str) -> bool {
    let tokens = value_tokens(line);
    tokens.len() == 1 || is_conversion_of_word(line, &tokens)
}

/// Whether the answer is a name's value in another unit, however the line asks for that.
fn shows_in_other_unit(name: &str, answer: &Answer, scope: &Scope) -> bool {
    let known = match scope.bindings.get(name) {
        Some(Binding::Variable(variable)) => Some(variable),
        _ => scope.last_answer.as_ref().filter(|_| is_last_answer(name)),
    };
    let amounts = known.and_then(|known| known.quantity().zip(answer.quantity()));
    amounts.is_some_and(|(known, own)| {
        !known.number.is_zero() && known.unit.scale() != own.unit.scale() && own.converts_to(known)
    })
}

impl Sources {
    fn of(&self, word: &str) -> Option<Source> {
        if is_last_answer(word) { self.last_answer } else { self.names.get(word).copied() }
    }

    /// The earlier value that a line uses, and how. `scope` is as it was before the line.
    pub(super) fn used_in(
        &self,
        line: &str,
        answer: &Answer,
        scope: &Scope,
    ) -> Option<(Source, Use)> {
        // This spares most lines of a long pipe a second reading.
        if self.names.is_empty() && !line.contains("ans") && !line.contains('_') {
            return None;
        }
        let tokens = value_tokens(line);
        let words = tokens.iter().map(|token| token.span.of(line));
        let used: Vec<_> = words.filter_map(|word| Some((word, self.of(word)?))).collect();
        let of_total = used.iter().find(|(_, source)| *source == Source::Total);
        let of_last = used.iter().find(|(word, _)| is_last_answer(word));
        let &(word, source) = of_total.or(of_last).or(used.first())?;
        let has_number = tokens.iter().any(Token::is_number);
        let is_other_variable = |token: &Token| {
            let word = token.span.of(line);
            matches!(scope.bindings.get(word), Some(Binding::Variable(_)))
                && self.of(word).is_none()
        };
        let is_converted = (tokens[0].span.of(line) == word
            && is_conversion_of_word(line, &tokens))
            || (used.len() == 1 && !has_number && shows_in_other_unit(word, answer, scope));
        let (is_alone, is_named) = (tokens.len() == 1, answer.variable.is_some());
        let usage = match is_last_answer(word) {
            _ if is_converted => Use::Converts,
            true if is_alone && is_named => Use::Names,
            false if is_alone && is_named => Use::Calculates,
            false if has_number || tokens.iter().any(is_other_variable) => Use::Calculates,
            _ => Use::GoesOn,
        };
        Some((source, usage))
    }

    /// Whether the body of a function's definition has a name from the total, other than a parameter.
    fn rests_on_total(&self, definition: &str) -> bool {
        let tokens = lex(definition);
        let words: Vec<&str> = tokens.iter().map(|token| token.span.of(definition)).collect();
        let assign = tokens.iter().position(|token| token.is(TokenKind::Assign));
        let (head, body) = words.split_at(assign.unwrap_or(0));
        body.iter()
            .any(|word| self.names.get(*word) == Some(&Source::Total) && !head.contains(word))
    }

    /// Notes what a line assigned. Of its statements only the last, which gave `variable`, is counted.
    pub(super) fn assign(
        &mut self,
        changes: &Scope,
        variable: Option<&str>,
        source: Option<Source>,
    ) {
        if changes.last_answer.is_some() {
            self.last_answer = source;
        }
        for (name, binding) in &changes.bindings {
            let source = match binding {
                Binding::Function(function) => {
                    self.rests_on_total(&function.text).then_some(Source::Total)
                }
                Binding::Variable(_) => {
                    source.filter(|&source| source == Source::Total || variable == Some(name))
                }
            };
            match source {
                Some(source) => self.names.insert(name.clone(), source),
                None => self.names.remove(name),
            };
        }
    }
}
