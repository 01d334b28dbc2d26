//! From a line to its outcome, without changing anything.
//!
//! `question` is the way in. It has `line` take each statement to its `answer`; where that fails,
//! `retry` looks for dates and formulas, and `english` for a question. `catalog` gives each name its unit.
//! `resolve` says what the words are, and chooses among the parses and the rivals of each
//! part. `evaluator` walks the chosen tree, and hands each operator to a plain function in `ops`.
//! What they notice or refuse is data, in `note` and `error`, until `advice` puts it in words.

mod advice;
mod also;
mod answer;
mod calls;
mod catalog;
mod context;
mod conversion_chain;
mod defaults;
mod definition;
mod english;
mod env;
mod error;
mod evaluator;
mod line;
mod names;
mod note;
mod ops;
mod question;
mod rate_source;
mod resolve;
mod retry;
mod scope;
mod solve;
mod subject;
mod swaps;
mod value;

pub(crate) use catalog::{Catalog, LookupScope, PROPERTIES, Region};
pub(crate) use context::{Context, DialectHooks, PREVIEW_STEP_LIMIT, STEP_LIMIT};
pub(crate) use defaults::Defaults;

pub(crate) use answer::{Evaluation, Outcome};
pub(crate) use calls::PIECEWISE;
pub(crate) use catalog::property_named;
pub(crate) use ops::substances::is_amount_of_matter;
pub(crate) use ops::{FUNCTIONS, MOMENT_TARGETS, SPECIAL_TARGETS, builtin};
pub(crate) use rate_source::RateSource;
pub(crate) use resolve::MAX_PHRASE_WORDS;
pub(crate) use scope::{Binding, Scope, Variable};
pub(crate) use subject::Subject;
pub(crate) use value::Form;
