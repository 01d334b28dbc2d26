//! Finds the unit in a cell of a header, or of the row of units below it.

use std::ops::Range;
use std::rc::Rc;

use super::ambiguous_unit::{AmbiguousUnit, caution};
use super::brackets::{brackets, is_plain_remark, without_remark};
use super::cells::Cell;
use super::conditions::{Condition, condition, doubt_about_number};
use super::endings::ending;
use super::evidence::Evidence;
use super::header::{ColumnKind, Header, is_statistic};
use super::header_hints::HeaderHints;
use super::input::{encoding_of, text_of};
use super::name::{CLOSERS, OPENERS, is_period, key_of, stem_of};
use super::numeral::Numeral;
use super::place::Place;
use super::rescale::Scale;
use super::site::{Joint, Site};
use super::spelling::Spelling;
use super::title::unit_attribute;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind, Span};

/// In letters.
const MAX_SHORT_WORD: usize = 5;

/// A unit that stands once for many cells: in a title, a header or a row of units.
#[derive(Clone)]
pub(super) struct Label {
    pub(super) spelling: Rc<Spelling>,
    /// Within its row. Empty, at the end of the name, where only the user gives the unit.
    pub(super) span: Span,
    /// Whether it is meant as a unit for certain, and is not a remark such as `(estimated)`.
    pub(super) is_declared: bool,
    /// The row that it stands in.
    pub(super) place: Place,
}

/// A range of the decoded `bytes`, as a span of them.
fn raw_span(bytes: &[u8], text: &str, range: Range<usize>, offset: usize) -> Span {
    let raw = |at: usize| offset + encoding_of(bytes).encode(&text[..at]).0.len();
    Span::new(raw(range.start), raw(range.end))
}

/// Whether an unknown word is too near a unit's name to be a remark. A short one such as `Gear` or `male`
/// always is near some, so the column's name has to bear that out.
fn is_misspelt(spelling: &Spelling, units: &Units) -> bool {
    let is_word =
        spelling.text.len() > 3 && spelling.text.bytes().any(|byte| byte.is_ascii_lowercase());
    let is_borne_out = |name: &str| {
        units.reader.attempt(name).is_some_and(|near| spelling.evidence.bears_out(&near.unit))
    };
    let is_near = |hint: &String| {
        hint.starts_with("did you mean")
            && (spelling.text.len() > MAX_SHORT_WORD
                || hint.split('`').skip(1).step_by(2).any(is_borne_out))
    };
    is_word
        && !is_plain_remark(&spelling.text)
        && !spelling.text.contains(' ')
        && spelling.unit.as_ref().is_err_and(|error| error.hints().iter().any(is_near))
}

/// One cell of a header.
pub(super) struct HeaderCell<'a> {
    pub(super) row: &'a [u8],
    pub(super) cell: Cell,
    pub(super) text: &'a str,
    pub(super) hints: &'a HeaderHints,
    pub(super) units: &'a Units<'a>,
}

impl HeaderCell<'_> {
    /// Its unit if it has one, or else a remark in brackets; and what the rest of its name says.
    pub(super) fn label(&self) -> Option<(Label, Header)> {
        // The brackets of `1990 [YR1990]` hold no misspelt unit.
        let is_kept =
            |found: &(Label, Header)| found.0.spelling.unit.is_ok() || !is_period(self.text);
        let bracketed = self.bracketed().filter(is_kept);
        if self.hints.is_sbtab {
            return bracketed;
        }
        if let Some((label, _)) = bracketed.as_ref().filter(|found| found.0.spelling.is_unit()) {
            return self.past_brackets(label).or(bracketed);
        }
        let stem =
            if self.text.ends_with(CLOSERS) { stem_of(self.text).trim_end() } else { self.text };
        match self.bare(stem) {
            Some(bare) if bare.0.spelling.is_unit() || bracketed.is_none() => Some(bare),
            _ => bracketed,
        }
    }

    fn span_of(&self, range: Range<usize>) -> Span {
        raw_span(self.cell.of(self.row), self.text, range, self.cell.span.start)
    }

    /// The brackets that hold a unit, or else the last that might.
    fn bracketed(&self) -> Option<(Label, Header)> {
        let text = self.text;
        let is_label = Header::read(stem_of(text)).role == ColumnKind::Label;
        let may_be_unit = |range: &Range<usize>| match &text[range.clone()] {
            minute if minute.eq_ignore_ascii_case("min") => {
                self.hints.means_minutes(text) == Some(true)
            }
            inside
                if WORDS.units.none.has(inside) && self.units.reader.attempt(inside).is_none() =>
            {
                false
            }
            inside => inside.len() < 3 || !is_statistic(&key_of(inside)),
        };
        let candidates = brackets(text).into_iter().filter(may_be_unit).filter_map(|inside| {
            let (before, _) = text[..inside.start].rsplit_once(OPENERS).unwrap_or_default();
            let (scale, after) = text[inside.end..].split_once(CLOSERS).unwrap_or_default();
            // `Integration time (s): 0.02` is a setting above the table.
            let value = after.trim_start().strip_prefix([':', '=']);
            if value.is_some_and(|value| Numeral::read(value.trim().as_bytes()).is_some()) {
                return None;
            }
            let evidence = Evidence::of(before, self.hints.neighbours.clone(), &self.units.reader);
            let ranges = without_remark(text, inside.clone()).into_iter().map(|range| {
                let span = self.span_of(range.clone());
                (self.spelling(&self.row[span.range()], range, &evidence), span)
            });
            let (spelling, span) =
                ranges.min_by_key(|found| (found.0.unit.is_err(), !found.0.is_unit()))?;
            // `Sample (A)` and `count (N)`
            let is_letter = inside.len() == 1 && spelling.text != "%";
            if spelling.is_blank() || (is_label && is_letter && !spelling.is_borne_out()) {
                return None;
            }
            let is_declared =
                text[..inside.start].ends_with(" [") || is_misspelt(&spelling, self.units);
            let header = Header::read(&[before.trim(), after].concat());
            let header = match Scale::named(scale) {
                None => header,
                scale => Header { scale, scale_word: None, ..header },
            };
            Some((Label { spelling, span, is_declared, place: Place::Header }, header))
        });
        let candidates: Vec<_> = candidates.collect();
        let is_sure = |found: &&(Label, Header)| {
            found.0.spelling.is_unit() && found.0.spelling.doubt.is_none()
        };
        let first = candidates
            .iter()
            .filter(is_sure)
            .nth(1)
            .map(|found| format!("the `{}` before it", found.0.spelling.text));
        let (mut label, header) =
            candidates.into_iter().min_by_key(|(Label { spelling, .. }, _)| {
                (
                    spelling.unit.is_err(),
                    !spelling.is_unit(),
                    spelling.doubt.is_some(),
                    !spelling.is_borne_out(),
                )
            })?;
        if let Some((spelling, other)) = Rc::get_mut(&mut label.spelling).zip(first)
            && !spelling.is_borne_out()
        {
            spelling.caution =
                spelling.known_unit().map(|unit| caution(&spelling.text, unit, &other));
        }
        Some((label, header))
    }

    fn spelling(&self, bytes: &[u8], range: Range<usize>, evidence: &Evidence) -> Rc<Spelling> {
        if self.text.starts_with('!') {
            return self.units.spelling(bytes, Site::Sbtab);
        }
        let mut spelling = self.units.under_name(bytes, evidence);
        spelling.doubt = spelling.doubt.take().or_else(|| doubt_about_number(&spelling));
        let mut spelling = spelling.or_as_written();
        if spelling.doubt.is_none() && self.hints.pairs(self.text, range) {
            spelling.doubt = Some(AmbiguousUnit::Label);
        }
        Rc::new(spelling)
    }

    /// A unit at the end of the name that outdoes one in brackets: these may hold a part of it, as in
    /// `k, W/(m K)`, or a label, as in `rho(l), kg/m^3`.
    fn past_brackets(&self, bracketed: &Label) -> Option<(Label, Header)> {
        let is_slight = bracketed.spelling.text.len() == 1 && !bracketed.spelling.is_borne_out();
        let outdoes = |(bare, _): &(Label, Header)| {
            let (own, other) = (bare.span, bracketed.span);
            let is_around = own.start < other.start
                && own.end > other.end
                && self.row[own.start..other.start].trim_ascii_end().ends_with(b"/(");
            bare.spelling.is_unit() && (is_around || (is_slight && own.start > other.end))
        };
        self.bare(self.text).filter(outdoes)
    }

    /// A unit without brackets, at the end of `stem`, with which the name starts.
    pub(super) fn bare(&self, stem: &str) -> Option<(Label, Header)> {
        // R writes `Length (mm)` as `Length..mm.`, and other programs as `Length__mm_`.
        let closed = |gap: char| stem.strip_suffix(gap).filter(|rest| rest.contains(gap));
        let stem = closed('.').or_else(|| closed('_')).unwrap_or(stem);
        let name = stem.trim_start_matches(['#', '%', ' ']);
        let find = |name| ending(name, &self.hints.neighbours, &self.units.reader);
        let mut found = find(name)?;
        let (sides, unit) = (name.split_at(found.range.start), &found.meaning.parsed.unit);
        let mut warning = None;
        match condition(sides, unit, &found.evidence, self.hints) {
            Some(Condition::Certain(rest)) => found = find(rest)?,
            Some(Condition::Possible(number)) if found.joint == Joint::Bare => {
                let message = format!(
                    "`{}` is taken for the unit of its column, and not of `{number}`",
                    &name[found.range.clone()]
                );
                warning = Some(Diagnostic::warning(Kind::Ambiguous, message));
            }
            _ => {}
        }
        let offset = stem.len() - name.len();
        let range = offset + found.range.start..offset + found.range.end;
        let header = Header::read(&[&stem[..range.start], &stem[range.end..]].concat());
        // The `N` of `N_kg_ha` counts nothing.
        let unit = &found.meaning.parsed.unit;
        let is_label = header.role == ColumnKind::Label
            && unit.factors().len() < 2
            && !found.evidence.bears_out(unit);
        if is_label
            || self.hints.pairs(self.text, range.clone())
            || self.hints.is_minimum(self.text, range.clone())
        {
            found.meaning.doubt = Some(AmbiguousUnit::Ending);
        }
        let span = self.span_of(range);
        let spelling =
            self.units.meaning(&self.row[span.range()], found.meaning, found.joint, found.evidence);
        let label = Label {
            spelling: Rc::new(Spelling { caution: warning, ..spelling }),
            span,
            is_declared: false,
            place: Place::Header,
        };
        label.spelling.unit.is_ok().then_some((label, header))
    }
}

impl Label {
    pub(super) fn of_title(row: &[u8], units: &Units) -> Option<Self> {
        let text = text_of(row);
        let span = raw_span(row, &text, unit_attribute(&text)?, 0);
        let spelling = units.spelling(&row[span.range()], Site::Sbtab);
        let label = Self { spelling, span, is_declared: true, place: Place::Title };
        (!label.spelling.is_blank()).then_some(label)
    }

    /// What a cell in a row of units holds, without the brackets around it.
    pub(super) fn in_units_row(
        row: &[u8],
        cell: Cell,
        evidence: &Evidence,
        units: &Units,
    ) -> Option<Self> {
        let bytes = cell.of(row);
        let text = text_of(bytes);
        let rest = text.trim_start_matches(['#', ' ']);
        let inside = rest.strip_prefix(OPENERS).and_then(|rest| rest.strip_suffix(CLOSERS));
        let inside = inside.unwrap_or(rest).trim();
        // Quotes within quotes: `" ""mm"""`.
        let inside = inside
            .strip_prefix("\"\"")
            .and_then(|rest| rest.strip_suffix("\"\""))
            .unwrap_or(inside);
        // `1=default` explains a flag.
        if inside.contains('=')
            || inside.bytes().all(|byte| byte == b'-')
            || inside
                .to_lowercase()
                .split(' ')
                .all(|word| word.is_empty() || WORDS.units.none.has(word))
        {
            return None;
        }
        let start = inside.as_ptr().addr() - text.as_ptr().addr();
        let found = without_remark(&text, start..start + inside.len()).into_iter().map(|range| {
            let span = raw_span(bytes, &text, range, cell.span.start);
            (units.under_name(&row[span.range()], evidence), span)
        });
        let (spelling, span) = found.min_by_key(|found| found.0.unit.is_err())?;
        let label =
            Self { spelling: Rc::new(spelling), span, is_declared: false, place: Place::Units };
        (!label.spelling.is_blank()).then_some(label)
    }
}
