//! The tables of `tests/tables/cases`. Each line of its `cases.tsv` has a file, the options, and the
//! numbers that the output must hold. A last column is for a column that may stay with a warning;
//! none has to.

use std::fs;

use crate::support::{Home, project_file};

#[test]
fn each_table_comes_out_with_its_numbers() {
    let folder = project_file("tests/tables/cases");
    let cases = fs::read_to_string(folder.join("cases.tsv")).unwrap();
    assert!(cases.lines().count() > 20);
    for case in cases.lines() {
        let [file, options, wanted, ..] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let path = folder.join(file);
        let arguments = ["table", path.to_str().unwrap()].into_iter().chain(options.split(' '));
        let run = Home::new().run(&arguments.collect::<Vec<_>>());
        let cells = run.stdout.split([',', '\t', ' ', '\n']);
        let numbers: Vec<f64> = cells.filter_map(|cell| cell.parse().ok()).collect();
        for wanted in wanted.split(' ').map(|number| number.parse::<f64>().unwrap()) {
            let is_near = |found: &f64| (found / wanted - 1.0).abs() < 1e-5;
            assert!(numbers.iter().any(is_near), "{case}: {run:?}");
        }
    }
}
