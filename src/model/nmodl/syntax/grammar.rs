//! The small rules that expressions, statements and blocks share, and recovery from errors.

use chumsky::extra::{Full, SimpleState};
use chumsky::input::MapExtra;
use chumsky::prelude::*;
use chumsky::primitive::select;

use super::ast::{Declaration, Word};
use super::error::Unexpected;
use super::program::Program;
use super::token::Token;
use crate::diagnostic::Span;
use crate::model::checked::MAX_FINDINGS;

/// What the parser gathers on its way.
#[derive(Default)]
pub(super) struct Gathered<'a> {
    pub(super) units: Vec<Word<'a>>,
    skips: usize,
}

pub(super) type Extra<'a> = Full<Unexpected, SimpleState<Gathered<'a>>, ()>;
pub(super) type Rule<'a, T> = Boxed<'a, 'a, &'a [Token], T, Extra<'a>>;
pub(super) type Place<'a, 'b> = MapExtra<'a, 'b, &'a [Token], Extra<'a>>;

pub(super) trait Parse<'a, T>: Parser<'a, &'a [Token], T, Extra<'a>> + Clone + 'a {}
impl<'a, T, P: Parser<'a, &'a [Token], T, Extra<'a>> + Clone + 'a> Parse<'a, T> for P {}

/// Makes the rules for one program, whose text they borrow.
#[derive(Clone, Copy)]
pub(super) struct Grammar<'a>(pub(super) &'a Program);

pub(super) fn parenthesized<'a, T: 'a>(inner: impl Parse<'a, T>) -> impl Parse<'a, T> {
    inner.delimited_by(just(Token::OpenParen), just(Token::CloseParen))
}

pub(super) fn bracketed<'a, T: 'a>(inner: impl Parse<'a, T>) -> impl Parse<'a, T> {
    inner.delimited_by(just(Token::OpenBracket), just(Token::CloseBracket))
}

/// One or more, between commas.
pub(super) fn listed<'a, T: 'a>(item: impl Parse<'a, T>) -> impl Parse<'a, Vec<T>> {
    item.separated_by(just(Token::Comma)).at_least(1).collect()
}

pub(super) fn integer<'a>() -> impl Parse<'a, ()> {
    one_of([Token::Integer, Token::Defined]).ignored()
}

pub(super) fn unsigned<'a>() -> impl Parse<'a, ()> {
    one_of([Token::Integer, Token::Real, Token::Defined]).ignored()
}

pub(super) fn signed<'a>() -> impl Parse<'a, ()> {
    just(Token::Minus).or_not().ignore_then(unsigned())
}

/// UNITSON or UNITSOFF.
pub(super) fn switch<'a>() -> impl Parse<'a, bool> {
    just(Token::UnitsOn).to(true).or(just(Token::UnitsOff).to(false))
}

/// Lines between braces. A missing `}` is reported, and the block kept.
pub(super) fn braced<'a, T: 'a>(line: impl Parse<'a, T>) -> Rule<'a, Vec<T>> {
    let close = just(Token::CloseBrace).ignored().recover_with(via_parser(empty()));
    line.repeated().collect().delimited_by(just(Token::OpenBrace), close).boxed()
}

/// Succeeds where a line may end, so that the start of a faulty line is not taken for a whole one.
pub(super) fn line_end<'a>() -> impl Parse<'a, ()> {
    let continues = |token: &Token| {
        token.joins()
            || matches!(
                token,
                Token::CloseParen
                    | Token::OpenBracket
                    | Token::Integer
                    | Token::Real
                    | Token::Other
            )
    };
    any().filter(continues).not()
}

/// A token that passes `test`, which also gets its index.
fn token_where<'a>(test: impl Fn(Token, usize) -> bool + Clone + 'a) -> impl Parse<'a, ()> {
    select(move |token, place: &mut Place<'a, '_>| test(token, place.span().start).then_some(()))
}

fn in_block(token: Token) -> bool {
    token != Token::CloseBrace && !token.opens_block()
}

impl<'a> Grammar<'a> {
    pub(super) fn span(self, place: &mut Place<'a, '_>) -> Span {
        self.0.span(place.span().into_range())
    }

    pub(super) fn word(self, span: Span) -> Word<'a> {
        Word { text: span.of(&self.0.text), span }
    }

    pub(super) fn spanned<T: 'a>(self, rule: impl Parse<'a, T>) -> impl Parse<'a, Span> {
        rule.map_with(move |_, place| self.span(place))
    }

    pub(super) fn name(self) -> impl Parse<'a, Word<'a>> {
        self.spanned(just(Token::Name)).map(move |span| self.word(span))
    }

    /// The raw text up to the first `)`, which has to be on the same line.
    pub(super) fn unit_text(self) -> impl Parse<'a, Word<'a>> {
        let in_line = token_where(move |token, index| {
            token != Token::CloseParen && in_block(token) && !self.0.starts_line(index)
        });
        let unit = parenthesized(in_line.repeated());
        self.spanned(unit).map(move |span| self.word(Span::new(span.start + 1, span.end - 1)))
    }

    pub(super) fn unit(self) -> Rule<'a, Word<'a>> {
        let gather = |unit, place: &mut Place<'a, '_>| {
            place.state().units.push(unit);
            unit
        };
        self.unit_text().map_with(gather).boxed()
    }

    /// A unit, unless no `(` follows.
    pub(super) fn optional_unit(self) -> impl Parse<'a, Option<Word<'a>>> {
        just(Token::OpenParen).not().map(|()| None).or(self.unit().map(Some))
    }

    /// A name with neither size nor unit.
    pub(super) fn scalar(self) -> impl Parse<'a, Declaration<'a>> {
        self.name().map(|name| Declaration { name, head: name.span, array: false, unit: None })
    }

    /// A name with an optional size.
    pub(super) fn sized(self) -> impl Parse<'a, Declaration<'a>> {
        self.scalar().then(bracketed(integer()).or_not()).map_with(move |(scalar, size), place| {
            Declaration { head: self.span(place), array: size.is_some(), ..scalar }
        })
    }

    /// A declaration whose unit may follow all of `head`.
    pub(super) fn with_unit(
        self,
        head: impl Parse<'a, Declaration<'a>>,
    ) -> Rule<'a, Declaration<'a>> {
        head.map_with(move |declared, place| Declaration { head: self.span(place), ..declared })
            .then(self.optional_unit())
            .map(|(declared, unit)| Declaration { unit, ..declared })
            .boxed()
    }

    pub(super) fn parameters(self) -> Rule<'a, Vec<Declaration<'a>>> {
        let parameter = self.with_unit(self.scalar());
        parenthesized(parameter.separated_by(just(Token::Comma)).collect()).boxed()
    }

    pub(super) fn locals(self) -> impl Parse<'a, Vec<Declaration<'a>>> {
        just(Token::Local).ignore_then(listed(self.sized()))
    }

    /// Skips what `rule` takes, and gives the names in it and in the last few tokens before it on
    /// its line. Once there are more errors than can be reported, skips all the rest.
    pub(super) fn skip<T: 'a>(self, rule: impl Parse<'a, T>) -> impl Parse<'a, Vec<Word<'a>>> {
        let too_many =
            |_, place: &mut Place<'a, '_>| (place.state().skips > MAX_FINDINGS).then_some(());
        let rest = select(too_many).repeated();
        rule.then(rest).map_with(move |_, place| {
            place.state().skips += 1;
            let SimpleSpan { start, end, .. } = place.span();
            let first = (start.saturating_sub(8)..=start).rfind(|&index| self.0.starts_line(index));
            let names = self.0.names_in(first.unwrap_or(start)..end);
            names.map(|(text, span)| Word { text, span }).collect()
        })
    }

    /// Skips a faulty line of a block, with the lines that continue it, and gives its names.
    pub(super) fn skip_line(self) -> Rule<'a, Vec<Word<'a>>> {
        let first = token_where(|token, _| in_block(token));
        let more = token_where(move |token, index| {
            let before = self.0.tokens[index - 1];
            let continues =
                token.joins() || before.joins() || matches!(before, Token::OpenParen | Token::Bang);
            in_block(token)
                && token != Token::OpenBrace
                && (continues || !self.0.starts_line(index))
        });
        self.skip(first.then(more.repeated())).boxed()
    }
}
