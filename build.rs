//! Compiles `units.toml` into static arrays, so that the program parses nothing at start-up.

#![allow(
    dead_code,
    reason = "the script shares these modules with the library, and needs only part of each"
)]

use std::error::Error;
use std::path::Path;
use std::{env, fs};

#[path = "src/registry/compile.rs"]
mod compile;
#[path = "src/registry/schema.rs"]
mod schema;
#[path = "src/registry/table.rs"]
mod table;
#[path = "src/text/similar.rs"]
mod text;

/// Links the program at a fixed address, which spares the loader thousands of relocations on each run.
fn link_without_relocations() {
    let is = |key: &str, value: &str| {
        env::var(key).is_ok_and(|values| values.split(',').any(|one| one == value))
    };
    if is("CARGO_CFG_TARGET_OS", "linux")
        && is("CARGO_CFG_TARGET_ENV", "gnu")
        && !is("CARGO_CFG_TARGET_FEATURE", "crt-static")
    {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    link_without_relocations();
    println!("cargo::rerun-if-changed=units.toml");
    let source = fs::read_to_string("units.toml")?;
    let located = |(place, message): compile::SchemaError| {
        format!("units.toml:{}: {message}", source[..place.start].matches('\n').count() + 1)
    };
    let (table, schema_errors) = compile::compile(&source).map_err(located)?;
    let faults = table.fields.iter().filter(|field| field.key == table::Key::Fault);
    let faults = faults.map(|field| (field.place[0] as usize..0, table.text(field).to_owned()));
    if let Some(fault) = schema_errors.into_iter().chain(faults).next() {
        return Err(located(fault).into());
    }
    let table::Table { text, records, fields, slots } = table;
    let code = format!(
        "Table {{ text: Cow::Borrowed({text:?}), records: Cow::Borrowed(&{records:?}), \
         fields: Cow::Borrowed(&{fields:?}), slots: Cow::Borrowed(&{slots:?}) }}"
    );
    let code = code
        .replace("Record { section: ", "Record { section: Section::")
        .replace("Field { key: ", "Field { key: Key::");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("builtin.rs"), code)?)
}
