//! Chooses the unit that a column changes to: only one that its owner would recognise.

use super::bystanders::{breaks_convention, is_bystander, is_gas_by_mass, names_system};
use super::evidence::Evidence;
use super::notation::is_same;
use super::shape::{direct_default, factor_by_factor, has_same_shape, is_imperial};
use super::site::Site;
use super::words::WORDS;
use crate::quantity::{Base, Class, Factor, Unit};
use crate::session::Session;

/// No rain falls at a speed in a unit that is so many times its own.
const MAX_RAIN_RATIO: f64 = 1e4;
/// In metres. A speed in a shorter unit of length is not that of traffic alone.
const LEAST_TRAFFIC_LENGTH: f64 = 1e3;

pub(super) enum Target {
    Unit(Unit),
    /// The defaults give only this, which nobody would write here.
    Unfamiliar(Unit),
    None,
}

pub(super) fn target(from: &Unit, site: Site, evidence: &Evidence, session: &Session) -> Target {
    let Some(to) = session.defaults().unit_for(from, &session.catalog) else { return Target::None };
    let has_preset = session.settings().preset_in_force().is_some();
    let is_direct = direct_default(from, session).is_some();
    let is_spared =
        site != Site::Sbtab && !has_preset && is_bystander(from, &to, evidence, session);
    if (is_spared && !is_same(from, &to)) || is_gas_by_mass(from, &to, evidence) {
        return Target::Unfamiliar(to);
    }
    // A model needs all its parameters in one system of units, however they read.
    let is_compound = from.as_single().is_none()
        && !has_odd_volume(&to, from)
        && (!is_imperial(&to) || names_system(session));
    let is_model =
        site == Site::Sbtab || (site == Site::Cell && !is_direct && (has_preset || is_compound));
    if is_model {
        return Target::Unit(to);
    }
    if is_same(from, &to) {
        return Target::Unit(from.clone());
    }
    let is_work = evidence.names(from)
        && WORDS.quantities.get("energy").is_some_and(|work| work.words.has_any(&evidence.words));
    let kind_apart = |unit: &Unit| {
        let name = session.catalog.quantity_name(unit)?.replace(' ', "_");
        (WORDS.units.kinds_apart.has(&name) && !is_work).then_some(name)
    };
    let kind = kind_apart(from);
    let is_never_coherent = kind.as_ref().is_some_and(|kind| WORDS.units.never_coherent.has(kind));
    let is_swapped = session.defaults().has_swaps() && to.factors().len() > 1;
    // A humidity in g/kg is not given in oz/lb.
    let is_odd_ratio = is_swapped
        && to.dimension().is_none()
        && to.factors().iter().all(|factor| factor.named.dimension.is(Base::MASS))
        && is_imperial(&to)
        && !is_imperial(from);
    let familiar = if is_odd_ratio
        || is_rain_at_speed(from, &to, evidence)
        || breaks_convention(from, &to, evidence, session)
    {
        None
    } else if kind != kind_apart(&to) || (is_never_coherent && !is_direct && !is_swapped) {
        factor_by_factor(from, session).filter(|unit| is_common(unit, from, session))
    } else if is_direct {
        let is_depth = to.as_single().is_some() && is_yield(from, evidence);
        (!is_depth || !evidence.contradicts(from)).then(|| to.clone())
    } else if let Some(unit) = in_own_shape(from, &to, session) {
        Some(unit)
    } else {
        let is_depth = is_yield(from, evidence) && !has_same_shape(&to, from);
        (is_familiar(&to, from, has_preset, session) && !is_depth)
            .then(|| by_name(&to, from, has_preset, session))
            .flatten()
    };
    familiar.map_or(Target::Unfamiliar(to), Target::Unit)
}

/// J/m² for MJ/m², where the defaults give N/m, which is no simpler.
fn in_own_shape(from: &Unit, built: &Unit, session: &Session) -> Option<Unit> {
    if !(2..=built.factors().len()).contains(&from.factors().len()) || has_same_shape(built, from) {
        return None;
    }
    let unit = from.factors().iter().try_fold(Unit::NONE, |product, factor| {
        let default =
            session.defaults().unit_for(&factor.named.clone().into(), &session.catalog)?;
        product.times(&default, factor.exponent).ok()
    })?;
    (has_same_shape(&unit, from) && is_same(&unit, built)).then_some(unit)
}

/// Whether it is a volume from an area, such as bu/ac, which only of rain is given as a depth.
fn is_yield(from: &Unit, evidence: &Evidence) -> bool {
    from.factors().len() > 1
        && from.dimension().is(Base::LENGTH)
        && from
            .factors()
            .iter()
            .all(|factor| matches!(factor.named.dimension.powers(), [(Base::LENGTH, _)]))
        && !WORDS.names.precipitation.has_any(&evidence.words)
}

/// Whether it is a slow rate, such as that of rain, and `to` is for things that move.
fn is_rain_at_speed(from: &Unit, to: &Unit, evidence: &Evidence) -> bool {
    let is_short = |Factor { named, .. }: &Factor| {
        named.dimension.is(Base::LENGTH) && named.scale.to_f64() < LEAST_TRAFFIC_LENGTH
    };
    let is_of_traffic = to.dimension().without(Base::TIME).is(Base::LENGTH)
        && to.dimension().exponent(Base::TIME).is_negative()
        && !to.factors().iter().any(is_short);
    (WORDS.names.precipitation.has_any(&evidence.words) || (is_of_traffic && !evidence.names(from)))
        && from.factors().len() > 1
        && !to.scale().is_one()
        && to.scale().to_f64() > MAX_RAIN_RATIO * from.scale().to_f64()
}

/// A built unit, or its name where it has one: the lux, and not cd rad²/m². Whoever asks for V and A
/// has not asked to have mΩ in Ω.
fn by_name(built: &Unit, from: &Unit, has_preset: bool, session: &Session) -> Option<Unit> {
    let coherent = session.catalog.coherent_unit(from).ok();
    let Some(named) = coherent.filter(|unit| unit.as_single().is_some() && is_same(unit, built))
    else {
        return Some(built.clone());
    };
    let differs_by_prefix = from.as_single().is_some_and(|from| from.class == Class::Si);
    (has_preset || built.as_single().is_some() || !differs_by_prefix).then_some(named)
}

/// Whether litres or the like would become cubic kilometres or miles.
fn has_odd_volume(built: &Unit, from: &Unit) -> bool {
    let is_vast = |factor: &Factor| {
        factor.exponent.to_f64().abs() > 2.0
            && factor.named.dimension.is(Base::LENGTH)
            && factor.named.scale.to_f64() > 1.0
    };
    built.factors().iter().any(is_vast) && !from.factors().iter().any(is_vast)
}

/// Whether a unit that is built from the defaults reads as one for what `from` measures.
fn is_familiar(built: &Unit, from: &Unit, has_preset: bool, session: &Session) -> bool {
    let is_reciprocal = built.factors().iter().all(|factor| factor.exponent.is_negative());
    // Where the defaults are not named one by one, km/h would give a variance in km²/h², and
    // lb and in a yield in lb/in².
    let is_power = built.factors().len() > 1
        && built.factors().iter().all(|factor| factor.exponent.to_f64().abs() > 1.0);
    let is_per_land = from.factors().iter().any(|Factor { named, exponent, .. }| {
        let is_area =
            matches!(named.dimension.powers(), [(Base::LENGTH, power)] if power.numerator() == 2);
        is_area && exponent.is_negative()
    });
    let is_known = has_preset
        || (session.catalog.quantity_name(from).is_some()
            && (!is_per_land || names_system(session)));
    let is_stretched = (is_power || !is_known)
        && built.factors().len() > 1
        && factor_by_factor(from, session).is_none();
    (has_same_shape(built, from) && !is_stretched && !has_odd_volume(built, from))
        || (has_preset && session.catalog.is_customary(built))
        || (!is_reciprocal && is_common(built, from, session))
}

/// Whether the registry lists a unit of this size for what `like` measures.
fn is_common(unit: &Unit, like: &Unit, session: &Session) -> bool {
    let catalog = &session.catalog;
    let coherent =
        catalog.coherent_unit(like).ok().filter(|_| catalog.quantity_name(like).is_some());
    let common = catalog.common_units(like).ok().filter(|_| coherent.is_some()).unwrap_or_default();
    common.iter().chain(&coherent).any(|common| is_same(common, unit))
}
