//! Walks a model in the order of its text and compares units wherever two meet.

mod calls;
mod declarations;
mod expressions;
mod factors;
mod fitted;
mod forgotten;
mod harmless;
mod interface;
mod kinetic;
mod misdeclared;
mod mismatch;
mod naming;
mod plausible;
mod ratios;
mod remedies;
mod scheme;
mod stand_ins;
mod statements;
mod suggestions;
mod symbols;
mod variables;

use std::cell::Cell;

use foldhash::{HashMap, HashSet};

use super::report::Report;
use super::syntax::Program;
use super::syntax::ast::{Block, Expr, Item, Model};
use super::units::{Unit, UnitTable, Value};
use crate::diagnostic::{Diagnostic, Kind, Span};
use scheme::Scheme;
use symbols::Symbols;

struct Checker<'a, 'm> {
    program: &'a Program,
    report: &'m mut Report,
    units: UnitTable<'a>,
    symbols: Symbols<'a>,
    /// The unit of the independent variable.
    time: Value,
    /// Whether UNITSON holds.
    units_on: bool,
    /// Whether this is a silent first walk through a KINETIC block, to find its compartments.
    rehearsing: bool,
    block: Option<&'m Block<'a>>,
    scheme: Scheme<'a>,
    /// Where each name is first called as a function.
    calls: HashMap<&'a str, Span>,
    /// The leaked arguments that have had their warning.
    leaks_reported: HashSet<usize>,
    /// What was last assigned to each LOCAL, by the index of its symbol.
    sources: HashMap<usize, &'m Expr<'a>>,
    /// How many of those the search for a remedy has followed.
    followed: Cell<usize>,
}

/// Gives the ratio of units that each constant such as `F = (faraday) (coul)` has for its value.
pub(super) fn check<'a>(
    program: &'a Program,
    model: &Model<'a>,
    report: &mut Report,
) -> Vec<Option<Unit>> {
    let units = UnitTable::new(model, program.incomplete, report);
    let mut checker = Checker {
        program,
        report,
        time: units.standard("ms"),
        units,
        symbols: Symbols::default(),
        units_on: true,
        rehearsing: false,
        block: None,
        scheme: Scheme::default(),
        calls: HashMap::default(),
        leaks_reported: HashSet::default(),
        sources: HashMap::default(),
        followed: Cell::new(0),
    };
    checker.declare(model);
    checker.interface(model);
    for item in &model.items {
        match item {
            Item::Block(block) => checker.block(block),
            Item::Locals(locals) => checker.file_locals(locals),
            Item::Checking(on) => checker.units_on = *on,
            _ => {}
        }
    }
    checker.review_names();
    let ratio = |item: &Item<'a>| match *item {
        Item::Ratio { from, to, .. } => {
            Some(checker.units.get(Some(from)).over(checker.units.get(Some(to))))
        }
        _ => None,
    };
    model.items.iter().filter_map(ratio).map(|value| value.pair().map(|it| it.seen)).collect()
}

impl<'a> Checker<'a, '_> {
    fn is_checking(&self) -> bool {
        self.units_on && !self.rehearsing
    }

    fn text(&self, span: Span) -> &'a str {
        span.of(&self.program.text)
    }

    /// Where a declaration stands, for a message about `from`.
    fn whereabouts(&self, span: Span, from: Span) -> String {
        let (start, source) = self.program.file_at(span.start);
        let (line, _) = source.line_at(span.start - start);
        if start == self.program.file_at(from.start).0 {
            format!("line {line}")
        } else {
            format!("line {line} of {}", source.name)
        }
    }

    fn error(&mut self, kind: Kind, span: Span, message: String, hint: impl Into<Option<String>>) {
        if !self.rehearsing {
            self.report.add(Diagnostic::error(kind, message).at(span).with_hints(hint.into()));
        }
    }

    /// Warns that modlunit will refuse `what`, though it is right.
    fn refuse(&mut self, span: Span, what: &str, hint: impl Into<String>) {
        if !self.rehearsing {
            self.report.refuse(Report::refusal(what).at(span).hint(hint));
        }
    }
}

/// Nothing where there is a choice.
fn only<T>(mut all: impl Iterator<Item = T>) -> Option<T> {
    all.next().filter(|_| all.next().is_none())
}
