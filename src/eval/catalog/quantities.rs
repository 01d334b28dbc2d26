//! What dimensions are called, and their coherent and common units.

use std::cell::OnceCell;

use super::memory::Slot;
use super::signature::{OF_BUILTIN_QUANTITIES, Signature};
use super::{Catalog, LookupScope};
use crate::diagnostic::Result;
use crate::number::Number;
use crate::quantity::{Base, Class, Dimension, Factor, NamedUnit, Unit};
use crate::registry::{Entry, Key, Section};

/// How many of the user's units join the common ones of their dimension.
const MAX_OWN_COMMON: usize = 8;

impl Catalog {
    fn slots(&self) -> &[Slot] {
        self.quantities.get_or_init(|| {
            let signatures = OF_BUILTIN_QUANTITIES.iter().copied().chain(std::iter::repeat(None));
            let mut slots = Vec::with_capacity(OF_BUILTIN_QUANTITIES.len());
            let entries = self.registry.view().section(Section::Quantities);
            slots.extend(entries.zip(signatures).map(|(entry, signature)| Slot {
                id: entry.id,
                signature,
                coherent: OnceCell::new(),
                common_quotients: OnceCell::new(),
            }));
            slots
        })
    }

    fn unit_in<'a>(&self, Slot { id, coherent: unit, .. }: &'a Slot) -> Option<&'a Unit> {
        let entry = self.registry.entry(*id);
        // The error for a user's faulty quantity names dimensions, which would come back here.
        if unit.get().is_none() && (entry.is_builtin() || !self.in_users_quantity.replace(true)) {
            let _ = unit
                .set(entry.get(Key::Value).and_then(|text| self.context_of(entry).unit(text).ok()));
            self.in_users_quantity.set(self.in_users_quantity.get() && entry.is_builtin());
        }
        unit.get()?.as_ref()
    }

    /// The coherent unit of an entry of `[quantities]`.
    pub(crate) fn unit_of(&self, quantity: Entry) -> Option<&Unit> {
        self.unit_in(self.slot(quantity)?)
    }

    fn slot(&self, quantity: Entry) -> Option<&Slot> {
        self.slots().get(self.slots().binary_search_by_key(&quantity.id, |slot| slot.id).ok()?)
    }

    /// The common units of a quantity that have a slash.
    fn common_quotients(&self, quantity: Entry) -> &[Unit] {
        let Some(Slot { common_quotients: known, .. }) = self.slot(quantity) else { return &[] };
        // Not `get_or_init`: the error for a user's faulty unit may come back here.
        if known.get().is_none() {
            let texts = quantity.all(Key::Common).filter(|text| text.contains('/'));
            let _ = known
                .set(texts.filter_map(|text| self.context_of(quantity).unit(text).ok()).collect());
        }
        known.get().map_or(&[], Vec::as_slice)
    }

    /// The quantities that have a dimension, the most general first, with their coherent units.
    pub(crate) fn quantities_of<'a>(
        &'a self,
        dimension: &Dimension,
        lookup: LookupScope,
    ) -> impl Iterator<Item = (Entry<'a>, &'a Unit)> {
        let wanted = Signature::of(dimension);
        let may_fit = move |slot: &&Slot| slot.signature.is_none_or(|own| own.matches(wanted));
        self.slots().iter().filter(may_fit).filter_map(move |slot| {
            let entry = self.registry.entry(slot.id);
            let unit = (lookup == LookupScope::All || entry.is_builtin())
                .then(|| self.unit_in(slot))??;
            (unit.dimension() == dimension).then_some((entry, unit))
        })
    }

    /// Whether some quantity that people convert has this dimension.
    pub(crate) fn is_everyday(&self, dimension: &Dimension) -> bool {
        self.quantities_of(dimension, LookupScope::All).any(|(entry, _)| entry.has(Key::Common))
    }

    /// The quantity that a unit measures: `Bq` an activity, `N m` a torque, `kg m²/s²` an energy.
    fn quantity_for(&self, unit: &Unit, lookup: LookupScope) -> Option<(Entry<'_>, &Unit)> {
        let declared = unit
            .as_single()
            .and_then(|named| self.view(lookup).get(Section::Quantities, named.quantity.as_ref()?));
        let declared = declared
            .and_then(|entry| Some((entry, self.unit_of(entry)?)))
            .filter(|found| found.1.dimension() == unit.dimension());
        let alike = || self.quantities_of(unit.dimension(), lookup);
        let is_common_in = |entry: Entry| {
            unit.factors().iter().any(|factor| factor.exponent.is_negative())
                && self.common_quotients(entry).iter().any(|common| has_shape_of(unit, common))
        };
        let same_shape = || {
            // Evaluating common units is slow, and needless where there is no choice.
            alike().take_while(|_| unit.factors().len() > 1).nth(1)?;
            alike()
                .find(|(_, coherent)| has_shape_of(unit, coherent))
                .or_else(|| alike().find(|found| is_common_in(found.0)))
        };
        declared.or_else(same_shape).or_else(|| alike().next())
    }

    /// What a unit measures, in words, if that has a name.
    pub(crate) fn quantity_name(&self, unit: &Unit) -> Option<String> {
        let name = match self.quantity_for(unit, LookupScope::All) {
            Some((entry, _)) => entry.name(),
            None => self.base_name(unit.dimension())?,
        };
        Some(name.replace('_', " "))
    }

    /// The name that a user gave to a new dimension.
    fn base_name(&self, dimension: &Dimension) -> Option<&str> {
        let &(base, _) = dimension.powers().first().filter(|power| dimension.is(power.0))?;
        let own = self
            .registry
            .view()
            .entries_named(&base.symbol())
            .find_map(|entry| entry.get(Key::Base));
        own.or((base == Base::GAUGE).then_some("gauge number"))
            .or_else(|| self.currency_of(base).map(|_| "money"))
    }

    /// A dimension for a message: its name, or else its base units.
    pub(crate) fn describe(&self, dimension: &Dimension) -> String {
        self.base_unit(dimension)
            .map_or_else(|_| "another dimension".to_owned(), |unit| self.describe_unit(&unit))
    }

    pub(crate) fn describe_unit(&self, unit: &Unit) -> String {
        if unit.dimension().is_none() {
            return "a plain number".to_owned();
        }
        self.quantity_name(unit).unwrap_or_else(|| {
            self.base_unit(unit.dimension()).unwrap_or_else(|_| unit.clone()).to_string()
        })
    }

    /// The dimension in base units alone.
    pub(crate) fn base_unit(&self, dimension: &Dimension) -> Result<Unit> {
        let factor = |&(base, exponent): &(Base, _)| {
            let symbol = base.symbol();
            let entry =
                self.registry.view().entries_named(&symbol).find(|entry| entry.has(Key::Base));
            let named = entry.and_then(|entry| self.resolve(entry).ok());
            // A variable can outlive the user's entry for its dimension.
            Factor::new(
                named.unwrap_or_else(|| {
                    NamedUnit::new(&symbol, Number::ONE, Dimension::of(base)).into()
                }),
                exponent,
            )
        };
        Unit::product(dimension.powers().iter().map(factor))
    }

    /// The coherent SI unit for what `unit` measures. A user's entries have no say in it.
    pub(crate) fn coherent_unit(&self, unit: &Unit) -> Result<Unit> {
        match self.quantity_for(unit, LookupScope::Builtin) {
            Some((_, coherent)) => Ok(coherent.clone()),
            None => self.base_unit(unit.dimension()),
        }
    }

    /// Whether the unit, but for its prefixes, is the coherent one of some quantity: `N m`, `kJ/kg`.
    pub(crate) fn is_customary(&self, unit: &Unit) -> bool {
        self.quantities_of(unit.dimension(), LookupScope::Builtin)
            .any(|(_, coherent)| has_shape_of(unit, coherent))
    }

    /// The units that people commonly give this quantity in, from small to large.
    pub(crate) fn common_units(&self, unit: &Unit) -> Result<Vec<Unit>> {
        let named = self.quantity_for(unit, LookupScope::All).into_iter();
        let listed = named
            .chain(self.quantities_of(unit.dimension(), LookupScope::All))
            .map(|found| found.0)
            .find(|entry| entry.has(Key::Common));
        let mut units: Vec<Unit> = listed
            .into_iter()
            .flat_map(|entry| {
                entry
                    .all(Key::Common)
                    .filter_map(move |text| self.context_of(entry).unit(text).ok())
            })
            .collect();
        if units.is_empty() {
            units.push(self.coherent_unit(unit)?);
        }
        let own =
            self.registry.view().users_entries().filter(|entry| entry.section() == Section::Units);
        let own = own
            .filter_map(|entry| self.resolve(entry).ok())
            .filter(|named| named.dimension == *unit.dimension());
        for named in own.take(MAX_OWN_COMMON) {
            if units
                .iter()
                .all(|known| known.as_single().is_none_or(|known| !known.is_same(&named)))
            {
                let at = units.iter().position(|known| known.scale().compare(&named.scale).is_gt());
                units.insert(at.unwrap_or(units.len()), named.into());
            }
        }
        units.retain(|common| common.dimension() == unit.dimension());
        Ok(units)
    }
}

fn has_shape_of(unit: &Unit, coherent: &Unit) -> bool {
    let same = |ours: &NamedUnit, theirs: &NamedUnit| {
        ours.dimension == theirs.dimension && ours.class != Class::Constant
    };
    let named = || unit.factors().iter().filter(|factor| factor.named.class != Class::Multiplier);
    named().count() == coherent.factors().len()
        && named().all(|ours| {
            coherent
                .factors()
                .iter()
                .any(|theirs| ours.exponent == theirs.exponent && same(&ours.named, &theirs.named))
        })
}
