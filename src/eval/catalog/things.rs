//! Currencies, gauges and substances as units. A word is one only if it is no unit, so none of them
//! takes a name from the built-in units or from the user's.

use std::sync::Arc;

use super::memory::remember;
use super::{Catalog, LookupScope, faulty_definition};
use crate::diagnostic::Result;
use crate::number::Number;
use crate::quantity::{Base, Dimension, Label, NamedUnit, ScaleKind, Unit, UnitRole};
use crate::registry::{Entry, Key, Section, Standing};

/// What a user's own base unit may be called, and still be the currency with its code.
const MONEY: [&str; 2] = ["money", "currency"];

impl Catalog {
    pub(crate) fn thing(&self, word: &str) -> Result<Option<Unit>> {
        if let Some(known) = self.things.borrow().get(word) {
            return Ok(known.clone());
        }
        let unit = self.look_up_thing(word)?.map(Unit::from);
        remember(&self.things, word, unit.clone());
        Ok(unit)
    }

    fn look_up_thing(&self, word: &str) -> Result<Option<NamedUnit>> {
        let view = self.registry.view();
        if self.word(word, LookupScope::All)?.is_some() {
            return Ok(None);
        }
        let Some((entry, key)) = view.thing(word) else { return self.cents(word) };
        // `KGS` is more often kilograms than the Kyrgyz som, and `myr` than the ringgit.
        let is_mistyped = || {
            view.rivals(word).iter().any(|rival| {
                matches!(
                    rival.standing,
                    Standing::Anywhere | Standing::CommonCase | Standing::OtherCase
                )
            })
        };
        if entry.is_builtin() && is_mistyped() {
            return Ok(None);
        }
        // `£` follows the user's own entry for GBP, and so does `€` a unit of the user's called EUR.
        let own = view
            .is_users(entry.name())
            .then(|| self.word(entry.name(), LookupScope::All))
            .transpose()?
            .flatten();
        let is_money = |own: &&Arc<NamedUnit>| {
            entry.section() == Section::Currencies
                && matches!(own.dimension.powers(), [(base, _)] if !base.is_standard())
        };
        let named = match own.as_ref().and_then(Unit::as_single).filter(is_money) {
            Some(own) => NamedUnit { role: Some(UnitRole::Currency), ..(**own).clone() },
            None => self.thing_unit(view.get(entry.section(), entry.name()).unwrap_or(entry))?,
        };
        Ok(Some(if key == Key::Minor { self.hundredth(entry, named)? } else { named }))
    }

    pub(crate) fn thing_unit(&self, entry: Entry) -> Result<NamedUnit> {
        if let Some(fault) = entry.schema_fault() {
            return Err(faulty_definition(entry, &fault));
        }
        let plain = |role: UnitRole, dimension: Dimension| NamedUnit {
            role: Some(role),
            caution: entry.get(Key::Caution).map(str::to_owned),
            ..NamedUnit::new(entry.name(), Number::ONE, dimension)
        };
        Ok(match entry.section() {
            Section::Currencies if entry.has(Key::Value) => {
                let fixed = self.resolve(entry)?;
                NamedUnit {
                    scale: fixed.scale.clone(),
                    ..plain(UnitRole::Currency, fixed.dimension.clone())
                }
            }
            Section::Currencies => {
                plain(UnitRole::Currency, Dimension::of(Base::named(entry.name())))
            }
            Section::Gauges => NamedUnit {
                label: self.thing_label(entry, entry.all(Key::Symbol).chain([entry.name()])),
                scale_kind: ScaleKind::Gauge { has_zeros: entry.has(Key::Zeros) },
                ..plain(UnitRole::Gauge, Dimension::of(Base::GAUGE))
            },
            _ => NamedUnit {
                substance: Some(entry.name().to_owned()),
                ..plain(UnitRole::Substance, Dimension::none())
            },
        })
    }

    /// The first of the spellings that reads back as the entry.
    fn thing_label<'a>(
        &self,
        entry: Entry<'a>,
        spellings: impl Iterator<Item = &'a str> + Clone,
    ) -> Label {
        let view = self.registry.view();
        let mut free = spellings.filter(|word| {
            view.find(word).is_none()
                && view.thing(word).is_some_and(|found| found.0.id == entry.id)
        });
        let [text, ascii] = [free.clone().next(), free.find(|word| word.is_ascii())]
            .map(|word| word.unwrap_or(entry.name()).replace('_', " "));
        Label { text, ascii, plural: None }
    }

    fn hundredth(&self, entry: Entry, whole: NamedUnit) -> Result<NamedUnit> {
        let mut names =
            entry.all(Key::Minor).map(|name| self.thing_label(entry, [name].into_iter()));
        let mut label = names.next().filter(|label| label.text != entry.name());
        let label = label.get_or_insert_with(|| Label::new(&format!("{}_cent", entry.name())));
        let plural = names.next().map(|label| label.text).filter(|_| label.text.len() > 1);
        let plural = plural.filter(|plural| plural.get(..3) == label.text.get(..3));
        Ok(NamedUnit {
            name: format!("{}_cent", entry.name()),
            label: Label { plural, ..label.clone() },
            scale: whole.scale.div(&100.into())?,
            ..whole
        })
    }

    /// `CHF_cents`: a hundredth of any currency.
    fn cents(&self, word: &str) -> Result<Option<NamedUnit>> {
        let code = word.strip_suffix("_cents").or(word.strip_suffix("_cent"));
        let entry = code.and_then(|code| self.registry.view().get(Section::Currencies, code));
        entry.map(|entry| self.hundredth(entry, self.thing_unit(entry)?)).transpose()
    }

    /// The code of the currency that is this base dimension, if one is.
    pub(crate) fn currency_of(&self, base: Base) -> Option<&str> {
        let (view, symbol) = (self.registry.view(), (!base.is_standard()).then(|| base.symbol())?);
        let is_other =
            |entry: Entry| entry.get(Key::Base).is_some_and(|name| !MONEY.contains(&name));
        let entry =
            view.get(Section::Currencies, &symbol).filter(|entry| entry.name() == symbol)?;
        (!view.entries_named(&symbol).any(is_other)).then(|| entry.name())
    }
}
