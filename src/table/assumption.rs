//! What a column is taken for. That is said at its name, or else when the first number that it bears on
//! is converted.

use std::cell::Cell;

use crate::diagnostic::Diagnostic;

/// What an assumption bears on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bearing {
    /// How its header is read, whether or not a number changes.
    Name,
    /// Every number.
    All,
    /// Those that take an offset if they are readings.
    Shifted,
    /// Those such as `1.250`.
    UnclearPoints,
}

pub(super) struct Assumption {
    pub(super) bearing: Bearing,
    pub(super) warning: Diagnostic,
    pub(super) was_said: Cell<bool>,
}
