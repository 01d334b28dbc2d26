//! From text to a tree, with no knowledge of the registry.
//!
//! The lexer cuts a line into tokens and never fails, so broken input still highlights. The caller
//! says what each word is: a unit, a variable, a function or a keyword. The grammar then builds the
//! tree from those kinds and from the spacing.

mod conversion;
mod cursor;
mod dates;
mod divisors;
mod errors;
mod formula;
mod grammar;
mod grouping;
mod lexer;
mod limits;
mod literal;
mod parses;
mod quotes;
mod spelling;
mod statement;
mod token;
mod tree;
mod words;

pub(crate) use conversion::{converts, may_be_to};
pub(crate) use cursor::{Cursor, MAX_BARE_EXPONENT};
pub(crate) use dates::FIRST_GREGORIAN_YEAR;
pub(crate) use formula::{atoms, without_subscript};
pub(crate) use grammar::{FACTORIAL, parse};
pub(crate) use grouping::{unobvious_groups, with_parentheses};
pub(crate) use lexer::{is_currency_sign, is_spelling, lex, lowered};
pub(crate) use limits::{MAX_LINE_BYTES, MAX_NESTING, line_too_long, too_deep, with_stack};
pub(crate) use spelling::spelling;
pub(crate) use statement::{Head, lex_line};
pub(crate) use token::{Token, TokenKind, extent};
pub(crate) use tree::{
    Comparison, DigitForm, Expr, Link, NameKind, Node, Op, Precedence, Spacing, SpecialKind,
};
pub(crate) use words::{
    is_keyword, is_last_answer, is_reserved, is_to, keyword, may_convert, power_word,
};
