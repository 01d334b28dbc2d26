//! Says why tokens did not parse.

use super::Op;
use super::token::{Role, Token};
use crate::diagnostic::{Diagnostic, Kind, Span};

pub(super) fn syntax_error(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error(Kind::Syntax, message).at(span)
}

/// The first fault in `tokens`, which cover `whole` of `source`.
pub(super) fn explain(tokens: &[Token], source: &str, whole: Span) -> Diagnostic {
    let mut open = Vec::new();
    let mut previous: Option<&Token> = None;
    for token in tokens {
        let text = token.span.of(source);
        let after_operand = previous.is_some_and(|previous| previous.role.ends_operand());
        let is_sign = matches!(token.role, Role::Op(Op::Plus | Op::Minus))
            && previous.is_none_or(|previous| {
                !matches!(
                    previous.role,
                    Role::Op(Op::PlusMinus | Op::Per | Op::Join) | Role::PowerBefore(_)
                )
            });
        match (&token.role, previous) {
            (Role::Close, _) if open.pop().is_none() => {
                return syntax_error("this `)` closes nothing", token.span);
            }
            (Role::Close, Some(opening @ Token { role: Role::Open(_), .. })) => {
                return syntax_error(
                    "there is nothing between these parentheses",
                    opening.span.join(token.span),
                );
            }
            (Role::Open(_), _) => open.push(token.span),
            (Role::PowerAfter(_), Some(Token { role: Role::PowerAfter(_), .. }))
            | (Role::PowerBefore(_), Some(Token { role: Role::PowerBefore(_), .. })) => {
                return syntax_error("a power of a power needs parentheses", token.span);
            }
            (role, _) if after_operand || is_sign || role.starts_operand() => {}
            (_, Some(previous)) if !matches!(previous.role, Role::Open(_) | Role::Comma) => {
                return missing_after(previous, source);
            }
            (role, _) => {
                let error = syntax_error(format!("expected a value before `{text}`"), token.span);
                let goes_on = previous.is_none() && matches!(role, Role::Op(_));
                return if goes_on {
                    error.hint(format!(
                        "to go on from the last answer, write `ans {}`",
                        whole.of(source)
                    ))
                } else {
                    error
                };
            }
        }
        previous = Some(token);
    }
    match (previous, open.last()) {
        (Some(last), _) if !last.role.ends_operand() && !matches!(last.role, Role::Open(_)) => {
            missing_after(last, source)
        }
        (_, Some(&opening)) => syntax_error("this `(` is never closed", opening).hint(format!(
            "write `{}{}`",
            whole.of(source),
            ")".repeat(open.len())
        )),
        _ => syntax_error("expected a value", whole),
    }
}

fn missing_after(token: &Token, source: &str) -> Diagnostic {
    let wanted = match token.role {
        Role::Op(Op::To | Op::Per | Op::Also) | Role::PowerBefore(_) => "a unit",
        Role::Op(Op::Power) => "an exponent",
        Role::Op(Op::PlusMinus) => "an uncertainty",
        _ => "a value",
    };
    syntax_error(format!("expected {wanted} after `{}`", token.span.of(source)), token.span)
}

/// The error for a character that has no place in the language.
pub(super) fn stray(source: &str, span: Span) -> Diagnostic {
    let text = span.of(source);
    let error = syntax_error(format!("unexpected `{text}`"), span);
    match text {
        "$" | "€" | "£" | "¥" => error
            .hint("there are no currencies, but your own units.toml can add a dimension for one"),
        "[" => error.hint("a unit in brackets ends with `]`, as in `5 [mV/ms]`"),
        "{" | "}" | "]" => error.hint("group with round parentheses"),
        "=" => error.hint("compare with `==`, convert with `to`, or assign with `name = value`"),
        ":" => error.hint("a time is written `1:30:00`"),
        "|" => error.hint("a fraction is written `1/2`"),
        "\u{fffd}" => error.hint("the input is not valid UTF-8 here"),
        _ => error,
    }
}

/// The error for the `-3` at `span` in `5 m-3 m`.
pub(super) fn minus_in_doubt(source: &str, span: Span) -> Diagnostic {
    let digits = span.of(source).trim_start_matches(|first: char| !first.is_ascii_digit());
    let written =
        |operator: &str| [&source[..span.start], operator, digits, &source[span.end..]].concat();
    Diagnostic::error(Kind::Ambiguous, "this could be a subtraction or an exponent")
        .at(span)
        .hint(format!("to subtract, write `{}`", written(" - ").trim()))
        .hint(format!("for an exponent, write `{}`", written("^-").trim()))
}
