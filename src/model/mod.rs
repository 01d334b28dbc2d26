//! Checks of the units in model files.

pub(crate) mod cellml;
mod checked;
mod equations;
mod format;
pub(crate) mod myokit;
pub(crate) mod nmodl;
pub(crate) mod sbml;
mod wording;

pub(crate) use checked::{Checked, Coverage};
pub(crate) use format::Format;
