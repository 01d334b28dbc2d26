//! Rewrites a table's values and units into the default units.

use super::edits::Edits;
use super::export::{Export, Form};
use super::misfit::check_alignment;
use super::numbers::{NumberOptions, Numbers};
use super::place::Place;
use super::plan::Plan;
use super::relabel;
use super::report::Report;
use super::row::Row;
use super::rows::Rows;
use super::values::convert_row;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::display::Finding;

/// How much of the input one step takes.
const BATCH_BYTES: usize = 64 << 10;

/// A stretch of the output, and what was found on the way.
#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) bytes: Vec<u8>,
    pub(crate) findings: Vec<Finding>,
}

pub(crate) struct Converter<'a> {
    rows: Rows<'a>,
    editor: Editor,
    export: Export,
}

#[derive(Default)]
struct Editor {
    options: NumberOptions,
    edits: Edits,
    report: Report,
    text: String,
    /// Whether a unit in the latest head was changed.
    has_new_header: bool,
}

impl<'a> Converter<'a> {
    pub(crate) fn new(rows: Rows<'a>, options: NumberOptions, form: Form) -> Self {
        let export = Export::new(form, rows.is_workbook());
        Self { rows, editor: Editor { options, ..Editor::default() }, export }
    }

    /// Whether a value was left in its old unit under a title or header that now names another.
    pub(crate) fn has_mislabelled(&self) -> bool {
        self.editor.report.has_mislabelled
    }

    /// What has become of each column so far.
    pub(crate) fn plan(&self) -> &Plan {
        &self.editor.report.plan
    }

    /// Fills `batch` anew, and tells whether more follows. Fails where the file cannot be read on.
    pub(crate) fn step(&mut self, batch: &mut Batch) -> Result<bool, Finding> {
        batch.bytes.clear();
        let (mut has_more, mut taken) = (true, 0);
        while has_more && taken < BATCH_BYTES {
            match self.rows.next()? {
                Some(row) => {
                    taken += row.text.len() + 1;
                    self.editor.edit(&row);
                    self.export.write(&row, &self.editor.edits, &mut batch.bytes)?;
                }
                None => has_more = false,
            }
        }
        batch.findings = std::mem::take(&mut self.editor.report.findings);
        self.export.end_batch(self.rows.saving(), &mut batch.bytes);
        if !has_more {
            batch.findings.extend(self.rows.finish()?.or_else(|| self.lack_of_change()));
            self.export.finish(&mut batch.bytes).map_err(|error| self.rows.about_file(error))?;
        }
        Ok(has_more)
    }

    fn lack_of_change(&self) -> Option<Finding> {
        let defaults = self.rows.session().defaults();
        let warning = if defaults.units().is_empty() && !defaults.has_swaps() {
            Diagnostic::warning(Kind::Usage, "no default unit is set, so nothing is converted")
                .hint("add `-u UNIT` or `--preset NAME`")
        } else {
            Diagnostic::warning(Kind::Usage, "nothing is converted")
                .hint("`--plan` says why each column stays as it is")
        };
        (!self.editor.report.has_changes).then(|| self.rows.about_file(warning))
    }
}

impl Editor {
    fn edit(&mut self, row: &Row) {
        let Self { options, edits, report, text, has_new_header } = self;
        edits.clear();
        let whole = Span::new(0, row.text.len());
        match row.place {
            Place::Title => relabel::title(row, edits, report),
            Place::Header => {
                if row.layout.is_doubtful && *has_new_header {
                    report.has_mislabelled = true;
                    let message =
                        "this row may start a new table, so the rows below it stay as they are";
                    let hint = "if it does not, remove the empty row above it; if it does, name a unit in it";
                    report.add(row, Diagnostic::error(Kind::Ambiguous, message).hint(hint), whole);
                }
                relabel::header(row, edits, report);
                *has_new_header = row.has_new_labels();
            }
            Place::Legend(_) | Place::Units => {
                relabel::header(row, edits, report);
                *has_new_header = row.has_new_labels();
            }
            Place::Data => {
                convert_row(Numbers {
                    row,
                    options,
                    edits,
                    report,
                    text,
                    scale: None,
                    spread: None,
                    has_unsure_code: false,
                });
                check_alignment(row, edits, report);
            }
            Place::Stray if *has_new_header => {
                let message = "rows that do not fit their table stay as they are";
                report.warn(row, Diagnostic::warning(Kind::Ambiguous, message), whole);
            }
            Place::CommentedData if *has_new_header => {
                let message = "a comment stays as it is, though its numbers stand under a new unit";
                let hint = "if it is a row of data, remove the mark at its start";
                report.warn(row, Diagnostic::warning(Kind::Ambiguous, message).hint(hint), whole);
            }
            Place::Caption if *has_new_header => {
                let message = "the rows below a caption are converted as rows of the table above";
                let hint = "if they are another table, give them a header with units";
                report.warn(row, Diagnostic::warning(Kind::Ambiguous, message).hint(hint), whole);
            }
            Place::Stray | Place::CommentedData | Place::Caption | Place::Aside => {}
        }
        if let Some(span) = edits.undo_if_clashing() {
            report.has_mislabelled |= *has_new_header || row.place != Place::Data;
            let message = "this cell can be converted in two ways, so its row stays as it is";
            report.add(row, Diagnostic::error(Kind::Ambiguous, message), span);
        }
    }
}
