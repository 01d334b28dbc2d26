//! Columns that belong with others: limits, parts and statistics.

use super::{assert_converts, assert_reports, convert};

#[test]
fn the_limits_of_a_value_change_with_it() {
    for names in ["reference_low,reference_high", "ref_min,ref_max", "LOD,UpperLimit"] {
        for head in ["test,result,unit", "test,result,result_unit"] {
            let old = format!("{head},{names}\na,90,mg/dL,70,80\nb,5,%,4,6\n");
            let new = format!("{head},{names}\na,0.9,g/L,0.7,0.8\nb,5,%,4,6\n");
            assert_converts(&old, "-u g/L", &new);
        }
    }
}

#[test]
fn a_normal_range_holds_readings() {
    for name in ["normal range", "Reference"] {
        let old = format!("test,value,unit,{name}\nbody,37,degC,35-40\n");
        let new = format!("test,value,unit,{name}\nbody,98.6,degF,95-104\n");
        assert_converts(&old, "-u degF", &new);
    }
}

#[test]
fn limits_among_other_text_are_named_and_a_citation_is_no_limit() {
    let old = "test,value,unit,ref range\na,2,g,1-3\nb,3,g,see note\n";
    let new = "test,value,unit,ref range\na,2000,mg,1-3\nb,3000,mg,see note\n";
    assert_reports(old, "-u mg", new, 0, "`ref range` is not known to carry");
    assert_converts(
        "value,unit,reference\n2,g,17\n",
        "-u mg",
        "value,unit,reference\n2000,mg,17\n",
    );
}

#[test]
fn the_parts_of_a_clock_or_an_angle_stay() {
    let old = "hours,minutes,seconds,total_seconds\n0,1,30,90\n";
    let new = "hours,minutes,seconds,total_min\n0,1,30,1.5\n";
    assert_reports(old, "-u min", new, 0, "a part of a time on a clock");
    let (old, new) =
        ("Lat (deg),Lat (min),t (min)\n5,3,2\n", "Lat (deg),Lat (min),t (s)\n5,3,120\n");
    assert_reports(old, "-u s", new, 0, "a part of an angle");
}

#[test]
fn columns_that_get_one_name_are_named() {
    let (old, new) = ("Height (ft),Height (in)\n5,3\n", "Height (cm),Height (cm)\n152.4,7.62\n");
    assert_reports(old, "-u cm", new, 0, "get the same name");
}

#[test]
fn a_statistic_is_not_in_the_unit_of_its_row() {
    let run = convert("what,A,Growth,R2,Corr\nMass (kg),2,3,0.5,0.7\n", "-u g");
    assert_eq!(run.stdout, "what,A,Growth,R2,Corr\nMass (g),2000,3,0.5,0.7\n");
}

#[test]
fn a_distance_and_its_time_are_no_sum() {
    let run = convert("id,Best\na,1m 30s\nb,2m 30s\nc,400m 55s\n", "-u s");
    assert_eq!(run.stdout, "id,Best\na,90 s\nb,150 s\nc,400m 55s\n");
    assert_converts("id,Duration\na,90m 30s\n", "-u s", "id,Duration\na,5430 s\n");
}

#[test]
fn a_statistic_takes_the_unit_column_of_its_quantity() {
    let table = |cells| format!("temp,min_temp,temp_avg,sd_temp,temp_unit\n{cells}\n");
    assert_converts(&table("50,41,59,9,°F"), "-u °C", &table("10,5,15,5,°C"));
    let table = |cells| format!("value,reference_value,unit\n{cells}\n");
    assert_converts(&table("5,6,kg"), "-u g", &table("5000,6000,g"));
    let table = |early: &str, late| format!("d,d_sd,d_unit\n{}{late}\n", early.repeat(2100));
    assert_converts(&table("1,,km\n", "1,2,km"), "-u m", &table("1000,,m\n", "1000,2000,m"));
}

#[test]
fn a_column_that_may_share_a_named_unit_is_named_and_can_be_added() {
    let table = |name, cells| format!("length,{name},length_unit\n{cells}\n");
    for name in ["width", "net_length", "length_target", "sd"] {
        let old = table(name, "10,20,in");
        assert_reports(&old, "-u cm", &table(name, "25.4,20,cm"), 0, "not known to carry");
        assert_converts(&old, &format!("-u cm --value {name}"), &table(name, "25.4,50.8,cm"));
    }
    for name in ["price", "weight", "length_rank", "id"] {
        assert_converts(&table(name, "10,20,in"), "-u cm", &table(name, "25.4,20,cm"));
    }
}
