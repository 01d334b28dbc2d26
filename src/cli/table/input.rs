//! Where a table is read from.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;

use crate::diagnostic::{Diagnostic, Kind, Result};

pub(in crate::cli) struct Input {
    pub(in crate::cli) reader: Box<dyn Read>,
    pub(in crate::cli) name: String,
    pub(super) size: Option<u64>,
}

/// `-` is standard input.
pub(in crate::cli) fn open(path: &Path) -> Result<Input> {
    if path.as_os_str() == "-" {
        return Ok(Input { reader: Box::new(io::stdin()), name: "<stdin>".to_owned(), size: None });
    }
    let name = path.display().to_string();
    let file = File::open(path)
        .map_err(|error| Diagnostic::error(Kind::File, format!("cannot read {name}: {error}")))?;
    let size = file.metadata().ok().filter(Metadata::is_file).map(|metadata| metadata.len());
    Ok(Input { reader: Box::new(file), name, size })
}
