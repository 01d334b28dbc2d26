//! What an SBML file says about units: its definitions, and the places that name one.

use super::xml::{Element, Elements};
use super::{Attribute, Definition, Edition};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::Catalog;

pub(crate) const MAX_SBML_BYTES: u64 = 256 << 20;

/// The attributes whose value is a kind or the id of a definition.
const REFERENCES: [&str; 8] = [
    "units",
    "substanceUnits",
    "timeUnits",
    "volumeUnits",
    "areaUnits",
    "lengthUnits",
    "extentUnits",
    "spatialSizeUnits",
];

/// A model has unit ids of its own. A hierarchical file holds several.
#[derive(Default)]
pub(crate) struct Model<'a> {
    pub(crate) definitions: Vec<Definition<'a>>,
    pub(crate) references: Vec<Attribute<'a>>,
}

pub(crate) struct Document<'a> {
    pub(crate) edition: Edition,
    pub(crate) models: Vec<Model<'a>>,
}

/// Whether a text, or only the start of one, is SBML.
pub(crate) fn is_sbml(start: &str) -> bool {
    match Elements::new(start).next() {
        Ok(root) => root.is_some_and(|root| root.name == "sbml"),
        Err(_) => start.contains("<sbml"),
    }
}

impl<'a> Document<'a> {
    /// Reads a file of Levels 1 to 3, or definitions on their own, as we write them.
    /// A fault in one definition stays with that definition.
    pub(crate) fn read(text: &'a str, catalog: &Catalog) -> Result<Self> {
        let mut elements = Elements::new(text);
        let mut next = elements.next()?;
        let edition = edition_of(next.as_ref())?;
        let (mut models, mut model) = (Vec::new(), Model::default());
        // Notes and annotations may hold any XML, even pieces of SBML.
        let mut skipped_below = usize::MAX;
        let mut definition_depth = usize::MAX;
        while let Some(element) = next {
            next = elements.next()?;
            if element.depth > skipped_below {
                continue;
            }
            skipped_below = usize::MAX;
            if element.depth <= definition_depth {
                definition_depth = usize::MAX;
            }
            match element.name {
                "notes" | "annotation" | "annotations" => skipped_below = element.depth,
                "model" | "modelDefinition" => models.push(std::mem::take(&mut model)),
                "unitDefinition" => {
                    definition_depth = element.depth;
                    model.definitions.push(Definition::open(&element, edition));
                }
                "unit" if element.depth > definition_depth => {
                    if let Some(definition) = model.definitions.last_mut() {
                        definition.multiply(&element, edition, catalog);
                    }
                }
                _ => {}
            }
            model.references.extend(references(&element));
        }
        models.push(model);
        Ok(Self { edition, models })
    }

    pub(crate) fn definitions(&self) -> impl Iterator<Item = &Definition<'a>> {
        self.models.iter().flat_map(|model| &model.definitions)
    }
}

fn references<'a>(element: &Element<'a>) -> impl Iterator<Item = Attribute<'a>> {
    let is_reference = |name: &str| {
        REFERENCES.contains(&name) || (element.name == "cn" && name.ends_with(":units"))
    };
    element.attributes.iter().filter(move |(name, _)| is_reference(name)).map(|&(_, value)| value)
}

fn edition_of(root: Option<&Element>) -> Result<Edition> {
    let not_sbml =
        |cause: &str| Diagnostic::error(Kind::Syntax, format!("this is not SBML: {cause}"));
    let root = root.ok_or_else(|| not_sbml("it has no XML element").at(0..0))?;
    let number = |name| root.get(name).and_then(|value| value.text.parse::<u8>().ok());
    match (root.name, number("level")) {
        ("listOfUnitDefinitions" | "unitDefinition", _) => Ok(Edition { level: 3, version: 2 }),
        ("sbml", Some(level @ 1..=3)) => {
            Ok(Edition { level, version: number("version").unwrap_or(1) })
        }
        ("sbml", _) => {
            Err(Diagnostic::error(Kind::Syntax, "the `level` of SBML must be 1, 2 or 3")
                .at(root.get("level").map_or(root.span, |level| level.span)))
        }
        (name, _) => Err(not_sbml(&format!("its first element is `{name}`")).at(root.span)),
    }
}
