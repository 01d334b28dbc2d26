//! Tells what each row is to its table, and where the next table starts.

use super::aligned::under_names;
use super::cells::{Cell, Extent, Separator, line, split};
use super::column::Column;
use super::figure::{Figure, may_be_value};
use super::head::Head;
use super::input::Window;
use super::interludes::{
    are_years, has_shape_of_data, is_above_data, is_message, place_of_comment,
};
use super::label::Label;
use super::layout::Layout;
use super::legend::{is_numbered, may_describe};
use super::missing::is_marker;
use super::numeral::{Numeral, is_blank};
use super::peek::{PeekedRow, is_comment, is_end_mark};
use super::place::Place;
use super::preamble::first_head;
use super::seek::Seeker;
use super::site::Site;
use super::title::{is_title, opening};
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind, Result};

/// After so many rows of one table that looked like a header and were none, only a gap or the same names start another.
const MAX_FALSE_HEADERS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Start,
    /// In a file whose units stand apart from its table, and which stays as it is.
    Foreign,
    /// So many bytes before the header.
    Preamble(usize),
    /// So many bytes after the start of the header.
    Head(usize),
    Data {
        follows_gap: bool,
    },
}

pub(super) struct Outline {
    pub(super) layout: Layout,
    /// Those of the latest row.
    pub(super) cells: Vec<Cell>,
    /// The declared names that some header has had.
    pub(super) matched: Vec<String>,
    pub(super) has_units: bool,
    stage: Stage,
    false_headers: usize,
    /// Whether a row such as `EndData` has come, after which settings may follow.
    is_closed: bool,
}

impl Default for Outline {
    fn default() -> Self {
        Self {
            layout: Layout::none(Separator::TAB),
            cells: Vec::new(),
            matched: Vec::new(),
            has_units: false,
            stage: Stage::Start,
            false_headers: 0,
            is_closed: false,
        }
    }
}

/// Text may have a stray zero byte, but not many.
fn is_binary(start: &[u8]) -> bool {
    memchr::memchr_iter(0, &start[..start.len().min(4096)]).count() > 4
}

/// Whether it is a LAS file, which opens with the section on its version.
fn is_well_log(start: &[u8]) -> bool {
    let mut lines = start.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    lines
        .find(|line| !line.is_empty() && !is_comment(line))
        .is_some_and(|line| line.starts_with(b"~V"))
}

impl Outline {
    pub(super) fn start_anew(&mut self) {
        self.stage = Stage::Start;
    }

    /// What the row at the start of the window is, and how far it reaches.
    pub(super) fn classify(&mut self, window: Window, seeker: &Seeker) -> Result<(Place, Extent)> {
        if self.stage == Stage::Start && is_binary(window.bytes) {
            let message = "it is neither text nor an xlsx or ods workbook";
            return Err(Diagnostic::error(Kind::File, message));
        }
        if self.stage == Stage::Foreign || (self.stage == Stage::Start && is_well_log(window.bytes))
        {
            self.stage = Stage::Foreign;
            return Ok((Place::Aside, line(window, 0)?));
        }
        if is_title(window.bytes) {
            // Its table is found now, so that the title can change before the rows are read.
            let extent = line(window, 0)?;
            let (title, below) = (
                Label::of_title(&window.bytes[..extent.text], seeker.units),
                window.after(extent.whole),
            );
            match seeker.below_title(below) {
                Some(head) => self.adopt(&head, below, title, true, seeker),
                None => self.do_without_table(below, seeker),
            }
            return Ok((Place::Title, extent));
        }
        if self.stage == Stage::Start {
            match first_head(seeker, window) {
                Some(head) => self.adopt(&head, window, None, false, seeker),
                None => self.do_without_table(window, seeker),
            }
        }
        self.at_stage(window, seeker)
    }

    fn at_stage(&mut self, window: Window, seeker: &Seeker) -> Result<(Place, Extent)> {
        match self.stage {
            Stage::Preamble(0) if self.layout.head_length == 0 => self.below_head(window, seeker),
            Stage::Preamble(0) => self.in_head(window, 0),
            Stage::Preamble(length) => {
                let extent = line(window, 0)?;
                self.stage = Stage::Preamble(length.saturating_sub(extent.whole));
                let place = Place::Legend(length);
                Ok((if self.layout.legend.contains(&place) { place } else { Place::Aside }, extent))
            }
            Stage::Head(passed) => self.in_head(window, passed),
            _ => self.below_head(window, seeker),
        }
    }

    fn adopt(
        &mut self,
        head: &Head,
        window: Window,
        title: Option<Label>,
        is_sbtab: bool,
        seeker: &Seeker,
    ) {
        let Seeker { is_sheet, units, declarations } = *seeker;
        let mut layout = Layout::of_names(head, is_sbtab, units, declarations);
        layout.complete(head, title, is_sheet, units, declarations);
        for name in layout.columns.iter().flat_map(|column| &column.declared_as) {
            if !self.matched.contains(name) {
                self.matched.push(name.clone());
            }
        }
        let preamble = head.preamble(window).bytes;
        let lengths =
            head.legend.iter().flatten().map(|entry| head.names.distance_from(entry.line));
        layout.legend_text =
            preamble[preamble.len() - lengths.max().unwrap_or_default()..].to_vec();
        self.has_units |= layout.has_units();
        self.stage = Stage::Preamble(head.names.distance_from(window.bytes));
        (self.layout, self.false_headers, self.is_closed) = (layout, 0, false);
    }

    fn do_without_table(&mut self, window: Window, seeker: &Seeker) {
        let row = PeekedRow::best(window, seeker.is_sheet);
        self.layout = Layout::none(row.map_or(Separator::TAB, |row| row.separator));
        self.stage = Stage::Data { follows_gap: false };
    }

    /// Splits a row. Where there is nothing to convert, a quote that is never closed does no harm.
    fn split(&mut self, window: Window) -> Result<Extent> {
        split(window, self.layout.separator, &mut self.cells).or_else(|error| {
            let has_label = self.layout.columns.iter().any(|column| column.sound_unit().is_some());
            if has_label || self.layout.has_units() {
                return Err(error);
            }
            self.cells.clear();
            line(window, 0)
        })
    }

    fn in_head(&mut self, window: Window, passed: usize) -> Result<(Place, Extent)> {
        let (place, extent) = match passed {
            0 => {
                let extent = self.split(window)?;
                self.cells = self.layout.columns.iter().map(|column| column.cell).collect();
                (Place::Header, extent)
            }
            _ if self.layout.units_row == Some(passed) => {
                let extent = self.split(window)?;
                self.fill_gaps();
                (Place::Units, extent)
            }
            _ => (Place::Aside, line(window, 0)?),
        };
        let passed = passed + extent.whole;
        let is_over = passed >= self.layout.head_length;
        self.stage = if is_over { Stage::Data { follows_gap: false } } else { Stage::Head(passed) };
        Ok((place, extent))
    }

    fn below_head(&mut self, window: Window, seeker: &Seeker) -> Result<(Place, Extent)> {
        let follows_gap = self.stage == Stage::Data { follows_gap: true };
        // A stray cell can lie a million empty rows down, so those are passed in one step.
        if let whole @ 2.. = window.bytes.iter().take_while(|&&byte| byte == b'\n').count() {
            self.stage = Stage::Data { follows_gap: true };
            return Ok((Place::Aside, Extent { text: whole - 1, whole }));
        }
        if self.layout.rests_on_legend
            && let Some(found) = self.under_legend(window, seeker)?
        {
            return Ok(found);
        }
        if is_comment(window.bytes) && self.is_only_comment(window) {
            let extent = line(window, 0)?;
            if self.may_be_names(window, extent, seeker)
                && self.starts_table(window, follows_gap, seeker)
            {
                return self.at_stage(window, seeker);
            }
            if self.layout.columns.is_empty() {
                // The header may lie below more comments than the window shows.
                self.stage = Stage::Data { follows_gap: true };
            }
            let Some(row) = PeekedRow::first(window, self.layout.separator) else {
                return Ok((Place::Aside, extent));
            };
            return Ok((place_of_comment(&self.layout, &row, follows_gap, seeker.units), extent));
        }
        let extent = self.split(window)?;
        let text = &window.bytes[..extent.text];
        let is_empty = opening(text).is_empty();
        self.stage = Stage::Data { follows_gap: is_empty };
        if is_empty {
            return Ok((Place::Aside, extent));
        }
        let has_quantity = |(column, cell): (&Column, &Cell)| {
            column.has_units_in_cells() && Figure::read(cell.of(text)).is_some()
        };
        let has_numbers = self.cells.iter().any(|cell| Numeral::read(cell.of(text)).is_some())
            || self.layout.columns.iter().zip(&self.cells).any(has_quantity);
        // A header may start with the number of its block.
        let ends_in_word = || {
            self.cells
                .iter()
                .rfind(|cell| !cell.is_empty())
                .is_some_and(|cell| cell.of(text)[0].is_ascii_alphabetic())
        };
        let may_be_header = follows_gap
            || !has_numbers
            || (self.layout.units_row.is_some() && ends_in_word() && self.is_prose(text));
        if may_be_header && self.starts_table(window, follows_gap, seeker) {
            return self.at_stage(window, seeker);
        }
        if self.is_closed && has_numbers && !has_shape_of_data(&self.layout, &self.cells, text) {
            return Ok((Place::Stray, extent));
        }
        if !has_numbers {
            self.is_closed |= self.layout.site != Site::Sbtab && is_end_mark(text);
            return self.without_numbers(window, extent, follows_gap, seeker);
        }
        if follows_gap
            && self.layout.unit_columns.is_empty()
            && self.layout.site != Site::Sbtab
            && are_years(self.cells.iter().map(|cell| cell.of(text)))
            && !self.layout.columns.iter().any(|it| WORDS.names.years.has(&it.header.key))
            && !self.layout.is_stray(self.cells.len())
            && let Some(row) = PeekedRow::first(window, self.layout.separator)
            && is_above_data(&self.layout, &row, seeker.units)
        {
            self.adopt(&Head::of_one_row(row), window, None, false, seeker);
            self.layout.is_doubtful = true;
            return self.at_stage(window, seeker);
        }
        if follows_gap && (self.layout.is_stray(self.cells.len()) || self.is_prose(text)) {
            self.stage = Stage::Data { follows_gap };
            return Ok((Place::Stray, extent));
        }
        self.fill_gaps();
        Ok((Place::Data, extent))
    }

    /// Among data whose units stand in a legend, a row that repeats the names or starts another legend.
    fn under_legend(&mut self, window: Window, seeker: &Seeker) -> Result<Option<(Place, Extent)>> {
        let extent = line(window, 0)?;
        let text = &window.bytes[..extent.text];
        if text == self.layout.header_text && !text.is_empty() {
            return self.in_head(window, 0).map(Some);
        }
        let again = window.bytes.strip_prefix(&*self.layout.legend_text);
        if !self.layout.legend_text.is_empty()
            && again.is_some_and(|rest| rest.starts_with(&self.layout.header_text))
        {
            self.stage = Stage::Preamble(self.layout.legend_text.len());
            return self.at_stage(window, seeker).map(Some);
        }
        if self.false_headers >= MAX_FALSE_HEADERS || !may_describe(text) {
            return Ok(None);
        }
        let is_data = |row: &PeekedRow| {
            row.cells.len() == self.layout.columns.len()
                && 2 * row.numbers() >= row.cells.len()
                && !is_comment(row.text)
                && !is_numbered(row.text)
        };
        if PeekedRow::first(window, self.layout.separator).is_some_and(|row| is_data(&row)) {
            return Ok(None);
        }
        self.false_headers += 1;
        let is_next = |head: &Head| {
            head.legend.iter().any(Option::is_some)
                && !PeekedRow::all(head.preamble(window), self.layout.separator)
                    .any(|row| is_data(&row))
        };
        let Some(head) = first_head(seeker, window).filter(is_next) else { return Ok(None) };
        self.adopt(&head, window, None, false, seeker);
        self.at_stage(window, seeker).map(Some)
    }

    /// Whether a comment is the last of its block, or has only a row of units after it.
    fn may_be_names(&self, window: Window, extent: Extent, seeker: &Seeker) -> bool {
        let next = window.after(extent.whole);
        let is_last_but_one =
            || line(next, 0).is_ok_and(|extent| !is_comment(&next.bytes[extent.whole..]));
        let has_units = |row| Head::new(row, seeker.units).units.is_some();
        !is_comment(next.bytes)
            || (self.layout.site != Site::Sbtab
                && self.false_headers < MAX_FALSE_HEADERS
                && is_last_but_one()
                && PeekedRow::best(window, seeker.is_sheet).is_some_and(has_units))
    }

    /// Whether a row has words in most columns of numbers, and so has their count by chance.
    fn is_prose(&self, text: &[u8]) -> bool {
        let columns = self.layout.columns.iter().zip(&self.cells);
        let cells = columns.filter(|pair| pair.0.sample.numbers > 0).map(|pair| pair.1.of(text));
        // The `mm` of `Width,12.4,mm` marks no missing value.
        let starts_with_word =
            self.layout.columns.first().zip(self.cells.first()).is_some_and(|(column, cell)| {
                column.sample.numbers > 0 && !may_be_value(cell.of(text))
            });
        let is_word = |cell: &&[u8]| {
            !may_be_value(cell) && !is_blank(cell) && (!is_marker(cell) || starts_with_word)
        };
        2 * cells.clone().filter(is_word).count() > cells.count()
    }

    /// A row among the data that has no number: a header without units, a caption, a footnote or data.
    fn without_numbers(
        &mut self,
        window: Window,
        extent: Extent,
        follows_gap: bool,
        seeker: &Seeker,
    ) -> Result<(Place, Extent)> {
        let (layout, text) = (&self.layout, &window.bytes[..extent.text]);
        // A caption may stand between the gap and the next header.
        let is_caption = self.cells.iter().skip(1).all(|cell| cell.is_empty());
        // An aligned line of prose may have a word such as `50ml/min`.
        let is_wordy = !self.cells.iter().any(|cell| may_be_value(cell.of(text)))
            || (layout.separator.is_spaces()
                && self.cells.len() != layout.columns.len()
                && self.is_prose(text));
        let is_note = is_wordy
            && layout.site != Site::Sbtab
            && layout.columns.len() > 1
            && (is_caption || self.cells.len() != layout.columns.len());
        self.stage = Stage::Data { follows_gap: follows_gap && (is_caption || is_note) };
        let row = PeekedRow::first(window, layout.separator).filter(|row| row.offset == 0);
        let row = match row {
            Some(row) if layout.is_header(&row, follows_gap, seeker.declarations) => row,
            Some(row)
                if is_note
                    && follows_gap
                    && (layout.rests_on_legend || is_above_data(layout, &row, seeker.units)) =>
            {
                return Ok((Place::Caption, extent));
            }
            _ if is_note || (self.is_closed && !has_shape_of_data(layout, &self.cells, text)) => {
                return Ok((Place::Aside, extent));
            }
            Some(row) if is_message(layout, &row) => return Ok((Place::Stray, extent)),
            _ => return Ok((Place::Data, extent)),
        };
        let (title, is_sbtab) = (layout.title_in_force().cloned(), layout.site == Site::Sbtab);
        let best = PeekedRow::best(window, seeker.is_sheet).filter(|_| layout.columns.is_empty());
        let row = best.unwrap_or(row);
        let may_be_data = row.marks() == 0 && (layout.may_hold(&row) || layout.rests_on_legend);
        let head = if is_sbtab { Head::of_one_row(row) } else { Head::new(row, seeker.units) };
        self.adopt(&head, window, title, is_sbtab, seeker);
        self.layout.is_doubtful = may_be_data && !self.layout.has_units();
        self.at_stage(window, seeker)
    }

    /// Adopts the table that starts here with a unit above numbers, if one does.
    fn starts_table(&mut self, window: Window, follows_gap: bool, seeker: &Seeker) -> bool {
        if self.layout.site == Site::Sbtab || self.false_headers >= MAX_FALSE_HEADERS {
            return false;
        }
        let Some(own) = PeekedRow::first(window, self.layout.separator) else { return false };
        // Among the data, one word with brackets is more likely a remark than a new header.
        let renamed = self.layout.renamed(&own).count();
        // A table of one column does not show its separator.
        let may_be_wider =
            own.cells.len() == 1 && own.text.iter().any(|byte| b"\t;|".contains(byte));
        let is_new = own.cells.len() != self.layout.columns.len()
            || may_be_wider
            || !self.layout.columns.iter().any(Column::has_figures)
            || renamed > usize::from(!follows_gap && self.layout.has_units())
            || (follows_gap && own.names_units(seeker.declarations));
        // No remark has a row of units below it.
        let is_remark = || {
            self.layout.goes_on_below(&own) && Head::new(own.clone(), seeker.units).units.is_none()
        };
        if !is_new || (!follows_gap && is_remark()) {
            return false;
        }
        self.false_headers += 1;
        let row = PeekedRow::best(window, seeker.is_sheet).filter(|row| row.offset == 0);
        let Some(head) = row.and_then(|row| seeker.at(&row)) else { return false };
        self.adopt(&head, window, None, false, seeker);
        true
    }

    /// Puts the cells of an aligned row that lacks some under the names that they stand below.
    fn fill_gaps(&mut self) {
        if !self.layout.separator.is_spaces() || self.cells.len() >= self.layout.columns.len() {
            return;
        }
        if let Some(cells) = under_names(&self.cells, &self.layout.name_spans, |cell| cell.span) {
            self.cells = cells;
        }
    }

    fn is_only_comment(&self, window: Window) -> bool {
        let layout = &self.layout;
        // A table with a unit column may be SBtab without its marks.
        let may_be_sbtab = layout.site == Site::Sbtab || !layout.unit_columns.is_empty();
        let starts_row = window.bytes.iter().find(|byte| !b"\" ".contains(byte));
        (may_be_sbtab && starts_row == Some(&b'%'))
            || PeekedRow::first(window, layout.separator)
                .is_none_or(|row| row.is_only_comment(layout.columns.len()))
    }
}
