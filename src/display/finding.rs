//! What a check found, and where.

use std::sync::Arc;

use serde_json::{Value, json};

use super::{Excerpt, Markup, report};
use crate::diagnostic::Diagnostic;
use crate::text::Source;

/// A diagnostic with the text that its spans point into.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    /// One without a place is about the file as a whole.
    pub(crate) diagnostic: Diagnostic,
    /// The conversion factor that would mend it.
    pub(crate) factor: Option<f64>,
    /// The whole file, or only the line at hand. Its name is the file's.
    pub(crate) source: Arc<Source>,
    /// How many lines of the file come before `source`.
    pub(crate) lines_before: usize,
}

impl Finding {
    /// A finding in a file that is held whole.
    pub(crate) fn new(source: Arc<Source>, diagnostic: Diagnostic) -> Self {
        Self { diagnostic, factor: None, source, lines_before: 0 }
    }

    /// The finding as text, with its line and a line break at the end.
    pub(crate) fn report(&self, color: bool) -> String {
        let excerpt = self.diagnostic.place().map(|place| {
            let excerpt = Excerpt::of(&self.source, place);
            let origin = excerpt.origin.map(|(file, line)| (file, self.lines_before + line));
            Excerpt { origin, ..excerpt }
        });
        report(&self.diagnostic, excerpt, color)
    }

    /// The finding in one line, without its excerpt and hints.
    pub(crate) fn brief(&self, color: bool) -> String {
        let (line, column) = self.source.locate(self.diagnostic.place().unwrap_or_default().start);
        let location = format!("{}:{}:{column}", self.source.name, self.lines_before + line);
        let mut markup = Markup::default();
        markup.headline(&self.diagnostic, Some(&location));
        markup.newline().render(color)
    }

    pub(crate) fn json(&self) -> Value {
        let position = self.diagnostic.place().map(|place| self.source.locate(place.start));
        let mut object = json!({
            "file": self.source.name,
            "line": position.map(|(line, _)| self.lines_before + line),
            "column": position.map(|(_, column)| column),
            "severity": self.diagnostic.severity().name(),
            "kind": self.diagnostic.kind().name(),
            "message": self.diagnostic.message(),
            "hints": self.diagnostic.hints(),
        });
        if let Some(factor) = self.factor {
            object["factor"] = factor.into();
        }
        object
    }
}
