//! Which columns carry the unit of a unit column.

use super::{assert_converts, assert_reports};

const ASSUMED: &str = "are taken to be in their row's unit";

#[test]
fn a_column_that_is_named_for_the_units_carries_them() {
    let new = "id,distance,unit\n1,1609.344,m\n2,2000,m\n";
    assert_reports("id,distance,unit\n1,1,mi\n2,2,km\n", "-u m", new, 0, ASSUMED);
    let new = "unit,temperature\nK,278.15\nK,273.15\n";
    assert_reports("unit,temperature\nC,5\nF,32\n", "-u K", new, 0, ASSUMED);
}

#[test]
fn a_weight_beside_a_length_is_not_in_centimetres() {
    let new = "length,weight,unit\n20,5,mm\n";
    assert_reports("length,weight,unit\n2,5,cm\n", "-u mm", new, 0, ASSUMED);
}

#[test]
fn a_unit_covers_no_other_measure_of_its_kind() {
    for (names, old, new) in [
        ("distance,unit,elevation", "2,km,300", "2000,m,300"),
        ("height,unit,level", "2,km,3", "2000,m,3"),
        ("age,duration,unit", "30,2,min", "30,120,s"),
    ] {
        let (old, new) = (format!("{names}\n{old}\n"), format!("{names}\n{new}\n"));
        assert_reports(&old, "-u m -u s", &new, 0, ASSUMED);
    }
}

#[test]
fn the_unit_of_a_price_is_what_it_buys() {
    let names = "price,price_unit,weight,weight_unit";
    assert_converts(&format!("{names}\n5,kg,2,kg\n"), "-u g", &format!("{names}\n5,kg,2000,g\n"));
    assert_converts("cost,cost_unit\n2,min\n", "-u s", "cost,cost_unit\n120,s\n");
}

#[test]
fn the_values_after_a_unit_end_with_their_limits() {
    let old = "field,units,lo,hi,decimals\np,hPa,650,1100,4\n";
    let new = "field,units,lo,hi,decimals\np,kPa,65,110,4\n";
    assert_reports(old, "-u kPa", new, 0, "under `lo` and `hi`");
}

#[test]
fn a_unit_column_is_known_by_the_name_that_it_shares() {
    for names in [
        "depth,depthunit",
        "depthmeasure,depthunit",
        "depth,depthmeasureunit",
        "depth_low,depth_unit",
        "Arithmetic Mean,Units of Measure",
        "1st Max Value,Units of Measure",
    ] {
        assert_converts(&format!("{names}\n2,km\n"), "-u m", &format!("{names}\n2000,m\n"));
    }
}

#[test]
fn a_multiple_in_a_unit_column_is_a_unit_and_no_quantity() {
    for (old, options, new) in [
        ("1000 tonnes,5", "-u kg", "kg,5000000"),
        ("1000 ha,5", "-u km^2", "km^2,50"),
        ("500 g,5", "-u kg", "kg,2.5"),
    ] {
        let table = |cells| format!("Area,Unit,Value\nFrance,{cells}\n");
        assert_converts(&table(old), options, &table(new));
    }
    assert_converts("item,unit\nflour,500 g\n", "-u kg", "item,unit\nflour,0.5 kg\n");
}
