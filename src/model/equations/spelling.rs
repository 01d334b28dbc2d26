//! Writes a unit as the modeller would: by a spelling that the model has, or else in its own names.

use std::sync::Arc;

use super::units::{Language, Unit, Units, is_zero};
use crate::dialect::neuron::rounded;
use crate::dialect::{Dialect, Reader, sized};
use crate::number::Number;
use crate::quantity::NamedUnit;

/// Enough to show any factor that is too far from 1 to pass.
pub(super) const DIGITS: usize = 9;

impl<'a> Units<'a> {
    /// The model's own spelling of a unit, if it has one.
    pub(super) fn example(&self, unit: &Unit) -> Option<&(&'a str, Unit)> {
        let typed = self.examples.iter().find(|example| example.1 == *unit);
        typed.or_else(|| self.examples.iter().find(|example| self.are_same(&example.1, unit)))
    }

    /// A unit as it follows "is".
    pub(crate) fn described(&self, unit: &Unit) -> String {
        if self.is_one(unit) {
            "dimensionless".to_owned()
        } else {
            format!("in {}", self.spelled(unit))
        }
    }

    /// A unit as the modeller would write it.
    pub(super) fn spelled(&self, unit: &Unit) -> String {
        match (self.example(unit), self.language) {
            // An id of SBML need not say what it means.
            (Some((id, unit)), Language::Sbml { .. }) => match self.product(unit) {
                product if product == *id => product,
                product => format!("{id} ({product})"),
            },
            (Some((text, _)), _) => (*text).to_owned(),
            (None, _) => match self.decades(unit).filter(|_| unit.powers.len() > 2) {
                Some(decades) => self.product(&Unit { decades, ..Unit::default() }),
                None => self.product(unit),
            },
        }
    }

    fn product(&self, unit: &Unit) -> String {
        self.written(unit, |name| self.label(name))
    }

    fn written<'l>(&self, unit: &Unit, label: impl Fn(usize) -> &'l str) -> String {
        let side = |sign: f64| {
            let powers = unit.powers.iter().filter(move |power| power.1 * sign > 0.0);
            powers.map(|&(name, power)| match rounded(power.abs(), DIGITS).as_str() {
                "1" => label(name).to_owned(),
                power => format!("{}^{power}", label(name)),
            })
        };
        let number = (!is_zero(unit.decades)).then(|| rounded(10_f64.powf(unit.decades), DIGITS));
        let leading = number.clone().filter(|_| !self.language.is_myokit());
        let above: Vec<_> = leading.into_iter().chain(side(1.0)).collect();
        let above = if above.is_empty() { "1".to_owned() } else { above.join("*") };
        let product = [above].into_iter().chain(side(-1.0)).collect::<Vec<_>>().join("/");
        match (self.language.is_myokit(), number) {
            (true, Some(number)) => format!("[{product} ({number})]"),
            (true, None) => format!("[{product}]"),
            (false, _) => product,
        }
    }

    /// `unit` as `present` with another prefix, if the model has no spelling for it: `mS/cm^2`.
    pub(super) fn with_other_prefix(&self, present: &Unit, unit: &Unit) -> Option<String> {
        let decades = self.decades(&unit.over(present)).filter(|_| self.example(unit).is_none())?;
        let factor = Number::parse(&format!("1e{}", rounded(decades, DIGITS))).ok()?;
        present.powers.iter().filter(|power| is_zero(power.1 - 1.0)).find_map(|&(changed, _)| {
            let named = &self.names[changed].named;
            let size =
                factor.mul(named.prefix.as_ref().map_or(&Number::ONE, |prefix| &prefix.1)).ok()?;
            let other = sized(&named.name, size, self.catalog).ok()?;
            let is_right = |other: &&Arc<NamedUnit>| {
                named.scale.mul(&factor).is_ok_and(|it| it == other.scale)
            };
            let label = self.label_of(other.as_single().filter(is_right)?);
            Some(
                self.written(
                    present,
                    |name| if name == changed { &label } else { self.label(name) },
                ),
            )
        })
    }

    fn label(&self, name: usize) -> &str {
        let name = &self.names[name];
        name.label.get_or_init(|| self.label_of(&name.named))
    }

    fn label_of(&self, named: &Arc<NamedUnit>) -> String {
        let write = || Dialect::Myokit.write(&named.clone().into(), self.catalog, Reader::Tool);
        match self.language.is_myokit().then(write) {
            Some(Ok(text)) => text.trim_matches(['[', ']']).to_owned(),
            _ => named.label.ascii.clone(),
        }
    }
}
