//! Answers a line of a worksheet, and keeps what `total` needs of those since the last blank one.
//!
//! `total` is given a value only in a line that would otherwise have no answer, so a variable, a
//! parameter or a unit of that name always comes first.

use super::source::{Source, Sources, Use, only_restates};
use super::sum::{self, Sum, Term};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::display::Answer;
use crate::eval::{Binding, Outcome, Scope, Variable};
use crate::session::{Repeats, Session};
use crate::syntax::{Token, TokenKind, is_keyword, lex};

const TOTAL: &str = "total";
/// Answers are added only once a total is asked for. This bounds the memory of a stream without one.
const MAX_TERMS: usize = 10_000;

/// What a line is to the totals below it.
#[derive(Clone, Debug)]
pub(super) enum Contribution {
    /// A heading, a comparison or a function.
    Nothing,
    Blank,
    Term {
        value: Variable,
        /// The counted line that it goes on from.
        after: Option<usize>,
    },
    /// The answer of a counted line again, in another unit or under a name.
    Repeat {
        of: usize,
        /// Whether it could be meant as a further item, as `back = outward to mi` could.
        is_doubtful: bool,
    },
    /// An answer such as a date.
    NoQuantity,
    Failure,
    /// It was worked out from the total, and so is not counted in the next.
    FromTotal {
        /// The total, if the line had it added up.
        sum: Option<Sum>,
        /// Whether it is some other amount, as a tip is, which a reader may expect to count.
        is_another: bool,
    },
}

/// All that a line came to.
#[derive(Debug)]
pub(super) struct Step {
    pub(super) result: Result<Answer>,
    pub(super) changes: Scope,
    pub(super) contribution: Contribution,
    /// Where `total` stands for the sum.
    pub(super) total: Option<Span>,
}

#[derive(Debug, Default)]
pub(crate) struct Block {
    /// Of the lines before the latest total.
    sum: Option<Sum>,
    /// The answers since.
    terms: Vec<Term>,
    /// Why there can be no total.
    fault: Option<Diagnostic>,
    /// Tells of the latest line that was left out.
    left_out: Option<Diagnostic>,
    /// Tells of the latest line that was counted beside the one that it goes on from.
    counted_again: Option<Diagnostic>,
    sources: Sources,
}

/// The places of `total`, unless the user has given that name a meaning.
fn find_totals(line: &str, session: &Session) -> Vec<Span> {
    let mut runs = line.as_bytes().windows(TOTAL.len());
    if !runs.any(|run| run.eq_ignore_ascii_case(TOTAL.as_bytes())) {
        return Vec::new();
    }
    let is_total = |place: &Span| {
        let word = place.of(line);
        word.eq_ignore_ascii_case(TOTAL)
            && !session.scope.bindings.contains_key(word)
            && session.catalog.registry.view().find(word).is_none()
    };
    lex(line).into_iter().map(|token| token.span).filter(is_total).collect()
}

/// Whether a line can be seen to fail without a value for the word at `place`. To find that out by
/// trying takes as long as thirty other lines, since the registry is searched for the word's rivals.
fn plainly_needs(line: &str, place: Span, session: &Session) -> bool {
    let tokens = lex(line);
    let defines = tokens.windows(2).any(|pair| {
        pair[1].is(TokenKind::Assign)
            && (pair[0].span.end >= place.end || pair[0].is(TokenKind::Close))
    });
    let is_name = |token: &Token| {
        token.is(TokenKind::Word) && !is_keyword(token.span.of(line)) && token.span != place
    };
    // `grand total` may be one name.
    let is_in_phrase = tokens
        .windows(2)
        .any(|pair| pair.iter().any(|token| token.span == place) && pair.iter().any(is_name));
    let view = session.catalog.registry.view();
    let is_unit = [TOTAL, "Total", "TOTAL"].iter().any(|word| view.find(word).is_some());
    let has_statements = tokens.iter().any(|token| token.is(TokenKind::Semicolon));
    !(defines || is_in_phrase || is_unit || has_statements)
}

/// `total` has a value only in a line that has the word itself, and so none in a function's body.
fn with_hint_on_total(error: Diagnostic, line: &str, session: &Session) -> Diagnostic {
    let callee = error
        .place()
        .and_then(|place| lex(place.of(line)).first().map(|first| first.span.of(place.of(line))));
    let uses_total = match callee.and_then(|name| session.scope.bindings.get(name)) {
        Some(Binding::Function(function)) => !find_totals(&function.text, session).is_empty(),
        _ => false,
    };
    if !uses_total || error.kind() != Kind::UnknownName {
        return error;
    }
    error
        .without_hints()
        .hint("a function cannot use `total`; name that first, as in `spent = total`")
}

impl Step {
    fn new(worked: Result<(Answer, Scope)>, contribution: Contribution) -> Self {
        let (result, changes) = match worked {
            Ok((answer, changes)) => (Ok(answer), changes),
            Err(error) => (Err(error), Scope::new()),
        };
        Self { result, changes, contribution, total: None }
    }
}

impl Block {
    /// Answers the line of this number, counted from 1, and keeps what it assigns.
    pub(crate) fn evaluate(
        &mut self,
        number: usize,
        line: &str,
        session: &mut Session,
        repeats: &mut Repeats,
    ) -> Result<Answer> {
        let step = self.step(line, session, |session| repeats.work_out(session, line));
        self.note_source(number, &step);
        repeats.commit(session, step.changes);
        self.take_in(number, step.contribution);
        step.result
    }

    /// For a line that could not even be read.
    pub(crate) fn fail(&mut self, number: usize) {
        self.take_in(number, Contribution::Failure);
    }

    /// Leaves the session as it was. With `suggests`, an unknown name is told with those like it.
    pub(super) fn work_out(&self, line: &str, session: &mut Session, suggests: bool) -> Step {
        self.step(line, session, |session| {
            let work = || session.work_out(line);
            if suggests { work() } else { session.catalog.without_suggestions(work) }
        })
    }

    /// `plainly` answers a line that needs no total.
    fn step(
        &self,
        line: &str,
        session: &mut Session,
        plainly: impl FnOnce(&Session) -> Result<(Answer, Scope)>,
    ) -> Step {
        let places = find_totals(line, session);
        if let Some(&place) = places.first()
            && (plainly_needs(line, place, session)
                || session.catalog.without_suggestions(|| session.preview(line).is_err()))
        {
            return Step { total: Some(place), ..self.with_total(line, &places, session) };
        }
        let worked = plainly(session).map_err(|error| with_hint_on_total(error, line, session));
        let contribution = match &worked {
            Err(_) => Contribution::Failure,
            Ok((answer, changes)) => self.contribution(line, answer, changes, &session.scope),
        };
        Step::new(worked, contribution)
    }

    fn contribution(
        &self,
        line: &str,
        answer: &Answer,
        changes: &Scope,
        scope: &Scope,
    ) -> Contribution {
        match answer.outcome {
            Outcome::Nothing if line.trim().is_empty() => return Contribution::Blank,
            Outcome::Nothing | Outcome::Truth(_) | Outcome::Function(_) => {
                return Contribution::Nothing;
            }
            _ => {}
        }
        let value = changes.last_answer.as_ref().filter(|_| answer.quantity().is_some());
        match (self.sources.used_in(line, answer, scope), value) {
            (Some((Source::Total, usage)), _) => {
                let is_another = usage != Use::Converts && !only_restates(line);
                Contribution::FromTotal { sum: None, is_another }
            }
            (_, None) => Contribution::NoQuantity,
            (Some((Source::Line(of), usage @ (Use::Converts | Use::Names))), _) => {
                let is_doubtful = usage == Use::Converts && answer.variable.is_some();
                Contribution::Repeat { of, is_doubtful }
            }
            (Some((Source::Line(above), Use::GoesOn)), Some(value)) => {
                Contribution::Term { value: value.clone(), after: Some(above) }
            }
            (_, Some(value)) => Contribution::Term { value: value.clone(), after: None },
        }
    }

    fn total(&self, session: &Session) -> Result<Sum> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let explained = |error: Diagnostic| match &self.left_out {
            Some(note) if self.sum.is_none() && self.terms.is_empty() => {
                error.with_first_hints(vec![note.message().to_owned()])
            }
            _ => error,
        };
        let sum = sum::add(self.sum.clone(), &self.terms, session).map_err(explained)?;
        session.refuse_guesses(&sum.notes)?;
        Ok(sum)
    }

    fn with_total(&self, line: &str, places: &[Span], session: &mut Session) -> Step {
        let place = places[0];
        let sum = match self.total(session) {
            Ok(sum) => sum,
            Err(error) => return Step::new(Err(error.at(place)), Contribution::Nothing),
        };
        // One line may have both `Total` and `total`.
        let names = || places.iter().map(|place| place.of(line));
        let bound = names().map(|name| (name.to_owned(), Binding::Variable(sum.value.clone())));
        session.scope.bindings.extend(bound);
        let mut worked = session.work_out(line);
        for name in names() {
            session.scope.bindings.remove(name);
        }
        let Ok((answer, _)) = &mut worked else { return Step::new(worked, Contribution::Nothing) };
        let notes = sum.notes.iter().chain(&self.left_out).chain(&self.counted_again);
        answer.notes.extend(notes.map(|note| note.clone().at(place)));
        let amounts = sum.value.quantity().zip(answer.quantity());
        let is_another =
            amounts.is_some_and(|(whole, own)| !own.converts_to(whole)) && !only_restates(line);
        Step::new(worked, Contribution::FromTotal { sum: Some(sum), is_another })
    }

    /// Takes in a line that was worked out before.
    pub(super) fn replay(&mut self, number: usize, step: &Step) {
        self.note_source(number, step);
        self.take_in(number, step.contribution.clone());
    }

    fn note_source(&mut self, number: usize, step: &Step) {
        let source = match step.contribution {
            Contribution::Term { .. } => Some(Source::Line(number)),
            Contribution::Repeat { of, .. } => Some(Source::Line(of)),
            Contribution::FromTotal { .. } => Some(Source::Total),
            _ => None,
        };
        let variable = step.result.as_ref().ok().and_then(|answer| answer.variable.as_deref());
        self.sources.assign(&step.changes, variable, source);
    }

    fn take_in(&mut self, number: usize, contribution: Contribution) {
        let left_out = |reason: &str| {
            let message = format!("`total` leaves out line {number}, which {reason}");
            Some(Diagnostic::note(Kind::Definition, message))
        };
        match contribution {
            Contribution::Nothing | Contribution::Repeat { is_doubtful: false, .. } => {}
            Contribution::Blank => *self = Self::default(),
            Contribution::Term { value, after } => {
                if let Some(above) = after {
                    let message = format!(
                        "`total` counts both line {above} and line {number}, which goes on from it"
                    );
                    let note = Diagnostic::note(Kind::Definition, message);
                    self.counted_again =
                        Some(note.hint("to count only the result, make them one line"));
                }
                self.keep((number, value));
            }
            Contribution::Repeat { of, .. } => {
                self.left_out = left_out(&format!("is line {of} in another unit"));
            }
            Contribution::NoQuantity => self.left_out = left_out("is no quantity"),
            Contribution::Failure => {
                self.fault.get_or_insert_with(|| {
                    let message = format!("`total` needs line {number}, which has no answer");
                    Diagnostic::error(Kind::UnknownName, message)
                        .hint("mend it, or start it with `#` if it is only text")
                });
            }
            Contribution::FromTotal { sum, is_another } => {
                if sum.is_some() {
                    self.sum = sum;
                    self.terms.clear();
                }
                if is_another {
                    self.left_out = left_out("is worked out from a total");
                }
            }
        }
    }

    fn keep(&mut self, term: Term) {
        if self.terms.len() < MAX_TERMS {
            self.terms.push(term);
        } else if self.fault.is_none() {
            let message = format!("`total` adds at most {MAX_TERMS} answers at once");
            let advice = "a `total` on the way lets it go on";
            self.fault = Some(Diagnostic::error(Kind::Limit, message).hint(advice));
        }
    }
}
