//! The arithmetic of taking a cell's number from one unit to another.

use super::name::key_of;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::number::{Format, Notation, Number, shortest};
use crate::quantity::{Base, Quantity, Unit};

/// Enough for any float to come back unchanged.
const FLOAT_DIGITS: i32 = 17;

/// What a number is, with respect to its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    Reading,
    /// A standard deviation, say, on which a shift of the scale has no effect.
    Difference,
    /// A difference if it is a temperature, and else a reading.
    Swing,
    Variance,
}

/// Whether a number is the value itself, or its logarithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scale {
    Linear,
    Log10,
    Log2,
    Natural,
    /// A logarithm to a base that is not given.
    Unstated,
}

/// A bare `log` is natural in SBtab's tools and in PEtab, as it is in R and Python.
const SCALES: [(Scale, &[&str]); 5] = [
    (Scale::Linear, &["linear", "lin", "linspace", "linearscale"]),
    (Scale::Log10, &["log10", "lg", "base10logarithm", "decadiclogarithm", "commonlogarithm"]),
    (Scale::Natural, &["ln", "naturallogarithm", "naturallog", "log", "loge"]),
    (Scale::Log2, &["log2", "base2logarithm", "binarylogarithm"]),
    (Scale::Unstated, &["logarithm", "logarithmic", "logspace"]),
];

impl Scale {
    pub(super) fn named(name: &str) -> Option<Self> {
        let find =
            |key: &str| SCALES.iter().find(|scale| scale.1.contains(&key)).map(|scale| scale.0);
        find(name).or_else(|| find(&key_of(name)))
    }
}

pub(super) fn unstated_base() -> Diagnostic {
    Diagnostic::error(Kind::Scale, "the base of this logarithm is not stated")
        .hint("write `log10`, `log2` or `ln`")
}

/// How many significant digits a converted number has.
#[derive(Clone, Copy)]
pub(super) enum Digits {
    /// Those that it had, and more where the factor calls for them.
    AtLeast(i32),
    Exactly(i32),
}

pub(super) struct Conversion {
    from: Unit,
    to: Unit,
    factor: Number,
    /// How many digits the factor can add to a number, if it is a short decimal.
    added_digits: Option<i32>,
    /// The factor's logarithms to the bases 10, 2 and e.
    shifts: [Number; 3],
}

impl Conversion {
    pub(super) fn new(from: &Unit, to: &Unit) -> Result<Self> {
        let factor = from.scale().div(to.scale())?;
        let decimal = factor.round_at(factor.magnitude() - FLOAT_DIGITS);
        let is_short = !decimal.rounded && !from.is_reading() && !to.is_reading();
        let added_digits = i32::try_from(decimal.digits.len()).ok().filter(|_| is_short);
        // As a decimal, a logarithm adds to a value without rounding, and converting back undoes it.
        let decimal = |logarithm: Result<Number>| Number::parse(&shortest(logarithm?.to_f64()));
        let shifts = [
            decimal(factor.log(&10.into()))?,
            decimal(factor.log(&2.into()))?,
            decimal(factor.ln())?,
        ];
        Ok(Self { from: from.clone(), to: to.clone(), factor, added_digits, shifts })
    }

    /// Whether a reading takes an offset.
    pub(super) fn is_shifted(&self) -> bool {
        self.from.is_reading() || self.to.is_reading()
    }

    /// The new number, or nothing if it stays as it is.
    pub(super) fn apply(
        &self,
        number: &Number,
        measure: Measure,
        scale: Scale,
    ) -> Result<Option<Number>> {
        let is_shifted = self.is_shifted();
        let refusal = |message: String| Err(Diagnostic::error(Kind::Scale, message));
        let (from, to) = (&self.from, &self.to);
        let measure = match measure {
            Measure::Swing if scale == Scale::Linear && from.dimension().is(Base::TEMPERATURE) => {
                Measure::Difference
            }
            Measure::Swing => Measure::Reading,
            other => other,
        };
        let new = match (scale, measure) {
            (Scale::Linear, Measure::Reading) if is_shifted => {
                Quantity::new(number.clone(), from.clone()).convert(to)?.number
            }
            (Scale::Linear, Measure::Reading) => number.mul(&self.factor)?,
            (Scale::Linear, _) => {
                let step = if is_shifted { self.step()? } else { self.factor.clone() };
                let once = number.mul(&step)?;
                if measure == Measure::Variance { once.mul(&step)? } else { once }
            }
            _ if is_shifted => {
                return refusal(format!(
                    "a logarithm cannot be converted from `{from}` to `{to}`, whose zeros differ"
                ));
            }
            (_, Measure::Difference | Measure::Variance) => return Ok(None),
            (Scale::Log10, _) => number.add(&self.shifts[0])?,
            (Scale::Log2, _) => number.add(&self.shifts[1])?,
            (Scale::Natural, _) => number.add(&self.shifts[2])?,
            (Scale::Unstated, _) => return Err(unstated_base()),
        };
        Ok(Some(new).filter(|new| new != number))
    }

    /// The factor between the steps of two scales of readings.
    fn step(&self) -> Result<Number> {
        let (from, to) = (&self.from, &self.to);
        let step = Quantity::new(Number::ONE, from.clone()).as_steps();
        step.convert(to.interval().unwrap_or(to)).map(|step| step.number).map_err(|_| {
            Diagnostic::error(
                Kind::Scale,
                format!("a spread in `{from}` has no one size in `{to}`"),
            )
        })
    }

    /// Writes a converted number. Unless it is to be rounded, it is exact if the factor is a short
    /// decimal, and else has no fewer digits than it had or than a float holds.
    pub(super) fn write(
        &self,
        out: &mut String,
        number: &Number,
        digits: Digits,
        scale: Scale,
        format: Format,
    ) -> Result<()> {
        let digits = match (digits, self.added_digits) {
            (Digits::Exactly(digits), _) if number.magnitude() >= digits => {
                // A format rounds no whole digit away.
                let rounded =
                    Format { digits, notation: Notation::Scientific, decimal_comma: false };
                Format { digits, ..format }.write(out, &Number::parse(&rounded.text(number))?);
                return Ok(());
            }
            (Digits::Exactly(digits), _) => digits,
            (Digits::AtLeast(had), Some(added)) if scale == Scale::Linear => had + 2 * added,
            (Digits::AtLeast(had), _) if had < FLOAT_DIGITS - 3 => FLOAT_DIGITS,
            (Digits::AtLeast(had), _) => had + 3,
        };
        Format { digits, ..format }.write(out, number);
        Ok(())
    }
}
