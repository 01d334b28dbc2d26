//! A line as pieces that can be replaced and moved, each remembering where it was typed.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::eval::context::Context;
use crate::quantity::{Base, Unit, UnitRole};
use crate::registry::{Standing, english_words_like};
use crate::syntax::{
    Head, Token, TokenKind as Is, is_currency_sign, is_to, keyword, lex, may_be_to, spelling,
};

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
    pub(super) line: &'a str,
    pub(super) pieces: Vec<Piece>,
    pub(super) wanted: Option<Wanted>,
    /// The first place that has been rewritten on a guess.
    pub(super) guess: Option<Span>,
}

/// Rewrites the pieces from a place on, if it applies there, and tells where to go on.
pub(super) type Rule = fn(&mut Sentence, usize) -> Option<usize>;

/// A line of the language, made from another.
pub(in crate::eval) struct Rewritten {
    pub(in crate::eval) text: String,
    /// The place of each piece in the text, and in the line that was typed.
    pub(super) places: Vec<(Span, Span)>,
    /// The word that was taken to multiply or divide, if there is one.
    pub(in crate::eval) rate: Option<Span>,
    pub(in crate::eval) guess: Option<Span>,
    /// Whether it has one of several targets, of which the answer's size is to pick.
    pub(in crate::eval) is_one_size: bool,
    pub(in crate::eval) wanted: Option<Wanted>,
}

/// What words such as `how heavy` say that the answer measures.
#[derive(Clone, Copy)]
pub(in crate::eval) struct Wanted {
    pub(in crate::eval) name: &'static str,
    /// The role that lists a unit of each dimension that will do.
    pub(in crate::eval) units: &'static str,
    pub(in crate::eval) place: Span,
    /// An answer of another kind is then an error. Words that only name the kind make it a guess.
    pub(in crate::eval) is_asked: bool,
}

impl Rewritten {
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
    pub(super) fn new(context: Context<'a>, line: &'a str, tokens: &[Token]) -> Self {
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
        Self {
            context,
            line,
            pieces: tokens.iter().map(piece).collect(),
            wanted: None,
            guess: None,
        }
    }

    /// Goes through the pieces once, with the first rule that applies at each.
    pub(super) fn apply(&mut self, rules: &[Rule]) {
        let mut at = 0;
        while at < self.len() {
            at = rules.iter().find_map(|rule| rule(self, at)).unwrap_or(at + 1);
        }
    }

    pub(super) fn mark_guess(&mut self, pieces: Range<usize>) {
        self.guess = self.guess.or(self.place(pieces));
    }

    /// Where the pieces were typed.
    pub(super) fn place(&self, pieces: Range<usize>) -> Option<Span> {
        self.pieces[pieces].iter().map(|piece| piece.origin).reduce(Span::join)
    }

    /// What was typed in the place of the piece.
    pub(super) fn typed(&self, at: usize) -> &str {
        self.pieces.get(at).map_or("", |piece| piece.origin.of(self.line))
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

    pub(super) fn says(&self, at: usize, word: &str) -> bool {
        self.english(at).is_some_and(|own| own == word)
    }

    /// Any piece in lower case and with plain marks, unless it is a name of the user's.
    pub(super) fn plain(&self, at: usize) -> Option<String> {
        let piece = self.pieces.get(at).filter(|piece| !piece.is_variable && !piece.is_users)?;
        Some(match piece.kind {
            Is::Quote { double: true } => "\"".to_owned(),
            Is::Quote { double: false } => "'".to_owned(),
            _ => piece.text.to_lowercase(),
        })
    }

    pub(super) fn is_to(&self, at: usize) -> bool {
        self.word(at).is_some_and(|word| is_to(&word))
    }

    /// Whether a currency's sign and its number start here.
    pub(super) fn is_price(&self, at: usize) -> bool {
        self.text(at).ends_with(is_currency_sign) && self.is_number(at + 1)
    }

    /// Whether the piece is a `to`, or a word that may be one.
    pub(super) fn converts(&self, at: usize) -> bool {
        self.is(at, Is::To) || self.word(at).is_some_and(|word| may_be_to(Is::Word, &word))
    }

    /// Whether the piece is a minus that touches both its neighbours.
    pub(super) fn is_hyphen(&self, at: usize) -> bool {
        self.is(at, Is::Minus) && self.is_tight(at) && self.is_tight(at + 1)
    }

    /// Whether the piece is a slash or a `per`.
    pub(super) fn is_per(&self, at: usize) -> bool {
        self.is(at, Is::Slash) || self.says(at, "per")
    }

    /// Whether the piece is a number, and not the exponent of a unit.
    pub(super) fn is_bare_number(&self, at: usize) -> bool {
        let caret = at.saturating_sub(1 + usize::from(self.is(at.wrapping_sub(1), Is::Minus)));
        self.is_number(at)
            && !(self.is(caret, Is::Caret) && self.unit(caret.wrapping_sub(1)).is_some())
    }

    /// How many such numbers the sentence has.
    pub(super) fn count_numbers(&self) -> usize {
        (0..self.len()).filter(|&at| self.is_bare_number(at)).count()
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

    /// Whether the word is a unit, or has a rival that could be taken for it.
    pub(super) fn may_be_unit(&self, at: usize) -> bool {
        let has_rival = || {
            let rivals = self.context.view().rivals(self.text(at));
            rivals.iter().any(|rival| rival.standing != Standing::Offered)
        };
        self.unit(at).is_some() || (self.word(at).is_some() && has_rival())
    }

    /// Whether the word is this very unit, in any of its spellings.
    pub(super) fn is_unit(&self, at: usize, name: &str) -> bool {
        self.unit(at).zip(self.context.peek(name)).is_some_and(|(own, other)| {
            own.as_single().zip(other.as_single()).is_some_and(|(own, other)| own.is_same(other))
        })
    }

    pub(super) fn has_role(&self, at: usize, role: UnitRole) -> bool {
        self.unit(at).is_some_and(|unit| unit.role() == Some(role))
    }

    /// Whether the word is the `degrees` before a scale's name, also if the user has redefined it.
    pub(super) fn says_degrees(&self, at: usize) -> bool {
        self.has_role(at, UnitRole::Degree) || self.is_unit(at, "degree")
    }

    /// Whether the piece may stand between the sides of a thing: `x`, `by`.
    pub(super) fn is_cross(&self, at: usize) -> bool {
        self.says(at, "x") || self.phrase("side", at).is_some()
    }

    pub(super) fn is_length(&self, at: usize) -> bool {
        self.pieces.get(at).is_some_and(|piece| !piece.is_variable)
            && self.context.measures(&spelling(self.text(at)), Base::LENGTH)
    }

    pub(super) fn is_length_or_mark(&self, at: usize) -> bool {
        self.is_length(at) || [false, true].iter().any(|&double| self.is(at, Is::Quote { double }))
    }

    /// Whether several words make the name of one unit.
    pub(super) fn is_name(&self, words: Range<usize>) -> bool {
        let texts: Option<Vec<&str>> =
            words.map(|at| self.is(at, Is::Word).then(|| self.text(at))).collect();
        texts.is_some_and(|texts| texts.len() > 1 && self.context.knows(&texts.join("_")))
    }

    /// How many pieces the longest phrase with this role in `[english]` takes, if one starts here.
    pub(super) fn phrase(&self, role: &str, at: usize) -> Option<usize> {
        let piece = self.pieces.get(at)?;
        let start = if piece.kind == (Is::Quote { double: false }) { "'" } else { &piece.text };
        english_words_like(role, start).filter_map(|phrase| self.matches(phrase, at)).max()
    }

    /// How many pieces the phrase takes, if it starts here.
    pub(super) fn matches(&self, phrase: &str, at: usize) -> Option<usize> {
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
    }

    /// The pieces of the first phrase with this role.
    pub(super) fn find(&self, role: &str) -> Option<Range<usize>> {
        (0..self.len()).find_map(|at| Some(at..at + self.phrase(role, at)?))
    }

    /// How many pieces a phrase with this role takes, if one ends just before `end`.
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
        Rewritten {
            text,
            places,
            rate: None,
            guess: self.guess,
            is_one_size: false,
            wanted: self.wanted,
        }
    }
}
