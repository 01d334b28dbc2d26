//! Names in which a unit stands that is not the column's.

use super::{assert_converts, assert_reports, assert_stays, convert};

fn one_column(name: &str, value: &str) -> String {
    format!("id;{name}\nx;{value}\n")
}

#[test]
fn the_unit_of_a_number_in_a_name_is_not_the_columns() {
    for name in [
        "Conductivity at 25 °C",
        "Viscosity @ 40 °C",
        "Days above 30 °C",
        "days_below_0_c",
        "Temp above 30 °C",
        "Time to 100 km/h",
        "Approx 40 mph",
        "Temp 850 hPa",
        "Wind speed (10 m)",
        "Soil temp (10 cm)",
        "Max power (20 min)",
        "Price (500 g)",
        "Integration time (ms): 20",
    ] {
        assert_stays(&one_column(name, "2"), "--preset si");
    }
}

#[test]
fn a_number_that_may_be_a_size_leaves_its_column_in_doubt() {
    for name in ["Moisture (10 cm)", "Protein (100 g)", "Absorbance (600 nm)", "Signal (1000 nm)"] {
        let table = one_column(name, "2");
        assert_reports(&table, "--preset si", &table, 0, "or a label");
    }
}

#[test]
fn a_unit_may_stand_before_a_condition_or_after_a_serial_number() {
    for (old, new, value) in [
        ("Speed km/h at 10 m", "Speed m/s at 10 m", "5"),
        ("Speed km/h (10 m)", "Speed m/s (10 m)", "5"),
        ("Temp 1 °C", "Temp 1 K", "291.15"),
        ("Temp at 9 °C", "Temp at 9 K", "291.15"),
        ("uc_21_mV", "uc_21_V", "0.018"),
        ("Rain (0.1 mm)", "Rain (m)", "0.0018"),
        ("Wheat (1000 t)", "Wheat (kg)", "18000000"),
        ("Wheat ('000 tonnes)", "Wheat (kg)", "18000000"),
    ] {
        assert_converts(&one_column(old, "18"), "--preset si", &one_column(new, value));
    }
    assert_converts("PM 10 ug/m3\n5\n", "-u mg/m^3", "PM 10 mg/m^3\n0.005\n");
    assert_reports("Ch 10 mV\n5\n", "-u V", "Ch 10 V\n0.005\n", 0, "and not of `10`");
    assert_converts("TC 20 °C,TC 21 °C\n0,1\n", "-u K", "TC 20 K,TC 21 K\n273.15,274.15\n");
}

#[test]
fn a_part_of_a_name_is_no_part_of_its_unit() {
    for (old, options, new, value) in [
        ("Max_Dew_Point_F", "--preset metric", "Max_Dew_Point_C", "10"),
        ("Dew Point F", "-u degC", "Dew Point C", "10"),
        ("Catch (total, in kg)", "-u g -u m", "Catch (total, in g)", "50000"),
        ("rho(l), kg/m^3", "-u g/cm^3 -u L", "rho(l), g/cm^3", "0.05"),
        ("mu(l) Pa*s", "-u cP -u L", "mu(l) cP", "50000"),
        ("k, W/(m K)", "-u mW/m/K -u degF", "k, mW/(m K)", "50000"),
        ("Precipitation_In", "-u mm", "Precipitation_mm", "1270"),
        ("Q_dis_Ah", "-u mAh", "Q_dis_mAh", "50000"),
        ("Altitude__m_", "-u km", "Altitude__km_", "0.05"),
    ] {
        assert_converts(&one_column(old, "50"), options, &one_column(new, value));
    }
    for name in ["mAmps", "dPm", "m.st"] {
        assert_stays(&one_column(name, "50"), "-u kA -u km -u kg");
    }
}

#[test]
fn of_two_units_in_brackets_the_name_chooses_or_a_warning_says_which_is_taken() {
    assert_converts("Head [m] [GW]\n5\n", "-u cm -u MW", "Head [cm] [GW]\n500\n");
    assert_reports("Foo [m] [GW]\n5\n", "-u MW", "Foo [m] [MW]\n5000\n", 0, "`m` before it");
}

#[test]
fn numbers_that_are_not_in_the_unit_stay() {
    let table = one_column("Threads per (m)", "2");
    assert_reports(&table, "-u cm", &table, 0, "derived");
    let new = "Temp.K,Flag.Temp.C\n274.15,1\n";
    assert_reports("Temp.C,Flag.Temp.C\n1,1\n", "-u K", new, 0, "may have no unit");
}

#[test]
fn a_category_that_ends_like_a_unit_names_no_row() {
    assert_stays("forest,rain,age\nTempF,1300,54\nTempF,1200,49\n", "-u degC");
}

#[test]
fn a_temperature_may_count_from_another() {
    for (name, value) in [("Temp above ambient", "9"), ("Temp on error", "41")] {
        let table = |unit, value| one_column(&format!("{name} ({unit})"), value);
        assert_converts(&table("°C", "5"), "-u degF", &table("°F", value));
    }
    assert_reports("Cooling (°C)\n5\n", "-u degF", "Cooling (°F)\n41\n", 0, "taken for readings");
    assert_converts("x [deltaC](Hourly)\n5\n", "-u degF", "x [delta_degF](Hourly)\n9\n");
}

#[test]
fn a_var_is_a_variance_beside_its_deviation() {
    let run = convert("var_depth_m,std_depth_m\n4,2\n", "-u cm");
    assert_eq!(run.stdout, "var_depth_cm,std_depth_cm\n40000,200\n");
}

#[test]
fn a_plain_remark_needs_no_warning_and_any_other_gets_one() {
    let table = |unit, value| {
        format!("Smoker (Y/N),n (trees/ha),f [](TimeStep),d ({unit})\n1,2,3,{value}\n")
    };
    assert_converts(&table("m", "4"), "-u cm", &table("cm", "400"));
    let table = "a (blorp),b (blorp),d (m)\n1,2,3\n";
    assert_reports(table, "-u m", table, 0, "is taken for a remark");
}

#[test]
fn what_follows_the_unit_may_show_that_the_numbers_are_not_in_it() {
    let table = one_column("Current (A) kurtosis", "2");
    assert_reports(&table, "-u mA", &table, 0, "may have no unit");
    let table = |unit, value| one_column(&format!("Current ({unit}) frequency"), value);
    assert_reports(&table("A", "2"), "-u mA", &table("mA", "2000"), 0, "are taken to be in");
    assert_converts("flag_leaf_length_cm\n5\n", "-u mm", "flag_leaf_length_mm\n50\n");
}

#[test]
fn a_word_is_not_a_unit_of_the_same_spelling() {
    let table = one_column("Latitude (dam)", "2");
    assert_reports(&table, "-u m", &table, 0, "or a label");
    assert_converts("depth_above_floor_ft\n1\n", "-u in", "depth_above_floor_in\n12\n");
    assert_stays("Rn_bq_m3\n1\n", "-u L");
    assert_stays("Temp_C,0,0.5\n0,1.9,1.8\n1,1.7,1.6\n", "-u K");
}

#[test]
fn a_number_in_a_series_or_a_year_is_no_position() {
    assert_converts("tide_1_cm,tide_2_cm\n1,2\n", "-u mm", "tide_1_mm,tide_2_mm\n10,20\n");
    assert_converts("area_2019_ha\n100\n", "-u km^2", "area_2019_km2\n1\n");
}

#[test]
fn a_unit_of_several_words_keeps_them_all() {
    for (old, options, new, value) in [
        ("square_feet", "-u in^2", "in2", "144"),
        ("Total Square Feet", "-u in^2", "Total in^2", "144"),
        ("Cubic Feet", "-u in^3", "in^3", "1728"),
        ("Miles per hour", "-u km/h", "km/h", "1.609344"),
        ("Area (mil. acres)", "-u acre", "Area (acre)", "1000000"),
        ("Output (m tonnes)", "-u t", "Output (t)", "1000000"),
        ("Biomass..g.m.2.", "-u kg/m^2", "Biomass..kg.m2.", "0.001"),
        ("Rain (mm/a)", "-u cm/year", "Rain (cm/year)", "0.1"),
    ] {
        assert_converts(&one_column(old, "1"), options, &one_column(new, value));
    }
    assert_converts("temp_c_min,temp_c_max\n10,20\n", "-u degF", "temp_f_min,temp_f_max\n50,68\n");
}

#[test]
fn the_name_chooses_between_units_of_one_spelling() {
    // A troy ounce is 31.1034768 g, and 1 lbf ft is 1.3558 N m.
    for (old, options, new, value) in [
        ("Gold produced (oz)", "-u g", "Gold produced (g)", "31.103"),
        ("torque_lb_ft", "--preset metric", "torque_n_m", "1.3558"),
        ("Torque (in lbs)", "--preset metric", "Torque (N m)", "0.11298"),
        ("Depth (fm)", "-u m", "Depth (m)", "1.8288"),
    ] {
        let options = format!("{options} --round 5");
        assert_reports(&one_column(old, "1"), &options, &one_column(new, value), 0, "is read as");
    }
}

#[test]
fn what_only_looks_like_a_unit_stays() {
    for name in [
        "Long (W)",
        "Wins (W)",
        "Nitrogen (N)",
        "Potassium (K)",
        "protein_per_kg",
        "people_km2",
        "t_850hPa",
        "Diameter...m.",
        "Length.cm.2",
        "Sales ('000s)",
        "Height (ft.in)",
        "Viewers (m)",
        "Price (Rs)",
        "Population density (km2)",
        "Split 1 km;Split 2 km",
    ] {
        let table = one_column(name, &vec!["2"; name.split(';').count()].join(";"));
        for preset in ["inch_pound", "si"] {
            assert_eq!(convert(&table, &format!("--preset {preset}")).stdout, table);
        }
    }
    assert_stays("item,price,\nrice,2.5,kg\nflour,3,kg\n", "-u lb");
}

#[test]
fn an_exponent_may_lack_its_one_and_a_name_its_gaps() {
    assert_converts("Mass (e+3 kg)\n2\n", "-u kg", "Mass (kg)\n2000\n");
    assert_converts(
        "tempinf,windspeedmph\n50,1\n",
        "--preset metric",
        "tempinc,windspeedkmh\n10,1.609344\n",
    );
    assert_converts("Mean.Force..N.\n2000\n", "-u kN", "Mean.Force..kN.\n2\n");
    assert_stays("control/V/mA\n2\n", "-u A");
}

#[test]
fn a_word_that_may_go_with_a_unit_is_more_often_a_part_of_the_name() {
    for (old, options, new, value) in [
        ("cu_mg", "-u ug", "cu_ug", "12000"),
        ("fl_mm", "-u cm", "fl_cm", "1.2"),
        ("ht_ft", "-u in", "ht_in", "144"),
        ("Moment arm (in cm)", "-u m", "Moment arm (in m)", "0.12"),
        ("Yield (lb/a)", "-u oz/acre", "Yield (oz/acre)", "192"),
        ("Corrosion (mil per year)", "-u in/year", "Corrosion (in/year)", "0.012"),
        ("Area under trees (ha)", "-u km^2", "Area under trees (km^2)", "0.12"),
        ("End cap (mm)", "-u cm", "End cap (cm)", "1.2"),
        ("Long wave (W)", "-u kW", "Long wave (kW)", "0.012"),
        ("Deadband high temp (°C)", "-u K", "Deadband high temp (K)", "285.15"),
    ] {
        assert_converts(&one_column(old, "12"), options, &one_column(new, value));
    }
    // A US fluid ounce is 29.5735295625 mL.
    let run = convert("n,volume_fl_oz\n1,1\n", "--preset metric");
    assert_eq!(run.stdout, "n,volume_ml\n1,29.5735295625\n");
}
