//! Counts as people read them.

use std::fmt::Display;

/// `1 entry`, `2 entries`.
pub(crate) fn counted(count: impl Display, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}
