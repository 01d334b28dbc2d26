//! The state of the whole screen.

use std::collections::VecDeque;

use super::action::{Action, Pane};
use super::keymap::Scope;
use super::panes::{Convert, Defaults, History, Line, Page, Registry, Variables};
use crate::display::Markup;
use crate::workbench::Workbench;

#[derive(Debug)]
pub(super) struct App<'a> {
    pub(super) workbench: &'a mut Workbench,
    pub(super) focus: Pane,
    /// The tab that is on top.
    pub(super) tab: Pane,
    /// The one pane that a narrow screen shows above the line.
    pub(super) front: Pane,
    pub(super) page: Option<Page>,
    /// Stands in the status line until the next action.
    pub(super) message: Option<Markup>,
    /// What is still to do before the next event, such as the lines of a pasted block.
    pub(super) queued: VecDeque<Action>,
    /// Whether the line has changed since the Registry tab turned to the unit at its cursor.
    pub(super) follows: bool,
    pub(super) line: Line,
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
            tab: Pane::Registry,
            front: Pane::History,
            page: None,
            message: None,
            queued: VecDeque::new(),
            follows: false,
            line: Line::default(),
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
        if self.page.is_some() { Scope::Page } else { Scope::In(self.focus) }
    }
}
