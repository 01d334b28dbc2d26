//! The grammar, loosest rule first. `~` joins tokens that touch.
//!
//! ```text
//! comparison  = conversion (("<" | "==" | …) conversion)*
//! conversion  = sum (("to" "nearest"? | "via" | ",") sum)*
//! sum         = product (("+" | "-") product)*
//! product     = signed (("*" | "/" | "of" | "off" | "mod") signed)*    see `divisors`
//! signed      = ("-" | "+")* measurement
//! measurement = phrase ("±" phrase)*
//! phrase      = ratio ("and"? &number ratio)*                5 ft 3 in
//! ratio       = run ((~"/"~ | "per") &unit run)*             J/kg K
//! run         = fraction ("·"? fraction)*                    10 N m
//! fraction    = &number power (~"/"~ &number power)* | power 1/2
//! power       = raised ("^" ("-" | "+")* raised)*
//! raised      = ("square" | "√")? atom "!"? ("²" | "squared" | ~"-"~digits)?
//! atom        = currency? number | name | special | form | "[" unit "]" | "(" comparison ")" | function "(" arguments ")"
//! ```
//!
//! Each rule is a function, so the parser costs nothing to build. An operator commits its rule to
//! an operand: no token is read twice, and the first rule to fail knows what is wrong.

use std::rc::Rc;

use chumsky::extra::SimpleState;
use chumsky::input::InputRef;
use chumsky::prelude::*;

use super::cursor::Cursor;
use super::divisors::{link_product, link_run};
use super::errors;
use super::limits::{MAX_NESTING, too_deep, with_stack};
use super::literal::Literal;
use super::spelling::spelling;
use super::token::{Token, TokenKind as Is};
use super::tree::{Expr, NameKind, Node, Op, Precedence, Spacing};
use crate::diagnostic::{self, Diagnostic, Span};
use crate::number::Exponent;

/// What `n!` calls. No function of a user's can have this name.
pub(crate) const FACTORIAL: &str = "!";

struct State<'t> {
    cursor: Cursor<'t>,
    depth: usize,
    notes: Vec<Diagnostic>,
    error: Option<Diagnostic>,
}

type Tokens<'t> = &'t [Token];
type Extra<'t> = extra::State<SimpleState<State<'t>>>;
type Input<'t, 'p> = InputRef<'t, 'p, Tokens<'t>, Extra<'t>>;
type Parsed = Result<Expr, EmptyErr>;

trait Rule<'t, T>: Parser<'t, Tokens<'t>, T, Extra<'t>> + Copy {}
impl<'t, T, P: Parser<'t, Tokens<'t>, T, Extra<'t>> + Copy> Rule<'t, T> for P {}

/// The tree of tokens whose words have been named, and the notes on its numbers.
pub(crate) fn parse(
    tokens: &[Token],
    source: &str,
    decimal_comma: bool,
) -> diagnostic::Result<(Expr, Vec<Diagnostic>)> {
    let cursor = Cursor { source, tokens, at: 0, decimal_comma };
    if let Some(conversion) = plain_conversion(cursor) {
        return Ok((conversion, Vec::new()));
    }
    let mut state = SimpleState(State { cursor, depth: 0, notes: Vec::new(), error: None });
    let statement = custom(comparison).then_ignore(end().or(refuse(errors::unexpected)));
    match (statement.parse_with_state(tokens, &mut state).into_output(), state.0) {
        (Some(expr), State { error: None, notes, .. }) => Ok((expr, notes)),
        (_, State { error, .. }) => Err(error.unwrap_or_else(|| errors::missing_operand(cursor))),
    }
}

/// The tree that the rules would give `10 MJ to kcal`. Most lines of a pipe have this form.
fn plain_conversion(start: Cursor) -> Option<Expr> {
    let [number, from, Token { kind: Is::To, .. }, to] = start.tokens else { return None };
    let unit = |token: &Token| match token.kind {
        Is::Name(kind @ NameKind::Unit { .. }) => {
            Some(name(token.span.of(start.source), kind, token.span))
        }
        _ => None,
    };
    let (Literal { value, implied: None, note: None }, 1) = start.literal().ok()?? else {
        return None;
    };
    let number = Expr { node: Node::Number(value), span: number.span };
    Some(number.link(Op::Join, unit(from)?).link(Op::To, unit(to)?))
}

fn comparison(input: &mut Input) -> Parsed {
    let compare = select_ref! { Token { kind: Is::Compare(how), .. } => Op::Compare(*how) };
    chain(input, Precedence::Comparison, conversion, compare, Expr::link)
}

fn conversion(input: &mut Input) -> Parsed {
    let operator = select_ref! {
        Token { kind: Is::To, .. } => Op::To,
        Token { kind: Is::ToNearest, .. } => Op::ToNearest,
        Token { kind: Is::Via, .. } => Op::Via,
        Token { kind: Is::Comma | Is::And, .. } => Op::Also,
    };
    chain(input, Precedence::Conversion, sum, operator, Expr::link)
}

fn sum(input: &mut Input) -> Parsed {
    let plus = token(Is::Plus).then(guess(errors::plus_minus_as_sum)).to(Op::Plus);
    chain(input, Precedence::Sum, product, plus.or(token(Is::Minus).to(Op::Minus)), Expr::link)
}

fn product(input: &mut Input) -> Parsed {
    let operator = select_ref! {
        Token { kind: Is::Times | Is::Dot, .. } => Op::Times,
        Token { kind: Is::Of, .. } => Op::Of,
        Token { kind: Is::Off, .. } => Op::Off,
        Token { kind: Is::Mod, .. } => Op::Mod,
        Token { kind: Is::Per, .. } => Op::Over(Spacing::Word),
        Token { kind: Is::Slash, tight_left: true, tight_right: true, .. } => Op::Over(Spacing::Neither),
        Token { kind: Is::Slash, tight_left, tight_right, .. } if tight_left != tight_right => Op::Over(Spacing::One),
        Token { kind: Is::Slash | Is::Divide, .. } => Op::Over(Spacing::Both),
    };
    chain(input, Precedence::Product, |input| signed(input, measurement), operator, link_product)
}

fn measurement(input: &mut Input) -> Parsed {
    // `10 +- 0.2`, but `10 +-0.2` adds a negative number.
    let spaced_minus =
        select_ref! { Token { kind: Is::Minus, tight_left: true, tight_right: false, .. } => () };
    let plus_minus = token(Is::PlusMinus).or(token(Is::Plus).then_ignore(spaced_minus));
    chain(input, Precedence::Measurement, phrase, plus_minus.to(Op::PlusMinus), Expr::link)
}

fn phrase(input: &mut Input) -> Parsed {
    let and = token(Is::And).then(ahead(Token::is_number)).to(Op::And);
    chain(
        input,
        Precedence::Phrase,
        ratio,
        ahead(Token::is_number).to(Op::Beside).or(and),
        Expr::link,
    )
}

fn ratio(input: &mut Input) -> Parsed {
    let slash =
        tight(Is::Slash).then(when(|next| next.starts_unit() || next.starts_round_amount()));
    let is_name = |next: &Token| !next.is_number() && !next.is(Is::Open);
    let per = token(Is::Per).then(when(move |next| {
        next.has(0, is_name) || next.starts_unit() || next.starts_round_amount()
    }));
    chain(input, Precedence::Ratio, run, slash.ignored().or(per.ignored()).to(Op::Per), Expr::link)
}

fn run(input: &mut Input) -> Parsed {
    let gap = ahead(|next| next.starts_operand() && !next.is_number());
    let dot = token(Is::Dot).then_ignore(ahead(|next| !next.is(Is::Digits)));
    chain(input, Precedence::Run, fraction, gap.or(dot.ignored()).to(Op::Join), link_run)
}

fn fraction(input: &mut Input) -> Parsed {
    let start = here(input);
    // Most operands are a unit with no power, and need none of the rules below.
    if let Some(&Token { kind: Is::Name(kind @ NameKind::Unit { role: None, .. }), span, .. }) =
        start.get(0)
        && !start.has(1, |next| next.is(Is::Caret) || may_be_exponent(next))
    {
        input.skip();
        return Ok(name(span.of(start.source), kind, span));
    }
    // `1:30:00/10 km` divides a time.
    if !start.has(isize::from(start.is(0, Is::Root)), Token::is_numeric) || start.is(1, Is::Colon) {
        return power(input);
    }
    let denominator = ahead(|next| next.is_numeric() && !next.is(Is::Vulgar));
    chain(
        input,
        Precedence::Fraction,
        power,
        tight(Is::Slash).then(denominator).to(Op::Fraction),
        Expr::link,
    )
}

fn power(input: &mut Input) -> Parsed {
    let mut power = raised(input)?;
    while may_go_on(input, Precedence::Power) && input.parse(token(Is::Caret).or_not())?.is_some() {
        power = power.link(Op::Power, signed(input, raised)?);
    }
    Ok(power)
}

fn raised(input: &mut Input) -> Parsed {
    let raise = |node: fn(_, _) -> Node, base: Expr, (exponent, span): (Exponent, Span)| Expr {
        span: span.join(base.span),
        node: node(Box::new(base), exponent),
    };
    let before = select_ref! {
        Token { kind: Is::PowerBefore(power), span, .. } => (Exponent::whole(*power), *span),
        Token { kind: Is::Root, span, .. } => (Exponent::HALF, *span),
    };
    let before = input.parse(before.or_not())?;
    let mut expr = atom(input)?;
    if before.is_none() && !may_go_on(input, Precedence::Power) {
        return Ok(expr);
    }
    if let Some(bang) = input.parse(token(Is::Bang).or_not())? {
        let span = expr.span.join(bang);
        expr = Expr { node: Node::Call(Rc::new((FACTORIAL.into(), vec![expr]))), span };
    }
    if let Some(after) =
        input.parse(ahead(may_be_exponent).ignore_then(read(Cursor::exponent)).or_not())?
    {
        let next = here(input);
        let may_subtract = before.is_none()
            && next.is(-1, Is::Digits)
            && next.has(0, |next| next.starts_operand() && !next.is_number());
        expr = raise(if may_subtract { Node::PowerOrMinus } else { Node::Raised }, expr, after);
    }
    Ok(before.into_iter().fold(expr, |expr, before| raise(Node::Raised, expr, before)))
}

fn atom(input: &mut Input) -> Parsed {
    let next @ Cursor { source, .. } = here(input);
    if next.has(0, Token::is_number) {
        return number(input);
    }
    if let Some(&Token { kind: Is::Name(kind), span, .. }) =
        next.get(0).filter(|_| next.starts_price())
    {
        input.skip();
        let number = signed(input, number)?;
        // The number covers the sign, so that the operands are in the order of their starts.
        let number = Expr { span: span.join(number.span), ..number };
        return Ok(number.link(Op::Join, name(span.of(source), kind, span)));
    }
    let leaf = select_ref! {
        Token { kind: Is::Name(kind), span, .. } if *kind != NameKind::Function => name(span.of(source), *kind, *span),
        Token { kind: Is::ArcMark { double }, span, .. } => {
            let kind = NameKind::Unit { is_measure: true, role: None };
            Expr { node: Node::Name(if *double { "″" } else { "′" }.into(), kind), span: *span }
        },
        Token { kind: Is::Special(kind), span, .. } => Expr { node: Node::Special(*kind, span.of(source).into()), span: *span },
        Token { kind: Is::Form(form), span, .. } => Expr { node: Node::Form(*form), span: *span },
        Token { kind: Is::Bracket, span, .. } => {
            Expr { node: Node::Bracket(Span::new(span.start + 1, span.end - 1).of(source).into()), span: *span }
        },
    };
    input.parse(choice((leaf, custom(parenthesised), refuse(errors::missing_operand))))
}

fn name(typed: &str, kind: NameKind, span: Span) -> Expr {
    Expr { node: Node::Name(spelling(typed).into(), kind), span }
}

fn may_be_exponent(token: &Token) -> bool {
    matches!(token.kind, Is::Superscript | Is::PowerAfter(_) | Is::Minus)
}

fn number(input: &mut Input) -> Parsed {
    let (Literal { value, implied, note }, span) = input.parse(read(Cursor::literal))?;
    input.state().notes.extend(note);
    let number = Expr { node: Node::Number(value), span };
    Ok(match implied {
        Some(role) => number.link(Op::Join, Expr { node: Node::Implied(role), span }),
        None => number,
    })
}

#[inline(never)]
fn parenthesised(input: &mut Input) -> Parsed {
    let function = token(Is::Name(NameKind::Function));
    let (function, open) = input.parse(function.or_not().then(token(Is::Open)))?;
    let State { depth, cursor: Cursor { source, .. }, .. } = **input.state();
    if depth >= MAX_NESTING {
        return Err(fail(input, too_deep().at(open)));
    }
    let close = token(Is::Close).or(refuse(move |next| errors::unclosed(next, open, depth + 1)));
    let call = |name: Span| {
        let arguments = custom(comparison).separated_by(token(Is::Separator)).at_least(1).collect();
        arguments.then(close).map(move |(arguments, close)| Expr {
            node: Node::Call(Rc::new((name.of(source).into(), arguments))),
            span: name.join(close),
        })
    };
    let group = custom(comparison)
        .then(close)
        .map(|(inner, close)| Expr { node: Node::Group(Rc::new(inner)), span: open.join(close) });
    input.state().depth = depth + 1;
    let parsed = with_stack(depth, || match function {
        Some(name) => input.parse(call(name)),
        None => input.parse(group),
    });
    input.state().depth = depth;
    parsed
}

/// Operands with operators between them, which `link` joins from the left.
fn chain<'t>(
    input: &mut Input<'t, '_>,
    precedence: Precedence,
    operand: impl Fn(&mut Input) -> Parsed,
    operator: impl Rule<'t, Op>,
    link: impl Fn(Expr, Op, Expr) -> Expr,
) -> Parsed {
    let mut chain = operand(input)?;
    while may_go_on(input, precedence)
        && let Some(op) = input.parse(operator.or_not())?
    {
        chain = link(chain, op, operand(input)?);
    }
    Ok(chain)
}

/// Whether the next token could be an operator of this rule. Most are of a looser one, and to try
/// each rule's parser on them would take a fifth of the time of a line.
fn may_go_on(input: &mut Input, precedence: Precedence) -> bool {
    let tightest = match input.peek_ref().map(|next| next.kind) {
        None | Some(Is::Close | Is::Separator) => return false,
        Some(Is::To) => Precedence::Conversion,
        Some(Is::Times) => Precedence::Product,
        Some(Is::Plus) => Precedence::Measurement,
        Some(Is::Name(_)) => Precedence::Run,
        Some(_) => Precedence::Power,
    };
    precedence <= tightest
}

/// An operand after any number of signs.
fn signed(input: &mut Input, operand: impl Fn(&mut Input) -> Parsed) -> Parsed {
    let sign = select_ref! { Token { kind: kind @ (Is::Plus | Is::Minus), span, .. } => (*kind == Is::Minus, *span) };
    let signs = sign.foldl(sign.repeated(), |(is_negative, start), (is_minus, _)| {
        (is_negative != is_minus, start)
    });
    let Some((true, start)) = input.parse(signs.or_not())? else { return operand(input) };
    let expr = operand(input)?;
    Ok(Expr { span: start.join(expr.span), node: Node::Negate(Box::new(expr)) })
}

fn token<'t>(wanted: Is) -> impl Rule<'t, Span> {
    select_ref! { token @ Token { span, .. } if token.is(wanted) => *span }
}

/// A token with no space on either side.
fn tight<'t>(wanted: Is) -> impl Rule<'t, ()> {
    select_ref! { token @ Token { .. } if token.is(wanted) && token.is_tight() => () }
}

/// Looks at the next token, and leaves it.
fn ahead<'t>(test: impl Fn(&Token) -> bool + Copy) -> impl Rule<'t, ()> {
    any_ref().filter(move |next: &&Token| test(next)).ignored().rewind()
}

fn here<'t>(input: &mut Input<'t, '_>) -> Cursor<'t> {
    Cursor { at: *input.cursor().inner(), ..input.state().cursor }
}

/// Looks at the tokens on both sides, and takes none.
fn when<'t>(test: impl Fn(Cursor) -> bool + Copy) -> impl Rule<'t, ()> {
    custom(move |input| if test(here(input)) { Ok(()) } else { Err(EmptyErr::default()) })
}

/// What a function reads from the next tokens, and its place. The function says how many it takes.
fn read<'t, T>(
    reader: impl Fn(Cursor<'t>) -> diagnostic::Result<Option<(T, usize)>> + Copy,
) -> impl Rule<'t, (T, Span)> {
    custom(move |input| {
        let start = here(input);
        let found = reader(start).map_err(|error| fail(input, error))?;
        let (value, length) = found.ok_or_else(EmptyErr::default)?;
        (0..length).for_each(|_| input.skip());
        Ok((value, start.span(length)))
    })
}

fn guess<'t>(note: impl Fn(Cursor) -> Option<Diagnostic> + Copy) -> impl Rule<'t, ()> {
    custom(move |input| {
        let note = note(here(input));
        input.state().notes.extend(note);
        Ok(())
    })
}

/// The last choice of a rule that has to match.
fn refuse<'t, T>(error: impl Fn(Cursor) -> Diagnostic + Copy) -> impl Rule<'t, T> {
    custom(move |input| {
        let error = error(here(input));
        Err(fail(input, error))
    })
}

/// Keeps the first error. The later ones are its echoes.
fn fail(input: &mut Input, error: Diagnostic) -> EmptyErr {
    input.state().error.get_or_insert(error);
    EmptyErr::default()
}
