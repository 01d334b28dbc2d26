//! The `m` of `1 h 30 m`: beside another part of a mixed amount, a word takes the rival that is one too.

use crate::eval::context::Context;
use crate::eval::env::{Env, MAX_RENAMES, Rename};
use crate::eval::note::Guess;
use crate::syntax::{Cursor, Token, TokenKind as Is};

/// Whether `[mixed_units]` has the second unit follow the first.
fn follows(context: Context, first: &str, second: &str) -> Option<bool> {
    let next = context.next_part(&context.peek(first)?)?;
    Some(next.as_single()?.is_same(context.peek(second)?.as_single()?))
}

/// Which of two words in turn needs a rival for them to be mixed units, and that rival.
pub(super) fn as_mixed_parts(context: Context, words: [&str; 2]) -> Option<(usize, String)> {
    if context.are_alike(words[0], words[1]) {
        return None;
    }
    [1, 0].into_iter().find_map(|at| {
        let rivals = context.view().listed_rivals(words[at]);
        let fits = |meant: &String| {
            let mut pair = words;
            pair[at] = meant;
            follows(context, pair[0], pair[1]) == Some(true)
        };
        rivals.into_iter().map(|rival| rival.meant).find(fits).map(|meant| (at, meant))
    })
}

/// The `m` of `100 m 9.58 s` is too many for minutes, and that of `10 m 5 s to m s` is asked for.
fn keeps_meaning(context: Context, word: Cursor) -> bool {
    let text = word.text(0);
    let is_too_many = word.text(-1).parse::<f64>().is_ok_and(|count| count >= 60.0);
    let mut target = word.tokens[word.at..].iter().skip_while(|token| !token.is(Is::To));
    text.starts_with(char::is_alphabetic)
        && context.knows(text)
        && (is_too_many
            || (target.clone().skip(1).all(Token::is_unit)
                && target.clone().count() > 2
                && target.any(|token| token.span.of(word.source) == text)))
}

pub(super) fn rename_parts(env: &mut Env, start: Cursor) {
    let mut words = Vec::new();
    for next in (0..start.tokens.len()).map(|at| start.skip(at)) {
        let goes_on = next.has(4, |after| {
            matches!(after.kind, Is::Caret | Is::Superscript | Is::PowerAfter(_))
                || (after.tight_left && matches!(after.kind, Is::Slash | Is::Minus))
        });
        let is_pair = [0, 2].into_iter().all(|at| next.has(at, Token::is_number))
            && [1, 3].into_iter().all(|at| next.has(at, Token::is_measure));
        if is_pair
            && !goes_on
            && words.len() < MAX_RENAMES
            && let Some((at, meant)) = as_mixed_parts(env.context, [next.text(1), next.text(3)])
        {
            let word = next.skip(1 + 2 * at);
            if env.meant(word.text(0), word.span(1)).is_none() && !keeps_meaning(env.context, word)
            {
                env.renames.push(Rename::only(word.text(0), &meant, word.span(1)));
                words.push((word.span(1), meant));
            }
        }
    }
    if let Some(&(place, _)) = words.first() {
        env.guess(place, Guess::Rivals(words));
    }
}
