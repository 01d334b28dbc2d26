//! Files with units in them.

mod finding;
pub(crate) mod nmodl;

pub(crate) use finding::Finding;
