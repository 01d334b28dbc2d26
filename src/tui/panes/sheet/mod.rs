//! A worksheet: its text, its answers and its file, kept in step.
//!
//! A key costs only the answers from its line to the bottom of the screen. The others, slow lines
//! and the file are tended while no key waits.

mod column;
mod draw;
mod obstacle;

use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::Request;
use super::live::CurrentAnswer;
use super::menu::Menu;
use crate::diagnostic::{Diagnostic, Result};
use crate::display::{Answer, Markup, Role};
use crate::eval::{Outcome, PREVIEW_STEP_LIMIT, STEP_LIMIT, Scope};
use crate::tui::action::{Action, Edit, Motion, Side, Stride};
use crate::tui::buffer::Buffer;
use crate::tui::field::Field;
use crate::tui::rescue::{self, locked};
use crate::workbench::Workbench;
use crate::worksheet::{Answers, Obstacle, SheetFile};

/// After this long without a key, edits are saved and slow lines are worked out.
const PAUSE: Duration = Duration::from_millis(250);
/// No edit waits longer than this to be saved, however fast the typing.
const MAX_UNSAVED: Duration = Duration::from_secs(1);
/// How often the file is looked at for another program's changes.
const WATCH: Duration = Duration::from_millis(500);
/// How many lines below the screen are answered between two looks for a key.
const LINES_AT_ONCE: usize = 8;

#[derive(Debug)]
pub(crate) struct Sheet {
    /// Shared with the thread that sees to signals.
    file: Arc<Mutex<SheetFile>>,
    pub(crate) field: Field,
    pub(crate) menu: Menu,
    answers: Answers,
    /// The answer at the cursor, which outlasts a half-typed word in its row.
    pub(crate) current: CurrentAnswer,
    current_row: usize,
    /// The top row in view, and the height that it was last drawn at.
    first: usize,
    page: usize,
    /// The revision of the text that the file has been given.
    revision: usize,
    last_edit: Instant,
    first_unsaved: Option<Instant>,
    next_sync: Instant,
    /// Whether the next line to answer takes too long for a key to wait.
    is_at_slow_line: bool,
    /// Where the cursor was when another program emptied the file, as some do before they write.
    cursor_before_emptied: Option<(usize, usize)>,
    notice: Option<String>,
}

impl Sheet {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let file = SheetFile::open(path)?;
        let mut buffer = Buffer::with_lines(file.lines());
        buffer.go(Motion::Bottom);
        let file = Arc::new(Mutex::new(file));
        rescue::watch(&file);
        Ok(Self {
            file,
            revision: buffer.revision(),
            field: Field { buffer, scroll: 0 },
            menu: Menu::default(),
            answers: Answers::default(),
            current: CurrentAnswer::Nothing,
            current_row: 0,
            first: 0,
            page: 0,
            last_edit: Instant::now(),
            first_unsaved: None,
            next_sync: Instant::now() + WATCH,
            is_at_slow_line: false,
            cursor_before_emptied: None,
            notice: None,
        })
    }

    pub(crate) fn is_at(&self, path: &Path) -> bool {
        let file = locked(&self.file);
        file.path() == path || same_file::is_same_file(file.path(), path).unwrap_or(false)
    }

    pub(crate) fn has_obstacle(&self) -> bool {
        let file = locked(&self.file);
        file.obstacle().is_some() && !file.is_saved()
    }

    pub(crate) fn take_notice(&mut self) -> Option<String> {
        self.notice.take().or_else(|| locked(&self.file).take_notice())
    }

    fn row(&self) -> usize {
        self.field.buffer.cursor().0
    }

    fn answer(&self) -> Option<&Answer> {
        self.answers.get(self.row())?.as_ref().ok()
    }

    /// The variables as the line of the cursor leaves them.
    pub(crate) fn scope_at_cursor(&self) -> Scope {
        self.answers.scope_before(self.row() + 1)
    }

    /// Answers the lines above `end`, as far as they are quick.
    fn answer_down_to(&mut self, end: usize, workbench: &mut Workbench) {
        let lines = self.field.buffer.lines();
        self.is_at_slow_line &= !self.answers.drop_stale(lines, &workbench.session);
        if !self.is_at_slow_line {
            let lines = &lines[..end.min(lines.len())];
            self.is_at_slow_line =
                !self.answers.extend(lines, &mut workbench.session, PREVIEW_STEP_LIMIT);
        }
    }

    pub(crate) fn refresh(&mut self, workbench: &mut Workbench) {
        self.answers.set_focus(self.row());
        self.answer_down_to(self.row() + 1, workbench);
        match self.answer() {
            Some(answer) => self.current = CurrentAnswer::of(answer),
            None if self.row() != self.current_row => self.current = CurrentAnswer::Nothing,
            None => {}
        }
        self.current_row = self.row();
    }

    /// Hands any change of the text to the file, which saves it soon.
    pub(crate) fn note_edits(&mut self) {
        let buffer = &self.field.buffer;
        if std::mem::replace(&mut self.revision, buffer.revision()) != buffer.revision() {
            locked(&self.file).set_lines(buffer.lines());
            self.cursor_before_emptied = None;
            (self.last_edit, self.is_at_slow_line) = (Instant::now(), false);
            let first_unsaved = *self.first_unsaved.get_or_insert(self.last_edit);
            self.next_sync = (self.last_edit + PAUSE).min(first_unsaved + MAX_UNSAVED);
        }
    }

    /// Shows the file's text in place of the present one, which undo brings back.
    fn show_file(&mut self) {
        let lines = locked(&self.file).lines();
        self.menu.close();
        let cursor = self.field.buffer.cursor();
        self.field.buffer.set_lines(&lines);
        let emptied = (lines.len() == 1).then_some(cursor);
        if let Some(cursor) = std::mem::replace(&mut self.cursor_before_emptied, emptied) {
            self.field.buffer.go_to(cursor);
        }
        self.is_at_slow_line = false;
    }

    /// Tells whether anything has changed that shows.
    fn sync(&mut self) -> bool {
        let state = |sheet: &Self| obstacle::obstacle_text(&locked(&sheet.file));
        let before = state(self);
        let has_new_text = locked(&self.file).sync();
        if has_new_text {
            self.show_file();
            self.notice = Some("the file was changed elsewhere; undo takes that back".to_owned());
        }
        (self.first_unsaved, self.next_sync) = (None, Instant::now() + WATCH);
        self.revision = self.field.buffer.revision();
        has_new_text || state(self) != before
    }

    /// Saves at once, and says so if it could.
    pub(crate) fn save(&mut self) -> Option<Markup> {
        locked(&self.file).restore();
        self.sync();
        let file = locked(&self.file);
        let message = Markup::new(Role::Faint, &format!("saved {}", file.path().display()));
        file.obstacle().is_none().then_some(message)
    }

    /// Saves before the worksheet is left. The warning is of edits that are in the spare copy, and
    /// the error of edits that are nowhere.
    pub(crate) fn put_away(&mut self) -> Result<Option<Diagnostic>> {
        let mut file = locked(&self.file);
        match file.close() {
            Some(warning) if file.spare_copy().is_none() => Err(warning),
            warning => Ok(warning),
        }
    }

    /// How long the program may wait for a key before it must [`tend`](Self::tend) this.
    pub(crate) fn patience(&self) -> Duration {
        let until_sync = self.next_sync.saturating_duration_since(Instant::now());
        if self.answers.count() >= self.field.buffer.lines().len() {
            return until_sync;
        }
        let pause = if self.is_at_slow_line { PAUSE } else { Duration::ZERO };
        // No time at all would keep the keys waiting.
        until_sync.min(pause.saturating_sub(self.last_edit.elapsed()).max(Duration::from_nanos(1)))
    }

    /// Does a little of what has been put off, and tells whether that shows.
    pub(crate) fn tend(&mut self, workbench: &mut Workbench) -> bool {
        if Instant::now() >= self.next_sync {
            return workbench.refresh() | self.sync();
        }
        self.answer_down_to(self.answers.count() + LINES_AT_ONCE, workbench);
        let is_due = self.is_at_slow_line && self.last_edit.elapsed() >= PAUSE;
        if is_due {
            let lines = &self.field.buffer.lines()[..=self.answers.count()];
            self.answers.extend(lines, &mut workbench.session, STEP_LIMIT);
            self.is_at_slow_line = false;
        }
        is_due
    }

    /// Either way, undo brings back the text that was not kept.
    fn keep(&mut self, side: Side) -> Result<()> {
        if !matches!(locked(&self.file).obstacle(), Some(Obstacle::BothChanged)) {
            return Ok(());
        }
        let (mine, cursor) = (self.field.buffer.lines().to_vec(), self.field.buffer.cursor());
        locked(&self.file).reload()?;
        self.show_file();
        if side == Side::Mine {
            self.field.buffer.set_lines(&mine);
            self.field.buffer.go_to(cursor);
        }
        self.note_edits();
        self.sync();
        self.notice = Some("undo brings back the other text".to_owned());
        Ok(())
    }

    fn complete(&mut self, workbench: &mut Workbench) {
        self.refresh(workbench);
        let scope = self.answers.scope_before(self.row());
        let own = std::mem::replace(&mut workbench.session.scope, scope);
        self.menu.open(&mut self.field, workbench);
        workbench.session.scope = own;
    }

    fn text_to_copy(&mut self) -> Option<String> {
        let Some(selection) = self.field.buffer.selection() else {
            let answer = self.answer().filter(|answer| !matches!(answer.outcome, Outcome::Nothing));
            return answer.map(ToString::to_string);
        };
        let text = self.field.buffer.text_in(selection);
        self.field.buffer.set_clipping(text.clone());
        Some(text)
    }

    pub(crate) fn update(&mut self, action: &Action, workbench: &mut Workbench) -> Option<Request> {
        if self.menu.update(action, &mut self.field) {
            return None;
        }
        let buffer = &mut self.field.buffer;
        match *action {
            Action::Edit(edit) => buffer.edit(edit),
            Action::Accept => buffer.edit(Edit::Insert('\n')),
            Action::Paste(ref text) => self.field.insert(text),
            Action::PlaceCursor(_, click) => self.field.place_cursor(click),
            Action::Move(direction, stride) => {
                let rows = stride.rows(self.page);
                buffer.edit(Edit::Move(Motion::Rows(direction, rows)));
                if stride != Stride::Row {
                    self.first = direction.along(self.first, rows, buffer.lines().len());
                }
            }
            Action::Complete(_) => self.complete(workbench),
            Action::Clear if buffer.selection().is_none() => {
                return Some(Request::Remark("Ctrl-Q leaves, and Ctrl-O copies"));
            }
            Action::Copy | Action::Clear => return self.text_to_copy().map(Request::Copy),
            Action::Close => buffer.go_to(buffer.cursor()),
            Action::Keep(side) => return self.keep(side).err().map(Request::Complain),
            _ => {}
        }
        None
    }
}

impl Drop for Sheet {
    /// Every other way out has saved already. This one is for a panic.
    fn drop(&mut self) {
        if std::thread::panicking() {
            locked(&self.file).close();
        }
    }
}
