//! The error of an operation that has no value.

use crate::diagnostic::{Diagnostic, Kind};

pub(super) fn math_error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Kind::Math, message)
}
