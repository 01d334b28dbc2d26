//! What a registry file may hold. `docs/registry.md` explains each key.

use super::table::{Key, Section};

#[derive(Clone, Copy)]
pub(super) enum FieldType {
    Text(Key),
    /// A list of strings, or one string.
    List(Key),
    /// A list of names that may have several words, which are kept joined by `_`.
    Names(Key),
    /// Kept only when true.
    Flag(Key),
    Table(&'static [(&'static str, FieldType)]),
}

pub(super) struct Layout {
    pub(super) name: &'static str,
    pub(super) section: Section,
    /// How to read an entry that is not a table.
    pub(super) short: Option<FieldType>,
    pub(super) keys: &'static [(&'static str, FieldType)],
    /// An entry needs exactly one of these keys, if there are any.
    pub(super) one_of: &'static [&'static str],
}

const UNIT: &[(&str, FieldType)] = &[
    ("value", FieldType::Text(Key::Value)),
    ("base", FieldType::Text(Key::Base)),
    ("symbols", FieldType::List(Key::Symbol)),
    ("aliases", FieldType::List(Key::Alias)),
    ("plurals", FieldType::List(Key::Plural)),
    ("phrases", FieldType::List(Key::Phrase)),
    ("variant_of", FieldType::List(Key::VariantOf)),
    ("prefixes", FieldType::List(Key::Takes)),
    ("quantity", FieldType::Text(Key::Quantity)),
    ("doc", FieldType::Text(Key::Doc)),
    ("source", FieldType::Text(Key::Source)),
    ("checked", FieldType::List(Key::Checked)),
    ("title", FieldType::Text(Key::Title)),
    ("caution", FieldType::Text(Key::Caution)),
    ("uncertainty", FieldType::Text(Key::Uncertainty)),
    ("approximate", FieldType::Flag(Key::Approximate)),
    ("prefer_name", FieldType::Flag(Key::PreferName)),
    ("cycles", FieldType::Flag(Key::Cycles)),
    ("offset", FieldType::Text(Key::Offset)),
    ("interval", FieldType::Text(Key::Interval)),
    (
        "log",
        FieldType::Table(&[
            ("base", FieldType::Text(Key::LogBase)),
            ("factor", FieldType::Text(Key::LogFactor)),
        ]),
    ),
    (
        "regions",
        FieldType::Table(&[
            ("us", FieldType::Text(Key::RegionUs)),
            ("uk", FieldType::Text(Key::RegionUk)),
        ]),
    ),
];

const PREFIX: &[(&str, FieldType)] = &[
    ("value", FieldType::Text(Key::Value)),
    ("symbols", FieldType::List(Key::Symbol)),
    ("aliases", FieldType::List(Key::Alias)),
    ("sets", FieldType::List(Key::Set)),
    ("doc", FieldType::Text(Key::Doc)),
];

const QUANTITY: &[(&str, FieldType)] = &[
    ("unit", FieldType::Text(Key::Value)),
    ("aliases", FieldType::List(Key::Alias)),
    ("common", FieldType::List(Key::Common)),
];

const PRESET: &[(&str, FieldType)] = &[
    ("units", FieldType::List(Key::Value)),
    ("swaps", FieldType::List(Key::Swap)),
    ("doc", FieldType::Text(Key::Doc)),
];

const EQUIVALENCE: &[(&str, FieldType)] = &[
    ("from", FieldType::List(Key::From)),
    ("to", FieldType::List(Key::To)),
    ("factor", FieldType::Text(Key::Factor)),
    ("product", FieldType::Text(Key::Product)),
    ("doc", FieldType::Text(Key::Doc)),
];

const RIVALS: &[(&str, FieldType)] = &[
    ("anywhere", FieldType::List(Key::Value)),
    ("converting", FieldType::List(Key::Converting)),
    ("offered", FieldType::List(Key::Offered)),
    ("likelier", FieldType::Text(Key::Likelier)),
    ("beside", FieldType::List(Key::Beside)),
];

const CURRENCY: &[(&str, FieldType)] = &[
    ("value", FieldType::Text(Key::Value)),
    ("symbols", FieldType::List(Key::Symbol)),
    ("aliases", FieldType::Names(Key::Alias)),
    ("minor", FieldType::Names(Key::Minor)),
    ("doc", FieldType::Text(Key::Doc)),
    ("source", FieldType::Text(Key::Source)),
    ("caution", FieldType::Text(Key::Caution)),
];

const SUBSTANCE: &[(&str, FieldType)] = &[
    ("symbol", FieldType::Text(Key::Symbol)),
    ("aliases", FieldType::Names(Key::Alias)),
    ("formula", FieldType::Text(Key::Formula)),
    ("density", FieldType::Text(Key::Density)),
    ("molar_mass", FieldType::Text(Key::MolarMass)),
    ("specific_energy", FieldType::Text(Key::SpecificEnergy)),
    ("specific_heat", FieldType::Text(Key::SpecificHeat)),
    ("melting_point", FieldType::Text(Key::MeltingPoint)),
    ("boiling_point", FieldType::Text(Key::BoilingPoint)),
    ("potency", FieldType::Text(Key::Potency)),
    ("valence", FieldType::Text(Key::Valence)),
    ("conditions", FieldType::Text(Key::Conditions)),
    ("usual", FieldType::List(Key::Usual)),
    ("typical", FieldType::Flag(Key::Typical)),
    ("doc", FieldType::Text(Key::Doc)),
    ("source", FieldType::Text(Key::Source)),
    ("caution", FieldType::Text(Key::Caution)),
];

const GAUGE: &[(&str, FieldType)] = &[
    ("symbols", FieldType::List(Key::Symbol)),
    ("aliases", FieldType::Names(Key::Alias)),
    ("variant_of", FieldType::List(Key::VariantOf)),
    ("value", FieldType::Text(Key::Value)),
    ("inverse", FieldType::Text(Key::Inverse)),
    ("range", FieldType::List(Key::Range)),
    ("table", FieldType::List(Key::Row)),
    ("between", FieldType::Flag(Key::Between)),
    ("zeros", FieldType::Flag(Key::Zeros)),
    (
        "second",
        FieldType::Table(&[
            ("value", FieldType::Text(Key::SecondValue)),
            ("inverse", FieldType::Text(Key::SecondInverse)),
        ]),
    ),
    ("doc", FieldType::Text(Key::Doc)),
    ("source", FieldType::Text(Key::Source)),
    ("caution", FieldType::Text(Key::Caution)),
];

const DATE: &[(&str, FieldType)] = &[
    ("value", FieldType::Text(Key::Value)),
    ("aliases", FieldType::Names(Key::Alias)),
    ("doc", FieldType::Text(Key::Doc)),
];

const TIME_ZONE: &[(&str, FieldType)] = &[
    ("value", FieldType::Text(Key::Value)),
    ("aliases", FieldType::Names(Key::Alias)),
    ("home", FieldType::Text(Key::Home)),
    ("doc", FieldType::Text(Key::Doc)),
    ("caution", FieldType::Text(Key::Caution)),
];

const TEXT: Option<FieldType> = Some(FieldType::Text(Key::Value));
const LIST: Option<FieldType> = Some(FieldType::List(Key::Value));

/// A section whose entries are a name and a value.
const fn pairs(name: &'static str, section: Section, short: Option<FieldType>) -> Layout {
    Layout { name, section, short, keys: &[], one_of: &[] }
}

/// The sections that a user's file may have. Those from `roles` on describe the language.
pub(super) fn users_layouts() -> &'static [Layout] {
    LAYOUTS.split(|layout| layout.section == Section::Roles).next().unwrap_or_default()
}

pub(super) const LAYOUTS: &[Layout] = &[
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
        one_of: &["units", "swaps"],
    },
    Layout {
        name: "equivalences",
        section: Section::Equivalences,
        short: None,
        keys: EQUIVALENCE,
        one_of: &["factor", "product"],
    },
    Layout { name: "rivals", section: Section::Rivals, short: LIST, keys: RIVALS, one_of: &[] },
    Layout {
        name: "currencies",
        section: Section::Currencies,
        short: TEXT,
        keys: CURRENCY,
        one_of: &[],
    },
    Layout {
        name: "substances",
        section: Section::Substances,
        short: None,
        keys: SUBSTANCE,
        one_of: &[],
    },
    Layout {
        name: "gauges",
        section: Section::Gauges,
        short: None,
        keys: GAUGE,
        one_of: &["value", "table"],
    },
    Layout { name: "dates", section: Section::Dates, short: TEXT, keys: DATE, one_of: &["value"] },
    Layout {
        name: "time_zones",
        section: Section::TimeZones,
        short: TEXT,
        keys: TIME_ZONE,
        one_of: &["value"],
    },
    pairs("unit_lists", Section::UnitLists, LIST),
    pairs("second_readings", Section::SecondReadings, TEXT),
    pairs("mix_ups", Section::MixUps, LIST),
    pairs("mixed_units", Section::MixedUnits, TEXT),
    pairs("clashes", Section::Clashes, TEXT),
    pairs("roles", Section::Roles, TEXT),
    pairs("often_missing", Section::OftenMissing, TEXT),
    pairs("often_bridging", Section::OftenBridging, TEXT),
    pairs("english", Section::English, LIST),
    pairs("number_words", Section::NumberWords, TEXT),
    pairs("fraction_words", Section::FractionWords, TEXT),
    pairs("money_suffixes", Section::MoneySuffixes, TEXT),
    pairs("leading_units", Section::LeadingUnits, TEXT),
    Layout {
        keys: &[("guess", FieldType::Text(Key::Guess))],
        ..pairs("rewordings", Section::Rewordings, TEXT)
    },
];
