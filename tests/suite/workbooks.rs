//! Tables in xlsx and ods workbooks, which are put together here from their parts.

use std::fmt::Write as _;
use std::io::{Cursor, Write};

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
