//! Rewrites a question in English, or a habit of another tool, as a line of the language.
//!
//! A line with a value comes here only in a shape that `misleading` knows. `sentence` holds it as
//! pieces that remember their places. Then, in turn:
//!
//! 1. `qualifiers` notes the words that are passed over, yet bear on the answer.
//! 2. `notations`, `abbreviations`, `wording`, `packs`, `numbers`, `temperatures` and `operators`
//!    replace some pieces.
//! 3. `questions` and `dates` find what is asked for.
//! 4. `ways` writes each line that it may be, and `answers` picks among their answers.
//! 5. Where there is none, `chatter` looks for a question among looser words, and then `guesses` and
//!    `counted` try what the line may have meant.
//!
//! Their lists of words and units are in `units.toml`. A word that none of them knows stays, and is
//! an error as it would be anywhere.

mod abbreviations;
mod answers;
mod chatter;
mod counted;
mod dates;
mod guesses;
mod misleading;
mod notations;
mod numbers;
mod operators;
mod packs;
mod qualifiers;
mod questions;
mod sentence;
mod temperatures;
mod ways;
mod wording;

pub(super) use self::misleading::may_mislead;
pub(super) use self::sentence::Rewritten;
use self::sentence::Sentence;
use super::context::Context;
use crate::diagnostic::Diagnostic;
use crate::syntax::Token;

/// A longer line is no question.
const MAX_TOKENS: usize = 80;

/// Finds what a question asks for. It gives nothing where the line is not of its kind.
type Frame = fn(&mut Sentence) -> Option<()>;

/// These take any line, since a plain expression is one of them.
const FIXED_FRAMES: Frame = |question| {
    questions::frame(question);
    Some(())
};

/// A line whose numbers, operators and abbreviations have been put in the language's words.
pub(super) struct English<'a> {
    sentence: Sentence<'a>,
    typed: String,
    /// Why no way to write the line would say the same.
    pub(super) objection: Option<Diagnostic>,
}

impl<'a> English<'a> {
    pub(super) fn new(context: Context<'a>, line: &'a str, tokens: &[Token]) -> Option<Self> {
        if tokens.len() > MAX_TOKENS {
            return None;
        }
        let mut sentence = Sentence::new(context, line, tokens);
        let typed = sentence.written().text;
        sentence.wanted = qualifiers::wanted(&sentence);
        let objection = qualifiers::check(&mut sentence);
        notations::rewrite(&mut sentence, MAX_TOKENS);
        if sentence.len() > MAX_TOKENS {
            return None;
        }
        abbreviations::rewrite(&mut sentence);
        wording::rewrite(&mut sentence);
        sentence.apply(&[packs::count_before_size]);
        numbers::rewrite(&mut sentence);
        sentence.apply(&[
            packs::count_of_size,
            packs::after_size,
            temperatures::change_of_temperature,
        ]);
        wording::rewrite_beside_amounts(&mut sentence);
        operators::rewrite(&mut sentence);
        Some(Self { sentence, typed, objection })
    }

    /// What the line says, if it has any English in it. There may be several ways to write that.
    pub(super) fn plain(&self) -> Vec<Rewritten> {
        self.ways(FIXED_FRAMES, false)
    }

    /// The same, if it is a question in looser words.
    pub(super) fn loose(&self) -> Vec<Rewritten> {
        self.ways(chatter::frame, false)
    }

    /// What it may have been meant to say.
    pub(super) fn guessed(&self) -> [Vec<Rewritten>; 2] {
        [self.ways(FIXED_FRAMES, true), self.ways(chatter::frame, true)]
    }

    fn ways(&self, frame: Frame, may_guess: bool) -> Vec<Rewritten> {
        let mut sentence = self.sentence.clone();
        if may_guess {
            guesses::rewrite(&mut sentence);
        }
        let framed = questions::in_last_statement(&mut sentence, |question| {
            frame(question)?;
            temperatures::bare_degrees(question);
            if may_guess { counted::rewrite(question) } else { Some(()) }
        });
        if framed.is_none() {
            return Vec::new();
        }
        operators::close_roots(&mut sentence);
        let mut ways = ways::each(&sentence);
        ways.retain(|way| way.text != self.typed);
        ways
    }
}
