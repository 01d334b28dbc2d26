//! Checks the units of NEURON models, as `modlunit` does, but finds every error in one run.

mod check;
mod fix;
mod mend;
mod report;
mod syntax;
mod units;

use std::path::Path;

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
    Ok(report.findings(&program))
}
