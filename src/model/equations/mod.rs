//! The one checker of equations, for Myokit, CellML and SBML.
//!
//! A reader declares the variables of a [`Model`], and hands each formula to a [`Builder`] as text
//! or as MathML. [`check`] then works out the unit of every part, finds where two disagree, and
//! looks for the one declaration that explains most of them.
//!
//! NMODL has statements, and variables whose unit changes along them, so it has a walk of its own.

mod blame;
mod builder;
mod check;
mod conditions;
mod formula;
mod inference;
mod infix;
mod mathml;
mod message;
mod model;
mod print;
mod spelling;
mod units;
mod values;

pub(super) use builder::{Builder, Scope};
pub(super) use check::check;
pub(super) use formula::{Operator, Purpose, VariableId};
pub(super) use model::{Model, Origin, Role};
pub(super) use units::{Language, Value};
