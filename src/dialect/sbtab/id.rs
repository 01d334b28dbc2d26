//! SBML ids that stand for units: `mM_per_minute`, `min_inverse`, `cm_square`, `one_over_s`.

use chumsky::prelude::*;

use super::names::{self, is_letter};
use crate::diagnostic::{At, Diagnostic, Result, Span};
use crate::dialect::tree::{self, Extra, digits, name, spanned};
use crate::eval::{Catalog, LookupScope};
use crate::number::Exponent;
use crate::quantity::Unit;

const RULE: &str = "an id joins names with `_` and `_per_`, as in `mM_squared_per_minute`";

#[derive(Clone, Copy)]
enum Power {
    Word(i16),
    Digits(Span),
}

#[derive(Clone)]
enum Piece {
    Per,
    Filler,
    Name(Span, Vec<Power>),
}

fn word<'a>(text: &'static str) -> impl Parser<'a, &'a str, (), Extra> + Clone {
    just(text).then(just('_').ignored().or(end()).rewind()).ignored()
}

fn grammar<'a>() -> impl Parser<'a, &'a str, Vec<Piece>, Extra> {
    let number = spanned(digits()).map(Power::Digits);
    let after = choice((
        word("inverse").to(Power::Word(-1)),
        word("squared").or(word("square")).to(Power::Word(2)),
        word("cubed").or(word("cube")).to(Power::Word(3)),
        just("to_the_").then(just("power_of_").or_not()).ignore_then(number.clone()),
    ));
    let before = word("square").to(Power::Word(2)).or(word("cubic").to(Power::Word(3)));
    let powers = number.or(just('_').ignore_then(after)).repeated().collect::<Vec<_>>();
    let named = before.then_ignore(just('_')).or_not().then(spanned(name(is_letter))).then(powers);
    let piece = choice((
        word("per").or(word("over")).to(Piece::Per),
        word("one").or(word("times")).to(Piece::Filler),
        named.map(|((before, name), after)| {
            Piece::Name(name, before.into_iter().chain(after).collect())
        }),
    ));
    piece.boxed().separated_by(just('_')).collect()
}

/// As after a slash, all that follows `per` divides.
pub(super) fn read(id: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    let pieces = tree::parse(&grammar(), id, RULE)?;
    if !matches!(pieces.last(), Some(Piece::Name(..))) {
        return Err(catalog.context(LookupScope::All).unknown(id).0.hint(RULE));
    }
    let (mut unit, mut side) = (Unit::NONE, Exponent::ONE);
    for piece in pieces {
        match piece {
            Piece::Per => side = Exponent::ONE.neg(),
            Piece::Filler => {}
            Piece::Name(span, powers) => {
                let power = powers.into_iter().try_fold(side, |all, power| match power {
                    Power::Word(whole) => all.mul(Exponent::whole(whole)),
                    Power::Digits(digits) => all.mul(tree::exponent(digits.of(id))?),
                });
                let named =
                    tree::within(span, notes, |notes| names::named(span.of(id), catalog, notes))?;
                unit = power.and_then(|power| unit.times(&named, power)).at(span)?;
            }
        }
    }
    Ok(unit)
}
