//! What the dialects' grammars share: the tree that they build, their limits and their errors.

use chumsky::error::Cheap;
use chumsky::prelude::*;

use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::number::{Exponent, Number, Rounding, SUPERSCRIPTS};
use crate::quantity::{Factor, Unit};
use crate::syntax::{MAX_LINE_BYTES, MAX_NESTING, line_too_long, too_deep, with_stack};

const MAX_NOTES: usize = 20;

pub(super) type Extra = extra::Err<Cheap>;

#[derive(Clone, Debug)]
pub(super) enum Operand {
    /// The number that stands for no unit.
    One,
    Name(Span),
    Group(Vec<Link>),
}

/// One factor of a product. The grammar has settled on which side of the line it stands.
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub(super) operand: Operand,
    /// The text of its exponent: `-2`, `0.5`, `1/2` or `⁻²`.
    pub(super) power: Option<Span>,
    /// Where the slash before it is, if there is one.
    pub(super) slash: Option<Span>,
    pub(super) below: bool,
}

impl Link {
    pub(super) fn new(operand: Operand, power: Option<Span>) -> Self {
        Self { operand, power, slash: None, below: false }
    }
}

pub(super) fn spanned<'a, T>(
    parser: impl Parser<'a, &'a str, T, Extra> + Clone,
) -> impl Parser<'a, &'a str, Span, Extra> + Clone {
    parser.to_span().map(|span: SimpleSpan| span.into_range().into())
}

pub(super) fn one<'a>(test: fn(char) -> bool) -> impl Parser<'a, &'a str, (), Extra> + Copy {
    any().filter(move |&character| test(character)).ignored()
}

pub(super) fn digits<'a>() -> impl Parser<'a, &'a str, (), Extra> + Copy {
    one(|character| character.is_ascii_digit()).repeated().at_least(1)
}

pub(super) fn integer<'a>() -> impl Parser<'a, &'a str, (), Extra> + Copy {
    one(|character| matches!(character, '-' | '+' | '−')).or_not().ignore_then(digits())
}

/// Digits within a name are part of it, as in `mmH2O`; those at its end are not.
pub(super) fn name<'a>(is_letter: fn(char) -> bool) -> impl Parser<'a, &'a str, (), Extra> + Copy {
    one(is_letter).then(digits().or_not().then(one(is_letter)).repeated()).ignored()
}

/// A lone `1`, which is not the start of a longer number.
pub(super) fn unity<'a>() -> impl Parser<'a, &'a str, Operand, Extra> + Clone {
    just('1').then(digits().not()).to(Operand::One)
}

/// Operands with operators between them. `below` says on which side of the line an operand stands,
/// from whether a slash comes before it and whether the previous one stands below.
pub(super) fn chain<'a>(
    first: impl Parser<'a, &'a str, Link, Extra> + Clone,
    slash: impl Parser<'a, &'a str, Option<Span>, Extra> + Clone,
    next: impl Parser<'a, &'a str, Link, Extra> + Clone,
    below: fn(bool, bool) -> bool,
) -> impl Parser<'a, &'a str, Vec<Link>, Extra> + Clone {
    first.map(|link| vec![link]).foldl(
        slash.then(next).repeated(),
        move |mut links, (slash, link)| {
            let previous = links.last().is_some_and(|last: &Link| last.below);
            links.push(Link { slash, below: below(slash.is_some(), previous), ..link });
            links
        },
    )
}

/// Runs a grammar within the limits on a line. `rule` says what the notation allows.
pub(super) fn parse<'a, T>(
    grammar: &impl Parser<'a, &'a str, T, Extra>,
    text: &'a str,
    rule: &str,
) -> Result<T> {
    if text.len() > MAX_LINE_BYTES {
        return Err(line_too_long());
    }
    let mut depth = 0_usize;
    for (at, byte) in text.bytes().enumerate() {
        depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        if depth > MAX_NESTING {
            return Err(too_deep().at(at..at + 1));
        }
    }
    grammar.parse(text).into_result().map_err(|errors| {
        let at = errors.first().map_or(0, |error| error.span().start);
        let found = text.get(at..).and_then(|rest| rest.chars().next());
        let message = match found {
            Some(character) => format!("unexpected `{character}` in a unit"),
            None if depth > 0 => "a parenthesis is not closed".to_owned(),
            None => "expected a unit".to_owned(),
        };
        let span = Span::new(at, at + found.map_or(0, char::len_utf8));
        Diagnostic::error(Kind::Syntax, message).at(span).hint(rule)
    })
}

/// A product and all those within it.
pub(super) fn products(links: &[Link]) -> impl Iterator<Item = &[Link]> {
    let mut waiting = vec![links];
    std::iter::from_fn(move || {
        let links = waiting.pop()?;
        waiting.extend(links.iter().rev().filter_map(|link| match &link.operand {
            Operand::Group(inner) => Some(&inner[..]),
            _ => None,
        }));
        Some(links)
    })
}

/// The second slash of any one product, which is where notations part ways.
pub(super) fn second_slash(links: &[Link]) -> Option<Span> {
    products(links).find_map(|links| links.iter().filter_map(|link| link.slash).nth(1))
}

pub(super) fn exponent(text: &str) -> Result<Exponent> {
    let plain = |character: char| match character {
        '−' | '⁻' => '-',
        _ => ('0'..='9')
            .zip(SUPERSCRIPTS)
            .find(|pair| pair.1 == character)
            .map_or(character, |pair| pair.0),
    };
    let text: String =
        text.chars().filter(|character| !character.is_whitespace()).map(plain).collect();
    let (top, bottom) = text.split_once('/').unwrap_or((&text, "1"));
    let number = Number::parse(top)?.div(&Number::parse(bottom)?)?;
    let power = fraction(&number)?;
    if power.to_f64().abs() > f64::from(Exponent::LIMIT) {
        return Err(Exponent::too_large());
    }
    Ok(power)
}

/// An exponent is a float in SBML and Myokit, where a third is written 0.333333333333333.
pub(super) fn fraction(exponent: &Number) -> Result<Exponent> {
    exponent.to_exponent().or_else(|error| {
        let near = (2..=100).find_map(|bottom: i32| {
            let top = exponent.mul(&bottom.into()).ok()?;
            let whole = top.round(Rounding::Nearest).ok()?;
            let is_near = (top.to_f64() / whole.to_f64() - 1.0).abs() < 1e-9;
            Exponent::new(whole.to_integer().filter(|_| is_near)?, bottom.into()).ok()
        });
        near.ok_or(error)
    })
}

/// Gives the meaning of a name. The spans of its errors and notes are within the name.
pub(super) type Names<'a> = dyn Fn(&str, &mut Vec<Diagnostic>) -> Result<Unit> + 'a;

/// The unit that a tree stands for. A lone name stays what it is, so `°C` is still a scale.
pub(super) fn evaluate(
    links: &[Link],
    text: &str,
    names: &Names,
    notes: &mut Vec<Diagnostic>,
) -> Result<Unit> {
    let mut walk = Walk { text, names, notes, found: Vec::new() };
    walk.product(links, Exponent::ONE, 0)?;
    if let [(unit, Exponent::ONE)] = &walk.found[..] {
        return Ok(unit.clone());
    }
    let factors = walk.found.iter().flat_map(|(unit, power)| {
        unit.factors()
            .iter()
            .map(|Factor { named, exponent: own }| Ok(Factor::new(named.clone(), own.mul(*power)?)))
    });
    factors.collect::<Result<Vec<Factor>>>().and_then(Unit::product).at(Span::new(0, text.len()))
}

struct Walk<'a, 'n> {
    text: &'a str,
    names: &'a Names<'n>,
    notes: &'a mut Vec<Diagnostic>,
    found: Vec<(Unit, Exponent)>,
}

impl Walk<'_, '_> {
    fn product(&mut self, links: &[Link], outer: Exponent, depth: usize) -> Result<()> {
        for link in links {
            let mut power = if link.below { outer.neg() } else { outer };
            if let Some(span) = link.power {
                power = exponent(span.of(self.text)).and_then(|own| own.mul(power)).at(span)?;
            }
            match &link.operand {
                Operand::One => {}
                Operand::Name(span) => self.name(*span, power)?,
                Operand::Group(inner) => {
                    with_stack(depth, || self.product(inner, power, depth + 1))?;
                }
            }
        }
        Ok(())
    }

    fn name(&mut self, span: Span, power: Exponent) -> Result<()> {
        let unit = within(span, self.notes, |notes| (self.names)(span.of(self.text), notes))?;
        self.found.push((unit, power));
        Ok(())
    }
}

/// Reads one part of a text, and moves the places of its error and notes into the whole.
pub(super) fn within<T>(
    part: Span,
    notes: &mut Vec<Diagnostic>,
    read: impl FnOnce(&mut Vec<Diagnostic>) -> Result<T>,
) -> Result<T> {
    let mut added = Vec::new();
    let result = read(&mut added).map_err(|error| error.shifted(part.start).at(part));
    add_notes(notes, added, part.start);
    result
}

/// Takes on the notes about a part that starts at `offset`, each of them once.
pub(super) fn add_notes(notes: &mut Vec<Diagnostic>, added: Vec<Diagnostic>, offset: usize) {
    for note in added {
        if notes.len() < MAX_NOTES && notes.iter().all(|other| other.message() != note.message()) {
            notes.push(note.shifted(offset));
        }
    }
}
