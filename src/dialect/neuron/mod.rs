//! NEURON's unit strings: `(m2-kg/sec2-coul)`. The check of its models shares the grammar and names.

mod grammar;
mod names;
mod read;
mod spelling;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use grammar::{Factor, Product};
pub(crate) use names::{BASE_NAMES, customary, in_base_units, look_up, near};
pub(super) use read::{Convention, read};
pub(crate) use spelling::{rounded, spell};
pub(super) use write::write;

use super::Reader;
use crate::eval::Context;
use crate::quantity::{Base, Quantity, Unit};

/// A concentration with its moles back, if it needs them to meet a default unit such as mM.
pub(super) fn for_default_units(quantity: &Quantity, context: Context) -> Option<Quantity> {
    let has_moles = |unit: &Unit| !unit.dimension().exponent(Base::AMOUNT).is_zero();
    context.defaults?.units().iter().find(|unit| has_moles(unit))?;
    let text = write(&quantity.unit, context.catalog, Reader::Person).ok()?;
    let unit = read(&text, context.catalog, Convention::Standard, &mut Vec::new()).ok()?;
    has_moles(&unit).then(|| quantity.cast(&unit))
}
