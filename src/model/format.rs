//! Tells what kind of model a file holds.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::dialect::sbml::is_sbml;
use crate::session::Session;
use crate::table::{Declarations, Rows};
use crate::text::decode;

/// Enough to get past the comments that tools put before the first element.
const SNIFF_BYTES: u64 = 64 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Nmodl,
    Sbml,
    Table,
}

impl Format {
    fn by_extension(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "mod" => Self::Nmodl,
            "xml" | "sbml" => Self::Sbml,
            "tsv" | "csv" | "tab" | "sbtab" | "xlsx" | "ods" => Self::Table,
            _ => return None,
        })
    }

    /// For a file that the user has named, which is checked whatever it is called.
    pub(crate) fn of_named(path: &Path) -> Self {
        let is_table = |start: &str| {
            let is_text = path.extension().is_some_and(|end| end == "txt") && !start.contains('{');
            is_text
                || start.starts_with("PK")
                || start.trim_start_matches(['"', '\r', '\n']).starts_with('!')
        };
        Self::by_extension(path).unwrap_or_else(|| match start_of(path) {
            Some(start) if start.trim_start().starts_with('<') => Self::Sbml,
            Some(start) if is_table(&start) => Self::Table,
            _ if path.extension().is_some_and(|end| end == "xls") || path.as_os_str() == "-" => {
                Self::Table
            }
            _ => Self::Nmodl,
        })
    }

    /// For a file in a folder: nothing, if it is other XML or a table without units.
    pub(crate) fn of_found(path: &Path, session: &Session) -> Option<Self> {
        let has_units = |file| {
            Rows::open(Box::new(file), "", session, Declarations::default())
                .is_ok_and(Rows::names_units)
        };
        // A file that cannot be opened is kept, so that the check says so.
        Self::by_extension(path).filter(|_| path.is_file()).filter(|format| match format {
            Self::Nmodl => true,
            Self::Sbml => start_of(path).is_none_or(|start| is_sbml(&start)),
            Self::Table => File::open(path).map_or(true, has_units),
        })
    }
}

/// A pipe is not looked into, as what is read from it would be gone.
fn start_of(path: &Path) -> Option<String> {
    let mut start = Vec::new();
    File::open(Some(path).filter(|path| path.is_file())?)
        .ok()?
        .take(SNIFF_BYTES)
        .read_to_end(&mut start)
        .ok()?;
    Some(decode(&start).into_owned())
}
