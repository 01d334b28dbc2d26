//! Evaluates a whole line: its statements in turn, each under the first reading that works.

use std::sync::Arc;

use super::functions::builtin;
use super::mismatch::Operand;
use super::names::{Names, is_last_answer};
use super::scope::Function;
use super::{
    Binding, Budget, Context, Evaluator, Form, Origin, Reach, SPECIAL_TARGETS, Scope, guess,
};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Severity, Span};
use crate::quantity::{Quantity, Unit};
use crate::syntax::{
    Expr, Head, Level, Lexeme, Link, Node, Op, Shape, Statement, is_keyword, lex_line,
    with_parentheses,
};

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

/// One reading of one statement.
pub(super) struct Attempt<'a> {
    pub(super) context: Context<'a>,
    pub(super) budget: &'a Budget,
    pub(super) source: &'a str,
    pub(super) statement: &'a Statement<'a>,
    expr: &'a Expr,
}

impl Attempt<'_> {
    pub(super) fn run(&self, renames: &[(String, &str)]) -> Result<Evaluation> {
        let mut evaluator =
            Evaluator::new(self.context, self.budget, self.source, self.statement.span);
        evaluator.renames = renames;
        let outcome = evaluator.outcome(self.expr)?;
        let grouping =
            self.context.explains.then(|| with_parentheses(self.expr, self.source)).flatten();
        Ok(Evaluation {
            outcome,
            notes: evaluator.notes,
            regional: evaluator.regional,
            grouping,
            ..Evaluation::default()
        })
    }
}

impl Evaluator<'_> {
    fn outcome(&mut self, expr: &Expr) -> Result<Outcome> {
        if let Some(links) = expr.links(Level::Comparison) {
            return self.comparisons(links).map(Outcome::Truth);
        }
        if let (Node::Name, Ok(truth)) = (&expr.node, self.text(expr.span).parse()) {
            return Ok(Outcome::Truth(truth));
        }
        let value = self.value(expr)?;
        let form = if value.origin == Origin::Conversion {
            std::mem::take(&mut self.form)
        } else {
            Form::Plain
        };
        Ok(Outcome::Quantity(self.in_result_unit(value).at(expr.span)?, form))
    }

    /// `a < b < c` holds if each step does.
    fn comparisons(&mut self, links: &[Link]) -> Result<bool> {
        let quantities = links
            .iter()
            .map(|link| Ok(self.value(&link.expr)?.quantity))
            .collect::<Result<Vec<_>>>()?;
        let mut holds = true;
        for (pair, sides) in links.windows(2).zip(quantities.windows(2)) {
            let [left, right] =
                [0, 1].map(|side| Operand { quantity: &sides[side], span: pair[side].expr.span });
            let order = left
                .quantity
                .compare(&self.aligned(left, right, "compare")?)
                .at(left.span.join(right.span))?;
            holds &= matches!(pair[1].op, Op::Compare(comparison) if comparison.holds(order));
        }
        Ok(holds)
    }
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

    fn read<'s>(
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

    fn statement(&self, source: &str, lexemes: &[Lexeme], budget: &Budget) -> Result<Evaluation> {
        let statement = self.read(source, lexemes, None, &[])?;
        let mut refusal: Option<(Diagnostic, Expr)> = None;
        for reading in statement.readings() {
            let expr = match statement.parse(&reading) {
                Ok(expr) => expr,
                Err(_) if !reading.is_empty() || refusal.is_some() => continue,
                Err(error) => return Err(error),
            };
            let attempt =
                Attempt { context: *self, budget, source, statement: &statement, expr: &expr };
            let result = attempt.run(&[]).or_else(|error| {
                (error.kind() == Kind::Dimension)
                    .then(|| attempt.with_second_readings())
                    .flatten()
                    .ok_or(error)
            });
            match result {
                Ok(mut evaluation) => {
                    if let (Some((error, _)), Some(span)) =
                        (&refusal, statement.last_doubt().filter(|_| reading.is_empty()))
                    {
                        let unit = if span.of(source) == "in" { "inch" } else { "attosecond" };
                        evaluation.notes.push(
                            guess(format!("`{}` is read as the {unit}: {error}", span.of(source)))
                                .at(span),
                        );
                    }
                    evaluation.notes.splice(..0, statement.guesses.iter().cloned());
                    return Ok(evaluation);
                }
                // Only a mismatch shows that an `in` was no conversion.
                Err(error)
                    if !matches!(
                        error.kind(),
                        Kind::Dimension | Kind::Syntax | Kind::UnknownName
                    ) =>
                {
                    return Err(error);
                }
                Err(error) if refusal.is_none() || statement.converts() => {
                    refusal = Some((error, expr));
                }
                Err(_) => {}
            }
        }
        match refusal {
            Some((error, expr)) if error.kind() == Kind::Dimension && self.reach == Reach::All => {
                Attempt { context: *self, budget, source, statement: &statement, expr: &expr }
                    .with_mix_ups(error)
            }
            Some((error, _)) => Err(error),
            None => statement.parse(&[]).map(|_| Evaluation::default()),
        }
    }

    fn function(
        &self,
        source: &Arc<str>,
        name: Span,
        parameters: &[Span],
        body: &[Lexeme],
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Function> {
        let names: Vec<String> = parameters.iter().map(|span| span.of(source).to_owned()).collect();
        let mut seen = std::collections::BTreeSet::new();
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
    fn check_free(&self, span: Span, line: &str) -> Result<Option<Diagnostic>> {
        let name = span.of(line);
        let view = self.catalog.view(self.reach);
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
        let hidden = self.word(name).ok().flatten().filter(|_| self.binding(name).is_none());
        Ok(hidden.map(|unit| {
            Diagnostic::note(
                Kind::Definition,
                format!("`{name}` now means this value, and no longer {unit}"),
            )
            .at(span)
        }))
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
