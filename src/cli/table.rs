//! `unitcalc table`: converts a table, or lists its units as SBML.

use std::fs::{File, Metadata};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use atomic_write_file::AtomicWriteFile;
use clap::Args;
use foldhash::HashSet;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::console::{Console, Ending, Status, Stop};
use crate::diagnostic::{Diagnostic, Kind, Result, Severity};
use crate::dialect::sbml::UnitList;
use crate::display::Finding;
use crate::display::json;
use crate::session::Session;
use crate::store::{replacement, unwritable};
use crate::table::{Batch, Converter, Declarations, Rows, Survey};
use crate::text::{Source, decode, printable};

/// A run that ends sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(150);
/// After so many different messages, all are given in short.
const MAX_FULL_REPORTS: usize = 50;

#[derive(Debug, Args)]
pub(super) struct Arguments {
    /// SBtab or CSV, as text, xlsx or ods; - is standard input
    file: PathBuf,

    /// Write to this file, whole or not at all; it may be the input
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The unit of a column; repeatable
    #[arg(long = "column", value_name = "NAME=UNIT", value_parser = name_and_unit)]
    columns: Vec<(String, String)>,

    /// A further column that carries its row's unit; repeatable
    #[arg(long = "value", value_name = "COLUMN")]
    values: Vec<String>,

    /// Print the table's units as SBML definitions instead
    #[arg(long)]
    sbml: bool,
}

fn name_and_unit(text: &str) -> std::result::Result<(String, String), &'static str> {
    let parts =
        text.rsplit_once('=').filter(|(name, unit)| !name.is_empty() && !unit.trim().is_empty());
    parts
        .map(|(name, unit)| (name.to_owned(), unit.to_owned()))
        .ok_or("write it as in `distance=mi`")
}

enum Output<'a> {
    Standard,
    Replacement(AtomicWriteFile, &'a Path),
    /// A pipe or a device, which cannot be replaced.
    Stream(File, &'a Path),
}

struct Run<'a> {
    console: &'a mut Console,
    output: Output<'a>,
    progress: ProgressBar,
    reported: HashSet<String>,
    status: Status,
}

pub(super) fn table(session: &Session, console: &mut Console, arguments: &Arguments) -> Ending {
    let Input { reader, name, size } = open(&arguments.file)?;
    let progress = ProgressBar::with_draw_target(size, ProgressDrawTarget::hidden());
    let template = if size.is_some() {
        "{wide_bar} {percent}% of {total_bytes}, {eta} left"
    } else {
        "{spinner} {bytes}"
    };
    progress.set_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    let declarations =
        Declarations { units: arguments.columns.clone(), values: arguments.values.clone() };
    let rows = Rows::open(Box::new(progress.wrap_read(reader)), &name, session, declarations);
    let output = Output::open(arguments.output.as_deref())?;
    let mut run =
        Run { console, output, progress, reported: HashSet::default(), status: Status::Success };
    let ending = match rows {
        Err(fault) => Ok(run.give_up(&fault)),
        Ok(rows) if arguments.sbml => run.list(rows),
        Ok(rows) => run.convert(session, rows),
    };
    run.progress.finish_and_clear();
    if let (true, Output::Replacement(file, path)) = (ending?, run.output) {
        file.commit().map_err(|error| unwritable(path, &error))?;
    }
    Ok(run.status)
}

pub(super) struct Input {
    pub(super) reader: Box<dyn Read>,
    pub(super) name: String,
    size: Option<u64>,
}

/// `-` is standard input.
pub(super) fn open(path: &Path) -> Result<Input> {
    if path.as_os_str() == "-" {
        return Ok(Input { reader: Box::new(io::stdin()), name: "<stdin>".to_owned(), size: None });
    }
    let name = path.display().to_string();
    let file = File::open(path)
        .map_err(|error| Diagnostic::error(Kind::File, format!("cannot read {name}: {error}")))?;
    let size = file.metadata().ok().filter(Metadata::is_file).map(|metadata| metadata.len());
    Ok(Input { reader: Box::new(file), name, size })
}

impl<'a> Output<'a> {
    fn open(path: Option<&'a Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self::Standard);
        };
        if path.extension().is_some_and(|end| {
            ["xlsx", "ods", "xls"].iter().any(|book| end.eq_ignore_ascii_case(book))
        }) {
            let message =
                format!("cannot write {}: the output is text, and no workbook", path.display());
            return Err(Diagnostic::error(Kind::Usage, message).hint("name a `.tsv` file"));
        }
        let opened = if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            File::options().write(true).open(path).map(|file| Self::Stream(file, path))
        } else {
            replacement(path).map(|file| Self::Replacement(file, path))
        };
        opened.map_err(|error| unwritable(path, &error))
    }
}

/// Each of its commands tells whether the output is sound, and may take a file's place.
impl Run<'_> {
    fn convert(&mut self, session: &Session, rows: Rows) -> std::result::Result<bool, Stop> {
        if session.defaults().units().is_empty() && !self.console.json {
            let note =
                Diagnostic::note(Kind::Usage, "no default unit is set, so nothing is converted");
            self.console.report(&note.hint("add `-u UNIT` or `--preset NAME`"), None);
        }
        let (mut converter, mut batch, mut has_more) =
            (Converter::new(rows), Batch::default(), true);
        while has_more {
            has_more = match converter.step(&mut batch) {
                Ok(has_more) => has_more,
                Err(fault) => return Ok(self.give_up(&fault)),
            };
            self.write(&batch.bytes)?;
            self.report(&batch.findings);
        }
        if let (true, Output::Replacement(_, path)) = (converter.has_mislabelled(), &self.output) {
            let message = format!(
                "{} is not written, since rows would stand under a unit that is not theirs",
                path.display()
            );
            let error = Diagnostic::error(Kind::File, message)
                .hint("mend those rows, or leave out `-o` to see the rest converted");
            self.report(&[Finding::new(Source::new(path.display().to_string(), "").into(), error)]);
            return Ok(false);
        }
        Ok(true)
    }

    fn list(&mut self, rows: Rows) -> std::result::Result<bool, Stop> {
        let (mut survey, mut list, mut has_more) =
            (Survey::new(rows, false), UnitList::default(), true);
        while has_more {
            let mut findings = Vec::new();
            has_more = match survey.step(&mut findings, Some(&mut list)) {
                Ok(has_more) => has_more,
                Err(fault) => return Ok(self.give_up(&fault)),
            };
            self.report(&findings);
        }
        match survey.rows.finish() {
            Ok(warning) => self.report(warning.as_slice()),
            Err(fault) => return Ok(self.give_up(&fault)),
        }
        self.write(list.text().as_bytes())?;
        Ok(true)
    }

    fn write(&mut self, bytes: &[u8]) -> std::result::Result<(), Stop> {
        let (file, path): (&mut dyn Write, _) = match &mut self.output {
            Output::Standard if io::stdout().is_terminal() => {
                // A cell must not be able to command the terminal.
                let text = decode(bytes);
                let safe = |piece: &str| printable(piece).into_owned();
                let lines = text.split('\n').map(|line| {
                    line.trim_end_matches('\r').split('\t').map(safe).collect::<Vec<_>>().join("\t")
                });
                return Ok(self
                    .console
                    .out
                    .write_all(lines.collect::<Vec<_>>().join("\n").as_bytes())?);
            }
            Output::Standard => return Ok(self.console.out.write_all(bytes)?),
            Output::Replacement(file, path) => (file, path),
            Output::Stream(file, path) => (file, path),
        };
        Ok(file.write_all(bytes).map_err(|error| unwritable(path, &error))?)
    }

    /// Standard output holds the table, so findings go to standard error even as JSON.
    fn report(&mut self, findings: &[Finding]) {
        let fills_terminal = matches!(self.output, Output::Standard) && io::stdout().is_terminal();
        if self.progress.is_hidden() && self.progress.elapsed() > PATIENCE && !fills_terminal {
            self.progress.set_draw_target(ProgressDrawTarget::stderr());
        }
        if findings.is_empty() {
            return;
        }
        let (color, mut text) = (self.console.error_color(), String::new());
        for finding in findings {
            if finding.diagnostic.severity() == Severity::Error {
                self.status = self.status.max(Status::Failure);
            }
            if self.console.json {
                text.extend([json::line(&finding.json()).as_str(), "\n"]);
            } else if self.reported.len() < MAX_FULL_REPORTS
                && self.reported.insert(finding.diagnostic.message().to_owned())
            {
                text.push_str(&finding.report(color));
            } else {
                text.push_str(&finding.brief(color));
            }
        }
        self.progress.suspend(|| self.console.tell(&text));
    }

    fn give_up(&mut self, fault: &Finding) -> bool {
        self.reported.clear();
        self.report(std::slice::from_ref(fault));
        self.status = Status::Trouble;
        false
    }
}
