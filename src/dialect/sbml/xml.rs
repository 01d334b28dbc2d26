//! The elements of an XML text, one at a time. No tree is built and no entity is expanded.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::syntax::{MAX_NESTING, too_deep};

/// An attribute's value as it is written, without white space around it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Attribute<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

pub(super) struct Element<'a> {
    /// Without its namespace prefix.
    pub(super) name: &'a str,
    pub(super) span: Span,
    /// How many elements lie around it.
    pub(super) depth: usize,
    pub(super) attributes: Vec<(&'a str, Attribute<'a>)>,
}

impl<'a> Element<'a> {
    pub(super) fn get(&self, name: &str) -> Option<Attribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1)
    }
}

pub(super) struct Elements<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
    /// The depth of the open `math`. A long sum nests as deep as it has terms, so it has no limit.
    formula: Option<usize>,
}

fn malformed(cause: impl std::fmt::Display, span: Span) -> Diagnostic {
    Diagnostic::error(Kind::Syntax, format!("this is not well-formed XML: {cause}")).at(span)
}

impl<'a> Elements<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, reader: Reader::from_str(text), depth: 0, formula: None }
    }

    /// The next start tag.
    pub(super) fn next(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            let event = self.reader.read_event().map_err(|error| {
                let at = usize::try_from(self.reader.error_position()).unwrap_or_default();
                let at = self.text.floor_char_boundary(at);
                malformed(error, Span::new(at, at))
            })?;
            match event {
                Event::Start(tag) => {
                    let element = self.element(&tag)?;
                    if self.formula.is_none() && element.name == "math" {
                        self.formula = Some(self.depth);
                    }
                    self.depth += 1;
                    if self.depth > MAX_NESTING && self.formula.is_none() {
                        return Err(too_deep().at(element.span));
                    }
                    return Ok(Some(element));
                }
                Event::Empty(tag) => return self.element(&tag).map(Some),
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    self.formula = self.formula.filter(|&depth| depth < self.depth);
                }
                Event::DocType(declaration) => {
                    if let Some(at) = declaration.find("<!ENTITY") {
                        let start = self.span_of(&declaration).start + at;
                        let message =
                            "entity declarations are not read, as they can grow without limit";
                        return Err(Diagnostic::error(Kind::Limit, message).at(start..start + 8));
                    }
                }
                Event::Eof if self.depth > 0 => {
                    let end = self.text.trim_end().len();
                    return Err(malformed("it ends inside an element", Span::new(end, end)));
                }
                Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Where a slice of the text lies in it.
    fn span_of(&self, part: &str) -> Span {
        let start = part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        Span::new(start, start + part.len())
    }

    fn element(&self, tag: &BytesStart) -> Result<Element<'a>> {
        let span = self.span_of(tag.local_name().into_inner());
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(|error| malformed(error, span))?;
            let (name, value) =
                (self.span_of(attribute.key.0), self.span_of(attribute.value.trim()));
            attributes
                .push((name.of(self.text), Attribute { text: value.of(self.text), span: value }));
        }
        Ok(Element { name: span.of(self.text), span, depth: self.depth, attributes })
    }
}
