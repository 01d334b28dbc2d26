//! Columns whose unit is clear, but not what their numbers are: differences, squares, logarithms, thousands.
//!
//! The rest of the table may settle that. If not, a column with a unit of its own stays where the doubt
//! is even, until `--column` confirms that unit. Any other is converted with a warning.

use foldhash::HashMap;

use super::assumption::Bearing;
use super::cells::Separator;
use super::column::Column;
use super::head::Head;
use super::header::ColumnKind;
use super::input::text_of;
use super::measure::names_interval;
use super::name::{is_in_capitals, stem_of, words_of};
use super::rescale::Measure;
use super::units::Units;
use super::words::{List, WORDS};
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::Unit;

fn warning(message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Kind::Ambiguous, message.into()).hint(hint.into())
}

/// Whether a column can be left, and its user has not asked for it by name.
fn may_stay(column: &Column, units: &Units) -> bool {
    column.declared_as.is_empty() && column.change(units).is_some()
}

fn any_name_has(columns: &[Column], list: &List) -> bool {
    columns.iter().any(|column| list.has_any(&words_of(&column.name)))
}

/// A variance under a unit such as `m^2` is in that unit, whose factor is squared already.
pub(super) fn mark_squares(columns: &mut [Column]) {
    let is_square = |unit: &Unit| {
        !unit.is_none() && unit.factors().iter().all(|factor| factor.exponent.numerator() % 2 == 0)
    };
    for column in columns.iter_mut().filter(|column| column.header.measure == Measure::Variance) {
        if column.sound_unit().and_then(|own| own.spelling.known_unit()).is_some_and(is_square) {
            column.header.measure = Measure::Difference;
        }
    }
}

/// A `variance` is a square in statistics, and a plain difference in a stock count or a budget.
pub(super) fn mark_variances(columns: &mut [Column], head: &Head, units: &Units) {
    let averages = &WORDS.names.averages;
    let is_statistical = any_name_has(columns, averages)
        || head.details.iter().any(|row| averages.has_any(&words_of(&text_of(row.text))));
    for at in 0..columns.len() {
        let is_variance = |at: usize| columns[at].header.measure == Measure::Variance;
        if !is_variance(at) {
            continue;
        }
        let has_unit_column = columns[at].unit_at.is_some_and(is_variance);
        let column = &mut columns[at];
        let is_plain = has_unit_column
            || column.has_units_in_cells()
            || column.range.get().has_negatives()
            || column.is_confirmed();
        if is_plain {
            column.header.measure = Measure::Difference;
        } else if may_stay(column, units) && !is_statistical {
            let hint =
                "if they are, give it the square of its unit; else they are plain differences";
            column.obstacle = Some(warning("its numbers may be squares", hint));
        } else if column.sound_unit().is_some() {
            let message = format!("`{}` is converted by the square of the factor", column.name);
            let hint = "a squared unit confirms that, and a name such as `difference` prevents it";
            column.assume(Bearing::All, warning(message, hint));
        }
    }
}

/// A column of cells such as `120-122` holds readings, though it is called a range.
pub(super) fn mark_ranges(columns: &mut [Column]) {
    for column in columns {
        if column.sample.ranges > 0 && names_interval(&column.name) {
            (column.header.measure, column.header.open_word) = (Measure::Reading, None);
        }
    }
}

/// The key of a column's name without its unit, and without the words that `is_dropped`.
fn key_without(column: &Column, is_dropped: impl Fn(&str) -> bool) -> String {
    words_of(stem_of(&column.name)).into_iter().filter(|word| !is_dropped(word)).collect()
}

/// `SE temp` is a spread beside `Mean temp`, and may else be that of a room to the south-east.
pub(super) fn mark_offsets(columns: &mut [Column], units: &Units) {
    let names = &WORDS.names;
    // By what they measure, the columns of readings, and whether one is an average.
    let mut readings: HashMap<String, bool> = HashMap::default();
    for column in columns.iter().filter(|column| column.header.measure == Measure::Reading) {
        *readings.entry(key_without(column, |word| names.averages.has(word))).or_default() |=
            names.averages.has_any(&words_of(&column.name));
    }
    for column in columns {
        let Some(word) = column.header.open_word.clone() else { continue };
        let (is_likely, is_reading) =
            (names.likely_leads.has(&word), column.header.measure == Measure::Reading);
        let sibling = readings.get(&key_without(column, |other| other == word));
        if !is_reading && sibling.is_some_and(|&is_average| is_average || is_likely) {
            continue;
        }
        let is_shifted = column.change(units).is_some_and(|change| change.conversion.is_shifted());
        if is_shifted && !is_likely && column.is_confirmed() {
            column.header.measure = Measure::Reading;
        } else if is_shifted && !is_likely && may_stay(column, units) {
            let message =
                format!("`{word}` may make its numbers differences, which take no offset");
            let hint = "if it does, give it a unit such as `delta_degC`; else they are readings";
            column.obstacle = Some(warning(message, hint));
        } else {
            let what =
                if is_reading { "readings, which take an" } else { "differences, which take no" };
            let message =
                format!("the numbers under `{}` are taken for {what} offset", column.name);
            let hint =
                format!("`delta` in a name makes differences; without `{word}` they are readings");
            column.assume(Bearing::Shifted, warning(message, hint));
        }
    }
}

/// `LN size` may be that of a lymph node, and `Log2 depth` beside `Log1 depth` is no logarithm.
pub(super) fn mark_logarithms(columns: &mut [Column], units: &Units) {
    let are_numbered = any_name_has(columns, &WORDS.names.numbered_logs);
    for column in columns {
        let Some(word) = column.header.scale_word.clone() else { continue };
        let may_be_initials = column.name.split(|gap: char| !gap.is_alphanumeric()).any(|part| {
            part.eq_ignore_ascii_case(&word)
                && is_in_capitals(part)
                && !part.ends_with(char::is_numeric)
        });
        let hint =
            format!("`:{word}` after its name makes them logarithms, and `:linspace` does not");
        if column.has_units_in_cells()
            || (are_numbered && word.ends_with(char::is_numeric))
            || (may_be_initials && column.is_confirmed())
        {
            column.header.scale = None;
        } else if may_be_initials && may_stay(column, units) {
            column.obstacle = Some(warning("its numbers may be logarithms", hint));
        } else if WORDS.names.unsure_logarithms.has(&word) {
            let message = format!("the numbers under `{}` are taken for logarithms", column.name);
            column.assume(Bearing::All, warning(message, hint));
        }
    }
}

/// `1.250` is in doubt between semicolons if no number shows its decimal mark, and elsewhere if only
/// a column without a unit has commas, which may be those of a list.
pub(super) fn mark_points(columns: &mut [Column], separator: Separator, units: &Units) {
    if units.session.settings().style.format.decimal_comma {
        return;
    }
    let has_sure_comma = columns.iter().any(|column| {
        column.sample.shown.comma
            && (column.sound_unit().is_some()
                || column.has_units_in_cells()
                || column.header.role == ColumnKind::Value)
    });
    let has_semicolons = separator == Separator::SEMICOLON;
    for column in columns {
        let (shown, marks) = (column.sample.shown, column.sample.marks);
        let (what, is_even) = match (marks.point, marks.comma) {
            (false, false) if has_semicolons => ("a decimal mark", shown.whole),
            (false, true) if !has_semicolons && !has_sure_comma && !shown.comma => {
                ("one between thousands", separator == Separator::COMMA)
            }
            _ => continue,
        };
        if column.is_confirmed() {
            (column.sample.marks.point, column.sample.marks.comma) =
                (shown.unclear_point, marks.comma && !shown.unclear_point);
        } else if is_even && shown.unclear_point && may_stay(column, units) {
            let hint = "if they do, add `--decimal-comma`; else they are decimal marks";
            column.obstacle = Some(warning("its points may stand between thousands", hint));
        } else {
            let message = format!("the point under `{}` is taken for {what}", column.name);
            let hint = "`--decimal-comma` makes thousands of it, and a `--column` that repeats the header's unit decimals";
            column.assume(Bearing::UnclearPoints, warning(message, hint));
        }
    }
}
