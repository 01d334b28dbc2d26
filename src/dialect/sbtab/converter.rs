//! How the converter SBtabVFGEN reads a unit, so that a note can say where it differs.

use std::sync::LazyLock;

use super::write::write;
use crate::diagnostic::Diagnostic;
use crate::dialect::Reader;
use crate::dialect::vocabulary::{Vocabulary, remark};
use crate::eval::Catalog;
use crate::number::Exponent;
use crate::quantity::{Factor, Unit};

static NAMES: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::new(include_str!("converter.toml")));

/// One piece between spaces and stars, unless the converter takes it for 1.
fn factor(piece: &str, catalog: &Catalog) -> Option<Factor> {
    let name = piece.trim_end_matches(|last: char| last.is_ascii_digit() || "^+-".contains(last));
    let named = NAMES.find(name)?.resolve(catalog).ok()?;
    let power = match piece[name.len()..].trim_start_matches('^') {
        // It drops the power of `kg`.
        digits if digits.is_empty() || name == "kg" => 1,
        digits => digits.parse().ok()?,
    };
    Some(Factor::new(named, Exponent::whole(power)))
}

/// A note, if the converter would not read `text` as `unit`.
pub(super) fn disagreement(text: &str, unit: &Unit, catalog: &Catalog) -> Option<Diagnostic> {
    let bare = text.replace(['(', ')'], "");
    // It replaces the word as text, and drops an empty side of the slash.
    let expanded = bare.replace("molarity", "mol l^-1");
    let sides: Vec<&str> = expanded.split('/').filter(|side| !side.trim().is_empty()).collect();
    let [above, below] = [0, 1].map(|at| sides.get(at).copied().unwrap_or_default());
    let (mut factors, mut unknown) = (Vec::new(), None);
    for (side, is_below) in [(above, false), (below, true)] {
        for piece in side.split([' ', '*']).map(str::trim) {
            match factor(piece, catalog) {
                Some(Factor { named, exponent: power }) => {
                    factors.push(Factor::new(named, if is_below { power.neg() } else { power }));
                }
                None if matches!(piece, "" | "1" | "dimensionless") => {}
                None => unknown = unknown.or(Some(piece)),
            }
        }
    }
    let theirs = Unit::product(factors).ok()?;
    let message = if sides.len() > 2 {
        "SBtabVFGEN ignores parentheses, and refuses a second slash".to_owned()
    } else if theirs.dimension() == unit.dimension() && theirs.scale().equals(unit.scale()) {
        return None;
    } else {
        let reading = write(&theirs, catalog, Reader::Person).ok()?;
        let has_power = |(at, litre): (usize, &str)| {
            bare != expanded
                && expanded[at + litre.len()..]
                    .starts_with(|next: char| next.is_ascii_digit() || "^+-".contains(next))
        };
        let reason = match unknown {
            _ if bare.trim_start().starts_with('/') => "needs a 1 before the slash".to_owned(),
            _ if expanded.match_indices("l^-1").any(has_power) => {
                "loses the power of `molarity`".to_owned()
            }
            Some(piece) => format!("does not know `{piece}`"),
            None if theirs.dimension() == unit.dimension() => {
                "gives the hour 60 seconds".to_owned()
            }
            None if bare == text => "drops the power of `kg`".to_owned(),
            None => "ignores parentheses".to_owned(),
        };
        format!("SBtabVFGEN {reason}, and would read this as `{reading}`")
    };
    Some(remark(message).at(0..text.len()))
}
