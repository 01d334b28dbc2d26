//! Cells that hold no value, or no plain one.

use super::{assert_converts, assert_reports};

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
