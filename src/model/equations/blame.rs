//! Looks for the declaration, or the number, whose unit is the cause of a mismatch.
//!
//! Each leaf on either side is given the unit that would close the gap, and every formula that it
//! is in is checked again. A change that mends this mismatch and makes no formula worse is a remedy.

use std::cmp::Reverse;

use super::formula::{NodeId, NodeKind, Operator, Purpose, VariableId};
use super::inference::{Demand, Inference, Mismatch};
use super::model::Role;
use super::units::{Unit, Value};

/// So many nodes around a mismatch are searched for leaves.
const MAX_SEARCHED: usize = 64;
/// A leaf may be a factor or a divisor, alone or squared.
const POWERS: [f64; 4] = [1.0, -1.0, 0.5, -0.5];
/// How far a factor that someone typed may be from the exact one.
const ROUNDING: f64 = 1e-3;
/// How many nodes may be checked again in one model. Past that, findings get general hints.
const MAX_STEPS: usize = 2_000_000;

/// Another unit for a leaf.
pub(super) struct Remedy {
    pub(super) leaf: NodeId,
    pub(super) present: Unit,
    pub(super) unit: Unit,
    /// How many mismatches it mends, in this formula and those after it.
    pub(super) mended: usize,
    /// Whether the leaf's value is the very factor that is missing, and only lacks its unit.
    pub(super) is_conversion: bool,
    /// Whether it rescales a connected variable, whose value is converted to its unit.
    pub(super) changes_results: bool,
}

pub(super) struct Blame<'m, 'a> {
    pub(super) inference: Inference<'m, 'a>,
    /// The checked formulas that each variable is in.
    uses: Vec<Vec<usize>>,
    steps: usize,
}

impl<'m, 'a> Blame<'m, 'a> {
    pub(super) fn new(inference: Inference<'m, 'a>) -> Self {
        let mut uses = vec![Vec::new(); inference.variables.len()];
        let formulas = inference.model.formulas.iter().enumerate();
        for (index, formula) in formulas.filter(|it| it.1.purpose != Purpose::InitialValue) {
            for node in &formula.nodes {
                if let NodeKind::Variable(id) = node.kind
                    && uses[id].last() != Some(&index)
                {
                    uses[id].push(index);
                }
            }
        }
        Self { inference, uses, steps: 0 }
    }

    /// The remedies for a mismatch in the formula of this index, the likeliest first.
    pub(super) fn remedies(&mut self, index: usize, mismatch: &Mismatch) -> Vec<Remedy> {
        let model = self.inference.model;
        let (nodes, gap) = (&model.formulas[index].nodes, mismatch.wanted.over(&mismatch.found));
        let mut remedies = Vec::new();
        let has_gap = !matches!(mismatch.demand, Demand::WholePowers(_));
        let Some(before) = self.count(index, None).filter(|_| has_gap) else { return remedies };
        for (leaf, present) in self.leaves(index, mismatch) {
            remedies.extend(POWERS.iter().find_map(|&power| {
                let unit = present.clone().times(&gap, power);
                let mended = match nodes[leaf].kind {
                    NodeKind::Variable(id) => {
                        self.mended_by(id, &unit, (index, before), mismatch)?
                    }
                    _ => self.mended_here((index, before), Some((leaf, &unit)), mismatch)?.min(1),
                };
                let sizes =
                    self.inference.values.of(index, leaf).zip(model.units.factor(&present, &unit));
                let is_conversion =
                    sizes.is_some_and(|(value, factor)| (value / factor - 1.0).abs() < ROUNDING);
                let changes_results = model.units.factor(&present, &unit).is_some()
                    && matches!(nodes[leaf].kind, NodeKind::Variable(id) if self.is_connected(id));
                Some(Remedy {
                    leaf,
                    present: present.clone(),
                    unit,
                    mended,
                    is_conversion,
                    changes_results,
                })
            }));
        }
        // A unit that the model uses elsewhere is likelier than a new one.
        remedies.sort_by_cached_key(|remedy| {
            let is_familiar =
                model.units.is_one(&remedy.unit) || model.units.example(&remedy.unit).is_some();
            Reverse((remedy.is_conversion, remedy.mended, is_familiar))
        });
        remedies
    }

    /// The numbers and declared variables on both sides, each with its unit, the nearest first.
    fn leaves(&self, index: usize, mismatch: &Mismatch) -> Vec<(NodeId, Unit)> {
        let model = self.inference.model;
        let nodes = &model.formulas[index].nodes;
        let mut queue = vec![mismatch.node];
        if let Demand::Like(other) | Demand::Connected(other) = mismatch.demand {
            queue.push(other);
        }
        let (mut leaves, mut variables) = (Vec::new(), Vec::new());
        for at in 0..MAX_SEARCHED {
            let Some(&id) = queue.get(at) else { break };
            queue.extend(nodes[id].operands.iter().take(MAX_SEARCHED));
            let unit = match &nodes[id].kind {
                NodeKind::Number(_, unit) if !nodes[id].text.starts_with(char::is_alphabetic) => {
                    &**unit
                }
                &NodeKind::Variable(variable)
                    if matches!(model.variables[variable].role, Role::Declared(_))
                        && !variables.contains(&variable) =>
                {
                    variables.push(variable);
                    &self.inference.variables[variable]
                }
                _ => continue,
            };
            leaves.extend(Value::one().times(unit, 1.0).known().map(|unit| (id, unit.clone())));
        }
        leaves
    }

    fn is_connected(&self, variable: VariableId) -> bool {
        let formulas = &self.inference.model.formulas;
        let mut roots = self.uses[variable].iter().filter_map(|&it| formulas[it].nodes.last());
        roots.any(|root| root.operator() == Some(Operator::Connection))
    }

    fn spend(&mut self, index: usize) -> Option<()> {
        self.steps += self.inference.model.formulas[index].nodes.len();
        (self.steps <= MAX_STEPS).then_some(())
    }

    /// How many mismatches a formula has, unless the steps have run out.
    fn count(&mut self, index: usize, relabelled: Option<(NodeId, &Unit)>) -> Option<usize> {
        self.spend(index)?;
        Some(self.inference.check(index, relabelled).mismatches.len())
    }

    /// How many fewer mismatches a formula has than `before`, if `mismatch` is among those gone.
    fn mended_here(
        &mut self,
        (index, before): (usize, usize),
        relabelled: Option<(NodeId, &Unit)>,
        mismatch: &Mismatch,
    ) -> Option<usize> {
        self.spend(index)?;
        let left = self.inference.check(index, relabelled).mismatches;
        let is_gone = left.iter().all(|other| other.node != mismatch.node);
        before.checked_sub(left.len()).filter(|&mended| is_gone && mended > 0)
    }

    /// How many mismatches are mended if a variable has this unit, unless that makes new ones.
    fn mended_by(
        &mut self,
        variable: VariableId,
        unit: &Unit,
        here: (usize, usize),
        mismatch: &Mismatch,
    ) -> Option<usize> {
        let mut mended =
            self.supposing(variable, unit, |it| it.mended_here(here, None, mismatch))?;
        for at in 0..self.uses[variable].len() {
            let other = self.uses[variable][at];
            let after = self.supposing(variable, unit, |it| it.count(other, None))?;
            let fewer = self.count(other, None)?.checked_sub(after)?;
            mended += if other > here.0 { fewer } else { 0 };
        }
        Some(mended)
    }

    fn supposing<T>(
        &mut self,
        variable: VariableId,
        unit: &Unit,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let declared =
            std::mem::replace(&mut self.inference.variables[variable], Value::Known(unit.clone()));
        let result = work(self);
        self.inference.variables[variable] = declared;
        result
    }
}
