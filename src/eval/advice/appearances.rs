//! Notes on a line that is sound, but looks like something that people paste or jot with another
//! meaning: `5.2 (0.3) kg`, `12·5 kg`, `2°C-8°C`. Only spacing and spelling tell, so these rules
//! read the lexer's tokens, where `lints` reads the tree. None of them changes the answer.

use super::Advisor;
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::ops::builtin;
use crate::number::Number;
use crate::quantity::{Base, Class, Unit};
use crate::registry::is_english_as;
use crate::syntax::{Cursor, Token, TokenKind as Is, is_currency_sign, lowered, power_word};

/// Nobody pastes or jots a longer line.
const MAX_TOKENS: usize = 100;
/// How far an aside is searched for its end.
const MAX_ASIDE_TOKENS: usize = 8;
/// The digits after the `10` of a power that has been flattened: `1024` for 10²⁴.
const FLATTENED_POWERS: std::ops::RangeInclusive<u32> = 2..=34;

fn is_sign(token: Cursor, offset: isize) -> bool {
    token.text(offset).starts_with(is_currency_sign)
}

fn is_times(token: Cursor, offset: isize) -> bool {
    token.is(offset, Is::Times) || token.text(offset) == "x"
}

/// Whether the line ends here, or goes on only with a conversion.
fn ends_amount(token: Cursor) -> bool {
    token.get(0).is_none() || token.may_be_to(0)
}

/// So many tokens and the space before them, which go together when a hint leaves them out.
fn with_gap_before(start: Cursor, length: usize) -> Span {
    Span::new(start.get(-1).map_or(0, |last| last.span.end), start.span(length).end)
}

/// Whether a conversion follows, which checks the dimension.
fn is_converted_later(word: Cursor) -> bool {
    (word.at + 1..word.tokens.len()).any(|at| ends_amount(Cursor { at, ..word }))
}

/// The `#` of `50# to kg` starts a comment, but whoever puts it against a number, or
/// against the length of a torque (`30 in#`), may mean pounds.
pub(in crate::eval) fn pound_sign(line: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let last = tokens.last()?;
    let at = last.span.end;
    let is_amount = || last.is_number() || is_english_as("before_pound_sign", last.span.of(line));
    (line.get(at..)?.starts_with('#') && is_amount()).then(|| {
        Diagnostic::note(Kind::Definition, "`#` starts a comment, so the rest is not read")
            .at(Span::new(at, at + 1))
            .hint("for pounds, write `lb`; for a comment, put a space before the `#`")
    })
}

impl Advisor<'_> {
    pub(in crate::eval) fn appearances(self, tokens: &[Token]) -> Vec<Diagnostic> {
        if tokens.len() > MAX_TOKENS {
            return Vec::new();
        }
        let line = Cursor {
            source: self.source,
            tokens,
            at: 0,
            decimal_comma: self.context.decimal_comma,
        };
        let note = |(at, token): (usize, &Token)| {
            let next = line.skip(at);
            match token.kind {
                Is::Open if at > 0 => self.aside(next).or_else(|| self.qualifier(next)),
                Is::Slash => self.split_divisor(next).or_else(|| self.split_exponent(next)),
                Is::Dot => self.raised_point(next),
                Is::Superscript => self.raised_zero(next),
                Is::Minus if token.is_tight() => self.range(line, next),
                Is::Digits if at > 0 => {
                    self.flattened_power(next).or_else(|| self.grouped_price(next))
                }
                Is::Digits => self.grouped_price(next),
                Is::Word if at > 0 => self
                    .english_word(next)
                    .or_else(|| self.word_before_unit(next))
                    .or_else(|| self.cent_letter(next))
                    .or_else(|| self.mark(next)),
                _ => None,
            }
        };
        tokens.iter().enumerate().filter_map(note).collect()
    }

    /// The unit that a word is, if it has a dimension and is no variable.
    fn measure(self, token: Cursor, offset: isize) -> Option<Unit> {
        let word = Cursor { at: token.at.checked_add_signed(offset)?, ..token };
        let is_free = word.is(0, Is::Word) && !self.is_assigned(word);
        self.context.peek(is_free.then(|| word.text(0))?).filter(|unit| !unit.dimension().is_none())
    }

    /// Whether a word is a variable, or the line makes it one.
    fn is_assigned(self, word: Cursor) -> bool {
        let assigns =
            |pair: &[Token]| pair[1].is(Is::Assign) && self.text(pair[0].span) == word.text(0);
        self.context.binding(word.text(0)).is_some() || word.tokens.windows(2).any(assigns)
    }

    /// A deviation, a share or the same amount in another unit: `5.2 (0.3)`, `8 g (10%)`, `100 mm (4 in)`.
    fn aside(self, open: Cursor) -> Option<Diagnostic> {
        let follows_number = open.is(-1, Is::Digits) && !open.is(-2, Is::Caret);
        if !(follows_number || open.is(-2, Is::Digits)) {
            return None;
        }
        let length = (1..MAX_ASIDE_TOKENS).find(|&at| open.skip(at).is(0, Is::Close))? + 1;
        let is_deviation = || {
            let [mean, deviation] = [-1, 1].map(|at| Number::parse(open.text(at)).ok());
            let is_interval = length == 5 && open.text(2) == "–";
            let is_smaller = mean.zip(deviation).is_some_and(|(mean, deviation)| {
                length == 3
                    && !mean.is_whole()
                    && (deviation.is_whole() || deviation.compare(&mean).is_lt())
            });
            // The literal itself reads `9.81(2)`, and notes `12.3(1.2)`.
            follows_number && open.has(0, |open| !open.tight_left) && (is_interval || is_smaller)
        };
        let is_repeated = || {
            let both = self.measure(open, -1).zip(self.measure(open, 2));
            both.is_some_and(|(first, second)| {
                first.dimension() == second.dimension() && first.scale() != second.scale()
            })
        };
        let is_share = length == 4 && open.text(2) == "%";
        let is_raised =
            open.skip(length).has(0, |next| matches!(next.kind, Is::Caret | Is::Superscript));
        (open.is(1, Is::Digits) && !is_raised && (is_share || is_deviation() || is_repeated()))
            .then(|| self.multiplies(open, length))
    }

    /// A letter that marks a gauge pressure or a length: `5 bar(G)`, `5 mm (L)`.
    fn qualifier(self, open: Cursor) -> Option<Diagnostic> {
        let is_letter = open.is(2, Is::Close) && open.text(1).len() == 1 && open.is(-2, Is::Digits);
        self.measure(open, is_letter.then_some(1)?).and(self.measure(open, -1))?;
        let is_call =
            builtin(open.text(-1)).is_some() || self.context.defines_function(open.text(-1));
        (!is_call).then(|| self.multiplies(open, 3))
    }

    fn multiplies(self, open: Cursor, length: usize) -> Diagnostic {
        let span = with_gap_before(open, length);
        self.suggest("what is in parentheses multiplies", span, "if it is an aside", "")
    }

    /// `18 g / 6.022 × 10^23` divides by 6.022, and then multiplies.
    fn split_divisor(self, slash: Cursor) -> Option<Diagnostic> {
        let is_split = slash.is(1, Is::Digits)
            && is_times(slash, 2)
            && slash.text(3) == "10"
            && slash.has(4, |power| matches!(power.kind, Is::Caret | Is::Superscript));
        let number = is_split.then(|| slash.skip(1))?;
        let (length, power) = match (number.is(3, Is::Caret), number.is(4, Is::Minus)) {
            (false, _) => (4, number.text(3).chars().filter_map(lowered).collect()),
            (true, false) => (5, number.is(4, Is::Digits).then(|| number.text(4).to_owned())?),
            (true, true) => (6, number.is(5, Is::Digits).then(|| format!("-{}", number.text(5)))?),
        };
        let message =
            format!("the divisor is `{}`, and the power of ten multiplies", number.text(0));
        let whole = format!("{}e{power}", number.text(0));
        Some(self.suggest(&message, number.span(length), "to divide by both", &whole))
    }

    /// `m^1/2` is half a metre.
    fn split_exponent(self, slash: Cursor) -> Option<Diagnostic> {
        let length = 3 + usize::from(slash.is(-2, Is::Minus));
        let start = Cursor { at: (slash.at + 2).checked_sub(length)?, ..slash };
        let is_split = slash.has(0, Token::is_tight)
            && start.is(-1, Is::Caret)
            && slash.is(1, Is::Digits)
            && matches!(self.text(start.span(length)), "1/2" | "-1/2" | "1/3" | "1/4");
        is_split.then(|| {
            let (span, message) = (start.span(length), "the exponent ends before the slash");
            self.suggest(message, span, "for a root", &format!("({})", self.text(span)))
        })
    }

    /// Medical journals print 12.5 as `12·5`.
    fn raised_point(self, dot: Cursor) -> Option<Diagnostic> {
        let is_whole = |at: isize| dot.text(at).bytes().all(|digit| digit.is_ascii_digit());
        let is_point = dot.text(0) == "·"
            && dot.has(0, Token::is_tight)
            && [-1, 1].into_iter().all(|at| dot.is(at, Is::Digits) && is_whole(at))
            && dot.is(2, Is::Word);
        is_point.then(|| self.suggest("`·` multiplies", dot.span(1), "for a decimal point", "."))
    }

    fn raised_zero(self, power: Cursor) -> Option<Diagnostic> {
        (power.text(0) == "⁰" && power.is(-1, Is::Digits) && power.text(-1) != "10")
            .then(|| self.suggest("`⁰` is the exponent zero", power.span(1), "for degrees", "°"))
    }

    /// The only amounts of a line, with a hyphen between: `2°C-8°C`, `5-10%`, `5ft-6in`.
    fn range(self, line: Cursor, minus: Cursor) -> Option<Diagnostic> {
        let (first, second) = (
            line.skip(usize::from(is_sign(line, 0))),
            minus.skip(1 + usize::from(is_sign(minus, 1))),
        );
        let has_first_unit = minus.at.checked_sub(first.at)? == 2;
        let has_unit = second.is(1, Is::Word) && ends_amount(second.skip(2));
        let is_whole_line = (has_first_unit || minus.at == first.at + 1)
            && (has_unit || (first.at == 1 && ends_amount(second.skip(1))));
        let number = |at: Cursor| Number::parse(is_whole_line.then(|| at.text(0))?).ok();
        let (low, high) = number(first).zip(number(second))?;
        let units = self.measure(first, 1).zip(self.measure(second, 1));
        let is_next_part = units.as_ref().is_some_and(|(large, small)| {
            let part = self.context.next_part(large);
            part.is_some_and(|part| part.scale() == small.scale() && !large.has(Class::Si))
        });
        if is_next_part {
            return Some(self.suggest(
                "the hyphen subtracts",
                minus.span(1),
                "for mixed units",
                " ",
            ));
        }
        let rises = match &units {
            Some((from, to)) if from.dimension() == to.dimension() => {
                low.mul(from.scale()).ok()?.compare(&high.mul(to.scale()).ok()?)
            }
            // `5 m-3` and `5 s-1 m` have exponents.
            _ if has_first_unit && first.text(1) != second.text(1) => return None,
            // `1-5%` is what is left.
            _ if low.is_one() && second.text(1) == "%" => return None,
            _ => low.compare(&high),
        };
        rises.is_lt().then(|| {
            self.suggest(
                "the hyphen subtracts, and makes no range",
                minus.span(1),
                "if that is meant",
                " - ",
            )
        })
    }

    /// Pasting lowers raised digits: `5.97 × 1024 kg`, `2.5 × 10−4`.
    fn flattened_power(self, ten: Cursor) -> Option<Diagnostic> {
        let digits = ten.text(0).strip_prefix("10")?;
        let mantissa = ten.text(-2);
        let is_mantissa = matches!(mantissa.as_bytes(), [b'1'..=b'9'] | [b'1'..=b'9', b'.', ..]);
        if !is_mantissa || !matches!(ten.text(-1), "×" | "x") {
            return None;
        }
        let (length, power) = if digits.is_empty() {
            let is_signed = ten.touches(1, Is::Minus) && ten.touches(2, Is::Digits);
            (3, is_signed.then(|| format!("-{}", ten.text(2)))?)
        } else {
            let is_power = !digits.starts_with('0')
                && digits.parse().is_ok_and(|power| FLATTENED_POWERS.contains(&power));
            // `4 x 1024` and `2 x 105` are as likely products.
            let is_likely = mantissa.contains('.')
                || (ten.text(-1) == "×" && ten.is(1, Is::Word) && digits != "24");
            (1, (is_power && is_likely).then(|| digits.to_owned())?)
        };
        let span = ten.get(-2)?.span.join(ten.span(length));
        let message = format!("`{}` is no power of ten", self.text(ten.span(length)));
        Some(self.suggest(&message, span, "for that", &format!("{mantissa}e{power}")))
    }

    /// Much of Europe writes a thousand euros as `1.000 €`.
    fn grouped_price(self, number: Cursor) -> Option<Diagnostic> {
        let [whole @ .., b'.', _, _, b'0'] = number.text(0).as_bytes() else { return None };
        // Fuel is priced to a tenth of a cent: `€1.850/L`.
        let is_price = (is_sign(number, -1) || is_sign(number, 1) || number.text(1) == "EUR")
            && !(number.decimal_comma || number.is(1, Is::Slash) || number.is(2, Is::Slash));
        (is_price && matches!(whole, [b'1'..=b'9', ..]) && whole.len() <= 3).then(|| {
            let digits = number.text(0).replace('.', "");
            self.suggest("the point is a decimal point", number.span(1), "for thousands", &digits)
        })
    }

    /// A word of `also_english` that ends an amount: `25 kg gross`, `50 MPa min`.
    fn english_word(self, word: Cursor) -> Option<Diagnostic> {
        let follows_amount = !word.has(0, |word| word.tight_left)
            && ((word.is(-1, Is::Word) && !ends_amount(Cursor { at: word.at - 1, ..word }))
                || (word.is(-1, Is::Digits) && is_sign(word, -2)));
        if !follows_amount || !is_english_as("also_english", word.text(0)) {
            return None;
        }
        let unit = self.context.peek(word.text(0))?;
        let before = self.context.peek(word.text(-1));
        let is_name = self.context.knows(&format!("{}_{}", word.text(-1), word.text(0)));
        // A conversion would have shown a spare dimension, other than an angle.
        let is_checked =
            !unit.dimension().without(Base::ANGLE).is_none() && is_converted_later(word);
        let is_factor = (word.is(-1, Is::Digits)
            || before.is_some_and(|unit| !unit.has(Class::Constant)))
            && !self.is_assigned(word)
            && !word.is(-2, Is::Slash)
            && word.text(-2) != "per"
            && (ends_amount(word.skip(1)) || self.measure(word, 1).is_none())
            && !word.is(-2, Is::Open)
            && !word.has(1, |next| {
                matches!(next.kind, Is::Slash | Is::Caret | Is::Superscript | Is::Open)
            });
        (is_factor && !is_name && !is_checked).then(|| {
            let span = with_gap_before(word, 1);
            let message = format!("`{}` is a unit here, and multiplies", word.text(0));
            self.suggest(&message, span, "if it only describes", "")
        })
    }

    /// Whether a word has this role in `[english]`, follows a number, and has its built-in meaning.
    fn follows_number_as(self, word: Cursor, role: &str) -> bool {
        word.is(-1, Is::Digits)
            && is_english_as(role, word.text(0))
            && !self.is_assigned(word)
            && !self.context.view().is_users(word.text(0))
    }

    /// A number's name that before a unit only describes: `100 gross kg`.
    fn word_before_unit(self, word: Cursor) -> Option<Diagnostic> {
        (word.is(1, Is::Word) && self.follows_number_as(word, "describes_a_unit")).then_some(())?;
        let has_power = power_word(word.text(1)).is_some();
        self.measure(word, 1 + isize::from(has_power)).filter(|_| !ends_amount(word.skip(1)))?;
        let is_name = self.context.knows(&format!("{}_{}", word.text(0), word.text(1)));
        let span = with_gap_before(word, 1);
        let message = format!("`{}` is a number here, and multiplies", word.text(0));
        (!is_name).then(|| self.suggest(&message, span, "if it only describes", ""))
    }

    /// A price per amount: `15 c/kWh`.
    fn cent_letter(self, word: Cursor) -> Option<Diagnostic> {
        let is_per = word.is(1, Is::Slash) || word.text(1) == "per";
        (is_per && self.follows_number_as(word, "cent_letters")).then_some(())?;
        let per = self.context.peek(word.text(2)).filter(|_| !self.is_assigned(word.skip(2)))?;
        if per.has(Class::Constant) || is_converted_later(word) {
            return None;
        }
        let is_currency = |token: &Token| {
            self.context.peek(self.text(token.span)).is_some_and(|unit| unit.is_currency())
        };
        // Beside a currency, `50c` has been read as its cents.
        if word.has(0, |word| word.tight_left) && word.tokens.iter().any(is_currency) {
            return None;
        }
        let message = format!("`{}` is the {} here", word.text(0), self.unit_name(word.span(1)));
        Some(self.suggest(&message, word.span(1), "for a price", "¢"))
    }

    /// A hemisphere after an angle, and primes with no degree before them: `45°30'N`, `5′10″`.
    fn mark(self, word: Cursor) -> Option<Diagnostic> {
        let has_degree = || self.text(Span::new(0, word.span(1).start)).contains(['°', 'º']);
        match word.text(0) {
            "N" | "S" | "E" | "W"
                if matches!(word.text(-1), "'" | "\"" | "′" | "″") && has_degree() =>
            {
                let message =
                    format!("`{}` is the {} here", word.text(0), self.unit_name(word.span(1)));
                Some(self.suggest(&message, word.span(1), "for the angle alone", ""))
            }
            "′" if word.at == 1 && word.text(2) == "″" && word.get(3).is_none() => {
                let height = format!("'{}\"", word.text(1));
                Some(self.suggest(
                    "these are minutes and seconds of arc",
                    word.span(3),
                    "for feet and inches",
                    &height,
                ))
            }
            _ => None,
        }
    }
}
