//! Checks the equations of a Myokit model, as its `Model.check_units` does.

mod names;
mod outline;

use std::path::Path;
use std::sync::Arc;

use super::Checked;
use super::equations::{self, Builder, Language, Model, Operator, Purpose, Role, Value};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::myokit::{Token, TokenKind, statements, tokens};
use crate::eval::Catalog;
use crate::text::{MAX_FILE_BYTES, Source};
use names::{Names, Place};
use outline::{Assignment, Declaration, Outline, Owner};

/// `strict` is Myokit's strict mode, and otherwise its tolerant one holds.
pub(crate) fn check_file(path: &Path, strict: bool, catalog: &Catalog) -> Result<Checked> {
    let source = Arc::new(Source::read(path, MAX_FILE_BYTES)?);
    let text = &source.text;
    let statements = match statements(text) {
        Ok(statements) => statements,
        Err(_) if has_no_model(text) => return Ok(Checked::default()),
        Err(error) => return Ok(Checked::stopped(&source, error)),
    };
    let is_odd_blank =
        |token: &&Token| token.0 == TokenKind::Other && token.1.of(text).trim().is_empty();
    if let Some(&(_, blank)) = statements.iter().flatten().find(is_odd_blank) {
        let error = Diagnostic::error(Kind::Syntax, "Myokit cannot read this blank").at(blank);
        return Ok(Checked::stopped(&source, error.hint("replace it with a plain space")));
    }
    let mut model = Model::new(Language::Myokit { strict }, catalog);
    let outline = match Outline::read(&statements, &source, &mut model.faults) {
        Ok(outline) => outline,
        Err(limit) => return Ok(Checked::stopped(&source, limit)),
    };
    let names = Names::new(&outline, text, &mut model.faults);
    let mut reader = Reader { model, names: &names, text };
    reader.read(&outline);
    let (mut faults, coverage) = equations::check(&reader.model, &source);
    faults.extend(reader.model.faults.into_iter().map(|fault| (fault, None)));
    Ok(Checked::new(&source, faults, coverage))
}

/// A `.mmt` file may hold only a protocol or a script.
fn has_no_model(text: &str) -> bool {
    let segments = tokens(text).into_iter().filter(|token| token.0 == TokenKind::Segment);
    let names: Vec<&str> = segments.map(|token| token.1.of(text)).collect();
    matches!(names[..], ["[[protocol]]" | "[[script]]", ..]) && !names.contains(&"[[model]]")
}

struct Reader<'n, 'a> {
    model: Model<'a>,
    names: &'n Names<'a>,
    text: &'a str,
}

impl Reader<'_, '_> {
    /// The variables are declared in the outline's order, so that an index means the same in both.
    fn read(&mut self, outline: &Outline) {
        for variable in &outline.variables {
            let unit = match variable.unit {
                Some(span) => self.names.unit(span, &mut self.model),
                None if variable.is_garbled => Value::Unknown,
                None => self.model.units.undeclared(),
            };
            let role = Role::Declared(variable.unit.unwrap_or(variable.name));
            self.model.declare(variable.name.of(self.text), unit, role);
        }
        self.model.time = outline.time;
        for (arguments, function) in &outline.functions {
            let result = self.function(arguments, function);
            self.model.faults.extend(result.err());
        }
        for state in &outline.initial_values {
            let result = self.initial_value(state);
            self.model.faults.extend(result.err());
        }
        for (id, variable) in outline.variables.iter().enumerate() {
            let result = self.equation(id, variable);
            self.model.faults.extend(result.err());
        }
    }

    fn function(&mut self, arguments: &[Token], function: &Assignment) -> Result<()> {
        let (text, place) = (self.text, Place { names: self.names, owner: Owner::Model });
        let arguments = arguments.iter().filter(|token| token.0 == TokenKind::Name);
        let arguments = arguments.map(|token| token.1.of(text).into()).collect();
        let mut builder = Builder::new(&mut self.model, &place).with_arguments(arguments);
        let body = builder.infix(function.value, function.sign, text);
        // A function that cannot be read is still defined, so that its calls are no faults.
        let result = body
            .clone()
            .unwrap_or_else(|_| builder.apply(Operator::Unknown, "", &[], function.name));
        builder.define(function.name.of(text), result);
        body.map(drop)
    }

    /// Myokit checks no unit here, but an exponent may need the value.
    fn initial_value(&mut self, state: &Assignment) -> Result<()> {
        let place = Place { names: self.names, owner: Owner::Model };
        let mut builder = Builder::new(&mut self.model, &place);
        let variable = builder.name(state.name.of(self.text).into(), state.name);
        let subject = builder.subject(variable);
        let value = builder.infix(state.value, state.sign, self.text)?;
        builder.require_number(value)?;
        let origin = builder.finish(Purpose::InitialValue, value);
        if let Some((id, _)) = subject {
            self.model.variables[id].origin = Some(origin);
        }
        Ok(())
    }

    fn equation(&mut self, id: usize, variable: &Declaration) -> Result<()> {
        let Some(Assignment { sign, value, .. }) = variable.assignment else { return Ok(()) };
        let is_undeclared = matches!(self.model.variables[id].unit, Value::Undeclared);
        let place = Place { names: self.names, owner: Owner::Variable(id) };
        let mut builder = Builder::new(&mut self.model, &place);
        let mut left = builder.variable(id, variable.name);
        // The derivative of a state with no unit would come out as one per time.
        if variable.is_state && !is_undeclared {
            left = builder.rate_of(left, variable.name);
        }
        let right = builder.infix(value, sign, self.text)?;
        builder.require_number(right)?;
        let purpose = if builder.is_literal(right) { Purpose::Implied } else { Purpose::Equation };
        let origin = builder.equate(left, right, purpose);
        if !variable.is_state {
            self.model.variables[id].origin = Some(origin);
        }
        Ok(())
    }
}
