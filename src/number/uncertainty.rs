//! First-order uncertainty that remembers its sources, so that `x - x` is exactly 0.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::error::math_error;
use crate::diagnostic::Result;

/// What each independent measurement adds to a number's deviation, in order of measurement.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::rc_buffer, reason = "a thin pointer keeps every number small")]
pub(super) struct Uncertainty(Arc<Vec<(u64, f64)>>);

impl Uncertainty {
    pub(super) fn new(deviation: f64) -> Self {
        static MEASUREMENTS: AtomicU64 = AtomicU64::new(0);
        Self(Arc::new(vec![(MEASUREMENTS.fetch_add(1, Ordering::Relaxed), deviation)]))
    }

    pub(super) fn of_parts(mut parts: Vec<(u64, f64)>) -> Self {
        parts.sort_by_key(|part| part.0);
        Self(Arc::new(parts))
    }

    pub(super) fn parts(&self) -> &[(u64, f64)] {
        &self.0
    }

    pub(super) fn total(&self) -> f64 {
        self.0.iter().fold(0.0, |total, &(_, part)| total.hypot(part))
    }

    pub(super) fn weight(&self) -> usize {
        self.0.len() / 32
    }

    pub(super) fn neg(&self) -> Self {
        Self(Arc::new(self.0.iter().map(|&(source, part)| (source, -part)).collect()))
    }

    /// The weighted sum of two uncertainties.
    pub(super) fn mix(
        left: Option<&Self>,
        left_slope: f64,
        right: Option<&Self>,
        right_slope: f64,
    ) -> Result<Self> {
        let (left, right) =
            (left.map_or(&[][..], |left| &left.0), right.map_or(&[][..], |right| &right.0));
        let mut parts = Vec::with_capacity(left.len() + right.len());
        // A part that has cancelled stays zero, even where the slope is infinite.
        let scaled = |part: f64, slope: f64| if part == 0.0 { 0.0 } else { part * slope };
        parts.extend(left.iter().map(|&(source, part)| (source, scaled(part, left_slope))));
        for &(source, part) in right {
            let added = scaled(part, right_slope);
            match parts.binary_search_by_key(&source, |&(known, _)| known) {
                // What is left of a cancellation is rounding noise.
                Ok(at) if (parts[at].1 + added).abs() < 1e-14 * added.abs() => parts[at].1 = 0.0,
                Ok(at) => parts[at].1 += added,
                Err(at) => parts.insert(at, (source, added)),
            }
        }
        if parts.iter().all(|(_, part)| part.abs() < 1e300) {
            Ok(Self(Arc::new(parts)))
        } else {
            Err(math_error("the uncertainty is not finite here"))
        }
    }
}
