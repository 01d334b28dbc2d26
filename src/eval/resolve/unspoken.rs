//! A conversion whose `to` is left out: `65 mph kph`.

use crate::diagnostic::Span;
use crate::eval::evaluator::Evaluator;
use crate::eval::note::Remark;
use crate::number::Exponent;
use crate::syntax::{Expr, NameKind, Node, Op, Precedence};

impl Evaluator<'_> {
    /// The statement as a conversion, if it is all one quantity and then another unit of its dimension.
    pub(in crate::eval) fn as_conversion(&mut self, statement: &Expr) -> Option<Expr> {
        let is_quantity = matches!(
            statement.node,
            Node::Chain(Precedence::Run | Precedence::Ratio, _) | Node::Negate(_)
        );
        if !is_quantity || !statement.first(Precedence::Run).is_literal() {
            return None;
        }
        let is_unit = |expr: &Expr| {
            matches!(expr.base().node, Node::Name(_, NameKind::Unit { is_measure: true, .. }))
        };
        // Most runs are settled by their two names: `5 N m`.
        if let Some([_, have, want]) = statement.links(Precedence::Run)
            && let (Node::Name(have, _), Node::Name(want, _)) = (&have.expr.node, &want.expr.node)
            && !self.env.context.are_alike(have, want)
        {
            return None;
        }
        let mut gaps = Vec::new();
        statement.visit(&mut |expr| {
            let pairs = expr.links(Precedence::Run).unwrap_or_default().windows(2);
            let pairs = pairs.filter(|pair| is_unit(&pair[0].expr) && is_unit(&pair[1].expr));
            gaps.extend(
                pairs.map(|pair| Span::new(pair[0].expr.span.end, pair[1].expr.span.start)),
            );
        });
        let [gap] = gaps[..] else { return None };
        if !gap.of(self.source).trim().is_empty() {
            return None;
        }
        let conversion = statement.clone().with_operator(gap, Op::To)?;
        let [have, want] = conversion.links(Precedence::Conversion)? else { return None };
        let mut unit = |side: &Expr| {
            let value = self.attempt(false, |this| this.value(side));
            Some(value.ok()?.into_amount(side.span).ok()?.quantity.unit)
        };
        let (have, want) = (unit(&have.expr)?, unit(&want.expr)?);
        let differ = have.scale() != want.scale() || have.is_reading() != want.is_reading();
        // Two lengths make an area, and two areas its second moment.
        let is_product = have.dimension().powers().len() == 1
            && have
                .times(&want, Exponent::ONE)
                .is_ok_and(|product| self.env.context.catalog.quantity_name(&product).is_some());
        (have.dimension() == want.dimension() && differ && !is_product).then(|| {
            self.env.remark(gap, Remark::UnspokenTo);
            conversion
        })
    }
}
