//! What a registry file may hold. `docs/registry.md` explains each key.

use super::table::{Key, Section};

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Text(Key),
    /// A list of strings, or one string.
    List(Key),
    /// Kept only when true.
    Flag(Key),
    Table(&'static [(&'static str, Shape)]),
}

pub(super) struct Layout {
    pub(super) name: &'static str,
    pub(super) section: Section,
    /// How to read an entry that is not a table.
    pub(super) short: Option<Shape>,
    pub(super) keys: &'static [(&'static str, Shape)],
    /// An entry needs exactly one of these keys.
    pub(super) one_of: &'static [&'static str],
}

const UNIT: &[(&str, Shape)] = &[
    ("value", Shape::Text(Key::Value)),
    ("base", Shape::Text(Key::Base)),
    ("symbols", Shape::List(Key::Symbol)),
    ("aliases", Shape::List(Key::Alias)),
    ("plurals", Shape::List(Key::Plural)),
    ("prefixes", Shape::List(Key::Takes)),
    ("quantity", Shape::Text(Key::Quantity)),
    ("doc", Shape::Text(Key::Doc)),
    ("source", Shape::Text(Key::Source)),
    ("title", Shape::Text(Key::Title)),
    ("caution", Shape::Text(Key::Caution)),
    ("uncertainty", Shape::Text(Key::Uncertainty)),
    ("approximate", Shape::Flag(Key::Approximate)),
    ("prefer_name", Shape::Flag(Key::PreferName)),
    ("cycles", Shape::Flag(Key::Cycles)),
    ("offset", Shape::Text(Key::Offset)),
    ("interval", Shape::Text(Key::Interval)),
    (
        "log",
        Shape::Table(&[
            ("base", Shape::Text(Key::LogBase)),
            ("factor", Shape::Text(Key::LogFactor)),
        ]),
    ),
    (
        "regions",
        Shape::Table(&[("us", Shape::Text(Key::RegionUs)), ("uk", Shape::Text(Key::RegionUk))]),
    ),
];

const PREFIX: &[(&str, Shape)] = &[
    ("value", Shape::Text(Key::Value)),
    ("symbols", Shape::List(Key::Symbol)),
    ("aliases", Shape::List(Key::Alias)),
    ("sets", Shape::List(Key::Set)),
    ("doc", Shape::Text(Key::Doc)),
];

const QUANTITY: &[(&str, Shape)] = &[
    ("unit", Shape::Text(Key::Value)),
    ("aliases", Shape::List(Key::Alias)),
    ("common", Shape::List(Key::Common)),
];

const PRESET: &[(&str, Shape)] =
    &[("units", Shape::List(Key::Value)), ("doc", Shape::Text(Key::Doc))];

const EQUIVALENCE: &[(&str, Shape)] = &[
    ("from", Shape::List(Key::From)),
    ("to", Shape::List(Key::To)),
    ("factor", Shape::Text(Key::Factor)),
    ("product", Shape::Text(Key::Product)),
    ("doc", Shape::Text(Key::Doc)),
];

const TEXT: Option<Shape> = Some(Shape::Text(Key::Value));
const LIST: Option<Shape> = Some(Shape::List(Key::Value));

pub(super) const LAYOUTS: [Layout; 10] = [
    Layout {
        name: "units",
        section: Section::Units,
        short: TEXT,
        keys: UNIT,
        one_of: &["value", "base", "regions"],
    },
    Layout {
        name: "constants",
        section: Section::Constants,
        short: TEXT,
        keys: UNIT,
        one_of: &["value"],
    },
    Layout {
        name: "prefixes",
        section: Section::Prefixes,
        short: TEXT,
        keys: PREFIX,
        one_of: &["value"],
    },
    Layout {
        name: "quantities",
        section: Section::Quantities,
        short: TEXT,
        keys: QUANTITY,
        one_of: &["unit"],
    },
    Layout {
        name: "presets",
        section: Section::Presets,
        short: LIST,
        keys: PRESET,
        one_of: &["units"],
    },
    Layout {
        name: "equivalences",
        section: Section::Equivalences,
        short: None,
        keys: EQUIVALENCE,
        one_of: &["factor", "product"],
    },
    Layout {
        name: "second_readings",
        section: Section::SecondReadings,
        short: TEXT,
        keys: &[],
        one_of: &[],
    },
    Layout { name: "mix_ups", section: Section::MixUps, short: LIST, keys: &[], one_of: &[] },
    Layout {
        name: "mixed_units",
        section: Section::MixedUnits,
        short: TEXT,
        keys: &[],
        one_of: &[],
    },
    Layout { name: "clashes", section: Section::Clashes, short: TEXT, keys: &[], one_of: &[] },
];
