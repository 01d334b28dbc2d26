//! Laws that hold for any input. The seed is fixed, so a run can be repeated.

use proptest::prelude::*;
use proptest::sample::select;
use unitcalc::Session;

use crate::support::seeded;

/// Each row has one dimension.
const FAMILIES: &[&[&str]] = &[
    &["m", "km", "µm", "in", "ft", "miles", "au", "Å", "nautical_miles", "parsec", "furlongs"],
    &["kg", "g", "mg", "lb", "oz", "stone", "t", "Da", "kilotonne"],
    &["s", "ms", "as", "min", "h", "days", "years", "fortnight", "dog_year"],
    &["J", "kJ", "kcal", "kWh", "eV", "Btu", "N m", "lbf in", "in lbf", "erg"],
    &["L", "mL", "m^3", "gallon_uk", "cups", "fl oz", "in^3", "acre ft"],
    &["Pa", "bar", "psi", "mmHg", "atm", "kg/(m s^2)", "N/mm^2"],
    &["rad", "°", "arcmin", "turn", "gon"],
    &["km/h", "m/s", "mph", "knots", "c"],
    &["bit", "B", "KiB", "MB", "Gbit"],
    &["%", "ppm", "dozen", "1"],
    &["J/(kg K)", "cal/(g °C)", "Btu/(lb °F)"],
    &["V/Hz^(1/2)", "nV/Hz^(1/2)"],
    &["L/100km", "mL/m"],
];
const READINGS: &[&[&str]] =
    &[&["K", "°C", "°F", "°R"], &["Δ°C", "Δ°F", "K"], &["barg", "psig", "kPa"]];

fn number() -> impl Strategy<Value = String> {
    prop_oneof![
        (-9999..9999).prop_map(|whole: i32| whole.to_string()),
        (1..99_999_999, -30..30).prop_map(|(digits, tens): (i32, i32)| format!("{digits}e{tens}")),
        (1..999, 1..999).prop_map(|(top, bottom): (i32, i32)| format!("({top}/{bottom})")),
    ]
}

/// Two units of one dimension.
fn alike(
    families: Vec<&'static [&'static str]>,
) -> impl Strategy<Value = (&'static str, &'static str)> {
    select(families).prop_flat_map(|family| (select(family), select(family)))
}

fn quantity() -> impl Strategy<Value = String> {
    (number(), select(FAMILIES.concat()))
        .prop_map(|(number, unit)| format!("({number} * ({unit}))"))
}

/// A line for each kind of answer.
fn line() -> impl Strategy<Value = String> {
    let conversion = || {
        (number(), alike([FAMILIES, READINGS].concat()))
            .prop_map(|(number, (from, to))| format!("{number} ({from}) to {to}"))
    };
    let mixed = select(
        &[
            "m to ft, in",
            "s to day, h, min, s",
            "kg to stone, lb, oz",
            "rad to °, ′, ″",
            "ft to m, cm",
            "mi to km, ft",
        ][..],
    );
    prop_oneof![
        conversion(),
        (quantity(), select(&["*", "/"][..]), quantity())
            .prop_map(|(left, op, right)| format!("{left} {op} {right}")),
        (quantity(), quantity(), quantity())
            .prop_map(|(first, second, third)| format!("{first} * {second} / {third}")),
        (quantity(), select(&["2", "-1", "-3"][..]))
            .prop_map(|(base, power)| format!("{base}^{power}")),
        quantity().prop_map(|inner| format!("sqrt(abs({inner}))")),
        (quantity(), select(&["si", "base", "auto", "fraction", "?"][..]))
            .prop_map(|(value, target)| format!("{value} to {target}")),
        (number(), mixed).prop_map(|(number, conversion)| format!("{number} {conversion}")),
        (any::<i64>(), select(&["hex", "oct", "bin"][..]), select(&["", "B"][..]))
            .prop_map(|(whole, base, unit)| format!("{whole} {unit} to {base}")),
        (-90..90, select(&["dBm to dBW", "dBm to mW", "dBV to dBu", "dB to Np", "pH to pH"][..]))
            .prop_map(|(level, rest)| format!("{level} {rest}")),
    ]
}

fn session(settings: &[(&str, &str)]) -> Session {
    let mut session = Session::new();
    for (key, value) in settings {
        session.set(key, value).unwrap();
    }
    session
}

fn styles() -> impl Strategy<Value = Vec<(&'static str, &'static str)>> {
    let all = vec![
        ("ascii", "true"),
        ("decimal_comma", "true"),
        ("notation", "eng"),
        ("notation", "sci"),
        ("preset", "us"),
    ];
    proptest::sample::subsequence(all, 0..3)
}

const PIECES: &[&str] = &[
    "0",
    "1",
    "2",
    "-",
    "+",
    "*",
    "/",
    "^",
    "(",
    ")",
    " ",
    " ",
    " ",
    ",",
    ";",
    "=",
    ".",
    ":",
    "e",
    "1e308",
    "1e-320",
    "9999999999999999999",
    "m",
    "in",
    "as",
    "to",
    "via",
    "per",
    "of",
    "°C",
    "°",
    "dBm",
    "dB",
    "pH",
    "%",
    "±",
    "'",
    "\"",
    "²",
    "⁻",
    "½",
    "x",
    "f",
    "pi",
    "ans",
    "sqrt",
    "min",
    "mod",
    "round",
    "cast",
    "atan2",
    "tan",
    "log",
    "ft",
    "h",
    "Hz",
    "rpm",
    "gal",
    "square",
    "squared",
    "hex",
    "auto",
    "?",
    "fraction",
    "si",
    "<",
    "==",
    "[",
    "]",
    "#",
    "0x",
    "000",
    "Δ",
    "and",
    "a",
    "√",
    "×10",
    "\u{a0}",
    "\u{1b}",
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_answer_reads_back_as_the_same_quantity(line in line(), style in styles()) {
        let mut session = session(&style);
        let Ok(answer) = session.evaluate(&line) else {
            // Only a zero divisor, or a reading where an interval belongs, may fail.
            prop_assert!(line.contains("(0 *") || line.contains("to 1"), "{line}: {:?}", session.preview(&line));
            return Ok(());
        };
        let (text, printed) = (answer.to_string(), answer.quantity().unwrap());
        session.set("preset", "none").unwrap();
        session.set("strict", "true").unwrap();
        session.set("region", "us").unwrap();
        let again = session.evaluate(&text).map_err(|error| TestCaseError::fail(format!("{text}: {error}")))?;
        let again = again.quantity().unwrap().convert(printed.unit()).map_err(|error| TestCaseError::fail(format!("{text}: {error}")))?;
        prop_assert!((again.value() - printed.value()).abs() <= 1e-8 * printed.value().abs(), "{text} came back as {again}");
    }

    #[test]
    fn an_uncertain_answer_reads_back_within_its_digits(
        value in 1..99_999, error in 1..999, (from, to) in alike([FAMILIES, READINGS].concat()), style in styles(),
    ) {
        let mut session = session(&style);
        let text = session.evaluate(&format!("x = ({value} ± {error}) ({from}) to {to}")).unwrap().to_string();
        let again = session.evaluate(&format!("y = {text} to {to}")).unwrap().to_string();
        prop_assert_eq!(&again, &text);
        let check = format!("abs(strip(y to {from}) - {value}) < {error} / 10");
        prop_assert_eq!(session.evaluate(&check).unwrap().to_string(), "true", "{}", text);
    }

    #[test]
    fn converting_there_and_back_is_exact(number in number(), (from, to) in alike([FAMILIES, READINGS].concat())) {
        let answer = Session::new().evaluate(&format!("strip({number} ({from}) to {to} to {from}) - {number} to fraction")).unwrap();
        prop_assert_eq!(answer.to_string(), "0");
    }

    #[test]
    fn no_jumble_of_the_language_panics(pieces in prop::collection::vec(select(PIECES), 1..14), style in styles()) {
        let line = pieces.concat();
        match session(&style).evaluate(&line) {
            Ok(answer) => prop_assert!(!answer.to_string().contains(char::is_control)),
            Err(error) => prop_assert!(error.span().is_none_or(|span| line.get(span).is_some())),
        }
    }

    #[test]
    fn no_text_at_all_panics(line in "\\PC{0,40}") {
        if let Err(error) = Session::new().evaluate(&line) {
            prop_assert!(!error.message().is_empty());
        }
    }
}
