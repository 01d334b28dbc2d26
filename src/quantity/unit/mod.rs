//! Units: products of powers of named units, kept as they were typed.

mod named;
mod types;

use std::cell::RefCell;
use std::sync::Arc;

use foldhash::HashMap;
use smallvec::SmallVec;

use self::types::Product;
pub use self::types::Unit;
pub(crate) use self::types::{Class, Factor, Label, Logarithm, NamedUnit, RotationKind, ScaleKind};
use super::{Dimension, UnitRole};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::{Exponent, Number};

/// Keeps the work of one product in proportion to its length.
pub(crate) const MAX_FACTORS: usize = 200;

/// Past this many remembered products the memory starts afresh.
const MAX_REMEMBERED: usize = 200;

thread_local! {
    /// By the addresses of two units, and the power of the second.
    static PRODUCTS: RefCell<HashMap<(usize, usize, Exponent), Remembered>> = RefCell::default();
}

struct Remembered {
    product: Unit,
    /// Kept, so that no other unit can get their addresses.
    _operands: [Unit; 2],
}

impl Factor {
    pub(crate) fn new(named: Arc<NamedUnit>, exponent: Exponent) -> Self {
        Self { named, exponent }
    }
}

impl From<Arc<NamedUnit>> for Unit {
    fn from(named: Arc<NamedUnit>) -> Self {
        let (dimension, scale) = (named.dimension.clone(), named.scale.clone());
        let factors = smallvec::smallvec![Factor::new(named, Exponent::ONE)];
        Self(Some(Arc::new(Product { factors, dimension, scale })))
    }
}

impl From<NamedUnit> for Unit {
    fn from(named: NamedUnit) -> Self {
        Arc::new(named).into()
    }
}

impl Unit {
    /// The unit of a plain number.
    pub const NONE: Self = Self(None);

    /// Multiplies factors, in order. Equal units merge, and a scale of readings becomes its interval.
    pub(crate) fn product(factors: impl IntoIterator<Item = Factor>) -> Result<Self> {
        let mut merged: SmallVec<[Factor; 3]> = SmallVec::new();
        for Factor { named, exponent } in factors {
            let named = linear(named)?;
            if let Some(same) = merged.iter_mut().find(|factor| factor.named.is_same(&named)) {
                same.exponent = same.exponent.add(exponent)?;
            } else if merged.len() < MAX_FACTORS {
                merged.push(Factor { named, exponent });
            } else {
                return Err(too_many_factors());
            }
        }
        merged.retain(|factor| !factor.exponent.is_zero());
        let (mut dimension, mut scale) = (Dimension::none(), Number::ONE);
        for Factor { named, exponent } in &merged {
            if exponent.to_f64().abs() > f64::from(Exponent::LIMIT) {
                return Err(Exponent::too_large());
            }
            dimension = dimension.times(&named.dimension, *exponent)?;
            scale = match exponent.to_integer() {
                Some(1) => scale.mul(&named.scale),
                Some(-1) => scale.div(&named.scale),
                _ => scale.mul(&named.scale.pow(&(*exponent).into())?),
            }?;
        }
        Ok(Self(
            (!merged.is_empty()).then(|| Arc::new(Product { factors: merged, dimension, scale })),
        ))
    }

    pub(crate) fn factors(&self) -> &[Factor] {
        self.0.as_ref().map_or(&[], |product| &product.factors)
    }

    /// The powers of base units that it comes to.
    #[must_use]
    pub fn dimension(&self) -> &Dimension {
        static NONE: Dimension = Dimension::none();
        self.0.as_ref().map_or(&NONE, |product| &product.dimension)
    }

    /// The size of one step, in base units.
    pub(crate) fn scale(&self) -> &Number {
        static ONE: Number = Number::ONE;
        self.0.as_ref().map_or(&ONE, |product| &product.scale)
    }

    pub(crate) fn is_none(&self) -> bool {
        self.0.is_none()
    }

    /// The named unit, if this is just one, to the first power.
    pub(crate) fn as_single(&self) -> Option<&Arc<NamedUnit>> {
        match self.factors() {
            [Factor { named, exponent: Exponent::ONE }] => Some(named),
            _ => None,
        }
    }

    pub(crate) fn scale_kind(&self) -> &ScaleKind {
        static LINEAR: ScaleKind = ScaleKind::Linear;
        self.as_single().map_or(&LINEAR, |named| &named.scale_kind)
    }

    /// For a scale of readings (°C, dBm), the unit of the difference between two.
    pub(crate) fn interval(&self) -> Option<&Self> {
        self.as_single()?.interval()
    }

    pub(crate) fn is_reading(&self) -> bool {
        self.interval().is_some()
    }

    /// That of its only factor.
    pub(crate) fn role(&self) -> Option<UnitRole> {
        self.as_single()?.role
    }

    pub(crate) fn is_currency(&self) -> bool {
        self.role() == Some(UnitRole::Currency)
    }

    pub(crate) fn is_gauge(&self) -> bool {
        matches!(self.scale_kind(), ScaleKind::Gauge { .. })
    }

    pub(crate) fn is_interval(&self) -> bool {
        matches!(self.scale_kind(), ScaleKind::Interval)
    }

    /// The first regional name that its size rests on.
    pub(crate) fn regional(&self) -> Option<&str> {
        self.factors().iter().find_map(|factor| factor.named.regional.as_deref())
    }

    pub(crate) fn has(&self, class: Class) -> bool {
        self.factors().iter().any(|factor| factor.named.class == class)
    }

    /// This unit times `other` to a power.
    pub(crate) fn times(&self, other: &Self, power: Exponent) -> Result<Self> {
        match (self.is_none(), other.is_none()) {
            (_, true) => Ok(self.clone()),
            (true, _) if power == Exponent::ONE => Ok(other.clone()),
            _ => self.remembered_times(other, power),
        }
    }

    /// A pipe or a table multiplies the same few units again and again.
    fn remembered_times(&self, other: &Self, power: Exponent) -> Result<Self> {
        let key = (self.address(), other.address(), power);
        let known = PRODUCTS.try_with(|known| Some(known.borrow().get(&key)?.product.clone()));
        if let Ok(Some(product)) = known {
            return Ok(product);
        }
        let mut raised: SmallVec<[Factor; 3]> = SmallVec::new();
        for Factor { named, exponent } in other.factors() {
            raised.push(Factor::new(named.clone(), exponent.mul(power)?));
        }
        let product = Self::product(self.factors().iter().cloned().chain(raised))?;
        let _ = PRODUCTS.try_with(|known| {
            let mut known = known.borrow_mut();
            if known.len() >= MAX_REMEMBERED {
                known.clear();
            }
            known.insert(
                key,
                Remembered { product: product.clone(), _operands: [self.clone(), other.clone()] },
            );
        });
        Ok(product)
    }

    fn address(&self) -> usize {
        self.0.as_ref().map_or(0, |product| Arc::as_ptr(product).addr())
    }

    pub(crate) fn pow(&self, power: Exponent) -> Result<Self> {
        Self::NONE.times(self, power)
    }

    /// The unit that is left with only some factors.
    pub(crate) fn keeping(&self, keep: impl Fn(&Factor) -> bool) -> Result<Self> {
        if self.factors().iter().all(&keep) {
            return Ok(self.clone());
        }
        Self::product(self.factors().iter().filter(|factor| keep(factor)).cloned())
    }

    /// The unit with a number inside it, as in `L/100km`.
    pub(crate) fn scaled(&self, number: Number) -> Result<Self> {
        if number.is_one() {
            return Ok(self.clone());
        }
        if number.is_zero() || number.is_negative() {
            return Err(Diagnostic::error(Kind::Math, "a number inside a unit must be above zero"));
        }
        Self::from(NamedUnit::multiplier(number)).times(self, Exponent::ONE)
    }

    /// The number inside the unit, which is mostly 1, and the unit without it.
    pub(crate) fn split_multiplier(&self) -> Result<(Number, Self)> {
        let named = self.keeping(|factor| factor.named.class != Class::Multiplier)?;
        Ok((self.keeping(|factor| factor.named.class == Class::Multiplier)?.scale().clone(), named))
    }
}

pub(crate) fn too_many_factors() -> Diagnostic {
    let message = format!("a unit is past the limit of {MAX_FACTORS} different factors");
    Diagnostic::error(Kind::Limit, message)
}

pub(super) fn gauge_refusal() -> Diagnostic {
    Diagnostic::error(Kind::Scale, "a gauge number names a size, and has no arithmetic")
}

/// Inside a product a degree is an interval, and a level has no meaning.
fn linear(named: Arc<NamedUnit>) -> Result<Arc<NamedUnit>> {
    match &named.scale_kind {
        ScaleKind::Offset { interval, .. } => Ok(match interval.as_single() {
            Some(step) => step.clone(),
            None => Arc::new(named.as_interval()),
        }),
        ScaleKind::LogScale { .. } => {
            let message = format!(
                "`{}` is logarithmic, and cannot be part of a larger unit",
                named.label.text
            );
            Err(Diagnostic::error(Kind::Scale, message))
        }
        ScaleKind::Gauge { .. } => Err(gauge_refusal()),
        _ => Ok(named),
    }
}
