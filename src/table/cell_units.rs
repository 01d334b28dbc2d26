//! Units that follow the number in each cell of a column: `5 kg`, `1248 CC`.

use std::cell::RefCell;
use std::rc::Rc;

use foldhash::HashMap;

use super::clear::is_clear;
use super::evidence::Evidence;
use super::figure::Figure;
use super::fraction::fraction_with_unit;
use super::input::text_of;
use super::meaning::meaning;
use super::pair::Pair;
use super::parts::{Parts, split};
use super::shape::{has_fractions, has_parts};
use super::site::{Joint, Site};
use super::spelling::Spelling;
use super::units::Units;
use super::words::WORDS;
use crate::number::Number;
use crate::quantity::{Base, Class, Unit};

/// A column with more different endings than this is one of text.
const MAX_ENDINGS: usize = 64;
const MAX_ENDING_BYTES: usize = 32;

#[derive(Default)]
pub(super) struct CellUnits {
    pub(super) evidence: Evidence,
    /// By all that follows the number, its space included.
    known: RefCell<HashMap<Vec<u8>, Option<Rc<Spelling>>>>,
}

impl CellUnits {
    pub(super) fn new(evidence: Evidence) -> Self {
        Self { evidence, known: RefCell::default() }
    }

    /// The unit of a cell; nothing for the `A` of a seat `12A`, or the `pm` of `5 pm`.
    pub(super) fn of(&self, cell: &[u8], figure: &Figure, units: &Units) -> Option<Rc<Spelling>> {
        let (ending, mut known) =
            (&cell[figure.number.end..figure.unit.end], self.known.borrow_mut());
        if let Some(spelling) = known.get(ending) {
            return spelling.clone();
        }
        // The endings of `5 ft 3 in` and its like would read as products.
        let has_number = ending.windows(2).any(|pair| pair[0] == b' ' && pair[1].is_ascii_digit());
        if has_number || known.len() >= MAX_ENDINGS || ending.len() > MAX_ENDING_BYTES {
            return None;
        }
        let is_spaced = figure.number.end < figure.unit.start;
        let spelling = self.read(&cell[figure.unit.range()], is_spaced, units).map(Rc::new);
        known.insert(ending.to_vec(), spelling.clone());
        spelling
    }

    /// The two numbers of a cell such as `70-85 hp`, with their unit.
    pub(super) fn pair_of(&self, cell: &[u8], units: &Units) -> Option<(Pair, Rc<Spelling>)> {
        let pair = Pair::with_unit(cell)?;
        let second = &cell[pair.second.range()];
        let unit = self.of(second, &Figure::read(second)?, units)?;
        let is_range = self.is_range(cell, &pair, unit.known_unit()?);
        (pair.is_spread || is_range).then_some((pair, unit))
    }

    /// Whether two numbers are no class (`90-95%`), thread (`8-32 in`), parts (`8-10 lb`) or times of day.
    fn is_range(&self, cell: &[u8], pair: &Pair, unit: &Unit) -> bool {
        let first = &cell[pair.first.range()];
        let is_bare = first.iter().all(u8::is_ascii_digit);
        let is_tight = is_bare && pair.second.start == pair.first.end + 1;
        let may_be_parts = is_tight && has_parts(unit) && !pair.is_wide;
        let may_be_clock = is_bare
            && first.len() > 2
            && unit.dimension().is(Base::TIME)
            && unit.scale().to_f64() > 1.0;
        !(unit.dimension().is_none()
            || may_be_parts
            || may_be_clock
            || WORDS.names.gauges.has_any(&self.evidence.words))
    }

    /// The parts of a cell such as `5 ft 3 in`, or the one of `1 1/2 in`.
    pub(super) fn parts_of(&self, cell: &[u8], units: &Units) -> Option<Parts> {
        if cell.len() > MAX_ENDING_BYTES
            || cell.first()?.is_ascii_alphabetic()
            || self.evidence.is_count()
        {
            return None;
        }
        let text = text_of(cell);
        if let Some((number, word)) = fraction_with_unit(&text) {
            let word = if word.starts_with('"') {
                self.if_named("in", units).filter(|_| word.bytes().all(|byte| byte == b'"'))?
            } else {
                word
            };
            let spelling =
                self.read(word.as_bytes(), true, units).filter(|it| it.doubt.is_none())?;
            return Parts::new(vec![(number, Rc::new(spelling))]).filter(|parts| {
                parts.units().all(|it| it.known_unit().is_some_and(has_fractions))
            });
        }
        let parts =
            split(&text).filter(|_| !WORDS.names.hour_angles.has_any(&self.evidence.words))?;
        let has_hours_or_seconds =
            parts.iter().any(|part| matches!(part.1, "h" | "hr" | "s" | "sec"));
        let part = |(number, word): (&str, &str)| {
            let name = match word {
                // `400m 55s` is a distance and its time.
                "m" if has_hours_or_seconds
                    && number.parse().is_ok_and(|count: u32| count >= 60) =>
                {
                    self.if_named("min", units)?
                }
                "m" if has_hours_or_seconds => "min",
                "'" | "’" | "′" => self.if_named("ft", units)?,
                "\"" | "\"\"" | "''" | "”" | "″" => self.if_named("in", units)?,
                word if word.chars().all(char::is_alphabetic) => word,
                _ => return None,
            };
            let spelling = units.spelling(name.as_bytes(), Site::Column);
            Some((Number::parse(number).ok()?, spelling)).filter(|part| part.1.doubt.is_none())
        };
        Parts::new(parts.into_iter().map(part).collect::<Option<_>>()?)
    }

    /// `5'30"` is a height only under such a name, and may else be a pace or an angle.
    fn if_named<'u>(&self, unit: &'u str, units: &Units) -> Option<&'u str> {
        self.evidence.names(&units.reader.attempt(unit)?.unit).then_some(unit)
    }

    fn read(&self, bytes: &[u8], is_spaced: bool, units: &Units) -> Option<Spelling> {
        let (text, evidence) = (text_of(bytes), &self.evidence);
        let meaning = meaning(&text, Joint::Bare, evidence, &units.reader)?;
        let unit = &meaning.parsed.unit;
        let is_decade = text == "s" && !is_spaced && WORDS.names.decades.has_any(&evidence.words);
        if is_decade || unit.has(Class::Multiplier) || evidence.is_count() {
            return None;
        }
        let is_plain_word = unit.as_single().is_some_and(|named| {
            named.prefix.is_none() && named.class != Class::Constant && !named.dimension.is_none()
        });
        let stands_alone = is_spaced
            && is_plain_word
            && (text.len() > 1 || WORDS.units.letters.has(&text))
            && !evidence.contradicts(unit);
        let is_unit = evidence.names(unit) || stands_alone || is_clear(&text, unit, &units.reader);
        is_unit.then(|| units.meaning(bytes, meaning, Joint::Apart, evidence.clone()))
    }
}
