//! Cuts a line into statements, and keeps what each assigns for the next.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::advice::kept_notes;
use super::answer::{Evaluation, Outcome, answer};
use super::context::Context;
use super::env::Env;
use super::evaluator::Evaluator;
use super::note::Note;
use super::resolve::parse;
use super::scope::{Binding, Function};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::syntax::{
    Expr, Head, Token, TokenKind, extent, is_keyword, is_reserved, may_be_to, may_convert, spelling,
};

impl Context<'_> {
    pub(super) fn statements(&self, line: &str, mut tokens: Vec<Token>) -> Result<Evaluation> {
        let (steps, mut source) = (Cell::new(0), None);
        let (mut all, mut rest) = (Evaluation::default(), &mut tokens[..]);
        while !rest.is_empty() {
            let context = Context { pending: &all.changes, ..*self };
            let end = context.statement_end(line, rest);
            let (statement, later) = rest.split_at_mut(end);
            rest = later.get_mut(1..).unwrap_or_default();
            let mut latest = match Head::split(statement)? {
                (None, []) => continue,
                (Some(Head { name, parameters: Some(parameters) }), body) => context.define(
                    source.get_or_insert_with(|| Arc::from(line)),
                    name,
                    &parameters,
                    body,
                    &steps,
                )?,
                (head, body) => {
                    let name = head.map(|head| context.assignable(head.name, line)).transpose()?;
                    let mut env = Env::new(context, &steps);
                    let expr = parse(&mut env, line, body, &[])?;
                    let mut evaluator = Evaluator::new(env, line, expr.span);
                    let conversion =
                        name.is_none().then(|| evaluator.as_conversion(&expr)).flatten();
                    answer(&mut evaluator, conversion.as_ref().unwrap_or(&expr), name)?
                }
            };
            if matches!(all.outcome, Outcome::Nothing) && rest.is_empty() {
                return Ok(latest);
            }
            if !all.notes.is_empty() {
                latest.notes = kept_notes(all.notes.drain(..).chain(latest.notes));
            }
            all.changes.commit(latest.changes);
            all = Evaluation {
                changes: all.changes,
                regional: all.regional.or(latest.regional),
                ..latest
            };
        }
        Ok(all)
    }

    /// Where the first statement ends. A semicolon in `to ft;in` ends none, and becomes a comma.
    fn statement_end(&self, line: &str, tokens: &mut [Token]) -> usize {
        let text = |token: &Token| token.span.of(line);
        let is_end = |token: &Token| token.is(TokenKind::Semicolon);
        if !tokens.iter().any(is_end) {
            return tokens.len();
        }
        let mut converts = false;
        for at in 0..tokens.len() {
            let (token, before) = (tokens[at], tokens[at.saturating_sub(1)]);
            // That of `3 in` is the inch, and so is one that ends the statement.
            let is_inch = may_convert(text(&token))
                && (at == 0 || before.is_number() || tokens.get(at + 1).is_none_or(is_end));
            converts |= may_be_to(token.kind, text(&token)) && !is_inch;
            if !is_end(&token) {
                continue;
            }
            let next = tokens[at + 1..].split(is_end).next().unwrap_or_default();
            let name = spelling(extent(next).unwrap_or_default().of(line));
            let is_unit =
                next.iter().all(|token| token.is(TokenKind::Word)) && self.peek(&name).is_some();
            let is_variable = self.binding(&name).is_some() || text(&tokens[0]) == name;
            let is_next_part = if token.is_tight() {
                !is_variable || name.chars().count() == 1
            } else {
                !is_variable && name != text(&before) && self.are_alike(text(&before), &name)
            };
            if !(converts && is_unit && is_next_part) {
                return at;
            }
            tokens[at].kind = TokenKind::Comma;
        }
        tokens.len()
    }

    /// The name at a place, unless it is the language's own or a sign such as `%`.
    fn assignable(&self, span: Span, line: &str) -> Result<String> {
        let name = span.of(line);
        if is_reserved(name)
            || may_convert(name)
            || (!name.contains(char::is_alphanumeric) && self.peek(&spelling(name)).is_some())
        {
            let error = Diagnostic::error(
                Kind::Definition,
                format!("cannot assign to `{name}`, which is a word of the language"),
            );
            return Err(error.at(span).hint("choose another name"));
        }
        Ok(name.to_owned())
    }

    fn define(
        &self,
        source: &Arc<str>,
        name: Span,
        parameters: &[Span],
        body: &[Token],
        steps: &Cell<usize>,
    ) -> Result<Evaluation> {
        let mut seen = BTreeSet::new();
        if let Some(span) = parameters
            .iter()
            .find(|span| is_keyword(span.of(source)) || !seen.insert(span.of(source)))
        {
            let message = format!("`{}` cannot be the name of this parameter", span.of(source));
            return Err(Diagnostic::error(Kind::Definition, message).at(*span));
        }
        let function = Arc::new(Function {
            text: name.join(extent(body).unwrap_or(name)).of(source).to_owned(),
            parameters: parameters.iter().map(|span| span.of(source).to_owned()).collect(),
            source: source.clone(),
            body: body.to_vec(),
            decimal_comma: self.decimal_comma,
        });
        let mut defined = Evaluation {
            outcome: Outcome::Function(function.text.clone()),
            ..Evaluation::default()
        };
        defined
            .changes
            .bindings
            .insert(self.assignable(name, source)?, Binding::Function(function.clone()));
        // Faults of grammar show at once, and so do guesses at numbers.
        let mut env = Env::new(*self, steps);
        let statement = parse(&mut env, source, body, &function.parameters)?.span;
        env.notes.retain(Note::is_guess);
        let evaluator = Evaluator::new(env, source, statement);
        Ok(Evaluation { notes: evaluator.advisor().notes(evaluator.env.notes), ..defined })
    }

    /// Answers a statement that a dialect has parsed.
    pub(crate) fn statement(&self, line: &str, expr: &Expr) -> Result<Evaluation> {
        let context = Context { takes_rivals: false, ..*self };
        answer(&mut Evaluator::new(Env::new(context, &Cell::new(0)), line, expr.span), expr, None)
    }
}
