//! Decides what the text of a unit means under a column's name.
//!
//! The unit that is written holds if the name bears it out. Else a rival that the name calls for is
//! taken, as a guess. Where neither holds, a spelling that is often something else stays in doubt.

use std::rc::Rc;

use super::ambiguous_unit::AmbiguousUnit;
use super::evidence::Evidence;
use super::name::{bare_words_of, is_in_capitals};
use super::notation::{Parsed, UnitReader, is_same};
use super::respell::Scaled;
use super::rivals::{Rivalry, in_usual_case, rivals};
use super::shape::{are_parts, is_imperial};
use super::site::Joint;
use super::words::{List, WORDS};
use crate::diagnostic::Diagnostic;
use crate::eval::LookupScope;
use crate::number::Exponent;
use crate::quantity::{Base, Unit};

/// That of an exajoule.
const MOST_USUAL_SCALE: f64 = 1e18;

#[derive(Clone)]
pub(super) struct Meaning {
    pub(super) parsed: Parsed,
    /// Says which rival was taken.
    pub(super) guess: Option<Diagnostic>,
    pub(super) doubt: Option<AmbiguousUnit>,
    /// The other units that it may be.
    pub(super) rivals: Vec<Unit>,
}

impl From<Parsed> for Meaning {
    fn from(parsed: Parsed) -> Self {
        Self { parsed, guess: None, doubt: None, rivals: Vec::new() }
    }
}

struct Rival {
    why: Rivalry,
    text: String,
    parsed: Parsed,
}

struct Inquiry<'a> {
    text: &'a str,
    joint: Joint,
    evidence: &'a Evidence,
    reader: &'a UnitReader<'a>,
    written: Option<Parsed>,
    rivals: Vec<Rival>,
}

/// Nothing, if the text is no unit.
pub(super) fn meaning(
    text: &str,
    joint: Joint,
    evidence: &Evidence,
    reader: &UnitReader,
) -> Option<Meaning> {
    // The capital of `widthMm` and of `Rain_In` only starts a word.
    let is_word = (joint == Joint::Camel
        || (matches!(joint, Joint::Suffix(_)) && reader.attempt(text).is_none()))
        && text.len() > 1
        && text.bytes().skip(1).all(|byte| byte.is_ascii_lowercase());
    let as_word = is_word.then(|| reader.attempt(&in_usual_case(text))).flatten();
    let is_identifier = matches!(joint, Joint::Suffix(_) | Joint::Camel);
    let mut written = as_word
        .or_else(|| reader.attempt(text))
        .filter(|parsed| !is_identifier || parsed.substance.is_empty());
    if let Some(parsed) = written.as_mut().filter(|_| is_identifier)
        && parsed.unit.to_string().eq_ignore_ascii_case(text)
    {
        // An identifier has a letter case of its own, so `pressure_hpa` is no slip.
        parsed.notes.clear();
    }
    // A lone letter at the end of a name is too little to hang a slip on, and `in` may be an inlet.
    let is_slight = joint != Joint::Apart && text.chars().count() == 1;
    let rivals = rivals(text, reader.session.catalog.view(LookupScope::All))
        .into_iter()
        .filter(|(why, _)| {
            let is_recased = *why == Rivalry::UsualCase && matches!(joint, Joint::Suffix(_));
            joint == Joint::Apart || is_recased || !text.eq_ignore_ascii_case("in")
        })
        .filter(|(why, rival)| !is_slight || *why != Rivalry::MixUp || rival.starts_with('°'))
        .filter_map(|(why, text)| Some(Rival { why, parsed: reader.attempt(&text)?, text }))
        .filter(|rival| written.as_ref().is_none_or(|own| !is_same(&own.unit, &rival.parsed.unit)))
        .collect();
    let inquiry = Inquiry { text, joint, evidence, reader, written, rivals };
    let meaning = inquiry.decide()?;
    let rivals = inquiry.rivals.iter().map(|rival| &rival.parsed).chain(&inquiry.written);
    Some(Meaning {
        rivals: rivals.map(|rival| rival.unit.clone()).chain(meaning.rivals.clone()).collect(),
        ..meaning
    })
}

/// Whether a model's parameters are in this unit, which in a cell then means what it says.
pub(super) fn is_of_models(text: &str) -> bool {
    WORDS.units.of_models.has(text)
}

/// What speaks against the unit in a unit column, where no name can: `kt`, `MM`, `G`.
pub(super) fn doubt_in_cell(text: &str, unit: &Unit, reader: &UnitReader) -> Option<AmbiguousUnit> {
    // The number of a flat or a room: `2A`.
    if let [b'1'..=b'9', digits @ .., b'A'..=b'H'] = text.as_bytes()
        && digits.iter().all(u8::is_ascii_digit)
    {
        return Some(AmbiguousUnit::Label);
    }
    // A model's rate in `ms-1` means just that.
    let is_of_time = matches!(unit.dimension().powers(), [(Base::TIME, _)]);
    let is_listed = WORDS.units.doubtful.has(text) || WORDS.units.counters.has(text);
    if is_of_models(text) || is_of_time || !(is_in_capitals(text) || is_listed) {
        return None;
    }
    let evidence = Evidence::of("value ", Rc::default(), reader);
    meaning(text, Joint::Apart, &evidence, reader)?.doubt
}

/// `10^6 km` for `106 km`.
fn with_lost_superscript(text: &str) -> Option<String> {
    let rest = text.strip_prefix("10")?;
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    (matches!(digits, 1 | 2) && !rest.starts_with('0')).then(|| format!("10^{rest}"))
}

impl Inquiry<'_> {
    fn decide(&self) -> Option<Meaning> {
        if let Some(meaning) = self.by_lost_case().or_else(|| self.by_trap()) {
            return Some(meaning);
        }
        let Some(written) = self.written.clone() else { return self.by_rival() };
        if let Some(power) = with_lost_superscript(self.text) {
            return Some(Meaning { doubt: Some(AmbiguousUnit::Rival(power)), ..written.into() });
        }
        // In Spanish and Portuguese, `mil ha` are a thousand.
        if let Some(rest) = self.text.strip_prefix("mil ").filter(|_| !is_imperial(&written.unit)) {
            let doubt = AmbiguousUnit::Possible(format!("thousand {rest}"));
            return Some(Meaning { doubt: Some(doubt), ..written.into() });
        }
        if let Some(meaning) = self.by_factor(&written) {
            return Some(meaning);
        }
        if let [one, other] = written.unit.factors()
            && [one, other].iter().all(|factor| factor.exponent == Exponent::ONE)
            && are_parts(&one.named.clone().into(), &other.named.clone().into())
        {
            // `6.02` under `ft.in` is no area.
            return Some(Meaning { doubt: Some(AmbiguousUnit::Label), ..written.into() });
        }
        let is_initial = WORDS
            .initials
            .get(self.text)
            .is_some_and(|names| matches!(&self.evidence.words[..], [word] if names.has(word)));
        if is_initial && !self.evidence.names(&written.unit) && self.by_rival().is_none() {
            return Some(Meaning { doubt: Some(AmbiguousUnit::Ending), ..written.into() });
        }
        if self.evidence.calls_for(&written.unit) {
            return Some(written.into());
        }
        let is_borne_out = self.evidence.bears_out(&written.unit);
        let doubt = || if is_borne_out { None } else { self.doubt(&written) };
        let rival = self.by_rival().or_else(|| self.by_company(&written.unit));
        if rival
            .as_ref()
            .is_some_and(|rival| self.is_wanted_as_mass(&written.unit, &rival.parsed.unit))
        {
            return Some(written.into());
        }
        rival.or_else(|| Some(Meaning { doubt: doubt(), ..written.clone().into() }))
    }

    /// A logger's `mm*10` counts tenths, but the `kg x 1000` of statistics mostly counts thousands.
    fn by_factor(&self, written: &Parsed) -> Option<Meaning> {
        let Scaled { rest, factor, divides } = Scaled::read(self.text)?;
        if divides {
            // The `g/100` of `g/100 mL`.
            let dimension = written.unit.dimension();
            let may_be_cut = factor != "10"
                && !dimension.is(Base::LENGTH)
                && (dimension.is(Base::MASS) || !self.evidence.calls_for(&written.unit));
            return may_be_cut.then(|| Meaning {
                doubt: Some(AmbiguousUnit::CutShort),
                ..written.clone().into()
            });
        }
        let rival = format!("{rest}/{factor}");
        let rivals = vec![self.reader.attempt(&rival)?.unit];
        let doubt = match factor {
            "10" => AmbiguousUnit::Rival(rival),
            _ => AmbiguousUnit::Possible(rival),
        };
        Some(Meaning { doubt: Some(doubt), rivals, ..written.clone().into() })
    }

    /// `TC1 (C)` beside `TC2 (C)`, unless the user has chosen a unit of charge.
    fn by_company(&self, written: &Unit) -> Option<Meaning> {
        let chosen = self.reader.session.defaults().units();
        let is_likely = matches!(self.text, "C" | "F")
            && self.joint == Joint::Apart
            && self.evidence.shares_letter(self.text)
            && !self.evidence.bears_out(written)
            && chosen.iter().all(|unit| unit.dimension() != written.dimension());
        let degrees = self.rivals.iter().find(|rival| is_likely && rival.text.starts_with('°'))?;
        Some(Meaning { guess: Some(self.guess_of(degrees)), ..self.taking(degrees) })
    }

    fn guess_of(&self, rival: &Rival) -> Diagnostic {
        Diagnostic::guess(format!("`{}` is read as `{}`", self.text, rival.text))
    }

    fn taking(&self, rival: &Rival) -> Meaning {
        // `temp (C)` and `pressure_hpa` leave nothing to guess.
        let is_degrees =
            rival.text.contains('°') && rival.text.replace('°', "").eq_ignore_ascii_case(self.text);
        let is_identifier = matches!(self.joint, Joint::Suffix(_) | Joint::Camel)
            && rival.text.eq_ignore_ascii_case(self.text);
        let is_plain =
            is_degrees || is_identifier || (rival.why == Rivalry::Joined && self.written.is_none());
        let parsed = Parsed { notes: Vec::new(), ..rival.parsed.clone() };
        Meaning { guess: (!is_plain).then(|| self.guess_of(rival)), ..parsed.into() }
    }

    /// `Distance (nm)`, which only the other columns can settle.
    fn by_trap(&self) -> Option<Meaning> {
        let Evidence { words, neighbours, .. } = self.evidence;
        let (trap, text) = WORDS.trap_for(self.text, words)?;
        let (written, parsed) = (self.written.clone()?, self.reader.attempt(&text)?);
        let is_rival = self.rivals.iter().any(|rival| is_same(&rival.parsed.unit, &parsed.unit));
        let is_told_apart = written.unit.dimension() != parsed.unit.dimension()
            && (self.evidence.calls_for(&written.unit)
                || (self.joint == Joint::Apart
                    && is_rival
                    && self.evidence.calls_for(&parsed.unit)));
        if is_told_apart || is_same(&written.unit, &parsed.unit) {
            return None;
        }
        let chosen = bare_words_of(&self.reader.session.settings().default_units.join(" "));
        let speaks =
            |list: &List| [&words[..], neighbours, &chosen].iter().any(|words| list.has_any(words));
        let rival = Rival { why: Rivalry::Custom, text, parsed };
        let doubt = match (speaks(&trap.unit_beside), speaks(&trap.rival_beside)) {
            (true, false) => return Some(written.into()),
            (false, true) => return Some(self.taking(&rival)),
            (false, false) if trap.is_often_meant => AmbiguousUnit::Possible(rival.text),
            _ => AmbiguousUnit::Rival(rival.text),
        };
        Some(Meaning { doubt: Some(doubt), rivals: vec![rival.parsed.unit], ..written.into() })
    }

    /// `VOLUME (ML)`, where the capitals of the name show that those of the unit mean nothing.
    fn by_lost_case(&self) -> Option<Meaning> {
        let usual = self.rivals.first().filter(|rival| rival.why == Rivalry::UsualCase)?;
        let is_lost = self.evidence.is_in_capitals && is_in_capitals(self.text);
        let is_likelier = match &self.written {
            Some(_) => self.evidence.names(&usual.parsed.unit),
            None => !self.evidence.contradicts(&usual.parsed.unit) && self.text.len() > 1,
        };
        (is_lost && is_likelier).then(|| self.taking(usual))
    }

    fn by_rival(&self) -> Option<Meaning> {
        let is_called_for = |rival: &&Rival| {
            let unit = &rival.parsed.unit;
            match &self.written {
                _ if unit.dimension().is_none() => false,
                Some(written) if self.evidence.bears_out(&written.unit) => {
                    // In `sea level pressure (in)`, the pressure outweighs the level.
                    rival.why == Rivalry::Custom && self.evidence.calls_for(unit)
                }
                _ if rival.text.contains('°') || WORDS.units.homonyms.has(self.text) => {
                    self.evidence.bears_out(unit)
                }
                None if rival.why == Rivalry::Joined => {
                    self.reader.session.catalog.is_customary(unit)
                }
                None => {
                    let is_recased = match rival.why {
                        Rivalry::OtherCase => self.text.len() > 2,
                        why => why == Rivalry::UsualCase && self.joint == Joint::Apart,
                    };
                    let is_clear = is_recased && WORDS.units.clear.has(&self.text.to_lowercase());
                    let is_symbolized = rival.why == Rivalry::Custom
                        && self.text.len() > 2
                        && self.evidence.bears_out(unit);
                    self.evidence.names(unit)
                        || is_symbolized
                        || (is_clear && !self.evidence.contradicts(unit))
                }
                // Whoever writes `mM` has minded the case, but `Ha` may only start a word.
                Some(_) if rival.why == Rivalry::OtherCase => {
                    self.text.starts_with(char::is_uppercase) && self.evidence.calls_for(unit)
                }
                Some(_) => self.evidence.calls_for(unit),
            }
        };
        let mut fitting = self.rivals.iter().filter(is_called_for);
        let is_favoured = |rival: &&Rival| {
            let Evidence { words, neighbours, .. } = self.evidence;
            let favouring = WORDS.favoured.get(&rival.text);
            favouring.is_some_and(|list| list.has_any(words) || list.has_any(neighbours))
        };
        if let Some(favoured) = fitting.clone().find(is_favoured) {
            return Some(self.taking(favoured));
        }
        let best = fitting.next()?;
        let tie = fitting
            .find(|other| other.why == best.why && !is_same(&other.parsed.unit, &best.parsed.unit));
        Some(match tie {
            Some(other) => Meaning {
                doubt: Some(AmbiguousUnit::Rival(other.text.clone())),
                ..best.parsed.clone().into()
            },
            None => self.taking(best),
        })
    }

    /// What speaks against a unit that the name does not bear out.
    fn doubt(&self, written: &Parsed) -> Option<AmbiguousUnit> {
        let (text, unit, lists) = (self.text, &written.unit, &WORDS.units);
        if let Some(doubt) = AmbiguousUnit::about(text, unit) {
            return Some(doubt);
        }
        let rival = |is_it: &dyn Fn(&Rival) -> bool| {
            let rival = self.rivals.iter().find(|rival| is_it(rival))?;
            Some(AmbiguousUnit::Rival(rival.text.clone()))
        };
        if WORDS.meant.contains_key(text) {
            return None;
        }
        if lists.doubtful.has(text) {
            let doubt = rival(&|rival| !rival.parsed.unit.dimension().is_none());
            return doubt.map(|doubt| match doubt {
                AmbiguousUnit::Rival(rival) if self.is_wanted_moment(unit) => {
                    AmbiguousUnit::Possible(rival)
                }
                other => other,
            });
        }
        let first_word = text.split(' ').next().unwrap_or_default();
        // `(1000s)` counts in thousands, and `Bytes (in)` has an `(out)` beside it.
        let is_plural = first_word
            .strip_suffix("0s")
            .is_some_and(|rest| rest.bytes().all(|digit| b"01,".contains(&digit)));
        let is_inlet = text == "in" && self.evidence.has_foil_of(text);
        // A lost character before `F` may have been a µ.
        let is_lost_sign = text.contains(['\u{fffd}', '?']) && self.evidence.contradicts(unit);
        let is_counter = lists.counters.has(text);
        if is_plural || is_inlet || is_lost_sign || (is_counter && self.evidence.names_pieces()) {
            return Some(AmbiguousUnit::Label);
        }
        // `Latitude (dam)`
        let is_word = lists.also_words.has(text);
        let is_magnitude = self.evidence.is_count() && lists.magnitudes.has(text);
        // `Price (Rs)` is not in ronnaseconds.
        let is_vast = unit
            .as_single()
            .is_some_and(|named| named.prefix.is_some() && named.scale.to_f64() > MOST_USUAL_SCALE);
        if is_magnitude || ((is_word || is_vast) && self.evidence.contradicts(unit)) {
            return Some(AmbiguousUnit::Label);
        }
        if is_counter || is_word {
            return Some(AmbiguousUnit::PossibleLabel);
        }
        let catalog = &self.reader.session.catalog;
        let adds_degrees =
            |rival: &Rival| rival.text.matches('°').count() > text.matches('°').count();
        let has_degrees =
            |rival: &Rival| !rival.parsed.unit.dimension().exponent(Base::TEMPERATURE).is_zero();
        if let Some(degrees) = rival(&|rival| adds_degrees(rival) && has_degrees(rival))
            && !catalog.is_customary(unit)
            && (text.starts_with(['C', 'F']) || text.ends_with(['C', 'F']))
        {
            return Some(degrees);
        }
        let has_prefix = unit.factors().iter().any(|factor| {
            factor.named.prefix.is_some() && !lists.capitals.has(&factor.named.label.text)
        });
        let is_abbreviation =
            is_in_capitals(text) && text.is_ascii() && has_prefix && !written.is_guess();
        let is_letter = text.len() == 1 && text.starts_with(char::is_alphabetic);
        let usual = self.rivals.iter().find(|rival| rival.why == Rivalry::UsualCase);
        let has_lost_case = is_letter
            && is_in_capitals(text)
            && !lists.letters.has(text)
            && usual.is_some_and(|usual| {
                self.evidence.is_in_capitals || self.evidence.bears_out(&usual.parsed.unit)
            });
        if is_abbreviation || has_lost_case {
            return Some(
                usual
                    .map_or(AmbiguousUnit::Label, |usual| AmbiguousUnit::Rival(usual.text.clone())),
            );
        }
        is_letter.then(|| self.doubt_about_letter(unit)).flatten()
    }

    fn doubt_about_letter(&self, unit: &Unit) -> Option<AmbiguousUnit> {
        let (text, evidence, lists) = (self.text, self.evidence, &WORDS.units);
        let is_usual = lists.letters.has(text);
        let is_label = !evidence.is_count()
            && !is_usual
            && (evidence.contradicts(unit) || evidence.takes_index);
        if is_label || lists.rare_letters.has(text) {
            return Some(AmbiguousUnit::Label);
        }
        (evidence.is_count() || (evidence.is_symbol && !is_usual))
            .then_some(AmbiguousUnit::PossibleLabel)
    }

    /// Whether only the mass has a default, of which the rival is the weight. A thrust in kg has the same
    /// number in lb as one in kgf has in lbf.
    fn is_wanted_as_mass(&self, written: &Unit, rival: &Unit) -> bool {
        let weight = || self.reader.attempt(&format!("{} g_n", self.text));
        written.dimension().is(Base::MASS)
            && weight().is_some_and(|weight| is_same(&weight.unit, rival))
            && self.reader.has_default(written)
            && !self.reader.has_default(rival)
    }

    /// Whether it is a mass times a length that the defaults cover. In `kg m`, `lb-ft` has the same
    /// number whether its pounds are of mass or of force.
    fn is_wanted_moment(&self, unit: &Unit) -> bool {
        self.reader.attempt("kg m").is_some_and(|like| like.unit.dimension() == unit.dimension())
            && self.reader.has_default(unit)
    }
}
