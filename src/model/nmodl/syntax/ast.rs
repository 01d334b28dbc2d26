//! As much of a model as bears on its units.

use crate::diagnostic::Span;

/// A name, or the text of a unit without its parentheses.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

#[derive(Default)]
pub(crate) struct Model<'a> {
    pub(crate) items: Vec<Item<'a>>,
    /// Every unit in the order of the text, but for those that UNITS needs to know already.
    pub(crate) units: Vec<Word<'a>>,
}

/// A top-level block, or one line of a block that only lists things.
#[derive(Clone)]
pub(crate) enum Item<'a> {
    /// `(mV) = (millivolt)`
    Unit {
        name: Word<'a>,
        meaning: Word<'a>,
    },
    /// `F = (faraday) (coulomb)`, or with `->` between the two.
    Ratio {
        name: Word<'a>,
        from: Word<'a>,
        to: Word<'a>,
        arrow: bool,
    },
    Variable(DeclaredIn, Declaration<'a>),
    Locals(Vec<Declaration<'a>>),
    /// The keyword that starts a NEURON block.
    Neuron(Span),
    PointProcess,
    Ion {
        name: Word<'a>,
        variables: Vec<Word<'a>>,
    },
    Currents(Vec<Word<'a>>),
    Random(Vec<Word<'a>>),
    Block(Block<'a>),
    /// UNITSON or UNITSOFF.
    Checking(bool),
    /// The names in text that a syntax error made us skip.
    Skipped(Vec<Word<'a>>),
    /// Something with no bearing on units.
    Other,
}

/// The block that declares a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DeclaredIn {
    Parameter,
    Assigned,
    State,
    Independent,
}

#[derive(Clone, Copy)]
pub(crate) struct Declaration<'a> {
    pub(crate) name: Word<'a>,
    /// The text from the name up to where the unit belongs.
    pub(crate) head: Span,
    pub(crate) array: bool,
    pub(crate) unit: Option<Word<'a>>,
}

#[derive(Clone)]
pub(crate) struct Block<'a> {
    pub(crate) kind: BlockKind,
    pub(crate) keyword: Span,
    /// The block's name; for a function, with the unit of its result.
    pub(crate) header: Option<Declaration<'a>>,
    pub(crate) parameters: Vec<Declaration<'a>>,
    pub(crate) solve_for: Vec<Word<'a>>,
    pub(crate) body: Vec<Statement<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BlockKind {
    Breakpoint,
    /// The old name of BREAKPOINT.
    Equation,
    Function,
    Procedure,
    NetReceive,
    Kinetic,
    Other,
}

#[derive(Clone)]
pub(crate) enum Statement<'a> {
    Locals(Span, Vec<Declaration<'a>>),
    Assign(Variable<'a>, Expr<'a>),
    /// Expressions whose values may have any unit: a call, conditions, the bounds of a TABLE.
    Evaluate(Vec<Expr<'a>>),
    /// The arms of an `if`, or the one arm of a `while` or a nested block.
    Branches(Vec<(Option<Expr<'a>>, Vec<Statement<'a>>)>),
    From {
        counter: Declaration<'a>,
        bounds: Vec<Expr<'a>>,
        body: Vec<Statement<'a>>,
    },
    ForNetcons {
        keyword: Span,
        parameters: Vec<Declaration<'a>>,
        body: Vec<Statement<'a>>,
    },
    /// `~ a = b`
    Equation(Expr<'a>, Expr<'a>),
    Reaction(Reaction<'a>),
    Conserve(Vec<Species<'a>>, Expr<'a>),
    Compartment(Volume<'a>),
    Diffusion(Volume<'a>),
    UnknownMethod(Word<'a>),
    Mutex(Span),
    Conductance,
    Checking(bool),
    Skipped(Vec<Word<'a>>),
    Other,
}

#[derive(Clone)]
pub(crate) struct Reaction<'a> {
    pub(crate) span: Span,
    pub(crate) reactants: Vec<Species<'a>>,
    pub(crate) products: Vec<Species<'a>>,
    pub(crate) rates: Rates<'a>,
}

#[derive(Clone)]
pub(crate) enum Rates<'a> {
    /// `<-> b (forward, backward)`
    Both(Expr<'a>, Expr<'a>),
    /// `-> (forward)`
    Forward(Expr<'a>),
    /// `<< (flux)`
    Flux(Expr<'a>),
}

#[derive(Clone)]
pub(crate) struct Species<'a> {
    pub(crate) count: f64,
    pub(crate) variable: Variable<'a>,
}

/// `COMPARTMENT i, size { a b }`; diffusion has the same shape.
#[derive(Clone)]
pub(crate) struct Volume<'a> {
    pub(crate) counter: Option<Declaration<'a>>,
    pub(crate) size: Expr<'a>,
    pub(crate) species: Vec<Word<'a>>,
}

/// The name keeps the primes of a derivative.
#[derive(Clone)]
pub(crate) struct Variable<'a> {
    pub(crate) name: Word<'a>,
    pub(crate) index: Option<Box<Expr<'a>>>,
}

/// Runs of operators are flat, so only brackets make the tree deep.
#[derive(Clone)]
pub(crate) struct Expr<'a> {
    pub(crate) kind: ExprKind<'a>,
    pub(crate) span: Span,
}

#[derive(Clone)]
pub(crate) enum ExprKind<'a> {
    Number(f64),
    Quantity(Word<'a>),
    Text,
    Variable(Variable<'a>),
    Call(Word<'a>, Vec<Expr<'a>>),
    Group(Box<Expr<'a>>),
    Negate(Box<Expr<'a>>),
    Not(Box<Expr<'a>>),
    /// Operands of one rank. The first has the rank's plainest operator.
    Chain(Rank, Vec<Operand<'a>>),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(crate) enum Rank {
    Logic,
    Comparison,
    Sum,
    Product,
    Power,
}

#[derive(Clone)]
pub(crate) struct Operand<'a> {
    /// Whether it follows `-` or `/`.
    pub(crate) inverse: bool,
    pub(crate) expr: Expr<'a>,
}

impl<'a> Expr<'a> {
    /// The number in `(0.001)`, which NMODL takes for a conversion factor.
    pub(crate) fn conversion(&self) -> Option<f64> {
        match &self.kind {
            ExprKind::Group(inner) => match inner.kind {
                ExprKind::Number(number) => Some(number),
                _ => None,
            },
            _ => None,
        }
    }

    /// The value, if the expression is arithmetic on numbers alone.
    pub(crate) fn constant(&self) -> Option<f64> {
        match &self.kind {
            ExprKind::Number(number) => Some(*number),
            ExprKind::Group(inner) => inner.constant(),
            ExprKind::Negate(inner) => Some(-inner.constant()?),
            ExprKind::Chain(Rank::Sum, terms) => terms
                .iter()
                .try_fold(0.0, |sum, term| Some(sum + term.sign() * term.expr.constant()?)),
            ExprKind::Chain(Rank::Product, factors) => {
                factors.iter().try_fold(1.0, |all, factor| {
                    Some(all * factor.expr.constant()?.powf(factor.sign()))
                })
            }
            _ => None,
        }
    }

    /// Whether the variable `name` occurs in it.
    pub(crate) fn mentions(&self, name: &'a str) -> bool {
        match &self.kind {
            ExprKind::Number(_) | ExprKind::Quantity(_) | ExprKind::Text => false,
            ExprKind::Variable(variable) => variable.name.text == name,
            ExprKind::Call(_, arguments) => arguments.iter().any(|expr| expr.mentions(name)),
            ExprKind::Group(inner) | ExprKind::Negate(inner) | ExprKind::Not(inner) => {
                inner.mentions(name)
            }
            ExprKind::Chain(_, operands) => operands.iter().any(|each| each.expr.mentions(name)),
        }
    }
}

impl Operand<'_> {
    pub(crate) fn sign(&self) -> f64 {
        if self.inverse { -1.0 } else { 1.0 }
    }
}
