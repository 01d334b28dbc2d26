//! ASCII stand-ins for the signs that messages use.

const STAND_INS: [(&str, &str); 17] = [
    ("Δ", "delta_"),
    ("°", "deg"),
    ("µ", "u"),
    ("Ω", "ohm"),
    ("Å", "angstrom"),
    ("2π", "2 pi"),
    ("±", "+/-"),
    ("·", "."),
    ("×", "*"),
    ("…", "..."),
    ("⁻¹", "^-1"),
    ("⁻²", "^-2"),
    ("⁻³", "^-3"),
    ("⁻⁴", "^-4"),
    ("²", "^2"),
    ("³", "^3"),
    ("⁴", "^4"),
];

/// The text with each sign spelled so that it can be typed, and still reads the same.
pub(crate) fn in_ascii(text: &str) -> String {
    STAND_INS.iter().fold(text.to_owned(), |text, (sign, letters)| text.replace(sign, letters))
}
