//! The sizes of kinds and scales, which reading and writing both need.

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::{Catalog, LookupScope};
use crate::number::Number;
use crate::quantity::Unit;

pub(super) fn builtin(name: &str, catalog: &Catalog) -> Result<Unit> {
    catalog.word(name, LookupScope::Builtin)?.ok_or_else(|| {
        Diagnostic::error(Kind::UnknownName, format!("`{name}` is not a built-in unit"))
    })
}

pub(super) fn power_of_ten(number: &Number) -> Option<i32> {
    let power = number.magnitude();
    Number::from(10).pow(&power.into()).is_ok_and(|ten| ten == *number).then_some(power)
}
