//! How far a divisor reaches.
//!
//! A chain of `*` and `/` runs left to right, however it is spaced. Two divisors stay whole: a
//! number with its unit (`1 GB / 10 MB/s`), and a tight quotient after a slash that has a space on
//! both sides (`6 / 1/2`). The grammar reads every tight quotient as one operand, and
//! [`link_product`] takes the others apart again.

use super::tree::{Expr, NameKind, Node, Op, Precedence, Spacing};
use crate::diagnostic::Span;

const TIGHT: Op = Op::Over(Spacing::Neither);

/// Adds an operand to a product.
pub(super) fn link_product(mut left: Expr, op: Op, mut right: Expr) -> Expr {
    let spacing = match op {
        Op::Over(spacing) => spacing,
        // In `R * T/atm` the slash joins no unit to `T`.
        _ if !is_written_out(right.first(Precedence::Fraction)) => Spacing::Both,
        _ => return left.link(op, right),
    };
    // `500 mg / 250 mg/5 mL`: the unit of the last divisor goes on, unless it is a quotient already.
    if matches!(spacing, Spacing::Neither | Spacing::Word)
        && right.is_amount()
        && let Node::Chain(Precedence::Product, links) = &mut left.node
        && let Some(mut last) = links.pop_if(|last| {
            matches!(last.op, Op::Over(Spacing::One | Spacing::Both))
                && last.expr.links(Precedence::Run).is_some()
                && last.expr.is_amount()
        })
    {
        left.span = left.span.join(right.span);
        last.expr = last.expr.link(op, right);
        links.push(last);
        return left;
    }
    let mut divisors = Vec::new();
    for slash in loose_slashes(&right, spacing).into_iter().rev() {
        match right.split(slash) {
            (Some(before), after) => {
                right = before;
                divisors.extend(after);
            }
            (None, after) => return after.into_iter().fold(left, |left, last| left.link(op, last)),
        }
    }
    divisors.into_iter().rev().fold(left.link(op, right), |left, divisor| left.link(TIGHT, divisor))
}

/// The slashes at the start of a divisor that divide the whole product, and not the divisor alone.
fn loose_slashes(divisor: &Expr, spacing: Spacing) -> Vec<Span> {
    let gaps = |expr: &Expr, precedence: Precedence| -> Vec<Span> {
        let pairs = expr.links(precedence).unwrap_or_default().windows(2);
        pairs.map(|pair| Span::new(pair[0].expr.span.end, pair[1].expr.span.start)).collect()
    };
    let is_spelled = is_written_out(divisor.first(Precedence::Fraction));
    let is_amount = divisor.is_amount();
    let mut slashes = Vec::new();
    if spacing == Spacing::Neither || (spacing == Spacing::One && !is_amount) {
        let run = divisor.first(Precedence::Ratio);
        slashes.extend(gaps(run, Precedence::Fraction));
        for factor in run.links(Precedence::Run).unwrap_or_default() {
            slashes.extend(gaps(&factor.expr, Precedence::Fraction));
        }
    }
    if !is_amount && (spacing != Spacing::Both || !is_spelled) {
        slashes.extend(gaps(divisor.first(Precedence::Phrase), Precedence::Ratio));
    }
    slashes
}

/// Whether an operand is a number or a unit, and so no calculation that has a value of its own.
fn is_written_out(operand: &Expr) -> bool {
    !matches!(
        operand.base().node,
        Node::Group(_) | Node::Call(_) | Node::Name(_, NameKind::Variable)
    )
}

/// Adds an operand to a run. In `800/32%` the sign is the divisor's alone, but `1/2%` is half of one.
pub(super) fn link_run(mut left: Expr, op: Op, right: Expr) -> Expr {
    if right.is_share_sign()
        && left.span.end == right.span.start
        && !left.is_common_fraction()
        && let Node::Chain(Precedence::Fraction, links) = &mut left.node
        && let Some(mut last) = links.pop()
    {
        left.span = left.span.join(right.span);
        last.expr = last.expr.link(op, right);
        links.push(last);
        return left;
    }
    left.link(op, right)
}

impl Expr {
    /// The first operand that binds more tightly than `precedence`.
    pub(crate) fn first(&self, precedence: Precedence) -> &Self {
        match &self.node {
            Node::Chain(own, links) if *own <= precedence => links[0].expr.first(precedence),
            Node::Negate(inner) => inner.first(precedence),
            _ => self,
        }
    }

    /// Whether this starts with a number and its unit: `10 MB/s`, `(1/2) cup`, `x m`.
    pub(crate) fn is_amount(&self) -> bool {
        let is_unit = |expr: &Self| match &expr.base().node {
            Node::Name(_, kind) => kind.is_unit(),
            Node::Group(inner) => {
                matches!(inner.first(Precedence::Power).base().node, Node::Name(_, kind) if kind.is_unit())
            }
            node => matches!(node, Node::Bracket(_) | Node::Implied(_)),
        };
        let run = self.first(Precedence::Ratio).links(Precedence::Run).unwrap_or_default();
        run.split_first().is_some_and(|(number, names)| {
            !is_unit(&number.expr) && names.iter().any(|name| is_unit(&name.expr))
        })
    }

    /// Whether this is a fraction as people write them: `2/3`, `1/10`, `5/32`.
    fn is_common_fraction(&self) -> bool {
        let Some([top, bottom]) = self.links(Precedence::Fraction) else { return false };
        let whole = |expr: &Self| expr.number()?.to_integer();
        whole(&top.expr).zip(whole(&bottom.expr)).is_some_and(|(top, bottom)| {
            top < bottom && (bottom < 10 || top == 1 || (top % 2 == 1 && bottom.count_ones() == 1))
        })
    }
}
