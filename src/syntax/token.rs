//! What a line is cut into.

use std::mem::discriminant;

use super::tree::{Comparison, DigitForm, NameKind, SpecialKind};
use crate::diagnostic::Span;
use crate::quantity::UnitRole;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: TokenKind,
    pub(crate) span: Span,
    /// Whether it touches the token before it.
    pub(crate) tight_left: bool,
    pub(crate) tight_right: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    /// `12`, `1_000.5`, `.5e-3`, `6.02×10²³`. Commas, colons and spaces in a number split it.
    Digits,
    /// `0xff`, `0b101`, `0o17`.
    Radix,
    /// `½`.
    Vulgar,
    Word,
    /// A mark for feet or inches, or a quotation mark.
    Quote {
        double: bool,
    },
    /// `⁻²`.
    Superscript,
    /// A unit in Myokit's notation: `[mV/ms]`.
    Bracket,
    Plus,
    Minus,
    PlusMinus,
    Times,
    /// `/`, whose precedence rests on its neighbours.
    Slash,
    /// `÷`.
    Divide,
    /// `·` or `.`.
    Dot,
    Caret,
    Root,
    /// `!`.
    Bang,
    To,
    Compare(Comparison),
    Assign,
    Open,
    Close,
    Comma,
    Colon,
    Semicolon,
    Comment,
    Unknown,
    // The lexer makes none of the rest. They are what words and commas turn out to be.
    Name(NameKind),
    /// The `'` or `"` of `12°30'15"`.
    ArcMark {
        double: bool,
    },
    Via,
    Per,
    Of,
    And,
    Mod,
    Off,
    /// `to nearest`.
    ToNearest,
    /// The `4/0` or `0000` of a wire gauge.
    Zeros,
    /// Text that has a grammar of its own.
    Special(SpecialKind),
    /// `3 sf`, `hh:mm:ss`.
    Form(DigitForm),
    /// `square`, `cubic`.
    PowerBefore(i16),
    /// `squared`, `cubed`.
    PowerAfter(i16),
    /// The comma between a function's arguments.
    Separator,
}

impl Token {
    /// As `==` on its kind, but most often settled by one comparison.
    #[inline]
    pub(crate) fn is(&self, kind: TokenKind) -> bool {
        discriminant(&self.kind) == discriminant(&kind) && self.kind == kind
    }

    pub(crate) fn is_tight(&self) -> bool {
        self.tight_left && self.tight_right
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(
            self.kind,
            TokenKind::Digits | TokenKind::Radix | TokenKind::Vulgar | TokenKind::Zeros
        )
    }

    /// Whether it is a number, or a name that counts as one: `pi`.
    pub(crate) fn is_numeric(&self) -> bool {
        self.is_number() || self.role() == Some(UnitRole::Number)
    }

    /// Whether it is a unit, a constant, or a word that can be nothing else.
    pub(crate) fn is_unit(&self) -> bool {
        match self.kind {
            TokenKind::Name(kind) => kind.is_unit(),
            kind => matches!(kind, TokenKind::Bracket | TokenKind::ArcMark { .. }),
        }
    }

    /// Whether it is a linear unit that has a dimension.
    pub(crate) fn is_measure(&self) -> bool {
        matches!(self.kind, TokenKind::Name(NameKind::Unit { is_measure: true, .. }))
    }

    pub(crate) fn role(&self) -> Option<UnitRole> {
        match self.kind {
            TokenKind::Name(kind) => kind.role(),
            _ => None,
        }
    }

    pub(crate) fn is_currency(&self) -> bool {
        self.role() == Some(UnitRole::Currency)
    }

    fn is_leaf(&self) -> bool {
        use TokenKind::{ArcMark, Bracket, Form, Name, Quote, Special, Word};
        self.is_number()
            || matches!(
                self.kind,
                Name(_) | Word | Quote { .. } | Bracket | ArcMark { .. } | Form(_) | Special(_)
            )
    }

    pub(crate) fn starts_operand(&self) -> bool {
        use TokenKind::{Open, PowerBefore, Root};
        self.is_leaf() || matches!(self.kind, Open | Root | PowerBefore(_))
    }

    pub(crate) fn ends_operand(&self) -> bool {
        use TokenKind::{Bang, Close, Name, PowerAfter, Superscript};
        (self.is_leaf() && !self.is(Name(NameKind::Function)))
            || matches!(self.kind, Close | Superscript | PowerAfter(_) | Bang)
    }
}

/// The text from the first token to the last.
pub(crate) fn extent(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.join(tokens.last()?.span))
}

/// Tells each token whether it touches its neighbours.
pub(super) fn mark_spacing(tokens: &mut [Token]) {
    let mut before: Option<&mut Token> = None;
    for token in tokens {
        (token.tight_left, token.tight_right) = (false, false);
        if let Some(before) = before.filter(|before| before.span.end == token.span.start) {
            (before.tight_right, token.tight_left) = (true, true);
        }
        before = Some(token);
    }
}
