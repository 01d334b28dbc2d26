//! Myokit's names and brackets within the calculator's own language.

use std::sync::Arc;

use super::{NAMES, arithmetic, conversions, meaning, read_inner, refuse_wrong_prefix};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::vocabulary::remark;
use crate::eval::{Catalog, Context, DialectHooks, Evaluation, LookupScope};
use crate::quantity::{Base, Class, Factor, NamedUnit, RotationKind, Unit};
use crate::syntax::{Expr, Token, TokenKind, lex_line};

/// Brackets alone, as a native line has them. There a radian stays an angle.
pub(crate) struct Brackets;

/// Brackets, names and arithmetic, with angles as the plain numbers that they are in Myokit.
struct Language;

impl DialectHooks for Brackets {
    fn bracketed(
        &self,
        text: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Unit> {
        read_inner(text, catalog, notes)
    }

    fn word(&self, _: &str, _: &Catalog, _: &mut Vec<Diagnostic>) -> Result<Option<Unit>> {
        Ok(None)
    }

    fn shows_units_alone(&self) -> bool {
        false
    }
}

impl DialectHooks for Language {
    fn bracketed(
        &self,
        text: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Unit> {
        without_angles(read_inner(text, catalog, notes)?, text, notes)
    }

    fn word(
        &self,
        word: &str,
        catalog: &Catalog,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Option<Unit>> {
        let unit = if NAMES.find(word).is_some() || word == "dimensionless" {
            meaning(word, catalog, notes)?
        } else {
            refuse_wrong_prefix(word, catalog)?;
            let Some(unit) = catalog.word(word, LookupScope::All)? else { return Ok(None) };
            // `pi` and `million` are words of the language rather than units.
            if !(unit.has(Class::Constant) && unit.dimension().is_none()) {
                notes.push(NAMES.lacks(word));
            }
            unit
        };
        without_angles(unit, word, notes).map(Some)
    }

    fn shows_units_alone(&self) -> bool {
        true
    }

    fn has_function(&self, word: &str) -> bool {
        arithmetic::FUNCTIONS.iter().any(|function| function.0 == word)
    }

    fn parse(
        &self,
        tokens: &[Token],
        source: &str,
        context: &Context,
    ) -> Result<(Expr, Vec<Diagnostic>)> {
        let (expr, mut notes) = arithmetic::parse(tokens, source, context)?;
        notes.extend(conversions::note(&expr, context.catalog));
        Ok((expr, notes))
    }
}

fn without_angles(unit: Unit, typed: &str, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    let has_angle = |named: &NamedUnit| !named.dimension.exponent(Base::ANGLE).is_zero();
    if !unit.factors().iter().any(|factor| has_angle(&factor.named)) {
        return Ok(unit);
    }
    if unit.factors().iter().any(|factor| factor.named.rotation == RotationKind::Turns) {
        notes.push(remark("a radian is 1 in Myokit, so a turn is 2π").at(0..typed.len()));
    }
    Unit::product(unit.factors().iter().map(|Factor { named, exponent: power }| {
        let plain = || NamedUnit {
            dimension: named.dimension.without(Base::ANGLE),
            rotation: RotationKind::None,
            quantity: None,
            parts: None,
            ..(**named).clone()
        };
        Factor::new(if has_angle(named) { Arc::new(plain()) } else { named.clone() }, *power)
    }))
}

/// `without_arithmetic` evaluates the line as a number, a unit and its targets.
pub(in crate::dialect) fn line(
    context: Context,
    line: &str,
    without_arithmetic: impl FnOnce(Context) -> Result<Evaluation>,
) -> Result<Evaluation> {
    let context = Context { dialect: Some(&Language), ..context };
    refuse_bare_power(context, line)?;
    // Natively the multiplier of `J/mol (1000)` would divide.
    let has_bare_multiplier = line.contains(" (") && !line.contains('[');
    match has_bare_multiplier.then(|| without_arithmetic(context)) {
        Some(Ok(evaluation)) => Ok(evaluation),
        _ => context.line(line),
    }
}

/// `s-1` is a power natively, and nothing in Myokit.
fn refuse_bare_power(context: Context, line: &str) -> Result<()> {
    let tokens = lex_line(line)?;
    for (at, three) in tokens.windows(3).enumerate() {
        let [name, minus, digits] = [three[0], three[1], three[2]];
        let has_unit = tokens.get(at + 3).is_some_and(|next| {
            next.kind == TokenKind::Bracket
                || next.kind == TokenKind::Word && next.span.start == digits.span.end
        });
        let word = name.span.of(line);
        let is_unit = || {
            let in_registry = context.catalog.word(word, LookupScope::All).ok().flatten();
            !context.scope.bindings.contains_key(word)
                && in_registry
                    .map_or(NAMES.find(word).is_some(), |unit| !unit.dimension().is_none())
        };
        if [name.kind, minus.kind, digits.kind]
            == [TokenKind::Word, TokenKind::Minus, TokenKind::Digits]
            && (name.span.end, minus.span.end) == (minus.span.start, digits.span.start)
            && !has_unit
            && is_unit()
        {
            let power = minus.span.join(digits.span);
            return Err(Diagnostic::error(Kind::Syntax, "a power needs `^` in Myokit")
                .at(power)
                .hint(format!("write `{word}^{}`", power.of(line))));
        }
    }
    Ok(())
}
