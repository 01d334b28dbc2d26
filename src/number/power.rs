//! Powers, roots and logarithms, exact where the result is rational.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::error::math_error;
use super::real::{MAX_BITS, MAX_PI_POWER, Real, bits, signed_power};
use crate::diagnostic::Result;

const ONE: Real = Real::Small(1, 1);

pub(super) fn pow(base: &Real, exponent: &Real) -> Result<Real> {
    if *exponent == ONE {
        return Ok(base.clone());
    }
    if exponent.sign().is_eq() || *base == ONE {
        return Ok(ONE);
    }
    if base.sign().is_eq() {
        return if exponent.sign().is_lt() { base.recip() } else { Ok(base.clone()) };
    }
    if base.sign().is_lt() {
        return negative_base(base, exponent);
    }
    if let &Real::Small(top, bottom) = exponent
        && let Some(exact) = root(base, bottom).and_then(|root| whole_power(&root, top))
    {
        return exact;
    }
    let (float, power) = (base.to_f64(), exponent.to_f64());
    let loses_digits = !float.is_normal() || (float - 1.0).abs() < 1e-3;
    Real::nonzero_float(if loses_digits { (ln(base)? * power).exp() } else { float.powf(power) })
}

fn negative_base(base: &Real, exponent: &Real) -> Result<Real> {
    let ratio = exponent.to_ratio();
    if exponent.pi_power() != 0 || !ratio.denominator().bit(0) {
        return Err(math_error("this root of a negative number is not real"));
    }
    let size = pow(&base.neg(), exponent)?;
    Ok(if ratio.numerator().unsigned_abs().bit(0) { size.neg() } else { size })
}

/// The exact root of a positive number, if it has one.
fn root(base: &Real, degree: i64) -> Option<Real> {
    if degree == 1 {
        return Some(base.clone());
    }
    let (ratio, pi) = base.exact()?;
    let pi_degree = i32::try_from(degree).ok().filter(|degree| pi % degree == 0)?;
    // Of a higher degree than it has bits, only a power of pi has an exact root.
    let highest = bits(&ratio).max(MAX_PI_POWER as usize);
    let degree = usize::try_from(degree).ok().filter(|&degree| degree <= highest)?;
    let whole_root =
        |whole: &UBig| Some(whole.nth_root(degree)).filter(|root| root.pow(degree) == *whole);
    let top = IBig::from(whole_root(&ratio.numerator().unsigned_abs())?);
    Real::from_exact(RBig::from_parts(top, whole_root(ratio.denominator())?), pi / pi_degree).ok()
}

/// A whole power, unless it would outgrow the cap on exact numbers.
fn whole_power(base: &Real, exponent: i64) -> Option<Result<Real>> {
    let count = u32::try_from(exponent.unsigned_abs()).ok()?;
    if let &Real::Small(top, bottom) = base
        && let (Some(top), Some(bottom)) = (top.checked_pow(count), bottom.checked_pow(count))
    {
        let power = Real::Small(top, bottom);
        return Some(if exponent < 0 { power.recip() } else { Ok(power) });
    }
    let (ratio, pi) = base.exact()?;
    let least_bits = (bits(&ratio) - 1).max(1).checked_mul(count as usize)?;
    let pi = pi.checked_mul(i32::try_from(exponent).ok()?).filter(|pi| pi.abs() <= MAX_PI_POWER)?;
    (least_bits <= MAX_BITS).then(|| Real::from_exact(signed_power(&ratio, exponent), pi))
}

/// The natural logarithm, also of exact numbers very near 1 or beyond a float's range.
pub(super) fn ln(real: &Real) -> Result<f64> {
    if real.sign().is_le() {
        return Err(math_error("only a number above zero has a logarithm"));
    }
    let float = real.to_f64();
    if (float - 1.0).abs() < 0.5 {
        return Ok((&*real.to_ratio() - RBig::ONE).to_f64().value().ln_1p());
    }
    if float.is_normal() {
        return Ok(float.ln());
    }
    let tens = super::decimal::magnitude(real);
    let leading = &*real.to_ratio() / signed_power(&RBig::from(10), tens.into());
    Ok(leading.to_f64().value().ln() + f64::from(tens) * std::f64::consts::LN_10)
}

pub(super) fn log(real: &Real, base: &Real) -> Result<Real> {
    let divisor = ln(base)?;
    if divisor == 0.0 {
        return Err(math_error("a logarithm cannot have the base 1"));
    }
    let float = ln(real)? / divisor;
    #[expect(clippy::cast_possible_truncation, reason = "the guess is checked exactly")]
    let whole = Real::Small((float.round() as i64).max(-i64::MAX), 1);
    let is_whole = (float - float.round()).abs() < 1e-9
        && real.exact().is_some()
        && pow(base, &whole).is_ok_and(|power| power == *real);
    if is_whole { Ok(whole) } else { Real::float(float) }
}
