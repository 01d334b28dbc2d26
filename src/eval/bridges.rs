//! Conversions between dimensions: `via`, and the registry's equivalences.

use super::mismatch::Operand;
use super::{Catalog, Evaluator, LookupScope, guess};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::number::{Exponent, Number};
use crate::quantity::{Base, Class, Dimension, Quantity, ScaleKind, Unit};
use crate::registry::{Entry, Key, Section, View};
use crate::syntax::Link;

const MAX_BRIDGES: usize = 5;
const POWERS: [i16; 9] = [0, 1, -1, 2, -2, 3, -3, 4, -4];

/// Every choice of small powers that turns `source`, or its inverse, into `target`. The first
/// power of each is the source's.
fn fits(source: &Dimension, bridges: &[Quantity], target: &Dimension) -> Result<Vec<Vec<i16>>> {
    let mut partial = vec![(vec![1], source.clone()), (vec![-1], source.inverse())];
    for bridge in bridges {
        let mut longer = Vec::with_capacity(partial.len() * POWERS.len());
        for (powers, dimension) in &partial {
            for power in POWERS {
                longer.push((
                    [&powers[..], &[power]].concat(),
                    dimension.clone().times(bridge.dimension(), Exponent::whole(power))?,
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

/// `(a) * b^2 / (c)`.
fn formula(texts: &[&str], powers: &[i16]) -> String {
    let term = |(text, power): (&&str, &i16)| {
        let text = if text.chars().all(|character| character.is_alphanumeric() || character == '_')
        {
            (*text).to_owned()
        } else {
            format!("({text})")
        };
        if power.abs() == 1 { text } else { format!("{text}^{}", power.abs()) }
    };
    let side = |sign: i16| {
        texts.iter().zip(powers).filter(move |(_, power)| power.signum() == sign).map(term)
    };
    let above = side(1).collect::<Vec<_>>().join(" * ");
    side(-1).fold(if above.is_empty() { "1".to_owned() } else { above }, |text, divisor| {
        format!("{text} / {divisor}")
    })
}

impl Evaluator<'_> {
    pub(super) fn via(
        &mut self,
        source: Operand,
        target: &Unit,
        target_span: Span,
        links: &[Link],
    ) -> Result<Quantity> {
        let span = links[0].expr.span.join(links[links.len() - 1].expr.span);
        if links.len() > MAX_BRIDGES {
            return Err(Diagnostic::error(
                Kind::Limit,
                format!("`via` takes at most {MAX_BRIDGES} quantities"),
            )
            .at(span));
        }
        let catalog = self.context.catalog;
        let absolute = |quantity: &Quantity| {
            if quantity.unit.is_reading() {
                quantity.convert(&catalog.base_unit(quantity.dimension())?)
            } else {
                Ok(quantity.clone())
            }
        };
        let mut quantities = vec![absolute(source.quantity)?];
        for link in links {
            quantities.push(absolute(&self.value(&link.expr)?.quantity)?);
        }
        let texts: Vec<&str> = [source.span]
            .into_iter()
            .chain(links.iter().map(|link| link.expr.span))
            .map(|span| self.text(span))
            .collect();
        let mut found = fits(source.quantity.dimension(), &quantities[1..], target.dimension())?;
        // A plain number fits just as well upside down, which nobody means.
        if found.iter().any(|powers| powers[0] > 0)
            && [source.quantity.dimension(), target.dimension()]
                .iter()
                .any(|side| side.without(Base::ANGLE).is_none())
        {
            found.retain(|powers| powers[0] > 0);
        }
        let (from, to) =
            (catalog.describe_unit(&source.quantity.unit), catalog.describe_unit(target));
        match &found[..] {
            [] => Err(Diagnostic::error(
                Kind::Dimension,
                format!("no small whole powers of these turn {from} into {to}"),
            )
            .at(span)),
            [powers] => {
                let mut product = Quantity::from(Number::ONE);
                for (quantity, &power) in quantities.iter().zip(powers) {
                    product = product.checked_mul(&quantity.pow(Exponent::whole(power))?)?;
                }
                self.note(
                    Diagnostic::note(
                        Kind::Dimension,
                        format!("computed as {}", formula(&texts, powers)),
                    )
                    .at(span),
                );
                self.convert(&product.into(), source.span, target, target_span)
            }
            several => {
                let mut several = several.to_vec();
                several.sort_by_key(|powers| powers.iter().map(|power| power.abs()).sum::<i16>());
                let ways = several.iter().take(3).map(|powers| {
                    format!("write `{} to {}`", formula(&texts, powers), self.text(target_span))
                });
                Err(Diagnostic::error(
                    Kind::Ambiguous,
                    format!("these turn {from} into {to} in more than one way"),
                )
                .at(span)
                .with_hints(ways))
            }
        }
    }

    pub(super) fn by_equivalence(
        &mut self,
        source: Operand,
        target: &Unit,
    ) -> Result<Option<Quantity>> {
        let catalog = self.context.catalog;
        let from = source.quantity.simplified()?.unit;
        let equivalences: Vec<Entry> =
            catalog.view(self.context.lookup).section(Section::Equivalences).collect();
        for entry in equivalences.into_iter().rev() {
            let side = |key, unit: &Unit| {
                entry.all(key).any(|pattern| catalog.matches_pattern(entry, pattern, unit))
            };
            let is_forward = side(Key::From, &from) && side(Key::To, target);
            if !(is_forward || (side(Key::To, &from) && side(Key::From, target))) {
                continue;
            }
            if let Some(fault) = (!entry.is_builtin())
                .then(|| entry.schema_fault().or_else(|| catalog.fault_in(entry)))
                .flatten()
            {
                let message = format!(
                    "the equivalence `{}` is faulty: {}: {}",
                    entry.name(),
                    fault.location(),
                    fault.diagnostic
                );
                return Err(Diagnostic::error(Kind::Definition, message));
            }
            let text = entry.get(Key::Factor).or(entry.get(Key::Product)).unwrap_or_default();
            let link = catalog
                .field(entry, text)
                .map_err(|fault| fault.diagnostic.unplaced())?
                .base_value()?;
            let amount = source.quantity.base_value()?;
            let value = match (entry.has(Key::Product), is_forward) {
                (true, _) => link.div(&amount),
                (false, true) => amount.mul(&link),
                (false, false) => amount.div(&link),
            }?;
            let reason = entry.get(Key::Doc).map_or_else(
                || format!("converted by the equivalence `{}`", entry.name()),
                str::to_owned,
            );
            self.note(guess(reason).at(source.span));
            return Quantity::from_base_value(&value, target).map(Some);
        }
        Ok(None)
    }
}

impl Catalog {
    fn quantity_dimension(&self, name: &str) -> Option<&Dimension> {
        Some(
            self.unit_of(
                self.view(LookupScope::All)
                    .get(Section::Quantities, &name.trim().replace(' ', "_"))?,
            )?
            .dimension(),
        )
    }

    /// The dimension of one side of an equivalence: a quantity, a quotient of two, or a unit.
    pub(super) fn pattern_dimension(&self, entry: Entry, pattern: &str) -> Option<Dimension> {
        let quotient = || {
            pattern.split_once('/').and_then(|(above, below)| {
                self.quantity_dimension(above)?.over(self.quantity_dimension(below)?).ok()
            })
        };
        let unit =
            || self.context_of(entry).unit(pattern).ok().map(|unit| unit.dimension().clone());
        self.quantity_dimension(pattern).cloned().or_else(quotient).or_else(unit)
    }

    /// A quantity matches any of its units; `length/volume` a length over a volume; a unit itself, with any prefix.
    fn matches_pattern(&self, entry: Entry, pattern: &str, unit: &Unit) -> bool {
        if let Some(dimension) = self.quantity_dimension(pattern) {
            return dimension == unit.dimension();
        }
        let factors =
            || unit.factors().iter().filter(|factor| factor.named.class != Class::Multiplier);
        if let Some((above, below)) = pattern.split_once('/').and_then(|(above, below)| {
            self.quantity_dimension(above).zip(self.quantity_dimension(below))
        }) {
            let side = |negative: bool| {
                let mut factors =
                    factors().filter(|factor| factor.exponent.is_negative() == negative);
                factors
                    .try_fold(Dimension::none(), |dimension, factor| {
                        dimension.times(&factor.named.dimension, factor.exponent)
                    })
                    .ok()
            };
            return side(false).as_ref() == Some(above) && side(true) == Some(below.inverse());
        }
        self.context_of(entry).unit(pattern).is_ok_and(|wanted| {
            wanted.factors().len() == factors().count()
                && wanted.factors().iter().all(|theirs| {
                    factors().any(|ours| {
                        ours.named.name == theirs.named.name && ours.exponent == theirs.exponent
                    })
                })
        })
    }

    /// Whether power goes with the square of this: a voltage, a current or a sound pressure.
    pub(super) fn is_amplitude(&self, dimension: &Dimension) -> bool {
        let is_of = |unit: &&str| {
            self.context(LookupScope::Builtin).dimension_of(unit).as_ref() == Some(dimension)
        };
        !dimension.is_none() && ["volt", "ampere", "pascal"].iter().any(is_of)
    }

    /// A built-in level of this dimension whose differences are gains, such as dBm for power.
    pub(super) fn level_for(&self, dimension: &Dimension, gain: &Dimension) -> Option<Unit> {
        let levels = View::BUILTIN
            .units()
            .filter(|entry| entry.has(Key::LogBase))
            .filter_map(|entry| self.resolve(entry).ok());
        levels.map(Unit::from).find(|unit| unit.dimension() == dimension && matches!(unit.scale_kind(), ScaleKind::LogScale { interval, .. } if interval.dimension() == gain))
    }
}
