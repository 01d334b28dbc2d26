//! The words for errors, with the likeliest ways to mend them.

use super::Advisor;
use super::lints::EULER_HINT;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::catalog::LookupScope;
use crate::eval::error::{Cause, Details, EvalError, Operation};
use crate::eval::ops::{FUNCTIONS, builtin};
use crate::eval::value::Amount;
use crate::quantity::{Base, Dimension, Sense, Unit};
use crate::registry::{Key, Section, View};
use crate::syntax::is_last_answer;
use crate::text::nearest;

/// A longer word is not two units that have run together.
const MAX_PRODUCT_BYTES: usize = 6;
/// A longer word is not worth searching for.
const MAX_SEARCHED_BYTES: usize = 40;

impl Advisor<'_> {
    pub(in crate::eval) fn error(self, error: EvalError) -> Diagnostic {
        let kind = error.kind();
        let Details { cause, span, unlikely_unit, .. } = *error.0;
        let place = span.unwrap_or(self.statement);
        let typed = self.text(place);
        let error = |message: &str| Diagnostic::error(kind, message);
        let worded = match cause {
            Cause::Worded(error) => error.with_hints(
                (kind == Kind::Math && typed.starts_with("e^")).then(|| EULER_HINT.to_owned()),
            ),
            Cause::UnknownName(word) => self.unknown_name(&word, place),
            Cause::Mismatch(operation, left, right) => self.mismatch(operation, &left, &right),
            Cause::Inconvertible(source, target) => {
                let (from, to) = (self.describe(source.unit()), self.describe(&target));
                error(&format!("cannot convert {from} to {to}"))
                    .label(source.span, from)
                    .label(place, to)
                    .with_hints(self.suggestion(&source, &target, place))
            }
            Cause::NotLinear(amount) => {
                let absolute =
                    self.corrected(place, &format!("({typed} to {})", self.linear_unit(&amount)));
                let interval = format!(
                    "for an interval, write {}",
                    self.with_interval(place, &amount.quantity.as_steps())
                );
                amount
                    .quantity
                    .require_linear()
                    .err()
                    .unwrap_or_else(|| error(""))
                    .hint(format!("for its absolute value, write {absolute}"))
                    .with_hints((!amount.quantity.is_level()).then_some(interval))
            }
            Cause::NotPlain(amount, function) => {
                let role = function
                    .map_or("an exponent".to_owned(), |name| format!("the argument of `{name}`"));
                let unit = amount
                    .quantity
                    .simplified()
                    .map_or(amount.unit().clone(), |simplified| simplified.unit);
                let divided =
                    self.corrected(place, &format!("{} / (1 {unit})", self.grouped(place)));
                error(&format!(
                    "{role} must be a plain number, not {}",
                    self.describe(amount.unit())
                ))
                .hint(if typed == "e" {
                    EULER_HINT.to_owned()
                } else {
                    format!("divide it by a unit, as in {divided}")
                })
            }
            Cause::TwoLevels(left, right) => {
                let (linear, [first, second]) =
                    (self.linear_unit(&left), [left.span, right.span].map(|side| self.text(side)));
                let sum = self
                    .corrected(place, &format!("({first} to {linear}) + ({second} to {linear})"));
                error("two levels cannot be added")
                    .hint(format!(
                        "to apply a gain, write {}",
                        self.with_interval(right.span, &right.quantity.as_steps())
                    ))
                    .hint(format!("to add what they measure, write {sum}"))
            }
            Cause::AddOrMultiply(gap) => error("these could be added or multiplied")
                .hint(format!(
                    "write {} or {}",
                    self.corrected(gap, " + "),
                    self.corrected(gap, " * ")
                ))
                .hint("quantities side by side add only in falling units, as in `5 ft 3 in`"),
            Cause::MissingOperator(left) => {
                let with =
                    |operator: &str| self.corrected(Span::new(left.end, place.start), operator);
                error(&format!("expected an operator before `{typed}`")).hint(
                    match self.text(left).chars().next_back() {
                        Some('%') => {
                            "`%` is percent: write `of` for a share, or `mod(a, b)` for a remainder"
                                .to_owned()
                        }
                        Some(last) if last.is_alphabetic() => {
                            format!("write {} or {}", with(" * "), with("^"))
                        }
                        _ => format!("to multiply, write {}", with(" * ")),
                    },
                )
            }
            Cause::PowerOrMinus => {
                let digits = typed.trim_start_matches(|first: char| !first.is_ascii_digit());
                error("this could be a subtraction or an exponent")
                    .hint(format!(
                        "to subtract, write {}",
                        self.corrected(place, &format!(" - {digits}"))
                    ))
                    .hint(format!(
                        "for an exponent, write {}",
                        self.corrected(place, &format!("^-{digits}"))
                    ))
            }
            Cause::SumAsUnit(names) => {
                let list: Vec<&str> = names.iter().map(|name| self.text(*name)).collect();
                let mixed =
                    format!("for mixed units, write {}", self.corrected(place, &list.join(", ")));
                error("expected a unit, found a sum")
                    .with_hints((!list.is_empty()).then_some(mixed))
                    .hint("to go on from a conversion, put it in parentheses")
            }
            Cause::Bridges { from, to, target, ways } => {
                let change = format!("turn {} into {}", self.describe(&from), self.describe(&to));
                let message = if ways.is_empty() {
                    format!("no small whole powers of these {change}")
                } else {
                    format!("these {change} in more than one way")
                };
                error(&message).with_hints(
                    ways.iter().map(|way| {
                        format!("write `{} to {}`", self.formula(way), self.text(target))
                    }),
                )
            }
        };
        worded.at(place).with_hints(unlikely_unit.map(|span| {
            let word = self.text(span);
            format!(
                "if `{word}` is the {} here, join it with a dot: `{word}·`",
                self.unit_name(span)
            )
        }))
    }

    /// What to write after `to` for a reading's absolute value.
    fn linear_unit(self, reading: &Amount) -> String {
        let unit =
            self.context.catalog.coherent_unit(reading.unit()).ok().filter(|unit| !unit.is_none());
        unit.map_or_else(|| "1".to_owned(), |unit| unit.to_string())
    }

    fn mismatch(self, operation: Operation, left: &Amount, right: &Amount) -> Diagnostic {
        let (first, second) = (self.describe(left.unit()), self.describe(right.unit()));
        let message = match operation {
            Operation::Add => format!("cannot add {second} to {first}"),
            Operation::Subtract => format!("cannot subtract {second} from {first}"),
            Operation::Compare => format!("cannot compare {first} and {second}"),
            Operation::Combine => format!("cannot combine {first} and {second}"),
            Operation::Uncertainty => {
                format!("the uncertainty is {second}, but the value is {first}")
            }
        };
        let (plain, other) = if left.unit().is_none() { (left, right) } else { (right, left) };
        let unit = if operation == Operation::Compare {
            other.unit().clone()
        } else {
            other.quantity.as_steps().unit
        };
        let typed = self.text(plain.span);
        let lacks_unit = plain.unit().is_none()
            && typed.ends_with(|last: char| last.is_ascii_digit())
            && !typed.contains('%');
        let with_unit = || {
            format!(
                "give the number a unit, as in {}",
                self.corrected(plain.span, &format!("{typed} {unit}"))
            )
        };
        Diagnostic::error(Kind::Dimension, message)
            .label(left.span, first)
            .label(right.span, second)
            .with_hints(lacks_unit.then(with_unit))
            .with_hints(
                matches!(right.sense, Sense::Portion | Sense::Points)
                    .then(|| self.as_share(right.span)),
            )
    }

    /// What would make a conversion work.
    fn suggestion(self, source: &Amount, target: &Unit, target_span: Span) -> Option<String> {
        let [from, to] = [source.unit(), target].map(|unit| unit.dimension().without(Base::ANGLE));
        let typed = self.text(source.span);
        if source.unit().is_none() {
            return Some("the number needs a unit to convert from".to_owned());
        }
        if from == to.inverse() && !from.is_none() {
            // In `1/50 Hz` the fraction is one number.
            let below = typed
                .strip_prefix("1/")
                .filter(|rest| rest.starts_with(|first: char| first.is_ascii_digit()));
            let inverse = self.corrected(source.span, &format!("1 / ({})", below.unwrap_or(typed)));
            return Some(format!("the two are each other's inverse: write {inverse}"));
        }
        let factors = target.factors();
        if factors.len() > 1
            && factors
                .iter()
                .all(|factor| factor.named.dimension == from && !factor.exponent.is_negative())
        {
            let list: Vec<&str> = self.text(target_span).split_whitespace().collect();
            return Some(format!(
                "for mixed units, write {}",
                self.corrected(target_span, &list.join(", "))
            ));
        }
        let missing = to.over(&from).ok()?;
        let operator = |by: &Dimension| {
            [(by.clone(), "multiply", '*'), (by.inverse(), "divide", '/')]
                .into_iter()
                .find(|(by, ..)| *by == missing)
        };
        let applied = |sign: char, sample: &str| {
            self.corrected(source.span, &format!("{} {sign} {sample}", self.grouped(source.span)))
        };
        if let Some((.., sign)) = operator(&Dimension::of(Base::AMOUNT).inverse()) {
            return Some(format!(
                "one counts particles and the other moles: write {}",
                applied(sign, "N_A")
            ));
        }
        let samples = |section: Section| {
            View::BUILTIN.section(section).filter_map(|entry| {
                let sample = entry.get(Key::Value)?;
                let quantity =
                    self.context.catalog.context(LookupScope::Builtin).quantity(sample).ok()?;
                Some((entry.name(), sample, quantity.dimension().clone()))
            })
        };
        let left_out = samples(Section::OftenMissing).find_map(|(what, sample, dimension)| {
            operator(&dimension)
                .map(|(_, verb, sign)| format!("{verb} by {what}, as in {}", applied(sign, sample)))
        });
        left_out.or_else(|| {
            let product = to.over(&from.inverse()).ok()?;
            let (what, sample, _) = samples(Section::OftenBridging)
                .find(|(.., dimension)| *dimension == product || operator(dimension).is_some())?;
            Some(format!(
                "bridge them with {what}, as in {}",
                self.corrected(target_span, &format!("{} via {sample}", self.text(target_span)))
            ))
        })
    }

    fn unknown_name(self, word: &str, span: Span) -> Diagnostic {
        if is_last_answer(word) {
            return Diagnostic::error(Kind::UnknownName, "there is no earlier answer");
        }
        if builtin(word).is_some() || self.context.binding(word).is_some() {
            return Diagnostic::error(
                Kind::Syntax,
                format!("the function `{word}` needs parentheses"),
            )
            .hint(format!("write `{word}(…)`"));
        }
        let (error, mut near) = self.context.unknown(word);
        if let Some(prefix) = self.context.view().get(Section::Prefixes, word) {
            return error.hint(format!(
                "the prefix {} needs a unit right after it, with no space",
                prefix.name()
            ));
        }
        if self.source.get(span.end..).is_some_and(|rest| rest.starts_with('(')) {
            near.splice(..0, nearest(word, FUNCTIONS.iter().map(|function| function.name)));
        }
        let corrections: Vec<String> =
            near.iter().take(2).map(|name| self.corrected(span, name)).collect();
        let may_be_product = word.len() <= MAX_PRODUCT_BYTES
            && (word.len() > 2 || word.starts_with(char::is_uppercase));
        let mut halves = word
            .char_indices()
            .rev()
            .take_while(|_| may_be_product)
            .map(|(at, _)| word.split_at(at));
        let product = halves.find(|&(first, second)| {
            self.context.peek(first).and(self.context.peek(second)).is_some()
        });
        let error = error
            .with_hints(
                (!near.is_empty()).then(|| format!("did you mean {}?", corrections.join(" or "))),
            )
            .with_hints(product.map(|(first, second)| {
                format!(
                    "for a product, write {}",
                    self.corrected(span, &format!("{first} {second}"))
                )
            }));
        if !error.hints().is_empty()
            || self.context.defaults.is_none()
            || word.len() >= MAX_SEARCHED_BYTES
        {
            return error;
        }
        let command = if self.context.show_grouping { ":list" } else { "unitcalc list" };
        error.hint(format!("`{command} {word}` searches the units; `{word} = …` makes a variable"))
    }
}
