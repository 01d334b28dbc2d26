//! Reads a number that may span several lexemes: `12,345.6`, `1 000 000`, `3 1/4`, `1:30:00`.

use super::faults::syntax_error;
use super::lexer::{is_minus, lowered};
use super::{Lexeme, Shape};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::{Number, is_whole};

/// What a comma between digits may mean, which rests on where the number stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Commas {
    Group,
    /// Inside a call that takes several arguments.
    Separate,
    Decimal,
}

pub(super) struct Literal {
    pub(super) value: Number,
    /// How many lexemes it took.
    pub(super) length: usize,
    /// For a time such as `1:30:00`, the number of parts. The value counts the first part's unit.
    pub(super) clock_parts: usize,
    pub(super) guess: Option<Diagnostic>,
}

impl Literal {
    fn plain(value: Number, length: usize) -> Self {
        Self { value, length, clock_parts: 0, guess: None }
    }
}

pub(super) struct Reader<'a> {
    pub(super) source: &'a str,
    /// Starts at the number.
    pub(super) lexemes: &'a [Lexeme],
    pub(super) commas: Commas,
    /// An exponent or a denominator takes no further numbers after a space.
    pub(super) stands_alone: bool,
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// Whether `first` and `rest` are a number's groups of three.
fn is_grouped<'a>(first: &str, mut rest: impl Iterator<Item = &'a str>) -> bool {
    is_whole(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && rest.all(|group| leading_digits(group) == 3)
}

/// The value of one run of digits, in any of the ways to write its exponent.
fn digits_value(text: &str) -> Result<Number> {
    if let Ok(number) = Number::parse(text) {
        return Ok(number);
    }
    let plain =
        |character| if is_minus(character) { '-' } else { lowered(character).unwrap_or(character) };
    let text: String = text
        .replace("×10", "e")
        .replace("x10", "e")
        .replace(['_', '^'], "")
        .chars()
        .map(plain)
        .collect();
    Number::parse(&text)
}

fn vulgar_value(text: &str) -> Result<Number> {
    const PARTS: [(i32, i32); 18] = [
        (1, 4),
        (1, 2),
        (3, 4),
        (1, 7),
        (1, 9),
        (1, 10),
        (1, 3),
        (2, 3),
        (1, 5),
        (2, 5),
        (3, 5),
        (4, 5),
        (1, 6),
        (5, 6),
        (1, 8),
        (3, 8),
        (5, 8),
        (7, 8),
    ];
    let found =
        ('¼'..='¾').chain('⅐'..='⅞').zip(PARTS).find(|&(fraction, _)| text.starts_with(fraction));
    let (top, bottom) = found.map_or((0, 1), |(_, parts)| parts);
    Number::from(top).div(&bottom.into())
}

impl Reader<'_> {
    fn text(&self, at: usize) -> &str {
        self.lexemes.get(at).map_or("", |lexeme| lexeme.span.of(self.source))
    }

    fn is(&self, at: usize, shape: Shape) -> bool {
        self.lexemes.get(at).is_some_and(|lexeme| lexeme.shape == shape)
    }

    /// Whether the lexeme at `at` has this shape and touches the one before.
    fn touches(&self, at: usize, shape: Shape) -> bool {
        self.is(at, shape) && self.lexemes[at - 1].span.end == self.lexemes[at].span.start
    }

    fn span(&self, length: usize) -> Span {
        self.lexemes[0].span.join(self.lexemes[length - 1].span)
    }

    /// The end of a run of digits joined by `mark`, from `start`.
    fn run_end(&self, start: usize, mark: Shape) -> usize {
        let mut end = start + 1;
        while self.touches(end, mark) && self.touches(end + 1, Shape::Digits) {
            end += 2;
        }
        end
    }

    pub(super) fn read(&self) -> Result<Literal> {
        let first = self.text(0);
        let stands_apart = !matches!(
            self.lexemes.get(1).map(|next| next.shape),
            Some(Shape::Digits | Shape::Vulgar | Shape::Comma | Shape::Colon)
        );
        let literal = match self.lexemes[0].shape {
            Shape::Vulgar => vulgar_value(first).map(|value| Literal::plain(value, 1)),
            Shape::Radix => {
                let radix = if first.starts_with("0b") {
                    2
                } else if first.starts_with("0o") {
                    8
                } else {
                    16
                };
                Number::parse_radix(&first[2..].replace('_', ""), radix)
                    .map(|value| Literal::plain(value, 1))
            }
            _ if stands_apart && self.commas != Commas::Decimal => {
                digits_value(first).map(|value| Literal::plain(value, 1))
            }
            _ if self.run_end(0, Shape::Colon) > 1 => self.clock(),
            _ => self.decimal().and_then(|whole| self.with_fraction(whole)),
        };
        literal.at(self.span(1))
    }

    fn decimal(&self) -> Result<Literal> {
        let mut last = 0;
        while !self.stands_alone
            && self.is(last + 1, Shape::Digits)
            && is_whole(self.text(last))
            && (last > 0 || self.proper_fraction(1).is_none())
            && is_grouped(self.text(0), [self.text(last + 1)].into_iter())
            && self.source[self.lexemes[last].span.end..self.lexemes[last + 1].span.start]
                .chars()
                .count()
                == 1
        {
            last += 1;
        }
        let end = self.run_end(last, Shape::Comma);

        let whole: String = (0..=last).map(|at| self.text(at)).collect();
        let rest: Vec<&str> = (last + 2..end).step_by(2).map(|at| self.text(at)).collect();
        let span = self.span(end);
        let is_grouping = is_grouped(&whole, rest.iter().copied())
            && rest.iter().rev().skip(1).all(|group| is_whole(group));
        let typed = span.of(self.source);
        match self.commas {
            Commas::Decimal => self.with_decimal_comma(&whole, &rest, end),
            _ if rest.is_empty() => Ok(Literal::plain(digits_value(&whole)?, end)),
            Commas::Separate if is_grouping => Err(Diagnostic::error(
                Kind::Ambiguous,
                format!("`{typed}` could be one argument or several"),
            )
            .at(span)
            .hint(format!(
                "write `{}` or `{}`",
                typed.replace(',', ""),
                typed.replace(',', ", ")
            ))),
            Commas::Separate => Ok(Literal::plain(digits_value(&whole)?, last + 1)),
            Commas::Group if is_grouping => {
                let plain = whole + &rest.concat();
                let could_be_decimal = matches!(rest[..], [only] if !only.contains('.'));
                let guess = could_be_decimal.then(|| {
                    Diagnostic::note(Kind::Ambiguous, format!("`{typed}` is read as {plain}"))
                        .at(span)
                        .hint(format!(
                            "write `{plain}`, or pass --decimal-comma if the comma marks decimals"
                        ))
                });
                Ok(Literal { guess, ..Literal::plain(digits_value(&plain)?, end) })
            }
            Commas::Group => {
                let error =
                    syntax_error(format!("the comma in `{typed}` does not group thousands"), span);
                Err(error.hint(match rest[..] {
                    [decimals] => format!("write `{}.{decimals}`, or pass --decimal-comma", whole.replace('.', "")),
                    _ => "group digits in threes; for a comma that marks decimals, pass --decimal-comma".to_owned(),
                }))
            }
        }
    }

    /// Reads a number where the comma marks decimals, and points may group thousands.
    fn with_decimal_comma(&self, whole: &str, rest: &[&str], mut end: usize) -> Result<Literal> {
        let (mut whole, mut rest) = (whole.to_owned(), rest.to_vec());
        // The lexer cuts `1.234.567` before its second point.
        while rest.is_empty() && self.touches(end, Shape::Digits) && self.text(end).starts_with('.')
        {
            whole.push_str(self.text(end));
            let next = self.run_end(end, Shape::Comma);
            rest = (end + 2..next).step_by(2).map(|at| self.text(at)).collect();
            end = next;
        }
        let span = self.span(end);
        let typed = span.of(self.source);
        let mut groups = whole.split('.');
        let first = groups.next().unwrap_or_default();
        let points = whole.matches('.').count();
        let is_grouping = points > 0 && is_grouped(first, groups.clone()) && groups.all(is_whole);
        let plain = if is_grouping { whole.replace('.', "") } else { whole };
        let text = match rest[..] {
            [] => plain,
            [decimals] if !plain.contains('.') && !decimals.contains('.') => {
                format!("{plain}.{decimals}")
            }
            _ => {
                return Err(syntax_error(
                    format!("`{typed}` is not a number with a decimal comma"),
                    span,
                ));
            }
        };
        let guess = (is_grouping && points == 1 && rest.is_empty()).then(|| {
            Diagnostic::note(Kind::Ambiguous, format!("`{typed}` is read as {text}"))
                .at(span)
                .hint(format!("write `{text}` or `{}`", typed.replace('.', ",")))
        });
        Ok(Literal { guess, ..Literal::plain(digits_value(&text).at(span)?, end) })
    }

    /// Adds the fraction of `3 1/4` or `3¼`.
    fn with_fraction(&self, whole: Literal) -> Result<Literal> {
        let at = whole.length;
        if self.stands_alone || !is_whole(self.text(at - 1)) || whole.value.to_integer().is_none() {
            return Ok(whole);
        }
        let (fraction, length) = match self.proper_fraction(at) {
            Some(fraction) => (fraction, at + 3),
            None if self.is(at, Shape::Vulgar) => (vulgar_value(self.text(at))?, at + 1),
            None => return Ok(whole),
        };
        Ok(Literal { value: whole.value.add(&fraction)?, length, ..whole })
    }

    /// The value of `3/8`, if such a fraction below 1 starts at `at`.
    fn proper_fraction(&self, at: usize) -> Option<Number> {
        let (top, bottom) = (self.text(at), self.text(at + 2));
        if !(is_whole(top)
            && !top.starts_with('0')
            && self.touches(at + 1, Shape::Slash)
            && is_whole(bottom))
        {
            return None;
        }
        let fraction = Number::parse(top).ok()?.div(&Number::parse(bottom).ok()?).ok()?;
        fraction.compare(&Number::ONE).is_lt().then_some(fraction)
    }

    fn clock(&self) -> Result<Literal> {
        let last = self.run_end(0, Shape::Colon) - 1;
        let length = if self.commas == Commas::Decimal {
            self.run_end(last, Shape::Comma)
        } else {
            last + 1
        };
        let span = self.span(length);
        let typed = span.of(self.source).replace(',', ".");
        let parts: Vec<&str> = typed.split(':').collect();
        let mut value = Number::ZERO;
        for (index, part) in parts.iter().enumerate().rev() {
            let is_sixtieths =
                leading_digits(part) == 2 && *part < "6" && !part.contains(['e', 'E']);
            if parts.len() > 3
                || (index > 0 && !is_sixtieths)
                || (index + 1 < parts.len() && !is_whole(part))
            {
                let error = syntax_error(format!("`{}` is not a time", span.of(self.source)), span);
                return Err(error
                    .hint("write hours, minutes and seconds as `1:05:30`, and a ratio with `/`"));
            }
            value = value.div(&60.into())?.add(&digits_value(part)?)?;
        }
        Ok(Literal { clock_parts: parts.len(), ..Literal::plain(value, length) })
    }
}
