//! Writes the new units into titles, headers and rows of units, and says which columns stay and why.

use super::column::Column;
use super::edits::Edits;
use super::header::ColumnKind;
use super::label::Label;
use super::place::Place;
use super::plan::Action;
use super::report::Report;
use super::row::Row;
use super::site::{Joint, Site};
use super::successor::successor;
use crate::diagnostic::{Diagnostic, Kind, Severity, Span};
use crate::display::Finding;

/// Writes a unit over an old one, or after a name that had none.
pub(super) fn write_unit(row: &Row, unit: &[u8], span: Span, edits: &mut Edits) {
    let is_aligned = row.layout.separator.is_spaces();
    let joined: Vec<u8>;
    let unit = if is_aligned {
        joined = unit.iter().map(|&byte| if byte == b' ' { b'*' } else { byte }).collect();
        &joined
    } else {
        unit
    };
    if span.start == span.end {
        edits.replace(span, &[if is_aligned { b"(" } else { b" (" }, unit, b")"]);
    } else {
        edits.replace(span, &[unit]);
    }
}

pub(super) fn title(row: &Row, edits: &mut Edits, report: &mut Report) {
    let Some(title) = row.layout.title_in_force() else { return };
    if let Some(change) = row.units.change(&title.spelling) {
        write_unit(row, &change.text, title.span, edits);
        report.relabelled(row, &title.spelling, title.span);
    } else if let Err(error) = row.units.fate(&title.spelling) {
        report.add(row, error.clone(), title.span);
    }
}

/// A warning that names the columns which take the title's unit only because they hold numbers.
fn assumed_values(header: &Row) -> Option<Finding> {
    let is_assumed = |column: &&Column| {
        column.takes_title && column.header.role == ColumnKind::Unknown && column.sample.numbers > 0
    };
    let columns: Vec<&Column> = header.layout.columns.iter().filter(is_assumed).collect();
    let span = columns.first()?.cell.span;
    let quoted = |column: &&Column| format!("`{}`", column.name.trim_start_matches('!'));
    let names = columns.iter().map(quoted).collect::<Vec<_>>().join(", ");
    let message = format!("the numbers under {names} are taken for values in the title's unit");
    let warning = Diagnostic::warning(Kind::Ambiguous, message)
        .hint("`--value NAME` confirms a column, and `--column NAME=1` leaves it as it is");
    Some(header.finding(warning, span))
}

/// A row of names or of units, or a line of a legend.
pub(super) fn header(row: &Row, edits: &mut Edits, report: &mut Report) {
    let is_here = |label: &&Label| label.place == row.place;
    if row.place == Place::Header {
        report.plan.start_table();
        if row
            .layout
            .title_in_force()
            .is_some_and(|title| row.units.change(&title.spelling).is_some())
        {
            report.findings.extend(assumed_values(row));
        }
    }
    for (at, column) in row.layout.columns.iter().enumerate() {
        if row.place == column.place {
            enter(row, at, column, report);
            for caveat in column.caveats() {
                report.add(row, caveat.clone(), column.cell.span);
            }
        }
        if let Some(own) = column.own_unit.as_ref().filter(is_here) {
            own_unit(row, column, own, edits, report);
        }
        if let (Some(echo), Some(change)) =
            (column.echoes.iter().find(is_here), column.change(row.units))
        {
            let text = successor(&change.to, &echo.spelling, &row.units.reader);
            write_unit(row, text.as_ref().unwrap_or(&change.text), echo.span, edits);
        }
    }
}

fn own_unit(row: &Row, column: &Column, own: &Label, edits: &mut Edits, report: &mut Report) {
    let would_change = row.units.change(&own.spelling).is_some();
    if let Some(change) = column.change(row.units) {
        write_unit(row, &change.text, own.span, edits);
        report.relabelled(row, &own.spelling, own.span);
    } else if column.sound_unit().is_some() {
        let obstacle = column.obstacle.as_ref().filter(|_| would_change);
        let fault = obstacle.or(row.units.fate(&own.spelling).as_ref().err());
        if let Some(fault) = fault.filter(|fault| fault.severity() != Severity::Note) {
            report.add(row, settleable(fault, column, own), own.span);
        }
    } else if let Some(fault) = column.header_fault() {
        if fault.severity() == Severity::Error {
            report.add(row, fault, own.span);
        } else {
            report.warn(row, fault, own.span);
        }
    } else if column.sample.near_numbers > 0 && would_change {
        let message = format!("`{}` holds no plain number, so it stays as it is", column.name);
        let is_certain = own.spelling.joint == Joint::Apart && own.place == Place::Header;
        let severity = if is_certain { Severity::Error } else { Severity::Warning };
        report.add(row, Diagnostic::error(Kind::Syntax, message).with_severity(severity), own.span);
    }
}

/// A doubt about a column's unit, with the way to settle it.
fn settleable(fault: &Diagnostic, column: &Column, own: &Label) -> Diagnostic {
    if fault.kind() != Kind::Ambiguous || own.spelling.site == Site::Sbtab {
        return fault.clone();
    }
    let message = format!("`{}` stays as it is: {}", column.name, fault.message());
    let rival = own.spelling.doubt.as_ref().and_then(|doubt| doubt.rival(&own.spelling.text));
    let options: Vec<String> = rival
        .iter()
        .chain(own.spelling.plain_name().as_ref())
        .map(|unit| column.settling_hint(unit))
        .collect();
    fault.clone().with_message(message).hint(format!("to convert it, add {}", options.join(" or ")))
}

/// Enters a column of numbers in the plan, unless its rows give their own units.
fn enter(row: &Row, at: usize, column: &Column, report: &mut Report) {
    let leave = |reason: &str| Action::Leave(reason.to_owned());
    let own = column.own_unit.as_ref().map(|own| &*own.spelling);
    let title =
        row.layout.title.as_ref().filter(|_| column.takes_title).map(|title| &*title.spelling);
    let is_by_row = column.has_units_in_cells()
        || (column.unit_at.is_some() && column.header.role == ColumnKind::Value);
    let (from, action) = match (own, title, &column.obstacle) {
        (Some(own), _, Some(obstacle)) => (Some(own), leave(obstacle.message())),
        (Some(own), ..) if column.sound_unit().is_some() => (Some(own), Action::of(own, row)),
        (Some(own), ..) if own.is_unit() => (Some(own), leave("it holds no plain number")),
        _ if column.sample.numbers == 0 => return,
        (_, Some(title), _) => (Some(title), Action::of(title, row)),
        _ if is_by_row => return,
        (Some(own), ..) if own.unit.is_err() => (Some(own), leave("no unit of that name is known")),
        (Some(own), ..) if own.doubt.is_some() => (None, Action::of(own, row)),
        _ => (None, leave("it has no unit")),
    };
    report.plan.add(row, at, column, from, action);
}
