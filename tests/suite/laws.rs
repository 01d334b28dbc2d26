//! The laws of the language, each over generated expressions with units, percentages, readings and
//! levels. The seed is fixed, so a run can be repeated. The "read as" text is not public, so its
//! half of the fourth law is in `src/session/tests.rs`.

use std::cell::RefCell;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use unitcalc::{Answer, Diagnostic, Kind, Quantity, Registry, Session};

use crate::support::seeded;

/// The units of a row can be added to each other, more or less.
const FAMILIES: &[&[&str]] = &[
    &["m", "km", "ft", "in"],
    &["kg", "lb", "mg"],
    &["s", "min", "h"],
    &["L", "mL", "gallon_uk"],
    &["km/h", "m/s"],
    &["V", "mV"],
    &["W", "dBm", "dB"],
    &["K", "K", "°C", "°F", "Δ°C"],
    &["%", "%", "‰", "ppm"],
    &["J/(kg °C)", "J/(kg K)"],
    &["K/W"],
    &["R"],
];

/// Each is read by a guess.
const GUESSES: &[&str] = &[
    "1,500 m",
    "5 ft 3",
    "68 F to C",
    "20 °C + 5 °C",
    "300 K - 290 K to °C",
    "100 to dB",
    "50 Hz to rad/s",
    "3-1/4 in",
    "R * 25 °C",
    "4 J/°C * 10 °C",
    "5 lbf in s",
    "2 Kg",
];

fn unit() -> impl Strategy<Value = &'static str> {
    select(FAMILIES.concat())
}

fn amount() -> impl Strategy<Value = String> {
    prop_oneof![
        1 => (2..400).prop_map(|number: i32| number.to_string()),
        4 => (2..400, unit()).prop_map(|(number, unit): (i32, _)| format!("{number} {unit}")),
    ]
}

/// Two amounts that mostly fit together.
fn alike() -> impl Strategy<Value = String> {
    let units = select(FAMILIES).prop_flat_map(|family| (select(family), select(family)));
    (2..400, 2..400, units, select(&["+", "-", "/"][..])).prop_map(
        |(left, right, (first, second), op): (i32, i32, _, _)| {
            format!("{left} {first} {op} {right} {second}")
        },
    )
}

fn expression() -> impl Strategy<Value = String> {
    let conversion = select(FAMILIES).prop_flat_map(|family| {
        (2..400, select(family), select(&["to", "in"][..]), select(family))
    });
    prop_oneof![
        amount(),
        alike(),
        (amount(), select(&["*", "/"][..]), amount())
            .prop_map(|(left, op, right)| format!("{left} {op} {right}")),
        (amount(), alike()).prop_map(|(left, right)| format!("{left} * ({right})")),
        conversion.prop_map(|(number, from, word, to): (i32, _, _, _)| format!(
            "{number} {from} {word} {to}"
        )),
    ]
}

/// An expression with `@` in the place of one part.
fn surroundings() -> impl Strategy<Value = String> {
    prop_oneof![
        select(
            &[
                "@",
                "2 * @",
                "@ / 4",
                "abs(@)",
                "160 + @",
                "@ + 5%",
                "@ to dB",
                "@ to si",
                "3 * @ to °C",
                "@ * 25 °C"
            ][..]
        )
        .prop_map(str::to_owned),
        (amount(), select(&["+", "-", "*", "/"][..]))
            .prop_map(|(other, op)| format!("{other} {op} @")),
        (amount(), select(&["+", "-", "*", "/"][..]))
            .prop_map(|(other, op)| format!("@ {op} {other}")),
        unit().prop_map(|unit| format!("@ to {unit}")),
    ]
}

/// A quantity and whether it rests on a guess, or nothing for an error.
type Meaning = Option<(Quantity, bool)>;

fn has_guess(answer: &Answer) -> bool {
    answer.notes().iter().any(|note| note.kind() == Kind::Ambiguous)
}

fn meaning_in(session: &Session, line: &str) -> Meaning {
    let answer = session.preview(line).ok()?;
    Some((answer.quantity()?.clone(), has_guess(&answer)))
}

thread_local! {
    /// A preview changes nothing, so the cases share the units that earlier ones have defined.
    static SESSION: Session = Session::new();
}

fn preview(line: &str) -> Result<Answer, Diagnostic> {
    SESSION.with(|session| session.preview(line))
}

/// The settings stay for the next call.
fn preview_with(settings: &[(&str, &str)], line: &str) -> Result<Answer, Diagnostic> {
    thread_local!(static ADJUSTED: RefCell<Session> = RefCell::new(Session::new()));
    ADJUSTED.with_borrow_mut(|session| {
        for (key, value) in settings {
            session.set(key, value).unwrap();
        }
        session.preview(line)
    })
}

fn meaning(line: &str) -> Meaning {
    SESSION.with(|session| meaning_in(session, line))
}

fn are_equal(left: &Quantity, right: &Quantity) -> bool {
    let is_as_large = |left: &Quantity, right: &Quantity| {
        left.convert(right.unit())
            .is_ok_and(|left| (left.value() - right.value()).abs() <= 1e-9 * right.value().abs())
    };
    is_as_large(left, right) && is_as_large(right, left)
}

fn agree(left: &Meaning, right: &Meaning) -> bool {
    match (left, right) {
        (Some(left), Some(right)) => are_equal(&left.0, &right.0) && left.1 == right.1,
        _ => left.is_none() && right.is_none(),
    }
}

fn shown(meaning: &Meaning) -> String {
    meaning
        .as_ref()
        .map_or("an error".to_owned(), |(quantity, guess)| format!("{quantity} (guess: {guess})"))
}

fn same_meaning(first: &str, second: &str) -> Result<(), TestCaseError> {
    let (left, right) = (meaning(first), meaning(second));
    prop_assert!(
        agree(&left, &right),
        "`{first}` is {}, but `{second}` is {}",
        shown(&left),
        shown(&right)
    );
    Ok(())
}

/// The whole input that a guess offers in its own place.
fn corrected_input(note: &Diagnostic) -> Option<&str> {
    note.hints().iter().find_map(|hint| {
        hint.strip_prefix("write `")?.strip_suffix('`').filter(|input| !input.contains('`'))
    })
}

fn slash() -> impl Strategy<Value = &'static str> {
    select(&["/", "/ ", " /", " / "][..])
}

/// Two errors agree, so the laws would hold of a calculator that refused everything.
#[test]
fn many_generated_lines_have_a_value() {
    let mut runner = TestRunner::new(seeded(0));
    let lines = (expression(), surroundings())
        .prop_map(|(part, around)| around.replace('@', &format!("({part})")));
    let has_value = |_: &i32| meaning(&lines.new_tree(&mut runner).unwrap().current()).is_some();
    assert!((0..1000).filter(has_value).count() > 350);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn naming_changes_nothing(part in expression(), around in surroundings()) {
        let inline = around.replace('@', &format!("({part})"));
        let with = |name: &str| around.replace('@', name);
        let Some((value, is_guess)) = meaning(&part) else {
            // The one exception: a unit after `to` vouches for an inch inside a part.
            let is_vouched_for = part.contains(" in ") && around.contains(" to ") && !around.ends_with("si");
            return if is_vouched_for { Ok(()) } else { same_meaning(&inline, &part) };
        };
        same_meaning(&inline, &format!("part = {part}; {}", with("part")))?;
        same_meaning(&inline, &format!("{part}; {}", with("ans")))?;
        same_meaning(&inline, &format!("part(unused) = {part}; {}", with("part(1)")))?;
        same_meaning(&inline, &format!("whole(part) = {}; whole({part})", with("part")))?;

        // An entry may rest on no guess, and holds a reading as its absolute value.
        if !is_guess && value.checked_mul(&value).is_ok() {
            let mut registry = Registry::new();
            registry.add_toml("units.toml", &format!("[constants]\nmy_part = '{part}'")).unwrap();
            let entry = meaning_in(&Session::with_registry(registry), &with("my_part"));
            let entry_alone = meaning(&inline);
            prop_assert!(agree(&entry, &entry_alone), "`{inline}` is {}, but with an entry {}", shown(&entry_alone), shown(&entry));
        }
    }

    #[test]
    fn a_numbers_spelling_changes_nothing(
        around in prop_oneof![
            surroundings(),
            (amount(), slash(), amount(), slash(), unit()).prop_map(|(top, first, middle, second, unit)| format!("{top}{first}{middle}{second}@ {unit}")),
            (amount(), slash(), unit()).prop_map(|(top, slash, unit)| format!("{top}{slash}@ {unit}")),
        ],
        spellings in select(&[["1000", "1_000", "1e3", "1000.0"], ["100", "1_00", "1e2", "100.0"], ["30", "3_0", "3e1", "30.0"]][..]),
    ) {
        for spelling in &spellings[1..] {
            same_meaning(&around.replace('@', spellings[0]), &around.replace('@', spelling))?;
        }
    }

    #[test]
    fn products_commute(left in amount(), right in prop_oneof![amount(), alike().prop_map(|sum| format!("({sum})"))], around in surroundings()) {
        same_meaning(&around.replace('@', &format!("({left} * {right})")), &around.replace('@', &format!("({right} * {left})")))?;
    }

    #[test]
    fn a_chain_runs_left_to_right(
        first in amount(),
        rest in prop::collection::vec((
            select(&["/", "/ ", " /", "*", " * "][..]),
            prop_oneof![amount().prop_map(|inner| format!("({inner})")), select(&["kg", "s", "m^2", "7", "(2*3)", "-2"][..]).prop_map(str::to_owned)],
        ), 1..5),
    ) {
        let typed = rest.iter().fold(format!("({first})"), |chain, (op, operand)| chain + op + operand);
        let grouped = rest.iter().fold(format!("({first})"), |chain, (op, operand)| format!("({chain} {} ({operand}))", op.trim()));
        // A reading's sense rests on the whole chain, so it may have one only in the flat one.
        if !typed.contains('°') || meaning(&grouped).is_some() {
            same_meaning(&typed, &grouped)?;
        }
    }

    #[test]
    fn a_number_with_its_unit_is_one_divisor(top in amount(), slash in slash(), number in 2..400, unit in select(&["MB/s", "mg/kg/h", "J/(kg K)"][..])) {
        same_meaning(&format!("({top}){slash}{number} {unit}"), &format!("({top}) / ({number} {unit})"))?;
    }

    #[test]
    fn a_corrected_input_gives_the_same_answer(
        part in prop_oneof![expression(), select(&["5 ft 3", "68 F", "2 Kg", "5ft10", "R * 25 °C", "4 J/°F * 9 °F"][..]).prop_map(str::to_owned)],
        around in surroundings(),
    ) {
        let line = around.replace('@', &format!("({part})"));
        let Ok(answer) = preview(&line) else { return Ok(()) };
        for input in answer.notes().iter().filter_map(corrected_input) {
            let again = meaning(input);
            prop_assert!(again.as_ref().is_some_and(|again| are_equal(&again.0, answer.quantity().unwrap())), "`{line}` is {answer}, but `{input}` is {}", shown(&again));
        }
    }

    #[test]
    fn no_term_or_factor_is_dropped(numbers in prop::collection::vec(2..90, 3), changed in 0..3_usize, line in select(&[
        "@ ft @ in + @ cm", "@ h and @ min to s, ms; ans * @", "@ kg + @% * @ kg", "(@ ± @) m * @", "@ dBm + @ dB - @ dB to mW",
        "@ °C + @ K - @ Δ°F", "@ mg / @ mg/@ mL", "@ m * @ * @ to ft;in", "hypot(@ m, @ ft) / @ s",
    ][..])) {
        let answer = |numbers: &[i32]| {
            let line = numbers.iter().fold(line.to_owned(), |line, number| line.replacen('@', &number.to_string(), 1));
            preview(&line).unwrap().to_string()
        };
        let mut others = numbers.clone();
        others[changed] += 100;
        prop_assert_ne!(answer(&numbers), answer(&others));
    }

    #[test]
    fn dates_and_times_of_day_are_no_arithmetic(
        (year, month, day) in (1900..2100, 1..=12_i8, 1..=28), (start, end) in (1..=12, 1..=12), form in 0..7_usize, around in surroundings(),
    ) {
        let written = [
            format!("{year}-{month:02}-{day:02}"),
            format!("{year}-{month}-{day}"),
            format!("{month}/{day}/{year}"),
            format!("{day:02}/{month:02}/{year}"),
            format!("{year}/{month}/{day}"),
            format!("{end}pm - {start}am"),
            format!("{start} am to {end} pm"),
        ];
        // Each is what its words say, or an error.
        let said = match form {
            0..5 => format!("({day} {} {year})", jiff::civil::date(2000, month, 1).strftime("%B")),
            _ => format!("({} h)", end % 12 + 12 - start % 12),
        };
        let [typed, said] = [&format!("({})", written[form]), &said].map(|text| preview(&around.replace('@', text)));
        match typed {
            Ok(answer) => prop_assert_eq!(answer.to_string(), said.unwrap().to_string()),
            Err(error) => prop_assert!(said.is_err() || error.kind() == Kind::Ambiguous),
        }
    }

    #[test]
    fn strict_mode_fails_exactly_on_a_guess(line in prop_oneof![expression(), Just("1 floz to L".to_owned())], guess in proptest::option::of(select(GUESSES)), remarks in 0..30_usize, digits in select(&["1", "10"][..])) {
        // Each of these has a note that is no guess.
        let before = (3..).take(remarks).map(|step| format!("sin({}); ", 5 * step));
        let line: String = before.chain(guess.map(|guess| format!("{guess}; "))).chain([line]).collect();
        let Ok(answer) = preview_with(&[("digits", digits), ("strict", "false")], &line) else { return Ok(()) };
        prop_assert!((guess.is_none() && !line.contains("floz")) || has_guess(&answer), "{line}");
        prop_assert_eq!(preview_with(&[("strict", "true")], &line).is_err(), has_guess(&answer), "{}", line);
    }
}
