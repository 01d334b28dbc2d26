//! The state of the whole screen.

use std::collections::VecDeque;
use std::path::Path;

use super::action::{Action, Pane};
use super::event::Keys;
use super::exit::Exit;
use super::field::Field;
use super::keymap::Scope;
use super::panes::{
    Convert, CurrentAnswer, Defaults, History, Line, Page, Registry, Sheet, Variables,
};
use super::vi::Vi;
use crate::diagnostic::Result;
use crate::display::{Markup, Role};
use crate::session::EditMode;
use crate::store::{Record, UserFile, usual_sheet};
use crate::workbench::Workbench;

/// What needs the terminal itself.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Leave(Exit),
    Copy(String),
    Edit(UserFile),
    Suspend,
    Redraw,
}

/// What the open page asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    /// Whether to run the command that the workbench holds back.
    Confirm,
    /// Whether to save the settings before leaving.
    SaveSettings,
    /// Whether to leave, though the worksheet's edits could be written nowhere.
    DropEdits(Exit),
}

#[derive(Debug)]
pub(super) struct App<'a> {
    pub(super) workbench: &'a mut Workbench,
    pub(super) focus: Pane,
    /// The line or the worksheet: where typing goes, and what the tabs follow.
    pub(super) home: Pane,
    /// The tab that is on top.
    pub(super) tab: Pane,
    pub(super) hides_tabs: bool,
    /// The one pane that a narrow screen shows above the line.
    pub(super) front: Pane,
    pub(super) page: Option<Page>,
    pub(super) question: Option<Question>,
    /// Stands in the status line until the next action.
    pub(super) message: Option<Markup>,
    /// What is still to do before the next event, such as the lines of a pasted block.
    pub(super) queued: VecDeque<Action>,
    /// Whether the line has changed since the Registry tab turned to the unit at its cursor.
    pub(super) follows: bool,
    pub(super) vi: Vi,
    /// With vi's keys, whether letters go to the search of a list, or move in it.
    pub(super) is_searching: bool,
    pub(super) line: Line,
    pub(super) sheet: Option<Sheet>,
    pub(super) history: History,
    pub(super) registry: Registry,
    pub(super) convert: Convert,
    pub(super) defaults: Defaults,
    pub(super) variables: Variables,
}

impl<'a> App<'a> {
    pub(super) fn new(workbench: &'a mut Workbench) -> Self {
        let mut app = Self {
            focus: Pane::Line,
            home: Pane::Line,
            tab: Pane::Convert,
            hides_tabs: false,
            front: Pane::History,
            page: None,
            question: None,
            message: None,
            queued: VecDeque::new(),
            follows: false,
            vi: Vi::default(),
            is_searching: false,
            line: Line::default(),
            sheet: None,
            history: History::new(workbench.history()),
            registry: Registry::default(),
            convert: Convert::default(),
            defaults: Defaults::default(),
            variables: Variables::default(),
            workbench,
        };
        app.show_notices();
        app
    }

    /// Whose keys count now.
    pub(super) fn scope(&self) -> Scope {
        match (&self.question, &self.page) {
            (Some(_), _) => Scope::Question,
            (None, Some(_)) => Scope::Page,
            (None, None) => Scope::In(self.focus),
        }
    }

    pub(super) fn keys(&self) -> Keys {
        let is_vi = self.workbench.session.settings().edit_mode == EditMode::Vi;
        Keys { scope: self.scope(), is_vi }
    }

    /// The worksheet, while it stands in place of the line.
    fn shown_sheet(&mut self) -> Option<&mut Sheet> {
        self.sheet.as_mut().filter(|_| self.home == Pane::Sheet)
    }

    /// The text that typing goes to.
    pub(super) fn field(&mut self) -> &mut Field {
        match self.sheet.as_mut().filter(|_| self.home == Pane::Sheet) {
            Some(sheet) => &mut sheet.field,
            None => &mut self.line.field,
        }
    }

    /// Works out the answer at the cursor.
    pub(super) fn refresh(&mut self) {
        match self.sheet.as_mut().filter(|_| self.home == Pane::Sheet) {
            Some(sheet) => sheet.refresh(self.workbench),
            None => self.line.refresh(self.workbench),
        }
    }

    pub(super) fn current(&self) -> &CurrentAnswer {
        let sheet = self.sheet.as_ref().filter(|_| self.home == Pane::Sheet);
        sheet.map_or(&self.line.current, |sheet| &sheet.current)
    }

    /// Does some work with the variables of the worksheet, if it is shown, down to its cursor.
    pub(super) fn in_home_scope<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.refresh();
        let Some(scope) = self.shown_sheet().map(|sheet| sheet.scope_at_cursor()) else {
            return work(self);
        };
        let own = std::mem::replace(&mut self.workbench.session.scope, scope);
        let result = work(self);
        self.workbench.session.scope = own;
        result
    }

    /// Turns the Registry tab to the unit at the cursor, if the text has changed since it last did.
    pub(super) fn turn_registry(&mut self) {
        if std::mem::take(&mut self.follows)
            && let Some(word) = self.field().word().map(str::to_owned)
        {
            self.registry.follow(&word, &self.workbench.session);
        }
    }

    /// The pane above the line, on the left.
    pub(super) fn left(&self) -> Pane {
        if self.home == Pane::Sheet { Pane::Sheet } else { Pane::History }
    }

    pub(super) fn go_to(&mut self, pane: Pane) {
        self.line.menu.close();
        self.sheet.iter_mut().for_each(|sheet| sheet.menu.close());
        (self.focus, self.is_searching) = (pane, false);
        match pane {
            Pane::Sheet => (self.home, self.front) = (pane, pane),
            Pane::History => (self.home, self.front) = (Pane::Line, pane),
            Pane::Line if self.front == Pane::Sheet => {
                (self.home, self.front) = (pane, Pane::History);
            }
            Pane::Line => self.home = pane,
            _ => (self.tab, self.front, self.hides_tabs) = (pane, pane, false),
        }
    }

    /// With no path, the worksheet that is open, or else the usual one.
    pub(super) fn open_sheet(&mut self, path: Option<&Path>) -> Result<()> {
        let is_open = |sheet: &Sheet| path.is_none_or(|path| sheet.is_at(path));
        if !self.sheet.as_ref().is_some_and(is_open) {
            if let Some(warning) = self.sheet.as_mut().map(Sheet::put_away).transpose()?.flatten() {
                self.add_to_history(Record::default(), Markup::from(&warning));
                self.message = Some(Markup::from(&warning));
            }
            let path = path.map_or_else(usual_sheet, |path| Ok(path.to_owned()))?;
            self.sheet = Some(Sheet::open(&path)?);
            self.take_sheet_notice();
        }
        self.go_to(Pane::Sheet);
        self.follows = true;
        Ok(())
    }

    pub(super) fn take_sheet_notice(&mut self) -> bool {
        let notice = self.sheet.as_mut().and_then(Sheet::take_notice);
        notice.map(|notice| self.message = Some(Markup::new(Role::Note, &notice))).is_some()
    }

    /// Does what the worksheet has put off until no key waits, and tells whether that shows.
    pub(super) fn tend(&mut self) -> bool {
        let has_changed = self.sheet.as_mut().is_some_and(|sheet| sheet.tend(self.workbench));
        self.take_sheet_notice() || has_changed
    }

    pub(super) fn remark(&mut self, text: &str) {
        self.message = Some(Markup::new(Role::Faint, text));
    }

    /// Says what is wrong with the user's files.
    pub(super) fn show_notices(&mut self) {
        for fault in self.workbench.take_notices() {
            let location = fault.source.is_some().then(|| fault.location());
            let mut text = Markup::default();
            text.diagnostic(&fault.diagnostic, location.as_deref());
            // History is out of sight beside a worksheet, and a fault may change its answers.
            if self.home == Pane::Sheet {
                self.message = Some(text.clone());
            }
            self.add_to_history(Record::default(), text);
        }
    }

    pub(super) fn add_to_history(&mut self, record: Record, reply: Markup) {
        if !(record.input.is_empty() && reply.text().is_empty()) {
            self.history.add(record, Some(reply));
            self.front = self.left();
        }
    }
}
