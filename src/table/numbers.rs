//! Converts the number in one cell, once its unit is known.

use super::assumption::Bearing;
use super::cells::{Cell, Separator};
use super::column::Column;
use super::edits::Edits;
use super::figure::Figure;
use super::header::ColumnKind;
use super::input::text_of;
use super::missing::{MissingCodes, Verdict, is_certain_code, may_be_measured};
use super::notation::is_percent;
use super::numeral::is_blank;
use super::report::Report;
use super::rescale::{Conversion, Digits, Measure, Scale};
use super::row::Row;
use super::site::Site;
use super::spelling::Spelling;
use super::workbook::CellType;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::{Format, Number};

/// What the user says about numbers.
#[derive(Clone, Debug, Default)]
pub(crate) struct NumberOptions {
    pub(crate) missing: MissingCodes,
    /// How many significant digits a converted number keeps.
    pub(crate) round: Option<i32>,
}

/// A cell with its column.
#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    pub(super) at: usize,
    pub(super) column: &'a Column,
    pub(super) cell: Cell,
    pub(super) text: &'a [u8],
}

/// The numbers of one row.
pub(super) struct Numbers<'a> {
    pub(super) row: &'a Row<'a>,
    pub(super) options: &'a NumberOptions,
    pub(super) edits: &'a mut Edits,
    pub(super) report: &'a mut Report,
    /// Room for a number, which outlasts the row so that none has to allocate.
    pub(super) text: &'a mut String,
    /// That of the row, once a cell has asked.
    pub(super) scale: Option<Scale>,
    /// What the next number is, if not what its column says.
    pub(super) spread: Option<Measure>,
    /// Whether a number was left as a code that may be a value, so that its row's unit has to stay.
    pub(super) has_unsure_code: bool,
}

impl Numbers<'_> {
    /// A cell whose unit stays. Under `%`, one that shows 25% is to say 25.
    pub(super) fn keep(&mut self, slot: Slot, unit: &Spelling) -> Result<()> {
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
    pub(super) fn convert(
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
        let is_bound = figure.number.start > 0;
        if !is_bound && self.is_code(slot, old.to_f64(), figure) {
            return Ok(());
        }
        let new = conversion.apply(&old, self.measure_of(slot, unit), scale)?;
        self.say_assumptions(slot, figure.numeral.has_unclear_point(), conversion);
        if new.is_none() && new_unit.is_none() && !self.is_stored_as_fraction(slot, unit) {
            return Ok(());
        }
        let format = Format { decimal_comma, ..row.units.session.settings().style.format };
        let digits =
            self.options.round.map_or(Digits::AtLeast(figure.numeral.digits()), Digits::Exactly);
        let number = &mut *self.text;
        number.clear();
        conversion.write(number, new.as_ref().unwrap_or(&old), digits, scale, format)?;
        let parts = [
            &text[..figure.number.start],
            number.as_bytes(),
            &text[figure.number.end..figure.unit.start],
            new_unit.unwrap_or_default(),
            &text[figure.unit.end..],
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

    pub(super) fn measure_of(&self, slot: Slot, unit: &Spelling) -> Measure {
        match self.spread.unwrap_or(slot.column.header.measure) {
            Measure::Reading if unit.is_swing => Measure::Swing,
            measure => measure,
        }
    }

    pub(super) fn say_assumptions(
        &mut self,
        slot: Slot,
        has_unclear_point: bool,
        conversion: &Conversion,
    ) {
        for assumption in &slot.column.assumptions {
            let bears = match assumption.bearing {
                Bearing::Name => false,
                Bearing::All => true,
                Bearing::Shifted => conversion.is_shifted(),
                Bearing::UnclearPoints => {
                    has_unclear_point && !self.row.cell_type(slot.at).is_number()
                }
            };
            if bears && !assumption.was_said.replace(true) {
                self.report.warn(self.row, assumption.warning.clone(), slot.cell.span);
            }
        }
    }

    /// Whether a number stands for a missing value, which is said once for each code.
    fn is_code(&mut self, slot: Slot, number: f64, figure: &Figure) -> bool {
        let (layout, missing) = (self.row.layout, &self.options.missing);
        if missing.has_number(number) {
            return true;
        }
        // A model's bound of -9999 is a value, and numbers in units of their own have no one range.
        if layout.site == Site::Sbtab || (figure.has_unit() && !is_certain_code(number)) {
            return false;
        }
        let mut range = slot.column.range.get();
        let has_mark = figure.numeral.has_mark();
        let verdict = missing.judge(number, has_mark, &mut range, layout.fills_with_nines());
        slot.column.range.set(range);
        if verdict != Verdict::Value && self.report.is_new_code(number, verdict) {
            self.report.warn(self.row, verdict.warning(&text_of(slot.text)), slot.cell.span);
        }
        // Rows in different units have no one range for it to be far from.
        let has_mixed_units = |at: usize| layout.columns[at].unit_texts.len() != 1;
        self.has_unsure_code |= verdict == Verdict::Code
            && may_be_measured(number)
            && slot.column.unit_at.is_some_and(has_mixed_units);
        verdict == Verdict::Code
    }

    pub(super) fn scale_for(&mut self, column: &Column) -> Result<Scale> {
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

pub(super) fn not_a_number(cell: &[u8], what_stays: &str) -> Diagnostic {
    let message = format!("`{}` is not a number, so {what_stays} stays as it is", text_of(cell));
    Diagnostic::error(Kind::Syntax, message)
}
