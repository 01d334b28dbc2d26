//! The split pane.
//!
//! An event becomes an [`Action`](action::Action) through the keymap or the mouse's targets, the
//! action updates the [`App`], and the app is drawn. Between events the program sleeps, or tends an
//! open worksheet.

mod action;
mod app;
mod buffer;
mod canvas;
mod draw;
mod event;
mod exit;
mod field;
mod glyphs;
mod keymap;
mod list;
mod panes;
mod rescue;
mod screen;
mod submit;
mod text;
mod theme;
mod update;
mod vi;
mod vi_keys;

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use crossterm::event::{poll, read};

use crate::console::{has_terminal, is_dumb, output_has_color};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::display::report;
use crate::store::Record;
use crate::workbench::{self, Copied, Workbench};
use app::{App, Effect};
use canvas::Targets;
pub(crate) use exit::Exit;
use screen::Screen;

/// How long to look for a further event before drawing. With no time at all crossterm finds none.
const GLANCE: Duration = Duration::from_micros(20);

/// What the split pane opens on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Start<'a> {
    Line,
    /// This worksheet, or the usual one.
    Sheet(Option<&'a Path>),
}

/// Shows the split pane until the user leaves it.
pub(crate) fn run(workbench: &mut Workbench, start: Start) -> Result<Exit> {
    if is_dumb() || !has_terminal() {
        let advice = match start {
            Start::Line => {
                "`unitcalc` alone answers piped lines, and `unitcalc '10 MJ to kcal'` one"
            }
            Start::Sheet(_) => "`unitcalc --echo -f FILE` prints a worksheet with its answers",
        };
        return Err(Diagnostic::error(Kind::Usage, "the split pane needs a terminal").hint(advice));
    }
    let mut app = App::new(workbench);
    if let Start::Sheet(path) = start {
        app.open_sheet(path)?;
    }
    let exit = interact(&mut app);
    if let Some(warning) = rescue::save() {
        let _ = io::stderr().write_all(report(&warning, None, false).as_bytes());
    }
    app.workbench.draft = app.line.unsent();
    exit.map_err(|error| Diagnostic::error(Kind::File, format!("cannot use the terminal: {error}")))
}

fn interact(app: &mut App) -> io::Result<Exit> {
    let mut screen = Screen::open()?;
    let (mut targets, mut is_drawn) = (Targets::default(), false);
    loop {
        let Some(action) = app.queued.pop_front() else {
            // Keys that are already waiting share a frame.
            if !is_drawn && !poll(GLANCE)? {
                let has_color = output_has_color(app.workbench.session.settings().color);
                screen.draw(|frame| targets = app.draw(frame, has_color))?;
                is_drawn = true;
            }
            match app.sheet.as_ref().map(panes::Sheet::patience) {
                Some(wait) if wait.is_zero() || !poll(wait.max(GLANCE))? => is_drawn &= !app.tend(),
                _ => app.queued = event::interpret(read()?, app.keys(), &targets).into(),
            }
            continue;
        };
        is_drawn = false;
        match app.update(&action) {
            Some(Effect::Leave(exit)) => return Ok(exit),
            Some(Effect::Copy(text)) => {
                let copied = workbench::copy(&text);
                if copied == Copied::AskTerminal {
                    screen.copy(&text)?;
                }
                app.message = Some(copied.message(&text));
            }
            Some(Effect::Redraw) => screen.forget()?,
            Some(Effect::Suspend) if screen::suspend() => {}
            Some(Effect::Suspend) => app.remark("there is no shell to suspend to; Ctrl-Q leaves"),
            Some(Effect::Edit(file)) => {
                drop(screen);
                rescue::save();
                let reply = app.workbench.edit(file);
                app.show(Record::default(), reply);
                app.show_notices();
                screen = Screen::open()?;
            }
            None => {}
        }
    }
}
