//! Errors for quantities that do not fit, with the likeliest mends.

use super::{Evaluator, LookupScope};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::quantity::{Base, Dimension, Quantity, Unit};

/// A quantity and the text that it came from.
#[derive(Clone, Copy)]
pub(super) struct Operand<'a> {
    pub(super) quantity: &'a Quantity,
    pub(super) span: Span,
}

/// The quantities that people leave out, each with a sample for the corrected input.
const OFTEN_MISSING: [(&str, &str); 9] = [
    ("a time", "1 h"),
    ("a length", "1 m"),
    ("an area", "1 m^2"),
    ("a volume", "1 L"),
    ("a mass", "1 kg"),
    ("a voltage", "1 V"),
    ("a current", "1 A"),
    ("a temperature", "1 K"),
    ("an acceleration", "g_n"),
];

/// The quantities that commonly link two others, each with a sample.
const OFTEN_BRIDGING: [(&str, &str); 6] = [
    ("the speed of light", "c^2"),
    ("the Planck constant", "planck"),
    ("a density", "1 g/mL"),
    ("a molar mass", "18 g/mol"),
    ("the Boltzmann constant", "k_B"),
    ("a wave's speed", "c"),
];

impl Evaluator<'_> {
    fn describe(&self, unit: &Unit) -> String {
        self.context.catalog.describe_unit(unit)
    }

    /// A part of the source, fit to be multiplied.
    pub(super) fn grouped(&self, span: Span) -> String {
        let typed = self.text(span);
        let is_loose =
            [" + ", " - ", " to ", " in "].iter().any(|operator| typed.contains(operator))
                || typed.contains('+');
        if is_loose { format!("({typed})") } else { typed.to_owned() }
    }

    pub(super) fn cannot_combine(&self, left: Operand, right: Operand, verb: &str) -> Diagnostic {
        let (first, second) =
            (self.describe(&left.quantity.unit), self.describe(&right.quantity.unit));
        let message = match verb {
            "subtract" => format!("cannot subtract {second} from {first}"),
            "add" => format!("cannot add {second} to {first}"),
            "give an uncertainty in" => {
                format!("the uncertainty is {second}, but the value is {first}")
            }
            _ => format!("cannot {verb} {first} and {second}"),
        };
        let error = Diagnostic::error(Kind::Dimension, message)
            .at(right.span)
            .label(left.span, first)
            .label(right.span, second);
        let (plain, other) =
            if left.quantity.unit.is_none() { (left, right) } else { (right, left) };
        let unit = if verb == "compare" {
            other.quantity.unit.clone()
        } else {
            other.quantity.as_steps().unit
        };
        let lacks_unit = plain.quantity.unit.is_none()
            && self.text(plain.span).ends_with(|last: char| last.is_ascii_digit());
        let with_unit = || self.corrected(plain.span, &format!("{} {unit}", self.text(plain.span)));
        error.with_hints(
            lacks_unit.then(|| format!("give the number a unit, as in {}", with_unit())),
        )
    }

    pub(super) fn cannot_convert(
        &self,
        source: Operand,
        target: &Unit,
        target_span: Span,
    ) -> Diagnostic {
        let (from, to) = (self.describe(&source.quantity.unit), self.describe(target));
        Diagnostic::error(Kind::Dimension, format!("cannot convert {from} to {to}"))
            .at(target_span)
            .label(source.span, from)
            .label(target_span, to)
            .with_hints(self.mend(source, target, target_span))
    }

    fn mend(&self, source: Operand, target: &Unit, target_span: Span) -> Option<String> {
        let (from, to) = (
            source.quantity.dimension().without(Base::ANGLE),
            target.dimension().without(Base::ANGLE),
        );
        let typed = self.text(source.span);
        let rewritten = |text: String| self.corrected(source.span, &text);
        let grouped = self.grouped(source.span);
        if source.quantity.unit.is_none() {
            return Some("the number needs a unit to convert from".to_owned());
        }
        if from == to.inverse() && !from.is_none() {
            // In `1/50 Hz` the fraction is one number.
            let typed = typed
                .strip_prefix("1/")
                .filter(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
                .unwrap_or(typed);
            return Some(format!(
                "the two are each other's inverse: write {}",
                rewritten(format!("1 / ({typed})"))
            ));
        }
        let factors = target.factors();
        if factors.len() > 1
            && factors
                .iter()
                .all(|factor| factor.named.dimension == from && !factor.exponent.is_negative())
        {
            let list: Vec<&str> = self.text(target_span).split_whitespace().collect();
            return Some(format!(
                "for mixed units, write {}",
                self.corrected(target_span, &list.join(", "))
            ));
        }
        let missing = to.over(&from).ok()?;
        let dimension = |sample: &str| {
            Some(
                self.context
                    .catalog
                    .context(LookupScope::Builtin)
                    .quantity(sample)
                    .ok()?
                    .dimension()
                    .clone(),
            )
        };
        let multiplies =
            |of: Dimension| (missing == of || missing == of.inverse()).then(|| missing == of);
        let applied = |times: bool, sample: &str| {
            rewritten(format!("{grouped} {} {sample}", if times { '*' } else { '/' }))
        };
        if let Some(times) = multiplies(Dimension::of(Base::AMOUNT).inverse()) {
            return Some(format!(
                "one counts particles and the other moles: write {}",
                applied(times, "N_A")
            ));
        }
        let left_out = OFTEN_MISSING.iter().find_map(|&(what, sample)| {
            let times = multiplies(dimension(sample)?)?;
            Some(format!(
                "{} by {what}, as in {}",
                if times { "multiply" } else { "divide" },
                applied(times, sample)
            ))
        });
        left_out.or_else(|| {
            let (what, sample) = OFTEN_BRIDGING.iter().find(|(_, sample)| {
                dimension(sample).is_some_and(|of| {
                    to.over(&from.inverse()).is_ok_and(|product| product == of)
                        || multiplies(of).is_some()
                })
            })?;
            Some(format!(
                "bridge them with {what}, as in {}",
                self.corrected(target_span, &format!("{} via {sample}", self.text(target_span)))
            ))
        })
    }
}
