//! The tree of an expression. It holds its own names and numbers; its spans place messages and cuts.
//!
//! Chains of operators are flat, so a tree is only as deep as its parentheses, and a sum of 10,000
//! terms needs no stack. Two nodes are ambiguous, in ways that only dimensions can settle:
//! [`NameKind::UnitOrTo`] and [`Node::PowerOrMinus`].

use std::cmp::Ordering;
use std::rc::Rc;

use compact_str::CompactString;

use crate::diagnostic::Span;
use crate::number::{Exponent, Number};
use crate::quantity::{Unit, UnitRole};

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) node: Node,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Number(Number),
    Name(CompactString, NameKind),
    /// A unit that the text implies without spelling it, as the hours of `1:30:00`.
    Implied(UnitRole),
    /// What stands between Myokit's brackets.
    Bracket(CompactString),
    /// A unit that a dialect's own grammar has read.
    Unit(Unit),
    /// A date, a time zone or a chemical formula, as it was typed.
    Special(SpecialKind, CompactString),
    /// A target that says how to write the number.
    Form(DigitForm),
    /// Shared, so that the parses of what is around it need not copy it.
    Group(Rc<Expr>),
    Call(Rc<(CompactString, Vec<Expr>)>),
    /// A power written without an operator: `m²`, `s-1`, `square feet`, `√2`.
    Raised(Box<Expr>, Exponent),
    /// The `m-3` of `5 m-3 m`: an exponent, or else the start of a subtraction.
    PowerOrMinus(Box<Expr>, Exponent),
    Negate(Box<Expr>),
    /// Two or more operands, with operators of one precedence between them.
    Chain(Precedence, Vec<Link>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NameKind {
    /// A variable, a parameter or `ans`.
    Variable,
    Function,
    /// A unit or constant, or a word that is not known. A measure is linear and has a dimension.
    Unit {
        is_measure: bool,
        role: Option<UnitRole>,
    },
    /// An `in` or `as` between two operands: a unit, or else a conversion.
    UnitOrTo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SpecialKind {
    Moment,
    Zone,
    Formula,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DigitForm {
    /// `3 sf`.
    Figures(i16),
    /// `2 dp`.
    Places(i16),
    /// `hh:mm:ss`, `hh:mm` or `mm:ss`.
    Clock { has_hours: bool, has_seconds: bool },
}

/// Loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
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

/// An operand and the operator before it. That of a chain's first operand means nothing.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) op: Op,
    pub(crate) expr: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Compare(Comparison),
    To,
    ToNearest,
    Via,
    /// The comma of `to ft, in` and `via planck, c`.
    Also,
    Plus,
    Minus,
    Times,
    Of,
    /// `15% off 80`.
    Off,
    Mod,
    Over(Spacing),
    PlusMinus,
    /// The gap before a further number: `5 ft 3 in`.
    Beside,
    /// `2 hours and 15 minutes`.
    And,
    /// A quotient inside a unit: `km/h`.
    Per,
    /// The gap or dot of `N m`.
    Join,
    /// The slash of `1/2 m`.
    Fraction,
    Power,
}

/// On which sides of a slash there is a space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    Neither,
    One,
    Both,
    /// It is the word `per`.
    Word,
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

impl Op {
    pub(super) fn precedence(self) -> Precedence {
        match self {
            Self::Compare(_) => Precedence::Comparison,
            Self::To | Self::ToNearest | Self::Via | Self::Also => Precedence::Conversion,
            Self::Plus | Self::Minus => Precedence::Sum,
            Self::Times | Self::Of | Self::Off | Self::Mod | Self::Over(_) => Precedence::Product,
            Self::PlusMinus => Precedence::Measurement,
            Self::Beside | Self::And => Precedence::Phrase,
            Self::Per => Precedence::Ratio,
            Self::Join => Precedence::Run,
            Self::Fraction => Precedence::Fraction,
            Self::Power => Precedence::Power,
        }
    }

    pub(crate) fn divides(self) -> bool {
        matches!(self, Self::Over(_) | Self::Per | Self::Fraction)
    }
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

impl NameKind {
    pub(crate) fn role(self) -> Option<UnitRole> {
        if let Self::Unit { role, .. } = self { role } else { None }
    }

    pub(super) fn is_unit(self) -> bool {
        matches!(self, Self::Unit { .. }) && self.role() != Some(UnitRole::Number)
    }
}

impl Expr {
    /// This, an operator and a further operand, as one chain.
    pub(crate) fn link(self, op: Op, expr: Self) -> Self {
        let (precedence, span) = (op.precedence(), self.span.join(expr.span));
        let links = match self.node {
            Node::Chain(same, mut links) if same == precedence => {
                links.push(Link { op, expr });
                links
            }
            _ => vec![Link { op, expr: self }, Link { op, expr }],
        };
        Self { node: Node::Chain(precedence, links), span }
    }

    /// The operands, if this is a chain of that precedence.
    pub(crate) fn links(&self, wanted: Precedence) -> Option<&[Link]> {
        match &self.node {
            Node::Chain(precedence, links) if *precedence == wanted => Some(links),
            _ => None,
        }
    }

    /// Visits this and all below it, left to right, but nothing inside parentheses.
    pub(crate) fn visit<'e>(&'e self, visitor: &mut impl FnMut(&'e Self)) {
        visitor(self);
        match &self.node {
            Node::Raised(inner, _) | Node::PowerOrMinus(inner, _) | Node::Negate(inner) => {
                inner.visit(visitor);
            }
            Node::Chain(_, links) => {
                for Link { expr, .. } in links {
                    // Most operands are leaves, which need no further call.
                    if matches!(expr.node, Node::Number(_) | Node::Name(..)) {
                        visitor(expr);
                    } else {
                        expr.visit(visitor);
                    }
                }
            }
            _ => {}
        }
    }

    /// Visits all that is inside parentheses too, in no set order.
    pub(crate) fn visit_all<'e>(&'e self, visitor: &mut impl FnMut(&'e Self)) {
        let mut parts = vec![self];
        while let Some(part) = parts.pop() {
            part.visit(&mut |expr| match &expr.node {
                Node::Group(inner) => parts.push(inner),
                Node::Call(call) => parts.extend(&call.1),
                _ => visitor(expr),
            });
        }
    }

    /// Each name that is no variable, inside parentheses too, in the order of the text.
    pub(crate) fn unit_names(&self) -> Vec<(&str, Span)> {
        let mut names = Vec::new();
        self.visit_all(&mut |expr| {
            if let Node::Name(name, NameKind::Unit { .. }) = &expr.node {
                names.push((name.as_str(), expr.span));
            }
        });
        names.sort_by_key(|(_, span)| span.start);
        names
    }

    /// This without its exponent.
    pub(crate) fn base(&self) -> &Self {
        match &self.node {
            Node::Raised(base, _) | Node::PowerOrMinus(base, _) => base.base(),
            Node::Chain(Precedence::Power, links) => links[0].expr.base(),
            _ => self,
        }
    }

    pub(crate) fn has_negative_power(&self) -> bool {
        match &self.node {
            Node::Raised(_, exponent) | Node::PowerOrMinus(_, exponent) => exponent.is_negative(),
            Node::Chain(Precedence::Power, links) => match &links[1].expr.node {
                Node::Group(inner) => matches!(inner.node, Node::Negate(_)),
                exponent => matches!(exponent, Node::Negate(_)),
            },
            _ => false,
        }
    }

    /// Whether this is a number as typed, or a fraction or power of such.
    pub(crate) fn is_literal(&self) -> bool {
        let top = self.links(Precedence::Fraction).map_or(self, |links| &links[0].expr);
        matches!(top.base().node, Node::Number(_))
    }

    /// Whether this is `%` or `‰`, by any of their names.
    pub(crate) fn is_share_sign(&self) -> bool {
        matches!(self.node, Node::Name(_, kind) if kind.role().is_some_and(UnitRole::is_share))
    }

    /// The number, if this is one.
    pub(crate) fn number(&self) -> Option<&Number> {
        if let Node::Number(number) = &self.node { Some(number) } else { None }
    }
}
