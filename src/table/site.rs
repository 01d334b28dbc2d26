//! The places in a table where a unit can stand.

use super::name::words_of;

/// A longer ending such as `SquareFeet` is made of words, and a shorter one such as `KmH` is not.
const MAX_SYMBOL_BYTES: usize = 6;

/// Where a unit stands, which decides how it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Site {
    Sbtab,
    /// A unit column of a table without SBtab's marks, which may still be one.
    Cell,
    /// With a column's name to go by: in a header, in a row of units, or after a number.
    Column,
}

/// How a unit is joined to what stands around it, which decides how its successor is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Joint {
    /// In brackets or in a cell of its own.
    #[default]
    Apart,
    /// After a space, a comma or a slash, or as a whole header.
    Bare,
    /// As the end of an identifier, whose words this character joins: `mass_g`, `mass.g`.
    Suffix(char),
    /// `massKg`.
    Camel,
}

impl Joint {
    /// The texts that an ending may stand for: `m/s` for the `m_s` and the `m_per_s` of an identifier.
    pub(super) fn readings_of(self, ending: &str) -> Vec<String> {
        match self {
            Self::Suffix(gap) if ending.contains(gap) => {
                let ending = ending.replace(".2", "2").replace(".3", "3");
                let words: Vec<&str> = ending.split(gap).filter(|word| *word != "per").collect();
                let product = Some(words.join(" "))
                    .filter(|_| words.len() == ending.split(gap).count() || words.len() > 2);
                [words.join("/")].into_iter().chain(product).chain([ending.clone()]).collect()
            }
            Self::Camel
                if ending.chars().filter(|letter| letter.is_uppercase()).count() > 1
                    && ending.len() > MAX_SYMBOL_BYTES =>
            {
                vec![ending.to_owned(), words_of(ending).join(" ")]
            }
            _ => vec![ending.to_owned()],
        }
    }
}
