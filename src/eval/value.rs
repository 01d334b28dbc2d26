//! What an expression comes to.

use crate::diagnostic::Span;
use crate::number::Number;
use crate::quantity::{Quantity, ScaleKind, Sense, Unit};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Amount(Amount),
    Truth(bool),
}

/// A quantity, with all that later steps need to know of it.
#[derive(Clone, Debug)]
pub(super) struct Amount {
    pub(super) quantity: Quantity,
    pub(super) sense: Sense,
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
    Radix(u8),
    Fraction,
    /// The same quantity in several units.
    Every(Vec<Quantity>),
    /// This unit with no number, as Myokit shows what was typed with none.
    Alone(Unit),
}

impl Value {
    pub(super) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Amount(own), Self::Amount(other)) => own.quantity.is_same(&other.quantity),
            (Self::Truth(own), Self::Truth(other)) => own == other,
            _ => false,
        }
    }

    pub(super) fn is_conversion(&self) -> bool {
        matches!(self, Self::Amount(Amount { origin: Origin::Conversion(_), .. }))
    }
}

impl Amount {
    pub(super) fn new(quantity: impl Into<Quantity>, span: Span) -> Self {
        Self { quantity: quantity.into(), sense: Sense::Plain, origin: Origin::Arithmetic, span }
    }

    /// A unit or constant with no number.
    pub(super) fn bare(unit: Unit, span: Span) -> Self {
        let sense = unit.as_single().map_or(Sense::Plain, |named| named.sense);
        Self { quantity: Quantity::new(Number::ONE, unit), sense, origin: Origin::Names, span }
    }

    /// The same thing, written as another quantity.
    pub(super) fn with(&self, quantity: Quantity) -> Self {
        Self { sense: self.sense, ..Self::new(quantity, self.span) }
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
