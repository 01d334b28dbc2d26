//! What is shown is what was done: the "read as" text gives the answer that it stands beside.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::Session;

const OPERANDS: &[&str] = &[
    "6",
    "12 m",
    "250 mg",
    "5 mL",
    "1/2 m",
    "km/h",
    "3/4",
    "kg K",
    "-2^2",
    "2^3^2",
    "5 ft 1/2 in",
    "1/2 in lbf",
    "8 L/100km",
    "1/4 °C",
    "9/50%",
    "3 dB",
    "10 MB/s",
    "(4 s)",
    "2 pi/3",
    "5 ± 1/2 s",
];
const OPERATORS: &[&str] = &["/", "/", "/ ", " /", " / ", " / ", " * ", " per "];

proptest! {
    #![proptest_config(Config {
        cases: 2000,
        max_global_rejects: 10_000,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_grouping_that_is_shown_gives_the_same_answer(
        first in select(OPERANDS),
        rest in prop::collection::vec((select(OPERATORS), select(OPERANDS)), 1..4),
    ) {
        thread_local!(static SESSION: Session = Session { show_grouping: true, ..Session::new() });
        let line = rest.iter().fold(first.to_owned(), |line, (op, operand)| line + op + operand);
        let preview = |line: &str| SESSION.with(|session| session.preview(line));
        let shown = preview(&line).ok().and_then(|answer| answer.grouping);
        let Some(grouping) = shown else { return Err(TestCaseError::reject("nothing is shown")) };
        let in_base_units = |line: &str| preview(&format!("{line} to base")).map(|answer| answer.to_string());
        prop_assert_eq!(in_base_units(&line), in_base_units(&grouping), "`{}` as `{}`", line, grouping);
    }
}
