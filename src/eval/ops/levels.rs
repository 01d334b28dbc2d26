//! A level spread over a bandwidth or an area, such as dBm/Hz. It is a level of its own, whose
//! reference is 1 mW/Hz.

use std::sync::Arc;

use crate::diagnostic::Result;
use crate::eval::env::Env;
use crate::eval::value::{Amount, Origin};
use crate::number::Exponent;
use crate::quantity::{
    Base, Dimension, Label, NamedUnit, Quantity, ScaleKind, Style, Unit, UnitRole,
};

/// Whether it is a gain that is also spread out as a level is: the dBc of dBc/Hz.
pub(super) fn is_relative(unit: &Unit) -> bool {
    unit.role() == Some(UnitRole::Relative)
}

/// Such a gain as the level of a plain number.
fn as_level(gain: &NamedUnit) -> Option<Arc<NamedUnit>> {
    let ScaleKind::Gain(logarithm) = gain.scale_kind.clone() else { return None };
    let interval = NamedUnit { role: None, label: Label::new("dB"), ..gain.clone() }.into();
    let scale_kind = ScaleKind::LogScale { logarithm, interval };
    Some(Arc::new(NamedUnit {
        scale_kind,
        dimension: Dimension::none(),
        whole_level: Some(gain.clone().into()),
        ..gain.clone()
    }))
}

/// What a level measures, once it is no longer spread out.
fn whole_dimension(level: &NamedUnit) -> Dimension {
    match &level.whole_level {
        Some(whole) if is_relative(whole) => Dimension::none(),
        Some(whole) => whole.dimension().clone(),
        None => level.dimension.clone(),
    }
}

/// The product or quotient, if it spreads a level out or gathers it again.
pub(super) fn product(
    env: &Env,
    left: &Amount,
    divides: bool,
    right: &Amount,
) -> Result<Option<Amount>> {
    let span = left.span.join(right.span);
    let (level, other) =
        if divides || left.quantity.is_level() { (left, right) } else { (right, left) };
    let named = match level.unit().as_single() {
        Some(gain) if is_relative(level.unit()) && other.is_bare() => as_level(gain),
        named => named.filter(|_| level.quantity.is_level()).cloned(),
    };
    let Some(named) = &named.filter(|_| !other.unit().is_reading()) else { return Ok(None) };
    if !divides {
        let fits = whole_dimension(named).over(&named.dimension)? == *other.unit().dimension();
        let whole = named.whole_level.as_ref().filter(|_| fits && !level.is_bare());
        let Some(whole) = whole else { return Ok(None) };
        let value = level.quantity.base_value()?.mul(&other.quantity.base_value()?)?;
        let value = if let ScaleKind::Gain(logarithm) = whole.scale_kind() {
            logarithm.reading(&value)?
        } else {
            value
        };
        return Ok(Some(Amount::new(Quantity::from_base_value(&value, whole)?, span)));
    }
    if !may_spread(env, named, other.unit()) || (level.is_bare() && !other.is_bare()) {
        return Ok(None);
    }
    let unit = spread(named, other.unit())?;
    if other.is_bare() {
        let origin = if level.is_bare() { Origin::Names } else { Origin::Written };
        return Ok(Some(Amount { origin, ..Amount::new(level.quantity.cast(&unit), span) }));
    }
    let value = level.quantity.base_value()?.div(&other.quantity.base_value()?)?;
    Ok(Some(Amount::new(Quantity::from_base_value(&value, &unit)?, span)))
}

/// A power spreads over a bandwidth or an area, and an amplitude over a length or a bandwidth's
/// root. Any other quotient, such as dBm/km, is more likely a slope in dB.
fn may_spread(env: &Env, level: &NamedUnit, over: &Unit) -> bool {
    let is_amplitude =
        env.context.catalog.has_dimension_of(UnitRole::Amplitude, &whole_dimension(level));
    let (length, time) = if is_amplitude {
        (Exponent::ONE, Exponent::HALF)
    } else {
        (Exponent::whole(2), Exponent::ONE)
    };
    let is_spread = |&power: &(Base, Exponent)| {
        power == (Base::LENGTH, length) || power == (Base::TIME, time.neg())
    };
    level.interval().is_some_and(|gain| !gain.is_none())
        && !over.dimension().is_none()
        && over.dimension().powers().iter().all(is_spread)
}

fn spread(level: &Arc<NamedUnit>, over: &Unit) -> Result<Unit> {
    let label = |ascii: bool| {
        let above = level.label.spelled(ascii, false);
        let below = Style { ascii, ..Style::default() }.unit(over, false);
        if over.factors().len() > 1 {
            format!("{above}/({below})")
        } else {
            format!("{above}/{below}")
        }
    };
    Ok(NamedUnit {
        label: Label { text: label(false), ascii: label(true), plural: None },
        scale_kind: level.scale_kind.clone(),
        whole_level: level.whole_level.clone().or_else(|| Some(level.clone().into())),
        ..NamedUnit::new(
            &label(true),
            level.scale.div(over.scale())?,
            level.dimension.over(over.dimension())?,
        )
    }
    .into())
}
