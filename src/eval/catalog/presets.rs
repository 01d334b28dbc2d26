//! The default units of a preset.

use super::Catalog;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::quantity::Unit;
use crate::registry::{Entry, Fault, Key, Section};
use crate::text::one_of;

impl Catalog {
    pub(crate) fn preset(&self, name: &str) -> Result<Vec<Unit>> {
        let view = self.registry.view();
        let Some(entry) = view.get(Section::Presets, name) else {
            let known: Vec<&str> = view.section(Section::Presets).map(Entry::name).collect();
            let error = Diagnostic::error(Kind::UnknownName, format!("unknown preset `{name}`"));
            return Err(error.hint(format!("choose {}", one_of(&known))));
        };
        let units = entry.all(Key::Value).map(|text| {
            self.context_of(entry).unit(text).map_err(|error| entry.fault(text, error))
        });
        let units = entry.schema_fault().map_or_else(|| units.collect(), Err);
        units.map_err(|fault| faulty_preset(name, fault))
    }
}

pub(in crate::eval) fn faulty_preset(name: &str, fault: Fault) -> Diagnostic {
    let message = fault.cited(&format!("the preset `{name}`"));
    fault.diagnostic.unplaced().with_message(message)
}
