//! Converts an amount of a substance by its properties: `2 cups flour to g`.

use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::eval::catalog::{PROPERTIES, Property};
use crate::eval::env::Env;
use crate::eval::subject::Subject;
use crate::eval::value::{Amount, Origin};
use crate::number::{Exponent, Number};
use crate::quantity::{Base, Dimension, Quantity, Unit, UnitRole};
use crate::registry::{Key, Section};
use crate::syntax::atoms;

/// About what it takes to evaluate a substance's properties.
const LOOKUP_STEPS: usize = 1000;

fn spaced(name: &str) -> String {
    name.replace('_', " ")
}

/// A property, with the note that gives its value and says how far to trust it.
fn look_up(env: &mut Env, name: &str, property: &Property, span: Span) -> Result<Quantity> {
    let (catalog, what) = (env.context.catalog, property.name());
    env.spend(LOOKUP_STEPS)?;
    env.has_property = true;
    if let Some(meant) = catalog.with_letter_o(name) {
        let message = format!("`{name}` has a zero where `{meant}` has the letter O");
        let error = Diagnostic::error(Kind::Ambiguous, message).at(span);
        return Err(error.hint(format!("write `{meant}`")));
    }
    let Some(value) = catalog.property(name, property)? else {
        let message = format!("no {what} is known for {}", spaced(name));
        let hint = format!(
            "give your own, as in `via … {}`, or add it to your units.toml",
            property.unit(catalog)?
        );
        return Err(Diagnostic::error(Kind::Definition, message)
            .at(span)
            .with_hints(property.converts.then_some(hint)));
    };
    let (entry, mut message) = (catalog.substance(name), format!("the {what} of {}", spaced(name)));
    if let Some(entry) = entry.filter(|_| !matches!(property.key, Key::MolarMass | Key::Valence)) {
        let conditions = entry.get(Key::Conditions).filter(|_| property.key == Key::Density);
        let conditions = conditions.map_or_else(String::new, |text| format!(", {text},"));
        let is_typical = entry.has(Key::Typical) && property.key != Key::Potency;
        let verb = if is_typical { "typically " } else { "" };
        let what = if property.key == Key::SpecificEnergy { "net heating value" } else { &what };
        message = format!("the {what} of {}{conditions} is {verb}{value}", spaced(entry.name()));
    } else {
        // With no density, the conditions say what is weighed: `mass of nitrogen; moles of urea`.
        let basis = entry
            .filter(|entry| !entry.has(Key::Density))
            .and_then(|entry| entry.get(Key::Conditions));
        let basis = basis.map(str::to_owned).or_else(|| doubtful_elements(env, name));
        message = format!(
            "{message} is {value}{}",
            basis.map_or_else(String::new, |text| format!(" ({text})"))
        );
    }
    env.extend([Diagnostic::note(Kind::Definition, message).at(span)]);
    Ok(value)
}

/// `density of gold`.
pub(in crate::eval) fn property(
    env: &mut Env,
    property: &Property,
    of: &Amount,
    span: Span,
) -> Result<Amount> {
    let Some(name) = of.substance().filter(|_| of.is_substance()) else {
        let message = format!("only a substance or a chemical formula has a {}", property.name());
        return Err(Diagnostic::error(Kind::Dimension, message)
            .at(of.span)
            .hint("`list substances` names them"));
    };
    let (notes, value) = (env.notes.len(), look_up(env, name, property, of.span)?);
    // A molar mass has no conditions, so its note would only repeat it.
    if property.key == Key::MolarMass
        && doubtful_elements(env, name).is_none_or(|_| {
            env.context.catalog.symbols_in(name) == Some(1) && !name.contains(char::is_numeric)
        })
    {
        env.notes.truncate(notes);
    }
    Ok(Amount { origin: Origin::Written, ..Amount::new(value, span) })
}

/// Whether it says how much of something is in something else, whose density is not the substance's.
fn is_concentration(env: &Env, dimension: &Dimension) -> bool {
    let dimension = dimension.without(Base::TIME);
    let is_extensive = |&(base, power): &(Base, Exponent)| {
        (base != Base::LENGTH || power.numerator().abs() == 3)
            && env.context.catalog.currency_of(base).is_none()
    };
    let has =
        |is_below: bool| dimension.powers().iter().any(|power| power.1.is_negative() == is_below);
    dimension.powers().iter().all(is_extensive) && has(true) && has(false)
}

/// The powers of the properties that make one dimension another. No two sets of them do.
fn bridges(
    env: &Env,
    from: &Dimension,
    to: &Dimension,
) -> Result<Option<Vec<(&'static Property, i16)>>> {
    let mut partial = vec![(Vec::new(), from.clone())];
    for property in PROPERTIES.iter().filter(|property| property.converts) {
        let unit = property.unit(env.context.catalog)?;
        for (used, dimension) in partial.clone() {
            for power in [1, -1] {
                let dimension =
                    dimension.clone().times(unit.dimension(), Exponent::whole(power))?;
                partial.push(([&used[..], &[(property, power)]].concat(), dimension));
            }
        }
    }
    Ok(partial.into_iter().find(|(_, dimension)| dimension == to).map(|(used, _)| used))
}

/// The power of the equivalent in a unit.
fn equivalents(env: &Env, unit: &Unit) -> f64 {
    let equivalent = env.context.catalog.units_with(UnitRole::Equivalent).next();
    let name = equivalent.as_ref().and_then(Unit::as_single).map(|named| &named.name);
    let factors = unit.factors().iter().filter(|factor| Some(&factor.named.name) == name);
    factors.map(|factor| factor.exponent.to_f64()).sum()
}

/// The source in the target, if that takes a property of its substance.
pub(super) fn by_substance(
    env: &mut Env,
    source: &Amount,
    target: &Unit,
) -> Result<Option<Quantity>> {
    let name = match source.subject.as_deref() {
        Some(Subject::Substance(name)) => name,
        Some(Subject::Mixture(parts)) => return part_by_part(env, source, parts, target),
        _ => return Ok(None),
    };
    let (from, to) = (source.quantity.dimension(), target.dimension());
    let charge = equivalents(env, source.unit()) - equivalents(env, target);
    if (from == to && charge == 0.0) || target.is_gauge() {
        return Ok(None);
    }
    env.spend(LOOKUP_STEPS)?;
    if source.is_substance() {
        let has_dimension = |property: &&Property| {
            property.unit(env.context.catalog).is_ok_and(|unit| unit.dimension() == to)
        };
        let Some(property) =
            PROPERTIES.iter().find(has_dimension).filter(|_| !to.is(Base::TEMPERATURE))
        else {
            return Ok(None);
        };
        return look_up(env, name, property, source.span)?.convert(target).map(Some);
    }
    let Some(bridges) = bridges(env, from, to)?.filter(|_| !source.unit().is_reading()) else {
        return Ok(None);
    };
    let needs_density = bridges.iter().any(|(property, _)| property.key == Key::Density);
    // `mg/kg` is a share by mass, but `%` and `ppm` may be by anything.
    let is_by_mass = |unit: &Unit| {
        !unit.is_none() && unit.factors().iter().all(|factor| factor.named.dimension.is(Base::MASS))
    };
    let is_share = [source.unit(), target]
        .iter()
        .any(|side| side.dimension().is_none() && (needs_density || !is_by_mass(side)));
    if is_share || (needs_density && (is_concentration(env, from) || is_concentration(env, to))) {
        let message =
            format!("this rests on what the {} is mixed with, and not on it alone", spaced(name));
        let hint = "bridge them with the density of the mixture, as in `via 1 kg/L`";
        return Err(Diagnostic::error(Kind::Ambiguous, message).hint(hint));
    }
    let mut value = source.quantity.base_value()?;
    for (property, power) in bridges {
        let size = look_up(env, name, property, source.span)?.base_value()?;
        value = value.mul(&size.pow(&i32::from(power).into())?)?;
    }
    if let Some(property) =
        PROPERTIES.iter().find(|property| charge != 0.0 && property.key == Key::Valence)
    {
        let valence = look_up(env, name, property, source.span)?.base_value()?;
        value = value.div(&valence.pow(&Number::parse(&charge.to_string())?)?)?;
    }
    Quantity::from_base_value(&value, target).map(Some)
}

/// `2 cups flour + 1 cup sugar to g`.
fn part_by_part(
    env: &mut Env,
    source: &Amount,
    parts: &[(Quantity, Option<String>)],
    target: &Unit,
) -> Result<Option<Quantity>> {
    if source.quantity.dimension() == target.dimension() || parts.is_empty() {
        return Ok(None);
    }
    let mut total = Number::ZERO;
    for (quantity, name) in parts {
        let subject = name.as_deref().map(Subject::of_substance);
        let part = Amount { subject, ..Amount::new(quantity.clone(), source.span) };
        let Some(part) =
            by_substance(env, &part, target)?.or_else(|| quantity.convert(target).ok())
        else {
            return Ok(None);
        };
        total = total.add(&part.number)?;
    }
    Ok(Some(Quantity::new(total, target.clone())))
}

/// Whether it is a mass, a volume or a count of moles.
pub(crate) fn is_amount_of_matter(dimension: &Dimension) -> bool {
    dimension.is(Base::MASS)
        || dimension.is(Base::AMOUNT)
        || dimension.powers() == [(Base::LENGTH, Exponent::whole(3))]
}

/// Whether it is a mass or a count of moles, perhaps in an area, a volume or a time.
pub(in crate::eval) fn may_measure_matter(dimension: &Dimension) -> bool {
    let is_per =
        |base: Base, most: i32| (-most..=0).contains(&dimension.exponent(base).numerator());
    let matter = dimension.without(Base::LENGTH).without(Base::TIME);
    (matter.is(Base::MASS) || matter.is(Base::AMOUNT))
        && is_per(Base::LENGTH, 3)
        && is_per(Base::TIME, 1)
}

/// The `c` of `2 c flour`, which has a rival that measures matter.
pub(super) fn note_no_amount(env: &mut Env, amount: &Amount) {
    let Some(named) = amount.unit().as_single().filter(|it| !is_amount_of_matter(&it.dimension))
    else {
        return;
    };
    let (context, typed) = (env.context, &named.label.text);
    let mut rivals = context.view().listed_rivals(typed).into_iter().map(|rival| rival.meant);
    if let Some(meant) =
        rivals.find(|meant| context.dimension_of(meant).is_some_and(|it| is_amount_of_matter(&it)))
    {
        let message = format!("`{typed}` is the {} here", spaced(&named.name));
        let note = Diagnostic::note(Kind::Definition, message).at(amount.span);
        env.extend([note.hint(format!("for an amount, write `{meant}`"))]);
    }
}

/// The `oz` of `1 oz gold`, where a substance's entry says that people mean another unit by it.
pub(super) fn note_usual_unit(env: &mut Env, substance: &Amount, amount: &Amount) {
    let name = substance.substance().filter(|_| substance.is_substance());
    let entry = name.and_then(|name| env.context.view().get(Section::Substances, name));
    for (typed, usual) in
        entry.iter().flat_map(|entry| entry.all(Key::Usual)).filter_map(|pair| pair.split_once(':'))
    {
        if let Some(factor) =
            amount.unit().factors().iter().find(|factor| factor.named.name == typed.trim())
        {
            let (label, own, name) =
                (&factor.named.label.text, spaced(typed), spaced(name.unwrap_or_default()));
            let note = Diagnostic::note(
                Kind::Definition,
                format!("`{label}` is the {own} of weight here"),
            );
            env.extend([note
                .at(amount.span)
                .hint(format!("{name} is often measured in `{}`", usual.trim()))]);
        }
    }
}

/// Capitals that are seldom two elements: one symbol that lost its small letter, or has `I` for `l`.
const MISTYPED_SYMBOLS: [&str; 12] =
    ["BI", "CU", "IN", "NB", "NI", "PB", "SB", "SI", "SN", "YB", "AI", "CI"];

/// The elements of a formula that may be meant as something else: `Cr`, `BNP`, `CU`, `NaCI`.
fn doubtful_elements(env: &Env, text: &str) -> Option<String> {
    let (catalog, atoms) = (env.context.catalog, atoms(text)?);
    let is_known = catalog.substance(text).is_some_and(|entry| {
        entry.has(Key::Formula) || entry.all(Key::Alias).any(|alias| alias == text)
    });
    let is_word = text.len() > 2 && text.bytes().all(|letter| letter.is_ascii_uppercase());
    let is_doubtful = atoms.len() == 1
        || is_word
        || catalog.has_formula_in_any_case(text)
        || MISTYPED_SYMBOLS.iter().any(|pair| text.contains(pair));
    let names = atoms
        .iter()
        .map(|(symbol, _)| Some(catalog.substance(symbol)?.name().trim_start_matches("atomic_")));
    names
        .collect::<Option<Vec<_>>>()
        .filter(|_| is_doubtful && !is_known)
        .map(|names| names.join(", "))
}
