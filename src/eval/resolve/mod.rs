//! Decides what a line means, in one way for lines, functions, definitions, dialects and the library.
//!
//! Before the grammar, `words` says what each word is. After it, each *part* is resolved by itself:
//! a statement, what stands between parentheses, an argument, or a function's body. That is why
//! naming a part changes nothing. The parses of a part are tried in turn, each with the words in
//! their exact meanings and then with their rivals, and the first that has a value wins.

mod edit;
mod forms;
mod inch;
mod leading;
mod likelier;
mod mentions;
mod mixed;
mod money;
mod properties;
mod rivals;
mod specials;
mod unspoken;
mod variables;
mod words;

use smallvec::SmallVec;

use self::inch::Neighbours;
pub(super) use self::specials::{Marked, marked};
pub(crate) use self::words::MAX_PHRASE_WORDS;
use super::advice::Advisor;
use super::context::Context;
use super::env::Env;
use super::error::{Cause, EvalError, EvalResult};
use super::evaluator::{Evaluator, Target};
use super::note::Guess;
use super::ops::functions::wrong_count;
use super::scope::{Function, Variable};
use super::value::{Amount, Value};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::quantity::Unit;
use crate::syntax::{
    self, Expr, Link, MAX_NESTING, NameKind, Node, Op, Precedence, Token, too_deep,
    unobvious_groups, with_stack,
};

/// With more ambiguous nodes than this in a part, the others keep their first meaning.
const MAX_CHOICES: usize = 4;
/// From here on, reading a number takes more than time in proportion to its length.
const LONG_TEXT_BYTES: usize = 2000;
/// About what it takes to look for a date or a formula at one token.
const MARKING_STEPS: usize = 20;
/// About what it takes to put a note in words.
const WORDING_STEPS: usize = 50;

/// The tree of an expression, in a function that has these parameters or in none.
pub(super) fn parse(
    env: &mut Env,
    source: &str,
    tokens: &[Token],
    parameters: &[String],
) -> Result<Expr> {
    let bytes = syntax::extent(tokens).unwrap_or_default().range().len();
    env.spend(bytes * (1 + bytes / LONG_TEXT_BYTES + parameters.len() / 8) / 4 + tokens.len())?;
    let found = env.context.specials.map(|_| marked(env.context, source, tokens, parameters));
    for &span in found.iter().flat_map(|found| &found.overruled) {
        env.guess(span, Guess::Formula);
    }
    env.spend(found.as_ref().map_or(0, |_| MARKING_STEPS * tokens.len()))?;
    let tokens =
        words::named(env, source, found.as_ref().map_or(tokens, |found| &found.tokens), parameters);
    let (expr, notes) = match env.context.dialect {
        Some(dialect) => dialect.parse(&tokens, source, &env.context)?,
        None => syntax::parse(&tokens, source, env.context.decimal_comma)?,
    };
    env.extend(notes);
    Ok(expr)
}

/// Each set of one or more of the first few items, the smallest sets first.
fn choices<T>(items: &[T]) -> impl DoubleEndedIterator<Item = SmallVec<[&T; MAX_CHOICES]>> {
    let mut sets: SmallVec<[u32; 1 << MAX_CHOICES]> =
        (1..1 << items.len().min(MAX_CHOICES)).collect();
    sets.sort_by_key(|set| set.count_ones());
    sets.into_iter().map(move |set| {
        (0..MAX_CHOICES).filter(|bit| set >> bit & 1 == 1).map(|bit| &items[bit]).collect()
    })
}

impl<'a> Evaluator<'a> {
    pub(super) fn advisor(&self) -> Advisor<'a> {
        Advisor { context: self.env.context, source: self.source, statement: self.statement }
    }

    pub(super) fn resolve_nested(&mut self, part: &Expr) -> EvalResult<Value> {
        if self.depth >= MAX_NESTING {
            return Err(too_deep().into());
        }
        self.depth += 1;
        let value = with_stack(self.depth, || self.resolve(part));
        self.depth -= 1;
        value.map_err(|mut error| {
            error.0.is_final = true;
            error
        })
    }

    /// A body is other text than the line, so its notes and its error are put in words here.
    pub(super) fn resolve_call(
        &mut self,
        name: &str,
        function: &Function,
        arguments: Vec<Variable>,
        span: Span,
    ) -> EvalResult<Value> {
        let Function { parameters, source, body, decimal_comma, .. } = function;
        if arguments.len() != parameters.len() {
            return Err(wrong_count(name, &parameters.join(", "), arguments.len()).into());
        }
        let arguments: Vec<(&str, Variable)> =
            parameters.iter().map(String::as_str).zip(arguments).collect();
        let context =
            Context { decimal_comma: *decimal_comma, show_grouping: false, ..self.env.context };
        let mut env = Env::new(context, self.env.steps);
        let body = parse(&mut env, source, body, parameters).map_err(Diagnostic::unplaced)?;
        let mut inner = Evaluator {
            arguments: &arguments,
            depth: self.depth,
            ..Evaluator::new(env, source, body.span)
        };
        let value = inner.resolve_nested(&body).map_err(|error| {
            let error = inner.advisor().error(error).unplaced();
            let is_outermost = self.arguments.is_empty() && error.kind() != Kind::Limit;
            error.with_hints(is_outermost.then(|| format!("this arose in `{}`", function.text)))
        })?;
        self.env.spend(WORDING_STEPS * inner.env.notes.len())?;
        let notes = inner.advisor().notes(inner.env.notes);
        self.env.extend(notes.into_iter().map(|note| note.unplaced().at(span)));
        self.env.regional =
            self.env.regional.take().or(inner.env.regional.map(|(name, _)| (name, span)));
        Ok(value)
    }

    pub(super) fn resolve(&mut self, part: &Expr) -> EvalResult<Value> {
        if !self.env.may_be_ambiguous {
            return self.choose_meanings(part, Self::run, true);
        }
        let (mut conversions, mut minuses, mut has_to) =
            (SmallVec::<[Span; 2]>::new(), Vec::new(), false);
        let (context, outer) = (self.env.context, self.target);
        let is_unknown =
            |word: &str| context.peek(word).is_none() && context.binding(word).is_none();
        part.visit(&mut |expr| match &expr.node {
            Node::Name(_, NameKind::UnitOrTo) => conversions.push(expr.span),
            Node::PowerOrMinus(base, _) => minuses.push(Span::new(base.span.end, expr.span.end)),
            Node::Chain(Precedence::Conversion, links) => {
                let converts = |link: &&Link| matches!(link.op, Op::To | Op::ToNearest);
                if let Some(first) = links[1..].iter().find(converts) {
                    let rounds =
                        first.op == Op::ToNearest || matches!(first.expr.node, Node::Form(_));
                    let is_word =
                        matches!(&first.expr.node, Node::Name(word, _) if is_unknown(word));
                    let target = if is_word || rounds { Target::AnyUnit } else { Target::Unit };
                    has_to = !rounds;
                    self.target = self.target.max(target);
                }
            }
            _ => {}
        });
        let refusal = if minuses.is_empty() {
            Ok(())
        } else {
            self.refuse_subtractions(part, &minuses, &conversions)
        };
        let value = refusal.and_then(|()| self.choose_parse(part, &conversions, has_to));
        self.target = outer;
        value
    }

    /// Where a unit is wanted there is nothing to convert or subtract, and so only one parse.
    pub(super) fn resolve_unit(&mut self, part: &Expr) -> EvalResult<Unit> {
        self.target = Target::Unit;
        let run = |this: &mut Self, part: &Expr| {
            Ok(Value::Amount(Amount::bare(this.unit(part)?, part.span)))
        };
        let value = self.choose_meanings(part, run, false)?;
        self.advisor().lint(part, &mut self.env);
        Ok(value.into_amount(part.span)?.quantity.unit)
    }

    /// `m-3` has an exponent only where no subtraction could be meant.
    fn refuse_subtractions(
        &mut self,
        part: &Expr,
        minuses: &[Span],
        conversions: &[Span],
    ) -> EvalResult<()> {
        let all = (minuses.len() > MAX_CHOICES).then(|| minuses.iter().collect());
        for set in choices(minuses).chain(all) {
            let Some(parse) = self.cut(part, &set, Op::Minus)? else { continue };
            if self.attempt(false, |this| this.choose_parse(&parse, conversions, false)).is_ok() {
                return Err(Cause::PowerOrMinus.at(*set[0]));
            }
        }
        Ok(())
    }

    fn cut(&self, part: &Expr, places: &[&Span], op: Op) -> Result<Option<Expr>> {
        self.env.spend(part.span.range().len() * places.len() / 4)?;
        Ok(places.iter().try_fold(part.clone(), |parse, place| parse.with_operator(**place, op)))
    }

    /// `in` converts where it can: as many as can, and of those the latest. Else it is the inch.
    fn choose_parse(
        &mut self,
        part: &Expr,
        conversions: &[Span],
        has_to: bool,
    ) -> EvalResult<Value> {
        let Some(&last) = conversions.last() else {
            return self.choose_meanings(part, Self::run, true);
        };
        let error =
            match self.attempt(true, |this| this.convert_or_not(part, conversions, last, has_to)) {
                Err(error)
                    if error.may_need_rival()
                        && (error.kind() == Kind::UnknownName
                            || !Neighbours::of(part, last).follows_number()) =>
                {
                    error
                }
                result => return result,
            };
        // Only where the inch makes no sense either may a conversion call for a trade's meaning.
        let Some(parse) = self.cut(part, &[&last], Op::To)? else { return Err(error) };
        self.choose_meanings(&parse, Self::run, true)
            .map_err(|next| if next.may_need_rival() { error } else { next })
    }

    fn convert_or_not(
        &mut self,
        part: &Expr,
        conversions: &[Span],
        last: Span,
        has_to: bool,
    ) -> EvalResult<Value> {
        let neighbours = Neighbours::of(part, last);
        // After a bare number, `in` is the inch before any word takes a rival: `3 in L/oz`.
        let may_rename = has_to || !neighbours.follows_number();
        let mut refusal: Option<EvalError> = None;
        for set in choices(&conversions[conversions.len().saturating_sub(MAX_CHOICES)..]).rev() {
            let Some(parse) = self.cut(part, &set, Op::To)? else { continue };
            let result = self.attempt(true, |this| {
                if may_rename {
                    this.choose_meanings(&parse, Self::run, false)
                } else {
                    this.run(&parse)
                }
            });
            match result {
                Err(error) if error.is_misfit() => refusal = refusal.or(Some(error)),
                result => return result,
            }
        }
        let result = self.choose_meanings(part, Self::run, true);
        let Some(mut refusal) = refusal.filter(|_| !has_to || result.is_ok()) else {
            return result;
        };
        let value = match result {
            Ok(value) if self.target == Target::Unit => return Ok(value),
            Err(error) if error.kind() == Kind::Limit => return Err(error),
            Err(_) => return Err(refusal),
            Ok(value) => value,
        };
        if !neighbours.suit_a_unit(self.env.context, &value) {
            refusal.0.unlikely_unit = Some(last);
            return Err(refusal);
        }
        if !neighbours.follows_number() && self.target == Target::None {
            self.env.guess(last, Guess::NoConversion(refusal));
        }
        Ok(value)
    }

    /// Takes back all that a trial noted, unless it gives a value and that is to be kept.
    fn attempt(
        &mut self,
        keep: bool,
        trial: impl FnOnce(&mut Self) -> EvalResult<Value>,
    ) -> EvalResult<Value> {
        let (notes, groups, had_region) =
            (self.env.notes.len(), self.groups.len(), self.env.regional.is_some());
        let result = trial(self);
        if result.is_err() || !keep {
            self.env.notes.truncate(notes);
            self.groups.truncate(groups);
            self.env.regional.take_if(|_| !had_region);
        }
        result
    }

    fn run(&mut self, parse: &Expr) -> EvalResult<Value> {
        let value = self.value(parse)?;
        self.advisor().lint(parse, &mut self.env);
        if self.env.context.show_grouping {
            unobvious_groups(parse, &mut self.groups);
        }
        Ok(value)
    }
}
