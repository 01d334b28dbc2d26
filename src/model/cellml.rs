//! Checks the equations and connections of a CellML model.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::equations::{
    self, Builder, Language, Model, Origin, Purpose, Role, Scope, Value, VariableId,
};
use super::{Checked, Coverage};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::dialect::cellml::{Definitions, Document, Library, Products};
use crate::dialect::xml::{Attribute, Element, MAX_XML_BYTES, Tree};
use crate::eval::Catalog;
use crate::text::Source;

pub(crate) fn check_file(path: &Path, catalog: &Catalog) -> Result<Checked> {
    let source = Arc::new(Source::read(path, MAX_XML_BYTES)?);
    let checked = Tree::read(&source.text).and_then(|tree| {
        let document = Document::read(&tree, path, &mut Library::default(), catalog)?;
        let model = read(&document, catalog);
        let (mut faults, coverage) = equations::check(&model, &source);
        let coverage = Coverage { imported: document.imported_components.len(), ..coverage };
        faults.extend(document.faults.iter().chain(&model.faults).map(|it| (it.clone(), None)));
        Ok(Checked::new(&source, faults, coverage))
    });
    Ok(checked.unwrap_or_else(|error| Checked::stopped(&source, error)))
}

fn read<'a>(document: &'a Document<'a>, catalog: &'a Catalog) -> Model<'a> {
    let mut model = Model::new(Language::Cellml, catalog);
    for definition in &document.definitions.all {
        definition.product().map(|product| model.units.enter(product, Some(definition.name.text)));
    }
    let imported = document.imported_components.iter().map(|(name, it)| (*name, it.as_deref()));
    let mut components = Components { declared: HashMap::default(), imported: imported.collect() };
    for (element, definitions) in &document.components {
        let mut component =
            Component { definitions, outer: &document.definitions, variables: HashMap::default() };
        component.read(*element, &mut model);
        components.declared.insert(element.value("name").unwrap_or_default(), component.variables);
    }
    let connections = document.model.all("connection");
    let links =
        connections.flat_map(|it| connect(it, &mut components, &mut model)).collect::<Vec<_>>();
    share_values(&links, &mut model);
    model
}

struct Component<'a> {
    definitions: &'a Definitions<'a>,
    outer: &'a Definitions<'a>,
    variables: HashMap<&'a str, VariableId>,
}

impl<'a> Component<'a> {
    fn read(&mut self, element: Element<'a>, model: &mut Model<'a>) {
        for variable in element.all("variable") {
            let Some(name) = variable.get("name") else { continue };
            let units = variable.get("units");
            let unit = self.unit(units, name.span, model);
            let id = model.declare(name.text, unit, Role::Declared(units.unwrap_or(name).span));
            let value = variable.value("initial_value").and_then(|text| text.parse().ok());
            model.variables[id].origin = value.map(Origin::Number);
            if *self.variables.entry(name.text).or_insert(id) != id {
                let error = Diagnostic::error(
                    Kind::Definition,
                    format!("`{}` is declared twice", name.text),
                );
                model.faults.push(error.at(name.span));
            }
        }
        for variable in element.all("variable") {
            self.initial_value(variable, model);
        }
        for part in element.children() {
            if part.name() == "reset" {
                self.reset(part, model);
            } else if part.name() == "math" {
                part.children().for_each(|equation| self.equation(equation, model));
            } else if part.name() == "reaction" {
                let formulas = part.walk(|inner| inner.name() == "math");
                formulas
                    .flat_map(Element::children)
                    .for_each(|equation| self.equation(equation, model));
            }
        }
    }

    /// An initial value may name another variable, which must have the same dimension.
    fn initial_value(&self, variable: Element<'a>, model: &mut Model<'a>) {
        let [own, source] = ["name", "initial_value"].map(|attribute| {
            let name = variable.get(attribute)?;
            let id = *self.variables.get(name.text)?;
            Some((id, name.span, model.variables[id].unit.known()?.clone()))
        });
        if let Some((own, source)) = own.zip(source)
            && !model.units.dimension(&own.2.times(&source.2, -1.0)).is_empty()
        {
            let mut builder = Builder::new(model, self);
            let (left, right) =
                (builder.variable(own.0, own.1), builder.variable(source.0, source.1));
            builder.equate(left, right, Purpose::Implied);
        }
    }

    fn equation(&self, element: Element<'a>, model: &mut Model<'a>) {
        let is_wrapped = element.name() == "semantics";
        let element = element.children().next().filter(|_| is_wrapped).unwrap_or(element);
        let mut builder = Builder::new(model, self);
        match element.children().collect::<Vec<_>>()[..] {
            [head, left, right] if head.name() == "eq" => {
                let [left, right] = [left, right].map(|side| builder.mathml(side));
                let subject = builder.subject(left);
                let origin = builder.equate(left, right, Purpose::Equation);
                // The initial value of a state is no constant.
                if let Some((id, is_state)) = subject {
                    model.variables[id].origin = (!is_state).then_some(origin);
                }
            }
            _ => {
                let node = builder.mathml(element);
                builder.finish(Purpose::Equation, node);
            }
        }
    }

    /// When one variable reaches a value, another is set to one.
    fn reset(&self, reset: Element<'a>, model: &mut Model<'a>) {
        for (variable, value) in [("test_variable", "test_value"), ("variable", "reset_value")] {
            let math = reset.child(value).and_then(|it| it.child("math"));
            if let Some((name, math)) = reset.get(variable).zip(math) {
                let mut builder = Builder::new(model, self);
                let (left, right) =
                    (builder.name(name.text.into(), name.span), builder.mathml(math));
                builder.equate(left, right, Purpose::Equation);
            }
        }
    }
}

impl<'a> Scope<'a> for Component<'a> {
    fn variable(&self, name: &str, span: Span, model: &mut Model<'a>) -> Option<VariableId> {
        let found = self.variables.get(name).copied();
        if found.is_none() {
            model.report_unknown(name, span, self.variables.keys().map(ToString::to_string));
        }
        found
    }

    fn unit(&self, spelling: Option<Attribute<'a>>, span: Span, model: &mut Model<'a>) -> Value {
        let lacking = || {
            let error = Diagnostic::error(Kind::Definition, "this has no `units`").at(span);
            error.hint("in CellML every variable and number has them, if only `dimensionless`")
        };
        let (faults, catalog) = (model.faults.len(), model.units.catalog);
        let product = spelling.ok_or_else(lacking);
        match product
            .and_then(|name| self.definitions.look_up(name, Some(self.outer), faults, catalog))
        {
            Ok(Some(product)) => return model.units.enter(&product, spelling.map(|it| it.text)),
            Ok(None) => {}
            Err(error) => model.faults.push(error),
        }
        Value::Unknown
    }
}

/// The variables that a connection can name.
struct Components<'a> {
    declared: HashMap<&'a str, HashMap<&'a str, VariableId>>,
    /// Their variables are declared only when named, as one component may be imported many times.
    /// Nothing stands for one whose file cannot be read.
    imported: HashMap<&'a str, Option<&'a Products>>,
}

impl<'a> Components<'a> {
    fn variable(
        &mut self,
        component: Attribute<'a>,
        name: Attribute<'a>,
        model: &mut Model<'a>,
    ) -> Option<VariableId> {
        let declared = self.declared.get(component.text);
        if let Some(&id) = declared.and_then(|variables| variables.get(name.text)) {
            return Some(id);
        }
        match (self.imported.get(component.text), declared) {
            (Some(&variables), _) => {
                let Some(product) = variables?.get(name.text) else {
                    model.report_unknown(name.text, name.span, variables?.keys().cloned());
                    return None;
                };
                let unit =
                    product.as_ref().map_or(Value::Unknown, |it| model.units.enter(it, None));
                let id = model.declare(name.text, unit, Role::Derived);
                self.declared.entry(component.text).or_default().insert(name.text, id);
                return Some(id);
            }
            (None, Some(variables)) => {
                model.report_unknown(
                    name.text,
                    name.span,
                    variables.keys().map(ToString::to_string),
                );
            }
            (None, None) => {
                let message = format!("unknown component `{}`", component.text);
                model.faults.push(Diagnostic::error(Kind::UnknownName, message).at(component.span));
            }
        }
        None
    }
}

/// Requires one dimension of each pair of variables in a connection, and gives the pairs.
fn connect<'a>(
    connection: Element<'a>,
    components: &mut Components<'a>,
    model: &mut Model<'a>,
) -> Vec<[VariableId; 2]> {
    // CellML 1 names the components in an element of their own.
    let ends = connection.child("map_components").unwrap_or(connection);
    let mut links = Vec::new();
    for pair in connection.all("map_variables") {
        let mut end = |component, variable| {
            let (component, name) = (ends.get(component)?, pair.get(variable)?);
            let id = components.variable(component, name, model)?;
            Some((id, format!("{}.{}", component.text, name.text), name.span))
        };
        let ends = end("component_1", "variable_1").zip(end("component_2", "variable_2"));
        let Some((one, other)) = ends else { continue };
        links.push([one.0, other.0]);
        model.connect([other, one]);
    }
    links
}

/// Gives each variable the value of one that it is connected to, should an exponent need it.
fn share_values(links: &[[VariableId; 2]], model: &mut Model) {
    let mut neighbours = vec![Vec::new(); model.variables.len()];
    for &[one, other] in links {
        neighbours[one].push(other);
        neighbours[other].push(one);
    }
    let mut valued: Vec<_> =
        (0..neighbours.len()).filter(|&id| model.variables[id].origin.is_some()).collect();
    while let Some(id) = valued.pop() {
        for &next in &neighbours[id] {
            if model.variables[next].origin.is_none() {
                model.variables[next].origin = model.variables[id].origin;
                valued.push(next);
            }
        }
    }
}
