//! One named unit with its prefix: the factor that units are made of.

use std::sync::Arc;

use super::Unit;
use crate::diagnostic::Result;
use crate::number::Number;
use crate::quantity::{Dimension, Sense, UnitRole};

/// How a named unit is printed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) ascii: String,
    /// For a unit that prints as a word.
    pub(crate) plural: Option<String>,
}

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

/// What a named unit counts as when an answer's unit is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// A coherent SI unit or the gram, with any prefix.
    Si,
    Other,
    /// Works like a unit, but an answer is not shown in it unless it is asked for.
    Constant,
    /// A number inside a unit, as in `L/100km`. Its scale is that number.
    Multiplier,
}

/// Whether a unit counts whole rounds, which decides how it meets the radian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RotationKind {
    None,
    /// Cycles in a time, with no angle in the dimension: the hertz.
    Cycles,
    /// Turns, as an angle: rpm.
    Turns,
}

/// A reading is `factor` times the logarithm of a ratio to `base`.
#[derive(Clone, Debug)]
pub(crate) struct Logarithm {
    pub(crate) base: Number,
    pub(crate) factor: Number,
}

impl Logarithm {
    pub(crate) fn ratio(&self, reading: &Number) -> Result<Number> {
        self.base.pow(&reading.div(&self.factor)?)
    }

    pub(crate) fn reading(&self, ratio: &Number) -> Result<Number> {
        ratio.log(&self.base)?.mul(&self.factor)
    }
}

/// How a number in this unit maps to the quantity.
#[derive(Clone, Debug)]
pub(crate) enum ScaleKind {
    Linear,
    /// Linear, but a difference between readings and never a reading itself: Δ°C.
    Interval,
    /// Linear in a dimension of its own, whose base unit is the logarithm of a ratio: dB.
    Gain(Logarithm),
    /// Zero lies at `zero`, in base units: °C.
    Offset {
        zero: Number,
        interval: Unit,
    },
    /// The logarithm of a ratio to the unit's scale: dBm, pH.
    LogScale {
        logarithm: Logarithm,
        interval: Unit,
    },
    /// A number that names a size, and has no arithmetic: AWG. With zeros, -3 is written 4/0.
    Gauge {
        has_zeros: bool,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct NamedUnit {
    /// The registry's name for it, without the prefix: `meter`.
    pub(crate) name: String,
    /// The prefix's long name and value.
    pub(crate) prefix: Option<(String, Number)>,
    pub(crate) label: Label,
    /// Its size in base units, prefix included.
    pub(crate) scale: Number,
    pub(crate) dimension: Dimension,
    pub(crate) scale_kind: ScaleKind,
    pub(crate) class: Class,
    pub(crate) rotation: RotationKind,
    pub(crate) role: Option<UnitRole>,
    /// That of the value which defines it.
    pub(crate) sense: Sense,
    /// The quantity that it is declared to measure.
    pub(crate) quantity: Option<String>,
    /// The units that it stands for, where it is a shorthand: mi/h for mph.
    pub(crate) parts: Option<Unit>,
    /// For a level per some unit, the level itself: dBm for dBm/Hz.
    pub(crate) whole_level: Option<Unit>,
    /// The regional name that its size rests on.
    pub(crate) regional: Option<String>,
    /// The substance that it is an amount of, or that it stands for.
    pub(crate) substance: Option<String>,
    /// What an answer that uses it must say.
    pub(crate) caution: Option<String>,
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
