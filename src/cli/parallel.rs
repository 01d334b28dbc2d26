//! Works through model files on every core.

use std::io;
use std::num::NonZero;
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::{self, Scope};

use crate::diagnostic::{Diagnostic, Kind, Result};

/// Room for the deepest model that the limits allow, even in a debug build.
const STACK_BYTES: usize = 32 << 20;
/// How many models a thread may check ahead of the output.
const BACKLOG: usize = 16;

/// The results of `work` in the order of `paths`, worked out on every core.
pub(super) fn in_parallel<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    paths: &'scope [&Path],
    work: &'scope (impl Fn(&Path) -> T + Sync),
) -> Result<impl Iterator<Item = T>> {
    let count = thread::available_parallelism().map_or(1, NonZero::get).min(paths.len());
    let start = |first: usize| {
        let (sender, receiver) = sync_channel(BACKLOG);
        let mut share = paths.iter().skip(first).step_by(count);
        let job = move || share.try_for_each(|path| sender.send(work(path)).ok());
        thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, job).map(|_| receiver)
    };
    let receivers: Vec<Receiver<T>> =
        (0..count).map(start).collect::<io::Result<_>>().map_err(|error| {
            Diagnostic::error(Kind::Limit, format!("cannot start a thread: {error}"))
        })?;
    Ok((0..count).cycle().map_while(move |turn| receivers[turn].recv().ok()))
}
