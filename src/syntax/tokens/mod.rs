//! Settles what each lexeme means, from its spacing and its neighbours.

mod names;
mod numbers;
mod operators;

use smallvec::SmallVec;

use super::faults::stray;
use super::lexer::lowered;
use super::token::{Role, Token};
use super::{Lexeme, MAX_NESTING, Meaning, Op, Shape, Vocabulary, too_deep};
use crate::diagnostic::{At, Diagnostic, Result, Span};
use crate::number::{Exponent, Number};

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
                Shape::Minus if self.tight_minus()? => continue,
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
            }
            Role::Op(Op::Per | Op::Join | Op::Power | Op::Fraction | Op::Also)
            | Role::Number(_)
            | Role::PowerAfter(_)
            | Role::Implied(_) => {}

            _ => {
                self.divided = role == Role::Op(Op::Over)
                    && self.lexemes.get(self.at).is_some_and(|next| next.span.start == span.end);
                self.in_degrees = false;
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
}
