//! The places in a table where a unit can stand.

/// Where a unit stands, which decides how it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Site {
    Sbtab,
    /// A unit column of a table without SBtab's marks, which may still be one.
    Cell,
    Header,
    TemperatureHeader,
    DistanceHeader,
}
