//! One registry file as flat arrays.
//!
//! The build script writes the built-in table out in this form. It holds offsets and no pointers, so
//! the program starts without parsing or relocating any of it.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Units,
    Constants,
    Prefixes,
    Quantities,
    Presets,
    Equivalences,
    Rivals,
    SecondReadings,
    MixUps,
    MixedUnits,
    Clashes,
    Roles,
    OftenMissing,
    OftenBridging,
    UnitLists,
    English,
    NumberWords,
    FractionWords,
    LeadingUnits,
    Rewordings,
    Currencies,
    Substances,
    Gauges,
    Dates,
    TimeZones,
    MoneySuffixes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Name,
    Symbol,
    Alias,
    Plural,
    /// Words that are one name in exactly this letter case, though each is a unit: `V_ac`.
    Phrase,
    VariantOf,
    Value,
    Base,
    Takes,
    Set,
    Quantity,
    Doc,
    Source,
    Checked,
    Title,
    Caution,
    Uncertainty,
    Approximate,
    PreferName,
    Cycles,
    Offset,
    Interval,
    LogBase,
    LogFactor,
    RegionUs,
    RegionUk,
    Common,
    /// A unit, and the one that a preset has in its place.
    Swap,
    From,
    To,
    Factor,
    Product,
    Converting,
    Offered,
    Likelier,
    /// A rewording that is taken only with a note.
    Guess,
    Beside,
    /// A name of a hundredth of a currency.
    Minor,
    Formula,
    Density,
    MolarMass,
    SpecificEnergy,
    SpecificHeat,
    MeltingPoint,
    BoilingPoint,
    Potency,
    Valence,
    Conditions,
    Typical,
    /// A unit, and the one that people mean by its name for this substance.
    Usual,
    Inverse,
    Range,
    Row,
    Between,
    Zeros,
    SecondValue,
    SecondInverse,
    /// Where a time zone's abbreviation is used.
    Home,
    /// Why the entry could not be read.
    Fault,
}

impl Key {
    pub(crate) fn is_spelling(self) -> bool {
        matches!(self, Self::Name | Self::Symbol | Self::Alias | Self::Plural)
    }
}

/// One string of an entry. A list is several fields with one key.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub(crate) key: Key,
    pub(crate) record: u32,
    /// Its range in the table's text.
    pub(crate) text: [u32; 2],
    /// Its range in the file.
    pub(crate) place: [u32; 2],
}

/// An entry: its section and its range of fields, of which the first is its name.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    pub(crate) section: Section,
    pub(crate) fields: [u32; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub(crate) text: Cow<'static, str>,
    pub(crate) records: Cow<'static, [Record]>,
    pub(crate) fields: Cow<'static, [Field]>,
    /// An open-addressed index of the spellings, whatever their case: a field's number plus one.
    pub(crate) slots: Cow<'static, [u32]>,
    /// By section, the range of records from its first to its last. Others may lie between.
    pub(crate) sections: Cow<'static, [[u32; 2]]>,
}

/// FNV-1a, with the bit that tells ASCII letter case left out.
fn hash(spelling: &str) -> usize {
    let mixed = spelling.bytes().fold(0x811c_9dc5_u32, |hash, byte| {
        (hash ^ u32::from(byte | 0x20)).wrapping_mul(0x0100_0193)
    });
    (mixed ^ (mixed >> 15)) as usize
}

impl Table {
    pub(crate) fn text(&self, field: &Field) -> &str {
        &self.text[field.text[0] as usize..field.text[1] as usize]
    }

    /// The fields that spell `word`, in any letter case.
    pub(crate) fn spellings<'a>(&'a self, word: &str) -> impl Iterator<Item = &'a Field> {
        let (start, mask) = (hash(word), self.slots.len().saturating_sub(1));
        (0..self.slots.len())
            .map(move |step| self.slots[start.wrapping_add(step) & mask])
            .take_while(|&slot| slot != 0)
            .map(|slot| &self.fields[slot as usize - 1])
            .filter(move |field| same_letters(self.text(field), word))
    }

    /// Fills the indexes. That of the spellings stays at most half full.
    pub(crate) fn index(&mut self) {
        let is_found = |field: &Field| {
            field.key.is_spelling() || matches!(field.key, Key::Phrase | Key::Minor)
        };
        let spellings = || (1..).zip(self.fields.iter()).filter(|(_, field)| is_found(field));
        let mut slots = vec![0; (2 * spellings().count() + 1).next_power_of_two()];
        let mask = slots.len() - 1;
        for (number, field) in spellings() {
            let mut at = hash(self.text(field)) & mask;
            while slots[at] != 0 {
                at = (at + 1) & mask;
            }
            slots[at] = number;
        }
        self.slots = slots.into();
        let sections = self.sections.to_mut();
        for (number, record) in (0..).zip(self.records.iter()) {
            let at = record.section as usize;
            sections.resize(sections.len().max(at + 1), [u32::MAX, 0]);
            sections[at] = [sections[at][0].min(number), number + 1];
        }
    }
}

fn same_letters(first: &str, second: &str) -> bool {
    first.len() == second.len()
        && (first.eq_ignore_ascii_case(second)
            || (!first.is_ascii() && first.to_lowercase() == second.to_lowercase()))
}
