//! Reactions, compartments and diffusion.

use super::Checker;
use super::mismatch::{Demand, Want};
use super::symbols::Class;
use crate::diagnostic::Kind;
use crate::model::nmodl::syntax::ast::{
    BlockKind, DeclaredIn, Expr, ExprKind, Rates, Reaction, Species, Statement, Volume, Word,
};
use crate::model::nmodl::units::{Unit, UnitPair, Value};

impl<'a, 'm> Checker<'a, 'm> {
    /// A COMPARTMENT holds in all of its block, and its size may rest on LOCALs assigned before it.
    pub(super) fn find_compartments(&mut self, body: &'m [Statement<'a>]) {
        if has_compartment(body) {
            let units_on = self.units_on;
            self.rehearsing = true;
            self.body(body);
            (self.rehearsing, self.units_on) = (false, units_on);
        }
    }

    pub(super) fn compartment(&mut self, volume: &Volume<'a>) {
        let size = self.size_of(volume, Value::Unknown).fixed();
        for &name in &volume.species {
            if self.rehearsing {
                self.scheme.sizes.entry(name.text).or_insert(size);
                continue;
            }
            self.scheme.sizes.insert(name.text, size);
            let Some(index) = self.declared_species(name) else { continue };
            if !self.scheme.placed.insert(name.text) {
                let message = format!("`{}` is in a COMPARTMENT already", name.text);
                self.error(Kind::Definition, name.span, message, None);
            } else if self.scheme.placed_before.contains(name.text)
                && self.symbols[index].class != Class::Variable(DeclaredIn::State)
            {
                let what = format!(
                    "`{}`, which is no STATE, in the COMPARTMENTs of two blocks",
                    name.text
                );
                self.refuse(name.span, &what, "merge the two blocks");
            }
        }
    }

    pub(super) fn diffusion(&mut self, volume: &Volume<'a>) {
        let want = Want::of(self.units.standard("micron4/ms"), "area times diffusion constant");
        let found = self.size_of(volume, want.value).fixed();
        self.require(&volume.size, found, want);
        let area = self.units.standard("micron2").pair();
        for &name in &volume.species {
            let size =
                self.scheme.sizes.get(name.text).filter(|_| self.scheme.placed.contains(name.text));
            match size.map(|size| size.pair().zip(area)) {
                None if !self.symbols.skipped.contains(name.text) => {
                    let message =
                        format!("`{}` needs a COMPARTMENT before it can diffuse", name.text);
                    self.error(Kind::Definition, name.span, message, None);
                }
                Some(Some((size, area)))
                    if self.is_checking() && self.is_new_mismatch(size, area.seen) =>
                {
                    let (found, wanted) = (self.described(size.seen), self.described(area.seen));
                    let message = format!(
                        "the COMPARTMENT of `{}` is {found}, but must be {wanted}",
                        name.text
                    );
                    let hint = "with diffusion, a compartment is a volume per length".to_owned();
                    return self.error(Kind::Dimension, name.span, message, hint);
                }
                _ => {}
            }
        }
    }

    pub(super) fn conserve(&mut self, species: &[Species<'a>], total: &Expr<'a>) {
        let amount = self.common_amount(species.iter());
        self.expect(total, Want::of(amount, "the conserved amount"));
    }

    /// UNITSOFF has no effect on the rules of reactions, though it has on the rates' expressions.
    pub(super) fn reaction(&mut self, reaction: &Reaction<'a>) {
        if self.rehearsing {
            return;
        }
        if !self.is_in(BlockKind::Kinetic) {
            self.error(
                Kind::Syntax,
                reaction.span,
                "a reaction belongs in a KINETIC block".to_owned(),
                None,
            );
        }
        let species = || reaction.reactants.iter().chain(&reaction.products);
        let mut is_declared = true;
        for each in species() {
            is_declared &= self.declared_species(each.variable.name).is_some();
        }
        let amount = self
            .despite_unitsoff(|checker| checker.common_amount(species().filter(|_| is_declared)));
        let flux = amount.over(self.time);
        match &reaction.rates {
            Rates::Both(forward, backward) => {
                self.rate(forward, flux, &reaction.reactants, "the forward rate");
                self.rate(backward, flux, &reaction.products, "the backward rate");
            }
            Rates::Forward(rate) => self.rate(rate, flux, &reaction.reactants, "the rate"),
            Rates::Flux(expr) => self.rate(expr, flux, &[], "the flux"),
        }
        self.scheme.flux = Some(flux);
    }

    fn rate(&mut self, rate: &Expr<'a>, flux: Value, side: &[Species<'a>], what: &'static str) {
        let wanted = side.iter().fold(flux, |wanted, species| {
            let own = self
                .symbols
                .find(species.variable.name.text)
                .map(|index| self.symbols[index].value);
            wanted.over(own.and_then(|own| own.raised(species.count)).unwrap_or(Value::Unknown))
        });
        let found = self.evaluate_toward(rate, wanted);
        self.despite_unitsoff(|checker| checker.require(rate, found, Want::of(wanted, what)));
    }

    /// Whether modlunit finds another unit than `wanted`, and no earlier finding explains it.
    fn is_new_mismatch(&self, found: UnitPair, wanted: Unit) -> bool {
        let is_explained = found.meant.matches(wanted) && self.report.modlunit_fails();
        !found.seen.matches(wanted) && !is_explained
    }

    fn despite_unitsoff<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let units_on = std::mem::replace(&mut self.units_on, true);
        let result = check(self);
        self.units_on = units_on;
        result
    }

    /// The unit that each species times its compartment must share.
    fn common_amount<'s>(&mut self, species: impl Iterator<Item = &'s Species<'a>>) -> Value
    where
        'a: 's,
    {
        let mut first = None;
        for Species { variable, .. } in species {
            let size = self.scheme.sizes.get(variable.name.text).copied();
            let amount = self.read(variable).times(size.unwrap_or(Value::ONE));
            let (leader, value) = *first.get_or_insert((variable.name.span, amount));
            let expr =
                Expr { kind: ExprKind::Variable(variable.clone()), span: variable.name.span };
            if !self.require(&expr, amount, Want { value, demand: Demand::Amount(leader) }) {
                return Value::Unknown;
            }
        }
        first.map_or(Value::Unknown, |(_, amount)| amount)
    }

    fn size_of(&mut self, volume: &Volume<'a>, goal: Value) -> Value {
        let scope = self.symbols.enter();
        self.bind_locals(volume.counter.as_slice());
        let size = self.evaluate_toward(&volume.size, goal);
        self.symbols.leave(scope);
        size
    }

    /// The symbol of a species, which has to be a variable of the whole model.
    fn declared_species(&mut self, name: Word<'a>) -> Option<usize> {
        let index = self.symbols.find(name.text).unwrap_or_else(|| self.enter_undeclared(name));
        match self.symbols[index].class {
            Class::Undeclared | Class::Local | Class::Argument => {
                if !std::mem::replace(&mut self.symbols[index].blamed, true) {
                    let message =
                        format!("the species `{}` is not declared in STATE or ASSIGNED", name.text);
                    self.error(Kind::UnknownName, name.span, message, None);
                }
                return None;
            }
            _ if let Some(leak) = self.leak_over(index) => self.report_leak(leak, name.span),
            _ => {}
        }
        Some(index)
    }
}

fn has_compartment(body: &[Statement]) -> bool {
    body.iter().any(|statement| match statement {
        Statement::Compartment(_) | Statement::Skipped(_) => true,
        Statement::Branches(arms) => arms.iter().any(|(_, body)| has_compartment(body)),
        Statement::From { body, .. } => has_compartment(body),
        _ => false,
    })
}
