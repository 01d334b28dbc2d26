//! The one type for errors, warnings and notes.

use std::fmt;
use std::ops::Range;

/// A result whose error is a [`Diagnostic`].
pub(crate) type Result<T> = std::result::Result<T, Diagnostic>;

/// A range of bytes in the text that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that covers both.
    pub(crate) fn join(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The spanned text, or nothing if the span does not fit `source`.
    #[inline]
    pub(crate) fn of(self, source: &str) -> &str {
        source.get(self.range()).unwrap_or_default()
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The answer stands; this says how the input was read.
    Note,
    /// The work went on, but something is probably wrong.
    Warning,
    /// There is no answer.
    Error,
}

impl Severity {
    /// The lower-case name, as in JSON.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// What a [`Diagnostic`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Text that does not fit the grammar.
    Syntax,
    /// A name that is not a unit, variable or function.
    UnknownName,
    /// Quantities of different dimensions.
    Dimension,
    /// The right dimension at the wrong scale: a conversion factor is missing.
    Factor,
    /// Arithmetic that a reading on an offset or logarithmic scale does not allow.
    Scale,
    /// Arithmetic with no finite real result.
    Math,
    /// Input with more than one meaning.
    Ambiguous,
    /// A faulty definition of a unit, variable, function or setting.
    Definition,
    /// Something that another tool reads differently or cannot express.
    Notation,
    /// Input past a documented limit.
    Limit,
    /// A file that cannot be read or written.
    File,
    /// A command used wrongly.
    Usage,
}

impl Kind {
    /// The lower-case name, as in JSON.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::UnknownName => "unknown-name",
            Self::Dimension => "dimension",
            Self::Factor => "factor",
            Self::Scale => "scale",
            Self::Math => "math",
            Self::Ambiguous => "ambiguous",
            Self::Definition => "definition",
            Self::Notation => "notation",
            Self::Limit => "limit",
            Self::File => "file",
            Self::Usage => "usage",
        }
    }
}

/// An error, warning or note, with its place in the input and hints to mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

// Boxed, so that a `Result` is no larger than its value.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    severity: Severity,
    kind: Kind,
    span: Option<Span>,
    message: String,
    labels: Vec<(Span, String)>,
    hints: Vec<String>,
}

impl Diagnostic {
    fn new(severity: Severity, kind: Kind, message: String) -> Self {
        let (labels, hints) = (Vec::new(), Vec::new());
        Self(Box::new(Details { severity, kind, span: None, message, labels, hints }))
    }

    pub(crate) fn error(kind: Kind, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, kind, message.into())
    }

    pub(crate) fn warning(kind: Kind, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, kind, message.into())
    }

    pub(crate) fn note(kind: Kind, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, kind, message.into())
    }

    /// A note on a choice between meanings, which strict mode refuses.
    pub(crate) fn guess(message: impl Into<String>) -> Self {
        Self::note(Kind::Ambiguous, message)
    }

    pub(crate) fn is_guess(&self) -> bool {
        self.0.kind == Kind::Ambiguous
    }

    /// Gives the diagnostic its place, unless it already has a more exact one.
    pub(crate) fn at(mut self, span: impl Into<Span>) -> Self {
        self.0.span.get_or_insert(span.into());
        self
    }

    /// Drops every place, for a diagnostic that leaves the text it was made for.
    pub(crate) fn unplaced(mut self) -> Self {
        self.0.span = None;
        self.0.labels.clear();
        self
    }

    /// Moves every place, for text that was read from inside a larger one.
    pub(crate) fn shifted(self, offset: usize) -> Self {
        self.moved(|span| Span::new(span.start + offset, span.end + offset))
    }

    pub(crate) fn moved(mut self, place: impl Fn(Span) -> Span) -> Self {
        let labelled = self.0.labels.iter_mut().map(|(span, _)| span);
        for span in self.0.span.iter_mut().chain(labelled) {
            *span = place(*span);
        }
        self
    }

    /// Makes every place relative to `part` of the text, and drops the labels outside it.
    pub(crate) fn within(mut self, part: Span) -> Self {
        self.0.labels.retain(|(span, _)| part.join(*span) == part);
        let inside = |offset: usize| offset.clamp(part.start, part.end) - part.start;
        let labelled = self.0.labels.iter_mut().map(|(span, _)| span);
        for span in self.0.span.iter_mut().chain(labelled) {
            *span = Span::new(inside(span.start), inside(span.end));
        }
        self
    }

    /// Writes `text` under a part of the input.
    pub(crate) fn label(mut self, span: impl Into<Span>, text: impl Into<String>) -> Self {
        self.0.labels.push((span.into(), text.into()));
        self
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hints.push(hint.into());
        self
    }

    pub(crate) fn with_hints(mut self, hints: impl IntoIterator<Item = String>) -> Self {
        self.0.hints.extend(hints);
        self
    }

    pub(crate) fn without_hints(mut self) -> Self {
        self.0.hints.clear();
        self
    }

    pub(crate) fn with_first_hints(mut self, hints: Vec<String>) -> Self {
        self.0.hints.splice(..0, hints);
        self
    }

    pub(crate) fn with_message(mut self, message: impl Into<String>) -> Self {
        self.0.message = message.into();
        self
    }

    /// Rewrites the message, the labels and the hints.
    pub(crate) fn reworded(mut self, reword: impl Fn(&str) -> String) -> Self {
        let Details { message, labels, hints, .. } = &mut *self.0;
        for text in
            [message].into_iter().chain(labels.iter_mut().map(|label| &mut label.1)).chain(hints)
        {
            *text = reword(text);
        }
        self
    }

    pub(crate) fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    pub(crate) fn place(&self) -> Option<Span> {
        self.0.span
    }

    pub(crate) fn labels(&self) -> &[(Span, String)] {
        &self.0.labels
    }

    /// How much it matters.
    #[must_use]
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// What it is about.
    #[must_use]
    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The bytes of the input that it points at.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.map(Span::range)
    }

    /// One line, whose wording may change between releases.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Ways to mend the input.
    #[must_use]
    pub fn hints(&self) -> &[String] {
        &self.0.hints
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.message)
    }
}

impl std::error::Error for Diagnostic {}

/// Arithmetic fails without a place; the caller, who knows it, attaches one.
pub(crate) trait At {
    fn at(self, span: Span) -> Self;
}

impl<T> At for Result<T> {
    fn at(self, span: Span) -> Self {
        self.map_err(|error| error.at(span))
    }
}
