//! The user's files on disk.

mod load;
mod paths;

pub(crate) use load::Store;
