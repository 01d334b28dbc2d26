//! NEURON's unit strings: `(m2-kg/sec2-coul)`.

mod grammar;
mod names;
mod spelling;

pub(crate) use grammar::{Factor, Product};
pub(crate) use names::{BASE_NAMES, customary, in_base_units, look_up, near};
pub(crate) use spelling::{rounded, spell};
