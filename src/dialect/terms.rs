//! Rewrites a unit in the names that another tool knows.

use std::sync::Arc;

use super::vocabulary::{Vocabulary, Word};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::eval::{Catalog, LookupScope};
use crate::number::{Exponent, Format, Number};
use crate::quantity::{Base, Class, Factor, NamedUnit, ScaleKind, Unit};

/// Who is to read what is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reader {
    /// The tool itself, which knows only its own names.
    Tool,
    /// A person, or this program, for whom the registry's names will do where the tool has none.
    Person,
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) text: String,
    pub(super) named: Arc<NamedUnit>,
    pub(super) power: Exponent,
}

/// A unit as a number times powers of a tool's names.
#[derive(Clone, Debug)]
pub(super) struct Terms {
    pub(super) factor: Number,
    pub(super) terms: Vec<Term>,
}

#[derive(Clone, Copy)]
pub(super) struct Speller<'a> {
    pub(super) vocabulary: &'a Vocabulary,
    pub(super) catalog: &'a Catalog,
    pub(super) reader: Reader,
}

impl Terms {
    fn number(factor: Number) -> Self {
        Self { factor, terms: Vec::new() }
    }

    fn multiply(&mut self, other: Self, power: Exponent) -> Result<()> {
        self.factor = self.factor.mul(&other.factor.pow(&power.into())?)?;
        for term in other.terms {
            let power = term.power.mul(power)?;
            match self.terms.iter_mut().find(|earlier| earlier.text == term.text) {
                Some(earlier) => earlier.power = earlier.power.add(power)?,
                None => self.terms.push(Term { power, ..term }),
            }
        }
        self.terms.retain(|term| !term.power.is_zero());
        let is_too_large = |term: &Term| term.power.to_f64().abs() > f64::from(Exponent::LIMIT);
        if self.terms.iter().any(is_too_large) { Err(Exponent::too_large()) } else { Ok(()) }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.factor.equals(&Number::ONE)
    }

    /// The terms above the line, and those below it with their powers made positive.
    pub(super) fn sides(&self, write: impl Fn(&str, Exponent) -> String) -> [Vec<String>; 2] {
        [false, true].map(|below| {
            let side = self.terms.iter().filter(|term| term.power.is_negative() == below);
            side.map(|term| write(&term.text, if below { term.power.neg() } else { term.power }))
                .collect()
        })
    }
}

impl Speller<'_> {
    /// Keeps each factor that the tool has a name for, and rebuilds the others.
    pub(super) fn terms(self, unit: &Unit) -> Result<Terms> {
        let mut all = Terms::number(Number::ONE);
        for Factor { named, exponent: power } in unit.factors() {
            all.multiply(self.factor(named)?, *power)?;
        }
        Ok(all)
    }

    /// For a notation that has no numbers in its units. `write` spells the terms alone.
    pub(super) fn without_factor(
        self,
        unit: &Unit,
        write: impl Fn(&Terms) -> Result<String>,
    ) -> Result<String> {
        let mut terms = Terms::number(Number::ONE);
        for Factor { named, exponent: power } in unit.factors() {
            terms.multiply(self.split(self.factor(named)?), *power)?;
        }
        let terms = self.absorbed(terms);
        if terms.is_whole() {
            return write(&terms);
        }
        let (nearest, factor) = (write(&terms)?, Format::default().text(&terms.factor));
        let tool = &self.vocabulary.tool;
        let message = format!(
            "{tool} cannot express a factor: the nearest unit is `{nearest}`, and this is {factor} times that"
        );
        Err(Diagnostic::error(Kind::Notation, message)
            .hint(format!("write `{nearest}`, and multiply the values by {factor}")))
    }

    fn factor(self, named: &Arc<NamedUnit>) -> Result<Terms> {
        if named.class == Class::Multiplier {
            return Ok(Terms::number(named.scale.clone()));
        }
        if let Some((text, named)) = self.own_name(named).or_else(|| self.borrowed_name(named)) {
            let terms = vec![Term { text, named, power: Exponent::ONE }];
            return Ok(Terms { factor: Number::ONE, terms });
        }
        let unit = Unit::from(named.clone());
        if unit.is_reading() {
            return Err(cannot_express_scale(&self.vocabulary.tool, &unit, self.catalog));
        }
        let is_simpler =
            |other: &Unit| other.factors().iter().all(|part| part.named.name != named.name);
        let has_names =
            |other: &Unit| other.factors().iter().all(|part| self.own_name(&part.named).is_some());
        // Parts cannot lead back here: a definition that rests on itself is faulty.
        let parts = named.parts.clone().filter(|parts| {
            is_simpler(parts) && parts.factors().iter().all(|part| is_near(&part.named))
        });
        let other = match parts.or_else(|| self.catalog.coherent_unit(&unit).ok().filter(has_names))
        {
            Some(other) => other,
            None => self.in_base_units(named)?,
        };
        let mut terms = self.terms(&other)?;
        terms.factor = terms.factor.mul(&named.scale.div(other.scale())?)?;
        Ok(self.absorbed(terms))
    }

    fn in_base_units(self, named: &NamedUnit) -> Result<Unit> {
        let bases = self.catalog.base_unit(&named.dimension)?;
        let Some(Factor { named: base, .. }) =
            bases.factors().iter().find(|base| self.own_name(&base.named).is_none())
        else {
            return Ok(bases);
        };
        let (tool, quantity) = (&self.vocabulary.tool, self.catalog.describe(&base.dimension));
        let message =
            format!("{tool} has no unit of {quantity}, which `{}` needs", named.label.text);
        Err(Diagnostic::error(Kind::Notation, message))
    }

    pub(super) fn own_name(self, named: &NamedUnit) -> Option<(String, Arc<NamedUnit>)> {
        let suits = |word: Word| {
            word.means(named) && word.resolve(self.catalog).is_ok_and(|own| is_like(&own, named))
        };
        self.vocabulary.word_for(&named.scale, true, self.catalog, suits)
    }

    /// The registry's name, if the dialect would read it as the same unit.
    fn borrowed_name(self, named: &Arc<NamedUnit>) -> Option<(String, Arc<NamedUnit>)> {
        let long = [named.prefix.as_ref().map_or("", |prefix| &prefix.0), &named.name].concat();
        let reads_back = |text: &&String| {
            let read = match self.vocabulary.find(text) {
                Some(word) => word.resolve(self.catalog).ok().map(Unit::from),
                None => self.catalog.word(text, LookupScope::All).ok().flatten(),
            };
            let is_same = |read: &Arc<NamedUnit>| is_like(read, named) && read.scale == named.scale;
            !text.ends_with(|last: char| last.is_ascii_digit())
                && read.is_some_and(|read| read.as_single().is_some_and(is_same))
        };
        let texts = [&named.label.ascii, &long].into_iter();
        let text = texts.filter(|_| self.reader == Reader::Person).find(reads_back)?;
        Some((text.clone(), named.clone()))
    }

    /// Moves the factor into one term if that can be done: into its prefix, or by another name.
    fn absorbed(self, mut all: Terms) -> Terms {
        if all.is_whole() {
            return all;
        }
        let attempts =
            [true, false].map(|by_prefix| (0..all.terms.len()).map(move |at| (at, by_prefix)));
        let found = attempts.into_iter().flatten().find_map(|(at, by_prefix)| {
            Some((at, self.resized(&all.terms[at], &all.factor, by_prefix)?))
        });
        if let Some((at, term)) = found {
            (all.terms[at], all.factor) = (term, Number::ONE);
        }
        all
    }

    /// The term that is `factor` times this one.
    fn resized(self, term: &Term, factor: &Number, by_prefix: bool) -> Option<Term> {
        let root = factor.pow(&Exponent::ONE.div(term.power).ok()?.into()).ok()?;
        let suits = |word: Word| {
            (!by_prefix || word.means(&term.named))
                && word.resolve(self.catalog).is_ok_and(|other| {
                    other.dimension == term.named.dimension && other.interval().is_none()
                })
        };
        let size = term.named.scale.mul(&root).ok()?;
        let (text, named) = self.vocabulary.word_for(&size, by_prefix, self.catalog, suits)?;
        Some(Term { text, named, power: term.power })
    }

    /// The last resort, for a power of ten that no prefix gives: a nanolitre is `pm m^2`.
    fn split(self, all: Terms) -> Terms {
        let mut candidates = all.terms.iter().enumerate().filter(|_| !all.is_whole());
        let split = candidates.find_map(|(at, term)| {
            let step = if term.power.is_negative() { Exponent::ONE.neg() } else { Exponent::ONE };
            let one = self.resized(&Term { power: step, ..term.clone() }, &all.factor, true)?;
            let mut terms = all.terms.clone();
            terms[at].power = term.power.add(step.neg()).ok()?;
            terms.insert(at, one);
            Some(Terms { factor: Number::ONE, terms })
        });
        split.unwrap_or(all)
    }
}

/// A multiplier for a tool that holds it in a float, in the fewest digits that give that float.
pub(super) fn float_text(number: &Number) -> Result<String> {
    let float = number.to_f64();
    if !float.is_normal() {
        let message = "the multiplier is past a float's limits of 1e-308 and 1e308";
        return Err(Diagnostic::error(Kind::Limit, message));
    }
    Ok(format!("{float:?}").trim_end_matches(".0").to_owned())
}

/// Bounds the depth to which shorthands are opened, however long a user's chain of them is.
fn is_near(part: &NamedUnit) -> bool {
    let is_plain = |parts: &Unit| parts.factors().iter().all(|part| part.named.parts.is_none());
    part.parts.as_ref().is_none_or(is_plain)
}

/// Whether two units differ at most in size. Under Myokit's rules a radian has lost its dimension.
fn is_like(ours: &NamedUnit, theirs: &NamedUnit) -> bool {
    let zero = |named: &NamedUnit| match &named.scale_kind {
        ScaleKind::Offset { zero, .. } => Some(zero.clone()),
        _ => None,
    };
    ours.dimension.without(Base::ANGLE) == theirs.dimension.without(Base::ANGLE)
        && (ours.dimension == theirs.dimension || ours.name == theirs.name)
        && ours.interval().is_some() == theirs.interval().is_some()
        && zero(ours) == zero(theirs)
}

/// The error for a scale of readings, such as °C or dBm, in a notation that has only multiples.
pub(super) fn cannot_express_scale(tool: &str, unit: &Unit, catalog: &Catalog) -> Diagnostic {
    let format = Format::default();
    let nearest = catalog.coherent_unit(unit).unwrap_or_else(|_| unit.clone());
    let factor = format.text(unit.scale());
    let (what, relation) = match unit.scale_kind() {
        ScaleKind::Offset { zero, .. } => (
            "the offset",
            format!("with a factor of {factor} and an offset of {}", format.text(zero)),
        ),
        _ => ("the logarithmic scale", format!("and its reference is {factor} times that")),
    };
    let message = format!(
        "{tool} cannot express {what} of `{unit}`: the nearest unit is `{nearest}`, {relation}"
    );
    Diagnostic::error(Kind::Notation, message).hint(format!("convert the values to `{nearest}`"))
}
