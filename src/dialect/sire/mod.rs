//! The units of the molecular simulation framework sire: `kcal mol-1 Å-2`.
//!
//! ```text
//! unit   = ("1" | factor) {("/" | "*" | "." | " ") factor}      grouped from the right
//! factor = named {"per" named} | "(" unit ")" [power]
//! named  = name [power]
//! power  = ["^" | "**"] integer
//! ```

mod defaults;

use std::borrow::Cow;
use std::sync::LazyLock;

use chumsky::prelude::*;
use defaults::DISPERSION_POWERS;
pub(super) use defaults::default_unit;

use super::terms::{Reader, Speller, Terms};
use super::tree::{self, Extra, Link, Operand, chain, integer, name, spanned, unity};
use super::vocabulary::{Vocabulary, remark};
use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::eval::{Catalog, LookupScope};
use crate::number::Exponent;
use crate::quantity::Unit;
use crate::registry::Typed;
use crate::syntax::spelling;

pub(super) static NAMES: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::new(include_str!("names.toml")));

const RULE: &str = "sire joins names with a space, `*`, `.` or `/`; its powers are whole numbers, \
and `per` stands only between two names";

fn is_letter(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '_' | '°' | '%' | '\u{30a}')
}

fn grammar<'a>() -> impl Parser<'a, &'a str, Vec<Link>, Extra> {
    recursive(|unit| {
        let mark = just("|e|").ignored().or(one_of("\"'").ignored());
        let word = name(is_letter).then(mark.or_not()).ignored().or(mark);
        let per = name(is_letter).to_slice().filter(|word| *word == "per");
        let caret = just("**").or(just("^")).then(text::whitespace());
        let power = text::whitespace().then(caret.or_not()).ignore_then(spanned(integer()));
        let power = power.or_not().boxed();
        let named = per.not().ignore_then(spanned(word)).map(Operand::Name).then(power.clone());
        let named = named.map(|(name, power)| Link::new(name, power)).boxed();
        let joined = chain(named.clone(), per.padded().to(None), named, |_, _| true);
        let group = unit.delimited_by(just('('), just(')')).map(Operand::Group).then(power);
        let factor = choice((
            joined.map(|links| Link::new(Operand::Group(links), None)),
            group.map(|(group, power)| Link::new(group, power)),
        ));
        let factor = factor.boxed();
        let operator = choice((
            spanned(just('/')).map(Some).padded(),
            one_of("*.").to(None).padded(),
            text::whitespace().at_least(1).to(None),
        ));
        let first = unity().map(|one| Link::new(one, None)).or(factor.clone());
        chain(first, operator, factor, |slash, below| slash != below).padded().boxed()
    })
}

/// The text with spaces in place of its C-style comments, so that every place stays where it is.
pub(super) fn without_comments(text: &str) -> Cow<'_, str> {
    let mut blanked = Cow::Borrowed(text);
    let mut from = 0;
    while let Some(start) = text[from..].find('/').map(|at| from + at) {
        let rest = &text[start + 1..];
        let end = if let Some(comment) = rest.strip_prefix('*') {
            let Some(length) = comment.find("*/") else { break };
            start + length + 4
        } else if rest.starts_with('/') {
            rest.find('\n').map_or(text.len(), |length| start + 1 + length)
        } else {
            from = start + 1;
            continue;
        };
        blanked.to_mut().replace_range(start..end, &" ".repeat(end - start));
        from = end;
    }
    blanked
}

pub(super) fn read(text: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    let text = &without_comments(text);
    let links = tree::parse(&grammar(), text, RULE)?;
    let unit = tree::evaluate(&links, text, &|word, notes| meaning(word, catalog, notes), notes)?;
    let written = || write(&unit, catalog, Reader::Person).unwrap_or_else(|_| unit.to_string());
    if let Some(slash) = tree::second_slash(&links) {
        let note = remark(format!("sire groups from the right, so this is `{}`", written()));
        notes.push(note.at(slash).hint("to divide by both, write `(a / b) / c` or `a b-1 c-1`"));
    }
    if let Some(span) = tree::products(&links).find_map(loose_per) {
        let note =
            remark(format!("this is read as `{}`, which sire itself would not do", written()));
        notes.push(note.at(span).hint("in sire, `per` joins just two names that have no powers"));
    }
    Ok(unit)
}

/// The last name of a quotient by `per` that sire would refuse, or raise to a power as a whole.
fn loose_per(links: &[Link]) -> Option<Span> {
    let [_, .., Link { operand: Operand::Name(last), .. }] = links else { return None };
    (links.len() > 2 || links.iter().any(|link| link.power.is_some())).then_some(*last)
}

fn meaning(typed: &str, catalog: &Catalog, notes: &mut Vec<Diagnostic>) -> Result<Unit> {
    let word = &spelling(typed);
    match NAMES.find(word) {
        Some(own) if own.stem == "A" && !own.prefix.is_empty() => {
            let note = remark(format!("`{word}` is a length in sire, where `A` is the ångström"));
            notes.push(note.at(0..typed.len()).hint("for a current, write `ampere`"));
        }
        None if is_miscapitalized(word, catalog) => {
            return Err(Diagnostic::error(Kind::UnknownName, format!("unknown name `{word}`"))
                .hint(format!(
                    "sire's names are case-sensitive: write `{}`",
                    word.to_lowercase()
                )));
        }
        _ => {}
    }
    NAMES.unit(word, catalog, notes)
}

/// Whether the word is a long name with capitals, which the registry would forgive.
fn is_miscapitalized(word: &str, catalog: &Catalog) -> bool {
    let (lower, view) = (word.to_lowercase(), catalog.view(LookupScope::All));
    let is_long_name = |word| view.find(word).is_some_and(|found| found.typed == Typed::LongName);
    // pint prints `degree_Celsius`.
    let is_exact = word.contains('_') || view.entries_named(word).next().is_some();
    lower != word
        && is_long_name(&lower)
        && (is_long_name(word) && !is_exact
            || NAMES.find(&lower).is_some_and(|own| own.stem.len() > 3))
}

pub(super) fn write(unit: &Unit, catalog: &Catalog, reader: Reader) -> Result<String> {
    Speller { vocabulary: &NAMES, catalog, reader }.without_factor(unit, spell)
}

/// Positive powers come first, as in `g Å^2 ps-2`, but for a dispersion coefficient: `kcal mol-1 Å^6`.
fn spell(all: &Terms) -> Result<String> {
    if let Some(term) = all.terms.iter().find(|term| term.power.to_integer().is_none()) {
        let message = format!("sire cannot express `{}` to the power {}", term.text, term.power);
        return Err(Diagnostic::error(Kind::Notation, message).hint("its powers are whole numbers"));
    }
    let [above, _] =
        all.sides(
            |name, power| {
                if power == Exponent::ONE { name.to_owned() } else { format!("{name}^{power}") }
            },
        );
    let [_, below] = all.sides(|name, power| format!("{name}-{power}"));
    let is_dispersion = |term: &str| {
        term.split_once('^').is_some_and(|(name, power)| {
            matches!(name, "Å" | "nm")
                && power.parse().is_ok_and(|it| DISPERSION_POWERS.contains(&it))
        })
    };
    let words = match (&above[..], &below[..]) {
        ([energy, other], [mole])
            if mole == "mol-1"
                && is_dispersion(other)
                && (energy.ends_with("cal") || energy.ends_with('J')) =>
        {
            vec![energy.clone(), mole.clone(), other.clone()]
        }
        _ => [above, below].concat(),
    };
    Ok(if words.is_empty() { "1".to_owned() } else { words.join(" ") })
}

/// What was written, in sire's other spellings.
pub(super) fn in_ascii(text: &str) -> String {
    text.replace("°C", "oC").replace("°F", "oF").replace('°', "degree").replace('Å', "A")
}
