//! Where `unitcalc table` writes: standard output, a file that is replaced whole, or a stream.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use same_file::Handle;

use crate::console::{Console, Stop};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::store::{Replacement, link_chain, replacement, unwritable};
use crate::table::Form;
use crate::text::{decode, printable};

pub(super) enum Output<'a> {
    /// Under `--plan`.
    Nowhere,
    Standard,
    Replacement(Replacement, &'a Path),
    /// A pipe, a device or a file that the shell has opened, which cannot be replaced.
    Stream(File, &'a Path),
}

/// What the name of the output asks for.
pub(super) fn form_of(path: Option<&Path>) -> Result<Form> {
    let Some((path, end)) = path.and_then(|path| Some((path, path.extension()?))) else {
        return Ok(Form::Text);
    };
    match end.to_ascii_lowercase().to_str() {
        Some("csv") => Ok(Form::Csv),
        Some("xlsx") => Ok(Form::Workbook),
        Some("ods" | "xls" | "xlsm" | "xlsb") => {
            let message =
                format!("cannot write {}: the only workbooks written are xlsx", path.display());
            Err(Diagnostic::error(Kind::Usage, message)
                .hint("name a `.xlsx`, `.csv` or `.tsv` file"))
        }
        _ => Ok(Form::Text),
    }
}

/// Fails if `output` is the workbook `input`, whose formulas and formats would be lost.
/// What comes through a pipe is known only by its `size`.
pub(super) fn spare_workbook(input: &Path, size: u64, output: &Path) -> Result<()> {
    let handle = |path: &Path| Handle::from_path(Some(path).filter(|path| path.is_file())?).ok();
    let read = if input.as_os_str() == "-" { Handle::stdin().ok() } else { handle(input) };
    let is_piped =
        !read.as_ref().is_some_and(|read| read.as_file().metadata().is_ok_and(|it| it.is_file()));
    let is_as_long = output.metadata().is_ok_and(|metadata| metadata.len() == size);
    if (is_piped && is_as_long) || (read.is_some() && read == handle(output)) {
        let message = format!("cannot write {}: it is the workbook that is read", output.display());
        let hint =
            "only values are written, so its formulas and formats would be lost; name another file";
        return Err(Diagnostic::error(Kind::Usage, message).hint(hint));
    }
    Ok(())
}

/// Whether a path names a file that is already open, as `/dev/stdout` and `/dev/fd/3` do.
fn is_descriptor(path: &Path) -> bool {
    let mut folders = link_chain(path)
        .into_iter()
        .flatten()
        .filter_map(|path| path.parent()?.canonicalize().ok());
    folders.any(|folder| {
        folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
    })
}

impl<'a> Output<'a> {
    pub(super) fn open(path: Option<&'a Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self::Standard);
        };
        let is_descriptor = is_descriptor(path);
        // Opened anew, it would have a position of its own, and the shell would write over it.
        if is_descriptor && (path.ends_with("stdout") || path.ends_with("fd/1")) {
            return Ok(Self::Standard);
        }
        let opened = if is_descriptor || path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            File::options().append(true).open(path).map(|file| Self::Stream(file, path))
        } else {
            replacement(path).map(|file| Self::Replacement(file, path))
        };
        opened.map_err(|error| unwritable(path, &error))
    }

    pub(super) fn fills_terminal(&self) -> bool {
        matches!(self, Self::Standard) && io::stdout().is_terminal()
    }

    pub(super) fn write(
        &mut self,
        console: &mut Console,
        bytes: &[u8],
    ) -> std::result::Result<(), Stop> {
        let (file, path): (&mut dyn Write, _) = match self {
            Self::Nowhere => return Ok(()),
            Self::Standard if io::stdout().is_terminal() => {
                return Ok(console.out.write_all(harmless(bytes).as_bytes())?);
            }
            Self::Standard => return Ok(console.out.write_all(bytes)?),
            Self::Replacement(file, path) => (file, path),
            Self::Stream(file, path) => (file, path),
        };
        Ok(file.write_all(bytes).map_err(|error| unwritable(path, &error))?)
    }

    /// Lets what was written take the place of the file.
    pub(super) fn commit(self) -> Result<()> {
        match self {
            Self::Replacement(file, path) => {
                file.commit().map_err(|error| unwritable(path, &error))
            }
            _ => Ok(()),
        }
    }
}

/// A cell must not be able to command the terminal.
fn harmless(bytes: &[u8]) -> String {
    let safe = |piece: &str| printable(piece).into_owned();
    let line = |line: &str| {
        line.trim_end_matches('\r').split('\t').map(safe).collect::<Vec<_>>().join("\t")
    };
    decode(bytes).split('\n').map(line).collect::<Vec<_>>().join("\n")
}
