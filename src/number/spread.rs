//! First-order uncertainty that remembers its sources, so that `x - x` is exactly 0.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::math_error;
use crate::diagnostic::Result;

/// What each independent measurement adds to a number's deviation, in order of measurement.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::rc_buffer, reason = "a thin pointer keeps every number small")]
pub(super) struct Spread(Arc<Vec<(u64, f64)>>);

impl Spread {
    pub(super) fn new(deviation: f64) -> Self {
        static MEASUREMENTS: AtomicU64 = AtomicU64::new(0);
        Self(Arc::new(vec![(MEASUREMENTS.fetch_add(1, Ordering::Relaxed), deviation)]))
    }

    pub(super) fn total(&self) -> f64 {
        self.0.iter().fold(0.0, |total, &(_, part)| total.hypot(part))
    }

    pub(super) fn neg(&self) -> Self {
        Self(Arc::new(self.0.iter().map(|&(source, part)| (source, -part)).collect()))
    }

    /// The weighted sum of two spreads.
    pub(super) fn mix(
        left: Option<&Self>,
        left_slope: f64,
        right: Option<&Self>,
        right_slope: f64,
    ) -> Result<Self> {
        let mut parts: Vec<(u64, f64)> = Vec::new();
        for (spread, slope) in [(left, left_slope), (right, right_slope)] {
            let scaled = |&(source, part): &(u64, f64)| (source, part * slope);
            parts.extend(spread.iter().flat_map(|spread| spread.0.iter().map(scaled)));
        }
        parts.sort_by_key(|&(source, _)| source);
        parts.dedup_by(|later, first| {
            let same = later.0 == first.0;
            if same {
                let sum = first.1 + later.1;
                first.1 = if sum.abs() < 1e-14 * first.1.abs() { 0.0 } else { sum };
            }
            same
        });
        parts.retain(|&(_, part)| part != 0.0);
        if parts.iter().all(|(_, part)| part.abs() < 1e300) {
            Ok(Self(Arc::new(parts)))
        } else {
            Err(math_error("the uncertainty is not finite here"))
        }
    }
}
