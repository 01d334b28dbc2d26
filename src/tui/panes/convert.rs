//! The Convert tab: the current answer in every common unit of its dimension, and money in the
//! other currencies.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::Request;
use super::detail::Detail;
use super::examples::Examples;
use super::live::CurrentAnswer;
use super::ruler::{Ruler, decades};
use crate::display::{Markup, Role, grouped};
use crate::number::{Format, Notation, Number};
use crate::quantity::{Quantity, Style, Unit};
use crate::session::{Exchanged, Session};
use crate::tui::action::{Action, Pane};
use crate::tui::canvas::{Canvas, split_top};
use crate::tui::list::List;
use crate::tui::text::{Row, cells, joined, padded, row, spaces, span, with_aside};
use crate::tui::theme;
use crate::workbench::Workbench;

const RULER_HEIGHT: u16 = 4;
/// The ruler gives way if it would leave fewer rows than this for the table.
const MIN_TABLE_HEIGHT: u16 = 6;
const MIN_DETAIL_HEIGHT: u16 = 5;
const MIN_BAR_WIDTH: usize = 8;
const SIGN_WIDTH: usize = 2;
const LEGEND: &str = "bars: how far each number is from 1";
const SHEET_INVITATION: &str = "The answer at the cursor shows here, in every common unit.";

#[derive(Debug, Default)]
pub(crate) struct Convert {
    list: List,
    detail: Detail,
    examples: Examples,
}

/// The answer in one unit.
struct Conversion {
    quantity: Quantity,
    /// Where on the ruler the answer would read 1 in this unit.
    size: Option<f64>,
    label: String,
    /// The unit as it is typed after `to`.
    target: String,
    /// Whether the answer itself is in this unit.
    is_own: bool,
}

fn size_of(unit: &Unit) -> Option<f64> {
    decades(&Quantity::new(Number::ONE, unit.clone()))
}

/// The answer's own unit is among them, in its place by size.
fn conversions(answer: &Quantity, session: &Session) -> Vec<Conversion> {
    let own = &answer.unit;
    let is_own = |unit: &Unit| unit.scale().equals(own.scale()) && size_of(unit) == size_of(own);
    let mut units = session.catalog.common_units(own).unwrap_or_default();
    if !units.iter().any(is_own) {
        let at = units.iter().position(|unit| unit.scale().compare(own.scale()).is_gt());
        units.insert(at.unwrap_or(units.len()), own.clone());
    }
    let label = |unit: &Unit| match session.settings().style.unit(unit, false) {
        label if label.is_empty() => "1".to_owned(),
        label => label,
    };
    let converted = |quantity: Quantity| Conversion {
        size: size_of(&quantity.unit),
        label: label(&quantity.unit),
        target: label(&quantity.unit),
        is_own: is_own(&quantity.unit),
        quantity,
    };
    // A currency is a dimension of its own, and so has no place on the ruler.
    let exchanged = |Exchanged { quantity, target }| Conversion {
        size: None,
        label: label(&quantity.unit),
        target,
        is_own: false,
        quantity,
    };
    let same_dimension = units.iter().filter_map(|unit| answer.convert(unit).ok()).map(converted);
    same_dimension.chain(session.in_other_currencies(answer).into_iter().map(exchanged)).collect()
}

fn written(quantity: &Quantity, style: Style) -> Markup {
    let mut markup = Markup::default();
    markup.quantity(style, quantity);
    markup
}

/// A quantity as the columns of the table.
#[derive(Default)]
struct Columns {
    rounded: bool,
    number: String,
    /// With the gap before it.
    unit: String,
}

impl Columns {
    fn new(quantity: &Quantity, style: Style) -> Self {
        let mut markup = Markup::default();
        let mut columns = Self { rounded: markup.quantity(style, quantity), ..Self::default() };
        for (role, text) in grouped(&markup).runs() {
            if role == Role::Unit { &mut columns.unit } else { &mut columns.number }.push_str(text);
        }
        columns
    }

    /// A number that is too long for `width` loses digits, and never its exponent.
    fn fitted(quantity: &Quantity, style: Style, width: usize) -> Self {
        let most = style.format.digits.min(cells(width).into());
        let shorter = [(Notation::Auto, most.min(5)), (Notation::Scientific, 1)];
        let shorter = shorter.into_iter().flat_map(|(notation, least)| {
            (least..=most).rev().map(move |digits| Format { digits, notation, ..style.format })
        });
        let formats = [style.format].into_iter().chain(shorter);
        let mut all = formats.map(|format| Self::new(quantity, Style { format, ..style }));
        all.find(|columns| columns.number.width() <= width)
            .unwrap_or_else(|| Self::new(quantity, style))
    }
}

/// Each conversion, with a bar from its unit to the answer where there is room; and whether there is.
fn table(
    conversions: &[Conversion],
    ruler: Option<Ruler>,
    workbench: &Workbench,
    width: usize,
) -> (Vec<Row>, bool) {
    let style = workbench.session.settings().style;
    let label_width = conversions.iter().map(|each| each.label.width()).max().unwrap_or(0);
    let room = width.saturating_sub(SIGN_WIDTH + label_width + 2).max(width / 2);
    let columns: Vec<Columns> =
        conversions.iter().map(|each| Columns::fitted(&each.quantity, style, room)).collect();
    let number_width = columns.iter().map(|row| row.number.width()).max().unwrap_or(0).min(room);
    let unit_width = columns.iter().map(|row| row.unit.width()).max().unwrap_or(0) + 2;
    let bar_width = width.saturating_sub(SIGN_WIDTH + number_width + unit_width);
    let ruler = ruler.filter(|_| bar_width >= MIN_BAR_WIDTH && width >= LEGEND.len());
    let rows =
        conversions.iter().zip(columns).map(|(conversion, Columns { rounded, number, unit })| {
            let bar = ruler.zip(conversion.size);
            let role = if conversion.is_own { Role::Number } else { Role::Plain };
            joined([
                padded(workbench.relation(rounded), SIGN_WIDTH, theme::FAINT),
                spaces(number_width.saturating_sub(number.width())).into(),
                span(&number, theme::of(role)).into(),
                padded(&unit, if bar.is_some() { unit_width } else { 0 }, theme::of(Role::Unit)),
                bar.map(|(ruler, size)| ruler.bar(size, cells(bar_width))).unwrap_or_default(),
            ])
        });
    (rows.collect(), ruler.is_some())
}

impl Convert {
    pub(crate) fn update(
        &mut self,
        action: &Action,
        current: &CurrentAnswer,
        session: &Session,
    ) -> Option<Request> {
        let conversions = match current {
            CurrentAnswer::Quantity(answer) => conversions(answer, session),
            CurrentAnswer::Examples => return self.examples.update(action, session),
            CurrentAnswer::Nothing | CurrentAnswer::Other(_) => return None,
        };
        let selected = conversions.get(self.list.selected);
        match *action {
            Action::Move(direction, stride) => self.list.step(direction, stride, conversions.len()),
            Action::Select(_, at) => self.list.selected = at,
            Action::ScrollDetail(direction) => self.detail.scroll(direction),
            Action::Accept => {
                let Conversion { quantity, target, .. } = selected?;
                return Some(Request::naming(&quantity.unit, target, session, Request::ConvertTo));
            }
            Action::Copy => {
                let text = written(&selected?.quantity, session.settings().style);
                return Some(Request::Copy(text.text().to_owned()));
            }
            _ => {}
        }
        None
    }

    pub(crate) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        current: &CurrentAnswer,
        workbench: &Workbench,
        focused: bool,
    ) {
        let answer = match current {
            CurrentAnswer::Quantity(answer) => answer,
            CurrentAnswer::Examples => return self.examples.draw(canvas, area, workbench, focused),
            CurrentAnswer::Nothing => return canvas.put_remark(area, SHEET_INVITATION),
            CurrentAnswer::Other(text) => {
                return canvas.put_remark(area, &format!("{text}: this has no unit to convert."));
            }
        };
        let (style, width) = (workbench.session.settings().style, usize::from(area.width));
        let (heading, mut rest) = split_top(area, if area.height > 16 { 2 } else { 1 });
        let name = span(&workbench.quantity_name(answer).unwrap_or_default(), theme::FAINT);
        canvas.put(heading, with_aside(row(&grouped(&written(answer, style))), name, width));

        let conversions = conversions(answer, &workbench.session);
        let marks: Vec<_> =
            conversions.iter().map(|each| (each.size, each.label.as_str())).collect();
        // A lone unit, as a currency is, has none to be compared with.
        let ruler = decades(answer)
            .filter(|_| marks.iter().filter_map(|mark| mark.0).count() > 1)
            .map(|answer| Ruler::new(answer, marks.iter().filter_map(|mark| mark.0)));
        if let Some(ruler) = ruler.filter(|_| rest.height >= RULER_HEIGHT + MIN_TABLE_HEIGHT) {
            let format = Format { digits: 3, notation: Notation::Auto, ..style.format };
            let label = grouped(&written(answer, Style { format, ..style }));
            let selected = focused.then_some(self.list.selected);
            canvas.put_rows(rest, ruler.rows(&marks, selected, label.text(), area.width));
            rest = split_top(rest, RULER_HEIGHT).1;
        }
        if conversions.iter().any(|each| each.quantity.dimension() != answer.dimension()) {
            let source = format!("ECB rates of {}", workbench.session.date_of_rates());
            canvas.put(rest, span(&source, theme::FAINT));
            rest = split_top(rest, 1).1;
        }
        let (table, has_bars) = table(&conversions, ruler, workbench, width);
        if has_bars && rest.height > MIN_TABLE_HEIGHT {
            canvas.put_right(rest, span(LEGEND, theme::FAINT));
            rest = split_top(rest, 1).1;
        }
        self.list.draw(canvas, rest, (Pane::Convert, focused), table.len(), |at| table[at].clone());

        // Room that is left over tells of the selected unit, or else of the answer's own.
        let spare = split_top(rest, cells(table.len() + 1)).1;
        let own = conversions.iter().find(|each| each.is_own);
        let shown = if focused { conversions.get(self.list.selected) } else { own };
        let named = shown.filter(|_| spare.height >= MIN_DETAIL_HEIGHT);
        // A label in another tool's notation may be the name of some other unit here.
        let profile = named.and_then(|each| {
            let profile = workbench.session.find_profile(&each.label)?;
            let unit = profile.unit.as_ref().ok()?;
            (unit.dimension() == answer.dimension() && size_of(unit) == each.size)
                .then_some(profile)
        });
        if let Some(profile) = profile {
            self.detail.draw(canvas, spare, &profile, &workbench.session, (Pane::Convert, focused));
        }
    }
}
