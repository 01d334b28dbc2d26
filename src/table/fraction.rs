//! Fractions of an inch and their like: `3/16`, `1 1/2`, `1-1/2`, `1½`.

use crate::number::Number;

/// Any other is more likely a date, a score or a pair of values.
const DENOMINATORS: [u8; 7] = [2, 3, 4, 8, 16, 32, 64];
const SIGNS: [(char, &str); 9] = [
    ('½', "1/2"),
    ('⅓', "1/3"),
    ('⅔', "2/3"),
    ('¼', "1/4"),
    ('¾', "3/4"),
    ('⅛', "1/8"),
    ('⅜', "3/8"),
    ('⅝', "5/8"),
    ('⅞', "7/8"),
];

/// The value of a proper fraction in its lowest terms, perhaps after a whole number.
pub(super) fn fraction(text: &str) -> Option<Number> {
    let spelled = SIGNS.iter().find_map(|(sign, fraction)| {
        Some(format!("{} {fraction}", text.strip_suffix(*sign)?.trim_end()))
    });
    let (above, below) = spelled.as_deref().unwrap_or(text).trim_start().split_once('/')?;
    let (whole, above) = above.rsplit_once([' ', '-']).unwrap_or(("0", above));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    // `01/02` is a date.
    let is_plain =
        is_digits(whole) && !above.starts_with(['0', '+']) && !below.starts_with(['0', '+']);
    let (above, below): (u8, u8) = (above.parse().ok()?, below.parse().ok()?);
    let is_lowest = below == 3 || above % 2 == 1;
    if !(is_plain && is_lowest && above < below && DENOMINATORS.contains(&below)) {
        return None;
    }
    let part = Number::from(i32::from(above)).div(&i32::from(below).into()).ok()?;
    Number::parse(whole).ok()?.add(&part).ok()
}

/// The same before a unit, with the text of that: `1 1/2 in`.
pub(super) fn fraction_with_unit(text: &str) -> Option<(Number, &str)> {
    let (number, unit) =
        text.split_at(text.find(|next: char| next.is_alphabetic() || next == '"')?);
    Some((fraction(number.trim_end())?, unit))
}
