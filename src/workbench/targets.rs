//! Completion after `to`: only units that the left side converts to.

use super::Workbench;
use super::complete::{Candidate, words};
use super::highlight::converts;
use crate::display::Role;
use crate::eval::SPECIAL_TARGETS;
use crate::quantity::{Quantity, Style, Unit};
use crate::registry::Entry;
use crate::syntax::{Shape, lex};

/// How many units of other dimensions are tried for an equivalence.
const MAX_TRIALS: usize = 24;

/// The text that is converted, with the statements before it, and the start of its target.
fn conversion(before: &str) -> Option<(String, &str)> {
    let lexemes = lex(before);
    // For each parenthesis that is open: where its text starts, and its last conversion.
    let mut levels = vec![(0, None)];
    let mut earlier = 0;
    for (at, lexeme) in lexemes.iter().enumerate() {
        let end = lexeme.span.end;
        match lexeme.shape {
            Shape::Open => levels.push((end, None)),
            Shape::Close if levels.len() > 1 => drop(levels.pop()),
            Shape::Semicolon => (levels, earlier) = (vec![(end, None)], end),
            Shape::Assign | Shape::Compare(_) => *levels.last_mut()? = (end, None),
            _ if lexeme.span.of(before) == "via" => levels.last_mut()?.1 = None,
            _ if converts(before, &lexemes, at) => levels.last_mut()?.1 = Some(lexeme.span),
            _ => {}
        }
    }
    let (start, keyword) = levels.pop()?;
    let keyword = keyword?;
    Some((
        [&before[..earlier], &before[start..keyword.start]].concat(),
        before[keyword.end..].trim(),
    ))
}

impl Workbench {
    /// Nothing if no conversion is being typed, or if it cannot be told what fits.
    pub(super) fn targets(&self, before: &str, typed: &str) -> Option<Vec<Candidate>> {
        let (source, target) = conversion(before)?;
        let answer = self.preview(&source)?.ok()?;
        let quantity = answer.quantity()?;
        let begun = target.rsplit(',').next().unwrap_or_default().trim();
        if !begun.is_empty() {
            return Some(self.fitting(&self.missing(quantity, begun)?, typed))
                .filter(|found| !found.is_empty());
        }
        let mut found = self.fitting(&quantity.unit, typed);
        if found.is_empty() && !typed.is_empty() {
            found = self.by_equivalence(&source, typed);
        }
        if target.is_empty() {
            let is_radix = |word: &str| matches!(word, "hex" | "oct" | "bin");
            let special = SPECIAL_TARGETS
                .into_iter()
                .filter(|target| !is_radix(target.0) || quantity.number.to_integer().is_some());
            found.extend(words(typed, special));
            found.extend(self.presets(typed).into_iter().filter(|_| !typed.is_empty()));
        }
        Some(found)
    }

    /// What a target that has been begun still lacks: a time, in `60 mph to km/`.
    fn missing(&self, quantity: &Quantity, begun: &str) -> Option<Unit> {
        let above = begun.strip_suffix('/').or(begun.strip_suffix(" per"));
        let unit = self.session.unit(above.unwrap_or(begun.trim_end_matches(['*', '·']))).ok()?;
        let lacking = quantity
            .dimension()
            .over(unit.dimension())
            .ok()
            .filter(|lacking| !lacking.is_none())?;
        self.session
            .catalog
            .base_unit(&if above.is_some() { lacking.inverse() } else { lacking })
            .ok()
    }

    /// The common units of this dimension, and then the others.
    fn fitting(&self, like: &Unit, typed: &str) -> Vec<Candidate> {
        let (catalog, style) = (&self.session.catalog, self.session.settings().style);
        let mut found = Vec::new();
        for unit in catalog.common_units(like).unwrap_or_default() {
            let name = unit.lone().map(|named| {
                [named.prefix.as_ref().map_or("", |prefix| &prefix.0), &named.name].concat()
            });
            let spellings =
                [style, Style { ascii: true, ..style }].map(|style| style.unit(&unit, false));
            if let Some(text) = spellings
                .iter()
                .chain(&name)
                .find(|text| !text.is_empty() && text.starts_with(typed))
            {
                let detail = name.as_deref().filter(|name| name != text).unwrap_or_default();
                found.push((Candidate::new(Role::Unit, text, detail), name));
            }
        }
        let is_new = |entry: Entry| {
            typed.len() > 1 || found.iter().all(|common| common.1.as_deref() != Some(entry.name()))
        };
        let fits = |entry: Entry| {
            is_new(entry)
                && catalog.resolve(entry).is_ok_and(|named| named.dimension == *like.dimension())
        };
        let others = self.units(typed, fits);
        found.into_iter().map(|common| common.0).chain(others).collect()
    }

    /// Units of another dimension that the calculator converts to all the same, as from eV to nm.
    fn by_equivalence(&self, source: &str, typed: &str) -> Vec<Candidate> {
        let mut found = self.units(typed, |_| true);
        found.truncate(MAX_TRIALS);
        found.retain(|unit| {
            self.preview(&format!("{source} to {}", unit.text)).is_some_and(|answer| answer.is_ok())
        });
        found
    }
}
