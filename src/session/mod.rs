//! Variables, settings and a registry: the library's front door.

mod also;
mod browse;
mod complete;
mod currencies;
mod default_units;
mod defaults;
mod overrides;
mod region;
mod repeats;
mod search;
mod settings;
mod translate;
mod variables;

pub(crate) use complete::words;
pub use complete::{Candidate, Completions};
pub(crate) use currencies::Exchanged;
use defaults::defaults_of;
pub(crate) use repeats::Repeats;
pub use search::UnitInfo;
pub(crate) use settings::{Coloring, EditMode, SETTINGS, Setting, Settings};
pub use translate::Translation;

use crate::diagnostic::{Diagnostic, Kind, Result, Severity};
use crate::dialect::Brackets;
use crate::display::Answer;
use crate::eval::{
    Catalog, Context, Defaults, Evaluation, RateSource, STEP_LIMIT, Scope, Variable,
};
use crate::quantity::{Quantity, Unit};
use crate::registry::Registry;
use crate::text::in_ascii;

/// A calculator with its variables and settings.
///
/// ```
/// # fn main() -> Result<(), unitcalc::Diagnostic> {
/// let mut session = unitcalc::Session::new();
/// session.evaluate("lap = 400 m")?;
/// session.set("digits", "4")?;
/// assert_eq!(session.evaluate("25 lap to mi")?.to_string(), "6.214 mi");
/// # Ok(()) }
/// ```
#[derive(Debug)]
pub struct Session {
    pub(crate) catalog: Catalog,
    pub(crate) scope: Scope,
    settings: Settings,
    defaults: Defaults,
    pub(crate) rates: RateSource,
    /// Whether answers say how their line was grouped.
    pub(crate) show_grouping: bool,
    /// The work after which a line is given up.
    pub(crate) step_limit: usize,
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl Session {
    /// A session with the built-in units. It reads none of the user's files.
    #[must_use]
    pub fn new() -> Self {
        Self::with_registry(Registry::new())
    }

    /// A session with these units.
    #[must_use]
    pub fn with_registry(registry: Registry) -> Self {
        let settings = Settings::default();
        let catalog = Catalog::new(registry, settings.region.unwrap_or_default());
        Self {
            catalog,
            scope: Scope::new(),
            settings,
            defaults: Defaults::default(),
            rates: RateSource::default(),
            show_grouping: false,
            step_limit: STEP_LIMIT,
        }
    }

    /// Answers a line, and keeps its assignments and its answer (`ans`).
    ///
    /// # Errors
    /// If the line has no answer; then nothing changes.
    pub fn evaluate(&mut self, line: &str) -> Result<Answer> {
        let (answer, changes) = self.work_out(line)?;
        self.scope.commit(changes);
        Ok(answer)
    }

    /// Answers a line, and changes nothing.
    ///
    /// # Errors
    /// If the line has no answer.
    pub fn preview(&self, line: &str) -> Result<Answer> {
        Ok(self.work_out(line)?.0)
    }

    /// The value of one expression, in the units that it was written in.
    ///
    /// # Errors
    /// If the text has no value, or could be read only by guessing.
    pub fn quantity(&self, text: &str) -> Result<Quantity> {
        self.context().quantity(text)?.simplified()
    }

    /// A unit, such as `kJ/mol`.
    ///
    /// # Errors
    /// If the text is no unit.
    pub fn unit(&self, text: &str) -> Result<Unit> {
        self.context().unit(text)
    }

    /// Changes a setting, by its key in `config.toml`: `digits`, `region`, `preset`, `strict` and so on.
    ///
    /// # Errors
    /// For an unknown key or a value that does not suit it; then nothing changes.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let mut settings = self.settings.clone();
        settings.set(key, value)?;
        self.adopt(settings)
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Takes on new settings, if their default units can be read.
    pub(crate) fn adopt(&mut self, settings: Settings) -> Result<()> {
        let region = settings.region.unwrap_or_default();
        let moved = (region != self.catalog.region)
            .then(|| Catalog::new(self.catalog.registry.clone(), region));
        if moved.is_some()
            || (settings.preset_in_force(), &settings.default_units)
                != (self.settings.preset_in_force(), &self.settings.default_units)
        {
            self.defaults = defaults_of(&settings, moved.as_ref().unwrap_or(&self.catalog))?;
        }
        if let Some(catalog) = moved {
            self.catalog = catalog;
        }
        self.settings = settings;
        Ok(())
    }

    /// Swaps the registry, keeping the variables. If the default units no longer read, the old ones stay.
    pub(crate) fn replace_registry(&mut self, registry: Registry) -> Result<()> {
        self.catalog = Catalog::new(registry, self.catalog.region);
        self.defaults = defaults_of(&self.settings, &self.catalog)?;
        Ok(())
    }

    pub(crate) fn context(&self) -> Context<'_> {
        Context {
            scope: &self.scope,
            defaults: Some(&self.defaults),
            dialect: Some(&Brackets),
            decimal_comma: self.settings.style.format.decimal_comma,
            style: self.settings.style,
            show_grouping: self.show_grouping,
            step_limit: self.step_limit,
            rates: Some(&self.rates),
            ..self.catalog.full_context()
        }
    }

    /// Reads a line in the notation that is in force.
    fn read(&self, context: Context, line: &str) -> Result<Evaluation> {
        self.settings.dialect.line(context, line)
    }

    /// The answer to a line, and what it would change.
    pub(crate) fn work_out(&self, line: &str) -> Result<(Answer, Scope)> {
        if !self.settings.style.ascii {
            return self.answer(line);
        }
        let (mut answer, changes) = self.answer(line).map_err(|error| error.reworded(in_ascii))?;
        answer.notes = answer.notes.into_iter().map(|note| note.reworded(in_ascii)).collect();
        Ok((answer, changes))
    }

    fn answer(&self, line: &str) -> Result<(Answer, Scope)> {
        let Evaluation { outcome, notes, changes, variable, regional, grouping, worked } =
            self.read(self.context(), line).map_err(|error| self.with_overrides(error, line))?;
        let mut answer = Answer {
            outcome,
            notes,
            variable,
            grouping,
            worked,
            substance: changes
                .last_answer
                .as_ref()
                .and_then(Variable::substance)
                .map(str::to_owned),
            style: self.settings.answer_style(),
        };
        if let Some((name, span)) = regional {
            answer.notes.extend(self.region_note(line, &name, &answer).map(|note| note.at(span)));
        }
        answer.notes.extend(self.override_notes(line, &changes));
        let known = answer.quantity().map_or(i32::MAX, |quantity| quantity.number.known_digits());
        if answer.style.format.digits > known {
            answer.notes.push(Diagnostic::note(
                Kind::Limit,
                format!("only {known} digits of this number are known"),
            ));
        }
        self.refuse_guesses(&answer.notes)?;
        Ok((answer, changes))
    }

    /// All that strict mode does: it makes an error of the first guess.
    pub(crate) fn refuse_guesses(&self, notes: &[Diagnostic]) -> Result<()> {
        notes
            .iter()
            .find(|note| self.settings.strict && note.is_guess())
            .map_or(Ok(()), |guess| Err(refusal(guess)))
    }
}

pub(crate) fn refusal(guess: &Diagnostic) -> Diagnostic {
    guess
        .clone()
        .with_severity(Severity::Error)
        .with_message(format!("strict mode refuses this guess: {guess}"))
}

#[cfg(test)]
mod tests;
