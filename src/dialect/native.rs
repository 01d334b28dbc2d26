//! The calculator's own notation, as one end of a translation.

use std::sync::Arc;

use super::Brackets;
use crate::diagnostic::{Diagnostic, Result};
use crate::eval::{Catalog, Context, LookupScope};
use crate::number::{Exponent, Format};
use crate::quantity::{Class, Factor, NamedUnit, Style, Unit};

/// Enough for a float to come back unchanged.
const FULL_DIGITS: i32 = 17;

pub(super) fn read(text: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    let context = Context { dialect: Some(&Brackets), ..catalog.context(LookupScope::All) };
    let (unit, own_notes) = context.unit_with_notes(text)?;
    notes.extend(own_notes);
    Ok(unit)
}

pub(super) fn write(unit: &Unit, ascii: bool, catalog: &Catalog) -> Result<String> {
    let style = Style { format: Format { digits: FULL_DIGITS, ..Format::default() }, ascii };
    let unit = with_native_names(unit, catalog)?;
    Ok(if unit.is_none() { "1".to_owned() } else { style.unit(&unit, false) })
}

/// Spells out in SI each factor whose label would not read back: a kilo-inch, NEURON's `faraday`.
pub(super) fn with_native_names(unit: &Unit, catalog: &Catalog) -> Result<Unit> {
    let reads_back = |named: &Arc<NamedUnit>| {
        let read = catalog.word(&named.label.text, LookupScope::All).ok().flatten();
        named.class == Class::Multiplier
            || read.is_some_and(|read| {
                read.scale().equals(&named.scale) && *read.dimension() == named.dimension
            })
    };
    if unit.factors().iter().all(|factor| reads_back(&factor.named)) {
        return Ok(unit.clone());
    }
    unit.factors().iter().try_fold(Unit::NONE, |product, Factor { named, exponent: power }| {
        let own = Unit::from(named.clone());
        if reads_back(named) {
            return product.times(&own, *power);
        }
        let coherent =
            if named.dimension.is_none() { Unit::NONE } else { catalog.coherent_unit(&own)? };
        let size = NamedUnit::multiplier(named.scale.div(coherent.scale())?);
        let size = if size.scale.is_one() { Unit::NONE } else { size.into() };
        product.times(&size.times(&coherent, Exponent::ONE)?, *power)
    })
}
