//! A quantity in each form that can be asked for: mixed units, a fraction, a clock and so on.
//!
//! Each writer tells whether it rounded.

use super::{Markup, Role};
use crate::diagnostic::Result;
use crate::eval::{Form, Variable};
use crate::number::{Format, Notation, Number, Rounding};
use crate::quantity::{Quantity, Style, Unit, is_plural};

pub(super) fn write_in_form(
    out: &mut Markup,
    style: Style,
    quantity: &Quantity,
    form: &Form,
) -> bool {
    let special = match form {
        Form::Plain => {
            lacks_a_cent(style, quantity).then(|| write_padded(out, style, quantity, Some(-2)))
        }
        Form::Alone(unit) => {
            out.write(Role::Unit, |out| style.write_unit(out, unit, false));
            Some(false)
        }
        Form::Of(substance) => {
            let is_alone = quantity.unit.is_none() && quantity.number.is_one();
            let rounded = !is_alone && out.quantity(style, quantity);
            out.push(Role::Plain, if is_alone { "" } else { " " })
                .push(Role::Unit, &substance.replace('_', " "));
            Some(rounded)
        }
        Form::Parts(parts) => write_each(out, style, parts, " "),
        Form::Mixed(units) => write_mixed(out, style, quantity, units).ok(),
        Form::Fraction => write_fraction(out, style, quantity).ok(),
        Form::Digits { place, notation } => {
            let notation = notation.unwrap_or(style.format.notation);
            let style = Style { format: Format { notation, ..style.format }, ..style };
            Some(write_padded(out, style, quantity, *place))
        }
        Form::Clock { has_hours, has_seconds } => {
            write_clock(out, style, quantity, *has_hours, *has_seconds).ok()
        }
        Form::Radix(radix) => quantity.number.radix_digits(*radix).map(|digits| {
            let sign = if quantity.number.is_negative() { "-" } else { "" };
            let mark = match radix {
                2 => "0b",
                8 => "0o",
                _ => "0x",
            };
            out.push(Role::Number, &[sign, mark, &digits].concat()).unit(
                style,
                &quantity.unit,
                true,
            );
            false
        }),
        Form::Every(quantities) => write_each(out, style, quantities, "; "),
    };
    special.unwrap_or_else(|| out.quantity(style, quantity))
}

impl Markup {
    /// Writes a quantity with its uncertainty, and tells whether it was rounded.
    pub(crate) fn quantity(&mut self, style: Style, quantity: &Quantity) -> bool {
        let Some(deviation) = quantity.number.deviation() else {
            if let Some(zeros) = Style::zeros(quantity) {
                self.push(Role::Number, &zeros).unit(style, &quantity.unit, true);
                return false;
            }
            let start = self.text().len();
            let rounded = self.write(Role::Number, |out| style.format.write(out, &quantity.number));
            let plural = is_plural(&self.text()[start..]);
            self.unit(style, &quantity.unit, plural);
            return rounded;
        };
        let (value, error) = style.format.measurement(&quantity.number, &deviation);
        // `50 ± 2 %` would read back as 2 % of 50, and `5 ± 1 × 2 m` with a smaller uncertainty.
        let needs_group =
            quantity.unit.factors().iter().any(|factor| factor.named.dimension.is_none());
        self.push(Role::Plain, if needs_group { "(" } else { "" })
            .push(Role::Number, &value)
            .plus_minus(style)
            .push(Role::Number, &error);
        self.push(Role::Plain, if needs_group { ")" } else { "" }).unit(
            style,
            &quantity.unit,
            true,
        );
        false
    }

    /// Writes a variable's value, and tells whether it was rounded.
    pub(crate) fn variable(&mut self, style: Style, variable: &Variable) -> bool {
        let quantity = match variable {
            Variable::Amount { quantity, .. } => quantity,
            Variable::Moment(moment) => {
                self.push(Role::Number, &moment.to_string());
                return false;
            }
        };
        let form = variable.substance().map_or(Form::Plain, |name| Form::Of(name.to_owned()));
        write_in_form(self, style, quantity, &form)
    }

    fn plus_minus(&mut self, style: Style) -> &mut Self {
        self.push(Role::Plain, if style.ascii { " +/- " } else { " ± " })
    }

    fn unit(&mut self, style: Style, unit: &Unit, plural: bool) {
        self.write(Role::Unit, |out| {
            out.push_str(style.gap(unit));
            style.write_unit(out, unit, plural);
        });
    }
}

/// Nothing if there are no quantities.
fn write_each(out: &mut Markup, style: Style, quantities: &[Quantity], gap: &str) -> Option<bool> {
    quantities.iter().fold(None, |rounded, quantity| {
        out.push(Role::Plain, if rounded.is_none() { "" } else { gap });
        Some(out.quantity(style, quantity) | rounded.unwrap_or(false))
    })
}

/// The ` ± 0.5 in` after a value of several parts.
fn write_deviation(out: &mut Markup, style: Style, deviation: Number, unit: &Unit) {
    let two_digits = Style { format: Format { digits: 2, ..style.format }, ..style };
    out.plus_minus(style).quantity(two_digits, &Quantity::new(deviation, unit.clone()));
}

/// The nearest multiple of ten to the power of `place`.
fn rounded_at(number: &Number, place: i32) -> Result<Number> {
    let step = Number::from(10).pow(&place.into())?;
    number.div(&step)?.round(Rounding::Nearest)?.mul(&step)
}

/// Rounds the whole first, so that the last part never shows as a full one of the part before.
fn write_mixed(
    out: &mut Markup,
    style: Style,
    quantity: &Quantity,
    units: &[Unit],
) -> Result<bool> {
    let Some((smallest, larger)) = units.split_last() else {
        return Ok(out.quantity(style, quantity));
    };
    let exact = quantity.convert(smallest)?.number;
    let deviation = exact.deviation();
    let place = deviation
        .as_ref()
        .map_or_else(|| style.format.last_place(&exact), |deviation| deviation.magnitude() - 1)
        .min(0);
    let total = rounded_at(&exact.without_uncertainty(), place)?;
    let mut rest = total.abs();
    let mut parts = Vec::new();
    for unit in larger {
        let size = unit.scale().div(smallest.scale())?;
        let count = rest.div(&size)?.round(Rounding::Down)?;
        rest = rest.sub(&count.mul(&size)?)?;
        parts.push(Quantity::new(count, unit.clone()));
    }
    let shown = rounded_at(&rest, place)?;
    let rounded = !(exact.is_exact() && total.equals(&exact) && shown.equals(&rest));
    parts.push(Quantity::new(shown, smallest.clone()));
    out.push(Role::Number, if total.is_negative() { "-" } else { "" });
    let notation = if exact.magnitude().abs() < 15 { Notation::Fixed } else { Notation::Auto };
    let digits = (exact.magnitude() + 1 - place).max(style.format.digits);
    let whole = Style { format: Format { digits, notation, ..style.format }, ..style };
    write_each(out, whole, &parts, " ");
    if let Some(deviation) = deviation {
        write_deviation(out, style, deviation, smallest);
    }
    Ok(rounded)
}

/// A price with one decimal is written with two, if there are digits for it: `89.50 USD`.
fn lacks_a_cent(style: Style, Quantity { number, unit }: &Quantity) -> bool {
    unit.is_currency()
        && unit.scale().is_one()
        && style.format.notation == Notation::Auto
        && style.format.last_place(number) <= -2
        && !number.is_whole()
        && number.mul(&10.into()).is_ok_and(|tenths| tenths.is_whole())
}

fn write_padded(out: &mut Markup, style: Style, quantity: &Quantity, place: Option<i32>) -> bool {
    let Some(place) = place.filter(|_| quantity.number.deviation().is_none()) else {
        return out.quantity(style, quantity);
    };
    out.write(Role::Number, |out| style.format.write_padded(out, &quantity.number, place));
    out.unit(style, &quantity.unit, !quantity.number.abs().is_one() || place < 0);
    false
}

/// `2:30:00`. With two parts it has its unit, which tells `2:30 h` from `2:30 min`.
fn write_clock(
    out: &mut Markup,
    style: Style,
    Quantity { number, unit }: &Quantity,
    has_hours: bool,
    has_seconds: bool,
) -> Result<bool> {
    let (sixty, colons) = (Number::from(60), 1 + i32::from(has_hours && has_seconds));
    let exact = number.without_uncertainty().mul(&sixty.pow(&colons.into())?)?;
    let place = if has_seconds { style.format.last_place(&exact).min(0) } else { 0 };
    let total = rounded_at(&exact, place)?;
    let format =
        Format { digits: style.format.digits + 2, notation: Notation::Fixed, ..style.format };
    let (mut text, mut rest) = (String::new(), total.abs());
    for _ in 0..colons {
        let part = rest.modulo(&sixty)?;
        let zero = if part.compare(&10.into()).is_lt() { "0" } else { "" };
        text = format!(":{zero}{}{text}", format.text(&part));
        rest = rest.sub(&part)?.div(&sixty)?;
    }
    let sign = if total.is_negative() { "-" } else { "" };
    out.push(Role::Number, &format!("{sign}{}{text}", format.text(&rest)));
    if !unit.is_none() && (colons == 1 || unit.as_single().is_none()) {
        out.unit(style, unit, true);
    }
    if let Some(deviation) = number.deviation() {
        write_deviation(out, style, deviation, unit);
    }
    Ok(!(exact.is_exact() && total.equals(&exact)))
}

/// `3/8 in`, `2 3/8 in`, `1/4 pi rad`. A float is shown as the simplest fraction that has its digits.
fn write_fraction(out: &mut Markup, style: Style, quantity: &Quantity) -> Result<bool> {
    let Quantity { number, unit } = quantity;
    if number.deviation().is_some() {
        return Ok(out.quantity(style, quantity));
    }
    let fraction = if number.is_exact() {
        number.without_uncertainty()
    } else {
        number.simplest_fraction(style.format.digits)?
    };
    let whole = fraction.abs().round(Rounding::Down)?;
    let text = |number: &Number| number.exact_text().unwrap_or_default();
    let is_mixed = !unit.is_none()
        && fraction.pi_power() == 0
        && whole.to_integer().is_some_and(|whole| whole > 0)
        && !whole.equals(&fraction.abs());
    let text = if is_mixed {
        format!(
            "{}{} {}",
            if fraction.is_negative() { "-" } else { "" },
            text(&whole),
            text(&fraction.abs().sub(&whole)?)
        )
    } else {
        text(&fraction)
    };
    out.push(Role::Number, &text).unit(style, unit, fraction.abs().compare(&Number::ONE).is_gt());
    Ok(!number.is_exact())
}
