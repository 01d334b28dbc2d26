//! Who has the terminal, and handing it over.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holder {
    /// The prompt, an editor or the shell.
    Other,
    Pane,
    /// The shell, until the program is continued.
    #[cfg(unix)]
    Suspended,
}

/// Who has the terminal. It is locked while a frame is written, so that a signal does not give the
/// terminal back in the middle of one.
pub(super) static HOLDER: Mutex<Holder> = Mutex::new(Holder::Other);

/// Set as SIGINT arrives, and cleared as the pane takes the terminal. The thread that sees to
/// signals may run late, and so tells by this a Ctrl-C that was meant for the user's editor.
pub(super) static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

pub(super) fn take(out: &mut impl Write) -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(out, EnterAlternateScreen, EnableMouseCapture)?;
    // An old Windows console lacks this; a paste then arrives as keys.
    let _ = execute!(out, EnableBracketedPaste);
    INTERRUPTED.store(false, Ordering::SeqCst);
    Ok(())
}

/// Each step is tried, whatever became of the one before.
pub(super) fn give_back(out: &mut impl Write) {
    let _ = execute!(out, DisableBracketedPaste);
    let _ = execute!(out, DisableMouseCapture);
    let _ = execute!(out, LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}
