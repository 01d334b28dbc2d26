//! Words that mean something else beside a currency: the `m` of `$5m`, and the `cents` of `€5 + 50 cents`.

use super::edit::{Edit, Tokens, edit};
use crate::diagnostic::Span;
use crate::eval::context::Context;
use crate::eval::env::{Env, MAX_RENAMES, Rename};
use crate::eval::note::Guess;
use crate::registry::{Key, Section, View, is_english_as};
use crate::syntax::{Cursor, NameKind, Token, TokenKind as Is, is_currency_sign, spelling};

/// `$1,000,000,000,000`.
const MAX_PRICE_TOKENS: usize = 12;

fn is_cent(word: &Cursor) -> bool {
    is_english_as("cent_words", word.text(0))
}

/// The `$` of `$500 CAD`, `CAD $500` and `$5 million dollars` says nothing that the name does not.
pub(super) fn drop_spare_signs(context: Context, source: &str, tokens: &mut Tokens) {
    edit(context, source, tokens, |sign| {
        let is_sign = sign.text(0).chars().all(is_currency_sign) && sign.has(0, Token::is_currency);
        (is_sign && sign.is(1, Is::Digits)).then_some(())?;
        let is_digits = |at: &usize| {
            sign.skip(*at).has(0, |it| it.is(Is::Digits) || (it.is(Is::Comma) && it.is_tight()))
        };
        let end = (1..MAX_PRICE_TOKENS).find(|at| !is_digits(at))?;
        let is_multiple = sign.skip(end).has(0, |it| it.is_unit() && !it.is_currency())
            && context.dimension_of(sign.skip(end).text(0)).is_some_and(|it| it.is_none());
        let after = sign.skip(end + usize::from(is_multiple));
        let currency = |word: &str| context.view().thing(&spelling(word)).map(|found| found.0);
        let own = currency(sign.text(0))?;
        let has_sign = |word: &str| {
            currency(word).is_some_and(|named| {
                named.id == own.id
                    || named.all(Key::Symbol).any(|symbol| symbol.ends_with(sign.text(0)))
            })
        };
        let is_before = sign.has(-1, Token::is_currency) && !sign.has(-2, Token::is_number);
        let is_after = after.has(0, Token::is_currency)
            && !after.has(1, Token::is_number)
            && !after.has(2, Token::is_currency)
            && !is_cent(&after);
        ((is_before && has_sign(sign.text(-1))) || (is_after && has_sign(after.text(0))))
            .then_some(Edit::Drop)
    });
}

pub(super) fn rename_words(env: &mut Env, start: Cursor) {
    let words = || (0..start.tokens.len()).map(|at| start.skip(at));
    let suffixes = words().filter_map(|word| Some((word.span(1), suffix(word)?.to_owned())));
    let mut renamed: Vec<(Span, String)> = suffixes.collect();
    let beside = words().filter_map(|word| Some((word.span(1), basis_points(word)?.to_owned())));
    renamed.extend(beside);
    renamed.retain(|(span, _)| !env.context.view().is_users(span.of(start.source)));
    let currencies = || words().filter(|word| word.has(0, Token::is_currency));
    let code = |word: Cursor| {
        env.context.view().thing(&spelling(word.text(0))).map(|found| found.0.name())
    };
    let mut codes = currencies().filter(|word| !is_cent(word)).filter_map(code);
    let only = codes.next().filter(|&first| codes.all(|other| other == first));
    let others = currencies().filter(|word| is_cent(word) && only.is_some() && code(*word) != only);
    renamed
        .extend(others.map(|word| (word.span(1), format!("{}_cents", only.unwrap_or_default()))));
    let letters = words().filter(|word| {
        word.has(0, |it| it.tight_left)
            && word.is(-1, Is::Digits)
            && is_english_as("cent_letters", word.text(0))
    });
    renamed.extend(letters.filter_map(|word| Some((word.span(1), format!("{}_cents", only?)))));
    renamed.sort_by_key(|(span, _)| span.start);
    renamed.truncate(MAX_RENAMES);
    if let Some(&(place, _)) = renamed.first() {
        env.renames.extend(
            renamed.iter().map(|(span, meant)| Rename::only(span.of(start.source), meant, *span)),
        );
        env.guess(place, Guess::Rivals(renamed));
    }
}

/// The `bps` of `25 bps of $1000`. Beside a price per amount, it may still be a data rate.
fn basis_points(word: Cursor) -> Option<&'static str> {
    let joins = |at: isize| word.has(at, |it| matches!(it.kind, Is::Times | Is::Of | Is::Off));
    let fits = word.is(-1, Is::Digits)
        && word.has(0, Token::is_unit)
        && (joins(1) || joins(-2))
        && is_english_as("basis_points", word.text(0))
        && word.tokens.len() <= MAX_RENAMES
        && !word.tokens.iter().any(|token| matches!(token.kind, Is::Slash | Is::Per));
    fits.then_some("basis_points")
}

/// What `[money_suffixes]` has for a word that touches the digits of a price, or the sign after it.
fn suffix(word: Cursor) -> Option<&'static str> {
    let is_name = word.has(0, |name| matches!(name.kind, Is::Name(NameKind::Unit { .. })));
    let mut before = word.tokens[..word.at]
        .iter()
        .rev()
        .skip_while(|token| token.is(Is::Digits) || token.is(Is::Comma));
    // `$5 m` may be in metres, but `$5 M` is in no molars.
    let on_digits = word.is(-1, Is::Digits)
        && (word.has(0, |name| name.tight_left) || !is_english_as("tight_suffixes", word.text(0)));
    let fits = is_name
        && ((on_digits
            && (word.has(1, Token::is_currency) || before.next().is_some_and(Token::is_currency)))
            || word.has(1, |sign| sign.tight_left && sign.is_currency()));
    View::BUILTIN.get(Section::MoneySuffixes, fits.then(|| word.text(0))?)?.get(Key::Value)
}
