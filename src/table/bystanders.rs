//! Columns that the defaults could cover, though they were named for other columns.
//!
//! Whoever asks for heights in cm and weights in kg has not asked for glucose in kg/cm³.

use super::evidence::Evidence;
use super::notation::{is_percent, is_same};
use super::shape::{direct_default, factor_by_factor, has_same_shape, is_imperial};
use super::words::WORDS;
use crate::number::Exponent;
use crate::quantity::{Base, Factor, Unit};
use crate::session::Session;

/// A concentration is given in no unit of kilograms or pounds that is so many times its own.
const MAX_CONCENTRATION_RATIO: f64 = 1e4;
/// By so many digits at most, a unit with a name of its own may change by the way: litres or hours.
const MAX_NAME_DIGITS: f64 = 6.0;
/// The same for a power of a length, with room for ft² to become mi².
const MAX_POWER_DIGITS: f64 = 8.0;
/// An age in years may be wanted in days, but not in hours.
const MAX_CONVENTION_DIGITS: f64 = 3.7;
/// In kg/m³: g/mL and lb/gal are units of a density, and g/dL is none.
const LEAST_DENSITY_PER_LITRE: f64 = 100.0;
const GRAM_IN_KG: f64 = 1e-3;
const LITRE_IN_CUBIC_METRES: f64 = 1e-3;

/// Whether the column would come out in a unit that nobody meant it to have.
pub(super) fn is_bystander(from: &Unit, to: &Unit, evidence: &Evidence, session: &Session) -> bool {
    let is_built = direct_default(from, session).is_none() && !names_system(session);
    breaks_convention(from, to, evidence, session)
        || is_share_as_trace(from, to, evidence)
        || (is_built && is_accidental(to, from, evidence))
        || (is_built
            && is_concentration(from, evidence, session)
            && !suits_concentration(to, from, session))
}

/// Whether the defaults are a length, a mass and the second, and so are meant for every column.
pub(super) fn names_system(session: &Session) -> bool {
    let named = |base| session.defaults().units().iter().find(|unit| unit.dimension().is(base));
    named(Base::LENGTH).is_some()
        && named(Base::MASS).is_some()
        && named(Base::TIME).is_some_and(|time| time.scale().is_one())
}

/// Whether the column is a latitude, an age or the like, and the user has named no unit for such.
pub(super) fn breaks_convention(
    from: &Unit,
    to: &Unit,
    evidence: &Evidence,
    session: &Session,
) -> bool {
    let is_usual = |text: &str| session.unit(text).is_ok_and(|usual| is_same(&usual, from));
    let is_chosen = || {
        session.settings().default_units.iter().any(|text| is_like(from, text, session))
            && (to.scale().is_one() || digits_apart(from, to) < MAX_CONVENTION_DIGITS)
    };
    let mut conventions = WORDS.conventions.iter();
    conventions.any(|(like, words)| words.has_any(&evidence.words) && is_usual(like))
        && !is_chosen()
}

fn is_like(unit: &Unit, other: &str, session: &Session) -> bool {
    session.unit(other).is_ok_and(|other| other.dimension() == unit.dimension())
}

fn digits_apart(one: &Unit, other: &Unit) -> f64 {
    (one.scale().to_f64() / other.scale().to_f64()).log10().abs()
}

fn is_mass(factor: &Factor) -> bool {
    factor.named.dimension.is(Base::MASS)
}

/// Whether a humidity or the like would be given in parts per million.
fn is_share_as_trace(from: &Unit, to: &Unit, evidence: &Evidence) -> bool {
    is_percent(from)
        && WORDS.names.shares.has_any(&evidence.words)
        && to.scale().to_f64() < from.scale().to_f64()
}

/// Whether the ppm of a gas, which are by volume, would become a ratio of masses such as g/kg.
pub(super) fn is_gas_by_mass(from: &Unit, to: &Unit, evidence: &Evidence) -> bool {
    let (names, Evidence { words, neighbours, .. }) = (&WORDS.names, evidence);
    from.dimension().is_none()
        && from.as_single().is_some()
        && to.factors().iter().any(is_mass)
        && (names.gases.has_any(words)
            || (names.soluble_gases.has_any(words) && names.gases.has_any(neighbours)))
        && !names.metals.has_any(neighbours)
}

/// Whether the defaults only happen to make this unit: an acceleration of `lbf` and `lb`, square
/// inches for acres, and the minutes of `L` and `L/min` for a timestamp.
fn is_accidental(built: &Unit, from: &Unit, evidence: &Evidence) -> bool {
    let most = if from.as_single().is_some() { MAX_NAME_DIGITS } else { MAX_POWER_DIGITS };
    let is_far = digits_apart(built, from) > most;
    if from.dimension().is(Base::TIME) {
        return is_far || WORDS.names.stamps.has_any(&evidence.words);
    }
    let cancels_mass =
        built.factors().iter().any(is_mass) && built.dimension().exponent(Base::MASS).is_zero();
    let is_power = built.factors().len() == 1 && built.as_single().is_none();
    (cancels_mass && !has_same_shape(built, from)) || (is_imperial(built) && is_power && is_far)
}

/// The `dL` of `mg/dL`.
fn named_divisor(unit: &Unit) -> Option<&Factor> {
    unit.factors().iter().find(|factor| factor.exponent == Exponent::ONE.neg())
}

/// Whether it counts or weighs what a volume holds a little of: `mg/dL`, `µg/m³`, `10³/µL`.
fn is_concentration(from: &Unit, evidence: &Evidence, session: &Session) -> bool {
    let is_per_litre = named_divisor(from).is_some();
    let least = if is_per_litre { LEAST_DENSITY_PER_LITRE } else { 1.0 };
    // The density of a gas is given in g/L.
    let is_density = from.scale().is_one() && WORDS.names.densities.has_any(&evidence.words);
    (is_per_litre && is_like(from, "1/m^3", session))
        || (is_like(from, "kg/m^3", session) && from.scale().to_f64() < least && !is_density)
}

/// Whether a concentration is given in such a unit. SI's own suits all but a laboratory's mg/dL and
/// 10³/µL. Any other needs a default for each factor, and kilograms or pounds a like size.
fn suits_concentration(built: &Unit, from: &Unit, session: &Session) -> bool {
    let is_of_laboratory = named_divisor(from)
        .is_some_and(|volume| volume.named.scale.to_f64() < LITRE_IN_CUBIC_METRES);
    let is_heavy = |factor: &Factor| is_mass(factor) && factor.named.scale.to_f64() > GRAM_IN_KG;
    let is_count_per_litre = !from.factors().iter().any(is_mass) && named_divisor(built).is_some();
    let is_vast = built.factors().iter().any(is_heavy)
        && built.scale().to_f64() > MAX_CONCENTRATION_RATIO * from.scale().to_f64();
    (built.scale().is_one() && !is_of_laboratory)
        || is_count_per_litre
        || (factor_by_factor(from, session).is_some() && !is_vast)
}
