//! Columns that belong together: the parts of a clock or of a latitude, and those that end up with one name.

use foldhash::{HashMap, HashSet};

use super::assumption::Bearing;
use super::column::Column;
use super::name::{key_of, words_of};
use super::notation::is_same;
use super::place::Place;
use super::site::Joint;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::{Base, Unit};

fn unit_of(column: &Column) -> Option<&Unit> {
    column.sound_unit()?.spelling.known_unit()
}

/// Leaves the `seconds` beside `minutes`, and the `Lat (min)` beside `Lat (deg)`.
pub(super) fn mark_sixtieths(columns: &mut [Column], units: &Units) {
    let is_on_clock = |column: &Column| WORDS.names.clock.has(&key_of(&column.name));
    let has_clock = columns.iter().filter(|column| is_on_clock(column)).count() > 1;
    let degree = units.reader.attempt("°");
    let is_in_degrees = |column: &&Column| {
        unit_of(column).zip(degree.as_ref()).is_some_and(|(own, degree)| is_same(own, &degree.unit))
            && WORDS.names.coordinates.has_any(&words_of(&column.name))
    };
    let angles: HashSet<String> =
        columns.iter().filter(is_in_degrees).map(|column| column.header.key.clone()).collect();
    for column in columns.iter_mut().filter(|column| column.declared_as.is_empty()) {
        let whole = match column.change(units) {
            Some(change) if !change.to.dimension().is(Base::TIME) => continue,
            Some(_) if has_clock && is_on_clock(column) => "a time on a clock",
            Some(_) if angles.contains(&column.header.key) => "an angle",
            _ => continue,
        };
        let message = format!("it may be a part of {whole}");
        column.obstacle = Some(Diagnostic::warning(Kind::Ambiguous, message));
    }
}

/// Warns where `Height (ft)` and `Height (in)` both become `Height (cm)`.
pub(super) fn mark_namesakes(columns: &mut [Column], units: &Units) {
    let mut seen: HashMap<(String, String), usize> = HashMap::default();
    for at in 0..columns.len() {
        let column = &columns[at];
        let own = column.sound_unit().filter(|own| own.place == Place::Header);
        let own = own.filter(|own| own.spelling.joint == Joint::Apart);
        let Some(from) = own.and(unit_of(column)) else { continue };
        let to = column.change(units).map_or(from, |change| &change.to);
        let first =
            &columns[*seen.entry((column.header.key.clone(), to.to_string())).or_insert(at)];
        if unit_of(first).is_some_and(|other| !is_same(other, from)) {
            let message = format!("`{}` and `{}` get the same name", first.name, column.name);
            let hint = "each is converted on its own, so add them if they are parts of one value";
            columns[at]
                .assume(Bearing::Name, Diagnostic::warning(Kind::Ambiguous, message).hint(hint));
        }
    }
}
