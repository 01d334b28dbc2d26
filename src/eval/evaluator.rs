//! Walks an expression's tree.

use std::cell::Cell;
use std::time::{Duration, Instant};

use super::{Catalog, Defaults, Form, LookupScope, Scope};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::Number;
use crate::quantity::{Quantity, Unit};
use crate::syntax::{Expr, Level, MAX_NESTING, Node, too_deep, with_stack};

/// A longer statement is not repeated in a hint.
pub(super) const MAX_SHOWN_BYTES: usize = 100;

static NO_NAMES: Scope = Scope::new();

/// Another tool's names and brackets, read inside the native grammar. Spans are within the text given.
pub(crate) trait DialectHooks {
    /// The unit that stands between `[` and `]`.
    fn bracketed(&self, text: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>)
    -> Result<Unit>;
    /// A word's meaning, where it is not the registry's.
    fn word(
        &self,
        word: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Option<Unit>>;
    /// Whether a unit with no number is answered by a unit with no number.
    fn shows_units_alone(&self) -> bool;
}

/// All that a line is evaluated against.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) catalog: &'a Catalog,
    pub(crate) lookup: LookupScope,
    pub(crate) scope: &'a Scope,
    /// What earlier statements of the same line assigned.
    pub(crate) pending: &'a Scope,
    pub(crate) defaults: Option<&'a Defaults>,
    pub(crate) foreign: Option<&'a dyn DialectHooks>,
    pub(crate) decimal_comma: bool,
    /// Whether to work out how the line was grouped, for showing.
    pub(crate) explains: bool,
    /// Whether a line is given up after a moment, as the preview of one must be.
    pub(crate) hurried: bool,
}

impl<'a> Context<'a> {
    pub(super) fn bare(catalog: &'a Catalog, lookup: LookupScope) -> Self {
        Self {
            catalog,
            lookup,
            scope: &NO_NAMES,
            pending: &NO_NAMES,
            defaults: None,
            foreign: None,
            decimal_comma: false,
            explains: false,
            hurried: false,
        }
    }
}

/// The work that one line may take, over all its statements and readings.
#[derive(Default)]
pub(crate) struct Budget {
    steps: Cell<u32>,
    started: Cell<Option<Instant>>,
    hurried: bool,
}

impl Budget {
    pub(super) fn new(hurried: bool) -> Self {
        Self { hurried, ..Self::default() }
    }

    /// Ordinary lines end before the clock is first read.
    pub(super) fn step(&self) -> Result<()> {
        let steps = self.steps.get().wrapping_add(1);
        self.steps.set(steps);
        if !steps.is_multiple_of(32) {
            return Ok(());
        }
        let started = self.started.get().unwrap_or_else(Instant::now);
        self.started.set(Some(started));
        if started.elapsed() > Duration::from_millis(if self.hurried { 25 } else { 1000 }) {
            return Err(Diagnostic::error(
                Kind::Limit,
                "the line needs more than the limit of about a second of work",
            ));
        }
        Ok(())
    }
}

/// How a value came about, which decides what may be done with it and how it is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Names of units and constants, with no number.
    Names,
    Arithmetic,
    /// A number and its unit, as in `3 kWh/day`.
    Written,
    /// One absolute value minus another, which on an offset scale may be a reading or an interval.
    Difference,
    /// A temperature worked out from other quantities, which may be either too.
    Derived,
    /// The quotient of two amplitudes, such as voltages.
    AmplitudeRatio,
    /// Converted to a unit that was asked for.
    Conversion,
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub(crate) quantity: Quantity,
    pub(crate) origin: Origin,
}

impl From<Quantity> for Value {
    fn from(quantity: Quantity) -> Self {
        Self { quantity, origin: Origin::Arithmetic }
    }
}

impl From<Unit> for Value {
    fn from(unit: Unit) -> Self {
        Self { quantity: Quantity::new(Number::ONE, unit), origin: Origin::Names }
    }
}

impl Value {
    pub(super) fn is_bare(&self) -> bool {
        self.origin == Origin::Names
    }
}

pub(crate) struct Evaluator<'a> {
    pub(super) context: Context<'a>,
    pub(super) budget: &'a Budget,
    pub(super) source: &'a str,
    /// The part of the source that a corrected input is made from.
    pub(super) statement: Span,
    pub(super) arguments: &'a [(&'a str, Value)],
    /// Words to read as other units, on a second attempt.
    pub(super) renames: &'a [(String, &'a str)],
    pub(super) depth: usize,
    pub(crate) notes: Vec<Diagnostic>,
    /// The first regional name that the value rests on, and where it stands.
    pub(super) regional: Option<(String, Span)>,
    /// How the latest conversion asked for its result to be written.
    pub(super) form: Form,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(
        context: Context<'a>,
        budget: &'a Budget,
        source: &'a str,
        statement: Span,
    ) -> Self {
        Self {
            context,
            budget,
            source,
            statement,
            arguments: &[],
            renames: &[],
            depth: 0,
            notes: Vec::new(),
            regional: None,
            form: Form::Plain,
        }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Result<Value> {
        self.budget.step()?;
        let span = expr.span;
        match &expr.node {
            Node::Number(number) => Ok(Quantity::from(number.clone()).into()),
            Node::Name => self.name(span),
            Node::Implied(name) => self.builtin_unit(name).map(Value::from),
            Node::Bracket => self.bracket(span),
            Node::Group(inner) => self.nested(|evaluator| evaluator.value(inner)),
            Node::Call(name, arguments) => {
                self.nested(|evaluator| evaluator.call(*name, arguments, span))
            }
            Node::Raised(base, exponent) => {
                let value = self.value(base)?;
                self.raise(value, base, &Quantity::from(Number::from(*exponent)), span)
            }
            Node::Negate(inner) => self.negate(inner),
            Node::Chain(level, links) => match level {
                Level::Comparison => Err(Diagnostic::error(
                    Kind::Syntax,
                    "a comparison cannot be part of a calculation",
                )),
                Level::Conversion => self.conversions(links),
                Level::Sum => self.sum(links),
                Level::Product | Level::Ratio | Level::Run | Level::Fraction => self.product(links),
                Level::Measurement => self.measurement(links),
                Level::Phrase => self.phrase(links),
                Level::Power => self.power(links),
            },
        }
        .at(span)
    }

    fn nested(&mut self, step: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Value> {
        if self.depth >= MAX_NESTING {
            return Err(too_deep());
        }
        self.depth += 1;
        let value = with_stack(self.depth, || step(self));
        self.depth -= 1;
        value
    }

    pub(super) fn note(&mut self, note: Diagnostic) {
        // A long sum would otherwise repeat one note for each term.
        if self.notes.len() < 20
            && self.notes.iter().all(|earlier| earlier.message() != note.message())
        {
            self.notes.push(note);
        }
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        span.of(self.source)
    }

    /// The statement with one part replaced, in backticks; just the new part if the statement is long.
    pub(super) fn corrected(&self, span: Span, replacement: &str) -> String {
        if self.statement.range().len() > MAX_SHOWN_BYTES {
            return format!("`{}`", abridged(replacement));
        }
        let (before, after) =
            (Span::new(self.statement.start, span.start), Span::new(span.end, self.statement.end));
        format!("`{}{replacement}{}`", self.text(before), self.text(after))
    }
}

fn abridged(text: &str) -> String {
    let count = text.chars().count();
    if count <= MAX_SHOWN_BYTES {
        return text.to_owned();
    }
    text.chars().take(40).chain(['…']).chain(text.chars().skip(count - 40)).collect()
}
