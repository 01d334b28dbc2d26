//! Earlier inputs with their answers: a file of one JSON object a line, which only ever grows.
//!
//! A line that does not read, such as one torn by a crash, is passed over, and so is an unknown key.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::lock::lock;
use super::paths::state_dir;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::text::decode;

/// How much of the file's end is read, so that years of history do not slow the start.
const RECENT_BYTES: u64 = 2 << 20;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Record {
    pub(crate) input: String,
    /// The answer or the error's message, on one line; empty for a command that worked.
    pub(crate) answer: String,
    pub(crate) rounded: bool,
    pub(crate) failed: bool,
}

impl Record {
    fn read(line: &[u8]) -> Option<Self> {
        let object: Value = serde_json::from_str(&decode(line)).ok()?;
        let text = |key: &str| object.get(key)?.as_str();
        Some(Self {
            input: text("input")?.to_owned(),
            answer: text("error").or(text("answer")).unwrap_or_default().to_owned(),
            rounded: object["rounded"] == true,
            failed: text("error").is_some(),
        })
    }

    fn line(&self) -> String {
        let mut object = json!({ "input": self.input });
        if self.failed || !self.answer.is_empty() {
            object[if self.failed { "error" } else { "answer" }] = self.answer.as_str().into();
        }
        if self.rounded {
            object["rounded"] = true.into();
        }
        format!("{object}\n")
    }
}

/// By default it is kept in memory alone.
#[derive(Debug, Default)]
pub(crate) struct History {
    path: Option<PathBuf>,
    records: Vec<Record>,
    /// Lines that could not be written yet.
    unwritten: String,
}

fn read_recent(path: &Path) -> io::Result<Vec<Record>> {
    let mut file = match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        file => file?,
    };
    let start = file.metadata()?.len().saturating_sub(RECENT_BYTES);
    file.seek(SeekFrom::Start(start))?;
    let mut bytes = Vec::new();
    file.take(RECENT_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes.split(|&byte| matches!(byte, b'\n' | b'\r')).filter_map(Record::read).collect())
}

fn append(path: &Path, lines: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = lock(options.read(true).append(true).create(true).open(path)?)?;
    let length = file.metadata()?.len();
    let mut last = *b"\n";
    if length > 0 {
        file.seek(SeekFrom::End(-1))?;
        file.read_exact(&mut last)?;
    }
    // A torn last line must not swallow the next one.
    let text = [if last == *b"\n" { "" } else { "\n" }, lines].concat();
    // What a full disk took of the lines is taken back, since they will be written again.
    file.write_all(text.as_bytes()).inspect_err(|_| drop(file.set_len(length)))
}

fn unkept(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::warning(
        Kind::File,
        format!("cannot keep the history in {}: {error}", path.display()),
    )
}

impl History {
    /// The user's history. Fails with a warning.
    pub(crate) fn open() -> Result<Self> {
        let path = state_dir().map(|folder| folder.join("history.jsonl")).ok_or_else(|| {
            Diagnostic::warning(Kind::File, "there is no home folder to keep the history in")
        })?;
        let records = read_recent(&path).map_err(|error| unkept(&path, &error))?;
        Ok(Self { path: Some(path), records, unwritten: String::new() })
    }

    /// Oldest first: those of earlier runs, and then this one's.
    pub(crate) fn records(&self) -> &[Record] {
        &self.records
    }

    /// Fails with a warning when writing stops working; the record is then written with a later one.
    pub(crate) fn add(&mut self, record: Record) -> Result<()> {
        let line = record.line();
        self.records.push(record);
        let Some(path) = &self.path else { return Ok(()) };
        let was_working = self.unwritten.is_empty();
        self.unwritten.push_str(&line);
        match append(path, &self.unwritten) {
            Ok(()) => self.unwritten.clear(),
            Err(error) if was_working => return Err(unkept(path, &error)),
            Err(_) => {}
        }
        Ok(())
    }
}
