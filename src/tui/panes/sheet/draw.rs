//! Draws a worksheet: the number of each line, its text wrapped to fit, and its answer.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};

use super::Sheet;
use super::column::{Cell, aligned};
use super::obstacle::obstacle_text;
use crate::display::Role;
use crate::eval::Outcome;
use crate::tui::action::{Action, Click, Pane};
use crate::tui::canvas::{Canvas, indented, split_top};
use crate::tui::glyphs::{Glyphs, characters};
use crate::tui::panes::live::{answer_rows, doubt_rows, styled};
use crate::tui::rescue::locked;
use crate::tui::text::{Row, cells, span, wrap, wrap_all};
use crate::tui::theme;
use crate::workbench::Workbench;
use crate::worksheet::is_heading;

/// The later rows of a long line are indented by this.
const HANG: u16 = 2;
const MAX_ANSWER_WIDTH: u16 = 30;
/// Under this width, the lines have no numbers.
const NUMBERED_WIDTH: u16 = 30;
const WELCOME: [&str; 6] =
    ["Each line is a calculation:", "", "# Luggage", "tent = 2.4 kg", "3 * 14 oz", "total to lb"];
const GUIDE: &str = "`total` adds the answers since the last blank line, and `#` starts a heading. \
    Every edit is saved by itself.";

/// Where the parts of each row go.
#[derive(Clone, Copy)]
struct Columns {
    numbers: u16,
    text: u16,
    answers: u16,
}

impl Columns {
    fn new(width: u16, lines: usize) -> Self {
        let digits = cells(lines.to_string().len().max(2));
        let numbers = if width >= NUMBERED_WIDTH { digits + 1 } else { 0 };
        let answers = ((width - numbers) / 5 * 2).min(MAX_ANSWER_WIDTH);
        // The gap has room for the cursor at the end of a full row.
        Self { numbers, text: (width - numbers - answers).saturating_sub(2), answers }
    }

    /// A heading has no answer to leave room for.
    fn cut(self, text: &str, glyphs: &Glyphs) -> Vec<Range<usize>> {
        let width = self.text + if is_heading(text) { self.answers } else { 0 };
        glyphs.wrapped(width.into(), HANG.into())
    }
}

fn without_comment(text: &str) -> &str {
    text.split('#').next().unwrap_or_default().trim()
}

/// What the prompt would make of a line that starts with an operator or a conversion. A sign is
/// left alone, since `- 20 kg` is a term of a total.
fn continued(text: &str, workbench: &Workbench) -> Option<String> {
    let text = without_comment(text);
    let has_sign = text.starts_with(['+', '-', '−']) && !text.starts_with("->");
    workbench.continued(text).filter(|_| !has_sign)
}

/// The line, if the prompt would add it to the last answer or take it off.
fn signed_term(text: &str) -> Option<&str> {
    Some(without_comment(text))
        .filter(|text| ["+", "- ", "− "].iter().any(|sign| text.starts_with(sign)))
}

fn part_at(parts: &[Range<usize>], column: usize) -> usize {
    parts.iter().rposition(|part| part.start <= column).unwrap_or(0)
}

impl Sheet {
    fn parts_of(&self, row: usize, columns: Columns) -> Vec<Range<usize>> {
        let text = &self.field.buffer.lines()[row];
        columns.cut(text, &Glyphs::plain(text, Style::new()))
    }

    /// The highest row from which `rows` rows of the screen reach down to just above `end`.
    fn top_above(&self, end: usize, mut rows: usize, columns: Columns) -> usize {
        let fits = |&row: &usize| {
            rows.checked_sub(self.parts_of(row, columns).len()).map(|left| rows = left).is_some()
        };
        (0..end).rev().take_while(fits).last().unwrap_or(end)
    }

    /// Scrolls to the cursor, and no further than the end. Gives how many rows of the first line are
    /// out of view, which is some only where that line fills the screen.
    fn scroll(&mut self, columns: Columns) -> usize {
        let ((row, column), count) = (self.field.buffer.cursor(), self.field.buffer.lines().len());
        let parts = self.parts_of(row, columns);
        let margin = usize::from(self.page > 4);
        let lowest = self.top_above((row + 1 + margin).min(count), self.page, columns);
        let last_page = self.top_above(count, self.page, columns);
        self.first = self.first.min(last_page).min(row.saturating_sub(margin)).max(lowest).min(row);
        (part_at(&parts, column) + 1).saturating_sub(self.page)
    }

    fn glyphs(&self, row: usize, workbench: &Workbench) -> Glyphs {
        let (buffer, text) = (&self.field.buffer, &self.field.buffer.lines()[row]);
        let mut glyphs = if is_heading(text) {
            Glyphs::plain(text, theme::LABEL)
        } else {
            styled(text, self.answers.get(row), buffer.cursor() == buffer.end_of(row), workbench)
        };
        // Only answers have bold numbers, so that the eye finds them.
        if !is_heading(text) {
            glyphs.patch(0..glyphs.count(), Style::new().remove_modifier(Modifier::BOLD));
        }
        if let Some(place) = self.answers.total_in(row) {
            glyphs.patch(characters(text, place.range()), theme::MARKER);
        }
        if let Some(Range { start, end }) = buffer.selection()
            && (start.0..=end.0).contains(&row)
        {
            let from = if row == start.0 { start.1 } else { 0 };
            glyphs.patch(from..if row == end.0 { end.1 } else { usize::MAX }, theme::SELECTED);
        }
        glyphs
    }

    /// Draws the text of one line from the top of `area`, and gives the rest of that.
    fn draw_text(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        (row, skipped): (usize, usize),
        (glyphs, parts): (&Glyphs, &[Range<usize>]),
        focused: bool,
    ) -> Rect {
        let cursor = self.field.buffer.cursor();
        for ((at, part), place) in parts.iter().enumerate().skip(skipped).zip(area.rows()) {
            let place = indented(place, if at == 0 { 0 } else { HANG });
            canvas.put(place, glyphs.row(part.clone()));
            let last = part.end - usize::from(at + 1 < parts.len());
            let click = Click { row, shown: (part.start, last), offset: 0 };
            canvas.on_click(place, Action::PlaceCursor(Pane::Sheet, click));
            if focused && row == cursor.0 && at == part_at(parts, cursor.1) {
                let column = cells(glyphs.width(part.start..cursor.1)).min(place.width);
                canvas.cursor = Some(Position::new(place.x + column, place.y));
            }
        }
        split_top(area, cells(parts.len() - skipped)).1
    }

    /// Above the text. Gives the area that is left.
    fn draw_obstacle(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let Some(text) = obstacle_text(&locked(&self.file)) else { return area };
        let text = span(&text, theme::of(Role::Warning)).into();
        let rows = wrap(text, area.width.into(), 0, usize::from(area.height / 2).max(1));
        let rest = split_top(area, cells(rows.len() + 1)).1;
        canvas.put_rows(area, rows);
        rest
    }

    pub(crate) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        workbench: &mut Workbench,
        focused: bool,
    ) {
        let area = self.draw_obstacle(canvas, area);
        if area.is_empty() {
            return;
        }
        let count = self.field.buffer.lines().len();
        let columns = Columns::new(area.width, count);
        self.page = area.height.into();
        let mut skipped = self.scroll(columns);
        self.answer_down_to(self.first + self.page, workbench);
        let terms: Vec<usize> = self.answers.terms_of(self.row()).take(self.page).collect();
        let scope = self.answers.scope_before(self.first);
        let own = std::mem::replace(&mut workbench.session.scope, scope);
        let (mut free, mut answers, mut places) = (area, Vec::new(), Vec::new());
        for row in self.first..count {
            if free.is_empty() {
                break;
            }
            self.answers.assign(row, &mut workbench.session.scope);
            let (has_cursor, top) = (row == self.row(), split_top(free, 1).0);
            let style = if has_cursor { theme::LABEL } else { theme::FAINT };
            let number = span(&format!("{} ", row + 1), style);
            canvas.put_right(Rect { width: columns.numbers, ..top }, number);
            let (text, glyphs) = (&self.field.buffer.lines()[row], self.glyphs(row, workbench));
            let (line, parts) = ((row, std::mem::take(&mut skipped)), columns.cut(text, &glyphs));
            let text_area = indented(free, columns.numbers);
            let rest = self.draw_text(canvas, text_area, line, (&glyphs, &parts), focused);
            free = Rect { y: rest.y, height: rest.height, ..free };
            if !is_heading(text) && !text.trim().is_empty() {
                let width = columns.answers.into();
                let mut cell = Cell::new(self.answers.get(row), has_cursor, width, workbench);
                if continued(text, workbench).is_some() {
                    cell.mark_as_doubtful();
                }
                answers.push(cell);
                places.push((indented(top, area.width - columns.answers), terms.contains(&row)));
            }
        }
        workbench.session.scope = own;
        for ((place, is_term), mut answer) in
            places.into_iter().zip(aligned(answers, columns.answers.into()))
        {
            if let Some(sign) = answer.spans.first_mut().filter(|_| is_term) {
                *sign = span(&sign.content, theme::MARKER);
            }
            canvas.put(place, answer);
        }
        canvas.scrollbar(area, self.first, self.page, count.max(self.first + self.page));
        if count == 1 && self.field.text().is_empty() {
            let welcome = WELCOME.iter().map(|text| Row::from(span(text, theme::FAINT)));
            canvas.put_rows(indented(split_top(free, 1).1, columns.numbers), welcome);
        }
    }

    /// All that there is to say of the line at the cursor, in a box with the file's name on it.
    pub(crate) fn draw_answer(&self, canvas: &mut Canvas, area: Rect, workbench: &Workbench) {
        let path = locked(&self.file).path().to_owned();
        let name = path.file_name().unwrap_or_default().display();
        let title = vec![
            span(&format!(" {name} "), theme::TITLE),
            span(&format!("line {} ", self.row() + 1), theme::FAINT),
        ];
        canvas.put(Rect { y: area.y.saturating_sub(1), ..area }, title);
        let width = usize::from(area.width);
        let mut rows = match self.answers.get(self.row()) {
            None => vec![span("working…", theme::FAINT).into()],
            Some(Err(error)) => doubt_rows(error),
            Some(Ok(answer)) if matches!(answer.outcome, Outcome::Nothing) => {
                vec![span(GUIDE, theme::FAINT).into()]
            }
            Some(Ok(answer)) => answer_rows(answer, answer.variable.as_deref(), workbench, width),
        };
        let has_answer_above = || self.answers.scope_before(self.row()).last_answer.is_some();
        let term = signed_term(self.field.text()).filter(|_| has_answer_above());
        let whole = term.map(|term| format!("ans {term}"));
        if let Some(whole) = whole.or_else(|| continued(self.field.text(), workbench)) {
            let advice = format!("a worksheet's line stands alone; to go on, write `{whole}`");
            rows.insert(rows.len().min(1), span(&advice, theme::DOUBT).into());
        }
        canvas.put_rows(area, wrap_all(rows, width, 0, area.height.into()));
    }

    /// Under the cursor, or above it where there is more room.
    pub(crate) fn draw_menu(&mut self, canvas: &mut Canvas, room: Rect) {
        let Some(cursor) = canvas.cursor.filter(|cursor| room.contains(*cursor)) else { return };
        let (above, rest) = split_top(room, cursor.y - room.y);
        let below = split_top(rest, 1).1;
        let fits_below = below.height >= self.menu.height().min(above.height);
        let place = if fits_below { split_top(below, self.menu.height()).0 } else { above };
        self.menu.draw(canvas, place);
    }
}
