//! Where the user's files are.

use std::env;
use std::path::PathBuf;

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

/// The folder of the history; none without a home folder.
pub(super) fn state_dir() -> Option<PathBuf> {
    // `directories` heeds this variable on Linux alone.
    let chosen = env::var_os("XDG_STATE_HOME").map(|base| PathBuf::from(base).join("unitcalc"));
    // macOS and Windows have no state folder, and keep such files with an application's local data.
    let native = || {
        let dirs = ProjectDirs::from("", "", "unitcalc")?;
        Some(dirs.state_dir().unwrap_or(dirs.data_local_dir()).to_owned())
    };
    chosen
        .filter(|folder| folder.is_absolute())
        .or_else(native)
        .filter(|folder| folder.is_absolute())
}
