//! Answers, as an interactive front end shows them.

use super::Workbench;
use crate::display::{Answer, Markup, Role, grouped, relation, whole_width};
use crate::eval::{Form, Outcome, Variable};
use crate::quantity::{Quantity, Style};

impl Workbench {
    /// The sign before a value.
    pub(crate) fn relation(&self, rounded: bool) -> &'static str {
        relation(self.session.settings().style, rounded)
    }

    /// What it measures, unless it is a plain number.
    pub(crate) fn quantity_name(&self, quantity: &Quantity) -> Option<String> {
        self.session
            .catalog
            .quantity_name(&quantity.unit)
            .filter(|_| !quantity.dimension().is_none())
    }

    /// What a variable measures, or what kind of moment it is.
    pub(crate) fn kind_of(&self, variable: &Variable) -> String {
        match variable {
            Variable::Amount { quantity, .. } => self.quantity_name(quantity).unwrap_or_default(),
            Variable::Moment(moment) => moment.kind().to_owned(),
        }
    }

    /// Writes the value on one line, as a preview shows it: `≈ 2390.057361 kcal`.
    pub(crate) fn write_value(&self, answer: &Answer, out: &mut Markup) {
        let mut value = Markup::default();
        let rounded = answer.write(&mut value);
        if matches!(answer.outcome, Outcome::Quantity(..) | Outcome::Moment(..)) {
            out.push(Role::Faint, self.relation(rounded)).push(Role::Plain, " ");
        }
        out.append(&value);
    }

    /// The value with its name before it, and its friendlier form after it.
    pub(crate) fn write_named_value(&self, answer: &Answer, name: Option<&str>, out: &mut Markup) {
        if let Some(name) = name {
            out.push(Role::Variable, name).push(Role::Plain, " ");
        }
        self.write_value(answer, out);
        if let Some(also) = self.session.also_phrase(answer) {
            out.push(Role::Plain, "  ").append(&also);
        }
    }

    /// Writes all that there is to say: the variable, the value, its quantity, how the line was
    /// grouped, and the notes. There is no line break at the end.
    pub(crate) fn write_answer(&self, answer: &Answer, out: &mut Markup) {
        let name = answer.quantity().and_then(|quantity| self.quantity_name(quantity));
        match &answer.outcome {
            Outcome::Quantity(_, Form::Every(quantities)) => {
                out.push(Role::Faint, name.as_deref().unwrap_or("number"));
                self.write_column(answer.style, quantities, out);
            }
            Outcome::Function(text) => drop(out.append(&self.highlight(text))),
            _ => {
                self.write_named_value(answer, answer.variable.as_deref(), out);
                if let Some(name) = name {
                    out.push(Role::Plain, "  ").push(Role::Faint, &format!("({name})"));
                }
            }
        }
        if let Some(grouping) = &answer.grouping {
            out.newline().push(Role::Faint, "read as ").push(Role::Faint, grouping);
        }
        for note in answer.notes() {
            out.newline().diagnostic(note, None);
        }
    }

    /// A line for each quantity, with the decimal marks one under another.
    fn write_column(&self, style: Style, quantities: &[Quantity], out: &mut Markup) {
        let values: Vec<(bool, Markup)> = quantities
            .iter()
            .map(|quantity| {
                let mut value = Markup::default();
                (value.quantity(style, quantity), grouped(&value))
            })
            .collect();
        let widest = values.iter().map(|(_, value)| whole_width(value.text())).max().unwrap_or(0);
        for (rounded, value) in &values {
            out.newline().push(Role::Faint, self.relation(*rounded));
            out.push(Role::Plain, &" ".repeat(1 + widest - whole_width(value.text())))
                .append(value);
        }
    }
}
