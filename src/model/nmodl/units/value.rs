//! The unit of an expression.

use super::Unit;
use crate::diagnostic::Result;
use crate::number::Exponent;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    /// Bare numbers, which take the unit of whatever they meet.
    Bare,
    /// Spoilt by an error that has been reported. It fits everything.
    Unknown,
    Known(UnitPair),
}

/// A unit seen from two sides. Following both tells a new mistake from the echo of an old one,
/// and a mistake in the model from a fault of modlunit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct UnitPair {
    /// The unit that the author means, as far as we can tell.
    pub(crate) meant: Unit,
    /// The unit that modlunit finds.
    pub(crate) seen: Unit,
    pub(crate) divergence: Divergence,
}

/// Why the two sides of a [`UnitPair`] differ. Of two reasons the later one prevails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Divergence {
    None,
    /// modlunit takes a name for the argument, at this index among the symbols, of an earlier block.
    Leak(usize),
    /// modlunit misreads the text of a unit.
    Misread,
    /// We have suggested a mend, and go on as if it were made.
    Mended,
}

impl UnitPair {
    pub(crate) const ONE: Self = Self::sure(Unit::ONE);

    pub(crate) const fn sure(unit: Unit) -> Self {
        Self { meant: unit, seen: unit, divergence: Divergence::None }
    }

    fn combine(self, other: Self, operation: impl Fn(Unit, Unit) -> Unit) -> Self {
        let (meant, seen) = (operation(self.meant, other.meant), operation(self.seen, other.seen));
        Self { meant, seen, divergence: self.divergence.max(other.divergence) }
    }
}

impl Value {
    pub(crate) const ONE: Self = Self::Known(UnitPair::ONE);

    pub(crate) const fn sure(unit: Unit) -> Self {
        Self::Known(UnitPair::sure(unit))
    }

    /// The pair, with a bare number as 1.
    pub(crate) fn pair(self) -> Option<UnitPair> {
        match self {
            Self::Bare => Some(UnitPair::ONE),
            Self::Unknown => None,
            Self::Known(pair) => Some(pair),
        }
    }

    /// Whether any function or power can take it: a number of scale 1, or one that fits everything.
    pub(crate) fn is_plain(self) -> bool {
        self.pair().is_none_or(|it| it.meant.matches(Unit::ONE) && it.seen.matches(Unit::ONE))
    }

    /// Whether its scale is 1, whatever its dimension.
    pub(crate) fn is_coherent(self) -> bool {
        self.pair().is_none_or(|it| Unit::number(it.seen.scale).matches(Unit::ONE))
    }

    /// The value once stored, where a number no longer adapts.
    pub(crate) fn fixed(self) -> Self {
        self.pair().map_or(Self::Unknown, Self::Known)
    }

    /// The value with `meant` in place of the unit that it had.
    pub(crate) fn mended(self, meant: Unit) -> Self {
        let mend = |pair| Self::Known(UnitPair { meant, divergence: Divergence::Mended, ..pair });
        self.pair().map_or(Self::Unknown, mend)
    }

    pub(crate) fn times(self, other: Self) -> Self {
        self.combine(other, |left, right| left * right)
    }

    pub(crate) fn over(self, other: Self) -> Self {
        self.combine(other, |left, right| left / right)
    }

    /// Nothing if no unit has such a power.
    pub(crate) fn raised(self, exponent: f64) -> Option<Self> {
        let Self::Known(pair) = self else { return Some(self) };
        let (meant, seen) = (pair.meant.powf(exponent)?, pair.seen.powf(exponent)?);
        Some(Self::Known(UnitPair { meant, seen, ..pair }))
    }

    pub(crate) fn within_limit(self) -> Result<Self> {
        if self.pair().is_none_or(|pair| pair.meant.within_limit()) {
            return Ok(self);
        }
        Err(Exponent::too_large())
    }

    fn combine(self, other: Self, operation: impl Fn(Unit, Unit) -> Unit) -> Self {
        if matches!((self, other), (Self::Bare, Self::Bare)) {
            return Self::Bare;
        }
        let both = self.pair().zip(other.pair());
        both.map_or(Self::Unknown, |(left, right)| Self::Known(left.combine(right, operation)))
    }
}
