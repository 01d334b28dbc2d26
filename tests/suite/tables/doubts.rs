//! Tables that could be misread: each is converted with a warning, or left and reported.

use super::{assert_converts, assert_reports, assert_stays, convert};
use crate::support::{Home, Run};

#[test]
fn a_title_spares_what_is_no_value_and_names_what_it_assumes() {
    let table = |unit: &str, values: &str| {
        format!(
            "!!SBtab Unit='{unit}'\n!PubMed\t!Weight\t!Replicates\t!Mean\t!Foo\t!Bar\n7\t1\t3\t{values}\n"
        )
    };
    let old = table("mM", "1\t2\t3");
    assert_reports(&old, "-u uM", &table("uM", "1000\t2000\t3000"), 0, "under `Foo`, `Bar` are");
    assert_converts(&old, "-u uM --value Foo --column Bar=1", &table("uM", "1000\t2000\t3"));
    assert_converts(
        "!!SBtab Unit='kg'\n!ID\t!Weight\na\t2\n",
        "-u g",
        "!!SBtab Unit='g'\n!ID\t!Weight\na\t2000\n",
    );
}

#[test]
fn a_title_covers_rows_without_a_unit_but_a_quoted_one_is_none() {
    let table = |unit: &str, value: &str| {
        format!("!!SBtab Document=\"Unit='M'\" Unit='{unit}'\n!Value\t!Unit\n{value}\tNone\n")
    };
    assert_converts(&table("mM", "1"), "-u uM", &table("uM", "1000"));
    let quoted = "!!SBtab Document=\"Unit='mM'\"\n!ID\t!Value\na\t1\n";
    assert_reports(quoted, "-u uM", quoted, 0, "names no units");
}

#[test]
fn a_swing_of_temperature_takes_no_offset() {
    for name in ["dT", "dTemp", "d_temp", "deltaT", "noise", "range", "rise", "tolerance"] {
        for unit in ["degC", "K"] {
            let (old, new) =
                (format!("n,{name} ({unit})\n1,5\n"), format!("n,{name} (degF)\n1,9\n"));
            assert_converts(&old, "-u degF", &new);
        }
    }
    assert_converts("n,D temp (degC)\n1,5\n", "-u degF", "n,D temp (degF)\n1,41\n");
}

#[test]
fn a_level_becomes_only_another_level() {
    let acidity = "!Min\t!Max\t!Unit\n6\t8\tpH\n";
    assert_stays(acidity, "-u mM");
    assert_converts("n,noise (dBm)\n1,40\n", "-u dBW", "n,noise (dBW)\n1,10\n");
}

#[test]
fn a_mark_that_may_group_digits_is_reported_among_mixed_marks() {
    for (old, new, words) in [
        ("1,500;0.5", "1,500;0.5", "`1,500` may be"),
        ("1,500\n2.25", "1,500\n2250", "`1,500` may be"),
        ("1.500\n2,5\n2.25", "1.500\n2500\n2250", "`1.500` may be"),
    ] {
        let table =
            |unit: &str, rows: &str| format!("n;d ({unit});t\na;{}\n", rows.replace('\n', "\na;"));
        assert_reports(&table("km", old), "-u m", &table("m", new), 1, words);
    }
}

#[test]
fn a_plural_is_no_second() {
    assert_converts(
        "Result(s),Box(es),lap time(s),t(s),wait (s)\n1,1,1,1,1\n",
        "-u ms",
        "Result(s),Box(es),lap time(ms),t(ms),wait (ms)\n1,1,1000,1000,1000\n",
    );
}

#[test]
fn an_ambiguous_unit_is_named_or_left() {
    // A US gallon is 231 cubic inches.
    let (old, new) = ("n,v (gallon)\n1,1\n", "n,v (L)\n1,3.785411784\n");
    assert_reports(old, "-u L", new, 0, "is the US gallon");
    assert_reports("n,cap (F)\n1,2\n", "-u uF", "n,cap (uF)\n1,2000000\n", 0, "may be the farad");
    assert_converts("n,distance (AU)\n1,1\n", "-u km", "n,distance (km)\n1,149597870.7\n");
    assert_stays("n,signal (a.u.)\n1,1\n", "-u km");
    for (table, words) in [
        ("n,signal (AU)\n1,1\n", "arbitrary or astronomical"),
        ("!Value\t!Unit\n1\tau\n", "arbitrary or astronomical"),
        ("!Value\t!Unit\n25\tC\n", "may be the coulomb"),
    ] {
        assert_reports(table, "--preset neuron", table, 1, words);
    }
    let home = Home::new();
    home.write("a.tsv", "!ID\t!Unit\na\tton\nb\tAU\nc\ta.u.\nd\tC\ne\t1/(uM*s)\nf\t1/uM*s\n");
    let lines = |run: Run| run.json().iter().map(|found| found["line"].clone()).collect::<Vec<_>>();
    assert_eq!(lines(home.run(&["check", "--json", "a.tsv"])), [2, 3, 4, 5]);
    assert!(
        lines(home.run(&["check", "--json", "--pedantic", "a.tsv"]))
            .ends_with(&[5.into(), 7.into()])
    );
}

#[test]
fn a_title_with_brackets_is_no_header() {
    for title in
        ["Run of 3 May, length (m)", "Run 3, lengths (raw)", "Run, wet, length (m)\nby Kim"]
    {
        let (old, new) =
            (format!("{title}\nname,d (km)\n5,1\n"), format!("{title}\nname,d (mm)\n5,1000000\n"));
        assert_converts(&old, "-u mm", &new);
    }
    assert_converts("name,d (km)\nAl (m),NA\nBo,1\n", "-u m", "name,d (m)\nAl (m),NA\nBo,1000\n");
}

#[test]
fn a_second_block_inherits_no_unit() {
    for block in ["b,t\n1,60\n", "\nTimes\nb,t\n1,60\n"] {
        assert_converts(
            &format!("a,d (km)\n1,1\n\n{block}"),
            "-u m",
            &format!("a,d (m)\n1,1000\n\n{block}"),
        );
    }
    assert_converts("a,d (km)\nx,1\n\ny,NA\nz,2\n", "-u m", "a,d (m)\nx,1000\n\ny,NA\nz,2000\n");
    let (old, new) = ("a,d (km)\nx,1\n\ny,ill\nz,2\n", "a,d (m)\nx,1000\n\ny,ill\nz,2\n");
    assert_reports(old, "-u m", new, 1, "may start a new table");
}

#[test]
fn a_header_that_is_not_taken_at_its_word_is_named() {
    assert_reports(
        "n,d (m)\n1,1\n",
        "-u mm --column d=km",
        "n,d (mm)\n1,1000000\n",
        0,
        "overrides",
    );
    assert_converts("time (min),h (max)\n1,2\n", "-u s", "time (s),h (max)\n60,2\n");
    let unclear = "width (min),h (max)\n1,2\n";
    assert_reports(unclear, "-u s", unclear, 0, "taken for a minimum");
}

#[test]
fn only_the_first_unknown_units_get_suggestions() {
    let rows: String = ('a'..='z')
        .flat_map(|one| ('a'..='c').map(move |two| ['1', ',', 'q', 'q', one, two, '\n']))
        .flatten()
        .collect();
    let run = convert(&format!("value,unit\n1,metter\n{rows}1,littre\n"), "-u m --json");
    let suggests: Vec<_> = run
        .stderr
        .lines()
        .filter(|line| line.contains("unknown name"))
        .map(|line| line.contains("did you mean"))
        .collect();
    assert_eq!((suggests.len(), suggests[0], suggests[79]), (80, true, false));
}

#[test]
fn sbtab_reads_products_as_papers_print_them() {
    for unit in ["M^-1s^-1", "M-1s-1", "M-1.s-1", "item/(M.s)"] {
        let run = Home::new().run(&["-D", "sbtab", &format!("2000 {unit} to 1/(mM*s)")]);
        assert!(run.stdout.starts_with("2 "), "{run:?}");
    }
    assert_eq!(
        Home::new().run(&["translate", "--from", "sbtab", "--to", "native", "1e3"]).status,
        1
    );
}

#[test]
fn a_logarithm_without_a_base_keeps_its_header() {
    let table = "n,log mass (g)\n1,2\n2,3\n";
    assert_reports(table, "-u kg", table, 1, "base of this logarithm");
}

#[test]
fn values_may_start_far_below_their_header() {
    let table = |header: &str, lead: &str, last: &str| {
        format!("{header}\n{}{last}\n", format!("{lead}\n").repeat(40))
    };
    let (old, new) =
        (table("day,d (km)", "Mon,NA", "Tue,2"), table("day,d (m)", "Mon,NA", "Tue,2000"));
    assert_converts(&old, "-u m", &new);
    let with_units = |last| table("var,value,unit", "FeO,,", last);
    assert_converts(&with_units("H,2,km"), "-u m", &with_units("H,2000,m"));
}

#[test]
fn what_only_looks_like_a_value_with_a_unit_stays() {
    for (table, options) in [
        ("item,count,unit,amount (USD)\nflour,4,kg,12.50\n", "-u lb"),
        ("item,qty sold,unit,amount\nflour,4,kg,12.50\n", "-u lb"),
        ("flat,unit,amount\nx,1A,500\ny,2A,700\n", "-u mA"),
        ("response_time_min,response_time_avg\n2,3\n", "-u s"),
        ("size_s,size_m,size_l\n1,2,3\n", "-u ft"),
        ("weight_t,weight_c\n1,2\n", "-u kg"),
        ("id,age\n1,20s\n2,30s\n", "-u min"),
        ("id,sqrt_area_m2\n1,2\n", "-u km^2"),
        ("id,temp_var_c\n1,2\n", "-u degF"),
        ("id,value,unit\n1,5,mL/min\n2,2,mg/dL\n", "-u km -u h -u kg"),
    ] {
        let run = convert(table, options);
        assert!(run.stdout == table && run.stderr.contains("warning"), "{run:?}");
    }
}

#[test]
fn feet_beside_inches_are_not_half_converted() {
    let table = "height_ft,height_in\n5,11\n";
    let run = convert(table, "-u cm");
    assert!(run.stdout == table && run.stderr.contains("parts of one value"), "{run:?}");
}

#[test]
fn a_word_that_only_says_which_temperature_it_is_leaves_the_offset() {
    for (name, value) in [
        ("Departure temperature", 41),
        ("Night shift temperature", 41),
        ("Temp departure from normal", 9),
        ("Warming", 9),
    ] {
        assert_converts(
            &format!("n,{name} (degC)\n1,5\n"),
            "-u degF",
            &format!("n,{name} (degF)\n1,{value}\n"),
        );
    }
}

#[test]
fn a_unit_that_only_some_rows_give_is_reported() {
    let (old, new) = ("d,d_unit\n1,km\n2,\n3,\n", "d,d_unit\n1000,m\n2,\n3,\n");
    assert_reports(old, "-u m", new, 0, "some values of `d` have no unit");
}
