//! The Levels and Versions of SBML, and the kinds of unit that each has.

/// The kinds of every Level. But for `dimensionless` and `item`, each is a name in the registry.
pub(in crate::dialect) const KINDS: [&str; 32] = [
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
    pub(super) version: u8,
}

impl Edition {
    pub(crate) const fn new(level: u8, version: u8) -> Self {
        Self { level, version }
    }

    /// The latest Version of its Level.
    pub(super) fn last_version(self) -> u8 {
        if self.level == 2 { 5 } else { 2 }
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

pub(super) fn is_kind(name: &str) -> bool {
    KINDS.contains(&name) || OTHER_KINDS.contains(&name)
}
