//! Keeps the session in step with the user's files.

use super::layout::aside;
use super::{Reply, Workbench};
use crate::diagnostic::Severity;
use crate::registry::Fault;
use crate::store::UserFile;

/// Of more faults than this at once, the rest are only counted.
const MAX_FAULTS: usize = 5;

impl Workbench {
    /// Reads the registry again if one of its files has changed, and tells whether one has.
    pub(crate) fn refresh(&mut self) -> bool {
        let is_stale = self.store.stamp() != self.stamp;
        if is_stale {
            self.reload();
        }
        is_stale
    }

    /// A file that does not read at all leaves the units as they were, so that work can go on.
    pub(super) fn reload(&mut self) {
        self.stamp = self.store.stamp();
        // What has not been told yet may have been mended since.
        self.notices.retain(|notice| notice.source.is_none());
        let mut faults = Vec::new();
        let unplaced = |diagnostic| Fault { source: None, diagnostic };
        match self.store.load_registry(&mut faults) {
            Ok(registry) if faults.is_empty() => {
                let replaced = self.session.replace_registry(registry);
                faults = self.session.catalog.review();
                faults.extend(self.store.misplaced_units());
                faults.retain(|fault| fault.diagnostic.severity() != Severity::Note);
                faults.extend(replaced.err().map(unplaced));
            }
            loaded => {
                faults.extend(loaded.err().map(unplaced));
                for fault in &mut faults {
                    fault.diagnostic = fault
                        .diagnostic
                        .clone()
                        .without_hints()
                        .hint("the units stay as they were until this is mended");
                }
            }
        }
        self.warn_of(faults);
        self.restore_unread();
    }

    pub(crate) fn warn_of(&mut self, mut faults: Vec<Fault>) {
        let others = faults.len().saturating_sub(MAX_FAULTS);
        faults.truncate(MAX_FAULTS);
        if let Some(last) = faults.last_mut().filter(|_| others > 0) {
            let advice = format!("`unitcalc config check` shows {others} more");
            last.diagnostic = last.diagnostic.clone().hint(advice);
        }
        self.notices.extend(faults.into_iter().map(|fault| Fault {
            diagnostic: fault.diagnostic.with_severity(Severity::Warning),
            ..fault
        }));
    }

    /// Runs the user's editor on this terminal, and takes in what was changed.
    pub(crate) fn edit(&mut self, file: UserFile) -> Reply {
        let edited = self.store.edit(file);
        match file {
            UserFile::Units => self.reload(),
            UserFile::Config => self.reload_settings(),
        }
        match edited {
            Err(error) => Reply::Error(error),
            Ok(()) if !self.notices.is_empty() => Reply::Nothing,
            Ok(()) => {
                Reply::Text(aside(&format!("{}.toml has no faults, and is in force", file.stem())))
            }
        }
    }
}
