//! Checks the units of NEURON models, as `modlunit` does, but finds every error in one run.

mod check;
mod fix;
mod mend;
mod report;
mod syntax;
mod units;

use std::path::{Path, PathBuf};

use crate::diagnostic::Result;
use crate::display::Finding;
use crate::text::{MAX_FILE_BYTES, Source};
pub(crate) use fix::{Fixed, fix_file};
use report::Report;
use syntax::Program;

/// The findings in a model and the files that it includes, in the order of their lines.
///
/// With `pedantic`, there is an error among them exactly if modlunit refuses the model.
/// Fails only if the model itself cannot be read.
pub(crate) fn check_file(path: &Path, pedantic: bool) -> Result<Vec<Finding>> {
    let source = Source::read(path, MAX_FILE_BYTES)?;
    let (mut program, mut report) = (Program::default(), Report::new(pedantic));
    match program.load(source, path, &mut report) {
        Ok(()) => drop(check::check(&program, &syntax::parse(&program, &mut report), &mut report)),
        Err(limit) => report.add(limit),
    }
    Ok(report.findings(|place| program.file_at(place)))
}

/// What decides whether a model may be mended.
pub(crate) struct Outline {
    /// The canonical paths of the files that it includes.
    pub(crate) includes: Vec<PathBuf>,
    /// Whether it has no syntax error and no missing include.
    pub(crate) is_whole: bool,
}

/// Nothing if the model is no file that can be read. A pipe could not be read again.
pub(crate) fn outline(path: &Path) -> Option<Outline> {
    let source = Source::read(Some(path).filter(|path| path.is_file())?, MAX_FILE_BYTES).ok()?;
    let (mut program, mut report) = (Program::default(), Report::for_mending(&[]));
    let is_loaded = program.load(source, path, &mut report).is_ok();
    if is_loaded {
        syntax::parse(&program, &mut report);
    }
    let is_whole = is_loaded && !program.incomplete && report.faults_and_offers().is_some();
    let includes = program.includes.iter().filter_map(|path| path.canonicalize().ok()).collect();
    Some(Outline { includes, is_whole })
}
