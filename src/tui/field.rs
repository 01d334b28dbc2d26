//! A line of text that is being edited: the `units>` line, or the search of a pane.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use tui_input::{Input, InputRequest};
use unicode_width::UnicodeWidthStr;

use super::action::Action;
use super::canvas::{Canvas, indented};
use super::text::{Row, cells, span};
use super::theme;
use crate::text::printable;

/// A search runs again at each key, so a stray paste must not make it long.
const MAX_SEARCH_CHARS: usize = 100;

#[derive(Debug, Default)]
pub(super) struct Field {
    input: Input,
    /// How many cells have scrolled out to the left.
    scroll: usize,
}

impl Field {
    pub(super) fn text(&self) -> &str {
        self.input.value()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text().trim().is_empty()
    }

    /// The cursor's offset in bytes.
    pub(super) fn cursor(&self) -> usize {
        let text = self.text();
        text.char_indices().nth(self.input.cursor()).map_or(text.len(), |(at, _)| at)
    }

    pub(super) fn edit(&mut self, request: InputRequest) {
        self.input.handle(request);
    }

    /// Takes the actions that edit a search, and tells whether they changed it.
    pub(super) fn search(&mut self, action: &Action) -> bool {
        let before = self.text().to_owned();
        match action {
            Action::Edit(request) => self.edit(*request),
            Action::Paste(text) => self.insert(text.lines().next().unwrap_or_default()),
            Action::Clear | Action::Close => self.set(""),
            _ => {}
        }
        if let Some((end, _)) = self.text().char_indices().nth(MAX_SEARCH_CHARS) {
            self.replace(end..self.text().len(), "");
        }
        before != self.text()
    }

    pub(super) fn set(&mut self, text: &str) {
        self.replace(0..self.text().len(), text);
    }

    pub(super) fn insert(&mut self, text: &str) {
        self.replace(self.cursor()..self.cursor(), text);
    }

    /// Leaves the cursor after the new text.
    pub(super) fn replace(&mut self, range: Range<usize>, text: &str) {
        let Some((before, after)) =
            self.text().get(..range.start).zip(self.text().get(range.end..))
        else {
            return;
        };
        let cursor = before.chars().count() + text.chars().count();
        let value = [before, text, after].concat();
        self.input = std::mem::take(&mut self.input).with_value(value).with_cursor(cursor);
    }

    /// Draws `styled`, which is the text in its colours, scrolled to the cursor. Gives the place of
    /// each character in view, by its number.
    pub(super) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        styled: &Row,
        focused: bool,
    ) -> Vec<(usize, Rect)> {
        if area.is_empty() {
            return Vec::new();
        }
        let width = usize::from(area.width);
        let column = printable(&self.text()[..self.cursor()]).width();
        self.scroll = self
            .scroll
            .min((styled.width() + 1).saturating_sub(width))
            .clamp((column + 1).saturating_sub(width), column);
        let (mut places, mut start, mut number) = (Vec::new(), 0, 0);
        for grapheme in styled.styled_graphemes(Style::new()) {
            let end = start + grapheme.symbol.width();
            if end > self.scroll + width {
                break;
            }
            if let Some(offset) = start.checked_sub(self.scroll) {
                let place = indented(area, cells(offset));
                canvas.put(place, Span::styled(grapheme.symbol.to_owned(), grapheme.style));
                places.push((number, place));
            }
            (start, number) = (end, number + grapheme.symbol.chars().count());
        }
        places.push((number, indented(area, cells(start.saturating_sub(self.scroll)))));
        if focused {
            canvas.cursor = Some(Position::new(area.x + cells(column - self.scroll), area.y));
        }
        places
    }

    /// Draws it as a search, with `invitation` in its place while it is empty, and the count of
    /// what it finds.
    pub(super) fn draw_search(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        invitation: &str,
        count: Option<usize>,
        focused: bool,
    ) {
        let mark = canvas.put(area, span("/ ", if focused { theme::LABEL } else { theme::FAINT }));
        let count = span(&count.map(|count| format!(" {count}")).unwrap_or_default(), theme::FAINT);
        let width = area.width.saturating_sub(cells(count.width()));
        canvas.put_right(area, count);
        let area = indented(Rect { width, ..area }, mark.width);
        if self.text().is_empty() {
            canvas.put(area, span(invitation, theme::DOUBT));
        }
        let styled = span(self.text(), Style::new()).into();
        self.draw(canvas, area, &styled, focused);
    }
}
