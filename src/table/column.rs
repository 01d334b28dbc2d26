//! One column of a table, and the unit that its header, its row of units or the user gives it.

use std::rc::Rc;

use super::assumption::{Assumption, Bearing};
use super::brackets::is_plain_remark;
use super::cell_units::CellUnits;
use super::cells::Cell;
use super::declarations::Declarations;
use super::described::label_in;
use super::endings::is_clear;
use super::evidence::Evidence;
use super::figure::Figure;
use super::fraction::fraction;
use super::head::Head;
use super::header::{ColumnKind, Header};
use super::header_hints::HeaderHints;
use super::input::text_of;
use super::label::{HeaderCell, Label};
use super::meaning::meaning;
use super::measure::spread_word;
use super::missing::{Range, is_marker};
use super::name::{key_of, stem_of, words_of};
use super::numeral::{Marks, is_blank};
use super::pair::Pair;
use super::place::Place;
use super::rescale::Measure;
use super::shape::has_fractions;
use super::site::{Joint, Site};
use super::spelling::{Change, Spelling};
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::quantity::{Base, Unit};

/// After so many more texts that are no units, a column's cells are no longer looked up.
const MAX_OTHER_TEXTS: usize = 50;
/// So many texts at the top of a column may be further names for it.
const MAX_FURTHER_NAMES: usize = 3;
/// So many different units of a column show what it measures.
const MAX_UNIT_TEXTS: usize = 16;

/// What a column's sampled cells hold, but for blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub(super) numbers: usize,
    /// Numbers that a unit follows.
    pub(super) quantities: usize,
    pub(super) texts: usize,
    /// Texts with a digit in them: formulas, ranges, times of day.
    pub(super) near_numbers: usize,
    /// Those of them that are ranges.
    pub(super) ranges: usize,
    /// Texts that are units, and those that can be nothing else. Counted only where units may stand.
    pub(super) units: usize,
    pub(super) clear_units: usize,
    /// Whether a word such as `Ref` stands above its numbers, in a second row of names.
    pub(super) is_under_label: bool,
    /// Ranges whose end is too large for ounces or inches that are left over.
    wide_ranges: usize,
    /// Ranges under a length that may be feet and inches.
    heights: usize,
    /// The marks that its own numbers show, and those by which they are read.
    pub(super) shown: Marks,
    pub(super) marks: Marks,
}

pub(super) struct Column {
    pub(super) name: String,
    /// Where that stands: in the header, or in the legend of a table without one.
    pub(super) place: Place,
    pub(super) cell: Cell,
    pub(super) header: Header,
    pub(super) sample: Sample,
    /// The unit in its header or below it, which comes before the row's and the title's.
    pub(super) own_unit: Option<Label>,
    /// The same unit in its other places: its name, above a row of units, and its legend.
    pub(super) echoes: Vec<Label>,
    /// The column that holds its unit.
    pub(super) unit_at: Option<usize>,
    /// The first different units in its cells, if it may hold units.
    pub(super) unit_texts: Vec<String>,
    /// The column whose name says what those measure: the `temperature` beside a `unit`.
    pub(super) carrier: Option<usize>,
    /// Whether the title's unit covers it.
    pub(super) takes_title: bool,
    /// Whether it holds the limits of its row's value.
    pub(super) holds_limits: bool,
    /// Whether it holds the unit of other columns, so that its `1000 t` is no quantity.
    pub(super) covers_values: bool,
    /// Not in SBtab.
    pub(super) cell_units: Option<CellUnits>,
    /// The names under which it is the column of one of the user's declarations.
    pub(super) declared_as: Vec<String>,
    /// Why it stays as it is, though its unit has a default.
    pub(super) obstacle: Option<Diagnostic>,
    pub(super) assumptions: Vec<Assumption>,
    pub(super) range: std::cell::Cell<Range>,
    /// Whether a warning has named it as left out.
    pub(super) was_named: std::cell::Cell<bool>,
}

impl Column {
    pub(super) fn new(
        head: &Head,
        at: usize,
        hints: &HeaderHints,
        units: &Units,
        declarations: &Declarations,
    ) -> Self {
        let entry = head.legend.get(at).copied().flatten();
        let mut described =
            entry.and_then(|entry| label_in(entry, head.place_of(entry.line), hints, units));
        let (row, cell, place) = match entry.filter(|_| head.is_nameless()) {
            Some(entry) => (entry.line, entry.whole, head.place_of(entry.line)),
            None => (head.names.text, head.names.cells[at], Place::Header),
        };
        let text = text_of(cell.of(row));
        let in_name = || HeaderCell { row, cell, text: &text, hints, units }.label();
        let (own_unit, header) =
            if place == Place::Header { in_name() } else { described.take() }.unzip();
        let has_unit = own_unit
            .as_ref()
            .is_some_and(|own| own.spelling.is_unit() || own.spelling.joint == Joint::Apart);
        let stem_key = header.as_ref().map(|header| header.key.clone());
        let evidence =
            Evidence::of(&format!("{} ", stem_of(&text)), hints.neighbours.clone(), &units.reader);
        let mut column = Self {
            place,
            cell,
            header: header.filter(|_| has_unit).unwrap_or_else(|| Header::read(&text)),
            sample: Sample::default(),

            own_unit,
            echoes: Vec::new(),
            unit_at: None,
            unit_texts: Vec::new(),
            carrier: None,
            takes_title: false,
            holds_limits: false,
            covers_values: false,
            cell_units: None,
            declared_as: Vec::new(),
            obstacle: None,
            assumptions: Vec::new(),
            range: Range::default().into(),
            was_named: false.into(),
            name: text.into_owned(),
        };
        if let Some(warning) =
            hints.about_minimum(&column.name).filter(|_| column.own_unit.is_none())
        {
            column.assume(Bearing::Name, warning);
        }
        column.read_below(head, at, &evidence, units);
        column.settle_by_further_words(head, at, units);
        column.read_above(head, at, described);
        let keys: Vec<String> =
            stem_key.into_iter().chain([key_of(&column.name), column.header.key.clone()]).collect();
        column.declare(&keys, declarations, &evidence, units);
        column.range.set(Range::new(column.is_of(Base::TEMPERATURE)));
        column.cell_units = (!hints.is_sbtab).then(|| CellUnits::new(evidence));
        column
    }

    /// Takes in the rows between the names and the data.
    fn read_below(&mut self, head: &Head, at: usize, evidence: &Evidence, units: &Units) {
        for detail in head.details.iter().filter_map(|row| row.text_at(at)) {
            let measure = Header::read(&text_of(detail)).measure;
            if self.header.measure == Measure::Reading {
                self.header.measure = measure;
            }
        }
        let Some(row) = &head.units else { return };
        let below = row
            .cells
            .get(at)
            .and_then(|&cell| Label::in_units_row(row.text, cell, evidence, units));
        let Some(below) = below else {
            // Above `(-)`, a name only ends like a unit.
            let is_pure = row.text_at(at).is_some_and(|text| matches!(text, b"(-)" | b"[-]"));
            self.own_unit.take_if(|above| is_pure && above.spelling.joint != Joint::Apart);
            return;
        };
        let above = self.own_unit.take().filter(|above| above.spelling.unit.is_ok());
        if below.spelling.unit.is_err()
            && above.as_ref().is_some_and(|above| above.spelling.is_unit())
        {
            self.own_unit = above;
            return;
        }
        // The `foot` of `temp_left_foot` is not what the row of units contradicts.
        let may_conflict = |above: &Label| {
            let dimension =
                |label: &Label| label.spelling.known_unit().map(|unit| unit.dimension().clone());
            above.spelling.is_unit()
                && above.spelling.doubt.is_none()
                && (above.spelling.joint == Joint::Apart || dimension(above) == dimension(&below))
        };
        match above {
            Some(above) if above.spelling.may_mean(&below.spelling) => self.echoes.push(above),
            Some(above) if may_conflict(&above) => {
                let (one, other) = (&above.spelling.text, &below.spelling.text);
                let message = format!("its name says `{one}`, but the row of units `{other}`");
                self.obstacle = Some(Diagnostic::warning(Kind::Ambiguous, message));
                self.echoes.push(above);
            }
            _ => {}
        }
        self.own_unit = head.place_of_units().map(|place| Label { place, ..below });
    }

    /// Lets the other lines of its name settle a unit that is in doubt: the `C` of `Max (C)` below `Temp`.
    fn settle_by_further_words(&mut self, head: &Head, at: usize, units: &Units) {
        let is_open =
            |own: &&mut Label| own.spelling.doubt.is_some() && own.spelling.joint == Joint::Apart;
        let (Some(own), words) = (self.own_unit.as_mut().filter(is_open), head.further_words(at))
        else {
            return;
        };
        let (name, neighbours) =
            (format!("{words} {} ", stem_of(&self.name)), own.spelling.evidence.neighbours.clone());
        let settled = units.under_name(
            own.spelling.text.as_bytes(),
            &Evidence::of(&name, neighbours, &units.reader),
        );
        if settled.doubt.is_none()
            && settled.is_borne_out()
            && !own.spelling.is_borne_out()
            && !words.trim().is_empty()
        {
            own.spelling = Rc::new(Spelling { encoding: own.spelling.encoding, ..settled });
        }
    }

    /// Takes in the upper lines of its name, and the unit in its legend.
    fn read_above(&mut self, head: &Head, at: usize, described: Option<(Label, Header)>) {
        if self.header.measure == Measure::Reading && self.header.open_word.is_none() {
            let mut upper = head.upper.iter().filter_map(|row| row.text_at(at));
            self.header.open_word = upper.find_map(|text| spread_word(&text_of(text)));
        }
        if let Some(message) = head.legend_doubt {
            self.assume(Bearing::All, Diagnostic::warning(Kind::Ambiguous, message));
        }
        let Some((label, header)) = described else { return };
        match self.own_unit.as_ref().filter(|own| own.spelling.is_unit()) {
            Some(own) if label.spelling.may_mean(&own.spelling) => self.echoes.push(label),
            Some(_) => {}
            None => {
                let Header { measure, open_word, scale, scale_word, .. } = header;
                if self.header.measure == Measure::Reading {
                    (self.header.measure, self.header.open_word) = (measure, open_word);
                }
                if self.header.scale.is_none() {
                    (self.header.scale, self.header.scale_word) = (scale, scale_word);
                }
                self.own_unit = Some(label);
            }
        }
    }

    /// Applies what the user says of a column with one of these keys.
    fn declare(
        &mut self,
        keys: &[String],
        declarations: &Declarations,
        evidence: &Evidence,
        units: &Units,
    ) {
        let is_named = |name: &&String| keys.contains(&key_of(name));
        self.declared_as.extend(declarations.names().filter(is_named).cloned());
        if declarations.values.iter().any(|name| is_named(&name)) {
            self.header.role = ColumnKind::Value;
        }
        let Some((_, unit)) = declarations.units.iter().rev().find(|given| is_named(&&given.0))
        else {
            return;
        };
        let site = if self.name.starts_with('!') { Site::Sbtab } else { Site::Column };
        let plain = units.given(unit, site, evidence, None);
        // A label such as the `h` of `IR(h)` is part of the name.
        let old = self.own_unit.take().filter(|old| {
            let is_unit = old.spelling.is_unit() && old.spelling.doubt.is_none();
            let is_degrees =
                old.spelling.text.len() == 1 && plain.known_unit().is_some_and(Unit::is_reading);
            old.place != Place::Header
                || old.is_declared
                || is_unit
                || is_degrees && old.spelling.joint == Joint::Apart
                || old.spelling.may_mean(&plain)
        });
        let overrides = old
            .as_ref()
            .is_some_and(|old| old.spelling.contradicts(&plain) && !old.spelling.may_mean(&plain));
        self.assumptions.clear();
        if overrides {
            let message = format!("`--column` overrides the unit of `{}` with `{unit}`", self.name);
            self.assume(Bearing::Name, Diagnostic::warning(Kind::Ambiguous, message));
        }
        // Such an ending is a part of the name: `x_m`, if its numbers are in feet.
        let old = old.filter(|old| !overrides || old.spelling.joint == Joint::Apart);
        self.obstacle = None;
        let end = Span::new(self.cell.span.end, self.cell.span.end);
        self.own_unit = Some(Label {
            spelling: Rc::new(units.given(
                unit,
                site,
                evidence,
                old.as_ref().map(|old| &*old.spelling),
            )),
            span: old.as_ref().map_or(end, |old| old.span),
            is_declared: true,
            place: old.map_or(self.place, |old| old.place),
        });
    }

    /// Counts a sampled cell, and adds the decimal marks that it gives away to those of its table.
    pub(super) fn take_sample(
        &mut self,
        text: &[u8],
        is_sheet: bool,
        marks: &mut Marks,
        units: &Units,
    ) {
        let has_unit = |figure: &Figure| {
            self.cell_units.as_ref().is_some_and(|known| known.of(text, figure, units).is_some())
        };
        let Some(figure) =
            Figure::read(text).filter(|figure| !figure.has_unit() || has_unit(figure))
        else {
            let is_missing = is_blank(text) || (self.own_unit.is_some() && is_marker(text));
            if self.cell_units.as_ref().is_some_and(|known| known.parts_of(text, units).is_some()) {
                self.sample.quantities += 1;
            } else if (self.own_unit.is_some()
                && Pair::read(text).is_some_and(|pair| pair.is_spread))
                || (self.known_unit().is_some_and(has_fractions)
                    && fraction(&text_of(text)).is_some())
            {
                self.sample.numbers += 1;
            } else if !is_missing {
                self.count_unit(text, units);
                self.sample.is_under_label |= self.sample.numbers == 0
                    && self.sample.texts < MAX_FURTHER_NAMES
                    && Header::read(&text_of(text)).role == ColumnKind::Label;
                self.sample.texts += 1;
                let pair = Pair::read(text);
                self.sample.ranges += usize::from(pair.is_some());
                self.sample.wide_ranges += usize::from(pair.is_some_and(|pair| pair.is_wide));
                self.sample.heights +=
                    usize::from(Pair::may_be_height(text) && self.is_of(Base::LENGTH));
                self.sample.near_numbers +=
                    usize::from(text.starts_with(b"=") || text.iter().any(u8::is_ascii_digit));
            }
            return;
        };
        if figure.has_unit() {
            self.sample.quantities += 1;
        } else {
            self.sample.numbers += 1;
            self.range.get_mut().sample(figure.numeral.roughly());
        }
        let may_be_typed = is_sheet && figure.numeral.is_plain() && !figure.has_unit();
        if !may_be_typed && (self.own_unit.is_some() || self.header.role != ColumnKind::Label) {
            figure.numeral.reveal(marks);
            figure.numeral.reveal(&mut self.sample.shown);
        }
    }

    fn known_unit(&self) -> Option<&Unit> {
        self.own_unit.as_ref()?.spelling.known_unit()
    }

    fn is_of(&self, base: Base) -> bool {
        self.known_unit().is_some_and(|unit| unit.dimension().is(base))
    }

    /// A column of ranges is one of numbers, if they cannot be pounds and ounces or a thread.
    pub(super) fn count_ranges(&mut self) {
        let Sample { texts, ranges, wide_ranges, heights, .. } = self.sample;
        let words = words_of(&self.name);
        let is_measured = |unit: &Unit| {
            let is_named =
                self.own_unit.as_ref().is_some_and(|own| own.spelling.evidence.calls_for(unit));
            let may_have_parts =
                unit.dimension().is(Base::TIME) || (has_fractions(unit) && wide_ranges == 0);
            is_named && !may_have_parts && !WORDS.names.gauges.has_any(&words)
        };
        let is_sure = self.known_unit().is_some_and(|unit| {
            unit.is_reading() || WORDS.names.intervals.has_any(&words) || is_measured(unit)
        });
        if is_sure && !self.has_figures() && 10 * ranges >= 9 * texts && heights == 0 {
            (self.sample.numbers, self.sample.texts) = (ranges, texts - ranges);
        }
    }

    fn count_unit(&mut self, cell: &[u8], units: &Units) {
        let may_hold_units =
            self.name.is_empty() || matches!(self.header.role, ColumnKind::Unit(_));
        let is_hopeless = self.sample.texts > 2 * self.sample.units + MAX_OTHER_TEXTS;
        if !may_hold_units || is_hopeless {
            return;
        }
        let text = text_of(cell);
        if let Some(parsed) =
            units.reader.attempt(&text).filter(|_| !text.starts_with(char::is_numeric))
        {
            self.sample.units += 1;
            self.sample.clear_units += usize::from(is_clear(&text, &parsed.unit, &units.reader));
            if self.unit_texts.len() < MAX_UNIT_TEXTS
                && self.unit_texts.iter().all(|known| *known != text)
            {
                self.unit_texts.push(text.into_owned());
            }
        }
    }

    /// Whether a cell that is no number is a fault.
    pub(super) fn demands_numbers(&self) -> bool {
        self.header.role == ColumnKind::Value
            || self.sound_unit().is_some()
            || self.sample.numbers > 0
    }

    pub(super) fn has_figures(&self) -> bool {
        self.sample.numbers + self.sample.quantities > 0
    }

    /// Its own unit, if that can be read and the column is not one of text.
    pub(super) fn sound_unit(&self) -> Option<&Label> {
        let has_numbers = self.has_figures() || self.sample.texts == 0;
        self.own_unit.as_ref().filter(|own| has_numbers && own.spelling.is_unit())
    }

    /// Whether it has a unit of its own above numbers, or what is meant as one.
    pub(super) fn names_unit(&self) -> bool {
        let is_unit = |own: &Label| own.is_declared || own.spelling.is_unit();
        self.has_figures() && self.own_unit.as_ref().is_some_and(is_unit)
    }

    /// The change of its own unit.
    pub(super) fn change<'s>(&'s self, units: &Units) -> Option<&'s Change> {
        units.change(&self.sound_unit().filter(|_| self.obstacle.is_none())?.spelling)
    }

    /// Whether its cells name their own units.
    pub(super) fn has_units_in_cells(&self) -> bool {
        // A `product` names something, but a `product_size` measures it.
        let is_measure = |known: &CellUnits| known.evidence.is_measure();
        let is_label = self.header.role == ColumnKind::Label || self.header.is_identifier;
        self.sample.quantities > self.sample.texts
            && !self.covers_values
            && (!is_label || self.cell_units.as_ref().is_some_and(is_measure))
            && self.sound_unit().is_none()
    }

    /// What is wrong with the brackets in a header above numbers, if they hold no unit.
    pub(super) fn header_fault(&self) -> Option<Diagnostic> {
        let own = self.own_unit.as_ref().filter(|_| self.sample.numbers > 0)?;
        let error = own.spelling.unit.clone().err()?;
        if own.is_declared || error.kind() == Kind::Ambiguous {
            return Some(error);
        }
        if is_plain_remark(&own.spelling.text) {
            return None;
        }
        let message = format!("`{}` is no unit, and is taken for a remark", own.spelling.text);
        Some(
            Diagnostic::warning(Kind::UnknownName, message)
                .hint("`--column NAME=UNIT` gives a column its unit"),
        )
    }

    /// Whether it is called `parameter` or the like.
    pub(super) fn is_called_row_name(&self) -> bool {
        WORDS.names.row_names.has_any(&words_of(&self.name))
    }

    pub(super) fn assume(&mut self, bearing: Bearing, warning: Diagnostic) {
        self.assumptions.push(Assumption { bearing, warning, was_said: false.into() });
    }

    /// The warnings about how its header was read.
    pub(super) fn caveats(&self) -> impl Iterator<Item = &Diagnostic> {
        let about_name = self.assumptions.iter().filter(|it| it.bearing == Bearing::Name);
        about_name.map(|assumption| &assumption.warning)
    }

    /// Whether its name calls for the unit in a cell of another column.
    pub(super) fn calls_for(&self, text: &str, units: &Units) -> bool {
        let Some(CellUnits { evidence, .. }) = &self.cell_units else { return false };
        meaning(text, Joint::Apart, evidence, &units.reader).is_some_and(|found| {
            let unit = &found.parsed.unit;
            found.doubt.is_none() && !unit.dimension().is_none() && evidence.calls_for(unit)
        })
    }

    /// Its name as `--column` takes it, quoted for a shell.
    pub(super) fn settling_hint(&self, unit: &str) -> String {
        let name = self.name.trim_start_matches(['!', '#', ' ']).replace(['\'', '\n', '\r'], " ");
        format!("`--column '{name}={unit}'`")
    }
}
