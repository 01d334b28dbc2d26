//! The integration tests, in one binary so that they link once.

mod cases;
mod docs;
mod errors;
mod limits;
mod nmodl;
mod own_units;
mod properties;
mod registry;
mod streams;
mod config;
mod nmodl;
mod prompt;
mod registry;
mod store;
mod support;
mod terminal;
