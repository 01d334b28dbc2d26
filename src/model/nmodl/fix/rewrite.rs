//! Makes edits to the text of a model, in its own indents and line ends.

use std::collections::BTreeMap;

use crate::diagnostic::Span;
use crate::model::nmodl::mend::Edit;
use crate::model::nmodl::syntax::Program;
use crate::text::Source;

const INDENT: &str = "    ";

/// The text of the model's own file after the edits, unless two of them meet. With it come
/// the new places of the `labelled` numbers, and of those that the edits label.
pub(super) fn apply(
    program: &Program,
    edits: &[&Edit],
    labelled: &[usize],
) -> Option<(String, Vec<usize>)> {
    let mut labelled = labelled.to_vec();
    let source = program.file_at(0).1;
    let mut changes = Vec::new();
    let mut added: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for edit in edits {
        match edit {
            Edit::Replace(span, text) => changes.push((*span, text.clone())),
            Edit::Label(span, text) => {
                labelled.push(span.start);
                changes.push((*span, text.clone()));
            }
            Edit::Delete(span) => changes.push((with_empty_line(*span, source), String::new())),
            Edit::Add(block, line) => added.entry(block).or_default().push(line),
        }
    }
    changes.sort_by_key(|change| change.0.start);
    if changes.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return None;
    }
    for (block, lines) in added.iter().rev() {
        let (at, text) = addition(program, block, lines)?;
        changes.push((Span::new(at, at), text));
    }
    changes.sort_by_key(|change| (change.0.start, change.0.end));
    let (mut text, mut copied) = (String::new(), 0);
    labelled.sort_unstable();
    labelled.dedup();
    let (mut unmoved, end) = (labelled.iter_mut().peekable(), source.text.len());
    changes.push((Span::new(end, end), String::new()));
    for (span, new) in &changes {
        while let Some(offset) = unmoved.next_if(|offset| **offset < span.end) {
            *offset = text.len() + offset.saturating_sub(copied);
        }
        text.extend([source.text.get(copied..span.start)?, new]);
        copied = span.end;
    }
    Some((text, labelled))
}

/// The line that holds `offset` with its line end, and that line end.
fn whole_line(offset: usize, source: &Source) -> (Span, &str) {
    let line = source.line_at(offset).1;
    let ending =
        ["\r\n", "\n", "\r"].into_iter().find(|it| source.text[line.end..].starts_with(it));
    let ending = ending.unwrap_or_default();
    (Span::new(line.start, line.end + ending.len()), ending)
}

fn with_empty_line(span: Span, source: &Source) -> Span {
    let line = whole_line(span.start, source).0;
    if line.of(&source.text).trim() == span.of(&source.text) { line } else { span }
}

/// Where new lines of a block go, and their text. They come first, as others may need them.
fn addition(program: &Program, block: &str, lines: &[&str]) -> Option<(usize, String)> {
    let source = program.file_at(0).1;
    let text = &source.text;
    let newline = Some(whole_line(0, source).1).filter(|it| !it.is_empty()).unwrap_or("\n");
    let indented =
        |indent| lines.iter().flat_map(|&line| [indent, line, newline]).collect::<String>();
    let own_blocks = || program.blocks().filter(|(_, next)| next.end <= text.len());
    let Some((_, brace)) = own_blocks().find(|(keyword, _)| keyword.of(text) == block) else {
        let is_body = |keyword: &Span| !matches!(keyword.of(text), "NEURON" | "UNITS" | "DEFINE");
        let mut keywords = own_blocks().map(|(keyword, _)| keyword);
        let at = keywords.find(is_body).or_else(|| Some(own_blocks().next()?.0))?.start;
        return Some((at, format!("{block} {{{newline}{}}}{newline}{newline}", indented(INDENT))));
    };
    let line = whole_line(brace.start, source).0;
    let rest = text[brace.end..line.end].trim();
    if !rest.is_empty() && !rest.starts_with([':', '?']) {
        return Some((brace.end, lines.iter().flat_map(|line| [" ", line]).collect()));
    }
    let next = text[line.end..].trim_start_matches(['\r', '\n']);
    let indent = &next[..next.len() - next.trim_start_matches([' ', '\t']).len()];
    Some((line.end, indented(if indent.is_empty() { INDENT } else { indent })))
}
