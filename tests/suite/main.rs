//! The integration tests, in one binary so that they link once.

mod cases;
mod nmodl;
mod registry;
mod docs;
mod errors;
mod limits;
mod own_units;
mod properties;
mod streams;
mod support;
mod terminal;
