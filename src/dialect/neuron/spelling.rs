//! Writes a number and names in NEURON's notation.

/// The text of a unit, without parentheses: `0.001 m2-kg/sec2-coul`. `digits` are significant.
pub(crate) fn spell(scale: f64, digits: usize, factors: &[(impl AsRef<str>, i32)]) -> String {
    let side = |sign: i32| {
        let factors = factors.iter().filter(|(_, power)| power.signum() == sign);
        let names = factors.flat_map(|(name, power)| raised(name.as_ref(), power.unsigned_abs()));
        names.collect::<Vec<_>>().join("-")
    };
    let (above, below) = (side(1), side(-1));
    // NEURON takes the `e` of an exponent for the charge of the electron.
    let number = rounded(scale, digits).replace("e-", "-").replace('e', "+");
    let above = match (number.as_str(), above.is_empty()) {
        ("1", true) if !below.is_empty() => String::new(),
        ("1", false) => above,
        (_, true) => number,
        (_, false) => format!("{number} {above}"),
    };
    if below.is_empty() { above } else { format!("{above}/{below}") }
}

/// A power is one digit, so a higher one repeats the name.
fn raised(name: &str, power: u32) -> impl Iterator<Item = String> {
    let powers = std::iter::repeat_n(9, power as usize / 9).chain([power % 9]);
    powers.filter(|&power| power > 0).map(move |power| match power {
        1 => name.to_owned(),
        _ => format!("{name}{power}"),
    })
}

/// A number as an NMODL expression has it, with at most `digits` significant digits.
pub(crate) fn rounded(number: f64, digits: usize) -> String {
    let number = format!("{number:.*e}", digits.saturating_sub(1)).parse().unwrap_or(number);
    if (1e-4..1e6).contains(&number.abs()) { format!("{number}") } else { format!("{number:e}") }
}

#[cfg(test)]
mod tests {
    use super::spell;

    #[test]
    fn units_are_spelled_in_neurons_grammar() {
        assert_eq!(spell(1.0, 6, &[("mA", 1), ("cm", -2)]), "mA/cm2");
        assert_eq!(spell(1.0, 6, &[("mM", -1), ("ms", -1)]), "/mM-ms");
        assert_eq!(spell(0.001, 6, &[("ms", -1)]), "0.001/ms");
        assert_eq!(spell(1.5e-7, 6, &[("m", 11)]), "1.5-7 m9-m2");
        assert_eq!(spell(2e9 / 3.0, 3, &[("m", 0)]), "6.67+8");
        assert_eq!(spell(1.0, 6, &[("m", 0)]), "1");
    }
}
