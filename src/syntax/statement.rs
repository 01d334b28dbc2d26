//! A line's tokens, and what a statement assigns to.

use super::errors::syntax_error;
use super::lexer::lex;
use super::limits::{MAX_LINE_BYTES, line_too_long};
use super::quotes;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Result, Span};

/// The tokens of a line, without its comment or the quotes around it.
pub(crate) fn lex_line(line: &str) -> Result<Vec<Token>> {
    if line.len() > MAX_LINE_BYTES {
        return Err(line_too_long());
    }
    let mut tokens = lex(line);
    if tokens.last().is_some_and(|last| last.is(TokenKind::Comment)) {
        tokens.pop();
    }
    quotes::unwrap(&mut tokens, line);
    Ok(tokens)
}

/// The left side of `=`.
#[derive(Debug)]
pub(crate) struct Head {
    pub(crate) name: Span,
    /// Present where a function is defined.
    pub(crate) parameters: Option<Vec<Span>>,
}

impl Head {
    /// Splits a statement into what it assigns to, if anything, and its expression.
    pub(crate) fn split(tokens: &[Token]) -> Result<(Option<Self>, &[Token])> {
        let Some(at) = tokens.iter().position(|token| token.is(TokenKind::Assign)) else {
            return Ok((None, tokens));
        };
        let head = match &tokens[..at] {
            [name] if name.kind == TokenKind::Word => Self { name: name.span, parameters: None },
            [name, open, list @ .., close]
                if [name.kind, open.kind, close.kind]
                    == [TokenKind::Word, TokenKind::Open, TokenKind::Close]
                    && list.len() % 2 == 1
                    && list
                        .iter()
                        .zip([TokenKind::Word, TokenKind::Comma].iter().cycle())
                        .all(|(item, kind)| item.kind == *kind) =>
            {
                Self {
                    name: name.span,
                    parameters: Some(list.iter().step_by(2).map(|item| item.span).collect()),
                }
            }
            _ => return Ok((None, tokens)),
        };
        match &tokens[at + 1..] {
            [] => Err(syntax_error("expected a value after `=`", tokens[at].span)),
            body => Ok((Some(head), body)),
        }
    }
}
