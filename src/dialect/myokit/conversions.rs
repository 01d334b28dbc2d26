//! Finds where an answer rests on a conversion that Myokit neither makes nor misses: it works on
//! the bare numbers, so that `1 [V] // 300 [mV]` is 0 there. Sums are not sought, as its check of
//! units refuses `1 [mV] + 1 [V]`.

use super::read_inner;
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::vocabulary::remark;
use crate::eval::{Catalog, PIECEWISE};
use crate::number::{Exponent, Number};
use crate::quantity::Unit;
use crate::syntax::{Expr, Link, Node, Op, Precedence, with_stack};

/// A note on the first conversion within the arithmetic, if there is one.
pub(super) fn note(expr: &Expr, catalog: &Catalog) -> Option<Diagnostic> {
    let mut walk = Walk { catalog, first: None };
    walk.unit(expr, 0);
    let message = "the units are converted here; Myokit would take the numbers as they stand";
    Some(remark(message).at(walk.first?))
}

struct Walk<'a> {
    catalog: &'a Catalog,
    /// The place of the first conversion.
    first: Option<Span>,
}

impl Walk<'_> {
    /// The unit that Myokit gives an expression. Nothing if that depends on more than its text.
    fn unit(&mut self, expr: &Expr, depth: usize) -> Option<Unit> {
        let mut inner = |expr| with_stack(depth, || self.unit(expr, depth + 1));
        match &expr.node {
            Node::Number(_) => Some(Unit::NONE),
            Node::Bracket(text) => read_inner(text, self.catalog, &mut Vec::new()).ok(),
            Node::Group(expr) => inner(expr),
            Node::Negate(expr) => inner(expr),
            Node::Call(call) => {
                let units: Vec<_> = call.1.iter().map(inner).collect();
                self.call(&call.0, units, expr.span)
            }
            Node::Chain(precedence, links) => {
                let units: Vec<_> = links.iter().map(|link| inner(&link.expr)).collect();
                match precedence {
                    Precedence::Sum => units.into_iter().flatten().next(),
                    Precedence::Comparison => Some(Unit::NONE),
                    Precedence::Power => self.power(links, &units),
                    _ => product(links, units),
                }
            }
            _ => None,
        }
    }

    fn call(&mut self, name: &str, mut units: Vec<Option<Unit>>, span: Span) -> Option<Unit> {
        match name {
            "mod" => self.common_unit(units, span),
            "abs" => units.pop()?,
            "sqrt" => units.pop()??.pow(Exponent::new(1, 2).ok()?).ok(),
            PIECEWISE => {
                let last = units.pop()??;
                let is_like = |unit: &Option<Unit>| {
                    unit.as_ref().is_some_and(|unit| !needs_conversion(unit, &last))
                };
                units.iter().skip(1).step_by(2).all(is_like).then_some(last)
            }
            _ => {
                for unit in units.iter().flatten() {
                    self.compare(unit, &Unit::NONE, span);
                }
                if matches!(name, "floor" | "ceil") { units.pop()? } else { None }
            }
        }
    }

    fn power(&mut self, links: &[Link], units: &[Option<Unit>]) -> Option<Unit> {
        let ([_, exponent], [base, own]) = (links, units) else { return None };
        self.compare(own.as_ref()?, &Unit::NONE, exponent.expr.span);
        let base = base.as_ref()?;
        if base.is_none() {
            return Some(Unit::NONE);
        }
        base.pow(literal(&exponent.expr)?.to_exponent().ok()?).ok()
    }

    fn common_unit(&mut self, units: Vec<Option<Unit>>, span: Span) -> Option<Unit> {
        let mut known = units.into_iter().flatten();
        let first = known.next()?;
        known.for_each(|unit| self.compare(&unit, &first, span));
        Some(first)
    }

    fn compare(&mut self, unit: &Unit, other: &Unit, span: Span) {
        if needs_conversion(unit, other) {
            self.first.get_or_insert(span);
        }
    }
}

fn needs_conversion(unit: &Unit, other: &Unit) -> bool {
    unit.dimension() == other.dimension() && !unit.scale().equals(other.scale())
}

fn product(links: &[Link], units: Vec<Option<Unit>>) -> Option<Unit> {
    let mut factors = links.iter().zip(units);
    let first = factors.next()?.1?;
    factors.try_fold(first, |product, (link, unit)| {
        let power = match link.op {
            Op::Times | Op::Join => 1,
            op if op.divides() => -1,
            _ => return None,
        };
        product.times(&unit?, Exponent::whole(power)).ok()
    })
}

/// The value of a number with any signs and parentheses around it.
fn literal(mut expr: &Expr) -> Option<Number> {
    let mut is_negative = false;
    loop {
        expr = match &expr.node {
            Node::Number(number) if is_negative => return Some(number.neg()),
            Node::Number(number) => return Some(number.clone()),
            Node::Group(inner) => inner,
            Node::Negate(inner) => {
                is_negative = !is_negative;
                inner
            }
            _ => return None,
        };
    }
}
