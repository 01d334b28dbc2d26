//! A unit as modlunit sees it: a float times powers of its nine base units.

use std::ops::{Div, Mul};

use crate::dialect::neuron::{self, BASE_NAMES};
use crate::number::Exponent;

/// Powers count in these parts of one, so that square and cube roots stay exact.
const PARTS: i16 = 12;
/// Scales that differ by less than this share are the same to modlunit.
const TOLERANCE: f64 = 1e-5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    pub(crate) scale: f64,
    powers: [i16; BASE_NAMES.len()],
}

impl Unit {
    pub(crate) const ONE: Self = Self::number(1.0);

    pub(crate) const fn number(scale: f64) -> Self {
        Self { scale, powers: [0; BASE_NAMES.len()] }
    }

    /// The meaning of a name that NEURON knows by itself.
    pub(crate) fn built_in(name: &str) -> Option<Self> {
        let (scale, powers) = neuron::in_base_units(name)?;
        Some(Self { scale, powers: powers.map(|power| power * PARTS) })
    }

    pub(crate) fn is_number(self) -> bool {
        self.conforms(Self::ONE)
    }

    /// Whether the dimensions are the same.
    pub(crate) fn conforms(self, other: Self) -> bool {
        self.powers == other.powers
    }

    pub(crate) fn matches(self, other: Self) -> bool {
        let ratio = self.scale / other.scale;
        self.conforms(other) && ((ratio - 1.0).abs() <= TOLERANCE || ratio.is_nan())
    }

    pub(super) fn within_limit(self) -> bool {
        self.powers
            .iter()
            .all(|power| i32::from(*power).abs() <= Exponent::LIMIT * i32::from(PARTS))
    }

    /// Nothing if a power of a base unit would be an odd fraction.
    #[expect(clippy::cast_possible_truncation, reason = "saturates, which is past the limit")]
    pub(crate) fn powf(self, exponent: f64) -> Option<Self> {
        match exponent {
            1.0 => return Some(self),
            -1.0 => return Some(Self::ONE / self),
            _ => {}
        }
        let powers = self.powers.map(|power| f64::from(power) * exponent);
        let is_whole = powers.iter().all(|power| (power - power.round()).abs() < 1e-6);
        let powers = powers.map(|power| power.round() as i16);
        is_whole.then(|| Self { scale: self.scale.powf(exponent), powers })
    }

    /// Whether NEURON's notation can express it.
    pub(crate) fn is_writable(self) -> bool {
        self.scale.is_normal() && self.powers.iter().all(|power| power % PARTS == 0)
    }

    /// Stands for the dimension. That of a product is the wrapping sum of those of its factors.
    pub(super) fn fingerprint(self) -> i64 {
        let mix = |sum: i64, &power: &i16| sum.wrapping_mul(1_000_003).wrapping_add(power.into());
        self.powers.iter().fold(0, mix)
    }

    pub(crate) fn base_powers(self) -> impl Iterator<Item = (&'static str, f64)> {
        BASE_NAMES.into_iter().zip(self.powers.map(|power| f64::from(power) / f64::from(PARTS)))
    }
}

impl Mul for Unit {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let powers = std::array::from_fn(|at| self.powers[at].saturating_add(other.powers[at]));
        Self { scale: self.scale * other.scale, powers }
    }
}

impl Div for Unit {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let powers = std::array::from_fn(|at| self.powers[at].saturating_sub(other.powers[at]));
        Self { scale: self.scale / other.scale, powers }
    }
}
