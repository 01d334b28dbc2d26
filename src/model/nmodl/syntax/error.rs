//! The parser's error. It is a few bits, since the parser makes one for each path it drops.

use chumsky::DefaultExpected;
use chumsky::error::{Error, LabelError};
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;

use super::program::Program;
use super::token::Token;
use crate::diagnostic::{Diagnostic, Kind, Span};

/// The index of a token that does not fit, and the set of those that would.
#[derive(Clone, Copy)]
pub(super) struct Unexpected {
    pub(super) index: usize,
    expected: u128,
}

impl<'a> Error<'a, &'a [Token]> for Unexpected {
    fn merge(self, other: Self) -> Self {
        Self { expected: self.expected | other.expected, ..self }
    }
}

impl<'a> LabelError<'a, &'a [Token], DefaultExpected<'a, Token>> for Unexpected {
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'a, Token>>>(
        expected: E,
        _found: Option<MaybeRef<'a, Token>>,
        span: SimpleSpan,
    ) -> Self {
        let expected = expected.into_iter().fold(0, |set, pattern| match pattern {
            DefaultExpected::Token(token) => set | token.bit(),
            _ => set,
        });
        Self { index: span.start, expected }
    }
}

impl Unexpected {
    pub(super) fn diagnostic(self, program: &Program) -> Diagnostic {
        let found = program.tokens.get(self.index).copied();
        let span = program.span(self.index..self.index + 1);
        let word = match found {
            Some(Token::Comment | Token::Verbatim | Token::Title | Token::Text) => {
                span.of(&program.text).split(char::is_whitespace).next().unwrap_or_default()
            }
            _ => span.of(&program.text),
        };
        let shown = found.map_or("the end of the file".into(), |_| format!("`{word}`"));
        let message = match self.expectation(found) {
            Some(expected) => format!("expected {expected}, found {shown}"),
            None => format!("did not expect {shown} here"),
        };
        let error = Diagnostic::error(Kind::Syntax, message);
        let hint = self.hint(found, word).map(String::from);
        // What is missing at the end of a line is not the fault of the next one.
        let is_between = self.expected == 0 || self.is_between_lines();
        let place = match self.index.checked_sub(1) {
            Some(before) if !is_between && program.starts_line(self.index) => {
                program.span(before..self.index)
            }
            _ => Span::new(span.start, span.start + word.len()),
        };
        error.at(place).with_hints(hint)
    }

    /// Whether it only follows from `earlier`, an error at a brace that put the blocks out of step.
    pub(super) fn echoes(self, earlier: Self, program: &Program) -> bool {
        let found = |error: Self| program.tokens.get(error.index).copied();
        let is_at_brace = matches!(found(earlier), Some(Token::OpenBrace | Token::CloseBrace));
        let is_unbalanced =
            self.expects(Token::Neuron) || found(self).is_none_or(Token::opens_block);
        let between = || program.tokens.get(earlier.index..self.index).unwrap_or_default();
        self.index == earlier.index
            || (is_at_brace || earlier.expects(Token::OpenBrace) && !earlier.is_between_lines())
                && is_unbalanced
                && !between().iter().any(|token| token.opens_block())
    }

    /// Whether a new statement, declaration or block could have started here.
    fn is_between_lines(self) -> bool {
        self.expects(Token::CloseBrace) || self.expects(Token::Neuron)
    }

    fn expects(self, token: Token) -> bool {
        self.expected & token.bit() != 0
    }

    fn expectation(self, found: Option<Token>) -> Option<String> {
        if self.expects(Token::CloseBrace) && found.is_none_or(Token::opens_block) {
            return Some(Token::CloseBrace.description());
        }
        let summaries = [
            (Token::Neuron, "a block such as `PARAMETER` or `BREAKPOINT`"),
            (Token::Suffix, "`RANGE`, `USEION` or another line of a NEURON block"),
            (Token::While, "a statement"),
            (Token::Bang, "an expression"),
        ];
        if let Some((_, summary)) = summaries.iter().find(|(token, _)| self.expects(*token)) {
            return Some((*summary).into());
        }
        // What may follow any operand says nothing about what is missing.
        let after_operand = self.expects(Token::Star);
        let is_noise = |token: Token| match token {
            Token::Defined | Token::At | Token::OpenBracket => true,
            Token::Integer | Token::Minus if self.expects(Token::Real) => true,
            Token::Comma | Token::Equals => false,
            _ => after_operand && (token.joins() || token == Token::OpenParen),
        };
        let wanted = Token::ALL.iter().filter(|&&token| self.expects(token) && !is_noise(token));
        let wanted: Vec<String> = wanted.map(|token| token.description()).collect();
        (1..=4).contains(&wanted.len()).then(|| wanted.join(" or "))
    }

    fn hint(self, found: Option<Token>, word: &str) -> Option<&'static str> {
        Some(match (found?, word) {
            (_, ";") => "a statement needs no terminator",
            (_, "#") => "a comment starts with `:`",
            (_, "%") => "for a remainder, call `fmod`",
            (Token::Plus, _) if self.expects(Token::Bang) => "NMODL has no `+` sign: leave it out",
            (Token::Star, _) if self.expects(Token::Bang) => "a power is written with `^`",
            (Token::Comment, _) => "here a comment has to start with `:`",
            (Token::UnitsOff | Token::UnitsOn, _) => "move it outside the block",
            (Token::Defined, _) => "DEFINE has made this name a number",
            (Token::Solver | Token::Reserved, _) if self.expects(Token::Name) => {
                "NMODL reserves this word: choose another name"
            }
            _ => return None,
        })
    }
}
