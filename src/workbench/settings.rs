//! `:set`, `:default`, `:preset` and `:save`.

use super::Workbench;
use super::layout::{aside, table};
use super::stored::stored_settings;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::display::{Markup, Role};
use crate::eval::LookupScope;
use crate::registry::{Key, Section};
use crate::session::{SETTINGS, Setting, Settings};
use crate::store::{Change, UserFile};

/// Whether a key has another value. An unset region differs from `us`, though it reads the same.
fn differs(key: &str, ours: &Settings, theirs: &Settings) -> bool {
    match key {
        "region" => ours.region != theirs.region,
        "default_units" => ours.default_units != theirs.default_units,
        _ => ours.get(key) != theirs.get(key),
    }
}

impl Workbench {
    /// The settings that the user has set or changed, and `config.toml` does not have yet.
    pub(crate) fn unsaved(&self) -> Vec<Change> {
        let mut changes = Change::all(self.session.settings());
        changes.retain(|change| {
            self.touched.contains(&change.key())
                || differs(change.key(), self.session.settings(), &self.saved)
        });
        changes
    }

    /// What to say before leaving, if settings were changed in this run and not saved. Options do not count.
    pub(crate) fn unsaved_warning(&self) -> Option<String> {
        let keys = self.unsaved().into_iter().map(|change| change.key());
        let is_lost = |key: &&str| {
            [&self.started, &self.saved]
                .iter()
                .all(|old| differs(key, self.session.settings(), old))
        };
        let lost: Vec<&str> = keys.filter(is_lost).collect();
        (!lost.is_empty()).then(|| format!("not saved: {}", lost.join(", ")))
    }

    /// Writes what is [unsaved](Self::unsaved) to `config.toml`, and says so.
    pub(crate) fn save_settings(&mut self) -> Result<Markup> {
        let changes = self.unsaved();
        if changes.is_empty() {
            return Ok(aside("no setting has changed"));
        }
        self.store.save_settings(&changes, |stored| self.merged_default_units(stored))?;
        self.saved.clone_from(self.session.settings());
        self.touched.clear();
        let keys: Vec<&str> = changes.iter().map(Change::key).collect();
        let path = self.store.short_path(UserFile::Config)?;
        Ok(aside(&format!("saved {} to {path}", keys.join(", "))))
    }

    /// The stored default units, which another copy may have changed, with this run's changes on top.
    fn merged_default_units(&self, mut stored: Vec<String>) -> Vec<String> {
        let (ours, known) = (&self.session.settings().default_units, &self.saved.default_units);
        let added: Vec<&String> = ours.iter().filter(|unit| !known.contains(unit)).collect();
        let context = self.session.catalog.context(LookupScope::All);
        let dimension = |text: &str| Some(context.unit(text).ok()?.dimension().clone());
        stored.retain(|unit| {
            let is_dropped = known.iter().any(|it| it == unit.trim())
                && !ours.iter().any(|it| it == unit.trim());
            !is_dropped && added.iter().all(|new| dimension(new) != dimension(unit))
        });
        stored.extend(added.into_iter().cloned());
        stored
    }

    /// Takes on `config.toml`, but keeps the unsaved value of each key that has not changed there.
    pub(super) fn reload_settings(&mut self) {
        let mut faults = Vec::new();
        let stored = stored_settings(&self.store, &self.session, &mut faults);
        let mut kept = self.unsaved();
        kept.retain(|change| !differs(change.key(), &stored, &self.saved));
        self.touched.retain(|key| kept.iter().any(|change| change.key() == *key));
        let adopted = self.session.adopt(stored.clone()).and_then(|()| {
            kept.into_iter().try_for_each(|change| match change {
                Change::Key(key, value) => self.session.set(key, &value),
                Change::DefaultUnits(default_units) => self
                    .session
                    .adopt(Settings { default_units, ..self.session.settings().clone() }),
            })
        });
        self.saved = stored;
        self.warn_of(faults);
        if let Err(error) = adopted {
            self.notify(error);
        }
    }

    /// `KEY VALUE` or `KEY = VALUE` sets, a key alone shows, and nothing shows all.
    pub(super) fn set(&mut self, argument: &str) -> Result<Markup> {
        let is_gap = |character: char| character.is_whitespace() || character == '=';
        let (key, value) = argument.split_once(is_gap).unwrap_or((argument, ""));
        let (key, value) =
            (key.replace('-', "_"), value.trim_matches(is_gap).trim_matches(['"', '\'']));
        if key == "default_units" {
            return Err(Diagnostic::error(
                Kind::Usage,
                "default units have a command of their own",
            )
            .hint("write `:default kJ/mol` to add one, or `:default clear`"));
        }
        let known = SETTINGS.iter().map(|known| known.key).find(|known| *known == key);
        if !value.is_empty() || (known.is_none() && !key.is_empty()) {
            self.session.set(&key, value)?;
            self.touched.extend(known);
        }
        let shown = SETTINGS.iter().filter(|row| known.is_none_or(|key| key == row.key));
        Ok(table(shown.map(|&Setting { key, purpose, .. }| {
            let choices = Some(Settings::choices(key)).filter(|choices| {
                value.is_empty() && !choices.is_empty() && !choices.contains(&"true")
            });
            let choices =
                choices.map_or_else(String::new, |choices| format!(": {}", choices.join(", ")));
            [
                (Role::Keyword, key.to_owned()),
                (Role::Number, self.session.settings().get(key).unwrap_or_default()),
                (Role::Faint, format!("{purpose}{choices}")),
            ]
        })))
    }

    /// Adds units, parted by commas, or clears them; and shows those in force.
    pub(super) fn default_units(&mut self, argument: &str) -> Result<Markup> {
        let before = self.session.settings().clone();
        let changed = match argument.split_once(' ').unwrap_or((argument, "")) {
            ("clear", "") => self
                .session
                .clear_default_units(None)
                .and_then(|()| self.session.set("preset", "none")),
            ("clear", like) => self
                .session
                .unit(like)
                .and_then(|like| self.session.clear_default_units(Some(&like))),
            _ => argument
                .split(',')
                .filter(|unit| !unit.trim().is_empty())
                .try_for_each(|unit| self.session.add_default_unit(unit)),
        };
        if let Err(error) = changed {
            self.session.adopt(before)?;
            return Err(error.unplaced());
        }
        Ok(self.defaults_in_force(argument.is_empty()))
    }

    /// A preset's swaps are many, so without `lists_swaps` its description stands for them.
    fn defaults_in_force(&self, lists_swaps: bool) -> Markup {
        let (settings, catalog) = (self.session.settings(), &self.session.catalog);
        let units = self.session.defaults().units();
        let swaps = settings.preset_in_force().filter(|_| self.session.defaults().has_swaps());
        let swaps = swaps.and_then(|name| catalog.registry.view().get(Section::Presets, name));
        if units.is_empty() && swaps.is_none() {
            return aside("no default units: answers keep the units that you type");
        }
        let mut text = table(units.iter().map(|unit| {
            let preset = settings
                .preset_in_force()
                .filter(|_| self.session.added_default_for(unit).is_none());
            [
                (Role::Plain, catalog.describe_unit(unit)),
                (Role::Unit, settings.style.unit(unit, false)),
                (Role::Faint, preset.map_or_else(String::new, |name| format!("from {name}"))),
            ]
        }));
        if let Some(preset) = swaps {
            text.fresh_line().push(Role::Keyword, preset.name()).push(Role::Faint, ": ");
            match preset.get(Key::Doc).filter(|_| !lists_swaps) {
                Some(purpose) => text.push(Role::Plain, purpose),
                None => {
                    text.push(Role::Unit, &preset.all(Key::Swap).collect::<Vec<_>>().join(", "))
                }
            };
            text.push(Role::Faint, "; the rest stay");
        }
        text
    }

    /// Picks a preset, or lists them all.
    pub(super) fn preset(&mut self, name: &str) -> Result<Markup> {
        if !name.is_empty() {
            self.session.set("preset", name)?;
            return Ok(self.defaults_in_force(false));
        }
        let view = self.session.catalog.registry.view();
        let in_force = view.section(Section::Presets).filter(|preset| {
            view.get(Section::Presets, preset.name()).is_some_and(|first| first.id == preset.id)
        });
        Ok(table(in_force.map(|preset| {
            let is_chosen = self.session.settings().preset.as_deref() == Some(preset.name());
            [
                (
                    Role::Keyword,
                    format!("{}{}", preset.name(), if is_chosen { " (in use)" } else { "" }),
                ),
                if let Some(purpose) = preset.get(Key::Doc).filter(|_| preset.has(Key::Swap)) {
                    (Role::Faint, purpose.to_owned())
                } else {
                    let units = preset.all(Key::Value).chain(preset.all(Key::Swap));
                    (Role::Unit, units.collect::<Vec<_>>().join(", "))
                },
            ]
        })))
    }
}
