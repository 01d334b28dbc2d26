//! Cells with two numbers in one unit: a range such as `50-100`, or a value with its spread, `5 ± 0.2`.

use memchr::memmem;

use super::figure::Figure;
use super::numeral::Numeral;
use crate::diagnostic::Span;

const SPREAD_SIGNS: [&[u8]; 4] = ["±".as_bytes(), b"\xB1", b"+/-", b"+-"];
const RANGE_SIGNS: [&[u8]; 5] = [b" to ", "–".as_bytes(), b"\x96", b"~", b"-"];

const OUNCES_IN_POUND: f64 = 16.0;

pub(super) struct Pair {
    /// Within the cell.
    pub(super) first: Span,
    pub(super) second: Span,
    pub(super) is_spread: bool,
    /// Whether it rises only if its comma stands between thousands: `318-1,000`.
    pub(super) needs_thousands: bool,
    /// Whether the second is too large to be the ounces or the inches of the first.
    pub(super) is_wide: bool,
}

impl Pair {
    pub(super) fn read(cell: &[u8]) -> Option<Self> {
        Self::split(cell, |first, second| Numeral::read(first).zip(Numeral::read(second)))
    }

    /// The same before a unit, which may follow the first number too: `70-85 hp`, `5 m to 9 m`.
    pub(super) fn with_unit(cell: &[u8]) -> Option<Self> {
        Self::split(cell, |first, second| {
            let (low, high) =
                (Figure::read(first)?, Figure::read(second).filter(Figure::has_unit)?);
            let is_alike = !low.has_unit() || first[low.unit.range()] == second[high.unit.range()];
            (is_alike && high.number.start == 0).then_some((low.numeral, high.numeral))
        })
    }

    fn split<'a>(
        cell: &'a [u8],
        numerals: impl Fn(&'a [u8], &'a [u8]) -> Option<(Numeral<'a>, Numeral<'a>)>,
    ) -> Option<Self> {
        let spreads = SPREAD_SIGNS.iter().map(|sign| (sign, true));
        let mut signs = spreads.chain(RANGE_SIGNS.iter().map(|sign| (sign, false)));
        signs.find_map(|(sign, is_spread)| {
            // A dash at the start is a minus.
            let at = 1 + memmem::find(cell.get(1..)?, sign)?;
            let (first, second) =
                (cell[..at].trim_ascii_end(), cell[at + sign.len()..].trim_ascii_start());
            let (low, high) = numerals(first, second)?;
            let needs_thousands = !is_spread && low.roughly() >= high.roughly();
            let is_rising =
                !needs_thousands || low.roughly_in_thousands() < high.roughly_in_thousands();
            // `3-07` is a date.
            let is_padded = matches!(second, [b'0', b'0'..=b'9', ..]);
            (is_spread || (is_rising && !is_padded)).then(|| Self {
                first: Span::new(0, first.len()),
                second: Span::new(cell.len() - second.len(), cell.len()),
                is_spread,
                needs_thousands,
                is_wide: high.roughly() >= OUNCES_IN_POUND,
            })
        })
    }

    /// Whether it may be a height in feet and inches, `5-11`, and no range.
    pub(super) fn may_be_height(cell: &[u8]) -> bool {
        matches!(cell, [b'3'..=b'7', b'-', b'0'..=b'9'] | [b'3'..=b'7', b'-', b'1', b'0' | b'1'])
    }
}
