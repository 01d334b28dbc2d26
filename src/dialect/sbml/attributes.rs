//! The attributes that bear on units, and the editions that have them.

use super::edition::Edition;
use crate::diagnostic::{Diagnostic, Kind};
use crate::dialect::xml::{Attribute, Element};
use crate::text::{did_you_mean, nearest};

/// The attributes whose value is a kind or the id of a definition.
pub(super) const REFERENCES: [&str; 8] = [
    "units",
    "substanceUnits",
    "timeUnits",
    "volumeUnits",
    "areaUnits",
    "lengthUnits",
    "extentUnits",
    "spatialSizeUnits",
];

/// What a `unit` element has in one edition or another.
const OF_UNIT: [&str; 9] =
    ["kind", "exponent", "scale", "multiplier", "offset", "metaid", "sboTerm", "id", "name"];

/// Whether a `unit` element may have it. An attribute with a prefix belongs to someone else.
pub(super) fn is_known(name: &str) -> bool {
    OF_UNIT.contains(&name) || name.contains(':')
}

pub(super) fn misspelt(element: Element, attribute: Attribute) -> Diagnostic {
    let known: &[&str] = if element.name() == "unit" { &OF_UNIT } else { &REFERENCES };
    let message = format!("`{}` has no attribute `{}`", element.name(), attribute.name);
    Diagnostic::error(Kind::UnknownName, message)
        .at(element.name_span(attribute))
        .with_hints(did_you_mean(&nearest(attribute.name, known)))
}

/// The first and the last edition in which an element has an attribute, if not all do.
fn editions_with(element: &str, attribute: &str) -> Option<[(u8, u8); 2]> {
    Some(match (element, attribute) {
        ("unit", "multiplier") | ("species", "substanceUnits") => [(2, 1), (3, 2)],
        ("unit", "id" | "name") => [(3, 2), (3, 2)],
        ("unit", "offset") => [(2, 1), (2, 1)],
        ("species", "units") => [(1, 1), (1, 2)],
        ("species", "spatialSizeUnits") | ("event", "timeUnits") => [(2, 1), (2, 2)],
        ("kineticLaw", "timeUnits" | "substanceUnits") => [(1, 1), (2, 1)],
        ("model", _) if REFERENCES.contains(&attribute) => [(3, 1), (3, 2)],
        _ => return None,
    })
}

/// What is wrong with an attribute of a core element, as far as it bears on units.
pub(super) fn fault(
    element: Element,
    attribute: Attribute,
    edition: Edition,
) -> Option<Diagnostic> {
    let name = attribute.name;
    if let Some(editions) = editions_with(element.name(), name) {
        let [first, last] = editions.map(|(level, version)| Edition::new(level, version));
        let Edition { level, version } = edition;
        return (!(first..=last).contains(&edition)).then(|| {
            let message = format!(
                "`{}` has no attribute `{name}` in Level {level} Version {version}",
                element.name()
            );
            Diagnostic::error(Kind::Definition, message).at(element.name_span(attribute))
        });
    }
    // No other attribute of SBML has this word in its name.
    let is_about_units = name.as_bytes().windows(4).any(|word| word.eq_ignore_ascii_case(b"unit"));
    let is_right =
        REFERENCES.contains(&name) || name == "hasOnlySubstanceUnits" || name.contains(':');
    (is_about_units && !is_right && element.name() != "unit").then(|| misspelt(element, attribute))
}
