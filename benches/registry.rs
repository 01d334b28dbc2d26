//! What a user's registry adds to a one-shot run that uses one of its units.
//!
//!     cargo bench --bench registry

mod support;

use std::fmt::Write;
use std::fs;

const SIZES: [u32; 3] = [100, 1000, 10_000];

/// Half of the entries have the short form, and half the long one.
fn registry(entries: u32) -> String {
    let mut text = "[units]\n".to_owned();
    for number in 0..entries / 2 {
        let _ = writeln!(text, "crate_{number} = \"{} kg\"", number + 1);
    }
    for number in 0..entries / 2 {
        let _ = writeln!(
            text,
            "[units.load_{number}]\nvalue = \"40 crate_{number}\"\nsymbols = [\"ld{number}\"]\ndoc = \"A load of crates.\""
        );
    }
    text
}

fn main() {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let command = |entries: u32| {
        let config = folder.path().join(entries.to_string());
        let mut command = support::unitcalc(&config);
        if entries > 0 {
            fs::create_dir(&config)
                .and_then(|()| fs::write(config.join("units.toml"), registry(entries)))
                .expect("the registry is written");
        }
        command.arg(if entries > 0 { "3 ld7 to lb" } else { "960 kg to lb" });
        command
    };
    for entries in SIZES {
        let times = support::side_by_side(&mut [command(0), command(entries)], 300);
        let added = times[1].saturating_sub(times[0]);
        println!("{entries} entries add {added:.2?}: {:.2?} each", added / entries);
    }
}
