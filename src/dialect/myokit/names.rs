//! Myokit's own names of units.

use std::sync::LazyLock;

use crate::dialect::vocabulary::Vocabulary;

pub(in crate::dialect) static NAMES: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::new(include_str!("names.toml")));
