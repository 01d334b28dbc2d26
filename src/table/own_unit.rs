//! Makes a column, with the unit that its name, its row of units, its legend or the user gives it.

use std::rc::Rc;

use super::assumption::Bearing;
use super::cell_units::CellUnits;
use super::column::{Column, Sample};
use super::declarations::Declarations;
use super::described::label_in;
use super::evidence::Evidence;
use super::head::Head;
use super::header::{ColumnKind, Header};
use super::header_hints::HeaderHints;
use super::input::text_of;
use super::label::{HeaderCell, Label};
use super::measure::spread_word;
use super::missing::Range;
use super::name::{key_of, stem_of};
use super::place::Place;
use super::rescale::Measure;
use super::shape::is_extent;
use super::site::{Joint, Site};
use super::spelling::Spelling;
use super::units::Units;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::quantity::{Base, Unit};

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
        let in_name = || {
            let cell = HeaderCell { row, cell, text: &text, hints, units };
            let label = cell.label();
            let has_unit = label.as_ref().is_some_and(|found| found.0.spelling.is_unit())
                || head.units.is_some()
                || entry.is_some();
            if has_unit { label } else { cell.inner_label().or(label) }
        };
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
        // A numbered line may be that of another column.
        let fits = |(label, _): &(Label, Header)| {
            label.spelling.known_unit().is_some_and(|unit| {
                !evidence.contradicts(unit)
                    || label.spelling.evidence.words.starts_with(&evidence.words)
            })
        };
        column.read_above(head, at, described.filter(fits));
        let keys: Vec<String> =
            stem_key.into_iter().chain([key_of(&column.name), column.header.key.clone()]).collect();
        column.declare(&keys, declarations, &evidence, units);
        let is_amount = column.header.measure == Measure::Reading
            && column.known_unit().is_some_and(|unit| is_extent(unit) && evidence.calls_for(unit));
        column.range.set(Range::new(column.is_of(Base::TEMPERATURE), is_amount));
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
            self.header.open_word = upper
                .find_map(|text| spread_word(&text_of(text)))
                .or_else(|| head.topic.anomaly.clone());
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
}
