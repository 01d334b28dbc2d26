//! The numerical value of an exponent, which may rest on other variables.

use std::cell::RefCell;

use foldhash::HashMap;

use super::formula::{Node, NodeId, NodeKind, Operator};
use super::model::{Model, Origin};
use super::units::Language;
use crate::syntax::MAX_NESTING;

pub(super) struct Values<'m, 'a> {
    model: &'m Model<'a>,
    known: RefCell<HashMap<(usize, NodeId), Option<f64>>>,
}

impl<'m, 'a> Values<'m, 'a> {
    pub(super) fn new(model: &'m Model<'a>) -> Self {
        Self { model, known: RefCell::default() }
    }

    /// Nothing if the node of that formula has no fixed value that we can work out.
    pub(super) fn of(&self, formula: usize, node: NodeId) -> Option<f64> {
        self.at_depth(formula, node, 0)
    }

    fn at_depth(&self, formula: usize, id: NodeId, depth: usize) -> Option<f64> {
        let node = &self.model.formulas[formula].nodes[id];
        let known = self.known.borrow().get(&(formula, id)).copied();
        let value = match node.kind {
            NodeKind::Number(value, _) => return Some(value).filter(|it| it.is_finite()),
            _ if known.is_some() || depth > MAX_NESTING => return known?,
            NodeKind::Variable(variable) => match self.model.variables[variable].origin? {
                Origin::Number(value) => Some(value),
                Origin::Node(formula, node) => self.at_depth(formula, node, depth + 1),
            },
            _ => apply(node, self.model.units.language, |operand| {
                self.at_depth(formula, operand, depth + 1)
            }),
        };
        let value = value.filter(|it| it.is_finite());
        self.known.borrow_mut().insert((formula, id), value);
        value
    }
}

#[expect(clippy::float_cmp, reason = "a model's own `==` is exact")]
fn apply(node: &Node, language: Language, value: impl Fn(NodeId) -> Option<f64>) -> Option<f64> {
    let operator = node.operator()?;
    if operator == Operator::Piecewise {
        for piece in node.operands.chunks(2) {
            if piece.len() == 1 || value(piece[0])? != 0.0 {
                return value(*piece.last()?);
            }
        }
    }
    let operands: Vec<f64> = node.operands.iter().map(|&it| value(it)).collect::<Option<_>>()?;
    Some(match (operator, &*node.text, &operands[..]) {
        (Operator::Sum, ..) => operands.iter().sum(),
        (Operator::Product, ..) => operands.iter().product(),
        (Operator::Negation, _, [x]) => -x,
        (Operator::Root, _, [x]) => x.sqrt(),
        (Operator::Root, _, [x, degree]) => x.powf(degree.recip()),
        (Operator::Unknown, ..) => return None,
        (_, "/", [x, y]) => x / y,
        (_, "//", [x, y]) => (x / y).floor(),
        (_, "%", [x, y]) => x - y * (x / y).floor(),
        (_, "^", [x, y]) => x.powf(*y),
        (_, "==", [x, y]) => (x == y).into(),
        (_, "!=", [x, y]) => (x != y).into(),
        (_, "<", [x, y]) | (_, ">", [y, x]) => (x < y).into(),
        (_, "<=", [x, y]) | (_, ">=", [y, x]) => (x <= y).into(),
        (_, "and", _) => operands.iter().all(|x| *x != 0.0).into(),
        (_, "or", _) => operands.iter().any(|x| *x != 0.0).into(),
        (_, "not", [x]) => (*x == 0.0).into(),
        (_, "abs", [x]) => x.abs(),
        (_, "floor", [x]) => x.floor(),
        (_, "ceil" | "ceiling", [x]) => x.ceil(),
        (_, "min", _) => operands.iter().copied().reduce(f64::min)?,
        (_, "max", _) => operands.iter().copied().reduce(f64::max)?,
        (_, "exp", [x]) => x.exp(),
        // In formulas that are text it is natural, and in MathML decimal.
        (_, "log", [x])
            if matches!(language, Language::Myokit { .. } | Language::Sbml { level: 1 }) =>
        {
            x.ln()
        }
        (_, "ln", [x]) => x.ln(),
        (_, "log" | "log10", [x]) => x.log10(),
        (_, "log", [x, base]) => x.log(*base),
        (_, "sin", [x]) => x.sin(),
        (_, "cos", [x]) => x.cos(),
        (_, "tan", [x]) => x.tan(),
        (_, "asin" | "arcsin", [x]) => x.asin(),
        (_, "acos" | "arccos", [x]) => x.acos(),
        (_, "atan" | "arctan", [x]) => x.atan(),
        _ => return None,
    })
}
