//! Reads the default units that the settings name.

use super::settings::Settings;
use crate::diagnostic::Result;
use crate::eval::{Catalog, Defaults};

pub(super) fn defaults_of(settings: &Settings, catalog: &Catalog) -> Result<Defaults> {
    let context = catalog.full_context();
    let read = |text: &String| {
        context.unit(text).map_err(|error| {
            error.clone().unplaced().with_message(format!("the default unit `{text}`: {error}"))
        })
    };
    let units = settings.default_units.iter().map(read).collect::<Result<Vec<_>>>()?;
    match settings.preset_in_force() {
        Some(name) => Defaults::with_preset(units, name, catalog),
        None => Ok(Defaults::new(units)),
    }
}
