//! The user's own registry, and browsing the registry.

use std::fmt::Write;

use serde_json::json;

use crate::support::Home;

const UNITS: &str = r#"
[units]
pallet = "40 bags"
bag = "25 kg"
man_hour = "man hour"
keg = "15.5 gallon"

[units.man]
base = "labour"

[units.sverdrup_day]
value = "1e6 m^3/s * day"
symbols = ["Svd"]
aliases = ["svday"]
prefixes = "si"
doc = "A day's flow of one sverdrup."

[units.widget]
base = "widgets"

[units.newton_degree]
value = "100/33 K"
offset = "0 °C"
symbols = ["°Nw"]

[units.brightness_step]
value = "1 lx"
log = { base = 2, factor = 1 }

[constants.my_g]
value = "9.812 m/s^2"

[prefixes]
myria = "1e4"

[presets]
farm = ["bag", "ha"]

[equivalences.crew]
from = ["widget"]
to = ["mass"]
factor = "2 kg/widget"
doc = "a widget weighs 2 kg"
"#;

fn home(units: impl AsRef<[u8]>) -> Home {
    let home = Home::new();
    home.write("config/units.toml", units);
    home
}

#[test]
fn every_kind_of_entry_works() {
    let home = home(UNITS);
    for (line, answer) in [
        ("2 pallets to t", "2 t"),
        ("1 t to bags", "40 bags"),
        ("1 kSvd to km^3", "86400 km³"),
        ("2 svdays to mSvd", "2000 mSvd"),
        ("6 widgets / 2 h", "3 widgets/h"),
        ("2 man_hours to man min", "120 man·min"),
        ("33 °Nw to °C", "100 °C"),
        ("33 °Nw - 0 °Nw to K", "100 K"),
        ("3 brightness_step to lx", "8 lx"),
        ("2 kg * my_g", "19.624 N"),
        ("1 myriameter to km", "10 km"),
        ("1 kg/m^2 to farm", "400 bags/ha"),
        ("3 widgets to kg", "6 kg"),
        ("1 keg to gallon_us", "15.5 gallon_us"),
    ] {
        assert_eq!(home.run(&[line]).stdout.trim_end(), answer, "{line}");
    }
    assert!(home.run(&["1 keg to L"]).stderr.contains("imperial gallon"));
    assert!(home.run(&["1 widget + 1 m"]).stderr.contains("cannot add length to widgets"));
    let reply = &home.run(&["--json", "1 widget"]).json()[0];
    assert_eq!(
        (&reply["dimension"], &reply["quantity"]),
        (&json!({"widget": 1}), &json!("widgets"))
    );
    assert_eq!(home.run(&["--no-config", "1 bag"]).status, 1);
}

#[test]
fn an_override_leaves_other_units_alone() {
    let home = home("[units]\nfoot = '30 cm'\ng = '9.8 m/s^2'\ncal = '4 J'\nJ = '2 kg'\n");
    let run =
        home.pipe(&[], "2 feet to cm\n1 yard to cm\n1 mg to kg\n1 calorie to joules\n2 W * 3 s\n");
    assert_eq!(
        run.stdout.lines().take(4).collect::<Vec<_>>(),
        ["60 cm", "91.44 cm", "1e-6 kg", "4.184 joules"]
    );
    assert_eq!(run.stdout.lines().last(), Some("6 joules"));
    assert_eq!(home.pipe(&[], "1 square foot to cm2\n3 m to feet\n").stdout, "900 cm²\n10 feet\n");
    assert!(home.run(&["info", "foot"]).stdout.contains("overrides   the built-in foot"));
}

#[test]
fn a_faulty_entry_takes_out_itself_and_its_dependents() {
    let home = home(
        "[units]\nbag = '25 kgg'\npallet = '40 bag'\nfine = '2 m'\negg = '2 hen'\nhen = '3 egg'\n\n[units.mile]\nvalu = '2 km'\n",
    );
    assert_eq!(home.run(&["1 fine to m"]).stdout, "2 m\n");
    for (line, said) in [
        ("1 bag", "units.toml:2:11: unknown name `kgg`"),
        ("1 pallet", "`pallet` rests on `bag`"),
        ("1 egg", "cycle"),
        ("1 hen", "cycle"),
        ("2 miles", "units.toml:9:1: unknown key `valu`; did you mean `value`?"),
    ] {
        let run = home.run(&[line]);
        assert!(run.status == 1 && run.stderr.contains(said), "{line}: {}", run.stderr);
    }
}

#[test]
fn a_file_that_is_not_toml_is_a_warning() {
    let run = home("[units\nbag = 1").run(&["1 m to cm"]);
    assert_eq!((run.status, run.stdout.as_str()), (0, "100 cm\n"));
    assert!(
        run.stderr.starts_with("warning: not valid TOML") && run.stderr.contains("units.toml:1:"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_file_from_windows_reads_the_same() {
    let text = "[units]\r\nhair = \"80 µm\"\r\n";
    let wide: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        wide,
        text.chars().map(|character| character as u8).collect(),
    ] {
        assert_eq!(home(bytes).run(&["1 hair to mm"]).stdout, "0.08 mm\n");
    }
}

#[test]
fn later_files_override_earlier_ones() {
    let home = home("[units]\nbag = '25 kg'\n");
    home.write("more.toml", "[units]\nbag = '50 kg'\n")
        .write("units.toml", "[units]\nbag = '1 kg'\n");
    assert_eq!(home.run(&["1 bag to kg"]).stdout, "25 kg\n");
    assert_eq!(home.run(&["--registry", "more.toml", "1 bag to kg"]).stdout, "50 kg\n");
}

#[test]
fn a_chain_of_definitions_may_be_as_long_as_the_file() {
    let mut text = "[units]\nlink_0 = '2 m'\n".to_owned();
    (1..=10_000).for_each(|link| writeln!(text, "link_{link} = 'link_{}'", link - 1).unwrap());
    assert_eq!(home(text).run(&["1 link_10000 to m"]).stdout, "2 m\n");
}

#[test]
fn a_registry_past_the_limit_is_refused() {
    let home = Home::new();
    let run = home.write("large.toml", vec![b'\n'; (16 << 20) + 1]).run(&[
        "--registry",
        "large.toml",
        "1",
    ]);
    assert!(run.status == 2 && run.stderr.contains("16 MiB"), "{run:?}");
}

#[test]
fn list_finds_by_name_description_quantity_and_dimension() {
    let home = home(UNITS);
    let names = |query: &str| -> Vec<String> {
        home.run(&["list", "--json", query])
            .json()
            .iter()
            .map(|entry| entry["name"].as_str().unwrap().to_owned())
            .collect()
    };
    assert_eq!(names("furlng")[0], "furlong");
    assert!(names("day's flow").contains(&"sverdrup_day".to_owned()));
    assert!(names("J/K").contains(&"boltzmann".to_owned()));
    let pressures = home.run(&["list", "pressure", "--json"]).json();
    assert!(pressures.len() > 20 && pressures.iter().all(|entry| entry["quantity"] == "pressure"));
    assert_eq!(home.run(&["list", "zzzzqq"]).status, 1);
}

#[test]
fn info_goes_down_to_base_units() {
    let home = home(UNITS);
    insta::assert_snapshot!(
        ["furlong", "kcal", "G", "°F", "pallet"]
            .map(|name| home.run(&["info", name]).stdout)
            .join("\n")
    );
}

#[test]
fn a_definition_means_what_the_prompt_would() {
    let home = Home::new();
    home.write(
        "config/units.toml",
        "[units]\ntile = '254 mm in cm'\ntwist = '5 lbf in s'\nvat = '20%'\nmuddle = '5 kWh in W'\n[constants]\nbody = '37 °C'",
    );
    let run = home
        .pipe(&[], "1 tile to m\n1 twist to lbf in·s\n100 + vat\n100 + 2 vat\n2 * body\n1 muddle");
    assert_eq!(run.stdout, "0.254 m\n5 lbf in·s\n120\n100.4\n620.3 K\n\n");
    assert!(
        run.stderr.contains("absolute value")
            && run.stderr.contains("cannot convert energy to power")
    );
}

#[test]
fn a_string_that_needs_itself_is_an_error() {
    let cycles = [
        ("[equivalences.e]\nfrom = ['kg']\nto = ['L']\nfactor = '1 kg to L'", "1 kg to L"),
        ("[presets]\nlab = ['(1 mL to lab)']", "1 L to lab"),
        ("[presets]\nlab = ['mL to lab']", "1 L to lab"),
        ("[unit_lists]\nmine = ['ft to mine']", "1 m to mine"),
        ("[mixed_units]\nfoot = '5 ft 3'", "5 ft 3"),
    ];
    for (registry, line) in cycles {
        let home = Home::new();
        home.write("config/units.toml", registry);
        assert_eq!(home.run(&["config", "check"]).status, 1, "{registry}");
        assert_eq!(home.run(&[line]).status, 1, "{registry}");
    }
    // A common unit that fails is only left out.
    let home = Home::new();
    home.write("config/units.toml", "[quantities]\nspan = { unit = 'm^7', common = ['m^7 to ?'] }");
    assert_eq!(home.run(&["1 m^7 to ?"]).status, 0);
}

/// A step of °F is 5/9 K, one of °C is 1 K, and one of Newton's scale 100/33 K.
#[test]
fn a_change_of_temperature_is_a_step_whatever_names_the_user_takes() {
    let celsius = "value = '1 K'\noffset = '273.15 K'";
    let (sign, symbol) = (format!("[units.'°C']\n{celsius}"), format!("[units.degC]\n{celsius}"));
    let (fahrenheit, degree) = ("[units]\n'°F' = '5/9 K'", "[units]\ndegree = '1 delta_degF'");
    for (units, line, kelvins) in [
        (sign.as_str(), "a change of 10 degC in K", 10.0),
        (&sign, "a change of 10 °C in K", 10.0),
        (&symbol, "a change of 10 degC in K", 10.0),
        (&symbol, "a change of 10 °C in K", 10.0),
        ("[units]\ndegC = '2 K'", "a change of 10 celsius in K", 10.0),
        (fahrenheit, "a change of 9 degF in K", 5.0),
        (fahrenheit, "9 ℉ warmer in K", 5.0),
        (UNITS, "a change of 33 newton_degree in K", 100.0),
        (degree, "9 degrees F warmer in C", 5.0),
    ] {
        let home = Home::new();
        home.write("config/units.toml", units);
        let reply = home.run(&["--json", line]).json().remove(0);
        assert_eq!(reply["value"].as_f64(), Some(kelvins), "{line}: {reply}");
    }
}

#[test]
fn degrees_may_stand_for_a_scale_though_the_user_has_redefined_them() {
    let home = Home::new();
    home.write("config/units.toml", "[units]\ndegree = '1 delta_degF'");
    // 25 * 9/5 + 32
    assert_eq!(home.run(&["--strict", "celsius to fahrenheit 25 degrees"]).stdout, "77 °F\n");
}
