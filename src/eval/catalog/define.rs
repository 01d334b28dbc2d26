//! Evaluates one entry of the registry.

use super::roles::role_of;
use super::{Catalog, LookupScope};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::value::Amount;
use crate::number::Number;
use crate::quantity::{
    Base, Class, Dimension, Label, Logarithm, NamedUnit, Quantity, RotationKind, ScaleKind, Sense,
    Unit, UnitRole,
};
use crate::registry::{Entry, Fault, Key, Section, Typed};
use crate::text::{did_you_mean, nearest};

type Defined<T> = Result<T, Fault>;

pub(super) fn faulty(entry: Entry, text: &str, message: impl Into<String>) -> Fault {
    entry.fault(text, Diagnostic::error(Kind::Definition, message))
}

impl Catalog {
    /// Evaluates one of an entry's strings.
    pub(crate) fn field(&self, entry: Entry, text: &str) -> Defined<Quantity> {
        self.value_of(entry, text).map(|value| value.quantity)
    }

    fn value_of(&self, entry: Entry, text: &str) -> Defined<Amount> {
        if entry.is_builtin() && entry.name() == "pi" {
            return Ok(Amount::new(Number::pi(), Span::default()));
        }
        self.context_of(entry).value(text).map_err(|error| entry.fault(text, error))
    }

    /// A string of an entry in base units, which must have this dimension.
    pub(super) fn field_in(
        &self,
        entry: Entry,
        text: &str,
        dimension: &Dimension,
    ) -> Defined<Number> {
        let quantity = self.field(entry, text)?;
        if quantity.dimension() != dimension {
            let (wanted, found) = (self.describe(dimension), self.describe(quantity.dimension()));
            return Err(faulty(entry, text, format!("expected {wanted}, found {found}")));
        }
        quantity.base_value().map_err(|error| entry.fault(text, error))
    }

    pub(super) fn define(&self, entry: Entry) -> Defined<NamedUnit> {
        if let Some(fault) = (!entry.is_builtin()).then(|| entry.schema_fault()).flatten() {
            return Err(fault);
        }
        if entry.has(Key::RegionUs) || entry.has(Key::RegionUk) {
            return self.regional(entry);
        }
        let mut named = match entry.get(Key::Value) {
            Some(text) => self.derived(entry, text)?,
            None => Self::base(entry)?,
        };
        named.label = self.label(entry, None, Typed::Nothing);
        named.quantity =
            entry.get(Key::Quantity).or(entry.get(Key::Base)).map(str::to_owned).or(named.quantity);
        named.caution = entry.get(Key::Caution).map(str::to_owned);
        // The user's own `percent` is no share, if it is a mass.
        let is_like_builtin = || {
            let builtin = self.word(entry.name(), LookupScope::Builtin);
            builtin.is_ok_and(|unit| unit.is_some_and(|unit| *unit.dimension() == named.dimension))
        };
        named.role = role_of(entry.name()).filter(|_| entry.is_builtin() || is_like_builtin());
        named.sense = match named.role {
            Some(role) if role.is_share() => Sense::Share,
            Some(UnitRole::Thermal) => Sense::Thermal(1),
            _ => named.sense,
        };
        if entry.has(Key::Cycles) {
            named.rotation = RotationKind::Cycles;
        }
        if entry.section() == Section::Constants {
            named.class = Class::Constant;
        } else if entry.is_builtin() && is_si(entry, &named) {
            (named.class, named.parts) = (Class::Si, None);
        }
        if let Some(scale_kind) = self.scale_kind(entry, &named)? {
            named.scale_kind = scale_kind;
        }
        if !entry.is_builtin() {
            self.check_claims(entry, &named)?;
        }
        Ok(named)
    }

    fn base(entry: Entry) -> Defined<NamedUnit> {
        let symbol = entry.get(Key::Symbol).unwrap_or(entry.name());
        if !entry.is_builtin() && Base::named(symbol).is_standard() {
            return Err(faulty(
                entry,
                symbol,
                format!("`{symbol}` is already a base unit; a new dimension needs another symbol"),
            ));
        }
        Ok(NamedUnit::new(entry.name(), Number::ONE, Dimension::of(Base::named(symbol))))
    }

    fn derived(&self, entry: Entry, text: &str) -> Defined<NamedUnit> {
        let value = self.value_of(entry, text)?;
        let (quantity, sense) = (&value.quantity, value.sense);
        let scale =
            quantity.base_value().map_err(|error| entry.fault(text, error))?.without_uncertainty();
        if entry.section() != Section::Constants
            && (scale.is_zero() || (scale.is_negative() && !entry.has(Key::Offset)))
        {
            return Err(faulty(entry, text, "the value must be above zero"));
        }
        let (unit, is_shorthand) = (&quantity.unit, quantity.number.is_one());
        let mut named = NamedUnit::new(entry.name(), scale, unit.dimension().clone());
        // A built-in unit that is defined as a difference or in percent is a unit like any other.
        named.sense = match entry.section() {
            _ if entry.is_builtin() => Sense::Plain,
            Section::Constants if unit.is_reading() => Sense::Absolute,
            _ => sense.detached_from(unit),
        };
        named.substance = value.substance().map(str::to_owned);
        named.regional = unit.factors().iter().find_map(|factor| factor.named.regional.clone());
        if is_shorthand && unit.factors().len() > 1 && !unit.has(Class::Constant) {
            named.parts = Some(unit.clone());
        }
        let counted = unit
            .factors()
            .iter()
            .map(|factor| factor.named.rotation)
            .find(|&counts| counts != RotationKind::None);
        named.rotation = match counted {
            _ if named.dimension.is(Base::ANGLE) => {
                if named.scale == Number::two_pi() {
                    RotationKind::Turns
                } else {
                    RotationKind::None
                }
            }
            Some(counts) if named.dimension.without(Base::ANGLE).inverse().is(Base::TIME) => counts,
            _ => RotationKind::None,
        };
        match (unit.as_single(), unit.scale_kind()) {
            (_, ScaleKind::Gain(_) | ScaleKind::Interval) => {
                named.scale_kind = unit.scale_kind().clone();
            }
            (Some(single), _)
                if unit.is_reading()
                    && entry.section() == Section::Units
                    && !entry.has(Key::Offset) =>
            {
                if !is_shorthand {
                    return Err(entry.fault(text, Diagnostic::error(Kind::Definition, "a unit cannot be a reading")
                        .hint("write an interval, as in `5 Δ°C`; give a new scale an `offset`; or put a fixed reading under [constants]")));
                }
                (named.scale, named.scale_kind) = (single.scale.clone(), single.scale_kind.clone());
            }
            (Some(single), _) if unit.is_reading() && entry.has(Key::Offset) => {
                named.scale =
                    quantity.number.mul(&single.scale).map_err(|error| entry.fault(text, error))?;
            }
            _ => {}
        }
        Ok(named)
    }

    fn regional(&self, entry: Entry) -> Defined<NamedUnit> {
        let Some(text) =
            entry.get(self.region.key()).filter(|_| entry.has(self.region.other().key()))
        else {
            return Err(faulty(entry, entry.name(), "`regions` needs both `us` and `uk`"));
        };
        let variant = self.field(entry, text)?;
        let named = match variant.unit.as_single().filter(|_| variant.number.is_one()) {
            Some(single) => (**single).clone(),
            None => self.derived(entry, text)?,
        };
        Ok(NamedUnit {
            label: self.label(entry, None, Typed::Nothing),
            regional: Some(entry.name().to_owned()),
            ..named
        })
    }

    fn scale_kind(&self, entry: Entry, named: &NamedUnit) -> Defined<Option<ScaleKind>> {
        let interval = entry
            .get(Key::Interval)
            .map(|text| self.context_of(entry).unit(text).map_err(|error| entry.fault(text, error)))
            .transpose()?;
        if let Some(text) = entry.get(Key::Offset) {
            let zero = self.field_in(entry, text, &named.dimension)?;
            let label = match &interval {
                Some(unit)
                    if unit.scale() != &named.scale
                        || unit.dimension() != &named.dimension
                        || unit.is_reading() =>
                {
                    return Err(faulty(
                        entry,
                        entry.get(Key::Interval).unwrap_or(text),
                        "the interval must be as large as the value",
                    ));
                }
                Some(unit) => unit.as_single().map(|single| single.label.clone()),
                None => None,
            };
            let Label { text, ascii, .. } = &named.label;
            let label = label.unwrap_or_else(|| Label {
                text: format!("Δ{text}"),
                ascii: format!("delta_{ascii}"),
                plural: None,
            });
            return Ok(Some(ScaleKind::Offset {
                zero,
                interval: NamedUnit { label, ..named.as_interval() }.into(),
            }));
        }
        if !entry.has(Key::LogBase) && !entry.has(Key::LogFactor) {
            return Ok(None);
        }
        let number = |key, default: i32| {
            entry
                .get(key)
                .map_or(Ok(default.into()), |text| self.field_in(entry, text, &Dimension::none()))
        };
        let logarithm =
            Logarithm { base: number(Key::LogBase, 10)?, factor: number(Key::LogFactor, 1)? };
        if logarithm.factor.is_zero() || Number::from(2).log(&logarithm.base).is_err() {
            return Err(faulty(
                entry,
                entry.name(),
                "`log` needs a base above zero other than 1, and a factor other than zero",
            ));
        }
        Ok(Some(if entry.has(Key::Base) {
            ScaleKind::Gain(logarithm)
        } else {
            ScaleKind::LogScale {
                logarithm,
                interval: interval.filter(|unit| !unit.is_reading()).unwrap_or(Unit::NONE),
            }
        }))
    }

    /// Checks what a user's entry says of itself. A test does the same for the built-in ones.
    pub(super) fn check_claims(&self, entry: Entry, named: &NamedUnit) -> Defined<()> {
        let view = self.view(LookupScope::All);
        let unknown = |what: &str, name: &str, known: Vec<&str>| {
            let error = Diagnostic::error(Kind::Definition, format!("unknown {what} `{name}`"));
            entry.fault(name, error.with_hints(did_you_mean(&nearest(name, known))))
        };
        let is_set = |set: &str| {
            ["si", "binary", "large", "small"].contains(&set)
                || view.section(Section::Prefixes).any(|prefix| prefix.is_in(set))
        };
        if let Some(set) = entry.all(Key::Takes).find(|set| !is_set(set)) {
            let sets = view
                .section(Section::Prefixes)
                .flat_map(|prefix| prefix.all(Key::Name).chain(prefix.all(Key::Set)));
            return Err(unknown("prefix or set of prefixes", set, sets.collect()));
        }
        if let Some(name) =
            entry.get(Key::Quantity).filter(|&name| entry.get(Key::Base) != Some(name))
        {
            let declared = view.get(Section::Quantities, &name.replace(' ', "_"));
            let is_own_base =
                || named.dimension.powers().iter().any(|power| !power.0.is_standard());
            match declared.and_then(|quantity| self.unit_of(quantity)) {
                Some(unit) if unit.dimension() != &named.dimension => {
                    let found = self.describe(&named.dimension);
                    return Err(faulty(
                        entry,
                        name,
                        format!("the entry is declared as {name}, but its value is {found}"),
                    ));
                }
                None if !is_own_base() => {
                    return Err(unknown(
                        "quantity",
                        name,
                        view.section(Section::Quantities).map(Entry::name).collect(),
                    ));
                }
                _ => {}
            }
        }
        entry
            .get(Key::Uncertainty)
            .map_or(Ok(()), |text| self.field_in(entry, text, &named.dimension).map(drop))
    }
}

fn is_si(entry: Entry, named: &NamedUnit) -> bool {
    let is_coherent = named.scale.is_one()
        && !named.dimension.is_none()
        && entry.all(Key::Takes).any(|set| set == "si");
    (is_coherent && !entry.has(Key::Offset)) || entry.has(Key::Base) || entry.name() == "gram"
}
