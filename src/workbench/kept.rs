//! Variables and functions that last from run to run, and `:forget`.

use std::collections::BTreeMap;

use super::layout::{aside, listed};
use super::{Reply, Workbench, read_back, read_back_subject};
use crate::diagnostic::{Diagnostic, Kind, Result, Severity};
use crate::eval::{Binding, Context};
use crate::store::Kept;
use crate::text::{did_you_mean, nearest};

impl Workbench {
    /// Brings back what earlier runs have kept, and says what came.
    pub(super) fn restore(&mut self) {
        match self.variable_file.read() {
            Ok(entries) => self.unread = entries,
            Err(error) => {
                let hint =
                    "the file is left as it is; mend it or delete it, to keep variables again";
                self.notify(error.with_severity(Severity::Warning).hint(hint));
            }
        }
        for (name, error) in self.restore_unread() {
            let message = format!("`{name}` did not come back: {error}");
            let hint = format!("it stays in the file, until `:forget {name}` or a new value");
            self.notify(Diagnostic::warning(Kind::Definition, message).hint(hint));
        }
    }

    /// Tries the entries that have not come back yet, and gives the reason of each that still fails.
    pub(super) fn restore_unread(&mut self) -> BTreeMap<String, Diagnostic> {
        let (mut names, mut errors) = (Vec::new(), BTreeMap::new());
        // A function may call one that comes later in the file.
        loop {
            let known = names.len();
            for (name, kept) in std::mem::take(&mut self.unread) {
                match self.binding_of(&name, kept.as_ref()) {
                    Ok(binding) => {
                        errors.remove(&name);
                        self.session.scope.bindings.insert(name.clone(), binding);
                        names.push(name);
                    }
                    Err(error) => {
                        errors.insert(name.clone(), error);
                        self.unread.insert(name, kept);
                    }
                }
            }
            if names.len() == known {
                break;
            }
        }
        if !names.is_empty() {
            let message = format!("back from earlier runs: {}", listed(&names));
            self.notify(Diagnostic::note(Kind::Definition, message));
        }
        errors
    }

    fn binding_of(&mut self, name: &str, kept: Option<&Kept>) -> Result<Binding> {
        let damaged = || Diagnostic::error(Kind::Definition, "its entry has an unknown form");
        let assigned = |line: &str, decimal_comma| {
            let mut changes =
                Context { decimal_comma, ..self.session.context() }.line(line)?.changes;
            changes.bindings.remove(name).ok_or_else(damaged)
        };
        match kept.ok_or_else(damaged)? {
            Kept::Function { function, decimal_comma } => match assigned(function, *decimal_comma)?
            {
                binding @ Binding::Function(_) => Ok(binding),
                Binding::Variable(_) => Err(damaged()),
            },
            Kept::Value(kept) => {
                // A later release may have made the name a word of the language.
                assigned(&format!("{name} = 0"), false)?;
                let (mut variable, has_moved) = read_back::restored(&self.session.catalog, kept)?;
                read_back_subject::restore(&self.session.catalog, kept, &mut variable)?;
                if has_moved {
                    let message = format!(
                        "`{name}` is in base units, since {} no longer means what it did",
                        kept.value
                    );
                    self.notify(Diagnostic::note(Kind::Definition, message));
                }
                Ok(Binding::Variable(variable))
            }
        }
    }

    fn entry_of(&self, binding: &Binding) -> Result<Kept> {
        match binding {
            Binding::Variable(variable) => {
                let mut kept = read_back::kept(&self.session.catalog, variable)?;
                read_back_subject::keep(&self.session.catalog, variable, &mut kept);
                Ok(Kept::Value(Box::new(kept)))
            }
            Binding::Function(function) => {
                if let Some(word) = function.outer_words().find(|word| self.is_answer_name(word)) {
                    let message = format!("`{word}` will be another answer then");
                    return Err(Diagnostic::error(Kind::Definition, message)
                        .hint(format!("give that a name first, as in `k = {word}`")));
                }
                let (function, decimal_comma) = (function.text.clone(), function.decimal_comma);
                Ok(Kept::Function { function, decimal_comma })
            }
        }
    }

    /// Writes down the names that a line has assigned.
    pub(super) fn keep(&mut self, names: Vec<String>) {
        let mut changes = Vec::new();
        for name in names {
            self.unread.remove(&name);
            let entry = self.session.scope.bindings.get(&name).map(|it| self.entry_of(it));
            // Where the new value cannot be kept, an older one must not come back in its place.
            let entry = entry.transpose().unwrap_or_else(|error| {
                let message = format!("`{name}` is not kept for later runs: {error}");
                self.notify(error.with_message(message).with_severity(Severity::Warning));
                None
            });
            changes.push((name, entry));
        }
        let was_working = self.variable_file.is_working();
        if let Err(error) = self.variable_file.change(changes)
            && was_working
        {
            let message = format!("variables are not kept for later runs: {error}");
            self.notify(Diagnostic::warning(Kind::File, message));
        }
    }

    /// Drops those of the names that are variables or functions, in this run and for later ones.
    pub(crate) fn drop_names(&mut self, names: &[String]) -> Result<()> {
        let mut dropped = Vec::new();
        for name in names {
            if self.session.scope.bindings.remove(name).is_some()
                | self.unread.remove(name).is_some()
            {
                dropped.push((name.clone(), None));
            }
        }
        if dropped.is_empty() {
            return Ok(());
        }
        self.variable_file.change(dropped).map_err(|error| {
            Diagnostic::error(Kind::File, format!("dropped for this run only: {error}"))
        })
    }

    /// Those that have not come back are among them.
    pub(super) fn own_names(&self) -> Vec<String> {
        self.session.scope.bindings.keys().chain(self.unread.keys()).cloned().collect()
    }

    /// Some names, or `all`. With neither it asks whether all are meant.
    pub(super) fn forget(&mut self, argument: &str) -> Result<Reply> {
        let own = self.own_names();
        let is_own = |name: &str| own.iter().any(|own| own == name);
        let words = argument.split([',', ' ', '\t']).filter(|word| !word.is_empty());
        let names: Vec<String> = match argument {
            "" | "all" | "*" if own.is_empty() => {
                return Ok(Reply::Text(aside("there are no variables to forget")));
            }
            "" => return Ok(self.ask(format!("Forget {}?", listed(&own)), ":forget *".to_owned())),
            "all" | "*" if !is_own(argument) => own.clone(),
            _ => words.map(str::to_owned).collect(),
        };
        if let Some(name) = names.iter().find(|name| !is_own(name)) {
            let hint = if self.session.catalog.registry.view().is_users(name) {
                format!("`:undefine {name}` removes the unit")
            } else {
                did_you_mean(&nearest(name, &own))
                    .unwrap_or_else(|| "`:vars` lists them".to_owned())
            };
            let message = format!("you have no variable or function called `{name}`");
            return Err(Diagnostic::error(Kind::UnknownName, message).hint(hint));
        }
        self.drop_names(&names)?;
        let mut text = aside(&format!("forgot {}", listed(&names)));
        // There the name may now be taken for a unit.
        for (user, binding) in &self.session.scope.bindings {
            if let Binding::Function(function) = binding
                && let Some(name) =
                    function.outer_words().find(|word| names.iter().any(|name| name == word))
            {
                let message = format!("the function `{user}` still uses `{name}`");
                text.newline().diagnostic(&Diagnostic::warning(Kind::Definition, message), None);
            }
        }
        Ok(Reply::Text(text))
    }
}
