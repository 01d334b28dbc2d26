//! One named unit with its prefix: the factor that units are made of.

use std::sync::Arc;

use super::types::{Class, Label, Logarithm, NamedUnit, RotationKind, ScaleKind, Unit};
use crate::diagnostic::Result;
use crate::number::Number;
use crate::quantity::{Dimension, Sense};

impl Label {
    pub(crate) fn new(text: &str) -> Self {
        Self { text: text.to_owned(), ascii: text.to_owned(), plural: None }
    }

    pub(crate) fn spelled(&self, ascii: bool, plural: bool) -> &str {
        match &self.plural {
            Some(word) if plural && (!ascii || word.is_ascii()) => word,
            _ if ascii => &self.ascii,
            _ => &self.text,
        }
    }
}

impl Logarithm {
    pub(crate) fn ratio(&self, reading: &Number) -> Result<Number> {
        self.base.pow(&reading.div(&self.factor)?)
    }

    pub(crate) fn reading(&self, ratio: &Number) -> Result<Number> {
        ratio.log(&self.base)?.mul(&self.factor)
    }
}

impl NamedUnit {
    /// A plain linear unit.
    pub(crate) fn new(name: &str, scale: Number, dimension: Dimension) -> Self {
        Self {
            name: name.to_owned(),
            prefix: None,
            label: Label::new(name),
            scale,
            dimension,
            scale_kind: ScaleKind::Linear,
            class: Class::Other,
            rotation: RotationKind::None,
            role: None,
            sense: Sense::Plain,
            quantity: None,
            parts: None,
            whole_level: None,
            regional: None,
            substance: None,
            caution: None,
        }
    }

    pub(crate) fn multiplier(number: Number) -> Self {
        Self { class: Class::Multiplier, ..Self::new("", number, Dimension::none()) }
    }

    /// The same unit, marked as a difference between readings.
    pub(crate) fn as_interval(&self) -> Self {
        Self { scale_kind: ScaleKind::Interval, ..self.clone() }
    }

    /// For a scale of readings, the unit of the difference between two.
    pub(crate) fn interval(&self) -> Option<&Unit> {
        match &self.scale_kind {
            ScaleKind::Offset { interval, .. } | ScaleKind::LogScale { interval, .. } => {
                Some(interval)
            }
            _ => None,
        }
    }

    /// Whether the two are one unit, however each was spelled.
    pub(crate) fn is_same(self: &Arc<Self>, other: &Arc<Self>) -> bool {
        Arc::ptr_eq(self, other)
            || (self.name == other.name
                && self.scale == other.scale
                && self.dimension == other.dimension)
    }
}
