//! What `check --fix` and `check --diff` do with a mended model.

use std::io::{self, Write};
use std::path::Path;

use serde_json::json;
use similar::TextDiff;

use crate::console::Console;
use crate::diagnostic::Result;
use crate::model::nmodl::Fixed;
use crate::store::{replacement, unwritable};

/// The file is at all times either the old one or the new one, whole.
pub(super) fn write(path: &Path, fixed: &Fixed) -> Result<()> {
    let written = replacement(path).and_then(|mut file| {
        file.write_all(&fixed.bytes)?;
        file.commit()
    });
    written.map_err(|error| unwritable(path, &error))
}

/// A unified diff, which `patch -p0` takes.
pub(super) fn print_diff(console: &mut Console, path: &Path, fixed: &Fixed) -> io::Result<()> {
    let name = path.to_string_lossy();
    let lines = TextDiff::from_lines(&fixed.old_text, &fixed.new_text);
    let diff = lines.unified_diff().header(&name, &name).to_string();
    if console.json {
        console.print_json(&json!({ "file": name, "diff": diff }))
    } else {
        console.print_file(&diff)
    }
}
