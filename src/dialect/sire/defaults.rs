//! The unit that sire shows a quantity in.

use crate::eval::{Context, LookupScope};
use crate::quantity::{Base, Dimension, Unit};

/// What sire builds other units from, in the order of printing, each with the base unit of SI that
/// gives its power. Sire has charge in place of current.
const BASES: [(&str, &str); 7] =
    [("kg", "kg"), ("m", "m"), ("s", "s"), ("C", "A"), ("rad", "rad"), ("K", "K"), ("mol", "mol")];

/// The default for the dimension; else molar energy over lengths, angles and temperatures, as
/// force constants are given; else a product of the base defaults.
pub(in crate::dialect) fn default_unit(dimension: &Dimension, context: Context) -> Option<Unit> {
    let (catalog, defaults) = (context.catalog, context.defaults?);
    let default =
        |dimension: &Dimension| defaults.units().iter().find(|unit| unit.dimension() == dimension);
    let default_like =
        |text: &str| default(catalog.context(LookupScope::Builtin).unit(text).ok()?.dimension());
    let from_bases = |start: Unit| {
        let mut rest = dimension.over(start.dimension()).ok()?;
        let charges = rest.exponent(Base::named("A"));
        rest = rest.times(&Dimension::of(Base::TIME), charges.neg()).ok()?;
        let mut powers = BASES.iter().map(|(like, base)| (like, rest.exponent(Base::named(base))));
        let unit = powers.try_fold(start, |unit, (like, power)| {
            if power.is_zero() { Some(unit) } else { unit.times(default_like(like)?, power).ok() }
        })?;
        (unit.dimension() == dimension).then_some(unit)
    };
    let is_force_constant = |energy: &&Unit| {
        let divides = |base: Base| ["m", "rad", "K"].map(Base::named).contains(&base);
        dimension.over(energy.dimension()).is_ok_and(|rest| {
            rest.powers().iter().all(|&(base, power)| power.is_negative() && divides(base))
        })
    };
    default(dimension).cloned().or_else(|| {
        from_bases(default_like("J/mol").filter(is_force_constant).cloned().unwrap_or(Unit::NONE))
    })
}
