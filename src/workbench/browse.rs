//! `:list`, `:info` and `:vars`.

use super::Workbench;
use super::carry::LAST_ANSWER;
use super::layout::{aside, table};
use crate::diagnostic::Result;
use crate::display::{Markup, Profile, Role, grouped};
use crate::eval::{Binding, FUNCTIONS};
use crate::registry::{Entry, Key, Section};

/// How a built-in function is called.
pub(super) fn function_usage(name: &str) -> Option<Markup> {
    let function = FUNCTIONS.iter().find(|function| function.name == name)?;
    let mut text = Markup::default();
    text.push(Role::Function, name).push(Role::Plain, &format!("({})", function.usage));
    Some(text)
}

impl Workbench {
    /// The quantity has no column where it is the same for all.
    fn rows<'a>(&self, entries: impl IntoIterator<Item = Entry<'a>>) -> Markup {
        let cells = |entry| Profile::new(&self.session.catalog, entry, None).cells();
        let mut rows: Vec<_> = entries.into_iter().map(cells).collect();
        if rows.len() > 1 && rows.iter().all(|row| row[2] == rows[0][2]) {
            for [_, _, quantity, ..] in &mut rows {
                quantity.1.clear();
            }
        }
        table(rows.into_iter().map(|[name, symbols, quantity, about, own]| {
            [
                (if own.1.is_empty() { name.0 } else { own.0 }, name.1 + &own.1),
                symbols,
                quantity,
                about,
            ]
        }))
    }

    pub(super) fn list(&self, query: &str) -> Result<Markup> {
        Ok(self.rows(self.session.list_some(query)?))
    }

    /// The whole registry would scroll everything else away, so this shows where to look.
    pub(super) fn overview(&self) -> Markup {
        let view = self.session.catalog.registry.view();
        let everyday =
            view.section(Section::Quantities).filter(|quantity| quantity.has(Key::Common));
        let lead = format!(
            "{} units and constants. `:list` takes a name, a dimension such as J/K, or a quantity:",
            view.units().count()
        );
        let mut text = Markup::new(Role::Plain, &lead);
        text.newline().push(Role::Unit, &everyday.map(Entry::name).collect::<Vec<_>>().join(", "));
        text.newline()
            .push(Role::Plain, "or one of ")
            .push(Role::Unit, "substances, currencies, gauges, dates, time zones");
        let own = self.rows(view.units().chain(view.things()).filter(|entry| !entry.is_builtin()));
        if !own.text().is_empty() {
            text.newline().newline().append(&own);
        }
        text
    }

    /// About a variable, a function or a unit.
    pub(super) fn info(&self, name: &str) -> Result<Markup> {
        let scope = &self.session.scope;
        if let Some(binding) = scope.bindings.get(name).or(scope.numbered.get(name)) {
            return Ok(table([self.variable_row(name, binding)]));
        }
        let mut page = Markup::default();
        match self.session.profile(name) {
            Ok(profile) => profile.write_page(&mut page, self.session.settings().style),
            Err(error) => return function_usage(name).ok_or(error),
        }
        Ok(page.trimmed())
    }

    fn variable_row(&self, name: &str, binding: &Binding) -> [(Role, String); 3] {
        match binding {
            Binding::Function(function) => {
                let (head, body) = function.text.split_at(function.text.find('=').unwrap_or(0));
                [
                    (Role::Function, head.trim_end().to_owned()),
                    (Role::Plain, body.to_owned()),
                    (Role::Faint, String::new()),
                ]
            }
            Binding::Variable(variable) => {
                let mut value = Markup::default();
                let rounded = value.variable(self.session.settings().style, variable);
                let value = grouped(&value);
                [
                    (Role::Variable, name.to_owned()),
                    (Role::Plain, format!("{} {}", self.relation(rounded), value.text())),
                    (Role::Faint, self.kind_of(variable)),
                ]
            }
        }
    }

    pub(super) fn variables(&self) -> Markup {
        let scope = &self.session.scope;
        let last = scope
            .last_answer
            .clone()
            .map(|last| self.variable_row(LAST_ANSWER, &Binding::Variable(last)));
        if scope.bindings.is_empty() && last.is_none() {
            return aside("no variables yet; `lap = 400 m` makes one");
        }
        table(
            scope
                .bindings
                .iter()
                .map(|(name, binding)| self.variable_row(name, binding))
                .chain(last),
        )
    }
}
