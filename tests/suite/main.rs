//! The integration tests, in one binary so that they link once.

mod cases;
mod nmodl;
mod registry;
mod support;
mod terminal;
