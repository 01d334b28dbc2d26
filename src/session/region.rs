//! The note that says which gallon was meant, and what the other one would give.

use super::Session;
use crate::diagnostic::{Diagnostic, Kind};
use crate::display::Answer;
use crate::eval::{Context, Region};
use crate::registry::Key;

impl Session {
    pub(super) fn region_note(
        &self,
        line: &str,
        name: &str,
        answer: &Answer,
    ) -> Option<Diagnostic> {
        let elsewhere =
            self.read(Context { catalog: self.catalog.in_other_region(), ..self.context() }, line);
        let other = elsewhere
            .ok()
            .map(|evaluation| Answer { outcome: evaluation.outcome, ..answer.clone() });
        // The numbers are compared too, since rounding for display may hide that they differ.
        let is_same = |other: &Answer| {
            let numbers = other.quantity().zip(answer.quantity());
            other.to_string() == answer.to_string()
                && numbers.is_none_or(|(other, own)| other.number.equals(&own.number))
        };
        let differs = !other.as_ref().is_some_and(is_same);
        self.variant_note(name, other.filter(|_| differs).map(|other| other.to_string()), differs)
    }

    /// `other` is the answer in the other region, and `differs` whether the region matters.
    pub(crate) fn variant_note(
        &self,
        name: &str,
        other: Option<String>,
        differs: bool,
    ) -> Option<Diagnostic> {
        let (view, region) = (self.catalog.registry.view(), self.catalog.region);
        let entry = view.entries_named(name).find(|entry| entry.has(region.key()))?;
        let variant = |region: Region| entry.get(region.key()).unwrap_or_default();
        let title = |region: Region| {
            view.find(variant(region))
                .and_then(|found| found.entry.get(Key::Title))
                .unwrap_or(variant(region))
        };
        let contrast = other.map_or_else(String::new, |other| {
            format!("; with the {} the answer is {other}", title(region.other()))
        });
        let message = format!("`{}` is the {}{contrast}", name.replace('_', " "), title(region));
        Some(if differs && self.settings.region.is_none() {
            let (ours, theirs) = (variant(region), variant(region.other()));
            Diagnostic::note(Kind::Ambiguous, message)
                .hint(format!("write `{ours}` or `{theirs}`, or set the region"))
        } else {
            Diagnostic::note(Kind::Definition, message)
        })
    }
}
