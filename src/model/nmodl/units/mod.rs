//! Units as a model defines, uses and spells them.

mod speller;
mod table;
mod unit;
mod value;

pub(super) use table::{CONCENTRATION, UnitTable};
pub(super) use unit::Unit;
pub(super) use value::{Divergence, UnitPair, Value};
