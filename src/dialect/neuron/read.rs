//! A NEURON unit as one of the calculator's.

use super::grammar::{Factor, Product};
use super::names::{self, look_up};
use crate::diagnostic::{At, Diagnostic, Kind, Result, Span};
use crate::dialect::tree::add_notes;
use crate::dialect::vocabulary::remark;
use crate::eval::{Catalog, LookupScope};
use crate::number::{Exponent, Format, Number};
use crate::quantity::{Base, Class, Dimension, Label, NamedUnit, ScaleKind, Unit};
use crate::text::did_you_mean;

/// What becomes of amounts and angles, which are plain numbers to NEURON.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Convention {
    /// They stay numbers, and each name stays as it was typed.
    Own,
    /// They get their dimensions back, for other notations: `milli/liter` is mM.
    Standard,
}

/// Reads a unit, with or without its parentheses.
pub(crate) fn read(
    text: &str,
    catalog: &Catalog,
    convention: Convention,
    notes: &mut Vec<Diagnostic>,
) -> Result<Unit> {
    let inner = without_parentheses(text)?;
    let mut parser = UnitParser { catalog, convention, notes: Vec::new() };
    let unit = parser.unit(inner.of(text)).map_err(|error| error.shifted(inner.start))?;
    add_notes(notes, parser.notes, inner.start);
    Ok(unit)
}

fn without_parentheses(text: &str) -> Result<Span> {
    let (start, trimmed) = (text.len() - text.trim_start().len(), text.trim());
    let is_enclosed = trimmed.starts_with('(') && trimmed.ends_with(')');
    let margin = usize::from(is_enclosed);
    let inner = Span::new(start + margin, start + trimmed.len() - margin);
    match inner.of(text).find(['(', ')']) {
        None if trimmed.is_empty() => Err(Diagnostic::error(Kind::Syntax, "expected a unit")),
        None => Ok(inner),
        Some(at) => {
            let error = Diagnostic::error(
                Kind::Syntax,
                "a NEURON unit stands in one pair of parentheses, with none inside",
            );
            let hint = "everything after the first slash divides: `(m2-kg/sec2-coul)`";
            Err(error.at(inner.start + at..inner.start + at + 1).hint(hint))
        }
    }
}

/// The size and dimension that NEURON gives a unit: a mole is 1, and so is a full turn.
pub(super) fn as_neuron_has_it(unit: &Unit) -> Result<(Number, Dimension)> {
    let turns = Number::two_pi().pow(&unit.dimension().exponent(Base::ANGLE).into())?;
    Ok((unit.scale().div(&turns)?, unit.dimension().without(Base::ANGLE).without(Base::AMOUNT)))
}

/// How many times `other` a unit is to NEURON, if it can compare them.
pub(super) fn ratio(unit: &Unit, other: &Unit) -> Option<Number> {
    let (ours, theirs) = (as_neuron_has_it(unit).ok()?, as_neuron_has_it(other).ok()?);
    (ours.1 == theirs.1).then(|| ours.0.div(&theirs.0).ok())?
}

pub(super) fn is_same(unit: &Unit, other: &Unit) -> bool {
    ratio(unit, other).is_some_and(|ratio| ratio.equals(&Number::ONE))
}

/// The meaning of a name that needs no UNITS block, in the registry's terms.
pub(super) fn built_in(word: &str, catalog: &Catalog) -> Result<Option<Unit>> {
    let Some(found) = look_up(word, |name| names::meaning(name, catalog)) else { return Ok(None) };
    let stem = found.meaning.unwrap_or(Ok(Unit::NONE))?;
    let unit = stem.scaled(power_of_ten(found.decades)?)?;
    let named = stem.as_single().filter(|_| !stem.has(Class::Multiplier));
    if named.is_some() && found.decades == 0 {
        return Ok(Some(stem));
    }
    // One of the registry's names keeps a prefix in place, and knows an angle for what it is.
    let prefixed = names::prefix(found.decades)
        .zip(named)
        .map(|(prefix, named)| [prefix, &named.name].concat());
    let twins = prefixed.as_deref().into_iter().chain([word]);
    let mut twins = twins.filter_map(|twin| catalog.word(twin, LookupScope::Builtin).ok()?);
    let is_fixed = |twin: &Unit| twin.as_single().is_some_and(|named| named.regional.is_none());
    Ok(Some(
        twins
            .find(|twin| !twin.is_reading() && is_fixed(twin) && is_same(twin, &unit))
            .unwrap_or(unit),
    ))
}

pub(super) fn power_of_ten(decades: i32) -> Result<Number> {
    Number::from(10).pow(&decades.into())
}

struct UnitParser<'a> {
    catalog: &'a Catalog,
    convention: Convention,
    notes: Vec<Diagnostic>,
}

impl UnitParser<'_> {
    fn unit(&mut self, text: &str) -> Result<Unit> {
        let whole = Span::new(0, text.len());
        let mut product = Product::read(text);
        let meant = product.misread(text, names::is_built_in);
        let mend = meant.as_ref().map(|meant| format!("write `({})`", meant.spelled()));
        let respelled =
            meant.filter(|meant| product.has_names_of(meant)).map(|_| product.spelled());

        let mut unit = self.concentrations(&mut product)?;
        for factor in &product.factors {
            let Some(named) = self.word(factor).at(factor.span)? else {
                return Err(self.unknown(factor, mend));
            };
            unit = unit.times(&named, Exponent::new(factor.power.into(), 1)?).at(factor.span)?;
        }
        for (number, power) in &product.numbers {
            let number = Number::parse(&format!("0{}e{}", number.digits, number.exponent));
            unit =
                number.and_then(|number| unit.scaled(number.pow(&(*power).into())?)).at(whole)?;
        }
        if mend.is_some() {
            let reading = respelled
                .map_or_else(|| self.in_base_units(&unit), |text| Ok(format!("`({text})`")))?;
            self.notes.push(
                Diagnostic::guess(format!("NEURON reads `({text})` as {reading}"))
                    .at(whole)
                    .with_hints(mend),
            );
        }
        Ok(unit)
    }

    /// Takes out of `product` what stands for concentrations, if they are to get their moles back.
    fn concentrations(&mut self, product: &mut Product) -> Result<Unit> {
        let is_liter =
            |factor: &Factor| matches!(factor.name.trim_end_matches('s'), "liter" | "litre");
        let is_prefix = |factor: &Factor| {
            look_up(factor.name, |name| names::is_built_in(name).then_some(()))
                .is_some_and(|found| found.meaning.is_none())
        };
        let power_of = |test: &dyn Fn(&Factor) -> bool| -> i32 {
            product.factors.iter().filter(|factor| test(factor)).map(|factor| factor.power).sum()
        };
        let (liters, prefixes) = (power_of(&is_liter), power_of(&is_prefix));
        let is_molar =
            liters < 0 && prefixes == 0 && product.factors.iter().all(|factor| factor.power < 0);
        if self.convention == Convention::Own || liters == 0 || prefixes != -liters && !is_molar {
            return Ok(Unit::NONE);
        }
        let prefixes = product.factors.iter().filter(|factor| is_prefix(factor));
        let parts = prefixes
            .map(|factor| (factor.name, factor.power))
            .chain(is_molar.then_some(("", -liters)));
        let mut unit = Unit::NONE;
        for (prefix, power) in parts {
            let Some(molar) = self.catalog.word(&format!("{prefix}molar"), LookupScope::Builtin)?
            else {
                return Ok(Unit::NONE);
            };
            unit = unit.times(&molar, Exponent::new(power.into(), 1)?)?;
        }
        product.factors.retain(|factor| !is_liter(factor) && !is_prefix(factor));
        self.notes
            .push(remark("as is NEURON's custom, a number per liter is taken for moles per liter"));
        Ok(unit)
    }

    fn word(&mut self, factor: &Factor) -> Result<Option<Unit>> {
        let word = factor.name;
        let (unit, note) = match built_in(word, self.catalog)? {
            Some(unit) => (unit.clone(), self.difference(word, &unit)?),
            None => match self.borrowed(word)? {
                Some(unit) => (unit, Some(lacks(word))),
                None => return Ok(None),
            },
        };
        add_notes(&mut self.notes, note.into_iter().map(|note| note.at(factor.span)).collect(), 0);
        if self.convention == Convention::Standard || unit.is_reading() {
            return Ok(Some(unit));
        }
        let (scale, dimension) = as_neuron_has_it(&unit)?;
        let is_unchanged = dimension == *unit.dimension();
        let named = NamedUnit::new(word, scale, dimension);
        // The label is the native one, since that language may give the word another meaning.
        let label = match unit.as_single().filter(|own| is_unchanged && !own.name.is_empty()) {
            Some(own) => own.label.clone(),
            None => Label::new(&format!("({})", self.in_base_units(&named.clone().into())?)),
        };
        let scale_kind = if unit.is_interval() { ScaleKind::Interval } else { ScaleKind::Linear };
        Ok(Some(NamedUnit { label, scale_kind, ..named }.into()))
    }

    /// The meaning of a name that NEURON lacks: the registry's, or what models define it as.
    fn borrowed(&self, word: &str) -> Result<Option<Unit>> {
        let is_name = !word.ends_with(|last: char| last.is_ascii_digit());
        if let Some(unit) = self.catalog.word(word, LookupScope::All)?.filter(|_| is_name) {
            return Ok(Some(unit));
        }
        let Some(found) = look_up(word, names::customary) else { return Ok(None) };
        let stem =
            read(found.meaning.unwrap_or("1"), self.catalog, self.convention, &mut Vec::new())?;
        stem.scaled(power_of_ten(found.decades)?).map(Some)
    }

    /// A note, if the registry means something clearly different by a word.
    fn difference(&self, word: &str, own: &Unit) -> Result<Option<Diagnostic>> {
        let Ok(Some(usual)) = self.catalog.word(word, LookupScope::Builtin) else {
            return Ok(None);
        };
        let Some(named) = usual.as_single() else { return Ok(None) };
        if usual.is_reading() {
            return Ok(Some(remark(format!("in NEURON `{word}` has no offset"))));
        }
        if ratio(own, &usual).is_some_and(|ratio| (ratio.to_f64() - 1.0).abs() < 1e-4) {
            return Ok(None);
        }
        let prefix = named.prefix.as_ref().map_or("", |prefix| &prefix.0);
        let (own, usual) =
            (self.in_base_units(own)?, format!("{prefix}{}", named.name.replace('_', " ")));
        Ok(Some(remark(format!("in NEURON `{word}` is {own}, not the usual {usual}"))))
    }

    fn in_base_units(&self, unit: &Unit) -> Result<String> {
        let text = format!(
            "{} {}",
            Format::default().text(unit.scale()),
            self.catalog.coherent_unit(unit)?
        );
        Ok(text.trim_end().to_owned())
    }

    fn unknown(&self, factor: &Factor, mend: Option<String>) -> Diagnostic {
        let (error, in_registry) = self.catalog.context(LookupScope::All).unknown(factor.name);
        let near = names::near(factor.name, std::iter::empty());
        let hint =
            mend.or_else(|| did_you_mean(if near.is_empty() { &in_registry } else { &near }));
        error.at(factor.span).with_hints(hint)
    }
}

fn lacks(word: &str) -> Diagnostic {
    let found = look_up(word, names::customary);
    let line = found
        .and_then(|found| Some(format!("a model needs `({}) = ({})`", found.stem, found.meaning?)));
    remark(format!("NEURON itself does not know `{word}`")).with_hints(line)
}
