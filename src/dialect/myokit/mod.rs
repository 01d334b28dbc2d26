//! The units of Myokit's cardiac models: `[mS/cm^2]`, `[cm (2.54)]`.
//!
//! ```text
//! unit   = ("1" | factor) {("*" | "/") factor} ["(" arithmetic ")"]      grouped from the left
//! factor = name ["^" number]
//! ```

mod arithmetic;
mod conversions;
mod language;
mod names;
mod strip;
mod tokens;
mod write;

use chumsky::prelude::*;
pub(crate) use language::Brackets;
pub(super) use language::line;
pub(super) use names::NAMES;
pub(crate) use strip::strip;
pub(crate) use tokens::{Token, TokenKind, statements, tokens};
pub(super) use write::{alone, write};

use super::Reader;
use super::tree::{self, Extra, Link, Operand, chain, digits, one, spanned, unity};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::eval::{Catalog, LookupScope};
use crate::quantity::{Quantity, Unit};
use crate::registry::{Key, Typed};

const RULE: &str = "Myokit joins names with `*` and `/`, raises them with `^`, and allows one \
multiplier at the end, as in `[mol/m^2*s^-1 (2.5)]`";

/// The product, and where its multiplier stands.
fn grammar<'a>() -> impl Parser<'a, &'a str, (Vec<Link>, Option<Span>), Extra> {
    let name = one(|first| first.is_alphabetic() || matches!(first, '°' | '%'))
        .then(one(|next| next.is_alphanumeric() || next == '_').repeated());
    let mantissa = digits().then(just('.').then(digits().or_not()).or_not()).ignored();
    let number = mantissa
        .or(just('.').ignore_then(digits()))
        .then(one_of("eE").then(tree::integer()).or_not());
    let power = just('^').padded().ignore_then(spanned(just('-').padded().or_not().then(number)));
    let factor = spanned(name).map(Operand::Name).then(power.or_not());
    let factor = factor.map(|(name, power)| Link::new(name, power)).boxed();
    let operator = spanned(just('/')).map(Some).or(just('*').to(None)).padded();
    let first = unity().map(|one| Link::new(one, None)).or(factor.clone());
    let arithmetic = recursive(|inner| {
        let piece = choice((number.ignored(), one_of("+-*/^ \t").ignored(), inner));
        piece.repeated().at_least(1).delimited_by(just('('), just(')')).boxed()
    });
    let multiplier = text::whitespace().ignore_then(spanned(arithmetic));
    chain(first, operator, factor, |slash, _| slash).then(multiplier.or_not()).padded().boxed()
}

/// Reads a unit with or without its brackets.
pub(super) fn read(text: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    let Some(inner) = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return read_inner(text, catalog, notes);
    };
    let offset = text.len() - text.trim_start().len() + 1;
    tree::within(Span::new(offset, offset + inner.len()), notes, |notes| {
        read_inner(inner, catalog, notes)
    })
}

/// Reads a unit of a model, where a name that Myokit lacks keeps the model from loading.
pub(crate) fn read_in_model(text: &str, catalog: &Catalog) -> Result<Unit> {
    let mut notes = Vec::new();
    let unit = read(text, catalog, &mut notes)?;
    let is_foreign = |span: &Span| NAMES.find(span.of(text)).is_none();
    let Some(span) = notes.iter().filter_map(Diagnostic::place).find(is_foreign) else {
        return Ok(unit);
    };
    let message = format!("Myokit does not know the unit `{}`", span.of(text));
    let hint = write(&unit, catalog, Reader::Tool).map(|text| format!("write `{text}`"));
    Err(Diagnostic::error(Kind::UnknownName, message).at(span).with_hints(hint))
}

fn read_inner(text: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    let (links, multiplier) = tree::parse(&grammar(), text, RULE)?;
    let unit = tree::evaluate(&links, text, &|word, notes| meaning(word, catalog, notes), notes)?;
    let Some(span) = multiplier else { return Ok(unit) };
    let number = tree::within(span, notes, |_| {
        catalog.context(LookupScope::Builtin).quantity(span.of(text))
    })?;
    Quantity::new(number.number.clone(), unit.clone()).require_linear().at(span)?;
    unit.scaled(number.number).at(span)
}

fn meaning(word: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    if word == "dimensionless" {
        return Ok(Unit::NONE);
    }
    refuse_wrong_prefix(word, catalog)?;
    NAMES.unit(word, catalog, notes)
}

/// The registry would read `msecond` and `dam`, but on Myokit's own names its rules hold.
fn refuse_wrong_prefix(word: &str, catalog: &Catalog) -> Result<()> {
    let view = catalog.view(LookupScope::All);
    let found = NAMES.find(word).is_none().then(|| view.find(word)).flatten();
    let Some((found, prefix)) = found.and_then(|found| Some((found, found.prefix?))) else {
        return Ok(());
    };
    let is_on_own_name =
        |start: &&str| word.strip_prefix(*start).and_then(|stem| NAMES.find(stem)).is_some();
    let Some(start) = prefix.all(Key::Symbol).find(is_on_own_name) else { return Ok(()) };
    let is_allowed = |symbol: &str| NAMES.find(&format!("{symbol}m")).is_some();
    let rule = if found.typed == Typed::LongName {
        "a prefix goes only on a symbol in Myokit".to_owned()
    } else if prefix.all(Key::Symbol).any(is_allowed) {
        return Ok(());
    } else {
        format!("Myokit has no prefix `{start}`")
    };
    let written =
        catalog.word(word, LookupScope::All)?.map(|unit| write(&unit, catalog, Reader::Tool));
    Err(Diagnostic::error(Kind::UnknownName, format!("unknown name `{word}`: {rule}"))
        .with_hints(written.and_then(Result::ok).map(|text| format!("write `{text}`"))))
}
