//! Rewrites a table's values and units into the default units.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashSet;

use super::cells::Cell;
use super::column::{Column, Shared};
use super::header::ColumnKind;
use super::input::text_of;
use super::numeral::{Numeral, is_blank};
use super::rescale::Scale;
use super::rows::{Place, Row, Rows};
use super::survey::{assumed_values, header_fault};
use super::units::{Change, Spelling};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Severity, Span};
use crate::display::Finding;
use crate::number::Format;

const BATCH_BYTES: usize = 64 << 10;
/// How many different warnings are remembered, so that each is given once.
const MAX_WARNINGS: usize = 1000;

/// A stretch of the output, and what was found on the way.
#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) bytes: Vec<u8>,
    pub(crate) findings: Vec<Finding>,
}

pub(crate) struct Converter<'a> {
    rows: Rows<'a>,
    editor: Editor,
    has_started: bool,
}

/// The changes to one row, which are made all together or not at all.
#[derive(Default)]
struct Editor {
    /// Bytes of the row, with the range of `texts` that replaces them.
    edits: Vec<(Span, Range<usize>)>,
    texts: Vec<u8>,
    number: String,
    /// The unit cells under which the row has a number, in order.
    needed: Vec<usize>,
    warned: HashSet<String>,
    findings: Vec<Finding>,
    has_mislabelled: bool,
    /// Whether a unit in the latest header was changed.
    has_new_header: bool,
}

impl<'a> Converter<'a> {
    pub(crate) fn new(rows: Rows<'a>) -> Self {
        Self { rows, editor: Editor::default(), has_started: false }
    }

    /// Whether a row was left in its old unit under a title or header that now names another.
    pub(crate) fn has_mislabelled(&self) -> bool {
        self.editor.has_mislabelled
    }

    /// Fills `batch` anew, and tells whether more follows. Fails where the file cannot be read on.
    pub(crate) fn step(&mut self, batch: &mut Batch) -> std::result::Result<bool, Finding> {
        batch.bytes.clear();
        let mut has_more = true;
        while has_more && batch.bytes.len() < BATCH_BYTES {
            match self.rows.next()? {
                Some(row) => self.editor.rewrite(&row, &mut batch.bytes),
                None => has_more = false,
            }
        }
        batch.findings = std::mem::take(&mut self.editor.findings);
        if !has_more {
            batch.findings.extend(self.rows.finish()?);
        }
        let saving = self.rows.saving();
        saving.restore(&mut batch.bytes);
        if !std::mem::replace(&mut self.has_started, true) {
            batch.bytes.splice(..0, saving.byte_order_mark.iter().copied());
        }
        Ok(has_more)
    }
}

/// The change of a title's or header's unit. One that fails is reported there, and changes nothing.
fn shared_change<'s>(row: &Row, shared: &'s Shared) -> Option<&'s Change> {
    row.units.change(&shared.spelling).ok().flatten()
}

impl Editor {
    fn rewrite(&mut self, row: &Row, out: &mut Vec<u8>) {
        self.edits.clear();
        self.texts.clear();
        match row.place {
            Place::Title => {
                if let Some(title) = row.layout.title_in_force() {
                    self.shared(row, title);
                }
            }
            Place::Header => self.header(row),
            Place::Data => {
                if let Err(error) = self.data(row) {
                    self.edits.clear();
                    self.refuse(row, error);
                }
            }
            Place::Aside => {}
        }
        self.edits.sort_unstable_by_key(|edit| edit.0.start);
        let mut copied = 0;
        for (span, text) in &self.edits {
            out.extend_from_slice(&row.text[copied..span.start]);
            out.extend_from_slice(&self.texts[text.clone()]);
            copied = span.end;
        }
        out.extend_from_slice(&row.text[copied..]);
        out.extend_from_slice(row.line_end);
    }

    fn replace(&mut self, span: Span, parts: &[&[u8]]) {
        let start = self.texts.len();
        for part in parts {
            self.texts.extend_from_slice(part);
        }
        self.edits.push((span, start..self.texts.len()));
    }

    fn warn(&mut self, row: &Row, diagnostic: Diagnostic, span: Span) {
        if self.warned.len() < MAX_WARNINGS && self.warned.insert(diagnostic.message().to_owned()) {
            self.findings.push(row.finding(diagnostic.with_severity(Severity::Warning), span));
        }
    }

    /// Writes the new unit over the old, and says if the old was read by a guess.
    fn relabel(&mut self, row: &Row, spelling: &Spelling, change: &Change, span: Span) {
        if span.start == span.end {
            self.replace(span, &[b" (", &change.text, b")"]);
        } else {
            self.replace(span, &[&change.text]);
        }
        for note in spelling.guesses() {
            if !self.warned.contains(note.message()) {
                self.warn(row, note.clone(), span);
            }
        }
    }

    fn shared(&mut self, row: &Row, shared: &Shared) {
        match row.units.change(&shared.spelling) {
            Ok(Some(change)) => self.relabel(row, &shared.spelling, change, shared.span),
            Ok(None) => {}
            Err(error) => self.findings.push(row.finding(error, shared.span)),
        }
    }

    fn header(&mut self, row: &Row) {
        if row.layout.is_doubtful && self.has_new_header {
            self.has_mislabelled = true;
            let message = "this row may start a new table, so the rows below it stay as they are";
            let error = Diagnostic::error(Kind::Ambiguous, message).hint(
                "if it does not, remove the empty row above it; if it does, name a unit in it",
            );
            self.findings.push(row.finding(error, Span::new(0, row.text.len())));
        }
        if row.layout.title_in_force().is_some_and(|title| shared_change(row, title).is_some()) {
            self.findings.extend(assumed_values(row));
        }
        for column in &row.layout.columns {
            self.findings
                .extend(column.caveat.clone().map(|caveat| row.finding(caveat, column.cell.span)));
            let Some(own) = &column.own_unit else { continue };
            if column.sound_unit().is_some() {
                self.shared(row, own);
            } else if let Some(fault) = header_fault(column) {
                self.findings.push(row.finding(fault, own.span));
            } else if column.sample.near_numbers > 0 && shared_change(row, own).is_some() {
                let message =
                    format!("`{}` holds no plain number, so it stays as it is", column.name);
                self.findings
                    .push(row.finding(Diagnostic::error(Kind::Syntax, message), column.cell.span));
            }
        }
        self.has_new_header = !self.edits.is_empty();
    }

    fn data(&mut self, row: &Row) -> Result<()> {
        let layout = row.layout;
        self.needed.clear();
        let mut context = RowContext::default();
        for (column, &cell) in layout.columns.iter().zip(row.cells) {
            let may_carry = matches!(
                column.header.role,
                ColumnKind::Value | ColumnKind::Unknown | ColumnKind::Condition(_)
            );
            if !cell.is_empty() && (may_carry || column.sound_unit().is_some()) {
                self.cell(row, column, cell, &mut context)?;
            }
        }
        let mut beyond = row.cells.iter().skip(layout.columns.len());
        match beyond.find(|cell| !cell.is_empty()) {
            Some(extra) if !self.edits.is_empty() && layout.separator == b',' => {
                Err(Diagnostic::error(Kind::Syntax, "this row has more cells than the header")
                    .at(extra.span)
                    .hint("a cell with a comma in it must be quoted"))
            }
            _ => Ok(()),
        }
    }

    fn cell(
        &mut self,
        row: &Row,
        column: &Column,
        cell: Cell,
        context: &mut RowContext,
    ) -> Result<()> {
        let numeral = Numeral::read(cell.of(row.text));
        if numeral.is_none() && (!column.demands_numbers() || is_blank(cell.of(row.text))) {
            return Ok(());
        }
        let in_row = column
            .unit_at
            .map(|at| (at, context.unit(row, at)))
            .filter(|(_, unit)| !unit.is_blank());
        let (change, is_carried) = match (column.sound_unit(), &in_row) {
            (Some(own), _) => (shared_change(row, own), true),
            (None, Some((at, unit))) if column.header.role == ColumnKind::Value => {
                (self.row_change(row, *at, unit)?, true)
            }
            (None, Some((_, unit))) => (row.units.change(unit).ok().flatten(), false),
            (None, None) => (
                row.layout.title.as_ref().and_then(|title| shared_change(row, title)),
                column.takes_title,
            ),
        };
        let Some(change) = change else { return Ok(()) };
        if is_carried {
            let scale = context.scale(row, column)?;
            let numeral = numeral.ok_or_else(|| not_a_number(cell.of(row.text))).at(cell.span)?;
            self.value(row, column, cell, &numeral, change, scale).at(cell.span)?;
        } else if numeral.is_some()
            && (in_row.is_some() || column.header.role == ColumnKind::Unknown)
        {
            self.pass_over(row, column, cell);
        }
        Ok(())
    }

    /// The change of the unit in a cell, which is rewritten when the first value needs it.
    fn row_change<'s>(
        &mut self,
        row: &Row,
        at: usize,
        unit: &'s Spelling,
    ) -> Result<Option<&'s Change>> {
        let span = row.cell(at).span;
        let change = row.units.change(unit).map_err(|error| error.unplaced().at(span))?;
        if let (Some(change), Err(place)) = (change, self.needed.binary_search(&at)) {
            self.needed.insert(place, at);
            self.relabel(row, unit, change, span);
        }
        Ok(change)
    }

    fn value(
        &mut self,
        row: &Row,
        column: &Column,
        cell: Cell,
        numeral: &Numeral,
        change: &Change,
        scale: Scale,
    ) -> Result<()> {
        let (old, decimal_comma) = numeral.value(column.sample.marks, row.layout.separator)?;
        let Some(new) = change.conversion.apply(&old, column.header.measure, scale)? else {
            return Ok(());
        };
        let format = Format { decimal_comma, ..row.units.session.settings().style.format };
        let mut text = std::mem::take(&mut self.number);
        text.clear();
        change.conversion.write(&mut text, &new, numeral.digits(), scale, format);
        let needs_quotes =
            decimal_comma && row.layout.separator == b',' && !cell.is_quoted && text.contains(',');
        let quote: &[u8] = if needs_quotes { b"\"" } else { b"" };
        self.replace(cell.span, &[quote, text.as_bytes(), quote]);
        self.number = text;
        Ok(())
    }

    /// Names a column of numbers that stays as it is beside a unit that has a default.
    fn pass_over(&mut self, row: &Row, column: &Column, cell: Cell) {
        if column.was_named.replace(true) {
            return;
        }
        let name = column.name.trim_start_matches('!');
        let warning = if name.is_empty() {
            Diagnostic::warning(
                Kind::Ambiguous,
                "a column without a name holds numbers, which stay as they are",
            )
        } else {
            Diagnostic::warning(Kind::Ambiguous, format!("the column `{name}` is not known to carry the unit, so its numbers stay as they are"))
                .hint(format!("if it does, add `--value '{name}'`"))
        };
        self.warn(row, warning, cell.span);
    }

    fn refuse(&mut self, row: &Row, mut error: Diagnostic) {
        let stranded = row.layout.columns.iter().zip(row.cells).find_map(|(column, cell)| {
            let has_own = column.unit_at.is_some_and(|at| !is_blank(row.cell(at).of(row.text)));
            let title = row.layout.title.as_ref().filter(|_| column.takes_title && !has_own);
            let shared = column.sound_unit().or(title).filter(|_| has_figure(cell.of(row.text)))?;
            Some((&shared.spelling.text, &shared_change(row, shared)?.text))
        });
        if let Some((old, new)) = stranded {
            self.has_mislabelled = true;
            error = error.hint(format!(
                "the row is still in `{old}`, but its table now says `{}`",
                text_of(new)
            ));
        }
        let span = error.place().unwrap_or_default();
        self.findings.push(row.finding(error, span));
    }
}

/// Whether a cell says something in its unit, as `k_half` does. A spreadsheet's `#DIV/0!` does not.
fn has_figure(cell: &[u8]) -> bool {
    !cell.starts_with(b"#") && !is_blank(cell)
}

fn not_a_number(cell: &[u8]) -> Diagnostic {
    Diagnostic::error(
        Kind::Syntax,
        format!("`{}` is not a number, so its row stays as it is", text_of(cell)),
    )
}

/// What the cells of a row share, worked out when the first of them asks.
#[derive(Default)]
struct RowContext {
    unit: Option<(usize, Rc<Spelling>)>,
    scale: Option<Scale>,
}

impl RowContext {
    fn unit(&mut self, row: &Row, at: usize) -> Rc<Spelling> {
        let known = self.unit.take().filter(|known| known.0 == at);
        let read = || (at, row.units.spelling(row.cell(at).of(row.text), row.layout.site));
        self.unit.insert(known.unwrap_or_else(read)).1.clone()
    }

    fn scale(&mut self, row: &Row, column: &Column) -> Result<Scale> {
        let own = column.header.scale;
        // Beside `width (mm)`, a column `scale` may mean anything.
        let is_apart = column.sound_unit().is_some() && column.header.role != ColumnKind::Value;
        if is_apart || own.is_some_and(|own| own != Scale::Unstated) {
            return Ok(own.unwrap_or(Scale::Linear));
        }
        let scale = *self.scale.insert(self.scale.map_or_else(|| scale_of(row), Ok)?);
        Ok(own.filter(|_| scale == Scale::Linear).unwrap_or(scale))
    }
}

fn scale_of(row: &Row) -> Result<Scale> {
    let Some(cell) = row.layout.scale_column.map(|at| row.cell(at)) else {
        return Ok(Scale::Linear);
    };
    let name = text_of(cell.of(row.text));
    Scale::named(&name).or_else(|| is_blank(name.as_bytes()).then_some(Scale::Linear)).ok_or_else(
        || {
            Diagnostic::error(Kind::UnknownName, format!("`{name}` is not a scale"))
                .at(cell.span)
                .hint("a scale is `linear`, `log10`, `log2` or `natural logarithm`")
        },
    )
}
