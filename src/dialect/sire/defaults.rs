//! The unit that sire shows a quantity in.

use crate::eval::{Context, LookupScope};
use crate::quantity::{Base, Dimension, Unit};

/// What sire builds other units from, in the order of printing, each with the base unit of SI that
/// gives its power. Sire has charge in place of current.
const BASES: [(&str, &str); 7] =
    [("kg", "kg"), ("m", "m"), ("s", "s"), ("C", "A"), ("rad", "rad"), ("K", "K"), ("mol", "mol")];

/// The powers of length that the coefficients of the 12-6-4 potential have.
pub(super) const DISPERSION_POWERS: [i32; 3] = [4, 6, 12];

/// Action, power and force, in each of sire's two sets of defaults, which their energy tells apart.
const MECHANICAL: [(&str, [&str; 5]); 2] = [
    ("kcal", ["kcal s", "kcal/s", "kcal s/mol", "kcal/(mol s)", "kcal/angstrom"]),
    ("kJ", ["J s", "W", "J s/mol", "W/mol", "N"]),
];

/// The default for the dimension; else one of [`MECHANICAL`]; else molar energy with lengths, angles
/// and temperatures, as the terms of a force field are given; else a product of the base defaults.
pub(in crate::dialect) fn default_unit(dimension: &Dimension, context: Context) -> Option<Unit> {
    let (catalog, defaults) = (context.catalog, context.defaults?);
    let default =
        |dimension: &Dimension| defaults.units().iter().find(|unit| unit.dimension() == dimension);
    let unit = |text: &str| catalog.context(LookupScope::Builtin).unit(text).ok();
    let default_like = |text: &str| default(unit(text)?.dimension());
    let mechanical = || {
        let energy = default_like("J")?.scale();
        let (_, texts) = MECHANICAL
            .iter()
            .find(|(own, _)| unit(own).is_some_and(|own| own.scale() == energy))?;
        texts.iter().filter_map(|text| unit(text)).find(|unit| unit.dimension() == dimension)
    };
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
    let is_force_field_term = |energy: &&Unit| {
        let divides = |base: Base| ["m", "rad", "K"].map(Base::named).contains(&base);
        dimension.over(energy.dimension()).is_ok_and(|rest| match *rest.powers() {
            [(base, power)] if base == Base::named("m") && !power.is_negative() => {
                power.to_integer().is_some_and(|power| DISPERSION_POWERS.contains(&power))
            }
            ref powers => powers.iter().all(|&(base, power)| power.is_negative() && divides(base)),
        })
    };
    default(dimension).cloned().or_else(mechanical).or_else(|| {
        from_bases(default_like("J/mol").filter(is_force_field_term).cloned().unwrap_or(Unit::NONE))
    })
}
