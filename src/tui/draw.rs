//! Lays out the panes for any size of screen, and has each draw itself.

use ratatui::Frame;
use ratatui::layout::Rect;

use super::action::{Action, Pane};
use super::app::App;
use super::canvas::{Canvas, Targets, Wheel, indented, split_bottom, split_top};
use super::panes::draw_status;
use super::text::span;
use super::theme;

/// A narrower screen shows one pane at a time.
const SPLIT_WIDTH: u16 = 76;
/// On a smaller screen there is only the line and its answer.
const MIN_WIDTH: u16 = 20;
const MIN_HEIGHT: u16 = 9;
/// What the titles of the four tabs need.
const MIN_TABS_WIDTH: u16 = 42;
const MAX_TABS_WIDTH: u16 = 80;
const ROOMY_HEIGHT: u16 = 26;

impl App<'_> {
    /// Draws a frame, and gives what the mouse can reach in it.
    pub(super) fn draw(&mut self, frame: &mut Frame, has_color: bool) -> Targets {
        self.line.refresh(self.workbench);
        let screen = frame.area();
        let mut canvas = Canvas::new(frame.buffer_mut());
        if screen.width < MIN_WIDTH || screen.height < MIN_HEIGHT {
            self.draw_bare(&mut canvas, screen);
        } else {
            self.draw_panes(&mut canvas, screen);
        }
        let Canvas { targets, cursor, .. } = canvas;
        if let Some(cursor) = cursor {
            frame.set_cursor_position(cursor);
        }
        if !has_color {
            theme::remove_color(frame.buffer_mut());
        }
        targets
    }

    fn draw_bare(&mut self, canvas: &mut Canvas, screen: Rect) {
        if let Some(page) = &mut self.page {
            page.draw(canvas, screen);
        } else if self.focus == Pane::Line {
            self.line.draw(canvas, screen, self.workbench, true);
        } else {
            self.draw_pane(canvas, screen, self.focus);
        }
    }

    fn draw_panes(&mut self, canvas: &mut Canvas, screen: Rect) {
        let (body, status) = split_bottom(screen, 1);
        let tabs_width = (body.width / 2).clamp(MIN_TABS_WIDTH, MAX_TABS_WIDTH);
        let is_split = body.width >= SPLIT_WIDTH;
        let left = if is_split { Rect { width: body.width - tabs_width, ..body } } else { body };
        let line_height = match body.height {
            ..16 => 4,
            16..30 => 5,
            _ => 6,
        };
        let (above, line) = split_bottom(left, line_height);
        if is_split {
            self.draw_box(canvas, above, &[Pane::History], Pane::History);
            self.draw_box(canvas, indented(body, left.width), &Pane::TABS, self.tab);
        } else {
            self.draw_box(canvas, above, &[&[Pane::History], &Pane::TABS[..]].concat(), self.front);
        }
        let inner = canvas.frame(line, self.focus == Pane::Line);
        canvas.on_click(line, Action::Focus(Pane::Line));
        self.draw_pane(canvas, inner, Pane::Line);
        self.line.draw_menu(canvas, above);
        if let Some(page) = &mut self.page {
            page.draw(canvas, body);
        }
        draw_status(canvas, status, self.scope(), self.message.as_ref(), self.workbench);
    }

    /// A box with the titles of some panes on its border, and one of those panes inside.
    fn draw_box(&mut self, canvas: &mut Canvas, area: Rect, titles: &[Pane], shown: Pane) {
        let inner = canvas.frame(area, self.focus == shown);
        canvas.on_click(area, Action::Focus(shown));
        canvas.on_wheel(area, Wheel::Pane(shown));
        let mut free =
            Rect { width: area.width.saturating_sub(2), x: area.x + 1, ..split_top(area, 1).0 };
        // Where room is short, the hidden panes get three letters each, or none.
        let title = |pane: Pane, letters: usize| match pane.title() {
            whole if pane == shown => format!(" {whole} "),
            _ if letters == 0 => String::new(),
            whole => format!(" {whole:.letters$} "),
        };
        let fits = |&letters: &usize| {
            titles.iter().map(|&pane| title(pane, letters).len()).sum::<usize>()
                <= free.width.into()
        };
        let letters = [usize::from(free.width), 3].into_iter().find(fits).unwrap_or(0);
        for &pane in titles {
            let style = match pane {
                _ if pane == self.focus => theme::FOCUSED_TITLE,
                _ if pane == shown && titles.len() > 1 => theme::SHOWN_TAB,
                _ if pane == shown => theme::TITLE,
                _ => theme::FAINT,
            };
            let used = canvas.put(free, span(&title(pane, letters), style));
            canvas.on_click(used, Action::Focus(pane));
            free = indented(free, used.width);
        }
        self.draw_pane(canvas, inner, shown);
    }

    fn draw_pane(&mut self, canvas: &mut Canvas, area: Rect, pane: Pane) {
        let (session, focused) = (&self.workbench.session, self.focus == pane);
        // A tall box can spare a row under its title.
        let area = split_top(area, (area.height >= ROOMY_HEIGHT).into()).1;
        match pane {
            Pane::Line => self.line.draw(canvas, area, self.workbench, focused),
            Pane::History => self.history.draw(canvas, area, self.workbench, focused),
            Pane::Registry => {
                if std::mem::take(&mut self.follows)
                    && let Some(word) = self.line.word()
                {
                    self.registry.follow(word, session);
                }
                self.registry.draw(canvas, area, session, focused);
            }
            Pane::Convert => {
                self.convert.draw(canvas, area, self.line.subject(), self.workbench, focused);
            }
            Pane::Defaults => self.defaults.draw(canvas, area, self.workbench, focused),
            Pane::Variables => self.variables.draw(canvas, area, self.workbench, focused),
        }
    }
}
