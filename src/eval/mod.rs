//! Evaluation: from a line to its outcome, without changing anything.
//!
//! A note of kind [`Kind::Ambiguous`](crate::Kind::Ambiguous) marks a guess, which strict mode refuses.

mod angles;
mod arithmetic;
mod assignment;
mod bridges;
mod catalog;
mod conversion;
mod defaults;
mod evaluator;
mod functions;
mod line;
mod mismatch;
mod names;
mod phrase;
mod result_unit;
mod scope;
mod second_readings;
mod slips;
mod statement;
mod targets;

pub(crate) use catalog::{Catalog, LookupScope, Region};
pub(crate) use defaults::Defaults;
pub(crate) use evaluator::{Budget, Context, DialectHooks, Evaluator, Origin, Value};
pub(crate) use functions::FUNCTIONS;
pub(crate) use line::{Evaluation, Outcome};
pub(crate) use scope::{Binding, Scope};
pub(crate) use targets::{Form, SPECIAL_TARGETS};

use crate::diagnostic::{Diagnostic, Kind};

/// A note on a choice between readings.
pub(crate) fn guess(message: impl Into<String>) -> Diagnostic {
    Diagnostic::note(Kind::Ambiguous, message)
}
