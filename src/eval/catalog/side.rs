//! One side of an equivalence, and the units that it matches.

use crate::quantity::{Class, Dimension, Unit};

/// What one side of an equivalence matches.
#[derive(Clone, Debug)]
pub(super) enum Side {
    /// Any unit of a quantity.
    Quantity(Dimension),
    /// `length/volume`: a length over a volume.
    Quotient(Dimension, Dimension),
    /// A unit itself, with any prefix.
    Unit(Unit),
}

impl Side {
    pub(super) fn matches(&self, unit: &Unit) -> bool {
        let factors =
            || unit.factors().iter().filter(|factor| factor.named.class != Class::Multiplier);
        let half = |negative: bool| {
            let mut factors = factors().filter(|factor| factor.exponent.is_negative() == negative);
            factors
                .try_fold(Dimension::none(), |dimension, factor| {
                    dimension.times(&factor.named.dimension, factor.exponent)
                })
                .ok()
        };
        match self {
            Self::Quantity(dimension) => dimension == unit.dimension(),
            Self::Quotient(above, below) => {
                half(false).as_ref() == Some(above) && half(true) == Some(below.inverse())
            }
            Self::Unit(wanted) => {
                wanted.factors().len() == factors().count()
                    && wanted.factors().iter().all(|theirs| {
                        factors().any(|ours| {
                            ours.named.name == theirs.named.name && ours.exponent == theirs.exponent
                        })
                    })
            }
        }
    }
}
