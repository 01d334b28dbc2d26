//! Rewrites a question in English, or a habit of another tool, as a line of the language.
//!
//! `sentence` holds the line as pieces that remember their places. `notations`, `numbers` and
//! `operators` replace some of them, and `questions` finds what is asked for. Their words are in
//! `units.toml`. A word that none of them knows stays, and is an error as it would be anywhere.

mod notations;
mod numbers;
mod operators;
mod questions;
mod sentence;

pub(super) use self::sentence::Rewritten;
use self::sentence::Sentence;
use super::context::Context;
use crate::registry::{Key, Section, View};
use crate::syntax::{Token, TokenKind};

/// A longer line is no question.
const MAX_TOKENS: usize = 80;

/// Whether a line may be English even though it has a value as it stands: `grams in 1 oz`.
pub(super) fn may_mislead(line: &str, tokens: &[Token]) -> bool {
    let starts_with_word = tokens.first().is_some_and(|first| first.is(TokenKind::Word));
    if let [first, second, ..] = tokens
        && starts_with_word
        && second.is(TokenKind::Digits)
        && let Some(verbs) = View::BUILTIN.get(Section::English, "before_amount")
        && verbs.all(Key::Value).any(|verb| verb.eq_ignore_ascii_case(first.span.of(line)))
    {
        return true;
    }
    tokens.iter().any(|token| {
        token.span.range().len() <= 2
            && match token.span.of(line) {
                "a" | "an" | "of" => true,
                "in" => starts_with_word,
                _ => false,
            }
    })
}

/// What the line says, if it has any English in it. With an `at` there are two ways to write that.
pub(super) fn rewritings(context: Context, line: &str, tokens: &[Token]) -> Vec<Rewritten> {
    if tokens.len() > MAX_TOKENS {
        return Vec::new();
    }
    let mut sentence = Sentence::new(context, line, tokens);
    let typed = sentence.written();
    let wanted = questions::wanted(&sentence);
    notations::rewrite(&mut sentence, MAX_TOKENS);
    if sentence.len() > MAX_TOKENS {
        return Vec::new();
    }
    numbers::rewrite(&mut sentence);
    operators::rewrite(&mut sentence);
    questions::rewrite(&mut sentence);
    operators::close_roots(&mut sentence);
    let mut ways = operators::with_each_rate(&sentence);
    ways.retain(|way| way.text != typed.text);
    ways.into_iter().map(|way| way.wanting(wanted)).collect()
}
