//! Rows and blocks that a header may not cover. An inch is 25.4 mm.

use super::{assert_converts, assert_reports};

#[test]
fn a_comment_with_numbers_under_a_new_unit_is_named() {
    for (old, new) in [
        (
            "well   d(km)  n\nA1     1      5\n#2     2      6\n",
            "well   d(m)   n\nA1  1000      5\n#2     2      6\n",
        ),
        ("id,d (km),note\nA,1,ok\n#2,2\n", "id,d (m),note\nA,1000,ok\n#2,2\n"),
        (
            "id,d (km),value,unit\nA,1,5,s\n% fat,2,6,s\n",
            "id,d (m),value,unit\nA,1000,5,s\n% fat,2,6,s\n",
        ),
    ] {
        assert_reports(old, "-u m", new, 0, "a comment stays");
    }
    assert_converts(
        "t,d (km),n\n1,1,1\n# paused, 5\n2,2,2\n",
        "-u m",
        "t,d (m),n\n1,1000,1\n# paused, 5\n2,2000,2\n",
    );
}

#[test]
fn a_comment_that_may_name_other_columns_warns() {
    for (old, new) in [
        (
            "# x(in) y(in)\n1 2\n\n# Scan 2\n# angle counts\n1 2\n",
            "# x(mm) y(mm)\n25.4 50.8\n\n# Scan 2\n# angle counts\n25.4 50.8\n",
        ),
        ("# n,d (in)\n1,2\n# n,v\n1,2\n", "# n,d (mm)\n1,50.8\n# n,v\n1,50.8\n"),
    ] {
        assert_reports(old, "-u mm", new, 0, "below a caption");
    }
    let (old, new) = (
        "# x(in) y(in)\n1 2\n\n# Scan 2\n1 2\n",
        "# x(mm) y(mm)\n25.4 50.8\n\n# Scan 2\n25.4 50.8\n",
    );
    assert_converts(old, "-u mm", new);
}

#[test]
fn a_unit_is_carried_over_a_caption_with_a_warning() {
    for (old, new) in [
        (
            "day,d (in)\nMon,1\n\nNext week\nMon,2\n",
            "day,d (mm)\nMon,25.4\n\nNext week\nMon,50.8\n",
        ),
        (
            "# x(in) y(in)\n1 2\n# pressure dropped\n1 2\n",
            "# x(mm) y(mm)\n25.4 50.8\n# pressure dropped\n25.4 50.8\n",
        ),
    ] {
        assert_reports(old, "-u mm", new, 0, "below a caption");
    }
}

#[test]
fn years_after_a_gap_may_be_a_header() {
    let (old, new) =
        ("day,d (in)\nMon,1\n\n2020,2021\n10,20\n", "day,d (mm)\nMon,25.4\n\n2020,2021\n10,20\n");
    assert_reports(old, "-u mm", new, 1, "may start a new table");
    let old = "name,low (m),high (m)\na,1990,1995\n\nb,2000,2001\nc,2010,2030\n";
    let new = "name,low (km),high (km)\na,1.99,1.995\n\nb,2,2.001\nc,2.01,2.03\n";
    assert_converts(old, "-u km", new);
}

#[test]
fn a_name_above_columns_without_one_may_have_been_merged() {
    let (old, new) = ("day,Temp (°F),,\nMon,50,60,70\n", "day,Temp (°C),,\nMon,10,60,70\n");
    assert_reports(old, "-u °C", new, 0, "the next column, which has no name");
}

#[test]
fn a_signature_below_a_table_has_no_caption() {
    let table = "a  b  d(km)\n1  2      1\n\nResults:\n\nNot  signed  13.00\n";
    let run = super::convert(table, "-u m");
    assert!(!run.stderr.contains("caption"), "{}", run.stderr);
    assert!(run.stdout.ends_with("1000\n\nResults:\n\nNot  signed  13.00\n"), "{}", run.stdout);
}
