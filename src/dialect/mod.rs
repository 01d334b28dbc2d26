//! The unit notations of other tools.

pub(crate) mod sbml;
