//! Other tools' notations for units: reading them, and writing them.
//!
//! A dialect is a folder with a grammar, a table of names and a printer. It joins the calculator
//! through [`Dialect::read`] and [`Dialect::write`], on which lines and answers are built.

mod answer;
pub(crate) mod cellml;
mod latex;
mod line;
pub(crate) mod myokit;
mod native;
pub(crate) mod neuron;
mod product;
pub(crate) mod sbml;
mod sbtab;
mod sire;
mod sizes;
mod target;
mod terms;
mod tree;
mod vocabulary;
#[cfg(feature = "cli")]
pub(crate) mod xml;

pub(crate) use myokit::{Brackets, strip};
pub(crate) use product::Product;
pub(crate) use sizes::sized;
pub(crate) use target::{Target, in_every_notation, on_one_line};
pub(crate) use terms::Reader;
pub(crate) use vocabulary::MAX_SUGGESTED;

use crate::diagnostic::{Diagnostic, Result};
use crate::eval::{Catalog, Context, Evaluation};
use crate::quantity::Unit;

/// A notation that lines are read and answered in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    Native,
    Sire,
    Myokit,
    Sbtab,
    Neuron,
}

impl Dialect {
    pub(crate) const NAMED: [(&str, Self); 5] = [
        ("native", Self::Native),
        ("sire", Self::Sire),
        ("myokit", Self::Myokit),
        ("sbtab", Self::Sbtab),
        ("neuron", Self::Neuron),
    ];

    /// The preset that holds where none is set.
    pub(crate) fn preset(self) -> Option<&'static str> {
        (self == Self::Sire).then_some("akma")
    }

    /// The digits that the tool prints in C's `%g` style, if it does.
    pub(crate) fn general_digits(self) -> Option<i32> {
        (self == Self::Sire).then_some(6)
    }

    /// Reads a unit alone. The spans of errors and notes are within `text`.
    pub(crate) fn read(
        self,
        text: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Unit> {
        match self {
            Self::Native => native::read(text, catalog, notes),
            Self::Sire => sire::read(text, catalog, notes),
            Self::Myokit => myokit::read(text, catalog, notes),
            Self::Neuron => neuron::read(text, catalog, neuron::Convention::Standard, notes),
            Self::Sbtab => sbtab::read(text, catalog, notes),
        }
    }

    /// Writes a unit so that `reader` takes it for the same one, or says why that cannot be done.
    pub(crate) fn write(self, unit: &Unit, catalog: &Catalog, reader: Reader) -> Result<String> {
        match self {
            Self::Native => native::write(unit, false, catalog),
            Self::Sire => sire::write(unit, catalog, reader),
            Self::Myokit => myokit::write(unit, catalog, reader),
            Self::Neuron => neuron::write(unit, catalog, reader),
            Self::Sbtab => sbtab::write(unit, catalog, reader),
        }
    }

    /// What was written for a unit, in ASCII.
    pub(crate) fn in_ascii(self, text: &str, unit: &Unit, catalog: &Catalog) -> Result<String> {
        match self {
            Self::Native => native::write(unit, true, catalog),
            Self::Sire => Ok(sire::in_ascii(text)),
            Self::Myokit | Self::Sbtab | Self::Neuron => Ok(text.to_owned()),
        }
    }

    /// Evaluates a line. The answer's unit prints in this dialect; what is kept for later lines
    /// stays native.
    pub(crate) fn line(self, context: Context, line: &str) -> Result<Evaluation> {
        let mut evaluation = match self {
            Self::Native => return context.line(line),
            Self::Sire => self.simple_line(context, &sire::without_comments(line))?,
            Self::Myokit => myokit::line(context, line, |context| self.simple_line(context, line))?,
            Self::Sbtab | Self::Neuron => self.simple_line(context, line)?,
        };
        self.relabel(&mut evaluation, context.catalog);
        Ok(evaluation)
    }
}

#[cfg(test)]
mod tests;
