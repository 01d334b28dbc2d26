//! The files of format 1, in `tests/released/`, still open whole and give the answers that they gave.

use std::fs;

use crate::support::{Home, project_file};

const FILES: [&str; 4] =
    ["config/config.toml", "config/units.toml", "more-units.toml", "state/unitcalc/history.jsonl"];

fn released(name: &str) -> String {
    fs::read_to_string(project_file("tests/released").join(name)).unwrap()
}

fn home() -> Home {
    let home = Home::new();
    for name in FILES {
        home.write(name, released(name));
    }
    home
}

#[test]
fn the_answers_are_those_of_the_first_release() {
    let (home, answers) = (home(), released("answers.tsv"));
    let (inputs, wanted): (Vec<&str>, Vec<&str>) =
        answers.lines().map(|line| line.split_once('\t').unwrap()).unzip();
    let run = home.pipe(&["--registry", "more-units.toml"], inputs.join("\n"));
    assert_eq!((run.stdout.lines().collect::<Vec<_>>(), run.status), (wanted, 0), "{}", run.stderr);
}

#[test]
fn no_entry_or_setting_is_faulty() {
    let run = home().run(&["--registry", "more-units.toml", "config", "check"]);
    assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
}

#[cfg(unix)]
#[test]
fn the_history_comes_back_and_the_files_stay() {
    let home = home();
    let mut terminal = crate::terminal::Terminal::start(&home, &[]);
    let history = released(FILES[3]);
    for entry in history.lines().rev() {
        let entry: serde_json::Value = serde_json::from_str(entry).unwrap();
        let line = format!("units> {}", entry["input"].as_str().unwrap());
        terminal.wait_until("the editor", vt100::Screen::bracketed_paste).send("\x1b[A");
        terminal.wait_until(&line, |screen| screen.contents().contains(&line));
    }
    terminal.send("\x03").leave();
    for name in FILES {
        assert_eq!(fs::read_to_string(home.path(name)).unwrap(), released(name));
    }
}
