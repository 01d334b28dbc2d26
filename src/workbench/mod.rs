//! What the prompt and the split pane share: a session with its files, its history and its commands.
//!
//! Nothing here touches the terminal. What needs one comes back as a [`Request`].

mod browse;
mod carry;
mod clipboard;
mod command_table;
mod commands;
mod complete;
mod define;
mod files;
mod help;
mod highlight;
mod history;
mod kept;
mod layout;
mod present;
mod read_back;
mod read_back_subject;
mod settings;
mod stored;

use std::collections::BTreeMap;
use std::path::PathBuf;

pub(crate) use carry::LAST_ANSWER;
pub(crate) use clipboard::{Copied, copy};
pub(crate) use help::EXAMPLES;

use crate::diagnostic::{Diagnostic, Kind, Result, Severity};
use crate::display::{Answer, Markup};
use crate::eval::{Outcome, PREVIEW_STEP_LIMIT, STEP_LIMIT};
use crate::registry::Fault;
use crate::session::{Session, Settings};
use crate::store::{History, Kept, Record, Stamp, Store, UserFile, VariableFile};
use crate::syntax::{MAX_LINE_BYTES, line_too_long};

pub(crate) const PROMPT: &str = "units> ";

/// What a line came to.
#[derive(Debug)]
pub(crate) enum Reply {
    /// For a blank line or a comment.
    Nothing,
    /// To be shown by [`Workbench::write_answer`].
    Answer(Box<Answer>),
    /// One or more lines, with no line break at the end.
    Text(Markup),
    /// Its places are in the line that was submitted.
    Error(Diagnostic),
    Request(Request),
}

/// What only a front end can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Quit,
    Clear,
    /// Put this text on the clipboard, with [`copy`].
    Copy(String),
    /// Give up the terminal, and call [`Workbench::edit`].
    Edit(UserFile),
    /// From the prompt to the split pane, or back.
    Switch,
    /// Show this worksheet, or the usual one.
    Sheet(Option<PathBuf>),
    /// Put this question, whose answer is yes or no, and call [`Workbench::confirm`].
    Confirm(String),
    /// The lines with this input are gone from the history: drop them from what is shown, and say so.
    Deleted(String),
}

#[derive(Debug)]
pub(crate) struct Workbench {
    /// Settings may be changed on it directly; [`Workbench::save_settings`] finds what differs.
    pub(crate) session: Session,
    /// What was typed and not sent in the split pane, for the prompt to start with.
    pub(crate) draft: String,
    store: Store,
    history: History,
    variable_file: VariableFile,
    /// What that file has, and this run could not read.
    unread: BTreeMap<String, Option<Kept>>,
    /// The number of the last answer.
    answers: usize,
    /// The command that waits for a yes.
    unconfirmed: Option<String>,
    /// As the run began, with the options on top of `config.toml`.
    started: Settings,
    /// Of the registry files, when they were last read.
    stamp: Stamp,
    /// As `config.toml` had them when this run last read or wrote it.
    saved: Settings,
    /// The keys given to `:set` since then, which count as changed even at their old value.
    touched: Vec<&'static str>,
    latest: Option<Answer>,
    notices: Vec<Fault>,
}

impl Workbench {
    /// With the user's history, and the variables of earlier runs. A notice says which came back.
    pub(crate) fn open(session: Session, store: Store) -> Self {
        let mut workbench = Self::new(session, store, History::default());
        match History::open() {
            Ok((history, warning)) => {
                workbench.history = history;
                if let Some(warning) = warning {
                    workbench.notify(warning);
                }
            }
            Err(warning) => workbench.notify(warning),
        }
        if workbench.store.is_personal() {
            let mut misplaced = workbench.store.misplaced_units();
            misplaced.retain(|fault| fault.diagnostic.severity() == Severity::Error);
            workbench.warn_of(misplaced);
            workbench.store.sweep();
            workbench.variable_file = VariableFile::open();
            workbench.restore();
        }
        workbench
    }

    /// `session` has been loaded from `store`.
    pub(crate) fn new(mut session: Session, store: Store, history: History) -> Self {
        (session.show_grouping, session.step_limit) = (true, PREVIEW_STEP_LIMIT);
        Self {
            saved: stored::stored_settings(&store, &session, &mut Vec::new()),
            stamp: store.stamp(),
            started: session.settings().clone(),
            variable_file: VariableFile::default(),
            unread: BTreeMap::new(),
            answers: 0,
            draft: String::new(),
            unconfirmed: None,
            session,
            store,
            history,
            touched: Vec::new(),
            latest: None,
            notices: Vec::new(),
        }
    }

    /// Answers a line or runs a command, with the registry as it now is, and adds it to the history.
    pub(crate) fn submit(&mut self, line: &str) -> Reply {
        if line.len() > MAX_LINE_BYTES {
            return Reply::Error(line_too_long());
        }
        let known = self.answers;
        let reply = self.reply_to(line, false);
        let name = (self.answers > known).then(|| self.latest_name());
        self.record(line, &reply, name);
        reply
    }

    /// Takes the answer to a [`Request::Confirm`]. Any other line in between counts as a no.
    pub(crate) fn confirm(&mut self, is_yes: bool) -> Reply {
        match self.unconfirmed.take().filter(|_| is_yes) {
            None => Reply::Text(layout::aside("nothing has changed")),
            Some(command) => match self.reply_to(&command, true) {
                Reply::Error(error) => Reply::Error(error.unplaced()),
                reply => reply,
            },
        }
    }

    /// Has the front end ask, before `command` is run.
    fn ask(&mut self, question: String, command: String) -> Reply {
        self.unconfirmed = Some(command);
        Reply::Request(Request::Confirm(question))
    }

    fn reply_to(&mut self, line: &str, is_confirmed: bool) -> Reply {
        self.unconfirmed = None;
        self.refresh();
        self.session.step_limit = STEP_LIMIT;
        let reply = match self.command_in(line) {
            Some(call) => self.run(&call, is_confirmed),
            None => self.calculate(line),
        };
        self.session.step_limit = PREVIEW_STEP_LIMIT;
        reply.unwrap_or_else(Reply::Error)
    }

    fn calculate(&mut self, line: &str) -> Result<Reply> {
        let (answer, changes) = self.work_out(line)?;
        let assigned: Vec<String> = changes.bindings.keys().cloned().collect();
        let is_value = changes.last_answer.is_some();
        self.session.scope.commit(changes);
        if !assigned.is_empty() {
            self.keep(assigned);
        }
        if is_value {
            self.number_last_answer();
        }
        if matches!(answer.outcome, Outcome::Nothing) {
            return Ok(Reply::Nothing);
        }
        self.latest = Some(answer.clone());
        Ok(Reply::Answer(Box::new(answer)))
    }

    fn record(&mut self, line: &str, reply: &Reply, name: Option<String>) {
        let mut record = Record { input: line.trim().to_owned(), name, ..Record::default() };
        match reply {
            _ if record.input.is_empty() => return,
            // Nobody wants `quit` to be the first thing that the up arrow brings.
            Reply::Request(Request::Quit) => return,
            // A search for a line to delete must not leave its words behind.
            _ if self.is_about_history(line) => return,
            Reply::Answer(answer) => {
                let mut text = Markup::default();
                record.rounded = answer.write(&mut text);
                text.text().clone_into(&mut record.answer);
            }
            Reply::Error(error) => (record.answer, record.failed) = (error.to_string(), true),
            _ => {}
        }
        if let Err(warning) = self.history.add(record) {
            self.notify(warning);
        }
    }

    /// What a line would come to, quickly enough for every keystroke. There is nothing for a blank
    /// line, a command, or a line that would take long.
    pub(crate) fn preview(&self, line: &str) -> Option<Result<Answer>> {
        if self.command_in(line).is_some() {
            return None;
        }
        match self.work_out(line).map(|(answer, _)| answer) {
            Ok(Answer { outcome: Outcome::Nothing, .. }) => None,
            Err(error) if error.kind() == Kind::Limit && line.len() <= MAX_LINE_BYTES => None,
            result => Some(result),
        }
    }

    /// The last answer of this run.
    pub(crate) fn latest(&self) -> Option<&Answer> {
        self.latest.as_ref()
    }

    /// Oldest first. The text is as it was typed or stored, and may hold control characters.
    pub(crate) fn history(&self) -> &[Record] {
        self.history.records()
    }

    /// What there is to say about the user's files since this was last asked. Ask after each line.
    pub(crate) fn take_notices(&mut self) -> Vec<Fault> {
        std::mem::take(&mut self.notices)
    }

    fn notify(&mut self, diagnostic: Diagnostic) {
        self.notices.push(Fault { source: None, diagnostic });
    }
}

#[cfg(test)]
mod tests;
