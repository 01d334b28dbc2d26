//! Units as the headers of public files spell them. Each column holds a 2.

use super::{assert_converts, assert_reports, convert};

#[track_caller]
fn assert_headers_become(cases: &[(&str, &str, &str, &str)]) {
    for (old, unit, new, value) in cases {
        let run = convert(&format!("id,{old}\nx,2\n"), &format!("{unit} --round 4"));
        assert_eq!((run.stdout, run.status), (format!("id,{new}\nx,{value}\n"), 0), "{old}");
    }
}

#[test]
fn a_unit_is_found_inside_a_name() {
    assert_headers_become(&[
        ("Temperature in Celsius", "-u K -u m", "Temperature in K", "275.2"),
        ("Sea Level PressurehPa", "-u Pa", "Sea Level PressurePa", "200"),
        ("heightcm", "-u mm", "heightmm", "20"),
        ("tempc", "-u degF", "tempf", "35.6"),
        ("weight_kg_before", "-u g", "weight_g_before", "2000"),
        ("mass_kg_1", "-u g", "mass_g_1", "2000"),
        ("km_driven", "-u m", "m_driven", "2000"),
        ("rmssd_ms", "-u s", "rmssd_s", "0.002"),
        ("ActiveMinutes", "-u s", "ActiveSeconds", "120"),
        ("kWh", "-u J", "J", "7200000"),
    ]);
    assert_converts("protein_g,water_g\n1,2\n", "-u kg", "protein_kg,water_kg\n0.001,0.002\n");
    assert_converts("duration_min,max_hr\n1,150\n", "-u s", "duration_s,max_hr\n60,150\n");
}

#[test]
fn some_names_read_as_units_only_by_chance() {
    for name in [
        "fuel_c1",
        "Time m:s",
        "sum_Si_Mg",
        "AIR_MV",
        "blc_minS",
        "distance_to_cm",
        "Torque/Rpm",
        "depth_cm_flag",
    ] {
        let table = format!("id,{name}\nx,2\n");
        assert_eq!(convert(&table, "--preset si").stdout, table);
    }
}

#[test]
fn a_unit_keeps_the_substance_that_it_names() {
    assert_headers_become(&[
        ("Nitrate (mg N/L)", "-u ug/L", "Nitrate (ug N/L)", "2000"),
        ("Emissions (tCO2e)", "-u kg", "Emissions (kgCO2e)", "2000"),
        ("Total (kt CO2)", "-u t", "Total (t CO2)", "2000"),
        ("Flux (g m-2 s-1)", "--preset si", "Flux (kg/(m^2 s))", "0.002"),
        ("Charge (uC)", "-u nC", "Charge (nC)", "2000"),
    ]);
}

#[test]
fn the_spellings_of_trades_are_read() {
    assert_headers_become(&[
        ("Stress (Mpa)", "-u kPa", "Stress (kPa)", "2000"),
        ("Area (Ha)", "--preset si", "Area (m^2)", "20000"),
        ("Pressure (in Hg)", "-u hPa", "Pressure (hPa)", "67.73"),
        ("k (W/mK)", "-u mW/(m*K)", "k (mW/(m K))", "2000"),
        ("RHOB (K/M3)", "-u g/cm^3", "RHOB (g/cm^3)", "0.002"),
        ("DEPT (F)", "-u m", "DEPT (m)", "0.6096"),
        ("Radiation (MJ/m2)", "--preset si", "Radiation (J/m^2)", "2000000"),
    ]);
    let (old, new) = ("name,value,unit\nc,1,BTU/(lb F)\n", "name,value,unit\nc,4187,J/(kg*K)\n");
    assert_converts(old, "--preset si --round 4", new);
    let (old, new) = ("p (barg)\n1\n", "p (kPa)\n201.325\n");
    assert_reports(old, "-u kPa", new, 0, "becomes an absolute pressure");
}

#[test]
fn a_comma_in_brackets_starts_no_column() {
    let (old, new) =
        ("a (x, y), d (km, input), n\n1, 2, 3\n", "a (x, y), d (m, input), n\n1, 2000, 3\n");
    assert_eq!(convert(old, "-u m").stdout, new);
}

#[test]
fn an_ending_that_the_user_contradicts_is_part_of_the_name() {
    assert_reports("x_m\n1\n", "-u cm --column x_m=ft", "x_m (cm)\n30.48\n", 0, "overrides");
    assert_converts("x_m\n1\n", "-u cm --column x_m=m", "x_cm\n100\n");
}

#[test]
fn a_well_log_stays_whole() {
    let log =
        "~Version\nVERS. 2.0 :\n~Curve\nDEPT.M  depth  (m)\nDT.US/M  1  2\n~A\n1670.0  123.4  1\n";
    assert_eq!(convert(log, "-u ft").stdout, log);
}

#[test]
fn a_row_of_units_may_be_mostly_one_of_types() {
    let table = |units: &str, values: &str| {
        format!(
            "a,b,c,d,e,f,g,mass,area\n{}{units}\n{}{values}\n",
            "float,".repeat(7),
            "1,".repeat(7)
        )
    };
    let run = convert(&table("(mg),(cm^2)", "5,1"), "-u g -u mm^2");
    assert_eq!(run.stdout, table("(g),(mm^2)", "0.005,100"));
}

#[test]
fn names_with_a_row_of_units_start_a_table_without_a_gap() {
    let (old, new) = (
        "w (km),k\n1,2\ndepth,span\nft,ft\n1,2\n",
        "w (m),k\n1000,2\ndepth,span\nm,m\n0.3048,0.6096\n",
    );
    assert_converts(old, "-u m", new);
}

#[test]
fn more_ways_to_join_a_unit_to_its_name() {
    for (old, options, new, number) in [
        ("snow_depth:cm", "-u mm", "snow_depth:mm", "20"),
        ("t_2m:C", "-u degF", "t_2m:F", "35.6"),
        ("Length..cm.", "-u mm", "Length..mm.", "20"),
        ("Höhe in m", "-u cm", "Höhe in cm", "200"),
        ("rain_cm_24h_Max", "-u mm", "rain_mm_24h_Max", "20"),
        ("Global_Wm2_Avg", "-u kW/m^2", "Global_kW_m2_Avg", "0.002"),
        ("yield_kgha", "-u t/ha", "yield_t_ha", "0.002"),
        ("glucose_mgdl", "-u g/L", "glucose_g_l", "0.02"),
        ("[A](M)", "-u mM", "[A](mM)", "2000"),
        ("Vdot_m3ph", "-u L/h", "Vdot_l_h", "2000"),
        ("KIC (MPa m1/2)", "-u kPa*m^(1/2)", "KIC (kPa m^(1/2))", "2000"),
        ("dose (mg/kg bw)", "-u ug/kg", "dose (ug/kg bw)", "2000"),
        ("precipFT", "-u in", "precipInches", "24"),
        ("Exposure (MJ/m*m)", "-u kJ/m^2", "Exposure (kJ/m^2)", "2000"),
        ("Strength (MPa megapascals)", "-u kPa", "Strength (kPa)", "2000"),
    ] {
        let run = super::convert(&format!("n,{old}\n1,2\n"), options);
        assert_eq!((run.stdout, run.status), (format!("n,{new}\n1,{number}\n"), 0));
    }
    super::assert_stays("n,start hh:mm,C:N\n1,2,3\n", "-u cm -u kN");
}

#[test]
fn a_unit_cell_may_give_a_power_of_ten_or_a_temperature() {
    for (old, options, new) in [
        ("2,10*3/uL", "-u 1/uL", "2000,1/uL"),
        ("2,x10E3/uL", "-u 1/uL", "2000,1/uL"),
        ("2,mg/L (25 C)", "-u ug/L", "2000,ug/L (25 C)"),
    ] {
        let (old, new) = (format!("value,unit\n{old}\n"), format!("value,unit\n{new}\n"));
        super::assert_converts(&old, options, &new);
    }
}

#[test]
fn a_letter_that_several_columns_share_is_degrees() {
    let (old, new) = ("TC1 (C),TC2 (C)\n1,2\n", "TC1 (K),TC2 (K)\n274.15,275.15\n");
    super::assert_reports(old, "-u K", new, 0, "`C` is read as `°C`");
    let (old, new) = ("Temp (C),Carbon (C)\n1,2\n", "Temp (K),Carbon (C)\n274.15,2\n");
    super::assert_reports(old, "-u K", new, 1, "may be the coulomb");
    let (old, new) = ("a (F),b (F)\n1,2\n", "a (mF),b (mF)\n1000,2000\n");
    super::assert_reports(old, "-u mF", new, 0, "may be the farad");
}
