//! Units and marks that stand outside a table's head: in a caption, after the word `unit`, or at its end.

use super::{assert_becomes, assert_stays, assert_warns, convert};

const TAKEN: &str = "the unit above the table is taken";

#[test]
fn a_short_caption_gives_its_unit_to_the_values() {
    assert_warns(
        "Rainfall ({mm|in})\nYear,North,South\n2001,{25.4|1},{2.54|0.1}\n",
        "-u in",
        TAKEN,
    );
    assert_warns("Rainfall ({mm|in}), Oxford\nYear,Total\n2001,{254|10}\n", "-u in", TAKEN);
    assert_warns("Rainfall ({mm|in})\nYear,Elevation,Rain\n2001,300,{254|10}\n", "-u in", TAKEN);
    assert_warns(
        "Mean temperature\nUnits: {degC|degF}\nDate,Value,Anomaly\n189501,{10|50},{1|1.8}\n",
        "-u °F",
        TAKEN,
    );
}

#[test]
fn a_caption_that_may_be_about_other_numbers_gives_no_unit() {
    for table in [
        "Temperature (°C), rain (mm)\nDay,Temp,Rain\n1,20,3\n",
        "Temperature (°C)\nDay,Temp,High\n1,20,25\n",
        "Temperature anomalies\nUnits: degC\nYear,Value\n1895,1\n",
        "Rain (mm), in tenths\nDay,North\n1,20\n",
        "Temperature (°C)\ndecyear,North\n1950.04,1.5\n",
        "Units: mm\nX,Y,Z\n1,2,3\n",
        "Plant height (cm)\nPlot,Block,Control\n1,3,10.5\n",
        "Rainfall (mm)\nDate,Station,Total\nMon,3772,1\n",
        "# price: unit = mm\nid,price\n1,20\n",
        "Catch by mesh (mm)\nDay,North\n1,20\n",
    ] {
        assert_stays(table, "-u °F -u in");
    }
}

#[test]
fn a_line_that_says_unit_describes_the_column_that_it_follows() {
    assert_becomes(
        "LEVEL,,\nUNIT: {m|cm},,\nOffset: 1 m,,\nDate,ms,LEVEL\nMon,0,{2|200}\n",
        "-u cm",
    );
    assert_becomes(
        "# depth:long_name = \"below (ft)\"\n# depth:units = \"{m|cm}\"\nday,depth\n1,{2|200}\n",
        "-u cm",
    );
}

#[test]
fn a_preamble_about_temperatures_settles_the_letter_of_a_unit_column() {
    let table = "Time,Unit,Value\n8:13,F,50\n9:13,F,59\n";
    let run = convert(&format!("High Temperature Alarm: off\n\n{table}"), "-u °C");
    assert!(run.stdout.ends_with("8:13,degC,10\n9:13,degC,15\n") && run.status == 0, "{run:?}");
    assert!(run.stderr.contains("since the text above says `temperature`"), "{run:?}");
    assert_warns(
        "At room temperature\n\nTime,Unit,Value\n8:13,{F|mF},{0.5|500}\n",
        "-u mF",
        "may be the farad",
    );
    assert_eq!(convert(table, "-u °C").status, 1);
    assert_eq!(convert("Temperature test\n\nPart,Unit,Value\nmain,F,1\n", "-u °C").status, 1);
}

#[test]
fn rows_after_the_mark_of_the_end_are_no_data() {
    let block = ",Load,Gap\n,{kN|N},\"\"\"{mm|um}\"\"\"\n,{1|1000},{2|2000}\nEndData,,\n";
    assert_warns(
        &format!("{block}Peak,414,12\nBeginData,,\n{block}"),
        "-u N -u um",
        "do not fit their table",
    );
}

#[test]
fn rows_after_that_mark_that_look_like_the_data_are_data() {
    assert_becomes("id,Depth ({m|cm})\n1,{3|300}\nEndData\nBeginData\n2,{4|400}\n", "-u cm");
}

#[test]
fn a_header_with_spaces_after_its_commas_is_no_title() {
    assert_becomes("Date, Visits, Rain ({mm|cm})\nMon,NA,NA\nTue,3,{4|0.4}\n", "-u cm");
}

#[test]
fn a_message_among_the_data_is_no_bad_cell() {
    let table =
        "time,d ({m|cm}),n,k\n07:42,{1|100},1,1\nLocation: Kolkata, India,,\n07:43,{2|200},1,1\n";
    assert_warns(table, "-u cm", "do not fit their table");
    assert_eq!(convert("time,d (m),n,k\n07:42,1,1,1\n07:43,broken,,\n", "-u cm").status, 1);
}

#[test]
fn a_header_among_the_data_may_start_with_the_number_of_its_block() {
    let block = |number: u8| {
        format!("{number},Gap,Force\n,({{mm|um}}),({{kN|N}})\n{}", ",{1|1000},{2|2000}\n".repeat(3))
    };
    assert_becomes(&[block(1), block(2)].concat(), "-u um -u N");
}

#[test]
fn a_setting_that_ends_in_a_unit_is_no_header() {
    assert_becomes(
        "Mode\tTGA 1000 °C\nRun\t5\nModule\tTGA\nOperator\tKim\n\
         Sig1\tTime (min)\nSig2\tTemperature ({degC|K})\nSig3\tWeight (mg)\nStartOfData\n0\t{20|293.15}\t5\n1\t{30|303.15}\t4\n",
        "-u K",
    );
}

#[test]
fn long_names_above_short_ones_change_with_them() {
    assert_becomes(
        "ID,Thickness ({m|cm}),Temperature ({degC|degF})\nid,thick,temp.{c|f}\n1,{2|200},{20|68}\n",
        "-u cm -u °F",
    );
}

#[test]
fn a_list_of_parameters_is_no_head_of_the_wider_table_below_it() {
    let table = "Station;Id;Lat;Lon\nA;2;55.9;13.4\n\nNamn;Enhet\nLevel;cm\n\nDate (local);Level;Quality\n1974-04-22;5200;G\n";
    assert_eq!(convert(table, "-u m").stdout, table);
}

#[test]
fn a_row_of_numbered_sources_belongs_to_the_head() {
    assert_becomes("time,height,speed\ns,{m|cm},m/s\n,100: gps,calc\n1,{2|200},3\n", "-u cm");
}

#[test]
fn a_line_of_the_head_that_keeps_the_old_unit_gets_a_warning() {
    assert_warns(
        "Top ({m|cm}),Bottom ({m|cm})\ntop_m,bottom\n{1|100},{2|200}\n",
        "-u cm",
        "in the header stays as it is",
    );
}

#[test]
fn a_title_a_flag_and_a_legend_count_for_more_than_long_names() {
    assert_becomes("Rainfall (mm), Oxford\nYear,Total ({mm|in})\n2001,{25.4|1}\n", "-u in");
    assert_becomes(
        "Height ({m|cm}),Width ({m|cm}),Flag for height (m)\nh_{m|cm},w,h_qc\n{5|500},{1|100},1\n",
        "-u cm",
    );
    assert_becomes(
        "# wt: weight ({kg|g})\nSite (old),Sample (wet),Temp\nsite,wt,temp_{c|f}\na,{2|2000},{10|50}\n",
        "-u g -u °F",
    );
}
