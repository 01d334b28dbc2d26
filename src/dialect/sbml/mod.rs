//! SBML's `unitDefinition`: a product of (multiplier · 10^scale · kind)^exponent.

mod attributes;
mod definition;
mod document;
mod edition;
mod write;

pub(crate) use definition::Definition;
pub(crate) use document::{Document, Model};
pub(crate) use edition::Edition;
pub(super) use edition::KINDS;
pub(crate) use write::{UnitList, id_of, is_free_id, write};
