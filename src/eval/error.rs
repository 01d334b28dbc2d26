//! Why an expression has no value. `advice` puts it in words, so a parse that is only tried costs little.

use super::value::Amount;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::quantity::Unit;

pub(super) type EvalResult<T> = Result<T, EvalError>;

#[derive(Debug)]
pub(super) struct EvalError(pub(super) Box<Details>);

#[derive(Debug)]
pub(super) struct Details {
    pub(super) cause: Cause,
    pub(super) span: Option<Span>,
    /// An `in` that would give a value as the inch, but hardly the one that is meant.
    pub(super) unlikely_unit: Option<Span>,
    /// Whether all has been tried on the part that failed, so that no choice around it can help.
    pub(super) is_final: bool,
}

#[derive(Debug)]
pub(super) enum Cause {
    /// In words already.
    Worded(Diagnostic),
    UnknownName(String),
    Mismatch(Operation, Amount, Amount),
    Inconvertible(Amount, Unit),
    /// A reading or a level, where only a linear quantity will do.
    NotLinear(Amount),
    /// With the function whose argument it is; else it is an exponent.
    NotPlain(Amount, Option<&'static str>),
    TwoLevels(Amount, Amount),
    /// `3 m 4 m`, with the gap between the two.
    AddOrMultiply(Span),
    /// With the place of what stands before the gap.
    MissingOperator(Span),
    PowerOrMinus,
    /// The ways to reword the part, which are equally likely and give different values.
    TiedRivals(Vec<Vec<(Span, String)>>),
    /// With its terms, if all are names.
    SumAsUnit(Vec<Span>),
    /// The ways to bridge a unit to the target at a place: none, or several.
    Bridges {
        from: Unit,
        to: Unit,
        target: Span,
        ways: Vec<Vec<(Span, i16)>>,
    },
}

/// What needed two quantities to be alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Add,
    Subtract,
    Compare,
    Combine,
    Uncertainty,
}

impl Cause {
    pub(super) fn at(self, span: Span) -> EvalError {
        EvalError::from(self).at(span)
    }
}

impl EvalError {
    /// Gives the error its place, unless it already has a more exact one.
    pub(super) fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    pub(super) fn kind(&self) -> Kind {
        match &self.0.cause {
            Cause::Worded(error) => error.kind(),
            Cause::UnknownName(_) => Kind::UnknownName,
            Cause::Bridges { ways, .. } if !ways.is_empty() => Kind::Ambiguous,
            Cause::Mismatch(..)
            | Cause::Inconvertible(..)
            | Cause::NotPlain(..)
            | Cause::Bridges { .. } => Kind::Dimension,
            Cause::NotLinear(_) | Cause::TwoLevels(..) => Kind::Scale,
            Cause::AddOrMultiply(_) | Cause::PowerOrMinus | Cause::TiedRivals(_) => Kind::Ambiguous,
            Cause::MissingOperator(_) | Cause::SumAsUnit(_) => Kind::Syntax,
        }
    }

    pub(super) fn may_need_rival(&self) -> bool {
        !self.0.is_final && matches!(self.kind(), Kind::Dimension | Kind::UnknownName)
    }

    /// Whether the parts do not fit together, as they might under another parse or meaning.
    pub(super) fn is_misfit(&self) -> bool {
        !self.0.is_final && matches!(self.kind(), Kind::Dimension | Kind::Syntax)
    }
}

impl From<Cause> for EvalError {
    fn from(cause: Cause) -> Self {
        Self(Box::new(Details { cause, span: None, unlikely_unit: None, is_final: false }))
    }
}

impl From<Diagnostic> for EvalError {
    fn from(error: Diagnostic) -> Self {
        Cause::Worded(error).into()
    }
}
