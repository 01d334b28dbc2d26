//! Cells that hold no value, or no plain one.

use super::{assert_converts, assert_reports, convert};

fn column(unit: &str, cells: &str) -> String {
    format!("id,d ({unit})\nx,{}\n", cells.replace(' ', "\nx,"))
}

#[test]
fn the_usual_codes_stay_with_a_warning() {
    for code in [
        "-9999", "-9999.00", "-7999", "-9900", "-999", "-99.9", "999.9", "9999", "88888", "MM",
        "T", "---",
    ] {
        let (old, new) = (format!("1 {code} 2 {code}"), format!("1000 {code} 2000 {code}"));
        let words = format!("`{code}` is taken for a missing value");
        assert_reports(&column("km", &old), "-u m", &column("m", &new), 0, &words);
    }
}

#[test]
fn a_code_among_its_like_is_a_value() {
    assert_converts(
        &column("km", "-1005 -999 999.9 800"),
        "-u m",
        &column("m", "-1005000 -999000 999900 800000"),
    );
    assert_converts(&column("km", "99"), "-u m", &column("m", "99000"));
    assert_reports(
        &column("km", "1 999"),
        "-u m",
        &column("m", "1000 999000"),
        0,
        "add `--missing 999`",
    );
    assert_converts("!Lower\t!Unit\n-9999\tM\n", "-u mM", "!Lower\t!Unit\n-9999000\tmM\n");
}

#[test]
fn a_buoy_fills_its_gaps_with_nines() {
    let table = |units: &str, first: &str, second: &str| {
        format!("#WSPD PRES\n#{units}\n{first}\n{second}\n")
    };
    let (old, new) =
        (table("m/s hPa", "5.0 1010.0", "99.0 999.0"), table("km/h kPa", "18 101", "99.0 99.9"));
    assert_reports(&old, "-u km/h -u kPa", &new, 0, "`99.0` is taken");
}

#[test]
fn the_user_names_further_codes_or_none() {
    let old = column("km", "1 -9999 0.0 gone");
    assert_converts(
        &old,
        "-u m --missing -9999,0 --missing gone",
        &column("m", "1000 -9999 0.0 gone"),
    );
    assert_converts(
        &column("km", "-9999 -1"),
        "-u m --missing none --missing=-1",
        &column("m", "-9999000 -1"),
    );
}

#[test]
fn a_bad_cell_leaves_the_rest_of_its_row_converted() {
    for cell in ["#DIV/0!", "8:30", "=A1*2", "oops"] {
        let old = format!("a (km),b (km)\n1,1\n{cell},2\n");
        let new = format!("a (m),b (m)\n1000,1000\n{cell},2000\n");
        assert_reports(&old, "-u m", &new, 1, "is not a number");
    }
    let table =
        |unit: &str, value: &str| format!("!!SBtab Unit='{unit}'\n!Mean\t!Std\n1e0x\t{value}\n");
    assert_reports(&table("km", "2"), "-u m", &table("m", "2000"), 1, "still in `km`");
}

#[test]
fn a_bound_is_converted_with_its_sign() {
    assert_converts(&column("km", "<0.005 ≥2"), "-u m", &column("m", "<5 ≥2000"));
}

#[test]
fn a_code_stays_before_a_unit_and_in_a_unit_column() {
    let (old, new) = ("id,T\n1,20 degC\n2,-9999 degC\n", "id,T\n1,68 degF\n2,-9999 degC\n");
    assert_reports(old, "-u degF", new, 0, "`-9999 degC` is taken for a missing value");
    let (old, new) = ("value,unit\n1,kg\nT,kg\n", "value,unit\n1000,g\nT,kg\n");
    assert_reports(old, "-u g", new, 0, "`T` is taken for a missing value");
}

#[test]
fn a_code_needs_other_numbers_to_stand_out_from() {
    assert_reports(&column("m", "999.9"), "-u km", &column("km", "0.9999"), 0, "though it may");
    let dead = "999.9 999.9";
    assert_reports(&column("m", dead), "-u km", &column("km", dead), 0, "is taken for a missing");
    assert_converts(&column("m", "-9900 -9800"), "-u km", &column("km", "-9.9 -9.8"));
}

#[test]
fn a_negative_code_makes_no_differences_of_kelvins() {
    let (old, new) = ("n,T (K)\n1,300\n2,-1\n", "n,T (degC)\n1,26.85\n2,-1\n");
    assert_reports(old, "-u degC --missing -1", new, 0, "is converted as a temperature");
}

#[test]
fn a_list_of_codes_is_no_decimal() {
    let (old, new) = ("n;d (km)\na;1,5\nb;-1\nc;-2\n", "n;d (m)\na;1500\nb;-1\nc;-2\n");
    assert_converts(old, "-u m --decimal-comma --missing -1,-2", new);
}

#[test]
fn a_row_of_words_strands_no_rows_below_it() {
    for words in ["b,pending (2 h),see (m)", "b,offline,moved (2 m)", "b,ca. 500,ca. 20"] {
        let old = format!("id,a (km),b (km)\na,1,2\n{words}\nc,3,4\n");
        let new = format!("id,a (m),b (m)\na,1000,2000\n{words}\nc,3000,4000\n");
        let run = convert(&old, "-u m");
        assert_eq!((run.stdout, run.status), (new, 1));
    }
}

#[test]
fn a_value_is_not_passed_over_as_a_note_or_a_part_of_the_header() {
    for (first, status) in [("A,ca. 5,ca. 2", 1), ("A,=B3*2,=C3*2", 1), ("A,About 5,About 2", 0)] {
        let run = convert(&format!("id,a (km),b (km)\n{first}\nB,3,4\n"), "-u m");
        assert_eq!((run.stderr.matches("stays as it is").count(), run.status), (2, status));
    }
    assert_converts("d (km),note\n1,a\n~5,\n≤3,\n", "-u m", "d (m),note\n1000,a\n~5000,\n≤3000,\n");
    assert_reports(
        "id,d (km),n\na,1,2\nb,ca. 5\n",
        "-u m",
        "id,d (m),n\na,1000,2\nb,ca. 5\n",
        1,
        "not a number",
    );
}
