//! Expressions. Loosest first: `&& ||`, comparisons, `+ -`, `* /`, the signs `- !`, and `^`.

use chumsky::prelude::*;

use super::ast::{Expr, ExprKind, Operand, Rank, Variable};
use super::grammar::{Grammar, Parse, Rule, bracketed, integer, parenthesized, unsigned};
use super::token::Token;

impl<'a> Grammar<'a> {
    pub(super) fn expression(self) -> Rule<'a, Expr<'a>> {
        recursive(|expression| {
            let atom = self.atom(expression.boxed());
            let power = chain(Rank::Power, atom.clone(), [Token::Caret], self.signed(atom));
            let product = level(Rank::Product, [Token::Star, Token::Slash], self.signed(power));
            let sum = level(Rank::Sum, [Token::Plus, Token::Minus], product);
            let comparisons = [Token::Less, Token::Greater, Token::Comparison];
            level(Rank::Logic, [Token::Logic], level(Rank::Comparison, comparisons, sum))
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

    /// A run of signs is folded into one or two, so that it cannot deepen the tree.
    fn signed(self, operand: Rule<'a, Expr<'a>>) -> Rule<'a, Expr<'a>> {
        let signs = one_of([Token::Minus, Token::Bang]).repeated().to_slice();
        let fold = move |(signs, operand): (&[Token], Expr<'a>), span| {
            let kind = if signs.contains(&Token::Bang) {
                ExprKind::Not(Box::new(operand))
            } else if signs.len() % 2 == 1 {
                ExprKind::Negate(Box::new(operand))
            } else if signs.is_empty() {
                return operand;
            } else {
                ExprKind::Negate(Box::new(Expr { kind: ExprKind::Negate(Box::new(operand)), span }))
            };
            Expr { kind, span }
        };
        signs.then(operand).map_with(move |parts, place| fold(parts, self.span(place))).boxed()
    }
}

fn level<'a, const N: usize>(
    rank: Rank,
    operators: [Token; N],
    operand: Rule<'a, Expr<'a>>,
) -> Rule<'a, Expr<'a>> {
    chain(rank, operand.clone(), operators, operand)
}

fn chain<'a, const N: usize>(
    rank: Rank,
    first: Rule<'a, Expr<'a>>,
    operators: [Token; N],
    later: Rule<'a, Expr<'a>>,
) -> Rule<'a, Expr<'a>> {
    let later = one_of(operators).then(later).map(|(operator, expr)| Operand {
        inverse: matches!(operator, Token::Minus | Token::Slash),
        expr,
    });
    let join = move |(first, mut operands): (Expr<'a>, Vec<Operand<'a>>)| {
        let Some(last) = operands.last() else { return first };
        let span = first.span.join(last.expr.span);
        operands.insert(0, Operand { inverse: false, expr: first });
        Expr { kind: ExprKind::Chain(rank, operands), span }
    };
    first.then(later.repeated().collect()).map(join).boxed()
}
