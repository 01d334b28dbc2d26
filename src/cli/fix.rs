//! `check --fix` and `check --diff`: writes mended models, or shows how they would change.

use std::io::{self, Write};
use std::path::Path;
use std::thread;

use serde_json::json;
use similar::TextDiff;

use super::parallel::in_parallel;
use crate::console::{Console, Stop};
use crate::diagnostic::Diagnostic;
use crate::model::nmodl::{Fixed, fix_file};
use crate::store::{replacement, unwritable};

#[derive(Default)]
pub(super) struct Mended<'p> {
    /// How many have changed, or would.
    pub(super) files: usize,
    pub(super) problems: Vec<(&'p Path, Diagnostic)>,
}

pub(super) fn mend_models<'p>(
    console: &mut Console,
    models: &[&'p Path],
    is_preview: bool,
) -> Result<Mended<'p>, Stop> {
    let mut mended = Mended::default();
    thread::scope(|scope| {
        for (&path, fixed) in models.iter().zip(in_parallel(scope, models, &fix_file)?) {
            let done = match fixed {
                Ok(Some(fixed)) if is_preview => Ok(print_diff(console, path, &fixed)?),
                Ok(Some(fixed)) => write(path, &fixed),
                Err(problem) if is_preview || path.exists() => Err(problem),
                // The check that follows says so if a model is not there.
                _ => continue,
            };
            match done {
                Ok(()) => mended.files += 1,
                Err(problem) => mended.problems.push((path, problem)),
            }
        }
        Ok(mended)
    })
}

/// The file is at all times either the old one or the new one, whole.
fn write(path: &Path, fixed: &Fixed) -> Result<(), Diagnostic> {
    let written = replacement(path).and_then(|mut file| {
        file.write_all(&fixed.bytes)?;
        file.commit()
    });
    written.map_err(|error| unwritable(path, &error))
}

/// A unified diff, which `patch -p0` takes.
fn print_diff(console: &mut Console, path: &Path, fixed: &Fixed) -> io::Result<()> {
    let name = path.to_string_lossy();
    let lines = TextDiff::from_lines(&fixed.old_text, &fixed.new_text);
    let diff = lines.unified_diff().header(&name, &name).to_string();
    if console.json {
        console.print_json(&json!({ "file": name, "diff": diff }))
    } else {
        console.print_file(&diff)
    }
}
