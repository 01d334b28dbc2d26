//! Reads the units of a table, each spelling once, and finds what each is to become.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use encoding_rs::{Encoding, UTF_8};

use super::ambiguous_unit::{AmbiguousUnit, arbitrary_units};
use super::brackets::without_remark;
use super::evidence::Evidence;
use super::input::{encoding_of, text_of};
use super::meaning::{Meaning, doubt_in_cell, meaning};
use super::memo::Memo;
use super::notation::{MAX_UNIT_BYTES, Parsed, UnitReader, is_same, loose_slash};
use super::numeral::is_blank;
use super::rescale::Conversion;
use super::site::{Joint, Site};
use super::spelling::{Change, Fate, Spelling};
use super::successor::successor;
use super::target::{Target, target};
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Result, Severity};
use crate::dialect::Dialect;
use crate::number::{Exponent, Number};
use crate::quantity::{Quantity, ScaleKind, Unit};
use crate::session::Session;

pub(super) struct Units<'a> {
    pub(super) session: &'a Session,
    pub(super) reader: UnitReader<'a>,
    /// By site.
    known: [RefCell<Memo<Vec<u8>, Rc<Spelling>>>; 3],
}

fn text_in(bytes: &[u8]) -> String {
    text_of(bytes).trim().replace("\"\"", "\"")
}

/// The encoding that a unit's bytes show. Those of a code page from East Asia show none that is known.
fn shown_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let encoding = encoding_of(bytes);
    let is_western =
        |byte: &u8| byte.is_ascii() || b"\xA0\xB0\xB2\xB3\xB5\xB7\xB9\xBA\xC5".contains(byte);
    Some(encoding)
        .filter(|_| !bytes.is_ascii() && (encoding == UTF_8 || bytes.iter().all(is_western)))
}

/// Whether a text that is no known unit stands for one that has no factor: `NTU` or `CFU/100 mL`, and in
/// a unit column also `1000 head`, `USD/t` or `{score}`.
fn has_no_factor(text: &str, site: Site) -> bool {
    let mut words = text.split(|gap: char| !gap.is_alphabetic());
    let first = words.find(|word| !word.is_empty()).unwrap_or_default().to_lowercase();
    let is_tally = WORDS.units.tallied.has(&first) || text.starts_with('{');
    site != Site::Sbtab && (WORDS.units.of_methods.has(&first) || (site == Site::Cell && is_tally))
}

impl<'a> Units<'a> {
    pub(super) fn new(session: &'a Session) -> Self {
        Self { session, reader: UnitReader::new(session), known: Default::default() }
    }

    /// A unit with no column's name to go by.
    pub(super) fn spelling(&self, bytes: &[u8], site: Site) -> Rc<Spelling> {
        let mut known = self.known[site as usize].borrow_mut();
        if let Some(spelling) = known.get(bytes) {
            return spelling.clone();
        }
        let whole = text_in(bytes);
        let parts =
            if site == Site::Cell { without_remark(&whole, 0..whole.len()) } else { Vec::new() };
        let length =
            parts.first().filter(|part| part.start == 0).map_or(whole.len(), |part| part.end);
        let (text, remark) =
            whole.split_at(if whole.contains([',', ';']) { whole.len() } else { length });
        let read = || {
            let parsed = self.reader.read(text, site)?;
            let in_cell =
                || doubt_in_cell(text, &parsed.unit, &self.reader).filter(|_| site == Site::Cell);
            Ok(Meaning {
                doubt: AmbiguousUnit::about(text, &parsed.unit).or_else(in_cell),
                ..parsed.into()
            })
        };
        let spelling =
            Rc::new(Spelling { remark: remark.to_owned(), ..self.spell(bytes, site, read) });
        if bytes.len() <= MAX_UNIT_BYTES {
            known.insert(bytes.to_vec(), spelling.clone());
        }
        spelling
    }

    /// What stands in the place of a column's unit, and may be a remark.
    pub(super) fn under_name(&self, bytes: &[u8], evidence: &Evidence) -> Spelling {
        let text = text_in(bytes);
        let read = || match meaning(&text, Joint::Apart, evidence, &self.reader) {
            Some(meaning) => Ok(meaning),
            None => self.reader.read(&text, Site::Column).map(Meaning::from),
        };
        Spelling { evidence: evidence.clone(), ..self.spell(bytes, Site::Column, read) }
    }

    /// A unit of a column whose meaning has been found.
    pub(super) fn meaning(
        &self,
        bytes: &[u8],
        meaning: Meaning,
        joint: Joint,
        evidence: Evidence,
    ) -> Spelling {
        Spelling { evidence, joint, ..self.spell(bytes, Site::Column, || Ok(meaning)) }
    }

    /// A unit that the user gives, which means what it says. It is written as `old` was.
    pub(super) fn given(
        &self,
        text: &str,
        site: Site,
        evidence: &Evidence,
        old: Option<&Spelling>,
    ) -> Spelling {
        let read = || {
            let parsed = self.reader.read(text, site)?;
            // A bare `C` alone is as open to doubt on the command line as in a header.
            let degrees = matches!(text, "C" | "F")
                .then(|| meaning(text, Joint::Apart, evidence, &self.reader));
            Ok(degrees.flatten().unwrap_or_else(|| parsed.into()))
        };
        let spelling = Spelling {
            given: Some(text.to_owned()),
            evidence: evidence.clone(),
            ..self.spell(text.as_bytes(), site, read)
        };
        match old.filter(|old| old.joint != Joint::Apart || old.may_mean(&spelling)) {
            Some(old) => Spelling {
                text: old.text.clone(),
                joint: old.joint,
                encoding: old.encoding,
                ..spelling
            },
            // Its characters say nothing about the file's encoding.
            None => Spelling { encoding: None, ..spelling },
        }
    }

    fn spell(&self, bytes: &[u8], site: Site, read: impl FnOnce() -> Result<Meaning>) -> Spelling {
        let mut spelling = Spelling {
            text: text_in(bytes),
            given: None,
            remark: String::new(),
            unit: Ok(None),
            notes: Vec::new(),
            guess: None,
            caution: None,
            substance: String::new(),
            doubt: None,
            rivals: Vec::new(),
            evidence: Evidence::default(),
            is_swing: false,
            site,
            joint: Joint::Apart,
            dialect: Dialect::Native,
            encoding: shown_encoding(bytes),
            fate: OnceCell::new(),
        };
        if is_blank(bytes) {
            return spelling;
        }
        let text = &spelling.text;
        let arbitrary = arbitrary_units(text).map(|note| Parsed {
            unit: Unit::NONE,
            dialect: Dialect::Native,
            notes: vec![note],
            substance: String::new(),
        });
        let Meaning {
            parsed: Parsed { unit, dialect, mut notes, substance },
            guess,
            doubt,
            rivals,
        } = match arbitrary.map_or_else(read, |parsed| Ok(parsed.into())) {
            Ok(meaning) => meaning,
            Err(_) if has_no_factor(text, site) => {
                return Spelling { unit: Ok(Some(Unit::NONE)), ..spelling };
            }
            Err(error) => return Spelling { unit: Err(error), ..spelling },
        };
        let grave = doubt.as_ref().filter(|doubt| doubt.severity() == Some(Severity::Error));
        notes.splice(..0, grave.map(|doubt| doubt.note(text, &unit)));
        let regional = unit.regional().and_then(|name| self.session.variant_note(name, None, true));
        notes.extend(regional.filter(Diagnostic::is_guess));
        notes.extend(loose_slash(text).filter(|_| dialect == Dialect::Sbtab));
        spelling.unit = self.session.refuse_guesses(&notes).map(|()| Some(unit));
        Spelling { substance, notes, guess, doubt, rivals, dialect, ..spelling }
    }

    /// What the default units make of a spelling. It fails where that has to be reported.
    pub(super) fn fate<'s>(&self, spelling: &'s Spelling) -> &'s Result<Fate> {
        spelling.fate.get_or_init(|| self.work_out(spelling))
    }

    /// Its change; nothing, if it stays for whatever reason.
    pub(super) fn change<'s>(&self, spelling: &'s Spelling) -> Option<&'s Change> {
        match self.fate(spelling) {
            Ok(Fate::Changes(change)) => Some(change),
            _ => None,
        }
    }

    fn work_out(&self, spelling: &Spelling) -> Result<Fate> {
        let Some(from) = spelling.unit.clone()?.filter(|unit| !unit.is_none()) else {
            let reason = if has_no_factor(&spelling.text, spelling.site) {
                "no factor converts it"
            } else {
                "it has no unit"
            };
            return Ok(Fate::Stays(reason.to_owned()));
        };
        let to = self.successor_of(&from, spelling);
        if let Some(doubt) = &spelling.doubt {
            let note = doubt.note(&spelling.text, &from);
            match doubt.severity() {
                None => return Ok(Fate::Stays(note.message().to_owned())),
                Some(severity) if self.matters(doubt, &from, to.is_ok(), spelling) => {
                    return Err(note.with_severity(severity));
                }
                Some(_) => {}
            }
        }
        let to = match to {
            Ok(to) => to,
            Err(reason) => return Ok(Fate::Stays(reason)),
        };
        self.session
            .refuse_guesses(spelling.guess.as_slice())
            .map_err(|refusal| refusal.with_severity(Severity::Warning))?;
        let (conversion, text) =
            (Conversion::new(&from, &to)?, successor(&to, spelling, &self.reader)?);
        Ok(Fate::Changes(Box::new(Change { conversion, to, text })))
    }

    /// Whether a doubt stands in the way of a change.
    fn matters(
        &self,
        doubt: &AmbiguousUnit,
        from: &Unit,
        changes: bool,
        spelling: &Spelling,
    ) -> bool {
        let defaults = self.session.defaults();
        match doubt {
            AmbiguousUnit::Degrees => {
                // `-u uF` shows that farads are meant, but a default built from `mA` and `ms` does not.
                let is_built =
                    defaults.units().iter().all(|unit| unit.dimension() != from.dimension());
                self.session.unit("°C").is_ok_and(|degrees| self.reader.has_default(&degrees))
                    || (is_built && self.reader.has_default(from))
            }
            AmbiguousUnit::Rival(rival) | AmbiguousUnit::Possible(rival) => {
                let rival = self.reader.attempt(rival);
                changes
                    || rival.is_some_and(|rival| self.successor_of(&rival.unit, spelling).is_ok())
            }
            _ => changes,
        }
    }

    /// The unit that takes the place of `from`, or else why none does.
    fn successor_of(&self, from: &Unit, spelling: &Spelling) -> std::result::Result<Unit, String> {
        let mut to = match target(from, spelling.site, &spelling.evidence, self.session) {
            Target::Unit(to) => to,
            Target::Unfamiliar(to) => return Err(format!("`{to}` is no usual unit for it")),
            Target::None if self.session.defaults().has_swaps() => {
                return Err("the preset has no unit for it".to_owned());
            }
            Target::None => return Err("no default unit covers it".to_owned()),
        };
        // As a concentration, a pH would be of no use, and its minimum would be its maximum.
        let is_level = |unit: &Unit| matches!(unit.scale_kind(), ScaleKind::LogScale { .. });
        if is_level(from) && !is_level(&to) {
            return Err("a level becomes only another level".to_owned());
        }
        if from.is_interval() {
            let step = Quantity::new(Number::ONE, from.clone()).convert(&to);
            to = step.map_err(|error| error.message().to_owned())?.unit;
        } else if to.is_interval() && matches!(from.scale_kind(), ScaleKind::Offset { .. }) {
            return Err("a reading cannot become a difference".to_owned());
        }
        // Another spelling of the default may stay, but `1/(uM*s)` is to become `1/(mM*ms)`.
        let is_spelling = to.as_single().is_some()
            || from.times(&to, Exponent::ONE.neg()).is_ok_and(|rest| rest.is_none());
        if is_spelling && is_same(from, &to) {
            return Err("it is in the default unit".to_owned());
        }
        Ok(to)
    }
}
