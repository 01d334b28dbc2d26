//! The grammar, loosest rule first. Gaps between operands arrive as the tokens BESIDE and JOIN.
//!
//! ```text
//! comparison  = conversion (("<" | "==" | …) conversion)*
//! conversion  = sum (("to" | "via" | ",") sum)*
//! sum         = product (("+" | "-") product)*
//! product     = signed (("*" | "/" | "of") signed)*
//! signed      = ("-" | "+")* measurement
//! measurement = phrase ("±" phrase)*
//! phrase      = ratio (BESIDE ratio)*                5 ft 3 in
//! ratio       = run (PER run)*                       J/kg K
//! run         = fraction (JOIN fraction)*            10 N m
//! fraction    = power (FRACTION power)*              1/2
//! power       = raised ("^" ("-" | "+")* raised)*
//! raised      = ("square" | "√")? atom ("²" | "squared")?
//! atom        = number | name | "[" unit "]" | "(" comparison ")" | function "(" arguments ")"
//! ```
//!
//! Each rule is a function, so a parser costs nothing to build and its type stays small. No rule
//! tries one token twice, so time is linear. `faults` explains a failure afterwards.

use chumsky::input::InputRef;
use chumsky::prelude::*;

use super::token::{Role, Token};
use super::{Expr, Level, Link, Node, Op, with_stack};
use crate::diagnostic::Span;

type Input<'t, 'p> = InputRef<'t, 'p, &'t [Token], extra::Default>;
type Parsed = Result<Expr, EmptyErr>;

pub(super) fn parse(tokens: &[Token]) -> Option<Expr> {
    custom(comparison).parse(tokens).into_output()
}

/// Operands with the operators of `level` between them.
fn chain<'t>(
    level: Level,
    first: impl Parser<'t, &'t [Token], Expr>,
    next: impl Parser<'t, &'t [Token], Expr>,
) -> impl Parser<'t, &'t [Token], Expr> {
    let operator = select_ref! { Token { role: Role::Op(op), .. } if op.level() == level => *op };
    first.foldl(operator.then(next).repeated(), move |left, (op, expr)| {
        let span = left.span.join(expr.span);
        let mut links = match left.node {
            Node::Chain(same, links) if same == level => links,
            _ => {
                let mut links = Vec::with_capacity(3);
                links.push(Link { op: Op::First, expr: left });
                links
            }
        };
        links.push(Link { op, expr });
        Expr { node: Node::Chain(level, links), span }
    })
}

macro_rules! chains {
    ($($rule:ident = $level:ident of $operand:ident;)*) => {$(
        fn $rule(input: &mut Input) -> Parsed {
            input.parse(chain(Level::$level, custom($operand), custom($operand)))
        }
    )*};
}

chains! {
    comparison = Comparison of conversion;
    conversion = Conversion of sum;
    sum = Sum of product;
    product = Product of signed;
    measurement = Measurement of phrase;
    phrase = Phrase of ratio;
    ratio = Ratio of run;
    run = Run of fraction;
    fraction = Fraction of power;
}

fn with_signs<'t>(
    operand: impl Parser<'t, &'t [Token], Expr>,
) -> impl Parser<'t, &'t [Token], Expr> {
    let sign = select_ref! { Token { role: Role::Op(op @ (Op::Plus | Op::Minus)), span } => (*op == Op::Minus, *span) };
    let signs = empty().to((false, None)).foldl(
        sign.repeated(),
        |(negative, start): (bool, Option<Span>), (minus, span)| {
            (negative != minus, start.or(Some(span)))
        },
    );
    signs.then(operand).map(|(signs, expr)| match signs {
        (true, Some(start)) => {
            Expr { span: start.join(expr.span), node: Node::Negate(Box::new(expr)) }
        }
        _ => expr,
    })
}

fn signed(input: &mut Input) -> Parsed {
    input.parse(with_signs(custom(measurement)))
}

fn power(input: &mut Input) -> Parsed {
    input.parse(chain(Level::Power, custom(raised), with_signs(custom(raised))))
}

fn raised(input: &mut Input) -> Parsed {
    let before =
        select_ref! { Token { role: Role::PowerBefore(exponent), span } => (*exponent, *span) };
    let after =
        select_ref! { Token { role: Role::PowerAfter(exponent), span } => (*exponent, *span) };
    let raise = |base: Expr, power: Option<(_, Span)>| match power {
        Some((exponent, span)) => {
            Expr { span: span.join(base.span), node: Node::Raised(Box::new(base), exponent) }
        }
        None => base,
    };
    let parts = group((before.or_not(), atom(), after.or_not()));
    input.parse(parts.map(|(before, atom, after)| raise(raise(atom, after), before)))
}

fn atom<'t>() -> impl Parser<'t, &'t [Token], Expr> {
    let leaf = select_ref! {
        Token { role: Role::Name, span } => Expr { node: Node::Name, span: *span },
        Token { role: Role::Number(number), span } => Expr { node: Node::Number(number.clone()), span: *span },
        Token { role: Role::Implied(name), span } => Expr { node: Node::Implied(name), span: *span },
        Token { role: Role::Bracket, span } => Expr { node: Node::Bracket, span: *span },
    };
    leaf.or(custom(parenthesised))
}

fn parenthesised(input: &mut Input) -> Parsed {
    let function = select_ref! { Token { role: Role::Function, span } => *span };
    let open = select_ref! { Token { role: Role::Open(depth), span } => (*depth, *span) };
    let close = select_ref! { Token { role: Role::Close, span } => *span };
    let comma = select_ref! { Token { role: Role::Comma, .. } => () };
    let (function, (depth, open)) = input.parse(function.or_not().then(open))?;
    with_stack(depth, || match function {
        Some(name) => {
            input.parse((custom(comparison).separated_by(comma).collect().then(close)).map(
                |(arguments, close)| Expr {
                    node: Node::Call(name, arguments),
                    span: name.join(close),
                },
            ))
        }
        None => input.parse((custom(comparison).then(close)).map(|(inner, close)| Expr {
            node: Node::Group(Box::new(inner)),
            span: open.join(close),
        })),
    })
}
