//! The sizes of the kinds that SBML and CellML build their units from.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::{Catalog, LookupScope};
use crate::number::Number;
use crate::quantity::{NamedUnit, Unit};
use crate::registry::Section;

/// Level 3 of SBML fixes its `avogadro` at the value of CODATA 2006.
const AVOGADRO: &str = "6.02214179e23";

pub(super) fn builtin(name: &str, catalog: &Catalog) -> Result<Unit> {
    catalog.word(name, LookupScope::Builtin)?.ok_or_else(|| {
        Diagnostic::error(Kind::UnknownName, format!("`{name}` is not a built-in unit"))
    })
}

pub(super) fn power_of_ten(number: &Number) -> Option<i32> {
    let power = number.magnitude();
    Number::from(10).pow(&power.into()).is_ok_and(|ten| ten == *number).then_some(power)
}

/// So many of a kind, under the name that people use for that size: `nmol`, `h`.
pub(crate) fn sized(kind: &str, size: Number, catalog: &Catalog) -> Result<Unit> {
    if size.is_zero() || size.is_negative() {
        let message = "the file may have this multiplier, but no unit has a size of zero or less";
        return Err(Diagnostic::error(Kind::Notation, message));
    }
    let unit = match kind {
        "dimensionless" | "item" => Unit::NONE,
        "avogadro" => Unit::NONE.scaled(Number::parse(AVOGADRO)?)?,
        "Celsius" => builtin("celsius", catalog)?,
        _ => builtin(kind, catalog)?,
    };
    let Some(named) = unit.as_single().filter(|_| !size.is_one() && kind != "avogadro") else {
        return unit.scaled(size);
    };
    let wanted = size.mul(unit.scale())?;
    let choices =
        catalog.view(LookupScope::Builtin).section(Section::Prefixes).map(Some).chain([None]);
    let prefixed =
        choices.filter_map(|prefix| catalog.with_prefix(named, prefix, LookupScope::Builtin));
    let times = ["minute", "hour", "day", "week"]
        .into_iter()
        .filter_map(|name| builtin(name, catalog).ok());
    let is_decimal = |named: &Arc<NamedUnit>| {
        named.prefix.as_ref().is_none_or(|prefix| power_of_ten(&prefix.1).is_some())
    };
    let found = times
        .chain(prefixed.filter(is_decimal).map(Unit::from))
        .find(|other| *other.scale() == wanted && other.dimension() == unit.dimension());
    found.map_or_else(|| unit.scaled(size), Ok)
}
