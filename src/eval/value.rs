//! What an expression comes to.

use super::scope::Variable;
use super::subject::{MaybeSubject, Subject};
use crate::calendar::{Moment, MomentForm};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::number::{Notation, Number};
use crate::quantity::{Quantity, ScaleKind, Sense, Unit, UnitRole};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Amount(Amount),
    Truth(bool),
    Moment(Moment, MomentForm),
}

/// A quantity, with all that later steps need to know of it.
#[derive(Clone, Debug)]
pub(super) struct Amount {
    pub(super) quantity: Quantity,
    pub(super) sense: Sense,
    pub(super) subject: MaybeSubject,
    pub(super) origin: Origin,
    /// The text that it came from.
    pub(super) span: Span,
}

/// How an amount was typed, which decides the unit that it is shown in.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    /// Names of units and constants, with no number.
    Names,
    /// A number and its unit, as in `3 kWh/day`.
    Written,
    Arithmetic,
    /// Converted to a target, which may also ask for a form.
    Conversion(Form),
}

/// How an answer is written.
#[derive(Clone, Debug, Default)]
pub(crate) enum Form {
    #[default]
    Plain,
    /// Over these units, largest first: `6 ft 3 in`.
    Mixed(Vec<Unit>),
    /// The same, where the parts have been counted already, as the calendar's months are.
    Parts(Vec<Quantity>),
    /// With the name of its substance.
    Of(String),
    Radix(u8),
    Fraction,
    /// With zeros down to a place, or in a notation of its own.
    Digits {
        place: Option<i32>,
        notation: Option<Notation>,
    },
    /// `2:30:00`. The quantity is in the unit of the first part.
    Clock {
        has_hours: bool,
        has_seconds: bool,
    },
    /// The same quantity in several units.
    Every(Vec<Quantity>),
    /// This unit with no number, as Myokit shows what was typed with none.
    Alone(Unit),
}

impl Value {
    pub(super) fn into_amount(self, span: Span) -> Result<Amount> {
        match self {
            Self::Amount(amount) => Ok(Amount { span, ..amount }),
            Self::Truth(_) => {
                let message = "a comparison cannot be part of a calculation";
                let hint = "compare last, as in `2 * x > 1 m`";
                Err(Diagnostic::error(Kind::Syntax, message).at(span).hint(hint))
            }
            Self::Moment(moment, _) => {
                let message = format!("a {} is no quantity", moment.kind());
                let hint = "add or subtract a duration, or subtract another date or time";
                Err(Diagnostic::error(Kind::Scale, message).at(span).hint(hint))
            }
        }
    }

    /// As a variable or an argument holds it.
    pub(super) fn into_variable(self, span: Span) -> Result<Variable> {
        if let Self::Moment(moment, _) = self {
            return Ok(Variable::Moment(moment));
        }
        let Amount { quantity, sense, subject, .. } = self.into_amount(span)?;
        Ok(Variable::Amount { quantity, sense, subject })
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Amount(own), Self::Amount(other)) => own.quantity.is_same(&other.quantity),
            (Self::Truth(own), Self::Truth(other)) => own == other,
            (Self::Moment(own, _), Self::Moment(other, _)) => own == other,
            _ => false,
        }
    }

    pub(super) fn is_conversion(&self) -> bool {
        matches!(self, Self::Amount(Amount { origin: Origin::Conversion(_), .. }))
    }
}

impl Amount {
    pub(super) fn new(quantity: impl Into<Quantity>, span: Span) -> Self {
        Self {
            quantity: quantity.into(),
            sense: Sense::Plain,
            subject: None,
            origin: Origin::Arithmetic,
            span,
        }
    }

    /// A unit or constant with no number.
    pub(super) fn bare(unit: Unit, span: Span) -> Self {
        let (mut sense, mut subject, mut is_substance) = (Sense::Plain, None, false);
        if let Some(named) = unit.as_single() {
            (sense, subject) = (named.sense, named.substance.as_deref().map(Subject::of_substance));
            is_substance = named.role == Some(UnitRole::Substance);
        }
        let quantity = Quantity::new(Number::ONE, if is_substance { Unit::NONE } else { unit });
        Self { quantity, sense, subject, origin: Origin::Names, span }
    }

    /// The same thing, written as another quantity.
    pub(super) fn with(&self, quantity: Quantity) -> Self {
        Self { sense: self.sense, subject: self.subject.clone(), ..Self::new(quantity, self.span) }
    }

    pub(super) fn substance(&self) -> Option<&str> {
        self.subject.as_ref()?.substance()
    }

    /// Whether it is a substance and no amount of one.
    pub(super) fn is_substance(&self) -> bool {
        self.substance().is_some() && self.unit().is_none() && self.quantity.number.is_one()
    }

    pub(super) fn unit(&self) -> &Unit {
        &self.quantity.unit
    }

    pub(super) fn is_bare(&self) -> bool {
        matches!(self.origin, Origin::Names)
    }

    /// Its quantity. With no number, `°C` is the size of a degree.
    pub(super) fn size(&self) -> Quantity {
        let is_step =
            self.is_bare() && matches!(self.unit().scale_kind(), ScaleKind::Offset { .. });
        if is_step { self.quantity.as_steps() } else { self.quantity.clone() }
    }
}
