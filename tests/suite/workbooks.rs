//! Tables in xlsx and ods workbooks, which are put together here from their parts.

use std::fmt::Write as _;
use std::fs;
use std::io::{Cursor, Write};

use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{ExcelDateTime, Format, FormatScript, Workbook, Worksheet};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{Home, Run};

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Two sheets, each a list of cells by their addresses.
fn xlsx(sheets: [&[(&str, &str)]; 2]) -> Vec<u8> {
    let [first, second] = sheets.map(|cells| {
        let mut xml = String::from("<worksheet><sheetData><row>");
        for (address, text) in cells {
            let _ = match text.parse::<f64>() {
                Ok(_) => write!(xml, r#"<c r="{address}"><v>{text}</v></c>"#),
                Err(_) if text.starts_with('=') => {
                    write!(xml, r#"<c r="{address}"><f>{}</f><v></v></c>"#, &text[1..])
                }
                Err(_) => {
                    write!(xml, r#"<c r="{address}" t="inlineStr"><is><t>{text}</t></is></c>"#)
                }
            };
        }
        xml + "</row></sheetData></worksheet>"
    });
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{kinds}/{kind}" Target="{target}"/>"#)
    };
    let links = |links: String| format!("<Relationships>{links}</Relationships>");
    let book = format!(
        r#"<workbook xmlns:r="{kinds}"><sheets><sheet name="One" sheetId="1" r:id="a"/><sheet name="Two" sheetId="2" r:id="b"/></sheets></workbook>"#
    );
    archive(&[
        ("_rels/.rels", &links(link("book", "officeDocument", "xl/workbook.xml"))),
        ("xl/workbook.xml", &book),
        (
            "xl/_rels/workbook.xml.rels",
            &links(
                link("a", "worksheet", "worksheets/a.xml")
                    + &link("b", "worksheet", "worksheets/b.xml"),
            ),
        ),
        ("xl/worksheets/a.xml", &first),
        ("xl/worksheets/b.xml", &second),
    ])
}

fn ods(rows: &str) -> Vec<u8> {
    archive(&[(
        "content.xml",
        &format!(
            r#"<office:body><table:table table:name="One">{rows}</table:table></office:body>"#
        ),
    )])
}

fn convert(workbook: &[u8]) -> Run {
    Home::new().pipe(&["table", "-", "-u", "m"], workbook)
}

#[test]
fn each_sheet_is_a_table_of_its_own() {
    let first = [
        ("A1", "d (km)"),
        ("B1", "note"),
        ("A2", "0.10000000000000001"),
        ("A3", "2"),
        ("B3", "a\tb"),
    ];
    let run = convert(&xlsx([&first, &[("A1", "count"), ("A2", "5")]]));
    assert_eq!(
        (&*run.stdout, run.status),
        ("d (m)\tnote\n100\t\n2000\t\"a\tb\"\n\ncount\n5\n", 0),
        "{run:?}"
    );
}

#[test]
fn a_finding_names_its_sheet_and_row() {
    let run = convert(&xlsx([
        &[("A1", "intro")],
        &[("A2", "value"), ("B2", "unit"), ("A4", "1"), ("B4", "bogus")],
    ]));
    assert!(run.stderr.contains("<stdin>:4:3") && run.stderr.contains("sheet `Two`"), "{run:?}");
}

#[test]
fn a_formula_without_a_result_is_kept_and_reported() {
    let run = convert(&xlsx([&[("A1", "d (km)"), ("A2", "1"), ("A6", "=A2*2")], &[]]));
    assert_eq!((&*run.stdout, run.status), ("d (m)\n1000\n\n\n\n=A2*2\n", 1));
    assert!(run.stderr.contains("<stdin>:6:1"), "{run:?}");
    let row = r#"<table:table-row><table:table-cell table:formula="of:=1+2"/></table:table-row>"#;
    assert_eq!(convert(&ods(row)).stdout, "=1+2\n");
}

#[test]
fn one_far_cell_makes_no_grid() {
    let run = convert(&xlsx([&[("A1", "d (km)"), ("A2", "1"), ("XFD1048576", "far")], &[]]));
    assert!(run.stdout.starts_with("d (m)\n1000\n\n") && run.stdout.ends_with("\tfar\n"));
    assert!(run.stdout.len() < 2 << 20);
}

#[test]
fn ods_gives_values_in_full_and_spells_out_repeats() {
    let run = convert(&ods(r#"<table:table-row>
        <table:table-cell table:number-columns-repeated="2"><text:p>a&amp;b<text:s/>(km)</text:p></table:table-cell>
        <table:table-cell table:number-columns-repeated="16000"/></table:table-row>
        <table:table-row table:number-rows-repeated="2"><table:table-cell/>
        <table:table-cell office:value="1.2345"><office:annotation><text:p>aside</text:p></office:annotation><text:p>1,2</text:p></table:table-cell>
        </table:table-row><table:table-row table:number-rows-repeated="1000000"><table:table-cell/></table:table-row>"#));
    assert_eq!(run.stdout, "a&b (m)\ta&b (m)\n\t1234.5\n\t1234.5\n");
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused() {
    let repeats = ods(r#"<table:table-row table:number-rows-repeated="1000000">
        <table:table-cell table:number-columns-repeated="16000" office:value="1"/></table:table-row>"#);
    let mut declared = archive(&[("content.xml", "<a/>")]);
    let directory = declared.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    declared[directory + 24..directory + 28].copy_from_slice(&(300_u32 << 20).to_le_bytes());
    for workbook in [repeats, declared] {
        let run = convert(&workbook);
        assert!(run.status == 2 && run.stderr.contains("256 MiB"), "{run:?}");
    }
    assert_eq!(convert(&ods("")[..40]).status, 2);
}

/// A workbook as a spreadsheet saves it, with styles and shared strings.
fn styled(fill: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet().set_name("Runs").unwrap());
    workbook.save_to_buffer().unwrap()
}

fn converted(workbook: &[u8], options: &str) -> String {
    let arguments: Vec<&str> = ["table", "-"].into_iter().chain(options.split(' ')).collect();
    Home::new().pipe(&arguments, workbook).stdout
}

fn cells_of(workbook: Vec<u8>, sheet: &str) -> Vec<Vec<Data>> {
    let range = Xlsx::new(Cursor::new(workbook)).unwrap().worksheet_range(sheet).unwrap();
    range.rows().map(<[Data]>::to_vec).collect()
}

#[test]
fn a_typed_number_has_no_marks_to_doubt() {
    let cells = [("A1", "d (m)"), ("B1", "n"), ("A2", "1.234"), ("B2", "0.5"), ("A3", "2,5")];
    let workbook = xlsx([&cells, &[]]);
    assert_eq!(converted(&workbook, "-u cm"), "d (cm)\tn\n123.4\t0.5\n250\t\n");
    assert_eq!(converted(&workbook, "-u cm --decimal-comma"), "d (cm)\tn\n123,4\t0,5\n250\t\n");
}

#[test]
fn a_percentage_is_what_its_cell_shows() {
    let workbook = styled(|sheet| {
        sheet.write_row(0, 0, ["yield (%)", "share"]).unwrap();
        for (row, code) in [(1, "0.0%"), (2, "0.00\"%\"")] {
            let format = Format::new().set_num_format(code);
            sheet.write_row_with_format(row, 0, [0.25, 0.5], &format).unwrap();
        }
    });
    assert_eq!(converted(&workbook, "-u ppm"), "yield (ppm)\tshare\n250000\t0.5\n2500\t0.5\n");
    assert_eq!(converted(&workbook, "-u m"), "yield (%)\tshare\n25\t0.5\n0.25\t0.5\n");
}

#[test]
fn a_merged_unit_reaches_every_cell_that_it_covers() {
    let workbook = styled(|sheet| {
        sheet.merge_range(0, 0, 0, 2, "Lengths (km)", &Format::new()).unwrap();
        sheet.write(1, 0, "n").unwrap();
        sheet.merge_range(1, 1, 1, 2, "Depth (km)", &Format::new()).unwrap();
        sheet.write_row(2, 1, ["low", "high"]).unwrap().write_row(3, 0, [1, 2, 3]).unwrap();
    });
    assert_eq!(
        converted(&workbook, "-u m"),
        "Lengths (km)\t\t\nn\tDepth (m)\tDepth (m)\n\tlow\thigh\n1\t2000\t3000\n"
    );
}

#[test]
fn a_merged_unit_reaches_a_value_that_is_no_number() {
    let workbook = styled(|sheet| {
        sheet.write_row(0, 0, ["value", "unit"]).unwrap();
        sheet.write(1, 0, 1).unwrap().write(2, 0, "ca. 5").unwrap();
        sheet.merge_range(1, 1, 2, 1, "km", &Format::new()).unwrap();
    });
    let run = Home::new().write("in.xlsx", workbook).run(&["table", "in.xlsx", "-u", "m"]);
    assert_eq!((&*run.stdout, run.status), ("value\tunit\n1000\tm\nca. 5\tkm\n", 1));
}

#[test]
fn a_superscript_is_an_exponent() {
    let workbook = styled(|sheet| {
        let (plain, raised) =
            (Format::new(), Format::new().set_font_script(FormatScript::Superscript));
        sheet
            .write_rich_string(0, 0, &[(&plain, "d (10"), (&raised, "3"), (&plain, " m)")])
            .unwrap();
        sheet.write(1, 0, 2).unwrap();
    });
    assert_eq!(converted(&workbook, "-u m"), "d (m)\n2000\n");
}

#[test]
fn ods_has_types_merges_and_superscripts_too() {
    let style = r#"<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>"#;
    let rows = r#"<table:table-row><table:table-cell office:value-type="string" office:string-value="value"/>
        <table:table-cell><text:p>unit</text:p></table:table-cell></table:table-row>
        <table:table-row><table:table-cell office:value-type="float" office:value="1"/>
        <table:table-cell table:number-rows-spanned="2"><text:p>km<text:span text:style-name="T1">2</text:span></text:p></table:table-cell>
        <table:table-cell office:value-type="time" office:time-value="PT8H30M00S"/></table:table-row>
        <table:table-row><table:table-cell office:value-type="float" office:value="2"/><table:covered-table-cell/></table:table-row>
        <table:table-row><table:table-cell office:value-type="percentage" office:value="0.25"/>
        <table:table-cell><text:p>%</text:p></table:table-cell></table:table-row>"#;
    assert_eq!(
        converted(&ods(&[style, rows].concat()), "-u ha"),
        "value\tunit\t\n100\tha\t08:30:00\n200\tha\t\n25\t%\t\n"
    );
}

#[test]
fn a_csv_made_of_a_workbook_has_commas() {
    let home = Home::new();
    home.write(
        "in.xlsx",
        xlsx([&[("A1", "d (km)"), ("B1", "note"), ("A2", "0.0025"), ("B2", "a, \"b\"")], &[]]),
    );
    let written = |options: &[&str]| {
        home.run(&[&["table", "in.xlsx", "-u", "m", "-o", "out.csv"], options].concat());
        fs::read_to_string(home.path("out.csv")).unwrap()
    };
    assert_eq!(written(&[]), "d (m),note\n2.5,\"a, \"\"b\"\"\"\n");
    assert_eq!(written(&["--decimal-comma"]), "d (m);note\n2,5;\"a, \"\"b\"\"\"\n");
}

#[test]
fn text_stays_text_in_a_written_workbook() {
    let home = Home::new();
    home.write("in.csv", "id;n;d (km);note\n007;1;0,0025;=1+1\n1E5;2,5;3;2031-05-06\n");
    assert_eq!(home.run(&["table", "in.csv", "-u", "m", "-o", "out.xlsx"]).status, 0);
    let (text, number) = (|text: &str| Data::String(text.into()), Data::Float);
    assert_eq!(
        cells_of(fs::read(home.path("out.xlsx")).unwrap(), "Sheet1"),
        [
            ["id", "n", "d (m)", "note"].map(text),
            [text("007"), number(1.0), number(2.5), text("=1+1")],
            [text("1E5"), number(2.5), number(3000.0), text("2031-05-06")],
        ]
    );
}

#[test]
fn a_workbook_keeps_its_sheets_and_types_and_is_never_replaced() {
    let workbook = styled(|sheet| {
        sheet.write_row(1, 0, ["d (km)", "code", "done", "day"]).unwrap();
        sheet.write(2, 0, 2).unwrap().write(2, 1, "12").unwrap().write(2, 2, true).unwrap();
        let (day, format) =
            (ExcelDateTime::from_ymd(2031, 5, 6).unwrap(), Format::new().set_num_format("d/m/yy"));
        sheet.write_with_format(2, 3, &day, &format).unwrap();
    });
    let home = Home::new();
    home.write("in.xlsx", &workbook).run(&["table", "in.xlsx", "-u", "m", "-o", "out.xlsx"]);
    let mut expected = cells_of(workbook.clone(), "Runs");
    (expected[0][0], expected[1][0]) = (Data::String("d (m)".into()), Data::Float(2000.0));
    assert_eq!(cells_of(fs::read(home.path("out.xlsx")).unwrap(), "Runs"), expected);
    let run = home.run(&["table", "in.xlsx", "-u", "m", "-o", "./in.xlsx"]);
    assert!(run.status == 2 && run.stderr.contains("the workbook that is read"), "{run:?}");
    assert_eq!(fs::read(home.path("in.xlsx")).unwrap(), workbook);
}
