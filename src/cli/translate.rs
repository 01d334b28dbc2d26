//! `unitcalc translate`: a unit, or those of a file, as another tool writes them.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Value, json};

use super::file_error::fail_in;
use crate::console::{Console, Ending, Status};
use crate::diagnostic::{Diagnostic, Kind, Result, Severity};
use crate::dialect::xml::{Attribute, MAX_XML_BYTES, Tree};
use crate::dialect::{Dialect, Target, cellml, on_one_line, sbml};
use crate::display::{Excerpt, json};
use crate::eval::Catalog;
use crate::quantity::Unit;
use crate::registry::Fault;
use crate::session::{Session, Translation};
use crate::text::{Source, printable};

#[derive(Debug, Args)]
pub(super) struct Translate {
    /// The notation that the unit is in [default: that of -D, or native]
    #[arg(long, value_name = "NOTATION", ignore_case = true, value_parser = notations(is_read))]
    from: Option<Target>,

    /// The notation to write it in [required without --from; default: native]
    #[arg(long, value_name = "NOTATION", ignore_case = true, value_parser = notations(|_| true))]
    #[arg(required_unless_present = "from")]
    to: Option<Target>,

    /// The unit; with --from sbml or cellml, a file
    #[arg(required = true, value_name = "UNIT")]
    words: Vec<String>,
}

fn is_read(target: Target) -> bool {
    matches!(target, Target::Dialect(_) | Target::Sbml | Target::Cellml)
}

fn notations(allows: fn(Target) -> bool) -> impl TypedValueParser<Value = Target> {
    let allowed = Target::all().filter(|named| allows(named.1)).map(|named| named.0);
    PossibleValuesParser::new(allowed).try_map(|typed| {
        let named = Target::all().find(|named| named.0.eq_ignore_ascii_case(&typed));
        named.map(|named| named.1).ok_or("no such notation")
    })
}

impl Translate {
    /// A stored `dialect` setting has no say, so that a script means the same for everyone.
    pub(super) fn run(
        self,
        has_dialect_option: bool,
        session: &Session,
        console: &mut Console,
    ) -> Ending {
        let text = self.words.join(" ");
        let to = self.to.unwrap_or(Target::Dialect(Dialect::Native));
        let from = match self.from {
            Some(Target::Dialect(dialect)) => dialect,
            Some(format) => {
                return definitions(Path::new(&text), format, to, session, console);
            }
            None if has_dialect_option => session.settings().dialect,
            None => Dialect::Native,
        };
        let translation = match session.translate_between(&text, from, to) {
            Ok(translation) => translation,
            Err(error) => return console.fail(&error, Excerpt::typed(&text)),
        };
        if console.json {
            console.print_json(&object("input", &text, &translation))?;
        } else {
            writeln!(console.out, "{}", translation.text)?;
            for note in &translation.notes {
                console.report(note, note.place().map(|_| Excerpt::typed(&text)));
            }
        }
        Ok(Status::Success)
    }
}

fn object(key: &str, name: &str, Translation { unit, text, notes }: &Translation) -> Value {
    json!({
        key: name,
        "text": text,
        "si_value": json::number(unit.scale()),
        "dimension": json::dimension(unit.dimension()),
        "notes": json::notes(notes),
    })
}

/// The units that a file defines, and what is wrong with it beside them.
struct Defined<'a> {
    units: Vec<(Attribute<'a>, Result<Unit>)>,
    faults: Vec<Diagnostic>,
}

fn sbml_units<'a>(tree: &'a Tree, catalog: &Catalog) -> Result<Defined<'a>> {
    let document = sbml::Document::read(tree, catalog)?;
    let units =
        document.definitions().map(|it| (it.id, it.product().and_then(|product| product.unit())));
    let faults = document.definitions().flat_map(|it| &it.faults).chain(&document.faults);
    Ok(Defined { units: units.collect(), faults: faults.cloned().collect() })
}

fn cellml_units<'a>(tree: &'a Tree, path: &Path, catalog: &Catalog) -> Result<Defined<'a>> {
    let document = cellml::Document::read(tree, path, &mut cellml::Library::default(), catalog)?;
    let local = document.components.iter().flat_map(|(_, definitions)| &definitions.all);
    let units =
        document.definitions.all.iter().chain(local).map(|it| (it.name, it.unit())).collect();
    Ok(Defined { units, faults: document.faults })
}

/// One line for each definition of an SBML or CellML file. One that fails does not stop the others.
fn definitions(
    path: &Path,
    from: Target,
    to: Target,
    session: &Session,
    console: &mut Console,
) -> Ending {
    let source = Arc::new(Source::read(path, MAX_XML_BYTES)?);
    let tree = Tree::read(&source.text);
    let defined = tree.as_ref().map_err(Clone::clone).and_then(|tree| match from {
        Target::Cellml => cellml_units(tree, path, &session.catalog),
        _ => sbml_units(tree, &session.catalog),
    });
    let Defined { units, faults: mut remarks } = match defined {
        Ok(defined) => defined,
        Err(error) => return fail_in(&source, error, None, console),
    };
    if units.is_empty() {
        console.report(
            &Diagnostic::note(Kind::Definition, format!("{} defines no units", source.name)),
            None,
        );
    }
    let mut status = Status::Success;
    for (id, unit) in units {
        let translation = unit.and_then(|unit| session.write_for(to, unit, Some(id.text)));
        match translation {
            Ok(translation) if console.json => {
                console.print_json(&object("id", id.text, &translation))?;
            }
            Ok(Translation { text, notes, .. }) => {
                writeln!(
                    console.out,
                    "{}\t{}",
                    printable(id.text).replace('\t', " "),
                    on_one_line(&text)
                )?;
                remarks.extend(notes.into_iter().map(|note| note.at(id.span)));
            }
            Err(error) => status = fail_in(&source, error.at(id.span), Some(id.text), console)?,
        }
    }
    for remark in remarks {
        let diagnostic = remark.clone().with_severity(remark.severity().min(Severity::Warning));
        console.report_fault(&Fault { source: Some(source.clone()), diagnostic });
    }
    Ok(status)
}
