//! Other tools' notations for units: reading them, and writing them.
//!
//! A dialect is a folder with a grammar, a table of names and a printer. It joins the calculator
//! through [`Dialect::read`] and [`Dialect::write`], on which lines and answers are built.

mod line;
mod native;
pub(crate) mod neuron;
pub(crate) mod sbml;
mod sbtab;
mod terms;
mod tree;
mod vocabulary;

pub(crate) use terms::Reader;

use crate::diagnostic::{Diagnostic, Result};
use crate::eval::{Catalog, Context, Evaluation, Form, Outcome};
use crate::quantity::{Class, Label, Named, Unit};

/// A notation that lines are read and answered in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    Native,
    Neuron,
    Sbtab,
}

impl Dialect {
    pub(crate) const NAMED: [(&str, Self); 3] =
        [("native", Self::Native), ("neuron", Self::Neuron), ("sbtab", Self::Sbtab)];

    /// Reads a unit alone. The spans of errors and notes are within `text`.
    pub(crate) fn read(
        self,
        text: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Unit> {
        match self {
            Self::Native => native::read(text, catalog, notes),
            Self::Neuron => neuron::read(text, catalog, neuron::Convention::Standard, notes),
            Self::Sbtab => sbtab::read(text, catalog, notes),
        }
    }

    /// Writes a unit so that `reader` takes it for the same one, or says why that cannot be done.
    pub(crate) fn write(self, unit: &Unit, catalog: &Catalog, reader: Reader) -> Result<String> {
        match self {
            Self::Native => native::write(unit, catalog),
            Self::Neuron => neuron::write(unit, catalog, reader),
            Self::Sbtab => sbtab::write(unit, catalog, reader),
        }
    }

    /// Evaluates a line. The answer's unit prints in this dialect; what is kept for later lines
    /// stays native.
    pub(crate) fn line(self, context: Context, line: &str) -> Result<Evaluation> {
        let mut evaluation = match self {
            Self::Native => return context.line(line),
            Self::Neuron | Self::Sbtab => self.simple_line(context, line)?,
        };
        if let Outcome::Quantity(quantity, form) = &mut evaluation.outcome {
            let mut units = vec![&mut quantity.unit];
            match form {
                Form::Mixed(parts) => units.extend(parts),
                Form::Every(all) => units.extend(all.iter_mut().map(|each| &mut each.unit)),
                _ => {}
            }
            for unit in units.into_iter().filter(|unit| !unit.is_none()) {
                match self.write(unit, context.catalog, Reader::Person) {
                    Ok(text) => *unit = relabelled(unit, Label::new(&text), context.catalog),
                    Err(error) => {
                        let note =
                            vocabulary::remark(format!("the answer is written natively: {error}"));
                        tree::add_notes(&mut evaluation.notes, vec![note], 0);
                    }
                }
            }
        }
        Ok(evaluation)
    }
}

/// The same unit as one name that prints as `label`, so that every form of an answer shows it so.
fn relabelled(unit: &Unit, label: Label, catalog: &Catalog) -> Unit {
    let named = match unit.lone() {
        Some(named) if !unit.has(Class::Multiplier) => (**named).clone(),
        _ => Named {
            quantity: catalog.quantity_name(unit).map(|name| name.replace(' ', "_")),
            parts: Some(unit.clone()),
            ..Named::new(&label.text, unit.scale().clone(), unit.dimension().clone())
        },
    };
    Named { label, ..named }.into()
}
