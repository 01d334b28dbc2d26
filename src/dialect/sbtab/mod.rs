//! The units of SBtab tables: `liter/(nanomole*millisecond)`.
//!
//! ```text
//! unit   = ["/"] factor {["/" | "*" | "." | " "] factor}  all that follows a slash divides
//! factor = (name | id | "1" | "(" unit ")") [power]
//! power  = integer | "^" number | "^(" number ["/" integer] ")"
//! ```

mod converter;
mod id;
mod names;
mod write;

use chumsky::prelude::*;

#[cfg(test)]
pub(super) use self::names::NAMES;
use self::names::{is_letter, named};
pub(super) use self::write::write;
use super::terms::Reader;
use super::tree::{self, Extra, Link, Operand, chain, digits, integer, name, one, spanned, unity};
use crate::diagnostic::{Diagnostic, Result};
use crate::eval::{Catalog, LookupScope};
use crate::number::SUPERSCRIPTS;
use crate::quantity::Unit;

const RULE: &str = "SBtab joins names with `*`, a space or `/`, as in `liter/(nanomole*s^2)`, \
and has no number but 1";

fn grammar<'a>() -> impl Parser<'a, &'a str, Vec<Link>, Extra> {
    recursive(|unit| {
        let in_id = one(|character| character.is_alphanumeric() || character == '_');
        let id = name(is_letter)
            .then(digits().or_not())
            .then(just('_'))
            .then(in_id.repeated())
            .ignored();
        let operand = choice((
            spanned(id.or(name(is_letter))).map(Operand::Name),
            unity().then_ignore(one(is_letter).not()),
            unit.delimited_by(just('('), just(')')).map(Operand::Group),
        ));
        let decimal = integer().then(just('.').then(digits()).or_not());
        let fraction = decimal.then(just('/').padded().then(digits()).or_not());
        let raised = one(|character| character == '⁻' || SUPERSCRIPTS.contains(&character));
        let power = choice((
            spanned(integer()),
            spanned(raised.repeated().at_least(1)),
            just("^").or(just("**")).padded().ignore_then(
                spanned(decimal).or(spanned(fraction).padded().delimited_by(just('('), just(')'))),
            ),
        ));
        let factor = operand.then(power.or_not()).map(|(operand, power)| Link::new(operand, power));
        let factor = factor.boxed();
        let nothing = just('/').rewind().to(Link::new(Operand::One, None));
        let operator = choice((
            spanned(just('/')).map(Some).padded(),
            one_of("*·⋅").to(None).padded(),
            text::whitespace().at_least(1).to(None),
            just('.').then(one(is_letter).rewind()).to(None),
            // A power ends its factor, as in `M-1s-1`, unless it goes on as `1e3` does.
            one(is_letter).and_is(one_of("eE").then(integer()).not()).rewind().to(None),
        ));
        chain(factor.clone().or(nothing), operator, factor, |slash, below| slash || below)
            .padded()
            .boxed()
    })
}

pub(super) fn read(text: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    let links = tree::parse(&grammar(), text, RULE)?;
    let unit = tree::evaluate(&links, text, &|word, notes| meaning(word, catalog, notes), notes)?;
    match tree::second_slash(&links) {
        Some(slash) => {
            let note = Diagnostic::guess(
                "all that follows the first slash divides; SBtabVFGEN refuses a second",
            );
            let clear = write(&unit, catalog, Reader::Person).map(|text| format!("write `{text}`"));
            notes.push(note.at(slash).with_hints(clear));
        }
        None => notes.extend(converter::disagreement(text, &unit, catalog)),
    }
    Ok(unit)
}

fn meaning(word: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    if word.contains('_') && catalog.word(word, LookupScope::All)?.is_none() {
        id::read(word, catalog, notes)
    } else {
        named(word, catalog, notes)
    }
}
