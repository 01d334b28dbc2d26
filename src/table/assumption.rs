//! What a column's numbers are taken for, which is said when the first that it bears on is converted.

use std::cell::Cell;

use crate::diagnostic::Diagnostic;

/// The numbers that an assumption bears on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bearing {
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
