//! Where the exact words give no value: takes the rivals that fit best, or offers those that would.
//!
//! Each way to choose has a cost, the sum of its rivals' ranks. The cheapest that gives a value is
//! taken, as a guess, unless another of the same cost gives a different one.

use super::mentions::{Mention, distinct, mentions};
use crate::diagnostic::{Kind, Span};
use crate::eval::env::{Env, Rename};
use crate::eval::error::{Cause, EvalError, EvalResult};
use crate::eval::evaluator::Evaluator;
use crate::eval::note::{Guess, Note};
use crate::eval::value::Value;
use crate::quantity::Class;
use crate::registry::{Key, Rival, Standing};
use crate::syntax::{Expr, Precedence};

/// To give up a word's own meaning costs more than any rank.
const OVERRULING_COST: usize = 50;
/// Two meanings of a trade (`ft lb to nm`), or one other case. With more, nearly anything converts.
const MAX_OVERREACH: usize = 2;
/// In how many places a conversion may overrule one word.
const MAX_PLACES: usize = 16;
/// How many ways to choose are tried.
const MAX_TRIALS: usize = 48;
/// About what it takes to find a word's rivals.
const LOOKUP_STEPS: usize = 300;

/// Words of the text, each with what is written in its place.
pub(in crate::eval) type Rewording = Vec<(Span, String)>;

#[derive(Clone, Default)]
struct Choice {
    cost: usize,
    /// How far it overrules words only because a conversion needs that.
    overreach: usize,
    renames: Vec<Rename>,
}

pub(super) fn rewording(mentions: &[Mention], renames: &[Rename]) -> Rewording {
    let reworded = |mention: &Mention| {
        let rename = renames.iter().find(|rename| rename.applies(mention.word, mention.span))?;
        Some((mention.span, rename.meant.clone()))
    };
    mentions.iter().filter_map(reworded).collect()
}

impl<'a> Evaluator<'a> {
    /// What `run` gives with the exact words, or else with their rivals. A conversion that is
    /// trusted, as one with `to` is, admits more of them.
    pub(super) fn choose_meanings(
        &mut self,
        parse: &Expr,
        run: fn(&mut Self, &Expr) -> EvalResult<Value>,
        trusts_conversion: bool,
    ) -> EvalResult<Value> {
        match self.attempt(true, |this| run(this, parse)) {
            Err(error) if error.may_need_rival() && self.env.context.takes_rivals => {
                let converts = trusts_conversion
                    && parse.links(Precedence::Conversion).is_some()
                    && !matches!(error.0.cause, Cause::Mismatch(..));
                self.take_rivals(parse, run, converts, error)
            }
            result => result,
        }
    }

    fn take_rivals(
        &mut self,
        parse: &Expr,
        run: fn(&mut Self, &Expr) -> EvalResult<Value>,
        converts: bool,
        mut error: EvalError,
    ) -> EvalResult<Value> {
        let mut mentions = mentions(parse);
        mentions.retain(|mention| self.env.meant(mention.word, mention.span).is_none());
        let choices = self.choices(&mentions, converts)?;
        let run_with = |this: &mut Self, choice: &Choice, keep: bool| {
            let (before, mut fits) = (this.env.renames.len(), true);
            this.env.renames.extend(choice.renames.iter().cloned());
            let result = this.attempt(keep, |this| {
                let first_note = this.env.notes.len();
                let value = run(this, parse)?;
                // Else nearly anything converts: `m/s` to `%`, or with a further guess to `dB`.
                let cancels = matches!(&value, Value::Amount(amount) if amount.quantity.dimension().is_none());
                let guesses = this.env.notes[first_note..].iter().any(is_further_guess);
                // Nor is `1 kg water * 10 K` a force times a length.
                let is_matter = matches!(&value, Value::Amount(amount) if amount.substance().is_some());
                fits = choice.overreach == 0 || !(cancels || guesses || (is_matter && choice.overreach > 1));
                Ok(value)
            });
            this.env.renames.truncate(before);
            result.map(|value| (value, fits))
        };
        let mut fits: Vec<(&Choice, Value)> = Vec::new();
        for (at, choice) in choices.iter().enumerate() {
            if fits.first().is_some_and(|(best, _)| best.cost < choice.cost) {
                break;
            }
            match run_with(self, choice, false) {
                Ok((value, true)) if fits.iter().all(|(_, known)| !known.is_same(&value)) => {
                    fits.push((choice, value));
                }
                Err(limit) if limit.kind() == Kind::Limit => return Err(limit),
                // Once an unknown word has its likeliest meaning, what is still wrong says more.
                Err(next) if at == 0 && says_more(&next, &error) => error = next,
                _ => {}
            }
        }
        match &fits[..] {
            [] => Err(error),
            [(choice, _)] => {
                let (words, first_note) =
                    (rewording(&mentions, &choice.renames), self.env.notes.len());
                let (value, _) = run_with(self, choice, true)?;
                self.env.notes.insert(first_note, Note::Guess(words[0].0, Guess::Rivals(words)));
                Ok(value)
            }
            ties => {
                let ways = ties.iter().map(|(choice, _)| rewording(&mentions, &choice.renames));
                Err(Cause::TiedRivals(ways.collect()).into())
            }
        }
    }

    /// The ways to give some of the words a rival, and each unknown word one, the cheapest first.
    fn choices(&self, mentions: &[Mention], converts: bool) -> EvalResult<Vec<Choice>> {
        let (words, mut choices) = (distinct(mentions), vec![Choice::default()]);
        // A part that has a value keeps it, as it would in a variable, whatever it is converted to.
        let outer: Vec<Mention> =
            mentions.iter().filter(|mention| !mention.is_nested).copied().collect();
        for mention @ Mention { word, .. } in &words {
            self.env.spend(LOOKUP_STEPS + outer.len())?;
            let is_known = self.env.context.knows(word);
            let likelier = self.likelier_meaning(mention, &words).map(|rename| rename.meant);
            let is_like = |rival: &Rival| {
                !is_known
                    && (likelier.as_ref() == Some(&rival.meant)
                        || self.is_like_another(word, rival, &words))
            };
            let mut rivals = self.env.context.view().rivals(word);
            rivals.retain(|rival| {
                is_like(rival) || may_take(rival, mention, is_known, converts, &outer)
            });
            rivals.retain(|rival| !(is_known && self.is_of_other_kind(rival, &words)));
            let mut longer =
                if is_known || rivals.is_empty() { choices.clone() } else { Vec::new() };
            for rival in rivals {
                let cost = if is_like(&rival) {
                    0
                } else {
                    rival.rank + usize::from(is_known) * OVERRULING_COST
                };
                let overreach = match rival.standing {
                    // The `cents` of `7 semitones to cents` are no unit to overrule.
                    _ if self.env.context.thing(word).is_ok_and(|thing| thing.is_some()) => 0,
                    Standing::Converting if is_known => 1,
                    Standing::CommonCase if is_known => MAX_OVERREACH,
                    _ => 0,
                };
                let renames: Vec<Rename> = if overreach == 0 {
                    vec![Rename::everywhere(word, &rival.meant)]
                } else {
                    let suits =
                        |other: &&Mention| other.word == *word && self.has_room(other, &rival);
                    outer
                        .iter()
                        .filter(suits)
                        .take(MAX_PLACES)
                        .map(|other| Rename::only(word, &rival.meant, other.span))
                        .collect()
                };
                longer.extend(choices.iter().filter(|_| !renames.is_empty()).map(|choice| {
                    Choice {
                        cost: choice.cost + cost,
                        overreach: choice.overreach + overreach,
                        renames: [&choice.renames[..], &renames[..]].concat(),
                    }
                }));
            }
            longer.retain(|choice| choice.overreach <= MAX_OVERREACH);
            longer.sort_by_key(|choice| choice.cost);
            longer.truncate(MAX_TRIALS);
            choices = longer;
        }
        choices.retain(|choice| !choice.renames.is_empty());
        Ok(choices)
    }

    /// The meaning that the data calls likelier here: beside the units of its field, or else anywhere.
    /// A constant is so only where its letter stands alone.
    pub(super) fn likelier_meaning(&self, mention: &Mention, words: &[Mention]) -> Option<Rename> {
        let context = self.env.context;
        let entry = context.view().trap(mention.word)?;
        let meant = entry.get(Key::Likelier)?;
        if context.peek(meant).is_some_and(|unit| unit.has(Class::Constant)) {
            let rename = Rename::only(mention.word, meant, mention.span);
            return mention.is_alone.then_some(rename);
        }
        // Whoever types both words tells them apart.
        if words.iter().any(|other| other.word == meant) {
            return None;
        }
        let is_there = |unit: &str| {
            if words
                .iter()
                .any(|other| other.word.eq_ignore_ascii_case(unit) && !context.knows(other.word))
            {
                return true;
            }
            let unit = context.peek(unit);
            words.iter().filter_map(|other| context.peek(other.word)).any(|other| {
                let both = unit.as_ref().and_then(|unit| unit.as_single()).zip(other.as_single());
                both.is_some_and(|(unit, other)| unit.is_same(other))
            })
        };
        (!entry.has(Key::Beside) || entry.all(Key::Beside).any(is_there))
            .then(|| Rename::everywhere(mention.word, meant))
    }

    /// As `thousand`, the `K` of `J/kg K` would only vanish.
    fn has_room(&self, mention: &Mention, rival: &Rival) -> bool {
        let context = self.env.context;
        mention.leads
            || !context.knows(mention.word)
            || context.dimension_of(&rival.meant).is_none_or(|dimension| !dimension.is_none())
    }

    /// A torque has the dimension of an energy, but that does not make `500 nm to J` one.
    fn is_of_other_kind(&self, rival: &Rival, words: &[Mention]) -> bool {
        let context = self.env.context;
        let kind =
            |word: &str| context.view().find(word).and_then(|found| found.entry.get(Key::Quantity));
        let differs = |other: &Mention| {
            context.are_alike(other.word, &rival.meant)
                && kind(other.word).zip(kind(&rival.meant)).is_some_and(|(own, meant)| own != meant)
        };
        rival.standing == Standing::Converting && words.iter().any(differs)
    }

    /// Like words take like rivals: beside `kb`, the `b` of `mb` is the bit too.
    fn is_like_another(&self, word: &str, rival: &Rival, words: &[Mention]) -> bool {
        let tail = word.get(1..).filter(|tail| !tail.is_empty());
        let is_like = |other: &Mention| {
            other.word.get(1..) == tail && self.env.context.are_alike(other.word, &rival.meant)
        };
        tail.is_some()
            && rival.standing != Standing::Converting
            && rival.meant.get(1..) == tail
            && words.iter().any(is_like)
    }

    /// The ways to write the part with one word changed, so that it has a value.
    pub(in crate::eval) fn offers(&self, part: &Expr, error: &EvalError) -> Vec<Rewording> {
        let (mentions, mut found) = (mentions(part), Vec::new());
        for mention @ Mention { word, .. } in distinct(&mentions) {
            let mut rivals = self.env.context.view().rivals(word);
            rivals.retain(|rival| {
                rival.standing != Standing::Converting || self.has_room(&mention, rival)
            });
            for rival in rivals {
                let renames = [Rename::everywhere(word, &rival.meant)];
                let mut trial = self.with_rival(&renames[0]);
                // A conversion that failed is not mended by making its `in` the inch.
                let is_mended = trial
                    .resolve(part)
                    .is_ok_and(|value| error.0.unlikely_unit.is_none() || value.is_conversion());
                let needs_more = |note: &Note| {
                    !rival.is_listed || matches!(note, Note::Guess(_, Guess::Rivals(_)))
                };
                if is_mended && !trial.env.notes.iter().any(needs_more) {
                    found.push(rewording(&mentions, &renames));
                }
            }
        }
        found
    }

    /// A fresh evaluator of the same statement, in which one word means something else.
    pub(super) fn with_rival(&self, rename: &Rename) -> Evaluator<'a> {
        let renames = self.env.renames.iter().chain([rename]).cloned().collect();
        let env =
            Env { renames, may_be_ambiguous: true, ..Env::new(self.env.context, self.env.steps) };
        Evaluator::new(env, self.source, self.statement)
    }
}

fn is_further_guess(note: &Note) -> bool {
    matches!(note, Note::Guess(_, guess) if !matches!(guess, Guess::Rivals(_)))
}

fn may_take(
    rival: &Rival,
    mention: &Mention,
    is_known: bool,
    converts: bool,
    words: &[Mention],
) -> bool {
    // More likely a variable that was never assigned.
    let is_letter =
        !is_known && mention.is_alone && matches!(mention.word.as_bytes(), [b'a'..=b'z']);
    // Whoever types both spellings tells them apart.
    let is_told_apart = is_known && words.iter().any(|other| other.word == rival.meant);
    match rival.standing {
        Standing::Anywhere => !is_letter,
        Standing::Converting => converts && !is_told_apart,
        Standing::CommonCase if is_known => converts && !is_told_apart,
        Standing::CommonCase | Standing::OtherCase => !is_known && !is_letter,
        Standing::Offered => false,
    }
}

/// A single letter has too many meanings to be blamed for a mismatch in one of them.
fn says_more(next: &EvalError, first: &EvalError) -> bool {
    matches!(&first.0.cause, Cause::UnknownName(word)
        if !matches!(word.as_bytes(), [b'a'..=b'z']) || next.kind() != Kind::Dimension)
}
