//! A page that lies over the panes: the help, or the long reply of a command.

use ratatui::layout::{Constraint, Rect};
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use crate::tui::action::{Action, Direction, Stride};
use crate::tui::canvas::{Canvas, Wheel};
use crate::tui::keymap::{KEYMAP, Scope};
use crate::tui::text::{Row, cells, joined, padded, span, wrap};
use crate::tui::theme;

const MAX_TEXT_WIDTH: usize = 140;
const MIN_MARGINS: u16 = 16;

#[derive(Debug)]
pub(crate) struct Page {
    title: String,
    rows: Vec<Row>,
    /// How far a row that had to be broken is indented.
    hang: usize,
    /// The rows as broken for the latest width, since a reply may have thousands.
    wrapped: (u16, Vec<Row>),
    natural_width: usize,
    first: usize,
    height: usize,
}

impl Page {
    pub(crate) fn new(title: &str, rows: Vec<Row>, hang: usize) -> Self {
        let natural_width = rows.iter().map(Row::width).max().unwrap_or(0);
        let (title, wrapped) = (format!(" {title} "), (0, Vec::new()));
        Self { title, rows, hang, wrapped, natural_width, first: 0, height: 0 }
    }

    /// Every key, those of `scope` first.
    pub(crate) fn help(scope: Scope) -> Self {
        let mut groups: Vec<_> = KEYMAP.iter().collect();
        groups.sort_by_key(|group| group.0 != scope);
        let all = KEYMAP.iter().flat_map(|group| group.1);
        let key_width = all.map(|binding| binding.names().width()).max().unwrap_or(0) + 2;
        let mut rows = Vec::new();
        for (scope, bindings) in groups {
            rows.push(span(scope.title(), theme::TITLE).into());
            rows.extend(bindings.iter().map(|binding| {
                let keys = padded(&binding.names(), key_width, theme::LABEL);
                joined([keys, span(binding.help, Style::new()).into()])
            }));
            rows.push(Row::default());
        }
        rows.push(
            span(
                "The wheel scrolls. A click selects a row, and a second one uses it.",
                theme::FAINT,
            )
            .into(),
        );
        rows.push(
            span(":help on the line explains the language and the commands.", theme::FAINT).into(),
        );
        Self::new("Keys", rows, key_width)
    }

    pub(crate) fn scroll(&mut self, direction: Direction, stride: Stride) {
        let places = self.wrapped.1.len().saturating_sub(self.height) + 1;
        self.first = direction.along(self.first, stride.rows(self.height), places);
    }

    pub(crate) fn draw(&mut self, canvas: &mut Canvas, screen: Rect) {
        let width = cells(self.natural_width.max(self.title.width()).min(MAX_TEXT_WIDTH) + 4);
        // Slivers of the panes at its sides would only be clutter.
        let width = if width + MIN_MARGINS > screen.width { screen.width } else { width };
        let text_width = width.saturating_sub(4);
        if self.wrapped.0 != text_width {
            let wrap = |row: &Row| wrap(row.clone(), text_width.into(), self.hang, usize::MAX);
            self.wrapped = (text_width, self.rows.iter().flat_map(wrap).collect());
        }
        let rows = &self.wrapped.1;
        let height = cells(rows.len() + 2).min(screen.height);
        let area = screen.centered(Constraint::Length(width), Constraint::Length(height));
        canvas.fade();
        canvas.on_click(screen, Action::Close);
        canvas.on_wheel(screen, Wheel::Focused);
        let inner = canvas.frame(area, true);
        canvas.put(Rect { y: area.y, ..inner }, span(&self.title, theme::FOCUSED_TITLE));
        self.height = inner.height.into();
        self.first = self.first.min(rows.len().saturating_sub(self.height));
        canvas.put_rows(inner, rows.iter().skip(self.first).cloned());
        canvas.scrollbar(inner, self.first, self.height, rows.len());
    }
}
