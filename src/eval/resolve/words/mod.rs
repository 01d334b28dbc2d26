//! Says what each word is: a keyword, a variable, a function or a unit. A name of several words
//! becomes one token, and a word that holds several names becomes several.

mod calls;
mod marks;
mod packed;
mod passes;
mod phrases;

use smallvec::SmallVec;

use self::marks::{
    MAX_UNIT_TOKENS, is_ampere, is_between_feet_and_inches, may_convert_in_any_case,
};
pub(super) use self::passes::named;
use super::edit::Tokens;
use crate::diagnostic::Span;
use crate::eval::context::Context;
use crate::eval::scope::Binding;
use crate::number::Number;
use crate::quantity::{Base, Class, UnitRole};
use crate::registry::Section;
use crate::syntax::{
    Comparison, Cursor, NameKind, Token, TokenKind as Is, is_currency_sign, is_last_answer,
    keyword, may_convert, spelling,
};

/// The most words in one name, as in `British thermal unit`.
pub(crate) const MAX_PHRASE_WORDS: usize = 5;

#[expect(clippy::struct_excessive_bools, reason = "each is for a pass of its own")]
struct Namer<'a> {
    context: Context<'a>,
    parameters: &'a [String],
    named: Tokens,
    /// For each open parenthesis, the most arguments that it may hold.
    open: SmallVec<[usize; 4]>,
    /// The unknown of each `solve` so far, which is a variable from there on.
    unknowns: Vec<String>,
    // Whether the later passes have anything to do.
    has_variable: bool,
    has_in: bool,
    has_phrase: bool,
    has_form: bool,
    has_unknown: bool,
    has_currency: bool,
}

impl<'a> Namer<'a> {
    fn of(context: Context<'a>, source: &str, tokens: &[Token], parameters: &'a [String]) -> Self {
        let mut pass = Self {
            context,
            parameters,
            named: Tokens::new(),
            open: SmallVec::new(),
            unknowns: Vec::new(),
            has_variable: false,
            has_in: false,
            has_phrase: false,
            has_form: false,
            has_unknown: false,
            has_currency: false,
        };
        let mut next = Cursor { source, tokens, at: 0, decimal_comma: context.decimal_comma };
        while let Some(&token) = next.get(0) {
            let (kind, length) = pass.next(next, token.kind);
            let last = tokens[next.at + length - 1];
            if let Some(kind) = kind {
                if let Is::Name(NameKind::Unit { role: Some(role), .. }) = kind {
                    pass.has_currency |= role == UnitRole::Currency;
                    pass.has_form |= role == UnitRole::Gauge;
                }
                pass.named.push(Token {
                    kind,
                    span: Span::new(token.span.start, last.span.end),
                    tight_right: last.tight_right,
                    ..token
                });
            }
            next = next.skip(length);
        }
        pass
    }

    /// What the next tokens become, if anything, and how many they are.
    fn next(&mut self, next: Cursor, kind: Is) -> (Option<Is>, usize) {
        if matches!(kind, Is::Word) {
            return self.word(next);
        }
        let last = self.named.last();
        let kind = match kind {
            Is::Digits => {
                self.has_phrase |= last.is_some_and(Token::is_measure);
                self.has_form |= last.is_some_and(|last| last.is(Is::To))
                    || (self.has_in && may_convert(next.text(-1)));
                kind
            }
            Is::Colon => {
                self.has_form = true;
                kind
            }
            Is::Assign if !self.unknowns.is_empty() && !self.open.is_empty() => {
                Is::Compare(Comparison::Equal)
            }
            // UCUM's `m[IU]` is a prefix and a unit, and no product.
            Is::Bracket
                if next.touches(0, Is::Bracket)
                    && last.is_some_and(Token::is_unit)
                    && self.context.view().get(Section::Prefixes, next.text(-1)).is_some() =>
            {
                Is::Unknown
            }
            Is::Quote { double } if self.is_in_degrees() => Is::ArcMark { double },
            Is::Quote { .. } => Is::Name(self.context.unit_kind(&spelling(next.text(0)))),
            // The full stop of an abbreviation: `5 in. to cm`.
            Is::Dot
                if next.text(0) == "."
                    && next.has(0, |dot| dot.tight_left && !dot.tight_right)
                    && last.is_some_and(Token::ends_operand) =>
            {
                return (None, 1);
            }
            Is::Minus if is_between_feet_and_inches(next) => return (None, 1),
            Is::Open => {
                let function = last.filter(|last| last.kind == Is::Name(NameKind::Function));
                self.open.push(
                    function
                        .and_then(|name| self.most_arguments(name.span.of(next.source)))
                        .unwrap_or(0),
                );
                kind
            }
            Is::Close => {
                self.open.pop();
                kind
            }
            // Where there is room for one argument, a comma between digits is the number's.
            Is::Comma => match self.open.last() {
                None | Some(0) => kind,
                Some(1)
                    if next.has(0, Token::is_tight)
                        && next.is(-1, Is::Digits)
                        && next.is(1, Is::Digits) =>
                {
                    kind
                }
                Some(_) => Is::Separator,
            },
            _ => kind,
        };
        (Some(kind), 1)
    }

    fn word(&mut self, next: Cursor) -> (Option<Is>, usize) {
        let word = next.text(0);
        self.has_in |= may_convert_in_any_case(word);
        if word != "to"
            && let Some(length) = self.phrase_length(next)
        {
            return (
                Some(Is::Name(
                    self.context.unit_kind(&spelling(next.span(length).of(next.source))),
                )),
                length,
            );
        }
        // `US$`.
        if next.touches(1, Is::Word)
            && next.text(1).starts_with(is_currency_sign)
            && !self.is_variable(word)
        {
            let kind = self.context.unit_kind(next.span(2).of(next.source));
            if kind.role() == Some(UnitRole::Currency) {
                return (Some(Is::Name(kind)), 2);
            }
        }
        if let Some(keyword) = keyword(word) {
            let is_abbreviated = matches!(keyword, Is::PowerBefore(_)) && next.text(1) == ".";
            return (Some(keyword), 1 + usize::from(is_abbreviated));
        }
        let before = self.named.last().copied();
        let last = || before.filter(Token::ends_operand);
        if self.is_call(next) {
            self.note_unknown(next);
            return (Some(Is::Name(NameKind::Function)), 1);
        }
        // A word before a number may be a function with no parentheses.
        self.has_form |= next.has(1, Token::is_number) && last().is_none();
        if self.is_variable(word) {
            self.has_variable = true;
            return (Some(Is::Name(NameKind::Variable)), 1);
        }
        let kind = match word {
            "x" if last().is_some()
                && (next.has(1, Token::is_number)
                    || next.text(1).starts_with(is_currency_sign)) =>
            {
                Some(Is::Times)
            }
            // `5 km in a mile` is no rate of inches.
            "a" | "an"
                if self.is_measure(next.text(1))
                    && next.text(-1) == "in"
                    && next.is(-2, Is::Word)
                    && self.is_measure(next.text(-2)) =>
            {
                Some(Is::Unknown)
            }
            // `50 km an hour`, but `half a cup`.
            "a" | "an"
                if self.is_measure(next.text(1)) && !self.is_measure(word) && !is_ampere(next) =>
            {
                last().filter(|last| self.may_have_rate(last, next)).map(|_| Is::Per)
            }
            _ if next.has(0, |word| word.tight_left) && self.split_packed_units(next) => None,
            _ => match self.kind_of(word) {
                NameKind::Unit { is_measure: false, role: None } if !self.context.knows(word) => {
                    self.unknown_word(next)
                }
                kind => Some(Is::Name(kind)),
            },
        };
        (kind, 1)
    }

    /// Whether the `a` after this means "per": `$20 an hour`, `5% a year`, but not `1/2 a cup`.
    fn may_have_rate(&self, last: &Token, article: Cursor) -> bool {
        let is_amount = || match last.kind {
            Is::Digits if article.is(-2, Is::Slash) => false,
            Is::Digits => {
                article.text(-2).starts_with(is_currency_sign)
                    || (self.context.measures(article.text(1), Base::TIME)
                        && Number::parse(article.text(-1))
                            .is_ok_and(|count| count.is_whole() && !count.is_one()))
            }
            _ => self.context.peek(article.text(-1)).is_some_and(|unit| !unit.has(Class::Constant)),
        };
        last.is_measure() || is_amount()
    }

    fn is_measure(&self, word: &str) -> bool {
        matches!(self.context.unit_kind(word), NameKind::Unit { is_measure: true, .. })
    }

    /// It may yet be a keyword in capitals, or two units with an exponent between them: `m2K`.
    fn unknown_word(&mut self, next: Cursor) -> Option<Is> {
        let (word, token) = (next.text(0), next.tokens[next.at]);
        (self.has_form, self.has_unknown) = (true, true);
        let halves = word.find(['2', '3']).map(|at| word.split_at(at + 1));
        let Some((first, second)) = halves.filter(|&(first, second)| {
            self.is_measure(first) && self.is_measure(second) && !next.has(-1, Token::is_number)
        }) else {
            return keyword(&word.to_lowercase()).or(Some(Is::Name(self.kind_of(word))));
        };
        let cut = token.span.start + first.len();
        let kind = |half: &str| Is::Name(self.context.unit_kind(half));
        let halves = [
            Token {
                kind: kind(first),
                span: Span::new(token.span.start, cut),
                tight_right: true,
                ..token
            },
            Token {
                kind: kind(second),
                span: Span::new(cut, token.span.end),
                tight_left: true,
                ..token
            },
        ];
        self.named.extend(halves);
        None
    }

    fn kind_of(&self, word: &str) -> NameKind {
        if word.is_ascii() {
            self.context.unit_kind(word)
        } else {
            self.context.unit_kind(&spelling(word))
        }
    }

    fn is_variable(&self, word: &str) -> bool {
        is_last_answer(word)
            || self.parameters.iter().any(|parameter| parameter == word)
            || self.unknowns.iter().any(|unknown| unknown == word)
            || matches!(self.context.binding(word), Some(Binding::Variable(_)))
    }

    /// After a degree, `'` and `"` are minutes and seconds of arc.
    fn is_in_degrees(&self) -> bool {
        let is_passed = |token: &&Token| {
            token.is_number()
                || matches!(
                    token.kind,
                    Is::ArcMark { .. } | Is::Slash | Is::Comma | Is::And | Is::Dot
                )
        };
        let unit = self.named.iter().rev().take(MAX_UNIT_TOKENS).find(|token| !is_passed(token));
        matches!(unit.and_then(Token::role), Some(UnitRole::Degree | UnitRole::ArcMinute))
    }
}
