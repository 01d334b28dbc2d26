//! A model with its INCLUDE files spliced in: one text and one run of tokens.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use super::lexer::lex;
use super::token::Token;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::model::nmodl::report::Report;
use crate::syntax::{MAX_LINE_BYTES, MAX_NESTING, line_too_long, too_deep};
use crate::text::{MAX_FILE_BYTES, Source};

const MAX_INCLUDES: usize = 1000;
const MODLUNIT_LINE_BYTES: usize = 511;

/// Spans point into `text`, which holds each file in turn.
#[derive(Default)]
pub(crate) struct Program {
    pub(crate) text: String,
    /// Whether some of the model could not be read, so that unknown names prove nothing.
    pub(crate) incomplete: bool,
    /// The files that INCLUDE has brought in.
    pub(crate) includes: Vec<PathBuf>,
    pub(super) tokens: Vec<Token>,
    spans: Vec<Span>,
    /// Each file with its offset in `text`.
    files: Vec<(usize, Arc<Source>)>,
    /// The value of each DEFINE name.
    defines: HashMap<String, f64>,
    /// The closing brackets that are due, the innermost last.
    due: Vec<Token>,
}

impl Program {
    /// Adds a model and whatever it includes. Fails only past a limit.
    pub(crate) fn load(&mut self, source: Source, path: &Path, report: &mut Report) -> Result<()> {
        self.splice(source, &mut vec![path.to_owned()], report)?;
        self.mark_defines();
        Ok(())
    }

    /// The file that holds `offset`, and where it starts.
    pub(crate) fn file_at(&self, offset: usize) -> (usize, &Arc<Source>) {
        let index = self.files.partition_point(|(start, _)| *start <= offset);
        let (start, source) = &self.files[index.saturating_sub(1)];
        (*start, source)
    }

    /// Every name in the model, in order.
    pub(crate) fn names(&self) -> impl Iterator<Item = (&str, Span)> {
        self.names_in(0..self.tokens.len())
    }

    /// The keyword of each block, with the token after it.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = (Span, Span)> {
        let pairs = self.tokens.iter().zip(self.spans.windows(2));
        pairs.filter(|(token, _)| token.opens_block()).map(|(_, pair)| (pair[0], pair[1]))
    }

    pub(super) fn names_in(&self, tokens: Range<usize>) -> impl Iterator<Item = (&str, Span)> {
        let names = tokens.filter(|&index| self.tokens[index] == Token::Name);
        names.map(|index| (self.spans[index].of(&self.text), self.spans[index]))
    }

    /// The bytes that a run of tokens covers. Past the last token, that token's.
    pub(super) fn span(&self, tokens: Range<usize>) -> Span {
        let at = |index: usize| self.spans.get(index).or(self.spans.last()).copied();
        let first = at(tokens.start).unwrap_or_default();
        let last = at(tokens.end.saturating_sub(1)).unwrap_or_default();
        Span::new(first.start, last.end.max(first.end))
    }

    /// Whether a line ends between this token and the one before.
    pub(super) fn starts_line(&self, index: usize) -> bool {
        let before = index.checked_sub(1).and_then(|before| self.spans.get(before));
        before.zip(self.spans.get(index)).is_none_or(|(before, token)| {
            let gap = self.text.as_bytes().get(before.end..token.start);
            gap.is_none_or(|gap| gap.iter().any(|byte| matches!(byte, b'\n' | b'\r')))
        })
    }

    /// The value of a literal or a DEFINE name.
    pub(super) fn number(&self, text: &str) -> f64 {
        self.defines.get(text).copied().or_else(|| text.parse().ok()).unwrap_or(1.0)
    }

    /// `open` lists the files being read, the innermost last.
    fn splice(
        &mut self,
        source: Source,
        open: &mut Vec<PathBuf>,
        report: &mut Report,
    ) -> Result<()> {
        let (start, source) = (self.text.len(), Arc::new(source));
        // Ctrl-Z and Ctrl-D mark the end of files from older systems.
        let length = memchr::memchr2(0x1A, 0x04, source.text.as_bytes());
        let text = &source.text[..length.unwrap_or(source.text.len())];
        self.files.push((start, Arc::clone(&source)));
        self.text.extend([text, "\n"]);
        check_line_lengths(text, start, report)?;

        let shift = |span: Span| Span::new(start + span.start, start + span.end);
        let mut tokens = lex(text).into_iter().map(|(token, span)| (token, shift(span))).peekable();
        while let Some((token, span)) = tokens.next() {
            if token == Token::Include
                && let Some((_, name)) = tokens.next_if(|(next, _)| *next == Token::Text)
            {
                self.include(name, open, report)?;
            } else {
                self.push(token, span, report)?;
            }
        }
        Ok(())
    }

    fn push(&mut self, token: Token, span: Span, report: &mut Report) -> Result<()> {
        match token {
            Token::OpenParen => self.due.push(Token::CloseParen),
            Token::OpenBracket => self.due.push(Token::CloseBracket),
            Token::OpenBrace => self.due.push(Token::CloseBrace),
            Token::CloseBrace => while self.due.pop().is_some_and(|due| due != token) {},
            Token::CloseParen | Token::CloseBracket => drop(self.due.pop_if(|due| *due == token)),
            _ if token.opens_block() => self.due.clear(),
            Token::Other if span.of(&self.text).chars().all(char::is_whitespace) => {
                let warning = Diagnostic::warning(Kind::Notation, "NEURON cannot read this blank");
                report.add(warning.at(span).hint("replace it with a plain space"));
                return Ok(());
            }
            Token::Unended => {
                let word =
                    if span.of(&self.text).starts_with('C') { "COMMENT" } else { "VERBATIM" };
                let error = Diagnostic::error(Kind::Syntax, format!("this {word} never ends"));
                let place = span.start..span.start + word.len();
                report.add(error.at(place).hint(format!("close it with `END{word}`")));
                self.incomplete = true;
                return Ok(());
            }
            _ => {}
        }
        if self.due.len() > MAX_NESTING {
            return Err(too_deep().at(span));
        }
        self.tokens.push(token);
        self.spans.push(span);
        Ok(())
    }

    fn include(
        &mut self,
        quoted: Span,
        open: &mut Vec<PathBuf>,
        report: &mut Report,
    ) -> Result<()> {
        let limit = |message: String| Err(Diagnostic::error(Kind::Limit, message).at(quoted));
        if self.files.len() > MAX_INCLUDES {
            return limit(format!(
                "the model includes more than the limit of {MAX_INCLUDES} files"
            ));
        }
        if open.len() > MAX_NESTING {
            return Err(too_deep().at(quoted));
        }
        if self.due.contains(&Token::CloseBrace) {
            let error = Diagnostic::error(Kind::Syntax, "INCLUDE cannot stand inside a block");
            report.add(error.at(quoted));
        }
        let found = find_include(quoted.of(&self.text).trim_matches('"'), open);
        self.includes.extend(found.iter().cloned());
        match found.and_then(|path| Ok((Source::read(&path, MAX_FILE_BYTES)?, path))) {
            Ok((source, _)) if (self.text.len() + source.text.len()) as u64 > MAX_FILE_BYTES => {
                let mebibytes = MAX_FILE_BYTES >> 20;
                return limit(format!(
                    "with its includes the model passes the limit of {mebibytes} MiB"
                ));
            }
            Ok((source, path)) => {
                open.push(path);
                self.splice(source, open, report)?;
                open.pop();
            }
            Err(error) => {
                self.incomplete |= error.kind() != Kind::Definition;
                report.add(error.at(quoted));
            }
        }
        Ok(())
    }

    /// After `DEFINE N 4`, `N` is a number: `(N)` converts, and `N (ms)` has a unit.
    fn mark_defines(&mut self) {
        let Some(first) = self.tokens.iter().position(|&token| token == Token::Define) else {
            return;
        };
        for index in first..self.tokens.len() {
            let text = self.spans[index].of(&self.text);
            if self.tokens[index] == Token::Name && self.defines.contains_key(text) {
                self.tokens[index] = Token::Defined;
            }
            if let [.., Token::Define, Token::Name, Token::Integer | Token::Defined] =
                self.tokens[..=index]
            {
                let name = self.spans[index - 1].of(&self.text);
                self.defines.insert(name.to_owned(), self.number(text));
            }
        }
    }
}

fn check_line_lengths(text: &str, offset: usize, report: &mut Report) -> Result<()> {
    let mut start = 0;
    for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]) {
        let place = offset + start..offset + start;
        if end - start > MAX_LINE_BYTES {
            return Err(line_too_long().at(place));
        }
        if end - start > MODLUNIT_LINE_BYTES {
            let what = format!("a line of more than {MODLUNIT_LINE_BYTES} bytes");
            report.refuse(Report::refusal(&what).at(place).hint("split the line"));
        }
        start = end + 1;
    }
    Ok(())
}

/// Searches where modlunit does: beside the including file, in the working folder and its parent,
/// then along `MODL_INCLUDE`.
fn find_include(name: &str, open: &[PathBuf]) -> Result<PathBuf> {
    let beside = open.last().and_then(|file| file.parent()).unwrap_or(Path::new(""));
    // NEURON compiles a model from its own folder, which makes that a working folder too.
    let home = open.first().and_then(|file| file.parent()).unwrap_or(Path::new(""));
    let listed = std::env::var_os("MODL_INCLUDE").unwrap_or_default();
    let path = [beside.into(), PathBuf::new(), "..".into(), home.into(), home.join("..")]
        .into_iter()
        .chain(std::env::split_paths(&listed))
        .map(|folder| folder.join(name))
        .find(|path| path.is_file())
        .ok_or_else(|| {
            Diagnostic::error(Kind::File, format!("cannot find the included file `{name}`"))
                .hint("put it beside the model, or name its folder in MODL_INCLUDE")
        })?;
    let identity = path.canonicalize().ok();
    if open.iter().any(|file| file.canonicalize().ok() == identity) {
        return Err(Diagnostic::error(Kind::Definition, format!("`{name}` includes itself")));
    }
    Ok(path)
}
