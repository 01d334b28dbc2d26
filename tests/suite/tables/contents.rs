//! What a column's numbers say against its header. °F = 1.8 °C + 32, and a pound is 0.45359237 kg.

use super::{assert_becomes, assert_warns, convert, sides};

#[test]
fn a_temperature_that_is_one_column_less_another_takes_no_offset() {
    assert_warns(
        "Inlet ({°C|°F}),TTD ({°C|°F}),Outlet ({°C|°F})\n\
         {50|122},{20|36},{30|86}\n{55|131},{25|45},{30|86}\n{60|140},{15|27},{45|113}\n",
        "-u °F",
        "`TTD (°C)` is converted as a difference",
    );
}

#[test]
fn names_that_do_not_tell_which_is_the_difference_get_a_warning() {
    assert_warns(
        "A ({°C|°F}),B ({°C|°F}),C1 ({°C|°F})\n{50|122},{20|68},{30|86}\n{55|131},{25|77},{30|86}\n{60|140},{15|59},{45|113}\n",
        "-u °F",
        "add up to",
    );
}

#[test]
fn a_reading_beside_its_correction_keeps_its_offset() {
    let table = "Temp correction (°C),Temp (°C),Raw (°C)\n3,23,20\n0.5,25.5,25\n-2,28,30\n";
    assert!(convert(table, "-u °F").stdout.ends_with(",86\n"));
}

#[test]
fn a_column_of_zeros_makes_no_difference_of_its_neighbours() {
    assert_becomes(
        "A ({°C|°F}),Air ({°C|°F}),B ({°C|°F})\n{20|68},{0|32},{20|68}\n{25|77},{0|32},{25|77}\n{30|86},{0|32},{30|86}\n",
        "-u °F",
    );
}

#[test]
fn small_temperatures_need_a_name_that_calls_them_so() {
    let rows = "{1|33.8}\n{-1|30.2}\n{0.5|32.9}\n";
    assert_warns(&format!("ONI ({{°C|°F}})\n{rows}"), "-u °F", "as low as a difference");
    assert_becomes(&format!("Air temp ({{°C|°F}})\n{rows}"), "-u °F");
    assert_becomes(&format!("Oslo ({{°C|°F}})\n{rows}{{15|59}}\n"), "-u °F");
}

#[test]
fn digits_that_are_no_decimal_number_stay() {
    assert_warns(
        "Time (hrs),d ({m|cm})\n0900,{1|100}\n1745,{2|200}\n",
        "-u min -u cm",
        "may be times of day",
    );
    assert_warns(
        "Height (ft),d ({m|cm})\n5.11,{1|100}\n6.2,{2|200}\n",
        "-u cm",
        "may be feet and inches",
    );
    assert_becomes("Time ({hrs|min})\n{1000|60000}\n{1500|90000}\n", "-u min");
    assert_becomes("Wave height ({ft|in})\n{4.10|49.2}\n{5|60}\n", "-u in");
    assert_becomes("Height ({ft|in})\n{5.11|61.32}\n{6.25|75}\n", "-u in");
    assert_becomes("Height ({ft|in})\n{5.11|61.32}\n", "-u in --column Height=ft");
}

#[test]
fn a_survey_code_below_zero_gets_a_warning_among_positive_numbers() {
    assert_warns("Weight ({kg|g})\n{70|70000}\n{-9|-9000}\n", "-u g", "`-9` is converted, though");
    assert_becomes("Weight ({kg|g})\n{70|70000}\n-9\n", "-u g --missing -9");
    assert_becomes("Load ({kg|g})\n{70|70000}\n{-9|-9000}\n{-3|-3000}\n", "-u g");
    assert_becomes(
        "x ({m|cm}),Weight change ({kg|g})\n{1|100},{1|1000}\n{-1|-100},{-1|-1000}\n",
        "-u cm -u g",
    );
    assert_becomes("Air ({°C|°F})\n{10|50}\n{-9|15.8}\n", "-u °F");
}

#[test]
fn coefficients_beside_the_names_of_rows_get_a_warning() {
    assert_warns(
        "feature,PC1\npetal length ({cm|mm}),{0.4|4}\npetal width ({cm|mm}),{-0.2|-2}\n",
        "-u mm",
        "not for coefficients",
    );
}

#[test]
fn money_beside_a_unit_column_is_not_converted_in_silence() {
    assert_warns(
        "Good,Unit,Quantity,Value\na,{t|kg},{2|2000},500\n",
        "-u kg",
        "`Value` is not known to carry",
    );
    assert_warns(
        "Retail prices\nItem,Unit,2019\nBread,{kg|g},{2|2000}\n",
        "-u g",
        "the title says `prices`",
    );
}

#[test]
fn marks_of_quality_under_the_name_of_their_value_stay() {
    let table = "Month,Max ({°C|°F}),Max (°C),Max (°C)\n,,quality,series\nJan,{9.5|49.1},8,1\nFeb,{10|50},8,1\n";
    let [old, new] = sides(table);
    let run = convert(&old, "-u °F");
    assert_eq!((&*run.stdout, run.stderr.matches("may be marks of quality").count()), (&*new, 2));
}

#[test]
fn whole_hundreds_show_that_a_comma_stands_between_thousands() {
    assert_warns(
        "n\tHeight ({ft|in})\na\t{1,296|15552}\nb\t{984|11808}\n",
        "-u in",
        "one between thousands",
    );
    for others in ["3", "984\nc\t2000"] {
        let run = convert(&format!("n\tHeight (ft)\na\t1,296\nb\t{others}\n"), "-u in");
        assert!(run.stderr.contains("may be 1.296 or 1296"), "{run:?}");
    }
}

#[test]
fn cells_of_several_parts_become_one_number_under_a_header() {
    assert_becomes(
        "n,Height ({ft|cm})\na,{6|182.88}\nb,{5 ft 3 in|160.02}\nc,{6'9''|205.74}\n",
        "-u cm",
    );
    assert_eq!(convert("n,Height (ft)\na,6\nb,1h 30m\n", "-u cm").status, 1);
}

#[test]
fn a_fault_number_and_a_column_of_sentences_are_no_errors() {
    assert_warns(
        "t,Level ({m|cm})\n1,{2|200}\n2,#-1\n",
        "-u cm",
        "`#-1` is taken for a missing value",
    );
    assert_becomes(
        "Level ({m|cm}),Ground (m)\n{2|200},Only with the HD 360 model of it\n",
        "-u cm",
    );
}

#[test]
fn a_range_may_have_its_unit_in_its_cell() {
    assert_becomes(
        "car,Reach\na,{2 km|2000 m}\nb,{1-3 km|1000-3000 m}\nc,{1 km to 2 km|1000 m to 2000 m}\nd,Up to {4 km|4000 m}\n",
        "-u m",
    );
    assert_becomes("oven,Temp\na,{20 ± 5 °C|68 ± 9 °F}\n", "-u °F");
    assert_becomes(
        "car,Horsepower\na,{100 hp|74.57 kW}\nb,{10 - 100 hp|7.457 - 74.57 kW}\n",
        "-u kW --round 4",
    );
    assert_becomes("n\tMass ({kg|t})\na\t{1.5|0.0015}\nb\t{318-1,000|0.318-1}\n", "-u t");
    assert_warns(
        "n,Height\na,{6 ft|72 in}\nb,{5 ft|60 in}\nc,5-11 ft\n",
        "-u in",
        "not one number with a unit",
    );
}

#[test]
fn a_column_stays_if_its_name_and_a_unit_column_both_give_its_unit() {
    assert_warns(
        "d ({km|m}),level_cm,unit\n{1|1000},120,cm\n{2|2000},70,m\n",
        "-u m",
        "gives its rows a unit too",
    );
    assert_becomes("Depth ({m|cm}),Unit\n{1|100},Qal\n{2|200},Tm\n", "-u cm");
    assert_becomes("level_{cm|m},original_unit\n{120|1.2},ft\n", "-u m");
}

#[test]
fn a_range_with_its_unit_holds_readings_and_no_thread_parts_or_clock() {
    assert_warns(
        "Compound,Melting range\nurea,{130-135 °C|266-275 °F}\n",
        "-u °F",
        "taken for readings",
    );
    assert_becomes("id,Load\na,{3-6 kg|3000-6000 g}\nb,{1 kg|1000 g}\nc,{2 kg|2000 g}\n", "-u g");
    for (name, cell) in [
        ("Thread", "8-32 in"),
        ("Birth weight", "8-10 lb"),
        ("Time", "0800-1700 hrs"),
        ("Size", "0-3m"),
    ] {
        assert_becomes(
            &format!("id,{name},d ({{m|mm}})\na,{cell},{{1|1000}}\n"),
            "-u mm -u kg -u min",
        );
    }
    assert_eq!(convert("id;Mass (kg)\na;5-1,250\nb;1,3\n", "-u g").status, 1);
}

#[test]
fn a_distance_in_degrees_is_a_difference() {
    assert_becomes(
        "Distance to limit [{°C|°F}],Distance sensor temp [{°C|°F}],Ratio [x]\n{30|54},{30|86},2\n",
        "-u °F",
    );
}
