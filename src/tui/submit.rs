//! Runs the line and any pasted lines after it, shows the replies, and puts questions.

use super::action::{Action, Pane};
use super::app::{App, Effect, Question};
use super::exit::Exit;
use super::panes::{History, Page, Sheet};
use crate::display::{Markup, Role, grouped};
use crate::store::Record;
use crate::workbench::{Reply, Request};

/// A reply of more lines than this opens as a page, so that it does not bury the history.
const MAX_INLINE_LINES: usize = 5;

impl App<'_> {
    pub(super) fn submit(&mut self) -> Option<Effect> {
        let (input, known) = (self.line.take(), self.workbench.history().len());
        let reply = self.workbench.submit(&input);
        self.vi.is_normal = false;
        // A line that is too long to keep has no record.
        let record = self.workbench.history().get(known).cloned().unwrap_or_default();
        let has_failed = matches!(reply, Reply::Error(_));
        let effect = self.show(record, reply);
        // The lines that follow may rest on this one, and would take an older value for it.
        if has_failed && self.line.has_pasted() {
            self.line.set(&input);
            self.message = Some(Markup::new(
                Role::Warning,
                "stopped at this line; mend it, and Enter goes on",
            ));
        } else {
            self.go_on_with_paste();
        }
        effect
    }

    fn go_on_with_paste(&mut self) {
        if self.question.is_none() && self.focus == Pane::Line && self.line.take_next_pasted() {
            self.queued.push_back(Action::Submit);
        }
    }

    /// Puts a reply in the History pane.
    pub(super) fn show(&mut self, record: Record, reply: Reply) -> Option<Effect> {
        let (mut text, mut effect) = (Markup::default(), None);
        match reply {
            Reply::Nothing => {}
            Reply::Answer(answer) => {
                self.workbench.write_answer(&answer, &mut text);
                text = grouped(&text);
            }
            Reply::Error(error) => text = Markup::from(&error),
            Reply::Text(long) if long.text().lines().count() > MAX_INLINE_LINES => {
                self.page = Some(Page::new(&record.input, long));
            }
            Reply::Text(short) => text = short,
            Reply::Request(Request::Quit) => effect = self.leave(Exit::Quit),
            Reply::Request(Request::Switch) => effect = self.leave(Exit::Prompt),
            Reply::Request(Request::Copy(text)) => effect = Some(Effect::Copy(text)),
            Reply::Request(Request::Edit(file)) => effect = Some(Effect::Edit(file)),
            Reply::Request(Request::Confirm(question)) => {
                self.ask(Question::Confirm, &question, "y goes ahead. n changes nothing.");
            }
            Reply::Request(Request::Deleted(input)) => self.drop_from_history(&input),
            Reply::Request(Request::Sheet(path)) => {
                if let Err(error) = self.open_sheet(path.as_deref()) {
                    text = Markup::from(&error);
                }
            }
            Reply::Request(Request::Clear) => {
                self.history = History::default();
                return None;
            }
        }
        self.add_to_history(record, text);
        effect
    }

    pub(super) fn drop_from_history(&mut self, input: &str) {
        self.history.remove(input);
        self.line.stop_recalling();
        self.remark(&format!("deleted from the history: {input}"));
    }

    fn ask(&mut self, question: Question, text: &str, choices: &str) {
        let mut page = Markup::new(Role::Plain, text);
        page.newline().newline().push(Role::Faint, choices);
        (self.page, self.question) = (Some(Page::new("Question", page)), Some(question));
    }

    /// Leaves, unless something would be lost without a word.
    pub(super) fn leave(&mut self, exit: Exit) -> Option<Effect> {
        if let Some(Err(error)) = self.sheet.as_mut().map(Sheet::put_away) {
            let text = format!("{error}. Leave without them?");
            self.ask(Question::DropEdits(exit), &text, "y leaves. n stays.");
            return None;
        }
        self.leave_unless_unsaved(exit)
    }

    fn leave_unless_unsaved(&mut self, exit: Exit) -> Option<Effect> {
        let Some(unsaved) = self.workbench.unsaved_warning().filter(|_| exit == Exit::Quit) else {
            return Some(Effect::Leave(exit));
        };
        let choices = "y saves and leaves. n leaves without saving. Esc stays.";
        self.ask(Question::SaveSettings, &format!("{unsaved}. Save before leaving?"), choices);
        None
    }

    /// While a question is open, no other action counts.
    pub(super) fn answer_question(&mut self, action: &Action) -> Option<Effect> {
        let question = self.question?;
        let is_yes = match *action {
            Action::Answer(is_yes) => Some(is_yes),
            Action::Quit | Action::DeleteOrQuit if question == Question::SaveSettings => {
                Some(false)
            }
            Action::Close | Action::Clear => None,
            _ => return None,
        };
        (self.page, self.question) = (None, None);
        match (question, is_yes) {
            (Question::Confirm, _) => {
                let reply = self.workbench.confirm(is_yes == Some(true));
                let goes_on = is_yes == Some(true) && !matches!(reply, Reply::Error(_));
                let effect = self.show(Record::default(), reply);
                if goes_on {
                    self.go_on_with_paste();
                }
                effect
            }
            (Question::SaveSettings, Some(true)) => {
                let error = self.workbench.save_settings().err();
                self.message = error.as_ref().map(Markup::from);
                error.is_none().then_some(Effect::Leave(Exit::Quit))
            }
            (Question::SaveSettings, Some(false)) => Some(Effect::Leave(Exit::Quit)),
            (Question::DropEdits(exit), Some(true)) => self.leave_unless_unsaved(exit),
            _ => None,
        }
    }
}
