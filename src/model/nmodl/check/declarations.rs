//! Enters every global name before any statement is checked, since a use may come first.

use std::ops::Range;

use foldhash::HashSet;

use super::Checker;
use super::calls::is_built_in;
use super::symbols::{Class, Symbol};
use crate::diagnostic::{Kind, Span};
use crate::model::nmodl::syntax::ast::{
    Block, BlockKind, Declaration, DeclaredIn, Item, Model, Word,
};
use crate::model::nmodl::units::Value;

impl<'a> Checker<'a, '_> {
    pub(super) fn declare(&mut self, model: &Model<'a>) {
        for item in &model.items {
            if let Item::Skipped(names) = item {
                self.symbols.skipped.extend(names.iter().map(|name| name.text));
            }
        }
        let independent = self.declare_time(model);
        // Arguments and file-level LOCALs so far: modlunit takes a variable of that name for a repeat.
        let mut lingering = HashSet::default();
        for item in &model.items {
            match item {
                Item::Variable(_, declared) if independent == Some(declared.name.span) => {}
                Item::Variable(DeclaredIn::Independent, declared) => {
                    self.extra_independent(declared);
                }
                Item::Variable(role, declared) => {
                    let name = declared.name;
                    let is_garbled = self.symbols.skipped.contains(name.text);
                    let value =
                        if is_garbled { Value::Unknown } else { self.units.get(declared.unit) };
                    if self.enter(Symbol::new(declared, Class::Variable(*role), value))
                        && lingering.contains(name.text)
                    {
                        let what = format!(
                            "to declare `{}` after an argument or LOCAL of that name",
                            name.text
                        );
                        self.refuse(name.span, &what, "move this block further up");
                    }
                }
                &Item::Ratio { name, from, to, arrow } => self.declare_ratio(name, from, to, arrow),
                Item::Random(names) => {
                    for &name in names {
                        self.enter(Symbol::plain(
                            name,
                            Class::Variable(DeclaredIn::Assigned),
                            Value::ONE,
                        ));
                    }
                }
                Item::Block(block) => {
                    self.declare_block(block);
                    let leaked = &block.parameters[..block.leaked_count()];
                    lingering.extend(leaked.iter().map(|parameter| parameter.name.text));
                }
                Item::Locals(locals) => {
                    lingering.extend(locals.iter().map(|local| local.name.text));
                }
                _ => {}
            }
        }
    }

    /// Enters the arguments of a block, out of scope.
    pub(super) fn declare_arguments(&mut self, parameters: &[Declaration<'a>]) -> Range<usize> {
        let symbol =
            |each: &Declaration<'a>| Symbol::new(each, Class::Argument, self.units.get(each.unit));
        self.symbols.add_all(parameters.iter().map(symbol))
    }

    /// Declares the independent variable, and gives the place of its name if the model has it.
    fn declare_time(&mut self, model: &Model<'a>) -> Option<Span> {
        let all = || {
            model.items.iter().filter_map(|item| match item {
                Item::Variable(DeclaredIn::Independent, declared) => Some(declared),
                _ => None,
            })
        };
        let Some(declared) =
            all().find(|declared| declared.name.text == "t").or_else(|| all().next())
        else {
            let name = Word { text: "t", span: Span::default() };
            self.symbols.add_global(Symbol::plain(name, Class::Implied, self.time));
            return None;
        };
        self.time = self.units.get(declared.unit);
        self.enter(Symbol::new(declared, Class::Variable(DeclaredIn::Independent), self.time));
        Some(declared.name.span)
    }

    fn extra_independent(&mut self, declared: &Declaration<'a>) {
        self.refuse(
            declared.name.span,
            "a second INDEPENDENT variable",
            "NEURON ignores it: delete it",
        );
        if self.symbols.global(declared.name.text).is_none() {
            let value = self.units.get(declared.unit);
            self.symbols.add_global(Symbol::new(
                declared,
                Class::Variable(DeclaredIn::Independent),
                value,
            ));
        }
    }

    fn declare_ratio(&mut self, name: Word<'a>, from: Word<'a>, to: Word<'a>, arrow: bool) {
        let (source, target) = (self.units.get(Some(from)), self.units.get(Some(to)));
        let mut value = if arrow { target.over(source) } else { target };
        if let Some((source, target)) = source.pair().zip(target.pair())
            && !source.seen.conforms(target.seen)
        {
            let message = format!("`({})` cannot be expressed in `({})`", from.text, to.text);
            let lacking = self.units.spell(source.seen / target.seen);
            self.error(Kind::Dimension, to.span, message, format!("their ratio is in {lacking}"));
            value = Value::Unknown;
        }
        let declared = Declaration { name, head: name.span, array: false, unit: Some(to) };
        self.enter(Symbol::new(&declared, Class::Variable(DeclaredIn::Parameter), value));
    }

    fn declare_block(&mut self, block: &Block<'a>) {
        let Some(header) = &block.header else { return };
        let symbol = match block.kind {
            BlockKind::Function => {
                let class = Class::Routine(self.declare_arguments(&block.parameters));
                Symbol::new(header, class, self.units.get(header.unit))
            }
            BlockKind::Procedure => {
                if let Some(unit) = header.unit {
                    self.refuse(
                        unit.span,
                        "a unit on a PROCEDURE",
                        "it has no result: delete the unit",
                    );
                }
                let class = Class::Routine(self.declare_arguments(&block.parameters));
                Symbol { may_lack_unit: false, ..Symbol::new(header, class, Value::ONE) }
            }
            _ => Symbol::new(header, Class::System, Value::ONE),
        };
        self.enter(symbol);
    }

    /// Declares a global name, and tells whether it was free.
    fn enter(&mut self, symbol: Symbol<'a>) -> bool {
        let Word { text, span } = symbol.name;
        let (message, hint) = match self.symbols.global(text).map(|first| &self.symbols[first]) {
            Some(first) if first.class == Class::Implied => {
                (format!("NEURON declares `{text}` itself"), "delete this declaration".to_owned())
            }
            Some(first) => {
                let place = self.whereabouts(first.name.span, span);
                (format!("`{text}` is declared twice"), format!("it is also declared on {place}"))
            }
            None if is_built_in(text) => {
                self.symbols.add_global(symbol);
                (
                    format!("`{text}` is the name of a built-in function"),
                    "choose another name".to_owned(),
                )
            }
            None => {
                self.symbols.add_global(symbol);
                return true;
            }
        };
        self.error(Kind::Definition, span, message, hint);
        false
    }
}

impl Block<'_> {
    /// How many of its arguments modlunit forgets to take out of scope.
    pub(super) fn leaked_count(&self) -> usize {
        self.parameters.len().saturating_sub(usize::from(self.kind != BlockKind::NetReceive))
    }
}
