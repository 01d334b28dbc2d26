//! The user's variables and functions.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::subject::MaybeSubject;
use crate::calendar::Moment;
use crate::quantity::{Quantity, Sense};
use crate::syntax::Token;

#[derive(Clone, Debug)]
pub(crate) enum Binding {
    Variable(Variable),
    Function(Arc<Function>),
}

/// A value as it was shown, and what it stands for.
#[derive(Clone, Debug)]
pub(crate) enum Variable {
    Amount { quantity: Quantity, sense: Sense, subject: MaybeSubject },
    Moment(Moment),
}

/// It stands for what a number typed with that unit would: `5 %` is a share.
impl From<Quantity> for Variable {
    fn from(quantity: Quantity) -> Self {
        let sense = quantity.unit.as_single().map_or(Sense::Plain, |named| named.sense);
        Self::Amount { sense: sense.detached_from(&quantity.unit), quantity, subject: None }
    }
}

impl Variable {
    pub(crate) fn quantity(&self) -> Option<&Quantity> {
        if let Self::Amount { quantity, .. } = self { Some(quantity) } else { None }
    }

    pub(crate) fn substance(&self) -> Option<&str> {
        if let Self::Amount { subject, .. } = self { subject.as_ref()?.substance() } else { None }
    }
}

/// The body is parsed at each call, so that it means what it would mean if it were typed there.
#[derive(Debug)]
pub(crate) struct Function {
    /// The definition as it was typed.
    pub(crate) text: String,
    pub(super) parameters: Vec<String>,
    /// The line that the body's tokens point into.
    pub(super) source: Arc<str>,
    pub(super) body: Vec<Token>,
    /// As it was set at the definition.
    pub(crate) decimal_comma: bool,
}

impl Function {
    pub(crate) fn has_parameter(&self, word: &str) -> bool {
        self.parameters.iter().any(|parameter| parameter == word)
    }

    /// The words of the body that are looked up at each call.
    pub(crate) fn outer_words(&self) -> impl Iterator<Item = &str> {
        let words = self.body.iter().map(|token| token.span.of(&self.source));
        words.filter(|word| word.starts_with(char::is_alphabetic) && !self.has_parameter(word))
    }
}

/// Names with their values. A line's own assignments are a second scope, until they are committed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    pub(crate) bindings: BTreeMap<String, Binding>,
    pub(crate) last_answer: Option<Variable>,
    /// The answers that an interactive front end has numbered: `ans1`, `ans2` and so on.
    pub(crate) numbered: BTreeMap<String, Binding>,
}

impl Scope {
    pub(crate) const fn new() -> Self {
        Self { bindings: BTreeMap::new(), last_answer: None, numbered: BTreeMap::new() }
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
