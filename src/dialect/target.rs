//! Everything that a unit can be translated to: the dialects, and notations that are only written.

use super::{Dialect, Reader, cellml, latex, sbml};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::Catalog;
use crate::quantity::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Dialect(Dialect),
    Sbml,
    Cellml,
    Latex,
}

impl Target {
    /// Each with the name that `--to` takes.
    pub(crate) fn all() -> impl Iterator<Item = (&'static str, Self)> + Clone {
        let dialects =
            Dialect::NAMED.into_iter().map(|(name, dialect)| (name, Self::Dialect(dialect)));
        dialects.chain([("sbml", Self::Sbml), ("cellml", Self::Cellml), ("latex", Self::Latex)])
    }

    /// The text that the tool reads as this unit. XML has several lines, and is named `id` if
    /// there is one.
    pub(crate) fn write(self, unit: &Unit, id: Option<&str>, catalog: &Catalog) -> Result<String> {
        if unit.scale().is_negative() && self != Self::Dialect(Dialect::Sire) {
            return Err(Diagnostic::error(Kind::Notation, "only sire has negative units")
                .hint("write `|e|` for `e`, and change the sign of the values"));
        }
        let id = || {
            id.filter(|id| sbml::is_free_id(id)).map_or_else(|| sbml::id_of(unit), str::to_owned)
        };
        match self {
            Self::Dialect(dialect) => dialect.write(unit, catalog, Reader::Tool),
            Self::Sbml => sbml::write(&id(), unit, catalog),
            Self::Cellml => cellml::write(&id(), unit, catalog),
            Self::Latex => latex::write(unit, catalog),
        }
    }
}

/// XML without its line breaks and indents.
pub(crate) fn on_one_line(text: &str) -> String {
    text.lines().map(str::trim).collect()
}

/// How each other tool spells a unit, on one line and by the name that `--to` takes, or why it
/// cannot.
pub(crate) fn in_every_notation(
    unit: &Unit,
    catalog: &Catalog,
) -> Vec<(&'static str, Result<String>)> {
    let foreign = Target::all().filter(|(_, target)| *target != Target::Dialect(Dialect::Native));
    foreign
        .map(|(name, target)| {
            (name, target.write(unit, None, catalog).map(|text| on_one_line(&text)))
        })
        .collect()
}
