//! The line of a dialect that has no arithmetic: `[number] unit [to unit]`.

use super::tree::{add_notes, within};
use super::{Dialect, neuron, sire};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::eval::{Budget, Context, Evaluation, Evaluator, Origin, Outcome, Value};
use crate::quantity::{Quantity, Unit};
use crate::syntax::{Lexeme, MAX_LINE_BYTES, Shape, lex, line_too_long};

/// A line, and what has been found out about it so far.
struct Reading<'a> {
    dialect: Dialect,
    context: Context<'a>,
    line: &'a str,
    evaluation: Evaluation,
}

impl Dialect {
    pub(super) fn simple_line(self, context: Context, line: &str) -> Result<Evaluation> {
        if line.len() > MAX_LINE_BYTES {
            return Err(line_too_long());
        }
        let mut lexemes = lex(line);
        lexemes.retain(|lexeme| lexeme.shape != Shape::Comment);
        let Some(whole) = extent(&lexemes) else { return Ok(Evaluation::default()) };
        let is_arrow =
            |lexeme: &Lexeme| lexeme.shape == Shape::Arrow || lexeme.span.of(line) == "to";
        let mut arrows = lexemes.iter().filter(|lexeme| is_arrow(lexeme));
        let mut parts = lexemes.split(is_arrow);
        let missing = |message| Diagnostic::error(Kind::Syntax, message);

        let first = parts.next().unwrap_or_default();
        let mut span =
            extent(first).ok_or_else(|| missing("there is nothing to convert").at(whole))?;
        let mut reading =
            Reading { dialect: self, context, line, evaluation: Evaluation::default() };
        let mut value = reading.value(first, span)?;
        let budget = Budget::default();
        let mut evaluator = Evaluator::new(context, &budget, line, whole);
        for (part, arrow) in parts.zip(&mut arrows) {
            let target = extent(part)
                .ok_or_else(|| missing("expected a unit to convert to").at(arrow.span))?;
            let quantity = evaluator.convert(&value, span, &reading.unit(target)?, target);
            // How the tool reads a name may be just what the mismatch comes from.
            let notes = reading.evaluation.notes.iter().map(|note| note.message().to_owned());
            let quantity = quantity.map_err(|error| error.with_hints(notes))?;
            (value, span) = (Value { quantity, origin: Origin::Conversion }, span.join(target));
        }
        let mut kept = None;
        match self {
            _ if value.origin == Origin::Conversion => {}
            Self::Sire => {
                if let Some(unit) = sire::default_unit(value.quantity.dimension(), context) {
                    let quantity = evaluator.convert(&value, span, &unit, span)?;
                    value = Value { quantity, origin: Origin::Conversion };
                }
            }
            Self::Neuron => {
                if let Some(quantity) = neuron::for_default_units(&value.quantity, context) {
                    kept = Some(std::mem::replace(&mut value, quantity.into()).quantity);
                }
            }
            _ => {}
        }
        let (quantity, form) = evaluator.shown(value).at(whole)?;

        let mut evaluation = reading.evaluation;
        add_notes(&mut evaluation.notes, evaluator.notes, 0);
        evaluation.changes.last_answer = kept.or_else(|| Some(quantity.clone()));
        evaluation.outcome = Outcome::Quantity(quantity, form);
        Ok(evaluation)
    }
}

fn extent(lexemes: &[Lexeme]) -> Option<Span> {
    Some(lexemes.first()?.span.join(lexemes.last()?.span))
}

impl Reading<'_> {
    fn value(&mut self, lexemes: &[Lexeme], span: Span) -> Result<Value> {
        if let ("ans" | "_", Some(last)) = (span.of(self.line), &self.context.scope.last_answer) {
            return Ok(last.clone().into());
        }
        if span.of(self.line).starts_with("<Quantity(") {
            return self.native(span).map(Value::from);
        }
        let (number, unit) = lexemes.split_at(self.number_length(lexemes));
        let unit = extent(unit).map_or(Ok(Unit::NONE), |unit| self.unit(unit))?;
        Ok(match extent(number) {
            Some(number) => Quantity::new(self.native(number)?.number, unit).into(),
            None => unit.into(),
        })
    }

    /// How many lexemes the number has. That of `1/s`, or of NEURON's `1.5-3 m`, is the unit's own.
    fn number_length(&self, lexemes: &[Lexeme]) -> usize {
        let shape = |at: usize| lexemes.get(at).map(|lexeme| lexeme.shape);
        let touches =
            |at: usize| shape(at).is_some() && lexemes[at - 1].span.end == lexemes[at].span.start;
        let start = usize::from(matches!(shape(0), Some(Shape::Minus | Shape::Plus)));
        if shape(start) != Some(Shape::Digits) {
            return 0;
        }
        let mut end = start + 1;
        while shape(end) == Some(Shape::Comma) && shape(end + 1) == Some(Shape::Digits) {
            end += 2;
        }
        let is_in_unit = match shape(end) {
            Some(Shape::Slash) => end == 1 && lexemes[0].span.of(self.line) == "1",
            Some(Shape::Minus | Shape::Plus | Shape::Unknown) => touches(end),
            _ => false,
        };
        if is_in_unit { 0 } else { end }
    }

    /// A part that is in the native language.
    fn native(&self, span: Span) -> Result<Quantity> {
        within(span, &mut Vec::new(), |_| self.context.quantity(span.of(self.line)))
    }

    fn unit(&mut self, span: Span) -> Result<Unit> {
        let (text, catalog) = (span.of(self.line), self.context.catalog);
        let unit = within(span, &mut self.evaluation.notes, |notes| match self.dialect {
            // Within NEURON's notation, moles and angles are the plain numbers that it takes them for.
            Dialect::Neuron => neuron::read(text, catalog, neuron::Convention::Own, notes),
            dialect => dialect.read(text, catalog, notes),
        })?;
        if let Some(name) = unit.regional() {
            self.evaluation.regional.get_or_insert_with(|| (name.to_owned(), span));
        }
        Ok(unit)
    }
}
