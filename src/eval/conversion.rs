//! `to`: converts a value by the first rule that joins its dimension to the target's.

use super::mismatch::Operand;
use super::{Evaluator, Form, Origin, Value, guess};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::Number;
use crate::quantity::{Quantity, ScaleKind, Unit};
use crate::syntax::{Expr, Level, Link, Node, Op};

impl Evaluator<'_> {
    pub(super) fn conversions(&mut self, links: &[Link]) -> Result<Value> {
        let mut span = links[0].expr.span;
        let mut value = self.value(&links[0].expr)?;
        for step in links[1..].chunk_by(|_, next| next.op != Op::To) {
            let (targets, bridges) = step
                .split_at(step.iter().position(|link| link.op == Op::Via).unwrap_or(step.len()));
            if step[0].op != Op::To {
                let (message, hint) = match step[0].op {
                    Op::Via => (
                        "`via` needs a conversion before it",
                        "write it as in `300 K to meV via k_B`",
                    ),
                    _ => (
                        "a list can only follow `to` or `via`",
                        "write it as in `190 cm to ft, in`; separate statements with `;`",
                    ),
                };
                return Err(Diagnostic::error(Kind::Syntax, message)
                    .at(Span::new(span.end, step[0].expr.span.end))
                    .hint(hint));
            }
            let (quantity, form) = match self.special_target(&value.quantity, targets, bridges)? {
                Some(special) => special,
                None => self.convert_to_units(&value, span, targets, bridges)?,
            };
            (value, self.form) = (Value { quantity, origin: Origin::Conversion }, form);
            span = span.join(step[step.len() - 1].expr.span);
        }
        Ok(value)
    }

    fn convert_to_units(
        &mut self,
        value: &Value,
        span: Span,
        targets: &[Link],
        bridges: &[Link],
    ) -> Result<(Quantity, Form)> {
        let first = &targets[0].expr;
        let unit = self.unit(first)?;
        let quantity = if bridges.is_empty() {
            self.convert(value, span, &unit, first.span)?
        } else {
            self.via(Operand { quantity: &value.quantity, span }, &unit, first.span, bridges)?
        };
        if targets.len() == 1 {
            return Ok((quantity, Form::Plain));
        }
        let mut units = vec![unit];
        for Link { expr, .. } in &targets[1..] {
            let unit = self.unit(expr)?;
            self.convert(&quantity.clone().into(), first.span, &unit, expr.span)?;
            units.push(unit);
        }
        units.sort_by(|left, right| right.scale().compare(left.scale()));
        let is_mixable = |unit: &Unit| {
            unit.as_single().is_some()
                && !unit.is_reading()
                && unit.dimension() == quantity.dimension()
        };
        if !units.iter().all(is_mixable)
            || units.windows(2).any(|pair| pair[0].scale() == pair[1].scale())
        {
            return Err(Diagnostic::error(
                Kind::Syntax,
                "mixed units must be single units of different sizes, such as `ft, in`",
            )
            .at(first.span.join(targets[targets.len() - 1].expr.span)));
        }
        Ok((quantity.convert(&units[0])?, Form::Mixed(units)))
    }

    /// An expression as a unit. A number in it stays in it: `L/100km`.
    pub(super) fn unit(&mut self, expr: &Expr) -> Result<Unit> {
        if let Node::Chain(Level::Sum | Level::Measurement, links) = &expr.node {
            let list: Vec<&str> = links.iter().map(|link| self.text(link.expr.span)).collect();
            let are_units = links.iter().all(|link| matches!(link.expr.node, Node::Name));
            let mixed = are_units.then(|| {
                format!("for mixed units, write {}", self.corrected(expr.span, &list.join(", ")))
            });
            return Err(Diagnostic::error(Kind::Syntax, "expected a unit, found a sum")
                .at(expr.span)
                .with_hints(mixed)
                .hint("to go on from a conversion, put it in parentheses"));
        }
        let Quantity { number, unit } = self.value(expr)?.quantity;
        if number.is_one() {
            return Ok(unit);
        }
        self.require_linear(&Quantity::new(Number::ONE, unit.clone()), expr.span)?;
        unit.scaled(number.without_uncertainty()).at(expr.span)
    }

    pub(crate) fn convert(
        &mut self,
        value: &Value,
        span: Span,
        target: &Unit,
        target_span: Span,
    ) -> Result<Quantity> {
        // `°C to °F`, with no number, asks for the size of a degree.
        let is_step =
            value.is_bare() && matches!(value.quantity.unit.scale_kind(), ScaleKind::Offset { .. });
        let quantity = if is_step { &value.quantity.as_steps() } else { &value.quantity };
        if quantity.dimension() == target.dimension() {
            if matches!(value.origin, Origin::Difference | Origin::Derived)
                && !quantity.unit.is_interval()
            {
                self.note_if_taken_as_reading(target, span);
            }
            self.note_if_turned_twice(Operand { quantity, span }, target);
            self.note_if_below_zero(quantity)?;
            return quantity.rescale(target).at(span);
        }
        let source = Operand { quantity, span };
        if let Some(converted) = self.across_angles(source, target)? {
            return Ok(converted);
        }
        if let Some(converted) =
            self.between_gain_and_ratio(source, value.origin, target).at(span)?
        {
            return Ok(converted);
        }
        if let Some(converted) = self.by_equivalence(source, target).at(span)? {
            return Ok(converted);
        }
        Err(self.cannot_convert(source, target, target_span))
    }

    pub(super) fn note_if_taken_as_reading(&mut self, unit: &Unit, span: Span) {
        if let ScaleKind::Offset { interval, .. } = unit.scale_kind() {
            let note =
                guess("the result is taken as a reading, counted from absolute zero").at(span);
            self.note(note.hint(format!("for an interval, convert it to `{interval}`")));
        }
    }

    /// `3 dB to 1` and `100 to dB`.
    fn between_gain_and_ratio(
        &mut self,
        source: Operand,
        origin: Origin,
        target: &Unit,
    ) -> Result<Option<Quantity>> {
        let size = source.quantity.base_value()?;
        let value = match (source.quantity.unit.scale_kind(), target.scale_kind()) {
            (ScaleKind::Gain(logarithm), _) if target.dimension().is_none() => {
                logarithm.ratio(&size)?
            }
            (_, ScaleKind::Gain(logarithm)) if origin == Origin::AmplitudeRatio => {
                let note = Diagnostic::note(
                    Kind::Scale,
                    "this is a ratio of amplitudes, so its square is the ratio of powers",
                );
                self.note(note.at(source.span));
                return Quantity::from_base_value(&logarithm.reading(&size.mul(&size)?)?, target)
                    .map(Some);
            }
            (_, ScaleKind::Gain(logarithm)) if source.quantity.dimension().is_none() => {
                logarithm.reading(&size)?
            }
            _ => return Ok(None),
        };
        let note = guess("the ratio is taken as one of powers").at(source.span);
        self.note(note.hint("a ratio of amplitudes, such as voltages, is its square root"));
        Quantity::from_base_value(&value, target).map(Some)
    }

    /// `10 W + 3 dB`: the gain scales the quantity as it would shift a level of that dimension.
    pub(super) fn apply_gain(
        &self,
        left: Operand,
        right: Operand,
        subtract: bool,
    ) -> Result<Option<Quantity>> {
        if !matches!(right.quantity.unit.scale_kind(), ScaleKind::Gain(_))
            || left.quantity.unit.is_reading()
        {
            return Ok(None);
        }
        let Some(level) =
            self.context.catalog.level_for(left.quantity.dimension(), right.quantity.dimension())
        else {
            return Ok(None);
        };
        let ScaleKind::LogScale { logarithm, interval } = level.scale_kind() else {
            return Ok(None);
        };
        let gain = right.quantity.convert(interval)?.number;
        let ratio = logarithm.ratio(&if subtract { gain.neg() } else { gain })?;
        left.quantity.checked_mul(&ratio.into()).map(Some)
    }
}
