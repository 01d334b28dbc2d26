//! A formula as a list of nodes, each after its operands, so that no walk needs to recurse.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::units::Value;
use crate::diagnostic::Span;

/// An index into the nodes of a formula.
pub(crate) type NodeId = usize;
/// An index into the variables of a model.
pub(crate) type VariableId = usize;

pub(super) struct Formula<'a> {
    /// The last is the whole formula.
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// One that the modeller wrote.
    Equation,
    /// A connection, a constant or the like. It is checked, but not counted as an equation.
    Implied,
    /// It only gives a variable its first value, and is not checked.
    InitialValue,
}

#[derive(Clone)]
pub(super) struct Node<'a> {
    pub(super) kind: NodeKind,
    /// The name, number or operator.
    pub(super) text: Cow<'a, str>,
    pub(super) operands: SmallVec<[NodeId; 2]>,
    pub(super) span: Span,
}

#[derive(Clone)]
pub(super) enum NodeKind {
    /// Its value and its unit.
    Number(f64, Box<Value>),
    Variable(VariableId),
    /// In the body of a function, the argument of this index.
    Argument(usize),
    Apply(Operator),
}

/// What an operator or a function does with units.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    /// The two sides of an equation.
    Equation,
    /// Two variables that may differ in scale, as they are converted.
    Connection,
    Comparison,
    Logic,
    /// Any number of terms, of which those that are subtracted are negations.
    Sum,
    Negation,
    Product,
    Quotient,
    Remainder,
    Power,
    /// The radicand, and the degree unless it is 2.
    Root,
    /// The operands and the result share a unit: `abs`, `floor`, `max`.
    Homogeneous,
    /// Takes and gives plain numbers: `exp`, `sin`.
    Numeric,
    /// Conditions and values in turn, and perhaps a last value for all other cases.
    Piecewise,
    /// A variable, what it is differentiated by, and the order unless it is 1.
    Derivative,
    /// An expression, a delay, and the model's time.
    Delay,
    /// Something that we cannot read or follow. Its operands are still checked.
    Unknown,
}

impl Operator {
    /// A function that Myokit and MathML name alike, or that only one of them has.
    pub(super) fn of_function(name: &str) -> Option<Self> {
        let angle = name.strip_prefix("arc").or_else(|| name.strip_prefix('a')).unwrap_or(name);
        let angle = angle.strip_suffix('h').unwrap_or(angle);
        Some(match name {
            "sqrt" | "root" => Self::Root,
            "abs" | "floor" | "ceil" | "ceiling" | "min" | "max" => Self::Homogeneous,
            "exp" | "ln" | "log" | "log10" | "factorial" => Self::Numeric,
            "if" | "piecewise" => Self::Piecewise,
            _ if matches!(angle, "sin" | "cos" | "tan" | "sec" | "csc" | "cot") => Self::Numeric,
            _ => return None,
        })
    }
}

impl Node<'_> {
    pub(super) fn operator(&self) -> Option<Operator> {
        if let NodeKind::Apply(operator) = self.kind { Some(operator) } else { None }
    }

    /// The operands of a piecewise function that are its values.
    pub(super) fn branches(&self) -> impl Iterator<Item = NodeId> {
        self.operands.chunks(2).filter_map(|piece| piece.last().copied())
    }
}

/// The node without a sign in front, which has no bearing on its unit.
pub(super) fn unsigned(nodes: &[Node], id: NodeId) -> NodeId {
    match (nodes[id].operator(), &nodes[id].operands[..]) {
        (Some(Operator::Negation), &[inner]) => inner,
        _ => id,
    }
}

/// Whether a node is a number, with or without a sign.
pub(super) fn is_literal(nodes: &[Node], id: NodeId) -> bool {
    matches!(nodes[unsigned(nodes, id)].kind, NodeKind::Number(..))
}
