//! What a table as a whole has against converting a column whose unit is plain.

use foldhash::HashSet;

use super::column::Column;
use super::head::Head;
use super::input::text_of;
use super::name::key_of;
use super::site::Joint;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::Base;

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
