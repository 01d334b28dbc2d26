//! The form that a person would say an answer in, where that is not the one that scripts rely on.

use super::context::Context;
use super::ops::targets::with_best_prefix;
use super::value::Form;
use crate::number::{Number, Rounding};
use crate::quantity::{Base, Class, Quantity, Unit, UnitRole};
use crate::registry::{Key, Section};

/// The list of `[unit_lists]` that a duration is spread over.
const DURATION: &str = "dhms";
/// From this many of its largest unit on, nobody counts the seconds of a duration.
const MOST_DAYS: i32 = 100;

/// Whether the number is one that is easily said: from 1 up to 1000.
fn is_handy(number: &Number) -> bool {
    (0..3).contains(&number.magnitude())
}

impl Context<'_> {
    /// `worked` is the answer in the units that the arithmetic left, before any cancelled.
    pub(crate) fn also(&self, answer: &Quantity, worked: &Quantity) -> Option<(Quantity, Form)> {
        if answer.number.is_zero()
            || answer.number.deviation().is_some()
            || answer.unit.is_reading()
        {
            return None;
        }
        if answer.unit.is_gauge() {
            return self.catalog.measure_of(answer).map(|measure| (measure, Form::Plain));
        }
        // `4500 cents`.
        if answer.unit.is_currency() {
            let whole = answer.convert(&self.catalog.base_unit(answer.dimension()).ok()?).ok()?;
            return (whole.number.magnitude() >= 0).then_some((whole, Form::Plain));
        }
        if answer.dimension().is_none() {
            return as_ratio(answer, worked).map(|ratio| (ratio, Form::Plain));
        }
        self.as_duration(answer).or_else(|| Some((self.in_handy_unit(answer)?, Form::Plain)))
    }

    fn as_duration(&self, answer: &Quantity) -> Option<(Quantity, Form)> {
        let is_plain = answer.number.is_whole() && answer.number.magnitude() < 2;
        if !answer.dimension().is(Base::TIME) || (is_plain && answer.unit.as_single().is_some()) {
            return None;
        }
        let list = self.view().get(Section::UnitLists, DURATION)?.all(Key::Value);
        let mut units: Vec<Unit> = list.filter_map(|name| self.peek(name)).collect();
        let count = |unit: &Unit| Some(answer.convert(unit).ok()?.number.abs());
        let smallest = units.last()?;
        let whole =
            Quantity::new(count(smallest)?.round(Rounding::Nearest).ok()?, smallest.clone());
        if count(units.first()?)?.compare(&MOST_DAYS.into()).is_ge() {
            return None;
        }
        units.retain(|unit| count(unit).is_some_and(|count| count.magnitude() >= 0));
        let needed = units
            .iter()
            .position(|unit| whole.convert(unit).is_ok_and(|whole| whole.number.is_whole()))?;
        units.truncate(needed + 1);
        let is_new = units.len() > 1 || units[0].scale().compare(answer.unit.scale()).is_gt();
        is_new.then_some((answer.convert(&units[0]).ok()?, Form::Mixed(units)))
    }

    /// A common unit that only moves the decimal point; else, for a heap of units, the SI one.
    fn in_handy_unit(&self, answer: &Quantity) -> Option<Quantity> {
        let (unit, catalog) = (&answer.unit, self.catalog);
        let mut factors = unit.factors().iter();
        let is_rate = factors.len() == 2 && factors.any(|factor| factor.exponent.is_negative());
        let is_unwieldy = !(-1..4).contains(&answer.number.magnitude());
        if unit.factors().len() == 1 && !is_unwieldy {
            return None;
        }
        if !catalog.is_everyday(unit.dimension()) {
            return None;
        }
        let common = catalog.common_units(unit).ok()?;
        let is_heap = unit.factors().len() > 1
            && !is_rate
            && !catalog.is_customary(unit)
            && common.iter().all(|common| common.to_string() != unit.to_string());
        if !is_heap && !is_unwieldy {
            return None;
        }
        let moves_point = |other: &Unit| {
            let ratio = other.scale().div(unit.scale()).ok()?;
            let power = Number::from(10).pow(&ratio.magnitude().into()).ok()?;
            (ratio.equals(&power) && ratio.magnitude() % 3 == 0 && !other.is_reading())
                .then_some(())
        };
        let shifted = common.iter().filter(|other| moves_point(other).is_some());
        let shifted = shifted
            .filter_map(|other| answer.convert(other).ok())
            .find(|other| is_handy(&other.number));
        let coherent = || {
            let coherent = catalog.coherent_unit(unit).ok()?;
            let is_si = unit.as_single().is_some_and(|named| named.class == Class::Si);
            // Nobody says megagrams, megametres or kiloseconds.
            let is_base = [Base::MASS, Base::LENGTH, Base::TIME, Base::TEMPERATURE]
                .iter()
                .any(|base| unit.dimension().is(*base));
            let other =
                answer.convert(&coherent).ok().filter(|_| coherent.as_single().is_some())?;
            let other = if is_base { other } else { with_best_prefix(*self, other) };
            let is_everyday = other.unit.scale().magnitude().abs() <= 12;
            ((is_heap || is_si) && is_everyday && is_handy(&other.number)).then_some(other)
        };
        shifted.or_else(coherent)
    }
}

/// The number that a percentage has been multiplied to, or a small ratio in the units that were typed.
fn as_ratio(answer: &Quantity, worked: &Quantity) -> Option<Quantity> {
    if answer.unit.role().is_some_and(UnitRole::is_share) {
        return answer.convert(&Unit::NONE).ok();
    }
    let is_ratio = answer.unit.is_none()
        && worked.unit.factors().len() == 2
        && !worked.unit.has(Class::Constant)
        && !worked.number.is_one()
        && answer.number.magnitude() < -2
        && (-2..4).contains(&worked.number.magnitude());
    is_ratio.then(|| worked.clone())
}
