//! Takes over the terminal, and gives it back however the program stops.

mod holder;
#[cfg(unix)]
mod signals;

use std::io::{self, BufWriter, Stdout};
use std::sync::Once;

use crossterm::clipboard::CopyToClipboard;
use crossterm::{execute, queue, terminal};
use ratatui::backend::CrosstermBackend;
use ratatui::{Frame, Terminal};

use self::holder::{HOLDER, Holder, give_back, take};
use super::rescue::locked;

/// Room for a whole frame, which so needs few writes.
const FRAME_BYTES: usize = 64 << 10;

/// The message of a panic would otherwise vanish with the alternate screen.
fn watch_for_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        // It is locked if the panic came in the middle of a frame.
        if HOLDER.try_lock().map_or(true, |holder| *holder == Holder::Pane) {
            give_back(&mut io::stdout());
        }
        report(info);
    }));
}

/// Stops the program as Ctrl-Z does in a shell, and tells whether it can.
pub(super) fn suspend() -> bool {
    #[cfg(unix)]
    return signals::suspend();
    #[cfg(not(unix))]
    false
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
            let _ = signals::watch();
        });
        // crossterm hears of a change of size only once it has been asked for events.
        crossterm::event::poll(std::time::Duration::ZERO)?;
        // The theme has seen to NO_COLOR, which `--color always` overrides.
        crossterm::style::force_color_output(true);
        let out = BufWriter::with_capacity(FRAME_BYTES, io::stdout());
        let mut screen = Self(Terminal::new(CrosstermBackend::new(out))?);
        let mut holder = locked(&HOLDER);
        *holder = Holder::Pane;
        let result = take(screen.0.backend_mut());
        drop(holder);
        result.and_then(|()| screen.forget()).map(|()| screen)
    }

    /// Writes, unless the terminal has just been given back for a suspension.
    fn while_held(&mut self, write: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        let holder = locked(&HOLDER);
        if *holder == Holder::Pane { write(self) } else { Ok(()) }
    }

    pub(super) fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.while_held(|Self(terminal)| {
            // The terminal then shows all of the frame at once.
            queue!(terminal.backend_mut(), terminal::BeginSynchronizedUpdate)?;
            terminal.draw(draw)?;
            execute!(terminal.backend_mut(), terminal::EndSynchronizedUpdate)
        })
    }

    /// Has the next frame drawn in full.
    pub(super) fn forget(&mut self) -> io::Result<()> {
        // `clear` would ask the terminal where its cursor is, and wait for the reply.
        self.while_held(|Self(terminal)| terminal.resize(terminal.size()?.into()))
    }

    /// Through OSC 52, which also works over SSH.
    pub(super) fn copy(&mut self, text: &str) -> io::Result<()> {
        self.while_held(|Self(terminal)| {
            execute!(terminal.backend_mut(), CopyToClipboard::to_clipboard_from(text))
        })
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        // After a panic the hook has done it, and to do it again would move the cursor.
        let mut holder = locked(&HOLDER);
        let before = std::mem::replace(&mut *holder, Holder::Other);
        if before == Holder::Pane && !std::thread::panicking() {
            give_back(self.0.backend_mut());
        }
    }
}
