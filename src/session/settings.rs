//! The settings, which options, `config.toml` and `:set` all reach by the same keys.

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::Dialect;
use crate::eval::Region;
use crate::number::Notation;
use crate::quantity::Style;
use crate::text::{did_you_mean, nearest, one_of};

const MAX_DIGITS: i32 = 1000;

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

/// Each key that takes one value, with what it does.
pub(crate) const KEYS: &[(&str, &str)] = &[
    ("digits", "significant digits, from 1 to 1000"),
    ("notation", "how numbers are written"),
    ("region", "which gallon, pint and ton a plain name means"),
    ("preset", "a set of default units, or none"),
    ("dialect", "the tool whose notation lines are read and answered in"),
    ("strict", "refuse every guess"),
    ("ascii", "print ft^2 and degC, not ft² and °C"),
    ("decimal_comma", "read and print 2,5 for two and a half"),
    ("edit_mode", "the keys of the prompt"),
    ("color", "when to use colour"),
];

fn choose<T: Copy>(key: &str, value: &str, choices: &[(&str, T)]) -> Result<T> {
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
        let format = &mut self.style.format;
        match key {
            "digits" => {
                let digits = value.parse().ok().filter(|digits| (1..=MAX_DIGITS).contains(digits));
                let error = || {
                    Diagnostic::error(
                        Kind::Usage,
                        format!(
                            "`digits` must be a whole number from 1 to {MAX_DIGITS}, not `{value}`"
                        ),
                    )
                };
                format.digits = digits.ok_or_else(error)?;
                self.has_digits = true;
            }
            "notation" => format.notation = choose(key, value, &NOTATIONS)?,
            "decimal_comma" => format.decimal_comma = choose(key, value, &SWITCH)?,
            "ascii" => self.style.ascii = choose(key, value, &SWITCH)?,
            "region" => self.region = Some(choose(key, value, &REGIONS)?),
            "dialect" => self.dialect = choose(key, value, &Dialect::NAMED)?,
            "strict" => self.strict = choose(key, value, &SWITCH)?,
            "preset" => self.preset = (value != "none").then(|| value.to_owned()),
            "edit_mode" => self.edit_mode = choose(key, value, &EDIT_MODES)?,
            "color" => self.color = choose(key, value, &COLORINGS)?,
            _ => {
                let known = [names(KEYS), vec!["default_units"]].concat();
                let advice = did_you_mean(&nearest(key, &known))
                    .unwrap_or_else(|| format!("the settings are {}", one_of(&known)));
                return Err(Diagnostic::error(
                    Kind::UnknownName,
                    format!("unknown setting `{key}`"),
                )
                .hint(advice));
            }
        }
        Ok(())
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
        let format = self.style.format;
        Some(match key {
            "digits" => format.digits.to_string(),
            "notation" => name_of(format.notation, &NOTATIONS),
            "decimal_comma" => format.decimal_comma.to_string(),
            "ascii" => self.style.ascii.to_string(),
            "region" => name_of(self.region.unwrap_or_default(), &REGIONS),
            "dialect" => name_of(self.dialect, &Dialect::NAMED),
            "strict" => self.strict.to_string(),
            "preset" => self.preset.as_deref().unwrap_or("none").to_owned(),
            "edit_mode" => name_of(self.edit_mode, &EDIT_MODES),
            "color" => name_of(self.color, &COLORINGS),
            _ => return None,
        })
    }

    /// The values that a key can have, where they are a fixed few.
    pub(crate) fn choices(key: &str) -> Vec<&'static str> {
        match key {
            "notation" => names(&NOTATIONS),
            "region" => names(&REGIONS),
            "dialect" => names(&Dialect::NAMED),
            "edit_mode" => names(&EDIT_MODES),
            "color" => names(&COLORINGS),
            "strict" | "ascii" | "decimal_comma" => names(&SWITCH),
            _ => Vec::new(),
        }
    }
}
