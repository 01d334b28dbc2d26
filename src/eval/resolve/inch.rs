//! Whether an `in` that does not convert makes sense as a unit.

use crate::diagnostic::Span;
use crate::eval::context::Context;
use crate::eval::value::Value;
use crate::quantity::{Base, Dimension, UnitRole};
use crate::syntax::{Expr, Node, Precedence};

/// The factors of the run in which an `in` or `as` stands.
pub(super) struct Neighbours<'e> {
    before: Option<&'e Expr>,
    word: Option<&'e Expr>,
    after: Vec<&'e Expr>,
}

impl<'e> Neighbours<'e> {
    pub(super) fn of(part: &'e Expr, word: Span) -> Self {
        let mut found = Self { before: None, word: None, after: Vec::new() };
        part.visit(&mut |expr| {
            let run = expr.links(Precedence::Run).unwrap_or_default();
            if let Some(at) = run.iter().position(|link| link.expr.span == word) {
                found.before = run[..at].last().map(|link| &link.expr);
                found.word = Some(&run[at].expr);
                found.after = run[at + 1..].iter().map(|link| &link.expr).collect();
            }
        });
        found
    }

    pub(super) fn follows_number(&self) -> bool {
        self.before.is_some_and(|before| match &before.node {
            Node::Group(inner) => inner.is_literal(),
            _ => before.is_literal(),
        })
    }

    /// It does after a number, and where it completes a known quantity: a moment such as `5 lbf in s`,
    /// or `Btu in h^-1 ft^-2 °F^-1`. In `10 in cm` and `5 kWh in W` it is a conversion that failed.
    pub(super) fn suit_a_unit(&self, context: Context, value: &Value) -> bool {
        let dimension = |expr: Option<&Expr>| -> Option<Dimension> {
            if let Node::Name(name, _) = &expr?.node { context.dimension_of(name) } else { None }
        };
        if dimension(self.after.first().copied()) == dimension(self.word) {
            return false;
        }
        let is_known = || match value {
            Value::Amount(amount) => {
                let dimension = amount.quantity.dimension();
                [dimension, &dimension.without(Base::ANGLE)].iter().any(|dimension| {
                    context.catalog.quantities_of(dimension, context.lookup).next().is_some()
                })
            }
            Value::Truth(_) | Value::Moment(..) => true,
        };
        let is_moment = || {
            dimension(self.before)
                .is_some_and(|before| context.catalog.has_dimension_of(UnitRole::Torque, &before))
        };
        let are_divisors =
            self.after.len() > 1 && self.after.iter().all(|factor| factor.has_negative_power());
        self.follows_number() || ((are_divisors || is_moment()) && is_known())
    }
}
