//! Where a word is both a variable and a unit.
//!
//! The variable wins, but a one-letter symbol stays the unit after `to`, and in a number's own
//! unit (`9.81 m/s^2`), unless that run of names holds a variable (`0.5 m v^2`).

use std::ops::Range;

use crate::eval::env::Env;
use crate::eval::note::Remark;
use crate::quantity::{Class, Unit, UnitRole};
use crate::syntax::{MAX_NESTING, NameKind, Token, TokenKind as Is};

const VARIABLE: Is = Is::Name(NameKind::Variable);

/// Turns back into units the variables that stay units, and notes each choice in a number's unit.
pub(super) fn keep_unit_symbols(
    env: &mut Env,
    source: &str,
    tokens: &mut [Token],
    parameters: &[String],
) {
    let context = env.context;
    let unit_of = |token: &Token| {
        let word = token.span.of(source);
        let may_be_unit =
            token.kind == VARIABLE && parameters.iter().all(|parameter| parameter != word);
        may_be_unit.then(|| context.peek(word)).flatten()
    };
    if tokens.iter().all(|token| unit_of(token).is_none()) {
        return;
    }
    let is_letter = |token: &Token| token.span.of(source).chars().count() == 1;
    let make_unit =
        |token: &mut Token| token.kind = Is::Name(context.unit_kind(token.span.of(source)));
    let mut at = 0;
    while at < tokens.len() {
        if matches!(tokens[at].kind, Is::To | Is::Name(NameKind::UnitOrTo)) {
            let target = target_after(tokens, at);
            tokens[target]
                .iter_mut()
                .filter(|token| is_letter(token) && unit_of(token).is_some())
                .for_each(make_unit);
        }
        let Some(end) = number_end(tokens, at) else {
            at = if tokens[at].ends_operand() { exponent_end(tokens, at + 1) } else { at + 1 };
            continue;
        };
        let run = unit_run(tokens, exponent_end(tokens, end));
        at = run.end;
        // Whoever has assigned `c` or `R` means that by `2 R`: a constant is no number's unit.
        let is_symbol = |token: &Token| {
            is_letter(token) && unit_of(token).is_some_and(|unit: Unit| !unit.has(Class::Constant))
        };
        let is_formula =
            tokens[run.clone()].iter().any(|token| token.kind == VARIABLE && !is_symbol(token));
        for token in &mut tokens[run] {
            if let Some(unit) = unit_of(token) {
                env.remark(token.span, Remark::BothNames { unit, is_variable: is_formula });
                if !is_formula {
                    make_unit(token);
                }
            }
        }
    }
}

fn target_after(tokens: &[Token], to: usize) -> Range<usize> {
    let mut depth = 0_usize;
    let length = tokens[to + 1..].iter().take_while(|token| match token.kind {
        Is::To | Is::Via | Is::Compare(_) | Is::Separator | Is::Name(NameKind::UnitOrTo) => false,
        Is::Open => {
            depth += 1;
            true
        }
        Is::Close => depth.checked_sub(1).map(|outer| depth = outer).is_some(),
        _ => true,
    });
    to + 1..to + 1 + length.count()
}

/// The end of a number that starts here. Parentheses that hold no name are one too: `(20 ± 1)`.
fn number_end(tokens: &[Token], at: usize) -> Option<usize> {
    let is_numeric = |token: &Token| token.is_number() || token.role() == Some(UnitRole::Number);
    let first = tokens.get(at)?;
    if first.kind != Is::Open || (at > 0 && tokens[at - 1].kind == Is::Name(NameKind::Function)) {
        return is_numeric(first).then_some(at + 1);
    }
    let mut depth = 0_usize;
    for (end, token) in (at + 1..).zip(&tokens[at..]) {
        match token.kind {
            Is::Open if depth < MAX_NESTING => depth += 1,
            Is::Close if depth == 1 => return Some(end),
            Is::Close => depth -= 1,
            Is::Open | Is::Name(_) if !is_numeric(token) => break,
            _ => {}
        }
    }
    None
}

/// The end of the exponent that may start here, if that is a number.
fn exponent_end(tokens: &[Token], at: usize) -> usize {
    match tokens.get(at).map(|token| token.kind) {
        Some(Is::Superscript | Is::PowerAfter(_)) => at + 1,
        Some(Is::Caret) => {
            let signs = tokens[at + 1..]
                .iter()
                .take_while(|token| matches!(token.kind, Is::Plus | Is::Minus));
            number_end(tokens, at + 1 + signs.count()).unwrap_or(at)
        }
        _ => at,
    }
}

/// The names from `start` on that are joined as those of a unit are.
fn unit_run(tokens: &[Token], start: usize) -> Range<usize> {
    let (mut at, mut end, mut depth) = (start, start, 0_usize);
    while let Some(token) = tokens.get(at) {
        at += 1;
        match token.kind {
            Is::Name(NameKind::Variable | NameKind::Unit { .. }) => {
                at = exponent_end(tokens, at);
                end = at;
            }
            Is::PowerBefore(_) => {}
            _ if end == start => break,
            Is::Dot | Is::Per => {}
            Is::Slash if token.is_tight() => {}
            Is::Open if tokens[at - 2].kind == Is::Slash => depth += 1,
            Is::Times if depth > 0 => {}
            Is::Close if depth > 0 => depth -= 1,
            _ => break,
        }
    }
    start..end
}
