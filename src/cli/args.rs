//! The command line's grammar.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;

use crate::session::Settings;

const EXAMPLES: &str = "\
Examples:
  unitcalc '10 MJ to kcal'             2390.057361 kcal
  unitcalc '5 ft 3 in to cm'           160.02 cm
  unitcalc '1 GB / 10 MB/s to min, s'  1 min 40 s
  unitcalc -t '10 MJ' kcal             2390.057361
  unitcalc                             the units> prompt, or answers to piped lines
  unitcalc list pressure               the units of a quantity";

const STATUS: &str = "Exit status: 0 if all went well, 1 if some input failed or a check found an error, \
2 for wrong usage or an unreadable file.";

/// An exact units calculator
#[derive(Debug, Default, Parser)]
#[command(name = "unitcalc", version, before_help = EXAMPLES, after_help = STATUS)]
pub(super) struct Cli {
    /// What to calculate; or a quantity and a unit, to convert the one to the other
    #[arg(value_name = "EXPRESSION")]
    pub(super) words: Vec<String>,

    /// Answer each line of a file; - is standard input
    #[arg(short, long, conflicts_with = "words")]
    pub(super) file: Option<PathBuf>,

    /// Print each answer beside its input
    #[arg(long)]
    pub(super) echo: bool,

    /// Print the bare number
    #[arg(short, long)]
    pub(super) terse: bool,

    #[command(flatten)]
    pub(super) options: Options,

    #[command(subcommand)]
    pub(super) command: Option<Command>,
}

#[derive(Debug, Default, Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(super) struct Options {
    /// Significant digits [default: 10]
    #[arg(short, long, global = true, value_name = "N")]
    pub(super) digits: Option<String>,

    /// A default unit for answers of its dimension; repeatable
    #[arg(short, long = "unit", global = true, value_name = "UNIT")]
    pub(super) units: Vec<String>,

    #[expect(clippy::doc_markdown, reason = "it is printed as help")]
    /// A set of default units: metric, imperial, inch_pound, si, cgs, us, uk, atomic, akma, md, neuron, or one of your own
    #[arg(long, global = true, value_name = "NAME")]
    pub(super) preset: Option<String>,

    /// Read and print units as another tool does [default: native]
    #[arg(short = 'D', long, global = true, value_name = "NAME", ignore_case = true, value_parser = Settings::choices("dialect"))]
    pub(super) dialect: Option<String>,

    /// Which gallon, pint and ton a plain name means [default: us]
    #[arg(long, global = true, value_parser = Settings::choices("region"))]
    pub(super) region: Option<String>,

    /// How numbers are written [default: auto]
    #[arg(long, global = true, value_parser = Settings::choices("notation"))]
    pub(super) notation: Option<String>,

    /// Read and print 2,5 for two and a half
    #[arg(long, global = true)]
    pub(super) decimal_comma: bool,

    /// Refuse every guess
    #[arg(long, global = true)]
    pub(super) strict: bool,

    /// Print ft^2 and degC, not ft² and °C
    #[arg(long, global = true)]
    pub(super) ascii: bool,

    /// Print one JSON object a line, errors included
    #[arg(long, global = true)]
    pub(super) json: bool,

    /// Read more units from a TOML file; repeatable
    #[arg(long = "registry", global = true, value_name = "FILE")]
    pub(super) registries: Vec<PathBuf>,

    /// Ignore your units.toml and config.toml
    #[arg(long, global = true)]
    pub(super) no_config: bool,

    /// When to use colour [default: auto]
    #[arg(long, global = true, value_name = "WHEN", value_parser = Settings::choices("color"))]
    pub(super) color: Option<String>,
}

impl Options {
    /// The settings that were given, by their keys in `config.toml`.
    pub(super) fn settings(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let flag = |set: bool| set.then_some("true");
        [
            ("color", self.color.as_deref()),
            ("digits", self.digits.as_deref()),
            ("region", self.region.as_deref()),
            ("notation", self.notation.as_deref()),
            ("dialect", self.dialect.as_deref()),
            ("preset", self.preset.as_deref()),
            ("decimal_comma", flag(self.decimal_comma)),
            ("strict", flag(self.strict)),
            ("ascii", flag(self.ascii)),
        ]
        .into_iter()
        .filter_map(|(key, value)| Some((key, value?)))
    }
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Open the split pane: history, registry, conversions and defaults on one screen
    Tui {
        /// A worksheet to edit, with the answer beside each line
        file: Option<PathBuf>,
    },
    /// Find units by name, description, quantity (pressure) or dimension (J/K)
    List {
        /// What to look for; nothing lists every unit
        query: Vec<String>,
    },
    /// Show a unit's definition, spellings and source
    Info {
        /// Any spelling of a unit, constant, substance, gauge or currency
        #[arg(required = true)]
        name: Vec<String>,
    },
    /// Convert the values in a table to the default units
    Table(super::table::Arguments),
    /// Check the units in NEURON, Myokit, CellML and SBML models and in tables; walks folders
    Check(super::check::Arguments),
    /// Find, edit and check your own units and settings
    Config {
        #[command(subcommand)]
        action: super::config::Action,
    },
    /// Show the exchange rates and how to refresh them, or import newer ones
    Rates {
        #[command(subcommand)]
        action: Option<super::rates::Action>,
    },
    /// Write a unit as another tool does
    Translate(super::translate::Translate),
    /// Print a Myokit model without the units of the numbers in its equations
    Strip {
        /// The model; it is not changed
        #[arg(value_name = "FILE.mmt")]
        file: PathBuf,
        /// Also strip a number that is a whole right-hand side
        #[arg(long)]
        all: bool,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell that is to read the script
        shell: Shell,
    },
    /// Print a manual page, in roff
    Man {
        /// The command whose page is wanted, such as `table` or `config edit`
        command: Vec<String>,
        /// Write that page and those of the commands below it into a folder
        #[arg(long, value_name = "FOLDER")]
        dir: Option<PathBuf>,
    },
}

/// Whether an argument that starts with a hyphen is part of a calculation: `-40`, `->`, `-sqrt(2)`.
fn is_negative(argument: &str) -> bool {
    let Some(rest) = argument.strip_prefix('-').filter(|rest| !rest.is_empty() && *rest != "-")
    else {
        return false;
    };
    let is_long_option = rest
        .strip_prefix('-')
        .is_some_and(|name| name.starts_with(|first: char| first.is_ascii_alphabetic()));
    let is_word = rest.starts_with(|first: char| first.is_ascii_alphabetic());
    !is_long_option
        && (!is_word
            || rest.starts_with("pi")
            || (rest.contains([' ', '(']) && !rest.starts_with(['u', 'f', 'o'])))
}

impl Cli {
    /// A calculation with no options but the flags that scripts use. It need not pay for building a parser.
    fn plain(arguments: &[OsString]) -> Option<Self> {
        let mut cli = Self::default();
        for argument in arguments {
            let flag = match argument.to_str()? {
                "-t" | "--terse" => &mut cli.terse,
                "--json" => &mut cli.options.json,
                "--strict" => &mut cli.options.strict,
                "--ascii" => &mut cli.options.ascii,
                "--no-config" => &mut cli.options.no_config,
                word if !word.starts_with('-') || is_negative(word) => {
                    cli.words.push(word.to_owned());
                    continue;
                }
                _ => return None,
            };
            // The parser has its own rules for a flag that is repeated, or stands among the words.
            let is_among_words = !cli.words.is_empty() && arguments.last() != Some(argument);
            if std::mem::replace(flag, true) || is_among_words {
                return None;
            }
        }
        let may_be_command = |word: &String| word.bytes().all(|byte| byte.is_ascii_lowercase());
        (!cli.words.first().is_some_and(may_be_command)).then_some(cli)
    }

    pub(super) fn read(arguments: impl Iterator<Item = OsString>) -> Result<Self, clap::Error> {
        let mut arguments: Vec<OsString> = arguments.collect();
        if let Some(cli) = Self::plain(arguments.get(1..).unwrap_or_default()) {
            return Ok(cli);
        }
        // A space in front keeps clap from taking a negative number for an option.
        for argument in arguments.iter_mut().skip(1).take_while(|argument| *argument != "--") {
            if let Some(text) = argument.to_str().filter(|text| is_negative(text)) {
                *argument = format!(" {text}").into();
            }
        }
        let mut cli = Self::try_parse_from(arguments)?;
        for word in
            cli.words.iter_mut().filter(|word| word.strip_prefix(' ').is_some_and(is_negative))
        {
            word.remove(0);
        }
        Ok(cli)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_call_is_read_as_the_parser_reads_it() {
        let words =
            ["-t", "--terse", "--json", "--strict", "--ascii", "--no-config", "2 m", "ft", "list"];
        let mut calls = vec![Vec::<OsString>::new()];
        for at in 0..=words.len() * (words.len() + 1) {
            calls.extend(words.map(|word| [&calls[at][..], &[word.into()]].concat()));
        }
        let plain: Vec<_> =
            calls.iter().filter_map(|call| Some((call, Cli::plain(call)?))).collect();
        assert!(plain.len() > 200);
        for (call, plain) in plain {
            let parsed = Cli::try_parse_from([&["unitcalc".into()], &call[..]].concat()).unwrap();
            assert_eq!(format!("{plain:?}"), format!("{parsed:?}"));
        }
    }
}
