//! Takes the units off the numbers in a model's equations, and leaves every other character.

use chumsky::prelude::*;
use foldhash::HashSet;

use super::read;
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::dialect::tree::{Extra, digits, integer, one, within};
use crate::eval::Catalog;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PieceKind {
    /// `[[model]]`, `[[protocol]]` or `[[script]]`.
    Segment,
    /// A unit, or the name of a component.
    Bracket,
    Number,
    Name,
    /// A colon and the free text after it.
    Text,
    Assign,
    Open,
    Close,
    LineEnd,
    /// Spaces, comments, and a line end after a backslash.
    Blank,
    /// A bracket or a `"""` that is never closed.
    Unclosed,
    Other,
}

type Token = (PieceKind, Span);

/// Every text has tokens, since a file ends in a script that is not Myokit's language.
fn tokens(text: &str) -> Vec<Token> {
    fn lexer<'a>() -> impl Parser<'a, &'a str, Vec<Token>, Extra> {
        let spaces = one_of(" \t").repeated();
        let line_end = just("\r\n").or(just("\n")).or(just("\r"));
        let comment = just('#').then(none_of("\r\n").repeated());
        let quotes = just(r#"""""#);
        let block = any().and_is(quotes.not()).repeated().delimited_by(quotes, quotes);
        let continued = just('\\').then(spaces).then(comment.or_not()).then(line_end).ignored();
        let words =
            quotes.not().then(continued.or(none_of("#\r\n").ignored()).repeated()).ignored();
        let in_bracket = none_of("[]#\r\n").repeated();
        let in_name = one(|next| next.is_alphanumeric() || matches!(next, '_' | '.'));
        let mantissa =
            just('.').or_not().then(digits()).then(just('.').then(digits().or_not()).or_not());
        let shape = choice((
            choice((spaces.at_least(1), comment.ignored(), block, continued))
                .to(PieceKind::Blank)
                .boxed(),
            just(':').then(spaces).then(block.or(words)).to(PieceKind::Text).boxed(),
            in_bracket.delimited_by(just("[["), just("]]")).to(PieceKind::Segment),
            in_bracket.delimited_by(just('['), just(']')).to(PieceKind::Bracket),
            mantissa.then(one_of("eE").then(integer()).or_not()).to(PieceKind::Number),
            in_name.repeated().at_least(1).to(PieceKind::Name),
            line_end.to(PieceKind::LineEnd),
            one_of("=<>!").then(just('=')).to(PieceKind::Other),
            quotes.to(PieceKind::Unclosed),
            any().map(|character| match character {
                '=' => PieceKind::Assign,
                '(' => PieceKind::Open,
                ')' => PieceKind::Close,
                '[' => PieceKind::Unclosed,
                _ => PieceKind::Other,
            }),
        ));
        shape
            .map_with(|shape, extra| (shape, SimpleSpan::into_range(extra.span()).into()))
            .repeated()
            .collect()
    }
    let mut tokens = lexer().parse(text).into_output().unwrap_or_default();
    tokens.retain(|token| token.0 != PieceKind::Blank);
    tokens
}

fn fault(message: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Kind::Syntax, message).at(span)
}

/// The statements of the `[[model]]` segment. One goes on while a parenthesis is open.
fn statements(text: &str) -> Result<Vec<Vec<Token>>> {
    let mut tokens = tokens(text).into_iter().skip_while(|token| token.0 == PieceKind::LineEnd);
    match tokens.next() {
        Some((PieceKind::Segment, span)) if span.of(text) == "[[model]]" => {}
        other => {
            let span = other.map_or_else(Span::default, |token| token.1);
            return Err(fault("expected `[[model]]`, which a Myokit model starts with", span));
        }
    }
    let (mut all, mut statement, mut open) = (Vec::new(), Vec::new(), Vec::new());
    for (shape, span) in tokens.take_while(|token| token.0 != PieceKind::Segment) {
        match shape {
            PieceKind::Unclosed => {
                return Err(fault(&format!("this `{}` is not closed", span.of(text)), span));
            }
            PieceKind::Open => open.push(span),
            PieceKind::Close => {
                open.pop().ok_or_else(|| fault("this parenthesis closes nothing", span))?;
            }
            PieceKind::LineEnd if open.is_empty() => all.push(std::mem::take(&mut statement)),
            _ => {}
        }
        statement.extend((shape != PieceKind::LineEnd).then_some((shape, span)));
    }
    all.push(statement);
    open.first().map_or(Ok(all), |&span| Err(fault("this parenthesis is not closed", span)))
}

/// What follows `=`, up to the variable's own unit, binding, label or description.
fn right_side<'a>(statement: &'a [Token], text: &str) -> &'a [Token] {
    let ends = |(shape, span): &Token| {
        *shape == PieceKind::Text || matches!(span.of(text), "in" | "bind" | "label")
    };
    let equation = statement.split(ends).next().unwrap_or_default();
    equation.splitn(2, |token| token.0 == PieceKind::Assign).nth(1).unwrap_or_default()
}

fn is_literal(expression: &[Token]) -> bool {
    let shapes = expression.iter().map(|token| token.0);
    shapes
        .filter(|shape| !matches!(shape, PieceKind::Open | PieceKind::Close))
        .eq([PieceKind::Number, PieceKind::Bracket])
}

/// As in Myokit, the spaces after a unit go with it, unless only a comment follows them.
fn end_of_cut(text: &str, unit: Span) -> usize {
    let rest = text[unit.end..].trim_start_matches([' ', '\t']);
    if rest.is_empty() || rest.starts_with(['#', '\r', '\n']) {
        unit.end
    } else {
        text.len() - rest.len()
    }
}

/// The model without its numbers' units. A number that is a whole right-hand side keeps its unit,
/// unless `all` is set.
pub(crate) fn strip(text: &str, all: bool, catalog: &Catalog) -> Result<String> {
    let (mut stripped, mut copied) = (String::with_capacity(text.len()), 0);
    let (mut in_component, mut checked) = (false, HashSet::default());
    for statement in statements(text)? {
        in_component |= matches!(statement[..], [(PieceKind::Bracket, _)]);
        for &(_, span) in statement.iter().skip(1).filter(|token| token.0 == PieceKind::Bracket) {
            if checked.insert(span.of(text)) {
                within(span, &mut Vec::new(), |notes| read(span.of(text), catalog, notes))?;
            }
        }
        // The header's initial values and functions are no variable's right-hand side.
        let expression = right_side(&statement, text);
        if !in_component || !all && is_literal(expression) {
            continue;
        }
        for pair in expression.windows(2) {
            if let [(PieceKind::Number, _), (PieceKind::Bracket, unit)] = *pair {
                let before = &text[copied..unit.start];
                copied = end_of_cut(text, unit);
                let is_last =
                    text[copied..].chars().next().is_none_or(|next| " )\r\n".contains(next));
                stripped.push_str(before.strip_suffix(' ').filter(|_| is_last).unwrap_or(before));
            }
        }
    }
    Ok(stripped + &text[copied..])
}
