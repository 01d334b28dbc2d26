//! The selected row of a list, and the part of the list that is in view.

use ratatui::layout::Rect;

use super::action::{Action, Direction, Pane, Stride};
use super::canvas::{Canvas, with_padding};
use super::text::Row;

#[derive(Debug, Default)]
pub(super) struct List {
    pub(super) selected: usize,
    first: usize,
    /// The height that it was last drawn at.
    page: usize,
}

impl List {
    pub(super) fn step(&mut self, direction: Direction, stride: Stride, count: usize) {
        let rows = stride.rows(self.page);
        self.selected = direction.along(self.selected, rows, count);
        if stride != Stride::Row {
            self.first = direction.along(self.first, rows, count);
        }
    }

    /// Selects a row, and scrolls until the one before it is at the top.
    pub(super) fn jump(&mut self, row: usize) {
        (self.selected, self.first) = (row, row.saturating_sub(1));
    }

    /// The rows in view, each with its place. The selected one is among them, and so are its
    /// neighbours where there is room.
    pub(super) fn visible(&mut self, area: Rect, count: usize) -> Vec<(usize, Rect)> {
        self.page = area.height.into();
        self.selected = self.selected.min(count.saturating_sub(1));
        let margin = usize::from(self.page > 2);
        self.first = self
            .first
            .max((self.selected + margin + 1).saturating_sub(self.page))
            .min(self.selected.saturating_sub(margin))
            .min(count.saturating_sub(self.page));
        (self.first..count).zip(area.rows()).collect()
    }

    /// Draws the rows in view, which `row` makes from their numbers.
    pub(super) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        (pane, focused): (Pane, bool),
        count: usize,
        mut row: impl FnMut(usize) -> Row,
    ) {
        for (at, place) in self.visible(area, count) {
            canvas.put(place, row(at));
            canvas.on_click(
                with_padding(place),
                Action::on_row(pane, at, focused && at == self.selected),
            );
            if at == self.selected && (focused || pane == Pane::Registry) {
                canvas.select(place, focused);
            }
        }
        canvas.scrollbar(area, self.first, self.page, count);
    }
}
