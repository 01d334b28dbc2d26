//! Units in the lines above a table that describe its columns.

use super::{assert_becomes, assert_converts, assert_reports, assert_stays, convert, sides};

#[test]
fn numbered_lines_name_the_columns_of_data_without_a_header() {
    for template in [
        "# Column 1: Depth ({km|m})\n# Column 2: Count\n# Column 3: Mass ({g|kg})\n{2|2000} 7 {500|0.5}\n",
        "Size\t5\tg\nSig1\tDepth ({km|m})\nSig2\tMass ({g|kg})\nStartOfData\n{2|2000}\t{500|0.5}\n",
        "# name 0 = dep: Depth [salt water, {km|m}]\n# name 1 = flag: none\n*END*\n{2|2000} 0\n",
        "% 1st column: depth in {km|m}\n% 2nd column: mass in {g|kg}\n{2|2000},{500|0.5}\n",
        "@ xaxis label \"Depth ({km|m})\"\n@ yaxis label \"({g|kg})\"\n@ s0 legend \"a\"\n{2|2000} {500|0.5} {250|0.25}\n",
    ] {
        assert_becomes(template, "-u m -u kg");
    }
}

#[test]
fn a_list_that_does_not_say_what_it_numbers_gets_a_warning() {
    let [old, new] = sides("# 1. depth ({km|m})\n# 2. count\n{2|2000} 7\n");
    assert_reports(&old, "-u m", &new, 0, "numbered lines");
}

#[test]
fn a_list_of_another_length_names_no_columns() {
    let table =
        "# Column 1: Depth (km)\n# Column 2: Mass (g)\n# end of the list of columns\n1 2 3 4 5\n";
    assert_stays(table, "-u m");
}

#[test]
fn a_line_may_start_with_the_name_of_its_column() {
    for template in [
        "T2M      Air temperature at 2 metres ({°C|K})\nT2M_MAX  Its maximum ({°C|K})\nDAY,T2M,T2M_MAX\n1,{0|273.15},{1|274.15}\n",
        "# 1 Site   where\n# 2 Elev   elevation ({km|m})\nSite,Elev\na,{2|2000}\n",
        "1,1\n5,5\nAlt, {km|m}, height above the sea\nRun, Alt\n1, {2|2000}\n",
        "# depth: below the surface ({km|m})\nsite,depth ({km|m})\na,{2|2000}\n",
        "#  12  00065  Gage height, {km|m} (Mean)\nsite\t12_00065\n5s\t14n\na\t{2|2000}\n",
    ] {
        assert_becomes(template, "-u m -u K");
    }
}

#[test]
fn a_setting_or_a_sentence_is_no_legend() {
    for line in [
        "# depth (km): 250",
        "# depth: 250 km",
        "# depth: from 0 to 5 (km)",
        "# depth was not measured, but range was (km)",
        "# depth: diepte (km) / depth (km)",
        "# depth: (in 0.1 km) (-1 for <0.05 km)",
        "# depth    lon    lat    alt(km)",
        "# depth: sqrt of the depth (km)",
        "# depth: share of the distance (km)",
        "# depth: temperature at the station's height (km)",
        "# depth: whether it was more than one km",
        "# depth: first (km)\n# depth: second (mi)",
    ] {
        assert_stays(&format!("{line}\nsite,depth\na,2\nb,3\n"), "-u m");
    }
}

#[test]
fn a_description_may_make_differences_of_the_numbers() {
    let [old, new] = sides("# DTR: diurnal temperature range ({°C|°F})\nday,x,DTR\n1,2,{5|9}\n");
    assert_eq!(convert(&old, "-u degF").stdout, new);
    let [old, new] = sides("# q: rise in temperature ({°C|°F})\nday,q\n1,{5|9}\n");
    assert_reports(&old, "-u degF", &new, 0, "taken for differences");
}

#[test]
fn the_plan_and_a_declaration_know_a_column_by_its_legend() {
    let table = "# Column 1: Depth (km)\n# Column 2: Load\n2 5\n";
    let plan = convert(table, "-u m --plan").stdout;
    assert_eq!(plan, "converted\n  Depth (km)  km to m\nleft\n  Load        it has no unit\n");
    let expected = "# Column 1: Depth (km)\n# Column 2: Load(g)\n2 5000\n";
    assert_converts(table, "-u g --column Load=kg", expected);
}

#[test]
fn a_bad_scan_of_a_probe_stays() {
    let [old, new] = sides("Temp ({°C|K})\n{1|274.15}\n-9.990e-29\n");
    assert_reports(&old, "-u K", &new, 0, "missing value");
}

#[test]
fn a_caption_covers_years_and_months() {
    for template in [
        "Area in {km2|ha} for each glacier\nID 1915 1916 1917\nA1 {1|100} {2|200} {3|300}\n",
        "Forest ({km2|ha}), 1990-1992,,,\nCountry,1990,1991,1992\nA,{1|100},{2|200},{3|300}\n",
        "Rain by month\nUnit: {mm|cm}\nYear,Jan,Feb,Mar,Total\n1990,{10|1},{20|2},{30|3},{60|6}\n",
        "Temperature anomaly ({°C|°F})\nYear,Jan,Feb,Mar\n1990,{5|9},{10|18},{15|27}\n",
    ] {
        let [old, new] = sides(template);
        assert_reports(&old, "-u ha -u cm -u degF", &new, 0, "the unit above the table");
    }
    for caption in ["Rain (mm)\nSnow (mm)", "Height of the gauge (mm): 300", "Days with over 1 mm"]
    {
        assert_stays(&format!("{caption}\nYear,Jan,Feb,Mar\n1990,1,2,3\n"), "-u cm");
    }
}

#[test]
fn a_unit_column_and_a_columns_name_count_for_more_than_a_legend() {
    assert_becomes(
        "# Result: concentration (mg/L)\nSite,Result,Unit\na,{2|0.002},{ug/L|mg/L}\n",
        "-u mg/L",
    );
    assert_stays(
        "# Variable 1: Temperature (degC)\n# Variable 2: Depth (m)\ndepth,temperature\n1,2\n",
        "-u K -u ft",
    );
    assert_stays("# TMAX: Maximum temperature (°C), in tenths\nday,TMAX\n1,120\n", "-u K");
}

#[test]
fn a_legend_reaches_past_a_repeated_header_and_up_to_the_next_legend() {
    for template in [
        "# depth: below the surface ({km|m})\nsite,depth\na,{2|2000}\nsite,depth\nb,{3|3000}\n",
        "# Column 1: Depth ({km|m})\n# Column 2: Count\n{1|1000} 2\n\n# Column 1: Time (s)\n# Column 2: Depth ({km|m})\n1 {2|2000}\n# moved (again)\n3 {4|4000}\n",
        "# Column 1: Depth ({km|m})\n# Column 2: Count\n{1|1000} 2\n# Column 1: Depth ({km|m})\n# Column 2: Count\n{3|3000} 4\n",
        "depth,{km|m},below the surface\nspan,{cm|m},of the net\n\nsite,depth,span\na,{2|2000},{5|0.05}\n",
        "# Column 1: Depth ({km|m})\n# Column 2: Count\n{10,5|10500} 2\n",
        "@ title \"Run\"\n@ xaxis label \"x ({km|m})\"\n@ yaxis label \"y ({cm|m})\"\n@TYPE xy\n{1|1000} {5|0.05}\n",
    ] {
        assert_becomes(template, "-u m");
    }
    let [old, new] = sides(
        "Forest ({km2|ha})\nLand,1990,1995,2000\nA,{1|100},0,0\n\nLand,1990,1995,2000\nB,{2|200},0,0\n",
    );
    assert_reports(&old, "-u ha", &new, 0, "the unit above the table");
    let [old, new] =
        sides("# depth: below the surface ({km|m})\nsite,depth\na,{2|2000}\n\nplace,depth\nb,3\n");
    assert_reports(&old, "-u m", &new, 1, "may start a new table");
    let [old, new] =
        sides("# z: height ({km|m})\nid,z\n1,{2|2000}\n\nIn miles\nid,z\n1,{2|2000}\n");
    assert_reports(&old, "-u m", &new, 0, "below a caption");
}
