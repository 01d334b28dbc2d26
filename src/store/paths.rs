//! Where the user's files are.

use std::env;
use std::path::{Path, PathBuf};

use directories::{BaseDirs, ProjectDirs};

/// The folder of `units.toml` and `config.toml`; none without a home folder.
pub(super) fn config_dir() -> Option<PathBuf> {
    if let Some(folder) = env::var_os("UNITCALC_CONFIG_DIR").filter(|folder| !folder.is_empty()) {
        return Some(folder.into());
    }
    // People who keep their dotfiles in ~/.config do so on every system.
    let dotfiles = || {
        BaseDirs::new()
            .map(|dirs| dirs.home_dir().join(".config").join("unitcalc"))
            .filter(|folder| folder.is_dir())
    };
    let native = || ProjectDirs::from("", "", "unitcalc").map(|dirs| dirs.config_dir().to_owned());
    // A relative home would mean the working directory, from which nothing is ever read.
    cfg!(any(target_os = "macos", windows))
        .then(dotfiles)
        .flatten()
        .or_else(native)
        .filter(|folder| folder.is_absolute())
}

/// The path for a message, with `~` for the home folder.
pub(super) fn shortened(path: &Path) -> String {
    let inside = env::home_dir()
        .filter(|home| home.parent().is_some())
        .and_then(|home| Some(Path::new("~").join(path.strip_prefix(home).ok()?)));
    inside.as_deref().unwrap_or(path).display().to_string()
}

/// A link to nowhere counts, so that it is reported.
pub(super) fn is_there(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}
