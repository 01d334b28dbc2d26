//! The `unitcalc` command.

fn main() -> std::process::ExitCode {
    unitcalc::run(std::env::args_os())
}
