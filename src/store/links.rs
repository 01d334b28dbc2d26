//! Follows symbolic links one at a time.

use std::io;
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// The path itself, and then each that its links lead to, up to the limit.
pub(crate) fn link_chain(path: &Path) -> io::Result<impl Iterator<Item = PathBuf>> {
    let follow = |path: &PathBuf| Some(path.parent()?.join(path.read_link().ok()?));
    Ok(std::iter::successors(Some(std::path::absolute(path)?), follow).take(MAX_LINKS))
}

/// The file that a chain of links ends at. Unlike with `canonicalize`, it need not exist.
pub(super) fn link_target(path: &Path) -> io::Result<PathBuf> {
    let end = link_chain(path)?.last().filter(|last| last.read_link().is_err());
    end.ok_or_else(|| io::Error::other("its links lead round in a circle"))
}
