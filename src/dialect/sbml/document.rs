//! What an SBML file says about units: its definitions, and the places that name one.

use super::attributes::{self, REFERENCES};
use super::definition::Definition;
use super::edition::Edition;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::xml::{Attribute, Element, Tree};
use crate::eval::Catalog;

/// A model has unit ids of its own. A hierarchical file holds several.
pub(crate) struct Model<'a> {
    pub(crate) element: Element<'a>,
    pub(crate) definitions: Vec<Definition<'a>>,
    pub(crate) references: Vec<Attribute<'a>>,
}

pub(crate) struct Document<'a> {
    pub(crate) edition: Edition,
    pub(crate) models: Vec<Model<'a>>,
    /// A Version or an attribute that does not exist.
    pub(crate) faults: Vec<Diagnostic>,
}

impl<'a> Document<'a> {
    /// Reads a file of Levels 1 to 3, or definitions on their own, as we write them.
    /// A fault in one definition stays with that definition.
    pub(crate) fn read(tree: &'a Tree, catalog: &Catalog) -> Result<Self> {
        let root = tree.root().ok_or_else(|| not_sbml("it has no XML element").at(0..0))?;
        let mut faults = Vec::new();
        let edition = edition_of(root, &mut faults)?;
        let mut document = Self { edition, models: Vec::new(), faults };
        for model in root.walk(is_model) {
            document.add_model(model, root.namespace(), catalog);
        }
        if document.models.is_empty() {
            document.add_model(root, root.namespace(), catalog);
        }
        Ok(document)
    }

    pub(crate) fn definitions(&self) -> impl Iterator<Item = &Definition<'a>> {
        self.models.iter().flat_map(|model| &model.definitions)
    }

    /// `core` is the namespace of SBML itself. What a package or a tool calls `units` is its own.
    fn add_model(&mut self, element: Element<'a>, core: &str, catalog: &Catalog) {
        let mut references = Vec::new();
        for inner in element.subtree() {
            if inner.name() == "cn" {
                references.extend(inner.get_prefixed("units"));
            } else if inner.namespace() == core || is_model(inner) {
                for attribute in inner.attributes() {
                    self.faults.extend(attributes::fault(inner, attribute, self.edition));
                    references.extend(REFERENCES.contains(&attribute.name).then_some(attribute));
                }
            }
        }
        let is_definition =
            |inner: Element| inner.name() == "unitDefinition" && inner.namespace() == core;
        let definitions =
            element.walk(is_definition).chain(is_definition(element).then_some(element));
        let definitions =
            definitions.map(|it| Definition::read(it, self.edition, catalog)).collect();
        self.models.push(Model { element, definitions, references });
    }
}

fn is_model(element: Element) -> bool {
    matches!(element.name(), "model" | "modelDefinition")
}

fn not_sbml(cause: &str) -> Diagnostic {
    Diagnostic::error(Kind::Syntax, format!("this is not SBML: {cause}"))
}

/// A Version that does not exist is read as the latest of its Level.
fn edition_of(root: Element, faults: &mut Vec<Diagnostic>) -> Result<Edition> {
    let level = root.value("level").and_then(|text| text.parse::<u8>().ok());
    let first = match (root.name(), level) {
        ("listOfUnitDefinitions" | "unitDefinition", _) => return Ok(Edition::new(3, 2)),
        ("sbml", Some(level @ 1..=3)) => Edition::new(level, 1),
        ("sbml", _) => {
            return Err(Diagnostic::error(Kind::Syntax, "the `level` of SBML must be 1, 2 or 3")
                .at(root.get("level").map_or(root.span(), |level| level.span)));
        }
        (name, _) => {
            return Err(not_sbml(&format!("its first element is `{name}`")).at(root.span()));
        }
    };
    let Some(stated) = root.get("version") else { return Ok(first) };
    let (level, last) = (first.level, first.last_version());
    let version = stated.text.parse().ok().filter(|version| (1..=last).contains(version));
    if version.is_none() {
        let message = format!("Level {level} of SBML has no Version `{}`", stated.text);
        let error = Diagnostic::error(Kind::Syntax, message).at(stated.span);
        faults.push(error.hint(format!("the latest is {last}")));
    }
    Ok(Edition::new(level, version.unwrap_or(last)))
}
