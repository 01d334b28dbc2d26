//! The examples in the README and the manual, run as they are written.

use crate::support::{BINARY, Home};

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
