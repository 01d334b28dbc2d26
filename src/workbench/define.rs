//! `:define`: a unit for the user's registry, in words that mean the same in every later run.

use super::Workbench;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::display::{Markup, Role};
use crate::eval::{Catalog, LookupScope, builtin};
use crate::number::{Format, Number};
use crate::quantity::{Quantity, Style};
use crate::registry::Key;
use crate::store::UserFile;
use crate::syntax::{is_reserved, is_spelling};

/// More digits than this are better written as a fraction.
const DECIMAL_DIGITS: i32 = 40;

/// The quantity with every digit that it has.
fn spelled_out(Quantity { number, unit }: &Quantity) -> String {
    let style =
        Style { format: Format { digits: DECIMAL_DIGITS, ..Format::default() }, ascii: true };
    let decimal = style.format.text(number);
    let digits = match number.exact_text() {
        None => format!("{:?}", number.to_f64()),
        Some(_)
            if Number::parse(decimal.trim_start_matches('-'))
                .is_ok_and(|read| read == number.abs()) =>
        {
            decimal
        }
        Some(whole) if !whole.contains(['/', ' ']) => whole,
        Some(fraction) => format!("({fraction})"),
    };
    [&digits, style.gap(unit), &style.unit(unit, false)].concat()
}

fn check_name(name: &str) -> Result<()> {
    let is_reserved = is_reserved(name) || builtin(name).is_some();
    let error = |why: &str| {
        Err(Diagnostic::error(Kind::Definition, format!("`{name}` cannot be the name of a unit"))
            .hint(why))
    };
    match name {
        _ if is_reserved => error("it is a word of the language"),
        _ if is_spelling(name) => Ok(()),
        _ if name.contains('(') => error("a function lasts for one run, and needs no `:define`"),
        _ => error("a name starts with a letter, and holds only letters, digits and `_`"),
    }
}

/// Whether the name means this value to a run that has only these units.
fn check_meaning(catalog: &Catalog, name: &str, value: &Quantity) -> Result<()> {
    let read = catalog.context(LookupScope::All).quantity(name).map_err(Diagnostic::unplaced)?;
    if read.dimension() == value.dimension() && read.base_value()?.equals(&value.base_value()?) {
        return Ok(());
    }
    Err(Diagnostic::error(Kind::Definition, format!("`{name}` would not read back as this value"))
        .hint("another entry has a claim to the name; `:info` shows which"))
}

impl Workbench {
    /// `NAME = VALUE`, or the name of a variable alone.
    pub(super) fn define(&mut self, argument: &str) -> Result<Markup> {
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
        let saved = self.save_definition(name, is_certain.then_some(typed), &value)?;
        // A variable of this name would hide the unit.
        self.session.scope.bindings.remove(name);
        self.reload();
        let mut text = Markup::default();
        text.push(Role::Unit, name).push(Role::Plain, " = ").append(&self.highlight(&saved));
        text.push(Role::Faint, &format!("  saved to {}", self.store.short_path(UserFile::Units)?));
        let overrides = Catalog::overridden(name).map(|builtin| {
            Diagnostic::warning(
                Kind::Definition,
                format!("`{name}` now overrides the built-in {builtin}"),
            )
            .hint("to undo that, remove it with `:edit`")
        });
        let dropped = (!is_certain).then(|| {
            Diagnostic::note(Kind::Definition, "the uncertainty is dropped: a unit has none")
        });
        for remark in answer.notes().iter().chain(&replaced).chain(&overrides).chain(&dropped) {
            text.newline().diagnostic(remark, None);
        }
        Ok(text)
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
