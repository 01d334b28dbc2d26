//! Quantities that stand side by side: mixed units add, and anything else multiplies.

use super::{Evaluator, Value, guess};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::quantity::{Quantity, Unit};
use crate::registry::{Key, Section};
use crate::syntax::{Expr, Level, Link, Op};

/// A sum of mixed units so far, or any single quantity.
struct Part {
    value: Value,
    span: Span,
    /// The unit of its last term.
    smallest: Unit,
}

impl Part {
    fn new(value: Value, span: Span) -> Self {
        Self { smallest: value.quantity.unit.clone(), value, span }
    }
}

impl Evaluator<'_> {
    pub(super) fn phrase(&mut self, links: &[Link]) -> Result<Value> {
        let mut finished: Option<(Value, Span)> = None;
        let mut part = Part::new(self.value(&links[0].expr)?, links[0].expr.span);
        for (before, Link { expr, .. }) in links.iter().zip(&links[1..]) {
            // In `5 min 30 s/km` the quotient covers both terms.
            let (head, divisors) = expr
                .links(Level::Ratio)
                .map_or((expr, &[][..]), |ratio| (&ratio[0].expr, &ratio[1..]));
            let is_reciprocal = self.text(head.span) == "1"
                && self.source[head.span.end..].trim_start().starts_with('/');
            let mut next = self.value(head)?;
            if head.is_literal() && !is_reciprocal {
                if part.value.is_bare() && part.value.quantity.is_level() {
                    part = Part::new(
                        next.quantity.cast(&part.smallest).into(),
                        part.span.join(head.span),
                    );
                    continue;
                }
                next = self.with_implied_unit(&part, &next.quantity, head)?.into();
            }
            if before.expr.is_literal() && !is_reciprocal {
                return Err(self.missing_operator(part.span, head.span));
            }
            let is_alike = next.quantity.dimension() == part.smallest.dimension() && !is_reciprocal;
            if is_alike && (divisors.is_empty() || falls(&part, &next.quantity)) {
                part = self.mix(&part, &next.quantity, head.span)?;
                if !divisors.is_empty() {
                    part = Part::new(
                        self.multiply_by(part.value, part.span, divisors)?,
                        part.span.join(expr.span),
                    );
                }
                continue;
            }
            let next = self.multiply_by(next, head.span, divisors)?;
            if next.quantity.dimension() == part.smallest.dimension() && !is_reciprocal {
                part = self.mix(&part, &next.quantity, expr.span)?;
            } else {
                self.note_slips_in_phrase(&before.expr, expr);
                finished =
                    Some(self.append(
                        finished,
                        std::mem::replace(&mut part, Part::new(next, expr.span)),
                    )?);
            }
        }
        Ok(self.append(finished, part)?.0)
    }

    fn append(&mut self, finished: Option<(Value, Span)>, part: Part) -> Result<(Value, Span)> {
        let Some((product, span)) = finished else { return Ok((part.value, part.span)) };
        Ok((
            self.multiply((product, span), Op::Join, (part.value, part.span))?,
            span.join(part.span),
        ))
    }

    fn mix(&self, part: &Part, next: &Quantity, span: Span) -> Result<Part> {
        if !falls(part, next) {
            let gap = Span::new(part.span.end, span.start);
            return Err(Diagnostic::error(Kind::Ambiguous, "these could be added or multiplied")
                .at(part.span.join(span))
                .hint(format!(
                    "write {} or {}",
                    self.corrected(gap, " + "),
                    self.corrected(gap, " * ")
                ))
                .hint("quantities side by side add only in falling units, as in `5 ft 3 in`"));
        }
        let value = part.value.quantity.checked_add(next)?.into();
        Ok(Part { value, span: part.span.join(span), smallest: next.unit.clone() })
    }

    /// The inches of `5 ft 3`.
    fn with_implied_unit(
        &mut self,
        part: &Part,
        number: &Quantity,
        expr: &Expr,
    ) -> Result<Quantity> {
        let catalog = self.context.catalog;
        let named = part
            .smallest
            .as_single()
            .filter(|named| named.prefix.is_none() && !part.value.is_bare());
        let entry = named.and_then(|named| {
            catalog.view(self.context.lookup).get(Section::MixedUnits, &named.name)
        });
        let unit =
            entry.and_then(|entry| catalog.context_of(entry).unit(entry.get(Key::Value)?).ok());
        let quantity = unit.map(|unit| number.cast(&unit));
        // `5 ft 20` is no way to write a height.
        let is_a_part = |quantity: &Quantity| {
            quantity.base_value().is_ok_and(|size| size.compare(part.smallest.scale()).is_lt())
        };
        let quantity = quantity
            .filter(is_a_part)
            .ok_or_else(|| self.missing_operator(part.span, expr.span))?;
        let written = format!("{} {}", self.text(expr.span), quantity.unit);
        let note = guess(format!("`{}` is read as {written}", self.text(expr.span))).at(expr.span);
        self.note(note.hint(format!("write {}", self.corrected(expr.span, &written))));
        Ok(quantity)
    }

    fn missing_operator(&self, left: Span, right: Span) -> Diagnostic {
        let error = Diagnostic::error(
            Kind::Syntax,
            format!("expected an operator before `{}`", self.text(right)),
        )
        .at(right);
        let gap = Span::new(left.end, right.start);
        match self.text(left).chars().next_back() {
            Some('%') => error.hint("`%` is percent; for a remainder, write `mod(a, b)`"),
            Some(last) if last.is_alphabetic() => error.hint(format!(
                "write {} or {}",
                self.corrected(gap, " * "),
                self.corrected(gap, "^")
            )),
            _ => error.hint(format!("to multiply, write {}", self.corrected(gap, " * "))),
        }
    }
}

fn falls(part: &Part, next: &Quantity) -> bool {
    let is_plain = |unit: &Unit| !unit.is_none() && !unit.is_reading();
    is_plain(&part.smallest)
        && is_plain(&next.unit)
        && !part.value.is_bare()
        && next.unit.scale().compare(part.smallest.scale()).is_lt()
}
