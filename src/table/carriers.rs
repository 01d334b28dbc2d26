//! Chooses the columns that carry their row's unit where none is called `value`.
//!
//! Their place in the table has to show it, so a warning names those that a unit column is taken to cover.

use super::assumption::Bearing;
use super::column::Column;
use super::header::ColumnKind;
use super::name::{is_period, words_of};
use super::units::Units;
use super::words::{TELLING_WORDS, WORDS};
use crate::diagnostic::{Diagnostic, Kind};

/// Whether it holds numbers, and its name does not say that they are something of their own.
pub(super) fn is_open(column: &Column) -> bool {
    let names = &WORDS.names;
    let (key, mut words) = (&column.header.key, words_of(&column.name));
    words.retain(|word| word.len() > 1);
    column.header.role == ColumnKind::Unknown
        && column.sample.numbers > 0
        && column.own_unit.as_ref().is_none_or(|own| !own.spelling.is_unit())
        && !column.header.is_identifier
        && !column.sample.is_under_label
        && !column.name.starts_with('%')
        && !TELLING_WORDS.has_any(&words)
        && !names.calendar.has(key)
        && !names.unitless.has(key)
        && !names.unitless.has_any(&words)
}

/// Gives the unit in each row's name to the numbers on its right.
pub(super) fn pair_with_row_names(columns: &mut [Column], names: usize) {
    let is_the_value = |column: &Column| {
        column.sample.numbers > 0
            && (column.header.key == "value" || WORDS.names.results.has(&column.header.key))
    };
    let has_one_value = columns[names + 1..].iter().any(is_the_value);
    // After the months, a `Year` sums them up.
    let has_months = columns.iter().any(|column| WORDS.legends.months.has(&column.header.key));
    let is_span = |column: &Column| {
        is_period(&column.name) || (has_months && WORDS.names.years.has(&column.header.key))
    };
    for column in columns[names + 1..].iter_mut().filter(|column| column.sound_unit().is_none()) {
        column.unit_at = Some(names);
        if is_the_value(column) || is_span(column) || (!has_one_value && is_open(column)) {
            column.header.role = ColumnKind::Value;
        }
    }
}

/// Takes the columns without a name that are mostly units for unit columns: the only such in a table
/// without a header, or else each on the right of numbers.
pub(super) fn find_unnamed_unit_columns(columns: &mut [Column], units: &Units) {
    let has_units = |at: &usize| {
        let Column { name, sample, own_unit, .. } = &columns[*at];
        name.is_empty() && own_unit.is_none() && 2 * sample.units > sample.texts + sample.numbers
    };
    let found: Vec<usize> = (0..columns.len()).filter(has_units).collect();
    let is_clear = |at: &&usize| columns[**at].sample.clear_units > 0;
    let clear: Vec<usize> = found.iter().filter(is_clear).copied().collect();
    if let ([only], true) = (&clear[..], columns.iter().all(|column| column.name.is_empty())) {
        columns[*only].header.role = ColumnKind::Unit(String::new());
        return;
    }
    for at in found {
        let [.., left, own] = &mut columns[..=at] else { continue };
        let is_price = left.cell_units.as_ref().is_some_and(|known| known.evidence.is_count());
        let is_evident =
            !is_price && (own.sample.clear_units > 0 || is_named_for(left, own, units));
        if is_evident
            && left.sample.numbers > left.sample.texts
            && left.sound_unit().is_none()
            && matches!(
                left.header.role,
                ColumnKind::Value | ColumnKind::Unknown | ColumnKind::Condition(_)
            )
        {
            (left.header.role, own.header.role) =
                (ColumnKind::Value, ColumnKind::Unit(String::new()));
            own.carrier = Some(at - 1);
        }
    }
}

/// Whether a column's name calls for every unit in the column `unit`: a `distance` beside `mi` and `km`.
fn is_named_for(column: &Column, unit: &Column, units: &Units) -> bool {
    column.header.role != ColumnKind::Label
        && 2 * unit.sample.units > unit.sample.texts
        && unit.unit_texts.iter().all(|text| column.calls_for(text, units))
}

/// Those of the columns `numeric` that are named for what the column `unit` measures. It ends their row,
/// so the `elevation` of `distance,unit,elevation` is none, and nor is an `age` beside a `duration`.
pub(super) fn named_carriers(
    columns: &[Column],
    unit: usize,
    numeric: impl Iterator<Item = usize>,
    units: &Units,
) -> Vec<usize> {
    let mut named: Vec<usize> =
        numeric.filter(|&at| is_named_for(&columns[at], &columns[unit], units)).collect();
    if let Some(&last) = named.iter().rfind(|&&at| at < unit) {
        let stem = &columns[last].header.key;
        named.retain(|&at| {
            let words = words_of(&columns[at].name);
            let has_convention = WORDS.has_convention(&words);
            columns[at].header.key.starts_with(stem) || (at < unit && !has_convention)
        });
    }
    named
}

/// Whether a column such as `price_unit` says what a price is for, and not what it is in.
pub(super) fn is_basis_of_price(column: &Column, units: &Units) -> bool {
    let Some(known) = &column.cell_units else { return false };
    let mut parsed = column.unit_texts.iter().filter_map(|text| units.reader.attempt(text));
    parsed.any(|parsed| known.evidence.may_be_price_per(&parsed.unit))
}

/// Of the columns `beside` the column `unit`, none of which is known to carry it, takes the only one
/// of numbers if that stands right before it, or else those after it if the rows are named as quantities.
pub(super) fn assume_values(columns: &mut [Column], unit: usize, beside: &[usize]) {
    let open = beside.iter().copied().filter(|&at| is_open(&columns[at]));
    // A few rows of a list may be longer than the rest.
    let is_filled = |&at: &usize| 2 * columns[at].sample.numbers > columns[unit].sample.units;
    let open = open.filter(|at| !columns[*at].name.is_empty() || is_filled(at));
    let (before, mut after): (Vec<usize>, Vec<usize>) = open.partition(|&at| at < unit);
    // What follows `low` and `high` is something else.
    let is_extreme = |at: &usize| WORDS.names.extremes.has(&columns[*at].header.key);
    after.truncate(after.iter().rposition(is_extreme).map_or(after.len(), |last| last + 1));
    let names_rows = |&at: &usize| {
        let column = &columns[at];
        at < unit
            && column.sample.texts > 0
            && (column.name.is_empty() || column.is_called_row_name())
    };
    let assumed = match (&before[..], &after[..]) {
        (&[only], []) if only + 1 == unit => before,
        ([], [_, ..]) if beside.iter().any(names_rows) => after,
        _ => return,
    };
    take_for_values(columns, &assumed);
}

/// Gives some columns their row's unit, and says so. There is at least one.
pub(super) fn take_for_values(columns: &mut [Column], assumed: &[usize]) {
    for &at in assumed {
        columns[at].header.role = ColumnKind::Value;
    }
    let others = match assumed {
        [_, last] => format!(" and `{}`", columns[*last].name),
        [_, .., last] => format!(" to `{}`", columns[*last].name),
        _ => String::new(),
    };
    let first = &mut columns[assumed[0]];
    let message =
        format!("the numbers under `{}`{others} are taken to be in their row's unit", first.name);
    let warning = Diagnostic::warning(Kind::Ambiguous, message)
        .hint("`--value NAME` names the columns that are");
    if !first.name.is_empty() {
        first.assume(Bearing::Name, warning);
    }
}
