//! Tells why a worksheet is not in step with its file.

use crate::worksheet::{Obstacle, SheetFile};

/// What keeps the text and the file apart, and what can be done.
pub(super) fn obstacle_text(file: &SheetFile) -> Option<String> {
    let reason = match file.obstacle()? {
        Obstacle::BothChanged => {
            "Changed both here and elsewhere. F8 keeps this text, and F9 takes the file's"
                .to_owned()
        }
        Obstacle::Gone => {
            "The file was deleted or moved. An edit, or Ctrl-S, writes it again.".to_owned()
        }
        Obstacle::Fault(fault) => fault.to_string(),
    };
    Some(match file.spare_copy() {
        _ if file.is_saved() => reason,
        Some(copy) => format!("{reason}. Your edits are in {}.", copy.display()),
        None => format!("{reason}. Your edits are not saved anywhere."),
    })
}
