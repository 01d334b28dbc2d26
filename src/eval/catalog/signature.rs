//! A dimension as one number, so that the built-in quantities can be searched without evaluating them.
//!
//! A signature is the sum of the exponents, each times the weight of its base. Equal dimensions have
//! one signature; others seldom do, and whoever finds one still compares the dimension.

use crate::quantity::{Dimension, weight};

/// That of each built-in quantity, in order, if `build/signatures.rs` could read its unit.
#[allow(clippy::unreadable_literal, reason = "written by the build script")]
pub(super) static OF_BUILTIN_QUANTITIES: &[Option<Signature>] =
    &include!(concat!(env!("OUT_DIR"), "/signatures.rs"));

#[derive(Clone, Copy, Debug)]
pub(super) struct Signature(f64);

impl Signature {
    pub(super) fn of(dimension: &Dimension) -> Self {
        let weighted = dimension.powers().iter().filter_map(|(base, exponent)| {
            Some(weight(base.standard_symbol()?) * exponent.to_f64())
        });
        Self(weighted.sum())
    }

    /// An exponent such as 1/3 is rounded.
    pub(super) fn matches(self, other: Self) -> bool {
        (self.0 - other.0).abs() < 0.25
    }
}
