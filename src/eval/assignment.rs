//! What may be assigned to, and the definition of a function.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::functions::builtin;
use super::names::is_last_answer;
use super::scope::Function;
use super::{Context, SPECIAL_TARGETS};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::syntax::{Expr, Lexeme, is_keyword};

impl Context<'_> {
    pub(super) fn function(
        &self,
        source: &Arc<str>,
        name: Span,
        parameters: &[Span],
        body: &[Lexeme],
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Function> {
        let names: Vec<String> = parameters.iter().map(|span| span.of(source).to_owned()).collect();
        let mut seen = BTreeSet::new();
        if let Some((word, &span)) =
            names.iter().zip(parameters).find(|(word, _)| is_keyword(word) || !seen.insert(*word))
        {
            return Err(Diagnostic::error(
                Kind::Definition,
                format!("`{word}` cannot be the name of this parameter"),
            )
            .at(span));
        }
        let statement = self.read(source, body, Some(name.of(source)), &names)?;
        let mut bodies: Vec<Expr> = statement
            .readings()
            .iter()
            .filter_map(|reading| statement.parse(reading).ok())
            .collect();
        if bodies.is_empty() {
            bodies.push(statement.parse(&[])?);
        }
        notes.extend(statement.guesses.iter().cloned());
        Ok(Function {
            text: name.join(statement.span).of(source).to_owned(),
            parameters: names,
            source: source.clone(),
            bodies,
        })
    }

    /// Refuses a name that means something already; notes one that only hides a power, as `m2` does.
    pub(super) fn check_free(&self, span: Span, line: &str) -> Result<Option<Diagnostic>> {
        let name = span.of(line);
        let view = self.catalog.view(self.lookup);
        let taken_by = |name: &str| match view.find(name) {
            Some(found) => Some(format!(
                "the {}{}",
                found.prefix.map_or("", |prefix| prefix.name()),
                found.entry.name().replace('_', " ")
            )),
            None if builtin(name).is_some() => Some("a function".to_owned()),
            None => {
                let is_reserved = is_keyword(name)
                    || is_last_answer(name)
                    || name.parse::<bool>().is_ok()
                    || name == "?";
                (is_reserved
                    || SPECIAL_TARGETS.iter().any(|target| target.0 == name && name != "base"))
                .then(|| "a word of the language".to_owned())
            }
        };
        if let Some(owner) = taken_by(name).filter(|_| self.binding(name).is_none()) {
            let stem = if name.starts_with(char::is_alphabetic) { name } else { "value" };
            let free = (1..100)
                .map(|number| format!("{stem}_{number}"))
                .find(|free| taken_by(free).is_none() && self.binding(free).is_none());
            return Err(Diagnostic::error(
                Kind::Definition,
                format!("cannot assign to `{name}`, which is {owner}"),
            )
            .at(span)
            .with_hints(free.map(|free| format!("choose a free name, such as `{free}`"))));
        }
        let hidden = self.peek(name).filter(|_| self.binding(name).is_none());
        Ok(hidden.map(|unit| {
            Diagnostic::note(
                Kind::Definition,
                format!("`{name}` now means this value, and no longer {unit}"),
            )
            .at(span)
        }))
    }
}
