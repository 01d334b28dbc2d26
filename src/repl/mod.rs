//! The `units>` prompt.

mod assistant;
mod editor;
mod printer;

use std::cell::RefCell;
use std::io::{self, IsTerminal};

use editor::{Editor, Input};
use printer::Printer;

use crate::console::{Console, Ending, Status, Stop};
use crate::tui;
use crate::workbench::{Reply, Request, Workbench};

const PROMPT: &str = "units> ";

/// Whether somebody is typing, and sees what comes back.
pub(crate) fn has_terminal() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

/// Answers lines until the user leaves. A line that fails is no failure of the run.
pub(crate) fn run(workbench: &mut Workbench, console: &mut Console, terse: bool) -> Ending {
    // The line editor looks at the workbench while a line is typed, and never while one is answered.
    let workbench = RefCell::new(workbench);
    let mut editor = Editor::new(&workbench)?;
    let mut printer = Printer::new(console, terse);
    printer.width = editor.width();
    printer.greet()?;
    loop {
        printer.catch_up(&mut workbench.borrow_mut());
        printer.flush()?;
        let block = match editor.read(printer.color())? {
            Input::Text(block) => block,
            Input::Garbled(warning) => {
                printer.report(&warning, "");
                continue;
            }
            Input::End => return Ok(Status::Success),
        };
        printer.width = editor.width();
        let lines: Vec<&str> = block.lines().filter(|line| !line.trim().is_empty()).collect();
        for line in lines.iter().take_while(|_| !editor.is_interrupted()) {
            let mut workbench = workbench.borrow_mut();
            if lines.len() > 1 {
                printer.echo(&workbench, line)?;
            }
            if !answer(&mut workbench, &mut printer, line)? {
                return Ok(Status::Success);
            }
        }
    }
}

/// Tells whether to go on.
fn answer(workbench: &mut Workbench, printer: &mut Printer, line: &str) -> Result<bool, Stop> {
    let mut reply = workbench.submit(line);
    if let Reply::Request(Request::Edit(file)) = reply {
        printer.flush()?;
        reply = workbench.edit(file);
    }
    printer.catch_up(workbench);
    match reply {
        Reply::Nothing | Reply::Request(Request::Edit(_)) => {}
        Reply::Answer(answer) => printer.answer(workbench, &answer, line)?,
        Reply::Text(text) => printer.text(&text)?,
        Reply::Error(error) => printer.report(&error, line),
        Reply::Request(Request::Quit) => return Ok(false),
        Reply::Request(Request::Clear) => printer.clear()?,
        Reply::Request(Request::Copy(text)) => printer.copy(&text)?,
        Reply::Request(Request::Switch) => {
            printer.flush()?;
            match tui::run(workbench) {
                Ok(exit) => return Ok(exit == tui::Exit::Prompt),
                Err(error) => printer.report(&error, line),
            }
        }
    }
    Ok(true)
}
