//! How long and how deep input may be, in every notation.

use crate::diagnostic::{Diagnostic, Kind};

pub(crate) const MAX_LINE_BYTES: usize = 64 << 10;
pub(crate) const MAX_NESTING: usize = 200;

/// Asking how much stack is left costs a system call at first, so input this shallow never asks.
const SHALLOW: usize = 4;
const STACK_RESERVE_BYTES: usize = 512 << 10;
const STACK_GROWTH_BYTES: usize = 4 << 20;

pub(crate) fn line_too_long() -> Diagnostic {
    Diagnostic::error(Kind::Limit, "the line is longer than the limit of 64 KiB")
}

pub(crate) fn too_deep() -> Diagnostic {
    Diagnostic::error(Kind::Limit, format!("nesting is deeper than the limit of {MAX_NESTING}"))
}

/// Runs a step of recursion, on more stack if that is running out.
pub(crate) fn with_stack<T>(depth: usize, step: impl FnOnce() -> T) -> T {
    if depth < SHALLOW {
        step()
    } else {
        stacker::maybe_grow(STACK_RESERVE_BYTES, STACK_GROWTH_BYTES, step)
    }
}
