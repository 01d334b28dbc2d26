//! Rewrites a unit from the way that tables spell it to the way that the calculator does.

use std::ops::Range;

use super::name::key_of;
use super::rivals::{translated, words_in};
use super::words::WORDS;
use crate::quantity::{Base, Factor, Unit};

/// Exponents that have lost their superscript: `MPa m1/2`.
const ROOTS: [&str; 2] = ["1/2", "1/3"];

/// `per year`, `yr-1`.
fn is_divisor(text: &str) -> bool {
    let first = text.split(' ').next().unwrap_or_default();
    first == "per" || first.starts_with('/') || first.contains('⁻') || first.contains("-1")
}

/// Whether a word that may be a number, a prefix or a length stands before a unit: `mil kWh`, `mil sec`.
pub(super) fn starts_with_unsure_number(text: &str) -> bool {
    text.split_once(' ').is_some_and(|(first, rest)| {
        first.len() > 1 && WORDS.units.unsure_numbers.has(first) && !is_divisor(rest)
    })
}

/// What is meant by a text that may read as another unit: `W/(m K)` for `W/mK`, `MJ/m^2` for `MJ/m*m`,
/// and `10^3/uL` for the `10*3/uL`, `10E3/uL` and `x10^3/uL` of blood counts.
pub(super) fn as_meant(text: &str) -> Option<String> {
    if let Some(meant) = WORDS.meant.get(text) {
        return Some(meant.clone());
    }
    // `e+16 kg` has no constant in it.
    if matches!(text.as_bytes(), [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]) {
        return Some(format!("1{text}"));
    }
    // `mil. acres` and `m tonnes` have no length in them.
    if let Some((first, rest)) = text.split_once(' ')
        && let Some(number) = WORDS.numbers.get(first.trim_end_matches('.'))
        && (WORDS.units.counted_in_millions.has(rest)
            || (first.len() > 1 && WORDS.units.weights.has(rest))
            || !WORDS.units.unsure_numbers.has(first.trim_end_matches('.')))
    {
        return Some(format!("{number} {rest}"));
    }
    if let Some(amount) = text.strip_suffix("/a").or(text.strip_suffix("/A"))
        && amount.split(' ').next().is_some_and(|first| WORDS.units.per_acre.has(first))
    {
        return Some(format!("{amount}/acre"));
    }
    let follows_letter = |at: &usize| text[..*at].ends_with(char::is_alphabetic);
    if let Some(at) = ROOTS.iter().find_map(|root| text.find(root).filter(follows_letter)) {
        let (root, rest) = text[at..].split_at(ROOTS[0].len());
        if !rest.starts_with(char::is_numeric) {
            return Some(format!("{}^({root}){rest}", &text[..at]));
        }
    }
    let (top, bottom) = text.split_once('/')?;
    if let Some((one, _)) = bottom.split_once('*').filter(|(one, other)| one == other) {
        return Some(format!("{top}/({one})^2"));
    }
    let power = top.trim_start_matches(['x', 'X', '×', ' ']).strip_prefix("10")?;
    let power =
        power.strip_prefix(['^', '*', 'E', 'e']).filter(|power| power.parse::<u8>().is_ok())?;
    Some(format!("10^{power}/{bottom}"))
}

/// The text as the calculator would spell it, if that differs: `°C` for `Â°C` and `DegC`.
pub(super) fn respelled(text: &str) -> Option<String> {
    let is_one_word = !text.contains(['/', '^', '*', '-']);
    let key = key_of(text);
    let abroad = || WORDS.names_abroad.iter().find(|entry| entry.1.has(&key)).map(|entry| entry.0);
    if is_one_word && let Some(known) = WORDS.spellings.get(&key).or_else(abroad) {
        return Some(known.clone());
    }

    // Statistics write thousands of tonnes as `'000 t`.
    if let Some(rest) = text.trim_start_matches(['\'', '’', '‘']).strip_prefix("000") {
        let plural = rest
            .trim_start_matches(['\'', '’'])
            .strip_prefix('s')
            .filter(|unit| !unit.starts_with(char::is_alphabetic));
        let unit = plural.unwrap_or(rest).trim_start();
        return (!unit.is_empty()).then(|| format!("1000 {unit}"));
    }
    let is_spelled_out =
        |word: &str| word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    if text.contains(' ')
        && text.split(' ').all(is_spelled_out)
        && text.contains(char::is_uppercase)
    {
        return Some(text.to_lowercase());
    }
    // Whatever a wrong encoding or a plain keyboard has left of a degree sign.
    let is_remnant =
        |sign: char| (!sign.is_ascii() && !"µμ¼".contains(sign)) || "*?".contains(sign);
    let rest = text.trim_start_matches(is_remnant);
    if rest.len() < text.len() && matches!(rest.split('/').next(), Some("C" | "F")) {
        return Some(format!("°{rest}"));
    }
    let repair = |text: String, (damaged, whole): &(String, String)| text.replace(damaged, whole);
    let repaired = WORDS.repairs.iter().fold(text.to_owned(), repair);
    let repaired =
        translated(&repaired).filter(|_| !WORDS.units.homonyms.has(text)).unwrap_or(repaired);
    // Without an exponent, `m_s` is more likely a speed than a product.
    let repaired = if repaired.split('-').skip(1).any(|power| power.starts_with(char::is_numeric)) {
        repaired.replace('_', " ")
    } else {
        repaired
    };
    let per_year = repaired.strip_suffix("/a").or(repaired.strip_suffix("/y"));
    let repaired = per_year.map_or(repaired.clone(), |amount| format!("{amount}/year"));
    // `s-1m-2` is `s-1 m-2`.
    let mut spaced = String::new();
    for character in repaired.trim().chars() {
        let ends_power = spaced.strip_suffix(|last: char| last.is_ascii_digit());
        if character.is_alphabetic() && ends_power.is_some_and(|rest| rest.ends_with('-')) {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    (spaced != text).then_some(spaced)
}

/// Where the text may name what is weighed, with the gap before it: the ` N` of `mg N/L`, the
/// `CO2e` of `tCO2e`.
pub(super) fn substance_in(text: &str) -> Option<Range<usize>> {
    let top = text.split('/').next()?;
    WORDS.units.substances.iter().find_map(|substance| {
        let start = top.rfind(substance.as_str())?;
        let rest = &top[start + substance.len()..];
        let divides =
            rest.starts_with(' ') && (rest.contains(['-', '⁻']) || rest.starts_with(" per "));
        let amount = top[..start].trim_end_matches([' ', '-']);
        ((rest.trim().is_empty() || divides) && !amount.is_empty())
            .then_some(amount.len()..start + substance.len())
    })
}

/// `Btu/(lb °F)` for a `Btu/(lb F)` that was read as `unit`, since no heat is given per pound and
/// farad, or per pound-force.
pub(super) fn with_degrees(text: &str, unit: &Unit) -> Option<String> {
    let is_heat = |factor: &Factor| WORDS.units.heats.has(&factor.named.name.to_lowercase());
    if !unit.factors().iter().any(is_heat)
        || !unit.dimension().exponent(Base::TEMPERATURE).is_zero()
    {
        return None;
    }
    let words = words_in(text);
    let letter = words.iter().rfind(|&word| matches!(&text[word.clone()], "C" | "F"))?;
    let (before, after) = text.split_at(letter.start);
    let divides = text.contains('/') || after[1..].trim_start_matches('^').starts_with(['-', '⁻']);
    // `J/C` is a volt.
    (divides && words.iter().filter(|&word| &text[word.clone()] != "per").count() > 2)
        .then(|| format!("{before}°{after}"))
}

/// A text that ends in a power of ten: `mm x 10`, `°C/10`.
pub(super) struct Scaled<'a> {
    pub(super) rest: &'a str,
    pub(super) divides: bool,
    pub(super) factor: &'a str,
}

impl<'a> Scaled<'a> {
    pub(super) fn read(text: &'a str) -> Option<Self> {
        let text = text.trim_end();
        let front = text.trim_end_matches(|part: char| part.is_numeric() || part == '^');
        let (factor, front) = (&text[front.len()..], front.trim_end());
        let power = factor.strip_prefix("10")?;
        let rest = front.strip_suffix(['*', '×', '/']).or_else(|| {
            front.strip_suffix(['x', 'X']).filter(|rest| !rest.ends_with(char::is_alphabetic))
        })?;
        let is_power = !power.starts_with(|next: char| matches!(next, '1'..='9'));
        (is_power && rest.contains(char::is_alphabetic)).then(|| Self {
            rest: rest.trim_end(),
            divides: front.ends_with('/'),
            factor,
        })
    }
}
