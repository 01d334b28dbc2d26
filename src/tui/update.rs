//! What each action does to the state.

use super::action::{Action, Direction, Edit, Motion, Pane};
use super::app::{App, Effect};
use super::exit::Exit;
use super::panes::{Page, Request, Sheet};
use crate::display::{Markup, Role};

impl App<'_> {
    pub(super) fn update(&mut self, action: &Action) -> Option<Effect> {
        if *action == Action::Redraw {
            return Some(Effect::Redraw);
        }
        self.message = None;
        self.workbench.refresh();
        let action = if self.keys().is_vi { self.through_vi(action) } else { Some(action.clone()) };
        let effect = match action {
            Some(action) if self.question.is_some() => self.answer_question(&action),
            Some(action) if !self.update_page(&action) => self.act(&action),
            _ => None,
        };
        if std::mem::take(&mut self.field().buffer.has_refused) {
            let text = "nothing was added: a line holds 64 KiB, and a worksheet 60,000 lines";
            self.message = Some(Markup::new(Role::Warning, text));
        }
        self.sheet.iter_mut().for_each(Sheet::note_edits);
        self.take_sheet_notice();
        self.show_notices();
        effect
    }

    /// Tells whether an open page took the action. Any that it does not know closes it.
    fn update_page(&mut self, action: &Action) -> bool {
        match (&mut self.page, action) {
            (Some(page), &Action::Move(direction, stride)) => {
                page.scroll(direction, stride);
                true
            }
            (page, _) => {
                page.take().is_some()
                    && matches!(action, Action::Close | Action::Clear | Action::Help)
            }
        }
    }

    /// The actions that do the same wherever the focus is.
    fn act(&mut self, action: &Action) -> Option<Effect> {
        match *action {
            Action::Quit => return self.leave(Exit::Quit),
            Action::ToPrompt => return self.leave(Exit::Prompt),
            Action::Suspend => return Some(Effect::Suspend),
            Action::Help => self.page = Some(Page::help(self.scope())),
            Action::Save => self.save(),
            Action::Focus(pane) => self.go_to(pane),
            Action::Search => {
                self.go_to(Pane::History);
                self.is_searching = true;
            }
            Action::StartCommand => {
                self.go_to(Pane::Line);
                self.line.set(":");
                self.vi.is_normal = false;
            }
            Action::SwitchSheet if self.home == Pane::Sheet => self.go_to(Pane::Line),
            Action::SwitchSheet => {
                self.message = self.open_sheet(None).err().map(|error| Markup::from(&error));
            }
            Action::HideTabs => {
                self.go_to(self.home);
                (self.hides_tabs, self.front) = (!self.hides_tabs, self.left());
            }
            Action::TurnTab(direction) => self.turn_tab(direction),
            Action::Scroll(Pane::History, direction, stride) => {
                self.history.scroll(direction, stride);
            }
            Action::Scroll(pane, direction, stride) => {
                return self.send(pane, &Action::Move(direction, stride));
            }
            Action::ScrollDetail(_) => return self.send(self.tab, action),
            Action::Select(pane, _) | Action::PlaceCursor(pane, _) => {
                self.go_to(pane);
                return self.send(pane, action);
            }
            Action::Submit => return self.submit(),
            _ => return self.act_at_focus(action),
        }
        None
    }

    fn act_at_focus(&mut self, action: &Action) -> Option<Effect> {
        let (is_on_line, buffer) = (self.focus == Pane::Line, &self.field().buffer);
        let is_blank = buffer.line().is_empty() && buffer.cursor().0 == buffer.last_row();
        match *action {
            Action::DeleteOrQuit if is_blank => return self.leave(Exit::Quit),
            Action::DeleteOrQuit => {
                return self.send(self.focus, &Action::Edit(Edit::Delete(Motion::Right)));
            }
            Action::Edit(_) | Action::Paste(_)
                if matches!(self.focus, Pane::Convert | Pane::Variables) =>
            {
                self.go_to(self.home);
                return self.send(self.home, action);
            }
            _ if self.focus == Pane::Sheet || (is_on_line && self.line.menu.is_open()) => {
                return self.send(self.focus, action);
            }
            Action::Accept if is_on_line => return self.submit(),
            Action::Complete(Direction::Forward) if is_blank => self.go_to(self.tab),
            Action::Complete(Direction::Back) => self.go_to(Pane::History),
            Action::Clear if is_on_line && is_blank && !self.line.has_pasted() => {
                self.remark("Ctrl-D leaves");
            }
            Action::Close => {
                self.send(self.focus, action);
                self.go_to(self.home);
                if is_on_line {
                    self.front = Pane::History;
                }
            }
            _ => return self.send(self.focus, action),
        }
        None
    }

    /// The worksheet, where it has the focus; and else the settings.
    fn save(&mut self) {
        let saved = match self.sheet.as_mut().filter(|_| self.focus == Pane::Sheet) {
            Some(sheet) => return self.message = sheet.save(),
            None => self.workbench.save_settings(),
        };
        self.message = Some(saved.unwrap_or_else(|error| Markup::from(&error)));
    }

    fn turn_tab(&mut self, direction: Direction) {
        let at = Pane::TABS.iter().position(|&tab| tab == self.tab);
        let next = Pane::TABS[direction.around(at, Pane::TABS.len())];
        match self.focus {
            Pane::Line | Pane::Sheet => {
                (self.tab, self.front, self.hides_tabs) = (next, next, false);
            }
            Pane::History => self.go_to(self.tab),
            _ => self.go_to(next),
        }
    }

    /// Hands an action to a pane, and does what the pane then asks.
    fn send(&mut self, pane: Pane, action: &Action) -> Option<Effect> {
        if pane == Pane::Convert || *action == Action::Copy {
            self.refresh();
        }
        self.follows |= matches!(pane, Pane::Line | Pane::Sheet);
        let request = match pane {
            Pane::Line => self.line.update(action, self.workbench),
            Pane::Sheet => {
                self.front = pane;
                self.sheet.as_mut()?.update(action, self.workbench)
            }
            Pane::History => self.history.update(action),
            Pane::Registry => {
                // Keys that come before the tab's first frame start from that unit too.
                self.turn_registry();
                self.registry.update(action, &self.workbench.session)
            }
            Pane::Convert => {
                let current = self.current().clone();
                self.convert.update(action, &current, &self.workbench.session)
            }
            Pane::Defaults => self.defaults.update(action, &mut self.workbench.session),
            Pane::Variables => {
                self.in_home_scope(|app| app.variables.update(action, &app.workbench.session))
            }
        };
        self.grant(request?)
    }

    fn grant(&mut self, request: Request) -> Option<Effect> {
        let mut outcome = Ok(());
        match request {
            Request::Insert(name) => {
                self.field().insert_name(&name);
                self.go_to(self.home);
            }
            Request::ConvertTo(unit) => {
                self.field().convert_to(&unit);
                self.go_to(self.home);
            }
            Request::Recall(text) => {
                self.line.set(&text);
                self.go_to(Pane::Line);
                self.vi.is_normal = false;
            }
            Request::Copy(text) => return Some(Effect::Copy(text)),
            Request::Forget(_) if self.home == Pane::Sheet => {
                self.remark("a worksheet's variable goes with the line that assigns it");
            }
            Request::Forget(None) => self.workbench.session.scope.last_answer = None,
            Request::Forget(Some(name)) => outcome = self.workbench.drop_names(&[name]),
            Request::Delete(input) => {
                outcome = self.workbench.delete_from_history(&input);
                if outcome.is_ok() {
                    self.drop_from_history(&input);
                }
            }
            Request::Remark(text) => self.remark(text),
            Request::Complain(error) => outcome = Err(error),
        }
        if let Err(error) = outcome {
            self.message = Some(Markup::from(&error));
        }
        None
    }
}
