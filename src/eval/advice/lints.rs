//! Notes on input that has one meaning by the rules, but is often typed with another in mind.

use super::Advisor;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::catalog::LookupScope;
use crate::eval::env::Env;
use crate::eval::ops::builtin;
use crate::number::Number;
use crate::quantity::{Base, Unit, UnitRole};
use crate::registry::{Rival, Standing};
use crate::syntax::{Expr, Link, NameKind, Node, Op, Precedence, Spacing};

pub(super) const EULER_HINT: &str =
    "`e` is the elementary charge; for Euler's number, write `exp(…)`";

/// From here on, a round number of radians is more likely one of degrees.
const LEAST_DEGREES: i64 = 15;
/// From here on, both numbers of a fraction before a unit may be amounts of it.
const LEAST_PAIRED: i64 = 30;
/// Above this, only a power of two is a usual denominator.
const MAX_USUAL_DENOMINATOR: i64 = 12;

/// Whether a power or a phrase has a word that is taken as its rival. A lint knows only exact meanings.
fn has_rival(expr: &Expr, env: &Env) -> bool {
    let is_renamed = |name: &Expr| matches!(&name.node, Node::Name(word, _) if env.meant(word, name.span).is_some());
    let amounts = expr.links(Precedence::Phrase).unwrap_or_default().iter();
    let mut factors =
        amounts.flat_map(|amount| amount.expr.links(Precedence::Run).unwrap_or_default());
    is_renamed(expr.base()) || factors.any(|factor| is_renamed(&factor.expr))
}

impl Advisor<'_> {
    /// Goes through a part in the parse that was chosen for it.
    pub(in crate::eval) fn lint(self, part: &Expr, env: &mut Env) {
        if self.context.lookup == LookupScope::Builtin {
            return;
        }
        part.visit(&mut |expr| match &expr.node {
            Node::Number(_) | Node::Chain(Precedence::Conversion | Precedence::Sum, _) => {}
            Node::Chain(Precedence::Run, links)
                if links.len() == 2 && links[0].expr.number().is_some() =>
            {
                let note = self.hands(&links[0].expr, &links[1].expr, env);
                env.extend(note);
            }
            Node::Name(word, _) if word.as_bytes().last().is_some_and(u8::is_ascii_alphabetic) => {}
            _ => self.lint_node(expr, env),
        });
    }

    fn lint_node(self, expr: &Expr, env: &mut Env) {
        if !env.renames.is_empty() && has_rival(expr, env) {
            return;
        }
        let mut note = |note: Option<Diagnostic>| env.extend(note);
        match &expr.node {
            Node::Name(word, NameKind::Unit { .. })
                if word.ends_with(|last: char| last.is_ascii_digit()) =>
            {
                let letters = word.trim_end_matches(|last: char| last.is_ascii_digit());
                let is_power = self.unit_at(expr).is_some_and(|unit| unit.as_single().is_none());
                let stem = Span::new(expr.span.start, expr.span.start + letters.len());
                note(
                    self.power_of_variable(stem, expr.span)
                        .or_else(|| self.power(stem, false))
                        .or_else(|| self.power_or_part(stem, expr))
                        .filter(|_| is_power),
                );
            }
            Node::Raised(..) | Node::PowerOrMinus(..) | Node::Chain(Precedence::Power, _) => {
                note(
                    self.unit_at(expr.base())
                        .and_then(|_| self.power(expr.base().span, expr.has_negative_power())),
                );
            }
            Node::Chain(Precedence::Fraction, links) => note(self.by_percentage(links)),
            Node::Chain(Precedence::Ratio, links) => note(self.how_many(expr, links)),
            Node::Call(call) => note(self.degrees_as_radians(&call.0, &call.1[0])),
            Node::Chain(Precedence::Run, links) => {
                let lint = self.two_units(expr, links).or_else(|| self.two_amounts(links));
                note(lint.or_else(|| self.fraction(links)));
            }
            Node::Chain(Precedence::Phrase, links) => {
                links.windows(2).for_each(|pair| note(self.mixed_up(&pair[0].expr, &pair[1].expr)));
            }
            Node::Chain(Precedence::Product, links) => {
                (1..links.len()).for_each(|at| note(self.divisor(links, at)));
            }
            _ => {}
        }
    }

    /// For an error: how to divide in turn, where a divisor was kept whole.
    pub(in crate::eval) fn whole_divisors(self, part: &Expr) -> Vec<String> {
        let mut hints = Vec::new();
        part.visit(&mut |expr| {
            let links = expr.links(Precedence::Product).unwrap_or_default();
            let notes = (1..links.len()).filter_map(|at| self.divisor(links, at));
            hints.extend(notes.map(|note| format!("{note}; {}", note.hints().concat())));
        });
        hints
    }

    /// `feet per mile`, which is a foot over a mile, and not how many there are in one.
    fn how_many(self, ratio: &Expr, links: &[Link]) -> Option<Diagnostic> {
        let ([top, bottom], true) = (links, ratio.span == self.statement) else { return None };
        let (first, second) = self.unit_at(&top.expr).zip(self.unit_at(&bottom.expr))?;
        let is_spoken =
            self.text(Span::new(top.expr.span.end, bottom.expr.span.start)).trim() == "per";
        // The `ounces` of `ounces per gallon` may be fluid ones.
        let rivals = || self.context.view().listed_rivals(self.text(top.expr.span));
        let is_alike = |rival: &Rival| {
            rival.standing == Standing::Anywhere
                && self.context.dimension_of(&rival.meant).as_ref() == Some(second.dimension())
        };
        let may_count = || first.dimension() == second.dimension() || rivals().iter().any(is_alike);
        (is_spoken && !first.dimension().is_none() && may_count()).then(|| {
            let turned = format!("{} to {}", self.text(bottom.expr.span), self.text(top.expr.span));
            self.suggest(
                "the one unit is divided by the other",
                ratio.span,
                "for how many make one",
                &turned,
            )
        })
    }

    fn unit_at(self, expr: &Expr) -> Option<Unit> {
        if let Node::Name(word, NameKind::Unit { .. }) = &expr.node {
            self.context.peek(word)
        } else {
            None
        }
    }

    /// The place and the unit of `5 km`.
    fn unit_of_amount(self, expr: &Expr) -> Option<(Span, Unit)> {
        let [_, unit] = expr.links(Precedence::Run)? else { return None };
        Some((unit.expr.span, self.unit_at(&unit.expr)?))
    }

    /// `10 MJ kcal`.
    fn two_units(self, run: &Expr, links: &[Link]) -> Option<Diagnostic> {
        let ([_, have, want], true) = (links, run.span == self.statement) else { return None };
        let (first, second) = self.unit_at(&have.expr).zip(self.unit_at(&want.expr))?;
        let converts = first.dimension() == second.dimension()
            && first.scale() != second.scale()
            && !first.dimension().is_none();
        converts.then(|| {
            self.suggest(
                "the two units are multiplied",
                Span::new(have.expr.span.end, want.expr.span.start),
                "to convert",
                " to ",
            )
        })
    }

    /// `1/2 m` is half a metre, but whoever types `1/470 ohm` may mean its reciprocal, and `1/2%` fifty.
    fn fraction(self, run: &[Link]) -> Option<Diagnostic> {
        let (fraction, last) = (&run[0].expr, &run[run.len() - 1].expr);
        let [top, bottom] = fraction.links(Precedence::Fraction)? else { return None };
        let is_usual = bottom
            .expr
            .number()?
            .to_integer()
            .is_some_and(|whole| whole <= MAX_USUAL_DENOMINATOR || whole.count_ones() == 1);
        let is_share = last.is_share_sign();
        (is_share || (!is_usual && top.expr.number()?.is_one())).then(|| {
            let divided = format!(
                "{}/({})",
                self.text(top.expr.span),
                self.text(bottom.expr.span.join(last.span))
            );
            let purpose = if is_share { "to divide by the percentage" } else { "for a reciprocal" };
            self.suggest(
                &format!("`{}` is read as one number", self.text(fraction.span)),
                fraction.span.join(last.span),
                purpose,
                &divided,
            )
        })
    }

    /// `120/80 mmHg` and `110/220 V` are often two amounts.
    fn two_amounts(self, run: &[Link]) -> Option<Diagnostic> {
        let [fraction, unit] = run else { return None };
        let [top, bottom] = fraction.expr.links(Precedence::Fraction)? else { return None };
        let is_large = |side: &Link| {
            side.expr
                .number()
                .and_then(Number::to_integer)
                .is_some_and(|whole| whole >= LEAST_PAIRED)
        };
        let dimension = (is_large(top) && is_large(bottom))
            .then(|| self.unit_at(&unit.expr))??
            .dimension()
            .clone();
        // `63/64 in` and `90/60 h` are common.
        (!dimension.is(Base::LENGTH) && !dimension.is(Base::TIME) && !dimension.is_none()).then(
            || {
                let span = fraction.expr.span;
                let message = format!("`{}` is read as one number", self.text(span));
                self.suggest(
                    &message,
                    span,
                    "for the first of two amounts",
                    self.text(top.expr.span),
                )
            },
        )
    }

    /// Riders write 15 hands and 2 inches as `15.2 hands`.
    fn hands(self, number: &Expr, unit: &Expr, env: &Env) -> Option<Diagnostic> {
        let Node::Name(word, kind) = &unit.node else { return None };
        let role = match env.meant(word, unit.span) {
            Some(meant) => self.context.unit_kind(meant).role(),
            None => kind.role(),
        };
        (role == Some(UnitRole::Hand)).then_some(())?;
        let (whole, inches) = self.text(number.span).split_once(['.', ','])?;
        matches!(inches, "1" | "2" | "3").then(|| {
            let (span, parts) = (number.span.join(unit.span), format!("{whole} hands {inches} in"));
            self.suggest("the decimal is a share of a hand", span, "for a horse's height", &parts)
        })
    }

    /// `3/10%` divides by a percentage, but may be meant as three tenths of one.
    fn by_percentage(self, fraction: &[Link]) -> Option<Diagnostic> {
        let [top, bottom] = fraction else { return None };
        let number = &bottom.expr.links(Precedence::Run)?[0].expr;
        let span = top.expr.span.join(number.span);
        top.expr.number()?.compare(number.number()?).is_lt().then(|| {
            self.suggest(
                &format!("the divisor is all of `{}`", self.text(bottom.expr.span)),
                span,
                "for a fraction of a percent",
                &format!("({})", self.text(span)),
            )
        })
    }

    /// Other tools divide `6 / 1/2` in turn, and people do not so divide `500 mg/250 mg/5 mL`.
    fn divisor(self, links: &[Link], at: usize) -> Option<Diagnostic> {
        let Link { op: Op::Over(spacing), expr } = &links[at] else { return None };
        let quotient = if expr.links(Precedence::Product).is_some() {
            expr
        } else {
            expr.first(Precedence::Phrase)
        };
        if let Node::Chain(
            precedence @ (Precedence::Product | Precedence::Ratio | Precedence::Fraction),
            parts,
        ) = &quotient.node
        {
            // `1GB/10MB/s` and `500 mg / 250 mg/5 mL` are plain enough, as a unit cancels; `500 mg/70 kg/day` is not.
            let is_spaced = *spacing != Spacing::Neither && *precedence == Precedence::Ratio;
            let is_plain = expr.is_amount()
                && (is_spaced || self.shares_unit(&links[at - 1].expr, &parts[0].expr));
            return (!is_plain).then(|| self.whole_divisor(quotient, parts));
        }
        // The grammar takes `500 mg/100 mg` for one unit, like `8 L/100 km`.
        let (first, second) = match (links[at - 1].expr.links(Precedence::Ratio), links[at - 1].op)
        {
            (Some([first, second]), _) => (first, second),
            (_, Op::Over(Spacing::Neither)) => (links.get(at.checked_sub(2)?)?, &links[at - 1]),
            _ => return None,
        };
        let dimension = |link: &Link| Some(self.unit_of_amount(&link.expr)?.1.dimension().clone());
        let rate = second.expr.span.join(expr.span);
        (*spacing == Spacing::Neither
            && expr.is_amount()
            && dimension(first)? == dimension(second)?)
        .then(|| {
            self.suggest(
                "these divide in turn",
                rate,
                "to divide by the rate",
                &format!("({})", self.text(rate)),
            )
        })
    }

    /// Whether a dividend has the unit of an amount, with any prefix. A named one is taken to.
    fn shares_unit(self, dividend: &Expr, amount: &Expr) -> bool {
        let name = |word: &str| Some(self.context.peek(word)?.as_single()?.name.clone());
        let unit = amount.unit_names().first().and_then(|(word, _)| name(word));
        matches!(dividend.node, Node::Name(_, NameKind::Variable))
            || dividend.unit_names().iter().any(|(word, _)| name(word) == unit)
    }

    fn whole_divisor(self, divisor: &Expr, parts: &[Link]) -> Diagnostic {
        let in_turn: Vec<&str> = parts.iter().map(|part| self.text(part.expr.span)).collect();
        let message = format!("the divisor is all of `{}`", self.text(divisor.span));
        self.suggest(&message, divisor.span, "to divide in turn", &in_turn.join(" / "))
    }

    /// `h2` is a power of the hour, whatever `h` has been assigned.
    fn power_of_variable(self, stem: Span, word: Span) -> Option<Diagnostic> {
        self.context.binding(self.text(stem))?;
        let message = format!("`{}` is a power of the {}", self.text(word), self.unit_name(stem));
        Some(self.suggest(&message, Span::new(stem.end, stem.end), "for your variable", "^"))
    }

    /// `5ft6` and `2h5` are powers, though `5ft10` and `2h30` are mixed units.
    fn power_or_part(self, stem: Span, name: &Expr) -> Option<Diagnostic> {
        let is_packed =
            self.text(Span::new(0, stem.start)).ends_with(|last: char| last.is_ascii_digit());
        let unit = self.context.peek(self.text(stem)).filter(|_| is_packed)?;
        self.context.mixed_entry(&unit)?;
        let digit = Span::new(stem.end, name.span.end);
        let is_area_or_volume =
            unit.dimension().is(Base::LENGTH) && matches!(self.text(digit), "2" | "3");
        (!is_area_or_volume).then(|| {
            let message = format!("the `{}` is an exponent", self.text(digit));
            self.suggest(&message, Span::new(stem.end, stem.end), "for mixed units", " ")
        })
    }

    /// `e^2`, and a power of letters that are two units as well as one: `Nm^2`, `kgs^-1`, `ms-1`.
    fn power(self, span: Span, is_negative: bool) -> Option<Diagnostic> {
        let word = self.text(span);
        if word == "%" {
            return Some(
                Diagnostic::note(Kind::Syntax, "the power covers the `%` alone")
                    .at(span)
                    .hint("to raise a percentage, write it as in `(3%)^2`"),
            );
        }
        if word == "e" {
            return Some(Diagnostic::note(Kind::Math, EULER_HINT).at(span));
        }
        let rivals = if is_negative { self.context.view().listed_rivals(word) } else { Vec::new() };
        let apart = rivals.into_iter().map(|rival| rival.meant).find(|meant| {
            meant
                .split_once(' ')
                .is_some_and(|(first, last)| word.strip_prefix(first) == Some(last))
        });
        let apart = apart.or_else(|| self.as_two_units(word, is_negative))?;
        let message = format!("the power covers all of `{word}`");
        Some(self.suggest(&message, span, "if that is two units", &apart))
    }

    /// The word with a space before its last letter, if that may be the meter or the second.
    fn as_two_units(self, word: &str, is_negative: bool) -> Option<String> {
        let (first, last) =
            word.split_at(word.strip_suffix(['m', 's']).filter(|first| !first.is_empty())?.len());
        let dimension = |word: &str| self.context.dimension_of(word);
        let (whole, start) = (dimension(word)?, dimension(first)?);
        let is_two_units = match last {
            "m" => whole.over(&dimension(last)?).ok()? == start && !start.is_none(),
            _ => is_negative && first.len() <= 3 && (first == "m" || whole == start),
        };
        is_two_units.then(|| format!("{first} {last}"))
    }

    /// `sin(30)`.
    fn degrees_as_radians(self, function: &str, argument: &Expr) -> Option<Diagnostic> {
        let (whole, typed) = (argument.number()?.to_integer()?, self.text(argument.span));
        (whole >= LEAST_DEGREES && whole % 5 == 0 && builtin(function)?.takes_angle()).then(|| {
            let hint = format!(
                "for degrees, write {}",
                self.corrected(argument.span, &format!("{typed}°"))
            );
            Diagnostic::note(Kind::Math, format!("`{typed}` is in radians"))
                .at(argument.span)
                .hint(hint)
        })
    }

    /// `30 m 2 h`, which multiplies, since `m` is no minute.
    fn mixed_up(self, first: &Expr, second: &Expr) -> Option<Diagnostic> {
        let (first, second) = self.unit_of_amount(first).zip(self.unit_of_amount(second))?;
        [(&first, &second), (&second, &first)].into_iter().find_map(|((span, unit), (_, other))| {
            let rivals = self.context.view().listed_rivals(self.text(*span));
            let meant = rivals
                .iter()
                .filter(|rival| rival.standing != Standing::Anywhere)
                .map(|rival| &rival.meant)
                .find(|meant| {
                    self.context.dimension_of(meant).as_ref() == Some(other.dimension())
                })?;
            let note = Diagnostic::guess("these differ in dimension, so they are multiplied")
                .at(first.0.join(second.0));
            (unit.dimension() != other.dimension())
                .then(|| note.hint(format!("to add them, write {}", self.corrected(*span, meant))))
        })
    }
}
