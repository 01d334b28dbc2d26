//! Spares the loader work at each start of the command, which stays position-independent.

use std::fmt::Write as _;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// The first that reads packed relocations.
const GLIBC_WITH_RELR: [u32; 2] = [2, 36];

/// Only for a build on the machine that it is for, since that is where the tools can be asked.
pub(crate) fn for_quick_start() {
    let value = |key| env::var(key).unwrap_or_default();
    if value("HOST") != value("TARGET")
        || !value("TARGET").ends_with("-linux-gnu")
        || value("CARGO_CFG_TARGET_FEATURE").contains("crt-static")
    {
        return;
    }
    if glibc_version().is_some_and(|version| version[..] >= GLIBC_WITH_RELR[..]) {
        println!("cargo::rustc-link-arg-bins=-Wl,-z,pack-relative-relocs");
    }
    // What `-static-libgcc` does for C: the unwinder is linked in, and one library fewer is loaded.
    let linker = env::var("RUSTC_LINKER").unwrap_or("cc".into());
    let unwinder = output(&linker, "-print-file-name=libgcc_eh.a");
    if unwinder.is_some_and(|path| Path::new(&path).is_file()) {
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,-lgcc_eh,--no-whole-archive");
    }
    if value("PROFILE") == "release"
        && let Some(argument) = ordering_argument(Path::new(&value("OUT_DIR")))
    {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}

/// Puts the functions of a short run side by side, so that it maps a few stretches of the file and
/// not dozens. Some linkers, such as mold and gold, read no such script, so it is tried first.
fn ordering_argument(folder: &Path) -> Option<String> {
    let mut script = String::from("SECTIONS { .text.start : {\n");
    for name in include_str!("start_order.txt").lines().filter(|line| !line.starts_with('#')) {
        writeln!(script, "*(.text.{name} .text.unlikely.{name})").ok()?;
    }
    script.push_str("} } INSERT BEFORE .text;\n");
    let (path, trial) = (folder.join("start_order.ld"), folder.join("trial.rs"));
    fs::write(&path, script).and_then(|()| fs::write(&trial, "fn main() {}")).ok()?;
    let argument = format!("-T{}", path.to_str()?);
    let mut rustc = Command::new(env::var_os("RUSTC")?);
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    rustc.args(flags.split_terminator('\x1f'));
    rustc.args(env::var("RUSTC_LINKER").ok().map(|linker| format!("-Clinker={linker}")));
    rustc.arg(format!("-Clink-arg={argument}")).arg(trial).arg("--out-dir").arg(folder);
    let links = rustc.output().ok()?.status.success();
    (links && Command::new(folder.join("trial")).status().ok()?.success()).then_some(argument)
}

fn glibc_version() -> Option<Vec<u32>> {
    let text = output("getconf", "GNU_LIBC_VERSION")?;
    text.strip_prefix("glibc ")?.split('.').map(|part| part.parse().ok()).collect()
}

fn output(program: &str, argument: &str) -> Option<String> {
    let printed = Command::new(program).arg(argument).output().ok()?.stdout;
    Some(String::from_utf8(printed).ok()?.trim().to_owned())
}
