//! Columns that hold the limits of a row's value, and share its unit: `reference_low`, `normal range`, `LOD`.

use super::column::Column;
use super::header::ColumnKind;
use super::name::words_of;
use super::rescale::Measure;
use super::words::WORDS;

fn holds_limits(column: &Column) -> bool {
    let (names, words) = (&WORDS.names, words_of(&column.name));
    let is_bound = |word: &String| names.extremes.has(word) || names.norm_values.has(word);
    let is_part = |word: &String| names.norms.has(word) || is_bound(word);
    // A plain `reference` is most often a citation.
    let is_extreme = words.iter().any(is_bound) || 2 * column.sample.ranges > column.sample.texts;
    names.limits.has(&column.header.key)
        || (words.iter().all(is_part) && names.norms.has_any(&words) && is_extreme)
}

/// Gives them the unit of the values, if one unit column covers those. A column that has other
/// text as well would hold its rows back, so it stays, and is named when its unit changes.
pub(super) fn pair_limits(columns: &mut [Column]) {
    let values = columns.iter().filter(|column| column.header.role == ColumnKind::Value);
    let mut units = values.filter_map(|column| column.unit_at);
    let Some(unit) = units.next().filter(|&first| units.all(|other| other == first)) else {
        return;
    };
    let is_general = matches!(&columns[unit].header.role, ColumnKind::Unit(stem)
        if stem.is_empty() || WORDS.names.plain_stems.has(stem));
    for column in columns.iter_mut().filter(|_| is_general) {
        let is_open = matches!(column.header.role, ColumnKind::Label | ColumnKind::Unknown)
            && column.sound_unit().is_none()
            && column.unit_at.is_none_or(|own| own == unit);
        if !is_open || !holds_limits(column) {
            continue;
        }
        let sample = column.sample;
        (column.unit_at, column.header.measure) = (Some(unit), Measure::Reading);
        column.holds_limits = true;
        if sample.texts == sample.ranges && sample.quantities == 0 {
            column.header.role = ColumnKind::Value;
        }
    }
}
