//! The settings, which options, `config.toml` and `:set` all reach by the same keys.

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::Dialect;
use crate::eval::Region;
use crate::number::{MAX_DIGITS, Notation};
use crate::quantity::Style;
use crate::text::{did_you_mean, nearest, one_of};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum EditMode {
    #[default]
    Emacs,
    Vi,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Coloring {
    #[default]
    Auto,
    Always,
    Never,
}

const NOTATIONS: [(&str, Notation); 4] = [
    ("auto", Notation::Auto),
    ("sci", Notation::Scientific),
    ("eng", Notation::Engineering),
    ("fixed", Notation::Fixed),
];
const REGIONS: [(&str, Region); 2] = [("us", Region::Us), ("uk", Region::Uk)];
const EDIT_MODES: [(&str, EditMode); 2] = [("emacs", EditMode::Emacs), ("vi", EditMode::Vi)];
const COLORINGS: [(&str, Coloring); 3] =
    [("auto", Coloring::Auto), ("always", Coloring::Always), ("never", Coloring::Never)];
const SWITCH: [(&str, bool); 2] = [("false", false), ("true", true)];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) style: Style,
    /// Whether the digits were set; if not, a dialect may have its own.
    pub(crate) has_digits: bool,
    /// Unset, it is `us`, and a guess.
    pub(crate) region: Option<Region>,
    pub(crate) dialect: Dialect,
    pub(crate) strict: bool,
    pub(crate) preset: Option<String>,
    /// As typed. They come before the preset's, and no two have one dimension.
    pub(crate) default_units: Vec<String>,
    pub(crate) edit_mode: EditMode,
    pub(crate) color: Coloring,
}

/// A key that takes one value: all that there is to know of it.
pub(crate) struct Setting {
    pub(crate) key: &'static str,
    pub(crate) purpose: &'static str,
    /// The values that it can have, where they are a fixed few.
    choices: fn() -> Vec<&'static str>,
    get: fn(&Settings) -> String,
    /// Takes the key too, for its errors.
    set: fn(&mut Settings, &str, &str) -> Result<()>,
}

/// A setting that is one field, with one of the values of a table.
macro_rules! choice {
    ($key:literal, $purpose:literal, $choices:expr, $($field:ident).+) => {
        Setting {
            key: $key,
            purpose: $purpose,
            choices: || names(&$choices),
            get: |settings| name_of(settings.$($field).+, &$choices),
            set: |settings, key, value| {
                choose(key, value, &$choices).map(|chosen| settings.$($field).+ = chosen)
            },
        }
    };
}

pub(crate) static SETTINGS: [Setting; 10] = [
    Setting {
        key: "digits",
        purpose: "significant digits, from 1 to 1000",
        choices: Vec::new,
        get: |settings| settings.style.format.digits.to_string(),
        set: set_digits,
    },
    choice!("notation", "how numbers are written", NOTATIONS, style.format.notation),
    Setting {
        key: "region",
        purpose: "which gallon, pint and ton a plain name means",
        choices: || names(&REGIONS),
        get: |settings| name_of(settings.region.unwrap_or_default(), &REGIONS),
        set: |settings, key, value| {
            choose(key, value, &REGIONS).map(|region| settings.region = Some(region))
        },
    },
    Setting {
        key: "preset",
        purpose: "a set of default units, or none",
        choices: Vec::new,
        get: |settings| settings.preset.as_deref().unwrap_or("none").to_owned(),
        set: |settings, _, value| {
            settings.preset = (value != "none").then(|| value.to_owned());
            Ok(())
        },
    },
    choice!(
        "dialect",
        "the tool whose notation lines are read and answered in",
        Dialect::NAMED,
        dialect
    ),
    choice!("strict", "refuse every guess", SWITCH, strict),
    choice!("ascii", "print ft^2 and degC, not ft² and °C", SWITCH, style.ascii),
    choice!(
        "decimal_comma",
        "read and print 2,5 for two and a half",
        SWITCH,
        style.format.decimal_comma
    ),
    choice!("edit_mode", "the keys of the prompt", EDIT_MODES, edit_mode),
    choice!("color", "when to use colour", COLORINGS, color),
];

fn setting(key: &str) -> Option<&'static Setting> {
    SETTINGS.iter().find(|setting| setting.key == key)
}

fn set_digits(settings: &mut Settings, key: &str, value: &str) -> Result<()> {
    let digits = value.parse().ok().filter(|digits| (1..=i32::from(MAX_DIGITS)).contains(digits));
    let message =
        || format!("`{key}` must be a whole number from 1 to {MAX_DIGITS}, not `{value}`");
    settings.style.format.digits =
        digits.ok_or_else(|| Diagnostic::error(Kind::Usage, message()))?;
    settings.has_digits = true;
    Ok(())
}

pub(super) fn choose<T: Copy>(key: &str, value: &str, choices: &[(&str, T)]) -> Result<T> {
    let word = match value {
        "on" | "yes" => "true",
        "off" | "no" => "false",
        other => other,
    };
    choices
        .iter()
        .find(|choice| choice.0.eq_ignore_ascii_case(word))
        .map(|choice| choice.1)
        .ok_or_else(|| {
            Diagnostic::error(Kind::Usage, format!("`{key}` cannot be `{value}`"))
                .hint(format!("choose {}", one_of(&names(choices))))
        })
}

fn names<'a, T>(choices: &[(&'a str, T)]) -> Vec<&'a str> {
    choices.iter().map(|choice| choice.0).collect()
}

fn name_of<T: Copy + PartialEq>(value: T, choices: &[(&str, T)]) -> String {
    choices.iter().find(|choice| choice.1 == value).map_or("", |choice| choice.0).to_owned()
}

impl Settings {
    pub(super) fn set(&mut self, key: &str, value: &str) -> Result<()> {
        if let Some(setting) = setting(key) {
            return (setting.set)(self, key, value);
        }
        let known: Vec<&str> =
            SETTINGS.iter().map(|setting| setting.key).chain(["default_units"]).collect();
        let advice = did_you_mean(&nearest(key, &known))
            .unwrap_or_else(|| format!("the settings are {}", one_of(&known)));
        Err(Diagnostic::error(Kind::UnknownName, format!("unknown setting `{key}`")).hint(advice))
    }

    /// The style with the dialect's habits, where nothing else was asked for.
    pub(super) fn answer_style(&self) -> Style {
        let mut style = self.style;
        if let Some(digits) = self.dialect.general_digits() {
            if !self.has_digits {
                style.format.digits = digits;
            }
            if style.format.notation == Notation::Auto {
                style.format.notation = Notation::General;
            }
        }
        style
    }

    /// The preset that is set, or else the dialect's.
    pub(crate) fn preset_in_force(&self) -> Option<&str> {
        self.preset.as_deref().or(self.dialect.preset())
    }

    /// A setting as [`set`](Self::set) would take it.
    pub(crate) fn get(&self, key: &str) -> Option<String> {
        setting(key).map(|setting| (setting.get)(self))
    }

    /// The values that a key can have, where they are a fixed few.
    pub(crate) fn choices(key: &str) -> Vec<&'static str> {
        setting(key).map_or_else(Vec::new, |setting| (setting.choices)())
    }
}
