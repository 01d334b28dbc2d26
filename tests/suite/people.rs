//! Rivals in a user's file, the friendlier form, and help for those who come from other tools.

use crate::support::Home;
use crate::terminal::Terminal;

fn session_with(toml: &str) -> unitcalc::Session {
    let mut registry = unitcalc::Registry::new();
    registry.add_toml("own.toml", toml).unwrap();
    unitcalc::Session::with_registry(registry)
}

#[test]
fn a_user_can_add_rivals() {
    let session = session_with(
        "[units]\nsack = '50 kg'\nbin = '200 L'\n[rivals]\nsk = 'sack'\nsack = { converting = 'bin' }\n\
         t = { likelier = 'sack', beside = ['lb'] }",
    );
    let answer =
        |line: &str| session.preview(line).map(|answer| (answer.to_string(), answer.notes().len()));
    assert_eq!(answer("2 sk to kg").unwrap(), ("100 kg".to_owned(), 1));
    assert_eq!(answer("2 sack to L").unwrap(), ("400 L".to_owned(), 1));
    assert!(answer("2 sack + 1 L").is_err());
    assert_eq!(answer("2 t to kg").unwrap(), ("2000 kg".to_owned(), 0));
    let trapped = session.preview("2 t to lb").unwrap();
    assert!(trapped.notes()[0].message().contains("220.46"), "{:?}", trapped.notes());
}

#[test]
fn rivals_that_lead_round_in_a_circle_are_an_error() {
    assert!(session_with("[rivals]\nfoo = 'qux'\nqux = 'foo'").preview("2 foo").is_err());
}

#[test]
fn a_word_that_the_user_defines_loses_its_built_in_rivals() {
    let session = session_with("[units]\nT = '3 kg'");
    assert!(session.preview("2 T to mL").is_err());
}

#[test]
fn an_error_in_a_question_points_at_what_was_typed() {
    let line = "how many zorks are in a mile?";
    let error = unitcalc::Session::new().preview(line).unwrap_err();
    assert_eq!(&line[error.span().unwrap()], "zorks");
}

#[test]
fn the_friendlier_form_goes_to_a_terminal_and_never_to_a_pipe() {
    let home = Home::new();
    let piped = home.run(&["12 V / 4 kΩ"]);
    assert_eq!((piped.stdout.as_str(), piped.stderr.as_str()), ("0.003 A\n", ""));
    Terminal::start(&home, &["12 V / 4 kΩ"]).wait_for("also 3 mA");
}

#[test]
fn a_flag_of_gnu_units_gets_a_pointer() {
    for (flag, pointer) in
        [("-v", "--json"), ("-q", "piped"), ("-o", "--digits"), ("--compact", "`-t`")]
    {
        let run = Home::new().run(&[flag, "1 m", "ft"]);
        assert!(run.stderr.contains("GNU units") && run.stderr.contains(pointer), "{}", run.stderr);
    }
}
