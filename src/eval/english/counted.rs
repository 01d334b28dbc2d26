//! Things that are counted: `32000 seeds/acre`, `2 tablets * 500 mg`. Each is one `item`.
//!
//! Nothing says how many of one thing make another, so a line may neither add nor convert them.

use super::sentence::Sentence;
use crate::registry::{english_pairs, english_words_like, plural_of};
use crate::syntax::TokenKind as Is;

/// Gives nothing where different things would be taken for one.
pub(super) fn rewrite(question: &mut Sentence) -> Option<()> {
    let things: Vec<(usize, &str)> =
        (0..question.len()).filter_map(|at| Some((at, thing(question, at)?))).collect();
    // `1 bag` alone is more likely a unit that has not been defined.
    let has_unit = |at: usize| question.is(at, Is::Slash) || question.unit(at).is_some();
    if !things.is_empty() && !(0..question.len()).any(has_unit) {
        return None;
    }
    let to = (1..question.len()).rfind(|&at| question.converts(at)).unwrap_or(question.len());
    let (had, wanted) = things.split_at(things.partition_point(|(at, _)| *at < to));
    let is_had = |name: &str| had.iter().any(|(_, other)| *other == name);
    let adds = (1..to).any(|at| {
        [Is::Plus, Is::Minus].into_iter().any(|sign| question.is(at, sign))
            || ["plus", "minus", "and"].iter().any(|word| question.says(at, word))
            || matches!(question.pieces[at].kind, Is::Compare(_))
    });
    let differ = had.windows(2).any(|pair| pair[0].1 != pair[1].1);
    if (adds && differ) || !(had.is_empty() || wanted.iter().all(|(_, name)| is_had(name))) {
        return None;
    }
    // The bags of `5 kg per bag * 3 boxes` cancel only if each is a box.
    let is_unmatched = |&&(at, name): &&(usize, &str)| {
        question.is_per(at - 1) && had.iter().filter(|(_, other)| *other == name).count() == 1
    };
    if differ && let Some(&(at, _)) = had.iter().find(is_unmatched) {
        question.mark_guess(at..at + 1);
    }
    for &(_, name) in &things {
        count_in_rate(question, name);
    }
    for &(at, _) in things.iter().rev() {
        // Else `10k steps in miles` would take them for kilometres.
        if question.says(at - 1, "k") && question.is_number(at.wrapping_sub(2)) {
            "thousand".clone_into(&mut question.pieces[at - 1].text);
            question.pieces[at - 1].is_tight = false;
            question.mark_guess(at - 1..at);
        }
        // Alone after its number it says nothing, and would only clutter the answer's unit.
        let is_spare = things.len() == 1
            && question.is_number(at.wrapping_sub(1))
            && !question.is_tight(at + 1)
            && question.word(at + 1).is_none_or(|_| question.converts(at + 1));
        let is_tight = [at, at + 1].map(|at| question.is_tight(at));
        let end = question.replace(at..at + 1, if is_spare { "" } else { "item" });
        for (piece, is_tight) in question.pieces[at..].iter_mut().zip(is_tight).take(2 * (end - at))
        {
            piece.is_tight = is_tight;
        }
    }
    Some(())
}

/// Beside frames, `fps` counts them, and is no speed.
fn count_in_rate(question: &mut Sentence, thing: &str) {
    for (_, rate) in english_pairs("thing_rate").filter(|(counted, _)| *counted == thing) {
        if let Some(at) = (0..question.len()).find(|&at| question.says(at, rate)) {
            "Hz".clone_into(&mut question.pieces[at].text);
            question.mark_guess(at..at + 1);
        }
    }
}

fn thing(question: &Sentence, at: usize) -> Option<&'static str> {
    let word = question.english(at).filter(|_| question.unit(at).is_none())?;
    // Anywhere else, as in `2 * step`, it is more likely a variable that was never assigned.
    let before = at.checked_sub(1)?;

    let is_in_unit = question.is_number(before)
        || question.converts(before)
        || question.unit(before).is_some_and(|unit| unit.dimension().is_none())
        || question.says(before, "k")
        || (question.is_per(before) && question.word(before.checked_sub(1)?).is_some());
    is_in_unit.then_some(())?;
    let is_in_name = question.is_name(at..at + 2) || question.is_name(at.saturating_sub(1)..at + 1);
    english_words_like("thing", &word)
        .find(|name| !is_in_name && (*name == word || plural_of(name) == word))
}
