//! `translate`, `strip`, and what of the dialects does not fit a line of a case file.

use std::fs;

use serde_json::json;

use crate::support::{Home, project_file};

const DIALECTS: [&str; 4] = ["sire", "myokit", "sbtab", "neuron"];

fn sample(name: &str) -> String {
    fs::read_to_string(project_file(&format!("tests/dialects/{name}"))).unwrap()
}

#[test]
fn a_translation_is_the_unit_alone() {
    let home = Home::new();
    for (from, unit, to, expected) in [
        ("native", "kcal/(mol Å^2)", "sire", "kcal mol-1 Å-2"),
        ("native", "A", "sire", "ampere"),
        ("native", "min", "sire", "minute"),
        ("native", "mM", "sire", "mmol dm-3"),
        ("native", "lbf", "sire", "pound"),
        ("native", "°C", "sire", "°C"),
        ("native", "[mV/ms]", "sbtab", "mV/ms"),
        ("native", "kcal", "myokit", "[J (4184)]"),
        ("native", "1/s", "myokit", "[1/s]"),
        ("native", "Da", "myokit", "[kg (1.66053906892e-27)]"),
        ("native", "mM", "neuron", "(milli/liter)"),
        ("native", "1000 m", "sbtab", "km"),
        ("sire", "A", "myokit", "[angstrom]"),
        ("sire", "kJ / mol / nm", "native", "kJ nm/mol"),
        ("sire", "stone", "native", "62.275102613647 N"),
        ("myokit", "[1/uM*s]", "sbtab", "s/uM"),
        ("myokit", "[cm (2.54)]", "native", "2.54 cm"),
        ("myokit", "gallons", "native", "gallon_uk"),
        ("sbtab", "1/uM*s", "myokit", "[1/uM/s]"),
        ("neuron", "(milliamp/cm2)", "myokit", "[mA/cm^2]"),
        ("native", "mV/ms", "latex", r"\unit{\milli\volt\per\milli\second}"),
        ("native", "kg m^2/s^4", "latex", r"\unit{\kilo\gram\metre\squared\per\second\tothe{4}}"),
        ("native", "kcal/mol", "latex", r"\unit{kcal.\mole^{-1}}"),
        ("native", "2.54 cm", "latex", r"\qty{2.54}{\centi\metre}"),
        ("native", "gallon_uk", "latex", r"\unit{\text{gallon\_uk}}"),
        ("native", "°F", "latex", r"\unit{\text{\textdegree{}F}}"),
    ] {
        let run = home.run(&["translate", "--from", from, "--to", to, unit]);
        assert_eq!(
            (run.status, run.stdout),
            (0, format!("{expected}\n")),
            "{unit} from {from} to {to}"
        );
    }
}

#[test]
fn what_a_target_cannot_express_is_an_error_that_offers_the_nearest() {
    let home = Home::new();
    for (unit, to, mentions) in [
        ("inch", "sbtab", ["`m`", "0.0254"]),
        ("eV", "sire", ["`J`", "1.602176634e-19"]),
        ("°C", "myokit", ["`K`", "273.15"]),
        ("°F", "cellml", ["`K`", "0.5555555556"]),
        ("°C", "sbtab", ["`K`", "offset"]),
        ("dBm", "myokit", ["`W`", "logarithmic"]),
        ("m^(1/2)", "sire", ["`m`", "1/2"]),
        ("GB", "myokit", ["`GB`", "information"]),
        ("blorp", "latex", ["unknown", "^^^^^"]),
    ] {
        let run = home.run(&["translate", "--to", to, unit]);
        assert_eq!((run.status, run.stdout.as_str()), (1, ""), "{unit} to {to}");
        assert!(mentions.iter().all(|mention| run.stderr.contains(mention)), "{}", run.stderr);
    }
    assert_eq!(home.run(&["translate", "--from", "sire", "--to", "myokit", "e"]).status, 1);
    assert_eq!(home.run(&["translate", "--from", "latex", "--to", "sire", "m"]).status, 2);
}

#[test]
fn a_translation_heeds_the_region_and_strict_mode() {
    let home = Home::new();
    let run = |options: &[&str]| {
        home.run(&[options, &["translate", "--to", "myokit", "gallon"]].concat())
    };
    assert!(run(&[]).stderr.contains("US gallon"));
    assert_eq!(run(&["--region", "uk"]).stdout, "[gallons]\n");
    assert_eq!(run(&["--strict"]).status, 1);
}

#[test]
fn a_translation_can_be_in_ascii() {
    let home = Home::new();
    for (to, expected) in [("native", "um^2/deg\n"), ("sire", "um^2 degree-1\n")] {
        assert_eq!(home.run(&["--ascii", "translate", "--to", to, "µm²/°"]).stdout, expected);
    }
}

#[test]
fn a_stored_dialect_holds_for_lines_but_not_for_translate() {
    let home = Home::new();
    home.write("config/config.toml", "dialect = 'sire'");
    assert_eq!(home.run(&["1 nm"]).stdout, "10 Å\n");
    assert_eq!(home.run(&["-D", "native", "1 A"]).stdout, "1 A\n");
    assert_eq!(home.run(&["translate", "--to", "myokit", "A"]).stdout, "[A]\n");
    assert_eq!(
        home.run(&["-D", "sire", "translate", "--to", "myokit", "A"]).stdout,
        "[angstrom]\n"
    );
}

#[test]
fn a_dialects_names_come_before_the_users_and_the_users_are_its_fallback() {
    let home = Home::new();
    home.write("config/units.toml", "[units]\nbag = '25 kg'\nangstrom = '1 m'");
    let run = home.pipe(&["-D", "sire"], "2 bags to kg\nans to g\n\n1 angstrom to pm\n");
    assert_eq!(run.stdout, "50 kg\n50000 g\n\n100 pm\n");
    assert!(run.stderr.contains("sire itself does not know `bags`"), "{}", run.stderr);
}

#[test]
fn json_has_the_dialects_text_and_unit() {
    let reply = &Home::new().run(&["--json", "-D", "myokit", "2 [mV/ms] to V/s"]).json()[0];
    assert_eq!([&reply["text"], &reply["unit"]], ["2 [V/s]", "[V/s]"]);
}

#[test]
fn each_definition_of_an_sbml_file_gives_a_line() {
    let home = Home::new();
    home.write("model.xml", sample("units.xml"));
    let from_sbml = |options: &[&str]| {
        home.run(&[&["translate", "--from", "sbml", "model.xml"], options].concat())
    };
    let run = from_sbml(&["--to", "myokit"]);
    assert_eq!(run.stdout, "per_hour\t[1/h]\nbinding\t[L/nmol/ms]\nodd_area\t[m^2 (9)]\n");
    assert_eq!(
        from_sbml(&["--to", "myokit", "--json"]).json()[1],
        json!({"id": "binding", "text": "[L/nmol/ms]", "si_value": 1e9, "dimension": {"m": 3, "s": -1, "mol": -1}, "notes": []})
    );
    let run = from_sbml(&["--to", "cellml"]);
    assert!(
        run.stdout.starts_with("per_hour\t<units name=\"per_hour\">")
            && run.stdout.lines().count() == 3
    );

    let run = from_sbml(&["--to", "sire"]);
    assert_eq!((run.status, run.stdout.lines().count()), (1, 2));
    assert!(run.stderr.contains("model.xml:17:27"), "{}", run.stderr);

    home.write("model.xml", sample("units.xml").replace("</model>", "</modle>"));
    let run = from_sbml(&["--to", "native"]);
    assert!(run.status == 1 && run.stderr.contains("model.xml:23"), "{}", run.stderr);
    assert_eq!(home.run(&["translate", "--from", "sbml", "--to", "sire", "none.xml"]).status, 2);
}

/// tests/oracles/dialects.py confirms with Myokit what is expected here.
#[test]
fn strip_changes_only_the_numbers_of_right_hand_sides() {
    let (home, model) = (Home::new(), sample("cell.mmt"));
    let changed = |options: &[&str]| {
        let stripped = home.run(&[&["strip", "cell.mmt"], options].concat()).stdout;
        assert_eq!(stripped.lines().count(), model.lines().count());
        let pairs = stripped.lines().zip(model.lines());
        pairs.filter(|(new, old)| new != old).map(|(new, _)| new.to_owned()).collect::<Vec<_>>()
    };
    home.write("cell.mmt", &model);
    let in_equations = [
        "dot(V) = -(leak + 2) / C : Rises by 1 [mV]",
        "E = -54.4 in [mV]",
        "leak = 0.3 * (V - E) # not 4 [mV]",
        "rate = if(V == -40 , 1e-1 ,",
        "          .5*scale)",
        "    scale = 2 + 1. + 1E+2",
        "tight = 1* (2)   + 3  # aligned",
        "long = 1 + \\",
        "    2 label total",
    ];
    assert_eq!(changed(&[]), in_equations);
    let mut literals = changed(&["--all"]);
    literals.retain(|line| !in_equations.contains(&line.as_str()));
    assert_eq!(literals, ["time = 0 in [ms] bind time", "C = 1", "wrapped = (3)"]);
}

#[test]
fn strip_keeps_line_ends_and_escapes_control_characters() {
    let home = Home::new();
    home.write("cell.mmt", "\u{feff}[[model]]\r\n[c]\r\nx = 2 * 1 [mV]\r\n# \u{1b}[2J");
    let stripped = home.run(&["strip", "cell.mmt"]).stdout;
    assert!(
        stripped.starts_with("[[model]]\r\n[c]\r\nx = 2 * 1\r\n# ") && !stripped.contains('\u{1b}')
    );
}

#[test]
fn a_malformed_model_gets_a_located_error_and_no_output() {
    let home = Home::new();
    for (model, place) in [
        ("", "cell.mmt"),
        ("x = 1 [mV]", "cell.mmt:1:1"),
        ("[[model]]\n[c]\nx = 2 * 1 [mX]", "cell.mmt:3:12"),
        ("[[model]]\n[c]\nx = 2 * 1 [mV\n", "cell.mmt:3:11"),
        ("[[model]]\n[c]\nx = (1 [mV]\ny = 2", "cell.mmt:3:5"),
        ("[[model]]\n[c]\nx = 1)", "cell.mmt:3:6"),
        ("[[model]]\ndesc: \"\"\"open\n[c]", "cell.mmt:2:7"),
    ] {
        let run = home.write("cell.mmt", model).run(&["strip", "cell.mmt"]);
        assert!(
            run.status == 1 && run.stdout.is_empty() && run.stderr.contains(place),
            "{model}: {run:?}"
        );
    }
    assert_eq!(home.run(&["strip", "none.mmt"]).status, 2);
}

#[test]
fn nesting_and_length_have_their_limits() {
    let home = Home::new();
    let nested =
        |inner: &str, depth: usize| format!("{}{inner}{}", "(".repeat(depth), ")".repeat(depth));
    for (dialect, before, inner, after) in
        [("sire", "1 ", "m", ""), ("sbtab", "1 ", "m", ""), ("myokit", "1 [m ", "1", "]")]
    {
        let lines =
            [200, 201, 30_000].map(|depth| format!("{before}{}{after}\n", nested(inner, depth)));
        let replies = home.pipe(&["--json", "-D", dialect], lines.concat()).json();
        assert_eq!(replies[0]["si_value"], 1.0, "{dialect}");
        assert!(replies[1..].iter().all(|reply| reply["error"]["kind"] == "limit"), "{dialect}");
    }
    for dialect in DIALECTS {
        let mut session = unitcalc::Session::new();
        session.set("dialect", dialect).unwrap();
        let error = session.evaluate(&"m/m/".repeat(20_000)).unwrap_err();
        assert_eq!(error.kind(), unitcalc::Kind::Limit, "{dialect}");
    }
    let long = format!("1 m{}", " s s-1".repeat(10_000));
    for dialect in ["sire", "sbtab"] {
        assert_eq!(
            home.pipe(&["--json", "-D", dialect], &long).json()[0]["dimension"],
            json!({"m": 1})
        );
    }
}
