//! The tree of an expression. Chains of operators are flat, so its depth is that of the parentheses.

use std::cmp::Ordering;

use crate::diagnostic::Span;
use crate::number::{Exponent, Number};

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) node: Node,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Number(Number),
    /// A name, spelled as in the span.
    Name,
    /// A unit that the text implies without spelling it, as the hours of `1:30:00`.
    Implied(&'static str),
    /// A unit in Myokit's brackets.
    Bracket,
    Group(Box<Expr>),
    /// A function's name and its arguments.
    Call(Span, Vec<Expr>),
    /// A power written without an operator: `m²`, `s-1`, `square feet`, `√2`.
    Raised(Box<Expr>, Exponent),
    Negate(Box<Expr>),
    /// Operands with operators of one rank between them.
    Chain(Level, Vec<Link>),
}

/// The ranks of operators, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Comparison,
    Conversion,
    Sum,
    Product,
    Measurement,
    Phrase,
    Ratio,
    Run,
    Fraction,
    Power,
}

/// An operand and the operator before it.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) op: Op,
    pub(crate) expr: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    /// Stands before the first operand of a chain.
    First,
    Compare(Comparison),
    To,
    Via,
    /// The comma of `to ft, in` and `via planck, c`.
    Also,
    Plus,
    Minus,
    Times,
    Over,
    Of,
    PlusMinus,
    /// The gap before a further number: `5 ft 3 in`.
    Beside,
    /// A quotient inside a unit: `km/h`.
    Per,
    /// The gap or dot of `N m`.
    Join,
    /// The slash of `1/2 m`.
    Fraction,
    Power,
}

impl Op {
    pub(super) fn level(self) -> Level {
        match self {
            Self::First | Self::Compare(_) => Level::Comparison,
            Self::To | Self::Via | Self::Also => Level::Conversion,
            Self::Plus | Self::Minus => Level::Sum,
            Self::Times | Self::Over | Self::Of => Level::Product,
            Self::PlusMinus => Level::Measurement,
            Self::Beside => Level::Phrase,
            Self::Per => Level::Ratio,
            Self::Join => Level::Run,
            Self::Fraction => Level::Fraction,
            Self::Power => Level::Power,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Comparison {
    pub(crate) fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }
}

impl Expr {
    /// The operands, if this is a chain of that rank.
    pub(crate) fn links(&self, wanted: Level) -> Option<&[Link]> {
        match &self.node {
            Node::Chain(level, links) if *level == wanted => Some(links),
            _ => None,
        }
    }

    /// Whether this is a number as typed, or a fraction or power of such.
    pub(crate) fn is_literal(&self) -> bool {
        match &self.node {
            Node::Number(_) => true,
            Node::Raised(base, _) => base.is_literal(),
            Node::Chain(Level::Fraction | Level::Power, links) => {
                links.first().is_some_and(|link| link.expr.is_literal())
            }
            _ => false,
        }
    }
}
