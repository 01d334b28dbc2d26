//! Takes over the terminal, and gives it back however the program stops.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};
use ratatui::backend::CrosstermBackend;
use ratatui::{Frame, Terminal};

/// Room for a whole frame, which so needs few writes.
const FRAME_BYTES: usize = 64 << 10;

/// Whether the terminal is ours. It is locked while a frame is written, so that a signal does not
/// give the terminal back in the middle of one.
static TAKEN: Mutex<bool> = Mutex::new(false);

fn taken() -> MutexGuard<'static, bool> {
    TAKEN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn take(out: &mut impl Write) -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(out, EnterAlternateScreen, EnableMouseCapture)?;
    // An old Windows console lacks this; a paste then arrives as keys.
    let _ = execute!(out, EnableBracketedPaste);
    Ok(())
}

/// Each step is tried, whatever became of the one before.
fn give_back(out: &mut impl Write) {
    let _ = execute!(out, DisableBracketedPaste);
    let _ = execute!(out, DisableMouseCapture);
    let _ = execute!(out, LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}

/// The message of a panic would otherwise vanish with the alternate screen.
fn watch_for_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        // It is locked if the panic came in the middle of a frame.
        if TAKEN.try_lock().map_or(true, |taken| *taken) {
            give_back(&mut io::stdout());
        }
        report(info);
    }));
}

/// The main thread sleeps in a read that no signal ends, so another thread sees to them. It lives
/// as long as the process, since a signal that was once caught never gets its default action back.
#[cfg(unix)]
fn watch_for_signals() -> io::Result<()> {
    use std::os::fd::AsFd;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::{emulate_default_handler, raise};

    // The main thread holds the lock of standard output.
    let mut out = std::fs::File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            let taken = taken();
            // Ctrl-C was meant for the user's editor, or for a line at the prompt.
            if signal == SIGINT && !*taken {
                continue;
            }
            if *taken {
                give_back(&mut out);
            } else if signal == SIGINT {
                // That Ctrl-C is for the prompt, or for the user's editor.
                continue;
            }
            // This returns only after a suspension. A change of size has everything drawn again.
            let _ = emulate_default_handler(signal);
            if *taken {
                let _ = take(&mut out).and_then(|()| raise(SIGWINCH));
            }
        }
    })?;
    Ok(())
}

/// The terminal, which is given back when this is dropped.
pub(super) struct Screen(Terminal<CrosstermBackend<BufWriter<Stdout>>>);

impl Screen {
    pub(super) fn open() -> io::Result<Self> {
        static WATCH: Once = Once::new();
        WATCH.call_once(|| {
            watch_for_panics();
            // Without it the pane still works.
            #[cfg(unix)]
            let _ = watch_for_signals();
        });
        // crossterm hears of a change of size only once it has been asked for events.
        crossterm::event::poll(std::time::Duration::ZERO)?;
        // The theme has seen to NO_COLOR, which `--color always` overrides.
        crossterm::style::force_color_output(true);
        let out = BufWriter::with_capacity(FRAME_BYTES, io::stdout());
        let mut screen = Self(Terminal::new(CrosstermBackend::new(out))?);
        let mut taken = taken();
        *taken = true;
        let result = take(screen.0.backend_mut());
        drop(taken);
        result.and_then(|()| screen.forget()).map(|()| screen)
    }

    pub(super) fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        let _taken = taken();
        // The terminal then shows all of the frame at once.
        queue!(self.0.backend_mut(), terminal::BeginSynchronizedUpdate)?;
        self.0.draw(draw)?;
        execute!(self.0.backend_mut(), terminal::EndSynchronizedUpdate)
    }

    /// Has the next frame drawn in full.
    pub(super) fn forget(&mut self) -> io::Result<()> {
        let _taken = taken();
        // `clear` would ask the terminal where its cursor is, and wait for the reply.
        let size = self.0.size()?;
        self.0.resize(size.into())
    }

    /// Through OSC 52, which also works over SSH.
    pub(super) fn copy(&mut self, text: &str) -> io::Result<()> {
        let _taken = taken();
        execute!(self.0.backend_mut(), CopyToClipboard::to_clipboard_from(text))
    }
}

/// Stops the program as Ctrl-Z does in a shell, on the systems that can.
pub(super) fn suspend() {
    #[cfg(unix)]
    let _ = signal_hook::low_level::raise(signal_hook::consts::SIGTSTP);
}

impl Drop for Screen {
    fn drop(&mut self) {
        // After a panic the hook has done it, and to do it again would move the cursor.
        let mut taken = taken();
        if std::mem::take(&mut *taken) && !std::thread::panicking() {
            give_back(self.0.backend_mut());
        }
    }
}
