//! Units that further words follow, and spellings from files of many trades. A knot is 1.852 km/h.

use super::{assert_becomes, assert_warns, convert};

#[test]
fn a_plain_unit_counts_before_its_quantity_or_words_that_leave_it_alone() {
    assert_becomes("id,{km|m}_distance_to_ocean\na,{2|2000}\n", "-u m");
    assert_becomes("id,{Inches|mm} of rain\na,{1|25.4}\n", "-u mm");
    assert_becomes("id,weight_{kg|g}_change_7d\na,{2|2000}\n", "-u g");
    assert_becomes("id,temp_{c|f}_rolling_7d,temp_{c|f}_delta\na,{10|50},{10|18}\n", "-u °F");
}

#[test]
fn a_unit_before_unknown_words_stays_until_it_is_confirmed() {
    for name in [
        "weight_kg_valid",
        "height_cm_quartile",
        "km_distance_bucket",
        "Miles Davis",
        "BodyLength_m_EXT",
        "Stall Knots dirty",
    ] {
        let table = format!("d ({{m|ft}}),{name}\n{{0.3048|1}},1\n");
        assert_warns(&table, "-u ft -u g -u km/h", "may make its numbers something else");
    }
    assert_becomes(
        "id,stall_{knots|km_h}_dirty\na,{10|18.52}\n",
        "-u km/h --column stall_knots_dirty=knot",
    );
}

#[test]
fn a_power_or_a_number_before_a_unit_goes_with_it() {
    assert_becomes("id,leaf_{sq_cm|mm2}\na,{1|100}\n", "-u mm^2");
    assert_becomes("id,{Square Inch|cm^2}\na,{1|6.4516}\n", "-u cm^2 -u cm");
    assert_becomes("Storage ({thous acre-ft|m^3})\n{1|1233481.83754752}\n", "-u m^3 -u m");
    assert_warns("Superficie ({mil ha|km^2})\n{1|10000}\n", "-u km^2", "not for `thousand ha`");
    for name in ["Time (mil sec)", "Gap (thou inch)", "Energia (mil MWh)", "plants_sq_m"] {
        let table = format!("id,{name}\na,1\n");
        assert_eq!(convert(&table, "-u ms -u mm -u GWh -u ft^2").stdout, table);
    }
    assert_becomes("id,{Cubic cm|mm^3}\na,{1|1000}\n", "-u mm^3 -u mm");
    assert_becomes(
        "Output ({mln kWh|MWh}),Way ({thous miles|km})\n{1|1000},{1|1609.344}\n",
        "-u MWh -u km",
    );
}

#[test]
fn words_after_a_unit_may_speak_against_it() {
    for name in [
        "kwh_cost",
        "km_time",
        "weight_kg_norm",
        "miles_rank",
        "CM prox",
        "DeltaFeMg_WB",
        "km_per_visit_x",
        "mm_dd",
    ] {
        let table = format!("id,{name}\na,2\n");
        assert_eq!(convert(&table, "-u ft -u lb -u J").stdout, table);
    }
}

#[test]
fn spellings_of_other_trades_and_languages() {
    assert_becomes("DATE,PRCP_{IN|MM}\na,{1|25.4}\n", "-u mm");
    assert_becomes("Cement ({kg in a m^3|kg/L} mixture)\n{540|0.54}\n", "-u kg/L");
    assert_becomes("RPM,{Horsepower|kW}\n500,{100|74.57}\n", "-u kW --round 4");
    assert_becomes("Давление ({мм рт. ст.|hPa})\n{750|999.9}\n", "-u hPa --round 4");
    assert_becomes("v ({ft./sec.|m/s})\n{10|3.048}\n", "-u m/s");
    // Metric horsepower is 735.49875 W.
    assert_warns("Engine power [{KM|W}]\n{2|1470.9975}\n", "-u W -u mi", "`KM` is read as `PS`");
    assert_warns("Power line ({KM|m})\n{2|2000}\n", "-u W -u m", "`KM` is read as `km`");
    assert_warns("Storage ({MCM|m^3})\n{2|2000000}\n", "-u m^3", "`MCM` is read as");
}

#[test]
fn a_footnote_in_square_brackets_stays_with_its_number() {
    assert_becomes(
        "Length ({km|m})\n{3|3000}\n{1|1000}[3][b]\n{2|2000}[citation needed]\n",
        "-u m",
    );
    assert_eq!(convert("Length (km)\n1\n2[mi]\n", "-u m").status, 1);
}

#[test]
fn a_divisor_that_has_lost_its_unit_makes_no_hundredths() {
    assert_warns(
        "Engine ({L|mL}),Consumption (L/100)\n{2|2000},8.8\n",
        "-u mL",
        "may have lost the unit",
    );
    assert_warns(
        "Serving ({g|mg}),Protein (g/100)\n{2|2000},8.8\n",
        "-u mg",
        "may have lost the unit",
    );
    assert_becomes("Runout ({in/1000|mm})\n{100|2.54}\n", "-u mm");
    assert_becomes("Rain ({in/100|mm})\n{100|25.4}\n", "-u mm");
}

#[test]
fn weather_services_spell_miles_an_hour_and_millibars_their_own_way() {
    assert_becomes("wind ({mp/h|km/h})\n{10|16.09344}\n", "-u km/h");
    assert_warns("Pressão ({mB|kPa})\n{1000|100}\n", "-u kPa", "`mB` is read as `mbar`");
}

#[test]
fn the_names_of_common_units_are_known_in_other_languages() {
    assert_becomes(
        "Altura ({metros|cm}),Gewicht ({Gramm|kg}),ارتفاع ({متر|cm})\n{2|200},{5|0.005},{3|300}\n",
        "-u cm -u kg",
    );
}

#[test]
fn initials_times_of_day_and_remarks_are_no_units() {
    for table in [
        "id,Range N.M.\na,370\n",
        "id,precip_am,precip_pm\na,1,2\n",
        "Tair_f,NEE_f\n12.5,1\n",
        "id,fuel_units\na,1\n",
        "id,Ammonia(N)\na,1\n",
        "Remark,Sunrise\nPRECIPITATION (IN): 0.00 SNOW DEPTH (IN): 0 MAX TEMP (F): 63,448\n",
    ] {
        assert_eq!(convert(table, "-u km -u L -u lbf -u °C").stdout, table);
    }
    assert_becomes("Temp {F|C},GPP\n{50|10},1\n", "-u °C");
    assert_becomes("atom,radius_{pm|nm}\nH,{53|0.053}\n", "-u nm");
}

#[test]
fn a_name_tells_grams_from_grains() {
    assert_warns("Coffee ({gr|mg})\n{2|2000}\n", "-u mg", "`gr` is read as `g`");
    // A grain is 64.79891 mg.
    assert_warns(
        "Weight ({gr|mg}),Drop (cm)\n{100|6479.891},1\n",
        "-u mg",
        "`gr` is read as `grain`",
    );
}

#[test]
fn a_name_that_starts_with_value_carries_the_unit_before_it() {
    assert_warns(
        "param,unit,value_conc,days\nCa,{g|mg},{2|2000},36\n",
        "-u mg",
        "`days` is not known to carry",
    );
    assert_warns(
        "item,Amount,Unit,Value EUR\nrice,{5|5000},{kg|g},20\n",
        "-u g",
        "`Value EUR` is not known to carry",
    );
}
