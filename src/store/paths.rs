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
