//! SBML's `unitDefinition`: a product of (multiplier · 10^scale · kind)^exponent.

mod definition;
mod document;
mod sizes;
mod write;
mod xml;

pub(crate) use definition::Definition;
pub(crate) use document::{Document, MAX_SBML_BYTES, Model, is_sbml};
pub(crate) use write::{UnitList, id_of, is_free_id, write};
pub(crate) use xml::Attribute;

/// The kinds of every Level. But for `dimensionless` and `item`, each is a name in the registry.
const KINDS: [&str; 32] = [
    "ampere",
    "becquerel",
    "candela",
    "coulomb",
    "dimensionless",
    "farad",
    "gram",
    "gray",
    "henry",
    "hertz",
    "item",
    "joule",
    "katal",
    "kelvin",
    "kilogram",
    "litre",
    "lumen",
    "lux",
    "metre",
    "mole",
    "newton",
    "ohm",
    "pascal",
    "radian",
    "second",
    "siemens",
    "sievert",
    "steradian",
    "tesla",
    "volt",
    "watt",
    "weber",
];

/// The kinds that only some Levels have.
const OTHER_KINDS: [&str; 5] = ["avogadro", "Celsius", "celsius", "liter", "meter"];

/// A Level and Version of SBML.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edition {
    pub(crate) level: u8,
    version: u8,
}

impl Edition {
    pub(crate) fn has_offsets(self) -> bool {
        self == Self { level: 2, version: 1 }
    }

    pub(crate) fn allows_empty_definitions(self) -> bool {
        self >= Self { level: 3, version: 2 }
    }

    /// Every kind that a model of this edition may name.
    pub(crate) fn kinds(self) -> impl Iterator<Item = &'static str> {
        let has = move |kind: &&str| match *kind {
            "avogadro" => self.level >= 3,
            "Celsius" | "celsius" => self <= Self { level: 2, version: 1 },
            _ => self.level == 1,
        };
        KINDS.into_iter().chain(OTHER_KINDS.into_iter().filter(has))
    }
}

fn is_kind(name: &str) -> bool {
    KINDS.contains(&name) || OTHER_KINDS.contains(&name)
}
