//! Statements: what a line is cut into, what each assigns to, and the ways to read its `in`s.

use smallvec::SmallVec;

use super::faults::{explain, minus_in_doubt, syntax_error};
use super::parser::parse;
use super::token::{Role, Token};
use super::tokens::Tokenizer;
use super::{Expr, Lexeme, MAX_LINE_BYTES, Op, Shape, Vocabulary, lex, line_too_long, quotes};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::number::Number;

/// With more `in`s than this in doubt, only the likeliest readings are tried.
const MAX_DOUBTS: usize = 4;

/// The lexemes of a line, without its comment or the quotes around it.
pub(crate) fn lex_line(line: &str) -> Result<Vec<Lexeme>> {
    if line.len() > MAX_LINE_BYTES {
        return Err(line_too_long());
    }
    let mut lexemes = lex(line);
    if lexemes.last().is_some_and(|last| last.shape == Shape::Comment) {
        lexemes.pop();
    }
    quotes::unwrap(&mut lexemes, line);
    Ok(lexemes)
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
    pub(crate) fn split(lexemes: &[Lexeme]) -> Result<(Option<Self>, &[Lexeme])> {
        let Some(at) = lexemes.iter().position(|lexeme| lexeme.shape == Shape::Assign) else {
            return Ok((None, lexemes));
        };
        let head = match &lexemes[..at] {
            [name] if name.shape == Shape::Word => Self { name: name.span, parameters: None },
            [name, open, list @ .., close]
                if [name.shape, open.shape, close.shape]
                    == [Shape::Word, Shape::Open, Shape::Close]
                    && list.len() % 2 == 1
                    && list
                        .iter()
                        .zip([Shape::Word, Shape::Comma].iter().cycle())
                        .all(|(item, shape)| item.shape == *shape) =>
            {
                Self {
                    name: name.span,
                    parameters: Some(list.iter().step_by(2).map(|item| item.span).collect()),
                }
            }
            _ => return Ok((None, lexemes)),
        };
        match &lexemes[at + 1..] {
            [] => Err(syntax_error("expected a value after `=`", lexemes[at].span)),
            body => Ok((Some(head), body)),
        }
    }
}

/// An `in` or `as` that may be a unit, with its neighbours.
pub(crate) struct Doubt {
    /// Absent after a number.
    pub(crate) before: Option<Span>,
    pub(crate) word: Span,
    pub(crate) after: Span,
}

/// An expression's tokens. `in` and `as` may each be a unit or a conversion, which only evaluating
/// can tell, so one statement can have several trees.
pub(crate) struct Statement<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    /// The tokens that could go either way.
    doubts: SmallVec<[usize; 2]>,
    pub(crate) span: Span,
    pub(crate) guesses: Vec<Diagnostic>,
}

impl<'a> Statement<'a> {
    pub(crate) fn read(
        source: &'a str,
        lexemes: &[Lexeme],
        vocabulary: &dyn Vocabulary,
        decimal_comma: bool,
    ) -> Result<Self> {
        let mut tokenizer = Tokenizer::new(source, lexemes, vocabulary, decimal_comma);
        tokenizer.run()?;
        let Tokenizer { tokens, guesses, .. } = tokenizer;
        let span = lexemes.iter().map(|lexeme| lexeme.span).reduce(Span::join).unwrap_or_default();
        let is_doubt = |&at: &usize| {
            let gap = |token: &Token, op: Op| {
                token.role == Role::Op(op) && token.span.start == token.span.end
            };
            let [before, word, after, next, rest @ ..] = &tokens[at - 1..] else { return false };
            let is_reciprocal = || {
                gap(after, Op::Beside)
                    && next.span.of(source) == "1"
                    && rest.first().is_some_and(|slash| slash.span.of(source) == "/")
            };
            gap(before, Op::Join)
                && matches!(word.span.of(source), "in" | "as")
                && (gap(after, Op::Join)
                    || is_reciprocal()
                    || (gap(after, Op::Beside) && at >= 2 && tokens[at - 2].role == Role::Name))
        };
        let doubts = (1..tokens.len()).filter(is_doubt).collect();
        Ok(Self { source, tokens, doubts, span, guesses })
    }

    /// Each way to read the statement, as the `in`s that convert: the most first, and of those the latest.
    pub(crate) fn readings(&self) -> SmallVec<[SmallVec<[usize; 2]>; 2]> {
        if self.doubts.is_empty() {
            return smallvec::smallvec![SmallVec::new()];
        }
        let doubts = &self.doubts[self.doubts.len().saturating_sub(MAX_DOUBTS)..];
        let mut choices: SmallVec<[u32; 2]> = (0..1 << doubts.len()).rev().collect();
        choices.sort_by_key(|choice| std::cmp::Reverse(choice.count_ones()));
        let chosen = |choice: u32| {
            (0..).zip(doubts).filter(move |(bit, _)| choice >> bit & 1 == 1).map(|(_, &at)| at)
        };
        let readings = choices.into_iter().map(|choice| chosen(choice).collect::<SmallVec<_>>());
        readings.filter(|reading| reading.windows(2).all(|pair| pair[1] - pair[0] > 2)).collect()
    }

    pub(crate) fn parse(&self, reading: &[usize]) -> Result<Expr> {
        let parsed =
            |tokens: &[Token]| parse(tokens).ok_or_else(|| explain(tokens, self.source, self.span));
        if reading.is_empty() {
            return parsed(&self.tokens);
        }
        let mut tokens = self.tokens.clone();
        for &at in reading.iter().rev() {
            tokens[at].role = Role::Op(Op::To);
            tokens.remove(at + 1);
            tokens.remove(at - 1);
        }
        parsed(&tokens)
    }

    /// For each exponent like that of `10 J-3 N m`, the tree in which it subtracts instead, and the
    /// error for when that has a value too.
    pub(crate) fn subtractions(&self) -> impl Iterator<Item = (Expr, Diagnostic)> {
        let doubts = self.tokens.windows(3).enumerate().filter_map(|(at, three)| {
            let [Token { role: Role::PowerAfter(power), span }, gap, next] = three else {
                return None;
            };
            let is_typed_as_minus = power.is_negative()
                && span.of(self.source).ends_with(|last: char| last.is_ascii_digit());
            let is_unit_next = gap.role == Role::Op(Op::Join)
                && gap.span.start == gap.span.end
                && next.role == Role::Name;
            (is_typed_as_minus && is_unit_next).then(|| (at, Number::from(power.neg()), *span))
        });
        doubts.take(MAX_DOUBTS).filter_map(|(at, number, span)| {
            let mut tokens = self.tokens.clone();
            tokens.splice(
                at..=at,
                [Role::Op(Op::Minus), Role::Number(number)].map(|role| Token { role, span }),
            );
            Some((parse(&tokens)?, minus_in_doubt(self.source, span)))
        })
    }

    /// The last `in` in doubt, unless `to` settles the line.
    pub(crate) fn last_doubt(&self) -> Option<Doubt> {
        let &at = self.doubts.last().filter(|_| !self.converts())?;
        let before =
            Some(&self.tokens[at - 2]).filter(|token| !matches!(token.role, Role::Number(_)));
        Some(Doubt {
            before: before.map(|token| token.span),
            word: self.tokens[at].span,
            after: self.tokens[at + 2].span,
        })
    }

    pub(crate) fn converts(&self) -> bool {
        self.tokens.iter().any(|token| token.role == Role::Op(Op::To))
    }

    /// The place of each name.
    pub(crate) fn names(&self) -> impl Iterator<Item = Span> {
        self.tokens.iter().filter(|token| token.role == Role::Name).map(|token| token.span)
    }
}
