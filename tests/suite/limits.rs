//! Each limit of a line: input just below it works, and input past it gets an error that names it.

use unitcalc::{Kind, Session};

use crate::support::Home;

fn answer(line: &str) -> String {
    Session::new().evaluate(line).unwrap().to_string()
}

#[track_caller]
fn assert_refused(line: &str, limit: &str) {
    let error = Session::new().evaluate(line).unwrap_err();
    assert_eq!(error.kind(), Kind::Limit, "{error}");
    assert!(error.message().contains(limit) || error.hints().concat().contains(limit), "{error}");
}

fn nested(open: &str, depth: usize) -> String {
    format!("{}4{}", open.repeat(depth), ")".repeat(depth))
}

#[test]
fn a_line() {
    assert_eq!(answer(&vec!["1 m"; 10_000].join(" + ")), "10000 m");
    assert_eq!(answer(&format!("1{}", " ".repeat(65_535))), "1");
    assert_refused(&format!("1{}", " ".repeat(65_536)), "64 KiB");
    let run = Home::new().pipe(&[], format!("{}\n1 m\n", "1".repeat(3_000_000)));
    assert_eq!((run.stdout.as_str(), run.stderr.contains("64 KiB")), ("\n1 m\n", true));
}

#[test]
fn long_chains_are_not_nesting() {
    assert_eq!(answer(&format!("{}1", "-".repeat(60_000))), "1");
    assert_eq!(answer(&vec!["1"; 20_000].join("^")), "1");
    assert_eq!(answer(&format!("1 m{}", " to ft to m".repeat(3000))), "1 m");
}

#[test]
fn nesting() {
    assert_eq!(answer(&nested("(", 200)), "4");
    assert_eq!(answer(&nested("abs(", 200)), "4");
    assert_eq!(answer(&nested("1*-1*-(", 200)), "4");
    assert_refused(&nested("(", 201), "200");
    assert_refused(&"sqrt(".repeat(10_000), "200");
    assert_refused("f(x) = 1 + f(x); f(1)", "200");
}

#[test]
fn an_exponent() {
    assert_eq!(answer("1 m^1000 / m^999"), "1 m");
    for line in ["1 m^1001", "1 m^1000 * m", "(m^40)^40", "m^1e30", "m⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹"]
    {
        assert_refused(line, "1,000");
    }
}

#[test]
fn an_exact_number() {
    assert_eq!(answer("2^16383 + 1 - 2^16383"), "1");
    assert_eq!(answer("(1 + 1/3^10000)^2"), "1");
    assert_refused("2^16384", "16,384");
    assert_refused(&"9".repeat(60_000), "16,384");
}

#[test]
fn work() {
    let doublings: Vec<String> =
        (1..60).map(|level| format!("f_{level}(x) = f_{0}(x) + f_{0}(x)", level - 1)).collect();
    assert_refused(&format!("f_0(x) = x; {}; f_59(1)", doublings.join("; ")), "steps");
    // A call costs by the length of its body, and not only by its operations.
    let long = format!("f_0(x) = x * 0 * 0.{}", "37".repeat(2000));
    assert_refused(&format!("{long}; {}; f_14(1)", doublings[..14].join("; ")), "steps");
    assert_eq!(answer(&format!("max({})", vec!["1"; 30_000].join(","))), "1");
}
