//! Heads of several lines, and what else stands between the names and the values.

use super::{assert_becomes, assert_reports, assert_stays, convert, convert_bytes, sides};

#[test]
fn names_may_take_several_lines() {
    assert_becomes(
        "Run   Air    Rain\n      Temp   Total\n(s)   ({C|K})    (mm)\n1     {-273|0.15}   5\n",
        "-u K",
    );
    assert_becomes("Site,Air temp,Rain\n,Max ({C|K}),Total (mm)\na,{0|273.15},5\n", "-u K");
    let [old, new] = sides("Site,Rise,Rain\n,T ({°C|°F}),Total (mm)\na,{5|41},5\n");
    assert_reports(&old, "-u degF", &new, 0, "taken for readings");
}

#[test]
fn units_may_stand_above_the_names() {
    assert_becomes(
        "Units,{GPa|MPa},MPa,{cm|m}\nLabel,E,ft,y\na,{2|2000},355,{5|0.05}\n",
        "-u MPa -u m",
    );
}

#[test]
fn channels_may_be_named_by_numbers() {
    assert_becomes("x-axis,1,2\nsecond,{Volt|mV},{Volt|mV}\n0,{1.5|1500},{2|2000}\n", "-u mV");
    assert_becomes(
        "X,CH1,CH2,Start,\nSequence,{Volt|mV},{Volt|mV},-6e-3\n0,{1.5|1500},{2|2000},\n1,0,0,\n",
        "-u mV",
    );
    assert_stays("Z,1521.5,2355.1\nSensor,T,T\n1,2,3\n", "-u mT");
}

#[test]
fn settings_between_the_units_and_the_data_stay() {
    for template in [
        "Trace,CH1,CH2\nVUnit,{V|mV},{V|mV}\nHOffset,-10,-10\nHUnit,s,s\n,{1|1000},{2|2000}\n,{3|3000},{4|4000}\n",
        "a b c d e f g h\ns s s s s s {volt|mV} {volt|mV}\n8 4 4 4 1 1 4 4\n1 1 1 1 1 1 {1.5|1500} {2|2000}\n",
    ] {
        let [old, new] = sides(template);
        assert_reports(&old, "-u mV", &new, 0, "taken for settings");
    }
    assert_becomes(
        "Name,a,b\nUnit,{mV|V},{mV|V}\nMean,{5|0.005},{6|0.006}\n1,{5|0.005},{6|0.006}\n",
        "-u V",
    );
}

#[test]
fn an_aligned_header_may_have_a_mark_a_lead_or_names_of_several_words() {
    for header in [
        "// x({km|m}) y({km|m}) n",
        "; x({km|m}) y({km|m}) n",
        "# Columns: x[{km|m}] y[{km|m}] n",
        "VARIABLES = \"x ({km|m})\", \"y ({km|m})\", \"n\"",
        "Peak height ({km|m}) Base width ({km|m}) Total count",
        "% Length unit: km\n% x({km|m}) y({km|m}) n",
        "# run in km\n# x({km|m}) y({km|m}) n",
    ] {
        assert_becomes(&format!("{header}\n{{1|1000}} {{2|2000}} 3\n"), "-u m");
    }
    let table = "Wing section (in) by Anon\n1.0 0.5\n0.9 0.4\n";
    assert_eq!(convert(table, "-u m").stdout, table);
}

#[test]
fn a_header_does_not_change_over_rows_with_another_separator() {
    let table = "id;x (km)\n1/2/3\n4/5/6\n";
    assert_eq!(convert(table, "-u m").stdout, table);
}

#[test]
fn a_column_of_units_needs_no_name() {
    assert_becomes(
        "time,temp,,pressure,\n9:00,{0|273.15},{C|K},{5|0.5},{hPa|kPa}\n",
        "-u K -u kPa",
    );
    assert_becomes("Mon,{5 km|5000 m}\nTue,{6 km|6000 m}\n", "-u m");
    let [old, new] = sides("site,river_flow,x,measurement_unit\na,{5|5000},b,{m^3/s|L/s}\n");
    assert_reports(&old, "-u L/s", &new, 0, "in their row's unit");
}

#[test]
fn cells_may_hold_fractions_and_powers_of_ten() {
    assert_becomes(
        "size ({in|mm})\n{1 1/2|38.1}\n{3/16|4.7625}\n{1-1/4|31.75}\n{2½|63.5}\n",
        "-u mm",
    );
    assert_becomes("item,size\na,{1 1/2 in|38.1 mm}\nb,{3/4 in|19.05 mm}\n", "-u mm");
    assert_becomes(
        "mass ({kg|g})\n{1.5D-03|1.5}\n{2×10^3|2000000}\n{2 x 10⁻³|2}\n{1.5×10⁺³|1500000}\n",
        "-u g",
    );
    for cell in ["2/4", "01/02", "5/12", "5/4"] {
        let [old, new] = sides(&format!("size ({{in|mm}})\n{{1|25.4}}\n{cell}\n"));
        assert_reports(&old, "-u mm", &new, 1, "is not a number");
    }
    let [old, new] = sides("size ({cm|mm})\n{1|10}\nNot Available\n");
    assert_reports(&old, "-u mm", &new, 0, "missing value");
}

#[test]
fn names_and_units_may_be_in_other_languages() {
    assert_becomes(
        "altura_{m|cm},Kraft {kN|N},Масса ({кг|g}),Скорость {км/ч|m/s}\n{2|200},{2|2000},{2|2000},{18|5}\n",
        "-u cm -u N -u g -u m/s",
    );
    assert_becomes("距离/{km|m},质量（{千克|g}）\n{2|2000},{2|2000}\n", "-u m -u g");
    assert_stays("Дата г,n\n2020,1\n", "-u kg");
    // ℃ in Shift-JIS, in whose files a `°` of Windows-1252 would be another letter.
    assert_eq!(convert_bytes(b"n,t(\x81\x8e)\n1,100\n", &["-u", "degF"]), b"n,t(degF)\n1,212\n");
}

#[test]
fn long_numbers_that_upset_a_row_with_gaps_get_a_warning() {
    let table = "  x(m)  a  b\n     1  2  3\n     1     3\n";
    assert!(convert(table, "-u ft").stderr.contains("out of their columns"));
    assert_eq!(convert(table, "-u ft --round 2").stderr, "");
}

#[test]
fn a_preset_of_swaps_covers_the_units_of_engineers() {
    // 1 lbf is 4.4482216152605 N, 1 ksi is 6.894757293168 MPa, and 1 Btu/lb is 2.326 kJ/kg.
    assert_becomes(
        "F ({N|lbf}),Stress ({MPa|ksi}),h ({kJ/kg|Btu/lb}),Temp ({K|degF}),q (g/kg),c (mg/L)\n\
         {4.4482216152605|1},{6.894757293168|1},{2.326|1},{373.15|212},5,5\n",
        "--preset inch_pound --round 9",
    );
    // 1 lbf ft is 1.3558179483314 N m, and 1 US mpg is 0.425143707 km/L.
    assert_becomes("Torque [{Nm|lbf ft}]\n{1.3558179483314|1}\n", "--preset imperial --round 9");
    assert_becomes("Economy ({mpg_us|km/L})\n{1|0.425144}\n", "--preset metric --round 6");
}

#[test]
fn nanoamperes_are_no_missing_value() {
    assert_becomes("I ({nA|pA}),peak_{nA|pA}\n{5|5000},{6|6000}\n", "-u pA");
    assert_becomes("!Value\t!Unit\n{5|5000}\t{nA|pA}\n7\tNA\n", "-u pA");
}

#[test]
fn numbered_values_go_with_their_numbered_units() {
    assert_becomes(
        "Value 1,Units 1,Value 2,Units 2\n{5|5000},{km|m},{500|0.5},{g|kg}\n",
        "-u m -u kg",
    );
}

#[test]
fn a_column_of_ranges_is_converted_unless_they_may_be_parts_or_threads() {
    assert_becomes(
        "Height ({cm|mm}),Weight ({lb|oz})\n{20-25|200-250},{10-20|160-320}\n",
        "-u mm -u oz",
    );
    for table in ["n,Weight (lb)\n1,7-11\n", "n,Screw size (in)\n1,8-32\n"] {
        assert_eq!(convert(table, "-u mm -u oz").stdout, table);
    }
}

#[test]
fn a_force_in_kilograms_follows_the_default_mass_if_no_force_has_one() {
    assert_becomes("Thrust ({kg|lb})\n{0.45359237|1}\n", "-u lb");
}

#[test]
fn a_name_with_the_word_unit_makes_no_settings_of_the_data() {
    assert_becomes(
        "Business unit,Region,Area ({m2|cm^2})\nSales,N,{5|50000}\nHR,S,\n,,{12|120000}\n",
        "-u cm^2",
    );
}

#[test]
fn a_row_that_only_resembles_years_or_a_share_is_data() {
    assert_becomes(
        "Mass ({kg|t}),{1850|1.85},{1990|1.99}\nLength ({mm|m}),{4800|4.8},{4900|4.9}\n",
        "-u t -u m",
    );
    assert_becomes("Feed,Weight ({kg|g})\nHigh % protein,{1|1000}\nPRF,{2|2000}\n", "-u g");
}

#[test]
fn the_preamble_of_the_next_table_stays() {
    let block =
        "Specimen,1\nWidth,12.5,mm\n\nTime,Travel,Load\n(s),({mm|cm}),(N)\n0.1,{5|0.5},2.2\n";
    let [old, new] = sides(&[block, block].join("\n"));
    assert_reports(&old, "-u cm", &new, 0, "do not fit their table");
}

#[test]
fn a_fraction_is_none_under_a_unit_with_parts_and_keeps_its_columns_scale() {
    let [old, new] = sides("Height ({ft|in})\n{6|72}\n5/8\n");
    assert_reports(&old, "-u in", &new, 1, "is not a number");
    // 0.5 + log10(25.4)
    assert_becomes("n,log10 L ({in|mm})\n1,{1/2|1.9048}\n", "-u mm --round 5");
}

#[test]
fn rows_and_columns_that_sum_up_the_others_are_told_from_those_that_test_them() {
    assert_becomes(
        "Month,Jan,Feb,Mar,Year\nRainfall {mm|cm},{1|0.1},{2|0.2},{3|0.3},{6|0.6}\n",
        "-u cm",
    );
    for name in ["CV%", "p-value", "% of normal"] {
        let [old, new] = sides(&format!("Plot,Height ({{cm|mm}})\nA,{{9|90}}\n{name},3\n"));
        assert_reports(&old, "-u mm", &new, 0, "one without a unit");
    }
    let [old, new] = sides("Metric,2019,2020,% change\nDistance ({km|m}),{4|4000},{3|3000},-25\n");
    assert_reports(&old, "-u m", &new, 0, "`% change`");
}
