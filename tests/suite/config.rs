//! `config path`, `edit`, `check` and `show`, and the settings file.

use std::fs;

use serde_json::json;

use crate::support::Home;

const UNITS: &str = "config/units.toml";
const CONFIG: &str = "config/config.toml";

#[test]
fn only_edit_writes_anything() {
    let home = Home::new();
    for arguments in
        [&["1 ft to cm"][..], &["config", "path"], &["config", "check"], &["config", "show"], &[]]
    {
        assert_eq!(home.pipe(arguments, "1 m\n").status, 0);
    }
    assert_eq!(fs::read_dir(home.path("")).unwrap().count(), 0);
}

#[test]
fn path_names_both_files_or_one() {
    let home = Home::new();
    let path = |arguments| home.run(arguments).stdout.replace('\\', "/");
    assert_eq!(path(&["config", "path"]), "~/config/units.toml\n~/config/config.toml\n");
    assert_eq!(path(&["config", "path", "config"]), "~/config/config.toml\n");
    assert_eq!(home.run(&["--no-config", "config", "path"]).status, 2);
}

#[test]
fn check_locates_each_fault_once() {
    let home = Home::new();
    home.write(UNITS, "[units]\ntub = '3 nonsense'\ncup = '250 mL'\ncrate = { valeu = '1 m' }\n");
    home.write(CONFIG, "digits = 4\nregion = 'mars'\n");
    let run = home.run(&["config", "check", "--json"]);
    let places: Vec<_> = run
        .json()
        .iter()
        .map(|found| json!([found["line"], found["column"], found["severity"]]))
        .collect();
    let wanted = json!([[2, 10, "error"], [2, 10, "error"], [3, 1, "note"], [4, 11, "error"]]);
    assert_eq!((run.status, json!(places), run.stderr.as_str()), (1, wanted, ""));
    let run = home.run(&["config", "check"]);
    assert_eq!(run.stdout, "3 entries of your own, 3 faults\n");
    assert_eq!(run.stderr.matches("`valeu`").count(), 1);
    assert!(
        run.stderr.contains("config.toml:2:10")
            && run.stderr.contains("overrides the built-in cup")
    );
}

#[test]
fn check_tells_a_file_that_cannot_be_read() {
    let home = Home::new();
    fs::create_dir_all(home.path(UNITS)).unwrap();
    assert_eq!(home.run(&["config", "check"]).status, 2);
}

#[test]
fn what_show_prints_reads_back_as_the_same_settings() {
    let home = Home::new();
    home.write(CONFIG, "digits = 4\ndefault_units = ['kJ/mol']\n");
    let shown = home.run(&["config", "show", "--notation", "eng", "-u", "nm"]).stdout;
    home.write(CONFIG, &shown);
    let run = home.run(&["config", "show", "--json"]);
    let settings = &run.json()[0];
    let values = json!(
        ["digits", "notation", "default_units", "region", "strict"].map(|key| &settings[key])
    );
    assert_eq!(
        (values, run.stderr.as_str()),
        (json!([4, "eng", ["kJ/mol", "nm"], null, false]), "")
    );
}

#[cfg(unix)]
fn edit(home: &Home, file: &str, editor: &str) -> Option<i32> {
    let mut command = home.command(&["config", "edit", file]);
    command.env_remove("VISUAL").env("EDITOR", editor).output().unwrap().status.code()
}

#[cfg(unix)]
#[test]
fn every_example_in_the_templates_works() {
    let home = Home::new();
    for (file, path) in [("units", UNITS), ("config", CONFIG)] {
        assert_eq!(edit(&home, file, "test -s"), Some(0));
        let template = fs::read_to_string(home.path(path)).unwrap();
        let is_example = |line: &&str| line.contains(" = ") || line.starts_with('[');
        let lines: Vec<_> = template
            .lines()
            .map(|line| line.strip_prefix("# ").filter(is_example).unwrap_or(line))
            .collect();
        home.write(path, lines.join("\n"));
    }
    let run = home.run(&["config", "check"]);
    assert_eq!((run.stdout.as_str(), run.status), ("6 entries of your own, no faults\n", 0));
    assert_eq!(home.run(&["1 pallet to t"]).stdout, "1 t\n");
}

#[cfg(unix)]
#[test]
fn edit_checks_the_result_and_keeps_it() {
    let home = Home::new();
    assert_eq!(edit(&home, "units", "echo '[units' >"), Some(1));
    assert_eq!(edit(&home, "units", "false"), Some(2));
    assert_eq!(fs::read_to_string(home.path(UNITS)).unwrap(), "[units\n");
}
