//! The integration tests, in one binary so that they link once.

mod cases;
mod nmodl;
mod support;
mod terminal;
