//! Checks of the units in model files.

mod format;
pub(crate) mod nmodl;
pub(crate) mod sbml;

pub(crate) use format::Format;
