//! The examples in the README and the manual, run as they are written.

use std::fs;
use std::path::PathBuf;

use crate::support::{BINARY, Home, project_file};

#[test]
fn examples_print_what_the_docs_show() {
    let home = Home::new();
    let cases = trycmd::TestCases::new();
    for (name, value) in home.environment() {
        cases.env(name, value.to_str().unwrap());
    }
    cases
        .register_bin("unitcalc", std::path::Path::new(BINARY))
        .case("README.md")
        .case("docs/*.md");
}

fn pages() -> Vec<(PathBuf, String)> {
    let manual = fs::read_dir(project_file("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = manual.chain([project_file("README.md")]).filter(|path| path.is_file());
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(text: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = text.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Runs a line in a shell that finds the program by its name, with nothing on standard input.
#[cfg(unix)]
fn in_shell(home: &Home, line: &str) -> String {
    let output = std::process::Command::new("sh")
        .args(["-c", &format!("unitcalc() {{ \"$BINARY\" \"$@\"; }}; {line}")])
        .envs(home.environment())
        .envs([("BINARY", BINARY), ("VISUAL", "true")])
        .current_dir(home.path(""))
        .output()
        .unwrap();
    assert!(output.status.success(), "{line}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The lines for `cargo` are left to `.ci/run`.
#[cfg(unix)]
#[test]
fn shell_blocks_run() {
    let home = Home::new();
    for (_, text) in pages() {
        for line in blocks(&text, "sh").flat_map(str::lines).filter(|line| !line.contains("cargo"))
        {
            let printed = in_shell(&home, line);
            if let Some((_, answer)) = line.split_once("# ").filter(|_| line.contains('\'')) {
                assert_eq!(printed.trim(), answer);
            }
        }
    }
    assert!(home.path(".local/share/man/man1/unitcalc-table.1").is_file());
}

/// The command that a span of code in the prose is, without the program's name. Where that name is
/// left out, a flag or a placeholder tells a command from a phrase such as `table spoon`.
#[cfg(unix)]
fn command_in<'a>(span: &'a str, subcommands: &[&str]) -> Option<&'a str> {
    span.strip_prefix("unitcalc ").or_else(|| {
        let (first, rest) = span.split_once(' ')?;
        let is_marked = rest.contains("--") || rest.contains(char::is_uppercase);
        let is_command = is_marked || ["config", "rates"].contains(&first);
        (subcommands.contains(&first) && is_command).then_some(span)
    })
}

/// The command with an example in the place of each placeholder.
#[cfg(unix)]
fn filled_in(command: &str) -> String {
    let example = |word| match word {
        "FILE" if command.starts_with("rates import") => "rates.csv",
        "FILE" => "hike.txt",
        "PATH..." => "binding.xml",
        "NAME" => "furlong",
        "SHELL" => "bash",
        "[COMMAND]" => "table",
        r"[units\|config]" => "units",
        _ => word,
    };
    command.split(' ').map(example).collect::<Vec<_>>().join(" ")
}

#[cfg(unix)]
#[test]
fn commands_in_the_prose_run() {
    /// The prose names these without the arguments that they need, so they are asked for help.
    const ONLY_NAMED: [&str; 6] =
        ["rates import", "config", "translate", "table", "check", "strip"];
    let (home, mut count) = (Home::new(), 0);
    for name in ["hike.txt", "binding.xml"] {
        home.write(name, fs::read(project_file("docs/examples").join(name)).unwrap());
    }
    home.write("rates.csv", "Date, USD, JPY, \n02 January 2024, 1.25, 170.50, \n");
    let help = in_shell(&home, "unitcalc --help");
    let rows = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let subcommands: Vec<&str> = rows.map_while(|row| row.split_whitespace().next()).collect();
    assert!(subcommands.contains(&"translate"), "{help}");
    for (_, text) in pages() {
        let prose = text.split("```").step_by(2);
        let spans = prose.flat_map(|prose| prose.split('`').skip(1).step_by(2));
        for command in spans.filter_map(|span| command_in(span, &subcommands)).map(filled_in) {
            let words: Vec<&str> = command.split(' ').collect();
            if ONLY_NAMED.contains(&command.as_str()) {
                let help = in_shell(&home, &format!("unitcalc {command} --help"));
                assert!(help.contains(&format!("Usage: unitcalc {command}")), "{command}: {help}");
            } else if words[0] == "tui" {
                let mut terminal = crate::terminal::Terminal::start(&home, &words);
                terminal.wait_until("the split pane", vt100::Screen::alternate_screen);
                assert_eq!(terminal.send("\x11").finish(), 0, "{command}");
            } else {
                in_shell(&home, &format!("unitcalc {command}"));
            }
            count += 1;
        }
    }
    assert!(count >= 45, "{count}");
}

#[cfg(unix)]
#[test]
fn the_prompt_answers_as_its_page_shows() {
    let text = fs::read_to_string(project_file("docs/prompt.md")).unwrap();
    let mut count = 0;
    for block in blocks(&text, "text").filter(|block| block.starts_with("units> ")) {
        let home = Home::new();
        let mut command = crate::terminal::Terminal::command(&home, &[]);
        command.env_remove("UNITCALC_CONFIG_DIR");
        command.env_remove("XDG_CONFIG_HOME");
        let mut terminal = crate::terminal::Terminal::spawn(command, 40, 160);
        for exchange in block.split("units> ").skip(1) {
            let (typed, reply) = exchange.split_once('\n').unwrap();
            terminal.ask(typed, reply.trim());
            count += 1;
        }
        terminal.leave();
    }
    assert!(count >= 12, "{count}");
}

#[test]
fn the_toml_of_each_page_has_no_fault() {
    let mut count = 0;
    for (page, text) in pages() {
        // That of `variables.toml` is no file to check.
        let (settings, units): (Vec<&str>, Vec<&str>) = blocks(&text, "toml")
            .filter(|block| !block.contains("[names."))
            .partition(|block| block.contains("/config.toml"));
        let home = Home::new();
        home.write("config/config.toml", settings.concat());
        let mut arguments = vec!["config".to_owned(), "check".to_owned()];
        for (at, block) in units.iter().enumerate() {
            home.write(&format!("{at}.toml"), block);
            arguments.extend(["--registry".to_owned(), format!("{at}.toml")]);
        }
        count += settings.len() + units.len();
        let run = home.run(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(run.status, 0, "{}: {run:?}", page.display());
    }
    assert!(count >= 12, "{count}");
}
