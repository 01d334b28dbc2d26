//! A line as pieces that can be replaced and moved, each remembering where it was typed.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::eval::context::Context;
use crate::quantity::Unit;
use crate::registry::{Key, Section, View};
use crate::syntax::{Head, Token, TokenKind as Is, keyword, lex, spelling};

#[derive(Clone)]
pub(super) struct Piece {
    pub(super) text: String,
    pub(super) kind: Is,
    pub(super) is_tight: bool,
    /// A name of the user's own is never English.
    pub(super) is_variable: bool,
    /// Nor is a unit of the user's, though a question may ask about it.
    is_users: bool,
    pub(super) origin: Span,
}

#[derive(Clone)]
pub(super) struct Sentence<'a> {
    pub(super) context: Context<'a>,
    pub(super) pieces: Vec<Piece>,
}

/// A line of the language, made from another.
pub(in crate::eval) struct Rewritten {
    pub(in crate::eval) text: String,
    /// The place of each piece in the text, and in the line that was typed.
    places: Vec<(Span, Span)>,
    /// The word that was taken to multiply or divide, if there is one.
    pub(in crate::eval) rate: Option<Span>,
    pub(in crate::eval) wanted: Option<Wanted>,
}

/// What words such as `how heavy` say that the answer measures.
#[derive(Clone, Copy)]
pub(in crate::eval) struct Wanted {
    pub(in crate::eval) name: &'static str,
    /// A unit of each dimension that will do.
    pub(in crate::eval) units: &'static [&'static str],
    pub(in crate::eval) place: Span,
}

impl Rewritten {
    pub(super) fn wanting(self, wanted: Option<Wanted>) -> Self {
        Self { wanted, ..self }
    }

    /// Where a part of the text was typed.
    pub(in crate::eval) fn origin(&self, span: Span) -> Span {
        let within = |touches: bool| {
            let reach = usize::from(touches);
            let near = self.places.iter().filter(move |(place, _)| {
                place.start < span.end + reach && span.start < place.end + reach
            });
            near.map(|&(_, origin)| origin).reduce(Span::join)
        };
        within(false).or_else(|| within(true)).unwrap_or_default()
    }
}

impl<'a> Sentence<'a> {
    pub(super) fn new(context: Context<'a>, line: &str, tokens: &[Token]) -> Self {
        let statements = tokens.split(|token| token.is(Is::Semicolon));
        let heads = statements.filter_map(|statement| Head::split(statement).ok()?.0);
        let assigned: Vec<&str> = heads
            .flat_map(|head| head.parameters.into_iter().flatten().chain([head.name]))
            .map(|name| name.of(line))
            .collect();
        let piece = |token: &Token| {
            let text = token.span.of(line);
            Piece {
                text: text.to_owned(),
                kind: token.kind,
                is_tight: token.tight_left,
                is_variable: assigned.contains(&text) || context.binding(text).is_some(),
                is_users: token.is(Is::Word) && context.view().is_users(text),
                origin: token.span,
            }
        };
        Self { context, pieces: tokens.iter().map(piece).collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.pieces.len()
    }

    pub(super) fn text(&self, at: usize) -> &str {
        self.pieces.get(at).map_or("", |piece| &piece.text)
    }

    pub(super) fn is(&self, at: usize, kind: Is) -> bool {
        self.pieces.get(at).is_some_and(|piece| piece.kind == kind)
    }

    pub(super) fn is_tight(&self, at: usize) -> bool {
        self.pieces.get(at).is_some_and(|piece| piece.is_tight)
    }

    pub(super) fn is_number(&self, at: usize) -> bool {
        self.is(at, Is::Digits) || self.is(at, Is::Vulgar)
    }

    /// The word in lower case, unless it is a variable.
    pub(super) fn word(&self, at: usize) -> Option<String> {
        let piece =
            self.pieces.get(at).filter(|piece| piece.kind == Is::Word && !piece.is_variable)?;
        Some(piece.text.to_lowercase())
    }

    /// The same, unless it is a unit of the user's.
    pub(super) fn english(&self, at: usize) -> Option<String> {
        self.word(at).filter(|_| !self.pieces[at].is_users)
    }

    /// Whether the piece is a number, and not the exponent of a unit.
    pub(super) fn is_bare_number(&self, at: usize) -> bool {
        let caret = at.saturating_sub(1 + usize::from(self.is(at.wrapping_sub(1), Is::Minus)));
        self.is_number(at)
            && !(self.is(caret, Is::Caret) && self.unit(caret.wrapping_sub(1)).is_some())
    }

    /// Whether the pieces are the base or the exponent of a power.
    pub(super) fn is_in_power(&self, Range { start, end }: Range<usize>) -> bool {
        let sign = start.wrapping_sub(1);
        let is_signed = self.is(sign, Is::Minus) || matches!(self.text(sign), "minus" | "negative");
        let start = start - usize::from(is_signed);
        self.is(start.wrapping_sub(1), Is::Caret)
            || self.phrase_before("raise", 0, start).is_some()
            || self.is(end, Is::Caret)
            || self.is(end, Is::Superscript)
            || self.phrase("raise", end).is_some()
            || matches!(self.word(end).as_deref().and_then(keyword), Some(Is::PowerAfter(_)))
    }

    pub(super) fn unit(&self, at: usize) -> Option<Unit> {
        self.word(at).and_then(|_| self.context.peek(&spelling(self.text(at))))
    }

    /// How many pieces the longest phrase with this role in `[english]` takes, if one starts here.
    pub(super) fn phrase(&self, role: &str, at: usize) -> Option<usize> {
        let phrases = View::BUILTIN.get(Section::English, role)?.all(Key::Value);
        let length = |phrase: &str| {
            let mut count = 0;
            for word in phrase.split(' ') {
                let piece = self
                    .pieces
                    .get(at + count)
                    .filter(|piece| !piece.is_variable && !piece.is_users)?;
                let is_same = piece.text.eq_ignore_ascii_case(word)
                    || (word == "'" && piece.kind == Is::Quote { double: false });
                count += is_same.then_some(1)?;
            }
            Some(count)
        };
        phrases.filter_map(length).max()
    }

    /// The same for a phrase that ends just before `end`.
    pub(super) fn phrase_before(&self, role: &str, start: usize, end: usize) -> Option<usize> {
        (start..end).find(|&at| self.phrase(role, at) == Some(end - at)).map(|at| end - at)
    }

    /// Puts text in the place of some pieces, with a space on both sides. Tells where it ends.
    pub(super) fn replace(&mut self, range: Range<usize>, text: &str) -> usize {
        let near = |at: usize| self.pieces[at.min(self.len() - 1)].origin;
        let (first, last) = (near(range.start), near(range.end.max(range.start + 1) - 1));
        let origin = first.join(last);
        let pieces: Vec<Piece> = lex(text)
            .iter()
            .map(|token| Piece {
                text: token.span.of(text).to_owned(),
                kind: token.kind,
                is_tight: token.tight_left,
                is_variable: false,
                is_users: false,
                origin,
            })
            .collect();
        let end = range.start + pieces.len();
        self.pieces.splice(range, pieces);
        if let Some(next) = self.pieces.get_mut(end) {
            next.is_tight &= next.kind == Is::Close;
        }
        end
    }

    pub(super) fn written(&self) -> Rewritten {
        let (mut text, mut places) = (String::new(), Vec::new());
        for piece in &self.pieces {
            if !piece.is_tight && !text.is_empty() {
                text.push(' ');
            }
            places.push((Span::new(text.len(), text.len() + piece.text.len()), piece.origin));
            text.push_str(&piece.text);
        }
        Rewritten { text, places, rate: None, wanted: None }
    }
}
