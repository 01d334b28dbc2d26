//! `unitcalc completions`: a shell's script, made from the command line's grammar.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use super::args::Cli;
use crate::console::{Console, Ending, Status};

pub(super) fn completions(console: &mut Console, shell: Shell) -> Ending {
    // The generator panics if its writer fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "unitcalc", &mut script);
    console.out.write_all(&script)?;
    Ok(Status::Success)
}
