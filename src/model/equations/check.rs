//! Checks every formula of a model, and tells each cause once.

use foldhash::HashSet;

use super::blame::Blame;
use super::formula::{NodeKind, Operator, Purpose};
use super::inference::Inference;
use super::message::Message;
use super::model::{Model, Role};
use super::units::Value;
use crate::model::checked::{Coverage, Fault, MAX_FINDINGS};
use crate::text::Source;

/// The mismatches of a model, as errors, and how much of it could be checked.
pub(crate) fn check(model: &Model, source: &Source) -> (Vec<Fault>, Coverage) {
    let mut inference = Inference::new(model);
    agree_on_rates(&mut inference);
    let mut blame = Blame::new(inference);
    let (mut faults, mut coverage) = (Vec::new(), Coverage::default());
    let formulas = model.formulas.iter().enumerate();
    for (index, formula) in formulas.filter(|it| it.1.purpose != Purpose::InitialValue) {
        let outcome = blame.inference.check(index, None);
        if formula.purpose == Purpose::Equation {
            coverage.equations += 1;
            coverage.unchecked += usize::from(outcome.has_gap && outcome.mismatches.is_empty());
        }
        let (mut pending, mut told) = (outcome.mismatches.into_iter(), HashSet::default());
        while let Some(mismatch) =
            pending.find(|it| faults.len() <= MAX_FINDINGS && told.insert(it.node))
        {
            let remedies = blame.remedies(index, &mismatch);
            faults.push(Message { model, source, formula, mismatch: &mismatch }.fault(&remedies));
            // One declaration explains several mismatches, so go on as if it were mended.
            if let Some(remedy) = remedies.into_iter().next().filter(|remedy| remedy.mended > 1)
                && let NodeKind::Variable(id) = formula.nodes[remedy.leaf].kind
            {
                blame.inference.variables[id] = Value::Known(remedy.unit);
                pending = blame.inference.check(index, None).mismatches.into_iter();
            }
        }
    }
    (faults, coverage)
}

/// Where a model gives its kinetic laws no unit, those after the first must have the unit of that.
fn agree_on_rates(inference: &mut Inference) {
    let (model, mut first) = (inference.model, Value::Unknown);
    for (index, formula) in model.formulas.iter().enumerate() {
        if let Some(root) =
            formula.nodes.last().filter(|it| it.operator() == Some(Operator::Equation))
            && let [left, right] = root.operands[..]
            && let NodeKind::Variable(id) = formula.nodes[left].kind
            && matches!(model.variables[id].role, Role::Rate(_))
            && inference.variables[id].known().is_none()
        {
            inference.variables[id] = first.clone();
            if first.known().is_none() {
                first = inference.unit_of(index, right);
            }
        }
    }
}
