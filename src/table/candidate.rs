//! Weighs a part of a name that reads as a unit, and has no brackets to show that it is one.
//!
//! Any objection rules it out. Else the strongest evidence that it has decides: another column, a word
//! of the name, a symbol, and last its own spelling. The weaker that is, the fewer spellings pass.

use super::clear::is_clear;
use super::derived::is_count_per;
use super::evidence::Evidence;
use super::name::{CLOSERS, words_of};
use super::notation::UnitReader;
use super::shape::is_extent;
use super::words::WORDS;
use crate::quantity::{Base, Class, Unit};

pub(super) struct Candidate<'a> {
    text: &'a str,
    lower: String,
    unit: &'a Unit,
    before: &'a str,
    /// Those of `before`.
    words: Vec<String>,
    evidence: &'a Evidence,
}

impl<'a> Candidate<'a> {
    pub(super) fn new(
        before: &'a str,
        text: &'a str,
        unit: &'a Unit,
        evidence: &'a Evidence,
    ) -> Self {
        Self { text, lower: text.to_lowercase(), unit, before, words: words_of(before), evidence }
    }

    /// Whether it is the unit of what stands before it.
    pub(super) fn is_unit(&self, reader: &UnitReader) -> bool {
        !self.is_ruled_out() && self.is_supported(reader)
    }

    fn is_ruled_out(&self) -> bool {
        self.is_cut_from_longer_unit()
            || self.is_counted_per()
            || self.is_part_of_date()
            || self.is_of_setting()
            || self.is_ordinary_word()
            || self.is_abbreviation()
            || self.is_minimum()
            || self.has_foil()
            || self.evidence.is_count()
    }

    fn is_supported(&self, reader: &UnitReader) -> bool {
        let (evidence, unit) = (self.evidence, self.unit);
        if evidence.has_witness_of(self.text) {
            true
        } else if unit.dimension().is_none() || !evidence.bears_out(unit) {
            self.stands_by_spelling(reader)
        } else if evidence.names(unit) {
            // In `sea_level_pressure_in`, the level is not what is measured.
            evidence.calls_for(unit) || self.lower != "in"
        } else {
            self.stands_after_symbol()
        }
    }

    fn last_word(&self) -> &str {
        self.words.last().map_or("", String::as_str)
    }

    /// What sets it off from the name, but for spaces.
    fn gap(&self) -> Option<char> {
        self.before.trim_end().chars().last()
    }

    fn is_letter(&self) -> bool {
        self.text.chars().count() == 1 && self.text != "%"
    }

    /// Whether the unit starts further left: `mg_kg`, `square feet`, `m/s/s`.
    fn is_cut_from_longer_unit(&self) -> bool {
        let (lists, before, text, last) = (&WORDS.units, self.before, self.text, self.last_word());
        let follows_unit = (lists.clear.has(last)
            && (self.unit.factors().len() < 2 || text.contains(['/', ' '])))
            || (lists.dividends.has(last) && last.len() > 1 && is_extent(self.unit));
        let follows_letter =
            self.words.len() > 1 && matches!(last, "m" | "g" | "l") && !before.contains(CLOSERS);
        let above_slash = before.strip_suffix('/').and_then(|rest| rest.rsplit_once('/'));
        let divides_letter = matches!(before, "m/" | "g/")
            || above_slash.is_some_and(|parts| lists.letters.has(parts.1));
        // R writes `(µm)` as `...m.`
        let has_lost_prefix = before.ends_with("...")
            && text.split(['/', ' ']).next().is_some_and(|first| lists.of_micro.has(first));
        follows_unit
            || follows_letter
            || divides_letter
            || has_lost_prefix
            || self.splits_modified_unit()
    }

    /// Whether `square feet` or the like is parted by its start, or read as a quotient.
    fn splits_modified_unit(&self) -> bool {
        WORDS.modifies(self.last_word(), &self.lower)
            || matches!(&words_of(self.text)[..], [first, next] if self.text.contains('/') && WORDS.modifies(first, next))
    }

    /// `per_km`, `people_km2`, `distance_to_cm`.
    fn is_counted_per(&self) -> bool {
        self.last_word() == "per"
            || (self.words.len() > 1 && matches!(self.last_word(), "to" | "from"))
            || is_count_per(&self.words, self.unit)
    }

    /// `start_hour`, `birth_year`, `Time m:s`.
    fn is_part_of_date(&self) -> bool {
        let (calendar, last) = (&WORDS.names.calendar, self.last_word());
        let is_on_clock = self.text.contains(':')
            || (self.gap() == Some(':') && (last.len() == 1 || calendar.has(last)));
        let is_in_calendar = self.unit.dimension().is(Base::TIME)
            && self.lower.len() > 2
            && calendar.has(&self.lower)
            && !matches!(&*self.lower, "min" | "sec");
        is_on_clock || is_in_calendar
    }

    /// `Range = 100 °C` is a setting above the table, and no name.
    fn is_of_setting(&self) -> bool {
        let is_numeric = |part: char| part.is_numeric() || ".,-".contains(part);
        let ahead = self.before.trim_end().trim_end_matches(is_numeric);
        self.last_word().parse::<u64>().is_ok() && ahead.trim_end().ends_with(['=', ':'])
    }

    /// `weight_grain`, `size_point`, and the `Point F` of `Dew Point F`.
    fn is_ordinary_word(&self) -> bool {
        let (lower, unit) = (&self.lower, self.unit);
        let is_word = unit
            .as_single()
            .is_some_and(|named| named.class != Class::Si && named.name.starts_with(lower))
            && lower.len() > 3
            && !unit.is_reading()
            && !WORDS.units.clear.has(lower);
        let starts_with_word = lower.split_once([' ', '/', '.']).is_some_and(|(first, _)| {
            WORDS.units.also_words.has(first) || WORDS.names.functions.has(first)
        });
        is_word || starts_with_word
    }

    /// Whether it reads as a unit only by chance: `fuel_c1`, `sum_Si_Mg`, `meters_ps`, `Range N.M.`
    fn is_abbreviation(&self) -> bool {
        let (text, unit) = (self.text, self.unit);
        let is_numbered =
            text.strip_suffix('1').is_some_and(|rest| rest.ends_with(char::is_alphabetic));
        let has_prefix = |wanted: &str| {
            let mut prefixes =
                unit.factors().iter().filter_map(|factor| factor.named.prefix.as_ref());
            prefixes.any(|prefix| &*prefix.0 == wanted)
        };
        // Only their lower case makes `mg`, `ml` and `mv` clear.
        let is_milli = WORDS.cases.get(&self.lower).is_some_and(|usual| usual.starts_with('m'));
        let is_rare = (is_milli && has_prefix("mega")) || unit.has(Class::Constant);
        let is_initial =
            self.is_letter() && matches!(self.before.as_bytes(), [.., b' ', b'A'..=b'Z', b'.']);
        is_numbered
            || is_initial
            || (is_rare && !self.evidence.names(unit))
            || (text.ends_with("s/ps") && has_prefix("pico"))
            || (WORDS.units.rare_letters.has(text) && unit.to_string() == text)
    }

    /// `minT` is no unit, and `depth_m_min` no speed.
    fn is_minimum(&self) -> bool {
        self.text.strip_prefix("min").is_some_and(|rest| rest.starts_with(char::is_uppercase))
            || (self.lower.len() > 3
                && self.lower.ends_with("min")
                && self.evidence.contradicts(self.unit))
    }

    fn has_foil(&self) -> bool {
        self.evidence.has_foil_of(&self.lower) && !WORDS.names.unfoiled.has(self.last_word())
    }

    /// `T_c` and `t_h` have a subscript, and `m.st` has no stone in it.
    fn stands_after_symbol(&self) -> bool {
        (!self.is_letter() && !WORDS.units.also_words.has(self.text))
            || self.gap() == Some('/')
            || WORDS.units.letters.has(self.text)
            || matches!(self.text, "C" | "F")
    }

    /// Whether it is a unit though the name says nothing for it.
    fn stands_by_spelling(&self, reader: &UnitReader) -> bool {
        let (lists, text, unit) = (&WORDS.units, self.text, self.unit);
        let is_contradicted = self.evidence.contradicts(unit);
        if self.gap() == Some('/') {
            // `Cost/day` is a rate, but `Ewe/V` is in volts.
            let first = text.split(['.', ' ']).next().unwrap_or_default();
            let may_divide = is_extent(unit) || (unit.factors().len() == 1 && is_contradicted);
            return !may_divide
                && (is_clear(text, unit, reader)
                    || lists.after_slash.has(text)
                    || lists.cased.has(first));
        }
        // `ch1_m3` beside `ch1_counts` holds counts per cubic metre.
        let may_divide = unit.dimension().exponent(Base::LENGTH).numerator() == 3
            && WORDS.names.tallies.has_any(&self.evidence.neighbours);
        if (is_contradicted || may_divide) && is_extent(unit) {
            return false;
        }
        let is_likely = lists.cased.has(text) || (lists.likely.has(text) && self.before.len() > 2);
        self.is_set_off() || (is_likely && !is_contradicted) || is_clear(text, unit, reader)
    }

    /// Whether a comma or an `in` announces it.
    fn is_set_off(&self) -> bool {
        let text = self.text;
        let is_usual_letter = WORDS.units.letters.has(text);
        let is_cased_symbol = text.contains(char::is_uppercase)
            && text.contains(char::is_lowercase)
            && self.unit.to_string() == text;
        (self.gap() == Some(',') && (!self.is_letter() || is_usual_letter))
            || (self.last_word() == "in" && (is_usual_letter || is_cased_symbol))
    }
}
