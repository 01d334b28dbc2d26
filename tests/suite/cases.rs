//! Runs every `tests/cases/*.tsv` against the real program.
//!
//! Each line has four tab-separated columns: options, input, answer, mention. The answer is one of
//!
//! ```text
//! error KIND            status 1, and an error of that kind
//! NUMBER [± U] [UNIT]   the JSON value, uncertainty and unit; what is left out must be absent
//! si NUMBER DIMENSION   the value in base units, as in `si 4184 kg m^2 s^-2`
//! = TEXT                the plain output, exactly
//! ```
//!
//! A number must agree to 1e-9, or to the share that follows it: `240~0.1` is 216 to 264.
//! An answer with no mention, or with `-`, must have no note, and one with `*` must have one. Any
//! other mention must be all of `also`, or occur in the notes or the error: in any case if it is in lower case.

use std::collections::BTreeMap;
use std::fs;

use serde_json::Value;

use crate::support::{Home, project_file};

fn is_close(got: &Value, wanted: &str) -> bool {
    let (wanted, share) = wanted.split_once('~').unwrap_or((wanted, "1e-9"));
    let [wanted, share] = [wanted, share].map(|number| number.parse::<f64>().unwrap());
    got.as_f64().is_some_and(|got| (got - wanted).abs() <= share * wanted.abs())
}

fn agrees(reply: &Value, answer: &str) -> bool {
    let has_unit = |unit: &[&str]| reply["unit"] == unit.join(" ");
    match &answer.split(' ').collect::<Vec<_>>()[..] {
        ["error", kind] => reply["error"]["kind"] == *kind,
        ["si", value, factors @ ..] => {
            let powers = factors
                .iter()
                .filter(|factor| **factor != "1")
                .map(|factor| factor.split_once('^').unwrap_or((factor, "1")));
            let wanted: BTreeMap<&str, Option<f64>> =
                powers.map(|(base, power)| (base, power.parse().ok())).collect();
            let got = reply["dimension"]
                .as_object()
                .into_iter()
                .flatten()
                .filter(|(base, _)| *base != "rad");
            is_close(&reply["si_value"], value)
                && wanted == got.map(|(base, power)| (base.as_str(), power.as_f64())).collect()
        }
        [value, "±", deviation, unit @ ..] => {
            is_close(&reply["value"], value)
                && is_close(&reply["uncertainty"], deviation)
                && has_unit(unit)
        }
        [value, unit @ ..] => {
            let is_certain = reply["uncertainty"].as_f64().is_none_or(|deviation| deviation == 0.0);
            is_close(&reply["value"], value) && is_certain && has_unit(unit)
        }
        [] => false,
    }
}

/// The options as a shell would cut them: at spaces, but not between single quotes.
fn words(options: &str) -> impl Iterator<Item = &str> {
    let pieces = options.split('\'').enumerate();
    pieces
        .flat_map(|(at, piece)| piece.split(move |next| next == ' ' && at % 2 == 0))
        .filter(|word| !word.is_empty())
}

/// What the program did instead, if it failed the case.
fn fault(home: &Home, case: &str) -> Option<String> {
    let columns: Vec<&str> = case.split('\t').chain([""]).collect();
    let [options, input, answer, mention, ..] = columns[..] else {
        return Some("too few columns".to_owned());
    };
    let text = answer.strip_prefix("= ");
    let arguments: Vec<&str> =
        words(options).chain(text.is_none().then_some("--json")).chain(["--", input]).collect();
    let run = home.run(&arguments);
    let (is_right, said) = match (text, serde_json::from_str::<Value>(&run.stdout).ok()) {
        (Some(text), _) => (run.stdout == format!("{text}\n"), run.stderr.clone()),
        (None, Some(reply)) => {
            let remarks = reply.get("error").unwrap_or(&reply["notes"]).to_string();
            let also = reply["also"].as_str().filter(|also| *also == mention).unwrap_or_default();
            (agrees(&reply, answer), remarks.replace("[]", "") + also)
        }
        (None, None) => (false, String::new()),
    };
    let is_error = answer.starts_with("error");
    let mentions = match mention {
        "*" => !said.is_empty(),
        "" | "-" => is_error || said.is_empty(),
        _ => said.contains(mention) || said.to_lowercase().contains(mention),
    };
    (!is_right || !mentions || run.status != i32::from(is_error))
        .then(|| format!("{}{}", run.stdout, run.stderr))
}

#[test]
fn every_case_gives_its_answer() {
    let home = Home::new();
    let (mut count, mut faults) = (0, Vec::new());
    for file in fs::read_dir(project_file("tests/cases")).unwrap().map(Result::unwrap) {
        let text = fs::read_to_string(file.path()).unwrap();
        for (number, case) in
            (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        {
            count += 1;
            faults.extend(fault(&home, case).map(|fault| {
                format!("{}:{number}: {case}\n    {fault}", file.file_name().display())
            }));
        }
    }
    assert!(
        count > 0 && faults.is_empty(),
        "{} of {count} cases failed:\n{}",
        faults.len(),
        faults.concat()
    );
}
