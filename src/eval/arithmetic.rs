//! Sums, products, powers and uncertainties.

use super::mismatch::Operand;
use super::{Evaluator, Origin, Reach, Value, guess};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::Number;
use crate::quantity::{Base, Class, Factor, Mapping, Quantity};
use crate::syntax::{Expr, Level, Link, Node, Op};

fn is_percent(factor: &Factor) -> bool {
    factor.0.name == "percent"
}

fn in_percent(quantity: &Quantity) -> bool {
    quantity.unit.lone().is_some_and(|named| named.name == "percent")
}

/// Whether a quantity is a number, perhaps written with `pi` or `million`.
pub(super) fn is_number(quantity: &Quantity) -> bool {
    quantity
        .unit
        .factors()
        .iter()
        .all(|(named, _)| named.dimension.is_none() && named.class == Class::Constant)
}

impl Evaluator<'_> {
    pub(super) fn negate(&mut self, inner: &Expr) -> Result<Value> {
        let Quantity { number, unit } = self.value(inner)?.quantity;
        let negated = Quantity::new(number.neg(), unit);
        // The minus of `-40 °C` belongs to the number; that of `-(40 °C)` would multiply a reading.
        if !matches!(inner.node, Node::Chain(Level::Run | Level::Measurement | Level::Phrase, _)) {
            self.require_linear(&negated, inner.span)?;
        }
        Ok(negated.into())
    }

    pub(super) fn sum(&mut self, links: &[Link]) -> Result<Value> {
        let mut span = links[0].expr.span;
        let mut total = Value::from(self.value(&links[0].expr)?.quantity.simplified()?);
        for Link { op, expr } in &links[1..] {
            let right = self.value(expr)?.quantity.simplified().at(expr.span)?;
            let (left, right) = (
                Operand { quantity: &total.quantity, span },
                Operand { quantity: &right, span: expr.span },
            );
            span = span.join(expr.span);
            total = self.add(left, right, *op == Op::Minus).at(span)?;
        }
        Ok(total)
    }

    fn add(&mut self, left: Operand, right: Operand, subtract: bool) -> Result<Value> {
        let combine = |first: &Quantity, second: &Quantity| {
            if subtract { first.checked_sub(second) } else { first.checked_add(second) }
        };
        let (first, second) = (left.quantity, right.quantity);
        if in_percent(second) && !in_percent(first) {
            self.require_linear(first, left.span)?;
            if first.dimension().is_none() && !first.unit.is_none() {
                self.note(
                    guess(format!("the percentage is taken of `{}`", self.text(left.span)))
                        .at(right.span),
                );
            }
            return Ok(combine(first, &first.checked_mul(&second.without_ratios()?)?)?.into());
        }
        let is_step = |reading: &Quantity, step: &Quantity| {
            reading.unit.interval().is_some_and(|unit| unit.dimension() == step.dimension())
        };
        if first.dimension() != second.dimension()
            && !is_step(first, second)
            && !is_step(second, first)
        {
            if let Some(scaled) = self.apply_gain(left, right, subtract)? {
                return Ok(scaled.into());
            }
            let verb = if subtract { "subtract" } else { "add" };
            return Ok(combine(first, &self.aligned(left, right, verb)?)?.into());
        }
        if !subtract && first.unit.is_reading() && second.unit.is_reading() {
            let interval = second.as_steps().to_string();
            if first.is_level() || second.is_level() {
                let linear = self.linear_target(first)?;
                let (left_text, right_text) = (self.text(left.span), self.text(right.span));
                let powers = format!("({left_text} to {linear}) + ({right_text} to {linear})");
                return Err(Diagnostic::error(Kind::Scale, "two levels cannot be added")
                    .hint(format!(
                        "to apply a gain, write {}",
                        self.corrected(right.span, &interval)
                    ))
                    .hint(format!(
                        "to add what they measure, write {}",
                        self.corrected(left.span.join(right.span), &powers)
                    )));
            }
            let note = guess(format!(
                "`{}` is taken as an interval, since readings do not add",
                self.text(right.span)
            ));
            self.note(
                note.at(right.span)
                    .hint(format!("write {}", self.corrected(right.span, &interval))),
            );
        }
        let quantity = combine(first, second)?;
        let is_absolute = |quantity: &Quantity| matches!(quantity.unit.mapping(), Mapping::Linear);
        let is_difference = subtract
            && quantity.dimension().is(Base::TEMPERATURE)
            && is_absolute(first)
            && is_absolute(second);
        Ok(Value {
            quantity,
            origin: if is_difference { Origin::Difference } else { Origin::Arithmetic },
        })
    }

    /// `right` in the dimension of `left`, for an operation that needs them alike.
    pub(super) fn aligned(
        &mut self,
        left: Operand,
        right: Operand,
        verb: &str,
    ) -> Result<Quantity> {
        if left.quantity.dimension() == right.quantity.dimension() {
            return Ok(right.quantity.clone());
        }
        let Some(aligned) = self.across_angles(right, &left.quantity.unit)? else {
            return Err(self.cannot_combine(left, right, verb));
        };
        if let Some(plain) = [left, right].iter().find(|side| side.quantity.unit.is_none()) {
            self.note(
                guess(format!("`{}` is taken as an angle in radians", self.text(plain.span)))
                    .at(plain.span),
            );
        }
        Ok(aligned)
    }

    pub(super) fn product(&mut self, links: &[Link]) -> Result<Value> {
        let first = self.value(&links[0].expr)?;
        self.note_if_reciprocal(links);
        self.multiply_by(first, links[0].expr.span, &links[1..])
    }

    /// `1/2 m` is half a metre, but whoever types `1/470 ohm` may mean its reciprocal.
    fn note_if_reciprocal(&mut self, links: &[Link]) {
        let ([first, Link { op: Op::Join, .. }, ..], Some(last)) = (links, links.last()) else {
            return;
        };
        let Some([one, Link { expr: Expr { node: Node::Number(divisor), span }, .. }]) =
            first.expr.links(Level::Fraction)
        else {
            return;
        };
        let is_usual =
            divisor.to_integer().is_some_and(|whole| whole <= 12 || whole.count_ones() == 1);
        if !is_usual && self.text(one.expr.span) == "1" && self.context.reach == Reach::All {
            let (whole, below) =
                (first.expr.span.join(last.expr.span), self.text(span.join(last.expr.span)));
            let note = Diagnostic::note(
                Kind::Syntax,
                format!("`{}` is read as one number", self.text(first.expr.span)),
            );
            self.note(note.at(whole).hint(format!(
                "for a reciprocal, write {}",
                self.corrected(whole, &format!("1/({below})"))
            )));
        }
    }

    pub(super) fn multiply_by(
        &mut self,
        mut product: Value,
        mut span: Span,
        links: &[Link],
    ) -> Result<Value> {
        for Link { op, expr } in links {
            let right = self.value(expr)?;
            product = self.multiply((product, span), *op, (right, expr.span))?;
            span = span.join(expr.span);
        }
        Ok(product)
    }

    pub(super) fn multiply(
        &mut self,
        (left, left_span): (Value, Span),
        op: Op,
        (right, right_span): (Value, Span),
    ) -> Result<Value> {
        let divides = matches!(op, Op::Over | Op::Per | Op::Fraction);
        let origin =
            if left.is_bare() && right.is_bare() { Origin::Names } else { Origin::Arithmetic };
        if !divides
            && right.is_bare()
            && left.quantity.unit.is_none()
            && right.quantity.number.is_one()
        {
            return Ok(Value {
                quantity: Quantity::new(left.quantity.number, right.quantity.unit),
                origin,
            });
        }
        if !divides
            && right.is_bare()
            && right.quantity.unit.is_reading()
            && is_number(&left.quantity)
        {
            return Ok(left.quantity.simplified()?.cast(&right.quantity.unit).into());
        }
        // A reading that goes on as a unit, as in `9 °F/h`, counts degrees.
        let goes_on = right.is_bare()
            && !right.quantity.unit.has(Class::Constant)
            && !right.quantity.dimension().is_none();
        let first = self.as_factor(left.is_bare() || goes_on, left.quantity, left_span)?;
        let second = self.as_factor(right.is_bare(), right.quantity, right_span)?;
        let quantity =
            if divides { first.checked_div(&second) } else { first.checked_mul(&second) };
        let quantity = quantity.at(if divides && second.number.is_zero() {
            right_span
        } else {
            left_span.join(right_span)
        })?;
        let factors = quantity.unit.factors();
        let is_ratio =
            |factor: &Factor| factor.0.dimension.is_none() && factor.0.class != Class::Constant;
        let scales_something = || {
            op == Op::Of
                || (first.unit.is_none() && in_percent(&second))
                || factors.iter().any(|factor| {
                    if is_ratio(factor) {
                        factor.1.to_integer() != Some(1)
                    } else {
                        !factor.1.is_negative()
                    }
                })
        };
        let is_operator = matches!(op, Op::Times | Op::Over | Op::Of) && origin != Origin::Names;
        let folds = is_operator && factors.iter().any(is_ratio) && scales_something();
        Ok(Value { quantity: if folds { quantity.without_ratios()? } else { quantity }, origin })
    }

    /// A quantity fit to be multiplied. A reading is so only as part of a unit.
    fn as_factor(&self, in_unit: bool, quantity: Quantity, span: Span) -> Result<Quantity> {
        if in_unit && matches!(quantity.unit.mapping(), Mapping::Offset { .. }) {
            return Ok(quantity.as_steps());
        }
        self.require_linear(&quantity, span)?;
        Ok(quantity)
    }

    /// What to write after `to` for a reading's absolute value.
    fn linear_target(&self, reading: &Quantity) -> Result<String> {
        let unit = self.context.catalog.coherent_unit(&reading.unit)?;
        Ok(if unit.is_none() { "1".to_owned() } else { unit.to_string() })
    }

    pub(super) fn require_linear(&self, quantity: &Quantity, span: Span) -> Result<()> {
        let Err(error) = quantity.require_linear() else { return Ok(()) };
        let absolute = self.linear_target(quantity)?;
        let converted = self.corrected(span, &format!("({} to {absolute})", self.text(span)));
        let error = error.at(span).hint(format!("for its absolute value, write {converted}"));
        if quantity.is_level() {
            return Err(error);
        }
        Err(error.hint(format!(
            "for an interval, write {}",
            self.corrected(span, &quantity.as_steps().to_string())
        )))
    }

    /// Powers group from the right, and a minus covers all that follows it: `2^-3^2` is `2^-(3^2)`.
    pub(super) fn power(&mut self, links: &[Link]) -> Result<Value> {
        let (last, bases) = links
            .split_last()
            .ok_or_else(|| Diagnostic::error(Kind::Syntax, "expected a value"))?;
        let mut result = self.value(&last.expr)?;
        for (at, Link { expr, .. }) in bases.iter().enumerate().rev() {
            let (negative, base) = match &expr.node {
                Node::Negate(inner) => (true, &**inner),
                _ => (false, expr),
            };
            let exponent = self.plain_number(
                &result.quantity,
                links[at + 1].expr.span.join(last.expr.span),
                "an exponent",
            )?;
            let value = self.value(base)?;
            result = self.raise(value, base, &exponent.into(), base.span.join(last.expr.span))?;
            if negative {
                result.quantity.number = result.quantity.number.neg();
            }
        }
        Ok(result)
    }

    pub(super) fn raise(
        &mut self,
        value: Value,
        base: &Expr,
        exponent: &Quantity,
        span: Span,
    ) -> Result<Value> {
        let origin = if value.is_bare() { Origin::Names } else { Origin::Arithmetic };
        let is_charge = value.is_bare() && self.text(base.span) == "e";
        let quantity = self.as_factor(value.is_bare(), value.quantity, base.span)?;
        let quantity = if origin == Origin::Names && !is_number(&quantity) {
            quantity
        } else {
            quantity.simplified()?
        };
        let power = &exponent.number;
        let raised = if quantity.dimension().is_none()
            && (origin != Origin::Names || power.to_exponent().is_err() || quantity.unit.is_none())
        {
            quantity.base_value()?.pow(power).map(Quantity::from)
        } else {
            power.to_exponent().and_then(|exponent| quantity.pow(exponent))
        };
        let advice = || "`e` is the elementary charge; for Euler's number, write `exp(…)`";
        if is_charge {
            self.note(Diagnostic::note(Kind::Math, advice()).at(base.span));
        }
        let quantity = raised
            .map_err(|error| error.at(span).with_hints(is_charge.then(|| advice().to_owned())))?;
        Ok(Value { quantity, origin })
    }

    /// The number that a quantity comes to, where `role` needs a plain one. The radian drops out.
    pub(super) fn plain_number(
        &self,
        quantity: &Quantity,
        span: Span,
        role: &str,
    ) -> Result<Number> {
        if !quantity.dimension().without(Base::ANGLE).is_none() {
            let found = self.context.catalog.describe_unit(&quantity.unit);
            let error = Diagnostic::error(
                Kind::Dimension,
                format!("{role} must be a plain number, not {found}"),
            )
            .at(span);
            let unit = quantity.simplified()?.unit;
            return Err(error.hint(format!(
                "divide it by a unit, as in {}",
                self.corrected(span, &format!("{} / (1 {unit})", self.grouped(span)))
            )));
        }
        quantity.base_value()
    }

    /// `10 ± 0.2 m`, `10 m ± 2 cm`, `10 m ± 5%`.
    pub(super) fn measurement(&mut self, links: &[Link]) -> Result<Value> {
        let span = links[0].expr.span;
        let mut measured = self.value(&links[0].expr)?.quantity.simplified()?;
        for Link { expr, .. } in &links[1..] {
            let error = self.value(expr)?.quantity;
            let deviation = if error.unit.factors().iter().any(is_percent) && !in_percent(&measured)
            {
                self.require_linear(&measured, span)?;
                let rest = error.unit.keeping(|factor| !is_percent(factor))?;
                if measured.unit.is_none() && rest.is_none() {
                    let note = guess(format!(
                        "`{}` is taken as a share of the value",
                        self.text(expr.span)
                    ))
                    .at(expr.span);
                    self.note(
                        note.hint("for percentage points, write the unit last, as in `(50 ± 2) %`"),
                    );
                }
                let share = error.number.div(&100.into())?.mul(&measured.number.abs())?;
                measured = measured.checked_mul(&Quantity::new(Number::ONE, rest))?;
                share
            } else if measured.unit.is_none() {
                let error = if is_number(&error) && links[0].expr.links(Level::Run).is_some() {
                    error.simplified()?
                } else {
                    error
                };
                measured = measured.cast(&error.unit);
                error.number
            } else {
                let (steps, error) = (measured.as_steps(), error.as_steps());
                let (left, right) = (
                    Operand { quantity: &steps, span },
                    Operand { quantity: &error, span: expr.span },
                );
                self.aligned(left, right, "give an uncertainty in")?.convert(&steps.unit)?.number
            };
            measured.number = measured.number.plus_or_minus(&deviation).at(expr.span)?;
        }
        Ok(measured.into())
    }
}
