//! A tool's own unit names, read from a table, with the registry behind them.
//!
//! ```toml
//! tool = "Myokit"            # for messages
//!
//! [[groups]]                 # earlier groups are preferred for writing
//! prefixes = "k m u"         # the registry's spellings of those that the group's names take
//! plurals = true             # whether they take an `s`
//! [groups.names]
//! ohm = "ohm Ohm"            # a native name or expression, and its spellings; the first is written
//!
//! [notes]                    # spellings that are read with a note, and never written
//! R = "`R` is the ohm only in Myokit's older manual"
//! ```

use std::sync::Arc;

use foldhash::HashMap;
use toml::{Table, Value};

use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::eval::{Catalog, LookupScope};
use crate::number::{Format, Number};
use crate::quantity::{Label, NamedUnit, Unit};
use crate::registry::{Found, Section, Typed};
use crate::text::{did_you_mean, nearest};

#[derive(Default)]
pub(super) struct Vocabulary {
    pub(super) tool: String,
    groups: Vec<Group>,
    notes: HashMap<String, String>,
}

struct Group {
    prefixes: Vec<String>,
    plurals: bool,
    meanings: HashMap<String, String>,
    /// Each meaning, with the spelling that is written for it.
    written: Vec<(String, String)>,
}

/// Suggestions are sought for so many unknown names in a file, as each is compared with all that are known.
pub(crate) const MAX_SUGGESTED: usize = 50;

/// A word of the tool's, taken apart.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) prefix: &'a str,
    pub(super) stem: &'a str,
    meaning: &'a str,
}

impl Group {
    fn parse(table: &Value) -> Option<Self> {
        let prefixes = table.get("prefixes").and_then(Value::as_str).unwrap_or_default();
        let mut group = Self {
            prefixes: prefixes.split_whitespace().map(str::to_owned).collect(),
            plurals: table.get("plurals").and_then(Value::as_bool).unwrap_or(false),
            meanings: HashMap::default(),
            written: Vec::new(),
        };
        for (meaning, spellings) in table.get("names")?.as_table()? {
            let spellings = spellings.as_str()?.split_whitespace().map(str::to_owned);
            group.written.push((meaning.clone(), spellings.clone().next()?));
            group.meanings.extend(spellings.map(|spelling| (spelling, meaning.clone())));
        }
        Some(group)
    }

    fn word<'a>(&'a self, prefix: &'a str, stem: &str) -> Option<Word<'a>> {
        let singular = stem.strip_suffix('s').filter(|_| self.plurals);
        let mut stems = [stem].into_iter().chain(singular);
        let (stem, meaning) = stems.find_map(|stem| self.meanings.get_key_value(stem))?;
        Some(Word { prefix, stem, meaning })
    }
}

impl Word<'_> {
    /// Whether this stands for the unit that `named` is a multiple of.
    pub(super) fn means(self, named: &NamedUnit) -> bool {
        let name = if named.name == "kilogram" { "gram" } else { &named.name };
        self.meaning == name || self.stem == name
    }

    pub(super) fn resolve(self, catalog: &Catalog) -> Result<Arc<NamedUnit>> {
        let view = catalog.view(LookupScope::Builtin);
        let prefix = view.get(Section::Prefixes, self.prefix);
        if let Some(Found { entry, prefix: None, .. }) = view.find(self.meaning) {
            return catalog
                .spelled(Found { entry, prefix, typed: Typed::Nothing }, LookupScope::Builtin);
        }
        // The label is the definition, since the native language may give the word another meaning.
        let definition = match prefix {
            Some(_) => {
                let size = Format::default().text(&prefix_size(self.prefix, catalog)?);
                format!("({size} * {})", self.meaning)
            }
            None => format!("({})", self.meaning),
        };
        let quantity = catalog.context(LookupScope::Builtin).quantity(&definition)?;
        let named = NamedUnit::new(self.stem, quantity.base_value()?, quantity.dimension().clone());
        Ok(Arc::new(NamedUnit { label: Label::new(&definition), ..named }))
    }
}

pub(super) fn prefix_size(spelling: &str, catalog: &Catalog) -> Result<Number> {
    Ok(match catalog.view(LookupScope::Builtin).get(Section::Prefixes, spelling) {
        Some(prefix) => catalog.resolve(prefix)?.scale.clone(),
        None => Number::ONE,
    })
}

impl Vocabulary {
    /// The tables are part of the program, and a test reads each of their names.
    pub(super) fn new(text: &str) -> Self {
        Self::parse(text).unwrap_or_default()
    }

    fn parse(text: &str) -> Option<Self> {
        let table: Table = text.parse().ok()?;
        let notes = table.get("notes").and_then(Value::as_table).into_iter().flatten();
        Some(Self {
            tool: table.get("tool")?.as_str()?.to_owned(),
            groups: (table.get("groups")?.as_array()?.iter().map(Group::parse))
                .collect::<Option<_>>()?,
            notes: notes
                .map(|(word, note)| Some((word.clone(), note.as_str()?.to_owned())))
                .collect::<Option<_>>()?,
        })
    }

    /// A whole name comes before a prefix and a name.
    pub(super) fn find(&self, word: &str) -> Option<Word<'_>> {
        self.groups.iter().find_map(|group| group.word("", word)).or_else(|| {
            self.groups.iter().find_map(|group| {
                let mut prefixes = group.prefixes.iter();
                prefixes.find_map(|prefix| group.word(prefix, word.strip_prefix(prefix.as_str())?))
            })
        })
    }

    #[cfg(feature = "cli")]
    pub(super) fn prefixes(&self) -> impl Iterator<Item = &str> {
        self.groups.iter().flat_map(|group| &group.prefixes).map(String::as_str)
    }

    pub(super) fn takes_prefixes(&self, stem: &str) -> bool {
        self.groups
            .iter()
            .any(|group| !group.prefixes.is_empty() && group.meanings.contains_key(stem))
    }

    /// Every spelling, without prefixes.
    pub(super) fn spellings(&self) -> impl Iterator<Item = &str> {
        self.groups.iter().flat_map(|group| group.meanings.keys().map(String::as_str))
    }

    /// The meaning of a word, if it is one of the tool's own. A note's span is the word's.
    fn own(
        &self,
        word: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Option<Unit>> {
        let Some(found) = self.find(word) else { return Ok(None) };
        notes.extend(self.notes.get(found.stem).map(|note| remark(note).at(0..word.len())));
        Ok(Some(found.resolve(catalog)?.into()))
    }

    /// The tool's own meaning of a word, or else the registry's, with a note.
    pub(super) fn unit(
        &self,
        word: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Unit> {
        if let Some(unit) = self.own(word, catalog, notes)? {
            return Ok(unit);
        }
        // The registry would read `m2` too, but a power is for the tool's grammar to allow.
        let is_name = catalog.view(LookupScope::All).find(word).is_some()
            || !word.ends_with(|last: char| last.is_ascii_digit());
        let unit = catalog.word(word, LookupScope::All)?.filter(|_| is_name);
        let unit = unit.ok_or_else(|| self.unknown(word, catalog))?;
        let caution = unit.as_single().and_then(|named| named.caution.as_ref());
        notes.push(self.lacks(word));
        notes
            .extend(caution.map(|text| Diagnostic::note(Kind::Definition, text).at(0..word.len())));
        Ok(unit)
    }

    pub(super) fn lacks(&self, word: &str) -> Diagnostic {
        let message = format!("{} itself does not know `{word}`: it is the registry's", self.tool);
        remark(message).at(Span::new(0, word.len()))
    }

    fn unknown(&self, word: &str, catalog: &Catalog) -> Diagnostic {
        let (error, in_registry) = catalog.context(LookupScope::All).unknown(word);
        let mut spellings: Vec<&str> = self.spellings().collect();
        spellings.sort_unstable();
        let near = nearest(word, spellings);
        error.with_hints(did_you_mean(if near.is_empty() { &in_registry } else { &near }))
    }

    /// The first word whose meaning `suits`, and which the tool reads as a unit of just this size.
    pub(super) fn word_for(
        &self,
        size: &Number,
        with_prefix: bool,
        catalog: &Catalog,
        suits: impl Fn(Word) -> bool,
    ) -> Option<(String, Arc<NamedUnit>)> {
        let candidates = self.groups.iter().flat_map(|group| {
            let words =
                group.written.iter().map(|(meaning, stem)| Word { prefix: "", stem, meaning });
            words.map(move |word| (group, word))
        });
        candidates.filter(|(_, word)| !self.notes.contains_key(word.stem) && suits(*word)).find_map(
            |(group, word)| {
                let ratio = size.div(&word.resolve(catalog).ok()?.scale).ok()?;
                let prefixes = group.prefixes.iter().map(String::as_str).filter(|_| with_prefix);
                let prefix = [""].into_iter().chain(prefixes).find(|prefix| {
                    prefix_size(prefix, catalog).is_ok_and(|size| size.equals(&ratio))
                })?;
                // In sire a milli-inch cannot be `min`.
                let text = [prefix, word.stem].concat();
                let read = self.find(&text).filter(|read| read.meaning == word.meaning)?;
                Some((text, read.resolve(catalog).ok()?))
            },
        )
    }
}

/// A note on how another tool reads something.
pub(super) fn remark(message: impl Into<String>) -> Diagnostic {
    Diagnostic::note(Kind::Notation, message)
}
