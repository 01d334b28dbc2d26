//! One `unit` element, and the names that CellML itself defines.

use super::NAMES;
use crate::diagnostic::{At, Diagnostic, Kind, Result};
use crate::dialect::product::Product;
use crate::dialect::sbml::KINDS;
use crate::dialect::sizes::{builtin, sized};
use crate::dialect::vocabulary::prefix_size;
use crate::dialect::xml::{Attribute, Element};
use crate::eval::Catalog;
use crate::number::Number;
use crate::text::{did_you_mean, nearest};

const ATTRIBUTES: [&str; 6] = ["units", "prefix", "exponent", "multiplier", "offset", "id"];

/// The names that need no definition: nearly those of SBML.
pub(super) fn standard_names(is_version_1: bool) -> impl Iterator<Item = &'static str> {
    let withdrawn = ["celsius", "liter", "meter"].into_iter().filter(move |_| is_version_1);
    KINDS.into_iter().filter(|kind| *kind != "item").chain(withdrawn)
}

/// What the `units` attribute of the element names.
pub(super) enum Stem<'a> {
    Standard(&'a str),
    Defined(&'a Product),
}

/// multiplier · (prefix · stem)^exponent
pub(super) fn factor(element: Element, stem: &Stem, catalog: &Catalog) -> Result<Product> {
    let is_stray = |it: &Attribute| !ATTRIBUTES.contains(&it.name) && !it.name.contains(':');
    if let Some(stray) = element.attributes().find(is_stray) {
        let message = format!("`unit` has no attribute `{}`", stray.name);
        let error = Diagnostic::error(Kind::UnknownName, message).at(element.name_span(stray));
        return Err(error.with_hints(did_you_mean(&nearest(stray.name, ATTRIBUTES))));
    }
    let number =
        |name| element.get(name).map_or(Ok(Number::ONE), |it| Number::parse(it.text).at(it.span));
    let (exponent, mut multiplier) = (number("exponent")?, number("multiplier")?);
    let mut size =
        element.get("prefix").map_or(Ok(Number::ONE), |it| prefix(it, catalog).at(it.span))?;
    // Taken together they may have a name: 60 seconds are a minute.
    if exponent.is_one() {
        size = size.mul(&std::mem::replace(&mut multiplier, Number::ONE))?;
    }
    let so_many = |size, name| sized(name, size, catalog).map(|unit| Product::from(&unit));
    let inner = match stem {
        Stem::Standard(name) => so_many(size, name)?,
        Stem::Defined(product) => so_many(size, "dimensionless")?.times(product, &Number::ONE)?,
    };
    so_many(multiplier, "dimensionless")?.times(&inner, &exponent)
}

/// CellML 1 has `deka` and CellML 2 `deca`, so these two are read and never written.
fn prefix_names() -> impl Iterator<Item = &'static str> {
    ["deca", "deka"].into_iter().chain(NAMES.prefixes())
}

fn prefix(Attribute { text, .. }: Attribute, catalog: &Catalog) -> Result<Number> {
    if prefix_names().any(|name| name == text) {
        return prefix_size(text, catalog);
    }
    let Ok(power) = text.parse::<i32>() else {
        let hint = did_you_mean(&nearest(text, prefix_names())).unwrap_or_else(|| {
            "a prefix is a name such as `milli`, or a whole power of ten".into()
        });
        return Err(
            Diagnostic::error(Kind::UnknownName, format!("`{text}` is not a prefix")).hint(hint)
        );
    };
    Number::from(10).pow(&power.into())
}

/// The `offset` of CellML 1, unless it is zero.
pub(super) fn offset(element: Element) -> Result<Option<Attribute>> {
    let Some(offset) = element.get("offset") else { return Ok(None) };
    Ok((!Number::parse(offset.text).at(offset.span)?.is_zero()).then_some(offset))
}

pub(super) fn standard(name: &str, catalog: &Catalog) -> Result<Product> {
    if name == "dimensionless" {
        return Ok(Product::default());
    }
    builtin(name, catalog).map(|unit| Product::from(&unit))
}
