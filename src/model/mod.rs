//! Files with units in them.

mod finding;
mod format;
pub(crate) mod nmodl;
pub(crate) mod sbml;
pub(crate) mod table;

pub(crate) use finding::Finding;
pub(crate) use format::Format;
