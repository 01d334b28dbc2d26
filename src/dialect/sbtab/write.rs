//! Writes units as SBtab tables have them.

use super::names::NAMES;
use crate::diagnostic::Result;
use crate::dialect::terms::{Reader, Speller, Terms};
use crate::eval::Catalog;
use crate::number::Exponent;
use crate::quantity::Unit;

pub(in crate::dialect) fn write(unit: &Unit, catalog: &Catalog, reader: Reader) -> Result<String> {
    Speller { vocabulary: &NAMES, catalog, reader }.without_factor(unit, |terms| Ok(spell(terms)))
}

fn spell(terms: &Terms) -> String {
    let [above, below] = terms.sides(|name, power| match power.to_integer() {
        _ if power == Exponent::ONE => name.to_owned(),
        Some(whole) => format!("{name}^{whole}"),
        None => format!("{name}^({power})"),
    });
    let above = if above.is_empty() { "1".to_owned() } else { above.join("*") };
    match &below[..] {
        [] => above,
        [only] => format!("{above}/{only}"),
        _ => format!("{above}/({})", below.join("*")),
    }
}
