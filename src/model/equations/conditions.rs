//! Myokit keeps conditions and numbers apart, and does not load a model that mixes them.

use super::formula::{Node, NodeId, Operator};
use crate::diagnostic::{Diagnostic, Kind, Result};

/// Checks that each operand is what its operator takes.
pub(super) fn check_operands(nodes: &[Node]) -> Result<()> {
    for node in nodes {
        for (place, &operand) in node.operands.iter().enumerate() {
            match node.operator() {
                Some(Operator::Unknown) => {}
                Some(Operator::Logic) => require_condition(nodes, operand)?,
                Some(Operator::Piecewise) if place % 2 == 0 && place + 1 < node.operands.len() => {
                    require_condition(nodes, operand)?;
                }
                _ => require_number(nodes, operand)?,
            }
        }
    }
    Ok(())
}

fn is_condition(node: &Node) -> bool {
    matches!(node.operator(), Some(Operator::Comparison | Operator::Logic))
}

fn require_condition(nodes: &[Node], id: NodeId) -> Result<()> {
    // What could not be read has had its finding.
    if is_condition(&nodes[id]) || nodes[id].operator() == Some(Operator::Unknown) {
        return Ok(());
    }
    let error = Diagnostic::error(Kind::Syntax, "Myokit needs a condition here, not a number");
    Err(error.at(nodes[id].span).hint("write a comparison, and after `not` put it in parentheses"))
}

pub(super) fn require_number(nodes: &[Node], id: NodeId) -> Result<()> {
    if !is_condition(&nodes[id]) {
        return Ok(());
    }
    let error = Diagnostic::error(Kind::Syntax, "Myokit needs a number here, not a condition");
    Err(error
        .at(nodes[id].span)
        .hint("write `if(condition, 1, 0)`, or join comparisons with `and`"))
}
