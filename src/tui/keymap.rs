//! Which key does what. The help page and the status line are made from this table.

use crossterm::event::KeyCode::{
    BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp,
    Right, Tab, Up,
};
use crossterm::event::{KeyCode, KeyModifiers};
use tui_input::InputRequest as Request;

use super::action::Action::{self, Adjust, Edit, Focus, Move, Scroll, ScrollDetail, TurnTab};
use super::action::Direction::{Back, Forward};
use super::action::{Pane, Stride};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Key(pub(super) KeyModifiers, pub(super) KeyCode);

const fn key(code: KeyCode) -> Key {
    Key(KeyModifiers::NONE, code)
}

const fn ctrl(code: KeyCode) -> Key {
    Key(KeyModifiers::CONTROL, code)
}

const fn alt(code: KeyCode) -> Key {
    Key(KeyModifiers::ALT, code)
}

const fn shift(code: KeyCode) -> Key {
    Key(KeyModifiers::SHIFT, code)
}

impl Key {
    fn name(self) -> String {
        let modifier = match self.0 {
            KeyModifiers::CONTROL => "Ctrl-",
            KeyModifiers::ALT => "Alt-",
            KeyModifiers::SHIFT => "Shift-",
            _ => "",
        };
        // crossterm's own names differ from one system to another.
        let name = match self.1 {
            Char(letter) => letter.to_ascii_uppercase().to_string(),
            F(number) => format!("F{number}"),
            Up => "↑".to_owned(),
            Down => "↓".to_owned(),
            Left => "←".to_owned(),
            Right => "→".to_owned(),
            BackTab => "Shift-Tab".to_owned(),
            PageUp => "PgUp".to_owned(),
            PageDown => "PgDn".to_owned(),
            Delete => "Del".to_owned(),
            other => format!("{other:?}"),
        };
        format!("{modifier}{name}")
    }
}

/// Where a binding holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    Everywhere,
    In(Pane),
    /// Every pane but the line.
    Lists,
    /// The line, and the search of a pane.
    Text,
    /// The help, or the long reply of a command.
    Page,
}

impl Scope {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Everywhere => "Everywhere",
            Self::In(pane) => pane.title(),
            Self::Lists => "History and the tabs",
            Self::Text => "Editing",
            Self::Page => "This page",
        }
    }

    /// This scope and those that it lies in, nearest first.
    fn chain(self) -> Vec<Self> {
        match self {
            Self::In(Pane::Line) => vec![self, Self::Text, Self::Everywhere],
            Self::In(_) => vec![self, Self::Lists, Self::Text, Self::Everywhere],
            _ => vec![self, Self::Everywhere],
        }
    }
}

/// Keys that are explained together.
pub(super) struct Binding {
    keys: &'static [(Key, Action)],
    /// A word for the status line, if they are worth a place there.
    pub(super) hint: &'static str,
    pub(super) help: &'static str,
}

impl Binding {
    pub(super) fn names(&self) -> String {
        self.keys.iter().map(|bound| bound.0.name()).collect::<Vec<_>>().join(" ")
    }

    /// The keys without their alternatives.
    pub(super) fn short_names(&self) -> String {
        let mut keys: Vec<_> = self.keys.iter().collect();
        keys.dedup_by(|next, first| next.1 == first.1);
        keys.iter().map(|bound| bound.0.name()).collect()
    }

    pub(super) fn action(&self) -> Option<Action> {
        self.keys.first().map(|bound| bound.1.clone())
    }
}

macro_rules! bindings {
    ($($hint:literal, $help:literal: $($key:expr => $action:expr),+;)+) => {
        &[$(Binding { keys: &[$(($key, $action)),+], hint: $hint, help: $help }),+]
    };
}

pub(super) static KEYMAP: &[(Scope, &[Binding])] = &[
    (
        Scope::Everywhere,
        bindings! {
            "help", "show this help": key(F(1)) => Action::Help;
            "", "go to Registry":
                key(F(2)) => Focus(Pane::Registry),
                alt(Char('1')) => Focus(Pane::Registry);
            "", "go to Convert":
                key(F(3)) => Focus(Pane::Convert),
                alt(Char('2')) => Focus(Pane::Convert);
            "", "go to Defaults":
                key(F(4)) => Focus(Pane::Defaults),
                alt(Char('3')) => Focus(Pane::Defaults);
            "", "go to Variables":
                key(F(5)) => Focus(Pane::Variables),
                alt(Char('4')) => Focus(Pane::Variables);
            "", "copy the answer, or the selected row": ctrl(Char('o')) => Action::Copy;
            "", "save the settings to config.toml": ctrl(Char('s')) => Action::Save;
            "", "clear the line or the search": ctrl(Char('c')) => Action::Clear;
            "", "draw the screen again": ctrl(Char('l')) => Action::Redraw;
            "", "suspend": ctrl(Char('z')) => Action::Suspend;
            "", "go on at the plain prompt": ctrl(Char('g')) => Action::ToPrompt;
            "", "leave, if the line is empty": ctrl(Char('d')) => Action::DeleteOrQuit;
            "", "leave": ctrl(Char('q')) => Action::Quit;
        },
    ),
    (
        Scope::In(Pane::Line),
        bindings! {
            "", "answer the line": key(Enter) => Action::Accept, ctrl(Char('j')) => Action::Accept;
            "complete", "complete a name; on an empty line, go to the tabs":
                key(Tab) => Action::Complete(Forward);
            "", "the completion before, or go to History": key(BackTab) => Action::Complete(Back);
            "next tab", "show the next tab, and stay on the line":
                ctrl(Char('t')) => TurnTab(Forward);
            "search", "search History": ctrl(Char('r')) => Focus(Pane::History);
            "", "an earlier line":
                key(Up) => Move(Back, Stride::Row),
                ctrl(Char('p')) => Move(Back, Stride::Row);
            "", "a later line":
                key(Down) => Move(Forward, Stride::Row),
                ctrl(Char('n')) => Move(Forward, Stride::Row);
            "", "scroll History":
                key(PageUp) => Scroll(Pane::History, Back, Stride::Page),
                key(PageDown) => Scroll(Pane::History, Forward, Stride::Page);
            "", "close the completions": key(Esc) => Action::Close;
            "leave", "leave, if the line is empty": ctrl(Char('d')) => Action::DeleteOrQuit;
        },
    ),
    (
        Scope::Lists,
        bindings! {
            "", "select the row above":
                key(Up) => Move(Back, Stride::Row),
                ctrl(Char('p')) => Move(Back, Stride::Row);
            "", "select the row below":
                key(Down) => Move(Forward, Stride::Row),
                ctrl(Char('n')) => Move(Forward, Stride::Row);
            "", "move by a page":
                key(PageUp) => Move(Back, Stride::Page),
                key(PageDown) => Move(Forward, Stride::Page);
            "", "go to either end":
                key(Home) => Move(Back, Stride::End),
                key(End) => Move(Forward, Stride::End);
            "back", "go back to the line": key(Esc) => Action::Close;
            "next tab", "the next tab":
                key(Tab) => TurnTab(Forward),
                ctrl(Char('t')) => TurnTab(Forward);
            "", "the tab before": key(BackTab) => TurnTab(Back);
            "", "search History": ctrl(Char('r')) => Focus(Pane::History);
            "", "scroll a unit's details":
                shift(Up) => ScrollDetail(Back),
                shift(Down) => ScrollDetail(Forward);
        },
    ),
    (
        Scope::In(Pane::History),
        bindings! {
            "recall", "put the selected input on the line": key(Enter) => Action::Accept;
            "copy", "copy its answer": ctrl(Char('o')) => Action::Copy;
            "", "the match before": ctrl(Char('r')) => Move(Back, Stride::Row);
        },
    ),
    (
        Scope::In(Pane::Registry),
        bindings! {
            "insert", "put the unit on the line": key(Enter) => Action::Accept;
            "quantity", "jump from quantity to quantity":
                key(Left) => Adjust(Back),
                key(Right) => Adjust(Forward);
        },
    ),
    (
        Scope::In(Pane::Convert),
        bindings! {
            "convert", "convert to the selected unit on the line": key(Enter) => Action::Accept;
            "copy", "copy the selected value": ctrl(Char('o')) => Action::Copy;
        },
    ),
    (
        Scope::In(Pane::Defaults),
        bindings! {
            "change", "choose another value or unit":
                key(Left) => Adjust(Back),
                key(Right) => Adjust(Forward);
            "clear", "clear the default unit, or reset the setting": key(Delete) => Action::Remove;
            "save", "save to config.toml": ctrl(Char('s')) => Action::Save;
            "", "type any value or unit on the line": key(Enter) => Action::Accept;
        },
    ),
    (
        Scope::In(Pane::Variables),
        bindings! {
            "insert", "put the name on the line": key(Enter) => Action::Accept;
            "forget", "forget the variable": key(Delete) => Action::Remove;
        },
    ),
    (
        Scope::Text,
        bindings! {
            "", "back a character":
                key(Left) => Edit(Request::GoToPrevChar),
                ctrl(Char('b')) => Edit(Request::GoToPrevChar);
            "", "on a character":
                key(Right) => Edit(Request::GoToNextChar),
                ctrl(Char('f')) => Edit(Request::GoToNextChar);
            "", "back a word":
                ctrl(Left) => Edit(Request::GoToPrevWord),
                alt(Char('b')) => Edit(Request::GoToPrevWord);
            "", "on a word":
                ctrl(Right) => Edit(Request::GoToNextWord),
                alt(Char('f')) => Edit(Request::GoToNextWord);
            "", "to the start":
                key(Home) => Edit(Request::GoToStart),
                ctrl(Char('a')) => Edit(Request::GoToStart);
            "", "to the end":
                key(End) => Edit(Request::GoToEnd),
                ctrl(Char('e')) => Edit(Request::GoToEnd);
            "", "delete the character before":
                key(Backspace) => Edit(Request::DeletePrevChar),
                ctrl(Char('h')) => Edit(Request::DeletePrevChar);
            "", "delete the character after": key(Delete) => Edit(Request::DeleteNextChar);
            "", "cut the word before":
                ctrl(Char('w')) => Edit(Request::DeletePrevWord),
                alt(Backspace) => Edit(Request::DeletePrevWord);
            "", "cut the word after": alt(Char('d')) => Edit(Request::DeleteNextWord);
            "", "cut to the start, or to the end":
                ctrl(Char('u')) => Edit(Request::DeleteFromStart),
                ctrl(Char('k')) => Edit(Request::DeleteTillEnd);
            "", "put back what was cut": ctrl(Char('y')) => Edit(Request::Yank);
        },
    ),
    (
        Scope::Page,
        bindings! {
            "close", "close it": key(Esc) => Action::Close, key(Enter) => Action::Close;
            "scroll", "scroll":
                key(Up) => Move(Back, Stride::Row),
                key(Down) => Move(Forward, Stride::Row);
            "", "scroll by a page":
                key(PageUp) => Move(Back, Stride::Page),
                key(PageDown) => Move(Forward, Stride::Page);
            "", "go to either end":
                key(Home) => Move(Back, Stride::End),
                key(End) => Move(Forward, Stride::End);
        },
    ),
];

/// The bindings that hold in a scope, the nearest first.
pub(super) fn bindings(scope: Scope) -> impl Iterator<Item = &'static Binding> {
    let own = |scope| KEYMAP.iter().filter(move |group| group.0 == scope).flat_map(|group| group.1);
    scope.chain().into_iter().flat_map(own)
}

pub(super) fn action_of(key: Key, scope: Scope) -> Option<Action> {
    let mut keys = bindings(scope).flat_map(|binding| binding.keys);
    keys.find(|bound| bound.0 == key).map(|bound| bound.1.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_is_bound_twice_in_one_scope() {
        for (scope, bindings) in KEYMAP {
            let keys: Vec<Key> =
                bindings.iter().flat_map(|binding| binding.keys).map(|bound| bound.0).collect();
            for (at, key) in keys.iter().enumerate() {
                assert!(!keys[..at].contains(key), "{key:?} in {scope:?}");
            }
        }
    }
}
