//! What a table as a whole has against converting a column as its unit and its name say.

use std::rc::Rc;

use foldhash::HashMap;

use super::assumption::Bearing;
use super::column::Column;
use super::evidence::Evidence;
use super::head::Head;
use super::input::text_of;
use super::name::{stem_of, words_of};
use super::notation::UnitReader;
use super::pairing::scale_column;
use super::rescale::{Scale, unstated_base};
use super::respell::Scaled;
use super::site::Joint;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::{Base, Unit};

/// Inches in a foot, pounds in a stone, ounces in a pound, and minutes in an hour.
const PART_RATIOS: [f64; 4] = [12.0, 14.0, 16.0, 60.0];

/// Finds the columns that have to stay. An obstacle that is a note is what the table's owner expects,
/// and needs no warning.
pub(super) fn mark_obstacles(columns: &mut [Column], head: &Head, units: &Units) {
    let is_date_part = |column: &Column| WORDS.names.calendar.has(&column.header.key);
    let has_date = columns.iter().filter(|column| is_date_part(column)).count() > 1;
    let has_scales = scale_column(columns).is_some();
    // By each name that is taken, the column that has it or is to get it.
    let mut names: HashMap<String, usize> =
        columns.iter().enumerate().map(|(at, column)| (column.name.clone(), at)).collect();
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
            && !own.is_in_units_row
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

/// Whether the name makes something of the unit that its conversion does not carry over to:
/// `sqrt_area_ha`, `price per weight (lb)`, `1/T (K)`, `Temp x10 (C)`, `temp_var_c`.
pub(super) fn is_derived(name: &str, from: &Unit, to: &Unit, reader: &UnitReader) -> bool {
    let (names, stem) = (&WORDS.names, stem_of(name));
    let words = words_of(stem);
    let is_scaled = names.factors.has_any(&words)
        || Scaled::read(stem).is_some()
        || words.iter().skip(1).any(|word| word == "var");
    let is_plain = from.factors().len() == 1
        && !from.factors()[0].exponent.is_negative()
        && !from.dimension().is_none();
    // A `root mean squared error` is in the plain unit.
    let is_power = from.as_single().is_some()
        && (names.powers.has_any(&words) || stem.contains("^2"))
        && !words.iter().any(|word| word == "root");
    (is_plain && (is_power || names.roots.has_any(&words) || is_of_divisor(stem, from, reader)))
        || (is_scaled && (from.is_reading() || to.is_reading()))
}

/// Whether the unit may be that of what follows a `per` or a slash: `Plants per area (ft2)`.
fn is_of_divisor(stem: &str, unit: &Unit, reader: &UnitReader) -> bool {
    let words = words_of(&stem.replace('/', " per "));
    let Some(at) = words.iter().position(|word| word == "per") else { return false };
    let (above, below) = (&words[..at], &words[at + 1..]);
    let is_number = |word: &String| word.parse::<u32>().is_ok();
    let is_reciprocal = matches!(above, [word] if is_number(word));
    if WORDS.names.prices.has_any(above)
        || (is_reciprocal && unit.dimension().is(Base::TEMPERATURE))
    {
        return true;
    }
    let evidence =
        |words: &[String]| Evidence::of(&format!("{} ", words.join(" ")), Rc::default(), reader);
    let dividend = evidence(above);
    // A slash also parts the steps of a path, as in `battery/voltage`, and makes the fraction of `1/4 mile`.
    let divides = !stem.contains('/')
        || (is_reciprocal && !below.first().is_some_and(is_number))
        || (dividend.names_pieces() && unit.dimension().exponent(Base::LENGTH).numerator() > 1);
    // `Rest per interval (s)` is a time.
    divides
        && !unit.dimension().is(Base::TIME)
        && !dividend.bears_out(unit)
        && evidence(below).bears_out(unit)
}

/// Whether two units add up to one value, as feet and inches do, and are not the same value twice.
fn are_parts(one: &Unit, other: &Unit) -> bool {
    let ratio = one.scale().to_f64() / other.scale().to_f64();
    one.dimension().powers().len() == 1
        && PART_RATIOS.iter().any(|usual| (ratio.max(ratio.recip()) - usual).abs() < 1e-9)
}
