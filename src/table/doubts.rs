//! Columns whose unit is clear, but not what their numbers are: differences, squares, logarithms, thousands.
//!
//! The rest of the table may settle that. If not, a warning says what they are taken for.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::assumption::Bearing;
use super::cells::Separator;
use super::column::{Column, Sample};
use super::evidence::Evidence;
use super::header::ColumnKind;
use super::measure::interval_word;
use super::name::{stem_of, words_of};
use super::rescale::Measure;
use super::units::Units;
use super::words::{List, WORDS};
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::Unit;

fn warning(message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Kind::Ambiguous, message.into()).hint(hint.into())
}

fn any_name_has(columns: &[Column], list: &List) -> bool {
    columns.iter().any(|column| list.has_any(&words_of(&column.name)))
}

/// A variance under a unit such as `m^2` is in that unit, whose factor is squared already; unless
/// the values have that unit too.
pub(super) fn mark_squares(columns: &mut [Column]) {
    let is_square = |unit: &Unit| {
        !unit.is_none() && unit.factors().iter().all(|factor| factor.exponent.numerator() % 2 == 0)
    };
    let readings = columns.iter().filter(|column| column.header.measure == Measure::Reading);
    let of_values: HashSet<String> =
        readings.filter_map(|column| Some(column.sound_unit()?.spelling.text.clone())).collect();
    for column in columns.iter_mut().filter(|column| column.header.measure == Measure::Variance) {
        let own = column.sound_unit().filter(|own| !of_values.contains(&*own.spelling.text));
        if own.and_then(|own| own.spelling.known_unit()).is_some_and(is_square) {
            column.header.measure = Measure::Difference;
        }
    }
}

/// A `variance` is a square in statistics, and a plain difference in a stock count or a budget.
/// A `var` is one only beside the deviation of the same quantity.
pub(super) fn mark_variances(columns: &mut [Column]) {
    let names = &WORDS.names;
    let key_beside = |column: &Column, list: &List| {
        list.has_any(&words_of(&column.name)).then(|| key_without(column, |word| list.has(word)))
    };
    let deviations: HashSet<String> =
        columns.iter().filter_map(|column| key_beside(column, &names.deviations)).collect();
    for column in columns.iter_mut() {
        if key_beside(column, &WORDS.rows.variances).is_some_and(|key| deviations.contains(&key)) {
            column.header.measure = Measure::Variance;
        }
    }
    for at in 0..columns.len() {
        let is_variance = |at: usize| columns[at].header.measure == Measure::Variance;
        if !is_variance(at) {
            continue;
        }
        let has_unit_column = columns[at].unit_at.is_some_and(is_variance);
        let column = &mut columns[at];
        let is_plain =
            has_unit_column || column.has_units_in_cells() || column.range.get().has_negatives();
        if is_plain {
            column.header.measure = Measure::Difference;
        } else if column.sound_unit().is_some() {
            let message = format!("`{}` is converted by the square of the factor", column.name);
            let hint = "a squared unit confirms that, and a name such as `difference` prevents it";
            column.assume(Bearing::All, warning(message, hint));
        }
    }
}

/// `Temp range min` and `Temp range max` are readings only as a pair, with no other range beside them.
pub(super) fn mark_ends(columns: &mut [Column]) {
    let is_range = |column: &&mut Column| interval_word(&column.name).is_some();
    let ranges: Vec<&mut Column> = columns.iter_mut().filter(is_range).collect();
    let is_end = |column: &&mut Column| column.header.measure == Measure::Reading;
    if ranges.len() < 2 || !ranges.iter().all(is_end) {
        for column in ranges.into_iter().filter(is_end) {
            column.header.measure = Measure::Difference;
        }
    }
}

/// A column of limits, or of cells such as `120-122`, holds readings, though it is called a range.
pub(super) fn mark_ranges(columns: &mut [Column]) {
    for column in columns {
        let Sample { ranges, numbers, quantities, .. } = column.sample;
        let has_mostly_ranges = ranges >= numbers.max(1) && 2 * ranges >= quantities;
        if (column.holds_limits || has_mostly_ranges)
            && let Some(word) = interval_word(&column.name)
        {
            column.header.measure = Measure::Reading;
            column.header.open_word = (!column.holds_limits).then_some(word);
        }
    }
}

/// The key of a column's name without its unit, and without the words that `is_dropped`.
fn key_without(column: &Column, is_dropped: impl Fn(&str) -> bool) -> String {
    words_of(stem_of(&column.name)).into_iter().filter(|word| !is_dropped(word)).collect()
}

/// `SE temp` is a spread beside `Mean temp`, and may else be that of a room to the south-east.
pub(super) fn mark_offsets(columns: &mut [Column]) {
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
        let what =
            if is_reading { "readings, which take an" } else { "differences, which take no" };
        let message = format!("the numbers under `{}` are taken for {what} offset", column.name);
        let hint =
            format!("`delta` in a name makes differences; without `{word}` they are readings");
        column.assume(Bearing::Shifted, warning(message, hint));
    }
}

/// `Current (A) frequency` may be the frequency of that current.
pub(super) fn mark_afterwords(columns: &mut [Column], units: &Units) {
    for column in columns {
        let Some(own) = column.sound_unit() else { continue };
        let (text, unit) = (&own.spelling.text, own.spelling.known_unit());
        let evidence =
            Evidence::of(&column.words_after_unit().join(" "), Rc::default(), &units.reader);
        if evidence.is_measure() && unit.is_some_and(|unit| !evidence.names(unit)) {
            let message =
                format!("the numbers under `{}` are taken to be in `{text}`", column.name);
            column.assume(
                Bearing::All,
                warning(message, "if they are not, `--column NAME=1` leaves them"),
            );
        }
    }
}

/// `LN size` may be that of a lymph node, and `Log2 depth` beside `Log1 depth` is no logarithm.
pub(super) fn mark_logarithms(columns: &mut [Column]) {
    let are_numbered = any_name_has(columns, &WORDS.names.numbered_logs);
    for column in columns {
        let Some(word) = column.header.scale_word.clone() else { continue };
        let hint =
            format!("`:{word}` after its name makes them logarithms, and `:linspace` does not");
        if column.has_units_in_cells() || (are_numbered && word.ends_with(char::is_numeric)) {
            column.header.scale = None;
        } else if WORDS.names.unsure_logarithms.has(&word) {
            let message = format!("the numbers under `{}` are taken for logarithms", column.name);
            column.assume(Bearing::All, warning(message, hint));
        }
    }
}

/// Where no number shows a decimal mark, `1,296` among `984` and `870` has a comma between thousands.
pub(super) fn mark_thousands(columns: &mut [Column], separator: Separator) {
    for column in columns.iter_mut().filter(|_| separator != Separator::SEMICOLON) {
        let Sample { shown, marks, hundreds, ungrouped, .. } = column.sample;
        if shown.unclear_comma && !marks.point && !marks.comma && hundreds > 0 && ungrouped == 0 {
            column.sample.marks.point = true;
            let message =
                format!("the comma under `{}` is taken for one between thousands", column.name);
            column.assume(
                Bearing::All,
                warning(message, "if it is a decimal mark, add `--decimal-comma`"),
            );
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
        let (what, hint) = match (marks.point, marks.comma) {
            (false, false) if has_semicolons => {
                ("a decimal mark", "if it stands between thousands, add `--decimal-comma`")
            }
            (false, true) if !has_semicolons && !has_sure_comma && !shown.comma => (
                "one between thousands",
                "`--decimal-comma` confirms that, and a number such as `1.25` in the column prevents it",
            ),
            _ => continue,
        };
        let message = format!("the point under `{}` is taken for {what}", column.name);
        column.assume(Bearing::UnclearPoints, warning(message, hint));
    }
}
