//! Makes another parse from a tree, by cutting it where an ambiguous node may be an operator.

use super::tree::{Expr, Link, Node, Op, Precedence};
use crate::diagnostic::Span;
use crate::number::Number;

impl Expr {
    /// The tree in which the ambiguous node at `place` is `op`, if that leaves it two operands.
    pub(crate) fn with_operator(self, place: Span, op: Op) -> Option<Self> {
        match self.node {
            Node::Chain(precedence, mut links) if precedence <= op.precedence() => {
                let at = links.iter().position(|link| link.expr.span.end > place.start)?;
                let Link { op: before, expr } = links.remove(at);
                if precedence == op.precedence() {
                    let (left, right) = expr.split(place);
                    links.splice(
                        at..at,
                        [Link { op: before, expr: left? }, Link { op, expr: right? }],
                    );
                } else {
                    links.insert(at, Link { op: before, expr: expr.with_operator(place, op)? });
                }
                chain(precedence, links)
            }
            _ => {
                let (left, right) = self.split(place);
                Some(left?.link(op, right?))
            }
        }
    }

    /// What stands before a place, and what after. A name at the place is in neither.
    pub(super) fn split(self, place: Span) -> (Option<Self>, Option<Self>) {
        let span = self.span;
        if span.end <= place.start {
            return (Some(self), None);
        }
        if span.start >= place.end {
            return (None, Some(self));
        }
        match self.node {
            Node::Chain(precedence, mut before) => {
                let at = before.partition_point(|link| link.expr.span.end <= place.start);
                let mut after = before.split_off(at);
                let Link { op, expr } = after.remove(0);
                let (left, right) = expr.split(place);
                before.extend(left.map(|expr| Link { op, expr }));
                after.splice(..0, right.map(|expr| Link { op, expr }));
                (chain(precedence, before), chain(precedence, after))
            }
            Node::Negate(inner) => {
                let (left, right) = inner.split(place);
                let negate = |inner: Self| Self {
                    span: Span::new(span.start, inner.span.end),
                    node: Node::Negate(Box::new(inner)),
                };
                (left.map(negate), right)
            }
            Node::PowerOrMinus(base, exponent) => {
                let node = Node::Number(Number::from(exponent.neg()));
                let span = Span::new(base.span.end, span.end);
                (Some(*base), Some(Self { node, span }))
            }
            _ => (None, None),
        }
    }
}

/// A chain of one operand is that operand.
fn chain(precedence: Precedence, mut links: Vec<Link>) -> Option<Expr> {
    let span = links.first()?.expr.span.join(links.last()?.expr.span);
    if links.len() == 1 {
        return links.pop().map(|link| link.expr);
    }
    Some(Expr { node: Node::Chain(precedence, links), span })
}
