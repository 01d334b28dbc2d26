//! The Convert tab: the current answer in every common unit of its dimension.

use ratatui::layout::Rect;

use super::Request;
use super::ruler::{Ruler, decades};
use crate::display::{Markup, Role};
use crate::number::{Format, Notation, Number};
use crate::quantity::{Quantity, Style};
use crate::session::Session;
use crate::tui::action::{Action, Pane};
use crate::tui::canvas::{Canvas, split_top};
use crate::tui::list::List;
use crate::tui::text::{Row, cells, joined, padded, row, spaces, span, with_aside};
use crate::tui::theme;

/// The rows of the ruler, with a blank one after it.
const RULER_HEIGHT: u16 = 5;
const MIN_BAR_WIDTH: usize = 8;

#[derive(Debug, Default)]
pub(crate) struct Convert {
    list: List,
}

/// The answer in one unit.
struct Conversion {
    quantity: Quantity,
    /// Where the answer would read 1 in this unit, on the ruler.
    size: Option<f64>,
    label: String,
}

/// From the smallest unit to the largest, with the answer's own among them.
fn conversions(answer: &Quantity, session: &Session) -> Vec<Conversion> {
    let style = session.settings().style;
    let mut units = session.catalog.common_units(&answer.unit).unwrap_or_default();
    if units.iter().all(|unit| unit.to_string() != answer.unit.to_string()) {
        let at = units.iter().position(|unit| unit.scale().compare(answer.unit.scale()).is_gt());
        units.insert(at.unwrap_or(units.len()), answer.unit.clone());
    }
    let quantities = units.iter().filter_map(|unit| answer.convert(unit).ok());
    let conversion = |quantity: Quantity| Conversion {
        size: decades(&Quantity::new(Number::ONE, quantity.unit.clone())),
        label: if quantity.unit.is_none() {
            "1".to_owned()
        } else {
            style.unit(&quantity.unit, false)
        },
        quantity,
    };
    quantities.map(conversion).collect()
}

fn written(quantity: &Quantity, style: Style) -> (Markup, bool) {
    let mut markup = Markup::default();
    let rounded = markup.quantity(style, quantity);
    (markup, rounded)
}

/// The number and the unit apart. A number too long for `width` loses digits, never its exponent.
fn columns(quantity: &Quantity, style: Style, width: usize) -> (Row, Row) {
    let digits = style.format.digits.min(cells(width).into());
    let shorter = [Notation::Auto, Notation::Scientific].into_iter().flat_map(|notation| {
        let least = if notation == Notation::Auto { digits.min(5) } else { 1 };
        (least..=digits).rev().map(move |digits| Format { digits, notation, ..style.format })
    });
    let mut parts = (Row::default(), Row::default());
    for format in [style.format].into_iter().chain(shorter) {
        let (markup, rounded) = written(quantity, Style { format, ..style });
        parts = (span(if rounded { "≈" } else { "" }, theme::FAINT).into(), Row::default());
        for (role, text) in markup.runs() {
            let part = if role == Role::Unit { &mut parts.1 } else { &mut parts.0 };
            part.push_span(span(
                text,
                theme::of(if role == Role::Unit { role } else { Role::Plain }),
            ));
        }
        if parts.0.width() <= width {
            break;
        }
    }
    parts
}

impl Convert {
    pub(crate) fn update(
        &mut self,
        action: &Action,
        answer: Option<&Quantity>,
        session: &Session,
    ) -> Option<Request> {
        let (conversions, style) = (conversions(answer?, session), session.settings().style);
        let selected = conversions.get(self.list.selected);
        match *action {
            Action::Move(direction, stride) => self.list.step(direction, stride, conversions.len()),
            Action::Select(_, at) => self.list.selected = at,
            Action::Accept => return Some(Request::ConvertTo(selected?.label.clone())),
            Action::Copy => {
                return Some(Request::Copy(
                    written(&selected?.quantity, style).0.text().to_owned(),
                ));
            }
            _ => {}
        }
        None
    }

    pub(crate) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        answer: Option<&Quantity>,
        session: &Session,
        focused: bool,
    ) {
        let Some(answer) = answer else {
            return canvas.put_remark(
                area,
                "Type a quantity, such as 3 cups or 120 km/h, to see it here in every common unit.",
            );
        };
        let (conversions, style) = (conversions(answer, session), session.settings().style);
        let width = usize::from(area.width);
        let (heading, mut rest) = split_top(area, if area.height > 8 { 2 } else { 1 });
        let name = session.catalog.quantity_name(&answer.unit).unwrap_or_default();
        canvas.put(
            heading,
            with_aside(row(&written(answer, style).0), span(&name, theme::FAINT), width),
        );

        let ruler = decades(answer).map(|answer| {
            Ruler::new(answer, conversions.iter().filter_map(|conversion| conversion.size))
        });
        if rest.height >= RULER_HEIGHT + 6 {
            let place;
            (place, rest) = split_top(rest, RULER_HEIGHT);
            self.draw_ruler(canvas, place, ruler, (answer, &conversions), style, focused);
        }

        let label_width = conversions
            .iter()
            .map(|conversion| span(&conversion.label, theme::FAINT).width())
            .max()
            .unwrap_or(0);
        let room = width.saturating_sub(label_width + 2).max(width / 2);
        let table: Vec<_> = conversions
            .iter()
            .map(|conversion| columns(&conversion.quantity, style, room))
            .collect();
        let number_width = table.iter().map(|row| row.0.width()).max().unwrap_or(0);
        let unit_width = table.iter().map(|row| row.1.width()).max().unwrap_or(0) + 1;
        let bar_width = width.saturating_sub(number_width + unit_width);
        self.list.draw(canvas, rest, (Pane::Convert, focused), table.len(), |at| {
            let (number, unit) = table[at].clone();
            let bar = ruler.zip(conversions[at].size).filter(|_| bar_width >= MIN_BAR_WIDTH);
            let bar = bar.map(|(ruler, size)| {
                joined([
                    padded("", unit_width - unit.width(), theme::FAINT),
                    ruler.bar(size, cells(bar_width)),
                ])
            });
            joined(
                [spaces(number_width - number.width()).into(), number, unit].into_iter().chain(bar),
            )
        });
    }

    fn draw_ruler(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        ruler: Option<Ruler>,
        (answer, conversions): (&Quantity, &[Conversion]),
        style: Style,
        focused: bool,
    ) {
        let Some(ruler) = ruler else {
            return canvas.put_remark(split_top(area, 2).1, "Zero has no place on a log scale.");
        };
        let marks: Vec<_> = conversions
            .iter()
            .filter_map(|conversion| Some((conversion.size?, conversion.label.as_str())))
            .collect();
        let format = Format { digits: 3, notation: Notation::Auto, ..style.format };
        let label = Style { format, ..style }.quantity(answer);
        canvas.put_rows(
            area,
            ruler.rows(&marks, focused.then_some(self.list.selected), &label, area.width),
        );
    }
}
