//! Decides whether two units disagree, who is to blame, and what to say.

use super::Checker;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::dialect::neuron::rounded;
use crate::model::nmodl::report::{Report, Verdict};
use crate::model::nmodl::syntax::ast::Expr;
use crate::model::nmodl::units::{Divergence, Unit, Value};
use crate::model::wording::{self, MAX_QUOTED_BYTES};

/// A label further than this from the place of a finding is left out.
const MAX_LABEL_DISTANCE: usize = 300;
pub(super) const FACTOR_DIGITS: usize = 6;

/// The unit that an expression has to have, and why.
#[derive(Clone, Copy)]
pub(super) struct Want<'e, 'a> {
    pub(super) value: Value,
    pub(super) demand: Demand<'e, 'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Demand<'e, 'a> {
    /// The other side of a sum, a comparison or an equation.
    Operand(&'e Expr<'a>),
    /// Such a side, which has the unit that the whole calls for.
    SoundOperand(&'e Expr<'a>),
    /// The variable that is assigned to, with its symbol.
    Target(Span, usize),
    /// A function, with the symbol of its argument if the model declares it.
    Argument(&'a str, Option<usize>),
    Exponent,
    /// The base of a power whose exponent is not a constant.
    Base,
    /// The first species of a reaction.
    Amount(Span),
    /// Something named in words.
    Rule(&'static str),
}

impl Want<'_, '_> {
    pub(super) fn of(value: Value, what: &'static str) -> Self {
        Self { value, demand: Demand::Rule(what) }
    }
}

/// An expression in one unit where another is needed.
#[derive(Clone, Copy)]
pub(super) struct Mismatch<'e, 'a> {
    pub(super) expr: &'e Expr<'a>,
    pub(super) found: Unit,
    pub(super) wanted: Unit,
    pub(super) demand: Demand<'e, 'a>,
}

impl<'a> Checker<'a, '_> {
    /// Reports `expr`, whose unit is `found`, unless it fits. Tells whether the check can go on.
    pub(super) fn require(&mut self, expr: &Expr<'a>, found: Value, want: Want<'_, 'a>) -> bool {
        let (Value::Known(found), Value::Known(wanted)) = (found, want.value) else { return true };
        let (is_right, passes) =
            (found.meant.matches(wanted.meant), found.seen.matches(wanted.seen));
        if is_right && passes || !self.is_checking() || self.report.is_full() {
            return true;
        }
        let divergence = found.divergence.max(wanted.divergence);
        let meant =
            Mismatch { expr, found: found.meant, wanted: wanted.meant, demand: want.demand };
        match (is_right, passes, divergence) {
            (false, false, _) => self.report_mismatch(meant, Verdict::Shared),
            (false, true, Divergence::Leak(_)) => self.report_mismatch(meant, Verdict::Overlooked),
            (true, false, Divergence::Leak(leak)) => {
                self.report_leak(leak, self.local_span(expr.span));
            }
            (true, false, _) if !self.report.modlunit_fails() => {
                let seen = self.sides(Mismatch { found: found.seen, wanted: wanted.seen, ..meant });
                let refusal = Report::refusal(&format!("this: as it reads the units, {seen}"));
                self.report.refuse(refusal.at(self.local_span(expr.span)));
            }
            _ => {}
        }
        is_right || passes
    }

    pub(super) fn report_leak(&mut self, leak: usize, span: Span) {
        if !self.rehearsing && self.leaks_reported.insert(leak) {
            let name = self.symbols[leak].name;
            let place = self.whereabouts(name.span, span);
            let what = format!("this: it takes `{}` for the argument on {place}", name.text);
            self.refuse(span, &what, "give that argument another name");
        }
    }

    /// A unit as it follows "is".
    pub(super) fn described(&self, unit: Unit) -> String {
        if unit.matches(Unit::ONE) {
            "dimensionless".to_owned()
        } else if unit.is_number() {
            format!("a number scaled by {}", rounded(unit.scale, FACTOR_DIGITS))
        } else {
            format!("in {}", self.units.spell(unit))
        }
    }

    /// The text of a span, if it is short enough to quote.
    pub(super) fn excerpt(&self, span: Span) -> Option<&'a str> {
        Some(self.text(span))
            .filter(|text| text.len() <= MAX_QUOTED_BYTES && !text.contains(['\n', '\r']))
    }

    /// The span, or only its last line if it has many: that is where modlunit points too.
    pub(super) fn local_span(&self, span: Span) -> Span {
        let (start, source) = self.program.file_at(span.start);
        let line_at = |offset: usize| source.line_at((offset - start).min(source.text.len()));
        let ((first, _), (last, line)) = (line_at(span.start), line_at(span.end));
        let text = line.of(&source.text);
        let indent = text.len() - text.trim_start().len();
        if last > first + 2 { Span::new(start + line.start + indent, span.end) } else { span }
    }

    fn report_mismatch(&mut self, mismatch: Mismatch<'_, 'a>, verdict: Verdict) {
        let Mismatch { expr, found, wanted, demand } = mismatch;
        let (place, sides) = (self.local_span(expr.span), self.sides(mismatch));
        let takes_factor = expr.conversion().is_none() && !matches!(demand, Demand::Amount(_));
        let (error, factor) = match (found.conforms(wanted), takes_factor) {
            (true, true) => {
                wording::mismatch(sides, Some(found.scale / wanted.scale), FACTOR_DIGITS)
            }
            (true, false) => (Diagnostic::error(Kind::Factor, sides), None),
            (false, _) => wording::mismatch(sides, None, FACTOR_DIGITS),
        };
        let mut error = error.at(place).label(place, self.label(found));
        let other = match demand {
            Demand::Operand(other) | Demand::SoundOperand(other) => Some(other.span),
            Demand::Target(span, _) | Demand::Amount(span) => Some(span),
            _ => None,
        };
        let is_near = |other: &Span| other.join(place).range().len() <= MAX_LABEL_DISTANCE;
        if let Some(other) = other.filter(is_near) {
            error = error.label(other, self.label(wanted));
        }
        error = error.with_hints(self.suggestions(mismatch));
        if verdict == Verdict::Overlooked {
            error = error.hint(
                "modlunit misses this, as it takes a name here for an earlier block's argument",
            );
        }
        self.report.push(error, factor, verdict);
    }

    fn label(&self, unit: Unit) -> String {
        let described = self.described(unit);
        described.strip_prefix("in ").unwrap_or(&described).to_owned()
    }

    /// Says what unit each side has.
    fn sides(&self, mismatch: Mismatch<'_, 'a>) -> String {
        let quoted = |span, otherwise: &str| {
            self.excerpt(span).map_or(otherwise.to_owned(), |text| format!("`{text}`"))
        };
        let (found, wanted) = (self.described(mismatch.found), self.described(mismatch.wanted));
        let found =
            if mismatch.expr.conversion().is_some() { "a conversion factor".into() } else { found };
        let subject = quoted(mismatch.expr.span, "this expression");
        let demand = match mismatch.demand {
            Demand::Operand(other) | Demand::SoundOperand(other) => {
                format!("{} is {wanted}", quoted(other.span, "the other term"))
            }
            Demand::Target(span, _) => format!("{} is {wanted}", quoted(span, "the target")),
            Demand::Argument(function, Some(index)) => {
                format!(
                    "the argument `{}` of `{function}` is {wanted}",
                    self.symbols[index].name.text
                )
            }
            Demand::Argument(function, None) => {
                format!("the argument of `{function}` must be {wanted}")
            }
            Demand::Exponent => format!("an exponent must be {wanted}"),
            Demand::Base => format!("the base of such a power must be {wanted}"),
            Demand::Amount(first) => {
                let first = quoted(first, "the first species");
                return format!(
                    "the amount of {subject} is {found}, but that of {first} is {wanted}"
                );
            }
            Demand::Rule(what) => format!("{what} must be {wanted}"),
        };
        format!("{subject} is {found}, but {demand}")
    }
}
