//! Tells a unit that was forgotten from one that would hide a fault.
//!
//! Any unit makes *some* equation right: `i = 2*g` passes with `2 (mV)`, though the driving force is
//! what it lacks. So a factor may take a unit only where models have fitted constants.

use super::Checker;
use super::mismatch::Mismatch;
use super::remedies::{Blank, Fill, Odds, Remedy, factors_of};
use super::symbols::Class;
use crate::dialect::neuron::Product;
use crate::model::nmodl::mend::{Edit, Mend, Standing};
use crate::model::nmodl::syntax::ast::{DeclaredIn, Expr, ExprKind};
use crate::model::nmodl::units::{CONCENTRATION, Unit};

/// What rates are fitted to, in NEURON's own units, each with a base unit that gives its power
/// once those before it are divided out.
const FITTED: [(&str, &str); 4] =
    [("millivolt", "kg"), (CONCENTRATION, "m"), ("degC", "K"), ("ms", "sec")];
/// The place of `ms` in [`FITTED`].
const TIME: usize = 3;

impl<'a> Checker<'a, '_> {
    /// Hands the harmless remedies for a mismatch to whoever mends the model, the likeliest first.
    pub(super) fn offer_mends(&mut self, mismatch: Mismatch<'_, 'a>) {
        let fills = [Fill::Symbols, Fill::Numbers, Fill::OwnNumbers];
        let mut remedies: Vec<_> =
            fills.into_iter().flat_map(|fill| self.remedies(mismatch, fill)).collect();
        // In `alpha = 0.1*v` it is the number that lacks a unit, as a rate is no voltage.
        remedies.sort_by_key(|remedy| {
            let is_odd = |&(_, unit): &(Blank, Unit)| {
                self.fitted_powers(unit).is_some() && !self.is_timing(unit)
            };
            let is_suspect =
                |edit: &(Blank, Unit)| is_odd(edit) && (remedy.absorbs || self.is_scaling(edit.0));
            if remedy.edits.iter().any(is_suspect) {
                remedy.odds.max(Odds::One)
            } else {
                remedy.odds
            }
        });
        let mut is_first = true;
        for remedy in remedies {
            let Some(edits) = self.harmless_edits(&remedy) else { continue };
            let is_likely = |&(blank, unit): &(Blank, Unit)| {
                matches!(blank, Blank::Symbol(_))
                    && (remedy.odds < Odds::State || !remedy.absorbs && self.is_timing(unit))
            };
            // `1 (mV)/(a + b)` makes up for a wrong unit in `a`, which may do harm elsewhere.
            let is_makeshift = remedy.odds == Odds::One
                && remedy.edits.iter().any(|&(_, unit)| !self.is_timing(unit));
            let standing = match std::mem::take(&mut is_first) {
                _ if is_makeshift => Standing::Alternative,
                true if remedy.edits.iter().all(is_likely) => Standing::Declaration,
                true if remedy.odds < Odds::State => Standing::Preferred,
                _ => Standing::Alternative,
            };
            self.report.offer(Mend { edits, standing });
        }
    }

    /// The edits of a remedy, if they can be made without asking.
    fn harmless_edits(&self, remedy: &Remedy) -> Option<Vec<Edit>> {
        let edit = |&(blank, unit): &(Blank, Unit)| {
            let spelled = self.units.spell(unit);
            self.is_plainly_spelled(unit).then_some(())?;
            match blank {
                Blank::Symbol(index) => match self.symbols[index].class {
                    Class::Undeclared => None,
                    // It would be a gate whose steady state has lost its exponential.
                    Class::Variable(_)
                        if remedy.absorbs
                            && matches!(self.fitted_powers(unit), Some([..0.0, 0.0, 0.0, 0.0])) =>
                    {
                        None
                    }
                    // It would be a gate whose steady state has lost a division.
                    Class::Variable(DeclaredIn::State) if self.is_timing(unit) => None,
                    _ => Some(Edit::unit_after(self.symbols[index].head, &spelled)),
                },
                Blank::Number(span) => match self.digits(span) {
                    digits if unit.matches(Unit::ONE) => Some(Edit::Label(span, digits.to_owned())),
                    digits if digits.starts_with(char::is_alphabetic) => None,
                    digits => Some(Edit::Label(span, format!("{digits} ({spelled})"))),
                },
            }
        };
        (!remedy.has_rival && !remedy.may_hide_fault)
            .then(|| remedy.edits.iter().map(edit).collect())?
    }

    /// A number in a unit is a conversion factor in disguise.
    pub(super) fn is_plainly_spelled(&self, unit: Unit) -> bool {
        Unit::number(Product::read(&self.units.spell(unit)).scale()).matches(Unit::ONE)
    }

    /// Whether `rate` is the unit of one, and `unit` is that per mV, mM or degC.
    pub(super) fn is_per_fitted(&self, unit: Unit, rate: Unit) -> bool {
        matches!(self.fitted_powers(rate), Some([0.0, 0.0, 0.0, -1.0]))
            && matches!(
                self.fitted_powers(unit / rate),
                Some([-1.0, 0.0, 0.0, 0.0] | [0.0, -1.0, 0.0, 0.0] | [0.0, 0.0, -1.0, 0.0])
            )
    }

    /// Whether it is a parameter of 1, which is there to scale something and is fitted to nothing.
    fn is_scaling(&self, blank: Blank) -> bool {
        let Blank::Symbol(index) = blank else { return false };
        let value = self.text(self.symbols[index].head).split_once('=');
        value.is_some_and(|(_, digits)| digits.trim().parse() == Ok(1.0))
    }

    /// Whether it is the unit of a time constant or of a rate.
    fn is_timing(&self, unit: Unit) -> bool {
        matches!(self.fitted_powers(unit), Some([0.0, 0.0, 0.0, 1.0 | -1.0]))
    }

    fn is_current(&self, unit: Unit) -> bool {
        let mut currents =
            ["amp", "amp/m2"].into_iter().filter_map(|it| self.units.standard(it).pair());
        currents.any(|current| current.meant.conforms(unit))
    }

    /// Whether it is safe for a remedy to turn the unit of `side` from `found` into `wanted`.
    pub(super) fn is_forgotten(
        &self,
        remedy: &Remedy,
        side: &Expr<'a>,
        [found, wanted]: [Unit; 2],
    ) -> bool {
        let mut factors = Vec::new();
        factors_of(side, 1.0, &mut factors);
        let has_number = remedy.edits.iter().any(|edit| matches!(edit.0, Blank::Number(_)));
        let is_state = |blank| matches!(blank, Blank::Symbol(it) if self.symbols[it].class == Class::Variable(DeclaredIn::State));
        if remedy.edits.iter().any(|edit| is_state(edit.0)) {
            return false;
        }
        // A 1 is fitted to nothing: it can only make a time constant of a rate, or the like.
        if remedy.odds == Odds::One && !self.is_timing(wanted) {
            return false;
        }
        match (self.fitted_powers(found), self.fitted_powers(wanted)) {
            // A constant cancels a unit or supplies one. To do both is to stand in for a variable,
            // or for a division that was written as a product.
            (Some(found), Some(wanted)) => {
                let is_kept = |at: usize| {
                    found[at] * wanted[at] == 0.0 || (found[at] - wanted[at]).abs() < 0.5
                };
                let is_plain = |at: usize| is_kept(at) && (found[at] - wanted[at]).abs() < 1.5;
                let is_binding = |at: usize| !has_number && FITTED[at].0 == CONCENTRATION;
                // A time is never traded for a voltage or the like: `t` would stand for `v`.
                let cancels_time = found[TIME] != 0.0 && wanted[TIME] == 0.0;
                (0..FITTED.len()).all(|at| is_plain(at) || is_binding(at))
                    && (!cancels_time || found[..TIME] == wanted[..TIME])
            }
            // A conductance, say. A bare 0.001 beside it means that its unit is another.
            (Some(found), None) => {
                // A current is a conductance times its driving force, or else another current.
                let is_customary = match found {
                    [1.0, 0.0, 0.0, 0.0] => self.is_current(wanted),
                    [0.0, 0.0, 0.0, 0.0] => factors.len() == 1 || !self.is_current(wanted),
                    _ => false,
                };
                is_customary
                    && !has_number
                    && !factors.iter().any(|(factor, _)| is_bare_prefix(factor))
            }
            (None, _) => false,
        }
    }

    /// The powers of [`FITTED`] that a unit is the product of, if it is one.
    fn fitted_powers(&self, unit: Unit) -> Option<[f64; 4]> {
        let (mut rest, mut powers) = (unit, [0.0; 4]);
        for (power, (name, base)) in powers.iter_mut().zip(FITTED) {
            let own = self.units.standard(name).pair()?.meant;
            let of_base = |unit: Unit| unit.base_powers().find(|it| it.0 == base).map(|it| it.1);
            *power = of_base(rest)? / of_base(own)?;
            rest = rest / own.powf(*power).filter(|_| power.fract() == 0.0)?;
        }
        rest.matches(Unit::ONE).then_some(powers)
    }
}

/// Whether it is a power of ten from a hundred up or a hundredth down, and not in parentheses.
fn is_bare_prefix(factor: &Expr) -> bool {
    let ExprKind::Number(number) = factor.kind else { return false };
    let decades = number.log10().abs();
    decades > 1.5 && (decades - decades.round()).abs() < 1e-9
}
