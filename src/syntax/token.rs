//! What the parser reads: lexemes with their meaning settled.

use super::Op;
use crate::diagnostic::Span;
use crate::number::{Exponent, Number};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Token {
    pub(super) role: Role,
    pub(super) span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    Number(Number),
    Name,
    Implied(&'static str),
    Bracket,
    /// The name of a function, before its opening parenthesis.
    Function,
    /// `square`, `cubic`, `√`.
    PowerBefore(Exponent),
    /// `²`, `squared`, the `-1` of `s-1`.
    PowerAfter(Exponent),
    Op(Op),
    /// With the number of parentheses that are open around it.
    Open(usize),
    Close,
    /// Between a function's arguments.
    Comma,
}

impl Role {
    pub(super) fn starts_operand(&self) -> bool {
        !matches!(self, Self::PowerAfter(_) | Self::Op(_) | Self::Close | Self::Comma)
    }

    pub(super) fn ends_operand(&self) -> bool {
        !matches!(
            self,
            Self::Function | Self::PowerBefore(_) | Self::Op(_) | Self::Open(_) | Self::Comma
        )
    }
}
