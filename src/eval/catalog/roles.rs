//! Finds the built-in units that the language itself relies on.

use super::{Catalog, LookupScope};
use crate::quantity::{Dimension, ScaleKind, Unit, UnitRole};
use crate::registry::{Key, Section, View};

/// The role of the entry with this name.
pub(in crate::eval) fn role_of(name: &str) -> Option<UnitRole> {
    UnitRole::named(View::BUILTIN.get(Section::Roles, name)?.get(Key::Value)?)
}

impl Catalog {
    pub(in crate::eval) fn units_with(&self, role: UnitRole) -> impl Iterator<Item = Unit> {
        let names = self.with_roles.get_or_init(|| {
            View::BUILTIN
                .section(Section::Roles)
                .map(|entry| (entry.name(), role_of(entry.name())))
                .collect()
        });
        let names = names.iter().filter(move |(_, own)| *own == Some(role));
        names.filter_map(|(name, _)| self.word(name, LookupScope::Builtin).ok()?)
    }

    /// The first of them.
    pub(in crate::eval) fn unit_with(&self, role: UnitRole) -> Unit {
        self.units_with(role).next().unwrap_or(Unit::NONE)
    }

    pub(in crate::eval) fn has_dimension_of(&self, role: UnitRole, dimension: &Dimension) -> bool {
        self.units_with(role).any(|unit| unit.dimension() == dimension)
    }

    /// A level of this dimension whose differences are gains, such as dBm for power.
    pub(in crate::eval) fn level_for(
        &self,
        dimension: &Dimension,
        gain: &Dimension,
    ) -> Option<Unit> {
        let levels = self.levels.get_or_init(|| {
            View::BUILTIN.units().filter(|entry| entry.has(Key::LogBase)).collect()
        });
        let in_gains = |unit: &Unit| matches!(unit.scale_kind(), ScaleKind::LogScale { interval, .. } if interval.dimension() == gain);
        let mut units = levels.iter().filter_map(|&entry| self.resolve(entry).ok()).map(Unit::from);
        units.find(|unit| unit.dimension() == dimension && in_gains(unit))
    }
}
