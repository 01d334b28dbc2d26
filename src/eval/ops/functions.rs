//! The built-in functions.

use std::cmp::Ordering;

use super::conversion::as_unit;
use super::operands::{aligned, alike, note_lost_uncertainty, plain_number, require_linear};
use super::result_unit::in_typed_unit;
use super::statistics;
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::eval::catalog::Catalog;
use crate::eval::env::Env;
use crate::eval::error::{EvalResult, Operation};
use crate::eval::subject::Subject;
use crate::eval::value::{Amount, Origin};
use crate::number::{Exponent, Number, Rounding};
use crate::quantity::{Base, Dimension, Quantity, Sense, Unit};
use crate::syntax::FACTORIAL;

#[derive(Clone, Copy)]
enum Action {
    Root(i64),
    Abs,
    Round(Rounding),
    /// From a plain number to a plain number.
    Plain(fn(&Number) -> Result<Number>),
    /// From an angle to a plain number.
    Circular(fn(&Number) -> Result<Number>),
    /// From a plain number to an angle.
    Inverse(fn(&Number) -> Result<Number>),
    Factorial,
    Log,
    Atan2,
    Hypot,
    Extreme(Ordering),
    Sum,
    Mean,
    Median,
    Mod,
    /// The evaluator does it, since it needs the tree.
    Solve,
    Strip,
    Cast,
}

pub(crate) struct Builtin {
    pub(crate) name: &'static str,
    /// Its arguments, for help and for errors.
    pub(crate) usage: &'static str,
    least: usize,
    pub(in crate::eval) most: usize,
    /// Whether a variable or a unit of the user's with this name still multiplies one argument.
    is_shadowable: bool,
    action: Action,
}

const fn function(
    name: &'static str,
    usage: &'static str,
    (least, most): (usize, usize),
    action: Action,
) -> Builtin {
    Builtin { name, usage, least, most, is_shadowable: false, action }
}

const fn shadowable(
    name: &'static str,
    usage: &'static str,
    counts: (usize, usize),
    action: Action,
) -> Builtin {
    Builtin { is_shadowable: true, ..function(name, usage, counts, action) }
}

const ONE: (usize, usize) = (1, 1);
const TWO: (usize, usize) = (2, 2);
const MANY: (usize, usize) = (1, usize::MAX);

const MOD: Builtin = function("mod", "x, divisor", TWO, Action::Mod);

fn reciprocal(number: &Number) -> Result<Number> {
    Number::ONE.div(number)
}

pub(crate) static FUNCTIONS: [Builtin; 48] = [
    function("sqrt", "x", ONE, Action::Root(2)),
    function("cbrt", "x", ONE, Action::Root(3)),
    function("abs", "x", ONE, Action::Abs),
    function("round", "x[, places or step]", (1, 2), Action::Round(Rounding::Nearest)),
    function("floor", "x[, places or step]", (1, 2), Action::Round(Rounding::Down)),
    function("ceil", "x[, places or step]", (1, 2), Action::Round(Rounding::Up)),
    shadowable("trunc", "x[, places or step]", (1, 2), Action::Round(Rounding::TowardZero)),
    function("exp", "x", ONE, Action::Plain(Number::exp)),
    function("ln", "x", ONE, Action::Plain(Number::ln)),
    function("log", "x[, base]", (1, 2), Action::Log),
    function("log2", "x", ONE, Action::Plain(|x| x.log(&2.into()))),
    function("log10", "x", ONE, Action::Log),
    shadowable("factorial", "n", ONE, Action::Factorial),
    function("sin", "angle", ONE, Action::Circular(Number::sin)),
    function("cos", "angle", ONE, Action::Circular(Number::cos)),
    function("tan", "angle", ONE, Action::Circular(Number::tan)),
    shadowable("sec", "angle", ONE, Action::Circular(|x| reciprocal(&x.cos()?))),
    shadowable("csc", "angle", ONE, Action::Circular(|x| reciprocal(&x.sin()?))),
    shadowable("cot", "angle", ONE, Action::Circular(cotangent)),
    function("asin", "x", ONE, Action::Inverse(Number::asin)),
    function("acos", "x", ONE, Action::Inverse(Number::acos)),
    function("atan", "x", ONE, Action::Inverse(|x| x.atan2(&Number::ONE))),
    function("atan2", "y, x", TWO, Action::Atan2),
    shadowable("asec", "x", ONE, Action::Inverse(|x| reciprocal(x)?.acos())),
    shadowable("acsc", "x", ONE, Action::Inverse(|x| reciprocal(x)?.asin())),
    shadowable("acot", "x", ONE, Action::Inverse(arc_cotangent)),
    function("sinh", "x", ONE, Action::Plain(Number::sinh)),
    function("cosh", "x", ONE, Action::Plain(Number::cosh)),
    function("tanh", "x", ONE, Action::Plain(Number::tanh)),
    shadowable("sech", "x", ONE, Action::Plain(|x| reciprocal(&x.cosh()?))),
    shadowable("csch", "x", ONE, Action::Plain(|x| reciprocal(&x.sinh()?))),
    shadowable("coth", "x", ONE, Action::Plain(|x| reciprocal(&x.tanh()?))),
    shadowable("asinh", "x", ONE, Action::Plain(Number::asinh)),
    shadowable("acosh", "x", ONE, Action::Plain(Number::acosh)),
    shadowable("atanh", "x", ONE, Action::Plain(Number::atanh)),
    shadowable("asech", "x", ONE, Action::Plain(|x| reciprocal(x)?.acosh())),
    shadowable("acsch", "x", ONE, Action::Plain(|x| reciprocal(x)?.asinh())),
    shadowable("acoth", "x", ONE, Action::Plain(|x| reciprocal(x)?.atanh())),
    function("hypot", "x, y, …", MANY, Action::Hypot),
    function("min", "x, y, …", MANY, Action::Extreme(Ordering::Less)),
    function("max", "x, y, …", MANY, Action::Extreme(Ordering::Greater)),
    shadowable("sum", "x, y, …", MANY, Action::Sum),
    shadowable("mean", "x, y, …", MANY, Action::Mean),
    shadowable("median", "x, y, …", MANY, Action::Median),
    MOD,
    shadowable(SOLVE, "equation, unknown", TWO, Action::Solve),
    function("strip", "quantity", ONE, Action::Strip),
    function("cast", "quantity, unit", TWO, Action::Cast),
];

pub(in crate::eval) const SOLVE: &str = "solve";

/// The function with this name, or with another that people know it by.
pub(crate) fn builtin(name: &str) -> Option<&'static Builtin> {
    let named = |name: &str| FUNCTIONS.iter().find(|function| function.name == name);
    let inverse = |of: &str| named(&format!("a{of}")).filter(|_| named(of).is_some());
    named(name).or_else(|| match name {
        FACTORIAL => named("factorial"),
        "avg" | "average" => named("mean"),
        "cosec" => named("csc"),
        _ => inverse(name.strip_prefix("arc").or(name.strip_prefix("ar"))?),
    })
}

/// By way of the tangent, where there is one, which is exact at 45°.
fn cotangent(angle: &Number) -> Result<Number> {
    let cosine = angle.cos()?;
    if cosine.is_zero() { cosine.div(&angle.sin()?) } else { reciprocal(&angle.tan()?) }
}

/// `atan(1/x)`, and a right angle at 0.
fn arc_cotangent(x: &Number) -> Result<Number> {
    let angle = Number::ONE.atan2(&x.abs())?;
    Ok(if x.is_negative() { angle.neg() } else { angle })
}

pub(in crate::eval) fn wrong_count(name: &str, usage: &str, given: usize) -> Diagnostic {
    let plural = if given == 1 { "" } else { "s" };
    Diagnostic::error(Kind::Syntax, format!("`{name}` cannot take {given} argument{plural}"))
        .hint(format!("write `{name}({usage})`"))
}

impl Builtin {
    pub(in crate::eval) fn takes_unit(&self) -> bool {
        matches!(self.action, Action::Cast)
    }

    /// Whether it needs no parentheses: `sqrt 2`.
    pub(in crate::eval) fn may_lead(&self) -> bool {
        self.least == 1 && self.most <= 2 && !matches!(self.action, Action::Strip)
    }

    pub(crate) fn is_shadowable_as(&self, name: &str) -> bool {
        self.is_shadowable || name != self.name
    }

    pub(in crate::eval) fn takes_angle(&self) -> bool {
        matches!(self.action, Action::Circular(_))
    }

    pub(in crate::eval) fn call(
        &self,
        env: &mut Env,
        mut arguments: Vec<Amount>,
        span: Span,
    ) -> EvalResult<Amount> {
        if !(self.least..=self.most).contains(&arguments.len()) {
            return Err(wrong_count(self.name, self.usage, arguments.len()).into());
        }
        let unit =
            arguments.pop_if(|_| self.takes_unit()).map(|unit| as_unit(env, unit)).transpose()?;
        // Each as it would be shown, so that `round` and `strip` act on the number that one sees.
        for argument in arguments
            .iter_mut()
            .filter(|argument| !matches!(argument.origin, Origin::Conversion(_)))
        {
            argument.quantity =
                in_typed_unit(env.context.catalog, &argument.quantity).at(argument.span)?;
        }
        let quantity = match unit {
            Some(unit) => arguments[0].quantity.cast(&unit),
            None => self.apply(env, &arguments)?,
        };
        env.spend_on(&quantity)?;
        let first = arguments[0].sense;
        let sense = match self.action {
            Action::Abs | Action::Round(_) => first,
            Action::Extreme(_) | Action::Sum | Action::Mean | Action::Median
                if arguments.iter().all(|argument| argument.sense == first) =>
            {
                first
            }
            _ => Sense::Plain,
        };
        if matches!(self.action, Action::Plain(_) | Action::Circular(_)) {
            note_lost_uncertainty(env, &arguments[0], &quantity);
        }
        let is_alike = |argument: &Amount| argument.substance() == arguments[0].substance();
        let subject = match self.action {
            Action::Abs | Action::Round(_) => {
                let factor = quantity.number.div(&arguments[0].quantity.number).ok();
                arguments[0].subject.as_ref().map(|subject| subject.scaled(factor.as_ref()))
            }
            Action::Sum => statistics::subject_of_total(env, &arguments)?,
            Action::Extreme(_) | Action::Mean | Action::Median
                if arguments.iter().all(is_alike) =>
            {
                arguments[0].substance().map(Subject::of_substance)
            }
            _ => None,
        };
        Ok(Amount { sense, subject, ..Amount::new(quantity, span) })
    }

    fn apply(&self, env: &mut Env, arguments: &[Amount]) -> EvalResult<Quantity> {
        let (first, catalog) = (&arguments[0], env.context.catalog);
        let number = &first.quantity.number;
        let plain = |argument: &Amount| plain_number(argument, Some(self.name));
        let in_own_unit = |number: Number| Quantity::new(number, first.unit().clone());
        let in_radians = |number: Number| {
            Ok::<_, Diagnostic>(Quantity::new(
                number,
                catalog.base_unit(&Dimension::of(Base::ANGLE))?,
            ))
        };
        if matches!(
            self.action,
            Action::Root(_)
                | Action::Abs
                | Action::Hypot
                | Action::Sum
                | Action::Mod
                | Action::Atan2
        ) {
            arguments.iter().try_for_each(require_linear)?;
        }
        Ok(match self.action {
            Action::Root(degree) => root(catalog, &first.quantity, degree)?,
            Action::Abs => in_own_unit(number.abs()),
            Action::Round(rounding) => {
                let step = arguments
                    .get(1)
                    .map_or(Ok(Number::ONE), |step| rounding_step(env, first, step))?;
                in_own_unit(number.div(&step)?.round(rounding)?.mul(&step)?)
            }
            Action::Plain(compute) | Action::Circular(compute) => compute(&plain(first)?)?.into(),
            Action::Factorial => {
                let (last, product) = (plain(first)?, plain(first)?.factorial()?);
                let count = last.to_integer().and_then(|count| usize::try_from(count).ok());
                env.spend(count.unwrap_or(0) * (1 + product.weight() / 16))?;
                product.into()
            }
            Action::Inverse(compute) => in_radians(compute(&plain(first)?)?)?,
            Action::Log => {
                plain(first)?.log(&arguments.get(1).map_or(Ok(10.into()), plain)?)?.into()
            }
            Action::Atan2 => in_radians(number.atan2(&alike(env, first, &arguments[1])?)?)?,
            Action::Hypot => {
                let mut squares = Number::ZERO;
                for argument in arguments {
                    let side = alike(env, first, argument)?;
                    squares = squares.add(&side.mul(&side)?)?;
                    env.spend(squares.weight())?;
                }
                in_own_unit(squares.pow(&Exponent::HALF.into())?)
            }
            Action::Extreme(wanted) => {
                let mut best = first;
                for argument in &arguments[1..] {
                    if best.quantity.compare(&aligned(env, best, argument, Operation::Compare)?)?
                        == wanted.reverse()
                    {
                        best = argument;
                    }
                }
                best.quantity.clone()
            }
            Action::Sum => in_own_unit(statistics::sum(env, arguments)?),
            Action::Mean => in_own_unit(statistics::mean(env, arguments)?),
            Action::Median => in_own_unit(statistics::median(env, arguments)?),
            Action::Solve => return Err(wrong_count(self.name, self.usage, arguments.len()).into()),
            Action::Mod => in_own_unit(number.modulo(&alike(env, first, &arguments[1])?)?),
            Action::Strip | Action::Cast => first.quantity.cast(&Unit::NONE),
        })
    }
}

/// `41 in mod 1 ft`.
pub(super) fn remainder(env: &mut Env, left: Amount, right: Amount) -> EvalResult<Amount> {
    let span = left.span.join(right.span);
    MOD.call(env, vec![left, right], span)
}

/// A plain second argument counts decimal places; one with a unit is the step itself.
fn rounding_step(env: &mut Env, first: &Amount, step: &Amount) -> EvalResult<Number> {
    if !step.unit().is_none() {
        let [steps, size] = [first, step].map(|side| side.with(side.quantity.as_steps()));
        return Ok(alike(env, &steps, &size)?.abs());
    }
    if step.quantity.number.to_integer().is_none() {
        return Err(Diagnostic::error(Kind::Math, "the number of decimal places must be whole")
            .at(step.span)
            .into());
    }
    Ok(Number::from(10).pow(&step.quantity.number.neg())?)
}

/// The root of an acre is a length, and not an `acre^(1/2)`.
pub(in crate::eval) fn root(
    catalog: &Catalog,
    quantity: &Quantity,
    degree: i64,
) -> Result<Quantity> {
    let root = quantity.without_ratios()?.pow(Exponent::new(1, degree)?)?;
    let is_whole = |exponent: Exponent| exponent.to_integer().is_some();
    if root.unit.factors().iter().all(|factor| is_whole(factor.exponent))
        || !root.dimension().powers().iter().all(|power| is_whole(power.1))
    {
        return Ok(root);
    }
    let in_bases = quantity
        .convert(&catalog.base_unit(quantity.dimension())?)?
        .pow(Exponent::new(1, degree)?)?;
    // The root of k/m is a rate in rad/s as often as in Hz, so it stays per second.
    let is_rate = in_bases.unit.factors().len() == 1;
    if is_rate { Ok(in_bases) } else { in_bases.convert(&catalog.coherent_unit(&in_bases.unit)?) }
}
