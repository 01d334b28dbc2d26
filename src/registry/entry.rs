//! One entry of a registry, and faults located in its file.

use std::sync::Arc;

use super::layer::{BUILTIN, Layer};
use super::table::{Field, Table};
use super::{Key, Section};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::syntax::{is_keyword, is_spelling};
use crate::text::Source;

/// Layer 0 is the built-in table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct EntryId {
    pub(super) layer: usize,
    pub(super) record: u32,
}

/// A problem whose spans point into a file.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    /// Absent for the built-in registry.
    pub(crate) source: Option<Arc<Source>>,
    pub(crate) diagnostic: Diagnostic,
}

impl Fault {
    /// The message for a line that needs what is at fault, such as "the preset `lab`".
    pub(crate) fn cited(&self, subject: &str) -> String {
        format!("{subject} is faulty: {}: {}", self.location(), self.diagnostic)
    }

    /// `file:line:column`.
    pub(crate) fn location(&self) -> String {
        match (&self.source, self.diagnostic.place()) {
            (Some(source), Some(place)) => {
                let (line, column) = source.locate(place.start);
                format!("{}:{line}:{column}", source.name)
            }
            (Some(source), None) => source.name.clone(),
            (None, _) => "the built-in registry".to_owned(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry<'a> {
    pub(crate) id: EntryId,
    layer: Option<&'a Layer>,
}

fn place(field: &Field) -> Span {
    Span::new(field.place[0] as usize, field.place[1] as usize)
}

impl<'a> Entry<'a> {
    pub(super) fn new(id: EntryId, layer: Option<&'a Layer>) -> Self {
        Self { id, layer }
    }

    fn table(self) -> &'a Table {
        self.layer.map_or(&BUILTIN, |layer| &layer.table)
    }

    fn fields(self) -> &'a [Field] {
        let [first, end] = self.table().records[self.id.record as usize].fields;
        &self.table().fields[first as usize..end as usize]
    }

    pub(crate) fn section(self) -> Section {
        self.table().records[self.id.record as usize].section
    }

    /// Whether it is a unit or a constant.
    pub(crate) fn is_unit(self) -> bool {
        matches!(self.section(), Section::Units | Section::Constants)
    }

    /// Whether it is a currency, a substance, a gauge, a date or a time zone.
    pub(crate) fn is_thing(self) -> bool {
        self.thing_kind().is_some()
    }

    /// What one such entry is called, and what several are.
    pub(crate) fn thing_kind(self) -> Option<(&'static str, &'static str)> {
        Some(match self.section() {
            Section::Currencies => ("currency", "currencies"),
            Section::Substances => ("substance", "substances"),
            Section::Gauges => ("gauge", "gauges"),
            Section::Dates => ("date", "dates"),
            Section::TimeZones => ("time zone", "time zones"),
            _ => return None,
        })
    }

    pub(crate) fn is_builtin(self) -> bool {
        self.layer.is_none()
    }

    pub(crate) fn name(self) -> &'a str {
        self.table().text(&self.fields()[0])
    }

    pub(crate) fn all(self, key: Key) -> impl Iterator<Item = &'a str> + Clone {
        self.fields()
            .iter()
            .filter(move |field| field.key == key)
            .map(move |field| self.table().text(field))
    }

    /// The strings that start with this byte, in either case. The others are not even looked at.
    pub(super) fn with_initial(self, key: Key, initial: u8) -> impl Iterator<Item = &'a str> {
        let (table, initial) = (self.table(), initial.to_ascii_lowercase());
        let fits = move |field: &&Field| {
            let first = table.text.as_bytes().get(field.text[0] as usize);
            first.is_some_and(|first| first.to_ascii_lowercase() == initial) && field.key == key
        };
        self.fields().iter().filter(fits).map(|field| table.text(field))
    }

    pub(crate) fn get(self, key: Key) -> Option<&'a str> {
        self.all(key).next()
    }

    pub(crate) fn has(self, key: Key) -> bool {
        self.fields().iter().any(|field| field.key == key)
    }

    /// The name, symbols, aliases and irregular plurals.
    pub(crate) fn spellings(self) -> impl Iterator<Item = &'a str> {
        [Key::Name, Key::Symbol, Key::Alias, Key::Plural].into_iter().flat_map(move |key| {
            self.all(key).filter(move |word| key == Key::Name || *word != self.name())
        })
    }

    /// Whether this unit has opted in to `prefix`. A prefix that names no set is in `si`.
    pub(crate) fn takes(self, prefix: Self) -> bool {
        self.all(Key::Takes).any(|wanted| prefix.is_in(wanted))
    }

    pub(crate) fn is_in(self, set: &str) -> bool {
        set == self.name()
            || self.all(Key::Set).any(|own| own == set)
            || (set == "si" && !self.has(Key::Set))
    }

    /// The file and line of a user's entry.
    pub(crate) fn origin(self) -> Option<(&'a str, usize)> {
        let source = &self.layer?.source;
        Some((&source.name, source.line_at(place(&self.fields()[0]).start).0))
    }

    /// Moves a diagnostic about `text`, which is one of this entry's strings, into the entry's file.
    pub(crate) fn fault(self, text: &str, diagnostic: Diagnostic) -> Fault {
        let source = self.layer.map(|layer| layer.source.clone());
        let field = self.fields().iter().find(|field| std::ptr::eq(self.table().text(field), text));
        let whole = place(field.unwrap_or(&self.fields()[0]));
        // Escapes in a string shift its bytes; then the whole string is the place.
        let start = source.as_ref().and_then(|source| whole.of(&source.text).find(text));
        let diagnostic = match start.filter(|_| diagnostic.place().is_some()) {
            Some(start) => diagnostic.shifted(whole.start + start),
            None => diagnostic.unplaced().at(whole),
        };
        Fault { source, diagnostic }
    }

    /// What is wrong with the entry's form, if anything.
    pub(crate) fn schema_fault(self) -> Option<Fault> {
        let error = |message: String| Diagnostic::error(Kind::Definition, message);
        if let Some(message) = self.get(Key::Fault) {
            return Some(self.fault(message, error(message.to_owned())));
        }
        let is_typed = self.is_unit() || self.section() == Section::Prefixes;
        let spellings = self.fields().iter().filter(|field| is_typed && field.key.is_spelling());
        let bad = spellings
            .map(|field| self.table().text(field))
            .find(|word| !is_spelling(word) || is_keyword(word))?;
        let error = error(format!("`{bad}` cannot be typed as a name"))
            .hint("a name starts with a letter, holds only letters, digits and `_`, and is no keyword such as `to` or `per`");
        Some(self.fault(bad, error))
    }
}
