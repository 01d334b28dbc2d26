//! `unitcalc man`: the manual pages, made from the command line's grammar.

use std::fs;
use std::io;
use std::path::Path;

use clap::{Command, CommandFactory};
use clap_mangen::Man;

use super::args::Cli;
use crate::console::{Console, Ending, Status};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::text::{did_you_mean, nearest, one_of};

// What the first page says beyond `--help`.
const DESCRIPTION: &str = "\
An exact units calculator. It converts and calculates with units, substances, money and dates, and \
says so where it has to guess. With no arguments it opens a prompt, or answers each line of a pipe.";

const FILES: &str = "\
Files: your units.toml and config.toml are in ~/.config/unitcalc, or in $UNITCALC_CONFIG_DIR. History, \
kept variables and imported rates are in ~/.local/state/unitcalc, or under $XDG_STATE_HOME. \
`unitcalc config path` prints the places on this system.

Environment: NO_COLOR turns colour off, TZ sets the time zone, VISUAL or EDITOR names the editor, and \
MODL_INCLUDE lists the folders of a NEURON model's includes.";

pub(super) fn man(console: &mut Console, names: &[String], folder: Option<&Path>) -> Ending {
    let root = Cli::command().disable_help_subcommand(true).long_about(DESCRIPTION);
    let status = root.get_after_help().map(ToString::to_string).unwrap_or_default();
    let mut root = root.after_long_help(format!("{status}\n\n{FILES}"));
    root.build();
    let command = names.iter().try_fold(&root, |parent, name| subcommand(parent, name))?;
    match folder {
        Some(folder) => write_pages(command, folder).map_err(|error| {
            Diagnostic::error(Kind::File, format!("cannot write to {}: {error}", folder.display()))
        })?,
        None => page(command).render(&mut console.out)?,
    }
    Ok(Status::Success)
}

fn subcommand<'a>(parent: &'a Command, name: &str) -> Result<&'a Command> {
    parent.find_subcommand(name).ok_or_else(|| {
        let known: Vec<&str> = parent.get_subcommands().map(Command::get_name).collect();
        let message = format!("`{}` has no command `{name}`", parent.get_name());
        let advice = did_you_mean(&nearest(name, &known))
            .or_else(|| (!known.is_empty()).then(|| format!("choose {}", one_of(&known))));
        Diagnostic::error(Kind::Usage, message).with_hints(advice)
    })
}

fn page(command: &Command) -> Man {
    Man::new(command.clone()).source(concat!("unitcalc ", env!("CARGO_PKG_VERSION")))
}

/// The page of a command and of each below it, under the names that `man` looks for.
fn write_pages(command: &Command, folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    page(command).generate_to(folder)?;
    command.get_subcommands().try_for_each(|below| write_pages(below, folder))
}
