//! Words: keywords, names of several words, and several names in one word.

use smallvec::SmallVec;

use super::Tokenizer;
use crate::diagnostic::Span;
use crate::number::Number;
use crate::syntax::token::Role;
use crate::syntax::words::keyword;
use crate::syntax::{Meaning, Op, Shape, spelling};

/// The most words in one name, as in `British thermal unit`.
const MAX_PHRASE_WORDS: usize = 5;

impl Tokenizer<'_> {
    pub(super) fn word(&mut self) {
        let word = self.text(0);
        let meaning = self.vocabulary.meaning(word);
        if meaning != Meaning::Variable
            && let Some(length) = self.phrase_length()
        {
            return self.take(Role::Name, length);
        }
        let before_number = matches!(self.shape(1), Some(Shape::Digits | Shape::Vulgar));
        let before_parenthesis = self.shape(1) == Some(Shape::Open);
        let role = match (keyword(word), meaning) {
            // `2 hours and 15 minutes`.
            (Some(Role::Op(Op::Also)), _) if before_number && self.after_operand() => {
                return self.at += 1;
            }
            (Some(Role::Op(Op::Per)), _) if before_number => Role::Op(self.before_number()),
            (Some(role), _) => role,
            (_, Meaning::Function(_))
                if before_parenthesis
                    && (word != "min" || self.touches(1) || !self.after_operand()) =>
            {
                Role::Function
            }
            (_, Meaning::Other) if word == "x" && before_number && self.after_operand() => {
                Role::Op(Op::Times)
            }
            // `50 km an hour`, but `half a cup`.
            (_, Meaning::Other)
                if matches!(word, "a" | "an")
                    && self.vocabulary.has_dimension(self.text(1))
                    && !self.vocabulary.has_dimension(word) =>
            {
                let follows_unit = self
                    .tokens
                    .last()
                    .is_some_and(|last| self.vocabulary.has_dimension(last.span.of(self.source)));
                if !follows_unit {
                    return self.at += 1;
                }
                Role::Op(Op::Per)
            }
            (_, Meaning::Other) if self.packed_units() => return,
            _ => Role::Name,
        };
        let abbreviated = matches!(role, Role::PowerBefore(_)) && self.text(1) == ".";
        self.take(role, 1 + usize::from(abbreviated));
    }

    /// How many lexemes the longest name of several words takes: `light years`, `fl. oz`, `foot-pound`.
    fn phrase_length(&self) -> Option<usize> {
        if !matches!(self.shape(1), Some(Shape::Word | Shape::Minus | Shape::Dot)) {
            return None;
        }
        let mut ends: SmallVec<[usize; MAX_PHRASE_WORDS]> = SmallVec::new();
        let mut end = 1;
        while ends.len() + 1 < MAX_PHRASE_WORDS {
            let hyphen = self.text(end) == "-" && self.touches(end) && self.touches(end + 1);
            let full_stop = self.text(end) == "." && self.touches(end) && !self.touches(end + 1);
            end += usize::from(hyphen || full_stop);
            if self.shape(end) != Some(Shape::Word)
                || self.text(end) == "to"
                || self.text(0) == "to"
            {
                break;
            }
            end += 1;
            ends.push(end);
        }
        ends.into_iter().rev().find(|&end| {
            let joined = spelling(self.span(end).of(self.source));
            self.vocabulary.is_phrase(&joined)
                && self.vocabulary.meaning(self.text(end - 1)) != Meaning::Variable
                // The power in `newton meter^2` is the metre's alone.
                && !(self.is_power(end) && self.vocabulary.is_product(&joined))
        })
    }

    fn is_power(&self, ahead: usize) -> bool {
        matches!(self.shape(ahead), Some(Shape::Caret | Shape::Superscript))
            || matches!(keyword(self.text(ahead)), Some(Role::PowerAfter(_)))
            || (self.text(ahead) == "-" && self.touches(ahead))
    }

    /// Splits the word of `1h30min` or `5ft10`, if its parts are units of one dimension.
    fn packed_units(&mut self) -> bool {
        let word = self.text(0);
        if !word.bytes().any(|byte| byte.is_ascii_digit())
            || !self.touches(0)
            || !matches!(self.last_role(), Some(Role::Number(_)))
        {
            return false;
        }
        let start = self.span(1).start;
        let mut parts = Vec::new();
        for chunk in
            word.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit())
        {
            let from = parts.last().map_or(start, |last: &Span| last.end);
            parts.push(Span::new(from, from + chunk.len()));
        }
        let first = parts[0].of(self.source);
        let is_exponent = parts.len() == 2 && parts[1].of(self.source).len() == 1;
        let alike = |part: &Span| self.vocabulary.same_dimension(first, part.of(self.source));
        if is_exponent || self.vocabulary.is_phrase(word) || !parts.iter().step_by(2).all(alike) {
            return false;
        }
        for part in parts {
            self.push(Number::parse(part.of(self.source)).map_or(Role::Name, Role::Number), part);
        }
        self.at += 1;
        true
    }
}
