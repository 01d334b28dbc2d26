//! Converts the numbers in a row of data.
//!
//! Numbers that share a unit in their row change with it, all or none. A number under a header or a
//! title changes on its own, since that unit has changed already.

use std::rc::Rc;

use super::cells::{Cell, Separator};
use super::column::Column;
use super::edits::Edits;
use super::figure::Figure;
use super::header::ColumnKind;
use super::input::text_of;
use super::missing::{MissingCodes, Verdict};
use super::numeral::{is_blank, is_error_value};
use super::relabel::write_unit;
use super::report::Report;
use super::rescale::{Conversion, Digits, Scale};
use super::row::Row;
use super::site::Site;
use super::spelling::{Change, Spelling};
use super::workbook::CellType;
use crate::diagnostic::{At, Diagnostic, Kind, Result};
use crate::number::{Format, Number};
use crate::quantity::Unit;

/// What the user says about numbers.
#[derive(Clone, Debug, Default)]
pub(crate) struct NumberOptions {
    pub(crate) missing: MissingCodes,
    /// How many significant digits a converted number keeps.
    pub(crate) round: Option<i32>,
}

/// What outlasts a row, so that none has to allocate.
#[derive(Default)]
pub(super) struct Scratch {
    number: String,
    /// The unit cells that have been rewritten in this row, in order.
    rewritten: Vec<usize>,
}

pub(super) struct Values<'a> {
    pub(super) row: &'a Row<'a>,
    pub(super) options: &'a NumberOptions,
    pub(super) edits: &'a mut Edits,
    pub(super) report: &'a mut Report,
    pub(super) scratch: &'a mut Scratch,
    /// The unit cell that was read last.
    pub(super) unit: Option<(usize, Rc<Spelling>)>,
    pub(super) scale: Option<Scale>,
}

/// A cell with its column.
#[derive(Clone, Copy)]
struct Slot<'a> {
    at: usize,
    column: &'a Column,
    cell: Cell,
    text: &'a [u8],
}

fn is_percent(unit: &Unit) -> bool {
    unit.as_single().is_some_and(|named| named.name == "percent")
}

impl Values<'_> {
    pub(super) fn convert(mut self) {
        let row = self.row;
        if let Some(fault) = misfit(row) {
            return self.refuse(fault);
        }
        self.scratch.rewritten.clear();
        let slots = row.layout.columns.iter().zip(row.cells).enumerate();
        let slots = slots.filter(|(_, (_, cell))| !cell.is_empty());
        let slots =
            slots.map(|(at, (column, &cell))| Slot { at, column, cell, text: cell.of(row.text) });
        if !row.layout.unit_columns.is_empty()
            && let Err(error) = slots.clone().try_for_each(|slot| self.in_row_unit(slot))
        {
            self.edits.clear();
            let span = error.place().unwrap_or_default();
            self.report.add(row, error, span);
        }
        for slot in slots {
            let outcome = if let Some(own) = slot.column.sound_unit() {
                self.under_label(slot, &own.spelling, slot.column.change(row.units))
            } else if slot.column.has_units_in_cells() {
                self.with_own_unit(slot)
            } else {
                self.under_title(slot)
            };
            if let Err(error) = outcome {
                self.report.add(row, error, slot.cell.span);
            }
        }
    }

    /// The unit that the row gives a column, unless that is blank.
    fn row_unit(&mut self, column: &Column) -> Option<(usize, Rc<Spelling>)> {
        let (row, at) = (self.row, column.unit_at?);
        let known = self.unit.take().filter(|known| known.0 == at);
        let read = || (at, row.units.spelling(row.cell(at).of(row.text), row.layout.site));
        Some(self.unit.insert(known.unwrap_or_else(read)))
            .filter(|unit| !unit.1.is_blank())
            .cloned()
    }

    fn is_missing(&self, text: &[u8]) -> bool {
        is_blank(text) || self.options.missing.has_text(text)
    }

    fn in_row_unit(&mut self, slot: Slot) -> Result<()> {
        let (row, column) = (self.row, slot.column);
        let may_carry = matches!(
            column.header.role,
            ColumnKind::Value | ColumnKind::Unknown | ColumnKind::Condition(_)
        );
        if !may_carry || column.unit_at.is_none() || column.has_units_in_cells() {
            return Ok(());
        }
        let figure = Figure::read(slot.text).filter(|figure| !figure.has_unit());
        if figure.is_none()
            && (column.header.role != ColumnKind::Value || self.is_missing(slot.text))
        {
            return Ok(());
        }
        let Some((at, unit)) = self.row_unit(column) else { return Ok(()) };
        let change = row.units.change(&unit);
        if column.header.role != ColumnKind::Value {
            if change.is_some() {
                self.pass_over(slot);
            }
            return Ok(());
        }
        let span = row.cell(at).span;
        self.report.plan.add_from_row(row, slot.at, &unit);
        if let Err(error) = row.units.fate(&unit) {
            return Err(error.clone().unplaced().at(span));
        }
        let Some(change) = change else { return self.keep(slot, &unit) };
        let figure = figure.ok_or_else(|| not_a_number(slot.text, "its row")).at(slot.cell.span)?;
        self.number(slot, &figure, &unit, &change.conversion, None).at(slot.cell.span)?;
        if let Err(place) = self.scratch.rewritten.binary_search(&at) {
            self.scratch.rewritten.insert(place, at);
            write_unit(row, &change.text, span, self.edits);
            self.report.relabelled(row, &unit, span);
        }
        Ok(())
    }

    fn under_title(&mut self, slot: Slot) -> Result<()> {
        let (row, column) = (self.row, slot.column);
        let Some(title) = &row.layout.title else { return Ok(()) };
        let change = row.units.change(&title.spelling);
        if change.is_none() || self.row_unit(column).is_some() {
            return Ok(());
        }
        if column.takes_title && (column.demands_numbers() || Figure::read(slot.text).is_some()) {
            return self.under_label(slot, &title.spelling, change);
        }
        if column.header.role == ColumnKind::Unknown && Figure::read(slot.text).is_some() {
            self.pass_over(slot);
        }
        Ok(())
    }

    /// A cell whose unit stands above it.
    fn under_label(&mut self, slot: Slot, label: &Spelling, change: Option<&Change>) -> Result<()> {
        let Some(change) = change else { return self.keep(slot, label) };
        let outcome = match Figure::read(slot.text) {
            Some(figure) if figure.has_unit() => self.repeating_unit(slot, &figure, label, change),
            Some(figure) => self.number(slot, &figure, label, &change.conversion, None),
            None if self.is_missing(slot.text) => Ok(()),
            None => Err(not_a_number(slot.text, "it")),
        };
        outcome.map_err(|error| {
            if is_error_value(slot.text) {
                return error;
            }
            self.report.has_mislabelled = true;
            let new = text_of(&change.text);
            let error = error
                .hint(format!("it is still in `{}`, but its table now says `{new}`", label.text));
            if slot.text.iter().any(u8::is_ascii_digit) {
                return error;
            }
            error.hint(format!(
                "if it stands for no value, add `--missing '{}'`",
                text_of(slot.text)
            ))
        })
    }

    /// A cell that names a unit under a header that does, and takes the header's new one.
    fn repeating_unit(
        &mut self,
        slot: Slot,
        figure: &Figure,
        label: &Spelling,
        change: &Change,
    ) -> Result<()> {
        let (text, units) = (&slot.text[figure.unit.range()], self.row.units);
        if text_of(text) == label.text {
            return self.number(slot, figure, label, &change.conversion, Some(&change.text));
        }
        let own =
            slot.column.cell_units.as_ref().and_then(|known| known.of(slot.text, figure, units));
        let own =
            own.filter(|own| own.doubt.is_none()).ok_or_else(|| not_a_number(slot.text, "it"))?;
        match units.change(&own) {
            Some(change) => self.number(slot, figure, &own, &change.conversion, Some(&change.text)),
            None => Ok(()),
        }
    }

    /// A cell in a column whose cells name their units.
    fn with_own_unit(&mut self, slot: Slot) -> Result<()> {
        let (row, column) = (self.row, slot.column);
        let figure = Figure::read(slot.text).filter(Figure::has_unit);
        let own = column.cell_units.as_ref().zip(figure.as_ref());
        let own = own.and_then(|(known, figure)| known.of(slot.text, figure, row.units));
        let (Some(figure), Some(own)) = (figure, own) else {
            if slot.text.iter().any(u8::is_ascii_digit)
                && !self.is_missing(slot.text)
                && !column.was_named.replace(true)
            {
                let message = format!(
                    "some cells of `{}` are not one number with a unit, and stay as they are",
                    column.name
                );
                self.report.warn(row, Diagnostic::warning(Kind::Syntax, message), slot.cell.span);
            }
            return Ok(());
        };
        let is_new = self.report.plan.add_from_row(row, slot.at, &own);
        if let Some(change) = row.units.change(&own) {
            self.number(slot, &figure, &own, &change.conversion, Some(&change.text))?;
            self.report.relabelled(row, &own, slot.cell.span);
        } else if let (true, Err(doubt)) = (is_new, row.units.fate(&own)) {
            self.report.warn(row, doubt.clone(), slot.cell.span);
        }
        Ok(())
    }

    /// A cell whose unit stays. Under `%`, one that shows 25% is to say 25.
    fn keep(&mut self, slot: Slot, unit: &Spelling) -> Result<()> {
        if self.is_stored_as_fraction(slot, unit)
            && let Some(figure) = Figure::read(slot.text)
        {
            let (number, decimal_comma) = self.value_of(slot, &figure, unit)?;
            let format = Format {
                digits: figure.numeral.digits().max(1),
                decimal_comma,
                ..Format::default()
            };
            self.edits.replace(slot.cell.span, &[format.text(&number).as_bytes()]);
        }
        Ok(())
    }

    fn is_stored_as_fraction(&self, slot: Slot, unit: &Spelling) -> bool {
        self.row.cell_type(slot.at) == CellType::Percentage
            && unit.known_unit().is_some_and(is_percent)
    }

    /// A cell's number, and whether its successor is to have a decimal comma.
    fn value_of(&self, slot: Slot, figure: &Figure, unit: &Spelling) -> Result<(Number, bool)> {
        if !self.row.cell_type(slot.at).is_number() {
            return figure.numeral.value(slot.column.sample.marks, self.row.layout.separator);
        }
        let number = figure.numeral.typed_value()?;
        let shown =
            if self.is_stored_as_fraction(slot, unit) { number.mul(&100.into())? } else { number };
        Ok((shown, false))
    }

    /// Converts a cell's number, and writes `new_unit` over the cell's own.
    fn number(
        &mut self,
        slot: Slot,
        figure: &Figure,
        unit: &Spelling,
        conversion: &Conversion,
        new_unit: Option<&[u8]>,
    ) -> Result<()> {
        let (row, text) = (self.row, slot.text);
        let scale = self.scale_for(slot.column)?;
        let (old, decimal_comma) = self.value_of(slot, figure, unit)?;
        if figure.number.range().len() == text.len()
            && self.is_code(slot, old.to_f64(), figure.numeral.has_mark())
        {
            return Ok(());
        }
        let new = conversion.apply(&old, slot.column.header.measure, scale)?;
        if new.is_none() && new_unit.is_none() && !self.is_stored_as_fraction(slot, unit) {
            return Ok(());
        }
        let format = Format { decimal_comma, ..row.units.session.settings().style.format };
        let digits =
            self.options.round.map_or(Digits::AtLeast(figure.numeral.digits()), Digits::Exactly);
        let number = &mut self.scratch.number;
        number.clear();
        conversion.write(number, new.as_ref().unwrap_or(&old), digits, scale, format)?;
        let parts = [
            &text[..figure.number.start],
            number.as_bytes(),
            &text[figure.number.end..figure.unit.start],
            new_unit.unwrap_or_default(),
        ];
        if decimal_comma
            && row.layout.separator == Separator::COMMA
            && !slot.cell.is_quoted
            && number.contains(',')
        {
            self.edits.replace_quoted(slot.cell.span, &parts);
        } else {
            self.edits.replace(slot.cell.span, &parts);
        }
        Ok(())
    }

    /// Whether a number stands for a missing value, which is said once for each code.
    fn is_code(&mut self, slot: Slot, number: f64, has_mark: bool) -> bool {
        let (layout, missing) = (self.row.layout, &self.options.missing);
        if missing.has_number(number) {
            return true;
        }
        // A model's bound of -9999 is a value.
        if layout.site == Site::Sbtab {
            return false;
        }
        let mut range = slot.column.range.get();
        let verdict = missing.judge(number, has_mark, &mut range, layout.fills_with_nines());
        slot.column.range.set(range);
        if verdict != Verdict::Value && self.report.is_new_code(number, verdict) {
            self.report.warn(self.row, verdict.warning(&text_of(slot.text)), slot.cell.span);
        }
        verdict == Verdict::Code
    }

    fn scale_for(&mut self, column: &Column) -> Result<Scale> {
        let own = column.header.scale;
        // Beside `width (mm)`, a column `scale` may mean anything.
        let is_apart = (column.sound_unit().is_some() || column.has_units_in_cells())
            && column.header.role != ColumnKind::Value;
        if is_apart || own.is_some_and(|own| own != Scale::Unstated) {
            return Ok(own.unwrap_or(Scale::Linear));
        }
        let scale = *self.scale.insert(self.scale.map_or_else(|| scale_of(self.row), Ok)?);
        Ok(own.filter(|_| scale == Scale::Linear).unwrap_or(scale))
    }

    /// Names a column of numbers that stays as it is beside a unit that has a default.
    fn pass_over(&mut self, slot: Slot) {
        if slot.column.was_named.replace(true) {
            return;
        }
        let name = slot.column.name.trim_start_matches('!');
        let warning = if name.is_empty() {
            Diagnostic::warning(
                Kind::Ambiguous,
                "a column without a name holds numbers, which stay as they are",
            )
        } else {
            let message = format!(
                "the column `{name}` is not known to carry the unit, so its numbers stay as they are"
            );
            Diagnostic::warning(Kind::Ambiguous, message)
                .hint(format!("if it does, add `--value '{name}'`"))
        };
        self.report.warn(self.row, warning, slot.cell.span);
    }

    /// Reports a row whose cells cannot be told apart, if something in it was to change.
    fn refuse(&mut self, fault: Diagnostic) {
        let row = self.row;
        let columns = &row.layout.columns;
        let has_new_label = columns.iter().any(|column| column.change(row.units).is_some())
            || row
                .layout
                .title_in_force()
                .is_some_and(|title| row.units.change(&title.spelling).is_some());
        let changes = |at: &usize| {
            row.units
                .change(&row.units.spelling(row.cell(*at).of(row.text), row.layout.site))
                .is_some()
        };
        if has_new_label
            || row.layout.unit_columns.iter().any(changes)
            || columns.iter().any(Column::has_units_in_cells)
        {
            self.report.has_mislabelled |= has_new_label;
            let span = fault.place().unwrap_or_default();
            self.report.add(row, fault, span);
        }
    }
}

/// Why the cells of a row cannot be told to belong to the columns, if they cannot.
fn misfit(row: &Row) -> Option<Diagnostic> {
    let layout = row.layout;
    if layout.separator.is_spaces() {
        let (cells, names) = (row.cells.len(), layout.columns.len());
        let message =
            || format!("this row has {cells} cells under {names} names, so it stays as it is");
        return (cells != names)
            .then(|| Diagnostic::error(Kind::Syntax, message()).at(0..row.text.len()));
    }
    let extra = row.cells.iter().skip(layout.columns.len()).find(|cell| !cell.is_empty())?;
    let hint = match layout.separator {
        _ if layout.has_extra_cell && layout.site != Site::Sbtab => {
            "if the first cell names its row, give it a name in the header"
        }
        Separator::COMMA => "a cell with a comma in it must be quoted",
        _ => return None,
    };
    Some(
        Diagnostic::error(Kind::Syntax, "this row has more cells than the header")
            .at(extra.span)
            .hint(hint),
    )
}

fn not_a_number(cell: &[u8], what_stays: &str) -> Diagnostic {
    let message = format!("`{}` is not a number, so {what_stays} stays as it is", text_of(cell));
    Diagnostic::error(Kind::Syntax, message)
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
