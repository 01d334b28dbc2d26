//! The properties of substances, and the molar mass of a formula.

use super::define::faulty;

use super::{Catalog, LookupScope, faulty_definition};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::Number;
use crate::quantity::{Quantity, Unit};
use crate::registry::{Entry, Fault, Key, Section, spells_english};
use crate::syntax::{atoms, without_subscript};

/// How many zeros of a formula are tried as the letter O.
const MAX_ZEROS: usize = 4;

pub(crate) struct Property {
    pub(crate) key: Key,
    /// Its role in `[english]`, which has the words for it.
    pub(crate) role: &'static str,
    /// A unit of its dimension.
    unit: &'static str,
    /// Whether it links two ways to measure an amount.
    pub(in crate::eval) converts: bool,
}

pub(crate) static PROPERTIES: [Property; 8] = [
    Property { key: Key::Density, role: "density", unit: "kg/m^3", converts: true },
    Property { key: Key::MolarMass, role: "molar_mass", unit: "g/mol", converts: true },
    Property { key: Key::SpecificEnergy, role: "specific_energy", unit: "J/kg", converts: true },
    Property { key: Key::Potency, role: "potency", unit: "IU/g", converts: true },
    Property { key: Key::SpecificHeat, role: "specific_heat", unit: "J/(kg K)", converts: false },
    Property { key: Key::MeltingPoint, role: "melting_point", unit: "K", converts: false },
    Property { key: Key::BoilingPoint, role: "boiling_point", unit: "K", converts: false },
    Property { key: Key::Valence, role: "valence", unit: "1", converts: false },
];

pub(crate) fn property_named(words: &str) -> Option<&'static Property> {
    PROPERTIES.iter().find(|property| spells_english(property.role, words))
}

impl Property {
    pub(crate) fn name(&self) -> String {
        self.role.replace('_', " ")
    }

    pub(in crate::eval) fn unit(&self, catalog: &Catalog) -> Result<Unit> {
        catalog.context(LookupScope::Builtin).unit(self.unit)
    }
}

impl Catalog {
    /// The entry with this name or symbol, or else the one with this formula. Of several that share a
    /// formula, as water and ice do, it is the one that has it as its symbol.
    pub(crate) fn substance(&self, name: &str) -> Option<Entry<'_>> {
        let by_formula = || {
            let all = self.with_formula(name);
            all.iter().find(|entry| all.len() == 1 || entry.has(Key::Symbol)).copied()
        };
        self.registry.view().get(Section::Substances, name).or_else(by_formula)
    }

    fn with_formula(&self, text: &str) -> Vec<Entry<'_>> {
        let has_formula = |entry: &Entry| {
            entry
                .get(Key::Formula)
                .is_some_and(|formula| formula.chars().eq(text.chars().map(without_subscript)))
        };
        let all = atoms(text).map(|_| self.registry.view().section(Section::Substances));
        all.into_iter().flatten().filter(has_formula).collect()
    }

    /// Whether a substance has other capitals in the same letters: `Cu` for `CU`.
    pub(in crate::eval) fn has_formula_in_any_case(&self, text: &str) -> bool {
        let entries = self.registry.view().section(Section::Substances);
        let mut formulas =
            entries.flat_map(|entry| entry.all(Key::Formula).chain(entry.all(Key::Symbol)));
        formulas.any(|formula| formula != text && formula.eq_ignore_ascii_case(text))
    }

    /// The formula of a known substance that `H20` or `C6H1206` is a slip for.
    pub(in crate::eval) fn with_letter_o(&self, text: &str) -> Option<String> {
        let zeros = text.rmatch_indices('0').take(MAX_ZEROS);
        let mut slips = zeros.map(|(at, _)| format!("{}O{}", &text[..at], &text[at + 1..]));
        slips.find(|meant| !self.with_formula(meant).is_empty() && self.substance(text).is_none())
    }

    /// The latest entry that has the symbol, so a user's `gold` with a density alone leaves `Au` as it is.
    fn element(&self, symbol: &str) -> Option<Entry<'_>> {
        self.registry
            .view()
            .all_named(Section::Substances, symbol)
            .find(|entry| entry.get(Key::Symbol) == Some(symbol))
    }

    /// How many symbols the text has, if it is a formula of known elements.
    pub(crate) fn symbols_in(&self, text: &str) -> Option<usize> {
        let atoms = atoms(text)?;
        atoms.iter().all(|(symbol, _)| self.element(symbol).is_some()).then_some(atoms.len())
    }

    /// A property of the substance with this name or formula, if it is known.
    pub(crate) fn property(&self, name: &str, property: &Property) -> Result<Option<Quantity>> {
        let entry = self.substance(name);
        // A formula that was typed has its own mass, whichever entry shares it.
        let is_typed = entry.is_none_or(|entry| {
            entry.all(Key::Name).chain(entry.all(Key::Alias)).all(|own| own != name)
        }) && self.symbols_in(name).is_some();
        match entry {
            _ if is_typed && property.key == Key::MolarMass => self.molar_mass(name).map(Some),
            Some(entry) => {
                self.property_of(entry, property).map_err(|fault| faulty_definition(entry, &fault))
            }
            None => Ok(None),
        }
    }

    pub(crate) fn property_of(
        &self,
        entry: Entry,
        property: &Property,
    ) -> std::result::Result<Option<Quantity>, Fault> {
        let Some(text) = entry.get(property.key) else {
            let formula = entry.get(Key::Formula).filter(|_| property.key == Key::MolarMass);
            return formula
                .map(|text| self.molar_mass(text).map_err(|error| entry.fault(text, error)))
                .transpose();
        };
        let unit = property.unit(self).map_err(|error| entry.fault(text, error))?;
        let size = self.field_in(entry, text, unit.dimension())?;
        if size.is_negative() || size.is_zero() {
            return Err(faulty(entry, text, "the value must be above zero"));
        }
        self.field(entry, text).map(Some)
    }

    fn molar_mass(&self, formula: &str) -> Result<Quantity> {
        let error = |message: String| Diagnostic::error(Kind::UnknownName, message);
        let atoms = atoms(formula)
            .ok_or_else(|| error(format!("`{formula}` is not a chemical formula")))?;
        let unit = self.context(LookupScope::Builtin).unit("g/mol")?;
        let mut total = Number::ZERO;
        for (symbol, count) in atoms {
            let element =
                self.element(&symbol).ok_or_else(|| error(format!("`{symbol}` is no element")))?;
            let text = element.get(Key::MolarMass).ok_or_else(|| {
                let message = format!("{} has no standard atomic weight", element.name());
                Diagnostic::error(Kind::Definition, message)
                    .hint("give the mass of its isotope, as in `1 g to mol via 99 g/mol`")
            })?;
            let weight = self
                .field_in(element, text, unit.dimension())
                .map_err(|fault| faulty_definition(element, &fault))?;
            total = total.add(&weight.mul(&count)?)?;
        }
        Quantity::from_base_value(&total, &unit)
    }
}
