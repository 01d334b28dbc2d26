//! Evaluates a gauge: from its number to what it measures, and back, by its formulas or its table.

use std::cell::Cell;

use super::define::faulty;
use super::{Catalog, faulty_definition};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::context::Context;
use crate::eval::scope::{Binding, Scope};
use crate::number::{Number, Rounding};
use crate::quantity::{Quantity, Unit};
use crate::registry::{Entry, Fault, Key, Section};

/// About what it takes to set up the evaluation of one string.
const FORMULA_STEPS: usize = 40;

type Defined<T> = std::result::Result<T, Fault>;

#[derive(Clone, Copy)]
pub(in crate::eval) struct Gauge<'a> {
    catalog: &'a Catalog,
    pub(in crate::eval) entry: Entry<'a>,
    /// Those of the line, which its formulas add to.
    steps: &'a Cell<usize>,
}

/// A gauge number, and what it measures.
type Row = (Number, Quantity);

fn is_between(value: &Number, one: &Number, other: &Number) -> bool {
    value.compare(one) != value.compare(other) || value.equals(one)
}

/// The point that lies between two `to` as `value` lies between two `from`.
fn interpolated(value: &Number, from: [&Number; 2], to: [&Number; 2]) -> Result<Number> {
    to[0].add(&value.sub(from[0])?.div(&from[1].sub(from[0])?)?.mul(&to[1].sub(to[0])?)?)
}

impl Catalog {
    /// What a gauge number measures; any other quantity as it is.
    pub(crate) fn measure_of(&self, quantity: &Quantity) -> Option<Quantity> {
        if !quantity.unit.is_gauge() {
            return Some(quantity.clone());
        }
        Gauge::of(self, &quantity.unit, &Cell::new(0))?.measure(&quantity.number).ok()?
    }
}

impl<'a> Gauge<'a> {
    pub(in crate::eval) fn new(
        catalog: &'a Catalog,
        entry: Entry<'a>,
        steps: &'a Cell<usize>,
    ) -> Self {
        Self { catalog, entry, steps }
    }

    /// The gauge of a unit. A built-in unit may be a gauge too: °Bx is a share of sugar, and a density.
    pub(in crate::eval) fn of(
        catalog: &'a Catalog,
        unit: &Unit,
        steps: &'a Cell<usize>,
    ) -> Option<Self> {
        let (view, name) = (catalog.registry.view(), &unit.as_single()?.name);
        let entry = view.get(Section::Gauges, name).filter(|entry| entry.name() == name)?;
        (unit.is_gauge() || (entry.is_builtin() && !view.is_users(name)))
            .then_some(Self::new(catalog, entry, steps))
    }

    fn failure(self, fault: &Fault) -> Diagnostic {
        match fault.diagnostic.kind() {
            Kind::Limit => fault.diagnostic.clone().unplaced(),
            _ => faulty_definition(self.entry, fault),
        }
    }

    /// One of the entry's strings, which may hold `x`.
    fn evaluate(self, text: &str, x: Option<&Quantity>) -> Defined<Quantity> {
        self.steps.set(self.steps.get().saturating_add(FORMULA_STEPS));
        let mut scope = Scope::new();
        scope.bindings.extend(x.map(|x| ("x".to_owned(), Binding::Variable(x.clone().into()))));
        let context = Context { scope: &scope, ..self.catalog.context_of(self.entry) };
        let value =
            context.quantity_within_steps(text, self.steps).and_then(|value| value.simplified());
        value.map_err(|error| self.entry.fault(text, error))
    }

    fn formula(self, key: Key, x: &Quantity) -> Defined<Quantity> {
        let missing = || faulty(self.entry, self.entry.name(), "each `value` needs its `inverse`");
        self.evaluate(self.entry.get(key).ok_or_else(missing)?, Some(x))
    }

    fn number(self, text: &str) -> Defined<Number> {
        let Quantity { number, unit } = self.evaluate(text, None)?;
        if unit.is_none() {
            Ok(number)
        } else {
            Err(faulty(self.entry, text, "expected a plain number"))
        }
    }

    /// The rows of its table, all in the unit of the first; or the two ends of its formula's range.
    fn rows(self) -> Defined<Vec<Row>> {
        let entry = self.entry;
        let end = |text: &str| {
            let number = self.number(text)?;
            Ok((number.clone(), self.formula(Key::Value, &number.into())?))
        };
        let row = |text: &str| {
            let parts = text
                .split_once(':')
                .ok_or_else(|| faulty(entry, text, "a row is written `12: 2.5 mm`"))?;
            let row =
                self.number(parts.0).and_then(|number| Ok((number, self.evaluate(parts.1, None)?)));
            row.map_err(|fault| entry.fault(text, fault.diagnostic.unplaced()))
        };
        let (ends, rows) =
            (entry.all(Key::Range).filter(|_| entry.has(Key::Value)), entry.all(Key::Row));
        let mut rows: Vec<Row> = ends.map(end).chain(rows.map(row)).collect::<Defined<_>>()?;
        let wrong = |message: &str| faulty(entry, entry.name(), message);
        let Some(unit) = rows.get(1).map(|_| rows[0].1.unit.clone()) else {
            return Err(wrong(
                "a gauge needs a `range` of two numbers, or a `table` of two rows or more",
            ));
        };
        for (_, measure) in &mut rows {
            *measure =
                measure.convert(&unit).map_err(|_| wrong("the rows measure different things"))?;
        }
        let order = |pair: &[Row]| {
            (pair[0].0.compare(&pair[1].0), pair[0].1.number.compare(&pair[1].1.number))
        };
        let first = order(&rows);
        if first.0.is_eq() || first.1.is_eq() || rows.windows(2).any(|pair| order(pair) != first) {
            return Err(wrong("the numbers, and their sizes, must each rise or fall all the way"));
        }
        Ok(rows)
    }

    /// The two ends of its range.
    pub(in crate::eval) fn ends(self) -> Result<[Row; 2]> {
        let rows = self.rows().map_err(|fault| self.failure(&fault))?;
        Ok([rows[0].clone(), rows[rows.len() - 1].clone()])
    }

    /// What a number measures; nothing if the gauge has no such number.
    pub(in crate::eval) fn measure(self, number: &Number) -> Result<Option<Quantity>> {
        let rows = self.rows().map_err(|fault| self.failure(&fault))?;
        let Some([low, high]) =
            rows.array_windows().find(|[low, high]| is_between(number, &low.0, &high.0))
        else {
            return Ok(None);
        };
        if self.entry.has(Key::Value) {
            return self
                .formula(Key::Value, &number.clone().into())
                .map(Some)
                .map_err(|fault| self.failure(&fault));
        }
        let is_row =
            (number.equals(&low.0) || number.equals(&high.0)) && number.deviation().is_none();
        let size = interpolated(number, [&low.0, &high.0], [&low.1.number, &high.1.number])?;
        Ok((is_row || self.entry.has(Key::Between))
            .then(|| Quantity::new(size, low.1.unit.clone())))
    }

    /// The number for a measure in its range, and that number's own measure if it is only the nearest.
    pub(in crate::eval) fn number_for(
        self,
        measure: &Quantity,
    ) -> Result<Option<(Number, Option<Quantity>)>> {
        let rows = self.rows().map_err(|fault| self.failure(&fault))?;
        let measure = measure.convert(&rows[0].1.unit)?;
        let size = &measure.number;
        let within = rows
            .array_windows()
            .find(|[low, high]| is_between(size, &low.1.number, &high.1.number));
        let Some([low, high]) = within else { return Ok(None) };
        if self.entry.has(Key::Value) {
            let number = self
                .formula(Key::Inverse, &measure)
                .map_err(|fault| self.failure(&fault))?
                .base_value()?;
            let back = self
                .formula(Key::Value, &number.clone().into())
                .and_then(|back| self.undone(Key::Inverse, &back, &measure));
            back.map_err(|fault| self.failure(&fault))?;
            // The logarithms of 4/0 AWG leave noise.
            let whole = number.round(Rounding::Nearest)?;
            let is_whole = (whole.to_f64() - number.to_f64()).abs() < 1e-12;
            return Ok(Some((if is_whole && !number.is_exact() { whole } else { number }, None)));
        }
        if self.entry.has(Key::Between) {
            return Ok(Some((
                interpolated(size, [&low.1.number, &high.1.number], [&low.0, &high.0])?,
                None,
            )));
        }
        let gap = |row: &Row| Ok::<_, Diagnostic>(row.1.number.sub(size)?.abs());
        let (number, own) = if gap(low)?.compare(&gap(high)?).is_le() { low } else { high };
        Ok(Some((number.clone(), (!own.number.equals(size)).then(|| own.clone()))))
    }

    /// Its second measure, if it has one, from its first.
    pub(in crate::eval) fn second(self, first: &Quantity) -> Result<Option<Quantity>> {
        let second =
            self.entry.has(Key::SecondValue).then(|| self.formula(Key::SecondValue, first));
        second.transpose().map_err(|fault| self.failure(&fault))
    }

    pub(in crate::eval) fn first(self, second: &Quantity) -> Result<Quantity> {
        self.formula(Key::SecondInverse, second).map_err(|fault| self.failure(&fault))
    }

    /// Blames an inverse, unless going there and back has led to where it began.
    fn undone(self, inverse: Key, back: &Quantity, start: &Quantity) -> Defined<()> {
        let is_near = |back: Quantity| {
            (back.value() - start.value()).abs() <= 1e-6 * start.value().abs().max(1e-3)
        };
        if back.convert(&start.unit).is_ok_and(is_near) {
            return Ok(());
        }
        Err(faulty(
            self.entry,
            self.entry.get(inverse).unwrap_or_default(),
            "this does not undo `value`",
        ))
    }

    /// Whether it evaluates, and each inverse undoes its formula at the ends of the range.
    pub(super) fn check(self) -> Defined<()> {
        for (number, measure) in self.rows()? {
            if self.entry.has(Key::Value) {
                self.undone(Key::Inverse, &self.formula(Key::Inverse, &measure)?, &number.into())?;
            }
            if self.entry.has(Key::SecondValue) {
                let second = self.formula(Key::SecondValue, &measure)?;
                self.undone(
                    Key::SecondInverse,
                    &self.formula(Key::SecondInverse, &second)?,
                    &measure,
                )?;
            }
        }
        Ok(())
    }
}
