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
    Known(Reading),
}

/// A unit seen from two sides. Following both tells a new mistake from the echo of an old one,
/// and a mistake in the model from a fault of modlunit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    /// The unit that the author means, as far as we can tell.
    pub(crate) meant: Unit,
    /// The unit that modlunit finds.
    pub(crate) seen: Unit,
    pub(crate) doubt: Doubt,
}

/// Why the two sides of a [`Reading`] differ. Of two reasons the later one prevails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    None,
    /// modlunit takes a name for the argument, at this index among the symbols, of an earlier block.
    Leak(usize),
    /// modlunit misreads the text of a unit.
    Misread,
    /// We have suggested a mend, and go on as if it were made.
    Mended,
}

impl Reading {
    pub(crate) const ONE: Self = Self::sure(Unit::ONE);

    pub(crate) const fn sure(unit: Unit) -> Self {
        Self { meant: unit, seen: unit, doubt: Doubt::None }
    }

    fn combine(self, other: Self, operation: impl Fn(Unit, Unit) -> Unit) -> Self {
        let (meant, seen) = (operation(self.meant, other.meant), operation(self.seen, other.seen));
        Self { meant, seen, doubt: self.doubt.max(other.doubt) }
    }
}

impl Value {
    pub(crate) const ONE: Self = Self::Known(Reading::ONE);

    pub(crate) const fn sure(unit: Unit) -> Self {
        Self::Known(Reading::sure(unit))
    }

    /// The reading, with a bare number as 1.
    pub(crate) fn reading(self) -> Option<Reading> {
        match self {
            Self::Bare => Some(Reading::ONE),
            Self::Unknown => None,
            Self::Known(reading) => Some(reading),
        }
    }

    /// Whether any function or power can take it: a number of scale 1, or one that fits everything.
    pub(crate) fn is_plain(self) -> bool {
        self.reading().is_none_or(|it| it.meant.matches(Unit::ONE) && it.seen.matches(Unit::ONE))
    }

    /// Whether its scale is 1, whatever its dimension.
    pub(crate) fn is_coherent(self) -> bool {
        self.reading().is_none_or(|it| Unit::number(it.seen.scale).matches(Unit::ONE))
    }

    /// The value once stored, where a number no longer adapts.
    pub(crate) fn fixed(self) -> Self {
        self.reading().map_or(Self::Unknown, Self::Known)
    }

    /// The value with `meant` in place of the unit that it had.
    pub(crate) fn mended(self, meant: Unit) -> Self {
        let mend = |reading| Self::Known(Reading { meant, doubt: Doubt::Mended, ..reading });
        self.reading().map_or(Self::Unknown, mend)
    }

    pub(crate) fn times(self, other: Self) -> Self {
        self.combine(other, |left, right| left * right)
    }

    pub(crate) fn over(self, other: Self) -> Self {
        self.combine(other, |left, right| left / right)
    }

    /// Nothing if no unit has such a power.
    pub(crate) fn raised(self, exponent: f64) -> Option<Self> {
        let Self::Known(reading) = self else { return Some(self) };
        let (meant, seen) = (reading.meant.powf(exponent)?, reading.seen.powf(exponent)?);
        Some(Self::Known(Reading { meant, seen, ..reading }))
    }

    pub(crate) fn within_limit(self) -> Result<Self> {
        if self.reading().is_none_or(|reading| reading.meant.within_limit()) {
            return Ok(self);
        }
        Err(Exponent::too_large())
    }

    fn combine(self, other: Self, operation: impl Fn(Unit, Unit) -> Unit) -> Self {
        if matches!((self, other), (Self::Bare, Self::Bare)) {
            return Self::Bare;
        }
        let both = self.reading().zip(other.reading());
        both.map_or(Self::Unknown, |(left, right)| Self::Known(left.combine(right, operation)))
    }
}
