//! Dates, times of day and time zones, on jiff.
//!
//! `scan` finds how far a moment's text goes, and what its parts are, without looking at a clock.
//! `read` makes a [`Moment`] of those parts, or says why there is none. `arithmetic` moves one, and
//! measures from one to another.

mod arithmetic;
mod moment;
mod read;
mod scan;
mod unread;
mod zones;

pub(crate) use arithmetic::{Period, Shift};
pub(crate) use moment::{Moment, MomentForm};
pub(crate) use read::{Calendar, out_of_range};
pub(crate) use scan::{DATE_WORDS, MomentParts, is_month, scan, scan_whole};
pub(crate) use zones::{Zone, scan_zone, zone_names};
