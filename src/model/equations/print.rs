//! Writes a part of a formula on one line, for a message.

use super::formula::{Formula, NodeId, Operator, unsigned};
use super::infix::binding;
use crate::model::wording::MAX_QUOTED_BYTES;

/// How tightly a name, a number or a call holds together.
const ATOM: u8 = u8::MAX;
/// How tightly a sign binds, as in a product.
const SIGN: u8 = 4;

impl Formula<'_> {
    /// The text of a node, or the start of a long one, unless that is only parentheses.
    pub(super) fn excerpt(&self, node: NodeId) -> Option<String> {
        let mut text = String::new();
        if self.write(node, 0, 0, &mut text).is_none() || text.len() > MAX_QUOTED_BYTES {
            text.truncate(text.floor_char_boundary(MAX_QUOTED_BYTES));
            text.truncate(text.rfind(' ')?);
            text.push_str(" …");
        }
        Some(text)
    }

    fn strength(&self, id: NodeId) -> u8 {
        let node = &self.nodes[id];
        match node.operator() {
            Some(Operator::Negation) => SIGN,
            Some(_) if node.operands.len() > 1 => binding(&node.text).map_or(ATOM, |it| it.1),
            _ => ATOM,
        }
    }

    /// Puts the node in parentheses if it binds less tightly than `needed`.
    fn write(&self, id: NodeId, needed: u8, depth: usize, out: &mut String) -> Option<()> {
        let (node, strength) = (&self.nodes[id], self.strength(id));
        if out.len().max(depth).max(node.text.len()) > MAX_QUOTED_BYTES {
            return None;
        }
        let write = |operand, needed, out: &mut String| self.write(operand, needed, depth + 1, out);
        if strength < needed {
            out.push('(');
            write(id, 0, out)?;
            out.push(')');
            return Some(());
        }
        match (node.operator(), &node.operands[..]) {
            (_, []) => out.push_str(&node.text),
            (Some(Operator::Negation), &[inner]) => {
                out.push('-');
                write(inner, SIGN, out)?;
            }
            (Some(operator), &[first, ref rest @ ..]) if strength < ATOM => {
                write(first, strength, out)?;
                for &operand in rest {
                    let (symbol, operand) = match (operator, unsigned(&self.nodes, operand)) {
                        (Operator::Sum, unsigned) if unsigned != operand => ("-", unsigned),
                        (Operator::Sum, _) => ("+", operand),
                        _ => (&*node.text, operand),
                    };
                    let space = if operator == Operator::Power { "" } else { " " };
                    out.extend([space, symbol, space]);
                    write(operand, strength + 1, out)?;
                }
            }
            (_, operands) => {
                // The model's time is an operand that nobody wrote.
                let hidden =
                    usize::from(matches!(&*node.text, "dot" | "delay") && operands.len() > 1);
                out.extend([&node.text, "("]);
                for (index, &operand) in operands[..operands.len() - hidden].iter().enumerate() {
                    out.push_str(if index > 0 { ", " } else { "" });
                    write(operand, 0, out)?;
                }
                out.push(')');
            }
        }
        Some(())
    }
}
