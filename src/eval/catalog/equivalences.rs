//! Finds the equivalence that joins two units.

use super::memory::remember;
use super::side::Side;
use super::{Catalog, LookupScope};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::quantity::{Dimension, Unit};
use crate::registry::{Entry, Key, Section};

impl Catalog {
    /// The last that fits, and whether it leads from `from` to `to` as it is written.
    pub(in crate::eval) fn equivalence(
        &self,
        from: &Unit,
        to: &Unit,
        lookup: LookupScope,
    ) -> Result<Option<(Entry<'_>, bool)>> {
        let fitting = self.view(lookup).section(Section::Equivalences).filter_map(|entry| {
            let side = |key, unit: &Unit| {
                entry
                    .all(key)
                    .any(|pattern| self.side(entry, pattern).is_some_and(|it| it.matches(unit)))
            };
            let leads = |from, to| side(Key::From, from) && side(Key::To, to);
            if leads(from, to) {
                Some((entry, true))
            } else {
                leads(to, from).then_some((entry, false))
            }
        });
        let Some((entry, is_forward)) = fitting.last() else { return Ok(None) };
        self.users_fault(entry).map_or(Ok(Some((entry, is_forward))), |fault| {
            let message = fault.cited(&format!("the equivalence `{}`", entry.name()));
            Err(Diagnostic::error(Kind::Definition, message))
        })
    }

    fn quantity_dimension(&self, name: &str) -> Option<&Dimension> {
        Some(
            self.unit_of(
                self.view(LookupScope::All)
                    .get(Section::Quantities, &name.trim().replace(' ', "_"))?,
            )?
            .dimension(),
        )
    }

    fn read_side(&self, entry: Entry, pattern: &str) -> Option<Side> {
        let dimension = |name: &str| self.quantity_dimension(name).cloned();
        let quotient = || {
            let (above, below) = pattern.split_once('/')?;
            Some(Side::Quotient(dimension(above)?, dimension(below)?))
        };
        let unit = || self.context_of(entry).unit(pattern).ok().map(Side::Unit);
        dimension(pattern).map(Side::Quantity).or_else(quotient).or_else(unit)
    }

    /// Every conversion that fails asks for each of these, so the built-in ones are read once.
    fn side(&self, entry: Entry, pattern: &str) -> Option<Side> {
        if !entry.is_builtin() {
            return self.read_side(entry, pattern);
        }
        let known = self.sides.borrow().get(pattern).cloned();
        known.or_else(|| {
            let side = self.read_side(entry, pattern)?;
            remember(&self.sides, pattern, side.clone());
            Some(side)
        })
    }

    pub(super) fn pattern_dimension(&self, entry: Entry, pattern: &str) -> Option<Dimension> {
        match self.side(entry, pattern)? {
            Side::Quantity(dimension) => Some(dimension),
            Side::Quotient(above, below) => above.over(&below).ok(),
            Side::Unit(unit) => Some(unit.dimension().clone()),
        }
    }
}
