//! The text between the parentheses of a NEURON unit, as NEURON reads it and as people mean it.
//!
//! ```text
//! unit    = [decimal ["|" decimal]] {name [2-9] | "/" | filler}
//! decimal = {digit | "."} [("+" | "-") {digit}]
//! filler  = " " | tab | "-" | 1-9
//! ```
//!
//! A name is any run of other characters, so every text has a reading.

use chumsky::prelude::*;

use super::names::singular;
use super::spelling::spell;
use crate::diagnostic::Span;

/// A number as NEURON writes it: `1.5-3` is 1.5 times ten to the -3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decimal<'a> {
    pub(crate) digits: &'a str,
    pub(crate) exponent: i32,
}

impl Decimal<'_> {
    fn value(self) -> f64 {
        match self.exponent {
            0 => self.digits.parse().unwrap_or(0.0),
            exponent => format!("{}e{exponent}", self.digits).parse().unwrap_or(0.0),
        }
    }
}

/// A name with its power, which is negative after a slash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Factor<'a> {
    pub(crate) name: &'a str,
    pub(crate) span: Span,
    pub(crate) power: i32,
}

/// A product of numbers, each to the power 1 or -1, and names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Product<'a> {
    pub(crate) numbers: Vec<(Decimal<'a>, i32)>,
    pub(crate) factors: Vec<Factor<'a>>,
}

#[derive(Clone, Copy)]
enum Piece<'a> {
    Number(Decimal<'a>, i32),
    Factor(Factor<'a>),
    Slash,
    Filler,
}

impl<'a> Product<'a> {
    /// What NEURON makes of `text`.
    pub(crate) fn read(text: &'a str) -> Self {
        let in_name = any().filter(|c| !matches!(c, ' ' | '\t' | '-' | '/' | '1'..='9'));
        let power = one_of('2'..='9').to_slice().map(whole);
        let piece =
            choice((factor(in_name, power), just('/').to(Piece::Slash), any().to(Piece::Filler)));
        Self::parse(text, leading_number(), piece).unwrap_or_default()
    }

    /// What the author of `text` meant, if this reading of it is something else.
    pub(crate) fn misread(&self, text: &'a str, is_known: impl Fn(&str) -> bool) -> Option<Self> {
        let mut meant = Self::meant(text)?;
        for factor in &mut meant.factors {
            factor.name = singular(factor.name, &is_known).unwrap_or(factor.name);
        }
        let same_scale = meant.scale().total_cmp(&self.scale()).is_eq();
        (!same_scale || meant.factors != self.factors).then_some(meant)
    }

    /// Whether it is `name` and nothing else.
    pub(crate) fn is_name(&self, name: &str) -> bool {
        matches!(self.factors[..], [only] if only.name == name)
    }

    pub(crate) fn has_names_of(&self, other: &Self) -> bool {
        self.factors
            .iter()
            .map(|factor| factor.name)
            .eq(other.factors.iter().map(|factor| factor.name))
    }

    /// The text that NEURON reads as this product.
    pub(crate) fn spelled(&self) -> String {
        let factors: Vec<_> =
            self.factors.iter().map(|factor| (factor.name, factor.power)).collect();
        spell(self.scale(), 15, &factors)
    }

    /// What a person used to other notations means by `text`: `1e-6 m`, `sec-1`, `cm^2`, `m/100`.
    fn meant(text: &'a str) -> Option<Self> {
        let digits = text::digits(10);
        let exponent = one_of("+-").or_not().then(digits).to_slice().map(whole);
        let mantissa = digits.then(just('.').then(digits.or_not()).or_not()).ignored();
        let mantissa = mantissa.or(just('.').ignore_then(digits)).to_slice();
        let number = |(digits, exponent)| Piece::Number(Decimal { digits, exponent }, 1);
        let scientific = mantissa.then(one_of("eE").ignore_then(exponent)).map(number);
        let piece = choice((
            factor(
                any().filter(|&c: &char| c.is_alphabetic() || "_%$°".contains(c)),
                just("^").or(just("**")).or_not().ignore_then(exponent),
            ),
            scientific.or(mantissa.then(empty().to(0)).map(number)),
            just('/').to(Piece::Slash),
            one_of(" \t-*.·").to(Piece::Filler),
        ));
        Self::parse(text, scientific.map(|number| vec![number]).or(leading_number()), piece)
    }

    /// The product of the numbers.
    pub(crate) fn scale(&self) -> f64 {
        self.numbers.iter().map(|(number, power)| number.value().powi(*power)).product()
    }

    fn parse(
        text: &'a str,
        number: impl Parser<'a, &'a str, Vec<Piece<'a>>>,
        piece: impl Parser<'a, &'a str, Piece<'a>>,
    ) -> Option<Self> {
        let parser = one_of(" \t").repeated().ignore_then(number).then(piece.repeated().collect());
        let (numbers, pieces): (_, Vec<_>) = parser.parse(text).into_output()?;
        let (mut product, mut sign) = (Self::default(), 1);
        for piece in numbers.into_iter().chain(pieces) {
            match piece {
                Piece::Number(number, power) => product.numbers.push((number, sign * power)),
                Piece::Factor(factor) => {
                    product.factors.push(Factor { power: sign * factor.power, ..factor });
                }
                Piece::Slash => sign = -1,
                Piece::Filler => {}
            }
        }
        Some(product)
    }
}

/// A signed whole number. One too large for any unit stays too large, but cannot overflow.
fn whole(text: &str) -> i32 {
    const CAP: i32 = 9999;
    let size = match text.trim_start_matches(['+', '-']) {
        "" => 0,
        digits => digits.parse().map_or(CAP, |size: i32| size.min(CAP)),
    };
    if text.starts_with('-') { -size } else { size }
}

fn factor<'a>(
    letter: impl Parser<'a, &'a str, char> + Clone,
    power: impl Parser<'a, &'a str, i32> + Clone,
) -> impl Parser<'a, &'a str, Piece<'a>> + Clone {
    let name = letter.repeated().at_least(1);
    name.map_with(|(), extra| (extra.slice(), extra.span())).then(power.or_not()).map(
        |((name, span), power): ((&str, SimpleSpan), _)| {
            Piece::Factor(Factor {
                name,
                span: span.into_range().into(),
                power: power.unwrap_or(1),
            })
        },
    )
}

/// A number whose value is zero, as it is where there are no digits, counts as no number.
fn leading_number<'a>() -> impl Parser<'a, &'a str, Vec<Piece<'a>>> {
    let digits = one_of("0123456789").repeated();
    let decimal = digits
        .then(just('.').then(digits).or_not())
        .to_slice()
        .then_ignore(one_of(".0123456789").repeated())
        .then(one_of("+-").then(digits).to_slice().map(whole).or_not())
        .map(|(digits, exponent)| Decimal { digits, exponent: exponent.unwrap_or(0) });
    decimal.then(just('|').ignore_then(decimal).or_not()).map(|(number, divisor)| {
        let numbers = [Some(Piece::Number(number, 1)), divisor.map(|by| Piece::Number(by, -1))];
        if number.value() == 0.0 { Vec::new() } else { numbers.into_iter().flatten().collect() }
    })
}

#[cfg(test)]
mod tests {
    use super::Product;

    fn parts<'a>(product: &Product<'a>) -> (f64, Vec<(&'a str, i32)>) {
        (product.scale(), product.factors.iter().map(|each| (each.name, each.power)).collect())
    }

    #[test]
    fn texts_read_as_modlunit_reads_them() {
        let cases = [
            ("m2-kg/sec2-coul", 1.0, vec![("m", 2), ("kg", 1), ("sec", -2), ("coul", -1)]),
            ("m/sec/sec", 1.0, vec![("m", 1), ("sec", -1), ("sec", -1)]),
            ("1.5-3", 0.0015, vec![]),
            ("10+3m", 10_000.0, vec![("m", 1)]),
            (" 1|2 m", 0.5, vec![("m", 1)]),
            ("-1", 1.0, vec![]),
            ("0 m", 1.0, vec![("m", 1)]),
            ("2 3 sec-1", 2.0, vec![("sec", 1)]),
            ("cm12", 1.0, vec![("cm", 1)]),
            ("m/100", 1.0, vec![("m", 1), ("00", -1)]),
            ("1e3", 1.0, vec![("e", 3)]),
            ("a/b*c", 1.0, vec![("a", 1), ("b*c", -1)]),
        ];
        for (text, scale, factors) in cases {
            assert_eq!(parts(&Product::read(text)), (scale, factors), "{text}");
        }
    }

    #[test]
    fn other_notations_read_as_they_are_meant() {
        let cases = [
            ("1e-6 m", 1e-6, vec![("m", 1)]),
            ("1-6 m", 1e-6, vec![("m", 1)]),
            ("mM-1 sec-1", 1.0, vec![("mM", -1), ("sec", -1)]),
            ("mA/cm^2", 1.0, vec![("mA", 1), ("cm", -2)]),
            ("ohm*cm/100", 0.01, vec![("ohm", 1), ("cm", 1)]),
        ];
        for (text, scale, factors) in cases {
            assert_eq!(Product::meant(text).as_ref().map(parts), Some((scale, factors)), "{text}");
        }
        assert_eq!(Product::meant("a,b"), None);
    }
}
