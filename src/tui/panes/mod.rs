//! The panes. Each keeps its own state, acts on what reaches it, and draws itself.

mod convert;
mod defaults;
mod detail;
mod history;
mod line;
mod menu;
mod page;
mod registry;
mod ruler;
mod status;
mod variables;

pub(super) use convert::Convert;
pub(super) use defaults::Defaults;
pub(super) use history::History;
pub(super) use line::Line;
pub(super) use page::Page;
pub(super) use registry::Registry;
pub(super) use status::draw_status;
pub(super) use variables::Variables;

use crate::diagnostic::Diagnostic;

/// What a pane asks of the rest of the screen.
#[derive(Debug)]
pub(super) enum Request {
    /// Puts a name on the line, at the cursor.
    Insert(String),
    /// Puts this in place of the line.
    Recall(String),
    /// Ends the line with a conversion to this unit.
    ConvertTo(String),
    Copy(String),
    Complain(Diagnostic),
}
