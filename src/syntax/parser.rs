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
//! The parser costs nothing to build, and skips the rules whose operators a statement lacks. No rule
//! tries one token twice, so time is linear. `faults` explains a failure afterwards.

use chumsky::extra::SimpleState;
use chumsky::input::InputRef;
use chumsky::prelude::*;

use super::token::{Role, Token};
use super::{Expr, Level, Link, Node, Op, with_stack};
use crate::diagnostic::Span;

type Tokens<'t> = &'t [Token];
/// The state has a bit for each of [`RULES`] that the statement needs.
type Extra = extra::State<SimpleState<u16>>;
type Input<'t, 'p> = InputRef<'t, 'p, Tokens<'t>, Extra>;
type Parsed = Result<Expr, EmptyErr>;

/// The rules down to `power`; `None` is `signed`.
const RULES: [Option<Level>; 11] = [
    Some(Level::Comparison),
    Some(Level::Conversion),
    Some(Level::Sum),
    Some(Level::Product),
    None,
    Some(Level::Measurement),
    Some(Level::Phrase),
    Some(Level::Ratio),
    Some(Level::Run),
    Some(Level::Fraction),
    Some(Level::Power),
];

pub(super) fn parse(tokens: &[Token]) -> Option<Expr> {
    let levels = tokens.iter().fold(0_u16, |levels, token| match token.role {
        Role::Op(op) => levels | 1 << op.level() as u16,
        _ => levels,
    });
    let is_needed = |rule: Option<Level>| levels >> rule.unwrap_or(Level::Sum) as u16 & 1;
    let needed = RULES.iter().rev().fold(0, |needed, &rule| needed << 1 | is_needed(rule));
    rules_from(0).parse_with_state(tokens, &mut SimpleState(needed)).into_output()
}

fn rules_from<'t>(first: u32) -> impl Parser<'t, Tokens<'t>, Expr, Extra> + Copy {
    custom(move |input| rule(input, first))
}

fn rule(input: &mut Input, first: u32) -> Parsed {
    let at = first + (**input.state() >> first).trailing_zeros();
    let operand = rules_from(at + 1);
    match RULES.get(at as usize) {
        None => raised(input),
        Some(None) => input.parse(with_signs(operand)),
        Some(Some(Level::Power)) => input.parse(chain(Level::Power, operand, with_signs(operand))),
        Some(&Some(level)) => input.parse(chain(level, operand, operand)),
    }
}

/// Operands with the operators of `level` between them.
fn chain<'t>(
    level: Level,
    first: impl Parser<'t, Tokens<'t>, Expr, Extra>,
    next: impl Parser<'t, Tokens<'t>, Expr, Extra>,
) -> impl Parser<'t, Tokens<'t>, Expr, Extra> {
    let operator = select_ref! { Token { role: Role::Op(op), .. } if op.level() == level => *op };
    first.foldl(operator.then(next).repeated(), move |left, (op, expr)| {
        let span = left.span.join(expr.span);
        let links = match left.node {
            Node::Chain(same, mut links) if same == level => {
                links.push(Link { op, expr });
                links
            }
            _ => vec![Link { op: Op::First, expr: left }, Link { op, expr }],
        };
        Expr { node: Node::Chain(level, links), span }
    })
}

fn with_signs<'t>(
    operand: impl Parser<'t, Tokens<'t>, Expr, Extra>,
) -> impl Parser<'t, Tokens<'t>, Expr, Extra> {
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
    let before = input.parse(before.or_not())?;
    let atom = input.parse(atom())?;
    Ok(match (before, input.parse(after.or_not())?) {
        (None, None) => atom,
        (before, after) => raise(raise(atom, after), before),
    })
}

fn atom<'t>() -> impl Parser<'t, Tokens<'t>, Expr, Extra> {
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
        Some(name) => input.parse((rules_from(0).separated_by(comma).collect().then(close)).map(
            |(arguments, close)| Expr { node: Node::Call(name, arguments), span: name.join(close) },
        )),
        None => input.parse((rules_from(0).then(close)).map(|(inner, close)| Expr {
            node: Node::Group(Box::new(inner)),
            span: open.join(close),
        })),
    })
}
