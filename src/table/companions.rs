//! Columns that a unit column such as `length_unit` is not named after, and that may be in its unit all the same.

use super::column::Column;
use super::header::{ColumnKind, is_statistic};
use super::name::words_of;
use super::units::Units;
use super::words::WORDS;

/// How many unit columns on each side of a column are compared with it.
const MAX_UNIT_COLUMNS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kinship {
    /// `min_temp` to `temp_unit`.
    Statistic,
    /// `net_weight` to `weight_unit`.
    Namesake,
    /// `width` to a `length_unit` of inches, or a bare `sd` to any.
    Likeness,
}

fn is_summary(key: &str) -> bool {
    let names = &WORDS.names;
    names.extremes.has(key) || names.averages.has(key) || names.deviations.has(key)
}

/// Whether a column's name calls for the first unit in the column `unit`.
fn calls_for_first_unit(column: &Column, unit: &Column, units: &Units) -> bool {
    unit.unit_texts.first().is_some_and(|text| column.calls_for(text, units))
}

fn kinship(column: &Column, unit: &Column, units: &Units) -> Option<Kinship> {
    let ColumnKind::Unit(stem) = &unit.header.role else { return None };
    let key = &column.header.key;
    let is_word = |part: &str| words_of(&column.name).iter().any(|word| word == part);
    let rest = key.strip_prefix(stem).or(key.strip_suffix(stem));
    if rest.is_some_and(|rest| is_statistic(rest) || is_summary(rest)) {
        Some(Kinship::Statistic)
    } else if !WORDS.names.plain_stems.has(stem) && (is_word(stem) || rest.is_some_and(is_word)) {
        Some(Kinship::Namesake)
    } else {
        calls_for_first_unit(column, unit, units).then_some(Kinship::Likeness)
    }
}

fn is_open(column: &Column, columns: &[Column], units: &Units) -> bool {
    let has_unit = column.unit_at.is_some_and(|at| {
        let is_general = columns[at].header.role == ColumnKind::Unit(String::new());
        let is_covered = column.header.role == ColumnKind::Value && column.declared_as.is_empty();
        !is_general || is_covered || calls_for_first_unit(column, &columns[at], units)
    });
    let mut words = words_of(&column.name);
    words.retain(|word| word.len() > 1);
    matches!(column.header.role, ColumnKind::Value | ColumnKind::Unknown | ColumnKind::Condition(_))
        && !has_unit
        && !column.holds_limits
        && !column.header.is_identifier
        && column.sound_unit().is_none()
        && column.sample.texts + column.sample.quantities <= column.sample.numbers
        && (!column.declared_as.is_empty() || !WORDS.names.unitless.has_any(&words))
}

/// Gives such columns one of the unit columns `named`, which are in order. A statistic of its quantity
/// carries the unit, and so does a column that `--value` names. Any other is named when the unit changes.
pub(super) fn pair_companions(columns: &mut [Column], named: &[usize], units: &Units) {
    for at in 0..columns.len() {
        let (column, next) = (&columns[at], named.partition_point(|&unit| unit < at));
        let near =
            &named[next.saturating_sub(MAX_UNIT_COLUMNS)..named.len().min(next + MAX_UNIT_COLUMNS)];
        if near.is_empty() || !is_open(column, columns, units) {
            continue;
        }
        let is_declared = !column.declared_as.is_empty();
        let fits_any = column.unit_at.is_none() && (is_declared || is_summary(&column.header.key));
        let ranked = near.iter().filter_map(|&unit| {
            let kinship = kinship(column, &columns[unit], units);
            let is_loose = kinship.is_none();
            Some((
                kinship.or(fits_any.then_some(Kinship::Likeness))?,
                is_loose,
                unit.abs_diff(at),
                unit,
            ))
        });
        let Some((kinship, .., unit)) = ranked.min() else { continue };
        let carries = is_declared || kinship == Kinship::Statistic;
        columns[at].unit_at = Some(unit);
        columns[at].header.role = if carries { ColumnKind::Value } else { ColumnKind::Unknown };
    }
}
