//! A logarithmic ruler: where a quantity lies among the sizes of some units.

use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::display::Role;
use crate::quantity::Quantity;
use crate::tui::text::{Row, spaces, span};
use crate::tui::theme;

/// The decimal logarithm of a quantity's size in base units. Zero has none.
pub(super) fn decades(quantity: &Quantity) -> Option<f64> {
    let size = quantity.base_value().ok().filter(|size| !size.is_zero())?;
    // An exact number can lie beyond the floats.
    let log = size.to_f64().abs().log10();
    Some(if log.is_finite() { log } else { size.magnitude().into() })
}

/// The decades that a ruler spans, and the answer's place among them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler {
    low: f64,
    high: f64,
    answer: f64,
}

impl Ruler {
    pub(super) fn new(answer: f64, sizes: impl Iterator<Item = f64>) -> Self {
        let (low, high) =
            sizes.fold((answer, answer), |(low, high), size| (low.min(size), high.max(size)));
        let margin = (1.0 - (high - low)).max(0.0) / 2.0;
        Self { low: low - margin, high: high + margin, answer }
    }

    fn column(self, size: f64, width: u16) -> usize {
        let last = width.saturating_sub(1);
        let place = (size - self.low) / (self.high - self.low) * f64::from(last);
        (0..last).take_while(|&column| f64::from(column) + 0.5 <= place).count()
    }

    /// Two rows of labels, the scale, and the answer's label. Where labels would collide, the
    /// selected one wins, and then those nearest the answer.
    pub(super) fn rows(
        self,
        marks: &[(Option<f64>, &str)],
        selected: Option<usize>,
        answer: &str,
        width: u16,
    ) -> [Row; 4] {
        let mut marks: Vec<_> = (0..)
            .zip(marks)
            .filter_map(|(at, &(size, label))| Some((size?, label, Some(at) == selected)))
            .collect();
        let distance = |size: f64| (size - self.answer).abs();
        marks.sort_by(|left, right| {
            right.2.cmp(&left.2).then(distance(left.0).total_cmp(&distance(right.0)))
        });
        let mut scale = vec![Span::styled("─", theme::FAINT); width.into()];
        let mut lanes = [Lane::default(), Lane::default()];
        for (size, label, is_selected) in marks {
            let column = self.column(size, width);
            let style = if is_selected { theme::SELECTED } else { theme::of(Role::Unit) };
            let is_labelled =
                lanes.iter_mut().any(|lane| lane.place(span(label, style), column, width));
            if let Some(tick) =
                scale.get_mut(column).filter(|tick| tick.content == "─" || is_labelled)
            {
                *tick = Span::styled("┴", if is_labelled { Style::new() } else { theme::FAINT });
            }
        }
        let column = self.column(self.answer, width);
        if let Some(tick) = scale.get_mut(column) {
            *tick = Span::styled("●", theme::MARKER);
        }
        let mut below = Lane::default();
        below.place(span(answer, theme::MARKER), column, width);
        let legend = format!("log scale, {:.0} decades", self.high - self.low);
        let far_end = if column < usize::from(width / 2) { width.into() } else { 0 };
        if self.high - self.low >= 1.5 {
            below.place(span(&legend, theme::FAINT), far_end, width);
        }
        let [near, far] = lanes;
        [far.into_row(), near.into_row(), scale.into(), below.into_row()]
    }

    /// A bar from one unit's size to the answer.
    pub(super) fn bar(self, size: f64, width: u16) -> Row {
        let (unit, answer) = (self.column(size, width), self.column(self.answer, width));
        let bar = "━".repeat(unit.abs_diff(answer));
        let marker = Span::styled("│", theme::MARKER);
        if unit < answer {
            vec![spaces(unit), Span::styled(bar, theme::ABOVE), marker].into()
        } else {
            vec![spaces(answer), marker, Span::styled(bar, theme::BELOW)].into()
        }
    }
}

/// A row of labels that keep clear of each other.
#[derive(Default)]
struct Lane(Vec<(Range<usize>, Span<'static>)>);

impl Lane {
    /// Centres a label on a column, if there is room.
    fn place(&mut self, label: Span<'static>, column: usize, width: u16) -> bool {
        let length = label.content.width();
        let Some(last_start) = usize::from(width).checked_sub(length) else { return false };
        let start = column.saturating_sub(length.saturating_sub(1) / 2).min(last_start);
        let is_free =
            self.0.iter().all(|(taken, _)| start > taken.end || start + length < taken.start);
        if is_free {
            self.0.push((start..start + length, label));
        }
        is_free
    }

    fn into_row(mut self) -> Row {
        self.0.sort_by_key(|label| label.0.start);
        let mut end = 0;
        let spans = self.0.into_iter().flat_map(|(place, label)| {
            [spaces(place.start - std::mem::replace(&mut end, place.end)), label]
        });
        spans.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_ratios_are_equally_far_apart() {
        // Six decades over 30 steps: five cells to a decade, so 10 m lies five cells past 1 m.
        let marks = [(Some(-3.0), "mm"), (Some(0.0), "m"), (Some(3.0), "km")];
        let ruler = Ruler::new(1.0, marks.iter().filter_map(|mark| mark.0));
        let [_, labels, scale, _] = ruler.rows(&marks, None, "10 m", 31).map(|row| row.to_string());
        assert_eq!(labels, "mm             m             km");
        assert_eq!(scale, "┴──────────────┴────●─────────┴");
    }
}
