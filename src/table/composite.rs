//! Converts the cells that hold several numbers: ranges, values with their spread, and sums of parts.

use super::cells::Separator;
use super::figure::Figure;
use super::fraction::fraction;
use super::input::text_of;
use super::numbers::{Numbers, Slot, not_a_number};
use super::pair::Pair;
use super::parts::Parts;
use super::rescale::{Digits, Measure};
use super::shape::has_bare_fractions;
use super::site::Site;
use super::spelling::{Change, Spelling};
use crate::diagnostic::Result;
use crate::number::{Format, Number};
use crate::quantity::Base;

/// The digits that the sum of a cell's parts is taken to have had.
const SUM_DIGITS: i32 = 12;

impl Numbers<'_> {
    /// Converts a fraction, a range or a value with its spread. Any other cell is no number.
    pub(super) fn with_two_numbers(
        &mut self,
        slot: Slot,
        unit: &Spelling,
        change: &Change,
        what_stays: &str,
    ) -> Result<()> {
        let row = self.row;
        if row.layout.site != Site::Sbtab
            && unit.known_unit().is_some_and(has_bare_fractions)
            && let Some(number) = fraction(&text_of(slot.text))
        {
            return self.convert_sum(slot, &number, unit, change, b"");
        }
        let is_length = unit.known_unit().is_some_and(|unit| unit.dimension().is(Base::LENGTH));
        let is_other =
            row.layout.site == Site::Sbtab || (is_length && Pair::may_be_height(slot.text));
        let pair =
            Pair::read(slot.text).filter(|pair| !is_other && !self.clashes_with_comma(slot, pair));
        let pair = pair.ok_or_else(|| not_a_number(slot.text, what_stays))?;
        self.convert_pair(slot, &pair, unit, change)
    }

    pub(super) fn in_parts(&mut self, slot: Slot, parts: &Parts) -> Result<()> {
        let row = self.row;
        let changing = parts.units().find_map(|unit| Some((unit, row.units.change(unit)?)));
        let Some((unit, change)) = changing else { return Ok(()) };
        let sum = parts.sum_in(unit).ok_or_else(|| not_a_number(slot.text, "it"))?;
        let is_spaced = slot.text.contains(&b' ') || !row.layout.separator.is_spaces();
        let gap: &[u8] = if is_spaced { b" " } else { b"" };
        self.convert_sum(slot, &sum, unit, change, &[gap, &change.text].concat())?;
        for part in parts.units().filter(|part| row.units.change(part).is_some()) {
            self.report.plan.add_from_row(row, slot.at, part);
            self.report.relabelled(row, part, slot.cell.span);
        }
        Ok(())
    }

    /// Writes `6'9"` as one number in its header's new unit. Nothing, if the cell has no such parts.
    pub(super) fn parts_under_label(
        &mut self,
        slot: Slot,
        label: &Spelling,
        change: &Change,
    ) -> Option<Result<()>> {
        let parts = slot.column.cell_units.as_ref()?.parts_of(slot.text, self.row.units)?;
        let dimension = label.known_unit().filter(|unit| !unit.is_reading())?.dimension();
        let fits = parts
            .units()
            .all(|part| part.known_unit().is_some_and(|unit| unit.dimension() == dimension));
        let sum = parts.sum_in(label).filter(|_| fits)?;
        Some(self.convert_sum(slot, &sum, label, change, b""))
    }

    /// Converts a cell such as `70-85 hp`. Nothing, if it is none.
    pub(super) fn pair_with_unit(&mut self, slot: Slot) -> Option<Result<()>> {
        let row = self.row;
        let (pair, unit) = slot.column.cell_units.as_ref()?.pair_of(slot.text, row.units)?;
        if self.clashes_with_comma(slot, &pair) || unit.doubt.is_some() {
            return None;
        }
        self.report.plan.add_from_row(row, slot.at, &unit);
        let Some(change) = row.units.change(&unit) else { return Some(Ok(())) };
        self.report.relabelled(row, &unit, slot.cell.span);
        Some(self.convert_pair(slot, &pair, &unit, change))
    }

    /// Whether a decimal comma speaks against a pair: it would not rise, or need quotes around the whole cell.
    fn clashes_with_comma(&self, slot: Slot, pair: &Pair) -> bool {
        let (separator, marks) = (self.row.layout.separator, slot.column.sample.marks);
        let needs_quotes = separator == Separator::COMMA && marks.comma && !slot.cell.is_quoted;
        needs_quotes || (pair.needs_thousands && (marks.comma || separator == Separator::SEMICOLON))
    }

    /// Converts both numbers of a cell such as `50-100` or `5 ± 0.2`, or neither.
    fn convert_pair(
        &mut self,
        slot: Slot,
        pair: &Pair,
        unit: &Spelling,
        change: &Change,
    ) -> Result<()> {
        let spread = self.spread;
        let outcome = [pair.first, pair.second].into_iter().try_for_each(|span| {
            let part = Slot { cell: slot.cell.part(span), text: &slot.text[span.range()], ..slot };
            if pair.is_spread && span == pair.second {
                self.spread = Some(Measure::Difference);
            }
            let figure = Figure::read(part.text);
            figure.map_or(Ok(()), |figure| {
                let new_unit = figure.has_unit().then_some(&*change.text);
                self.convert(part, &figure, unit, &change.conversion, new_unit)
            })
        });
        self.spread = spread;
        outcome.inspect_err(|_| self.edits.undo_within(slot.cell.span))
    }

    /// Writes the sum of a cell's parts over them all: `160.02 cm` for `5 ft 3 in`.
    fn convert_sum(
        &mut self,
        slot: Slot,
        sum: &Number,
        unit: &Spelling,
        change: &Change,
        ending: &[u8],
    ) -> Result<()> {
        let scale = self.scale_for(slot.column)?;
        let new = change.conversion.apply(sum, self.measure_of(slot, unit), scale)?;
        self.say_assumptions(slot, false, &change.conversion);
        let digits = self.options.round.map_or(Digits::AtLeast(SUM_DIGITS), Digits::Exactly);
        let format = self.row.units.session.settings().style.format;
        let decimal_comma =
            slot.column.sample.marks.comma && self.row.layout.separator != Separator::COMMA;
        let format = Format { decimal_comma, ..format };
        self.text.clear();
        change.conversion.write(self.text, new.as_ref().unwrap_or(sum), digits, scale, format)?;
        self.edits.replace(slot.cell.span, &[self.text.as_bytes(), ending]);
        Ok(())
    }
}
