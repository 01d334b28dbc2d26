//! Columns that are converted, but with a warning, since the result may not be what their owner expects.

use std::borrow::Cow;

use super::assumption::Bearing;
use super::column::Column;
use super::figure::has_lone_number;
use super::head::Head;
use super::input::text_of;
use super::name::{is_period, words_of};
use super::peek::PeekedRow;
use super::rescale::{Measure, Scale};
use super::units::Units;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::{Base, ScaleKind, Unit};

/// In kelvins. Whoever works below it does not ask for degrees Celsius.
const COLDEST_USUAL: f64 = 50.0;
pub(super) const DIFFERENCE_HINT: &str =
    "a name with `delta` or `difference` in it takes no offset";

pub(super) fn low_reading(name: &str) -> String {
    format!("`{name}` is converted as a temperature, though it is as low as a difference")
}

/// Warns of a number between the names and the data, which may be a first value: `About 500`.
pub(super) fn mark_details(columns: &mut [Column], head: &Head, units: &Units) {
    for (at, column) in columns.iter_mut().enumerate() {
        let mut details = head.details.iter().filter_map(|row| row.text_at(at));
        if let Some(text) = details.find(|text| has_lone_number(text))
            && column.change(units).is_some()
        {
            let message = format!(
                "`{}` is taken for a part of the header, and stays as it is",
                text_of(text)
            );
            column.assume(Bearing::Name, Diagnostic::warning(Kind::Ambiguous, message));
        }
    }
}

/// Warns where another line of the head ends in a changing column's old unit, and is not rewritten.
pub(super) fn mark_stale_names(columns: &mut [Column], head: &Head, units: &Units) {
    for (at, column) in columns.iter_mut().enumerate() {
        let Some(own) = column.sound_unit().filter(|_| column.change(units).is_some()) else {
            continue;
        };
        let is_rewritten = |row: &PeekedRow| {
            column.echoes.iter().chain([own]).any(|label| label.place == head.place_of(row.text))
        };
        let rows = head.upper.iter().filter(|row| !is_rewritten(row)).chain(&head.details);
        let (mut texts, old) =
            (rows.filter_map(|row| row.text_at(at)).map(text_of), words_of(&own.spelling.text));
        let ends_in_old = |text: &Cow<str>| {
            let words = words_of(text);
            // `Phase A` only ends in a letter.
            let is_letter = matches!(text.as_bytes(), [.., b' ', _]);
            !old.is_empty() && !is_letter && words.len() > old.len() && words.ends_with(&old)
        };
        if let Some(text) = texts.find(ends_in_old) {
            let message = format!(
                "`{text}` in the header stays as it is, though the unit of its column changes"
            );
            column.assume(Bearing::Name, Diagnostic::warning(Kind::Ambiguous, message));
        }
    }
}

/// Warns of the rows of numbers that are taken for no values.
pub(super) fn mark_settings(columns: &mut [Column], head: &Head, units: &Units) {
    let changing = columns.iter_mut().find(|column| column.change(units).is_some());
    if let Some((column, first)) = changing.zip(head.settings.iter().find(|row| row.has_numbers()))
    {
        let start = text_of(first.texts().find(|text| !text.is_empty()).unwrap_or_default());
        let message = format!(
            "the rows above the data, from `{start}` on, are taken for settings, and stay as they are"
        );
        column.assume(Bearing::Name, Diagnostic::warning(Kind::Ambiguous, message));
    }
}

/// Warns where a title speaks of prices, since a row's `kg` may then be what its numbers are the price of.
pub(super) fn mark_prices(columns: &mut [Column], head: &Head) {
    let Some(word) = &head.topic.price else { return };
    let is_unnamed = |column: &&mut Column| {
        column.unit_at.is_some()
            && column.declared_as.is_empty()
            && (column.header.key == "value" || is_period(&column.name))
    };
    for column in columns.iter_mut().filter(is_unnamed) {
        let message = format!(
            "the numbers are taken to be in their row's unit, though the title says `{word}`"
        );
        let hint = "a price per unit needs the inverse factor; `--column NAME=1` leaves its column";
        column.assume(Bearing::All, Diagnostic::warning(Kind::Ambiguous, message).hint(hint));
    }
}

/// Warns where a gauge pressure gains or loses that of the air, which its owner may not expect.
pub(super) fn mark_gauges(columns: &mut [Column], units: &Units) {
    for column in columns.iter_mut().filter(|column| column.header.measure == Measure::Reading) {
        let Some((own, change)) = column.sound_unit().zip(column.change(units)) else { continue };
        let is_gauge = |unit: &Unit| {
            matches!(unit.scale_kind(), ScaleKind::Offset { .. })
                && !unit.dimension().is(Base::TEMPERATURE)
        };
        if own.spelling.known_unit().is_some_and(is_gauge) && !is_gauge(&change.to) {
            let message =
                format!("`{}` becomes an absolute pressure, one atmosphere higher", column.name);
            let hint = "to keep it a gauge pressure, give its unit without the `g` in `--column`";
            column.assume(Bearing::Name, Diagnostic::warning(Kind::Ambiguous, message).hint(hint));
        }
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
        let message = if range.has_negatives() && !range.is_all_below(COLDEST_USUAL) {
            format!("`{name}` is converted as a temperature, though it falls below absolute zero")
        } else if range.has_negatives() {
            column.header.measure = Measure::Difference;
            format!("`{name}` is converted as a difference, since it falls below absolute zero")
        } else if range.is_all_below(COLDEST_USUAL) {
            low_reading(name)
        } else {
            continue;
        };
        column.assume(
            Bearing::Name,
            Diagnostic::warning(Kind::Ambiguous, message).hint(DIFFERENCE_HINT),
        );
    }
}
