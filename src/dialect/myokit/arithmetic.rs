//! Myokit's arithmetic, where it is not the calculator's.
//!
//! The native grammar does the parsing. Before it, Myokit's own operators become native ones of the
//! same precedence; after it, the tree is regrouped, and they become the calls that they stand for.

use std::rc::Rc;
use std::vec::IntoIter;

use super::read_in_model;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::dialect::vocabulary::remark;
use crate::eval::{Context, PIECEWISE};
use crate::number::Number;
use crate::syntax::{
    self, Comparison, Expr, Link, MAX_NESTING, NameKind, Node, Op, Precedence, Token,
    TokenKind as Is, too_deep, with_stack,
};

/// The functions that only Myokit has, with their arguments.
pub(super) const FUNCTIONS: [(&str, &str); 3] = [
    ("if", "condition, value, otherwise"),
    (PIECEWISE, "condition, value, …, otherwise"),
    ("not", "condition"),
];

pub(super) fn parse(
    tokens: &[Token],
    source: &str,
    context: &Context,
) -> Result<(Expr, Vec<Diagnostic>)> {
    let mut tokens = with_native_operators(tokens, source);
    let end = tokens.iter().position(|it| matches!(it.kind, Is::To | Is::Name(NameKind::UnitOrTo)));
    let end = end.unwrap_or(tokens.len());
    let mut notes: Vec<_> = tokens.iter().filter_map(|it| percent_note(*it, source)).collect();
    let is_own_unit = |token: &Token| {
        token.kind != Is::Bracket || read_in_model(token.span.of(source), context.catalog).is_ok()
    };
    if is_all_myokit(&tokens[..end]) && tokens[..end].iter().all(is_own_unit) {
        ignore_spacing(&mut tokens[..end]);
    } else {
        notes.extend(fraction_note(&tokens[..end], source));
    }
    let tokens = with_whole_bases(&tokens, source);
    let (expr, guesses) = syntax::parse(&tokens, source, context.decimal_comma)?;
    notes.extend(guesses);
    Ok((Regrouping { source, context: *context, levels: 0 }.expr(expr, 0)?, notes))
}

/// `5% x` looks like a percentage.
fn percent_note(token: Token, source: &str) -> Option<Diagnostic> {
    let is_remainder = token.kind == Is::Divide && token.span.of(source) == "%";
    (is_remainder && token.tight_left && !token.tight_right).then(|| {
        remark("this `%` takes a remainder, as in Myokit")
            .at(token.span)
            .hint("for a percentage, write `% of`")
    })
}

/// In a line that is not Myokit's, `1/2 [s]` is half a second.
fn fraction_note(tokens: &[Token], source: &str) -> Option<Diagnostic> {
    tokens.windows(4).find_map(|four| {
        let kinds = four.iter().map(|token| token.kind);
        let is_fraction = kinds.eq([Is::Digits, Is::Slash, Is::Digits, Is::Bracket])
            && four[1].tight_left
            && four[1].tight_right;
        let span = four[0].span.join(four[3].span);
        is_fraction.then(|| {
            let text = span.of(source);
            remark(format!("`{text}` is a fraction of that unit here; Myokit would divide by it"))
                .at(span)
        })
    })
}

/// `//` and `%` become divisions, and `and` and `or` become comparisons.
fn with_native_operators(tokens: &[Token], source: &str) -> Vec<Token> {
    let mut has_compared = false;
    let mut native: Vec<Token> = Vec::with_capacity(tokens.len());
    for (at, &token) in tokens.iter().enumerate() {
        let follows_operand = native.last().is_some_and(Token::ends_operand);
        has_compared |= matches!(token.kind, Is::Compare(_));
        let kind = match token.span.of(source) {
            "/" if token.tight_left
                && let Some(first) = native.pop_if(|last| last.kind == Is::Slash) =>
            {
                native.push(Token { kind: Is::Divide, span: first.span.join(token.span), ..first });
                continue;
            }
            "%" if follows_operand && has_divisor(token, &tokens[at + 1..]) => Is::Divide,
            "and" | "or"
                if has_compared && follows_operand && !joins_amounts(&tokens[at + 1..]) =>
            {
                Is::Compare(Comparison::Equal)
            }
            _ => token.kind,
        };
        native.push(Token { kind, ..token });
    }
    native
}

/// Whether a `%` takes a remainder. In `5 % of x`, `5 % m` and `5% - 2` it is the percent.
fn has_divisor(percent: Token, rest: &[Token]) -> bool {
    rest.first().is_some_and(|next| match next.kind {
        Is::Plus | Is::Minus => next.tight_right && percent.tight_left == percent.tight_right,
        kind => matches!(
            kind,
            Is::Digits | Is::Open | Is::Name(NameKind::Variable | NameKind::Function)
        ),
    })
}

/// Whether an `and` is that of `1 h and 5 min`, which a number with a bare unit follows.
fn joins_amounts(rest: &[Token]) -> bool {
    matches!(rest, [number, unit, after @ ..] if number.is_number() && unit.is_measure()
        && !after.first().is_some_and(|next| matches!(next.kind, Is::Compare(_))))
}

/// Whether Myokit has each of the tokens, and operators between all operands.
fn is_all_myokit(tokens: &[Token]) -> bool {
    let befores = [None].into_iter().chain(tokens.iter().map(Some));
    tokens.iter().zip(befores).all(|(token, before)| match token.kind {
        Is::Bracket => before.is_some_and(|it| it.kind == Is::Digits),
        Is::Digits | Is::Open | Is::Name(NameKind::Variable | NameKind::Function) => {
            !before.is_some_and(Token::ends_operand)
        }
        // `10 +- 1` has an uncertainty.
        Is::Minus => {
            !(token.tight_left
                && !token.tight_right
                && before.is_some_and(|it| it.kind == Is::Plus))
        }
        Is::Plus
        | Is::Times
        | Is::Slash
        | Is::Divide
        | Is::Caret
        | Is::Compare(_)
        | Is::Close
        | Is::Separator => true,
        _ => false,
    })
}

/// Natively `1/2 [m]` is half a metre and `2 [m]-1` has an exponent. To Myokit spaces mean nothing.
fn ignore_spacing(tokens: &mut [Token]) {
    for token in tokens {
        let kind = if token.kind == Is::Slash { Is::Divide } else { token.kind };
        *token = Token { kind, tight_left: false, tight_right: false, ..*token };
    }
}

/// A unit belongs to its number, so `2 [m]^2` gets parentheses that take up no place.
fn with_whole_bases(tokens: &[Token], source: &str) -> Vec<Token> {
    let parenthesis =
        |kind, at| Token { kind, span: Span::new(at, at), tight_left: false, tight_right: false };
    let (mut all, mut rest) = (Vec::<Token>::with_capacity(tokens.len()), tokens);
    while let Some((&token, later)) = rest.split_first() {
        rest = later;
        match later {
            [unit, caret, ..]
                if [token.kind, unit.kind, caret.kind] == [Is::Digits, Is::Bracket, Is::Caret]
                    && caret.span.of(source) == "^"
                    && starts_base(&all, source) =>
            {
                let (open, close) = (
                    parenthesis(Is::Open, token.span.start),
                    parenthesis(Is::Close, unit.span.end),
                );
                all.extend([open, token, *unit, close]);
                rest = &later[1..];
            }
            _ => all.push(token),
        }
    }
    all
}

/// Whether a number after these tokens stands for itself, and is no exponent, uncertainty or part
/// of a longer number.
fn starts_base(before: &[Token], source: &str) -> bool {
    match before {
        [.., plus, minus] if [plus.kind, minus.kind] == [Is::Plus, Is::Minus] => {
            !minus.tight_left || minus.tight_right
        }
        [.., caret, sign]
            if caret.kind == Is::Caret && matches!(sign.kind, Is::Plus | Is::Minus) =>
        {
            false
        }
        [.., last] => {
            !matches!(last.kind, Is::Digits | Is::Comma | Is::Caret)
                && !matches!(last.span.of(source), "±" | "+/-")
        }
        [] => true,
    }
}

struct Regrouping<'a> {
    source: &'a str,
    context: Context<'a>,
    /// How many levels have been added to the tree.
    levels: usize,
}

impl Regrouping<'_> {
    fn expr(&mut self, Expr { node, span }: Expr, depth: usize) -> Result<Expr> {
        let mut inner = |expr| with_stack(depth, || self.expr(expr, depth + 1));
        let node = match node {
            Node::Group(expr) => Node::Group(Rc::new(inner(Rc::unwrap_or_clone(expr))?)),
            Node::Negate(expr) => Node::Negate(Box::new(inner(*expr)?)),
            Node::Raised(base, exponent) => Node::Raised(Box::new(inner(*base)?), exponent),
            Node::PowerOrMinus(base, exponent) => {
                Node::PowerOrMinus(Box::new(inner(*base)?), exponent)
            }
            Node::Call(call) => {
                let (name, arguments) = Rc::unwrap_or_clone(call);
                let arguments = arguments.into_iter().map(inner).collect::<Result<_>>()?;
                return self.function(&name, arguments, span);
            }
            Node::Chain(precedence, links) => {
                let links =
                    links.into_iter().map(|Link { op, expr }| Ok(Link { op, expr: inner(expr)? }));
                let mut links: Vec<_> = links.collect::<Result<_>>()?;
                let regroup = match precedence {
                    Precedence::Power => Self::power,
                    Precedence::Product => Self::product,
                    Precedence::Comparison => Self::logic,
                    _ => return Ok(Expr { node: Node::Chain(precedence, links), span }),
                };
                let first = links.remove(0).expr;
                return regroup(self, first, &mut links.into_iter());
            }
            leaf => leaf,
        };
        Ok(Expr { node, span })
    }

    fn function(&self, name: &str, mut arguments: Vec<Expr>, span: Span) -> Result<Expr> {
        let name = match (name, arguments.len()) {
            _ if self.context.defines_function(name) => name,
            ("log", 1) => "ln",
            ("if", 3) => PIECEWISE,
            (PIECEWISE, count) if count >= 3 && count % 2 == 1 => PIECEWISE,
            ("not", 1) => {
                arguments.extend([truth(false, span), truth(true, span)]);
                PIECEWISE
            }
            _ if let Some((_, usage)) = FUNCTIONS.iter().find(|function| function.0 == name) => {
                let error = Diagnostic::error(
                    Kind::Syntax,
                    format!("`{name}` has the wrong number of arguments"),
                );
                return Err(error.at(span).hint(format!("write `{name}({usage})`")));
            }
            _ => name,
        };
        Ok(call(name, arguments, span))
    }

    /// The operator, as it was typed, between two operands.
    fn between(&self, left: &Expr, right: &Expr) -> &str {
        Span::new(left.span.end, right.span.start).of(self.source)
    }

    /// Takes note that `expr` is about to lie one level deeper.
    fn deepen(&mut self, expr: Expr) -> Result<Expr> {
        self.levels += 1;
        if self.levels > MAX_NESTING {
            return Err(too_deep().at(expr.span));
        }
        Ok(Expr { span: expr.span, node: Node::Group(Rc::new(expr)) })
    }

    /// Powers group from the left, but a sign covers all that follows it.
    fn power(&mut self, mut base: Expr, exponents: &mut IntoIter<Link>) -> Result<Expr> {
        while let Some(Link { expr: mut exponent, .. }) = exponents.next() {
            let is_signed = self.between(&base, &exponent).contains(['+', '-']);
            if exponents.len() > 0 && (is_signed || matches!(exponent.node, Node::Negate(_))) {
                let (start, is_negative) =
                    (exponent.span, matches!(exponent.node, Node::Negate(_)));
                let unsigned =
                    if let Node::Negate(inner) = exponent.node { *inner } else { exponent };
                let unsigned = self.deepen(unsigned)?;
                let rest = self.power(unsigned, exponents)?;
                exponent = self.deepen(rest)?;
                if is_negative {
                    exponent = Expr {
                        span: start.join(exponent.span),
                        node: Node::Negate(Box::new(exponent)),
                    };
                }
            }
            base = base.link(Op::Power, exponent);
            if exponents.len() > 0 {
                base = self.deepen(base)?;
            }
        }
        Ok(base)
    }

    fn product(&mut self, first: Expr, rest: &mut IntoIter<Link>) -> Result<Expr> {
        rest.try_fold(first, |left, Link { op, expr: right }| {
            let (typed, span) = (self.between(&left, &right), left.span.join(right.span));
            Ok(if typed.contains("//") {
                call("floor", vec![self.deepen(left.link(op, right))?], span)
            } else if typed.contains('%') {
                call("mod", vec![self.deepen(left)?, right], span)
            } else {
                left.link(op, right)
            })
        })
    }

    /// `and` and `or` bind alike, from the left, and more loosely than a comparison.
    fn logic(&mut self, first: Expr, rest: &mut IntoIter<Link>) -> Result<Expr> {
        let (mut conditions, mut last) = (Vec::new(), first);
        for Link { op, expr } in rest {
            let typed = self.between(&last, &expr);
            last = if typed.contains(char::is_alphabetic) {
                conditions.push((last, typed.contains("or")));
                expr
            } else {
                last.link(op, expr)
            };
        }
        conditions.push((last, false));
        let (first, mut is_or) = conditions.remove(0);
        conditions.into_iter().try_fold(first, |left, (right, next_is_or)| {
            let is_or = std::mem::replace(&mut is_or, next_is_or);
            let span = left.span.join(right.span);
            let (left, [yes, no]) =
                (self.deepen(left)?, [true, false].map(|value| truth(value, span)));
            let right = call(PIECEWISE, vec![right, yes.clone(), no.clone()], span);
            Ok(call(
                PIECEWISE,
                if is_or { vec![left, yes, right] } else { vec![left, right, no] },
                span,
            ))
        })
    }
}

fn call(name: &str, arguments: Vec<Expr>, span: Span) -> Expr {
    Expr { node: Node::Call(Rc::new((name.into(), arguments))), span }
}

/// The language has no word for true or false, so this is a comparison with that value.
fn truth(value: bool, span: Span) -> Expr {
    let one = Expr { node: Node::Number(Number::ONE), span };
    let comparison = if value { Comparison::Equal } else { Comparison::Unequal };
    one.clone().link(Op::Compare(comparison), one)
}
