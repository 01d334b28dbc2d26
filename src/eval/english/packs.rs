//! A number of packs of one size: `six 500 ml bottles`, `8 lengths of 2.4 m`, `3 bags at $4 each`.
//!
//! The count must be the line's first number, since a product after a slash would come apart.

use super::sentence::Sentence;
use crate::registry::{Section, View};
use crate::syntax::TokenKind as Is;

fn is_first(sentence: &Sentence, count: usize) -> bool {
    let divides = |at: usize| {
        sentence.is_per(at)
            || sentence.is(at, Is::Divide)
            || sentence.phrase("divide", at).is_some()
    };
    !(0..count).any(|at| sentence.is_number(at) || divides(at))
}

/// Whether a size and then the word for its packs start here: `5 kg bags`.
fn is_sized(sentence: &Sentence, number: usize) -> bool {
    sentence.is_number(number)
        && !sentence.converts(number + 1)
        && sentence.unit(number + 1).is_some_and(|unit| !unit.dimension().is_none())
        && sentence.phrase("container", number + 2).is_some()
}

/// `six 500 ml bottles`. In `2 250 ml bottles`, the digits may as well be one number.
pub(super) fn count_before_size(sentence: &mut Sentence, count: usize) -> Option<usize> {
    let is_word = sentence.english(count).is_some_and(|word| {
        word == "dozen" || View::BUILTIN.get(Section::NumberWords, &word).is_some()
    });
    let fits = (is_word || sentence.is(count, Is::Digits))
        && sentence.is(count + 1, Is::Digits)
        && !sentence.is_tight(count + 1)
        && !sentence.text(count + 1).starts_with("00")
        && is_sized(sentence, count + 1)
        && is_first(sentence, count);
    fits.then(|| {
        if !is_word {
            sentence.mark_guess(count..count + 2);
        }
        sentence.replace(count + 1..count + 1, "*")
    })
}

/// The size of `5 kg bags` says all that the word does.
pub(super) fn after_size(sentence: &mut Sentence, number: usize) -> Option<usize> {
    is_sized(sentence, number).then(|| {
        sentence.replace(number + 2..number + 3, "");
        number + 1
    })
}

/// `8 lengths of 2.4 m`. Without its `each`, `5 trips at 60 mph` is no product.
pub(super) fn count_of_size(sentence: &mut Sentence, count: usize) -> Option<usize> {
    let link = count + 1 + sentence.phrase("container", count + 1)?;
    let is_of = sentence.says(link, "of");
    let size = link + usize::from(is_of || sentence.phrase("rate", link).is_some());
    let is_amount =
        sentence.is_price(size) || (sentence.is_number(size) && sentence.may_be_unit(size + 1));
    let has_each = sentence.says(size + 2, "each")
        && (size + 3 == sentence.len() || sentence.converts(size + 3));
    let fits = sentence.is_number(count) && is_amount && (is_of || has_each);
    (fits && is_first(sentence, count)).then(|| {
        if has_each {
            sentence.replace(size + 2..size + 3, "");
        }
        sentence.replace(count + 1..size, "*")
    })
}
