//! `unitcalc strip`: a Myokit model without the units of the numbers in its equations.

use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use super::file_error::fail_in;
use crate::console::{Console, Ending, Status};
use crate::dialect::strip;
use crate::session::Session;
use crate::text::{MAX_FILE_BYTES, Source};

pub(super) fn strip_model(
    path: &Path,
    all: bool,
    session: &Session,
    console: &mut Console,
) -> Ending {
    let source = Arc::new(Source::read(path, MAX_FILE_BYTES)?);
    let model = match strip(&source.text, all, &session.catalog) {
        Ok(model) => model,
        Err(error) => return fail_in(&source, error, None, console),
    };
    if console.json {
        console.print_json(&json!({ "file": source.name, "text": model }))?;
        return Ok(Status::Success);
    }
    console.print_file(&model)?;
    Ok(Status::Success)
}
