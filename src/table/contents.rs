//! What a column's first numbers say against its header, where no list of words could:
//! `0900` under `hrs` is a time of day, and a temperature that is one column less another is a difference.

use super::assumption::Bearing;
use super::caveats::{DIFFERENCE_HINT, low_reading};
use super::column::Column;
use super::head::Head;
use super::header::ColumnKind;
use super::numeral::Numeral;
use super::rescale::Measure;
use super::shape::has_parts;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::{Base, Unit};

const MAX_ROWS: usize = 50;
/// Fewer numbers show a pattern by chance.
const LEAST_NUMBERS: usize = 3;
/// So many columns of temperatures are compared with each other.
const MAX_COMPARED: usize = 24;
/// In degrees: what three numbers with one decimal may lose by rounding.
const ROUNDING: f64 = 0.151;
/// In degrees: a column that varies less may be noise about zero, which adds up with any two alike.
const LEAST_VARIATION: f64 = 1.0;
/// In degrees of either size: readings seldom all lie so near to zero.
const LARGEST_USUAL_DIFFERENCE: f64 = 10.0;
const HOUR_IN_SECONDS: f64 = 3600.0;

/// The first rows of a table.
pub(super) struct Contents<'a> {
    rows: Vec<Vec<&'a [u8]>>,
    /// By column, whether a word stands between its name and its numbers.
    has_further_name: Vec<bool>,
}

fn warning(message: String) -> Diagnostic {
    Diagnostic::warning(Kind::Ambiguous, message)
}

/// Whether numbers in hours are those of a clock, without its colon: `0900`, `1745`.
fn are_times_of_day(cells: &[&[u8]]) -> bool {
    let is_time = |cell: &&[u8]| {
        matches!(
            cell,
            [b'0' | b'1', b'0'..=b'9', b'0'..=b'5', b'0'..=b'9']
                | [b'2', b'0'..=b'4', b'0'..=b'5', b'0'..=b'9']
        )
    };
    cells.iter().all(is_time) && cells.iter().any(|cell| cell.starts_with(b"0"))
}

/// Whether the decimals of a person's height in feet count inches: `5.9`, `5.11`, `6.02`.
fn are_feet_and_inches(cells: &[&[u8]]) -> bool {
    let has_late_inches = |cell: &&[u8]| matches!(cell, [b'4'..=b'7', b'.', b'1', b'0' | b'1']);
    let has_early_inches = |cell: &&[u8]| {
        matches!(cell, [b'4'..=b'7'] | [b'4'..=b'7', b'.', _] | [b'4'..=b'7', b'.', b'0', _])
    };
    cells.iter().any(has_late_inches)
        && cells.iter().all(|cell| has_late_inches(cell) || has_early_inches(cell))
}

fn is_shifted_reading(column: &Column, units: &Units) -> bool {
    column.header.measure == Measure::Reading
        && column.is_of(Base::TEMPERATURE)
        && column.change(units).is_some_and(|change| change.conversion.is_shifted())
}

fn is_named_for_unit(column: &Column) -> bool {
    column.sound_unit().is_some_and(|own| own.spelling.is_borne_out())
}

impl<'a> Contents<'a> {
    pub(super) fn below(head: &Head<'a>, sampled_rows: usize) -> Self {
        let rows = head.data().take(sampled_rows.min(MAX_ROWS));
        let rows = rows
            .filter(|row| !row.separator.is_spaces() || row.cells.len() == head.names.cells.len());
        let has_further_name = |at: usize| {
            head.details.iter().filter_map(|row| row.text_at(at)).any(|text| !text.is_empty())
        };
        Self {
            rows: rows.map(|row| row.texts().collect()).collect(),
            has_further_name: (0..head.names.cells.len()).map(has_further_name).collect(),
        }
    }

    fn cells(&self, at: usize) -> impl Iterator<Item = Option<&'a [u8]>> + use<'_, 'a> {
        self.rows.iter().map(move |row| row.get(at).copied())
    }

    /// One for each row.
    fn numbers(&self, at: usize) -> Vec<Option<f64>> {
        self.cells(at).map(|cell| Some(Numeral::read(cell?)?.roughly())).collect()
    }

    /// Leaves the columns whose digits only look like a decimal number.
    pub(super) fn mark_other_notations(&self, columns: &mut [Column], units: &Units) {
        for (at, column) in columns.iter_mut().enumerate() {
            let is_open = column.declared_as.is_empty() && column.change(units).is_some();
            let Some(own) = column.sound_unit().filter(|_| is_open) else { continue };
            let is_hours = |unit: &Unit| {
                unit.dimension().is(Base::TIME) && unit.scale().to_f64() >= HOUR_IN_SECONDS
            };
            let is_stature = own.spelling.is_borne_out()
                && own.spelling.evidence.words.iter().all(|word| WORDS.names.statures.has(word))
                && column.is_of(Base::LENGTH)
                && column.known_unit().is_some_and(has_parts);
            let cells = || {
                self.cells(at)
                    .flatten()
                    .filter(|cell| Numeral::read(cell).is_some())
                    .collect::<Vec<_>>()
            };
            let other = if column.known_unit().is_some_and(is_hours) && are_times_of_day(&cells()) {
                "times of day"
            } else if is_stature && are_feet_and_inches(&cells()) {
                "feet and inches"
            } else {
                continue;
            };
            column.obstacle = Some(warning(format!("its numbers may be {other}")));
        }
    }

    /// Leaves the single digits that follow a column of decimals under the same name, and have a
    /// further name that it lacks: some agencies head a value's quality marks so.
    pub(super) fn mark_flags(&self, columns: &mut [Column]) {
        let mut first = 0;
        for at in 1..columns.len() {
            if columns[at].name != columns[first].name {
                first = at;
                continue;
            }
            let is_digit = |cell: &[u8]| matches!(cell, [] | [b'0'..=b'9']);
            let has_decimals =
                |cell: &[u8]| Numeral::read(cell).is_some_and(|number| number.has_mark());
            if self.has_further_name[at]
                && !self.has_further_name[first]
                && columns[at].declared_as.is_empty()
                && self.cells(at).flatten().all(is_digit)
                && self.cells(first).flatten().any(has_decimals)
            {
                columns[at].obstacle =
                    Some(warning("its numbers may be marks of quality".to_owned()));
            }
        }
    }

    /// Finds the temperatures that are the difference of two others.
    pub(super) fn mark_subtractions(&self, columns: &mut [Column], units: &Units) {
        let readings = (0..columns.len()).filter(|&at| is_shifted_reading(&columns[at], units));
        let readings: Vec<_> =
            readings.take(MAX_COMPARED).map(|at| (at, self.numbers(at))).collect();
        for (later, (one, ones)) in readings.iter().enumerate() {
            for (other, others) in &readings[..later] {
                let is_total = |(at, totals): &&(usize, Vec<Option<f64>>)| {
                    at != one && at != other && add_up(ones, others, totals)
                };
                let Some((total, _)) = readings.iter().find(is_total) else { continue };
                let size = |numbers: &[Option<f64>]| {
                    numbers.iter().flatten().map(|number| number.abs()).sum::<f64>()
                };
                let parts = if size(ones) < size(others) { [*one, *other] } else { [*other, *one] };
                mark_parts(columns, parts, *total);
            }
        }
    }

    /// Warns of temperatures near zero whose name does not call them temperatures: `ONI (°C)`.
    pub(super) fn mark_small_readings(&self, columns: &mut [Column], units: &Units) {
        for (at, column) in columns.iter_mut().enumerate() {
            let is_said = column.assumptions.iter().any(|it| it.bearing == Bearing::Shifted);
            let is_unnamed = column.sound_unit().is_some_and(|own| {
                own.spelling.evidence.words.iter().any(|word| !WORDS.names.statistics.has(word))
                    && own.spelling.known_unit().is_some_and(Unit::is_reading)
            }) && !is_named_for_unit(column);
            if is_said || !is_unnamed || !is_shifted_reading(column, units) {
                continue;
            }
            let numbers: Vec<f64> = self.numbers(at).into_iter().flatten().collect();
            if numbers.len() >= LEAST_NUMBERS
                && numbers.iter().all(|number| number.abs() < LARGEST_USUAL_DIFFERENCE)
            {
                let message = low_reading(&column.name);
                column.assume(Bearing::Shifted, warning(message).hint(DIFFERENCE_HINT));
            }
        }
    }

    /// Warns where the unit in each row's name goes to numbers that all lie between -1 and 1, some below zero, as
    /// correlations and loadings do.
    pub(super) fn mark_coefficients(&self, columns: &mut [Column]) {
        for (at, column) in columns.iter_mut().enumerate() {
            let is_assumed =
                column.header.role == ColumnKind::Value && column.header.key != "value";
            let numbers: Vec<f64> = self.numbers(at).into_iter().flatten().collect();
            if is_assumed
                && numbers.len() > 1
                && numbers.iter().any(|number| *number < 0.0)
                && numbers.iter().all(|number| number.abs() <= 1.0)
            {
                let message = "numbers between -1 and 1 are taken to be in their row's unit, and not for coefficients";
                let hint = "if a column has no unit, `--column NAME=1` leaves it";
                column.assume(Bearing::All, warning(message.to_owned()).hint(hint));
            }
        }
    }
}

/// Whether the first two columns add up to the third in every row, and neither stays near one number.
fn add_up(ones: &[Option<f64>], others: &[Option<f64>], totals: &[Option<f64>]) -> bool {
    let rows = || {
        let rows = ones.iter().zip(others).zip(totals);
        rows.filter_map(|((one, other), total)| Some([(*one)?, (*other)?, (*total)?]))
    };
    let varies = |at: usize| {
        rows().any(|row| rows().any(|other| (row[at] - other[at]).abs() > LEAST_VARIATION))
    };
    rows().all(|[one, other, total]| (one + other - total).abs() < ROUNDING)
        && rows().count() >= LEAST_NUMBERS
        && varies(0)
        && varies(1)
}

/// Of two columns that add up to `total`, takes the smaller for a difference if only the others are
/// plainly named as temperatures. Else it only warns.
fn mark_parts(columns: &mut [Column], [smaller, larger]: [usize; 2], total: usize) {
    let [one, other, whole] = [smaller, larger, total].map(|at| &columns[at]);
    let sum = format!("`{}` and `{}` add up to `{}`", one.name, other.name, whole.name);
    let is_plain = |column: &Column| is_named_for_unit(column) && column.header.open_word.is_none();
    if !is_named_for_unit(one) && is_plain(other) && is_plain(whole) {
        let message = format!("`{}` is converted as a difference, since {sum}", one.name);
        columns[smaller].header.measure = Measure::Difference;
        columns[smaller].assume(Bearing::Shifted, warning(message));
    } else {
        let message = format!("{sum}, but none of them is converted as a difference");
        columns[smaller].assume(Bearing::Shifted, warning(message).hint(DIFFERENCE_HINT));
    }
}
