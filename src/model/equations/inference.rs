//! Works out the unit of each node of a formula, and notes where two disagree.

use super::formula::{Formula, Node, NodeId, NodeKind, Operator, is_literal};
use super::model::Model;
use super::units::{Language, Unit, Value};
use super::values::Values;

/// So many terms of a sum stand for election as the one that has the right unit.
const MAX_CANDIDATES: usize = 8;

/// A node in one unit where another is needed.
pub(super) struct Mismatch {
    pub(super) node: NodeId,
    pub(super) found: Unit,
    pub(super) wanted: Unit,
    pub(super) demand: Demand,
}

#[derive(Clone, Copy)]
pub(super) enum Demand {
    /// The other side of an equation, or another term or branch.
    Like(NodeId),
    /// A variable that it is connected to.
    Connected(NodeId),
    /// The function that it is an argument of.
    Argument(NodeId),
    /// Something named in words.
    Rule(&'static str),
    /// SBML's wish that a power of this base leave whole exponents. The wanted unit means nothing.
    WholePowers(NodeId),
}

#[derive(Default)]
pub(super) struct Outcome {
    pub(super) mismatches: Vec<Mismatch>,
    /// Whether something had to be taken on trust, for lack of a unit.
    pub(super) has_gap: bool,
}

/// A model, with the units that its variables are taken to have.
pub(super) struct Inference<'m, 'a> {
    pub(super) model: &'m Model<'a>,
    pub(super) variables: Vec<Value>,
    pub(super) values: Values<'m, 'a>,
}

impl<'m, 'a> Inference<'m, 'a> {
    pub(super) fn new(model: &'m Model<'a>) -> Self {
        let variables = model.variables.iter().map(|variable| variable.unit.clone()).collect();
        Self { model, variables, values: Values::new(model) }
    }

    /// Checks the formula of this index, perhaps with one number `relabelled` with another unit.
    pub(super) fn check(&self, index: usize, relabelled: Option<(NodeId, &Unit)>) -> Outcome {
        self.walk(index, relabelled).outcome
    }

    pub(super) fn unit_of(&self, index: usize, node: NodeId) -> Value {
        self.walk(index, None).units.swap_remove(node)
    }

    fn walk(&self, index: usize, relabelled: Option<(NodeId, &Unit)>) -> Walk<'_, 'm, 'a> {
        let formula = &self.model.formulas[index];
        let units = Vec::with_capacity(formula.nodes.len());
        let mut walk = Walk { inference: self, index, formula, units, outcome: Outcome::default() };
        let goals = goals(formula);
        for (id, node) in formula.nodes.iter().enumerate() {
            let unit = match &node.kind {
                _ if let Some((_, unit)) = relabelled.filter(|it| it.0 == id) => {
                    Value::Known(unit.clone())
                }
                NodeKind::Number(_, unit) => (**unit).clone(),
                NodeKind::Variable(variable) => self.variables[*variable].clone(),
                NodeKind::Argument(_) => Value::Unknown,
                NodeKind::Apply(operator) => walk.apply(id, *operator, goals[id]),
            };
            walk.units.push(unit);
        }
        if matches!(walk.language(), Language::Sbml { level: ..3 })
            && walk.outcome.mismatches.is_empty()
        {
            walk.outcome.mismatches.extend(walk.fractional_power());
        }
        walk
    }
}

/// For each node that has the unit of an equation's right side, the left side. Its unit tells
/// which of two terms that disagree is the wrong one.
fn goals(formula: &Formula) -> Vec<Option<NodeId>> {
    let mut goals = vec![None; formula.nodes.len()];
    for (id, node) in formula.nodes.iter().enumerate().rev() {
        let goal = goals[id];
        match (node.operator(), &node.operands[..]) {
            (Some(Operator::Equation), &[left, right]) => goals[right] = Some(left),
            (Some(Operator::Piecewise), _) => node.branches().for_each(|it| goals[it] = goal),
            (Some(Operator::Sum | Operator::Negation | Operator::Homogeneous), operands) => {
                for &operand in operands {
                    goals[operand] = goal;
                }
            }
            _ => {}
        }
    }
    goals
}

struct Walk<'i, 'm, 'a> {
    inference: &'i Inference<'m, 'a>,
    index: usize,
    formula: &'m Formula<'a>,
    /// Those of the nodes so far.
    units: Vec<Value>,
    outcome: Outcome,
}

impl Walk<'_, '_, '_> {
    fn language(&self) -> Language {
        self.inference.model.units.language
    }

    fn apply(&mut self, id: NodeId, operator: Operator, goal: Option<NodeId>) -> Value {
        let node: &Node = &self.formula.nodes[id];
        let is_cellml = self.language() == Language::Cellml;
        match (operator, &node.operands[..]) {
            (Operator::Equation | Operator::Connection, &[left, right]) => {
                self.equation(left, right, operator);
                Value::one()
            }
            (Operator::Comparison, operands) => {
                self.common_unit(operands, None);
                Value::one()
            }
            (Operator::Logic, operands) => {
                for &operand in operands.iter().filter(|_| is_cellml) {
                    self.require_plain(operand, Demand::Argument(id));
                }
                Value::one()
            }
            (Operator::Negation, &[only]) => self.units[only].clone(),
            (Operator::Remainder, &[dividend, _]) if !is_cellml => self.units[dividend].clone(),
            (Operator::Sum | Operator::Homogeneous | Operator::Remainder, operands) => {
                self.common_unit(operands, goal)
            }
            (Operator::Piecewise, _) => {
                self.common_unit(&node.branches().collect::<Vec<_>>(), goal)
            }
            (Operator::Product, []) => Value::one(),
            (Operator::Product, operands) => operands
                .iter()
                .fold(Value::Undeclared, |product, &it| product.times(&self.units[it], 1.0)),
            (Operator::Quotient | Operator::Derivative, &[top, bottom]) => {
                self.units[top].clone().times(&self.units[bottom], -1.0)
            }
            (Operator::Derivative, &[top, bottom, order]) => {
                let bottom = self.power(bottom, order, "the order of a derivative", |it| it);
                self.units[top].clone().times(&bottom, -1.0)
            }
            (Operator::Power, &[base, exponent]) => {
                self.power(base, exponent, "an exponent", |it| it)
            }
            (Operator::Root, &[base]) => Value::Undeclared.times(&self.units[base], 0.5),
            (Operator::Root, &[base, degree]) => {
                self.power(base, degree, "the degree of a root", f64::recip)
            }
            (Operator::Numeric, operands) => {
                for &operand in operands {
                    self.require_plain(operand, Demand::Argument(id));
                }
                let is_undeclared =
                    operands.iter().all(|&it| matches!(self.units[it], Value::Undeclared));
                if is_undeclared { Value::Undeclared } else { Value::one() }
            }
            (Operator::Delay, &[operand, delay, time]) => {
                if let Some(time) = self.known(time).cloned() {
                    self.require(delay, &time, Demand::Rule("a delay"));
                }
                self.units[operand].clone()
            }
            _ => Value::Unknown,
        }
    }

    /// The unit of a node that is about to be compared. A bare number is no gap: it fits anything.
    fn known(&mut self, node: NodeId) -> Option<&Unit> {
        let unit = self.units[node].known();
        self.outcome.has_gap |= unit.is_none() && !is_literal(&self.formula.nodes, node);
        unit
    }

    /// Tells whether the node fits.
    fn require(&mut self, node: NodeId, wanted: &Unit, demand: Demand) -> bool {
        let units = &self.inference.model.units;
        let Some(found) = self.known(node) else { return true };
        let fits = match demand {
            Demand::Connected(_) => units.factor(found, wanted).is_some(),
            _ => units.are_same(found, wanted),
        };
        if !fits {
            let mismatch = Mismatch { node, found: found.clone(), wanted: wanted.clone(), demand };
            self.outcome.mismatches.push(mismatch);
        }
        fits
    }

    /// Myokit's tolerant mode lets any unit pass for a plain number.
    fn require_plain(&mut self, node: NodeId, demand: Demand) -> bool {
        self.language() == Language::Myokit { strict: false }
            || self.require(node, &Unit::default(), demand)
    }

    fn equation(&mut self, left: NodeId, right: NodeId, operator: Operator) {
        let demand =
            if operator == Operator::Connection { Demand::Connected } else { Demand::Like };
        match (self.units[left].known().cloned(), self.units[right].known()) {
            (Some(wanted), Some(_)) => _ = self.require(right, &wanted, demand(left)),
            _ => self.outcome.has_gap = true,
        }
    }

    /// The unit that all of `terms` must share. After a mismatch it is unknown, unless the goal or
    /// a majority shows which is right.
    fn common_unit(&mut self, terms: &[NodeId], goal: Option<NodeId>) -> Value {
        if let &[only] = terms {
            return self.units[only].clone();
        }
        let table = &self.inference.model.units;
        let goal = goal.and_then(|goal| self.units.get(goal)?.known());
        let known = || terms.iter().filter_map(|&term| Some((term, self.units[term].known()?)));
        let standing = |&(term, unit): &(NodeId, &Unit)| {
            let is_goal = goal.is_some_and(|goal| table.are_same(goal, unit));
            let votes = known().filter(|other| table.are_same(other.1, unit)).count();
            (is_goal, votes, !is_literal(&self.formula.nodes, term), std::cmp::Reverse(term))
        };
        let Some(first) = known().next() else {
            let is_undeclared = terms.iter().all(|&it| matches!(self.units[it], Value::Undeclared));
            self.outcome.has_gap |=
                terms.iter().any(|&term| !is_literal(&self.formula.nodes, term));
            return if is_undeclared && !terms.is_empty() {
                Value::Undeclared
            } else {
                Value::Unknown
            };
        };
        let (mut leader, mut is_settled) = (first, true);
        if known().any(|other| !table.are_same(other.1, first.1)) {
            leader = known().take(MAX_CANDIDATES).max_by_key(standing).unwrap_or(first);
            let (is_goal, votes, ..) = standing(&leader);
            is_settled = is_goal || 2 * votes > known().count();
        }
        let (leader, wanted) = (leader.0, leader.1.clone());
        for &term in terms {
            self.require(term, &wanted, Demand::Like(leader));
        }
        if is_settled { Value::Known(wanted) } else { Value::Unknown }
    }

    /// The first power or root whose unit has an exponent that is not whole.
    fn fractional_power(&self) -> Option<Mismatch> {
        let mut nodes = self.formula.nodes.iter().zip(&self.units).enumerate();
        nodes.find_map(|(id, (node, unit))| {
            let is_power = matches!(node.operator()?, Operator::Power | Operator::Root);
            let found =
                unit.known().filter(|it| is_power && !self.inference.model.units.is_whole(it))?;
            let demand = Demand::WholePowers(*node.operands.first()?);
            Some(Mismatch { node: id, found: found.clone(), wanted: Unit::default(), demand })
        })
    }

    /// `power` turns the value of the node `exponent` into the power that `base` is raised to.
    fn power(
        &mut self,
        base: NodeId,
        exponent: NodeId,
        what: &'static str,
        power: fn(f64) -> f64,
    ) -> Value {
        let is_right = self.require_plain(exponent, Demand::Rule(what));
        match &self.units[base] {
            Value::Known(unit) if self.inference.model.units.is_one(unit) => Value::one(),
            unit @ Value::Known(_) => {
                let value = self.inference.values.of(self.index, exponent).filter(|_| is_right);
                value.map_or(Value::Unknown, |value| Value::one().times(unit, power(value)))
            }
            other => other.clone(),
        }
    }
}
