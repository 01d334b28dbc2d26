//! What a unit is made of. It is a product of named units, and a named unit may in turn have units
//! in it, as `mph` has its parts, so the types are defined together.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::number::{Exponent, Number};
use crate::quantity::{Dimension, Sense, UnitRole};

/// A unit, such as `km/h`, or no unit at all.
///
/// Get one from [`Session::unit`](crate::Session::unit) or [`Quantity::unit`](crate::Quantity::unit).
#[derive(Clone, Debug)]
pub struct Unit(pub(super) Option<Arc<Product>>);

#[derive(Debug)]
pub(super) struct Product {
    pub(super) factors: SmallVec<[Factor; 3]>,
    pub(super) dimension: Dimension,
    pub(super) scale: Number,
}

/// A named unit to a power.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub(crate) named: Arc<NamedUnit>,
    pub(crate) exponent: Exponent,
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

/// How a named unit is printed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) ascii: String,
    /// For a unit that prints as a word.
    pub(crate) plural: Option<String>,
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

/// A reading is `factor` times the logarithm of a ratio to `base`.
#[derive(Clone, Debug)]
pub(crate) struct Logarithm {
    pub(crate) base: Number,
    pub(crate) factor: Number,
}
