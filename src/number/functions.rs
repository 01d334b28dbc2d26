//! Rounding and the elementary functions, exact at the points where their value is.

use std::cmp::Ordering;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::error::math_error;
use super::real::{PI, Real};
use super::{Number, power};
use crate::diagnostic::Result;

/// How many digits of an angle our pi can take out.
const MAX_ANGLE_DIGITS: i32 = 80;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Rounding {
    Down,
    Up,
    TowardZero,
    /// Halves go away from zero.
    Nearest,
}

impl Number {
    pub(crate) fn round(&self, rounding: Rounding) -> Result<Self> {
        let ratio = self.real.to_ratio();
        let nearest = Real::from_exact(ratio.round().into(), 0)?;
        let whole = match rounding {
            // A float that is whole but for noise must not step to its neighbour.
            _ if self.real.compare(&nearest).is_eq() => nearest,
            Rounding::Nearest => nearest,
            Rounding::Down => Real::from_exact(ratio.floor().into(), 0)?,
            Rounding::TowardZero => Real::from_exact(ratio.trunc().into(), 0)?,
            Rounding::Up => Real::from_exact(ratio.ceil().into(), 0)?,
        };
        let beyond_known_digits = self.magnitude() >= self.known_digits();
        let real = if beyond_known_digits { Real::float(whole.to_f64())? } else { whole };
        Ok(Self { real, uncertainty: self.uncertainty.clone() })
    }

    /// The remainder, with the sign of the divisor.
    pub(crate) fn modulo(&self, divisor: &Self) -> Result<Self> {
        let times = self.div(divisor)?.without_uncertainty().round(Rounding::Down)?;
        if !times.is_exact() {
            return Err(math_error("the number is not known to enough digits to have a remainder"));
        }
        self.sub(&divisor.mul(&times)?)
    }

    /// The simplest fraction that agrees with a float or a multiple of pi to `digits` digits.
    pub(crate) fn simplest_fraction(&self, digits: i32) -> Result<Self> {
        if self.is_zero() || (self.is_exact() && self.pi_power() == 0) {
            return Ok(Real::from_exact(self.real.to_ratio().into_owned(), 0)?.into());
        }
        let place = self.magnitude() - digits.min(self.known_digits());
        let margin = super::real::signed_power(&RBig::from(10), place.into());
        let ratio = self.real.to_ratio();
        Ok(Real::from_exact(RBig::simplest_in(&*ratio - &margin, &*ratio + &margin), 0)?.into())
    }

    pub(crate) fn exp(&self) -> Result<Self> {
        let value = self.to_f64().exp();
        self.follow(
            if self.is_zero() { Real::Small(1, 1) } else { Real::nonzero_float(value)? },
            || value,
        )
    }

    pub(crate) fn ln(&self) -> Result<Self> {
        let is_one = self.real == Real::Small(1, 1);
        let real = if is_one { Real::Small(0, 1) } else { self.result(power::ln(&self.real)?)? };
        self.follow(real, || self.to_f64().recip())
    }

    pub(crate) fn log(&self, base: &Self) -> Result<Self> {
        let real = power::log(&self.real, &base.real)?;
        let result = real.to_f64();
        self.combine(base, real, || {
            let scale = base.to_f64().ln();
            (1.0 / (self.to_f64() * scale), -result / (base.to_f64() * scale))
        })
    }

    pub(crate) fn sin(&self) -> Result<Self> {
        self.sine_ahead(0)
    }

    pub(crate) fn cos(&self) -> Result<Self> {
        self.sine_ahead(1)
    }

    /// The sine, so many quarter turns on. Its slope is that a quarter further, and 0 where that is.
    fn sine_ahead(&self, quarters: i32) -> Result<Self> {
        let half_turns = self.half_turns()?;
        let at = |quarters: i32| {
            sine(&(&half_turns + RBig::from(quarters) / RBig::from(2)), self.is_pi_multiple())
        };
        self.follow(at(quarters)?, || at(quarters + 1).map_or(0.0, |slope| slope.to_f64()))
    }

    /// The value of a function, past the exact point at which it is zero. Only a float can be there still.
    fn result(&self, value: f64) -> Result<Real> {
        if self.is_exact() { Real::nonzero_float(value) } else { Real::float(value) }
    }

    /// The root of |1 - x²|. Near ±1, a float of `x` would have lost the digits that make it.
    fn other_side(&self) -> Result<f64> {
        let x = self.without_uncertainty();
        let square = Self::ONE.sub(&x)?.mul(&Self::ONE.add(&x)?)?.abs();
        Ok(square.pow(&Real::Small(1, 2).into())?.to_f64())
    }

    pub(crate) fn tan(&self) -> Result<Self> {
        let cosine = self.cos()?;
        if cosine.is_zero() {
            return Err(math_error("the tangent of a right angle is infinite"));
        }
        let tangent = self.sin()?.div(&cosine)?;
        if self.is_pi_multiple() && *self.half_turns()?.denominator() == 4_u8.into() {
            let one = if tangent.is_negative() { -1 } else { 1 };
            return Ok(Self { real: Real::Small(one, 1), ..tangent });
        }
        Ok(tangent)
    }

    fn is_pi_multiple(&self) -> bool {
        self.pi_power() == 1 || self.real == Real::Small(0, 1)
    }

    /// An angle in units of pi, which can be reduced without losing digits.
    fn half_turns(&self) -> Result<RBig> {
        match self.real.exact() {
            Some((ratio, 1)) => Ok(ratio.into_owned()),
            _ if self.magnitude() >= self.known_digits().min(MAX_ANGLE_DIGITS) => {
                Err(math_error("the angle is too large to tell where in the turn it lies"))
            }
            _ => Ok(&*self.real.to_ratio() / &*PI),
        }
    }

    pub(crate) fn asin(&self) -> Result<Self> {
        let sine = self.to_f64();
        let real = match self.real {
            Real::Small(0, _) => Real::Small(0, 1),
            Real::Small(top @ (1 | -1), 1) => Real::pi_times(if top < 0 { -1 } else { 1 }, 2),
            Real::Small(top @ (1 | -1), 2) => Real::pi_times(if top < 0 { -1 } else { 1 }, 6),
            _ if self.abs().compare(&Self::ONE).is_gt() => {
                return Err(math_error("a sine or cosine lies between -1 and 1"));
            }
            _ => self.result(sine.atan2(self.other_side()?))?,
        };
        self.follow(real, || self.other_side().map_or(f64::NAN, f64::recip))
    }

    pub(crate) fn acos(&self) -> Result<Self> {
        let angle = Self::from(Real::pi_times(1, 2)).sub(&self.asin()?)?;
        if angle.is_exact() {
            return Ok(angle);
        }
        // The subtraction would lose digits near 1.
        Ok(Self { real: Real::float(self.other_side()?.atan2(self.to_f64()))?, ..angle })
    }

    /// The angle of the point (`x`, `self`).
    pub(crate) fn atan2(&self, x: &Self) -> Result<Self> {
        if self.is_zero() && x.is_zero() {
            return Err(math_error("the point (0, 0) has no angle"));
        }
        let size = if self.abs().compare(&x.abs()).is_gt() { self.abs() } else { x.abs() };
        let (rise, run) = (self.div(&size)?.to_f64(), x.div(&size)?.to_f64());
        let angle = rise.atan2(run);
        let on_a_diagonal = self.is_zero() || x.is_zero() || self.abs().equals(&x.abs());
        let real = if on_a_diagonal && self.is_exact() && x.is_exact() {
            #[expect(clippy::cast_possible_truncation, reason = "a whole number from -4 to 4")]
            Real::pi_times((angle / std::f64::consts::FRAC_PI_4).round() as i32, 4)
        } else if self.is_zero() {
            Real::float(angle)?
        } else {
            Real::nonzero_float(angle)?
        };
        let square = (rise * rise + run * run) * size.to_f64();
        self.combine(x, real, || (run / square, -rise / square))
    }

    pub(crate) fn sinh(&self) -> Result<Self> {
        self.hyperbolic(f64::sinh, f64::cosh, 0)
    }

    pub(crate) fn cosh(&self) -> Result<Self> {
        self.hyperbolic(f64::cosh, f64::sinh, 1)
    }

    pub(crate) fn tanh(&self) -> Result<Self> {
        self.hyperbolic(f64::tanh, |x| x.cosh().powi(-2), 0)
    }

    pub(crate) fn asinh(&self) -> Result<Self> {
        self.hyperbolic(f64::asinh, |x| x.hypot(1.0).recip(), 0)
    }

    pub(crate) fn acosh(&self) -> Result<Self> {
        let x = self.to_f64();
        let real = match self.compare(&Self::ONE) {
            Ordering::Less => return Err(math_error("a hyperbolic cosine is at least 1")),
            Ordering::Equal => Real::Small(0, 1),
            Ordering::Greater if x < 2.0 => Real::nonzero_float(self.other_side()?.asinh())?,
            Ordering::Greater => Real::nonzero_float(x.acosh())?,
        };
        self.follow(real, || (x * x - 1.0).sqrt().recip())
    }

    pub(crate) fn atanh(&self) -> Result<Self> {
        if self.abs().compare(&Self::ONE).is_ge() {
            return Err(math_error("a hyperbolic tangent lies between -1 and 1"));
        }
        if self.to_f64().abs() > 0.5 {
            return Self::ONE.add(self)?.div(&Self::ONE.sub(self)?)?.ln()?.div(&2.into());
        }
        self.hyperbolic(f64::atanh, |x| (1.0 - x * x).recip(), 0)
    }

    pub(crate) fn factorial(&self) -> Result<Self> {
        if !self.is_whole() || self.is_negative() || self.deviation().is_some() {
            return Err(math_error("only an exact whole number from 0 up has a factorial"));
        }
        let last = self.to_integer().and_then(|last| i32::try_from(last).ok());
        // It ends early: past the largest exact number, a product is too large for a float too.
        (2..=last.unwrap_or(i32::MAX))
            .try_fold(Self::ONE, |product, next| product.mul(&next.into()))
    }

    fn hyperbolic(
        &self,
        value: fn(f64) -> f64,
        slope: fn(f64) -> f64,
        at_zero: i64,
    ) -> Result<Self> {
        let x = self.to_f64();
        let real =
            if self.is_zero() { Real::Small(at_zero, 1) } else { Real::nonzero_float(value(x))? };
        self.follow(real, || slope(x))
    }
}

/// The sine of `half_turns` times pi. By Niven's theorem it is rational only at 0, ±1/2 and ±1.
fn sine(half_turns: &RBig, is_exact: bool) -> Result<Real> {
    let whole = half_turns.round();
    let rest = half_turns - RBig::from(whole.clone());
    let sign = if (whole % IBig::from(2)).is_zero() { 1 } else { -1 };
    let rational = match Real::from_exact(rest.clone().abs(), 0) {
        Ok(Real::Small(0, _)) => Some(Real::Small(0, 1)),
        Ok(Real::Small(1, 6)) => Some(Real::Small(1, 2)),
        Ok(Real::Small(1, 2)) => Some(Real::Small(1, 1)),
        _ => None,
    };
    let sine = match rational.filter(|_| is_exact) {
        Some(size) if rest < RBig::ZERO => size.neg(),
        Some(size) => size,
        None => Real::nonzero_float((rest * &*PI).to_f64().value().sin()).or_else(|error| {
            if half_turns.is_zero() { Ok(Real::Float(0.0)) } else { Err(error) }
        })?,
    };
    sine.mul(&Real::Small(sign, 1))
}
