//! Counts what `unitcalc check` prints, for its summary and its exit status.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;

use crate::console::{Console, Status};
use crate::diagnostic::{Diagnostic, Severity};
use crate::display::Finding;
use crate::model::Coverage;
use crate::text::{self, Source};

/// A finding as it will be printed.
pub(super) struct Printed {
    pub(super) text: String,
    pub(super) severity: Severity,
    /// Whether it is in a file that the checked one includes, and others may too.
    pub(super) is_included: bool,
}

#[derive(Default)]
pub(super) struct Tally {
    pub(super) files: usize,
    pub(super) failed_files: usize,
    unreadable: usize,
    /// Models that `--fix` could not write.
    pub(super) unwritten: usize,
    /// Tables in which no unit was found.
    pub(super) without_units: usize,
    errors: usize,
    warnings: usize,
    pub(super) coverage: Coverage,
    /// The findings in included files that have been printed.
    included: HashSet<String>,
}

impl Tally {
    /// Prints the findings of one file.
    pub(super) fn print(
        &mut self,
        console: &mut Console,
        findings: impl IntoIterator<Item = Printed>,
    ) -> io::Result<()> {
        let mut has_failed = false;
        for Printed { text, severity, is_included } in findings {
            has_failed |= severity == Severity::Error;
            if !is_included || self.included.insert(text.clone()) {
                self.errors += usize::from(severity == Severity::Error);
                self.warnings += usize::from(severity == Severity::Warning);
                console.out.write_all(text.as_bytes())?;
            }
        }
        self.files += 1;
        self.failed_files += usize::from(has_failed);
        Ok(())
    }

    /// Reports a path that could not be checked.
    pub(super) fn give_up(
        &mut self,
        console: &mut Console,
        path: &Path,
        problem: Diagnostic,
    ) -> io::Result<()> {
        self.unreadable += 1;
        report_trouble(console, path, problem)
    }

    pub(super) fn summary(&self) -> String {
        let mut parts = vec![counted(self.errors, "error")];
        if self.files > 1 && self.failed_files > 0 {
            parts[0] = format!("{} in {}", parts[0], counted(self.failed_files, "file"));
        }
        if self.errors == 0 && self.without_units > 0 {
            parts[0] = format!("no units in {}", counted(self.without_units, "table"));
        }
        parts.extend((self.warnings > 0).then(|| counted(self.warnings, "warning")));
        parts.extend(
            (self.unreadable > 0).then(|| format!("{} not read", counted(self.unreadable, "path"))),
        );
        parts.extend(
            (self.unwritten > 0)
                .then(|| format!("{} not written", counted(self.unwritten, "file"))),
        );
        let gap = self.gap().map(|gap| format!("; {gap}")).unwrap_or_default();
        format!("checked {}: {}{gap}", counted(self.files, "file"), parts.join(", "))
    }

    /// Keeps "no errors" from vouching for equations that have too few units to be wrong.
    pub(super) fn gap(&self) -> Option<String> {
        let Coverage { equations, unchecked, imported } = self.coverage;
        let equations = counted(equations, "equation");
        let gaps = [
            (unchecked > 0).then(|| {
                format!("{unchecked} of {equations} could not be checked, for lack of units")
            }),
            (imported > 0).then(|| {
                let components = counted(imported, "imported component");
                format!("the equations of {components} are checked only with their own file")
            }),
        ];
        gaps.into_iter().flatten().reduce(|first, second| format!("{first}; {second}"))
    }

    pub(super) fn status(&self) -> Status {
        match (self.unreadable + self.unwritten, self.failed_files) {
            (0, 0) => Status::Success,
            (0, _) => Status::Failure,
            _ => Status::Trouble,
        }
    }
}

/// Reports what kept a path from being read or written.
pub(super) fn report_trouble(
    console: &mut Console,
    path: &Path,
    problem: Diagnostic,
) -> io::Result<()> {
    if console.json {
        let source = Arc::new(Source::new(path.to_string_lossy(), ""));
        return console.print_json(&Finding::new(source, problem).json());
    }
    console.report(&problem, None);
    Ok(())
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        _ => text::counted(count, noun, &format!("{noun}s")),
    }
}
