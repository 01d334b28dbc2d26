//! Compiles `units.toml` into static arrays, so that the program parses nothing at start-up.

#![allow(
    dead_code,
    reason = "the script shares these modules with the library, and needs only part of each"
)]

use std::error::Error;
use std::fmt::{self, Write};
use std::path::PathBuf;
use std::{env, fs};

#[path = "src/quantity/bases.rs"]
mod bases;
#[path = "src/registry/compile.rs"]
mod compile;
#[path = "build/link.rs"]
mod link;
#[path = "src/registry/schema.rs"]
mod schema;
#[path = "build/signatures.rs"]
mod signatures;
#[path = "src/registry/table.rs"]
mod table;
#[path = "src/text/similar.rs"]
mod text;

fn main() -> Result<(), Box<dyn Error>> {
    link::for_quick_start();
    println!("cargo::rerun-if-changed=units.toml");
    let source = fs::read_to_string("units.toml")?;
    let located = |(place, message): compile::SchemaError| {
        format!("units.toml:{}: {message}", source[..place.start].matches('\n').count() + 1)
    };
    let (table, schema_errors) = compile::compile(&source, schema::LAYOUTS).map_err(located)?;
    let faults = table.fields.iter().filter(|field| field.key == table::Key::Fault);
    let faults = faults.map(|field| (field.place[0] as usize..0, table.text(field).to_owned()));
    if let Some(fault) = schema_errors.into_iter().chain(faults).next() {
        return Err(located(fault).into());
    }
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(folder.join("builtin.rs"), as_rust(&table)?)?;
    let signatures: Vec<_> =
        signatures::of_quantities(&table).map(|it| it.map(Signature)).collect();
    Ok(fs::write(folder.join("signatures.rs"), format!("{signatures:?}"))?)
}

/// Prints as the library's type of this name is written.
#[derive(Debug)]
struct Signature(f64);

/// The expression that builds the table.
fn as_rust(table: &table::Table) -> Result<String, fmt::Error> {
    let mut code = String::new();
    writeln!(code, "Table {{ text: Cow::Borrowed({:?}), records: Cow::Borrowed(&[", table.text)?;
    for table::Record { section, fields } in &*table.records {
        writeln!(code, "Record {{ section: Section::{section:?}, fields: {fields:?} }},")?;
    }
    writeln!(code, "]), fields: Cow::Borrowed(&[")?;
    for table::Field { key, record, text, place } in &*table.fields {
        writeln!(
            code,
            "Field {{ key: Key::{key:?}, record: {record}, text: {text:?}, place: {place:?} }},"
        )?;
    }
    writeln!(code, "]), slots: Cow::Borrowed(&{:?}),", table.slots)?;
    writeln!(code, "sections: Cow::Borrowed(&{:?}) }}", table.sections)?;
    Ok(code)
}
