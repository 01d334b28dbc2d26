//! From a line of text to a tree.
//!
//! The lexer cuts the line into lexemes and never fails, so broken input still highlights. What a
//! lexeme means often rests on spacing and on which words are units; `tokens` settles that, and
//! leaves the parser a plain grammar of infix operators.

mod faults;
mod grouping;
mod lexer;
mod literal;
mod parser;
mod quotes;
mod statement;
mod token;
mod tokens;
mod tree;
mod words;

pub(crate) use grouping::with_parentheses;
pub(crate) use lexer::{Lexeme, Shape, is_spelling, lex};
pub(crate) use statement::{Doubt, Head, Statement, lex_line};
pub(crate) use tree::{Comparison, Expr, Level, Link, Node, Op};
pub(crate) use words::{Meaning, Vocabulary, is_keyword, spelling};

use crate::diagnostic::{Diagnostic, Kind};

pub(crate) const MAX_LINE_BYTES: usize = 64 << 10;
pub(crate) const MAX_NESTING: usize = 200;

pub(crate) fn line_too_long() -> Diagnostic {
    Diagnostic::error(Kind::Limit, "the line is longer than the limit of 64 KiB")
}

pub(crate) fn too_deep() -> Diagnostic {
    Diagnostic::error(Kind::Limit, format!("nesting is deeper than the limit of {MAX_NESTING}"))
}

/// Runs a step of recursion, on more stack if that is running out.
///
/// Asking how much is left costs a system call at first, so shallow input never asks.
pub(crate) fn with_stack<T>(depth: usize, step: impl FnOnce() -> T) -> T {
    if depth < 4 { step() } else { stacker::maybe_grow(512 << 10, 4 << 20, step) }
}
