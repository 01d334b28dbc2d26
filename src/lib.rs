//! An exact units calculator.

mod diagnostic;
mod text;

pub use diagnostic::{Diagnostic, Kind, Severity};
