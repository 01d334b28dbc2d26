//! An exact units calculator.
//!
//! A [`Session`] answers lines of the calculator's language:
//!
//! ```
//! let mut session = unitcalc::Session::new();
//! let answer = session.evaluate("10 MJ to kcal")?;
//! assert_eq!(answer.to_string(), "2390.057361 kcal");
//!
//! let error = session.evaluate("5 kWh to W").unwrap_err();
//! assert_eq!(error.message(), "cannot convert energy to power");
//! assert_eq!(error.span(), Some(9..10));
//! # Ok::<(), unitcalc::Diagnostic>(())
//! ```
//!
//! It also makes a [`Quantity`] or a [`Unit`] to calculate with in Rust, and takes a [`Registry`]
//! with units of your own. Nothing here panics on input, or reads a file.

mod cli;
mod console;
mod diagnostic;
mod dialect;
mod display;
mod eval;
mod model;
mod number;
mod quantity;
mod registry;
mod repl;
mod session;
mod store;
mod syntax;
mod table;
mod text;
mod tui;
mod workbench;

#[doc(hidden)]
pub use cli::run;
pub use diagnostic::{Diagnostic, Kind, Severity};
pub use display::Answer;
pub use quantity::{Quantity, Unit};
pub use registry::Registry;
pub use session::Session;
