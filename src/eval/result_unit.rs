//! Chooses the unit that an answer is shown in.

use super::{Context, DialectHooks, Evaluator, Form, LookupScope, Origin, Value};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::quantity::{Base, Class, Factor, Quantity, ScaleKind, Unit};

impl Evaluator<'_> {
    /// A value in the unit and the form that it is shown in.
    pub(crate) fn shown(&mut self, value: Value) -> Result<(Quantity, Form)> {
        let Context { foreign, defaults, .. } = self.context;
        let form = match value.origin {
            Origin::Conversion => std::mem::take(&mut self.form),
            Origin::Names
                if foreign.is_some_and(DialectHooks::shows_units_alone)
                    && defaults.is_none_or(|defaults| defaults.units().is_empty())
                    && value.quantity.number.is_one()
                    && !value.quantity.unit.has(Class::Constant) =>
            {
                Form::Alone(value.quantity.unit.clone())
            }
            _ => Form::Plain,
        };
        Ok((self.in_result_unit(value)?, form))
    }

    /// The target; else a default unit; else, with no number, coherent SI; else the units typed.
    pub(super) fn in_result_unit(&mut self, value: Value) -> Result<Quantity> {
        let Value { quantity, origin } = value;
        let catalog = self.context.catalog;
        self.note_if_below_zero(&quantity)?;
        if origin == Origin::Conversion {
            return Ok(quantity);
        }
        let is_step = origin == Origin::Names
            && matches!(quantity.unit.scale_kind(), ScaleKind::Offset { .. });
        let quantity = if is_step { quantity.as_steps() } else { quantity };
        let typed = self.in_simplest_form(if origin == Origin::Written {
            quantity.cancelled()?
        } else {
            quantity.simplified()?
        })?;
        match self.context.defaults.and_then(|defaults| defaults.unit_for(&typed.unit, catalog)) {
            Some(unit) => match (origin, unit.scale_kind()) {
                (Origin::Difference, ScaleKind::Offset { interval, .. }) => typed.convert(interval),
                (Origin::Derived, _) if !typed.unit.is_interval() => {
                    self.note_if_taken_as_reading(&unit, self.statement);
                    typed.convert(&unit)
                }
                _ => typed.convert(&unit),
            },
            None if origin == Origin::Names => typed.convert(&catalog.coherent_unit(&typed.unit)?),
            None => Ok(typed),
        }
    }

    pub(super) fn note_if_below_zero(&mut self, quantity: &Quantity) -> Result<()> {
        if matches!(quantity.unit.scale_kind(), ScaleKind::Offset { .. })
            && quantity.base_value()?.is_negative()
        {
            let limit = if quantity.dimension().is(Base::TEMPERATURE) {
                "absolute zero"
            } else {
                "the absolute zero of its scale"
            };
            self.note(
                Diagnostic::note(Kind::Scale, format!("this reading is below {limit}"))
                    .at(self.statement),
            );
        }
        Ok(())
    }

    /// The units typed, with like dimensions cancelled; or a simpler coherent form of SI units.
    pub(super) fn typed_unit(&self, quantity: &Quantity) -> Result<Quantity> {
        self.in_simplest_form(quantity.simplified()?)
    }

    fn in_simplest_form(&self, quantity: Quantity) -> Result<Quantity> {
        let catalog = self.context.catalog;
        let unit = &quantity.unit;
        if unit.factors().len() > 1 && self.radian_is_spare(unit) {
            return quantity.rescale(
                &catalog
                    .coherent_unit(&catalog.base_unit(&unit.dimension().without(Base::ANGLE))?)?,
            );
        }
        if unit.has(Class::Constant) {
            return quantity
                .convert(&catalog.coherent_unit(&catalog.base_unit(unit.dimension())?)?);
        }
        let is_si = unit.factors().iter().all(|factor| factor.named.class == Class::Si);
        if !is_si || unit.factors().len() < 2 || catalog.is_customary(unit) {
            return Ok(quantity);
        }
        let Ok(coherent) = catalog.coherent_unit(unit) else { return Ok(quantity) };
        let in_bases = |unit: &Unit| {
            unit.factors().iter().all(|factor| {
                factor
                    .named
                    .dimension
                    .powers()
                    .first()
                    .is_some_and(|power| factor.named.dimension.is(power.0))
            })
        };
        let rank = |unit: &Unit| (unit.factors().len(), !in_bases(unit));
        if rank(&coherent) < rank(unit) { quantity.convert(&coherent) } else { Ok(quantity) }
    }

    /// Whether a product with an angle is a known quantity only without it: torque times rpm.
    fn radian_is_spare(&self, unit: &Unit) -> bool {
        let angle = unit.dimension().exponent(Base::ANGLE);
        if angle.is_zero() || angle.is_negative() {
            return false;
        }
        let is_named = |dimension| {
            self.context.catalog.quantities_of(dimension, LookupScope::Builtin).next().is_some()
        };
        let angle_of = |factor: &Factor| factor.named.dimension.exponent(Base::ANGLE).numerator();
        let multiplies_another = unit
            .factors()
            .iter()
            .any(|factor| angle_of(factor) == 0 && !factor.exponent.is_negative());
        let is_plane = unit.factors().iter().all(|factor| angle_of(factor).abs() < 2);
        let without = unit.dimension().without(Base::ANGLE);
        multiplies_another && is_plane && !is_named(unit.dimension()) && is_named(&without)
    }
}
