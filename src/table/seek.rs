//! Finds the head of a table among the rows at the start of a text, whatever stands above it.
//!
//! A head has a unit above numbers, and no better head between itself and those. Where there is none,
//! the widest row of names above figures is taken, since its cells may name their own units,
//! or else rows that name theirs do without a head.

use super::brackets::brackets;
use super::cells::Separator;
use super::declarations::Declarations;
use super::figure::Figure;
use super::head::Head;
use super::header::Header;
use super::input::{Window, text_of};
use super::layout::Layout;
use super::numeral::Numeral;
use super::peek::{PeekedRow, WITNESSES, is_comment};
use super::site::{Joint, Site};
use super::units::Units;

/// How many rows of text may stand above a header.
const MAX_PREAMBLE_ROWS: usize = 2000;
/// How many of them are looked at closely, which means looking up their words.
const MAX_TRIALS: usize = 100;
/// How many rows of data such a look takes in.
const TRIAL_ROWS: usize = 20;
/// How many rows without a number may follow a header that is plainly one.
const MAX_LEAD_ROWS: usize = 200;

pub(super) struct Seeker<'a> {
    pub(super) is_sheet: bool,
    pub(super) units: &'a Units<'a>,
    pub(super) declarations: &'a Declarations,
}

/// Whether a row has no more cells than a header names, but for one that names the row.
fn fits(row: &PeekedRow, header: &PeekedRow) -> bool {
    let last = row.width().saturating_sub(1);
    last <= header.cells.len() && (header.cells.len() > 1 || last == 0)
}

/// Whether a row is a title with as many cells as the names below it, and would give its unit to a column
/// of dates or ids: `Rainfall (mm), Oxford` above `Year,Total`. A space follows its commas, and not theirs.
fn is_title_above_names(row: &PeekedRow) -> bool {
    let spaced = |row: &PeekedRow| memchr::memmem::find_iter(row.text, b", ").count();
    let is_misplaced = |(above, name): (&[u8], &[u8])| {
        let header = Header::read(&text_of(name));
        header.is_label_or_date() && header.key.len() > 2 && !brackets(&text_of(above)).is_empty()
    };
    let is_names = |next: PeekedRow| {
        !next.has_figures() && spaced(&next) == 0 && row.texts().zip(next.texts()).any(is_misplaced)
    };
    row.separator == Separator::COMMA && spaced(row) > 0 && row.following(1).any(is_names)
}

impl Seeker<'_> {
    pub(super) fn rows<'w>(
        &self,
        window: Window<'w>,
    ) -> impl Iterator<Item = PeekedRow<'w>> + use<'w> {
        let is_sheet = self.is_sheet;
        let next = move |row: &PeekedRow<'w>| PeekedRow::best(row.rest, is_sheet);
        std::iter::successors(PeekedRow::best(window, is_sheet), next).take(MAX_PREAMBLE_ROWS)
    }

    /// The header below an SBtab title.
    pub(super) fn below_title<'w>(&self, window: Window<'w>) -> Option<Head<'w>> {
        let mut rows = self.rows(window).filter(|row| !is_comment(row.text)).peekable();
        while let Some(row) = rows.next() {
            let is_caption = |next: &PeekedRow| {
                next.marks() > 0 || (next.filled() > row.filled() && !next.has_numbers())
            };
            if row.marks() > 0 || !rows.peek().is_some_and(is_caption) {
                return Some(Head::of_one_row(row));
            }
        }
        None
    }

    /// The head of the first table in a text without a title.
    pub(super) fn first<'w>(&self, window: Window<'w>) -> Option<Head<'w>> {
        let (mut widest, mut first, mut trials) = (None::<PeekedRow>, None, 0);
        for row in self.rows(window) {
            if row.marks() > 0 && row.filled() > 1 && !is_comment(row.text) {
                return Some(Head::of_one_row(row));
            }
            if self.may_be_header(&row) {
                if let Some(head) = self.at(&row) {
                    return Some(head);
                }
                trials += 1;
                let rank = |row: &PeekedRow| (row.filled(), !is_comment(row.text));
                let is_wider = widest.as_ref().is_none_or(|widest| rank(&row) > rank(widest));
                if is_wider && !row.has_numbers() {
                    widest = Some(row.clone());
                }
            }
            if trials >= MAX_TRIALS {
                break;
            }
            if first.is_none() && !is_comment(row.text) {
                first = Some(row);
            }
        }
        let names = widest.or(first.filter(|row| !row.has_numbers()));
        let head = names.map(|names| Head::new(names, self.units));
        self.nameless(window, head.as_ref()).or_else(|| Some(self.unless_data(head?, window)))
    }

    /// Does without a head whose row has the units of the next in its cells: `Mon,20 °C`.
    fn unless_data<'w>(&self, head: Head<'w>, window: Window<'w>) -> Head<'w> {
        let unit =
            |cell: &'w [u8]| Some(&cell[Figure::read(cell).filter(Figure::has_unit)?.unit.range()]);
        let is_alike = |next: PeekedRow<'w>| {
            let is_unit = |text: &[u8]| self.units.spelling(text, Site::Column).is_unit();
            let mut pairs = head.names.texts().map(unit).zip(next.texts().map(unit));
            pairs.any(|(own, below)| own == below && own.is_some_and(is_unit))
        };
        if head.data().next().is_some_and(is_alike) {
            return Head::nameless(&head.names, window);
        }
        head
    }

    /// The head of a list such as `mass,5,kg` or `Mass (kg),5`, which starts with its data or with years. It is
    /// taken in place of a `later` head that is only a row of words among those.
    fn nameless<'w>(&self, window: Window<'w>, later: Option<&Head<'w>>) -> Option<Head<'w>> {
        let is_data = |row: &PeekedRow| row.has_numbers() && !is_comment(row.text);
        let first = self.rows(window).find(is_data).filter(|row| !row.separator.is_spaces())?;
        let start = first.distance_from(window.bytes);
        if let Some(later) = later {
            let is_first = later.names.distance_from(window.bytes) < start;
            let is_title = later.names.filled() < 2;
            let has_own_units = || {
                let layout = self.layout_of(later);
                layout.has_units()
                    && (is_first || layout.row_labels.is_none() || later.names.offset > 0)
            };
            if (is_first && !is_title) || has_own_units() {
                return None;
            }
        }
        let head = if first.has_only_years() && !first.names_units(self.declarations) {
            Head::of_one_row(first)
        } else {
            Head::nameless(&first, window)
        };
        (!self.layout_of(&head).unit_columns.is_empty()).then_some(head)
    }

    pub(super) fn layout_of(&self, head: &Head) -> Layout {
        let mut layout = Layout::of_names(head, false, self.units, self.declarations);
        layout.complete(head, None, self.is_sheet, self.units, self.declarations);
        layout
    }

    /// The head that starts with this row, if it has a unit above numbers.
    pub(super) fn at<'w>(&self, row: &PeekedRow<'w>) -> Option<Head<'w>> {
        let (head, units) = self.with_units(row)?;
        let after = if head.units.is_some() { head.body } else { row.rest };
        let wordy = PeekedRow { rest: after, ..row.clone() }.following(self.reach(row));
        let count = wordy.take_while(|row| !row.has_numbers()).count();
        let is_outdone = self.rows(after).take(count).any(|next| {
            let is_wider = head.units.is_none() && next.filled() > row.filled();
            next.marks() > 1 || is_wider || self.with_units(&next).is_some()
        });
        let has_more_units =
            |next: PeekedRow| self.with_units(&next).is_some_and(|found| found.1 > units);
        let mut comments = self
            .rows(after)
            .take(WITNESSES)
            .take_while(|next| is_comment(next.text) && !next.has_numbers());
        // A comment that mentions a unit is no header if another row of names follows it, or a comment with more.
        let is_remark = is_comment(row.text)
            && head.units.is_none()
            && (count > 0 || comments.any(has_more_units));
        (!is_outdone && !is_remark).then_some(head)
    }

    /// The same whatever follows it, with the number of its columns that name a unit.
    fn with_units<'w>(&self, row: &PeekedRow<'w>) -> Option<(Head<'w>, usize)> {
        if !self.may_be_header(row) {
            return None;
        }
        let head = Head::new(row.clone(), self.units);
        let mut layout = Layout::of_names(&head, false, self.units, self.declarations);
        let trial_rows = TRIAL_ROWS + self.reach(row) - WITNESSES;
        layout.sample(&head, trial_rows, self.is_sheet, self.units, self.declarations);
        let has_known_unit = |row: PeekedRow| {
            let mut cells = layout.unit_columns.iter().map_while(|&at| row.text_at(at));
            cells.any(|text| {
                (text == b"1" || Numeral::read(text).is_none())
                    && self.units.spelling(text, layout.site).is_unit()
            })
        };
        let has_numbers = row.has_numbers();
        let has_own = layout.columns.iter().enumerate().any(|(at, column)| {
            // Among `Rate (Hz),100` and the like, only what stands above a number is a header.
            let is_above_number = || {
                let mut below = head.data().take(trial_rows).filter_map(|row| row.text_at(at));
                below
                    .find(|text| !text.is_empty())
                    .is_some_and(|text| Numeral::read(text).is_some())
            };
            // Among `Rice 5 kg` and the like, only brackets make a header.
            let is_bare =
                column.own_unit.as_ref().is_some_and(|own| own.spelling.joint != Joint::Apart);
            // `Mode,TGA 1000 °C` is one of a list of settings, of which few are numbers.
            let is_among_settings =
                row.filled() == 2 && column.sample.texts > column.sample.numbers;
            column.names_unit()
                && (!has_numbers || is_above_number())
                && (!is_bare || (column.sample.numbers > 0 && !is_among_settings))
        });
        (has_own || head.data().take(trial_rows).any(has_known_unit))
            .then(|| (head, layout.columns.iter().filter(|column| column.names_unit()).count()))
    }

    /// How many rows below a header have a say in it. Those below a full row that names units may be
    /// without values for long, as where a sensor starts late.
    fn reach(&self, row: &PeekedRow) -> usize {
        let is_full = row.filled() > 1 && row.filled() == row.cells.len();
        if !is_full || row.has_numbers() || !row.names_units(self.declarations) {
            return WITNESSES;
        }
        let is_lead = |next: &PeekedRow| next.cells.len() == row.cells.len() && !next.has_numbers();
        WITNESSES.max(row.following(MAX_LEAD_ROWS).take_while(is_lead).count() + 1)
    }

    /// Whether a row is one of names, with figures not far below it.
    pub(super) fn may_be_header(&self, row: &PeekedRow) -> bool {
        let has_units_below = || Head::new(row.clone(), self.units).units.is_some();
        let is_data =
            row.has_numbers() && !row.names_units(self.declarations) && !has_units_below();
        if is_data || is_title_above_names(row) {
            return false;
        }
        let data = row.following(self.reach(row)).find(PeekedRow::has_numbers);
        let data = data.or_else(|| row.following(1).find(PeekedRow::has_figures));
        data.is_some_and(|data| fits(&data, row))
    }
}
