//! Edits to a model that cannot change what it computes.

use crate::diagnostic::Span;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Edit {
    /// An empty span is an insertion.
    Replace(Span, String),
    /// A number with a new unit. Should a later mend need another, it may take the place of this.
    Label(Span, String),
    /// The span goes, and so does its line if nothing else is on it.
    Delete(Span),
    /// A new line for the first block with this keyword, which is made if there is none.
    Add(&'static str, String),
}

impl Edit {
    /// Puts a unit after a declaration.
    pub(super) fn unit_after(head: Span, unit: &str) -> Self {
        Self::Replace(Span::new(head.end, head.end), format!(" ({unit})"))
    }

    pub(super) fn span(&self) -> Option<Span> {
        match self {
            Self::Replace(span, _) | Self::Label(span, _) | Self::Delete(span) => Some(*span),
            Self::Add(..) => None,
        }
    }
}

/// Edits that together remove one finding.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Mend {
    pub(super) edits: Vec<Edit>,
    pub(super) standing: Standing,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Standing {
    /// It states what NEURON or custom prescribes.
    Certain,
    /// The likeliest way to mend its finding, and one that only declares units.
    Declaration,
    /// The likeliest way, and of another sort.
    Preferred,
    Alternative,
}

impl Mend {
    pub(super) fn certain(edit: Edit) -> Self {
        Self { edits: vec![edit], standing: Standing::Certain }
    }
}
