//! `:define` puts a unit in the user's registry, in words that mean the same in every later run, and
//! `:undefine` takes it out.

use std::collections::BTreeSet;

use super::layout::{aside, listed};
use super::read_back::spelled_out;
use super::{Reply, Workbench};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::display::{Markup, Role};
use crate::eval::{Catalog, builtin};
use crate::quantity::Quantity;
use crate::registry::Key;
use crate::store::UserFile;
use crate::syntax::{is_reserved, is_spelling};

fn check_name(name: &str) -> Result<()> {
    let is_reserved =
        is_reserved(name) || builtin(name).is_some_and(|function| !function.is_shadowable_as(name));
    let error = |why: &str| {
        Err(Diagnostic::error(Kind::Definition, format!("`{name}` cannot be the name of a unit"))
            .hint(why))
    };
    match name {
        _ if is_reserved => error("it is a word of the language"),
        _ if is_spelling(name) => Ok(()),
        _ if name.contains('(') => error("a function is kept as it is, and needs no `:define`"),
        _ => error("a name starts with a letter, and holds only letters, digits and `_`"),
    }
}

/// Whether the name means this value to a run that has only these units.
fn check_meaning(catalog: &Catalog, name: &str, value: &Quantity) -> Result<()> {
    let read = catalog.full_context().quantity(name).map_err(Diagnostic::unplaced)?;
    if read.dimension() == value.dimension() && read.base_value()?.equals(&value.base_value()?) {
        return Ok(());
    }
    Err(Diagnostic::error(Kind::Definition, format!("`{name}` would not read back as this value"))
        .hint("another entry has a claim to the name; `:info` shows which"))
}

/// The names of the user's units and constants that have a value.
fn working(catalog: &Catalog) -> BTreeSet<String> {
    let own = catalog.registry.view().units().filter(|entry| !entry.is_builtin());
    own.filter(|&entry| catalog.resolve(entry).is_ok()).map(|it| it.name().to_owned()).collect()
}

impl Workbench {
    /// `NAME = VALUE`, or the name of a variable alone.
    pub(super) fn define(&mut self, argument: &str, is_confirmed: bool) -> Result<Reply> {
        let (name, typed) = match argument.split_once('=') {
            Some((name, typed)) if !name.is_empty() && !typed.is_empty() => {
                (name.trim_end(), typed.trim_start())
            }
            None if self.session.scope.bindings.contains_key(argument) => (argument, argument),
            _ => {
                return Err(Diagnostic::error(
                    Kind::Usage,
                    "`:define` needs a name, `=` and a value",
                )
                .hint("for example `:define bag = 25 kg`"));
            }
        };
        check_name(name).map_err(|error| error.at(Span::new(0, name.len())))?;
        let offset = argument.len() - typed.len();
        let answer = self.session.preview(typed).map_err(|error| error.shifted(offset))?;
        let measured = answer.quantity().ok_or_else(|| {
            Diagnostic::error(Kind::Definition, "the value must be a quantity")
                .with_hints(
                    answer.date().map(|_| "a date goes under [dates] in units.toml".to_owned()),
                )
                .at(offset..argument.len())
        })?;
        let is_certain = measured.number.uncertainty().is_none();
        let value = Quantity::new(measured.number.without_uncertainty(), measured.unit.clone());
        let own = self
            .session
            .catalog
            .registry
            .view()
            .entries_named(name)
            .find(|entry| !entry.is_builtin());
        let replaced = own
            .and_then(|entry| entry.get(Key::Value))
            .map(|old| Diagnostic::note(Kind::Definition, format!("`{name}` was {old}")));
        if let Some(builtin) = Catalog::overridden(name).filter(|_| own.is_none() && !is_confirmed)
        {
            let question =
                format!("`{name}` is the built-in {builtin}. Replace it, in every later run too?");
            return Ok(self.ask(question, format!(":define {argument}")));
        }
        let saved = self.save_definition(name, is_certain.then_some(typed), &value)?;
        // A variable of this name would hide the unit.
        self.session.scope.numbered.remove(name);
        if let Err(error) = self.drop_names(&[name.to_owned()]) {
            self.notify(error);
        }
        self.reload();
        let mut text = Markup::default();
        text.push(Role::Unit, name).push(Role::Plain, " = ").append(&self.highlight(&saved));
        text.push(Role::Faint, &format!("  saved to {}", self.store.short_path(UserFile::Units)?));
        let overrides = Catalog::overridden(name).map(|builtin| {
            Diagnostic::warning(
                Kind::Definition,
                format!("`{name}` now overrides the built-in {builtin}"),
            )
            .hint(format!("`:undefine {name}` brings that back"))
        });
        let dropped = (!is_certain).then(|| {
            Diagnostic::note(Kind::Definition, "the uncertainty is dropped: a unit has none")
        });
        for remark in answer.notes().iter().chain(&replaced).chain(&overrides).chain(&dropped) {
            text.newline().diagnostic(remark, None);
        }
        Ok(Reply::Text(text))
    }

    /// Removes a unit of the user's own. It asks first if others rest on it.
    pub(super) fn undefine(&mut self, word: &str, is_confirmed: bool) -> Result<Reply> {
        let catalog = &self.session.catalog;
        let found = catalog.registry.view().find(word).filter(|found| found.prefix.is_none());
        let Some(entry) = found.map(|found| found.entry).filter(|entry| !entry.is_builtin()) else {
            let message = format!("you have defined no unit called `{word}`");
            let hint = if self.session.scope.bindings.contains_key(word) {
                format!("`:forget {word}` drops the variable")
            } else {
                "`:list` shows your own units".to_owned()
            };
            let error = Diagnostic::error(Kind::UnknownName, message);
            return Err(error.at(0..word.len()).hint(hint));
        };
        let name = entry.name().to_owned();
        let was = entry.get(Key::Value).map(|value| format!(", which was {value},"));
        let mut broken = Vec::new();
        let removed = self.store.remove_definition(&name, |registry| {
            let (before, after) =
                (working(catalog), working(&Catalog::new(registry, catalog.region)));
            broken.extend(before.into_iter().filter(|it| *it != name && !after.contains(it)));
            if broken.is_empty() || is_confirmed {
                return Ok(());
            }
            Err(Diagnostic::error(Kind::Definition, "other entries rest on it"))
        });
        if !broken.is_empty() && !is_confirmed {
            let question =
                format!("Without `{name}`, {} will not work. Remove it?", listed(&broken));
            return Ok(self.ask(question, format!(":undefine {word}")));
        }
        removed?;
        self.reload();
        let (was, path) = (was.unwrap_or_default(), self.store.short_path(UserFile::Units)?);
        let mut text = aside(&format!("removed {name}{was} from {path}"));
        if let Some(builtin) = Catalog::overridden(&name) {
            text.newline().push(Role::Faint, &format!("`{name}` is the built-in {builtin} again"));
        }
        Ok(Reply::Text(text))
    }

    /// Saves the words that were typed if they stand alone, and else their value. What cannot be a
    /// unit, such as a reading or a negative number, becomes a constant.
    fn save_definition(&self, name: &str, typed: Option<&str>, value: &Quantity) -> Result<String> {
        let catalog = &self.session.catalog;
        let in_base_units =
            catalog.base_unit(value.dimension()).and_then(|base| value.convert(&base));
        let mut wordings = Vec::from_iter(typed.map(str::to_owned));
        wordings.push(spelled_out(value));
        wordings.extend(in_base_units.ok().as_ref().map(spelled_out));
        let is_unit =
            !value.unit.is_reading() && !value.number.is_negative() && !value.number.is_zero();
        let section = if is_unit { "units" } else { "constants" };
        self.store.save_definition(section, name, &wordings, |registry| {
            check_meaning(&Catalog::new(registry, catalog.region), name, value)
        })
    }
}
