//! What the built-in registry promises to those who arrive with a standard or another tool's names.

use crate::support::Home;

/// Factors from NIST SP 811, appendix B, which rounds them to seven digits.
const NIST_FACTORS: &[(&str, &str, f64)] = &[
    ("survey_acre", "m^2", 4.046_873e3),
    ("survey_acre_foot", "m^3", 1.233_489e3),
    ("assay_ton", "kg", 2.916_667e-2),
    ("barrel", "m^3", 1.589_873e-1),
    ("Btu", "J", 1.055_056e3),
    ("Btu_th", "J", 1.054_350e3),
    ("bushel_us", "m^3", 3.523_907e-2),
    ("circular_mil", "m^2", 5.067_075e-10),
    ("cord", "m^3", 3.624_556),
    ("cup_us", "m^3", 2.365_882e-4),
    ("darcy", "m^2", 9.869_233e-13),
    ("debye", "C m", 3.335_641e-30),
    ("denier", "kg/m", 1.111_111e-7),
    ("dry_pint", "m^3", 5.506_105e-4),
    ("fluid_ounce_uk", "m^3", 2.841_306e-5),
    ("fluid_ounce_us", "m^3", 2.957_353e-5),
    ("foot_of_water", "Pa", 2.989_067e3),
    ("foot_pound_force", "J", 1.355_818),
    ("foot_poundal", "J", 4.214_011e-2),
    ("footcandle", "lx", 1.076_391e1),
    ("footlambert", "cd/m^2", 3.426_259),
    ("gilbert", "A", 7.957_747e-1),
    ("gill_uk", "m^3", 1.420_653e-4),
    ("horsepower", "W", 7.456_999e2),
    ("hundredweight_uk", "kg", 5.080_235e1),
    ("inHg", "Pa", 3.386_389e3),
    ("knot", "m/s", 5.144_444e-1),
    ("ksi", "Pa", 6.894_757e6),
    ("lambert", "cd/m^2", 3.183_099e3),
    ("metric_horsepower", "W", 7.354_988e2),
    ("mmHg", "Pa", 1.333_224e2),
    ("mpg_us", "m/m^3", 4.251_437e5),
    ("nato_mil", "rad", 9.817_477e-4),
    ("oersted", "A/m", 7.957_747e1),
    ("ounce_force", "N", 2.780_139e-1),
    ("parsec", "m", 3.085_678e16),
    ("pennyweight", "kg", 1.555_174e-3),
    ("poundal", "N", 1.382_550e-1),
    ("printers_point", "m", 3.514_598e-4),
    ("psf", "Pa", 4.788_026e1),
    ("R_value", "m^2 K/W", 1.761_102e-1),
    ("register_ton", "m^3", 2.831_685),
    ("slug", "kg", 1.459_390e1),
    ("statfarad", "F", 1.112_650e-12),
    ("statohm", "ohm", 8.987_552e11),
    ("survey_mile", "m", 1.609_347e3),
    ("teaspoon_us", "m^3", 4.928_922e-6),
    ("ton_force_us", "N", 8.896_443e3),
    ("ton_of_refrigeration", "W", 3.516_853e3),
    ("troy_ounce", "kg", 3.110_348e-2),
    ("unit_pole", "Wb", 1.256_637e-7),
];

const SIRE_NAMES: &str = "
    calorie joule hartree mole dozen radian degree angstrom meter bohr inch inches foot feet yard
    mile second minute hour day week fortnight akma dalton gram tonne newton ounce pound stone
    hundredweight pascal bar atm atmosphere psi mmHg kelvin celsius fahrenheit amp ampere volt
    farad watt electron e_charge mod_electron faraday coulomb kcal_per_mol kJ_per_mol
    cal J Ha mol rad ° Å A m \" ' in ft mph kph s g N Pa K °K °C °F oC oF V F W e |e| C";

/// Those of `myokit.units`, less the SI's own symbols and the ones above.
const MYOKIT_NAMES: &str = "
    Ampere Becquerel Coulomb Da Farad GOhm Gohm Gray Henry Hertz Joule Kelvin M MOhm Mohm Newton
    Ohm Pascal Siemens Sievert Tesla Volt Watt Weber acres cables candela cc chains dimensionless
    dog_year drachms fathoms floz fluid_ounces forthnight furlongs gallons gills grains half_pints
    hectare hr hundredweights imp_tons julian_year katal kilogram lb leagues light_year links
    liter litre lumen lux ly metre miles molar nautical_miles ounces oz parsec pc perches pints
    pounds quarters quarts rods roods smoot steradian stones thou torr wk yards year yr";

/// Assigning to a unit's name is an error, so no unit may take one of these.
const LIKELY_VARIABLES: &str = "
    a f i j k n p q r v w x y z alpha beta gamma lambda mu omega phi rho sigma tau theta area cost
    count depth dist energy force height length load mass power price radius rate size span speed
    step temp tempo time total volume width";

/// Fails on each line that the calculator refuses.
fn answers(lines: impl Iterator<Item = String>) -> Vec<serde_json::Value> {
    let lines: Vec<String> = lines.collect();
    let run = Home::new().pipe(&["--json"], lines.join("\n"));
    let replies = run.json();
    let refused: Vec<_> = replies.iter().filter(|reply| reply["error"].is_object()).collect();
    assert!(refused.is_empty(), "{refused:#?}");
    assert_eq!(replies.len(), lines.len());
    replies
}

#[test]
fn definitions_give_the_factors_that_nist_lists() {
    let lines = NIST_FACTORS.iter().map(|(unit, target, _)| format!("1 {unit} to {target}"));
    for (reply, (unit, _, factor)) in answers(lines).iter().zip(NIST_FACTORS) {
        let value = reply["value"].as_f64().unwrap();
        assert!((value / factor - 1.0).abs() < 5e-7, "{unit} is {value}, not {factor}");
    }
}

#[test]
fn the_names_of_sire_and_myokit_are_known_natively() {
    let names = SIRE_NAMES.split_whitespace().chain(MYOKIT_NAMES.split_whitespace());
    answers(names.map(|name| format!("1 {name}")));
}

#[test]
fn info_says_whether_an_entry_was_cross_checked() {
    let info = |name| Home::new().run(&["info", name]).stdout;
    assert!(info("slug").contains("against pint"));
    assert!(info("ropani").contains("not cross-checked"));
}

#[test]
fn info_lists_every_variant_of_a_bare_regional_name() {
    let said = Home::new().run(&["info", "bigha"]).stderr;
    for variant in ["bengal_bigha", "pucca_bigha", "nepali_bigha"] {
        assert!(said.contains(variant), "{said}");
    }
}

#[test]
fn likely_names_of_variables_are_free() {
    answers(LIKELY_VARIABLES.split_whitespace().map(|name| format!("{name} = 1")));
}

#[test]
fn a_users_unit_is_never_taken_for_english() {
    let home = Home::new();
    let units = [("change", "4 kg"), ("ten", "420 kg"), ("hold", "40 m^3")];
    let entries = units.map(|(name, value)| format!("[units.{name}]\nvalue = \"{value}\"\n"));
    home.write("config/units.toml", entries.concat());
    let lines = "change in g\nten in kg\n10% of 3 hold\nhow many kg in a ten";
    let replies = home.pipe(&["--json"], lines).json();
    let sizes: Vec<_> = replies.iter().map(|reply| reply["si_value"].as_f64()).collect();
    assert_eq!(sizes, [4.0, 420.0, 12.0, 420.0].map(Some));
}
