//! Calls of built-in and user functions.

use std::cmp::Ordering;

use super::mismatch::Operand;
use super::scope::Function;
use super::{Binding, Evaluator, Origin, Value};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::{Exponent, Number, Rounding};
use crate::quantity::{Quantity, Unit};
use crate::syntax::{Expr, Node};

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
    Log,
    Atan2,
    Hypot,
    Extreme(Ordering),
    Mod,
    Strip,
    Cast,
}

pub(crate) struct Builtin {
    pub(crate) name: &'static str,
    /// Its arguments, for help and for errors.
    pub(crate) usage: &'static str,
    least: usize,
    pub(super) most: usize,
    action: Action,
}

const fn function(
    name: &'static str,
    usage: &'static str,
    (least, most): (usize, usize),
    action: Action,
) -> Builtin {
    Builtin { name, usage, least, most, action }
}

const ONE: (usize, usize) = (1, 1);
const TWO: (usize, usize) = (2, 2);
const MANY: (usize, usize) = (1, usize::MAX);

pub(crate) static FUNCTIONS: [Builtin; 27] = [
    function("sqrt", "x", ONE, Action::Root(2)),
    function("cbrt", "x", ONE, Action::Root(3)),
    function("abs", "x", ONE, Action::Abs),
    function("round", "x[, places or step]", (1, 2), Action::Round(Rounding::Nearest)),
    function("floor", "x[, places or step]", (1, 2), Action::Round(Rounding::Down)),
    function("ceil", "x[, places or step]", (1, 2), Action::Round(Rounding::Up)),
    function("exp", "x", ONE, Action::Plain(Number::exp)),
    function("ln", "x", ONE, Action::Plain(Number::ln)),
    function("log", "x[, base]", (1, 2), Action::Log),
    function("log2", "x", ONE, Action::Plain(|x| x.log(&2.into()))),
    function("log10", "x", ONE, Action::Log),
    function("sin", "angle", ONE, Action::Circular(Number::sin)),
    function("cos", "angle", ONE, Action::Circular(Number::cos)),
    function("tan", "angle", ONE, Action::Circular(Number::tan)),
    function("asin", "x", ONE, Action::Inverse(Number::asin)),
    function("acos", "x", ONE, Action::Inverse(Number::acos)),
    function("atan", "x", ONE, Action::Inverse(|x| x.atan2(&Number::ONE))),
    function("atan2", "y, x", TWO, Action::Atan2),
    function("sinh", "x", ONE, Action::Plain(Number::sinh)),
    function("cosh", "x", ONE, Action::Plain(Number::cosh)),
    function("tanh", "x", ONE, Action::Plain(Number::tanh)),
    function("hypot", "x, y, …", MANY, Action::Hypot),
    function("min", "x, y, …", MANY, Action::Extreme(Ordering::Less)),
    function("max", "x, y, …", MANY, Action::Extreme(Ordering::Greater)),
    function("mod", "x, divisor", TWO, Action::Mod),
    function("strip", "quantity", ONE, Action::Strip),
    function("cast", "quantity, unit", TWO, Action::Cast),
];

pub(super) fn builtin(name: &str) -> Option<&'static Builtin> {
    // Most words are units, and nearly all of those fail this.
    let could_be = matches!(
        name.as_bytes(),
        b"ln" | [b'a' | b'c' | b'e' | b'f' | b'h' | b'l' | b'm' | b'r' | b's' | b't', _, _, ..]
    );
    if could_be { FUNCTIONS.iter().find(|function| function.name == name) } else { None }
}

fn wrong_count(name: &str, usage: &str, given: usize) -> Diagnostic {
    let plural = if given == 1 { "" } else { "s" };
    Diagnostic::error(Kind::Syntax, format!("`{name}` cannot take {given} argument{plural}"))
        .hint(format!("write `{name}({usage})`"))
}

impl Evaluator<'_> {
    pub(super) fn call(&mut self, name: Span, arguments: &[Expr], span: Span) -> Result<Value> {
        let name = self.text(name);
        if let Some(Binding::Function(function)) = self.context.binding(name) {
            return self.call_user(name, function, arguments, span);
        }
        let function = builtin(name).ok_or_else(|| {
            Diagnostic::error(Kind::UnknownName, format!("unknown function `{name}`"))
        })?;
        if !(function.least..=function.most).contains(&arguments.len()) {
            return Err(wrong_count(name, function.usage, arguments.len()));
        }
        if let (Action::Cast, [quantity, unit]) = (function.action, arguments) {
            let quantity = self.reduced(quantity)?;
            return Ok(quantity.cast(&self.unit(unit)?).into());
        }
        let quantities =
            arguments.iter().map(|argument| self.reduced(argument)).collect::<Result<Vec<_>>>()?;
        let operands: Vec<Operand> = quantities
            .iter()
            .zip(arguments)
            .map(|(quantity, expr)| Operand { quantity, span: expr.span })
            .collect();
        if let (Action::Circular(_), Node::Number(number)) = (function.action, &arguments[0].node)
            && number.to_integer().is_some_and(|whole| whole >= 15 && whole % 5 == 0)
        {
            let typed = self.text(arguments[0].span);
            let note = Diagnostic::note(Kind::Math, format!("`{typed}` is in radians"))
                .at(arguments[0].span);
            self.note(note.hint(format!(
                "for degrees, write {}",
                self.corrected(arguments[0].span, &format!("{typed}°"))
            )));
        }
        self.apply(function, &operands).map(Value::from)
    }

    /// An argument as it would be shown, so that `round` and `strip` act on the number that one sees.
    fn reduced(&mut self, argument: &Expr) -> Result<Quantity> {
        let value = self.value(argument)?;
        if value.origin == Origin::Conversion {
            Ok(value.quantity)
        } else {
            self.typed_unit(&value.quantity).at(argument.span)
        }
    }

    fn apply(&mut self, function: &Builtin, operands: &[Operand]) -> Result<Quantity> {
        let first = operands[0];
        let (quantity, name) = (first.quantity, function.name);
        let plain = |evaluator: &Self, operand: Operand| {
            evaluator.plain_number(
                operand.quantity,
                operand.span,
                &format!("the argument of `{name}`"),
            )
        };
        let in_own_unit = |number: Number| Quantity::new(number, quantity.unit.clone());
        if matches!(
            function.action,
            Action::Root(_) | Action::Abs | Action::Hypot | Action::Mod | Action::Atan2
        ) {
            operands
                .iter()
                .try_for_each(|operand| self.require_linear(operand.quantity, operand.span))?;
        }
        Ok(match function.action {
            Action::Root(degree) => self.root(quantity, degree)?,
            Action::Abs => in_own_unit(quantity.number.abs()),
            Action::Round(rounding) => {
                let step = operands
                    .get(1)
                    .map_or(Ok(Number::ONE), |&step| self.rounding_step(first, step))?;
                in_own_unit(quantity.number.div(&step)?.round(rounding)?.mul(&step)?)
            }
            Action::Plain(compute) | Action::Circular(compute) => {
                compute(&plain(self, first)?)?.into()
            }
            Action::Inverse(compute) => {
                Quantity::new(compute(&plain(self, first)?)?, self.builtin_unit("rad")?)
            }
            Action::Log => plain(self, first)?
                .log(&operands.get(1).map_or(Ok(10.into()), |&base| plain(self, base))?)?
                .into(),
            Action::Atan2 => Quantity::new(
                quantity.number.atan2(&self.alike(first, operands[1])?)?,
                self.builtin_unit("rad")?,
            ),
            Action::Hypot => {
                let mut squares = Number::ZERO;
                for &operand in operands {
                    let side = self.alike(first, operand)?;
                    squares = squares.add(&side.mul(&side)?)?;
                }
                in_own_unit(squares.pow(&Exponent::new(1, 2)?.into())?)
            }
            Action::Extreme(wanted) => {
                let mut best = first;
                for &operand in &operands[1..] {
                    if best.quantity.compare(&self.aligned(best, operand, "compare")?)?
                        == wanted.reverse()
                    {
                        best = operand;
                    }
                }
                best.quantity.clone()
            }
            Action::Mod => in_own_unit(quantity.number.modulo(&self.alike(first, operands[1])?)?),
            Action::Strip | Action::Cast => quantity.cast(&Unit::NONE),
        })
    }

    /// The number of `other` in the unit of `first`.
    fn alike(&mut self, first: Operand, other: Operand) -> Result<Number> {
        Ok(self.aligned(first, other, "combine")?.convert(&first.quantity.unit)?.number)
    }

    /// A plain second argument counts decimal places; one with a unit is the step itself.
    fn rounding_step(&mut self, first: Operand, step: Operand) -> Result<Number> {
        if !step.quantity.unit.is_none() {
            let (steps, size) = (first.quantity.as_steps(), step.quantity.as_steps());
            return Ok(self
                .alike(Operand { quantity: &steps, ..first }, Operand { quantity: &size, ..step })?
                .abs());
        }
        if step.quantity.number.to_integer().is_none() {
            return Err(Diagnostic::error(
                Kind::Math,
                "the number of decimal places must be whole",
            )
            .at(step.span));
        }
        Number::from(10).pow(&step.quantity.number.neg())
    }

    /// The root of an acre is a length, and not an `acre^(1/2)`.
    fn root(&self, quantity: &Quantity, degree: i64) -> Result<Quantity> {
        let root = quantity.without_ratios()?.pow(Exponent::new(1, degree)?)?;
        let is_whole = |exponent: Exponent| exponent.to_integer().is_some();
        if root.unit.factors().iter().all(|factor| is_whole(factor.exponent))
            || !root.dimension().powers().iter().all(|power| is_whole(power.1))
        {
            return Ok(root);
        }
        let catalog = self.context.catalog;
        let in_bases = quantity
            .convert(&catalog.base_unit(quantity.dimension())?)?
            .pow(Exponent::new(1, degree)?)?;
        // The root of k/m is a rate in rad/s as often as in Hz, so it stays per second.
        let is_rate = in_bases.unit.factors().len() == 1;
        if is_rate {
            Ok(in_bases)
        } else {
            in_bases.convert(&catalog.coherent_unit(&in_bases.unit)?)
        }
    }

    fn call_user(
        &mut self,
        name: &str,
        function: &Function,
        arguments: &[Expr],
        span: Span,
    ) -> Result<Value> {
        if arguments.len() != function.parameters.len() {
            return Err(wrong_count(name, &function.parameters.join(", "), arguments.len()));
        }
        let mut bound = Vec::with_capacity(arguments.len());
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            bound.push((parameter.as_str(), self.value(argument)?));
        }
        let mut first_error = None;
        for body in &function.bodies {
            let mut inner = Evaluator::new(self.context, self.budget, &function.source, body.span);
            (inner.arguments, inner.depth) = (&bound, self.depth);
            match inner.value(body) {
                Ok(value) => {
                    self.regional =
                        self.regional.take().or(inner.regional.map(|(name, _)| (name, span)));
                    inner.notes.into_iter().for_each(|note| self.note(note.unplaced().at(span)));
                    self.form = inner.form;
                    return Ok(value);
                }
                Err(error) if error.kind() == Kind::Limit => return Err(error.unplaced()),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        let error = first_error.unwrap_or_else(|| wrong_count(name, "", 0)).unplaced();
        Err(if self.arguments.is_empty() {
            error.hint(format!("this arose in `{}`", function.text))
        } else {
            error
        })
    }
}
