//! Calls of a model's own functions and of NEURON's.

use std::ops::Range;

use super::Checker;
use super::mismatch::{Demand, Want};
use super::symbols::Class;
use crate::diagnostic::{Diagnostic, Kind};
use crate::model::nmodl::syntax::ast::{Expr, ExprKind, Word};
use crate::model::nmodl::units::{CONCENTRATION, Unit, Value};

/// What a built-in function does with units. To modlunit, all but the first are `Numeric`.
#[derive(Clone, Copy)]
enum BuiltIn {
    /// The unit of each argument, where it is prescribed, and that of the result.
    Typed(&'static [Option<&'static str>], &'static str),
    /// Takes and gives plain numbers.
    Numeric,
    /// The arguments share a unit, and the result has it to this power.
    Homogeneous(f64),
    Power,
    /// Only passes its arguments on.
    Indifferent,
}

fn built_in(name: &str) -> Option<BuiltIn> {
    Some(match name {
        "at_time" | "net_event" | "net_move" => BuiltIn::Typed(&[Some("ms")], "1"),
        "net_send" => BuiltIn::Typed(&[Some("ms"), None], "1"),
        "nrn_ghk" => BuiltIn::Typed(
            &[Some("millivolt"), Some(CONCENTRATION), Some(CONCENTRATION), Some("1")],
            "millicoul/cm3",
        ),
        "state_discontinuity" => BuiltIn::Typed(&[None, None], "1"),
        "fabs" | "floor" | "ceil" | "fmod" | "normrand" | "exprand" => BuiltIn::Homogeneous(1.0),
        "sqrt" => BuiltIn::Homogeneous(0.5),
        "atan2" => BuiltIn::Homogeneous(0.0),
        "pow" => BuiltIn::Power,
        "printf" | "nrn_pointing" => BuiltIn::Indifferent,
        "acos" | "asin" | "atan" | "b_flux" | "boundary" | "cos" | "cosh" | "deflate"
        | "derivs" | "erf" | "error" | "exp" | "expfit" | "f_flux" | "factorial" | "first_time"
        | "force" | "gauss" | "harmonic" | "hyperbol" | "invert" | "legendre" | "log" | "log10"
        | "nrn_random_play" | "perpulse" | "perstep" | "poisrand" | "poisson" | "prterr"
        | "pulse" | "ramp" | "random_ipick" | "random_negexp" | "random_normal"
        | "random_setids" | "random_setseq" | "random_uniform" | "revhyperbol" | "revsawtooth"
        | "revsigmoid" | "romberg" | "sawtooth" | "schedule" | "scop_random" | "set_seed"
        | "setseed" | "sigmoid" | "sin" | "sinh" | "spline" | "squarewave" | "step"
        | "stepforce" | "tan" | "tanh" | "threshold" => BuiltIn::Numeric,
        _ => return None,
    })
}

pub(super) fn is_built_in(name: &str) -> bool {
    built_in(name).is_some()
}

impl<'a> Checker<'a, '_> {
    pub(super) fn call(&mut self, name: Word<'a>, arguments: &[Expr<'a>]) -> Value {
        let arguments: Vec<_> =
            arguments.iter().filter(|each| !matches!(each.kind, ExprKind::Text)).collect();
        let own = self.symbols.global(name.text);
        if let Some(index) = own
            && let Class::Routine(parameters) = self.symbols[index].class.clone()
        {
            self.call_routine(name, &arguments, parameters);
            return self.symbols[index].declared;
        }
        let is_first = !self.calls.contains_key(name.text);
        self.calls.entry(name.text).or_insert(name.span);
        if let Some(function) = built_in(name.text) {
            return self.call_built_in(name, function, &arguments);
        }
        let is_lost = self.program.incomplete || self.symbols.skipped.contains(name.text);
        if is_lost {
            self.evaluate_all(&arguments);
            return Value::Unknown;
        }
        if is_first && own.is_none() {
            let message = format!("`{}` is not declared, and counts as dimensionless", name.text);
            self.report.add(Diagnostic::warning(Kind::UnknownName, message).at(name.span));
        }
        let is_plain = self.call_indifferent(name, &arguments);
        match own.map(|index| &self.symbols[index]) {
            Some(variable) if is_plain && !variable.used => variable.value,
            None if is_plain => Value::ONE,
            _ => Value::Unknown,
        }
    }

    fn call_routine(&mut self, name: Word<'a>, arguments: &[&Expr<'a>], parameters: Range<usize>) {
        if parameters.is_empty() {
            self.call_indifferent(name, arguments);
        } else if self.has_count(name, arguments, parameters.len()) {
            for (argument, index) in arguments.iter().zip(parameters) {
                let demand = Demand::Argument(name.text, Some(index));
                self.expect(argument, Want { value: self.symbols[index].declared, demand });
            }
        }
    }

    fn call_built_in(
        &mut self,
        name: Word<'a>,
        function: BuiltIn,
        arguments: &[&Expr<'a>],
    ) -> Value {
        let want = |value| Want { value, demand: Demand::Argument(name.text, None) };
        match (function, arguments) {
            (BuiltIn::Typed(units, result), _) => {
                if self.has_count(name, arguments, units.len()) {
                    for (argument, unit) in arguments.iter().zip(units) {
                        self.expect(
                            argument,
                            want(unit.map_or(Value::Unknown, |unit| self.units.standard(unit))),
                        );
                    }
                }
                return self.units.standard(result);
            }
            (BuiltIn::Homogeneous(power), [first, ..]) if self.is_checking() => {
                let value = self.common_unit(arguments.iter().copied(), Value::Unknown);
                return self.call_homogeneous(name, first, value, Some(power));
            }
            (BuiltIn::Power, [base, exponent]) if self.is_checking() => {
                let value = self.evaluate(base);
                if !self.expect(exponent, want(Value::ONE)) {
                    return Value::Unknown;
                }
                return self.call_homogeneous(name, base, value, exponent.constant());
            }
            (BuiltIn::Indifferent, _) => drop(self.call_indifferent(name, arguments)),
            _ => {
                for argument in arguments {
                    self.expect(argument, want(Value::ONE));
                }
            }
        }
        Value::ONE
    }

    /// The result of a function that raises the unit of its argument to `power`.
    fn call_homogeneous(
        &mut self,
        name: Word<'a>,
        argument: &Expr<'a>,
        value: Value,
        power: Option<f64>,
    ) -> Value {
        let is_refused = value.pair().is_some_and(|pair| !pair.seen.matches(Unit::ONE));
        match power.and_then(|power| value.raised(power)) {
            // A stray conversion factor is a mistake here as anywhere.
            Some(result) if argument.conversion().is_none() => {
                if is_refused {
                    self.refuse_argument(name, argument, value, result);
                }
                result.fixed()
            }
            _ => {
                let want = Want { value: Value::ONE, demand: Demand::Argument(name.text, None) };
                if self.require(argument, value, want) { Value::ONE } else { Value::Unknown }
            }
        }
    }

    /// Calls a function to which units mean nothing, and tells whether there were none.
    fn call_indifferent(&mut self, name: Word<'a>, arguments: &[&Expr<'a>]) -> bool {
        let mut is_plain = true;
        for argument in arguments {
            let value = self.evaluate(argument);
            if is_plain
                && self.is_checking()
                && value.pair().is_some_and(|it| !it.seen.matches(Unit::ONE))
            {
                self.refuse_argument(name, argument, value, Value::ONE);
                is_plain = false;
            }
        }
        is_plain
    }

    fn refuse_argument(
        &mut self,
        name: Word<'a>,
        argument: &Expr<'a>,
        value: Value,
        result: Value,
    ) {
        let Some(pair) = value.pair() else { return };
        if pair.meant.matches(Unit::ONE) {
            // Only modlunit sees a unit here, and the mismatch will tell why.
            let demand = Demand::Argument(name.text, None);
            self.require(argument, value, Want { value: Value::ONE, demand });
            return;
        }
        let unit = self.units.spell(pair.seen);
        let what = format!("an argument of `{}` that is in {unit}", name.text);
        let restore = match result.pair().filter(|_| !result.is_plain()) {
            Some(result) if !result.seen.is_writable() => {
                let hint = "put the statement between UNITSOFF and UNITSON";
                return self.refuse(self.local_span(argument.span), &what, hint);
            }
            Some(result) => {
                format!(", and multiply the result by `1 ({})`", self.units.spell(result.seen))
            }
            None => String::new(),
        };
        let hint = format!("divide it by `1 ({unit})`{restore}");
        self.refuse(self.local_span(argument.span), &what, hint);
    }

    fn evaluate_all(&mut self, arguments: &[&Expr<'a>]) {
        for argument in arguments {
            self.evaluate(argument);
        }
    }

    /// Whether there are `count` arguments. If not, says so and checks each on its own.
    fn has_count(&mut self, name: Word<'a>, arguments: &[&Expr<'a>], count: usize) -> bool {
        if arguments.len() != count {
            let noun = if count == 1 { "argument" } else { "arguments" };
            let message = format!("`{}` takes {count} {noun}, not {}", name.text, arguments.len());
            self.error(Kind::Syntax, name.span, message, None);
            self.evaluate_all(arguments);
        }
        arguments.len() == count
    }
}
