//! Reads a formula that is text: Myokit's, or that of SBML Level 1, which has less of the same.
//!
//! ```text
//! formula = operand {operator operand}        by the table of `binding`, all from the left
//! operand = ("+" | "-" | "not") formula | "(" formula ")" | number [unit] | name ["(" formulas ")"]
//! ```

use super::builder::Builder;
use super::formula::{NodeId, Operator};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::dialect::myokit::{Token, TokenKind};
use crate::dialect::xml::Attribute;
use crate::syntax::{MAX_NESTING, too_deep};

/// How tightly a sign or `not` binds: less than a power, and more than a product.
const PREFIX: u8 = 5;

/// Myokit's own functions, each with the least and the most arguments that it takes.
fn myokit_arity(name: &str) -> Option<(usize, usize)> {
    Some(match name {
        "sqrt" | "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "exp" | "log10" | "floor"
        | "ceil" | "abs" | "dot" => (1, 1),
        "log" => (1, 2),
        "if" => (3, 3),
        "piecewise" => (3, usize::MAX),
        _ => return None,
    })
}

/// An operator between two operands, and how tightly it binds.
pub(super) fn binding(text: &str) -> Option<(Operator, u8)> {
    Some(match text {
        "and" | "or" => (Operator::Logic, 1),
        "==" | "!=" | "<" | ">" | "<=" | ">=" => (Operator::Comparison, 2),
        "+" | "-" => (Operator::Sum, 3),
        "*" => (Operator::Product, 4),
        "/" | "//" => (Operator::Quotient, 4),
        "%" => (Operator::Remainder, 4),
        "^" => (Operator::Power, 6),
        _ => return None,
    })
}

struct Parser<'p, 'm, 'a> {
    builder: &'p mut Builder<'m, 'a>,
    text: &'a str,
    rest: &'p [Token],
    /// The place of the latest token.
    last: Span,
    /// How many parentheses are open.
    depth: usize,
}

impl<'a> Builder<'_, 'a> {
    /// Reads `tokens`, which follow the place `after` in `text`.
    pub(crate) fn infix(&mut self, tokens: &[Token], after: Span, text: &'a str) -> Result<NodeId> {
        let mut parser = Parser { builder: self, text, rest: tokens, last: after, depth: 0 };
        let node = parser.formula(0)?;
        if !parser.rest.is_empty() {
            return Err(parser.expected("an operator"));
        }
        if self.model.units.language.is_myokit() {
            self.check_conditions()?;
        }
        Ok(node)
    }
}

impl<'a> Parser<'_, '_, 'a> {
    fn peek(&self) -> &'a str {
        self.rest.first().map_or("", |token| token.1.of(self.text))
    }

    fn advance(&mut self) -> Span {
        if let Some((token, rest)) = self.rest.split_first() {
            (self.last, self.rest) = (token.1, rest);
        }
        self.last
    }

    fn accept(&mut self, text: &str) -> Option<Span> {
        (self.peek() == text).then(|| self.advance())
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let (message, span) = match self.rest.first() {
            Some(token) => (format!("expected {what}, not `{}`", self.peek()), token.1),
            None => (format!("expected {what} after this"), self.last),
        };
        Diagnostic::error(Kind::Syntax, message).at(span)
    }

    /// Reads as far as operators bind tighter than `limit`.
    fn formula(&mut self, limit: u8) -> Result<NodeId> {
        let mut left = self.operand()?;
        while let Some((operator, strength)) = binding(self.peek()).filter(|it| it.1 > limit) {
            let (text, mut operands) = (self.peek(), vec![left]);
            // A sum is kept flat, so that its terms can outvote the one that is wrong.
            while operands.len() == 1
                || operator == Operator::Sum && matches!(self.peek(), "+" | "-")
            {
                let is_subtracted = self.advance().of(self.text) == "-";
                let operand = self.formula(strength)?;
                let span = self.builder.span(operand);
                operands.push(if is_subtracted {
                    self.builder.apply(Operator::Negation, "-", &[operand], span)
                } else {
                    operand
                });
            }
            let span = self.builder.span(left).join(self.last);
            left = self.builder.apply(operator, text, &operands, span);
        }
        Ok(left)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= MAX_NESTING {
            return Err(too_deep().at(self.last));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn operand(&mut self) -> Result<NodeId> {
        let text = self.peek();
        match self.rest.first().map(|token| token.0) {
            _ if matches!(text, "+" | "-" | "not") => {
                let start = self.advance();
                let inner = self.nested(|parser| parser.formula(PREFIX))?;
                let operator = if text == "not" { Operator::Logic } else { Operator::Negation };
                let span = start.join(self.last);
                Ok(if text == "+" {
                    inner
                } else {
                    self.builder.apply(operator, text, &[inner], span)
                })
            }
            Some(TokenKind::Open) => {
                let start = self.advance();
                let inner = self.nested(|parser| parser.formula(0))?;
                let end = self.accept(")").ok_or_else(|| self.expected("an operator or `)`"))?;
                self.builder.widen(inner, start.join(end));
                Ok(inner)
            }
            Some(TokenKind::Number) => Ok(self.number()),
            Some(TokenKind::Name) if matches!(text, "infinity" | "nan") => Ok(self.number()),
            Some(TokenKind::Name) => {
                let span = self.advance();
                match self.accept("(") {
                    Some(_) => self.nested(|parser| parser.call(text, span)),
                    None => Ok(self.builder.name(text.into(), span)),
                }
            }
            _ => Err(self.expected("a number, a name or `(`")),
        }
    }

    fn number(&mut self) -> NodeId {
        let digits = self.advance();
        let has_unit = self.rest.first().is_some_and(|token| token.0 == TokenKind::Bracket);
        let unit = has_unit.then(|| self.advance());
        let unit = unit.map(|span| Attribute { name: "", text: span.of(self.text), span });
        let (value, span) =
            (digits.of(self.text).parse().unwrap_or(f64::NAN), digits.join(self.last));
        self.builder.number((value, span.of(self.text).into()), unit, span)
    }

    fn call(&mut self, name: &'a str, start: Span) -> Result<NodeId> {
        let mut arguments = Vec::new();
        while self.accept(")").is_none() {
            if !arguments.is_empty() {
                self.accept(",").ok_or_else(|| self.expected("an operator, `,` or `)`"))?;
            }
            arguments.push(self.formula(0)?);
        }
        let (span, count) = (start.join(self.last), arguments.len());
        if let Some(copy) = self.builder.call(name, &arguments, span) {
            return Ok(copy);
        }
        if self.builder.model.units.language.is_myokit() {
            let takes =
                |(least, most)| (least..=most).contains(&count) && (count < 3 || count % 2 == 1);
            if !myokit_arity(name).is_some_and(takes) {
                let noun = if count == 1 { "argument" } else { "arguments" };
                let message = format!("there is no function `{name}` of {count} {noun}");
                return Err(Diagnostic::error(Kind::UnknownName, message).at(start));
            }
        }
        Ok(match (name, &arguments[..]) {
            ("dot", &[state]) => self.builder.rate_of(state, span),
            ("pow", [_, _]) => self.builder.apply(Operator::Power, "^", &arguments, span),
            ("sqr", &[base]) => self.builder.apply(Operator::Product, "*", &[base, base], span),
            _ => {
                let operator = Operator::of_function(name).unwrap_or(Operator::Unknown);
                self.builder.apply(operator, name, &arguments, span)
            }
        })
    }
}
