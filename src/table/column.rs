//! One column of a table, and the unit that its header or its table's title gives it.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashSet;

use super::Declarations;
use super::cells::Cell;
use super::header::{ColumnKind, Header, brackets, is_statistic, names_time};
use super::input::{encoding_of, text_of};
use super::name::{CLOSERS, OPENERS, key_of, stem_of};
use super::numeral::Marks;
use super::rescale::Scale;
use super::seek::PeekedRow;
use super::site::Site;
use super::title::unit_attribute;
use super::units::{Spelling, Units};
use crate::diagnostic::{Diagnostic, Kind, Span};

/// A unit that stands once for many cells, in a title or a header.
#[derive(Clone)]
pub(super) struct Shared {
    pub(super) spelling: Rc<Spelling>,
    /// Within its row. Empty, at the end of the name, where only the user gives the unit.
    pub(super) span: Span,
    /// Whether it is meant as a unit for certain, and is not a remark such as `(estimated)`.
    pub(super) is_declared: bool,
}

/// What a column's sampled cells hold, but for blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub(super) numbers: usize,
    pub(super) texts: usize,
    /// Texts with a digit in them: formulas, ranges, times of day.
    pub(super) near_numbers: usize,
    pub(super) marks: Marks,
}

pub(super) struct Column {
    pub(super) name: String,
    pub(super) cell: Cell,
    pub(super) header: Header,
    pub(super) sample: Sample,
    /// The unit in its header, which comes before the row's and the title's.
    pub(super) own_unit: Option<Shared>,
    /// The column that holds its unit.
    pub(super) unit_at: Option<usize>,
    /// Whether the title's unit covers it.
    pub(super) takes_title: bool,
    /// Whether it is the column of one of the user's declarations.
    pub(super) is_declared: bool,
    /// A warning about how its header was read.
    pub(super) caveat: Option<Diagnostic>,
    /// Whether a warning has named it as left out.
    pub(super) was_named: std::cell::Cell<bool>,
}

/// What a header row as a whole shows about how to read each of its cells.
pub(super) struct HeaderHints {
    /// The keys of headers such as `speed (max)`, beside which `speed (min)` is not in minutes.
    maxima: HashSet<String>,
    is_upper_case: bool,
}

impl HeaderHints {
    pub(super) fn of(row: &PeekedRow) -> Self {
        let maxima = row.texts().filter(|text| text.to_ascii_lowercase().ends_with(b"(max)"));
        Self {
            maxima: maxima.map(|text| key_of(stem_of(&text_of(text)))).collect(),
            is_upper_case: !row.text.iter().any(u8::is_ascii_lowercase),
        }
    }

    /// Whether `(min)` in a header is in minutes; nothing, if that cannot be told.
    fn means_minutes(&self, header: &str) -> Option<bool> {
        if self.maxima.contains(&key_of(stem_of(header))) {
            return Some(false);
        }
        (self.maxima.is_empty() || names_time(stem_of(header))).then_some(true)
    }

    fn caveat(&self, header: &str) -> Option<Diagnostic> {
        let is_unclear =
            header.to_ascii_lowercase().ends_with("(min)") && self.means_minutes(header).is_none();
        is_unclear.then(|| {
            let message =
                format!("`{header}` is taken for a minimum, as another column is a `(max)`");
            Diagnostic::warning(Kind::Ambiguous, message).hint("if it is a time, write `(minute)`")
        })
    }
}

/// A range of the decoded `bytes`, as a span of them.
fn raw_span(bytes: &[u8], text: &str, range: Range<usize>, offset: usize) -> Span {
    let raw = |at: usize| offset + encoding_of(bytes).encode(&text[..at]).0.len();
    Span::new(raw(range.start), raw(range.end))
}

impl Shared {
    pub(super) fn of_title(row: &[u8], units: &Units) -> Option<Self> {
        let text = text_of(row);
        let span = raw_span(row, &text, unit_attribute(&text)?, 0);
        let spelling = units.spelling(&row[span.range()], Site::Sbtab);
        (!spelling.is_blank()).then_some(Self { spelling, span, is_declared: true })
    }
}

/// The brackets of a header that hold a unit, or else the last that might: where, and what.
fn bracketed(
    row: &PeekedRow,
    cell: Cell,
    stem: &Header,
    site: Site,
    header_hints: &HeaderHints,
    units: &Units,
) -> Option<(Range<usize>, Shared)> {
    let bytes = cell.of(row.text);
    let text = text_of(bytes);
    let may_be_unit = |range: &Range<usize>| match &text[range.clone()] {
        minute if minute.eq_ignore_ascii_case("min") => {
            header_hints.means_minutes(&text) == Some(true)
        }
        // `Sample (A)` and `count (N)`
        letter if letter.len() == 1 && stem.role == ColumnKind::Label => false,
        inside => inside.len() < 3 || !is_statistic(&key_of(inside)),
    };
    let candidates = brackets(&text).into_iter().filter(may_be_unit).map(|range| {
        let span = raw_span(bytes, &text, range.clone(), cell.span.start);
        let mut spelling = units.spelling(&row.text[span.range()], site);
        if header_hints.is_upper_case && spelling.unit.is_err() {
            spelling = units.in_lower_case(&spelling.text, site).unwrap_or(spelling);
        }
        let is_square = text[..range.start].ends_with(" [");
        (range, Shared { is_declared: is_square || is_misspelt(&spelling), spelling, span })
    });
    candidates
        .filter(|(_, shared)| !shared.spelling.is_blank())
        .min_by_key(|(_, shared)| shared.spelling.unit.is_err())
}

impl Column {
    pub(super) fn new(
        row: &PeekedRow,
        cell: Cell,
        header_hints: &HeaderHints,
        units: &Units,
        declarations: &Declarations,
    ) -> Self {
        let text = text_of(cell.of(row.text));
        let stem = Header::read(stem_of(&text));
        let site = match (text.starts_with('!'), stem.is_temperature()) {
            (true, _) => Site::Sbtab,
            (_, true) => Site::TemperatureHeader,
            _ if stem.is_distance() => Site::DistanceHeader,
            _ => Site::Header,
        };
        let (range, mut own_unit) = bracketed(row, cell, &stem, site, header_hints, units).unzip();
        let mut header = range.map_or_else(
            || Header::read(&text),
            |range| {
                let (before, _) = text[..range.start].rsplit_once(OPENERS).unwrap_or_default();
                let (scale, after) = text[range.end..].split_once(CLOSERS).unwrap_or_default();
                let header = Header::read(&[before.trim(), after].concat());
                Header { scale: Scale::named(scale).or(header.scale), ..header }
            },
        );
        let whole_key = key_of(&text);
        let is_named = |column: &String| [&header.key, &whole_key].contains(&&key_of(column));
        let given = declarations.units.iter().rev().find(|(column, _)| is_named(column));
        let mut caveat =
            header_hints.caveat(&text).filter(|_| own_unit.is_none() && given.is_none());
        if let Some((_, unit)) = given {
            let known = own_unit.filter(|own| own.spelling.unit.is_ok() || own.is_declared);
            let spelling = units.given(unit, site);
            if known.as_ref().is_some_and(|known| known.spelling.contradicts(&spelling)) {
                let message = format!("`--column` overrides the unit of `{text}` with `{unit}`");
                caveat = Some(Diagnostic::warning(Kind::Ambiguous, message));
            }
            let span = known.map_or(Span::new(cell.span.end, cell.span.end), |known| known.span);
            own_unit = Some(Shared { spelling, span, is_declared: true });
        }
        let is_value = declarations.values.iter().any(is_named);
        if is_value {
            header.role = ColumnKind::Value;
        }
        let (sample, is_declared) = (Sample::default(), is_value || given.is_some());
        Self {
            name: text.into_owned(),
            cell,
            header,
            sample,
            own_unit,
            unit_at: None,
            takes_title: false,
            is_declared,
            caveat,
            was_named: false.into(),
        }
    }

    /// Whether a cell that is no number keeps its row from being converted.
    pub(super) fn demands_numbers(&self) -> bool {
        self.header.role == ColumnKind::Value || self.own_unit.is_some() || self.sample.numbers > 0
    }

    /// The unit in its header, if that can be read and the column is not one of text.
    pub(super) fn sound_unit(&self) -> Option<&Shared> {
        let has_numbers = self.sample.numbers > 0 || self.sample.texts == 0;
        self.own_unit.as_ref().filter(|own| has_numbers && own.spelling.unit.is_ok())
    }
}

/// Whether an unknown word is too near a unit's name to be a remark.
fn is_misspelt(spelling: &Spelling) -> bool {
    let is_word =
        spelling.text.len() > 3 && spelling.text.bytes().any(|byte| byte.is_ascii_lowercase());
    let is_near = |hint: &String| hint.starts_with("did you mean");
    is_word
        && !spelling.text.contains(' ')
        && spelling.unit.as_ref().is_err_and(|error| error.hints().iter().any(is_near))
}
