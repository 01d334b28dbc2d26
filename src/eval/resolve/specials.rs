//! Marks the dates, time zones and chemical formulas of a line, each as one token.

use super::edit::{Edit, Tokens, edit};
use crate::calendar::{scan, scan_zone};
use crate::diagnostic::Span;
use crate::eval::catalog::property_named;
use crate::eval::context::Context;
use crate::eval::scope::{Binding, Variable};
use crate::number::Exponent;
use crate::quantity::{Base, Dimension};
use crate::registry::Standing;
use crate::syntax::{Cursor, SpecialKind, Token, TokenKind as Is, is_last_answer, may_convert};

const MAX_FORMULA_TOKENS: usize = 200;

#[derive(Default)]
pub(in crate::eval) struct Marked {
    pub(in crate::eval) tokens: Tokens,
    pub(in crate::eval) count: usize,
    /// How many of them are times such as `5 pm` and `45:30`, which are other things too.
    clocks: usize,
    /// Whether a formula is also a unit.
    pub(in crate::eval) has_unit: bool,
    /// Where such a one stands in a place that would suit the unit.
    pub(super) overruled: Vec<Span>,
    has_moment: bool,
    has_bare_clock: bool,
}

impl Marked {
    pub(in crate::eval) fn is_sure(&self) -> bool {
        self.count > 1 || self.count > self.clocks
    }
}

struct Marker<'a> {
    context: Context<'a>,
    parameters: &'a [String],
    found: Marked,
}

pub(in crate::eval) fn marked(
    context: Context,
    source: &str,
    tokens: &[Token],
    parameters: &[String],
) -> Marked {
    let (mut marker, mut tokens) =
        (Marker { context, parameters, found: Marked::default() }, Tokens::from(tokens));
    edit(context, source, &mut tokens, |next| {
        marker.found.has_moment |= marker.may_hold_moment(next.text(0));
        let (kind, length) =
            marker.zone(next).or_else(|| marker.moment(next)).or_else(|| marker.formula(next))?;
        marker.found.count += 1;
        Some(Edit::Merge(length, Is::Special(kind)))
    });
    Marked { tokens, ..marker.found }
}

/// The text from a token to the end of the line.
fn text_from(start: Cursor<'_>) -> &str {
    start.span(start.tokens.len() - start.at).of(start.source)
}

/// How many tokens make up so many bytes, unless that would cut one.
fn tokens_in(start: Cursor, bytes: usize) -> Option<usize> {
    let end = start.get(0)?.span.start + bytes;
    let length = start.tokens[start.at..].partition_point(|token| token.span.end < end) + 1;
    start.skip(length).has(-1, |last| last.span.end == end).then_some(length)
}

fn is_operator(token: &Token) -> bool {
    matches!(
        token.kind,
        Is::Slash
            | Is::Divide
            | Is::Times
            | Is::Plus
            | Is::Minus
            | Is::Caret
            | Is::To
            | Is::Assign
            | Is::Compare(_)
            | Is::Comma
            | Is::Semicolon
    )
}

/// A formula is all the tokens that touch, up to an operator. A part of them would weigh too little.
fn formula_length(start: Cursor) -> Option<usize> {
    let mut depth = usize::from(start.is(0, Is::Open));
    (1..MAX_FORMULA_TOKENS).find(|&length| {
        let next = start.skip(length);
        let Some(token) = next.get(0).filter(|token| token.tight_left) else { return true };
        let ends = match token.kind {
            Is::Close => depth == 0,
            Is::Dot => !token.tight_right,
            _ => is_operator(token) || next.text(0) == "?",
        };
        depth = (depth + usize::from(token.is(Is::Open)))
            .saturating_sub(usize::from(token.is(Is::Close)));
        ends
    })
}

impl Marker<'_> {
    fn is_variable(&self, word: &str) -> bool {
        self.context.binding(word).is_some()
            || self.parameters.iter().any(|parameter| parameter == word)
    }

    /// Whether any of the words is the user's own, or is being assigned.
    fn has_own_word(&self, start: Cursor, length: usize) -> bool {
        let is_own = |word: &str| {
            word.len() > 2 && (self.is_variable(word) || self.context.view().is_users(word))
        };
        (0..length).any(|at| is_own(start.skip(at).text(0)))
            || self.is_variable(start.text(0))
            || (length == 1
                && start.is(1, Is::Assign)
                && start.get(-1).is_none_or(|before| before.is(Is::Semicolon)))
    }

    fn may_hold_moment(&self, word: &str) -> bool {
        is_last_answer(word)
            || self.parameters.iter().any(|parameter| parameter == word)
            || matches!(self.context.binding(word), Some(Binding::Variable(Variable::Moment(_))))
            || self.context.defines_function(word)
    }

    fn zone(&self, start: Cursor) -> Option<(SpecialKind, usize)> {
        let is_duration = || self.context.measures(start.text(0), Base::TIME);
        if !start.may_be_to(-1) || !self.found.has_moment || is_duration() {
            return None;
        }
        let length = tokens_in(start, scan_zone(self.context.view(), text_from(start))?.1)?;
        (!self.has_own_word(start, length)).then_some((SpecialKind::Zone, length))
    }

    fn moment(&mut self, start: Cursor) -> Option<(SpecialKind, usize)> {
        let is_inside_number = start.has(0, |first| first.tight_left)
            && start.has(-1, |before| before.is_number() || before.is(Is::Colon));
        if !(start.is(0, Is::Digits) || start.is(0, Is::Word)) || is_inside_number {
            return None;
        }
        let written = scan(self.context.view(), text_from(start))?;
        let length =
            tokens_in(start, written.length).filter(|&length| !self.has_own_word(start, length))?;
        if written.is_clock() && start.is(0, Is::Digits) {
            let after = start.skip(length);
            let has_unit = after.is(0, Is::Slash)
                || (!may_convert(after.text(0)) && self.context.peek(after.text(0)).is_some());
            // `1:30:00` is a duration, unless a time of day is subtracted from it or it from one.
            let beside_clock = (self.found.has_bare_clock && start.is(-1, Is::Minus))
                || (after.is(0, Is::Minus) && after.is(2, Is::Colon) && !after.is(4, Is::Colon));
            if has_unit
                || !written.is_on_a_clock_face()
                || (written.is_bare && length > 3 && !beside_clock)
            {
                return None;
            }
            self.found.clocks += usize::from(written.is_bare || length == 2);
            self.found.has_bare_clock |= written.is_bare;
        }
        self.found.has_moment = true;
        Some((SpecialKind::Moment, length))
    }

    fn formula(&mut self, start: Cursor) -> Option<(SpecialKind, usize)> {
        let (context, first) = (self.context, start.text(0));
        let may_start =
            first.starts_with(|first: char| first.is_ascii_uppercase() || "([".contains(first));
        let is_inside = start.has(0, |first| first.tight_left)
            && !start.has(-1, |before| before.is(Is::Open) || is_operator(before));
        if !may_start || is_inside {
            return None;
        }
        let length = formula_length(start)?;
        let symbols = context.catalog.symbols_in(start.span(length).of(start.source))?;
        let is_named = context.thing(first).is_ok_and(|thing| thing.is_some()) && length == 1;
        if is_named || self.has_own_word(start, length) || (first == "(" && length == 3) {
            return None;
        }
        let text = start.span(length).of(start.source);
        let is_unit = length == 1 && (context.knows(first) || may_convert(&first.to_lowercase()));
        let has_rival =
            || context.view().rivals(first).iter().any(|rival| rival.standing != Standing::Offered);
        let is_distinct =
            symbols > 1 && !text.chars().all(|letter| letter.is_ascii_uppercase()) && !has_rival();
        let follows_amount = self.amount_before(start).is_some_and(|dimension| {
            let is_of_amount = |&(base, power): &(Base, Exponent)| {
                matches!(base, Base::MASS | Base::AMOUNT)
                    || !base.is_standard()
                    || (base == Base::LENGTH && (!is_unit || power.numerator().abs() == 3))
            };
            dimension.powers().iter().all(is_of_amount) && !(is_unit && dimension.is_none())
        });
        let is_asked_about = Self::is_asked_about(start, length);
        if is_unit && !context.specials?.overrules_units {
            return None;
        }
        if is_unit && follows_amount && !is_asked_about {
            self.found.overruled.push(start.span(1));
        }
        let is_formula = follows_amount || is_asked_about || (is_distinct && !is_unit);
        self.found.has_unit |= is_formula && is_unit;
        is_formula.then_some((SpecialKind::Formula, length))
    }

    /// The dimension of the unit before a word, past any `of`.
    fn amount_before(&self, word: Cursor) -> Option<Dimension> {
        let at = -1 - isize::from(word.text(-1) == "of");
        let (at, power) = match (word.text(at - 1), word.text(at)) {
            ("^", "3") => (at - 2, 3),
            (_, "³") => (at - 1, 3),
            _ => (at, 1),
        };
        let dimension =
            self.context.dimension_of(word.text(at)).filter(|_| !may_convert(word.text(at)))?;
        Dimension::none().times(&dimension, Exponent::whole(power)).ok()
    }

    /// `molar mass of N2`, `molar_mass(N2)`, `N2 molar mass`.
    fn is_asked_about(start: Cursor, length: usize) -> bool {
        let is_property = |words: Cursor, count: usize| {
            words.skip(count).get(-1).is_some()
                && property_named(words.span(count).of(start.source)).is_some()
        };
        let is_argument = start.text(-1) == "of" || start.is(-1, Is::Open);
        (1..=3).any(|count| {
            let before = start.at.checked_sub(count + 1).filter(|_| is_argument);
            before.is_some_and(|at| is_property(Cursor { at, ..start }, count))
                || is_property(start.skip(length), count)
        })
    }
}
