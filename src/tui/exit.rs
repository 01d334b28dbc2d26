//! The ways to leave the split pane.

/// Where the user went from the split pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Quit,
    Prompt,
}
