//! What a table as a whole has against converting a column as its unit and its name say.

use foldhash::{HashMap, HashSet};

use super::assumption::Bearing;
use super::column::Column;
use super::derived::is_derived;
use super::head::Head;
use super::header::ColumnKind;
use super::input::text_of;
use super::name::{key_of, words_of};
use super::notation::is_same;
use super::pairing::scale_column;
use super::place::Place;
use super::rescale::{Scale, unstated_base};
use super::shape::are_parts;
use super::site::Joint;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::Base;

/// Finds the columns that have to stay. An obstacle that is a note is what the table's owner expects,
/// and needs no warning.
pub(super) fn mark_obstacles(columns: &mut [Column], head: &Head, units: &Units) {
    let is_date_part = |column: &Column| WORDS.names.calendar.has(&column.header.key);
    let has_date = columns.iter().filter(|column| is_date_part(column)).count() > 1;
    let has_scales = scale_column(columns).is_some();
    // By each name that is taken, the column that has it or is to get it.
    let mut names: HashMap<String, usize> =
        columns.iter().enumerate().map(|(at, column)| (column.name.clone(), at)).collect();
    let keys: HashSet<String> = columns.iter().map(|column| key_of(&column.name)).collect();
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
            && (has_date || WORDS.names.years.has(&column.header.key))
        {
            Some(Diagnostic::note(Kind::Usage, "it is part of a date"))
        } else if let Some(word) = unitless_word(column, &keys) {
            Some(Diagnostic::warning(Kind::Ambiguous, format!("a `{word}` may have no unit")))
        } else if column.header.scale == Some(Scale::Unstated) && !has_scales {
            Some(unstated_base())
        } else if own
            .spelling
            .known_unit()
            .is_some_and(|from| is_derived(&column.name, from, &change.to, &units.reader))
        {
            let message = format!(
                "its numbers may be derived from `{}`, and not be in it",
                own.spelling.text
            );
            Some(Diagnostic::warning(Kind::Ambiguous, message))
        } else if columns.get(at + 1).is_some_and(is_unnamed) {
            let warning = |whose: &str| {
                let message =
                    format!("{whose} may also be that of the next column, which has no name");
                Diagnostic::warning(Kind::Ambiguous, message)
                    .hint("give each column a name and a unit")
            };
            // A second row of names makes it likely that the first was merged.
            if head.details.is_empty() {
                let whose = format!("the unit of `{}`", column.name);
                columns[at].assume(Bearing::All, warning(&whose));
                continue;
            }
            Some(warning("its unit"))
        } else if own.spelling.joint != Joint::Apart
            && own.place == Place::Header
            && let first = *names.entry(new_name()).or_insert(at)
            && first != at
            && columns[first].name != column.name
        {
            let other = columns[first].sound_unit().and_then(|own| own.spelling.known_unit());
            if other
                .zip(own.spelling.known_unit())
                .is_some_and(|(one, other)| are_parts(one, other))
            {
                let message = format!(
                    "`{}` and `{}` may be parts of one value",
                    columns[first].name, column.name
                );
                let obstacle = Some(Diagnostic::warning(Kind::Ambiguous, message));
                columns[first].obstacle.clone_from(&obstacle);
                columns[at].obstacle = obstacle;
                continue;
            }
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

/// The word that makes pure numbers of a column which is named after another: `Current (A) kurtosis`,
/// or `Flag.Temp.C` beside `Temp.C`. `keys` are those of all names.
fn unitless_word(column: &Column, keys: &HashSet<String>) -> Option<String> {
    let (after, words) = (column.words_after_unit(), words_of(&column.name));
    let leads = |(first, rest): &(&String, &[String])| {
        WORDS.names.flags.has(first) && keys.contains(&rest.concat())
    };
    let flag = words.split_first().filter(leads).map(|parts| parts.0);
    after
        .last()
        .filter(|word| WORDS.names.of_others.has(word))
        .or(flag)
        .filter(|_| column.has_figures())
        .cloned()
}

/// Leaves a column that names its unit, if a unit column that covers nothing else gives its rows one too:
/// `level_cm,unit`. Some rows may be in another, and only one of the two would be rewritten.
pub(super) fn mark_second_units(columns: &mut [Column], units: &Units) {
    for at in 1..columns.len() {
        let [.., own, next] = &mut columns[..=at] else { continue };
        let is_idle = is_unit_of(next, own) && !next.covers_values;
        let Some(unit) = own.known_unit().filter(|_| is_idle && own.declared_as.is_empty()) else {
            continue;
        };
        let in_rows = || next.unit_texts.iter().filter_map(|text| units.reader.attempt(text));
        if in_rows().any(|parsed| is_same(&parsed.unit, unit))
            && in_rows().all(|parsed| parsed.unit.dimension() == unit.dimension())
        {
            let message = format!("the column `{}` gives its rows a unit too", next.name);
            own.obstacle = Some(Diagnostic::warning(Kind::Ambiguous, message));
        }
    }
}

/// Whether a unit column is named after `column` or after none, and is no `original_unit`.
fn is_unit_of(unit: &Column, column: &Column) -> bool {
    matches!(&unit.header.role, ColumnKind::Unit(stem) if stem.is_empty() || *stem == column.header.key)
}

/// Leaves a table whose rows are each one cell with digits in it, and so are not split as its header is.
pub(super) fn mark_unsplit(columns: &mut [Column]) {
    if let [first, _, ..] = columns
        && !first.has_figures()
        && first.sample.near_numbers > 0
    {
        for column in columns.iter_mut().filter(|column| column.sound_unit().is_some()) {
            let message = "the rows do not have the separator of the header";
            column.obstacle = Some(Diagnostic::warning(Kind::Syntax, message));
        }
    }
}
