//! Changes the text of one of the user's files, and keeps the form that it was saved in.

use std::path::Path;
use std::{fs, io};

use encoding_rs::Encoding;

use super::links::link_target;
use super::lock::lock_folder;
use super::replace::replace;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::text::{MAX_FILE_BYTES, decode, read_bytes};

pub(crate) fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(Kind::File, format!("cannot write {}: {error}", path.display()))
}

/// Replaces a file's text, or its absence, with what `change` makes of it, while no other copy can.
///
/// `change` sees and writes LF; a file of CRLF stays one. The result is UTF-8, as TOML demands, with
/// a byte-order mark if there was one.
pub(super) fn rewrite(
    path: &Path,
    change: impl FnOnce(Option<&str>) -> Result<String>,
) -> Result<()> {
    let failed = |error| unwritable(path, &error);
    let target = link_target(path).map_err(failed)?;
    let folder = target.parent().unwrap_or(&target);
    let _lock = fs::create_dir_all(folder).and_then(|()| lock_folder(folder)).map_err(failed)?;
    let exists = target.try_exists().map_err(failed)?;
    let bytes = exists.then(|| read_bytes(&target, MAX_FILE_BYTES)).transpose()?;
    let old = bytes.as_deref().map(decode);
    let mut new = change(old.as_ref().map(|old| old.replace("\r\n", "\n")).as_deref())?;
    if old.is_some_and(|old| 2 * old.matches("\r\n").count() > old.matches('\n').count()) {
        new = new.replace('\n', "\r\n");
    }
    if bytes.is_some_and(|bytes| Encoding::for_bom(&bytes).is_some()) {
        new.insert(0, '\u{feff}');
    }
    if new.len() as u64 > MAX_FILE_BYTES {
        return Err(failed(io::Error::other("it would be larger than the limit of 16 MiB")));
    }
    replace(&target, new.as_bytes()).map_err(failed)
}
