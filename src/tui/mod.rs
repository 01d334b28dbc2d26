//! The split pane.
//!
//! An event becomes an [`Action`](action::Action) through the keymap or the mouse's targets, the
//! action updates the [`App`], and the app is drawn. Between events the program sleeps.

mod action;
mod app;
mod canvas;
mod draw;
mod event;
mod field;
mod keymap;
mod list;
mod panes;
mod screen;
mod text;
mod theme;
mod update;

use std::io::{self, IsTerminal};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};

use crate::console::is_dumb;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::session::Coloring;
use crate::store::Record;
use crate::workbench::Workbench;
use app::App;
use canvas::Targets;
use screen::Screen;
use update::Effect;

/// How long to look for a further event before drawing. With no time at all crossterm finds none.
const GLANCE: Duration = Duration::from_micros(20);

/// Where the user went from the split pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Quit,
    Prompt,
}

/// Shows the split pane until the user leaves it.
pub(crate) fn run(workbench: &mut Workbench) -> Result<Exit> {
    if is_dumb() || !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(Diagnostic::error(Kind::Usage, "the split pane needs a terminal")
            .hint("`unitcalc` alone answers piped lines, and `unitcalc '10 MJ to kcal'` one"));
    }
    interact(&mut App::new(workbench))
        .map_err(|error| Diagnostic::error(Kind::File, format!("cannot use the terminal: {error}")))
}

fn interact(app: &mut App) -> io::Result<Exit> {
    let likes_color = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let mut screen = Screen::open()?;
    let (mut targets, mut is_drawn) = (Targets::default(), false);
    loop {
        let Some(action) = app.queued.pop_front() else {
            // Keys that are already waiting share a frame.
            if !is_drawn && !crossterm::event::poll(GLANCE)? {
                let coloring = app.workbench.session.settings().color;
                let has_color =
                    coloring == Coloring::Always || (coloring == Coloring::Auto && likes_color);
                screen.draw(|frame| targets = app.draw(frame, has_color))?;
                is_drawn = true;
            }
            app.queued = event::interpret(crossterm::event::read()?, app.scope(), &targets).into();
            continue;
        };
        is_drawn = false;
        match app.update(&action) {
            Some(Effect::Leave(exit)) => return Ok(exit),
            Some(Effect::Copy(text)) => screen.copy(&text)?,
            Some(Effect::Redraw) => screen.forget()?,
            Some(Effect::Suspend) => screen::suspend(),
            Some(Effect::Edit(file)) => {
                drop(screen);
                let reply = app.workbench.edit(file);
                app.show(Record::default(), reply);
                app.show_notices();
                screen = Screen::open()?;
            }
            None => {}
        }
    }
}
