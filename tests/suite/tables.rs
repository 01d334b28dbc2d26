//! `unitcalc table`, and `unitcalc check` on tables. A mile is 1.609344 km by definition.

mod aligned;
mod blocks;
mod bystanders;
mod captions;
mod carriers;
mod cases;
mod companions;
mod composite;
mod conditions;
mod contents;
mod doubts;
mod forms;
mod heads;
mod inner_units;
mod legends;
mod letters;
mod meanings;
mod missing;
mod numbers;
mod output;
mod row_names;
mod sideways;
mod spellings;
mod unchanged;

use std::fs;

use crate::support::{Home, Run};

fn convert(table: &str, options: &str) -> Run {
    let arguments: Vec<&str> =
        ["table", "-"].into_iter().chain(options.split_whitespace()).collect();
    Home::new().pipe(&arguments, table)
}

/// Converts without a word on standard error.
#[track_caller]
fn assert_converts(table: &str, options: &str, expected: &str) {
    let run = convert(table, options);
    assert_eq!((&*run.stdout, &*run.stderr, run.status), (expected, "", 0), "{table}");
}

/// Gives `expected`, with the status, and says something that has `words` in it once.
#[track_caller]
fn assert_reports(table: &str, options: &str, expected: &str, status: i32, words: &str) {
    let run = convert(table, options);
    let found = (&*run.stdout, run.status, run.stderr.matches(words).count());
    assert_eq!(found, (expected, status, 1), "{}", run.stderr);
}

/// Changes nothing, and warns of that alone.
#[track_caller]
fn assert_stays(table: &str, options: &str) {
    let run = convert(table, options);
    let found = (&*run.stdout, run.status, run.stderr.matches("warning").count());
    assert_eq!(found, (table, 0, 1), "{}", run.stderr);
}

/// Converts a template in which `{a|b}` is `a` before and `b` after.
#[track_caller]
fn assert_becomes(template: &str, options: &str) {
    let [old, new] = sides(template);
    assert_converts(&old, options, &new);
}

/// The same, with one warning that has `words` in it.
#[track_caller]
fn assert_warns(template: &str, options: &str, words: &str) {
    let [old, new] = sides(template);
    assert_reports(&old, options, &new, 0, words);
}

fn sides(template: &str) -> [String; 2] {
    [0, 1].map(|side| {
        let parts = template.split(['{', '}']).enumerate();
        parts.map(|(at, part)| part.split('|').nth(side * (at % 2)).unwrap()).collect()
    })
}

fn convert_bytes(table: &[u8], options: &[&str]) -> Vec<u8> {
    let home = Home::new();
    home.write("in.csv", table).command(&["table", "in.csv"]).args(options).output().unwrap().stdout
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn values_gain_no_noise_and_lose_no_digits() {
    for (old, new) in [
        ("0.1", "100"),
        ("1.1", "1100"),
        ("-2.5E-12", "-2.5e-9"),
        ("0.12345678901234567890123456789", "123.45678901234567890123456789"),
        ("0.0", "0.0"),
    ] {
        assert_converts(
            &format!("!Value\t!Unit\n{old}\tmM\n"),
            "-u uM -d 2",
            &format!("!Value\t!Unit\n{new}\tuM\n"),
        );
    }
    assert_converts("t (s)\n20\n90\n", "-u min", "t (min)\n0.33333333333333333\n1.5\n");
}

#[test]
fn a_logarithm_shifts_and_its_deviation_stays() {
    let header = "id\tvalue\tstdv\tscale\tvalue:linspace\tValue:log2\tGeometricStd\tunit\n";
    // log2(1000) = 9.965784284662087 and ln(1000) = 6.907755278982137
    assert_converts(
        &format!(
            "{header}a\t-2.5\t0.5\tlog10\t3\t0\t1.2\tmM\nb\t1\t0.5\tnatural logarithm\t\t\t\tmM\nc\t1\t0.5\tlinear\t\t\t1.2\tmM\n"
        ),
        "-u uM",
        &format!(
            "{header}a\t0.5\t0.5\tlog10\t3000\t9.965784284662087\t1.2\tuM\nb\t7.907755278982137\t0.5\tnatural logarithm\t\t\t\tuM\nc\t1000\t500\tlinear\t\t\t1.2\tuM\n"
        ),
    );
    assert_converts(
        "!ID\t!c [mM:Log10]:Median\na\t1\n",
        "-u uM",
        "!ID\t!c [uM:Log10]:Median\na\t4\n",
    );
    assert_converts("n,log10 c (mM)\n1,1\n", "-u uM", "n,log10 c (uM)\n1,4\n");
}

#[test]
fn an_offset_applies_to_readings_alone() {
    assert_converts(
        "!Mean\t!Std\t!Unit\n50\t1.8\tdegF\n",
        "-u degC",
        "!Mean\t!Std\t!Unit\n10\t1\tdegC\n",
    );
    assert_converts(
        "air (°C),air sd (°C),ΔT (°C)\n20,2,5\n",
        "-u K",
        "air (K),air sd (K),ΔT (K)\n293.15,2,5\n",
    );
    assert_converts("day,temp (F)\n1,212\n", "-u degC", "day,temp (degC)\n1,100\n");
    assert_eq!(convert("!Value\t!Scale\t!Unit\n2\tlog10\tdegC\n", "-u K").status, 1);
}

#[test]
fn a_title_changes_with_the_values_that_it_covers() {
    for title in [
        "!!SBtab TableID='a' Unit='#'\t\t",
        "!!Sbtab\tTemperatureUnit='K'\tUnit = \"#\"",
        "!!ObjTables !Unit=‘#’",
        "\"!!SBtab Name=\"\"a, b\"\" Unit=\"\"#\"\"\",,",
        "!!SBtab Unit=#",
    ] {
        let table = |unit: &str, values: &str| {
            format!(
                "!!!SBtab\n{}\n% note\n!ID\t!pH\t!Temperature\t!Rep1\t!Value\n7\t7\t300\t{values}\n",
                title.replace('#', unit)
            )
        };
        assert_converts(&table("mM", "1\t2"), "-u uM --value Rep1", &table("uM", "1000\t2000"));
    }
}

#[test]
fn each_table_in_a_file_has_its_own_layout() {
    let file = |first: &str, second: &str| {
        format!(
            "!!SBtab\n!ID;!Size;!Unit\n{first}\n\n!!SBtab\n!ID,!Size\nb,1\n!!SBtab\n!Unit\t!Value\t!Std\n{second}"
        )
    };
    assert_converts(&file("a;2;mL", "L\t3"), "-u uL", &file("a;2000;uL", "uL\t3000000"));
    assert_converts(
        "a,d (m)\nx,5\n\nb,e (cm)\ny,5\nb,e (km)\nz,1\n",
        "-u mm",
        "a,d (mm)\nx,5000\n\nb,e (mm)\ny,50\nb,e (mm)\nz,1000000\n",
    );
}

#[test]
fn rows_with_nothing_to_convert_stay() {
    let table = "!!SBtab\n!ID\t!Value\t!Unit\na\t1\t\nb\t1\tnan\nc\t1\tNone\nd\t1\tkg\ne\tnan\tM\nf\t1.50\tmmol/l\n%g\t1\tM\n!!SBtab TableID='Defaults'\n!ID\t!Unit\nsubstance\tM\n";
    assert_stays(table, "-u mM");
    let remarks = "author(s),speed (min),speed (max),f(t)\nKim,1,2,3\n";
    assert_eq!(convert(remarks, "-u ms -u kg").stdout, remarks);
}

#[test]
fn a_row_converts_whole_or_not_at_all() {
    let table = "!Value\t!Max\t!Note\t!Unit\n1\t2\t\"two\nlines\"\tM\n1\t2*k\t\tM\n1\t2\t\tmolecules/cell\n";
    let run = convert(table, "-u mM --json");
    assert_eq!(
        run.stdout,
        table.replacen("1\t2\t", "1000\t2000\t", 1).replacen("\tM\n", "\tmM\n", 1)
    );
    assert_eq!(run.status, 1);
    let places: Vec<_> = Run { stdout: run.stderr, stderr: String::new(), status: 1 }
        .json()
        .iter()
        .map(|finding| (finding["line"].clone(), finding["column"].clone()))
        .collect();
    assert_eq!(places, [(4.into(), 3.into()), (5.into(), 6.into())]);
}

#[test]
fn an_unknown_column_is_named_and_can_be_added() {
    let table = "!Value\t!Fitted\t!Unit\n1\t2\tM\n";
    let run = convert(table, "-u mM");
    assert!(run.status == 0 && run.stderr.contains("--value 'Fitted'"), "{run:?}");
    assert_converts(table, "-u mM --value fitted", "!Value\t!Fitted\t!Unit\n1000\t2000\tmM\n");
    assert_eq!(convert(table, "-u mM --value fited").status, 2);
}

#[test]
fn a_csv_names_its_units_in_many_ways() {
    for (old, options, new) in [
        ("d (mi),n\n1,1\n", "", "d (km),n\n1.609344,1\n"),
        ("d [mi],n\n1,1\n", "", "d [km],n\n1.609344,1\n"),
        ("d(in mi),n\n1,1\n", "", "d(in km),n\n1.609344,1\n"),
        ("距離（mi）,n\n1,1\n", "", "距離（km）,n\n1.609344,1\n"),
        ("d,n\n1,1\n", "--column D=mi", "d (km),n\n1.609344,1\n"),
        ("d,d_unit,e,e_unit\n1,mi,5,m\n", "", "d,d_unit,e,e_unit\n1.609344,km,0.005,km\n"),
        ("VALUE, UNIT\n1, mi\n", "", "VALUE, UNIT\n1.609344, km\n"),
        (
            "Runs (m)\n\nn,d (mi)\n\n#1,1\n# rest day\n",
            "",
            "Runs (m)\n\nn,d (km)\n\n#1,1.609344\n# rest day\n",
        ),
        (
            "\"a, b\",\"d (mi)\"\r\n\"x \"\"y\"\"\",\"1\"",
            "",
            "\"a, b\",\"d (km)\"\r\n\"x \"\"y\"\"\",\"1.609344\"",
        ),
    ] {
        assert_converts(old, &format!("-u km {options}"), new);
    }
}

#[test]
fn a_doubtful_header_is_never_converted_in_silence() {
    let capitals = convert("N,DISTANCE (MI)\n1,1\n", "-u km");
    assert_eq!(capitals.stdout, "N,DISTANCE (km)\n1,1.609344\n");
    assert!(capitals.stderr.contains("`MI` is read as `mi`"));
    for (table, status) in
        [("n,water (C)\n1,20\n", 1), ("n,d (milse)\n1,2\n", 1), ("n,price (USD)\n1,2\n", 0)]
    {
        let run = convert(table, "--preset neuron");
        assert!(run.stdout == table && run.status == status && !run.stderr.is_empty(), "{run:?}");
    }
}

#[test]
fn a_compound_unit_is_rewritten_even_if_its_size_is_right() {
    assert_converts(
        "!Value\t!Unit\n2.50\t1/uM*s\n",
        "-u ms -u mM",
        "!Value\t!Unit\n2.50\t1/(ms*mM)\n",
    );
}

#[test]
fn the_decimal_mark_is_read_from_the_table() {
    for (old, new) in [
        ("1;2,5\n2;1.250\n3;4", "1;0,0025\n2;1,25\n3;0,004"),
        ("1;1,250", "1;0,00125"),
        ("1;2,000.5\n2;1,250\n3;1 000", "1;2.0005\n2;1.25\n3;1"),
    ] {
        assert_converts(&format!("n;d (m)\n{old}"), "-u km", &format!("n;d (km)\n{new}"));
    }
    let unclear = "n,d (m)\n1,\"1,250\"\n2,3\n";
    assert!(convert(unclear, "-u km").stderr.contains("`1,250` may be 1.250 or 1250"));
    assert_converts(unclear, "-u km --decimal-comma", "n,d (km)\n1,\"0,00125\"\n2,\"0,003\"\n");
    assert!(convert("n,d (m)\n1,2,5\n", "-u km").stderr.contains("more cells than the header"));
}

#[test]
fn the_encoding_is_kept() {
    let forms: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| text.chars().map(|latin| u8::try_from(latin).unwrap()).collect(),
        |text| text.replace('\n', "\r").into_bytes(),
    ];
    for form in forms {
        let new = convert_bytes(&form("café,été (°F)\né,50\n"), &["-u", "degC"]);
        assert_eq!(new, form("café,été (°C)\né,10\n"));
    }
}

#[test]
fn an_output_file_is_replaced_only_by_a_sound_table() {
    let home = Home::new();
    let attempt = |table: &str| {
        let run = home.write("t.csv", table).run(&["table", "t.csv", "-u", "m", "-o", "t.csv"]);
        assert_eq!(fs::read_dir(home.path("")).unwrap().count(), 1);
        (run.status, fs::read_to_string(home.path("t.csv")).unwrap())
    };
    assert_eq!(attempt("n,d (km)\n1,2\n"), (0, "n,d (m)\n1,2000\n".into()));
    assert_eq!(attempt("value,unit\n1,km\nx,km\n"), (1, "value,unit\n1000,m\nx,km\n".into()));
    for (status, table) in [
        (2, "n,d (km)\n1,2\n\"open,3\n"),
        (1, "a (km),b (km)\n1,2\n3,x\n"),
        (1, "!!SBtab Unit='km'\n!ID\t!Mean\na\t1\nb\tk_half\n"),
    ] {
        assert_eq!(attempt(table), (status, table.into()));
    }
}

#[test]
fn a_row_without_end_is_an_error() {
    let filler = "a".repeat(3 << 20);
    for (table, cause) in
        [(filler.clone(), "row is longer"), (format!("n,d (m)\n\"{filler}"), "quote is not closed")]
    {
        let run = convert(&table, "-u km");
        assert!(
            run.status == 2 && run.stderr.contains(cause) && run.stderr.contains("1 MiB"),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn a_long_table_is_converted_to_its_end() {
    let table = |unit: &str, value: &str| {
        format!("note,d ({unit})\r\n{}", format!("{},{value}\r\n", "é".repeat(100)).repeat(15_000))
    };
    assert!(convert(&table("km", "2"), "-u m").stdout == table("m", "2000"));
}

#[test]
fn distinct_units_are_listed_as_sbml() {
    let run =
        convert("!Value\t!Unit\n1\tmM\n2\tmillimolar\n3\t1/min\n4\tmM_per_minute\n5\t\n", "--sbml");
    let ids: Vec<_> =
        run.stdout.split("id=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert_eq!(ids, ["millimolar", "per_minute", "mM_per_minute"]);
    assert!(
        run.stdout.contains(r#"<unit kind="second" exponent="-1" scale="0" multiplier="60"/>"#)
    );
}

#[test]
fn check_places_unknown_and_ambiguous_units() {
    let home = Home::new();
    home.write(
        "a.tsv",
        "!!SBtab Unit='bogus'\n!ID\t!Unit\né\tmol/g/h\nb\t1/uM*s\nc\tnan\nd\tbogus\n",
    );
    home.write("b.csv", "price (USD),d [bogus]\n1,2\n")
        .write("no-units.csv", "a,\"b\n")
        .write("other.xml", "<svg/>");
    let run = home.run(&["check", "--json", "."]);
    let found: Vec<_> = run
        .json()
        .iter()
        .map(|found| {
            format!("{} {}:{}", found["severity"].as_str().unwrap(), found["line"], found["column"])
        })
        .collect();
    assert_eq!(found, ["error 1:15", "warning 3:3", "error 6:3", "error 1:16"]);
    assert!(home.run(&["check", "."]).stdout.contains("checked 2 files"));
}
