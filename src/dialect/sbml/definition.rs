//! One `unitDefinition`, read as a unit.

use super::attributes::{is_known, misspelt};
use super::edition::{Edition, is_kind};
use crate::diagnostic::{At, Diagnostic, Kind, Result};
use crate::dialect::product::Product;
use crate::dialect::sizes::{builtin, sized};
use crate::dialect::xml::{Attribute, Element};
use crate::eval::Catalog;
use crate::number::Number;
use crate::quantity::{ScaleKind, Unit};
use crate::text::{did_you_mean, nearest};

pub(crate) struct Definition<'a> {
    /// Empty, and placed at the element, if there is none.
    pub(crate) id: Attribute<'a>,
    pub(crate) name: Option<Attribute<'a>>,
    /// Breaches of the standard that leave the meaning clear.
    pub(crate) faults: Vec<Diagnostic>,
    /// Whether one of its kinds is `item`, which the product takes for a plain number.
    pub(crate) counts_items: bool,
    /// Nothing until the first `unit`.
    product: Option<Result<Product>>,
}

impl<'a> Definition<'a> {
    pub(super) fn read(element: Element<'a>, edition: Edition, catalog: &Catalog) -> Self {
        let (key, name) =
            if edition.level == 1 { ("name", None) } else { ("id", element.get("name")) };
        let id =
            element.get(key).unwrap_or(Attribute { name: key, text: "", span: element.span() });
        let is_valid = !id.text.starts_with(|first: char| first.is_ascii_digit())
            && id.text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let fault = |message: String| Some(Diagnostic::error(Kind::Definition, message));
        let fault = match id.text {
            "" => fault(format!("this definition has no `{key}`")),
            text if !is_valid => fault(format!("`{text}` is not a valid id")).map(|fault| {
                fault.hint("an id has only letters, digits and `_`, and no digit comes first")
            }),
            text if edition.kinds().any(|kind| kind == text) => {
                fault(format!("`{text}` is a kind, and cannot be defined again"))
            }
            _ => None,
        };
        let faults = fault.map(|fault| fault.at(id.span)).into_iter().collect();
        let mut definition = Self { id, name, faults, counts_items: false, product: None };
        for unit in element.walk(|inner| inner.name() == "unit") {
            definition.multiply(unit, edition, catalog);
        }
        definition
    }

    /// Whether it lists no unit. From Level 3 Version 2 on that is allowed, and means unknown.
    pub(crate) fn is_empty(&self) -> bool {
        self.product.is_none()
    }

    /// An error of the kind `Notation` is about valid SBML that we cannot take for a unit.
    pub(crate) fn product(&self) -> Result<Product> {
        self.product.clone().unwrap_or_else(|| {
            let message = format!("the definition of `{}` lists no unit", self.id.text);
            Err(Diagnostic::error(Kind::Definition, message).at(self.id.span))
        })
    }

    /// Takes in one `unit` element.
    fn multiply(&mut self, element: Element, edition: Edition, catalog: &Catalog) {
        let factor = self.factor(element, edition, catalog).at(element.span());
        self.product = Some(match (self.product.take(), factor) {
            (None, factor) => factor,
            (Some(Ok(product)), Ok(factor)) => {
                product.times(&factor, &Number::ONE).at(element.span())
            }
            (Some(Err(first)), Err(second)) => {
                self.faults.extend((second.kind() != Kind::Notation).then_some(second));
                Err(first)
            }
            (Some(Err(error)), _) | (_, Err(error)) => Err(error),
        });
    }

    fn number(
        &mut self,
        element: Element,
        name: &str,
        default: i32,
        edition: Edition,
    ) -> Result<Number> {
        let Some(value) = element.get(name) else {
            if edition.level >= 3 && name != "offset" {
                let fault =
                    Diagnostic::error(Kind::Definition, format!("Level 3 requires `{name}`"));
                self.faults
                    .push(fault.at(element.span()).hint(format!("add {name}=\"{default}\"")));
            }
            return Ok(default.into());
        };
        let number = Number::parse(value.text).at(value.span)?;
        let must_be_whole = name == "scale" || (name == "exponent" && edition.level < 3);
        if must_be_whole && number.to_integer().is_none() {
            let message = format!("`{name}` must be a whole number in Level {}", edition.level);
            self.faults.push(Diagnostic::error(Kind::Definition, message).at(value.span));
        }
        Ok(number)
    }

    fn factor(&mut self, element: Element, edition: Edition, catalog: &Catalog) -> Result<Product> {
        // With `exponant="-1"` the unit is not what the other attributes make it.
        if let Some(stray) = element.attributes().find(|attribute| !is_known(attribute.name)) {
            return Err(misspelt(element, stray));
        }
        let kind = element.get("kind");
        let kind =
            kind.ok_or_else(|| Diagnostic::error(Kind::Definition, "this unit has no `kind`"))?;
        if edition.kinds().all(|known| known != kind.text) {
            let fault = unknown_kind(kind, edition);
            if !is_kind(kind.text) {
                return Err(fault);
            }
            self.faults.push(fault);
        }
        self.counts_items |= kind.text == "item";
        let mut number = |name, default| self.number(element, name, default, edition);
        let exponent = number("exponent", 1)?;
        let size = Number::from(10).pow(&number("scale", 0)?)?.mul(&number("multiplier", 1)?)?;
        let offset = number("offset", 0)?;
        let place = |name| element.get(name).map_or(element.span(), |value| value.span);
        let unit = sized(kind.text, size, catalog).at(place("multiplier"))?;
        let unit = if offset.is_zero() {
            unit
        } else {
            shifted(&unit, &offset, catalog).at(place("offset"))?
        };
        Product::default().times(&Product::from(&unit), &exponent).at(place("exponent"))
    }
}

fn unknown_kind(kind: Attribute, edition: Edition) -> Diagnostic {
    let Edition { level, version } = edition;
    let message =
        format!("`{}` is not a unit kind of SBML Level {level} Version {version}", kind.text);
    let hint = did_you_mean(&nearest(kind.text, edition.kinds())).unwrap_or_else(|| {
        "a kind is a unit of the SI without a prefix; give the size as `scale` or `multiplier`"
            .into()
    });
    Diagnostic::error(Kind::UnknownName, message).at(kind.span).hint(hint)
}

/// The `offset` of Level 2 Version 1, which was withdrawn because tools disagreed on its meaning.
fn shifted(unit: &Unit, offset: &Number, catalog: &Catalog) -> Result<Unit> {
    let celsius = builtin("celsius", catalog)?;
    let is_kelvin =
        !unit.is_reading() && unit.dimension() == celsius.dimension() && unit.scale().is_one();
    if is_kelvin && matches!(celsius.scale_kind(), ScaleKind::Offset { zero, .. } if zero == offset)
    {
        return Ok(celsius);
    }
    Err(Diagnostic::error(Kind::Notation, "the only `offset` that is read is 273.15 on the kelvin")
        .hint("later editions of SBML have no offsets: convert the values to kelvins"))
}
