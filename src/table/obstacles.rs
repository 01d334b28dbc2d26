//! What a table as a whole has against converting a column as its unit and its name say.

use foldhash::HashSet;

use super::column::Column;
use super::head::Head;
use super::input::text_of;
use super::name::key_of;
use super::rescale::{Measure, Scale};
use super::site::Joint;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::Base;

/// In kelvins. Whoever works below it does not ask for degrees Celsius.
const COLDEST_USUAL: f64 = 50.0;

/// One that is a note is what the table's owner expects, and needs no warning.
pub(super) fn mark_obstacles(columns: &mut [Column], head: &Head, units: &Units) {
    let is_date_part = |column: &Column| WORDS.names.calendar.has(&column.header.key);
    let has_date = columns.iter().filter(|column| is_date_part(column)).count() > 1;
    let mut names: HashSet<String> = columns.iter().map(|column| column.name.clone()).collect();
    for at in 0..columns.len() {
        let column = &columns[at];
        let (Some(own), Some(change)) = (column.sound_unit(), column.change(units)) else {
            continue;
        };
        let is_time = change.to.dimension().is(Base::TIME);
        let is_unnamed = |next: &Column| {
            next.name.is_empty() && next.sample.numbers > 0 && next.own_unit.is_none()
        };
        let new_name = || {
            let (row, cell) = (head.names.text, column.cell.span);
            let parts =
                [&row[cell.start..own.span.start], &change.text, &row[own.span.end..cell.end]];
            text_of(&parts.concat()).into_owned()
        };
        let obstacle = if !column.declared_as.is_empty() {
            None
        } else if is_time
            && is_date_part(column)
            && (has_date || key_of(&column.name).starts_with('y'))
        {
            Some(Diagnostic::note(Kind::Usage, "it is part of a date"))
        } else if !head.details.is_empty() && columns.get(at + 1).is_some_and(is_unnamed) {
            let message = "its unit may also be that of the next column, which has no name";
            Some(
                Diagnostic::warning(Kind::Ambiguous, message)
                    .hint("give each column a name and a unit"),
            )
        } else if own.spelling.joint != Joint::Apart
            && !own.is_in_units_row
            && !names.insert(new_name())
        {
            Some(Diagnostic::note(
                Kind::Usage,
                format!("there is already a column `{}`", new_name()),
            ))
        } else {
            None
        };
        columns[at].obstacle = obstacle;
    }
}

/// Finds the columns in kelvins that hold differences, though their names do not say so.
pub(super) fn mark_differences(columns: &mut [Column], units: &Units) {
    for column in columns.iter_mut().filter(|column| column.header.measure == Measure::Reading) {
        let from = column.sound_unit().and_then(|own| own.spelling.known_unit());
        let is_absolute = from.is_some_and(|from| {
            from.dimension().is(Base::TEMPERATURE) && !from.is_reading() && !from.is_interval()
        });
        let is_linear = column.header.scale.is_none_or(|scale| scale == Scale::Linear);
        if !(is_absolute
            && is_linear
            && column.change(units).is_some_and(|change| change.to.is_reading()))
        {
            continue;
        }
        let (range, name) = (column.range.get(), &column.name);
        let message = if range.has_negatives() {
            column.header.measure = Measure::Difference;
            format!("`{name}` is converted as a difference, since it falls below absolute zero")
        } else if range.is_all_below(COLDEST_USUAL) {
            format!("`{name}` is converted as a temperature, though it is as low as a difference")
        } else {
            continue;
        };
        let hint = "a name with `delta` or `difference` in it takes no offset";
        column.caveat = Some(Diagnostic::warning(Kind::Ambiguous, message).hint(hint));
    }
}
