//! Finds the equivalence that joins two units.

use super::{Catalog, LookupScope, remember};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::quantity::{Class, Dimension, Unit};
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
                entry.all(key).any(|pattern| self.matches_pattern(entry, pattern, unit))
            };
            let leads = |from, to| side(Key::From, from) && side(Key::To, to);
            if leads(from, to) {
                Some((entry, true))
            } else {
                leads(to, from).then_some((entry, false))
            }
        });
        let Some((entry, is_forward)) = fitting.last() else { return Ok(None) };
        let fault =
            (!entry.is_builtin()).then(|| entry.schema_fault().or_else(|| self.fault_in(entry)));
        fault.flatten().map_or(Ok(Some((entry, is_forward))), |fault| {
            let message = format!(
                "the equivalence `{}` is faulty: {}: {}",
                entry.name(),
                fault.location(),
                fault.diagnostic
            );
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

    /// The dimension of one side of an equivalence: a quantity, a quotient of two, or a unit.
    pub(super) fn pattern_dimension(&self, entry: Entry, pattern: &str) -> Option<Dimension> {
        let quotient = || {
            pattern.split_once('/').and_then(|(above, below)| {
                self.quantity_dimension(above)?.over(self.quantity_dimension(below)?).ok()
            })
        };
        let unit = || self.pattern_unit(entry, pattern).map(|unit| unit.dimension().clone());
        self.quantity_dimension(pattern).cloned().or_else(quotient).or_else(unit)
    }

    /// Every conversion that fails asks for each of these, so the built-in ones are read once.
    fn pattern_unit(&self, entry: Entry, pattern: &str) -> Option<Unit> {
        let read = || self.context_of(entry).unit(pattern).ok();
        if !entry.is_builtin() {
            return read();
        }
        let known = self.sides.borrow().get(pattern).cloned();
        known.unwrap_or_else(|| {
            let unit = read();
            remember(&self.sides, pattern, unit.clone());
            unit
        })
    }

    /// A quantity matches any of its units; `length/volume` a length over a volume; a unit itself, with any prefix.
    fn matches_pattern(&self, entry: Entry, pattern: &str, unit: &Unit) -> bool {
        if let Some(dimension) = self.quantity_dimension(pattern) {
            return dimension == unit.dimension();
        }
        let factors =
            || unit.factors().iter().filter(|factor| factor.named.class != Class::Multiplier);
        if let Some((above, below)) = pattern.split_once('/').and_then(|(above, below)| {
            self.quantity_dimension(above).zip(self.quantity_dimension(below))
        }) {
            let side = |negative: bool| {
                let mut factors =
                    factors().filter(|factor| factor.exponent.is_negative() == negative);
                factors
                    .try_fold(Dimension::none(), |dimension, factor| {
                        dimension.times(&factor.named.dimension, factor.exponent)
                    })
                    .ok()
            };
            return side(false).as_ref() == Some(above) && side(true) == Some(below.inverse());
        }
        self.pattern_unit(entry, pattern).is_some_and(|wanted| {
            wanted.factors().len() == factors().count()
                && wanted.factors().iter().all(|theirs| {
                    factors().any(|ours| {
                        ours.named.name == theirs.named.name && ours.exponent == theirs.exponent
                    })
                })
        })
    }
}
