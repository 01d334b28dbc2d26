//! `unitcalc table`: converts a table, or lists its units as SBML.

mod input;
mod output;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use foldhash::HashSet;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use input::Input;
pub(super) use input::open;
use output::{Output, form_of, spare_workbook};

use crate::console::{Console, Ending, Status, Stop};
use crate::diagnostic::{Diagnostic, Kind, Severity};
use crate::dialect::sbml::UnitList;
use crate::display::Finding;
use crate::display::json;
use crate::session::Session;
use crate::table::{
    Batch, Converter, Declarations, Form, MissingCodes, NumberOptions, Plan, Rows, Survey,
};
use crate::text::Source;

/// A run that ends sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(150);
/// After so many different messages, all are given in short.
const MAX_FULL_REPORTS: usize = 50;

#[derive(Debug, Args)]
pub(super) struct Arguments {
    /// A table as text, xlsx or ods; - is standard input
    file: PathBuf,

    /// Write to this file, whole or not at all; .xlsx makes a workbook, and text may replace its input
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The unit of a column; repeatable
    #[arg(long = "column", value_name = "NAME=UNIT", value_parser = name_and_unit)]
    columns: Vec<(String, String)>,

    /// A further column that carries its row's unit; repeatable
    #[arg(long = "value", value_name = "COLUMN")]
    values: Vec<String>,

    /// A code for a missing value, which stays as it is; `none` converts -9999 and its like; repeatable
    #[arg(long, value_name = "CODE", allow_hyphen_values = true)]
    missing: Vec<String>,

    /// Round converted values to so many significant digits
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(i32).range(1..=1000))]
    round: Option<i32>,

    /// Print which columns would change and which would not, and write nothing
    #[arg(long, conflicts_with = "sbml")]
    plan: bool,

    /// Print the table's units as SBML definitions instead
    #[arg(long)]
    sbml: bool,
}

impl Arguments {
    fn number_options(&self, decimal_comma: bool) -> NumberOptions {
        let codes = self.missing.iter().flat_map(|list| {
            let is_number = decimal_comma && list.replace(',', ".").parse::<f64>().is_ok();
            list.split(move |mark| mark == ',' && !is_number)
        });
        NumberOptions { missing: MissingCodes::new(codes.map(str::trim)), round: self.round }
    }
}

fn name_and_unit(text: &str) -> std::result::Result<(String, String), &'static str> {
    let parts =
        text.rsplit_once('=').filter(|(name, unit)| !name.is_empty() && !unit.trim().is_empty());
    parts
        .map(|(name, unit)| (name.to_owned(), unit.to_owned()))
        .ok_or("write it as in `distance=mi`")
}

struct Run<'a> {
    console: &'a mut Console,
    output: Output<'a>,
    progress: ProgressBar,
    reported: HashSet<String>,
    status: Status,
}

/// `-u km -u mm` is typed for distances and rainfall, but gives every length in millimetres.
pub(super) fn warn_of_replaced_units(session: &Session, console: &mut Console, units: &[String]) {
    let dimension = |text: &String| Some(session.unit(text).ok()?.dimension().clone());
    for (at, unit) in units.iter().enumerate() {
        let replaces = |later: &&String| *later != unit && dimension(later) == dimension(unit);
        if let Some(later) = units[at + 1..].iter().rfind(replaces) {
            let message = format!("`-u {later}` replaces `-u {unit}` for every column");
            let warning = Diagnostic::warning(Kind::Usage, message);
            console.report(&warning.hint("a run has one default unit for each dimension"), None);
        }
    }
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
    let path = arguments.output.as_deref().filter(|_| !arguments.plan);
    let form = form_of(path)?;
    if arguments.sbml && form == Form::Workbook {
        return Err(Diagnostic::error(Kind::Usage, "`--sbml` writes text, and no workbook").into());
    }
    if let Some(path) = path.filter(|_| rows.as_ref().is_ok_and(Rows::is_workbook)) {
        spare_workbook(&arguments.file, progress.position(), path)?;
    }
    let output = if arguments.plan { Output::Nowhere } else { Output::open(path)? };
    let options = arguments.number_options(session.settings().style.format.decimal_comma);
    let mut run =
        Run { console, output, progress, reported: HashSet::default(), status: Status::Success };
    let ending = match rows {
        Err(fault) => Ok(run.give_up(&fault)),
        Ok(rows) if arguments.sbml => run.list(rows),
        Ok(rows) => run.convert(Converter::new(rows, options, form), &name),
    };
    run.progress.finish_and_clear();
    if ending? {
        run.output.commit()?;
    }
    Ok(run.status)
}

/// Each of its commands tells whether the output is sound, and may take a file's place.
impl Run<'_> {
    fn convert(&mut self, mut converter: Converter, name: &str) -> std::result::Result<bool, Stop> {
        let (mut batch, mut has_more) = (Batch::default(), true);
        while has_more {
            has_more = match converter.step(&mut batch) {
                Ok(has_more) => has_more,
                Err(fault) => return Ok(self.give_up(&fault)),
            };
            self.output.write(self.console, &batch.bytes)?;
            self.report(&batch.findings);
        }
        if let (true, Output::Replacement(_, path)) = (converter.has_mislabelled(), &self.output) {
            let message = format!(
                "{} is not written, since values would stand under a unit that is not theirs",
                path.display()
            );
            let error = Diagnostic::error(Kind::File, message)
                .hint("mend those cells, or leave out `-o` to see the rest converted");
            self.report(&[Finding::new(Source::new(path.display().to_string(), "").into(), error)]);
            return Ok(false);
        }
        self.progress.finish_and_clear();
        self.sum_up(converter.plan(), name)?;
        Ok(true)
    }

    /// Prints the plan where it was asked for, and else a short one for whoever watches.
    fn sum_up(&mut self, plan: &Plan, name: &str) -> io::Result<()> {
        match (&self.output, self.console.json) {
            (Output::Nowhere, true) => {
                plan.json(name).try_for_each(|entry| self.console.print_json(&entry))?;
            }
            (Output::Nowhere, false) => self.console.print(&plan.in_full())?,
            (_, false) if io::stderr().is_terminal() => {
                let summary = plan.summary().render(self.console.error_color());
                self.console.tell(&summary);
            }
            _ => {}
        }
        Ok(())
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
        self.output.write(self.console, list.text().as_bytes())?;
        Ok(true)
    }

    /// Standard output holds the table, so findings go to standard error even as JSON.
    fn report(&mut self, findings: &[Finding]) {
        if self.progress.is_hidden()
            && self.progress.elapsed() > PATIENCE
            && !self.output.fills_terminal()
        {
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
