//! The names of a model, and which of them are in scope.

use std::ops::{Index, IndexMut, Range};

use foldhash::{HashMap, HashSet};

use crate::diagnostic::Span;
use crate::model::nmodl::syntax::ast::{Declaration, DeclaredIn, Word};
use crate::model::nmodl::units::Value;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Class {
    Variable(DeclaredIn),
    /// A name that the model uses without declaring it.
    Undeclared,
    /// A name that needs no declaration: `t`, `m'`, `m0`.
    Implied,
    Local,
    Argument,
    /// A FUNCTION or PROCEDURE with the indices of its arguments.
    Routine(Range<usize>),
    /// A block that SOLVE can name.
    System,
}

#[expect(clippy::struct_excessive_bools, reason = "the five facts are independent")]
pub(super) struct Symbol<'a> {
    pub(super) name: Word<'a>,
    /// The text that a unit would follow.
    pub(super) head: Span,
    pub(super) unit: Option<Word<'a>>,
    pub(super) class: Class,
    pub(super) array: bool,
    pub(super) declared: Value,
    /// Differs from `declared` once a local or an argument has been assigned to.
    pub(super) value: Value,
    /// Whether its declaration has room for a unit, and none.
    pub(super) may_lack_unit: bool,
    /// Whether an assignment has agreed with its unit.
    pub(super) vouched: bool,
    /// Whether a finding has told how to declare it.
    pub(super) blamed: bool,
    /// Whether it has been used as a variable.
    pub(super) used: bool,
}

impl<'a> Symbol<'a> {
    pub(super) fn new(declaration: &Declaration<'a>, class: Class, value: Value) -> Self {
        let &Declaration { name, head, array, unit } = declaration;
        let may_lack_unit =
            unit.is_none() && !matches!(class, Class::Local | Class::Implied | Class::System);
        let (vouched, blamed, used) = (false, false, false);
        Self {
            name,
            head,
            unit,
            class,
            array,
            declared: value,
            value,
            may_lack_unit,
            vouched,
            blamed,
            used,
        }
    }

    pub(super) fn plain(name: Word<'a>, class: Class, value: Value) -> Self {
        Self::new(&Declaration { name, head: name.span, array: false, unit: None }, class, value)
    }

    /// Goes on as if the declaration had been mended to give it `value`.
    pub(super) fn mend(&mut self, value: Value) {
        (self.declared, self.value) = (value, value);
        (self.may_lack_unit, self.blamed) = (false, true);
    }
}

#[derive(Default)]
pub(super) struct Symbols<'a> {
    all: Vec<Symbol<'a>>,
    globals: HashMap<&'a str, usize>,
    /// For each name, the locals and arguments that bear it, the innermost last.
    locals: HashMap<&'a str, Vec<usize>>,
    /// The names in `locals`, in the order in which they were bound.
    bound: Vec<&'a str>,
    /// Arguments that modlunit keeps in scope after their block, by a fault of its own.
    pub(super) leaked: HashMap<&'a str, usize>,
    /// Names whose declarations a syntax error may have cost us.
    pub(super) skipped: HashSet<&'a str>,
}

impl<'a> Symbols<'a> {
    pub(super) fn add(&mut self, symbol: Symbol<'a>) -> usize {
        self.all.push(symbol);
        self.all.len() - 1
    }

    pub(super) fn add_global(&mut self, symbol: Symbol<'a>) -> usize {
        self.globals.insert(symbol.name.text, self.all.len());
        self.add(symbol)
    }

    /// Adds the symbols one after the other, and gives their indices.
    pub(super) fn add_all(
        &mut self,
        symbols: impl IntoIterator<Item = Symbol<'a>>,
    ) -> Range<usize> {
        let start = self.all.len();
        self.all.extend(symbols);
        start..self.all.len()
    }

    pub(super) fn global(&self, name: &str) -> Option<usize> {
        self.globals.get(name).copied()
    }

    pub(super) fn local(&self, name: &str) -> Option<usize> {
        self.locals.get(name)?.last().copied()
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.local(name).or_else(|| self.global(name))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Symbol<'a>> {
        self.all.iter()
    }

    /// Brings a symbol into the innermost scope.
    pub(super) fn bind(&mut self, index: usize) {
        let name = self.all[index].name.text;
        self.locals.entry(name).or_default().push(index);
        self.bound.push(name);
    }

    /// Starts a scope, which [`Self::leave`] ends.
    pub(super) fn enter(&self) -> usize {
        self.bound.len()
    }

    pub(super) fn leave(&mut self, scope: usize) {
        for name in self.bound.drain(scope..) {
            self.locals.get_mut(name).and_then(Vec::pop);
        }
    }

    pub(super) fn leak(&mut self, arguments: Range<usize>) {
        self.leaked.extend(arguments.map(|index| (self.all[index].name.text, index)));
    }
}

impl<'a> Index<usize> for Symbols<'a> {
    type Output = Symbol<'a>;

    fn index(&self, index: usize) -> &Symbol<'a> {
        &self.all[index]
    }
}

impl IndexMut<usize> for Symbols<'_> {
    fn index_mut(&mut self, index: usize) -> &mut Self::Output {
        &mut self.all[index]
    }
}
