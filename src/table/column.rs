//! One column of a table: what is known of it, and what follows from that.

use super::assumption::{Assumption, Bearing};
use super::brackets::is_plain_remark;
use super::cell_units::CellUnits;
use super::cells::Cell;
use super::header::{ColumnKind, Header};
use super::label::Label;
use super::meaning::meaning;
use super::missing::Range;
use super::name::{CLOSERS, stem_of, words_of};
use super::numeral::Marks;
use super::place::Place;
use super::site::Joint;
use super::spelling::Change;
use super::units::Units;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind};
use crate::quantity::{Base, Unit};

/// What a column's sampled cells hold, but for blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub(super) numbers: usize,
    /// Numbers that a unit follows.
    pub(super) quantities: usize,
    pub(super) texts: usize,
    /// Texts with a digit in them: formulas, ranges, times of day.
    pub(super) near_numbers: usize,
    /// The texts and the quantities that are ranges.
    pub(super) ranges: usize,
    /// Texts that are units, and those that can be nothing else. Counted only where units may stand.
    pub(super) units: usize,
    pub(super) clear_units: usize,
    /// Whether a word such as `Ref` stands above its numbers, in a second row of names.
    pub(super) is_under_label: bool,
    /// Ranges whose end is too large for ounces or inches that are left over.
    pub(super) wide_ranges: usize,
    /// Ranges under a length that may be feet and inches.
    pub(super) heights: usize,
    /// Whole numbers of three digits, and longer ones with no mark between their thousands.
    pub(super) hundreds: usize,
    pub(super) ungrouped: usize,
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
    pub(super) fn known_unit(&self) -> Option<&Unit> {
        self.own_unit.as_ref()?.spelling.known_unit()
    }

    pub(super) fn is_of(&self, base: Base) -> bool {
        self.known_unit().is_some_and(|unit| unit.dimension().is(base))
    }

    /// Whether a cell that is no number is a fault.
    pub(super) fn demands_numbers(&self) -> bool {
        self.header.role == ColumnKind::Value
            || self.sound_unit().is_some()
            || self.sample.numbers > 0
    }

    /// Whether some of its texts are no dates, formulas or the like.
    pub(super) fn has_words(&self) -> bool {
        self.sample.texts > self.sample.near_numbers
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

    /// The words of its name that follow its unit and the brackets of that, up to a preposition or to other brackets.
    pub(super) fn words_after_unit(&self) -> Vec<String> {
        let own = self.own_unit.as_ref().filter(|own| own.place == self.place);
        let after = own
            .and_then(|own| self.name.rsplit_once(&own.spelling.text))
            .map_or("", |parts| stem_of(parts.1));
        let after = after.split_once(CLOSERS).map_or(after, |parts| parts.1);
        words_of(after).into_iter().take_while(|word| !WORDS.names.prepositions.has(word)).collect()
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
