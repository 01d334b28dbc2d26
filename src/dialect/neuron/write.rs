//! One of the calculator's units as NEURON writes it.

use std::sync::Arc;

use super::names::{self, BASE_NAMES};
use super::read::{Convention, as_neuron_has_it, built_in, is_same, power_of_ten, read};
use super::spelling::spell;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::terms::{Reader, cannot_express_scale};
use crate::eval::Catalog;
use crate::number::{Exponent, Number};
use crate::quantity::{Base, Class, Dimension, Factor, NamedUnit, Unit};

/// All that a float holds for sure.
const DIGITS: usize = 15;
/// How deep shorthands such as `mph` are opened.
const MAX_DEPTH: usize = 3;

/// A unit in parentheses. A mole counts as 1, as it does in NEURON's models: mM is `(milli/liter)`.
pub(crate) fn write(unit: &Unit, catalog: &Catalog, reader: Reader) -> Result<String> {
    if unit.is_reading() {
        return Err(cannot_express_scale("NEURON", unit, catalog));
    }
    let mut writing = Writing { catalog, reader, factor: Number::ONE, names: Vec::new() };
    let whole = |Factor { exponent: power, .. }: &Factor| power.to_integer().is_some();
    if unit.factors().iter().all(whole) {
        writing.unit(unit, 1, 0)?;
    } else {
        writing.in_base_units(unit, 1)?;
    }
    writing.finish(unit)
}

struct Writing<'a> {
    catalog: &'a Catalog,
    reader: Reader,
    factor: Number,
    names: Vec<(String, i32)>,
}

impl Writing<'_> {
    fn unit(&mut self, unit: &Unit, outer: i32, depth: usize) -> Result<()> {
        let mut factors = unit.factors().to_vec();
        let concentration = take_concentration(&mut factors)?;
        if let Some((size, power)) = concentration {
            self.concentration(&size, power * outer)?;
        }
        for Factor { named, exponent: power } in &factors {
            let power = power.mul(Exponent::new(outer.into(), 1)?)?.to_integer();
            self.named(named, power.ok_or_else(fractional)?, depth)?;
        }
        Ok(())
    }

    fn named(&mut self, named: &Arc<NamedUnit>, power: i32, depth: usize) -> Result<()> {
        let unit = Unit::from(named.clone());
        if named.class == Class::Multiplier {
            return self.scale(&named.scale, power);
        }
        if let Some(name) = self.name_for(named) {
            return self.push(&name, power);
        }
        if named.dimension == molarity()? {
            return self.concentration(&named.scale, power);
        }
        let coherent = self.catalog.coherent_unit(&unit).ok();
        let has_names =
            |other: &Unit| other.factors().iter().all(|part| self.name_for(&part.named).is_some());
        match named.parts.clone().or(coherent.filter(has_names)).filter(|_| depth < MAX_DEPTH) {
            Some(other) => {
                self.scale(&named.scale.div(other.scale())?, power)?;
                self.unit(&other, power, depth + 1)
            }
            None => self.in_base_units(&unit, power),
        }
    }

    /// A name that reads back as just this unit.
    fn name_for(&self, named: &Arc<NamedUnit>) -> Option<String> {
        let unit = Unit::from(named.clone());
        let prefix = named.prefix.as_ref().map_or("", |prefix| &prefix.0);
        let long = [prefix, &named.name].concat();
        let stems =
            names::spellings(&named.name).filter(|stem| prefix.is_empty() || stem.len() > 2);
        let mut candidates = names::preferred(&long)
            .map(str::to_owned)
            .into_iter()
            .chain(stems.map(|stem| [prefix, stem].concat()))
            .chain([long.clone()]);
        candidates.find(|name| {
            let is_typed = self.reader == Reader::Person && *name == named.name;
            let meaning = match built_in(name, self.catalog) {
                Ok(None) if is_typed => {
                    read(name, self.catalog, Convention::Own, &mut Vec::new()).ok()
                }
                meaning => meaning.ok().flatten(),
            };
            meaning.is_some_and(|meaning| is_same(&meaning, &unit))
        })
    }

    /// `size` is in mol/m³, which is one `milli/liter`.
    fn concentration(&mut self, size: &Number, power: i32) -> Result<()> {
        let fits = |decades: &i32| power_of_ten(decades + 3).is_ok_and(|ten| ten.equals(size));
        if let Some(prefix) = (-18..0).find(fits).and_then(names::prefix) {
            self.push(prefix, power)?;
        } else {
            self.scale(size, power)?;
            self.push("milli", power)?;
        }
        self.push("liter", -power)
    }

    fn in_base_units(&mut self, unit: &Unit, power: i32) -> Result<()> {
        let (scale, dimension) = as_neuron_has_it(unit)?;
        if dimension.powers().iter().any(|(_, power)| power.to_integer().is_none()) {
            return Err(fractional());
        }
        let powers = names::base_powers(&dimension).ok_or_else(|| {
            let quantity = self.catalog.describe(&dimension);
            Diagnostic::error(Kind::Notation, format!("NEURON has no unit of {quantity}"))
        })?;
        for (name, own) in BASE_NAMES.into_iter().zip(powers) {
            self.push(name, i32::from(own) * power)?;
        }
        self.scale(&scale, power)
    }

    fn scale(&mut self, number: &Number, power: i32) -> Result<()> {
        self.factor = self.factor.mul(&number.pow(&power.into())?)?;
        Ok(())
    }

    fn push(&mut self, name: &str, power: i32) -> Result<()> {
        let earlier = self.names.iter().position(|(earlier, _)| earlier == name);
        let at = earlier.unwrap_or_else(|| {
            self.names.push((name.to_owned(), 0));
            self.names.len() - 1
        });
        self.names[at].1 += power;
        if self.names[at].1.abs() > Exponent::LIMIT { Err(Exponent::too_large()) } else { Ok(()) }
    }

    fn finish(mut self, unit: &Unit) -> Result<String> {
        self.names.retain(|(_, power)| *power != 0);
        let above: Vec<_> = self.names.iter().filter(|(_, power)| *power > 0).cloned().collect();
        let liters = self.names.iter().position(|(name, power)| name == "liter" && *power < 0);
        let has_amount = !unit.dimension().exponent(Base::AMOUNT).is_zero();
        // `/liter` with nothing above the line is the molar, and must not stand for anything else.
        match (&above[..], liters) {
            ([(name, power)], Some(at))
                if has_amount
                    && name == "milli"
                    && self.names[at].1 == -power
                    && self.factor.equals(&power_of_ten(3 * power)?) =>
            {
                self.factor = Number::ONE;
                self.names.retain(|(name, _)| name != "milli");
            }
            ([], Some(at)) if self.reader == Reader::Tool => {
                self.names[at] = ("decimeter".to_owned(), 3 * self.names[at].1);
            }
            _ => {}
        }
        let factor = self.factor.to_f64();
        if !factor.is_normal() {
            return Err(Diagnostic::error(
                Kind::Notation,
                "the unit's size is beyond NEURON's numbers",
            ));
        }
        Ok(format!("({})", spell(factor, DIGITS, &self.names)))
    }
}

fn molarity() -> Result<Dimension> {
    Dimension::of(Base::AMOUNT).times(&Dimension::of(Base::named("m")), Exponent::whole(-3))
}

/// Takes out an amount and a volume that divide each other, and gives their quotient's size and power.
fn take_concentration(factors: &mut Vec<Factor>) -> Result<Option<(Number, i32)>> {
    let Some(amount) =
        factors.iter().position(|Factor { named, .. }| named.dimension.is(Base::AMOUNT))
    else {
        return Ok(None);
    };
    let Factor { named: moles, exponent: power } = factors[amount].clone();
    for (volume, Factor { named, exponent: own }) in factors.iter().enumerate() {
        let quotient = Unit::product([
            Factor::new(moles.clone(), Exponent::ONE),
            Factor::new(named.clone(), own.div(power)?),
        ])?;
        if let Some(power) =
            power.to_integer().filter(|_| molarity().is_ok_and(|it| it == *quotient.dimension()))
        {
            factors.remove(amount.max(volume));
            factors.remove(amount.min(volume));
            return Ok(Some((quotient.scale().clone(), power)));
        }
    }
    Ok(None)
}

fn fractional() -> Diagnostic {
    Diagnostic::error(Kind::Notation, "NEURON cannot express a fractional power")
}
