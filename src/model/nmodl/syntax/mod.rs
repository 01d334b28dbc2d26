//! NMODL text to a tree.

pub(super) mod ast;
mod blocks;
mod error;
mod expressions;
mod grammar;
mod lexer;
mod program;
mod statements;
mod token;

pub(super) use blocks::parse;
pub(super) use program::Program;
