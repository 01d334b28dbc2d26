//! Settles what each lexeme means, from its spacing and its neighbours.

use smallvec::SmallVec;

use super::faults::{stray, syntax_error};
use super::lexer::lowered;
use super::literal::{Commas, Reader};
use super::token::{Role, Token};
use super::words::keyword;
use super::{Lexeme, MAX_NESTING, Meaning, Op, Shape, Vocabulary, spelling, too_deep};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::{Exponent, Number};

/// The most words in one name, as in `British thermal unit`.
const MAX_PHRASE_WORDS: usize = 5;
/// A larger number after `m-` is no exponent that anybody means.
const MAX_BARE_EXPONENT: i16 = 12;

pub(super) struct Tokenizer<'a> {
    source: &'a str,
    lexemes: &'a [Lexeme],
    vocabulary: &'a dyn Vocabulary,
    decimal_comma: bool,
    at: usize,
    pub(super) tokens: Vec<Token>,
    pub(super) guesses: Vec<Diagnostic>,
    /// For each open parenthesis, the most arguments that it may hold.
    open: SmallVec<[usize; 4]>,
    /// After a degree, `'` and `"` are minutes and seconds of arc.
    in_degrees: bool,
    /// After `x/2`, a further slash divides the whole: `x/2/3`.
    divided: bool,
    /// The first name of the unit being read.
    unit_start: Option<Span>,
}

impl<'a> Tokenizer<'a> {
    pub(super) fn new(
        source: &'a str,
        lexemes: &'a [Lexeme],
        vocabulary: &'a dyn Vocabulary,
        decimal_comma: bool,
    ) -> Self {
        Self {
            source,
            lexemes,
            vocabulary,
            decimal_comma,
            at: 0,
            tokens: Vec::with_capacity(lexemes.len() + 4),
            guesses: Vec::new(),
            open: SmallVec::new(),
            in_degrees: false,
            divided: false,
            unit_start: None,
        }
    }

    pub(super) fn run(&mut self) -> Result<()> {
        while let Some(&Lexeme { shape, span }) = self.lexemes.get(self.at) {
            let role = match shape {
                Shape::Digits | Shape::Radix | Shape::Vulgar => {
                    self.number()?;
                    continue;
                }
                Shape::Word => {
                    self.word();
                    continue;
                }
                Shape::Minus if self.bare_exponent()? => continue,
                // The full stop of an abbreviation: `5 in. to cm`.
                Shape::Dot
                    if self.text(0) == "."
                        && self.touches(0)
                        && !self.touches(1)
                        && self.after_operand() =>
                {
                    self.at += 1;
                    continue;
                }
                Shape::Quote { double } if self.in_degrees => {
                    Role::Implied(if double { "″" } else { "′" })
                }
                Shape::Quote { .. } => Role::Name,
                Shape::Superscript => {
                    let digits: String = span.of(self.source).chars().filter_map(lowered).collect();
                    Role::PowerAfter(
                        Number::parse(&digits).and_then(|power| power.to_exponent()).at(span)?,
                    )
                }
                Shape::Bracket => Role::Bracket,
                Shape::Plus => Role::Op(Op::Plus),
                Shape::Minus => Role::Op(Op::Minus),
                Shape::PlusMinus => Role::Op(Op::PlusMinus),
                Shape::Times => Role::Op(Op::Times),
                Shape::Slash => Role::Op(self.slash()),
                Shape::Divide => Role::Op(Op::Over),
                Shape::Dot if self.text(0) != "." && self.shape(1) == Some(Shape::Digits) => {
                    Role::Op(Op::Times)
                }
                Shape::Dot => Role::Op(Op::Join),
                Shape::Caret => Role::Op(Op::Power),
                Shape::Root => Role::PowerBefore(Exponent::new(1, 2)?),
                Shape::Arrow => Role::Op(Op::To),
                Shape::Compare(comparison) => Role::Op(Op::Compare(comparison)),
                Shape::Open => self.open_parenthesis(span)?,
                Shape::Close => {
                    self.open.pop();
                    Role::Close
                }
                Shape::Comma if self.open.last().is_some_and(|&arguments| arguments > 0) => {
                    Role::Comma
                }
                Shape::Comma => Role::Op(Op::Also),
                Shape::Assign
                | Shape::Colon
                | Shape::Semicolon
                | Shape::Comment
                | Shape::Unknown => {
                    return Err(stray(self.source, span));
                }
            };
            self.take(role, 1);
        }
        Ok(())
    }

    fn shape(&self, ahead: usize) -> Option<Shape> {
        self.lexemes.get(self.at + ahead).map(|lexeme| lexeme.shape)
    }

    fn text(&self, ahead: usize) -> &'a str {
        self.lexemes.get(self.at + ahead).map_or("", |lexeme| lexeme.span.of(self.source))
    }

    fn span(&self, length: usize) -> Span {
        self.lexemes[self.at].span.join(self.lexemes[self.at + length - 1].span)
    }

    /// Whether there is a lexeme this far ahead with no space before it.
    fn touches(&self, ahead: usize) -> bool {
        let at = self.at + ahead;
        at > 0
            && self
                .lexemes
                .get(at)
                .is_some_and(|lexeme| self.lexemes[at - 1].span.end == lexeme.span.start)
    }

    fn last_role(&self) -> Option<&Role> {
        self.tokens.last().map(|token| &token.role)
    }

    fn after_operand(&self) -> bool {
        self.last_role().is_some_and(Role::ends_operand)
    }

    /// Makes the next lexemes one token.
    fn take(&mut self, role: Role, length: usize) {
        let span = self.span(length);
        self.at += length;
        self.push(role, span);
    }

    fn push(&mut self, role: Role, span: Span) {
        if role.starts_operand() && self.after_operand() {
            let gap = if matches!(role, Role::Number(_)) { Op::Beside } else { Op::Join };
            self.tokens
                .push(Token { role: Role::Op(gap), span: Span::new(span.start, span.start) });
        }
        match role {
            Role::Name => {
                self.in_degrees = matches!(span.of(self.source), "°" | "º" | "˚" | "deg" | "′");
                self.unit_start.get_or_insert(span);
            }
            Role::Op(Op::Per | Op::Join | Op::Power | Op::Fraction)
            | Role::PowerAfter(_)
            | Role::Implied(_) => {}
            Role::Number(_) | Role::Op(Op::Also) => self.unit_start = None,
            _ => {
                self.divided = role == Role::Op(Op::Over)
                    && self.lexemes.get(self.at).is_some_and(|next| next.span.start == span.end);
                self.in_degrees = false;
                self.unit_start = None;
            }
        }
        self.tokens.push(Token { role, span });
    }

    fn open_parenthesis(&mut self, span: Span) -> Result<Role> {
        let depth = self.open.len();
        if depth >= MAX_NESTING {
            return Err(too_deep().at(span));
        }
        let function = self.tokens.last().filter(|token| token.role == Role::Function);
        self.open.push(function.map_or(0, |token| {
            match self.vocabulary.meaning(token.span.of(self.source)) {
                Meaning::Function(arguments) => arguments.max(1),
                _ => usize::MAX,
            }
        }));
        Ok(Role::Open(depth))
    }

    fn number(&mut self) -> Result<()> {
        let commas = match self.open.last() {
            _ if self.decimal_comma => Commas::Decimal,
            Some(2..) => Commas::Separate,
            _ => Commas::Group,
        };
        let is_sign = |token: &&Token| matches!(token.role, Role::Op(Op::Minus | Op::Plus));
        let before = self.tokens.iter().rev().find(|token| !is_sign(token));
        let stands_alone = before.is_some_and(|token| token.role == Role::Op(Op::Power));
        let literal =
            Reader { source: self.source, lexemes: &self.lexemes[self.at..], commas, stands_alone }
                .read()?;
        let span = self.span(literal.length);
        self.guesses.extend(literal.guess);
        self.take(Role::Number(literal.value), literal.length);
        if literal.clock_parts > 0 { self.clock_unit(literal.clock_parts, span) } else { Ok(()) }
    }

    /// Gives a time such as `1:30:00` the unit of its first part.
    fn clock_unit(&mut self, parts: usize, span: Span) -> Result<()> {
        let (typed, next) = (span.of(self.source), self.text(0));
        let has_unit = self.shape(0) == Some(Shape::Word)
            && self.vocabulary.has_dimension(next)
            && !matches!(next, "in" | "as");
        let in_hours = ["h", "hr", "hrs", "hour", "hours"].contains(&next);
        let in_minutes = ["min", "mins", "minute", "minutes"].contains(&next);
        if in_hours
            || (in_minutes && parts == 2)
            || (has_unit && self.vocabulary.same_dimension(next, "°"))
        {
            return Ok(());
        }
        let is_pace = next == "per" || (next == "/" && self.shape(1) == Some(Shape::Word));
        let unit = match parts {
            3 if !has_unit => "hour",
            2 if is_pace => {
                let note = Diagnostic::note(
                    Kind::Ambiguous,
                    format!("`{typed}` is read as minutes and seconds"),
                );
                self.guesses
                    .push(note.at(span).hint(format!("write `{typed} min` or `{typed} h`")));
                "minute"
            }
            2 => {
                let message =
                    format!("`{typed}` could be hours and minutes, or minutes and seconds");
                let error = Diagnostic::error(Kind::Ambiguous, message).at(span);
                return Err(error.hint(format!("write `{typed} h` or `{typed} min`")));
            }
            _ => {
                return Err(syntax_error(
                    format!("`{typed}` is in hours, minutes and seconds, and takes no other unit"),
                    span,
                ));
            }
        };
        self.push(Role::Implied(unit), span);
        Ok(())
    }

    fn word(&mut self) {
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

    /// Takes the `-1` of `s-1`, if that is what this minus starts.
    fn bare_exponent(&mut self) -> Result<bool> {
        let Some(&Token { role: Role::Name, span: name }) = self.tokens.last() else {
            return Ok(false);
        };
        let power = self
            .text(1)
            .parse::<i16>()
            .ok()
            .filter(|power| (1..=MAX_BARE_EXPONENT).contains(power));
        let Some(power) = power.filter(|_| self.touches(0) && self.touches(1)) else {
            return Ok(false);
        };
        let number_goes_on = self.touches(2)
            && match self.shape(2) {
                Some(Shape::Slash | Shape::Comma) => self.shape(3) == Some(Shape::Digits),
                next => matches!(
                    next,
                    Some(
                        Shape::Word
                            | Shape::Quote { .. }
                            | Shape::Caret
                            | Shape::Superscript
                            | Shape::Colon
                            | Shape::Vulgar
                    )
                ),
            };
        let unit = spelling(name.of(self.source));
        if number_goes_on
            || self.vocabulary.meaning(&unit) == Meaning::Variable
            || !self.vocabulary.has_dimension(&unit)
        {
            return Ok(false);
        }
        let next = self.text(2);
        let next_is_keyword = matches!(next, "in" | "as")
            && self.shape(3) == Some(Shape::Word)
            && !matches!(self.text(3), "to" | "in");
        let repeats_start = |start: Span| {
            self.text(3) != "-" && self.vocabulary.same_dimension(start.of(self.source), next)
        };
        if self.shape(2) == Some(Shape::Word)
            && !next_is_keyword
            && (self.vocabulary.same_dimension(&unit, next)
                || self.unit_start.is_some_and(repeats_start))
        {
            let span = self.span(2);
            let written = |between: String| {
                [&self.source[..span.start], &between, &self.source[span.end..]].concat()
            };
            return Err(Diagnostic::error(
                Kind::Ambiguous,
                "this could be a subtraction or an exponent",
            )
            .at(span)
            .hint(format!("to subtract, write `{}`", written(format!(" - {power}")).trim()))
            .hint(format!("for an exponent, write `{}`", written(format!("^-{power}")).trim())));
        }
        self.take(Role::PowerAfter(Exponent::whole(-power)), 2);
        Ok(true)
    }

    /// The rank of a slash: with no spaces it stays inside a unit or a number.
    fn slash(&self) -> Op {
        if self.divided || !self.touches(0) || !self.touches(1) {
            return Op::Over;
        }
        let is_pi = |word: &str| matches!(word, "pi" | "π");
        let is_unit = |word: &str| {
            !is_pi(word) && (word == "min" || self.vocabulary.meaning(word) == Meaning::Other)
        };
        let unit_at = |ahead: usize| match self.shape(ahead) {
            Some(Shape::Word) => {
                is_unit(self.text(ahead))
                    && keyword(self.text(ahead)).is_none_or(|role| role.starts_operand())
            }
            shape => matches!(shape, Some(Shape::Quote { .. } | Shape::Bracket)),
        };
        let parentheses =
            (1..=MAX_NESTING).take_while(|&ahead| self.shape(ahead) == Some(Shape::Open)).count();
        if unit_at(1 + parentheses) {
            return Op::Per;
        }
        let Some(base) = self.last_base() else { return Op::Over };
        let name = if base.role == Role::Name { base.span.of(self.source) } else { "" };
        let number_before = matches!(base.role, Role::Number(_)) || is_pi(name);
        let number_after = self.shape(1) == Some(Shape::Digits);
        if number_before && (number_after || is_pi(self.text(1))) {
            Op::Fraction
        } else if base.role == Role::Name && is_unit(name) && number_after && unit_at(2) {
            Op::Per
        } else {
            Op::Over
        }
    }

    /// The last operand, without its exponent.
    fn last_base(&self) -> Option<&Token> {
        match &self.tokens[..] {
            [.., base, Token { role: Role::PowerAfter(_), .. }]
            | [.., base, Token { role: Role::Op(Op::Power), .. }, _]
            | [
                ..,
                base,
                Token { role: Role::Op(Op::Power), .. },
                Token { role: Role::Op(Op::Minus), .. },
                _,
            ]
            | [.., base] => Some(base),
            [] => None,
        }
    }
}
