//! Columns whose unit is clear, but whose numbers may be differences, squares, logarithms or thousands.
//! A pound is 0.45359237 kg, a foot 0.3048 m, and t °C are 1.8 t + 32 °F.

use super::{assert_converts, assert_reports, convert};
use crate::support::Home;

/// Leaves the one column, says `why`, and converts it to `new` once `--column` gives it `unit`.
#[track_caller]
fn assert_settled(table: &str, to: &str, why: &str, unit: &str, new: &str) {
    assert_reports(table, &format!("-u {to}"), table, 0, why);
    let name = table.lines().next().unwrap().rsplit([',', ';']).next().unwrap();
    let run =
        Home::new().pipe(&["table", "-", "-u", to, "--column", &format!("{name}={unit}")], table);
    assert_eq!((&*run.stdout, &*run.stderr, run.status), (new, "", 0));
}

#[test]
fn a_variance_in_a_unit_of_its_own_is_not_squared_again() {
    assert_converts("variance (m^2)\n4\n", "-u cm", "variance (cm^2)\n40000\n");
    assert_converts("Variance (lb)\n-10\n1\n", "-u kg", "Variance (kg)\n-4.5359237\n0.45359237\n");
    assert_converts("id,variance\na,2 kg\n", "-u g", "id,variance\na,2000 g\n");
    assert_converts(
        "variance,variance_unit\n4,m^2\n",
        "-u cm^2",
        "variance,variance_unit\n40000,cm^2\n",
    );
}

#[test]
fn a_variance_under_a_plain_unit_is_a_square_with_a_warning() {
    let (old, new) = ("mean (m),variance (m)\n2,4\n", "mean (cm),variance (cm)\n200,40000\n");
    assert_reports(old, "-u cm", new, 0, "the square of the factor");
    assert_reports("Variance (kg)\n2\n", "-u g", "Variance (g)\n2000000\n", 0, "the square of");
    let old = "mean (m^2),variance (m^2)\n2,4\n";
    let new = "mean (dm^2),variance (dm^2)\n200,40000\n";
    assert_reports(old, "-u dm^2", new, 0, "the square of the factor");
    let (old, new) = ("value,variance,unit\n2,4,m\n", "value,variance,unit\n200,40000,cm\n");
    assert_converts(old, "-u cm --value variance", new);
}

#[test]
fn a_word_that_says_which_temperature_makes_no_difference() {
    for (name, new) in [
        ("Temp range max-min", 18),
        ("Diurnal range max", 18),
        ("Before-after change", 18),
        ("Oil temp at change", 50),
        ("Temp CI lower", 50),
        ("Temp range", 18),
        ("Change in temp", 18),
        ("Temp change max", 18),
        ("Temp before SD", 18),
        ("Standard error temp", 18),
        ("Std dev temp", 18),
    ] {
        assert_converts(&format!("{name} (°C)\n10\n"), "-u °F", &format!("{name} (°F)\n{new}\n"));
    }
}

#[test]
fn a_word_that_may_do_either_warns_unless_a_mean_settles_it() {
    for (name, new, what) in [
        ("Dev temp", 18, "for differences"),
        ("SE room temp", 18, "for differences"),
        ("Max temp range", 18, "for differences"),
        ("Temp 95% CI", 50, "for readings"),
        ("Temp range max", 18, "for differences"),
    ] {
        let (old, new) = (format!("{name} (°C)\n10\n"), format!("{name} (°F)\n{new}\n"));
        assert_reports(&old, "-u °F", &new, 0, what);
    }
    let pair = |unit, cells| format!("Temp range min ({unit}),Temp range max ({unit})\n{cells}\n");
    let run = convert(&pair("°C", "10,20"), "-u °F");
    assert_eq!((run.stdout, run.stderr.matches("for readings").count()), (pair("°F", "50,68"), 2));
    let (old, new) =
        ("Mean temp (°C),SE temp (°C)\n10,10\n", "Mean temp (°F),SE temp (°F)\n50,18\n");
    assert_converts(old, "-u °F", new);
    assert_reports(
        "SD card temp (°C)\n10\n",
        "-u °F",
        "SD card temp (°F)\n18\n",
        0,
        "for differences",
    );
    assert_converts("Drop height (m)\n2\n", "-u cm", "Drop height (cm)\n200\n");
}

#[test]
fn the_ends_of_a_range_are_readings_unless_they_are_of_a_rise() {
    for (name, old, new) in [
        ("Temp range", "5-10\nB,20\nC,10", "9-18\nB,36\nC,18"),
        ("Melting point", "120-122\nB,80-85", "248-251.6\nB,176-185"),
        ("Temp rise", "5-10\nB,20", "9-18\nB,36"),
    ] {
        assert_converts(
            &format!("id,{name} (°C)\nA,{old}\n"),
            "-u °F",
            &format!("id,{name} (°F)\nA,{new}\n"),
        );
    }
}

#[test]
fn a_range_of_mostly_pairs_holds_readings() {
    let old = "id,Melting range (°C)\nA,120-122\nB,80\n";
    let new = "id,Melting range (°F)\nA,248-251.6\nB,176\n";
    assert_reports(old, "-u °F", new, 0, "for readings");
}

#[test]
fn pairs_that_may_be_pounds_and_ounces_stay() {
    let table = "id,Birth weight (lb)\nA,7-11\nB,6-14\n";
    assert_reports(table, "-u kg", table, 1, "no plain number");
}

#[test]
fn the_plan_names_a_difference() {
    let run = convert("Temp (°C),Temp rise (°C)\n10,10\n", "-u °F --plan");
    assert_eq!(run.stdout.matches("°F, as a difference").count(), 1, "{}", run.stdout);
}

#[test]
fn a_factor_after_a_unit_is_in_doubt() {
    for unit in ["°C x 10", "°C*10", "°C/10", "degC/100"] {
        let table = format!("Temp ({unit})\n200\n");
        assert_reports(&table, "-u °F", &table, 0, "is no unit");
    }
    assert_reports("Temp3*10 (°C)\n200\n", "-u °F", "Temp3*10 (°C)\n200\n", 0, "may be derived");
    assert_settled("Rain (mm*10)\n50\n", "cm", "may be what it says", "mm/10", "Rain (cm)\n0.5\n");
    assert_converts("Rain (mm/10)\n50\n", "-u cm", "Rain (cm)\n0.5\n");
    assert_reports(
        "Catch (kg x 1000)\n5\n",
        "-u g",
        "Catch (g)\n5000000\n",
        0,
        "and not for `kg/1000`",
    );
}

#[test]
fn a_word_that_may_be_no_logarithm_warns() {
    let table = |unit, cell| format!("Log1 depth ({unit}),Log2 depth ({unit})\n{cell},{cell}\n");
    assert_converts(&table("ft", "100"), "-u m", &table("m", "30.48"));
    assert_converts("id,ln size\na,12 mm\n", "-u cm", "id,ln size\na,1.2 cm\n");
    // ln(1000) = 6.907755278982137
    assert_reports(
        "ln mass (kg)\n0\n",
        "-u g",
        "ln mass (g)\n6.907755278982137\n",
        0,
        "for logarithms",
    );
    assert_converts("ln(mass) (kg)\n0\n", "-u g", "ln(mass) (g)\n6.907755278982137\n");
    assert_converts("LN mass (kg):ln\n0\n", "-u g", "LN mass (g):ln\n6.907755278982137\n");
    assert_converts("ln size (mm):linspace\n12\n", "-u cm", "ln size (cm):linspace\n1.2\n");
}

#[test]
fn a_point_whose_meaning_is_in_doubt_warns() {
    let (old, new) = ("channels,d (km)\n\"1,2\",1.250\n", "channels,d (m)\n\"1,2\",1250000\n");
    assert_reports(old, "-u m", new, 0, "between thousands");
    assert_converts("Ort;d (km)\nA;1.250\n", "-u m --decimal-comma", "Ort;d (m)\nA;1250000\n");
    assert_reports(
        "Ort;d (km)\nA;1.250\n",
        "-u m",
        "Ort;d (m)\nA;1250\n",
        0,
        "taken for a decimal mark",
    );
    assert_converts("Preis;d (km)\n3,5;1.250\n", "-u m", "Preis;d (m)\n3,5;1250000\n");
    assert_converts("x;d (km)\n3.5;1.250\n", "-u m", "x;d (m)\n3.5;1250\n");
}

#[test]
fn the_unit_of_a_divisor_or_a_base_is_not_that_of_the_numbers() {
    for name in
        ["Plants per area (ft2)", "Plants/area (ft2)", "Distance squared (ft)", "1/Distance (ft)"]
    {
        let table = format!("{name}\n10\n");
        assert_reports(&table, "-u m", &table, 0, "may be derived");
    }
    for name in [
        "Distance per day",
        "Length per width",
        "boats/length",
        "Root mean squared error",
        "1/4 depth",
    ] {
        assert_converts(&format!("{name} (ft)\n10\n"), "-u m", &format!("{name} (m)\n3.048\n"));
    }
}

#[test]
fn statistics_in_a_footer_are_known_in_any_spelling() {
    let table = |unit, [one, two, spread]: [u8; 3], name| {
        format!("t,Temp ({unit})\n1,{one}\n2,{two}\nSamples,2\n{name},{spread}\n")
    };
    for name in
        ["STDEV.S", "Standard dev", "Std Dev (n-1)", "Sample stdev", "Uncertainty", "Difference"]
    {
        let (old, new) = (table("°F", [50, 68, 9], name), table("°C", [10, 20, 5], name));
        assert_reports(&old, "-u °C", &new, 0, "takes no offset");
    }
    assert_converts(
        "what,m (kg)\nSamples,2\nDelta,3\n",
        "-u g",
        "what,m (g)\nSamples,2000\nDelta,3000\n",
    );
}

#[test]
fn the_fill_values_of_floats_stay() {
    for code in
        ["9.96921e36", "9.969209968386869e+36", "-3.4028235e38", "3.40282e38", "9.9E37", "1e20"]
    {
        let (old, new) = (format!("d (km)\n5\n{code}\n"), format!("d (m)\n5000\n{code}\n"));
        assert_reports(&old, "-u m", &new, 0, "taken for a missing value");
    }
    assert_reports("d (km)\n0\n1e20\n", "-u m", "d (m)\n0\n1e23\n", 0, "is converted, though");
    assert_converts("d (km)\n1e18\n1e20\n", "-u m", "d (m)\n1e21\n1e23\n");
}

#[test]
fn a_code_that_may_be_a_value_keeps_its_row_among_other_units() {
    let table = |first| format!("value,sd,unit\n{first}\n999,1,g\n999,3,g\n");
    assert_reports(
        &table("5,1,mg"),
        "-u kg",
        &table("5e-6,1e-6,kg"),
        0,
        "taken for a missing value",
    );
}
