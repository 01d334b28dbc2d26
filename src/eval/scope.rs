//! The user's variables and functions.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::quantity::Quantity;
use crate::syntax::Expr;

#[derive(Clone, Debug)]
pub(crate) enum Binding {
    Variable(Quantity),
    Function(Arc<Function>),
}

#[derive(Debug)]
pub(crate) struct Function {
    /// The definition as it was typed.
    pub(crate) text: String,
    pub(super) parameters: Vec<String>,
    /// The line that the spans of the bodies point into.
    pub(super) source: Arc<str>,
    /// One tree for each way to read the body's `in`s.
    pub(super) bodies: Vec<Expr>,
}

/// Names with their values. A line's own assignments are a second scope, until they are committed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    pub(crate) bindings: BTreeMap<String, Binding>,
    pub(crate) last_answer: Option<Quantity>,
}

impl Scope {
    pub(crate) const fn new() -> Self {
        Self { bindings: BTreeMap::new(), last_answer: None }
    }

    pub(crate) fn commit(&mut self, changes: Self) {
        if !changes.bindings.is_empty() {
            self.bindings.extend(changes.bindings);
        }
        if changes.last_answer.is_some() {
            self.last_answer = changes.last_answer;
        }
    }
}
