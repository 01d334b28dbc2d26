//! What a column's name says that it measures.

use std::rc::Rc;

use super::name::{bare_words_of, is_in_capitals};
use super::notation::UnitReader;
use super::words::{TELLING_WORDS, WORDS};
use crate::number::Exponent;
use crate::quantity::{Base, Dimension, Unit};

/// Only so many words of a header are evidence for its other columns.
pub(super) const MAX_NEIGHBOURS: usize = 400;

#[derive(Clone, Default)]
pub(super) struct Evidence {
    /// The words of the name, in lower case.
    pub(super) words: Vec<String>,
    /// The words of the whole header, units included.
    pub(super) neighbours: Rc<[String]>,
    pub(super) is_in_capitals: bool,
    /// Whether it is as short as `IR` and touches its brackets, which may then hold an index.
    pub(super) is_symbol: bool,
    /// Whether it is one that often has an index, as `IR` has, and is no variable such as `x`.
    pub(super) takes_index: bool,
    /// The dimensions that its words fit.
    named: Vec<Dimension>,
    /// Those of the word that says what the column is: `pressure` in `sea level pressure at noon`.
    foremost: Vec<Dimension>,
    /// Those of the symbol that it starts or ends with: the `T` of `T_air`.
    symbolized: Vec<Dimension>,
}

fn fits(dimensions: &[Dimension], unit: &Unit) -> bool {
    // The name of a temperature also stands over its rate, its gradient and its sum over time.
    let is_divisor = |(base, power): &(Base, Exponent)| {
        power.is_negative() || [Base::TEMPERATURE, Base::TIME].contains(base)
    };
    let has_degrees = unit.dimension().exponent(Base::TEMPERATURE).numerator() == 1
        && unit.dimension().powers().iter().all(is_divisor);
    dimensions.iter().any(|dimension| {
        dimension == unit.dimension() || (has_degrees && dimension.is(Base::TEMPERATURE))
    })
}

/// A word, and a capital in it that may be a symbol: the `V` of `Vd`, the `T` of `GasT`.
fn symbols_in(word: &str) -> impl Iterator<Item = &str> {
    let has_subscript = matches!(word.as_bytes(), [b'A'..=b'Z', b'a'..=b'z']);
    let last = match word.as_bytes() {
        [.., b'a'..=b'z', b'A'..=b'Z'] => word.get(word.len() - 1..),
        _ => None,
    };
    [word].into_iter().chain(word.get(..1).filter(|_| has_subscript)).chain(last)
}

impl Evidence {
    pub(super) fn of(name: &str, neighbours: Rc<[String]>, reader: &UnitReader) -> Self {
        let words = bare_words_of(name);
        let parts = || name.split(|gap: char| !gap.is_alphabetic()).filter(|part| !part.is_empty());
        let mut symbols: Vec<&str> =
            parts().take(1).chain(parts().next_back()).flat_map(symbols_in).collect();
        if name.starts_with('[') && name.trim_end().ends_with(']') {
            symbols.push("[]");
        }
        let is_telling = |word: &&String| TELLING_WORDS.has(word);
        let before_preposition = words.split(|word| WORDS.names.prepositions.has(word)).next();
        let foremost = before_preposition.and_then(|words| words.iter().rfind(is_telling));
        let foremost = foremost.or_else(|| words.iter().rfind(is_telling));
        let mut evidence = Self::default();
        for (quantity, dimensions) in WORDS.quantities.values().zip(reader.dimensions()) {
            if quantity.words.has_any(&words) || quantity.abroad.has_any(&words) {
                evidence.named.extend_from_slice(dimensions);
            }
            if foremost.is_some_and(|word| quantity.words.has(word)) {
                evidence.foremost.extend_from_slice(dimensions);
            }
            if symbols.iter().any(|symbol| quantity.symbols.has(symbol))
                || quantity.places.has_any(&words)
            {
                evidence.symbolized.extend_from_slice(dimensions);
            }
        }
        let is_in_capitals = is_in_capitals(name) && words.iter().any(|word| word.len() > 1);
        let is_symbol = matches!(&words[..], [word] if word.len() <= 2) && !name.ends_with(' ');
        let takes_index = is_symbol
            && name.contains(char::is_uppercase)
            && !WORDS.names.axes.has_any(&words)
            && !WORDS.names.times.has_any(&words);
        Self { words, neighbours, is_in_capitals, is_symbol, takes_index, ..evidence }
    }

    /// Whether a word of the name fits the unit.
    pub(super) fn names(&self, unit: &Unit) -> bool {
        fits(&self.named, unit)
    }

    /// Whether a word or a symbol does.
    pub(super) fn bears_out(&self, unit: &Unit) -> bool {
        self.names(unit) || fits(&self.symbolized, unit)
    }

    /// Whether the name is reason enough to take this unit in place of the one that is written.
    pub(super) fn calls_for(&self, unit: &Unit) -> bool {
        fits(&self.foremost, unit)
    }

    pub(super) fn contradicts(&self, unit: &Unit) -> bool {
        !self.named.is_empty() && !self.bears_out(unit)
    }

    /// Whether another column shows that a word is no unit, as an `out` does of an `in`.
    pub(super) fn has_foil_of(&self, word: &str) -> bool {
        WORDS.foils.get(word).is_some_and(|foils| foils.has_any(&self.neighbours))
    }

    /// Whether another column shows that an ending is a unit, as a `protein` does of a `g`.
    pub(super) fn has_witness_of(&self, ending: &str) -> bool {
        WORDS.witnesses.get(ending).is_some_and(|witnesses| witnesses.has_any(&self.neighbours))
    }

    /// Whether a `C` or an `F` stands over other columns too, and is no initial, as in `Carbon (C)`,
    /// and no label, as in `Workers (F)` or beside a column that spells out its degrees.
    pub(super) fn shares_letter(&self, letter: &str) -> bool {
        let letter = letter.to_lowercase();
        let is_spelled_out = |word: &String| word.len() > 2 && word.starts_with(&letter);
        !self.names_pieces()
            && !self.words.iter().any(is_spelled_out)
            && !WORDS.names.lettered.has_any(&self.words)
            && !self.neighbours.windows(2).any(|pair| pair[0] == "deg" && pair[1] == letter)
            && self.neighbours.iter().filter(|word| **word == letter).count() > 1
    }

    /// Whether it names things that are counted: `Qty`, `Eggs`.
    pub(super) fn names_pieces(&self) -> bool {
        let is_plural =
            |word: &String| word.len() > 3 && word.ends_with('s') && !word.ends_with("ss");
        !self.named.is_empty()
            || WORDS.names.counts.has_any(&self.words)
            || self.words.last().is_some_and(is_plural)
    }

    /// Whether `Price (kg)` may be that of one kilogram. A cost in seconds is a time.
    pub(super) fn may_be_price_per(&self, unit: &Unit) -> bool {
        let dimension = unit.dimension();
        self.is_count()
            && WORDS.names.prices.has_any(&self.words)
            && unit.as_single().is_some()
            && !(dimension.is_none() || dimension.is(Base::TIME))
    }

    /// Whether its foremost word is that of something measured.
    pub(super) fn is_measure(&self) -> bool {
        self.foremost.iter().any(|dimension| !dimension.is_none())
    }

    /// Whether it speaks of money or of a number of things, and of nothing else.
    pub(super) fn is_count(&self) -> bool {
        !self.named.is_empty() && self.named.iter().all(Dimension::is_none)
    }
}
