//! Works out the change that would mend a mismatch.

use super::Checker;
use super::mismatch::{Demand, FACTOR_DIGITS, Mismatch};
use super::symbols::Class;
use crate::diagnostic::Span;
use crate::dialect::neuron::rounded;
use crate::model::nmodl::syntax::ast::{DeclaredIn, Expr, ExprKind, Operand, Rank};
use crate::model::nmodl::units::{Unit, Value};

/// The search for a mend is quadratic, so longer expressions get only a general hint.
const MAX_SEARCHED_BYTES: usize = 1000;
const MAX_EDITS: usize = 4;

/// What can be given a unit that it lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Blank {
    /// A declaration, by the index of its symbol.
    Symbol(usize),
    Number(Span),
}

/// Where a unit is forgotten, from the likeliest place to the least likely.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Odds {
    #[default]
    Undeclared,
    Target,
    Parameter,
    Variable,
    Divisor,
    Number,
    State,
    /// Something else in the model needs it to be dimensionless.
    Contradicted,
}

/// Units to add, all together.
#[derive(Default)]
struct Remedy {
    edits: Vec<(Blank, Unit)>,
    odds: Odds,
}

/// Which blanks a search may fill.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fill {
    Symbols,
    Numbers,
}

impl<'a> Checker<'a, '_> {
    /// The hints for a mismatch. If the first is to declare a unit, the check goes on as if it were.
    pub(super) fn mends(&mut self, mismatch: Mismatch<'_, 'a>) -> Vec<String> {
        let Mismatch { expr, found, wanted, demand } = mismatch;
        if let Demand::Amount(_) = demand {
            return vec![
                "give the species one unit, or COMPARTMENTs that make up the difference".into(),
            ];
        }
        if let (Some(_), Some(text)) = (expr.conversion(), self.excerpt(expr.span)) {
            let number = text.trim_matches(['(', ')']).trim();
            return vec![format!("write `{number}`")];
        }
        if found.conforms(wanted) {
            return self.factor_mends(mismatch);
        }
        let remedies = [Fill::Symbols, Fill::Numbers].map(|fill| self.best_remedy(mismatch, fill));
        let mut remedies: Vec<_> = remedies.into_iter().flatten().collect();
        remedies.sort_by_key(|remedy| remedy.odds);
        if remedies.last().is_some_and(|remedy| remedy.odds >= Odds::State) {
            remedies.truncate(1);
        }
        let hints: Vec<_> = remedies.iter().map(|remedy| self.worded(remedy, expr.span)).collect();
        for &(blank, unit) in remedies.first().map_or(&[][..], |remedy| &remedy.edits) {
            if let Blank::Symbol(index) = blank {
                self.symbols[index].mend(Value::ONE.mended(unit));
            }
        }
        match &hints[..] {
            [] => vec![format!("it lacks a factor {}", self.described(wanted / found))],
            [first, second] => vec![first.clone(), format!("or {second}")],
            _ => hints,
        }
    }

    fn factor_mends(&self, mismatch: Mismatch<'_, 'a>) -> Vec<String> {
        let factor = mismatch.found.scale / mismatch.wanted.scale;
        let is_factor = |number: f64| Unit::number(number).matches(Unit::number(factor));
        let mut parts = Vec::new();
        factors_of(mismatch.expr, 1.0, &mut parts);
        let mut hints = Vec::new();
        for (part, power) in parts {
            let text = self.text(part.span);
            match (&part.kind, part.conversion()) {
                (ExprKind::Number(number), _) if is_factor(number.powf(power)) => {
                    return vec![format!(
                        "if `{text}` is that factor, write `({text})`: only then does it convert"
                    )];
                }
                (_, Some(number)) if is_factor(number.powf(-power)) || number == 0.0 => {
                    return vec![format!(
                        "`{text}` counts as a conversion factor: drop its parentheses"
                    )];
                }
                (_, Some(number)) if hints.is_empty() => {
                    let mended = rounded(number * factor.powf(power), FACTOR_DIGITS);
                    hints.push(format!("or change `{text}` to `({mended})`"));
                }
                _ => {}
            }
        }
        let (factor, expr) = (rounded(factor, FACTOR_DIGITS), mismatch.expr);
        let is_loose = matches!(expr.kind, ExprKind::Chain(rank, _) if rank < Rank::Product);
        let mend = match (self.excerpt(expr.span), mismatch.demand) {
            (None, _) => format!("multiply all of it by `({factor})`"),
            (Some(text), Demand::Base | Demand::Exponent) => format!("write `(({factor})*{text})`"),
            (Some(text), _) if is_loose => format!("write `({factor})*({text})`"),
            (Some(text), _) => format!("write `({factor})*{text}`"),
        };
        hints.insert(0, mend);
        hints
    }

    /// The likeliest way to make the two sides agree by adding units on one of them.
    fn best_remedy(&self, mismatch: Mismatch<'_, 'a>, fill: Fill) -> Option<Remedy> {
        let Mismatch { expr, found, wanted, demand } = mismatch;
        let search = |side: &Expr<'a>, other: Option<&Expr<'a>>, lacking| {
            let is_short = |expr: &Expr| expr.span.range().len() <= MAX_SEARCHED_BYTES;
            let remedy = (is_short(side) && other.is_none_or(is_short))
                .then(|| self.remedy(side, lacking, fill))??;
            other.is_none_or(|other| !self.touches(&remedy, other)).then_some(remedy)
        };
        let (own, opposite) = match demand {
            Demand::Operand(other) => (
                search(expr, Some(other), wanted / found),
                search(other, Some(expr), found / wanted),
            ),
            Demand::SoundOperand(other) => {
                let own = search(expr, Some(other), wanted / found);
                let opposite = search(other, Some(expr), found / wanted);
                (own, opposite.map(|remedy| Remedy { odds: Odds::Contradicted, ..remedy }))
            }
            Demand::Target(_, index) | Demand::Argument(_, Some(index)) => {
                let name = self.symbols[index].name.text;
                let is_target = matches!(demand, Demand::Target(..));
                // A unit for `m` would change that of `m'` too.
                let state = self.symbols.global(name.trim_end_matches('\'')).filter(|_| is_target);
                let own = search(expr, None, wanted / found).filter(|remedy| {
                    remedy.edits.iter().all(|(blank, _)| Some(*blank) != state.map(Blank::Symbol))
                });
                let opposite = self.fill_symbol(index, found).filter(|_| fill == Fill::Symbols);
                let opposite = opposite.filter(|_| !(is_target && expr.mentions(name)));
                let promote = |remedy: Remedy| match remedy.odds {
                    Odds::Contradicted => remedy,
                    odds => Remedy { odds: odds.min(Odds::Target), ..remedy },
                };
                (own, opposite.map(promote))
            }
            _ => (search(expr, None, wanted / found), None),
        };
        opposite.into_iter().chain(own).min_by_key(|remedy| remedy.odds)
    }

    /// Edits that multiply the unit of `expr` by `lacking`.
    fn remedy(&self, expr: &Expr<'a>, lacking: Unit, fill: Fill) -> Option<Remedy> {
        match (&expr.kind, fill) {
            (ExprKind::Number(_), Fill::Numbers) if lacking.is_writable() => Some(Remedy {
                edits: vec![(Blank::Number(expr.span), lacking)],
                odds: Odds::Number,
            }),
            (ExprKind::Variable(variable), Fill::Symbols) => {
                self.fill_symbol(self.symbols.find(variable.name.text)?, lacking)
            }
            (ExprKind::Call(name, _), Fill::Symbols) => {
                self.fill_symbol(self.symbols.global(name.text)?, lacking)
            }
            (ExprKind::Group(inner) | ExprKind::Negate(inner), _)
                if expr.conversion().is_none() =>
            {
                self.remedy(inner, lacking, fill)
            }
            (ExprKind::Chain(Rank::Product, factors), _) => {
                self.product_remedy(factors, lacking, fill)
            }
            (ExprKind::Chain(Rank::Sum, terms), _) => {
                let mut all = Remedy::default();
                // Bare numbers adapt, and need no unit.
                for term in terms.iter().filter(|term| term.expr.constant().is_none()) {
                    let remedy = self.remedy(&term.expr, lacking, fill)?;
                    let is_alone = |other: &Operand<'a>| {
                        std::ptr::eq(other, term) || !self.touches(&remedy, &other.expr)
                    };
                    terms.iter().all(is_alone).then_some(())?;
                    all.odds = all.odds.max(remedy.odds);
                    all.edits.extend(remedy.edits);
                }
                (1..=MAX_EDITS).contains(&all.edits.len()).then_some(all)
            }
            _ => None,
        }
    }

    /// Mends one factor. Of numbers, a divisor is the likeliest to lack a unit: `exp(v/18)`.
    fn product_remedy(&self, factors: &[Operand<'a>], lacking: Unit, fill: Fill) -> Option<Remedy> {
        let remedies = factors.iter().filter_map(|factor| {
            let remedy = self.remedy(&factor.expr, lacking.powf(factor.sign())?, fill)?;
            let is_alone = |other: &Operand<'a>| {
                std::ptr::eq(other, factor) || !self.touches(&remedy, &other.expr)
            };
            let is_divisor = factor.inverse && matches!(factor.expr.kind, ExprKind::Number(_));
            let odds = if is_divisor { Odds::Divisor } else { remedy.odds };
            factors.iter().all(is_alone).then_some(Remedy { odds, ..remedy })
        });
        remedies.min_by_key(|remedy| remedy.odds)
    }

    fn fill_symbol(&self, index: usize, unit: Unit) -> Option<Remedy> {
        let symbol = &self.symbols[index];
        let odds = match symbol.class {
            _ if symbol.vouched => Odds::Contradicted,
            Class::Undeclared => Odds::Undeclared,
            Class::Variable(DeclaredIn::Parameter) | Class::Argument => Odds::Parameter,
            Class::Variable(DeclaredIn::State) => Odds::State,
            _ => Odds::Variable,
        };
        let edits = vec![(Blank::Symbol(index), unit)];
        (symbol.may_lack_unit && unit.is_writable()).then_some(Remedy { edits, odds })
    }

    /// Whether the remedy would change the unit of something in `expr` too.
    fn touches(&self, remedy: &Remedy, expr: &Expr<'a>) -> bool {
        remedy.edits.iter().any(|&(blank, _)| match blank {
            Blank::Symbol(index) => expr.mentions(self.symbols[index].name.text),
            Blank::Number(_) => false,
        })
    }

    /// Tells which number is meant, if its line has it more than once.
    fn pointer(&self, number: Span) -> String {
        let (start, source) = self.program.file_at(number.start);
        let line = source.line_at(number.start - start).1.of(&source.text);
        let words = line.split(|c: char| !c.is_alphanumeric() && c != '.');
        if words.filter(|word| *word == self.text(number)).count() < 2 {
            return String::new();
        }
        format!(" in column {}", source.locate(number.start - start).1)
    }

    fn worded(&self, remedy: &Remedy, place: Span) -> String {
        let edits = remedy.edits.iter().map(|&(blank, unit)| {
            let unit = self.units.spell(unit);
            match blank {
                Blank::Number(span) => {
                    format!("`{} ({unit})`{}", self.text(span), self.pointer(span))
                }
                Blank::Symbol(index) => {
                    let symbol = &self.symbols[index];
                    let head = self.excerpt(symbol.head).unwrap_or(symbol.name.text);
                    let head = head.split_whitespace().collect::<Vec<_>>().join(" ");
                    match symbol.class {
                        Class::Undeclared => format!("`{head} ({unit})` in ASSIGNED"),
                        _ => format!(
                            "`{head} ({unit})` on {}",
                            self.whereabouts(symbol.name.span, place)
                        ),
                    }
                }
            }
        });
        let edits = edits.collect::<Vec<_>>().join(" and ");
        match remedy.edits[..] {
            [(Blank::Number(_), _)] => format!("give the number its unit: {edits}"),
            [(Blank::Number(_), _), ..] => format!("give the numbers their units: {edits}"),
            _ => format!("declare {edits}"),
        }
    }
}

/// Gathers what `expr` is the product of, each part with the power 1 or -1.
fn factors_of<'e, 'a>(expr: &'e Expr<'a>, power: f64, parts: &mut Vec<(&'e Expr<'a>, f64)>) {
    match &expr.kind {
        ExprKind::Group(inner) | ExprKind::Negate(inner) if expr.conversion().is_none() => {
            factors_of(inner, power, parts);
        }
        ExprKind::Chain(Rank::Product, factors) => {
            for factor in factors {
                factors_of(&factor.expr, power * factor.sign(), parts);
            }
        }
        _ => parts.push((expr, power)),
    }
}
