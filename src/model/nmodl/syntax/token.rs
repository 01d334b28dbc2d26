//! The kinds of token. A token's text is found through its span.

/// Declares [`Token`] with the fixed spellings of each kind; messages show the first.
macro_rules! tokens {
    ($($free:ident),* ; $($fixed:ident = $text:literal $(| $other:literal)*,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Token { $($free,)* $($fixed,)* }

        impl Token {
            pub(super) const ALL: &[Self] = &[$(Self::$free,)* $(Self::$fixed,)*];

            /// The keyword or operator with this spelling.
            pub(super) fn spelled(text: &[u8]) -> Option<Self> {
                match text {
                    $($text $(| $other)* => Some(Self::$fixed),)*
                    _ => None,
                }
            }

            fn spelling(self) -> &'static [u8] {
                match self {
                    $(Self::$fixed => $text,)*
                    _ => b"",
                }
            }
        }
    };
}

tokens! {
    Name, Integer, Real, Defined, Text, Title, Comment, Verbatim, Unended, Represents, Other;

    OpenParen = b"(",
    CloseParen = b")",
    OpenBrace = b"{",
    CloseBrace = b"}",
    OpenBracket = b"[",
    CloseBracket = b"]",
    Comma = b",",
    Equals = b"=",
    Plus = b"+",
    Minus = b"-",
    Star = b"*",
    Slash = b"/",
    Caret = b"^",
    Bang = b"!",
    At = b"@",
    Tilde = b"~",
    Less = b"<",
    Greater = b">",
    Comparison = b"==" | b"!=" | b"<=" | b">=",
    Logic = b"&&" | b"||",
    Reversible = b"<->",
    Arrow = b"->",
    Flux = b"<<",

    Assigned = b"ASSIGNED",
    Before = b"BEFORE" | b"AFTER",
    Breakpoint = b"BREAKPOINT",
    Constant = b"CONSTANT",
    Constructor = b"CONSTRUCTOR" | b"DESTRUCTOR",
    Define = b"DEFINE",
    Equation = b"EQUATION",
    Function = b"FUNCTION",
    FunctionTable = b"FUNCTION_TABLE",
    Include = b"INCLUDE",
    Independent = b"INDEPENDENT",
    Initial = b"INITIAL",
    Kinetic = b"KINETIC",
    NetReceive = b"NET_RECEIVE",
    Neuron = b"NEURON",
    Parameter = b"PARAMETER",
    Procedure = b"PROCEDURE",
    State = b"STATE",
    System = b"DERIVATIVE" | b"LINEAR" | b"NONLINEAR" | b"DISCRETE",
    Units = b"UNITS",

    Charge = b"VALENCE" | b"CHARGE",
    Current = b"NONSPECIFIC_CURRENT" | b"ELECTRODE_CURRENT",
    PointProcess = b"POINT_PROCESS" | b"ARTIFICIAL_CELL",
    Random = b"RANDOM",
    Range = b"RANGE" | b"GLOBAL" | b"POINTER" | b"BBCOREPOINTER" | b"EXTERNAL",
    Read = b"READ",
    Suffix = b"SUFFIX",
    Threadsafe = b"THREADSAFE",
    UseIon = b"USEION",
    Write = b"WRITE",

    Compartment = b"COMPARTMENT",
    Conductance = b"CONDUCTANCE",
    Conserve = b"CONSERVE",
    Diffusion = b"LONGITUDINAL_DIFFUSION",
    Else = b"else" | b"ELSE",
    ForNetcons = b"FOR_NETCONS",
    From = b"FROM",
    If = b"if" | b"IF",
    Lag = b"LAG",
    Local = b"LOCAL",
    Mutex = b"MUTEXLOCK" | b"MUTEXUNLOCK",
    Protect = b"PROTECT",
    Solve = b"SOLVE",
    Table = b"TABLE",
    UnitsOff = b"UNITSOFF",
    UnitsOn = b"UNITSON",
    Watch = b"WATCH",
    While = b"while" | b"WHILE",

    By = b"BY",
    Depend = b"DEPEND",
    Method = b"METHOD" | b"STEADYSTATE",
    SolveFor = b"SOLVEFOR",
    Solver = b"cnexp" | b"sparse" | b"derivimplicit" | b"euler" | b"runge" | b"newton" | b"simeq"
        | b"after_cvode" | b"cvode_t" | b"cvode_t_v",
    Start = b"START",
    Step = b"STEP",
    To = b"TO",
    With = b"WITH",
    Reserved = b"ENDCOMMENT" | b"ENDVERBATIM" | b"DEL" | b"DEL2" | b"INT" | b"SWEEP" | b"VS",
}

impl Token {
    /// The token as a member of a set of tokens.
    pub(super) fn bit(self) -> u128 {
        const { assert!(Self::ALL.len() <= 128) };
        1 << self as u32
    }

    /// What a syntax error calls it.
    pub(super) fn description(self) -> String {
        match self {
            Self::Name => "a name".into(),
            Self::Integer => "a whole number".into(),
            Self::Real => "a number".into(),
            Self::Solver => "a method such as `cnexp`".into(),
            _ => format!("`{}`", String::from_utf8_lossy(self.spelling())),
        }
    }

    /// Whether it can stand only at the top level, and so shows that a `}` before it is missing.
    pub(super) fn opens_block(self) -> bool {
        matches!(
            self,
            Self::Assigned
                | Self::Before
                | Self::Breakpoint
                | Self::Constant
                | Self::Constructor
                | Self::Define
                | Self::Equation
                | Self::Function
                | Self::FunctionTable
                | Self::Independent
                | Self::Kinetic
                | Self::NetReceive
                | Self::Neuron
                | Self::Parameter
                | Self::Procedure
                | Self::State
                | Self::System
                | Self::Units
        )
    }

    /// Whether it stands between two operands, so that no statement ends or begins with it.
    pub(super) fn joins(self) -> bool {
        matches!(
            self,
            Self::Comma
                | Self::Equals
                | Self::Plus
                | Self::Minus
                | Self::Star
                | Self::Slash
                | Self::Caret
                | Self::Less
                | Self::Greater
                | Self::Comparison
                | Self::Logic
                | Self::Reversible
                | Self::Arrow
                | Self::Flux
        )
    }
}
