//! Reads the units of a table, each spelling once, and finds what each is to become.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use encoding_rs::{Encoding, UTF_8};
use foldhash::HashMap;

use super::ambiguous_unit::{AmbiguousUnit, arbitrary_units, loose_slash};
use super::input::{encoding_of, text_of};
use super::numeral::is_blank;
use super::rescale::Conversion;
use super::site::Site;
use crate::diagnostic::{Diagnostic, Kind, Result, Severity};
use crate::dialect::{Dialect, Reader};
use crate::eval::guess;
use crate::number::{Exponent, Number};
use crate::quantity::{Quantity, ScaleKind, Style, Unit};
use crate::session::{Session, refusal};

/// Past this many spellings the memory starts afresh, so that a long table stays small.
const MAX_SPELLINGS: usize = 2048;
/// Anything longer is prose.
const MAX_UNIT_BYTES: usize = 256;
/// Suggestions are sought for so many unknown units, as each search goes through the registry.
const MAX_SUGGESTED: usize = 50;

/// One spelling of a unit.
pub(super) struct Spelling {
    pub(super) text: String,
    /// Nothing for a blank.
    pub(super) unit: Result<Option<Unit>>,
    pub(super) notes: Vec<Diagnostic>,
    doubt: Option<AmbiguousUnit>,
    site: Site,
    dialect: Dialect,
    /// Unknown, if the text is ASCII.
    encoding: Option<&'static Encoding>,
    change: OnceCell<Result<Option<Change>>>,
}

impl Spelling {
    pub(super) fn is_blank(&self) -> bool {
        matches!(self.unit, Ok(None))
    }

    /// Whether both are units, and different ones. `C` may be meant as any of two.
    pub(super) fn contradicts(&self, other: &Self) -> bool {
        let differ = matches!((&self.unit, &other.unit), (Ok(Some(one)), Ok(Some(other))) if !is_same(one, other));
        differ && self.doubt.is_none()
    }

    pub(super) fn guesses(&self) -> impl Iterator<Item = &Diagnostic> {
        self.notes.iter().filter(|note| note.kind() == Kind::Ambiguous)
    }
}

pub(super) struct Change {
    pub(super) conversion: Conversion,
    /// The new unit, in the notation and encoding of the old.
    pub(super) text: Vec<u8>,
}

pub(super) struct Units<'a> {
    pub(super) session: &'a Session,
    /// By site.
    known: [RefCell<HashMap<Vec<u8>, Rc<Spelling>>>; 5],
    /// How many readings have failed.
    failures: Cell<usize>,
}

/// Whether every number means the same in both.
fn is_same(one: &Unit, other: &Unit) -> bool {
    let keeps = |number: Number| {
        Quantity::new(number.clone(), one.clone())
            .convert(other)
            .is_ok_and(|new| new.number.equals(&number))
    };
    keeps(Number::ONE) && keeps(2.into())
}

impl<'a> Units<'a> {
    pub(super) fn new(session: &'a Session) -> Self {
        Self { session, known: Default::default(), failures: Cell::new(0) }
    }

    pub(super) fn spelling(&self, bytes: &[u8], site: Site) -> Rc<Spelling> {
        let mut known = self.known[site as usize].borrow_mut();
        if let Some(spelling) = known.get(bytes) {
            return spelling.clone();
        }
        let spelling = Rc::new(self.spell(bytes, site));
        if known.len() >= MAX_SPELLINGS {
            known.clear();
        }
        if bytes.len() <= MAX_UNIT_BYTES {
            known.insert(bytes.to_vec(), spelling.clone());
        }
        spelling
    }

    /// A unit that the user gives. Its characters say nothing about the file's encoding.
    pub(super) fn given(&self, text: &str, site: Site) -> Rc<Spelling> {
        // Nobody declares arbitrary units in order to convert them.
        let site = if site == Site::Header { Site::DistanceHeader } else { site };
        Rc::new(Spelling { encoding: None, ..self.spell(text.as_bytes(), site) })
    }

    /// The `MI` of a header in capitals, as a guess.
    pub(super) fn in_lower_case(&self, text: &str, site: Site) -> Option<Rc<Spelling>> {
        let mut spelling = self.spell(text.to_lowercase().as_bytes(), site);
        spelling.notes.push(guess(format!("`{text}` is read as `{}`", spelling.text)));
        let is_allowed = spelling.unit.is_ok() && !self.session.settings().strict;
        is_allowed.then(|| Rc::new(Spelling { encoding: None, ..spelling }))
    }

    fn spell(&self, bytes: &[u8], site: Site) -> Spelling {
        let text = text_of(bytes).trim().replace("\"\"", "\"");
        let mut notes = Vec::new();
        let read =
            if is_blank(bytes) { Ok(None) } else { self.read(&text, site, &mut notes).map(Some) };
        let dialect =
            read.as_ref().ok().and_then(Option::as_ref).map_or(Dialect::Native, |read| read.1);
        let mut doubt = None;
        if let Ok(Some((unit, _))) = &read {
            doubt = AmbiguousUnit::about(&text, unit, site);
            notes.splice(..0, doubt.map(|doubt| doubt.note(&text, unit)));
            let regional =
                unit.regional().and_then(|name| self.session.variant_note(name, None, true));
            notes.extend(regional.filter(|note| note.kind() == Kind::Ambiguous));
            notes.extend(loose_slash(&text).filter(|_| dialect == Dialect::Sbtab));
        }
        let guessed = notes.iter().find(|note| note.kind() == Kind::Ambiguous);
        let unit = match guessed.filter(|_| self.session.settings().strict) {
            Some(guess) => Err(refusal(guess)),
            None => read.map(|read| read.map(|read| read.0)),
        };
        let encoding = (!bytes.is_ascii()).then(|| encoding_of(bytes));
        Spelling { text, unit, notes, doubt, site, dialect, encoding, change: OnceCell::new() }
    }

    fn read(&self, text: &str, site: Site, notes: &mut Vec<Diagnostic>) -> Result<(Unit, Dialect)> {
        if text.len() > MAX_UNIT_BYTES {
            let message = format!("this unit is longer than the limit of {MAX_UNIT_BYTES} bytes");
            return Err(Diagnostic::error(Kind::Limit, message));
        }
        let catalog = &self.session.catalog;
        if let Some(note) = arbitrary_units(text) {
            notes.push(note);
            return Ok((Unit::NONE, Dialect::Native));
        }
        if matches!(text, "C" | "F") && site == Site::TemperatureHeader {
            return Ok((
                Dialect::Native.read(&format!("°{text}"), catalog, notes)?,
                Dialect::Native,
            ));
        }
        let chosen = self.session.settings().dialect;
        // The two disagree on `a/b*c`, which in a unit column comes from SBtab's tools.
        let has_late_product = text.split_once('/').is_some_and(|parts| parts.1.contains('*'));
        let [first, second] = match site {
            _ if chosen != Dialect::Native => [chosen; 2],
            Site::Sbtab => [Dialect::Sbtab, Dialect::Native],
            Site::Cell if has_late_product => [Dialect::Sbtab, Dialect::Native],
            _ => [Dialect::Native, Dialect::Sbtab],
        };
        let mut attempt = |dialect: Dialect, suggests: bool| {
            let mut own = Vec::new();
            let mut read = || dialect.read(text, catalog, &mut own);
            let unit = if suggests { read() } else { catalog.without_suggestions(read) }?;
            *notes = own;
            Ok::<_, Diagnostic>((unit, dialect))
        };
        attempt(first, self.failures.get() < MAX_SUGGESTED).or_else(|error| {
            self.failures.update(|count| count + 1);
            attempt(second, false).map_err(|_| error)
        })
    }

    /// What the default units make of a spelling; nothing, if it stays.
    pub(super) fn change<'s>(&self, spelling: &'s Spelling) -> Result<Option<&'s Change>> {
        let change = spelling.change.get_or_init(|| self.work_out(spelling));
        change.as_ref().map(Option::as_ref).map_err(Clone::clone)
    }

    fn default_for(&self, unit: &Unit) -> Option<Unit> {
        self.session.defaults().unit_for(unit, &self.session.catalog)
    }

    fn work_out(&self, spelling: &Spelling) -> Result<Option<Change>> {
        let Some(from) = spelling.unit.clone()?.filter(|unit| !unit.is_none()) else {
            return Ok(None);
        };
        let refuse = |doubt: AmbiguousUnit| {
            Err(doubt.note(&spelling.text, &from).with_severity(Severity::Error))
        };
        if spelling.doubt == Some(AmbiguousUnit::Degrees) {
            // `-u uF` shows that farads are meant, but a default built from `mA` and `ms` does not.
            let defaults = self.session.defaults().units();
            let is_built = defaults.iter().all(|unit| unit.dimension() != from.dimension());
            let covers_degrees = self.default_for(&self.session.unit("°C")?).is_some();
            if covers_degrees || (is_built && self.default_for(&from).is_some()) {
                return refuse(AmbiguousUnit::Degrees);
            }
        }
        let Some(mut to) = self.default_for(&from) else { return Ok(None) };
        // As a concentration, a pH would be of no use, and its minimum would be its maximum.
        let is_level = |unit: &Unit| matches!(unit.scale_kind(), ScaleKind::LogScale { .. });
        if is_level(&from) && !is_level(&to) {
            return Ok(None);
        }
        if from.is_interval() {
            to = Quantity::new(Number::ONE, from.clone()).convert(&to)?.unit;
        } else if to.is_interval() && matches!(from.scale_kind(), ScaleKind::Offset { .. }) {
            return Ok(None);
        }
        // Another spelling of the default may stay, but `1/(uM*s)` is to become `1/(mM*ms)`.
        let is_spelling = to.as_single().is_some()
            || from.times(&to, Exponent::ONE.neg()).is_ok_and(|rest| rest.is_none());
        if is_spelling && is_same(&from, &to) {
            return Ok(None);
        }
        if spelling.doubt == Some(AmbiguousUnit::Arbitrary) {
            return refuse(AmbiguousUnit::Arbitrary);
        }
        Ok(Some(Change {
            conversion: Conversion::new(&from, &to)?,
            text: self.written(&to, spelling)?,
        }))
    }

    /// A text that reads back as `unit` where `old` stood. It is ASCII if that was, since the
    /// encoding of the rest of the file is unknown.
    fn written(&self, unit: &Unit, old: &Spelling) -> Result<Vec<u8>> {
        let ascii = old.encoding.is_none() || self.session.settings().style.ascii;
        let native = |ascii| Some(Style { ascii, ..Style::default() }.unit(unit, false));
        let foreign =
            |dialect: Dialect| dialect.write(unit, &self.session.catalog, Reader::Person).ok();
        // A unit column without marks may be read by SBtab's tools, and is if it is written their way.
        let dialect = if old.site == Site::Cell && old.dialect == Dialect::Native && ascii {
            Dialect::Sbtab
        } else {
            old.dialect
        };
        let first = if dialect == Dialect::Native { native(ascii) } else { foreign(dialect) };
        let texts = [first, native(true), native(false)].into_iter().flatten();
        let mut fitting = texts.filter_map(|text| {
            let (bytes, _, is_lossy) = old.encoding.unwrap_or(UTF_8).encode(&text);
            let mut notes = Vec::new();
            let read = self.read(&text, old.site, &mut notes).ok()?.0;
            let is_clear = !matches!(&*text, "C" | "F");
            let fits = !is_lossy && !text.contains(['"', '\'', ',', ';']) && is_same(&read, unit);
            fits.then(|| {
                if is_clear {
                    bytes.into_owned()
                } else {
                    read.as_single().map_or(text.clone(), |named| named.name.clone()).into_bytes()
                }
            })
        });
        fitting.next().ok_or_else(|| {
            Diagnostic::error(
                Kind::Notation,
                format!("`{unit}` cannot be written in this table's notation"),
            )
        })
    }
}
