//! Walks a tree, and hands each operator to a function in `ops`. It chooses neither parses nor
//! rivals: at each pair of parentheses it goes back to `resolve`.

use smallvec::SmallVec;

use super::catalog::property_named;
use super::context::Context;
use super::env::Env;
use super::error::{Cause, EvalResult, Operation};
use super::note::Remark;
use super::ops::functions::{SOLVE, remainder};
use super::ops::operands::{aligned, note_lost_uncertainty, plain_number, require_linear};
use super::ops::phrase::{Neighbour, NeighbourForm, Phrase};
use super::ops::product::{Term, discount, interpret_readings, multiply};
use super::ops::{builtin, moments, periods, power, substances, sum};
use super::scope::{Binding, Variable};
use super::subject::Subject;
use super::value::{Amount, Value};
use crate::calendar::MomentForm;
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::Number;
use crate::quantity::{Base, Unit};
use crate::syntax::{Expr, Link, NameKind, Node, Op, Precedence, SpecialKind, is_last_answer};

/// A function that only a dialect can call. Its arguments are conditions and values in turn, and a
/// last value for all other cases.
pub(crate) const PIECEWISE: &str = "piecewise";

pub(super) struct Evaluator<'a> {
    pub(super) env: Env<'a>,
    /// The text of the tree, and the statement in it, for advice and for how a word was typed.
    pub(super) source: &'a str,
    pub(super) statement: Span,
    pub(super) arguments: &'a [(&'a str, Variable)],
    pub(super) depth: usize,
    pub(super) target: Target,
    /// The operands whose grouping is not obvious, if those are to be shown.
    pub(super) groups: Vec<Span>,
}

/// What the part at hand is going to be converted to, by a `to` in it or around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    None,
    /// `si`, `auto` and their like, which take any dimension.
    AnyUnit,
    /// A unit, which checks its dimension.
    Unit,
}

pub(super) fn syntax_error<T>(message: &str, hint: &str, span: Span) -> EvalResult<T> {
    Err(Diagnostic::error(Kind::Syntax, message).at(span).hint(hint).into())
}

impl Value {
    pub(super) fn into_amount(self, span: Span) -> EvalResult<Amount> {
        match self {
            Self::Amount(amount) => Ok(Amount { span, ..amount }),
            Self::Truth(_) => syntax_error(
                "a comparison cannot be part of a calculation",
                "compare last, as in `2 * x > 1 m`",
                span,
            ),
            Self::Moment(moment, _) => {
                let message = format!("a {} is no quantity", moment.kind());
                let hint = "add or subtract a duration, or subtract another date or time";
                Err(Diagnostic::error(Kind::Scale, message).at(span).hint(hint).into())
            }
        }
    }

    /// As a variable or an argument holds it.
    pub(super) fn into_variable(self, span: Span) -> EvalResult<Variable> {
        if let Self::Moment(moment, _) = self {
            return Ok(Variable::Moment(moment));
        }
        let Amount { quantity, sense, subject, .. } = self.into_amount(span)?;
        Ok(Variable::Amount { quantity, sense, subject })
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(env: Env<'a>, source: &'a str, statement: Span) -> Self {
        Self {
            env,
            source,
            statement,
            arguments: &[],
            depth: 0,
            target: Target::None,
            groups: Vec::new(),
        }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> EvalResult<Value> {
        match &expr.node {
            Node::Chain(Precedence::Comparison, links) => self.comparisons(links).map(Value::Truth),
            Node::Name(name, NameKind::Unit { .. })
                if matches!(name.as_str(), "true" | "false") =>
            {
                Ok(Value::Truth(name == "true"))
            }
            Node::Group(inner) => self.resolve_nested(inner),
            Node::Call(call) => self.call(&call.0, &call.1, expr.span),
            Node::Chain(Precedence::Conversion, links) => self.conversions(links),
            Node::Chain(Precedence::Sum, links) => self.sum(links),
            Node::Special(SpecialKind::Moment, text) => {
                Ok(Value::Moment(moments::read(&mut self.env, text, expr.span)?, MomentForm::Plain))
            }
            Node::Name(word, NameKind::Variable)
                if let Some(Variable::Moment(moment)) = self.variable(word) =>
            {
                Ok(Value::Moment(moment.clone(), MomentForm::Plain))
            }
            _ => self.amount(expr).map(Value::Amount),
        }
        .map_err(|error| error.at(expr.span))
    }

    pub(super) fn amount(&mut self, expr: &Expr) -> EvalResult<Amount> {
        let span = expr.span;
        self.env.spend(1)?;
        match &expr.node {
            Node::Number(number) => Ok(Amount::new(number.clone(), span)),
            Node::Name(name, kind) => self.name(name, *kind, span),
            Node::Unit(unit) => Ok(self.bare(unit.clone(), span)),
            Node::Implied(role) => {
                Ok(Amount::bare(self.env.context.catalog.unit_with(*role), span))
            }
            Node::Form(_) => syntax_error(
                "this can only follow `to`",
                "write it as in `7 mi to km to 3 sf`",
                span,
            ),
            Node::Bracket(text) => self.bracket(text, span),
            Node::Raised(base, exponent) | Node::PowerOrMinus(base, exponent) => {
                self.raise(base, &(*exponent).into(), span)
            }
            Node::Negate(inner) => self.negate(inner, span),
            Node::Special(SpecialKind::Formula, text) => Ok(Amount {
                subject: Some(Subject::of_substance(text)),
                ..Amount::bare(Unit::NONE, span)
            }),
            Node::Special(SpecialKind::Zone, _) => syntax_error(
                "only a date or a time has a time zone",
                "write it as in `now to Asia/Tokyo`",
                span,
            ),
            Node::Group(_)
            | Node::Call(_)
            | Node::Special(SpecialKind::Moment, _)
            | Node::Chain(Precedence::Comparison | Precedence::Conversion | Precedence::Sum, _) => {
                self.value(expr)?.into_amount(span)
            }
            Node::Chain(Precedence::Measurement, links) => self.measurement(links),
            Node::Chain(Precedence::Phrase, links) => self.phrase(links),
            Node::Chain(Precedence::Power, links) => self.power(links),
            Node::Chain(_, links) => self.product(links),
        }
        .map_err(|error| error.at(span))
    }

    fn variable(&self, word: &str) -> Option<&'a Variable> {
        let context @ Context { pending, scope, .. } = self.env.context;
        match (self.arguments.iter().find(|(name, _)| *name == word), context.binding(word)) {
            (Some((_, variable)), _) | (_, Some(Binding::Variable(variable))) => Some(variable),
            _ if is_last_answer(word) => {
                pending.last_answer.as_ref().or(scope.last_answer.as_ref())
            }
            _ => None,
        }
    }

    fn name(&mut self, word: &str, kind: NameKind, span: Span) -> EvalResult<Amount> {
        let context @ Context { catalog, lookup, .. } = self.env.context;
        match (!matches!(kind, NameKind::Unit { .. })).then(|| self.variable(word)).flatten() {
            Some(Variable::Amount { quantity, sense, subject }) => {
                self.note_region(&quantity.unit, span);
                return Ok(Amount {
                    sense: *sense,
                    subject: subject.clone(),
                    ..Amount::new(quantity.clone(), span)
                });
            }
            Some(Variable::Moment(moment)) => {
                return Value::Moment(moment.clone(), MomentForm::Plain).into_amount(span);
            }
            None => {}
        }
        if let Some(meant) = self.env.meant(word, span) {
            let context = Context {
                takes_rivals: false,
                knows_things: context.knows_things,
                ..catalog.context(lookup)
            };
            let unit = context.unit(meant).map_err(Diagnostic::unplaced)?;
            return Ok(self.bare(unit, span));
        }
        if let Some(dialect) = context.dialect
            && let Some(unit) =
                self.in_dialect(span.start, |notes| dialect.word(word, catalog, notes))?
        {
            return Ok(self.bare(unit, span));
        }
        let Some(meaning) = catalog.meaning(word, lookup)? else {
            let thing = context.thing(word)?.ok_or_else(|| Cause::UnknownName(word.to_owned()))?;
            return Ok(self.bare(thing, span));
        };
        self.env.has_trap |= meaning.is_trap;
        self.env.has_letter |= meaning.is_letter;
        Ok(self.bare(meaning.unit, span))
    }

    /// A rival of two words is raised as they would be if typed: `ms-1` as `m s-1`.
    fn raise(&mut self, base: &Expr, exponent: &Number, span: Span) -> EvalResult<Amount> {
        let mut amount = self.amount(base)?;
        if let Node::Name(word, _) = &base.node
            && self.env.meant(word, base.span).is_some()
            && let [first @ .., last] = amount.unit().factors()
            && !first.is_empty()
        {
            let first = Amount::bare(Unit::product(first.iter().cloned())?, base.span);
            amount = Amount::bare(Unit::product([last.clone()])?, base.span);
            let last = power::raise(&self.env, &amount, exponent, span)?;
            return multiply(&mut self.env, first, Op::Join, last);
        }
        let power = power::raise(&self.env, &amount, exponent, span)?;
        if !exponent.is_zero() {
            note_lost_uncertainty(&mut self.env, &amount, &power.quantity);
        }
        Ok(power)
    }

    fn bare(&mut self, unit: Unit, span: Span) -> Amount {
        self.note_region(&unit, span);
        if let Some(caution) =
            unit.factors().first().and_then(|factor| factor.named.caution.as_ref())
        {
            self.env.extend([Diagnostic::note(Kind::Definition, caution).at(span)]);
        }
        Amount::bare(unit, span)
    }

    fn note_region(&mut self, unit: &Unit, span: Span) {
        if let Some(name) = unit.regional() {
            self.env.regional.get_or_insert_with(|| (name.to_owned(), span));
        }
    }

    fn bracket(&mut self, text: &str, span: Span) -> EvalResult<Amount> {
        let Context { catalog, dialect: Some(dialect), .. } = self.env.context else {
            return syntax_error(
                "a unit in brackets cannot stand here",
                "group with round parentheses",
                span,
            );
        };
        let unit =
            self.in_dialect(span.start + 1, |notes| dialect.bracketed(text, catalog, notes))?;
        // UCUM's `[pH]` is the acidity, and Myokit's the picohenry.
        let native = self.env.context.dimension_of(text).filter(|_| !dialect.shows_units_alone());
        if native.is_some_and(|native| {
            native.without(Base::ANGLE) != unit.dimension().without(Base::ANGLE)
        }) {
            self.env.remark(span, Remark::Bracketed(unit.clone()));
        }
        Ok(self.bare(unit, span))
    }

    /// Lets a dialect read text that starts at `offset`.
    fn in_dialect<T>(
        &mut self,
        offset: usize,
        read: impl FnOnce(&mut Vec<Diagnostic>) -> Result<T>,
    ) -> Result<T> {
        let mut notes = Vec::new();
        let result = read(&mut notes).map_err(|error| error.shifted(offset));
        self.env.extend(notes.into_iter().map(|note| note.shifted(offset)));
        result
    }

    fn call(&mut self, name: &str, arguments: &[Expr], span: Span) -> EvalResult<Value> {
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
            return self.resolve_call(name, function, variables.collect::<EvalResult<_>>()?, span);
        }
        let amounts = values.map(|(value, argument)| value.into_amount(argument.span));
        let amounts: Vec<Amount> = amounts.collect::<EvalResult<_>>()?;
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

    fn negate(&mut self, inner: &Expr, span: Span) -> EvalResult<Amount> {
        let amount = self.amount(inner)?;
        // The minus of `-40 °C` belongs to the number; that of `-(40 °C)` would multiply a reading.
        if !matches!(
            inner.node,
            Node::Chain(
                Precedence::Run | Precedence::Ratio | Precedence::Measurement | Precedence::Phrase,
                _
            )
        ) {
            require_linear(&amount)?;
        }
        let mut negated = Amount { span, ..amount.with(amount.quantity.clone()) };
        negated.quantity.number = amount.quantity.number.neg();
        negated.subject = amount.subject.map(|subject| subject.scaled(Some(&Number::ONE.neg())));
        Ok(negated)
    }

    /// Powers group from the right, and a minus covers all that follows it: `2^-3^2` is `2^-(3^2)`.
    fn power(&mut self, links: &[Link]) -> EvalResult<Amount> {
        let mut result = self.amount(&links[links.len() - 1].expr)?;
        for Link { expr, .. } in links.iter().rev().skip(1) {
            let base = if let Node::Negate(inner) = &expr.node { inner } else { expr };
            result =
                self.raise(base, &plain_number(&result, None)?, expr.span.join(result.span))?;
            if matches!(expr.node, Node::Negate(_)) {
                result.quantity.number = result.quantity.number.neg();
            }
        }
        Ok(result)
    }

    fn terms(&mut self, links: &[Link]) -> EvalResult<SmallVec<[Term; 2]>> {
        let mut terms = SmallVec::with_capacity(links.len());
        for Link { op, expr } in links {
            terms.push((*op, self.amount(expr)?));
        }
        Ok(terms)
    }

    fn product(&mut self, links: &[Link]) -> EvalResult<Amount> {
        // A number and its unit, as most products are, need none of the rest.
        if let [
            Link { expr: Expr { node: Node::Number(number), .. }, .. },
            Link { op, expr: Expr { node: Node::Name(word, kind @ NameKind::Unit { .. }), span } },
        ] = links
        {
            let unit = self.name(word, *kind, *span).map_err(|error| error.at(*span))?;
            return multiply(
                &mut self.env,
                Amount::new(number.clone(), links[0].expr.span),
                *op,
                unit,
            );
        }
        let terms = self.terms(links)?;
        if self.env.has_letter {
            // The first operand of `km/h` is no factor by itself, and that of `h c` is.
            let is_factor = |(at, link): (usize, &Link)| {
                matches!(link.expr.base().node, Node::Name(..))
                    && (matches!(link.op, Op::Times | Op::Over(_))
                        || (at == 0 && link.op == Op::Join))
            };
            self.env.has_trap |= links.iter().enumerate().any(is_factor);
        }
        self.multiplied(terms)
    }

    pub(super) fn multiplied(&mut self, mut terms: SmallVec<[Term; 2]>) -> EvalResult<Amount> {
        terms[0].0 = Op::Times;
        interpret_readings(&mut self.env, &mut terms)?;
        // `10% off 20% off 80` starts from the right.
        for at in (2..terms.len()).rev() {
            if terms[at].0 == Op::Off && terms[at - 1].0 == Op::Off {
                let (_, whole) = terms.remove(at);
                terms[at - 1].1 = discount(&mut self.env, &terms[at - 1].1, &whole)?;
            }
        }
        let ((_, first), env) = (terms.remove(0), &mut self.env);
        terms.into_iter().try_fold(first, |product, (op, amount)| match op {
            Op::Off => discount(env, &product, &amount),
            Op::Mod => remainder(env, product, amount),
            _ => multiply(env, product, op, amount),
        })
    }

    fn phrase(&mut self, links: &[Link]) -> EvalResult<Amount> {
        let mut phrase = Phrase::new(self.amount(&links[0].expr)?, links[0].expr.is_literal());
        for Link { op, expr } in &links[1..] {
            let (head, divisors) = expr
                .links(Precedence::Ratio)
                .map_or((expr, &[][..]), |ratio| (&ratio[0].expr, &ratio[1..]));
            let form = match head.number() {
                Some(number) if number.is_one() && !divisors.is_empty() => {
                    NeighbourForm::Reciprocal
                }
                _ if head.is_literal() => NeighbourForm::Number,
                _ => NeighbourForm::Other,
            };
            let (head, divisors) = (self.amount(head)?, self.terms(divisors)?.into_vec());
            phrase.push(&mut self.env, Neighbour { op: *op, head, divisors, form })?;
        }
        phrase.finish(&mut self.env)
    }

    fn simplified(&mut self, expr: &Expr) -> EvalResult<Amount> {
        let amount = self.amount(expr)?;
        Ok(amount.with(amount.quantity.simplified().at(expr.span)?))
    }

    fn measurement(&mut self, links: &[Link]) -> EvalResult<Amount> {
        let was_product = links[0].expr.links(Precedence::Run).is_some();
        links[1..].iter().try_fold(self.simplified(&links[0].expr)?, |measured, link| {
            let error = self.amount(&link.expr)?;
            let measured = sum::plus_or_minus(&mut self.env, measured, &error, was_product)?;
            self.env.spend_on(&measured.quantity)?;
            Ok(Amount { span: measured.span.join(error.span), ..measured })
        })
    }

    /// A term of a sum: simplified, or a moment.
    fn term(&mut self, expr: &Expr) -> EvalResult<Value> {
        Ok(match self.value(expr)? {
            moment @ Value::Moment(..) => moment,
            value => {
                let amount = value.into_amount(expr.span)?;
                Value::Amount(amount.with(amount.quantity.simplified().at(expr.span)?))
            }
        })
    }

    fn sum(&mut self, links: &[Link]) -> EvalResult<Value> {
        let (mut total, mut rest) = (self.term(&links[0].expr)?, &links[1..]);
        // `pH -1` is a level.
        if let (Node::Name(_, NameKind::Unit { .. }), [Link { op: Op::Minus, expr }, later @ ..]) =
            (&links[0].expr.node, rest)
            && let Value::Amount(level) = &mut total
            && level.quantity.may_lead()
            && expr.is_literal()
        {
            level.quantity.number = self.amount(expr)?.quantity.number.neg();
            (level.span, rest) = (level.span.join(expr.span), later);
        }
        for Link { op, expr } in rest {
            let (right, span) = (self.term(expr)?, links[0].expr.span.join(expr.span));
            total = sum::of_values(&mut self.env, &total, &right, *op == Op::Minus, span)
                .map_err(|error| error.at(span))?;
        }
        Ok(total)
    }

    /// `a < b < c` holds if each step does.
    fn comparisons(&mut self, links: &[Link]) -> EvalResult<bool> {
        let (mut holds, mut left) = (true, self.value(&links[0].expr)?);
        for [before, Link { op, expr }] in links.array_windows() {
            let (right, span) = (self.value(expr)?, before.expr.span.join(expr.span));
            let order = if let (Value::Moment(left, _), Value::Moment(right, _)) = (&left, &right) {
                periods::period(&mut self.env, right, left, span)?.length().signum().cmp(&0)
            } else {
                let (left, right) =
                    (left.into_amount(before.expr.span)?, right.clone().into_amount(expr.span)?);
                left.quantity
                    .compare(&aligned(&mut self.env, &left, &right, Operation::Compare)?)
                    .at(span)?
            };
            holds &= matches!(op, Op::Compare(comparison) if comparison.holds(order));
            left = right;
        }
        Ok(holds)
    }
}
