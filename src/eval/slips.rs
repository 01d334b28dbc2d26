//! Notes on input that has one reading by the rules, but is often typed with another in mind.

use super::{Evaluator, LookupScope, guess};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::number::Number;
use crate::quantity::Unit;
use crate::registry::{Key, Section};
use crate::syntax::{Expr, Level, Link, Node, Op};

pub(super) const EULER_HINT: &str =
    "`e` is the elementary charge; for Euler's number, write `exp(…)`";

impl Evaluator<'_> {
    fn remark(&mut self, message: String, span: Span, purpose: &str, replacement: &str) {
        let hint = format!("{purpose}, write {}", self.corrected(span, replacement));
        self.note(Diagnostic::note(Kind::Syntax, message).at(span).hint(hint));
    }

    fn unit_at(&self, expr: &Expr) -> Option<Unit> {
        let word = Some(self.text(expr.span)).filter(|word| {
            matches!(expr.node, Node::Name) && self.context.binding(word).is_none()
        })?;
        self.context.peek(word)
    }

    pub(super) fn note_slips_in_product(&mut self, links: &[Link]) {
        match links {
            _ if self.context.lookup == LookupScope::Builtin || links[1].op != Op::Join => {}
            [number, have, want]
                if number.expr.span.join(want.expr.span) == self.statement
                    && self.is_conversion(have, want) =>
            {
                let gap = Span::new(have.expr.span.end, want.expr.span.start);
                self.remark("the two units are multiplied".to_owned(), gap, "to convert", " to ");
            }
            [first, .., last] => self.note_if_reciprocal(&first.expr, last.expr.span),
            _ => {}
        }
    }

    /// `10 MJ kcal`.
    fn is_conversion(&self, have: &Link, want: &Link) -> bool {
        let units = self.unit_at(&have.expr).zip(self.unit_at(&want.expr));
        units.is_some_and(|(have, want)| {
            have.dimension() == want.dimension()
                && have.scale() != want.scale()
                && !have.dimension().is_none()
        })
    }

    /// `1/2 m` is half a metre, but whoever types `1/470 ohm` may mean its reciprocal.
    fn note_if_reciprocal(&mut self, fraction: &Expr, end: Span) {
        let Some([one, Link { expr: Expr { node: Node::Number(divisor), span }, .. }]) =
            fraction.links(Level::Fraction)
        else {
            return;
        };
        let is_usual =
            divisor.to_integer().is_some_and(|whole| whole <= 12 || whole.count_ones() == 1);
        if !is_usual && self.text(one.expr.span) == "1" {
            let message = format!("`{}` is read as one number", self.text(fraction.span));
            self.remark(
                message,
                fraction.span.join(end),
                "for a reciprocal",
                &format!("1/({})", self.text(span.join(end))),
            );
        }
    }

    /// `e^2`, and a power of letters that are two units as well as one: `Nm^2`, `kgs^-1`, `ms-1`.
    pub(super) fn note_slips_in_power(&mut self, span: Span, power: &Number) {
        let word = self.text(span);
        if word == "e" {
            return self.note(Diagnostic::note(Kind::Math, EULER_HINT).at(span));
        }
        let Some((first, last)) = word.char_indices().last().map(|(at, _)| word.split_at(at))
        else {
            return;
        };
        let unit = |word: &str| self.context.peek(word);
        let is_two_units = || {
            let (whole, first, second) = (unit(word)?, unit(first)?, unit(last)?);
            let is_their_product = last == "m"
                && whole.dimension().over(second.dimension()).ok()? == *first.dimension()
                && !first.dimension().is_none();
            let is_per_second = last == "s"
                && power.is_negative()
                && word.len() <= 4
                && (word == "ms" || whole.dimension() == first.dimension());
            Some(is_their_product || is_per_second)
        };
        if matches!(last, "m" | "s") && is_two_units() == Some(true) {
            self.remark(
                format!("the power covers all of `{word}`"),
                span,
                "if that is two units",
                &format!("{first} {last}"),
            );
        }
    }

    /// `1 h 30 m`, which multiplies, since `m` is no minute.
    pub(super) fn note_slips_in_phrase(&mut self, first: &Expr, second: &Expr) {
        let name = |expr: &'_ Expr| match expr.links(Level::Run) {
            Some([_, unit]) => Some((unit.expr.span, self.unit_at(&unit.expr)?)),
            _ => None,
        };
        let Some((first, second)) = name(first).zip(name(second)) else { return };
        for ((span, _), (_, other)) in [(&first, &second), (&second, &first)] {
            let mix_ups = self
                .context
                .catalog
                .view(self.context.lookup)
                .get(Section::MixUps, self.text(*span));
            let fits =
                |meant: &&str| self.context.dimension_of(meant).as_ref() == Some(other.dimension());
            if let Some(meant) = mix_ups.and_then(|entry| entry.all(Key::Value).find(fits)) {
                let note = guess("these differ in dimension, so they are multiplied")
                    .at(first.0.join(second.0));
                self.note(
                    note.hint(format!("to add them, write {}", self.corrected(*span, meant))),
                );
            }
        }
    }
}
