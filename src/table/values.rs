//! Finds the unit of each cell in a row of data, and has its number converted.
//!
//! Numbers that share a unit in their row change with it, all or none. A number under a header or a
//! title changes on its own, since that unit has changed already.

use std::rc::Rc;

use smallvec::SmallVec;

use super::column::Column;
use super::figure::Figure;
use super::fraction::fraction;
use super::header::ColumnKind;
use super::input::text_of;
use super::misfit::{misfit, refuse};
use super::missing::{is_marker, taken_for_missing};
use super::numbers::{Numbers, Slot, not_a_number};
use super::numeral::{is_blank, is_error_value};
use super::pair::Pair;
use super::relabel::write_unit;
use super::rescale::Measure;
use super::site::Site;
use super::spelling::{Change, Spelling};
use super::summaries::Summary;
use crate::diagnostic::{At, Diagnostic, Kind, Result, Severity};
use crate::quantity::{Base, Unit};

struct Values<'a> {
    numbers: Numbers<'a>,
    /// The unit cell that was read last.
    unit: Option<(usize, Rc<Spelling>)>,
    /// The unit cells that have been rewritten, in order.
    rewritten: SmallVec<[usize; 4]>,
}

pub(super) fn convert_row(numbers: Numbers) {
    match misfit(numbers.row) {
        Some(fault) => refuse(numbers.row, fault, numbers.report),
        None => Values { numbers, unit: None, rewritten: SmallVec::new() }.convert(),
    }
}

impl Values<'_> {
    fn convert(mut self) {
        let row = self.numbers.row;
        let slots = row.layout.columns.iter().zip(row.cells).enumerate();
        let slots = slots.filter(|(_, (_, cell))| !cell.is_empty());
        let slots =
            slots.map(|(at, (column, &cell))| Slot { at, column, cell, text: cell.of(row.text) });
        if !row.layout.unit_columns.is_empty()
            && let Err(error) = slots.clone().try_for_each(|slot| self.in_row_unit(slot))
        {
            self.numbers.edits.clear();
            let span = error.place().unwrap_or_default();
            if error.severity() == Severity::Error {
                self.numbers.report.add(row, error, span);
            } else {
                let hint = "its rows stay as they are; to convert them, spell the unit out";
                self.numbers.report.warn(row, error.hint(hint), span);
            }
        }
        if self.numbers.has_unsure_code {
            self.numbers.edits.clear();
        }
        let name = slots.clone().next().filter(|_| row.layout.site != Site::Sbtab);
        let summary = name.and_then(|name| Some((name, row.layout.summaries.of(name.text)?)));
        for slot in slots {
            let outcome = if let Some(own) = slot.column.sound_unit() {
                let change = slot.column.change(row.units);
                if let (Some((name, summary)), Some(change)) = (summary, change)
                    && !self.admits(name, summary, slot.column, change)
                {
                    continue;
                }
                self.under_label(slot, &own.spelling, change)
            } else if slot.column.has_units_in_cells() {
                self.with_own_unit(slot)
            } else {
                self.under_title(slot)
            };
            if let Err(error) = outcome {
                self.numbers.report.add(row, error, slot.cell.span);
            }
        }
    }

    /// Says what a row of statistics is taken for, and tells whether its numbers have a unit.
    fn admits(&mut self, name: Slot, summary: Summary, column: &Column, change: &Change) -> bool {
        let what = match summary {
            Summary::PureNumber => "one without a unit, and stays as it is",
            Summary::Spread(measure) => {
                self.numbers.spread = Some(measure);
                if measure == Measure::Variance {
                    "a variance, which takes no offset and the square of the factor"
                } else if change.conversion.is_shifted() || column.header.scale.is_some() {
                    "a spread, which takes no offset"
                } else {
                    return true;
                }
            }
        };
        let message = format!("the row `{}` is taken for {what}", text_of(name.text));
        let warning = Diagnostic::warning(Kind::Ambiguous, message);
        self.numbers.report.warn(self.numbers.row, warning, name.cell.span);
        summary != Summary::PureNumber
    }

    /// The unit that the row gives a column, unless that is blank.
    fn row_unit(&mut self, column: &Column) -> Option<(usize, Rc<Spelling>)> {
        let (row, at) = (self.numbers.row, column.unit_at?);
        let known = self.unit.take().filter(|known| known.0 == at);
        let read = || (at, row.unit_in(at));
        Some(self.unit.insert(known.unwrap_or_else(read)))
            .filter(|unit| !unit.1.is_blank())
            .cloned()
    }

    fn is_missing(&self, text: &[u8]) -> bool {
        let unmarked =
            &text[..text.len() - text.iter().rev().take_while(|&&byte| byte == b'*').count()];
        (!unmarked.is_empty() && is_blank(unmarked)) || self.numbers.options.missing.has_text(text)
    }

    fn in_row_unit(&mut self, slot: Slot) -> Result<()> {
        let (row, column) = (self.numbers.row, slot.column);
        if column.holds_limits && column.header.role != ColumnKind::Value {
            self.pass_over_limit(slot);
            return Ok(());
        }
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
        let Some((at, unit)) = self.row_unit(column) else {
            if column.header.role == ColumnKind::Value {
                self.note_lack_of_unit(slot);
            }
            return Ok(());
        };
        let change = row.units.change(&unit);
        if column.header.role != ColumnKind::Value {
            if change.is_some() && column.sample.numbers >= column.sample.texts {
                self.pass_over(slot);
            }
            return Ok(());
        }
        if figure.is_none() && is_marker(slot.text) && row.layout.site != Site::Sbtab {
            if change.is_some() && slot.text.iter().any(u8::is_ascii_alphabetic) {
                self.note_marker(slot);
            }
            return Ok(());
        }
        let span = row.unit_span(at);
        self.numbers.report.plan.add_from_row(row, slot.at, &unit);
        if let Err(error) = row.units.fate(&unit) {
            return Err(error.clone().unplaced().at(span));
        }
        let Some(change) = change else { return self.numbers.keep(slot, &unit) };
        let outcome = match figure {
            Some(figure) => self.numbers.convert(slot, &figure, &unit, &change.conversion, None),
            None => self.numbers.with_two_numbers(slot, &unit, change, "its row"),
        };
        outcome.at(slot.cell.span)?;
        if let Err(place) = self.rewritten.binary_search(&at) {
            self.rewritten.insert(place, at);
            write_unit(row, &change.text, span, self.numbers.edits);
            self.numbers.report.relabelled(row, &unit, span);
        }
        Ok(())
    }

    fn under_title(&mut self, slot: Slot) -> Result<()> {
        let (row, column) = (self.numbers.row, slot.column);
        let Some(title) = &row.layout.title else { return Ok(()) };
        let change = row.units.change(&title.spelling);
        if self.row_unit(column).is_some() {
            return Ok(());
        }
        if column.takes_title && (column.demands_numbers() || Figure::read(slot.text).is_some()) {
            return self.under_label(slot, &title.spelling, change);
        }
        if change.is_some()
            && column.header.role == ColumnKind::Unknown
            && Figure::read(slot.text).is_some()
        {
            self.pass_over(slot);
        }
        Ok(())
    }

    /// A cell whose unit stands above it.
    fn under_label(&mut self, slot: Slot, label: &Spelling, change: Option<&Change>) -> Result<()> {
        let Some(change) = change else { return self.numbers.keep(slot, label) };
        // A `#` marks a footnote, unless it may be pounds or pounds per square inch.
        let is_massless = |unit: &Unit| unit.dimension().exponent(Base::MASS).is_zero();
        let unmarked = slot.text.strip_suffix(b"#");
        let unmarked = unmarked.filter(|_| label.known_unit().is_some_and(is_massless));
        let outcome = match Figure::read(unmarked.unwrap_or(slot.text)) {
            Some(figure)
                if figure.has_unit()
                    && (Pair::read(slot.text).is_some()
                        || fraction(&text_of(slot.text)).is_some()) =>
            {
                self.numbers.with_two_numbers(slot, label, change, "it")
            }
            Some(figure) if figure.has_unit() => self.repeating_unit(slot, &figure, label, change),
            Some(figure) => self.numbers.convert(slot, &figure, label, &change.conversion, None),
            None if self.is_missing(slot.text) => Ok(()),
            None if is_marker(slot.text) && self.numbers.row.layout.site != Site::Sbtab => {
                self.note_marker(slot);
                Ok(())
            }
            None => self.numbers.with_two_numbers(slot, label, change, "it"),
        };
        let outcome = outcome.or_else(|error| {
            let parts = self.numbers.parts_under_label(slot, label, change);
            parts.or_else(|| self.numbers.pair_with_unit(slot)).unwrap_or(Err(error))
        });
        outcome.map_err(|error| {
            if is_error_value(slot.text) {
                return error;
            }
            self.numbers.report.has_mislabelled = true;
            let new = text_of(&change.text);
            let error = error
                .hint(format!("it is still in `{}`, but its table now says `{new}`", label.text));
            if text_of(slot.text).contains(char::is_numeric) {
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
        let (text, units) = (&slot.text[figure.unit.range()], self.numbers.row.units);
        if text_of(text) == label.text {
            return self.numbers.convert(
                slot,
                figure,
                label,
                &change.conversion,
                Some(&change.text),
            );
        }
        let own =
            slot.column.cell_units.as_ref().and_then(|known| known.of(slot.text, figure, units));
        let own =
            own.filter(|own| own.doubt.is_none()).ok_or_else(|| not_a_number(slot.text, "it"))?;
        match units.change(&own) {
            Some(change) => {
                self.numbers.convert(slot, figure, &own, &change.conversion, Some(&change.text))
            }
            None => Ok(()),
        }
    }

    /// A cell in a column whose cells name their units.
    fn with_own_unit(&mut self, slot: Slot) -> Result<()> {
        let (row, column) = (self.numbers.row, slot.column);
        let figure = Figure::read(slot.text).filter(Figure::has_unit);
        let own = column.cell_units.as_ref().zip(figure.as_ref());
        let own = own.and_then(|(known, figure)| known.of(slot.text, figure, row.units));
        let (Some(figure), Some(own)) = (figure, own) else {
            if let Some(parts) =
                column.cell_units.as_ref().and_then(|known| known.parts_of(slot.text, row.units))
            {
                return self.numbers.in_parts(slot, &parts);
            }
            if let Some(outcome) = self.numbers.pair_with_unit(slot) {
                return outcome;
            }
            if slot.text.iter().any(u8::is_ascii_digit)
                && !self.is_missing(slot.text)
                && !column.was_named.replace(true)
            {
                let name = match &*column.name {
                    "" => format!("column {}", slot.at + 1),
                    name => format!("`{name}`"),
                };
                let message = format!(
                    "some cells of {name} are not one number with a unit, and stay as they are"
                );
                self.numbers.report.warn(
                    row,
                    Diagnostic::warning(Kind::Syntax, message),
                    slot.cell.span,
                );
            }
            return Ok(());
        };
        let is_value = column.header.role == ColumnKind::Value;
        let named = is_value.then(|| row.under_own_name(&slot.text[figure.unit.range()], &own));
        let own = named.flatten().unwrap_or(own);
        let is_new = self.numbers.report.plan.add_from_row(row, slot.at, &own);
        if let Some(change) = row.units.change(&own) {
            self.numbers.convert(slot, &figure, &own, &change.conversion, Some(&change.text))?;
            self.numbers.report.relabelled(row, &own, slot.cell.span);
        } else if let (true, Err(doubt)) = (is_new, row.units.fate(&own)) {
            self.numbers.report.warn(row, doubt.clone(), slot.cell.span);
        }
        Ok(())
    }

    /// A column such as `wind_unit` may give its unit once, and mean it for every row.
    fn note_lack_of_unit(&mut self, slot: Slot) {
        let (row, column) = (self.numbers.row, slot.column);
        let is_own = column.unit_at.is_some_and(|at| {
            matches!(&row.layout.columns[at].header.role, ColumnKind::Unit(stem) if !stem.is_empty())
        });
        if is_own && row.layout.site != Site::Sbtab && !column.was_named.replace(true) {
            let message =
                format!("some values of `{}` have no unit, and stay as they are", column.name);
            let hint = "if they share that of another row, give it on every row";
            let warning = Diagnostic::warning(Kind::Ambiguous, message).hint(hint);
            self.numbers.report.warn(row, warning, slot.cell.span);
        }
    }

    fn note_marker(&mut self, slot: Slot) {
        let warning = taken_for_missing(&text_of(slot.text));
        self.numbers.report.warn(self.numbers.row, warning, slot.cell.span);
    }

    fn pass_over_limit(&mut self, slot: Slot) {
        let units = self.numbers.row.units;
        let is_bare = Pair::read(slot.text).is_some()
            || Figure::read(slot.text).is_some_and(|figure| !figure.has_unit());
        if is_bare && self.row_unit(slot.column).is_some_and(|unit| units.change(&unit.1).is_some())
        {
            self.pass_over(slot);
        }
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
        self.numbers.report.warn(self.numbers.row, warning, slot.cell.span);
    }
}
