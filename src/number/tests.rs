use super::*;
use crate::diagnostic::Kind;

fn number(text: &str) -> Number {
    Number::parse(text).unwrap()
}

#[test]
fn small_fractions_overflow_into_large_ones() {
    let big = number("9223372036854775807");
    assert_eq!(big.add(&Number::ONE).unwrap().exact_text().unwrap(), "9223372036854775808");
    assert_eq!(
        big.neg().sub(&Number::ONE).unwrap().neg().exact_text().unwrap(),
        "9223372036854775808"
    );
    assert_eq!(big.mul(&big).unwrap().div(&big).unwrap(), big);
}

#[test]
fn exactness_ends_at_the_cap() {
    let two = Number::from(2);
    assert!(two.pow(&16_383.into()).unwrap().is_exact());
    assert_eq!(two.pow(&16_384.into()).unwrap_err().kind(), Kind::Limit);
    let compounded = number("1.0001").pow(&100_000.into()).unwrap();
    assert!(!compounded.is_exact());
    // exp(100000 ln 1.0001), from the series of the logarithm.
    let expected = (10.0_f64 - 5e-4 + 1e-7 / 3.0 - 2.5e-12).exp();
    assert!((compounded.to_f64() / expected - 1.0).abs() < 1e-13);
}

#[test]
fn underflow_is_an_error_and_not_zero() {
    assert!(Number::parse("1e-99999").is_err());
    assert!(number("-1000").exp().is_err());
    assert!(number("0e999999999999").is_zero());
}

#[test]
fn pi_has_its_digits() {
    // Machin's formula: pi = 16 atan(1/5) - 4 atan(1/239).
    let arctangent = |inverse: i32| {
        (0..80).fold(Number::ZERO, |sum, k| {
            let term = Number::from(inverse)
                .pow(&(-2 * k - 1).into())
                .unwrap()
                .div(&(2 * k + 1).into())
                .unwrap();
            if k % 2 == 0 { sum.add(&term) } else { sum.sub(&term) }.unwrap()
        })
    };
    let machin = arctangent(5)
        .mul(&16.into())
        .unwrap()
        .sub(&arctangent(239).mul(&4.into()).unwrap())
        .unwrap();
    assert_eq!(Number::pi().round_at(-98).digits, machin.round_at(-98).digits);
}

#[test]
fn magnitude_is_the_place_of_the_first_digit() {
    for (text, tens) in [
        ("1", 0),
        ("9.99", 0),
        ("10", 1),
        ("0.1", -1),
        ("0.0999", -2),
        ("1e40", 40),
        ("9.9e-41", -41),
    ] {
        assert_eq!(number(text).magnitude(), tens, "{text}");
    }
}
