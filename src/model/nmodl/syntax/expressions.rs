//! Expressions. Loosest first: `&& ||`, comparisons, `+ -`, `* /`, the signs `- !`, and `^`.

use std::iter::Peekable;

use chumsky::prelude::*;

use super::ast::{Expr, ExprKind, Operand, Rank, Variable};
use super::grammar::{Grammar, Parse, Rule, bracketed, integer, parenthesized, unsigned};
use super::token::Token;
use crate::diagnostic::Span;

/// An operand with the operator before it.
struct Link<'a> {
    rank: Rank,
    inverse: bool,
    signs: Option<Signs>,
    atom: Expr<'a>,
}

/// A run of `-` and `!`.
#[derive(Clone, Copy)]
struct Signs {
    span: Span,
    count: usize,
    has_not: bool,
}

impl<'a> Grammar<'a> {
    /// Operands are read as one flat list and grouped afterwards. That is twice as fast as a rule
    /// for each rank, each of which would be tried on each operand.
    pub(super) fn expression(self) -> Rule<'a, Expr<'a>> {
        recursive(|expression| {
            let signs = one_of([Token::Minus, Token::Bang]).repeated().at_least(1).to_slice();
            let signs = signs.map_with(move |signs: &[Token], place| Signs {
                span: self.span(place),
                count: signs.len(),
                has_not: signs.contains(&Token::Bang),
            });
            let operand = signs.or_not().then(self.atom(expression.boxed()));
            let link = operator()
                .then(operand.clone())
                .map(|((rank, inverse), (signs, atom))| Link { rank, inverse, signs, atom });
            operand.then(link.repeated().collect::<Vec<_>>()).map(|((signs, atom), links)| {
                grouped(signs, atom, None, &mut links.into_iter().peekable())
            })
        })
        .boxed()
    }

    pub(super) fn variable(self, expression: Rule<'a, Expr<'a>>) -> impl Parse<'a, Variable<'a>> {
        let steps_ago = just(Token::At).then(integer());
        self.name()
            .then_ignore(steps_ago.or_not())
            .then(bracketed(expression).map(Box::new).or_not())
            .map(|(name, index)| Variable { name, index })
    }

    pub(super) fn call(self, expression: Rule<'a, Expr<'a>>) -> impl Parse<'a, Expr<'a>> {
        let text = self.node(just(Token::Text).map(|_| ExprKind::Text));
        let arguments =
            expression.or(text).separated_by(just(Token::Comma)).allow_leading().collect();
        let call = self.name().then(parenthesized(arguments));
        self.node(call.map(|(name, arguments)| ExprKind::Call(name, arguments)))
    }

    fn node(self, kind: impl Parse<'a, ExprKind<'a>>) -> impl Parse<'a, Expr<'a>> {
        kind.map_with(move |kind, place| Expr { kind, span: self.span(place) })
    }

    fn atom(self, expression: Rule<'a, Expr<'a>>) -> Rule<'a, Expr<'a>> {
        let number =
            self.spanned(unsigned()).then(self.optional_unit()).map(move |(span, unit)| {
                let value = || ExprKind::Number(self.0.number(self.word(span).text));
                unit.map_or_else(value, ExprKind::Quantity)
            });
        let variable = self
            .variable(expression.clone())
            .then_ignore(just(Token::OpenParen).not())
            .map(ExprKind::Variable);
        let group = parenthesized(expression.clone()).map(Box::new).map(ExprKind::Group);
        self.node(choice((variable, number, group))).or(self.call(expression)).boxed()
    }
}

/// The rank of an operator, and whether it subtracts or divides.
fn operator<'a>() -> impl Parse<'a, (Rank, bool)> {
    let other = select! {
        Token::Plus => (Rank::Sum, false),
        Token::Minus => (Rank::Sum, true),
        Token::Slash => (Rank::Product, true),
        Token::Caret => (Rank::Power, false),
        Token::Less | Token::Greater | Token::Comparison => (Rank::Comparison, false),
        Token::Logic => (Rank::Logic, false),
    };
    // Expecting `*` is how a syntax error knows that it comes after an operand.
    just(Token::Star).to((Rank::Product, false)).or(other)
}

/// The operand together with what follows it through operators that bind tighter than `floor`.
fn grouped<'a>(
    mut signs: Option<Signs>,
    mut expr: Expr<'a>,
    floor: Option<Rank>,
    links: &mut Peekable<impl Iterator<Item = Link<'a>>>,
) -> Expr<'a> {
    while let Some(rank) = links.peek().map(|link| link.rank).filter(|&rank| Some(rank) > floor) {
        if rank != Rank::Power {
            expr = signed(signs.take(), expr);
        }
        let mut span = expr.span;
        let mut operands = vec![Operand { inverse: false, expr }];
        while let Some(Link { inverse, signs, atom, .. }) = links.next_if(|link| link.rank == rank)
        {
            let expr = grouped(signs, atom, Some(rank), links);
            span = span.join(expr.span);
            operands.push(Operand { inverse, expr });
        }
        expr = Expr { kind: ExprKind::Chain(rank, operands), span };
    }
    signed(signs, expr)
}

/// A run of signs is folded into one or two, so that it cannot deepen the tree.
fn signed(signs: Option<Signs>, operand: Expr<'_>) -> Expr<'_> {
    let Some(Signs { span, count, has_not }) = signs else { return operand };
    let span = span.join(operand.span);
    let negated = |inner| Expr { kind: ExprKind::Negate(Box::new(inner)), span };
    match count % 2 {
        _ if has_not => Expr { kind: ExprKind::Not(Box::new(operand)), span },
        1 => negated(operand),
        _ => negated(negated(operand)),
    }
}
