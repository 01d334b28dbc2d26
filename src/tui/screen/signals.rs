//! Saves the worksheet and gives the terminal back, when a signal stops or ends the program.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::sync::atomic::{AtomicBool, Ordering};

use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;
use signal_hook::low_level::{emulate_default_handler, raise};

use super::holder::{HOLDER, Holder, INTERRUPTED, give_back, take};
use crate::display::report;
use crate::tui::rescue::{self, locked};

/// Whether the next SIGTSTP stands for Ctrl-Z, which stops a whole job.
static IS_FOR_JOB: AtomicBool = AtomicBool::new(false);

/// A shell with job control gives each job a group of its own. In the group of the session's
/// leader, nothing would ever continue the program.
fn has_shell() -> bool {
    getsid(None).is_ok_and(|leader| leader != getpgrp())
}

pub(super) fn suspend() -> bool {
    has_shell() && {
        IS_FOR_JOB.store(true, Ordering::SeqCst);
        raise(SIGTSTP).is_ok()
    }
}

fn stop(out: &mut File) {
    rescue::save();
    let mut holder = locked(&HOLDER);
    if *holder == Holder::Pane {
        give_back(out);
        *holder = Holder::Suspended;
    }
    // The shell waits for its own child, which may be a script that has started this program.
    if !(IS_FOR_JOB.swap(false, Ordering::SeqCst)
        && kill_current_process_group(Signal::STOP).is_ok())
    {
        let _ = emulate_default_handler(SIGTSTP);
    }
}

fn go_on(out: &mut File) {
    let mut holder = locked(&HOLDER);
    if *holder == Holder::Suspended {
        *holder = Holder::Pane;
        // A change of size has everything drawn again.
        let _ = take(out).and_then(|()| raise(SIGWINCH));
    }
}

fn end(signal: i32, out: &mut File) {
    // A terminal that has stopped reading would keep the lock from ever coming free.
    let warning = rescue::save();
    let holder = locked(&HOLDER);
    // Otherwise that Ctrl-C is for the prompt, or for the user's editor.
    let is_for_pane = *holder == Holder::Pane && INTERRUPTED.load(Ordering::SeqCst);
    if signal == SIGINT && !is_for_pane {
        return;
    }
    if *holder == Holder::Pane {
        give_back(out);
    }
    if let Some(warning) = rescue::save().or(warning) {
        let _ = out.write_all(report(&warning, None, false).as_bytes());
    }
    let _ = emulate_default_handler(signal);
}

/// The main thread sleeps in a read that no signal ends, so another thread sees to them. It lives
/// as long as the process, since a signal that was once caught never gets its default action back.
pub(super) fn watch() -> io::Result<()> {
    // The main thread holds the lock of standard output.
    let mut out = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    signal_hook::flag::register(SIGINT, INTERRUPTED.clone())?;
    let mut signals = Signals::new([SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            match signal {
                SIGTSTP if has_shell() => stop(&mut out),
                SIGTSTP => {}
                SIGCONT => go_on(&mut out),
                _ => end(signal, &mut out),
            }
        }
    })?;
    Ok(())
}
