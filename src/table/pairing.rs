//! Finds the columns whose numbers are in the unit of another column, or of a title.

use foldhash::HashMap;

use super::carriers::{assume_values, is_basis_of_price, named_carriers, take_for_values};
use super::column::Column;
use super::companions::pair_companions;
use super::header::{ColumnKind, is_statistic};
use super::label::Label;
use super::limits::pair_limits;
use super::name::{is_period, words_of};
use super::units::Units;
use super::words::{TELLING_WORDS, WORDS};
use crate::quantity::Base;

pub(super) fn scale_column(columns: &[Column]) -> Option<usize> {
    columns.iter().rposition(|column| {
        column.header.role == ColumnKind::Scale
            && column.sample.numbers == 0
            && column.sound_unit().is_none()
    })
}

/// The column of text that says what each row measures: the last one called `parameter` or the like,
/// or else the first of words, which is more likely to than one of dates.
pub(super) fn name_column(columns: &[Column]) -> Option<usize> {
    let texts = columns.iter().enumerate().filter(|(_, column)| {
        column.sample.texts > column.sample.numbers + column.sample.quantities
            && matches!(column.header.role, ColumnKind::Label | ColumnKind::Unknown)
    });
    let rank = |(at, column): &(usize, &Column)| {
        let is_called_so = column.is_called_row_name();
        (is_called_so, column.has_words(), if is_called_so { *at } else { columns.len() - at })
    };
    texts.max_by_key(rank).map(|(at, _)| at)
}

/// Gives each column its unit column: `time_unit` for `time` and `time_sd`, or else the next `unit`.
/// Gives the columns that hold units.
pub(super) fn pair_columns(columns: &mut [Column], is_sbtab: bool, units: &Units) -> Vec<usize> {
    let (mut general, mut by_stem) = (Vec::new(), HashMap::default());
    for (at, column) in columns.iter().enumerate() {
        match &column.header.role {
            _ if column.sound_unit().is_some() => {}
            ColumnKind::Unit(stem) if stem.is_empty() => general.push(at),
            ColumnKind::Unit(stem) if !is_sbtab && is_general(stem, columns) => general.push(at),
            ColumnKind::Unit(_) if !is_sbtab && is_basis_of_price(column, units) => {}
            ColumnKind::Unit(stem) if column.sample.numbers <= column.sample.texts => {
                by_stem.insert(without_measure(stem).to_owned(), at);
            }
            _ => {}
        }
    }
    // `business unit` is no unit of measure unless `business` holds numbers.
    let mut used = Vec::new();
    for (at, column) in columns.iter_mut().enumerate() {
        if matches!(column.header.role, ColumnKind::Unit(_) | ColumnKind::Scale)
            || column.sound_unit().is_some()
        {
            continue;
        }
        let key = without_measure(&column.header.key);
        let mut splits =
            key.char_indices().take(64).skip(1).map(|(at, _)| key.split_at(at)).chain([(key, "")]);
        let own = splits.find_map(|(stem, rest)| {
            by_stem
                .get(without_measure(stem))
                .filter(|_| rest.is_empty() || is_statistic(rest) || WORDS.names.extremes.has(rest))
        });
        let own = own.or(by_stem
            .get("value")
            .filter(|_| column.header.role == ColumnKind::Value && general.is_empty()));
        if let Some(&own) = own.filter(|_| column.sample.numbers > 0) {
            (column.unit_at, column.header.role) = (Some(own), ColumnKind::Value);
            used.push(own);
        } else {
            column.unit_at =
                general.get(general.partition_point(|&unit| unit < at)).or(general.last()).copied();
        }
    }
    if !is_sbtab {
        used.extend(by_stem.values().filter(|&&unit| pair_with_neighbour(columns, unit)));
        let mut beside: HashMap<Option<usize>, Vec<usize>> = HashMap::default();
        for (at, column) in columns.iter().enumerate() {
            beside.entry(column.unit_at).or_default().push(at);
        }
        for &unit in &general {
            choose_values(columns, unit, beside.get(&Some(unit)).map_or(&[], Vec::as_slice), units);
        }
        pair_limits(columns);
        used.sort_unstable();
        used.dedup();
        pair_companions(columns, &used, units);
    }
    for at in 0..columns.len() {
        if let (Some(unit), ColumnKind::Value) = (columns[at].unit_at, &columns[at].header.role) {
            columns[unit].covers_values |= !columns[at].has_units_in_cells();
        }
    }
    used.extend(general);
    used.sort_unstable();
    used.dedup();
    used
}

/// Whether a unit column such as `measurement_unit` is named after no quantity, and after no column.
fn is_general(stem: &str, columns: &[Column]) -> bool {
    let is_carrier = |column: &Column| {
        column.sample.numbers > 0
            && (column.header.key.starts_with(stem) || column.header.role == ColumnKind::Value)
    };
    WORDS.names.plain_stems.has(stem)
        && !stem.ends_with(char::is_numeric)
        && !columns.iter().any(is_carrier)
}

/// `depth` of `depth_measure`, which agencies write as often with its last word as without.
fn without_measure(key: &str) -> &str {
    key.strip_suffix("measure").filter(|rest| !rest.is_empty()).unwrap_or(key)
}

/// Gives a `ResultUnit` to the `ResultValue` on its left, if there is one.
fn pair_with_neighbour(columns: &mut [Column], unit: usize) -> bool {
    let [.., left, own] = &mut columns[..=unit] else { return false };
    let stem = left.header.key.strip_suffix("value").filter(|stem| !stem.is_empty());
    let is_pair = stem.is_some_and(|stem| own.header.key.starts_with(stem))
        && left.sample.texts <= left.sample.numbers
        && own.sample.texts > 0
        && left.sound_unit().is_none();
    if is_pair {
        (left.unit_at, left.header.role) = (Some(unit), ColumnKind::Value);
    }
    is_pair
}

/// In `Commodity,Unit,Quantity,Value`, the value is what that quantity is worth.
fn set_money_apart(columns: &mut [Column], unit: usize, beside: &[usize]) {
    let is_quantity = |&at: &usize| {
        at == unit + 1
            && columns[at].sample.numbers > 0
            && WORDS.names.counts.has(&columns[at].header.key)
    };
    let is_of_trade = |column: &Column| WORDS.names.trade.has_any(&words_of(&column.name));
    if !beside.iter().any(is_quantity) || !columns.iter().any(is_of_trade) {
        return;
    }
    for &at in beside.iter().filter(|&&at| at > unit + 1) {
        if columns[at].header.key == "value" && columns[at].declared_as.is_empty() {
            columns[at].header.role = ColumnKind::Unknown;
        }
    }
}

/// Of the columns `beside` the column `unit`, those of years carry its unit. So does one such as
/// `amount` where none is a `value`, or else those that are named for what the units measure.
fn choose_values(columns: &mut [Column], unit: usize, beside: &[usize], units: &Units) {
    set_money_apart(columns, unit, beside);
    let numeric = || {
        beside.iter().map(|&at| (at, &columns[at])).filter(|(_, column)| column.sample.numbers > 0)
    };
    let has_values = numeric().any(|(_, column)| column.header.role == ColumnKind::Value);
    let has_count =
        numeric().any(|(_, column)| WORDS.names.counts.has_any(&words_of(&column.name)));
    let amounts = numeric().filter(|(at, column)| {
        let is_amount =
            |word: &String| WORDS.names.amounts.has(word) || WORDS.names.values.has(word);
        // Right before the unit, the last word of a name is enough, and right after it a name such as `value_conc`.
        let ends_as_one = at + 1 == unit && words_of(&column.name).last().is_some_and(is_amount);
        let starts_as_one = *at == unit + 1
            && matches!(&words_of(&column.name)[..], [first, last] if first == "value" && is_amount(last));
        // Of a `quantity` and an `amount`, the second is likely a sum of money. So is `amount (USD)`.
        let is_money = column.header.key == "amount"
            && (column.own_unit.is_some() || (has_count && at + 1 != unit));
        !has_values && !is_money && (is_amount(&column.header.key) || ends_as_one || starts_as_one)
    });
    let nearest = amounts
        .min_by_key(|(at, column)| (column.header.key == "amount", at.abs_diff(unit)))
        .map(|(at, _)| at);
    let open = numeric().filter(|_| !has_values).map(|(at, _)| at);
    let named = named_carriers(columns, unit, open, units);
    // Beside a `length`, a `weight` is not in centimetres.
    let is_outdone = |at: &usize| {
        let is_telling = TELLING_WORDS.has_any(&words_of(&columns[*at].name));
        is_telling && !named.is_empty() && !named.contains(at)
    };
    let nearest = nearest.filter(|at| !is_outdone(at));
    for &at in beside {
        if nearest == Some(at) || is_period(&columns[at].name) {
            columns[at].header.role = ColumnKind::Value;
        }
    }
    let is_value = |&at: &usize| columns[at].header.role == ColumnKind::Value;
    if beside.iter().any(is_value) {
        return;
    }
    if let Some(&first) = named.first() {
        columns[unit].carrier = Some(first);
        take_for_values(columns, &named);
    } else if columns[unit].sample.clear_units > 0 {
        assume_values(columns, unit, beside);
    }
}

/// A title's unit covers every column of numbers that is not known to be something else.
pub(super) fn spread_title(columns: &mut [Column], title: &Label) {
    let unit = title.spelling.known_unit();
    for column in columns.iter_mut().filter(|column| column.sound_unit().is_none()) {
        column.takes_title = match column.header.role {
            ColumnKind::Value => true,
            ColumnKind::Unknown => column.sample.numbers >= column.sample.texts,
            // A weight may be that of a mole.
            ColumnKind::Condition(base) => {
                unit.is_some_and(|unit| unit.dimension().without(Base::AMOUNT).is(base))
            }
            _ => false,
        };
    }
    // A title above no values stays as it is, and so must whatever is found further down.
    let has_values =
        |column: &Column| column.takes_title && column.sample.numbers + column.sample.texts > 0;
    if !columns.iter().any(has_values) {
        for column in columns {
            column.takes_title = false;
        }
    }
}
