//! The settings as they are on disk.

use crate::registry::Fault;
use crate::session::{Session, Settings};
use crate::store::Store;

/// The settings that `config.toml` gives, with no options on top.
pub(super) fn stored_settings(store: &Store, like: &Session, faults: &mut Vec<Fault>) -> Settings {
    let mut session = Session::with_registry(like.catalog.registry.clone());
    session.rates = like.rates.clone();
    store.load_settings(&mut session, faults);
    session.settings().clone()
}
