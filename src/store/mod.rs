//! The user's files on disk.

mod change;
mod document;
mod editor;
mod history;
mod links;
mod load;
mod lock;
mod misplaced;
mod paths;
mod rates;
mod replace;
mod save;
mod state;
mod templates;
mod variables;
mod write;

pub(crate) use change::Change;
pub(crate) use history::{History, Record};
pub(crate) use links::link_chain;
pub(crate) use load::{Stamp, Store, UserFile};
pub(crate) use rates::{HeldRates, import_rates, rates};
pub(crate) use replace::{Replacement, replace, replacement, sweep};
pub(crate) use state::usual_sheet;
pub(crate) use variables::{Kept, KeptValue, VariableFile};
pub(crate) use write::unwritable;
