//! Tells what kind of model a file holds.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::dialect::xml::first_tag;
use crate::session::Session;
use crate::table::{Declarations, Rows};
use crate::text::decode;

/// Enough to get past the comments that tools put before the first element.
const SNIFF_BYTES: u64 = 64 << 10;

/// The words that open the commonest blocks of NMODL.
const NMODL_BLOCKS: [&str; 8] =
    ["NEURON", "UNITS", "PARAMETER", "ASSIGNED", "STATE", "BREAKPOINT", "INITIAL", "DERIVATIVE"];
/// Words that start a line of NMODL, and hardly one of a table.
const NMODL_LINES: [&str; 15] = [
    "FUNCTION",
    "PROCEDURE",
    "INCLUDE",
    "COMMENT",
    "TITLE",
    "VERBATIM",
    "DEFINE",
    "NET_RECEIVE",
    "KINETIC",
    "DERIVATIVE",
    "LINEAR",
    "NONLINEAR",
    "CONSTANT",
    "INDEPENDENT",
    "FUNCTION_TABLE",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Nmodl,
    Myokit,
    Cellml,
    Sbml,
    Table,
}

impl Format {
    fn by_extension(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "mod" => Self::Nmodl,
            "mmt" => Self::Myokit,
            "cellml" => Self::Cellml,
            "xml" | "sbml" => Self::Sbml,
            "tsv" | "csv" | "tab" | "sbtab" | "xlsx" | "ods" => Self::Table,
            _ => return None,
        })
    }

    /// The kind of model that a text unmistakably starts as.
    fn by_signature(start: &str) -> Option<Self> {
        if start.trim_start().starts_with('<') {
            return match first_tag(start) {
                Some(("sbml", _)) => Some(Self::Sbml),
                Some(("model", attributes)) => {
                    attributes.contains("/cellml/").then_some(Self::Cellml)
                }
                Some(_) => None,
                None => start.contains("<sbml").then_some(Self::Sbml),
            };
        }
        let mut lines = start.split(['\n', '\r']).map(str::trim);
        let first = lines.find(|line| !line.is_empty() && !line.starts_with('#'))?;
        if ["[[model]]", "[[protocol]]", "[[script]]"].iter().any(|it| first.starts_with(it)) {
            return Some(Self::Myokit);
        }
        let opens_block =
            |(at, _)| NMODL_BLOCKS.iter().any(|word| start[..at].trim_end().ends_with(word));
        start.match_indices('{').any(opens_block).then_some(Self::Nmodl)
    }

    /// For a text with no signature and no telling name. Its reader will say what is wrong with it.
    fn by_likeness(start: &str) -> Self {
        let starts_nmodl = |line: &str| {
            let word = line.trim_start().split([' ', '\t', '(', '{']).next().unwrap_or_default();
            NMODL_LINES.contains(&word)
                && (line.contains(['(', '{', '"']) || !line.contains(['\t', ',', ';']))
        };
        let is_of_numbers = |line: &str| {
            line.split_whitespace().nth(1).is_some()
                && line.split_whitespace().all(|word| word.parse::<f64>().is_ok())
        };
        match start.trim_start().chars().next() {
            Some('<') => Self::Sbml,
            Some('!' | '"') => Self::Table,
            None | Some(':' | '?') => Self::Nmodl,
            _ if start.split(['\n', '\r']).any(starts_nmodl) => Self::Nmodl,
            _ if start.split(['\n', '\r']).any(is_of_numbers) => Self::Table,
            // Any text at all would pass for a table of one column.
            _ if !start.contains(['\t', ',', ';', '|', '\0']) => Self::Nmodl,
            _ => Self::Table,
        }
    }

    /// For a file that the user has named. What it holds counts for more than what it is called.
    pub(crate) fn of_named(path: &Path) -> Self {
        let by_name = Self::by_extension(path);
        let Some(start) = start_of(path) else {
            return by_name.unwrap_or(if path.as_os_str() == "-" {
                Self::Table
            } else {
                Self::Nmodl
            });
        };
        // A table may quote a model in one of its cells.
        let by_content = Self::by_signature(&start)
            .filter(|it| (*it, by_name) != (Self::Nmodl, Some(Self::Table)));
        let is_text =
            path.extension().is_some_and(|end| end == "txt") && !start.contains(['{', '<']);
        by_content
            .or(by_name)
            .or(is_text.then_some(Self::Table))
            .unwrap_or_else(|| Self::by_likeness(&start))
    }

    /// For a file in a folder: nothing, if it is other XML or a table without units.
    pub(crate) fn of_found(path: &Path, session: &Session) -> Option<Self> {
        let has_units = |file| {
            Rows::open(Box::new(file), "", session, Declarations::default())
                .is_ok_and(Rows::names_units)
        };
        // A file that cannot be opened is kept, so that the check says so.
        match Self::by_extension(path).filter(|_| path.is_file())? {
            Self::Sbml => {
                start_of(path).map_or(Some(Self::Sbml), |start| Self::by_signature(&start))
            }
            Self::Table => File::open(path).map_or(true, has_units).then_some(Self::Table),
            Self::Nmodl => Some(Self::Nmodl),
            Self::Myokit | Self::Cellml => Some(Self::of_named(path)),
        }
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
