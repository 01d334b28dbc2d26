//! The default units: those that the user has added, and after them the preset's.

use super::Session;
use super::settings::Settings;
use crate::diagnostic::Result;
use crate::eval::Defaults;
use crate::quantity::Unit;

impl Session {
    /// Makes `unit` the one that answers of its dimension are shown in.
    ///
    /// # Errors
    /// If the text is no unit.
    pub fn add_default_unit(&mut self, unit: &str) -> Result<()> {
        let added = self.catalog.full_context().unit(unit)?;
        let mut settings = self.settings_without_default_for(Some(&added));
        settings.default_units.push(unit.trim().to_owned());
        self.adopt(settings)
    }

    /// Drops the default unit that was added for the dimension of `like`, or all of them.
    pub(crate) fn clear_default_units(&mut self, like: Option<&Unit>) -> Result<()> {
        self.adopt(self.settings_without_default_for(like))
    }

    fn settings_without_default_for(&self, like: Option<&Unit>) -> Settings {
        let mut settings = self.settings.clone();
        let context = self.catalog.full_context();
        settings.default_units.retain(|text| {
            like.is_some_and(|like| {
                context.unit(text).is_ok_and(|unit| unit.dimension() != like.dimension())
            })
        });
        settings
    }

    pub(crate) fn defaults(&self) -> &Defaults {
        &self.defaults
    }

    /// The default that the user has added for the dimension of `like`, as against one of the preset.
    pub(crate) fn added_default_for(&self, like: &Unit) -> Option<Unit> {
        let context = self.catalog.full_context();
        let mut units =
            self.settings.default_units.iter().filter_map(|text| context.unit(text).ok());
        units.rfind(|unit| unit.dimension() == like.dimension())
    }
}
