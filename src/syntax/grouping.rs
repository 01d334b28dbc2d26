//! Shows how a line was grouped, where a reader could expect otherwise.

use super::{Expr, Level, Node, Op};
use crate::diagnostic::Span;

/// The expression's text with parentheses added, if it has a grouping that is not obvious.
pub(crate) fn with_parentheses(expr: &Expr, source: &str) -> Option<String> {
    let mut marks = Vec::new();
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        let mut wrap = |span: Span| marks.extend([(span.start, '('), (span.end, ')')]);
        match &expr.node {
            Node::Group(inner) | Node::Raised(inner, _) => pending.push(inner),
            Node::Negate(inner) => {
                if inner.links(Level::Power).is_some() {
                    wrap(inner.span);
                }
                pending.push(inner);
            }
            Node::Call(_, arguments) => pending.extend(arguments),
            Node::Chain(level, links) => {
                if let (Level::Power, [_, second, .., last]) = (level, &links[..]) {
                    wrap(second.expr.span.join(last.expr.span));
                }
                for (index, link) in links.iter().enumerate() {
                    let is_quantity = |expr: &Expr| {
                        expr.links(Level::Run)
                            .is_some_and(|run| run.len() == 2 && run[0].expr.is_literal())
                    };
                    let surprises = match (link.op, &link.expr.node) {
                        (Op::Over | Op::Per, _) if is_quantity(&link.expr) => {
                            links[index - 1].expr.is_literal()
                        }
                        (Op::Over | Op::Per, Node::Chain(inner, _)) => *inner != Level::Power,
                        (_, Node::Chain(Level::Fraction, _)) => *level == Level::Run,
                        _ => false,
                    };
                    if surprises {
                        wrap(link.expr.span);
                    }
                    pending.push(&link.expr);
                }
            }
            _ => {}
        }
    }
    if marks.is_empty() {
        return None;
    }
    marks.sort_by_key(|&(at, mark)| (at, mark == '('));
    let (mut text, mut from) = (String::new(), expr.span.start);
    for (at, mark) in marks {
        text.push_str(Span::new(from, at).of(source));
        text.push(mark);
        from = at;
    }
    Some(text + Span::new(from, expr.span.end).of(source))
}
