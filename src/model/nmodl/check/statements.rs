//! Blocks and their statements.

use std::ops::Range;

use super::Checker;
use super::symbols::{Class, Symbol};
use crate::diagnostic::{Kind, Span};
use crate::model::nmodl::syntax::ast::{
    Block, BlockKind, Declaration, DeclaredIn, Statement, Word,
};
use crate::model::nmodl::units::Value;

impl<'a, 'm> Checker<'a, 'm> {
    pub(super) fn block(&mut self, block: &'m Block<'a>) {
        self.block = Some(block);
        self.check_heading(block);
        if let Some(header) = block.header {
            self.symbols.leaked.remove(header.name.text);
        }
        let scope = self.symbols.enter();
        let arguments = self.arguments_of(block);
        arguments.clone().for_each(|index| self.symbols.bind(index));
        let mut leaked = arguments.start..arguments.start + block.leaked_count();
        if block.kind == BlockKind::NetReceive {
            let flag = Word { text: "flag", span: block.keyword };
            let flag = self.symbols.add(Symbol::plain(flag, Class::Local, Value::ONE));
            self.symbols.bind(flag);
            leaked.end += 1;
        }
        if block.kind == BlockKind::Kinetic {
            self.find_compartments(&block.body);
        }
        self.body(&block.body);
        self.scheme.end_block();
        self.symbols.leave(scope);
        self.symbols.leak(leaked);
    }

    pub(super) fn body(&mut self, body: &'m [Statement<'a>]) {
        let scope = self.symbols.enter();
        for (index, statement) in body.iter().enumerate() {
            if self.report.is_full() {
                break;
            }
            if let (1.., Statement::Locals(keyword, _)) = (index, statement) {
                let message = "LOCAL has to come first in its block".to_owned();
                let hint = "declare all locals in one LOCAL, straight after the `{`".to_owned();
                self.error(Kind::Syntax, *keyword, message, hint);
            }
            self.statement(statement);
        }
        self.symbols.leave(scope);
    }

    /// The symbols that calls of the block know as its arguments, or new ones if it has no calls.
    fn arguments_of(&mut self, block: &Block<'a>) -> Range<usize> {
        let name = block.header.map(|header| header.name);
        let own =
            name.and_then(|name| Some((name, &self.symbols[self.symbols.global(name.text)?])));
        match own {
            Some((name, Symbol { class: Class::Routine(arguments), name: declared, .. }))
                if declared.span == name.span =>
            {
                arguments.clone()
            }
            _ => self.declare_arguments(&block.parameters),
        }
    }

    fn check_heading(&mut self, block: &Block<'a>) {
        if block.kind == BlockKind::Equation {
            self.refuse(block.keyword, "the old keyword EQUATION", "write `BREAKPOINT`");
        }
        if block.kind == BlockKind::NetReceive && block.parameters.is_empty() {
            let message = "NET_RECEIVE needs at least one argument".to_owned();
            self.error(Kind::Syntax, block.keyword, message, "give it the weight".to_owned());
        }
        for name in &block.solve_for {
            let class = self.symbols.global(name.text).map(|index| &self.symbols[index].class);
            if class != Some(&Class::Variable(DeclaredIn::State)) {
                self.error(
                    Kind::UnknownName,
                    name.span,
                    format!("`{}` is not a STATE", name.text),
                    None,
                );
            }
        }
        if let Some(second) = block.solve_for.get(1) {
            self.refuse(
                second.span,
                "more than one name after SOLVEFOR",
                "leave SOLVEFOR out if you can",
            );
        }
    }

    fn statement(&mut self, statement: &'m Statement<'a>) {
        let mark = self.report.mark();
        match statement {
            Statement::Branches(arms) => {
                for (condition, body) in arms {
                    let mark = self.report.mark();
                    if let Some(condition) = condition {
                        self.evaluate(condition);
                    }
                    self.report.drop_moot_refusals(mark);
                    self.body(body);
                }
                return;
            }
            Statement::From { counter, bounds, body } => {
                for bound in bounds {
                    self.require_integer(bound);
                }
                let scope = self.symbols.enter();
                self.bind_locals(&[*counter]);
                self.body(body);
                return self.symbols.leave(scope);
            }
            Statement::ForNetcons { keyword, parameters, body } => {
                return self.for_netcons(*keyword, parameters, body);
            }
            Statement::Locals(_, locals) => self.bind_locals(locals),
            Statement::Assign(target, source) => self.assign(target, source),
            Statement::Evaluate(exprs) => exprs.iter().for_each(|expr| _ = self.evaluate(expr)),
            Statement::Equation(left, right) => {
                if self.is_in(BlockKind::Kinetic) {
                    let message = "a KINETIC block holds reactions, not equations".to_owned();
                    self.error(
                        Kind::Syntax,
                        left.span,
                        message,
                        "write `<->`, `->` or `<<`".to_owned(),
                    );
                }
                self.common_unit([left, right].into_iter(), Value::Unknown);
            }
            Statement::Reaction(reaction) => self.reaction(reaction),
            Statement::Conserve(species, total) => self.conserve(species, total),
            Statement::Compartment(volume) => self.compartment(volume),
            Statement::Diffusion(volume) => self.diffusion(volume),
            Statement::UnknownMethod(name) => {
                let message = format!("unknown method `{}`", name.text);
                let hint = "the usual ones are `cnexp`, `derivimplicit` and `sparse`".to_owned();
                self.error(Kind::UnknownName, name.span, message, hint);
            }
            Statement::Mutex(keyword) => {
                self.refuse(
                    *keyword,
                    self.text(*keyword),
                    "put PROTECT before each assignment instead",
                );
            }
            Statement::Checking(on) => self.units_on = *on,
            Statement::Skipped(names) => self.forget(names),
            Statement::Conductance | Statement::Other => {}
        }
        self.report.drop_moot_refusals(mark);
    }

    pub(super) fn is_in(&self, kind: BlockKind) -> bool {
        self.block.is_some_and(|block| block.kind == kind)
    }

    /// A skipped statement may have declared or assigned any name in it.
    fn forget(&mut self, names: &[Word<'a>]) {
        self.symbols.skipped.extend(names.iter().map(|name| name.text));
        if self.is_in(BlockKind::Kinetic) {
            self.scheme.forget(names);
        }
        if let Some(local) = names.first().and_then(|target| self.symbols.local(target.text)) {
            self.symbols[local].value = Value::Unknown;
            self.sources.remove(&local);
        }
    }

    fn for_netcons(
        &mut self,
        keyword: Span,
        parameters: &[Declaration<'a>],
        body: &'m [Statement<'a>],
    ) {
        let received =
            self.block.filter(|_| self.is_in(BlockKind::NetReceive)).map(|block| &block.parameters);
        let mut inherited = parameters.to_vec();
        match received {
            Some(received) if received.len() == parameters.len() => {
                for (own, original) in inherited.iter_mut().zip(received) {
                    self.compare_weights(own, original);
                    own.unit = own.unit.or(original.unit);
                }
            }
            Some(received) => {
                let message = format!(
                    "FOR_NETCONS needs as many arguments as NET_RECEIVE: {}",
                    received.len()
                );
                self.error(Kind::Syntax, keyword, message, None);
            }
            None => self.error(
                Kind::Syntax,
                keyword,
                "FOR_NETCONS belongs in NET_RECEIVE".to_owned(),
                None,
            ),
        }
        let (scope, arguments) = (self.symbols.enter(), self.declare_arguments(&inherited));
        arguments.clone().for_each(|index| self.symbols.bind(index));
        self.body(body);
        self.symbols.leave(scope);
        self.symbols.leak(arguments);
    }

    fn compare_weights(&mut self, own: &Declaration<'a>, original: &Declaration<'a>) {
        let spelling = original.unit.map(|unit| unit.text);
        let Some(unit) = own.unit.filter(|unit| Some(unit.text) != spelling) else { return };
        let hint = "leave the unit out, and it is taken from there";
        let both = self.units.get(own.unit).pair().zip(self.units.get(original.unit).pair());
        if both.is_none_or(|(own, original)| own.meant.matches(original.meant)) {
            self.refuse(unit.span, "a unit that NET_RECEIVE spells differently", hint);
        } else {
            let message = format!(
                "`{}` has another unit than `{}` in NET_RECEIVE",
                own.name.text, original.name.text
            );
            self.error(Kind::Dimension, unit.span, message, hint.to_owned());
        }
    }
}
