//! A unit as SBML and CellML define one: named units to any real powers.

use std::sync::Arc;

use super::tree::fraction;
use crate::diagnostic::Result;
use crate::number::{Exponent, Number};
use crate::quantity::{MAX_FACTORS, NamedUnit, Unit, too_many_factors};

/// How near a fraction must come to an exponent that has too many digits to be one.
const TOLERANCE: f64 = 1e-11;

/// A [`Unit`] has only fractions for exponents, but a fitted rate constant may have any number.
#[derive(Clone, Default)]
pub(crate) struct Product {
    factors: Vec<(Arc<NamedUnit>, Number)>,
}

impl From<&Unit> for Product {
    fn from(unit: &Unit) -> Self {
        let factors = unit.factors().iter();
        Self { factors: factors.map(|it| (it.named.clone(), it.exponent.into())).collect() }
    }
}

impl Product {
    pub(crate) fn factors(&self) -> &[(Arc<NamedUnit>, Number)] {
        &self.factors
    }

    /// This product times `other` to a power.
    pub(super) fn times(mut self, other: &Self, power: &Number) -> Result<Self> {
        for (named, exponent) in &other.factors {
            let exponent = exponent.mul(power)?;
            if exponent.to_f64().abs() > f64::from(Exponent::LIMIT) {
                return Err(Exponent::too_large());
            }
            match self.factors.iter_mut().find(|factor| factor.0.is_same(named)) {
                Some((_, sum)) => *sum = sum.add(&exponent)?,
                None => self.factors.push((named.clone(), exponent)),
            }
        }
        if self.factors.len() > MAX_FACTORS {
            return Err(too_many_factors());
        }
        Ok(self)
    }

    pub(crate) fn unit(&self) -> Result<Unit> {
        self.factors.iter().try_fold(Unit::NONE, |product, (named, exponent)| {
            let power = fraction(exponent)
                .or_else(|error| nearest_fraction(exponent.to_f64()).ok_or(error))?;
            product.times(&named.clone().into(), power)
        })
    }
}

/// The first convergent of the number's continued fraction that is near enough.
#[expect(clippy::cast_possible_truncation, reason = "saturates, which no exponent can hold")]
fn nearest_fraction(number: f64) -> Option<Exponent> {
    let (mut rest, mut last, mut before) = (number, (1.0, 0.0), (0.0, 1.0));
    loop {
        let whole = rest.floor();
        (last, before) = ((whole * last.0 + before.0, whole * last.1 + before.1), last);
        let exponent = Exponent::new(last.0 as i64, last.1 as i64).ok()?;
        if (exponent.to_f64() - number).abs() <= TOLERANCE * number.abs() {
            return Some(exponent);
        }
        rest = Some((rest - whole).recip()).filter(|rest| rest.is_finite())?;
    }
}
