//! The shapes in which English has a value as it stands, and a wrong one: `grams in 1 oz` would be
//! a gram-inch times an ounce. Every line passes through here, so each test is of tokens alone.

use super::temperatures::scale_named;
use crate::registry::is_english_in_any_case;
use crate::syntax::{Cursor, Token, TokenKind as Is, power_word};

/// `square feet per square mile`.
const MAX_RATIO_TOKENS: usize = 5;

pub(in crate::eval) fn may_mislead(source: &str, tokens: &[Token]) -> bool {
    let line = Cursor { source, tokens, at: 0, decimal_comma: false };
    let is_of_line = if line.is(0, Is::Word) {
        starts_with_verb(line) || counts_one_in_another(line) || ends_in_degrees(line)
    } else {
        tokens.len() == 3 && line.text(1) == "in" && scale_named(line.text(2)).is_some()
    };
    is_of_line
        || has_target_after_power(line)
        || (0..tokens.len()).any(|at| is_english_word(line.skip(at)))
}

fn is_power(line: Cursor, at: isize) -> bool {
    power_word(line.text(at)).is_some()
}

/// A verb that is a unit too: `turn 5 km into miles`.
fn starts_with_verb(line: Cursor) -> bool {
    line.is(1, Is::Digits) && is_english_in_any_case("before_amount", line.text(0))
}

/// `cm per inch`, `square feet per acre`, `acres per square mile`.
fn counts_one_in_another(line: Cursor) -> bool {
    let length = line.tokens.len();
    length <= MAX_RATIO_TOKENS
        && ((line.text(1) == "per" && (length == 3 || is_power(line, 2)))
            || (line.text(2) == "per" && is_power(line, 0)))
}

/// `radians in 90 degrees`.
fn ends_in_degrees(line: Cursor) -> bool {
    let end = line.skip(line.tokens.len());
    end.is(-2, Is::Digits) && end.text(-1).starts_with("deg")
}

/// `5 m square in sq ft`.
fn has_target_after_power(line: Cursor) -> bool {
    line.tokens.len() > 4 && line.text(3) == "in" && is_power(line, 2) && line.text(1) != "per"
}

fn is_english_word(word: Cursor) -> bool {
    match word.text(0) {
        "a" | "an" | "of" => true,
        "in" => word.tokens[0].is(Is::Word),
        "cent" | "mille" => word.text(-1) == "per",
        "RH" => word.text(-1) == "%",
        // `18 delta F`, which is not in farads.
        "delta" | "Δ" => word.is(1, Is::Word) && scale_named(word.text(1)).is_some(),
        // `5 ml's`, which has no feet and seconds.
        "s" => {
            word.touches(0, Is::Word)
                && word.is(-1, Is::Quote { double: false })
                && word.is(-2, Is::Word)
        }
        // `5 kilometers (km)`, which is no area.
        "(" => {
            word.has(0, |open| !open.tight_left)
                && word.is(-1, Is::Word)
                && word.is(2, Is::Close)
                && word.text(-1).len() > word.text(1).len() + 1
        }
        // `12 deg 30 min`, which is no time.
        text if text == "°" || text.starts_with("deg") => {
            word.is(1, Is::Digits) && word.text(2).starts_with("min")
        }
        _ => false,
    }
}
