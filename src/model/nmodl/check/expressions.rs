//! The unit of an expression.

use super::Checker;
use super::mismatch::{Demand, Want};
use crate::model::nmodl::syntax::ast::{Expr, ExprKind, Operand, Rank};
use crate::model::nmodl::units::{Unit, UnitPair, Value};

/// A term of a sum, with its unit.
type Term<'e, 'a> = (&'e Expr<'a>, UnitPair);

impl<'a> Checker<'a, '_> {
    pub(super) fn evaluate(&mut self, expr: &Expr<'a>) -> Value {
        self.evaluate_toward(expr, Value::Unknown)
    }

    /// `goal` is the unit that the place of `expr` calls for. It tells which of two terms that
    /// disagree is the wrong one.
    pub(super) fn evaluate_toward(&mut self, expr: &Expr<'a>, goal: Value) -> Value {
        let value = match &expr.kind {
            ExprKind::Number(_) | ExprKind::Text => Value::Bare,
            ExprKind::Quantity(unit) => self.units.get(Some(*unit)),
            ExprKind::Variable(variable) => self.read(variable),
            ExprKind::Call(name, arguments) => self.call(*name, arguments),
            ExprKind::Group(_) if let Some(number) = expr.conversion() => {
                Value::sure(Unit::number(number.recip()))
            }
            ExprKind::Group(inner) | ExprKind::Negate(inner) => self.evaluate_toward(inner, goal),
            ExprKind::Not(inner) => {
                self.evaluate(inner);
                Value::ONE
            }
            ExprKind::Chain(rank, operands) => self.chain(*rank, operands, goal),
        };
        value.within_limit().unwrap_or_else(|error| {
            self.report.add(error.at(expr.span));
            Value::Unknown
        })
    }

    /// Evaluates `expr` and requires a unit of it.
    pub(super) fn expect(&mut self, expr: &Expr<'a>, want: Want<'_, 'a>) -> bool {
        let found = self.evaluate_toward(expr, want.value);
        self.require(expr, found, want)
    }

    fn chain(&mut self, rank: Rank, operands: &[Operand<'a>], goal: Value) -> Value {
        let [first, rest @ ..] = operands else { return Value::Unknown };
        match rank {
            Rank::Logic => {
                for operand in operands {
                    self.evaluate(&operand.expr);
                }
                Value::ONE
            }
            Rank::Comparison => {
                self.common_unit(
                    operands.iter().take(2).map(|operand| &operand.expr),
                    Value::Unknown,
                );
                for operand in rest.iter().skip(1) {
                    self.expect(&operand.expr, Want::of(Value::ONE, "the comparison before it"));
                }
                Value::ONE
            }
            Rank::Sum => self.common_unit(operands.iter().map(|operand| &operand.expr), goal),
            Rank::Product => operands.iter().fold(Value::Bare, |product, factor| {
                let value = self.evaluate(&factor.expr);
                if factor.inverse { product.over(value) } else { product.times(value) }
            }),
            Rank::Power => self.power(&first.expr, rest),
        }
    }

    /// The unit that all of `terms` must share.
    pub(super) fn common_unit<'e>(
        &mut self,
        terms: impl Iterator<Item = &'e Expr<'a>>,
        goal: Value,
    ) -> Value
    where
        'a: 'e,
    {
        // The first term that has a unit, and whether others have agreed with it.
        let (mut leader, mut is_seconded) = (None, false);
        let mut is_spoilt = false;
        for term in terms {
            let value = self.evaluate_toward(term, goal);
            is_spoilt |= matches!(value, Value::Unknown);
            let Value::Known(new) = value else { continue };
            let Some((first, sofar)): Option<Term> = leader else {
                leader = Some((term, new));
                continue;
            };
            let fits =
                |term: UnitPair| goal.pair().is_some_and(|goal| goal.meant.matches(term.meant));
            // A lone conversion factor is most likely a number that should lose its parentheses.
            let leader_is_wrong = first.conversion().is_some() || fits(new) && !fits(sofar);
            let (mut suspect, mut witness) = ((term, new), (first, sofar));
            if leader_is_wrong && !is_seconded {
                (suspect, witness) = (witness, suspect);
            }
            let demand = if fits(witness.1) { Demand::SoundOperand } else { Demand::Operand };
            let want = Want { value: Value::Known(witness.1), demand: demand(witness.0) };
            if self.require(suspect.0, Value::Known(suspect.1), want) {
                is_seconded = true;
            } else if let Some(sound) = self.side_to_follow(suspect, witness) {
                leader = Some(sound);
            } else {
                (leader, is_spoilt) = (Some(witness), true);
            }
        }
        if is_spoilt {
            Value::Unknown
        } else {
            leader.map_or(Value::Bare, |(_, unit)| Value::Known(unit))
        }
    }

    /// Of two terms that disagreed, the one whose unit the other has once its mend is made.
    fn side_to_follow<'e>(&self, one: Term<'e, 'a>, other: Term<'e, 'a>) -> Option<Term<'e, 'a>> {
        let follows = |(expr, _): Term<'e, 'a>, (_, unit): Term<'e, 'a>| match &expr.kind {
            ExprKind::Variable(variable) => {
                let symbol =
                    self.symbols.find(variable.name.text).map(|index| &self.symbols[index]);
                let mended =
                    symbol.filter(|symbol| symbol.blamed).and_then(|symbol| symbol.value.pair());
                mended.is_some_and(|mended| mended.meant.matches(unit.meant))
            }
            _ => expr.conversion().is_some(),
        };
        follows(one, other).then_some(other).or(follows(other, one).then_some(one))
    }

    fn power(&mut self, base: &Expr<'a>, exponents: &[Operand<'a>]) -> Value {
        let value = self.evaluate(base);
        let mut is_right = true;
        for exponent in exponents {
            is_right &=
                self.expect(&exponent.expr, Want { value: Value::ONE, demand: Demand::Exponent });
        }
        let exponent = match exponents {
            [only] => only.expr.constant().map(|number| (&only.expr, number)),
            _ => None,
        };
        match exponent {
            // modlunit keeps the scale of a unit to the power 0.
            Some((expr, number))
                if self.is_whole(expr) && (number > 0.0 || value.is_coherent()) =>
            {
                value.raised(number).unwrap_or(Value::Unknown)
            }
            _ if value.is_plain() => value.fixed(),
            _ if !self.is_checking() => Value::ONE,
            _ if !is_right => Value::Unknown,
            Some((expr, number)) if let Some(raised) = value.raised(number) => {
                self.refuse_power(base, expr, number);
                raised
            }
            _ if self.require(base, value, Want { value: Value::ONE, demand: Demand::Base }) => {
                Value::ONE
            }
            _ => Value::Unknown,
        }
    }

    fn refuse_power(&mut self, base: &Expr<'a>, exponent: &Expr<'a>, number: f64) {
        let text = self.excerpt(base.span).unwrap_or("(…)");
        let hint = match number {
            0.0 => "write `1`".to_owned(),
            _ if number.fract() != 0.0 => "divide the base by 1 of its unit first".to_owned(),
            -1.0 => format!("write `(1/{text})`"),
            ..0.0 => format!("write `(1/{text}^{})`", -number),
            _ => format!("write `{text}^{number}`"),
        };
        let what = "this power of a unit: it takes only digits as the exponent";
        self.refuse(exponent.span, what, hint);
    }
}
