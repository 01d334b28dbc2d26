//! The `units>` line, with its live answer.

use ratatui::layout::Rect;
use ratatui::text::Span;
use tui_input::InputRequest;

use super::menu::Menu;
use crate::diagnostic::{Diagnostic, Result};
use crate::display::{Answer, Markup, Role};
use crate::quantity::Quantity;
use crate::syntax::{TokenKind, lex};
use crate::tui::action::{Action, Direction};
use crate::tui::canvas::{Canvas, indented, split_top};
use crate::tui::field::Field;
use crate::tui::text::{Row, row, rows, span, with_aside, wrap_all};
use crate::tui::theme;
use crate::workbench::Workbench;

const PROMPT: &str = "units> ";

#[derive(Debug, Default)]
pub(crate) struct Line {
    pub(crate) field: Field,
    menu: Option<Menu>,
    /// The record that the up arrow has reached, and the text that was there before.
    recalled: Option<(usize, String)>,
    /// What the line comes to; for an empty line, the last answer under the present settings.
    live: Option<Result<Answer>>,
    /// The latest quantity that it came to, which outlasts a half-typed word.
    subject: Option<Quantity>,
}

/// Underlines the characters whose numbers are in `place`.
fn underlined(text: Row, place: &std::ops::Range<usize>) -> Row {
    let mut start = 0;
    let spans = text.spans.into_iter().flat_map(|whole| {
        let byte = |number: usize| {
            let mut offsets = whole.content.char_indices().map(|(offset, _)| offset);
            offsets.nth(number.saturating_sub(start)).unwrap_or(whole.content.len())
        };
        let (from, to) = (byte(place.start), byte(place.end.max(place.start)));
        start += whole.content.chars().count();
        [
            (0..from, whole.style),
            (from..to, whole.style.patch(theme::CULPRIT)),
            (to..whole.content.len(), whole.style),
        ]
        .map(|(part, style)| Span::styled(whole.content[part].to_owned(), style))
    });
    spans.collect()
}

fn doubt_rows(error: &Diagnostic) -> Vec<Row> {
    let texts = [error.message()].into_iter().chain(error.hints().iter().map(String::as_str));
    texts.map(|text| span(text, theme::DOUBT).into()).collect()
}

fn answer_rows(
    answer: &Answer,
    name: Option<&str>,
    workbench: &Workbench,
    width: usize,
) -> Vec<Row> {
    let mut markup = Markup::default();
    if let Some(name) = name {
        markup.push(Role::Variable, name).push(Role::Plain, " ");
    }
    workbench.write_value(answer, &mut markup);
    let kind = answer.quantity().and_then(|quantity| workbench.quantity_name(quantity));
    let value = with_aside(row(&markup), span(&kind.unwrap_or_default(), theme::FAINT), width);
    markup.clear();
    for note in answer.notes() {
        markup.push(Role::Faint, note.message()).newline();
    }
    if let Some(grouping) = &answer.grouping {
        markup.push(Role::Faint, "read as ").push(Role::Faint, grouping);
    }
    [value].into_iter().chain(rows(&markup)).collect()
}

impl Line {
    /// Works out the live answer.
    pub(crate) fn refresh(&mut self, workbench: &Workbench) {
        self.live = match workbench.session.scope.last_answer {
            Some(_) if self.field.is_blank() => workbench.preview("ans"),
            _ => workbench.preview(self.field.text()),
        };
        let answer = self.answer().and_then(Answer::quantity).cloned();
        if answer.is_some() || self.field.is_blank() {
            self.subject = answer;
        }
    }

    pub(crate) fn answer(&self) -> Option<&Answer> {
        self.live.as_ref()?.as_ref().ok()
    }

    pub(crate) fn subject(&self) -> Option<&Quantity> {
        self.subject.as_ref()
    }

    /// The name that the cursor is in or has just passed.
    pub(crate) fn word(&self) -> Option<&str> {
        let (text, cursor) = (self.field.text(), self.field.cursor());
        let mut words = lex(text).into_iter().filter(|token| token.kind == TokenKind::Word);
        words.rfind(|word| word.span.start <= cursor).map(|word| word.span.of(text))
    }

    /// Empties the line, and gives what was on it.
    pub(crate) fn take(&mut self) -> String {
        let text = self.field.text().to_owned();
        self.set("");
        text
    }

    pub(crate) fn set(&mut self, text: &str) {
        (self.menu, self.recalled) = (None, None);
        self.field.set(text);
    }

    /// Inserts a name, apart from any name or number beside it.
    pub(crate) fn insert_name(&mut self, name: &str) {
        let (before, after) = self.field.text().split_at(self.field.cursor());
        let is_joined = |next: char| !next.is_whitespace() && !"()*/^,".contains(next);
        let gap = |is_needed| if is_needed { " " } else { "" };
        let text =
            [gap(before.ends_with(is_joined)), name, gap(after.starts_with(is_joined))].concat();
        self.field.insert(&text);
    }

    /// Converts the line's answer, or the last one if the line has none of its own.
    pub(crate) fn convert_to(&mut self, unit: &str) {
        let text = self.field.text().split('#').next().unwrap_or_default().trim_end();
        let text = text.strip_suffix(" to").unwrap_or(text);
        self.set(&format!("{} to {unit}", if text.is_empty() { "ans" } else { text }));
    }

    pub(crate) fn has_menu(&self) -> bool {
        self.menu.is_some()
    }

    /// Keeps the chosen completion on the line.
    pub(crate) fn close_menu(&mut self) {
        self.menu = None;
    }

    fn complete(&mut self, workbench: &Workbench) {
        let (text, cursor) = (self.field.text(), self.field.cursor());
        let completions = workbench.complete(text, cursor);
        let has_choice = completions.candidates.len() > 1;
        let typed = text.get(completions.start..cursor).unwrap_or_default();
        let menu = Menu::new(completions, typed);
        self.field.replace(cursor - menu.typed.len()..cursor, menu.chosen());
        self.menu = has_choice.then_some(menu);
    }

    /// Takes the actions that work on the open menu, and tells whether this was one.
    fn update_menu(&mut self, action: &Action) -> bool {
        let Some(mut menu) = self.menu.take() else { return false };
        match *action {
            Action::Complete(direction) | Action::Move(direction, _) => menu.step(direction),
            Action::PickCompletion(at) => menu.choose(at),
            Action::Accept | Action::Close => {}
            _ => return false,
        }
        let text = if *action == Action::Close { &menu.typed } else { menu.chosen() };
        self.field.replace(menu.start..self.field.cursor(), text);
        self.menu = matches!(action, Action::Complete(_) | Action::Move(..)).then_some(menu);
        true
    }

    /// Steps to the nearest input that differs from the line. Past the latest is the unsent text.
    fn recall(&mut self, direction: Direction, workbench: &Workbench) {
        let records = workbench.history();
        let (at, draft) =
            self.recalled.take().unwrap_or_else(|| (records.len(), self.field.text().to_owned()));
        let differs = |&at: &usize| records[at].input != self.field.text();
        let next = match direction {
            Direction::Back => (0..at).rfind(differs).or(Some(at)),
            Direction::Forward => (at + 1..records.len()).find(differs),
        };
        match next.and_then(|at| Some((at, records.get(at)?))) {
            Some((at, record)) => {
                self.field.set(&record.input);
                self.recalled = Some((at, draft));
            }
            None => self.field.set(&draft),
        }
    }

    pub(crate) fn update(&mut self, action: &Action, workbench: &Workbench) {
        if self.update_menu(action) {
            return;
        }
        match action {
            Action::Edit(request) => self.field.edit(*request),
            Action::PlaceCursor(at) => self.field.edit(InputRequest::SetCursor(*at)),
            Action::Paste(text) => self.field.insert(text),
            Action::Clear => self.set(""),
            Action::Complete(_) => self.complete(workbench),
            Action::Move(direction, _) => self.recall(*direction, workbench),
            _ => {}
        }
    }

    fn styled(&self, workbench: &Workbench) -> Row {
        let text = self.field.text();
        let styled = row(&workbench.highlight(text));
        let place = self.live.as_ref().and_then(|live| live.as_ref().err()?.span());
        // What is still being typed is not at fault yet.
        let place =
            place.filter(|place| place.end < text.len() || self.field.cursor() < text.len());
        let number = |offset: usize| text.char_indices().take_while(|&(at, _)| at < offset).count();
        match place {
            Some(place) => underlined(styled, &(number(place.start)..number(place.end))),
            None => styled,
        }
    }

    pub(crate) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        workbench: &Workbench,
        focused: bool,
    ) {
        let (input, below) = split_top(area, 1);
        let prompt = if area.width >= 16 { PROMPT } else { "" };
        let prompt =
            canvas.put(input, span(prompt, if focused { theme::LABEL } else { theme::FAINT }));
        let styled = self.styled(workbench);
        for (number, place) in
            self.field.draw(canvas, indented(input, prompt.width), &styled, focused)
        {
            canvas.on_click(place, Action::PlaceCursor(number));
        }
        let width = usize::from(below.width);
        let live = match &self.live {
            Some(Ok(answer)) if self.field.is_blank() => {
                let last = answer_rows(answer, Some("ans"), workbench, width).into_iter().take(1);
                last.map(|row| row.spans.into_iter().map(|part| part.style(theme::FAINT)).collect())
                    .collect()
            }
            Some(Ok(answer)) => answer_rows(answer, answer.variable.as_deref(), workbench, width),
            Some(Err(error)) => doubt_rows(error),
            None => Vec::new(),
        };
        canvas.put_rows(below, wrap_all(live, width, 2, below.height.into()));
    }

    /// At the bottom of `room`.
    pub(crate) fn draw_menu(&mut self, canvas: &mut Canvas, room: Rect) {
        if let Some(menu) = &mut self.menu {
            menu.draw(canvas, room);
        }
    }
}
