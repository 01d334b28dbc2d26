//! From a line to its outcome, without changing anything.
//!
//! `resolve` says what the words are, and chooses among the parses and the rivals of each
//! part. `evaluator` walks the chosen tree, and hands each operator to a plain function in `ops`.
//! What they notice or refuse is data, in `note` and `error`, until `advice` puts it in words.

mod advice;
mod also;
mod catalog;
mod context;
mod defaults;
mod english;
mod env;
mod error;
mod evaluator;
mod line;
mod note;
mod ops;
mod question;
mod resolve;
mod scope;
mod value;

pub(crate) use catalog::{Catalog, LookupScope, Region};
pub(crate) use context::{Context, DialectHooks, PREVIEW_STEP_LIMIT, STEP_LIMIT};
pub(crate) use defaults::Defaults;

pub(crate) use evaluator::PIECEWISE;
pub(crate) use line::{Evaluation, Outcome};
pub(crate) use ops::{FUNCTIONS, SPECIAL_TARGETS, builtin};
pub(crate) use resolve::MAX_PHRASE_WORDS;
pub(crate) use scope::{Binding, Scope, Variable};
pub(crate) use value::Form;
