//! Shows how a line was grouped, where a reader could expect otherwise.

use super::tree::{Expr, Link, Node, Op, Precedence};
use crate::diagnostic::Span;

/// Adds the operands, outside parentheses, whose grouping is not obvious.
pub(crate) fn unobvious_groups(expr: &Expr, groups: &mut Vec<Span>) {
    // In parentheses, the fraction of `5 ft 1/2 in` would multiply.
    let mut later_terms = Vec::new();
    expr.visit(&mut |expr| match &expr.node {
        Node::Negate(inner) if inner.links(Precedence::Power).is_some() => groups.push(inner.span),
        Node::Chain(Precedence::Power, links) if links.len() > 2 => {
            groups.push(Span::new(links[1].expr.span.start, expr.span.end));
        }
        Node::Chain(Precedence::Phrase, links) => {
            later_terms.extend(links[1..].iter().map(|link| link.expr.span.start));
        }
        Node::Chain(Precedence::Run, links) => {
            let fractions =
                links.iter().filter(|link| link.expr.links(Precedence::Fraction).is_some());
            let spans = fractions.map(|link| link.expr.span);
            groups.extend(spans.filter(|span| later_terms.binary_search(&span.start).is_err()));
        }
        Node::Chain(_, links) => {
            let divisors =
                links.windows(2).filter(|pair| is_unobvious_divisor(&pair[0].expr, &pair[1]));
            groups.extend(divisors.map(|pair| pair[1].expr.span));
        }
        _ => {}
    });
}

fn is_unobvious_divisor(before: &Expr, Link { op, expr }: &Link) -> bool {
    matches!(op, Op::Over(_) | Op::Per)
        && match &expr.node {
            Node::Chain(Precedence::Run, run) if run.len() == 2 && run[0].expr.is_literal() => {
                before.is_literal()
            }
            Node::Chain(precedence, _) => *precedence != Precedence::Power,
            _ => false,
        }
}

/// A part of the source with parentheses round each group, if there is one.
pub(crate) fn with_parentheses(source: &str, whole: Span, groups: &[Span]) -> Option<String> {
    if groups.is_empty() {
        return None;
    }
    let mut marks: Vec<(usize, char)> =
        groups.iter().flat_map(|group| [(group.start, '('), (group.end, ')')]).collect();
    marks.sort_by_key(|&(at, mark)| (at, mark == '('));
    let (mut text, mut from) = (String::new(), whole.start);
    for (at, mark) in marks {
        text.push_str(Span::new(from, at).of(source));
        text.push(mark);
        from = at;
    }
    Some(text + Span::new(from, whole.end).of(source))
}
