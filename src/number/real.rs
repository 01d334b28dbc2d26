//! A real number: a rational times a power of pi, or else a float.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::{Arc, LazyLock};

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::error::math_error;
use crate::diagnostic::{Diagnostic, Kind, Result};

/// The size past which an exact number becomes a float.
pub(super) const MAX_BITS: usize = 16_384;
pub(super) const MAX_PI_POWER: i32 = 100;
pub(super) const PI_DIGITS: i32 = 100;

/// Pi to [`PI_DIGITS`] decimals, for printing and ordering its multiples.
pub(super) static PI: LazyLock<RBig> = LazyLock::new(|| {
    let groups: [u128; 4] = [
        1_415_926_535_897_932_384_626_433,
        8_327_950_288_419_716_939_937_510,
        5_820_974_944_592_307_816_406_286,
        2_089_986_280_348_253_421_170_679,
    ];
    let shift = UBig::from(10_u8).pow(25);
    let digits = groups.iter().fold(UBig::from(3_u8), |digits, &group| digits * &shift + group);
    RBig::from_parts(digits.into(), shift.pow(4))
});

/// Floats this close, relative to their size, differ only by rounding.
const NOISE: f64 = 4.0 * f64::EPSILON;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Real {
    /// A fraction in lowest terms with a positive denominator. Nearly every number is one, and
    /// it needs no allocation. The numerator is never `i64::MIN`, so it can be negated.
    Small(i64, i64),
    /// Any other rational, and the power of pi that multiplies it.
    Large(Arc<(RBig, i32)>),
    /// Zero or a normal float.
    Float(f64),
}

pub(super) fn out_of_range(too: &str) -> Diagnostic {
    Diagnostic::error(Kind::Limit, format!("the number is too {too}"))
        .hint("the limit is 16,384 bits for an exact number, and 1e-308 to 1e308 for any other")
}

pub(super) fn bits(ratio: &RBig) -> usize {
    ratio.numerator().unsigned_abs().bit_len().max(ratio.denominator().bit_len())
}

/// The greatest common divisor of any number and a positive one.
pub(super) fn gcd(any: i64, positive: i64) -> i64 {
    if positive == 1 || any == 1 {
        return 1;
    }
    any.unsigned_abs().gcd(positive.unsigned_abs()).cast_signed()
}

/// A part of a fraction over a common divisor. That is mostly 1, and a division is slow.
fn reduced(part: i64, common: i64) -> i64 {
    if common == 1 { part } else { part / common }
}

impl Real {
    pub(super) fn float(value: f64) -> Result<Self> {
        match value {
            _ if value.is_normal() || value == 0.0 => Ok(Self::Float(value)),
            _ if value.is_nan() => Err(math_error("the result is not a real number")),
            _ if value.is_infinite() => Err(out_of_range("large")),
            _ => Err(out_of_range("close to zero")),
        }
    }

    /// Reducing a fraction takes time in proportion to the product of the lengths of its parts.
    pub(super) fn weight(&self) -> usize {
        match self {
            Self::Large(large) => {
                4 + (bits(&large.0) / 256) * (1 + large.0.denominator().bit_len() / 256)
            }
            _ => 0,
        }
    }

    /// A float whose true value is known not to be zero, so that zero means underflow.
    pub(super) fn nonzero_float(value: f64) -> Result<Self> {
        if value == 0.0 { Err(out_of_range("close to zero")) } else { Self::float(value) }
    }

    /// The fraction `numerator / denominator`, whose denominator is positive.
    pub(super) fn fraction(numerator: i64, denominator: i64) -> Self {
        let common = gcd(numerator, denominator);
        Self::Small(reduced(numerator, common), reduced(denominator, common))
    }

    pub(super) fn pi_times(numerator: i32, denominator: u32) -> Self {
        Self::uncapped(RBig::from_parts(numerator.into(), denominator.into()), 1)
    }

    fn uncapped(ratio: RBig, pi: i32) -> Self {
        match (i64::try_from(ratio.numerator()), i64::try_from(ratio.denominator())) {
            (Ok(0), _) => Self::Small(0, 1),
            (Ok(top), Ok(bottom)) if pi == 0 && top != i64::MIN => Self::Small(top, bottom),
            _ => Self::Large(Arc::new((ratio, pi))),
        }
    }

    pub(super) fn from_exact(ratio: RBig, pi: i32) -> Result<Self> {
        let fits = bits(&ratio) <= MAX_BITS && pi.abs() <= MAX_PI_POWER;
        let real = Self::uncapped(ratio, pi);
        if fits { Ok(real) } else { Self::nonzero_float(real.to_f64()) }
    }

    /// The rational and the power of pi, unless this is a float.
    pub(super) fn exact(&self) -> Option<(Cow<'_, RBig>, i32)> {
        match self {
            &Self::Small(top, bottom) => {
                Some((Cow::Owned(RBig::from_parts(top.into(), bottom.unsigned_abs().into())), 0))
            }
            Self::Large(large) => Some((Cow::Borrowed(&large.0), large.1)),
            Self::Float(_) => None,
        }
    }

    /// The value as a rational: exact, but for the digits of pi.
    pub(super) fn to_ratio(&self) -> Cow<'_, RBig> {
        match self.exact() {
            Some((ratio, 0)) => ratio,
            Some((ratio, pi)) => Cow::Owned(&*ratio * signed_power(&PI, pi.into())),
            None => Cow::Owned(RBig::try_from(self.to_f64()).unwrap_or_default()),
        }
    }

    pub(super) fn pi_power(&self) -> i32 {
        if let Self::Large(large) = self { large.1 } else { 0 }
    }

    #[expect(clippy::cast_precision_loss, reason = "both parts fit in 53 bits")]
    pub(super) fn to_f64(&self) -> f64 {
        match *self {
            Self::Float(value) => value,
            Self::Small(top, bottom) if top.abs().max(bottom) < 1 << 53 => {
                top as f64 / bottom as f64
            }
            _ => self.to_ratio().to_f64().value(),
        }
    }

    pub(super) fn sign(&self) -> Ordering {
        match self {
            Self::Small(top, _) => top.cmp(&0),
            Self::Large(large) => large.0.numerator().cmp(&IBig::ZERO),
            Self::Float(value) => value.partial_cmp(&0.0).unwrap_or(Ordering::Equal),
        }
    }

    pub(super) fn neg(&self) -> Self {
        match self {
            &Self::Small(top, bottom) => Self::Small(-top, bottom),
            Self::Large(large) => Self::uncapped(-&large.0, large.1),
            Self::Float(value) => Self::Float(0.0 - value),
        }
    }

    pub(super) fn recip(&self) -> Result<Self> {
        match self {
            _ if self.sign().is_eq() => Err(math_error("division by zero")),
            &Self::Small(top, bottom) => Ok(Self::Small(bottom * top.signum(), top.abs())),
            Self::Large(large) => Ok(Self::uncapped(RBig::ONE / &large.0, -large.1)),
            Self::Float(value) => Self::nonzero_float(value.recip()),
        }
    }

    pub(super) fn add(&self, other: &Self) -> Result<Self> {
        match (self, other) {
            (Self::Small(0, _), sum) | (sum, Self::Small(0, _)) => return Ok(sum.clone()),
            (&Self::Small(a, b), &Self::Small(c, d)) => {
                let top = i128::from(a) * i128::from(d) + i128::from(c) * i128::from(b);
                if let (Ok(top @ -0x7fff_ffff_ffff_ffff..), Some(bottom)) =
                    (i64::try_from(top), b.checked_mul(d))
                {
                    return Ok(Self::fraction(top, bottom));
                }
            }
            _ => {}
        }
        match (self.exact(), other.exact()) {
            (Some((left, pi)), Some((right, same))) if pi == same => {
                Self::from_exact(&*left + &*right, pi)
            }
            (Some(_), Some(_)) => {
                Self::float((&*self.to_ratio() + &*other.to_ratio()).to_f64().value())
            }
            _ => {
                let (left, right) = (self.to_f64(), other.to_f64());
                let sum = left + right;
                Self::float(if sum.is_finite() && sum.abs() <= NOISE * left.abs() {
                    0.0
                } else {
                    sum
                })
            }
        }
    }

    pub(super) fn mul(&self, other: &Self) -> Result<Self> {
        match (self, other) {
            (Self::Small(1, 1), product) | (product, Self::Small(1, 1)) => {
                return Ok(product.clone());
            }
            (Self::Small(0, _), _) | (_, Self::Small(0, _)) => return Ok(Self::Small(0, 1)),
            (&Self::Small(a, b), &Self::Small(c, d)) => {
                let (first, second) = (gcd(a, d), gcd(c, b));
                let top = reduced(a, first)
                    .checked_mul(reduced(c, second))
                    .filter(|&top| top != i64::MIN);
                if let (Some(top), Some(bottom)) =
                    (top, reduced(b, second).checked_mul(reduced(d, first)))
                {
                    return Ok(Self::Small(top, bottom));
                }
            }
            _ => {}
        }
        if let (Some((left, left_pi)), Some((right, right_pi))) = (self.exact(), other.exact()) {
            return Self::from_exact(&*left * &*right, left_pi + right_pi);
        }
        if self.sign().is_eq() || other.sign().is_eq() {
            return Ok(Self::Float(0.0));
        }
        let (left, right) = (self.to_f64(), other.to_f64());
        if left.is_normal() && right.is_normal() {
            Self::nonzero_float(left * right)
        } else {
            // An exact factor beyond a float's range may still give a product within it.
            Self::nonzero_float((&*self.to_ratio() * &*other.to_ratio()).to_f64().value())
        }
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (&Self::Small(a, b), &Self::Small(c, d)) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            (&Self::Float(float), any) | (any, &Self::Float(float))
                if float != 0.0 && (float - any.to_f64()).abs() <= 4.0 * NOISE * float.abs() =>
            {
                Ordering::Equal
            }
            _ => self.to_ratio().cmp(&other.to_ratio()),
        }
    }
}

/// A whole power of a rational that is not zero.
pub(super) fn signed_power(base: &RBig, exponent: i64) -> RBig {
    let count = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
    let power = RBig::from_parts(base.numerator().pow(count), base.denominator().pow(count));
    if exponent < 0 { RBig::ONE / power } else { power }
}
