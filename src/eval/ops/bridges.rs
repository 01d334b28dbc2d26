//! Conversions between dimensions: `via`, and the registry's equivalences.

use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::eval::env::Env;
use crate::eval::error::{Cause, EvalResult};
use crate::eval::note::{Guess, Remark};
use crate::eval::value::Amount;
use crate::number::{Exponent, Number};
use crate::quantity::{Base, Dimension, Quantity, Unit};
use crate::registry::Key;

const MAX_BRIDGES: usize = 5;
const MAX_WAYS_SHOWN: usize = 3;
/// About what it takes to go through the equivalences.
const EQUIVALENCE_STEPS: usize = 200;
const POWERS: [i16; 9] = [0, 1, -1, 2, -2, 3, -3, 4, -4];

/// Every choice of small powers that turns `source`, or its inverse, into `target`. The first
/// power of each is the source's.
fn fits(source: &Dimension, bridges: &[Amount], target: &Dimension) -> Result<Vec<Vec<i16>>> {
    let mut partial = vec![(vec![1], source.clone()), (vec![-1], source.inverse())];
    for bridge in bridges {
        let mut longer = Vec::with_capacity(partial.len() * POWERS.len());
        for (powers, dimension) in &partial {
            for power in POWERS {
                longer.push((
                    [&powers[..], &[power]].concat(),
                    dimension.clone().times(bridge.quantity.dimension(), Exponent::whole(power))?,
                ));
            }
        }
        partial = longer;
    }
    let is_mere_inverse =
        |powers: &[i16]| powers[0] < 0 && powers[1..].iter().all(|&power| power == 0);
    partial.retain(|(powers, dimension)| {
        dimension.without(Base::ANGLE) == target.without(Base::ANGLE) && !is_mere_inverse(powers)
    });
    Ok(partial.into_iter().map(|(powers, _)| powers).collect())
}

/// The source times the powers of the bridges that give it the target's dimension.
pub(in crate::eval) fn via(
    env: &mut Env,
    source: &Amount,
    (unit, target): (&Unit, Span),
    bridges: &[Amount],
) -> EvalResult<Amount> {
    let span = bridges.iter().map(|bridge| bridge.span).reduce(Span::join).unwrap_or(target);
    if bridges.len() > MAX_BRIDGES {
        let message = format!("`via` takes at most {MAX_BRIDGES} quantities");
        return Err(Diagnostic::error(Kind::Limit, message).at(span).into());
    }
    env.spend(bridges.iter().fold(2, |trials, _| trials * POWERS.len()))?;
    let sides = [source.quantity.dimension(), unit.dimension()];
    let mut found = fits(sides[0], bridges, sides[1])?;
    // A plain number fits just as well upside down, which nobody means.
    if found.iter().any(|powers| powers[0] > 0)
        && sides.iter().any(|side| side.without(Base::ANGLE).is_none())
    {
        found.retain(|powers| powers[0] > 0);
    }
    let amounts = || [source].into_iter().chain(bridges);
    let way = |powers: &Vec<i16>| amounts().map(|amount| amount.span).zip(powers.clone()).collect();
    let [powers] = &found[..] else {
        found.sort_by_key(|powers| powers.iter().map(|power| power.abs()).sum::<i16>());
        let (from, to, ways) = (
            source.unit().clone(),
            unit.clone(),
            found.iter().take(MAX_WAYS_SHOWN).map(way).collect(),
        );
        return Err(Cause::Bridges { from, to, target, ways }.at(span));
    };
    let mut product = Quantity::from(Number::ONE);
    for (Amount { quantity, .. }, &power) in amounts().zip(powers) {
        let absolute = if quantity.unit.is_reading() {
            &quantity.convert(&env.context.catalog.base_unit(quantity.dimension())?)?
        } else {
            quantity
        };
        product = product.checked_mul(&absolute.pow(Exponent::whole(power))?)?;
    }
    env.remark(span, Remark::Bridged(way(powers)));
    Ok(Amount::new(product, source.span))
}

pub(super) fn by_equivalence(
    env: &mut Env,
    source: &Amount,
    target: &Unit,
) -> Result<Option<Quantity>> {
    let (catalog, from) = (env.context.catalog, source.quantity.simplified()?.unit);
    env.spend(EQUIVALENCE_STEPS)?;
    let Some((entry, is_forward)) = catalog.equivalence(&from, target, env.context.lookup)? else {
        return Ok(None);
    };
    let text = entry.get(Key::Factor).or(entry.get(Key::Product)).unwrap_or_default();
    let link =
        catalog.field(entry, text).map_err(|fault| fault.diagnostic.unplaced())?.base_value()?;
    let amount = source.quantity.base_value()?;
    let value = match (entry.has(Key::Product), is_forward) {
        (true, _) => link.div(&amount),
        (false, true) => amount.mul(&link),
        (false, false) => amount.div(&link),
    }?;
    let unexplained = || format!("converted by the equivalence `{}`", entry.name());
    env.guess(
        source.span,
        Guess::Equivalence(entry.get(Key::Doc).map_or_else(unexplained, str::to_owned)),
    );
    Quantity::from_base_value(&value, target).map(Some)
}
