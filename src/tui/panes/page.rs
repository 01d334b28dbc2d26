//! A page that lies over the panes: the help, or the long reply of a command.

use ratatui::layout::{Constraint, Rect};
use unicode_width::UnicodeWidthStr;

use crate::display::{Markup, Role, wrapped};
use crate::tui::action::{Action, Direction, Stride};
use crate::tui::canvas::{Canvas, Wheel};
use crate::tui::keymap::{KEYMAP, Scope};
use crate::tui::text::{Row, cells, rows, span, wrap_all};
use crate::tui::theme;

const MAX_TEXT_WIDTH: usize = 140;
const MIN_MARGINS: u16 = 16;

#[derive(Debug)]
pub(crate) struct Page {
    title: String,
    text: Markup,
    /// The rows as broken for the latest width, since a reply may have thousands.
    wrapped: (u16, Vec<Row>),
    natural_width: usize,
    first: usize,
    height: usize,
}

impl Page {
    pub(crate) fn new(title: &str, text: Markup) -> Self {
        let natural_width = text.text().lines().map(str::width).max().unwrap_or(0);
        let (title, wrapped) = (format!(" {title} "), (0, Vec::new()));
        Self { title, text, wrapped, natural_width, first: 0, height: 0 }
    }

    /// Every key, those of `scope` first.
    pub(crate) fn help(scope: Scope) -> Self {
        let mut groups: Vec<_> = KEYMAP.iter().collect();
        groups.sort_by_key(|group| group.0 != scope);
        let all = KEYMAP.iter().flat_map(|group| group.1);
        let key_width = all.map(|binding| binding.names().width()).max().unwrap_or(0);
        let mut text = Markup::default();
        for (scope, bindings) in groups {
            text.push(Role::Heading, scope.title()).newline();
            for binding in *bindings {
                text.push(Role::Function, &format!("{:key_width$}  ", binding.names()));
                text.push(Role::Plain, binding.help).newline();
            }
            text.newline();
        }
        text.push(
            Role::Faint,
            "The wheel scrolls. A click selects a row, and a second one uses it.",
        );
        text.newline()
            .push(Role::Faint, ":help on the line explains the language and the commands.");
        Self::new("Keys", text)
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
            let width = text_width.into();
            let lines = rows(&wrapped(&self.text, 0, width));
            self.wrapped = (text_width, wrap_all(lines, width, 0, usize::MAX));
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
