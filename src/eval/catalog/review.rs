//! Goes through whole files, for the faults that using one entry at a time would not meet.

use std::cell::Cell;

use jiff::Timestamp;

use super::define::faulty;
use super::roles::role_of;

use super::{Catalog, Gauge, PROPERTIES, State, faulty_definition};
use crate::calendar::{Calendar, Zone, scan};
use crate::diagnostic::{Diagnostic, Kind, Result, Severity};
use crate::eval::swaps::Swaps;
use crate::quantity::Unit;
use crate::registry::{Entry, Fault, Key, Section, View};

impl Catalog {
    /// Every fault in the user's files, each once, and a note for each name that they override.
    pub(crate) fn review(&self) -> Vec<Fault> {
        let mut findings = self.registry.schema_faults();
        for entry in
            self.registry.view().users_entries().filter(|entry| entry.schema_fault().is_none())
        {
            findings.extend(self.fault_in(entry));
            findings.extend(
                entry
                    .spellings()
                    .filter(|_| entry.is_unit())
                    .filter_map(|word| self.clash(entry, word)),
            );
        }
        findings.sort_by_key(|fault| {
            (
                fault.source.as_ref().map(|source| source.name.clone()),
                fault.diagnostic.place().map(|place| place.start),
            )
        });
        findings
    }

    /// The unit of a currency or a gauge, and none for any other thing, unless the entry is faulty.
    pub(crate) fn sound_thing(&self, entry: Entry) -> Result<Unit> {
        match (self.users_fault(entry), entry.section()) {
            (Some(fault), _) => Err(faulty_definition(entry, &fault)),
            (_, Section::Currencies | Section::Gauges) => self.thing_unit(entry).map(Unit::from),
            _ => Ok(Unit::NONE),
        }
    }

    /// What is wrong with the entry, if it is the user's. The tests hold the built-in ones to be sound.
    pub(super) fn users_fault(&self, entry: Entry) -> Option<Fault> {
        (!entry.is_builtin()).then(|| entry.schema_fault().or_else(|| self.fault_in(entry)))?
    }

    /// What is wrong with this entry itself. One that only rests on a faulty entry gets a warning.
    pub(super) fn fault_in(&self, entry: Entry) -> Option<Fault> {
        let unit = |text| {
            self.context_of(entry).unit(text).map_err(|error| entry.fault(text, error)).err()
        };
        match entry.section() {
            Section::Units | Section::Constants | Section::Prefixes => {
                let error = self.resolve(entry).err()?;
                match self.entries.borrow().get(&entry.id) {
                    Some(State::Failed(failure)) if failure.entry == entry.id => {
                        Some(failure.fault.clone())
                    }
                    _ => Some(entry.fault(entry.name(), error.with_severity(Severity::Warning))),
                }
            }
            Section::Currencies => {
                let error = self.thing_unit(entry).err()?;
                Some(entry.fault(entry.name(), error))
            }
            Section::Substances => {
                PROPERTIES.iter().find_map(|property| self.property_of(entry, property).err())
            }
            Section::Gauges => Gauge::new(self, entry, &Cell::new(0)).check().err(),
            Section::Dates => {
                let written = scan(self.registry.view(), entry.name());
                let read = written.map(|written| Calendar::new(Timestamp::now()).read(&written));
                let unread = || {
                    Diagnostic::error(
                        Kind::Definition,
                        "expected a date, such as `2025-03-04` or `March 4`",
                    )
                };
                Some(
                    entry.fault(
                        entry.get(Key::Value)?,
                        read.unwrap_or_else(|| Err(unread())).err()?,
                    ),
                )
            }
            Section::TimeZones => Zone::of(entry).is_none().then(|| {
                faulty(
                    entry,
                    entry.name(),
                    "expected a zone such as `Europe/Berlin`, or an offset such as `+01:00`",
                )
            }),
            Section::Presets if entry.has(Key::Swap) => Swaps::of(self, entry).err(),
            Section::Equivalences => self.equivalence_fault(entry),
            Section::Roles => role_of(entry.name())
                .and(View::BUILTIN.find(entry.name()))
                .is_none()
                .then(|| faulty(entry, entry.name(), "unknown unit or role")),
            Section::Clashes
            | Section::English
            | Section::NumberWords
            | Section::Rewordings
            | Section::MoneySuffixes => None,
            _ => {
                [Key::Value, Key::Common, Key::Converting, Key::Offered, Key::Likelier, Key::Beside]
                    .into_iter()
                    .flat_map(|key| entry.all(key))
                    .find_map(unit)
            }
        }
    }

    fn equivalence_fault(&self, entry: Entry) -> Option<Fault> {
        if !entry.has(Key::From) || !entry.has(Key::To) {
            return Some(faulty(entry, entry.name(), "an equivalence needs `from` and `to`"));
        }
        let text = entry.get(Key::Factor).or(entry.get(Key::Product))?;
        let link = match self.field(entry, text) {
            Ok(link) => link,
            Err(fault) => return Some(fault),
        };
        let mut sides =
            entry.all(Key::From).flat_map(|from| entry.all(Key::To).map(move |to| [from, to]));
        sides.find_map(|patterns| {
            let [from, to] =
                patterns.map(|pattern| self.pattern_dimension(entry, pattern).ok_or(pattern));
            let (from, to) = match (from, to) {
                (Ok(from), Ok(to)) => (from, to),
                (Err(pattern), _) | (_, Err(pattern)) => {
                    return Some(faulty(
                        entry,
                        pattern,
                        format!(
                            "`{pattern}` is not a unit, a quantity or a quotient of two quantities"
                        ),
                    ));
                }
            };
            let needed =
                to.over(&if entry.has(Key::Factor) { from } else { from.inverse() }).ok()?;
            (needed != *link.dimension()).then(|| {
                faulty(
                    entry,
                    text,
                    format!(
                        "expected {}, found {}",
                        self.describe(&needed),
                        self.describe(link.dimension())
                    ),
                )
            })
        })
    }

    /// What a spelling of a user's entry takes from another entry.
    fn clash(&self, entry: Entry, word: &str) -> Option<Fault> {
        let view = self.registry.view();
        let rival =
            view.entries_named(word).find(|rival| rival.id != entry.id && !rival.is_builtin());
        let diagnostic = if let Some((rival, (file, line))) =
            rival.and_then(|rival| Some((rival, rival.origin()?)))
        {
            let message =
                format!("`{word}` is also a spelling of `{}` ({file}:{line})", rival.name());
            Diagnostic::warning(Kind::Definition, message)
        } else {
            Diagnostic::note(
                Kind::Definition,
                format!("`{word}` overrides the built-in {}", Self::overridden(word)?),
            )
        };
        Some(entry.fault(word, diagnostic))
    }

    /// The long name of the built-in unit that a word spells.
    pub(crate) fn overridden(word: &str) -> Option<String> {
        let found = View::BUILTIN.find(word)?;
        Some(format!("{}{}", found.prefix.map_or("", Entry::name), found.entry.name()))
    }
}
