//! The unit notations of other tools.

pub(crate) mod neuron;
pub(crate) mod sbml;
