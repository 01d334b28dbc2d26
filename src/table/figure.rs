//! Cells that hold more than a number: a bound such as `<0.005`, a unit as in `5 kg`, or
//! the mark of a footnote.

use super::numeral::Numeral;
use super::words::WORDS;
use crate::diagnostic::Span;

const BOUNDS: [&str; 8] = ["<=", ">=", "<", ">", "≤", "≥", "~", "≈"];
/// What may follow a number and leave it one: the mark of a footnote, and the plus of `100+`.
const TRAILERS: [&str; 4] = ["*", "†", "‡", "+"];
/// Enough for `approximately`.
const MAX_LEAD_BYTES: usize = 16;

pub(super) struct Figure<'a> {
    pub(super) numeral: Numeral<'a>,
    /// Within the cell.
    pub(super) number: Span,
    /// What follows the number, which may be no unit. It is empty if nothing does.
    pub(super) unit: Span,
}

/// Whether a number stands in a text as a word, and not as the end of one such as `ch1` or `s-1`.
pub(super) fn has_lone_number(text: &[u8]) -> bool {
    text.windows(2).any(|pair| b" .".contains(&pair[0]) && pair[1].is_ascii_digit())
}

/// Whether a cell is meant as a value, though it may not be a number: `~5`, `=B3*2`, `ca. 500`.
pub(super) fn may_be_value(cell: &[u8]) -> bool {
    Figure::read(cell).is_some()
        || cell.first().is_some_and(|first| {
            b"=<>".contains(first)
                || first.is_ascii_digit()
                || (first.is_ascii_lowercase() && has_lone_number(cell))
        })
}

/// Whether a text is references in square brackets, none of which is a unit: `[3][b]`, `[citation needed]`.
fn are_footnotes(text: &[u8]) -> bool {
    let is_footnote = |part: &[u8]| match part {
        [b'[', b'a'..=b'c', b']'] => true,
        [b'[', inside @ .., b']'] => {
            let first = inside.split(|&byte| byte == b' ').next().unwrap_or_default();
            (!inside.is_empty() && inside.iter().all(u8::is_ascii_digit))
                || (first.len() < inside.len()
                    && WORDS.cells.footnotes.has(&String::from_utf8_lossy(first)))
        }
        _ => false,
    };
    text.split_inclusive(|&byte| byte == b']').all(is_footnote)
}

/// The `g` of `g (8.47 oz)`. A bare number in the brackets would be in the old unit, and keeps it.
fn without_aside(ending: &[u8]) -> &[u8] {
    let is_closed = matches!(ending, [.., last, b')'] if last.is_ascii_alphabetic());
    let opening = is_closed.then(|| memchr::memmem::find(ending, b" (")).flatten();
    opening
        .filter(|&at| ending[..at].iter().all(u8::is_ascii_alphabetic))
        .map_or(ending, |at| &ending[..at])
}

/// Where the number starts in `SW 16 mph` or `High: 69 °F`. After any other word it is part of a name.
fn after_lead(cell: &[u8]) -> Option<usize> {
    let start =
        cell.iter().take(MAX_LEAD_BYTES + 1).position(|byte| matches!(byte, b'0'..=b'9' | b'-'))?;
    let lead = str::from_utf8(cell[..start].strip_suffix(b" ")?).ok()?.trim_end_matches([':', '.']);
    WORDS.cells.leads.has(&lead.to_lowercase().replace(' ', "_")).then_some(start)
}

impl<'a> Figure<'a> {
    pub(super) fn read(cell: &'a [u8]) -> Option<Self> {
        if cell.first()?.is_ascii_alphabetic() {
            return Self::starting_at(cell, after_lead(cell)?).filter(Self::has_unit);
        }
        let rest = BOUNDS.iter().find_map(|bound| cell.strip_prefix(bound.as_bytes()));
        Self::starting_at(cell, cell.len() - rest.map_or(cell, <[u8]>::trim_ascii_start).len())
    }

    fn starting_at(cell: &'a [u8], start: usize) -> Option<Self> {
        let end = Span::new(cell.len(), cell.len());
        if let Some(numeral) = Numeral::read(&cell[start..]) {
            return Some(Self { numeral, number: Span::new(start, cell.len()), unit: end });
        }
        let is_numeric = |at: &usize| match cell[*at] {
            b'e' | b'E' => cell.get(at + 1).is_some_and(|next| b"+-0123456789".contains(next)),
            b'+' => at + 1 < cell.len(),
            byte => b"-.,0123456789".contains(&byte),
        };
        let number = Span::new(start, start + (start..cell.len()).take_while(is_numeric).count());
        let unit = cell[number.end..].trim_ascii_start();
        let unit = unit.strip_prefix("\u{a0}".as_bytes()).unwrap_or(unit);
        let is_marked = |mark: &&str| unit.chunks(mark.len()).all(|part| part == mark.as_bytes());
        if TRAILERS.iter().any(is_marked) || are_footnotes(&cell[number.end..]) {
            return Some(Self {
                numeral: Numeral::read(&cell[number.range()])?,
                number,
                unit: end,
            });
        }
        let first = unit.first()?;
        let is_word = first.is_ascii_alphabetic() || !first.is_ascii() || *first == b'%';
        let numeral = Numeral::read(&cell[number.range()]).filter(|_| is_word)?;
        let start = cell.len() - unit.len();
        Some(Self { numeral, number, unit: Span::new(start, start + without_aside(unit).len()) })
    }

    pub(super) fn has_unit(&self) -> bool {
        self.unit.start < self.unit.end
    }
}
