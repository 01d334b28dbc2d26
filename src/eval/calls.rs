//! Calls: works out the arguments, and hands them to the user's function or to a built-in one.

use super::catalog::property_named;
use super::error::{Cause, EvalResult};
use super::evaluator::{Evaluator, Target, syntax_error};
use super::ops::functions::SOLVE;
use super::ops::{builtin, substances};
use super::scope::Binding;
use super::value::{Amount, Value};
use crate::diagnostic::{Result, Span};
use crate::syntax::Expr;

/// A function that only a dialect can call. Its arguments are conditions and values in turn, and a
/// last value for all other cases.
pub(crate) const PIECEWISE: &str = "piecewise";

impl Evaluator<'_> {
    pub(super) fn call(&mut self, name: &str, arguments: &[Expr], span: Span) -> EvalResult<Value> {
        if let (PIECEWISE, [pieces @ .., otherwise]) = (name, arguments)
            && !self.env.context.defines_function(name)
        {
            return self.piecewise(pieces, otherwise);
        }
        if name == SOLVE && !self.env.context.defines_function(name) {
            return self.solve(arguments, span).map(Value::Amount);
        }
        // A function may hide the dimension of its argument from the target.
        let outer = self.target;
        self.target = outer.min(Target::AnyUnit);
        let values: EvalResult<Vec<Value>> =
            arguments.iter().map(|argument| self.resolve_nested(argument)).collect();
        self.target = outer;
        let values = values?.into_iter().zip(arguments);
        if let Some(Binding::Function(function)) = self.env.context.binding(name) {
            let variables = values.map(|(value, argument)| value.into_variable(argument.span));
            return self.resolve_call(name, function, variables.collect::<Result<_>>()?, span);
        }
        let amounts = values.map(|(value, argument)| value.into_amount(argument.span));
        let amounts: Vec<Amount> = amounts.collect::<Result<_>>()?;
        Ok(Value::Amount(match (builtin(name), &amounts[..]) {
            (Some(function), _) => function.call(&mut self.env, amounts, span)?,
            (_, [substance]) if let Some(property) = property_named(name) => {
                substances::property(&mut self.env, property, substance, span)?
            }
            _ => return Err(Cause::UnknownName(name.to_owned()).into()),
        }))
    }

    /// Only the value that is chosen is worked out.
    fn piecewise(&mut self, pieces: &[Expr], otherwise: &Expr) -> EvalResult<Value> {
        for [condition, value] in pieces.as_chunks().0 {
            match self.resolve_nested(condition)? {
                Value::Truth(true) => return self.resolve_nested(value),
                Value::Truth(false) => {}
                _ => {
                    return syntax_error(
                        "a condition must be true or false",
                        "compare, as in `x > 0`",
                        condition.span,
                    );
                }
            }
        }
        self.resolve_nested(otherwise)
    }
}
