//! Which columns a run changes from what to what, and which it leaves and why.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::column::Column;
use super::input::text_of;
use super::memo::Memo;
use super::rescale::{Measure, Scale};
use super::row::Row;
use super::spelling::{Fate, Spelling};
use crate::display::{Markup, Role};

/// A longer plan is cut off, so that a long table stays small.
const MAX_ENTRIES: usize = 20_000;
/// How many changes, and how many reasons for none, a summary lists.
const SUMMARY_LINES: usize = 10;
/// The room for names in a line. Longer ones do not push the other lines' units to the right.
const NAMES_WIDTH: usize = 40;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Action {
    /// To this unit.
    Convert(String),
    /// For this reason.
    Leave(String),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Entry {
    sheet: Option<String>,
    /// From 1.
    column: usize,
    name: String,
    from: Option<String>,
    action: Action,
    /// What its numbers are converted as, unless they are plain readings.
    manner: &'static str,
}

fn manner(column: &Column, from: &Spelling, row: &Row) -> &'static str {
    let is_shifted = row.units.change(from).is_some_and(|change| change.conversion.is_shifted());
    match column.header.measure {
        _ if column.header.scale.is_some_and(|scale| scale != Scale::Linear) => ", as a logarithm",
        Measure::Variance => ", as a variance",
        measure if is_shifted && (measure != Measure::Reading || from.is_swing) => {
            ", as a difference"
        }
        _ => "",
    }
}

#[derive(Default)]
pub(crate) struct Plan {
    entries: Vec<Entry>,
    known: HashSet<Entry>,
    /// By column and address, the spellings of this table's rows that are entered. Each is held, so
    /// that its address stays its own.
    entered: Memo<(usize, usize), Rc<Spelling>>,
    is_cut_off: bool,
}

impl Action {
    pub(super) fn of(spelling: &Spelling, row: &Row) -> Self {
        match row.units.fate(spelling) {
            Ok(Fate::Changes(change)) => Self::Convert(text_of(&change.text).into_owned()),
            Ok(Fate::Stays(reason)) => Self::Leave(reason.clone()),
            Err(error) => Self::Leave(error.message().to_owned()),
        }
    }
}

impl Plan {
    pub(super) fn start_table(&mut self) {
        self.entered.clear();
    }

    pub(super) fn add(
        &mut self,
        row: &Row,
        at: usize,
        column: &Column,
        from: Option<&Spelling>,
        action: Action,
    ) {
        let name =
            column.name.trim_start_matches('!').split_whitespace().collect::<Vec<_>>().join(" ");
        let converted = from.filter(|_| matches!(action, Action::Convert(_)));
        let manner = converted.map_or("", |from| manner(column, from, row));
        let from = from.map(|from| from.given.as_ref().unwrap_or(&from.text).clone());
        let entry =
            Entry { sheet: row.position.sheet.clone(), column: at + 1, name, from, action, manner };
        if self.entries.len() >= MAX_ENTRIES {
            self.is_cut_off = true;
        } else if self.known.insert(entry.clone()) {
            self.entries.push(entry);
        }
    }

    /// Enters a unit that a row gives, and tells whether it is new to its column.
    pub(super) fn add_from_row(&mut self, row: &Row, at: usize, from: &Rc<Spelling>) -> bool {
        let key = (at, Rc::as_ptr(from).addr());
        if self.entered.get(&key).is_some() {
            return false;
        }
        self.entered.insert(key, from.clone());
        self.add(row, at, &row.layout.columns[at], Some(from), Action::of(from, row));
        true
    }

    /// An object for each column and unit.
    pub(crate) fn json(&self, file: &str) -> impl Iterator<Item = Value> {
        self.entries.iter().map(move |entry| {
            let (action, to, reason) = match &entry.action {
                Action::Convert(to) => ("convert", Some(to), None),
                Action::Leave(reason) => ("leave", None, Some(reason)),
            };
            json!({
                "file": file,
                "sheet": entry.sheet,
                "column": entry.column,
                "name": entry.name,
                "action": action,
                "from": entry.from,
                "to": to,
                "reason": reason,
            })
        })
    }

    /// A line for each column and unit.
    pub(crate) fn in_full(&self) -> Markup {
        let mut markup =
            listing(self.entries.iter().map(|entry| (entry.title(), entry)).collect(), usize::MAX);
        if self.is_cut_off {
            markup.push(Role::Faint, &format!("only the first {MAX_ENTRIES} are listed")).newline();
        }
        markup
    }

    /// A few lines, each for the columns that fare alike.
    pub(crate) fn summary(&self) -> Markup {
        let (mut groups, mut places) = (Vec::<(Vec<String>, &Entry)>::new(), HashMap::default());
        for entry in &self.entries {
            let at =
                *places.entry((&entry.from, &entry.action, entry.manner)).or_insert_with(|| {
                    groups.push((Vec::new(), entry));
                    groups.len() - 1
                });
            groups[at].0.push(entry.title());
        }
        listing(
            groups.into_iter().map(|(names, entry)| (abridged(&names), entry)).collect(),
            SUMMARY_LINES,
        )
    }
}

impl Entry {
    fn title(&self) -> String {
        if self.name.is_empty() { format!("column {}", self.column) } else { self.name.clone() }
    }
}

/// As many names as there is room for, and at least one.
fn abridged(names: &[String]) -> String {
    let text = |count: usize| match names.len() - count {
        0 => names.join(", "),
        more => format!("{} and {more} more", names[..count].join(", ")),
    };
    let mut texts = (2..=names.len().min(NAMES_WIDTH)).rev().map(text);
    texts.find(|text| text.width() <= NAMES_WIDTH).unwrap_or_else(|| text(1))
}

/// Names with what becomes of them, up to `max_lines` that change and as many that do not.
fn listing(lines: Vec<(String, &Entry)>, max_lines: usize) -> Markup {
    let widths = lines.iter().map(|line| line.0.width());
    let indent = widths.filter(|&width| width <= NAMES_WIDTH).max().unwrap_or_default();
    let (converted, left): (Vec<_>, Vec<_>) =
        lines.into_iter().partition(|line| matches!(line.1.action, Action::Convert(_)));
    let mut markup = Markup::default();
    for (heading, lines) in [("converted", converted), ("left", left)] {
        if !lines.is_empty() {
            markup.push(Role::Heading, heading).newline();
        }
        for (names, entry) in lines.iter().take(max_lines) {
            let gap = " ".repeat(indent.saturating_sub(names.width()) + 2);
            markup.push(Role::Plain, &format!("  {names}{gap}"));
            markup.push(Role::Unit, entry.from.as_deref().unwrap_or_default());
            match &entry.action {
                Action::Convert(to) => markup
                    .push(Role::Keyword, " to ")
                    .push(Role::Unit, to)
                    .push(Role::Faint, entry.manner),
                Action::Leave(reason) if entry.from.is_some() => {
                    markup.push(Role::Faint, &format!(": {reason}"))
                }
                Action::Leave(reason) => markup.push(Role::Faint, reason),
            };
            markup.newline();
        }
        if let more @ 1.. = lines.len().saturating_sub(max_lines) {
            markup.push(Role::Faint, &format!("  and {more} more, which `--plan` lists")).newline();
        }
    }
    markup
}
