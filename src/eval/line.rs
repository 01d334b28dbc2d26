//! Evaluates a whole line: its statements in turn, and what they assign.

use std::sync::Arc;

use super::names::Names;
use super::{Binding, Budget, Context, Evaluator, Form, Scope};
use crate::diagnostic::{Diagnostic, Kind, Result, Severity, Span};
use crate::quantity::{Quantity, Unit};
use crate::syntax::{Expr, Head, Lexeme, Shape, Statement, lex_line};

#[derive(Clone, Debug, Default)]
pub(crate) enum Outcome {
    /// For a blank line or a comment.
    #[default]
    Nothing,
    Quantity(Quantity, Form),
    Truth(bool),
    /// A function was defined, by this text.
    Function(String),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Evaluation {
    pub(crate) outcome: Outcome,
    pub(crate) notes: Vec<Diagnostic>,
    /// What the line would change.
    pub(crate) changes: Scope,
    /// The variable that the last statement assigned.
    pub(crate) variable: Option<String>,
    /// The first regional name that the line used, and where.
    pub(crate) regional: Option<(String, Span)>,
    /// The last statement with parentheses added, if its grouping is not obvious.
    pub(crate) grouping: Option<String>,
}

impl Context<'_> {
    pub(crate) fn line(&self, line: &str) -> Result<Evaluation> {
        let lexemes = lex_line(line)?;
        let budget = Budget::new(self.hurried);
        let mut all = Evaluation::default();
        let mut shared_source = None;
        for lexemes in lexemes
            .split(|lexeme| lexeme.shape == Shape::Semicolon)
            .filter(|lexemes| !lexemes.is_empty())
        {
            let context = Context { pending: &all.changes, ..*self };
            let (head, body) = Head::split(lexemes)?;
            let remark = head
                .as_ref()
                .map(|head| context.check_free(head.name, line))
                .transpose()?
                .flatten();
            if let Some(Head { name, parameters: Some(parameters) }) = &head {
                let source = shared_source.get_or_insert_with(|| Arc::from(line));
                let function = context.function(source, *name, parameters, body, &mut all.notes)?;
                (all.outcome, all.variable, all.grouping) =
                    (Outcome::Function(function.text.clone()), None, None);
                all.changes
                    .bindings
                    .insert(name.of(line).to_owned(), Binding::Function(Arc::new(function)));
                continue;
            }
            let mut latest = context.statement(line, body, &budget)?;
            all.variable = head.map(|head| head.name.of(line).to_owned());
            match (&latest.outcome, &all.variable) {
                (Outcome::Quantity(quantity, _), variable) => {
                    all.changes.last_answer = Some(quantity.clone());
                    all.changes.bindings.extend(
                        variable.clone().map(|name| (name, Binding::Variable(quantity.clone()))),
                    );
                }
                (_, Some(_)) => {
                    return Err(Diagnostic::error(
                        Kind::Syntax,
                        "a variable holds a quantity, not true or false",
                    )
                    .at(lexemes[0].span));
                }
                _ => {}
            }
            latest.notes.extend(remark);
            latest.notes.retain(|note| {
                all.notes.len() < 20
                    && all.notes.iter().all(|earlier| earlier.message() != note.message())
            });
            all.notes.append(&mut latest.notes);
            (all.outcome, all.grouping, all.regional) =
                (latest.outcome, latest.grouping, all.regional.take().or(latest.regional));
        }
        Ok(all)
    }

    pub(super) fn read<'s>(
        &self,
        source: &'s str,
        lexemes: &[Lexeme],
        defining: Option<&str>,
        parameters: &[String],
    ) -> Result<Statement<'s>> {
        Statement::read(
            source,
            lexemes,
            &Names { context: *self, parameters, defining },
            self.decimal_comma,
        )
    }

    /// Evaluates one expression, with no guesses and no choice of unit: for definitions and settings.
    fn expression<T>(
        &self,
        text: &str,
        evaluate: impl FnOnce(&mut Evaluator, &Expr) -> Result<T>,
    ) -> Result<T> {
        let statement = self.read(text, &lex_line(text)?, None, &[])?;
        let budget = Budget::default();
        let mut evaluator = Evaluator::new(*self, &budget, text, statement.span);
        let result = evaluate(&mut evaluator, &statement.parse(&[])?)?;
        match statement
            .guesses
            .iter()
            .chain(&evaluator.notes)
            .find(|note| note.kind() == Kind::Ambiguous)
        {
            Some(guess) => Err(guess
                .clone()
                .with_severity(Severity::Error)
                .with_message(format!("{guess}, but a guess will not do here"))),
            None => Ok(result),
        }
    }

    pub(crate) fn quantity(&self, text: &str) -> Result<Quantity> {
        self.expression(text, |evaluator, expr| Ok(evaluator.value(expr)?.quantity))
    }

    #[expect(
        clippy::redundant_closure_for_method_calls,
        reason = "the method alone is not general over the lifetime"
    )]
    pub(crate) fn unit(&self, text: &str) -> Result<Unit> {
        self.expression(text, |evaluator, expr| evaluator.unit(expr))
    }

    /// A unit as a line would read it: a guess leaves a note.
    pub(crate) fn unit_with_notes(&self, text: &str, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
        let statement = self.read(text, &lex_line(text)?, None, &[])?;
        let budget = Budget::default();
        let mut evaluator = Evaluator::new(*self, &budget, text, statement.span);
        let unit = evaluator.unit(&statement.parse(&[])?)?;
        notes.extend(statement.guesses.iter().cloned().chain(evaluator.notes));
        Ok(unit)
    }
}
