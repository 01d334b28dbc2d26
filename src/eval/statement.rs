//! Evaluates one statement under the first of its readings that works.

use super::mismatch::Operand;
use super::{Budget, Context, Evaluation, Evaluator, LookupScope, Outcome, guess};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::syntax::{Doubt, Expr, Level, Lexeme, Link, Node, Op, Statement, with_parentheses};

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
        let (quantity, form) = self.shown(value).at(expr.span)?;
        Ok(Outcome::Quantity(quantity, form))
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
    pub(super) fn statement(
        &self,
        source: &str,
        lexemes: &[Lexeme],
        budget: &Budget,
    ) -> Result<Evaluation> {
        let statement = self.read(source, lexemes, None, &[])?;
        for (expr, error) in statement.subtractions() {
            if (Attempt { context: *self, budget, source, statement: &statement, expr: &expr })
                .run(&[])
                .is_ok()
            {
                return Err(error);
            }
        }
        let mut refusal: Option<(Diagnostic, Expr)> = None;
        for reading in statement.readings() {
            let expr = match statement.parse(&reading) {
                Ok(expr) => expr,
                Err(_) if !reading.is_empty() || refusal.is_some() => continue,
                Err(error) => return Err(error),
            };
            let attempt =
                Attempt { context: *self, budget, source, statement: &statement, expr: &expr };
            // After a bare number, `in` is the inch before any word is read anew: `3 in L/oz`.
            let may_guess = reading.is_empty()
                || statement.last_doubt().is_none_or(|doubt| doubt.before.is_some());
            let result = attempt.run(&[]).or_else(|error| {
                (may_guess && error.kind() == Kind::Dimension)
                    .then(|| attempt.with_second_readings())
                    .flatten()
                    .ok_or(error)
            });
            match result {
                Ok(mut evaluation) => {
                    if let Some((error, _)) = refusal.as_mut().filter(|_| reading.is_empty())
                        && let Some(doubt) = statement.last_doubt()
                    {
                        let word = doubt.word.of(source);
                        let unit = if word == "in" { "inch" } else { "attosecond" };
                        if !self.is_likely_unit(&doubt, source, &evaluation.outcome) {
                            *error = error.clone().hint(format!(
                                "if `{word}` is the {unit} here, join it with a dot: `{word}·`"
                            ));
                            break;
                        }
                        let note = guess(format!("`{word}` is read as the {unit}: {error}"))
                            .at(doubt.word);
                        evaluation.notes.extend(doubt.before.map(|_| note));
                    }
                    evaluation.notes.splice(..0, statement.guesses.iter().cloned());
                    return Ok(evaluation);
                }
                // Only these can show that an `in` was no conversion.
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
            Some((error, expr))
                if error.kind() == Kind::Dimension && self.lookup == LookupScope::All =>
            {
                Attempt { context: *self, budget, source, statement: &statement, expr: &expr }
                    .with_mix_ups(error)
            }
            Some((error, _)) => Err(error),
            None => statement.parse(&[]).map(|_| Evaluation::default()),
        }
    }

    /// Whether an `in` that could not convert makes sense as a unit. It does after a number, or in
    /// a moment such as `5 lbf in s`; in `10 in cm` and `5 kWh in W` it is a conversion that failed.
    fn is_likely_unit(&self, doubt: &Doubt, source: &str, outcome: &Outcome) -> bool {
        let dimension = |word: &str| self.dimension_of(word);
        let is_moment = |before: Span| {
            let is_named = !matches!(outcome, Outcome::Quantity(quantity, _) if self.catalog.quantity_name(&quantity.unit).is_none());
            is_named
                && ["newton", "kilogram"]
                    .iter()
                    .any(|unit| dimension(unit) == dimension(before.of(source)))
        };
        dimension(doubt.after.of(source)) != dimension(doubt.word.of(source))
            && doubt.before.is_none_or(is_moment)
    }
}
