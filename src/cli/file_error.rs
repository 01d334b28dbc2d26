//! An error in a model file, as text or as JSON.

use std::sync::Arc;

use serde_json::json;

use crate::console::{Console, Ending, Status};
use crate::diagnostic::Diagnostic;
use crate::registry::Fault;
use crate::text::Source;

/// Reports an error whose place is in a file.
pub(super) fn fail_in(
    source: &Arc<Source>,
    error: Diagnostic,
    id: Option<&str>,
    console: &mut Console,
) -> Ending {
    if console.json {
        let (line, column) = source.locate(error.place().unwrap_or_default().start);
        let mut reply = json!({
            "file": source.name,
            "line": line,
            "column": column,
            "error": { "kind": error.kind().name(), "message": error.message(), "hints": error.hints() },
        });
        if let Some(id) = id {
            reply["id"] = id.into();
        }
        console.print_json(&reply)?;
    } else {
        console.report_fault(&Fault { source: Some(source.clone()), diagnostic: error });
    }
    Ok(Status::Failure)
}
