//! With nothing to convert, a table comes out byte for byte.

use proptest::prelude::*;

use super::{convert_bytes, utf16};
use crate::support::seeded;

fn saved_table() -> impl Strategy<Value = Vec<u8>> {
    let cell = prop_oneof![
        "-?[0-9]{1,4}([.,][0-9]{1,3})?(e-?[0-9])?",
        "(mM|uM|1/s|kJ/mol|nan|None|°C|log10|!Value|!Unit|!Scale|unit|value|d \\(mi\\)|t \\[s\\]|%|#|)",
        "[a-z é()=!\\[\\]]{0,6}",
        "\"([a-z,;\t\n]|\"\"){0,4}\"".prop_map(|quoted| quoted.replace([',', ';', '\t'], " ")),
    ];
    let row = prop_oneof![
        8 => prop::collection::vec(cell, 0..5),
        1 => "!!SBtab( Unit='(mM|x|)')?".prop_map(|title| vec![title]),
    ];
    (prop::collection::vec((row, "\n|\r\n|\r"), 0..12), "\t|,|;", 0..4, any::<bool>()).prop_map(
        |(rows, separator, encoding, ends_bare)| {
            let text: String =
                rows.iter().map(|(cells, end)| cells.join(&separator) + end).collect();
            // Only the last row may lack an end: two rows run together could leave a quote open.
            let text =
                if ends_bare { text.trim_end_matches(['\r', '\n']).to_owned() } else { text };
            match encoding {
                0 => format!("\u{feff}{text}").into_bytes(),
                1 => utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
                2 => text.chars().map(|latin| u8::try_from(latin).unwrap()).collect(),
                _ => text.into_bytes(),
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn with_nothing_to_convert_every_byte_stays(table in saved_table()) {
        prop_assert_eq!(convert_bytes(&table, &["-u", "candela"]), table);
    }

    #[test]
    fn converting_twice_changes_nothing_more(table in saved_table()) {
        let options = ["-u", "nM", "-u", "km", "-u", "ms"];
        let once = convert_bytes(&table, &options);
        prop_assert_eq!(once.is_empty(), table.is_empty());
        prop_assert_eq!(convert_bytes(&once, &options), once);
    }
}
