//! What a run says about its columns, and where and how it writes.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use serde_json::json;

use super::{assert_converts, assert_reports, convert};
use crate::support::Home;
use crate::terminal::Terminal;

const TABLE: &str = "name,n,d (km),mass_g,IR(h)\nx,1,2,3,4\n";

#[test]
fn a_plan_names_every_column_of_numbers_and_writes_nothing() {
    let home = Home::new();
    let run = home
        .write("t.csv", TABLE)
        .run(&["table", "t.csv", "-u", "m", "-u", "s", "--plan", "-o", "t.csv"]);
    let plan = "converted\n  d (km)  km to m\nleft\n  n       it has no unit\n  mass_g  g: no default unit covers it\n  IR(h)   h: `h` may be the hour or a label\n";
    assert_eq!((&*run.stdout, run.status), (plan, 0));
    assert_eq!(fs::read_to_string(home.path("t.csv")).unwrap(), TABLE);
}

#[test]
fn a_plan_as_json_has_an_object_for_each_unit_of_a_column() {
    let entry = |action, from, to: Option<&str>, reason: Option<&str>| json!({"file": "<stdin>", "sheet": null, "column": 1, "name": "value", "action": action, "from": from, "to": to, "reason": reason});
    assert_eq!(
        convert("value,unit\n1,km\n2,kg\n3,km\n", "-u cm --plan --json").json(),
        [
            entry("convert", "km", Some("cm"), None),
            entry("leave", "kg", None, Some("no default unit covers it"))
        ]
    );
}

#[test]
fn a_terminal_gets_a_summary() {
    let home = Home::new();
    home.write("t.csv", "a (km),b (km),n\n1,2,3\n");
    let mut terminal = Terminal::start(&home, &["table", "t.csv", "-u", "m", "-o", "out.csv"]);
    terminal.wait_for("a (km), b (km)  km to m").wait_for("it has no unit");
    assert_eq!(terminal.finish(), 0);
}

#[test]
fn a_run_that_changes_nothing_warns() {
    for (options, words) in
        [("-u cd", "nothing is converted"), ("--json", "no default unit is set")]
    {
        assert_reports(TABLE, options, TABLE, 0, words);
    }
}

#[test]
fn converted_values_alone_are_rounded() {
    // 39.1 / 25.4 = 1.53937 and 54321 / 25.4 = 2138.62
    assert_converts(
        "n,d (mm)\n1.23456,39.1\n2,54321\n",
        "-u in --round 3",
        "n,d (in)\n1.23456,1.54\n2,2140\n",
    );
    assert_eq!(convert(TABLE, "-u m --round 0").status, 2);
}

#[cfg(unix)]
#[test]
fn a_file_that_the_shell_has_opened_is_added_to() {
    for path in ["/dev/stdout", "/dev/fd/1", "/dev/stderr"] {
        let home = Home::new();
        home.write("t.csv", "d (km)\n1\n").write("log", "earlier\n");
        let log = || fs::File::options().append(true).open(home.path("log")).unwrap();
        let mut command = home.command(&["table", "t.csv", "-u", "m", "-o", path]);
        assert!(command.stdout(log()).stderr(log()).status().unwrap().success());
        assert_eq!(fs::read_to_string(home.path("log")).unwrap(), "earlier\nd (m)\n1000\n");
    }
}

#[test]
fn check_says_that_it_found_no_unit() {
    let home = Home::new();
    let run = home.write("t.csv", "a,b\n1,2\n").run(&["check", "t.csv"]);
    assert!(
        run.stdout.contains("no units in 1 table") && !run.stdout.contains("no errors"),
        "{run:?}"
    );
    assert_eq!(run.status, 0);
    let run = home.write("t.csv", TABLE).run(&["check", "t.csv"]);
    assert!(run.stdout.contains("the hour or a label"), "{run:?}");
}

#[test]
fn a_workbook_that_comes_through_a_pipe_is_not_replaced() {
    let home = Home::new();
    home.write("t.csv", "d (km)\n1\n").run(&["table", "t.csv", "-u", "m", "-o", "t.xlsx"]);
    let workbook = fs::read(home.path("t.xlsx")).unwrap();
    let mut command = home.command(&["table", "-", "-u", "mm", "-o", "t.xlsx"]);
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(&workbook).unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(fs::read(home.path("t.xlsx")).unwrap(), workbook);
}
