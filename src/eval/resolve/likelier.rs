//! Where the exact words have a value: remarks on a rival that is likelier, and on an answer in no
//! known quantity. The answer stays as it is.

use super::mentions::{Mention, distinct, mentions};
use super::rivals::rewording;
use crate::eval::env::Rename;
use crate::eval::evaluator::Evaluator;
use crate::eval::note::{Guess, Note, Remark};
use crate::eval::ops::result_unit::shown;
use crate::eval::value::{Origin, Value};
use crate::quantity::{Class, Quantity};
use crate::registry::Standing;
use crate::syntax::Expr;

impl Evaluator<'_> {
    /// `is_strange` tells whether the answer is in no known quantity.
    pub(in crate::eval) fn note_likelier_rivals(
        &mut self,
        statement: &Expr,
        answer: &Quantity,
        origin: &Origin,
        is_strange: bool,
    ) {
        let mut mentions = mentions(statement);
        // A mark that has become another name, as the `'` of `12°30'` has, is settled.
        mentions.retain(|Mention { word, span, .. }| {
            self.env.meant(word, *span).is_none()
                && span.of(self.source).contains(char::is_alphabetic)
        });
        let converts = matches!(origin, Origin::Conversion(_));
        let words = distinct(&mentions);
        let traps = mentions.iter().filter_map(|mention| self.likelier_meaning(mention, &words));
        let others = words.iter().filter(|_| is_strange).flat_map(|mention| self.others(mention));
        let likelier = traps.take(words.len()).chain(others).find_map(|rename| {
            let other = self
                .answer_with(statement, &rename, converts)
                .filter(|other| !other.is_same(answer))?;
            Some((rewording(&mentions, &[rename]), other))
        });
        match likelier {
            Some((words, other)) => {
                // It says all that a lint or a caution on the same word would.
                let place = words[0].0;
                self.env.notes.retain(|note| {
                    note.is_guess()
                        || !matches!(note, Note::Worded(note) if note.place() == Some(place))
                });
                self.env.remark(place, Remark::Likelier(words, other));
            }
            None if is_strange => {
                self.env.remark(statement.span, Remark::UnknownQuantity(answer.unit.clone()));
            }
            None => {}
        }
    }

    fn others(&self, mention: &Mention) -> Vec<Rename> {
        let mut rivals = self.env.context.view().listed_rivals(mention.word);
        let is_constant = |meant: &str| {
            self.env.context.peek(meant).is_some_and(|unit| unit.has(Class::Constant))
        };
        rivals.retain(|rival| match rival.standing {
            Standing::Offered => mention.is_alone && is_constant(&rival.meant),
            standing => standing == Standing::Anywhere,
        });
        rivals.iter().map(|rival| Rename::everywhere(mention.word, &rival.meant)).collect()
    }

    /// The answer with one rival, if it needs no further one and is in a quantity that people convert.
    fn answer_with(&self, statement: &Expr, rename: &Rename, converts: bool) -> Option<Quantity> {
        let mut trial = self.with_rival(rename);
        let value =
            trial.resolve(statement).ok().filter(|value| value.is_conversion() == converts)?;
        let Value::Amount(amount) = value else { return None };
        let count = |notes: &[Note]| -> usize {
            let words = |note: &Note| match note {
                Note::Guess(_, Guess::Rivals(words)) => words.len(),
                _ => 0,
            };
            notes.iter().map(words).sum()
        };
        let (answer, _) = shown(&mut trial.env, amount).ok()?;
        (count(&trial.env.notes) <= count(&self.env.notes)
            && self.env.context.catalog.is_everyday(answer.dimension()))
        .then_some(answer)
    }
}
