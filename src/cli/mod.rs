//! The `unitcalc` command.

mod args;
mod browse;
mod calculate;
mod check;
mod completions;
mod config;
mod echo;
mod file_error;
mod fix;
mod gnu_flags;
mod manual;
mod parallel;
mod rates;
mod strip;
mod table;
mod tally;
mod translate;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use args::{Cli, Command, Options};
use calculate::Calculator;
use echo::Echo;

use crate::console::{Console, Ending, Status, Stop, has_terminal};
use crate::diagnostic::{Result, Severity};
use crate::eval::RateSource;
use crate::registry::Fault;
use crate::repl;
use crate::session::{Coloring, Session};
use crate::store::Store;
use crate::tui;
use crate::workbench::Workbench;

/// Runs the `unitcalc` command. The first argument is the name of the program.
#[must_use]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    let cli = match Cli::read(arguments.iter().cloned()).map_err(gnu_flags::with_pointer) {
        Ok(cli) => cli,
        Err(error) => {
            Console::new(false, coloring_of(&arguments)).print_usage(&error);
            return if error.use_stderr() { Status::Trouble } else { Status::Success }.into();
        }
    };
    let store = Store::new(!cli.options.no_config, cli.options.registries.clone());
    let mut faults = Vec::new();
    let mut session = open_session(&store, &cli.options, &mut faults);
    let coloring = session.as_ref().map_or(Coloring::Auto, |session| session.settings().color);
    let mut console = Console::new(cli.options.json, coloring);
    console.wraps = match cli.command {
        None => opens_prompt(&cli),
        Some(ref command) => matches!(command, Command::Tui { .. } | Command::Config { .. }),
    };
    if matches!(cli.command, Some(Command::Config { action }) if action.checks()) {
        faults.clear();
    }
    for fault in faults.iter().cloned() {
        console.report_fault(&Fault {
            diagnostic: fault.diagnostic.with_severity(Severity::Warning),
            ..fault
        });
    }
    let ending = match &mut session {
        Ok(session) => dispatch(cli, store, session, faults, &mut console),
        Err(error) => Err(error.clone().into()),
    };

    match ending.and_then(|status| Ok(console.out.flush().map(|()| status)?)) {
        Ok(status) => status,
        Err(Stop::PipeClosed) => Status::Success,
        Err(Stop::Trouble(error)) => {
            console.report(&error, None);
            Status::Trouble
        }
    }
    .into()
}

/// For a call with no command.
fn opens_prompt(cli: &Cli) -> bool {
    cli.words.is_empty() && cli.file.is_none() && has_terminal()
}

/// The colour that is wanted, where the arguments were not read to their end.
fn coloring_of(arguments: &[OsString]) -> Coloring {
    let words: Vec<&str> =
        arguments.iter().filter_map(|it| it.to_str()).take_while(|word| *word != "--").collect();
    let mut session = Session::new();
    Store::new(!words.contains(&"--no-config"), Vec::new())
        .load_settings(&mut session, &mut Vec::new());
    for pair in words.windows(2) {
        let value =
            if pair[0] == "--color" { Some(pair[1]) } else { pair[1].strip_prefix("--color=") };
        // A wrong value is the very error that is being reported.
        let _ = value.map(|value| session.set("color", value));
    }
    session.settings().color
}

/// The user's files, and then the options on top of them.
fn open_session(store: &Store, options: &Options, faults: &mut Vec<Fault>) -> Result<Session> {
    let registry = store.load_registry(faults)?;
    faults.extend(registry.schema_faults());
    let mut session = Session::with_registry(registry);
    session.rates = RateSource::new(|| {
        let held = crate::store::rates();
        (held.rates, held.damage)
    });
    store.load_settings(&mut session, faults);
    if options.preset.is_some() {
        session.clear_default_units(None)?;
    }
    for (key, value) in options.settings() {
        session.set(key, value.trim())?;
    }
    for unit in &options.units {
        session
            .add_default_unit(unit)
            .map_err(|error| error.clone().with_message(format!("--unit {unit}: {error}")))?;
    }
    Ok(session)
}

fn dispatch(
    cli: Cli,
    store: Store,
    session: &mut Session,
    faults: Vec<Fault>,
    console: &mut Console,
) -> Ending {
    match cli.command {
        Some(Command::Tui { file }) => {
            let mut workbench = Workbench::open(std::mem::take(session), store);
            // What was printed about them is hidden while the split pane is up.
            workbench.warn_of(faults);
            let start =
                file.as_deref().map_or(tui::Start::Line, |file| tui::Start::Sheet(Some(file)));
            match tui::run(&mut workbench, start)? {
                tui::Exit::Quit => Ok(Status::Success),
                tui::Exit::Prompt => repl::run(&mut workbench, console, cli.terse),
            }
        }
        Some(Command::List { query }) => browse::list(session, console, &query.join(" ")),
        Some(Command::Info { name }) => browse::info(session, console, &name.join(" ")),
        Some(Command::Check(arguments)) => check::check(session, console, &arguments),
        Some(Command::Table(arguments)) => {
            table::warn_of_replaced_units(session, console, &cli.options.units);
            table::table(session, console, &arguments)
        }
        Some(Command::Config { action }) => action.run(&store, session, console),
        Some(Command::Rates { action }) => rates::run(action, console),
        Some(Command::Translate(call)) => call.run(cli.options.dialect.is_some(), session, console),
        Some(Command::Strip { file, all }) => strip::strip_model(&file, all, session, console),
        Some(Command::Completions { shell }) => completions::completions(console, shell),
        Some(Command::Man { command, dir }) => manual::man(console, &command, dir.as_deref()),
        None if opens_prompt(&cli) => {
            repl::run(&mut Workbench::open(std::mem::take(session), store), console, cli.terse)
        }
        None => {
            let echo = (cli.echo && !console.json).then(Echo::default);
            let mut calculator = Calculator { session, console, terse: cli.terse, echo };
            if cli.words.is_empty() {
                calculator.file(cli.file.as_deref().unwrap_or(Path::new("-")))
            } else {
                calculator.arguments(&cli.words)
            }
        }
    }
}
