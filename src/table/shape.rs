//! The factors of a unit: whether those of two units pair off, and which defaults take their places.

use crate::number::Exponent;
use crate::quantity::{Base, Class, Dimension, Factor, Unit};
use crate::session::Session;

/// Inches in a foot, pounds in a stone, ounces in a pound, and minutes in an hour.
const PART_RATIOS: [f64; 4] = [12.0, 14.0, 16.0, 60.0];
/// In metres or kilograms: more than an inch or an ounce, and less than a foot or a pound.
const LARGEST_PART: f64 = 0.1;

pub(super) fn direct_default<'s>(like: &Unit, session: &'s Session) -> Option<&'s Unit> {
    session.defaults().units().iter().find(|unit| unit.dimension() == like.dimension())
}

/// `lbf ft` with a default in the place of each factor.
pub(super) fn factor_by_factor(from: &Unit, session: &Session) -> Option<Unit> {
    // `m N` would be read as millinewtons.
    let mut factors: Vec<&Factor> = from.factors().iter().collect();
    factors.sort_by_key(|factor| {
        factor.exponent.is_negative() || factor.named.dimension.is(Base::LENGTH)
    });
    let unit = factors.into_iter().try_fold(Unit::NONE, |product, factor| {
        let alone = Unit::from(factor.named.clone());
        if let Some(default) = direct_default(&alone, session) {
            return product.times(default, factor.exponent).ok();
        }
        // A default area covers the cm² of mg/cm².
        let sign = if factor.exponent.is_negative() { Exponent::ONE.neg() } else { Exponent::ONE };
        let power = Unit::NONE.times(&alone, factor.exponent).ok()?;
        product.times(direct_default(&Unit::NONE.times(&power, sign).ok()?, session)?, sign).ok()
    })?;
    (unit.factors().len() > 1 && has_same_shape(&unit, from)).then_some(unit)
}

/// Whether the factors of the two pair off, as those of km/h and nm/ps do.
pub(super) fn has_same_shape(one: &Unit, other: &Unit) -> bool {
    fn named(unit: &Unit) -> impl Iterator<Item = &Factor> {
        unit.factors().iter().filter(|factor| factor.named.class != Class::Multiplier)
    }
    let raised =
        |factor: &Factor| Dimension::none().times(&factor.named.dimension, factor.exponent).ok();
    let is_plain = |unit: &Unit| named(unit).all(|factor| factor.exponent == Exponent::ONE);
    // A litre is not the cube of any length that happens to be a default.
    let is_lone_name = named(other).count() == 1 && is_plain(other) && !is_plain(one);
    !is_lone_name
        && named(one).count() == named(other).count()
        && named(one).all(|ours| named(other).any(|theirs| raised(ours) == raised(theirs)))
}

/// Whether it is given in halves, quarters and so on, as inches and cups are.
pub(super) fn has_fractions(unit: &Unit) -> bool {
    unit.as_single().is_some_and(|named| {
        named.class != Class::Si
            && matches!(named.dimension.powers(), [(Base::LENGTH | Base::MASS, _)])
    })
}

/// Whether a smaller unit often goes with it, as inches do with feet, and ounces with pounds.
pub(super) fn has_parts(unit: &Unit) -> bool {
    let is_simple = unit.dimension().is(Base::LENGTH) || unit.dimension().is(Base::MASS);
    has_fractions(unit) && is_simple && unit.scale().to_f64() > LARGEST_PART
}

/// Whether `5/8` below it is a fraction, and not five of it and eight of its parts.
pub(super) fn has_bare_fractions(unit: &Unit) -> bool {
    has_fractions(unit) && !has_parts(unit)
}

/// Whether a unit has pounds, inches or the like in it.
pub(super) fn is_imperial(unit: &Unit) -> bool {
    unit.factors().iter().any(|Factor { named, .. }| {
        named.class != Class::Si
            && (named.dimension.is(Base::LENGTH) || named.dimension.is(Base::MASS))
            && !matches!(&*named.name, "angstrom" | "dalton" | "tonne")
    })
}

/// Whether two units add up to one value, as feet and inches do, and are not the same value twice.
pub(super) fn are_parts(one: &Unit, other: &Unit) -> bool {
    let ratio = one.scale().to_f64() / other.scale().to_f64();
    one.dimension().powers().len() == 1
        && one.dimension() == other.dimension()
        && PART_RATIOS.iter().any(|usual| (ratio.max(ratio.recip()) - usual).abs() < 1e-9)
}

/// Whether things are counted per this unit, or measured at so many of it: `cost_km`, `wind_10_m`.
pub(super) fn is_extent(unit: &Unit) -> bool {
    matches!(unit.dimension().powers(), [(Base::MASS | Base::TIME | Base::LENGTH, power)] if !power.is_negative())
}
